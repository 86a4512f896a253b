format: 1
id: a829-mixes
title: Back pressure with unlike tanks on one mast
applies_to: vent-system
standard: IMO A.829(19)
edition: "1995"

rules:
  # A bound is no state of the ship, so it can hold back a pass but cannot fail it.
  - id: vent.back-pressure.settings
    cause: back pressure
    title: Back pressure with any mix of the tanks' settings
    source: {clause: "1.4, 2.9"}
    for_each: case
    when:
      settings_bounded: true
      # A case that fails needs no review. One that an approver could accept does, as an unsolved mix may be worse.
      any:
        - {valve_type: unbalanced, back_pressure_pct: {at_most: 20}}
        - {valve_type: balanced, back_pressure_pct: {at_most: &balanced-limit {fact: maker_limit_pct, default: 30}}}
        - {valve_type: pilot, back_pressure_pct: {at_most: &pilot-limit {fact: maker_limit_pct, default: 50}}}
        - integrated_method: true
    require:
      any:
        - {valve_type: balanced, any_settings_back_pressure_pct: {at_most: *balanced-limit}}
        - {valve_type: pilot, any_settings_back_pressure_pct: {at_most: *pilot-limit}}
        - valve_type: unbalanced
          any_settings_back_pressure_pct:
            at_most: &unbalanced-limit
              least:
                - 10
                - &maker-cap {fact: maker_limit_pct, default: 12}
                - &set-cap {product: [{fact: set_pressure_pct, default: 100}, 0.12]}
        - valve_type: unbalanced
          any_settings_back_pressure_pct: {at_most: {least: [12, *maker-cap, *set-cap]}}
          any_closed_back_pressure_pct: {below: 10}
    otherwise:
      - status: review
        reason: >-
          The tanks on this mast have too many mixes of settings to solve each, and the bound that covers them all is
          past the valve's limit.
    remedy: Enlarge or insulate the discharge pipe, or leave out settings that the ship does not use.
    typical: {settings_bounded: true, integrated_method: false, valve_type: pilot, back_pressure_pct: 9, any_closed_back_pressure_pct: 15}
    cases:
      pilot below: {any_settings_back_pressure_pct: 49, expect: pass}
      pilot at the limit: {back_pressure_pct: 50, any_settings_back_pressure_pct: 50, expect: pass}
      pilot above: {any_settings_back_pressure_pct: 50.1, expect: review}
      a failed pilot needs no review: {back_pressure_pct: 51, any_settings_back_pressure_pct: 52, expect: not_applicable}
      balanced below: {valve_type: balanced, any_settings_back_pressure_pct: 29, expect: pass}
      balanced at the limit: {valve_type: balanced, back_pressure_pct: 30, any_settings_back_pressure_pct: 30, expect: pass}
      balanced above: {valve_type: balanced, any_settings_back_pressure_pct: 30.1, expect: review}
      unbalanced below: {valve_type: unbalanced, any_settings_back_pressure_pct: 9.5, expect: pass}
      unbalanced at the limit: {valve_type: unbalanced, any_settings_back_pressure_pct: 10, expect: pass}
      unbalanced above: {valve_type: unbalanced, any_settings_back_pressure_pct: 10.1, expect: review}
      saved by the closed-valve test: {valve_type: unbalanced, back_pressure_pct: 12, any_settings_back_pressure_pct: 12, any_closed_back_pressure_pct: 9, expect: pass}
      on the limit of that test: {valve_type: unbalanced, any_settings_back_pressure_pct: 11, any_closed_back_pressure_pct: 10, expect: review}
      above the cap: {valve_type: unbalanced, any_settings_back_pressure_pct: 12.1, any_closed_back_pressure_pct: 9, expect: review}
      at the end of the range of 2.10: {valve_type: unbalanced, back_pressure_pct: 20, any_settings_back_pressure_pct: 21, expect: review}
      beyond that range: {valve_type: unbalanced, back_pressure_pct: 20.1, any_settings_back_pressure_pct: 21, expect: not_applicable}
      the integrated procedure may excuse a solved mix: {integrated_method: true, back_pressure_pct: 51, any_settings_back_pressure_pct: 52, expect: review}
      the maker allows less: {valve_type: unbalanced, any_settings_back_pressure_pct: 9.5, maker_limit_pct: 9, expect: review}
      set below MARVS: {valve_type: unbalanced, any_settings_back_pressure_pct: 9.7, set_pressure_pct: 80, expect: review}
      not calculated: {expect: unknown}
      every mix was solved: {settings_bounded: false, expect: not_applicable}

  # The closed-valve test is not bounded, so it earns an unbalanced valve nothing here.
  - id: vent.back-pressure.mixed.bound
    cause: back pressure
    title: Back pressure with any mix of the tanks' cargoes
    source: {clause: "1.4, 2.9"}
    for_each: case
    when:
      mixes_bounded: true
      any:
        - {valve_type: unbalanced, highest_solved_back_pressure_pct: {at_most: 20}}
        - {valve_type: balanced, highest_solved_back_pressure_pct: {at_most: *balanced-limit}}
        - {valve_type: pilot, highest_solved_back_pressure_pct: {at_most: *pilot-limit}}
        - integrated_method: true
    require:
      any:
        - {valve_type: balanced, mixed_back_pressure_bound_pct: {at_most: *balanced-limit}}
        - {valve_type: pilot, mixed_back_pressure_bound_pct: {at_most: *pilot-limit}}
        - {valve_type: unbalanced, mixed_back_pressure_bound_pct: {at_most: *unbalanced-limit}}
    otherwise:
      - status: review
        reason: >-
          The tanks on this mast have too many mixes of cargoes to solve each, and the bound that covers them all is
          past the valve's limit.
    remedy: Enlarge or insulate the discharge pipe, or leave out cargoes and settings that the ship does not use.
    typical: {mixes_bounded: true, integrated_method: false, valve_type: pilot, highest_solved_back_pressure_pct: 9}
    cases:
      pilot below: {mixed_back_pressure_bound_pct: 49, expect: pass}
      pilot at the limit: {highest_solved_back_pressure_pct: 50, mixed_back_pressure_bound_pct: 50, expect: pass}
      pilot above: {mixed_back_pressure_bound_pct: 50.1, expect: review}
      a failed pilot needs no review: {highest_solved_back_pressure_pct: 51, mixed_back_pressure_bound_pct: 52, expect: not_applicable}
      the integrated procedure may excuse a solved mix:
        {integrated_method: true, highest_solved_back_pressure_pct: 51, mixed_back_pressure_bound_pct: 52, expect: review}
      balanced below: {valve_type: balanced, mixed_back_pressure_bound_pct: 29, expect: pass}
      balanced at the limit: {valve_type: balanced, highest_solved_back_pressure_pct: 30, mixed_back_pressure_bound_pct: 30, expect: pass}
      balanced above: {valve_type: balanced, mixed_back_pressure_bound_pct: 30.1, expect: review}
      unbalanced below: {valve_type: unbalanced, mixed_back_pressure_bound_pct: 9.5, expect: pass}
      unbalanced at the limit: {valve_type: unbalanced, mixed_back_pressure_bound_pct: 10, expect: pass}
      unbalanced above: {valve_type: unbalanced, mixed_back_pressure_bound_pct: 10.1, expect: review}
      at the end of the range of 2.10: {valve_type: unbalanced, highest_solved_back_pressure_pct: 20, mixed_back_pressure_bound_pct: 21, expect: review}
      the maker allows less: {valve_type: unbalanced, mixed_back_pressure_bound_pct: 9.5, maker_limit_pct: 9, expect: review}
      set below MARVS: {valve_type: unbalanced, mixed_back_pressure_bound_pct: 9.7, set_pressure_pct: 80, expect: review}
      not calculated: {expect: unknown}
      every mix was solved: {mixes_bounded: false, expect: not_applicable}

  # As vent.note.near-choking. A shorter cargo list gives less flow, and so less pressure downstream of a section.
  - id: vent.back-pressure.mixed.near-choking
    cause: back pressure
    title: A pass with different cargoes that shorter pipes would not give
    source: {clause: "1.6, 2.7"}
    for_each: case
    when:
      mixes_bounded: false
      valve_type: {given: true}
      mixed_back_pressure_bound_pct: {given: true}
      any:
        - {valve_type: unbalanced, highest_solved_back_pressure_pct: {at_most: 10}, mixed_back_pressure_bound_pct: {above: 10}}
        - {valve_type: balanced, highest_solved_back_pressure_pct: {at_most: *balanced-limit}, mixed_back_pressure_bound_pct: {above: *balanced-limit}}
        - {valve_type: pilot, highest_solved_back_pressure_pct: {at_most: *pilot-limit}, mixed_back_pressure_bound_pct: {above: *pilot-limit}}
    require: never
    otherwise:
      - status: review
        reason: >-
          A section is close to choking, where equation (5) is coarse. The back pressure is within its limit, but with
          less resistance downstream the procedure gives more than the limit.
    remedy: Enlarge the section that is close to choking, or have the case checked by a more exact method.
    typical: {mixes_bounded: false, valve_type: pilot}
    cases:
      well within: {highest_solved_back_pressure_pct: 8, mixed_back_pressure_bound_pct: 9, expect: not_applicable}
      pilot at the limit: {highest_solved_back_pressure_pct: 50, mixed_back_pressure_bound_pct: 50, expect: not_applicable}
      pilot above: {highest_solved_back_pressure_pct: 49, mixed_back_pressure_bound_pct: 51, expect: review}
      a failed pilot needs no review: {highest_solved_back_pressure_pct: 51, mixed_back_pressure_bound_pct: 52, expect: not_applicable}
      balanced at the limit: {valve_type: balanced, highest_solved_back_pressure_pct: 30, mixed_back_pressure_bound_pct: 30, expect: not_applicable}
      balanced above: {valve_type: balanced, highest_solved_back_pressure_pct: 29, mixed_back_pressure_bound_pct: 31, expect: review}
      unbalanced at the limit: {valve_type: unbalanced, highest_solved_back_pressure_pct: 10, mixed_back_pressure_bound_pct: 10, expect: not_applicable}
      unbalanced above: {valve_type: unbalanced, highest_solved_back_pressure_pct: 9, mixed_back_pressure_bound_pct: 11, expect: review}
      one cargo: {expect: not_applicable}

  # Different cargoes on one mast are held to the limits of a829.yaml.
  - id: vent.back-pressure.mixed.balanced
    cause: back pressure
    title: Back pressure at a balanced valve, with different cargoes on the mast
    headline: true
    source: {clause: "1.4.2, 2.9"}
    for_each: case
    when: {cargoes_mixed: true, valve_type: balanced, two_phase_left_to_review: {given: false}}
    provided: {method_holds: true}
    require: {mixed_back_pressure_pct: {at_most: *balanced-limit}}
    otherwise:
      - when:
          mixed_back_pressure_pct: {above: *balanced-limit}
          integrated_mixed_back_pressure_pct: {given: true, at_most: *balanced-limit}
        status: review
        reason: &disagree >-
          The integrated procedure is within the limit. The standard names no such procedure, so the approving body
          decides (1.6).
    remedy: Enlarge or insulate the discharge pipe, or fit a pilot-operated valve.
    typical: {cargoes_mixed: true, valve_type: balanced, method_holds: true}
    cases:
      below the limit: {mixed_back_pressure_pct: 29.9, expect: pass}
      at the limit: {mixed_back_pressure_pct: 30, expect: pass}
      above the limit: {mixed_back_pressure_pct: 30.01, expect: fail}
      the maker allows less: {mixed_back_pressure_pct: 25, maker_limit_pct: 20, expect: fail}
      integrated below: {mixed_back_pressure_pct: 31, integrated_mixed_back_pressure_pct: 29, expect: review}
      integrated at the limit: {mixed_back_pressure_pct: 31, integrated_mixed_back_pressure_pct: 30, expect: review}
      integrated above: {mixed_back_pressure_pct: 31, integrated_mixed_back_pressure_pct: 30.1, expect: fail}
      not solved: {expect: unknown}
      one cargo: {cargoes_mixed: false, expect: not_applicable}

  - id: vent.back-pressure.mixed.pilot
    cause: back pressure
    title: Back pressure at a pilot-operated valve, with different cargoes on the mast
    headline: true
    source: {clause: "1.4.2, 2.9"}
    for_each: case
    when: {cargoes_mixed: true, valve_type: pilot, two_phase_left_to_review: {given: false}}
    provided: {method_holds: true}
    require: {mixed_back_pressure_pct: {at_most: *pilot-limit}}
    otherwise:
      - when:
          mixed_back_pressure_pct: {above: *pilot-limit}
          integrated_mixed_back_pressure_pct: {given: true, at_most: *pilot-limit}
        status: review
        reason: *disagree
    remedy: Enlarge or insulate the discharge pipe.
    typical: {cargoes_mixed: true, valve_type: pilot, method_holds: true}
    cases:
      below the limit: {mixed_back_pressure_pct: 49.9, expect: pass}
      at the limit: {mixed_back_pressure_pct: 50, expect: pass}
      above the limit: {mixed_back_pressure_pct: 50.01, expect: fail}
      the maker allows less: {mixed_back_pressure_pct: 45, maker_limit_pct: 40, expect: fail}
      integrated below: {mixed_back_pressure_pct: 51, integrated_mixed_back_pressure_pct: 49, expect: review}
      integrated at the limit: {mixed_back_pressure_pct: 51, integrated_mixed_back_pressure_pct: 50, expect: review}
      integrated above: {mixed_back_pressure_pct: 51, integrated_mixed_back_pressure_pct: 50.1, expect: fail}
      not solved: {expect: unknown}
      one cargo: {cargoes_mixed: false, expect: not_applicable}

  - id: vent.back-pressure.mixed.unbalanced
    cause: back pressure
    title: Back pressure at an unbalanced valve, with different cargoes on the mast
    headline: true
    source: {clause: "1.4.1, 2.9, 2.10, Annex 1, 8.2.16"}
    for_each: case
    when: {cargoes_mixed: true, valve_type: unbalanced, two_phase_left_to_review: {given: false}}
    provided: {method_holds: true}
    require: {mixed_back_pressure_pct: {at_most: 10}}
    otherwise:
      - when:
          mixed_back_pressure_pct: {above: 10}
          integrated_mixed_back_pressure_pct: {given: true, at_most: 10}
          any: [{mixed_back_pressure_pct: {above: 20}}, {mixed_closed_back_pressure_pct: {at_least: 10}}]
        status: review
        reason: *disagree
      - when: {mixed_back_pressure_pct: {above: 20}}
        status: fail
        reason: It is beyond the range in which the closed-valve test of 2.10 may be tried.
      - when: {mixed_closed_back_pressure_pct: {at_least: 10}}
        status: fail
        reason: The closed-valve test of 2.10 fails at the closed valve.
      - when: {mixed_back_pressure_pct: {at_most: 12}, mixed_any_closed_back_pressure_pct: {below: 10}}
        status: pass
        reason: The closed-valve test of 2.10 is met at every valve, whichever one is closed.
      - status: review
        reason: >-
          The closed-valve test of 2.10 is met at the closed valve. But it is not met at a discharging one or with
          another valve closed, or the cap of Annex 1, 8.2.16 is passed. The approving body decides.
    remedy: Enlarge or insulate the discharge pipe, or fit a balanced or pilot-operated valve.
    typical: {cargoes_mixed: true, valve_type: unbalanced, method_holds: true, mixed_back_pressure_pct: 11,
              mixed_closed_back_pressure_pct: 5, mixed_any_closed_back_pressure_pct: 9}
    cases:
      below the limit: {mixed_back_pressure_pct: 9.99, mixed_closed_back_pressure_pct: 30, expect: pass}
      at the limit: {mixed_back_pressure_pct: 10, mixed_closed_back_pressure_pct: null, expect: pass}
      saved by the test: {expect: pass}
      at the cap of 8.2.16: {mixed_back_pressure_pct: 12, expect: pass}
      above the cap: {mixed_back_pressure_pct: 12.01, expect: review}
      at the end of the range: {mixed_back_pressure_pct: 20, expect: review}
      beyond the range: {mixed_back_pressure_pct: 20.01, expect: fail}
      10 % at the closed valve: {mixed_closed_back_pressure_pct: 10, expect: fail}
      more at the closed valve: {mixed_closed_back_pressure_pct: 14, expect: fail}
      10 % at another valve: {mixed_any_closed_back_pressure_pct: 10, expect: review}
      more at another valve: {mixed_any_closed_back_pressure_pct: 40, expect: review}
      integrated below: {mixed_closed_back_pressure_pct: 14, integrated_mixed_back_pressure_pct: 9, expect: review}
      integrated at the limit: {mixed_closed_back_pressure_pct: 14, integrated_mixed_back_pressure_pct: 10, expect: review}
      integrated above: {mixed_closed_back_pressure_pct: 14, integrated_mixed_back_pressure_pct: 10.1, expect: fail}
      not solved: {mixed_back_pressure_pct: null, expect: unknown}
      one cargo: {cargoes_mixed: false, expect: not_applicable}

  - id: vent.back-pressure.mixed.set
    cause: back pressure
    title: Back pressure at a valve set below MARVS, with different cargoes on the mast
    source: {clause: "Annex 1, 8.2.16"}
    for_each: case
    when: {cargoes_mixed: true, valve_type: unbalanced, set_pressure_pct: {below: 100}, two_phase_left_to_review: {given: false}}
    provided: {method_holds: true}
    require: {mixed_back_pressure_pct: {at_most: *set-cap}}
    otherwise: [{status: review, reason: "The valve is set below MARVS, so it relieves at a lower inlet pressure."}]
    remedy: Enlarge the discharge pipe, or set the valve at MARVS.
    typical: {cargoes_mixed: true, valve_type: unbalanced, method_holds: true, set_pressure_pct: 75}
    cases:
      below the cap: {mixed_back_pressure_pct: 8.9, expect: pass}
      at the cap: {mixed_back_pressure_pct: 9, expect: pass}
      above the cap: {mixed_back_pressure_pct: 9.1, expect: review}
      set at MARVS: {set_pressure_pct: 100, expect: not_applicable}
      set above MARVS: {set_pressure_pct: 103, expect: not_applicable}
      not solved: {expect: unknown}

  - id: vent.back-pressure.mixed.maker
    cause: back pressure
    title: Back pressure within the maker's limit for an unbalanced valve, with different cargoes on the mast
    source: {clause: "1.4.1"}
    for_each: case
    when: {cargoes_mixed: true, valve_type: unbalanced, maker_limit_pct: {given: true}, two_phase_left_to_review: {given: false}}
    provided: {method_holds: true}
    require: {mixed_back_pressure_pct: {at_most: maker_limit_pct}}
    otherwise:
      - when: {integrated_mixed_back_pressure_pct: {given: true, at_most: maker_limit_pct}}
        status: review
        reason: *disagree
    remedy: Enlarge the discharge pipe, or fit a balanced or pilot-operated valve.
    typical: {cargoes_mixed: true, valve_type: unbalanced, maker_limit_pct: 8, method_holds: true}
    cases:
      below: {mixed_back_pressure_pct: 7, expect: pass}
      at: {mixed_back_pressure_pct: 8, expect: pass}
      above: {mixed_back_pressure_pct: 8.1, expect: fail}
      integrated below: {mixed_back_pressure_pct: 9, integrated_mixed_back_pressure_pct: 7, expect: review}
      integrated at the limit: {mixed_back_pressure_pct: 9, integrated_mixed_back_pressure_pct: 8, expect: review}
      integrated above: {mixed_back_pressure_pct: 9, integrated_mixed_back_pressure_pct: 8.1, expect: fail}
      not solved: {expect: unknown}
      no figure from the maker: {maker_limit_pct: null, expect: not_applicable}
