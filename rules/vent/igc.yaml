format: 1
id: igc
title: Valves and exits, by the edition of the IGC Code that the keel date selects
applies_to: vent-system
standard: IGC Code
edition: "2016"

conclusions:
  igc_2016: {description: The 2016 edition of the IGC Code applies.}

# A ship with no keel date is cited by A.829(19), which holds for ships of every age.
wording:
  when: {keel_laid: {at_least: 2016-07-01}}
  citations:
    A.829(19) Annex 1, 8.2.3, 8.2.9: 8.2.3, 8.2.10
    A.829(19) 1.2, 2.2: 8.4.1.2; A.829(19) 1.2
    A.829(19) 1.1, Annex 1, 8.2.17: 8.2.17; A.829(19) 1.1
    A.829(19) 1.3.1: 8.4.3; A.829(19) 1.3.1
    A.829(19) 1.3.2: 8.4.5; A.829(19) 1.3.2
    A.829(19) 1.4, 2.9: 8.4.4; A.829(19) 1.4
    A.829(19) 1.4.1: 8.4.4; A.829(19) 1.4.1
    A.829(19) 1.4.2: 8.4.4; A.829(19) 1.4.2
    A.829(19) 1.4.2, 2.9: 8.4.4; A.829(19) 1.4.2
    A.829(19) 1.4.1, 2.9, 2.10, Annex 1, 8.2.16: 8.4.4; A.829(19) 1.4.1, 2.10
    A.829(19) Annex 1, 8.2.3: "8.2.3"
    A.829(19) Annex 1, 8.2.9: "8.2.10"
    A.829(19) Annex 1, 8.2.16: 8.4.3, 8.4.4
    A.829(19) Annex 1, 8.2.18: "8.2.18"
    A.829(19) Annex 1, 8.2.18, 15.2: 8.2.18, 15.6
    A.829(19) Annex 1, 15.1.1: "15.4"
    A.829(19) Annex 1, 15.1.1, 15.1.3: "15.4"
    A.829(19) Annex 1, 15.1.4: "15.5"
    A.829(19) Annex 1, 15.1.4.2: "15.5"
    A.829(19) Annex 1, 15.1.5: "15.5.2"
    A.829(19) Annex 1, 15.2: "15.6"
  loading_list:
    source: the IGC Code of 2016, 15.4 to 15.6
    bases: The standard basis is that of 15.5, dashed in the charts; the type C basis is that of 15.5.2, solid in the charts.

