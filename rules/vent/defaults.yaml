format: 1
id: a829-defaults
title: What is used instead of the figures that a ship's record leaves out. Each is a condition of its certificate.
applies_to: vent-system
standard: IMO A.829(19)
edition: "1995"

rules:
  - id: vent.default.maker-limit
    title: No maker's limit on back pressure
    source: {clause: "1.4"}
    for_each: valves_without_limit
    if: {needed_maker_limit_pct: {given: true}}
    field: valves.*.max_back_pressure
    condition: >-
      Where it is not recorded, the maker's max back pressure for a valve of the {type_of_valves} type is at least
      {needed_maker_limit_pct} of MARVS.
    typical: {type_of_valves: pilot}
    cases:
      calculated: {needed_maker_limit_pct: 22, expect: true}
      not calculated: {expect: false}

  - id: vent.default.surface-area
    title: No surface area
    source: {clause: "2.2"}
    for_each: description
    if: {tank.surface_area: {given: false}, surface_area_m2: {given: true}}
    field: surface_area
    condition: The surface area is no larger than the recorded dimensions give.
    cases:
      from the dimensions: {surface_area_m2: 700, expect: true}
      stated: {surface_area_m2: 700, tank.surface_area: 700, expect: false}
      not known: {expect: false}

  - id: vent.default.fire-factor
    title: No fire factor
    source: {clause: "2.2"}
    for_each: description
    if: {tank.fire_factor: {given: false}, fire_factor: {below: 1}}
    field: fire_factor
    condition: The fire factor is no higher than the recorded location and insulation give.
    cases:
      in a hold: {fire_factor: 0.2, expect: true}
      bare on deck: {fire_factor: 1, expect: false}
      no factor is higher: {fire_factor: 1.1, expect: false}
      stated: {fire_factor: 0.2, tank.fire_factor: 0.2, expect: false}
      not known: {expect: false}

  - id: vent.default.heated-area
    title: No heated area
    source: {clause: "2.6"}
    for_each: system
    if: {heated_area_left_out: true}
    field: pipes.*.heated_area
    condition: Where no heated area is recorded, a discharge pipe has that of a plain pipe of its bore and length.
    cases:
      left out: {heated_area_left_out: true, expect: true}
      stated or insulated: {heated_area_left_out: false, expect: false}
      not looked at: {expect: false}

  # The share is that from which the pack igf takes a cargo for natural gas.
  - id: vent.default.cargo-tank
    title: Natural gas without the rules for fuel tanks
    source: {standard: IGF Code, edition: "2015", clause: "6.8"}
    for_each: cargo_list
    if: {fuel_tanks: {given: false}, highest_methane_pct: {at_least: 75}}
    field: rule_packs
    condition: >-
      The natural gas is a cargo, and not the ship's fuel. Fuel tanks have lower loading limits, and need igf
      under Rule packs.
    cases:
      lean LNG: {highest_methane_pct: 96, expect: true}
      on the threshold: {highest_methane_pct: 75, expect: true}
      propane: {highest_methane_pct: 0, expect: false}
      with the pack: {highest_methane_pct: 96, fuel_tanks: true, expect: false}
      not known: {expect: false}

  - id: vent.default.saturation
    title: Blanks in a cargo's saturation table
    source: {clause: "2.2"}
    for_each: own_cargo
    if: {table_has_blanks: true}
    field: saturation
    condition: The saturation table has blanks. The real figures lie on a straight line between the rows around them.
    cases:
      with blanks: {table_has_blanks: true, expect: true}
      full: {table_has_blanks: false, expect: false}
      an analysis: {expect: false}
