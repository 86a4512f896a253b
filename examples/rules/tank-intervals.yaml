# An invented owner's service intervals. They are not advice: set your own.
# Try: tankcert scan fleet-data --rules examples/rules/tank-intervals.yaml --out results; then tankcert due
format: 1
id: tank-intervals
title: How often the company services its tanks
applies_to: cryogenic-tank
standard: Company maintenance plan
edition: "2026"

intervals:
  - {since: disk_fitted_on, years: 5, source: {clause: "4.1"}}
  - {since: relief_valves_tested_on, years: 5, source: {clause: "4.2"}}
  - {since: stop_valves_tested_on, years: 5, source: {clause: "4.2"}}
  - {since: diverter_valve_tested_on, years: 5, source: {clause: "4.2"}}
  - {since: shutoff_device_tested_on, months: 12, source: {clause: "4.3"}}
  - {since: orifice_seen_on, years: 2, source: {clause: "4.4"}}
