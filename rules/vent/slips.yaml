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

  - id: vent.slip.surface-area
    title: A surface area too small for the tank
    source: {clause: "2.2"}
    for_each: tank
    if: {surface_area_m2: {below: {product: [0.95, least_surface_area_m2]}}}
    warning: >-
      a surface of {surface_area_m2} is used, but the tank's dimensions or volume need {least_surface_area_m2}.
    typical: {least_surface_area_m2: 600}
    cases:
      far smaller: {surface_area_m2: 60, expect: true}
      a little smaller: {surface_area_m2: 570, expect: false}
      larger: {surface_area_m2: 700, expect: false}
      no description: {surface_area_m2: 60, least_surface_area_m2: null, expect: false}

  - id: vent.slip.blowdown
    title: A blowdown that no valve has
    source: {clause: "1.3.2"}
    for_each: valve
    if: {blowdown_pct: {above: 30}}
    warning: the blowdown is {blowdown_pct} of MARVS; check the value and its unit.
    cases:
      usual: {blowdown_pct: 7, expect: false}
      large: {blowdown_pct: 30, expect: false}
      bar for percent: {blowdown_pct: 64, expect: true}
      not given: {expect: false}