rules:
  - id: vent.edition
    title: The 2016 edition applies
    source: {clause: application by keel date}
    for_each: system
    if: {any: [{keel_laid: {given: false}}, {keel_laid: {at_least: 2016-07-01}}]}
    concludes: igc_2016
    cases:
      the day before: {keel_laid: 2016-06-30, expect: false}
      the first day: {keel_laid: 2016-07-01, expect: true}
      later: {keel_laid: 2021-03-15, expect: true}
      no date takes the stricter: {expect: true}

  - id: vent.edition.assumed
    title: No keel date
    source: {clause: application by keel date}
    for_each: system
    if: {keel_laid: {given: false}}
    assumption: No keel date is given, so the stricter edition of the IGC Code, that of 2016, is applied.
    cases:
      no date: {expect: true}
      a date: {keel_laid: 2010-01-01, expect: false}

  - id: vent.edition.converted
    title: An older ship that may have been converted
    source: {standard: IMO A.829(19), edition: "1995", clause: "Annex 1, 1.1.3"}
    for_each: system
    if: {igc_2016: false}
    condition: The ship was not converted to a gas carrier after June 2016.
    cases:
      an older ship: {igc_2016: false, expect: true}
      a newer ship: {igc_2016: true, expect: false}
      not known: {expect: false}

  - id: vent.valves.count
    cause: valve count
    title: Relief valves on the tank
    source: {clause: "8.2.1"}
    for_each: tank
    when: {igc_2016: true}
    require: {valve_count: {at_least: 2}}
    remedy: Fit a second valve of the same size.
    typical: {igc_2016: true}
    cases:
      one: {valve_count: 1, expect: fail}
      two: {valve_count: 2, expect: pass}
      three: {valve_count: 3, expect: pass}
      edition not known: {valve_count: 2, igc_2016: null, expect: unknown}
      an older ship: {igc_2016: false, expect: not_applicable}

  # The Code says equal. The 1 % lets through one size written in two units.
  - id: vent.valves.size
    cause: valve sizes
    title: Difference in size between the tank's valves
    source: {clause: "8.2.1"}
    for_each: tank
    when: {igc_2016: true, valve_count: {at_least: 2}}
    require: {orifice_spread_pct: {at_most: 1}}
    remedy: Fit valves of one size.
    typical: {igc_2016: true, valve_count: 2}
    cases:
      equal: {orifice_spread_pct: 0, valve_count: 3, expect: pass}
      rounded differently: {orifice_spread_pct: 1, expect: pass}
      unequal: {orifice_spread_pct: 1.1, expect: fail}
      not given: {expect: unknown}
      a lone valve: {valve_count: 1, expect: not_applicable}

  - id: vent.valves.count.before-2016
    cause: valve count
    title: Relief valves on the tank
    source: {edition: before 2016, clause: "8.2.1"}
    for_each: tank
    when: {igc_2016: false}
    require: {valve_count: {at_least: 2}}
    otherwise:
      - {when: {volume_m3: {at_most: 20}, valve_count: {at_least: 1}}, status: pass, reason: A small tank may have one valve.}
    remedy: Fit a second valve of about the same capacity.
    typical: {igc_2016: false, valve_count: 1}
    cases:
      two: {valve_count: 2, expect: pass}
      three: {valve_count: 3, expect: pass}
      one on a small tank: {volume_m3: 19, expect: pass}
      one on 20 m3: {volume_m3: 20, expect: pass}
      one on a larger tank: {volume_m3: 20.1, expect: fail}
      none on a small tank: {volume_m3: 10, valve_count: 0, expect: fail}
      volume not given: {expect: unknown}
      a newer ship: {igc_2016: true, expect: not_applicable}

  # The Code says about equal and gives no figure. Up to 10 % is taken as that; more is left to the approving body.
  - id: vent.valves.size.before-2016
    cause: valve sizes
    title: Difference in capacity between the tank's valves
    source: {edition: before 2016, clause: "8.2.1"}
    for_each: tank
    when: {any: [{igc_2016: false}, {keel_laid: {given: false}}], valve_count: {at_least: 2}}
    require: {capacity_spread_pct: {at_most: 10}}
    otherwise: [{status: review, reason: The approving body decides whether these capacities are about equal.}]
    remedy: Fit valves of about the same capacity, or have the difference approved.
    typical: {igc_2016: false, valve_count: 2}
    cases:
      equal: {capacity_spread_pct: 0, valve_count: 3, expect: pass}
      about equal: {capacity_spread_pct: 10, expect: pass}
      further apart: {capacity_spread_pct: 10.1, expect: review}
      a newer ship: {igc_2016: true, keel_laid: 2020-01-01, capacity_spread_pct: 30, expect: not_applicable}
      no keel date: {igc_2016: true, capacity_spread_pct: 30, expect: review}
      not given: {expect: unknown}
      a lone valve: {valve_count: 1, expect: not_applicable}

  - id: vent.capacity.inerting
    title: Relief capacity for the inerting system
    source: {clause: "8.4.1.1"}
    for_each: tank
    when: {inerting_flow_m3_s: {given: true}}
    require: {installed_capacity_m3_s: {at_least: inerting_flow_m3_s}}
    otherwise:
      - {when: {igc_2016: false}, status: review, reason: The ship is older than the edition that this rule follows.}
    remedy: Fit larger valves, or limit the flow or the pressure of the inerting system.
    typical: {igc_2016: true, inerting_flow_m3_s: 2}
    cases:
      more: {installed_capacity_m3_s: 20, expect: pass}
      the same: {installed_capacity_m3_s: 2, expect: pass}
      less: {installed_capacity_m3_s: 1.9, expect: fail}
      less on an older ship: {installed_capacity_m3_s: 1.9, igc_2016: false, expect: review}
      no capacity: {expect: unknown}
      not stated: {inerting_flow_m3_s: null, expect: not_applicable}

  - id: vent.capacity.inerting.none
    title: No inerting system can exceed MARVS
    source: {clause: "8.4.1.1"}
    for_each: system
    if: {inerting_flow_m3_s: {at_most: 0}}
    condition: No inerting system, on board or ashore, may be used that can raise a tank above the MARVS in use.
    cases:
      cannot exceed MARVS: {inerting_flow_m3_s: 0, expect: true}
      a flow: {inerting_flow_m3_s: 2, expect: false}
      below the threshold: {inerting_flow_m3_s: -1, expect: true}
      not stated: {expect: false}

  # A volume that was measured at the tank's pressure holds that many times more gas.
  - id: vent.capacity.inerting.basis
    title: The conditions at which the inerting flow is stated can change the result
    source: {clause: "8.4.1.1"}
    for_each: tank
    if:
      installed_capacity_m3_s: {at_least: inerting_flow_m3_s, below: {product: [inerting_flow_m3_s, relieving_pressure_bara]}}
    condition: >-
      The inerting flow, counted as air at 0 °C and 1.013 bar, is at most {installed_capacity_m3_s}. A flow of compressed,
      hot or heavier gas must be converted before it is compared.
    typical: {inerting_flow_m3_s: 2, relieving_pressure_bara: 10}
    cases:
      enough only as a normal volume: {installed_capacity_m3_s: 19, expect: true}
      just enough as a normal volume: {installed_capacity_m3_s: 2, expect: true}
      just enough either way: {installed_capacity_m3_s: 20, expect: false}
      ample: {installed_capacity_m3_s: 30, expect: false}
      not enough: {installed_capacity_m3_s: 1, expect: false}
      not stated: {installed_capacity_m3_s: 19, inerting_flow_m3_s: null, expect: false}

  - id: vent.capacity.inerting.not-assessed
    title: No inerting flow
    source: {clause: "8.4.1.1"}
    for_each: system
    if: {inerting_flow_m3_s: {given: false}}
    requirement: vent.capacity.inerting
    field: inerting_flow
    not_assessed: Whether the valves can pass the inerting flow, which the record does not give.
    cases:
      not stated: {expect: true}
      cannot exceed MARVS: {inerting_flow_m3_s: 0, expect: false}

  - id: vent.exit.air-intakes
    cause: air intakes
    title: Distance from the vent exit to air intakes
    source: {clause: "8.2.11"}
    for_each: exit
    when: {igc_2016: true, distance_to_air_intakes_m: {given: true}}
    require: {distance_to_air_intakes_m: {at_least: {least: [breadth_m, 25]}}}
    otherwise:
      - {when: {ship_length_m: {below: 90}}, status: review, reason: On a short ship a smaller distance can be approved.}
    remedy: Move the vent mast or the intake.
    typical: {igc_2016: true, breadth_m: 18, ship_length_m: 100}
    cases:
      the breadth of a narrow ship: {distance_to_air_intakes_m: 18, expect: pass}
      25 m on a wide ship: {distance_to_air_intakes_m: 25, breadth_m: 36, expect: pass}
      further: {distance_to_air_intakes_m: 30, expect: pass}
      too near: {distance_to_air_intakes_m: 17.9, expect: fail}
      too near at 90 m length: {distance_to_air_intakes_m: 15, ship_length_m: 90, expect: fail}
      too near on a short ship: {distance_to_air_intakes_m: 15, ship_length_m: 89.9, expect: review}
      too near and no length: {distance_to_air_intakes_m: 15, ship_length_m: null, expect: unknown}
      an older ship: {igc_2016: false, distance_to_air_intakes_m: 5, expect: not_applicable}
      not stated: {expect: not_applicable}

  # The distance is no part of the adequacy that A.829(19) shows, so the verdict stands without it.
  - id: vent.exit.air-intakes.not-assessed
    former_ids: [vent.exit.air-intakes.condition, vent.exit.air-intakes.note]
    title: No distance to air intakes
    source: {clause: "8.2.11"}
    for_each: exit
    if: {igc_2016: true, distance_to_air_intakes_m: {given: false}}
    requirement: vent.exit.air-intakes
    field: distance_to_air_intakes
    not_assessed: The distance from the vent exit to air intakes and openings, which the record does not give.
    cases:
      not stated: {igc_2016: true, expect: true}
      stated: {igc_2016: true, distance_to_air_intakes_m: 25, expect: false}
      an older ship: {igc_2016: false, expect: false}

  # The pack has no limit from the earlier edition. As for a ship with no keel date, that of 2016 is taken to be no
  # less strict. So a distance that meets it is enough, and a smaller one is neither passed nor failed.
  - id: vent.exit.air-intakes.not-assessed.before-2016
    title: No limit for the distance to air intakes on an older ship
    source: {edition: before 2016, clause: chapter 8}
    for_each: exit
    if:
      igc_2016: false
      us_rules: {given: false}
      any: [{distance_to_air_intakes_m: {given: false}}, {distance_to_air_intakes_m: {below: {least: [breadth_m, 25]}}}]
    requirement: vent.exit.air-intakes
    field: distance_to_air_intakes
    not_assessed: The distance from the vent exit to air intakes and openings, on a ship with a keel from before July 2016.
    typical: {igc_2016: false, breadth_m: 18}
    cases:
      not stated: {expect: true}
      nearer: {distance_to_air_intakes_m: 17.9, expect: true}
      the breadth: {distance_to_air_intakes_m: 18, expect: false}
      further: {distance_to_air_intakes_m: 30, expect: false}
      judged by the US rules: {us_rules: true, expect: false}
      a newer ship: {igc_2016: true, expect: false}

  - id: vent.exit.air-intakes.met.before-2016
    title: An older ship that meets the later distance to air intakes
    source: {clause: "8.2.11"}
    for_each: exit
    if: {igc_2016: false, us_rules: {given: false}, distance_to_air_intakes_m: {at_least: {least: [breadth_m, 25]}}}
    note: >-
      Air intakes are {distance_to_air_intakes_m} away, which meets the IGC Code of 2016 (8.2.11). That limit was used
      in place of the limit of this ship's own edition.
    typical: {igc_2016: false, breadth_m: 18}
    cases:
      nearer: {distance_to_air_intakes_m: 17.9, expect: false}
      the breadth: {distance_to_air_intakes_m: 18, expect: true}
      further: {distance_to_air_intakes_m: 30, expect: true}
      not stated: {expect: false}

  - id: vent.exit.air-intakes.before-2016
    title: A distance to air intakes on an older ship
    source: {clause: "8.2.11"}
    for_each: exit
    if: {igc_2016: false, us_rules: {given: false}, distance_to_air_intakes_m: {below: {least: [breadth_m, 25]}}}
    note: >-
      Air intakes are {distance_to_air_intakes_m} away, nearer than the IGC Code of 2016 allows (8.2.11). The limit of
      this ship's own edition was not checked.
    typical: {igc_2016: false, breadth_m: 18}
    cases:
      nearer: {distance_to_air_intakes_m: 17, expect: true}
      the breadth: {distance_to_air_intakes_m: 18, expect: false}
      further: {distance_to_air_intakes_m: 30, expect: false}
      not stated: {expect: false}

  # 8.2.18 has adequacy shown by A.829(19), which has this test. 8.4.4 does not, so the certificate says so.
  - id: vent.back-pressure.closed-valve-test
    title: A back pressure that only the closed-valve test allows
    source: {clause: "8.2.18, 8.4.4"}
    for_each: case
    if:
      igc_2016: true
      valve_type: unbalanced
      any:
        - {back_pressure_pct: {above: 10, at_most: 20}, closed_back_pressure_pct: {below: 10}}
        - {mixed_back_pressure_pct: {above: 10, at_most: 20}, mixed_closed_back_pressure_pct: {below: 10}}
    condition: >-
      The back pressure is above the 10 % of IGC Code 8.4.4. Valid only if the Administration accepts the closed-valve
      test of A.829(19) 2.10 in its place.
    typical: {igc_2016: true, valve_type: unbalanced, closed_back_pressure_pct: 5, mixed_closed_back_pressure_pct: 5}
    cases:
      below the limit: {back_pressure_pct: 9, mixed_back_pressure_pct: 9, expect: false}
      at the limit: {back_pressure_pct: 10, mixed_back_pressure_pct: 10, expect: false}
      above it: {back_pressure_pct: 11, expect: true}
      above it with different cargoes: {back_pressure_pct: 9, mixed_back_pressure_pct: 11, expect: true}
      at the end of the test's range: {back_pressure_pct: 20, mixed_back_pressure_pct: 20, expect: true}
      beyond it: {back_pressure_pct: 21, mixed_back_pressure_pct: 21, expect: false}
      the test just missed: {back_pressure_pct: 11, closed_back_pressure_pct: 10, mixed_closed_back_pressure_pct: 10, expect: false}
      the test missed: {back_pressure_pct: 11, closed_back_pressure_pct: 14, mixed_closed_back_pressure_pct: 14, expect: false}
      an older ship: {back_pressure_pct: 11, igc_2016: false, expect: false}
      a pilot valve: {back_pressure_pct: 11, valve_type: pilot, expect: false}

  - id: vent.filling-limit.increased
    title: The terms of a filling limit above 98 %
    source: {clause: "15.4"}
    for_each: tank
    if: {igc_2016: true, filling_limit_pct: {above: 98}}
    condition: >-
      The filling limit of {filling_limit_pct} holds only with no isolated vapour pocket, and with allowances for
      expansion, for the gauges and for a margin of 0.1 % (IGC Code 15.4).
    typical: {igc_2016: true}
    cases:
      lower: {filling_limit_pct: 97, expect: false}
      the ordinary limit: {filling_limit_pct: 98, expect: false}
      higher: {filling_limit_pct: 99, expect: true}
      not given: {expect: false}
