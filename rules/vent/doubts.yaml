# The standard sets none of these thresholds. They are tankcert's own estimates of what is unusual, each set so
# that the slip named with it lands outside. A rule with `plausible` gives a doubt only where the result could change.
format: 1
id: a829-slips
title: Figures of a vent system that contradict each other, and what its record does not say
applies_to: vent-system
standard: IMO A.829(19)
edition: "1995"

rules:
  # The ship

  - id: vent.slip.us-flag
    title: A US flag without the US rules
    source: {standard: 46 CFR, edition: Part 154, clause: "154"}
    for_each: system
    if: {us_flag: true, us_rules: {given: false}}
    field: ship.flag
    doubt: is that of the United States, whose rules ask more, and they were not applied.
    slip: the pack us was left out.
    instead: {rule_packs: us}
    remedy: Write us under Rule packs.
    cases:
      without the pack: {us_flag: true, expect: true}
      with it: {us_flag: true, us_rules: true, expect: false}
      another flag: {us_flag: false, expect: false}

  # Gas carriers are 5 to 7 times as long as they are broad, and barges less. Feet for metres is a factor of 3.3.
  - id: vent.slip.breadth
    title: The ship's breadth against its length
    source: {clause: "Annex 1, 8.2.9"}
    for_each: system
    if: {any: [{breadth_m: {below: {quotient: [ship_length_m, 12]}}}, {breadth_m: {above: {quotient: [ship_length_m, 2.5]}}}]}
    field: ship.breadth
    doubt: is {breadth_m}, on a ship {ship_length_m} long.
    slip: metres given as feet, or the two are swapped.
    plausible:
      - {ship.breadth: {times: 0.305}}
      - {ship.breadth: {times: 3.28}}
      - {ship.length: {times: 3.28}}
    typical: {ship_length_m: 120}
    cases:
      metres as feet: {breadth_m: 6, expect: true}
      narrow: {breadth_m: 10, expect: false}
      broad: {breadth_m: 48, expect: false}
      too broad: {breadth_m: 60, expect: true}
      no length: {breadth_m: 6, ship_length_m: null, expect: false}

  # Tanks

  - id: vent.omission.fuel-pack
    title: A fuel tank without the rules for fuel tanks
    source: {standard: IGF Code, edition: "2015", clause: "6.7.3.1, 6.8"}
    for_each: description
    if:
      fuel_tanks: {given: false}
      any: [{tank.vacuum_insulated: true}, {tank.fire_shielded: true}, {tank.special_loading_limit: {given: true}}]
    field: rule_packs
    doubt: >-
      does not name igf, so the tank was judged as a cargo tank. But it is vacuum-insulated, is shielded from fire or has a
      special loading limit, and only the rules for fuel tanks use that.
    slip: the pack igf was left out. A fuel tank has lower loading limits than a cargo tank.
    remedy: For fuel tanks, write igf under Rule packs, or lpg-fuel for LPG. For cargo tanks, leave those three fields out.
    cases:
      vacuum-insulated: {tank.vacuum_insulated: true, expect: true}
      shielded: {tank.fire_shielded: true, expect: true}
      a special limit: {tank.special_loading_limit: 95, expect: true}
      with the pack: {tank.vacuum_insulated: true, fuel_tanks: true, expect: false}
      a cargo tank: {tank.vacuum_insulated: false, expect: false}

  # A type C tank is designed for at least 196 kPa (46 CFR 154.451), and other types for no more than 0.7 bar.
  # A ship may sail at a lower setting, so only the tank's highest counts.
  - id: vent.slip.tank-type
    title: A tank that seems not to be of type C
    source: {clause: "1.1"}
    for_each: description
    if: {highest_marvs_barg: {below: 1.96}}
    field: highest_marvs
    doubt: is {highest_marvs_barg}, but a type C tank is designed for at least 1.96 barg. The standard covers no other type.
    slip: a tank of type A or B, a membrane tank, or another unit.
    remedy: Correct the figure. If the tank is not of type C, take it out of the record, as it cannot be assessed here.
    cases:
      a prismatic tank: {highest_marvs_barg: 0.25, expect: true}
      on the threshold: {highest_marvs_barg: 1.96, expect: false}
      a semi-refrigerated tank: {highest_marvs_barg: 4.5, expect: false}
      not given: {expect: false}

  - id: vent.slip.tank-width
    title: A tank wider than its ship
    source: {clause: "Annex 1, 8.2.9"}
    for_each: description
    if: {tank_width_m: {above: breadth_m}}
    field: breadth
    doubt: is {breadth_m}, but the tank is at least {tank_width_m} across.
    slip: half the breadth, metres given as feet, or a wrong size of the tank.
    typical: {tank_width_m: 10}
    cases:
      too narrow a ship: {breadth_m: 9, expect: true}
      as wide: {breadth_m: 10, expect: false}
      usual: {breadth_m: 18, expect: false}
      no breadth: {expect: false}

  - id: vent.slip.fire-factor
    title: Fire factor against the tank's location
    source: {clause: "2.2"}
    for_each: description
    if: {fire_factor: {below: least_fire_factor}}
    field: fire_factor
    doubt: is {fire_factor}, but the tank's location and insulation give {least_fire_factor}.
    slip: the factor of another tank, or insulation that the record does not state.
    instead: {fire_factor: "{least_fire_factor}"}
    typical: {least_fire_factor: 0.5}
    cases:
      lower: {fire_factor: 0.2, expect: true}
      the same: {fire_factor: 0.5, expect: false}
      higher: {fire_factor: 1, expect: false}
      no description: {fire_factor: 0.2, least_fire_factor: null, expect: false}

  - id: vent.unused.area-above-deck
    title: An area above deck that is not used
    source: {clause: "2.2"}
    for_each: description
    if:
      tank.area_above_deck: {given: true}
      any: [{tank.location: hold}, {tank.location: {given: false}}]
    field: area_above_deck
    doubt: is {tank.area_above_deck}, but counts only for a tank whose location is through deck.
    slip: a wrong location.
    instead: {location: through deck, fire_factor: null}
    typical: {tank.area_above_deck: 500}
    cases:
      in a hold: {tank.location: hold, expect: true}
      no location: {expect: true}
      through the deck: {tank.location: through deck, expect: false}
      on deck all of it counts: {tank.location: deck, expect: false}

  - id: vent.slip.area-above-deck
    title: More area above deck than the tank has
    source: {clause: "2.2"}
    for_each: description
    if: {tank.area_above_deck: {above: surface_area_m2}}
    field: surface_area
    doubt: is {surface_area_m2}, less than the {tank.area_above_deck} above deck.
    slip: the two are swapped, or one has another unit.
    instead: {surface_area: "{tank.area_above_deck}"}
    typical: {surface_area_m2: 700}
    cases:
      a part: {tank.area_above_deck: 120, expect: false}
      all of it: {tank.area_above_deck: 700, expect: false}
      more: {tank.area_above_deck: 1200, expect: true}
      none: {expect: false}

  - id: vent.unused.hold
    title: A hold for a tank on deck
    source: {clause: "2.2"}
    for_each: description
    if: {tank.location: deck, any: [{tank.hold_insulated: true}, {tank.hold_inerted: true}]}
    field: location
    doubt: is on deck, so what the record says of the tank's hold is not used.
    slip: a wrong location, or a yes in the wrong column.
    cases:
      on deck: {tank.location: deck, tank.hold_inerted: true, expect: true}
      in a hold: {tank.location: hold, tank.hold_inerted: true, expect: false}

  - id: vent.unused.shell
    title: A sphere with a shell or heads
    source: {clause: "2.2"}
    for_each: description
    if: {tank.shape: sphere, any: [{tank.shell_length: {given: true}}, {tank.heads: {given: true}}]}
    field: shape
    doubt: is a sphere, so the shell length and the heads are not used.
    slip: a cylinder with hemispherical heads.
    instead: {shape: cylinder}
    cases:
      a sphere with a shell: {tank.shape: sphere, tank.shell_length: 20, expect: true}
      a sphere: {tank.shape: sphere, expect: false}
      a cylinder: {tank.shape: cylinder, tank.shell_length: 20, expect: false}

  - id: vent.slip.surface-area
    title: A surface area too small for the tank
    source: {clause: "2.2"}
    for_each: description
    if: {surface_area_m2: {below: {product: [0.95, least_surface_area_m2]}}}
    field: surface_area
    doubt: is {surface_area_m2}, but the tank's dimensions or volume need {least_surface_area_m2}.
    slip: square metres given as square feet, the wetted or exposed part alone, or a radius for the diameter.
    instead: {surface_area: "{least_surface_area_m2}"}
    typical: {least_surface_area_m2: 600}
    cases:
      far smaller: {surface_area_m2: 60, expect: true}
      a little smaller: {surface_area_m2: 570, expect: false}
      larger: {surface_area_m2: 700, expect: false}
      no description: {surface_area_m2: 60, least_surface_area_m2: null, expect: false}

  # A cylinder ten times as long as it is wide has 1.7 times a sphere's surface. A tenth of the volume makes that 4.6.
  - id: vent.slip.volume
    title: A volume that does not fit the tank
    source: {clause: "2.2"}
    for_each: description
    if:
      any:
        - surface_area_m2: {above: {product: [3, sphere_area_m2]}}
        - volume_m3: {above: {product: [1.1, outer_volume_m3]}}
    field: volume
    doubt: is {volume_m3}, which does not fit the tank's dimensions or its surface of {surface_area_m2}.
    slip: another unit, a misplaced decimal mark, or a radius for the diameter.
    typical: {sphere_area_m2: 600, surface_area_m2: 750, volume_m3: 1400, outer_volume_m3: 1500}
    cases:
      usual: {expect: false}
      on the thresholds: {surface_area_m2: 1800, volume_m3: 1650, expect: false}
      too little volume: {surface_area_m2: 3400, expect: true}
      more than the shell can hold: {volume_m3: 5000, expect: true}
      no dimensions: {outer_volume_m3: null, expect: false}

  # Annex 2 has 2.7 times. A fire factor, an area or a cargo that is wrong makes the fire look small.
  # Ammonia needs 0.4 of what propane does, and is carried in ships that were built for both.
  # Inerting the hold halves the fire, from F = 0.2 to 0.1, and valves are often sized without that credit.
  - id: vent.slip.oversize
    title: Valves many times larger than the fire needs
    source: {clause: "2.2"}
    for_each: tank
    if:
      every_cargo_sized: true
      any:
        - governing_cargo: {is_not: ammonia}
          fire_factor: {above: 0.1}
          installed_capacity_m3_s: {above: {product: [5, code_capacity_m3_s]}}
        - {governing_cargo: {is_not: ammonia}, installed_capacity_m3_s: {above: {product: [2, 5, code_capacity_m3_s]}}}
        - installed_capacity_m3_s: {above: {product: [12, code_capacity_m3_s]}}
    field: id
    doubt: has valves for {installed_capacity_m3_s}, where the fire needs {code_capacity_m3_s}.
    slip: too low a fire factor or surface area, too high a capacity, or the governing cargo left off the list.
    plausible:
      - {fire_factor: "1"}
      - {surface_area: {times: 10.76}}  # square metres given as square feet
      - {diameter: {times: 3.28}, shell_length: {times: 3.28}}
    typical: {every_cargo_sized: true, code_capacity_m3_s: 7.7, governing_cargo: propane, fire_factor: 0.2}
    cases:
      Annex 2: {installed_capacity_m3_s: 20.52, expect: false}
      on the threshold: {installed_capacity_m3_s: 38.5, expect: false}
      ten times: {installed_capacity_m3_s: 77, expect: true}
      an inerted hold: {installed_capacity_m3_s: 77, fire_factor: 0.1, expect: false}
      a still lower factor: {installed_capacity_m3_s: 77, fire_factor: 0.05, expect: false}
      too much even for that: {installed_capacity_m3_s: 78, fire_factor: 0.1, expect: true}
      ammonia alone: {installed_capacity_m3_s: 92.4, governing_cargo: ammonia, expect: false}
      too much even for ammonia: {installed_capacity_m3_s: 150, governing_cargo: ammonia, expect: true}
      not calculated: {expect: false}

  # Valves

  # Annex 2's valves are rated at 108 %. A coefficient derated by a tenth and air at 0 °C add up to 114 %.
  - id: vent.slip.rated-capacity
    title: Rated capacity above what the orifice can pass
    source: {clause: "2.2"}
    for_each: valve
    if: {rated_to_orifice_pct: {above: 115}}
    field: rated_capacity
    doubt: is {rated_to_orifice_pct} of the air that the orifice area can pass.
    slip: the figure of a larger valve or a higher setting, both valves together, or too small an area or coefficient.
    instead: {rated_capacity: "{orifice_capacity_m3_s}"}
    cases:
      Annex 2: {rated_to_orifice_pct: 108, expect: false}
      on the threshold: {rated_to_orifice_pct: 115, expect: false}
      a smaller valve with the old capacity: {rated_to_orifice_pct: 132, expect: true}
      not calculated: {expect: false}

  - id: vent.slip.rated-capacity.low
    title: Rated capacity far below what the orifice can pass
    source: {clause: "2.2"}
    for_each: valve
    if: {rated_to_orifice_pct: {below: 70}}
    field: rated_capacity
    doubt: is only {rated_to_orifice_pct} of the air that the orifice area can pass.
    slip: another unit, the area of the inlet flange, or a MARVS that is too high.
    instead: {rated_capacity: "{orifice_capacity_m3_s}"}
    plausible:
      - {orifice_area: {times: 0.1}}
      - {orifice_area: {times: 0.5}}
    cases:
      far too little: {rated_to_orifice_pct: 50, expect: true}
      on the threshold: {rated_to_orifice_pct: 70, expect: false}
      derated: {rated_to_orifice_pct: 90, expect: false}
      not calculated: {expect: false}

  # The standard's own estimate is 0.8. A low K_w means less two-phase flow, and so less back pressure.
  - id: vent.slip.kw
    title: The discharge coefficient on water against that on air
    source: {clause: "3, equation (3)"}
    for_each: valve
    if: {any: [{valve.kw: {below: {product: [0.65, valve.kd]}}}, {valve.kw: {above: valve.kd}}]}
    field: kw
    doubt: is {valve.kw}, against a Kd of {valve.kd}.
    slip: the two are swapped, or the figure is for another valve.
    instead: {kw: null}
    plausible:
      - {kw: "{valve.kd}"}
      - {kw: "{valve.kd}", kd: "{valve.kw}"}
    typical: {valve.kd: 0.8}
    cases:
      too low: {valve.kw: 0.4, expect: true}
      low: {valve.kw: 0.52, expect: false}
      the same: {valve.kw: 0.8, expect: false}
      swapped: {valve.kw: 0.9, expect: true}
      not stated: {expect: false}

  - id: vent.slip.set-pressure
    title: A set pressure far below MARVS
    source: {clause: "Annex 1, 8.2.3"}
    for_each: valve
    if: {set_pressure_pct: {below: 75}}
    field: set_pressure
    doubt: is {set_pressure_barg}, against a MARVS of {marvs_barg}. The flows and limits use MARVS.
    slip: barg given as psig, or a lower setting that needs a row of its own.
    cases:
      barg as psig: {set_pressure_pct: 6.9, expect: true}
      on the threshold: {set_pressure_pct: 75, expect: false}
      a little below: {set_pressure_pct: 95, expect: false}
      not given: {expect: false}

  # Makers set the blowdown between 2 and 15 %.
  - id: vent.slip.blowdown
    title: A blowdown that no valve has
    source: {clause: "1.3.2"}
    for_each: valve
    if: {blowdown_pct: {above: 21}}
    field: blowdown
    doubt: is {blowdown_pct} of MARVS.
    slip: the closing pressure, or a percentage given as bar.
    plausible: [{blowdown: 2 %}]
    cases:
      usual: {blowdown_pct: 7, expect: false}
      a fifth of a valve set 5 % high: {blowdown_pct: 21, expect: false}
      bar for percent: {blowdown_pct: 64, expect: true}
      not given: {expect: false}

  - id: vent.slip.maker-limit
    title: A maker's limit above the usual, with no source
    source: {clause: "1.4.2"}
    for_each: valve
    if:
      maker_source_named: false
      any:
        - {valve_type: balanced, maker_limit_pct: {above: 30}}
        - {valve_type: pilot, maker_limit_pct: {above: 50}}
    field: max_back_pressure
    doubt: is {maker_limit_pct}, more than is usual for a {valve_type} valve, and the record names no source for it.
    slip: the limit of the valve's flange or bellows, not that up to which it keeps its capacity.
    instead: {max_back_pressure: null}
    remedy: Name the maker's document under Max back pressure source, or leave the limit out.
    plausible: []
    typical: {maker_source_named: false}
    cases:
      balanced and lower: {valve_type: balanced, maker_limit_pct: 25, expect: false}
      balanced and usual: {valve_type: balanced, maker_limit_pct: 30, expect: false}
      balanced and higher: {valve_type: balanced, maker_limit_pct: 80, expect: true}
      pilot and usual: {valve_type: pilot, maker_limit_pct: 50, expect: false}
      pilot and higher: {valve_type: pilot, maker_limit_pct: 60, expect: true}
      with a source: {valve_type: pilot, maker_limit_pct: 60, maker_source_named: true, expect: false}
      no limit: {valve_type: pilot, expect: false}

  - id: vent.unused.maker-limit
    title: A maker's limit that an unbalanced valve cannot use
    source: {clause: "1.4.1"}
    for_each: valve
    if: {valve_type: unbalanced, maker_limit_pct: {above: 20}}
    field: max_back_pressure
    doubt: is {maker_limit_pct}, which suits a balanced or pilot valve, and is not used.
    slip: a wrong type of valve.
    typical: {valve_type: unbalanced}
    cases:
      lower: {maker_limit_pct: 8, expect: false}
      the end of the range of 2.10: {maker_limit_pct: 20, expect: false}
      a balanced valve's: {maker_limit_pct: 30, expect: true}
      none: {expect: false}

  - id: vent.unused.remote-sensing
    title: Remote sensing on a valve without a pilot
    source: {clause: "1.3.2"}
    for_each: valve
    if: {remote_sensing: true, valve_type: {is_not: pilot}}
    field: remote_sensing
    doubt: is stated for a valve of the type {valve_type}, and is not used.
    slip: a wrong type of valve, or a yes in the wrong column.
    cases:
      balanced: {remote_sensing: true, valve_type: balanced, expect: true}
      pilot: {remote_sensing: true, valve_type: pilot, expect: false}
      no type: {remote_sensing: true, expect: false}

  - id: vent.unused.setting
    title: A figure of a tank's setting that no valve takes
    source: {clause: "2.2"}
    for_each: valve
    if: {setting_overridden: true}
    field: overriding_figure
    doubt: differs from the figure of the tank's setting, which is then not used.
    slip: one of the two is out of date.
    instead: {overriding_figure: null}
    cases:
      two figures: {setting_overridden: true, expect: true}
      one: {setting_overridden: false, expect: false}
      not looked at: {expect: false}

  # Pipes

  - id: vent.omission.inlet
    title: Nothing is said of an inlet
    source: {clause: "2.3"}
    for_each: section
    if: {inlet_not_stated: true}
    field: inlet_fitting
    doubt: is not stated for the pipe that leaves the tank, so no entry loss is counted.
    slip: it was left blank.
    instead: {fittings.square_edged_inlet: "1"}
    remedy: Count the inlet among the pipe's fittings, or write none under Inlet fitting.
    plausible: []
    cases:
      blank: {inlet_not_stated: true, expect: true}
      stated: {inlet_not_stated: false, expect: false}
      not looked at: {expect: false}

  - id: vent.omission.exit
    title: Nothing is said of the mast head
    source: {clause: "2.5"}
    for_each: section
    if: {exit_not_stated: true}
    field: exit_fitting
    doubt: is not stated, so no cowl or top hat is counted.
    slip: it was left blank.
    instead: {cowl_exit: "1"}
    remedy: Count the cowl or top hat among the pipe's fittings, or write none under Exit fitting.
    plausible: [{top_hat_exit: "1"}]
    cases:
      blank: {exit_not_stated: true, expect: true}
      stated: {exit_not_stated: false, expect: false}
      not looked at: {expect: false}

  # In Annex 2 an inlet is 1.1 to 1.4 times as wide as the orifice, and the widest header 4.2 times as wide as all that
  # it serves.
  - id: vent.slip.bore
    title: A pipe's bore against the valves that it serves
    source: {clause: "2.1"}
    for_each: section
    if:
      any:
        - {side: inlet, bore_mm: {above: {product: [4, orifices_bore_mm]}}}
        - {side: discharge, bore_mm: {above: {product: [8, orifices_bore_mm]}}}
        - bore_mm: {below: {product: [0.7, orifices_bore_mm]}}
    field: bore
    doubt: gives a bore of {bore_mm}, for orifices that together are {orifices_bore_mm} across.
    slip: another unit or a misplaced decimal mark, here or in the orifice area.
    plausible:
      - {bore: {times: 0.1}}
      - {bore: {times: 0.25}}
    typical: {orifices_bore_mm: 70, side: inlet}
    cases:
      too narrow: {bore_mm: 10, expect: true}
      narrow: {bore_mm: 49, expect: false}
      a wide inlet: {bore_mm: 280, expect: false}
      too wide an inlet: {bore_mm: 400, expect: true}
      a wide header: {side: discharge, bore_mm: 560, expect: false}
      too wide a header: {side: discharge, bore_mm: 1000, expect: true}
      no orifice area: {bore_mm: 1000, orifices_bore_mm: null, expect: false}

  # Annex 2's tailpipe opens into three times its bore. A vent narrows only by a size or two.
  - id: vent.slip.bore-step
    title: A pipe's bore against its neighbours
    source: {clause: "2.1"}
    for_each: section
    if:
      any:
        - bore_mm: {above: {product: [2.5, next_bore_mm]}}
        - bore_mm: {above: {product: [4, feeding_bore_mm]}}
    field: bore
    doubt: gives a bore of {bore_mm}, far wider than the pipes before or after it.
    slip: another unit, or a misplaced decimal mark.
    plausible:
      - {bore: {times: 0.1}}
      - {bore: {times: 0.25}}
    typical: {next_bore_mm: 400, feeding_bore_mm: 300}
    cases:
      usual: {bore_mm: 300, expect: false}
      wide for what follows: {bore_mm: 1000, expect: false}
      too wide for what follows: {bore_mm: 1100, expect: true}
      a wide mast: {bore_mm: 1200, next_bore_mm: null, expect: false}
      too wide a mast: {bore_mm: 1400, next_bore_mm: null, expect: true}

  - id: vent.slip.length
    title: A pipe far shorter than it is wide
    source: {clause: "2.1"}
    for_each: section
    if: {length_in_bores: {above: 0, below: 0.1}}
    field: length
    doubt: is {section_length_m}, for a bore of {bore_mm}.
    slip: metres given as millimetres.
    plausible: [{length: {times: 1000}}]
    cases:
      a negative length would be none too: {length_in_bores: -1, expect: false}
      only a fitting: {length_in_bores: 0, expect: false}
      metres as millimetres: {length_in_bores: 0.055, expect: true}
      on the threshold: {length_in_bores: 0.1, expect: false}
      Annex 2: {length_in_bores: 1.35, expect: false}
      not known: {expect: false}

  # Annex 2 leaves out the surface of its short tailpipes.
  - id: vent.slip.heated-area
    title: A heated area far below the pipe's surface
    source: {clause: "2.6"}
    for_each: section
    if: {bare_area_m2: {above: 1}, heated_area_m2: {below: {product: [0.7, bare_area_m2]}}}
    field: heated_area
    doubt: is {heated_area_m2}, but the pipe has {bare_area_m2} and is not insulated.
    slip: its cross-section, or square metres given as square feet.
    instead: {heated_area: null}
    plausible: []
    typical: {bare_area_m2: 10, heated_area_m2: 0}
    cases:
      nothing: {expect: true}
      on the threshold: {heated_area_m2: 7, expect: false}
      with a cowl: {heated_area_m2: 12, expect: false}
      a tailpipe: {bare_area_m2: 0.07, expect: false}
      a long tailpipe: {bare_area_m2: 1, expect: false}
      an inlet: {bare_area_m2: null, expect: false}

  - id: vent.unused.heated-area
    title: A heated area on an insulated pipe
    source: {clause: "2.6"}
    for_each: section
    if: {heated_yet_insulated: true}
    field: heated_area
    doubt: is given for a pipe that is marked as insulated, and is not used.
    slip: only a part of the pipe is insulated.
    instead: {insulated: null}
    cases:
      both: {heated_yet_insulated: true, expect: true}
      one of them: {heated_yet_insulated: false, expect: false}
      an inlet: {expect: false}

  - id: vent.slip.exit-height
    title: The exit's two heights
    source: {clause: "Annex 1, 8.2.9"}
    for_each: exit
    if: {height_above_working_area_m: {above: height_above_deck_m}}
    field: height_above_working_area
    doubt: is {height_above_working_area_m}, more than the {height_above_deck_m} above the weather deck.
    slip: the two are swapped.
    instead: {height_above_working_area: "{height_above_deck_m}"}
    typical: {height_above_deck_m: 8}
    cases:
      a gangway: {height_above_working_area_m: 6.5, expect: false}
      the deck itself: {height_above_working_area_m: 8, expect: false}
      swapped: {height_above_working_area_m: 9, expect: true}
      not given: {expect: false}

  - id: vent.slip.air-intakes
    title: Air intakes too far for the ship's length
    source: {standard: 46 CFR, edition: Part 154, clause: "154.805"}
    for_each: exit
    if: {distance_to_air_intakes_m: {above: ship_length_m}}
    field: distance_to_air_intakes
    doubt: is {distance_to_air_intakes_m}, on a ship {ship_length_m} long.
    slip: feet given as metres, or a misplaced decimal mark.
    typical: {ship_length_m: 100}
    cases:
      usual: {distance_to_air_intakes_m: 25, expect: false}
      the whole length: {distance_to_air_intakes_m: 100, expect: false}
      more: {distance_to_air_intakes_m: 150, expect: true}
      not given: {expect: false}

  # Cargoes

  # A cargo below its boiling point would draw a vacuum. The 5 K allow for a mixture's light ends.
  - id: vent.slip.temperature
    title: A highest temperature below the cargo's boiling point
    source: {clause: "Annex 1, 15.1.4"}
    for_each: loading
    if: {stated_temperature_c: {below: {difference: [boiling_point_c, 5]}}}
    field: stated_temperature
    doubt: is {stated_temperature_c}, but {cargo} boils at {boiling_point_c} even with no pressure.
    slip: another cargo's temperature, a wrong sign, or degrees Celsius given as Fahrenheit.
    typical: {boiling_point_c: -42}
    cases:
      ethylene's: {stated_temperature_c: -98, expect: true}
      on the threshold: {stated_temperature_c: -47, expect: false}
      usual: {stated_temperature_c: -35, expect: false}
      not stated: {expect: false}

  # The propane figures that Annex 2 prints give 98 %.
  - id: vent.slip.cargo
    title: A cargo record against the shipped cargo of its name
    source: {clause: "2.2"}
    for_each: own_cargo
    if: {own_to_shipped_pct: {below: 90}}
    doubt: needs only {own_to_shipped_pct} of the relief capacity that the shipped properties of that cargo need.
    slip: a wrong molar mass, latent heat or heat capacity ratio, or another cargo's figures.
    cases:
      far less: {own_to_shipped_pct: 70, expect: true}
      on the threshold: {own_to_shipped_pct: 90, expect: false}
      Annex 2: {own_to_shipped_pct: 98, expect: false}
      a name of its own: {expect: false}

  # Isobutane needs 5 to 12 % more capacity than n-butane, so a twentieth of the mixture changes less than 1 %.
  # The largest such component is judged for each isomer; this is about a second one.
  - id: vent.slip.isomers
    title: A component whose name covers isomers
    source: {clause: "2.2"}
    for_each: own_cargo
    if: {vague_share_pct: {above: 5}}
    field: components
    doubt: list {vague_component}, which was taken for the normal isomer. The others need more relief capacity.
    slip: the analysis gives the isomers together.
    remedy: List each isomer by its own name.
    cases:
      a trace: {vague_component: butane, vague_share_pct: 2, expect: false}
      on the threshold: {vague_component: butane, vague_share_pct: 5, expect: false}
      a main part: {vague_component: butane, vague_share_pct: 40, expect: true}
      each by name: {expect: false}

  # Rounding and detection limits explain a few tenths. More may be a light component, which governs the first vapour.
  - id: vent.slip.analysis-total
    title: An analysis that does not add up
    source: {clause: "2.2"}
    for_each: own_cargo
    if: {any: [{analysis_total_pct: {below: 99.5}}, {analysis_total_pct: {above: 100.5}}]}
    field: components
    doubt: add up to {analysis_total_pct}, and were scaled to 100 %.
    slip: a line of the analysis left out, or a figure mistyped.
    cases:
      rounded: {analysis_total_pct: 99.8, expect: false}
      on the lower threshold: {analysis_total_pct: 99.5, expect: false}
      on the upper threshold: {analysis_total_pct: 100.5, expect: false}
      a line left out: {analysis_total_pct: 98.7, expect: true}
      too much: {analysis_total_pct: 101, expect: true}
      a table: {expect: false}
