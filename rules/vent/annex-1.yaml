format: 1
id: a829-annex-1
title: The amendments to the IGC Code on relief valves and vent exits
applies_to: vent-system
standard: IMO A.829(19)
edition: "1995"

rules:
  - id: vent.set-pressure
    cause: set pressure
    title: Set pressure, as a share of MARVS
    source: {clause: "Annex 1, 8.2.3"}
    for_each: valve
    require: {set_pressure_pct: {at_most: 100}}
    otherwise:
      - when: {set_pressure_pct: {at_most: 105}, valve_count: {at_least: 2}, capacity_above_marvs_pct: {at_most: 50}}
        status: pass
        reason: Part of the capacity of a tank with several valves may be set a little above MARVS.
    remedy: Set the valve at or below MARVS. Of two or more valves, half the capacity may be up to 5 % above.
    typical: {valve_count: 2, capacity_above_marvs_pct: 50}
    cases:
      below MARVS: {set_pressure_pct: 95, expect: pass}
      at MARVS: {set_pressure_pct: 100, valve_count: 1, expect: pass}
      a lone valve above MARVS: {set_pressure_pct: 100.1, valve_count: 1, expect: fail}
      half the capacity 5 % above: {set_pressure_pct: 105, expect: pass}
      a third of the capacity: {set_pressure_pct: 103, valve_count: 3, capacity_above_marvs_pct: 33, expect: pass}
      too far above: {set_pressure_pct: 105.1, expect: fail}
      too much of the capacity: {set_pressure_pct: 103, capacity_above_marvs_pct: 50.1, expect: fail}
      not given: {expect: unknown}

  - id: vent.material
    title: Melting point of the valve's materials
    source: {clause: "Annex 1, 8.2.4"}
    for_each: valve
    require: {melting_point_c: {above: 925}}
    remedy: Fit a valve made of materials that withstand a fire.
    cases:
      aluminium: {melting_point_c: 660, expect: fail}
      at the limit: {melting_point_c: 925, expect: fail}
      just above: {melting_point_c: 926, expect: pass}
      not given: {expect: unknown}

  - id: vent.exit.deck
    cause: mast height
    title: Height of the vent exit above the weather deck
    source: {clause: "Annex 1, 8.2.9"}
    for_each: exit
    when: &not-waived {any: [{carbon_dioxide_alone: {given: false}}, {us_rules: {given: true}}]}
    not_applicable: &waived Every tank on this mast carries carbon dioxide alone, so IGC Code 17.21 waives this.
    require:
      all:
        - height_above_deck_m: {at_least: 6}
        - height_above_deck_m: {at_least: {quotient: [breadth_m, 3]}}
    remedy: Raise the vent mast.
    cases:
      a narrow ship below 6 m: {breadth_m: 15, height_above_deck_m: 5.9, expect: fail}
      a narrow ship at 6 m: {breadth_m: 15, height_above_deck_m: 6, expect: pass}
      below a third of the breadth: {breadth_m: 24, height_above_deck_m: 7.9, expect: fail}
      at a third of the breadth: {breadth_m: 24, height_above_deck_m: 8, expect: pass}
      breadth not given: {height_above_deck_m: 12, expect: unknown}
      carbon dioxide alone: {carbon_dioxide_alone: true, expect: not_applicable}
      too low for any breadth: {height_above_deck_m: 5, expect: fail}

  - id: vent.exit.working-area
    cause: mast height
    title: Height of the vent exit above working areas
    source: {clause: "Annex 1, 8.2.9"}
    for_each: exit
    when: *not-waived
    not_applicable: *waived
    require: {height_above_working_area_m: {at_least: 6}}
    remedy: Raise the vent mast.
    cases:
      too low: {height_above_working_area_m: 5.99, expect: fail}
      at the limit: {height_above_working_area_m: 6, expect: pass}
      carbon dioxide alone: {carbon_dioxide_alone: true, expect: not_applicable}
      higher: {height_above_working_area_m: 6.5, expect: pass}
      not given: {expect: unknown}

  - id: vent.exit.vertical
    title: Discharge straight upwards
    source: {clause: "Annex 1, 8.2.9"}
    for_each: exit
    when: *not-waived
    not_applicable: *waived
    require: {vertical: true}
    remedy: Fit an exit that lets the gas leave straight upwards.
    cases:
      vertical: {vertical: true, expect: pass}
      carbon dioxide alone: {carbon_dioxide_alone: true, expect: not_applicable}
      sideways: {vertical: false, expect: fail}
      not given: {expect: unknown}

  - id: vent.inlet-loss.set
    cause: inlet loss
    title: Inlet loss as a share of the set pressure
    source: {clause: "Annex 1, 8.2.16"}
    for_each: case
    when: {cargo_carried: true, set_pressure_pct: {below: 100}}
    provided: {method_holds: true}
    require: {inlet_loss_of_set_pct: {at_most: 3}}
    otherwise:
      - when: {valve_type: pilot, remote_sensing: true}
        status: review
        reason: A pilot that senses remotely can tolerate more; the approving body decides.
    remedy: Widen or shorten the inlet pipe, or set the valve at MARVS.
    typical: {cargo_carried: true, method_holds: true, set_pressure_pct: 90, valve_type: balanced, remote_sensing: false}
    cases:
      below the limit: {inlet_loss_of_set_pct: 2.9, expect: pass}
      at the limit: {inlet_loss_of_set_pct: 3, expect: pass}
      above the limit: {inlet_loss_of_set_pct: 3.1, expect: fail}
      remote sensing: {inlet_loss_of_set_pct: 3.1, valve_type: pilot, remote_sensing: true, expect: review}
      set at MARVS: {set_pressure_pct: 100, expect: not_applicable}
      set above MARVS: {set_pressure_pct: 103, expect: not_applicable}
      set pressure not given: {set_pressure_pct: null, expect: unknown}
