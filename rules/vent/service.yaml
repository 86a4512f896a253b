format: 1
id: vent-service
title: How often a ship's relief valves are tested
applies_to: vent-system
standard: IACS UR Z16 and Z25
edition: not stated

intervals:
  - {since: valve_tests, years: 5, source: {clause: five-year survey}}
