# The limits on inlet loss, back pressure and blowdown are those of A.829(19), so its rules run on and are cited anew.
format: 1
id: igf
title: Type C tanks for natural gas as a ship's fuel, in place of the IGC Code
applies_to: vent-system
standard: IGF Code
edition: "2015"  # adopted in June of that year, by resolution MSC.391(95)
on_request: true

replaces:
  - vent.edition.assumed
  - vent.edition.converted
  - vent.valves.count
  - vent.valves.count.before-2016
  - vent.valves.size
  - vent.valves.size.before-2016
  - vent.set-pressure
  - vent.exit.deck
  - vent.exit.working-area
  - vent.exit.vertical
  - vent.exit.air-intakes
  - vent.exit.air-intakes.not-assessed
  - vent.exit.air-intakes.not-assessed.before-2016
  - vent.exit.air-intakes.met.before-2016
  - vent.exit.air-intakes.before-2016
  - vent.back-pressure.closed-valve-test
  - vent.slip.fire-factor
  - vent.filling-limit
  - vent.filling-limit.increased
  - vent.loading.stated
  - vent.loading.controlled
  - vent.loading.doubts
  - vent.product.other-requirements
  - vent.loading.additional-system

wording:
  certificate_title: Certificate of Fuel Tank Vent System Adequacy
  noun: fuel tank vent system
  loading_list:
    source: the IGF Code, 6.8
    bases: The standard basis is the curve of 6.8.1, dashed in the charts; a special limit is that of 6.8.2, solid in the charts.
    higher_basis: Special
    contents: fuel
  citations:
    IGC Code 2016, 8.4.1.2; before 2016, 8.5.2: "6.7.3.1"
    # No clause of the IGF Code on the inerting flow was seen, so the rule for cargo tanks is cited.
    IGC Code 8.4.1.1: {standard: IGC Code, edition: "2016", clause: "8.4.1.1, as a precaution"}
    A.829(19) 1.2, 2.2: "6.7.3.1"
    A.829(19) 1.1, Annex 1, 8.2.17: "6.7.2"
    A.829(19) 1.3.1: "6.7.3.2"
    A.829(19) 1.3.2: "6.7.3.2"
    A.829(19) 1.4, 2.9: "6.7.3.2"
    A.829(19) 1.4.1: "6.7.3.2"
    A.829(19) 1.4.2: "6.7.3.2"
    A.829(19) 1.4.2, 2.9: "6.7.3.2"
    A.829(19) 1.4.1, 2.9, 2.10, Annex 1, 8.2.16: "6.7.3.2"
    A.829(19) Annex 1, 8.2.3: "6.7.2"
    A.829(19) Annex 1, 8.2.3, 8.2.9: {standard: IMO A.829(19), edition: "1995", clause: as a precaution}
    A.829(19) Annex 1, 8.2.4: {standard: IMO A.829(19), edition: "1995", clause: as a precaution}
    A.829(19) Annex 1, 8.2.9: "6.7.2"
    A.829(19) Annex 1, 8.2.16: "6.7.3.2"
    A.829(19) Annex 1, 8.2.18: "6.7.3.2"
    A.829(19) Annex 1, 8.2.18, 15.2: "6.8.1"
    A.829(19) Annex 1, 15.2: "6.8.1"
    A.829(19) Annex 1, 15.1.1: "6.8.1"
    A.829(19) Annex 1, 15.1.4: "6.8.1"

conditions:
  - text: Valid only for tanks that hold the ship's own fuel. It covers no cargo tank.
    source: {clause: application to gas as fuel}
  - text: The Code's limits were checked by the procedures of IMO A.829(19), which the Administration must accept for fuel tanks.
    source: {clause: "6.7.3.2"}

