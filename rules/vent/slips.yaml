format: 1
id: a829-slips
title: Likely slips in a vent system's record. None changes a verdict.
applies_to: vent-system
standard: IMO A.829(19)
edition: "1995"

rules:
  - id: vent.slip.rated-capacity
    title: Rated capacity far from what the orifice can pass
    source: {clause: "2.2"}
    for_each: valve
    if: {any: [{rated_to_orifice_pct: {below: 60}}, {rated_to_orifice_pct: {above: 140}}]}
    warning: >-
      the rated capacity is {rated_to_orifice_pct} of the air that the orifice area can pass; check both, and their units.
    cases:
      far too little: {rated_to_orifice_pct: 59, expect: true}
      little: {rated_to_orifice_pct: 60, expect: false}
      much: {rated_to_orifice_pct: 140, expect: false}
      far too much: {rated_to_orifice_pct: 141, expect: true}
      not calculated: {expect: false}

  - id: vent.slip.fire-factor
    title: A fire factor below the one that the tank's description gives
    source: {clause: "2.2"}
    for_each: tank
    if: {fire_factor: {below: described_fire_factor}}
    warning: the stated fire factor of {fire_factor} is used, but location and insulation give {described_fire_factor}.
    typical: {described_fire_factor: 0.5}
    cases:
      lower: {fire_factor: 0.2, expect: true}
      the same: {fire_factor: 0.5, expect: false}
      higher: {fire_factor: 1, expect: false}
      no description: {fire_factor: 0.2, described_fire_factor: null, expect: false}
