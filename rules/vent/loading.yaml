format: 1
id: a829-loading
title: Filling limits, and the basis on which a tank may be loaded
applies_to: vent-system
standard: IMO A.829(19)
edition: "1995"

conclusions:
  vent_system_adequate: {description: "Every finding is a pass, or a review that an approver has accepted."}
  type_c_permitted: {description: The loading limit of 15.1.5 may be used., open: true}
  stated_temperature_counts: {description: A stated temperature below the air's has been accepted.}
  controlled_reference_permitted: {description: The reference temperature of 15.1.4.2 may be used.}

quantities:
  - name: ordinary_filling_limit_pct
    description: The filling limit to use until a higher one has been accepted.
    source: {clause: "Annex 1, 15.1.1"}
    for_each: loading
    formula: {least: [filling_limit_pct, &ordinary-filling-limit 98]}
  # 45 degC is the ambient design temperature of the air.
  - name: type_c_temperature_c
    description: Reference temperature on the type C basis.
    source: {clause: "Annex 1, 15.1.5"}
    for_each: loading
    formula: {least: [{fact: stated_temperature_c, default: &ambient 45}, set_pressure_temperature_c]}
  - name: ambient_type_c_temperature_c
    description: The same until a stated temperature below the air's has been accepted.
    source: {clause: "Annex 1, 15.1.5"}
    for_each: loading
    formula: {least: [*ambient, set_pressure_temperature_c]}

rules:
  - id: vent.filling-limit
    title: Filling limit
    source: {clause: "Annex 1, 15.1.1, 15.1.3"}
    for_each: tank
    require: {filling_limit_pct: {at_most: *ordinary-filling-limit}}
    otherwise:
      - when: {filling_limit_pct: {at_most: 99.5}}
        status: review
        reason: Only the Administration can allow a higher filling limit.
    remedy: Lower the filling limit, or have a limit of up to 99.5 % approved.
    cases:
      lower: {filling_limit_pct: 95, expect: pass}
      the ordinary limit: {filling_limit_pct: 98, expect: pass}
      a little higher: {filling_limit_pct: 98.1, expect: review}
      the highest possible: {filling_limit_pct: 99.5, expect: review}
      beyond that: {filling_limit_pct: 99.6, expect: fail}
      not given: {expect: unknown}

  - id: vent.adequate
    title: The vent system is shown to be adequate
    source: {clause: "Annex 1, 8.2.18"}
    for_each: system
    if: {open_findings: {below: 1}}
    concludes: vent_system_adequate
    cases:
      nothing open: {open_findings: 0, expect: true}
      one finding open: {open_findings: 1, expect: false}
      several: {open_findings: 2, expect: false}
      not judged: {expect: unknown}

  - id: vent.loading.type-c
    title: The vent system is shown to be adequate
    source: {clause: "Annex 1, 15.1.5"}
    for_each: loading
    if: {vent_system_adequate: true}
    concludes: type_c_permitted
    cases:
      adequate: {vent_system_adequate: true, expect: true}
      not adequate: {vent_system_adequate: false, expect: false}
      unproven: {expect: unknown}

  - id: vent.loading.type-1g
    title: The product does not need a type 1G ship
    source: {clause: "Annex 1, 15.1.5"}
    for_each: loading
    if: {type_1g: false}
    concludes: type_c_permitted
    cases:
      propane: {type_1g: false, expect: true}
      chlorine: {type_1g: true, expect: false}
      not stated: {expect: unknown}

  # Whoever writes unknown does not vouch for the ambient design temperature either.
  - id: vent.loading.temperature-known
    title: The highest cargo temperature is not marked as unknown
    source: {clause: "Annex 1, 15.1.5"}
    for_each: loading
    if: {any: [{temperature_unknown: false}, {stated_temperature_c: {given: true}}]}
    concludes: type_c_permitted
    cases:
      left blank: {temperature_unknown: false, expect: true}
      unknown: {temperature_unknown: true, expect: false}
      stated for this cargo: {temperature_unknown: true, stated_temperature_c: 50, expect: true}
      not looked at: {expect: unknown}

  # Where the set pressure decides the reference temperature, a warmer cargo cannot lower the limit.
  - id: vent.default.temperature
    title: No highest cargo temperature
    source: {clause: "Annex 1, 15.1.5"}
    for_each: cargo_list
    if:
      vent_system_adequate: true
      temperature_unknown: false
      fuel_tanks: {given: false}
      us_rules: {given: false}
      unstated_temperature_bound_c: {above: *ambient}
    field: highest_cargo_temperature
    condition: Where no highest cargo temperature is recorded, a type C loading limit holds only up to 45 °C.
    typical: {vent_system_adequate: true, temperature_unknown: false, unstated_temperature_bound_c: 54}
    cases:
      left out: {expect: true}
      stated: {unstated_temperature_bound_c: null, expect: false}
      the set pressure decides: {unstated_temperature_bound_c: 45, expect: false}
      it decides by far: {unstated_temperature_bound_c: 30, expect: false}
      no type C limit: {vent_system_adequate: false, expect: false}

  - id: vent.loading.stated
    title: Highest cargo temperature, with no temperature control
    source: {clause: "Annex 1, 15.1.5"}
    for_each: loading
    when:
      temperature_control: false
      ambient_type_c_temperature_c: {given: true}
      stated_temperature_c: {given: true, below: ambient_type_c_temperature_c}
    require: {stated_temperature_c: {at_least: ambient_type_c_temperature_c}}
    otherwise:
      - status: review
        reason: >-
          Nothing keeps the cargo that cool, and warmer cargo would overfill the tank. Until this is accepted, the
          type C limit takes the ambient design temperature.
    has_fallback: true
    concludes: stated_temperature_counts
    remedy: Leave the temperature out, state the ship's temperature control, or have the temperature accepted.
    typical: {temperature_control: false, ambient_type_c_temperature_c: 45}
    cases:
      cooler than the air: {stated_temperature_c: 20, expect: review}
      as warm as the air: {stated_temperature_c: 45, expect: not_applicable}
      warmer: {stated_temperature_c: 48, expect: not_applicable}
      controlled: {stated_temperature_c: 20, temperature_control: true, expect: not_applicable}
      not stated: {expect: not_applicable}

  - id: vent.loading.controlled
    title: The cargo is held at a stated temperature, and the tank cannot fill with liquid unprotected
    source: {clause: "Annex 1, 15.1.4.2"}
    for_each: loading
    if:
      temperature_control: true
      stated_temperature_c: {given: true}
      any: [{level_at_set_pressure_pct: {below: 100}}, {additional_relief_system: true}]
    concludes: controlled_reference_permitted
    typical: {temperature_control: true, stated_temperature_c: -98, additional_relief_system: false}
    cases:
      never liquid full: {level_at_set_pressure_pct: 99.9, expect: true}
      just liquid full: {level_at_set_pressure_pct: 100, expect: false}
      liquid full: {level_at_set_pressure_pct: 106, expect: false}
      with an additional system: {level_at_set_pressure_pct: 106, additional_relief_system: true, expect: true}
      no control: {temperature_control: false, expect: false}
      no temperature stated: {stated_temperature_c: null, expect: false}
      level not known: {expect: unknown}

  - id: vent.loading.doubts
    title: The record is beyond doubt
    source: {clause: "Annex 1, 15.1.4.2"}
    for_each: loading
    if: {open_doubts: {below: 1}}
    concludes: controlled_reference_permitted
    cases:
      no doubt: {open_doubts: 0, expect: true}
      one: {open_doubts: 1, expect: false}
      several: {open_doubts: 2, expect: false}
      not judged: {expect: unknown}

  # The standard's formula allows for expansion alone. That the list must also keep within the tank's design load is
  # tankcert's own reading. The list itself is capped, so only a limit that the record states can break this rule.
  - id: vent.loading.design-density
    title: Stated loading limit against the design density
    source: {clause: "Annex 1, 15.2"}
    for_each: tank
    when: {design_density_kg_m3: {given: true}, tank.special_loading_limit: {given: true}}
    require: {tank.special_loading_limit: {at_most: strength_limit_pct}}
    remedy: Lower the special loading limit, so that the load weighs no more than a full tank at the design density.
    typical: {design_density_kg_m3: 400, strength_limit_pct: 94}
    cases:
      lower: {tank.special_loading_limit: 90, expect: pass}
      the design load: {tank.special_loading_limit: 94, expect: pass}
      heavier: {tank.special_loading_limit: 94.1, expect: fail}
      no density of the liquid: {tank.special_loading_limit: 90, strength_limit_pct: null, expect: unknown}
      no stated limit: {expect: not_applicable}
      no design density: {tank.special_loading_limit: 95, design_density_kg_m3: null, expect: not_applicable}

  - id: vent.loading.design-density.not-assessed
    title: No design density
    source: {clause: "Annex 1, 15.2"}
    for_each: tank
    if: {design_density_kg_m3: {given: false}}
    requirement: vent.loading.design-density
    field: design_density
    not_assessed: Tank strength at the loading limits, as the record gives no design density.
    cases:
      not stated: {expect: true}
      stated: {design_density_kg_m3: 690, expect: false}

  - id: vent.loading.design-density.capped
    title: A liquid that is denser than the tank is designed for
    source: {clause: "Annex 1, 15.2"}
    for_each: tank
    if: {strength_limit_pct: {below: filling_limit_pct}}
    condition: >-
      No load may weigh more than a full tank at the design density of {design_density_kg_m3}. The loading limits allow
      for this, and the ship's loading manual governs.
    typical: {design_density_kg_m3: 690, filling_limit_pct: 98}
    cases:
      vinyl chloride: {strength_limit_pct: 71, expect: true}
      the filling limit: {strength_limit_pct: 98, expect: false}
      propane: {strength_limit_pct: 118, expect: false}
      no design density: {design_density_kg_m3: null, expect: false}

  # Tanks for carbon dioxide are designed for up to about 1,200 kg/m3. Few tanks are built for more than they need.
  - id: vent.slip.design-density
    title: A design density far above that of anything that the tank holds
    source: {clause: "Annex 1, 15.2"}
    for_each: description
    if:
      all:
        - design_density_kg_m3: {above: 1250}
        - design_density_kg_m3: {above: {product: [1.25, greatest_density_kg_m3]}}
    field: design_density
    doubt: is {design_density_kg_m3}, but the densest liquid listed for the tank has {greatest_density_kg_m3}.
    slip: a digit too many, or the density of the tank's material.
    plausible: [{design_density: {least: usual}}]
    typical: {greatest_density_kg_m3: 970}
    cases:
      built for vinyl chloride: {design_density_kg_m3: 972, expect: false}
      on the threshold: {design_density_kg_m3: 1250, expect: false}
      a digit too many: {design_density_kg_m3: 1690, expect: true}
      built for chlorine: {design_density_kg_m3: 1600, greatest_density_kg_m3: 1563, expect: false}
      a quarter more than it needs: {design_density_kg_m3: 1500, greatest_density_kg_m3: 1200, expect: false}
      not stated: {expect: false}

  - id: vent.loading.additional-system
    title: An additional relief system, which is not calculated
    source: {clause: "Annex 1, 15.1.4.2"}
    for_each: system
    if: {additional_relief_system: true}
    condition: The additional relief system meets the IGC Code (8.3 before the 2016 edition). It was not calculated.
    cases:
      fitted: {additional_relief_system: true, expect: true}
      none: {additional_relief_system: false, expect: false}
      not known: {expect: false}

  - id: vent.unused.additional-set-pressure
    title: A setting for an additional relief system that is not stated
    source: {clause: "Annex 1, 15.2"}
    for_each: loading
    if: {additional_relief_system: false, additional_set_pressure_barg: {given: true}}
    note: An additional set pressure is listed, but Additional relief system is not stated, so it is not counted.
    cases:
      a setting alone: {additional_relief_system: false, additional_set_pressure_barg: 4, expect: true}
      with its system: {additional_relief_system: true, additional_set_pressure_barg: 4, expect: false}
      neither: {additional_relief_system: false, expect: false}

  - id: vent.unused.special-limit
    title: A fuel tank's loading limit on a cargo tank
    source: {standard: IGF Code, edition: "2015", clause: "6.8.2"}
    for_each: tank
    if: {tank.special_loading_limit: {given: true}, fuel_tanks: {given: false}}
    warning: Special loading limit is not used. It is for fuel tanks, with igf under Rule packs.
    cases:
      a cargo tank: {tank.special_loading_limit: 95, expect: true}
      a fuel tank: {tank.special_loading_limit: 95, fuel_tanks: true, expect: false}
