# Liquid carbon dioxide ends about half solid in the vent, which the procedures of A.829(19) do not cover. The three
# reviews here have a fallback: carbon dioxide keeps to the standard loading limit, so other cargoes can keep theirs.
# The waiver of the mast's height and direction stands with those rules, in annex-1.yaml.
format: 1
id: igc-carbon-dioxide
title: What the IGC Code asks of the vent system for carbon dioxide
applies_to: vent-system
standard: IGC Code
edition: "2016"

conclusions:
  two_phase_analysis_accepted: {description: An outside analysis of two-phase flow and clogging has been accepted.}
  vapour_analysis_accepted: {description: An outside analysis of the vapour's back pressure has been accepted.}
  mixes_analysis_accepted: {description: An outside analysis of carbon dioxide beside other cargoes has been accepted.}

quantities:
  - name: least_alarm_barg
    description: The lowest setting for low-pressure alarms and trips.
    source: {clause: "17.21"}
    for_each: carbon_dioxide_tank
    formula: {sum: [triple_point_barg, 0.5]}

rules:
  - id: vent.carbon-dioxide.two-phase
    title: Two-phase back pressure and freedom from clogging with carbon dioxide
    source: {clause: "8.2.18, 8.4.4, 17.21"}
    for_each: system
    when: {carbon_dioxide_on_board: {given: true}}
    require: never
    otherwise:
      - status: review
        reason: >-
          Liquid carbon dioxide turns partly to dry ice in the vent, so neither can be calculated here. The approving
          body decides on an outside analysis.
    needs_analysis: true
    has_fallback: true
    concludes: two_phase_analysis_accepted
    remedy: &analysis Have this shown by an outside analysis, and have an approver accept it by its title or reference.
    cases:
      carbon dioxide: {carbon_dioxide_on_board: true, expect: review}
      other cargoes: {expect: not_applicable}

  - id: vent.carbon-dioxide.mixes
    title: Back pressure and clogging when carbon dioxide and another cargo discharge into one mast
    source: {clause: "8.2.18, 8.4.4, 17.21"}
    for_each: system
    when: {tanks_beside_carbon_dioxide: {given: true}}
    require: never
    otherwise:
      - status: review
        reason: Mixes with carbon dioxide cannot be calculated here, for the valves of any tank on that mast.
    detail: "These tanks may hold another cargo beside carbon dioxide: {tanks_beside_carbon_dioxide}."
    needs_analysis: true
    has_fallback: true
    concludes: mixes_analysis_accepted
    remedy: *analysis
    cases:
      a shared mast: {tanks_beside_carbon_dioxide: T2, expect: review}
      no shared mast: {expect: not_applicable}

  - id: vent.carbon-dioxide.wet-vapour
    title: Back pressure of carbon dioxide vapour that may not stay dry
    source: {clause: "8.4.4, 17.21"}
    for_each: system
    when: {vapour_outside_model: {given: true}}
    require: never
    otherwise:
      - status: review
        reason: >-
          The vapour's back pressure is calculated only for a MARVS from 7 to 30 barg, and for at least 95 % of carbon
          dioxide. Outside that range, part of the vapour can condense or freeze in the vent.
    needs_analysis: true
    has_fallback: true
    concludes: vapour_analysis_accepted
    remedy: *analysis
    cases:
      outside the model: {vapour_outside_model: true, expect: review}
      within it: {expect: not_applicable}

  - id: vent.carbon-dioxide.back-pressure.pilot
    cause: vapour back pressure
    title: Back pressure of carbon dioxide vapour at a pilot-operated valve
    headline: true
    source: {clause: "8.4.4"}
    for_each: case
    when: {vapour_is_judged: {given: true}, valve_type: pilot}
    require: {vapour_back_pressure_pct: {at_most: {fact: maker_limit_pct, default: 50}}}
    remedy: Enlarge or insulate the discharge pipe.
    typical: {vapour_is_judged: true, valve_type: pilot}
    cases:
      below the limit: {vapour_back_pressure_pct: 49, expect: pass}
      at the limit: {vapour_back_pressure_pct: 50, expect: pass}
      above the limit: {vapour_back_pressure_pct: 50.1, expect: fail}
      the maker allows less: {vapour_back_pressure_pct: 45, maker_limit_pct: 40, expect: fail}
      not calculated: {expect: unknown}
      another cargo: {vapour_is_judged: null, expect: not_applicable}

  - id: vent.carbon-dioxide.back-pressure.balanced
    cause: vapour back pressure
    title: Back pressure of carbon dioxide vapour at a balanced valve
    headline: true
    source: {clause: "8.4.4"}
    for_each: case
    when: {vapour_is_judged: {given: true}, valve_type: balanced}
    require: {vapour_back_pressure_pct: {at_most: {fact: maker_limit_pct, default: 30}}}
    remedy: Enlarge or insulate the discharge pipe, or fit a pilot-operated valve.
    typical: {vapour_is_judged: true, valve_type: balanced}
    cases:
      below the limit: {vapour_back_pressure_pct: 29, expect: pass}
      at the limit: {vapour_back_pressure_pct: 30, expect: pass}
      above the limit: {vapour_back_pressure_pct: 30.1, expect: fail}
      the maker allows more: {vapour_back_pressure_pct: 35, maker_limit_pct: 40, expect: pass}
      not calculated: {expect: unknown}
      another cargo: {vapour_is_judged: null, expect: not_applicable}

  # The closed-valve test of A.829(19) 2.10 is one of two-phase flow, so it cannot help here.
  - id: vent.carbon-dioxide.back-pressure.unbalanced
    cause: vapour back pressure
    title: Back pressure of carbon dioxide vapour at an unbalanced valve
    headline: true
    source: {clause: "8.4.4"}
    for_each: case
    when: {vapour_is_judged: {given: true}, valve_type: unbalanced}
    require: {vapour_back_pressure_pct: {at_most: {least: [10, {fact: maker_limit_pct, default: 10}]}}}
    remedy: Enlarge or insulate the discharge pipe, or fit a balanced or pilot-operated valve.
    typical: {vapour_is_judged: true, valve_type: unbalanced}
    cases:
      below the limit: {vapour_back_pressure_pct: 9, expect: pass}
      at the limit: {vapour_back_pressure_pct: 10, expect: pass}
      above the limit: {vapour_back_pressure_pct: 10.1, expect: fail}
      the maker allows less: {vapour_back_pressure_pct: 9, maker_limit_pct: 8, expect: fail}
      the maker cannot allow more: {vapour_back_pressure_pct: 11, maker_limit_pct: 15, expect: fail}
      not calculated: {expect: unknown}
      another cargo: {vapour_is_judged: null, expect: not_applicable}

  - id: vent.carbon-dioxide.back-pressure.set
    cause: vapour back pressure
    title: Back pressure of carbon dioxide vapour as a share of the set pressure
    source: {standard: IMO A.829(19), edition: "1995", clause: "Annex 1, 8.2.16"}
    for_each: case
    when: {vapour_back_pressure_of_set_pct: {given: true}, valve_type: unbalanced, set_pressure_pct: {below: 100}}
    require: {vapour_back_pressure_of_set_pct: {at_most: 12}}
    otherwise: [{status: review, reason: "The valve is set below MARVS, so it relieves at a lower inlet pressure."}]
    remedy: Enlarge the discharge pipe, or set the valve at MARVS.
    typical: {valve_type: unbalanced, set_pressure_pct: 80, vapour_back_pressure_of_set_pct: 11}
    cases:
      below the cap: {expect: pass}
      at the cap: {vapour_back_pressure_of_set_pct: 12, expect: pass}
      above the cap: {vapour_back_pressure_of_set_pct: 12.1, expect: review}
      set at MARVS: {set_pressure_pct: 100, expect: not_applicable}
      set above MARVS: {set_pressure_pct: 103, expect: not_applicable}
      another cargo: {vapour_back_pressure_of_set_pct: null, expect: not_applicable}

  - id: vent.carbon-dioxide.screen
    title: No screen in the discharge of carbon dioxide
    source: {clause: "17.21"}
    for_each: exit
    when: {screen_in_carbon_dioxide: {given: true}}
    require: {screen_in_carbon_dioxide: false}
    otherwise: [{status: fail, reason: Dry ice would block the screen.}]
    remedy: Remove the screen. A product that needs one must then use another mast.
    cases:
      none: {screen_in_carbon_dioxide: false, expect: pass}
      fitted: {screen_in_carbon_dioxide: true, expect: fail}
      other cargoes: {expect: not_applicable}

  - id: vent.carbon-dioxide.open-outlet
    title: The outlet stays open
    source: {clause: "17.21"}
    for_each: exit
    if: {screen_in_carbon_dioxide: {given: true}}
    condition: With carbon dioxide, the outlet has no screen of any kind, and the discharge piping is kept clear (IGC Code 17.21).
    cases:
      carbon dioxide: {screen_in_carbon_dioxide: false, expect: true}
      other cargoes: {expect: false}

  - id: vent.carbon-dioxide.isolation
    title: The valve can be isolated if it fails open with carbon dioxide
    source: {clause: "17.21"}
    for_each: carbon_dioxide_valve
    when: {can_be_isolated: {given: true}}
    require: {can_be_isolated: true}
    otherwise: [{status: fail, reason: A valve that stays open lets the pressure fall until the cargo freezes.}]
    remedy: Fit a means to isolate each relief valve.
    cases:
      it can: {can_be_isolated: true, expect: pass}
      it cannot: {can_be_isolated: false, expect: fail}
      not stated: {expect: not_applicable}

  - id: vent.carbon-dioxide.isolation.not-assessed
    title: Nothing is stated on isolating the valve
    source: {clause: "17.21"}
    for_each: carbon_dioxide_valve
    if: {can_be_isolated: {given: false}}
    requirement: vent.carbon-dioxide.isolation
    field: can_be_isolated
    not_assessed: Whether each relief valve for carbon dioxide can be isolated, which the record does not say.
    cases:
      not stated: {expect: true}
      stated: {can_be_isolated: true, expect: false}

  # If the valves open below the least alarm setting, no alarm can meet the clause, whatever the record says of it.
  - id: vent.carbon-dioxide.setting
    title: Relief valve setting above the triple point of carbon dioxide and its margin
    source: {clause: "17.21"}
    for_each: carbon_dioxide_tank
    require: {lowest_opening_pressure_barg: {above: least_alarm_barg}}
    remedy: Carry carbon dioxide only at a higher setting.
    typical: {least_alarm_barg: 4.68}
    cases:
      below: {lowest_opening_pressure_barg: 4, expect: fail}
      at the limit: {lowest_opening_pressure_barg: 4.68, expect: fail}
      above: {lowest_opening_pressure_barg: 8, expect: pass}
      not known: {expect: unknown}

  - id: vent.carbon-dioxide.alarm
    title: Setting of the low-pressure alarms and trips for carbon dioxide
    source: {clause: "17.21"}
    for_each: carbon_dioxide_tank
    when: {low_pressure_alarm_barg: {given: true}}
    require:
      all:
        - low_pressure_alarm_barg: {at_least: least_alarm_barg}
        - low_pressure_alarm_barg: {below: marvs_barg}
    remedy: Set the alarms and trips at least 0.5 bar above the cargo's triple point, and below MARVS.
    typical: {least_alarm_barg: 4.68, marvs_barg: 19}
    cases:
      too low: {low_pressure_alarm_barg: 4.6, expect: fail}
      at the limit: {low_pressure_alarm_barg: 4.68, expect: pass}
      higher: {low_pressure_alarm_barg: 12, expect: pass}
      at MARVS: {low_pressure_alarm_barg: 19, expect: fail}
      above MARVS: {low_pressure_alarm_barg: 50, expect: fail}
      not stated: {expect: not_applicable}

  - id: vent.carbon-dioxide.alarm.not-assessed
    title: No setting of the low-pressure alarms
    source: {clause: "17.21"}
    for_each: carbon_dioxide_tank
    if: {low_pressure_alarm_barg: {given: false}}
    requirement: vent.carbon-dioxide.alarm
    field: low_pressure_alarm
    not_assessed: >-
      Whether low-pressure alarms and trips are set at least 0.5 bar above the triple point of the carbon dioxide. The
      record does not give their setting.
    cases:
      not stated: {expect: true}
      stated: {low_pressure_alarm_barg: 6, expect: false}

  - id: vent.carbon-dioxide.triple-point.not-assessed
    title: No triple point for an impure cargo
    source: {clause: "17.21, 17.22"}
    for_each: carbon_dioxide_tank
    if: {triple_point_stated: false, pure_carbon_dioxide: false}
    requirement: vent.carbon-dioxide.alarm
    field: cargo_triple_point
    not_assessed: >-
      The margin above the cargo's own triple point, which the record does not give. Only that of pure carbon dioxide was
      used.
    cases:
      impure: {triple_point_stated: false, pure_carbon_dioxide: false, expect: true}
      pure: {triple_point_stated: false, pure_carbon_dioxide: true, expect: false}
      stated: {triple_point_stated: true, expect: false}

  - id: vent.carbon-dioxide.triple-point
    title: The triple point of pure carbon dioxide is used
    source: {clause: "17.21"}
    for_each: carbon_dioxide_tank
    if: {triple_point_stated: false, pure_carbon_dioxide: true}
    field: cargo_triple_point
    condition: The cargo's triple point is no higher than that of pure carbon dioxide, 5.18 bara.
    cases:
      pure: {triple_point_stated: false, pure_carbon_dioxide: true, expect: true}
      stated: {triple_point_stated: true, expect: false}

  - id: vent.carbon-dioxide.type-c
    title: The product is not carbon dioxide, which has the standard limit only
    source: {clause: "15.5.2, 17.21"}
    for_each: loading
    if: {is_carbon_dioxide: {given: false}}
    concludes: type_c_permitted
    cases:
      carbon dioxide: {is_carbon_dioxide: true, expect: false}
      another cargo: {expect: true}