conclusions:
  fuel_tanks: {description: The tanks are judged as fuel tanks.}
  fire_factor_reducible: {description: The record states the conditions for a reduced fire factor.}
  special_limit_accepted: {description: The tank's higher loading limit has been accepted.}
  special_limit_permitted: {description: The loading limit of 6.8.2 may be used., open: true}

quantities:
  - name: unreduced_fire_factor
    description: The factor of the tank's location and insulation; with no location, that of a bare tank on deck.
    source: {clause: "6.7.3.1"}
    for_each: description
    formula: {fact: described_fire_factor, default: 1}
  - name: reduced_fire_factor
    description: 0.25 for 0.5, and 0.1 for 0.2.
    source: {clause: "6.7.3.1"}
    for_each: description
    formula: {greatest: [{quotient: [unreduced_fire_factor, 2]}, 0.1]}

rules:
  # What the pack covers. These keep it from being a way round the IGC Code.

  - id: igf.applied
    title: The IGF Code is applied
    source: {clause: application to gas as fuel}
    for_each: system
    if: always
    concludes: fuel_tanks
    cases:
      with this pack: {expect: true}

  - id: igf.scope.stated
    title: The record says that its tanks are fuel tanks
    source: {clause: application to gas as fuel}
    for_each: system
    require: {fuel_tanks_stated: true}
    otherwise: [{status: unknown, reason: "The IGF Code was asked for, but the record does not say that its tanks are fuel tanks."}]
    remedy: Under Rule packs, write igf for LNG fuel tanks or lpg-fuel for LPG fuel tanks. Judge cargo tanks without that pack.
    cases:
      in the record: {fuel_tanks_stated: true, expect: pass}
      only on the command line: {fuel_tanks_stated: false, expect: unknown}
      not looked at: {expect: unknown}

  # The richest LNG that is traded has over 80 % of methane.
  - id: igf.scope.fuel
    title: Methane in the fuel
    source: {clause: application to gas as fuel}
    for_each: loading
    require: {methane_pct: {at_least: 75}}
    otherwise:
      - when: {propane_butane_pct: {given: true, at_least: 75}}
        status: unknown
        reason: This fuel is LPG, and the pack igf covers natural gas alone. Write lpg-fuel under Rule packs.
      - status: unknown
        reason: >-
          This fuel is not shown to be natural gas or LPG. No rules for any other fuel, such as ammonia, hydrogen or
          methanol, are known to tankcert.
    remedy: Give the analysis of LNG or LPG, and use the pack for it. For any other fuel, ask the Administration.
    cases:
      lean LNG: {methane_pct: 96, expect: pass}
      on the threshold: {methane_pct: 75, expect: pass}
      propane: {methane_pct: 0, propane_butane_pct: 100, expect: unknown}
      LPG on the threshold: {methane_pct: 0, propane_butane_pct: 75, expect: unknown}
      ammonia: {methane_pct: 0, propane_butane_pct: 0, expect: unknown}
      not known: {expect: unknown}

  # A gas carrier's tanks have about the surface of its length by its breadth, and fuel tanks a fifth of that or less.
  # A ship that gives no length is taken to be a short one.
  - id: igf.slip.cargo-tanks
    title: Fuel tanks as large as a gas carrier's cargo tanks
    source: {clause: application to gas as fuel}
    for_each: system
    if: {tanks_surface_m2: {above: {product: [0.4, breadth_m, {fact: ship_length_m, default: {product: [2.5, breadth_m]}}]}}}
    field: rule_packs
    doubt: takes the tanks for fuel tanks, but their surface of {tanks_surface_m2} suits a gas carrier of this size.
    slip: they are cargo tanks, or the ship's length is missing.
    typical: {breadth_m: 20, ship_length_m: 100}
    cases:
      a ferry: {tanks_surface_m2: 300, expect: false}
      on the threshold: {tanks_surface_m2: 800, expect: false}
      an LNG carrier: {tanks_surface_m2: 2400, expect: true}
      no length: {tanks_surface_m2: 500, ship_length_m: null, expect: true}

  - id: igf.amendments
    title: Amendments for ships built from 2026
    source: {clause: as amended by MSC.551(108)}
    for_each: system
    when: {any: [{keel_laid: {given: false}}, {keel_laid: {at_least: 2026-01-01}}]}
    require: never
    otherwise: [{status: review, reason: "The ship is not shown to be older, and these amendments are not checked."}]
    remedy: Give the keel date if it is earlier. Otherwise have the tanks checked against the amendments.
    cases:
      the day before: {keel_laid: 2025-12-31, expect: not_applicable}
      the first day: {keel_laid: 2026-01-01, expect: review}
      later: {keel_laid: 2026-06-01, expect: review}
      no date: {expect: review}

  # Valves and exits

  # A tank that may hold natural gas at one of its settings has the cap at all of them.
  - id: igf.marvs
    title: MARVS of a fuel tank for natural gas
    source: {clause: "6.3.1"}
    for_each: tank
    when: {tank_methane_pct: {at_least: 75}}
    require: {marvs_barg: {at_most: 10}}
    remedy: Lower MARVS and the valves' settings to 10 barg (1.0 MPa) or less, and give the valves' capacity at that pressure.
    typical: {tank_methane_pct: 96}
    cases:
      lower: {marvs_barg: 9, expect: pass}
      at the cap: {marvs_barg: 10, expect: pass}
      higher: {marvs_barg: 10.1, expect: fail}
      the richest gas: {marvs_barg: 18, tank_methane_pct: 75, expect: fail}
      another fuel: {marvs_barg: 18, tank_methane_pct: 0, expect: not_applicable}
      not known: {expect: unknown}

  - id: igf.valves
    cause: valve count
    title: Relief valves on the tank
    source: {clause: "6.7.2"}
    for_each: tank
    require: {valve_count: {at_least: 2}}
    remedy: Fit a second valve.
    cases:
      one: {valve_count: 1, expect: fail}
      two: {valve_count: 2, expect: pass}
      three: {valve_count: 3, expect: pass}
      not known: {expect: unknown}

  # The 5 % above MARVS is the IGC Code's allowance, so it is not given here.
  - id: igf.set-pressure
    cause: set pressure
    title: Set pressure, as a share of MARVS
    source: {standard: IMO A.829(19), edition: "1995", clause: "1.7"}
    for_each: valve
    require: {set_pressure_pct: {at_most: 100}}
    remedy: Set the valve at or below MARVS.
    cases:
      below MARVS: {set_pressure_pct: 99, expect: pass}
      at MARVS: {set_pressure_pct: 100, expect: pass}
      above MARVS: {set_pressure_pct: 100.1, expect: fail}
      not given: {expect: unknown}

  # Only where the closed-valve test of A.829(19) would give a pass. Elsewhere its own rule is open already.
  - id: igf.back-pressure.unbalanced
    cause: back pressure
    title: Back pressure at an unbalanced valve, without the closed-valve test
    source: {clause: "6.7.3.2"}
    for_each: case
    when:
      valve_type: unbalanced
      back_pressure_pct: {given: true, above: 10, at_most: 12}
      any_closed_back_pressure_pct: {given: true, below: 10}
    require: {back_pressure_pct: {at_most: 10}}
    otherwise: [{status: review, reason: The approving body decides whether the closed-valve test counts for a fuel tank.}]
    remedy: Enlarge or insulate the discharge pipe, or fit a balanced or pilot-operated valve.
    typical: {valve_type: unbalanced, any_closed_back_pressure_pct: 9}
    cases:
      below the limit: {back_pressure_pct: 9, expect: not_applicable}
      at the limit: {back_pressure_pct: 10, expect: not_applicable}
      saved by the test alone: {back_pressure_pct: 12, expect: review}
      too high for the test: {back_pressure_pct: 13, expect: not_applicable}
      the test just missed: {back_pressure_pct: 11, any_closed_back_pressure_pct: 10, expect: not_applicable}
      the test missed: {back_pressure_pct: 11, any_closed_back_pressure_pct: 14, expect: not_applicable}
      not calculated: {expect: not_applicable}

  - id: igf.back-pressure.mixed.unbalanced
    cause: back pressure
    title: Back pressure at an unbalanced valve with different fuels on the mast, without the closed-valve test
    source: {clause: "6.7.3.2"}
    for_each: case
    when:
      valve_type: unbalanced
      mixed_back_pressure_pct: {given: true, above: 10, at_most: 12}
      mixed_any_closed_back_pressure_pct: {given: true, below: 10}
    require: {mixed_back_pressure_pct: {at_most: 10}}
    otherwise: [{status: review, reason: The approving body decides whether the closed-valve test counts for a fuel tank.}]
    remedy: Enlarge or insulate the discharge pipe, or fit a balanced or pilot-operated valve.
    typical: {valve_type: unbalanced, mixed_any_closed_back_pressure_pct: 9}
    cases:
      below the limit: {mixed_back_pressure_pct: 9, expect: not_applicable}
      at the limit: {mixed_back_pressure_pct: 10, expect: not_applicable}
      saved by the test alone: {mixed_back_pressure_pct: 12, expect: review}
      too high for the test: {mixed_back_pressure_pct: 13, expect: not_applicable}
      the test just missed: {mixed_back_pressure_pct: 11, mixed_any_closed_back_pressure_pct: 10, expect: not_applicable}
      the test missed: {mixed_back_pressure_pct: 11, mixed_any_closed_back_pressure_pct: 14, expect: not_applicable}
      not calculated: {expect: not_applicable}

  - id: igf.exit.deck
    cause: mast height
    title: Height of the vent exit above the weather deck
    source: {clause: "6.7.2"}
    for_each: exit
    require: {height_above_deck_m: {at_least: {greatest: [{quotient: [breadth_m, 3]}, 6]}}}
    otherwise: &lower-exit [{status: review, reason: The Administration may allow a lower exit by special consideration.}]
    remedy: Raise the vent mast, or have its height approved.
    cases:
      a narrow ship below 6 m: {breadth_m: 15, height_above_deck_m: 5.9, expect: review}
      a narrow ship at 6 m: {breadth_m: 15, height_above_deck_m: 6, expect: pass}
      below a third of the breadth: {breadth_m: 24, height_above_deck_m: 7.9, expect: review}
      higher: {breadth_m: 24, height_above_deck_m: 9, expect: pass}
      breadth not given: {height_above_deck_m: 12, expect: unknown}

  - id: igf.exit.working-area
    cause: mast height
    title: Height of the vent exit above walkways and working areas
    source: {clause: "6.7.2"}
    for_each: exit
    require: {height_above_working_area_m: {at_least: 6}}
    otherwise: *lower-exit
    remedy: Raise the vent mast, or have its height approved.
    cases:
      too low: {height_above_working_area_m: 5.99, expect: review}
      at the limit: {height_above_working_area_m: 6, expect: pass}
      higher: {height_above_working_area_m: 6.5, expect: pass}
      not given: {expect: unknown}

  - id: igf.exit.vertical
    title: Discharge straight upwards
    source: {clause: "6.7.2"}
    for_each: exit
    require: {vertical: true}
    otherwise: &normally [{status: review, reason: The Code asks this as the normal case. Only the Administration can allow another.}]
    remedy: Fit an exit that lets the gas leave straight upwards.
    cases:
      vertical: {vertical: true, expect: pass}
      sideways: {vertical: false, expect: review}
      not given: {expect: unknown}

  - id: igf.exit.air-intakes
    cause: air intakes
    title: Distance from the vent exit to intakes, openings and exhausts
    source: {clause: "6.7.2"}
    for_each: exit
    require: {distance_to_air_intakes_m: {at_least: 10}}
    otherwise: *normally
    remedy: Move the vent mast or the opening.
    cases:
      too near: {distance_to_air_intakes_m: 9.9, expect: review}
      at the limit: {distance_to_air_intakes_m: 10, expect: pass}
      further: {distance_to_air_intakes_m: 14, expect: pass}
      not given: {expect: unknown}

  # Fire factors

  - id: igf.fire-factor.conditions
    title: The tank is in a hold, and vacuum-insulated or shielded
    source: {clause: "6.7.3.1"}
    for_each: description
    if: {tank.location: hold, any: [{tank.vacuum_insulated: true}, {tank.fire_shielded: true}]}
    concludes: fire_factor_reducible
    cases:
      vacuum-insulated: {tank.location: hold, tank.vacuum_insulated: true, expect: true}
      shielded: {tank.location: hold, tank.fire_shielded: true, expect: true}
      on deck: {tank.location: deck, tank.vacuum_insulated: true, expect: false}
      not stated: {tank.location: hold, expect: unknown}

  - id: igf.fire-factor
    title: Fire factor against the tank's location
    source: {clause: "6.7.3.1"}
    for_each: description
    if:
      fire_factor: {below: unreduced_fire_factor}
      any: [{fire_factor_reducible: {given: false}}, {fire_factor_reducible: false}]
    field: fire_factor
    doubt: is {fire_factor}, but what the record says of the tank's location and insulation gives {unreduced_fire_factor}.
    slip: the record does not state the location, the insulation, or that the tank is vacuum-insulated or shielded.
    instead: {fire_factor: "{unreduced_fire_factor}"}
    typical: {unreduced_fire_factor: 0.5}
    cases:
      reduced with nothing stated: {fire_factor: 0.25, expect: true}
      reduced on deck: {fire_factor: 0.25, fire_factor_reducible: false, expect: true}
      reduced by right: {fire_factor: 0.25, fire_factor_reducible: true, expect: false}
      the same: {fire_factor: 0.5, expect: false}
      higher: {fire_factor: 1, expect: false}

  - id: igf.fire-factor.reduced
    title: Fire factor against the reduced one
    source: {clause: "6.7.3.1"}
    for_each: description
    if: {fire_factor_reducible: true, fire_factor: {below: reduced_fire_factor}}
    field: fire_factor
    doubt: is {fire_factor}, but even the reduced factor for this tank is {reduced_fire_factor}.
    slip: the factor of another tank, or insulation that the record does not state.
    instead: {fire_factor: "{reduced_fire_factor}"}
    typical: {fire_factor_reducible: true, reduced_fire_factor: 0.25}
    cases:
      lower: {fire_factor: 0.1, expect: true}
      the same: {fire_factor: 0.25, expect: false}
      higher: {fire_factor: 0.5, expect: false}
      not known: {expect: false}

  - id: igf.fire-factor.condition
    title: A reduced fire factor is used
    source: {clause: "6.7.3.1"}
    for_each: description
    if: {fire_factor_reducible: true, fire_factor: {below: unreduced_fire_factor}}
    condition: >-
      The reduced fire factor of {fire_factor} holds only while the vacuum insulation or the shielding of the hold is
      kept as recorded (IGF Code 6.7.3.1).
    typical: {fire_factor_reducible: true, unreduced_fire_factor: 0.2}
    cases:
      reduced: {fire_factor: 0.1, expect: true}
      not taken up: {fire_factor: 0.2, expect: false}
      higher: {fire_factor: 0.5, expect: false}
      not known: {expect: false}

  # Loading limits

  - id: igf.filling-limit
    title: Filling limit
    source: {clause: "6.8.1"}
    for_each: tank
    require: {filling_limit_pct: {at_most: 98}}
    remedy: Lower the filling limit. A fuel tank may have no higher one.
    cases:
      lower: {filling_limit_pct: 95, expect: pass}
      at the limit: {filling_limit_pct: 98, expect: pass}
      higher: {filling_limit_pct: 98.1, expect: fail}
      not given: {expect: unknown}

  - id: igf.loading.type-c
    title: The loading limit of type C cargo tanks, which fuel tanks do not have
    source: {clause: "6.8.1"}
    for_each: loading
    if: never
    concludes: type_c_permitted
    cases:
      even with an adequate vent system: {vent_system_adequate: true, expect: false}

  - id: igf.loading.special
    title: Loading limit by special consideration
    source: {clause: "6.8.2"}
    for_each: tank
    when: {tank.special_loading_limit: {given: true}}
    require: never
    otherwise:
      - when: {tank.special_loading_limit: {at_most: {least: [95, filling_limit_pct]}}}
        status: review
        reason: Only the Administration can allow it. Until this is accepted, the curve of 6.8.1 is used.
      - {status: fail, reason: "It may never be above 95 %, nor above the filling limit."}
    detail: The record asks for {tank.special_loading_limit}.
    has_fallback: true
    concludes: special_limit_accepted
    remedy: Have a limit of up to 95 % approved, or leave it out.
    typical: {filling_limit_pct: 98}
    cases:
      lower: {tank.special_loading_limit: 90, expect: review}
      the highest: {tank.special_loading_limit: 95, expect: review}
      higher: {tank.special_loading_limit: 95.1, expect: fail}
      above the filling limit: {tank.special_loading_limit: 95, filling_limit_pct: 94, expect: fail}
      none: {expect: not_applicable}

  - id: igf.loading.special.permitted
    title: The special limit is accepted, and the vent system is adequate
    source: {clause: "6.8.2"}
    for_each: loading
    if: {special_limit_accepted: true, vent_system_adequate: true}
    concludes: special_limit_permitted
    cases:
      both: {special_limit_accepted: true, vent_system_adequate: true, expect: true}
      not accepted: {special_limit_accepted: false, vent_system_adequate: true, expect: false}
      not adequate: {special_limit_accepted: true, vent_system_adequate: false, expect: false}
      none asked for: {vent_system_adequate: true, expect: unknown}
