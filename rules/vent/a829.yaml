format: 1
id: a829
title: Adequacy of type C tank vent systems
applies_to: vent-system
standard: IMO A.829(19)
edition: "1995"

conclusions:
  method_holds: {description: The standard's simplified procedures cover this cargo at this setting.}

conditions:
  - text: Valid only for the tanks, valves, settings, products and piping recorded. Any change calls for a new assessment.
    source: {clause: "2.1, 2.2"}
  - text: Keep this certificate on board with the list of loading limits, which the Administration must approve.
    source: {clause: "Annex 1, 8.2.18, 15.2"}
  - text: MARVS is within the tank's design pressure. Vent exits are unobstructed, and keep out water and snow.
    source: {clause: "Annex 1, 8.2.3, 8.2.9"}

quantities:
  - name: required_blowdown_pct
    description: Least blowdown for stable operation, as a share of MARVS.
    source: {clause: "1.3.2"}
    for_each: case
    formula: {sum: [rated_inlet_loss_pct, &blowdown-allowance 2]}
  - name: highest_closing_pressure_barg
    description: Highest closing pressure, unless a pilot senses remotely.
    source: {clause: "1.3.2"}
    for_each: case
    formula:
      difference:
        - {fact: set_pressure_barg, default: marvs_barg}
        - {product: [required_blowdown_pct, marvs_barg, 0.01]}

rules:
  - id: vent.method
    title: Boiling range within the method
    source: {clause: "1.6, 2.2"}
    for_each: case
    require: {boiling_range_k: {at_most: 100}}
    otherwise: [{status: unknown, reason: The method does not hold for so wide a boiling range.}]
    concludes: method_holds
    remedy: &more-exact Have this case assessed by a more exact two-phase method, or take the cargo off the list.
    cases:
      a pure cargo: {boiling_range_k: 0, expect: pass}
      at the limit: {boiling_range_k: 100, expect: pass}
      too wide: {boiling_range_k: 100.1, expect: unknown}
      no properties: {expect: unknown}

  - id: vent.method.vent-line
    title: States in the discharge pipe within the method
    source: {clause: "1.6"}
    for_each: case
    when: {vent_line_outside_method: true}
    require: {back_pressure_pct: {given: true}}
    otherwise: [{status: unknown, reason: "The cargo freezes in the pipe, or leaves the range of its property data."}]
    remedy: *more-exact
    cases:
      within the method: {vent_line_outside_method: false, expect: not_applicable}
      beyond its table: {vent_line_outside_method: true, expect: unknown}
      solved all the same: {vent_line_outside_method: true, back_pressure_pct: 12, expect: pass}
      not known: {expect: unknown}

  - id: vent.capacity
    title: Installed relief capacity
    headline: true
    source: {clause: "1.2, 2.2"}
    for_each: tank
    require: {installed_capacity_m3_s: {at_least: code_capacity_m3_s}, every_cargo_sized: true}
    detail: The governing product is {governing_cargo}.
    remedy: Fit more or larger valves, insulate the tank, or take the governing cargo off the list.
    typical: {code_capacity_m3_s: 7.71, every_cargo_sized: true}
    cases:
      too little: {installed_capacity_m3_s: 7.7, expect: fail}
      just enough: {installed_capacity_m3_s: 7.71, expect: pass}
      Annex 2: {installed_capacity_m3_s: 20.52, expect: pass}
      no valve: {installed_capacity_m3_s: 0, expect: fail}
      one cargo not sized: {installed_capacity_m3_s: 20.52, every_cargo_sized: null, expect: unknown}
      too little even so: {installed_capacity_m3_s: 7, every_cargo_sized: null, expect: fail}

  - id: vent.inlet-loss
    cause: inlet loss
    title: Inlet loss at Code vapour flow
    headline: true
    source: {clause: "1.3.1"}
    for_each: case
    when: {cargo_carried: true}
    provided: {method_holds: true}
    require: {inlet_loss_pct: {at_most: 3}}
    otherwise:
      - when: {valve_type: pilot, remote_sensing: true}
        status: review
        reason: A pilot that senses remotely can tolerate more; the approving body decides.
    remedy: Widen or shorten the inlet pipe, round its entry, or fit a pilot valve with remote sensing.
    typical: {cargo_carried: true, method_holds: true, valve_type: pilot, remote_sensing: false}
    cases:
      below the limit: {inlet_loss_pct: 2.99, expect: pass}
      at the limit: {inlet_loss_pct: 3, expect: pass}
      above the limit: {inlet_loss_pct: 3.004, expect: fail}
      remote sensing: {inlet_loss_pct: 3.004, remote_sensing: true, expect: review}
      only a pilot can sense remotely: {inlet_loss_pct: 4, valve_type: balanced, remote_sensing: true, expect: fail}
      not calculated: {expect: unknown}
      outside the method: {inlet_loss_pct: 1, method_holds: null, expect: unknown}
      a neighbour's cargo: {cargo_carried: false, expect: not_applicable}

  - id: vent.blowdown
    cause: blowdown
    title: Blowdown
    headline: true
    source: {clause: "1.3.2"}
    for_each: case
    when: {cargo_carried: true, any: [{valve_type: {is_not: pilot}}, {remote_sensing: false}]}
    provided: {method_holds: true}
    require: {blowdown_pct: {at_least: required_blowdown_pct}}
    remedy: Increase the blowdown, or reduce the inlet loss.
    typical: {cargo_carried: true, method_holds: true, valve_type: balanced, remote_sensing: false, required_blowdown_pct: 6.27}
    cases:
      too little: {blowdown_pct: 6.26, expect: fail}
      just enough: {blowdown_pct: 6.27, expect: pass}
      more: {blowdown_pct: 7, expect: pass}
      not given: {expect: unknown}
      remote sensing: {valve_type: pilot, remote_sensing: true, expect: not_applicable}

  - id: vent.blowdown.remote
    cause: blowdown
    title: Blowdown of a pilot valve with remote sensing
    headline: true
    source: {clause: "1.3.2"}
    for_each: case
    when: {cargo_carried: true, valve_type: pilot, remote_sensing: true}
    provided: {method_holds: true}
    require: {blowdown_pct: {at_least: required_blowdown_pct}}
    otherwise:
      - when: {blowdown_pct: {at_least: *blowdown-allowance}}
        status: review
        reason: >-
          Remote sensing may make up for the inlet loss, but Annex 2 asks the full blowdown of just such valves.
          The approving body decides.
    remedy: Increase the blowdown, or reduce the inlet loss.
    typical: {cargo_carried: true, method_holds: true, valve_type: pilot, remote_sensing: true, required_blowdown_pct: 6.27}
    cases:
      too little: {blowdown_pct: 1.99, expect: fail}
      the allowance alone: {blowdown_pct: 2, expect: review}
      short of the inlet loss: {blowdown_pct: 6.26, expect: review}
      just enough: {blowdown_pct: 6.27, expect: pass}
      more: {blowdown_pct: 7, expect: pass}
      not given: {expect: unknown}
      senses at its inlet: {remote_sensing: false, expect: not_applicable}

  - id: vent.back-pressure.balanced
    cause: back pressure
    title: Built-up back pressure at a balanced valve
    headline: true
    source: {clause: "1.4.2, 2.9"}
    for_each: case
    when: {valve_type: balanced, two_phase_left_to_review: {given: false}}
    provided: {method_holds: true}
    require: {back_pressure_pct: {at_most: &balanced-limit {fact: maker_limit_pct, default: 30}}}
    otherwise:
      - when:
          back_pressure_pct: {above: *balanced-limit}
          integrated_back_pressure_pct: {given: true, at_most: *balanced-limit}
        status: review
        reason: &disagree >-
          The integrated procedure is within the limit. The standard names no such procedure, so the approving body
          decides (1.6).
    remedy: Enlarge or insulate the discharge pipe, or fit a pilot-operated valve.
    typical: {valve_type: balanced, method_holds: true}
    cases:
      below the limit: {back_pressure_pct: 29.9, expect: pass}
      at the limit: {back_pressure_pct: 30, expect: pass}
      above the limit: {back_pressure_pct: 30.01, expect: fail}
      integrated below: {back_pressure_pct: 31, integrated_back_pressure_pct: 29, expect: review}
      integrated at the limit: {back_pressure_pct: 31, integrated_back_pressure_pct: 30, expect: review}
      integrated above: {back_pressure_pct: 31, integrated_back_pressure_pct: 30.1, expect: fail}
      the maker allows more: {back_pressure_pct: 35, maker_limit_pct: 40, expect: pass}
      the maker allows less: {back_pressure_pct: 25, maker_limit_pct: 20, expect: fail}
      type not given: {back_pressure_pct: 5, valve_type: null, expect: unknown}
      another type: {valve_type: pilot, expect: not_applicable}

  - id: vent.back-pressure.pilot
    cause: back pressure
    title: Built-up back pressure at a pilot-operated valve
    headline: true
    source: {clause: "1.4.2, 2.9"}
    for_each: case
    when: {valve_type: pilot, two_phase_left_to_review: {given: false}}
    provided: {method_holds: true}
    require: {back_pressure_pct: {at_most: &pilot-limit {fact: maker_limit_pct, default: 50}}}
    otherwise:
      - when:
          back_pressure_pct: {above: *pilot-limit}
          integrated_back_pressure_pct: {given: true, at_most: *pilot-limit}
        status: review
        reason: *disagree
    remedy: Enlarge or insulate the discharge pipe.
    typical: {valve_type: pilot, method_holds: true}
    cases:
      Annex 2: {back_pressure_pct: 12.7, expect: pass}
      at the limit: {back_pressure_pct: 50, expect: pass}
      above the limit: {back_pressure_pct: 50.01, expect: fail}
      integrated below: {back_pressure_pct: 51, integrated_back_pressure_pct: 49, expect: review}
      integrated at the limit: {back_pressure_pct: 51, integrated_back_pressure_pct: 50, expect: review}
      integrated above: {back_pressure_pct: 51, integrated_back_pressure_pct: 50.1, expect: fail}
      the maker allows less: {back_pressure_pct: 45, maker_limit_pct: 40, expect: fail}
      not calculated: {expect: unknown}
      another type: {valve_type: balanced, expect: not_applicable}

  # 2.10 does not say where its 10 % is read, so a pass needs it at every valve, whichever one is closed.
  # Annex 1, 8.2.16 caps the back pressure at 10 % of the valve's inlet gauge pressure, which is 12 % of MARVS.
  - id: vent.back-pressure.unbalanced
    cause: back pressure
    title: Built-up back pressure at an unbalanced valve
    headline: true
    source: {clause: "1.4.1, 2.9, 2.10, Annex 1, 8.2.16"}
    for_each: case
    when: {valve_type: unbalanced, two_phase_left_to_review: {given: false}}
    provided: {method_holds: true}
    require: {back_pressure_pct: {at_most: &unbalanced-limit 10}}
    otherwise:
      - when:
          back_pressure_pct: {above: *unbalanced-limit}
          integrated_back_pressure_pct: {given: true, at_most: *unbalanced-limit}
          any: [{back_pressure_pct: {above: 20}}, {closed_back_pressure_pct: {at_least: 10}}]
        status: review
        reason: *disagree
      - when: {back_pressure_pct: {above: 20}}
        status: fail
        reason: It is beyond the range in which the closed-valve test of 2.10 may be tried.
      - when: {closed_back_pressure_pct: {at_least: 10}}
        status: fail
        reason: The closed-valve test of 2.10 fails at the closed valve.
      - when:
          back_pressure_pct: {at_most: 12}
          any_closed_back_pressure_pct: {below: 10}
          discharging_valves: {at_least: 1}
        status: pass
        reason: The closed-valve test of 2.10 is met at every valve, whichever one is closed.
      - status: review
        reason: >-
          The closed-valve test of 2.10 is met at the closed valve. But it is not met at a discharging one or with
          another valve closed, no other valve shares the mast, or the cap of Annex 1, 8.2.16 is passed.
          The approving body decides.
    remedy: Enlarge or insulate the discharge pipe, or fit a balanced or pilot-operated valve.
    typical: {valve_type: unbalanced, method_holds: true, back_pressure_pct: 11, closed_back_pressure_pct: 5,
              any_closed_back_pressure_pct: 9, discharging_valves: 3}
    cases:
      below the limit: {back_pressure_pct: 9.99, closed_back_pressure_pct: 30, expect: pass}
      at the limit: {back_pressure_pct: 10, closed_back_pressure_pct: null, expect: pass}
      saved by the test: {expect: pass}
      saved with one other valve: {discharging_valves: 1, expect: pass}
      at the cap of 8.2.16: {back_pressure_pct: 12, expect: pass}
      above the cap: {back_pressure_pct: 12.01, expect: review}
      at the end of the range: {back_pressure_pct: 20, expect: review}
      beyond the range: {back_pressure_pct: 20.01, expect: fail}
      10 % at the closed valve: {closed_back_pressure_pct: 10, expect: fail}
      more at the closed valve: {closed_back_pressure_pct: 14, expect: fail}
      integrated below: {closed_back_pressure_pct: 14, integrated_back_pressure_pct: 9, expect: review}
      integrated at the limit: {closed_back_pressure_pct: 14, integrated_back_pressure_pct: 10, expect: review}
      integrated above: {closed_back_pressure_pct: 14, integrated_back_pressure_pct: 10.1, expect: fail}
      10 % at another valve: {any_closed_back_pressure_pct: 10, expect: review}
      more at another valve: {any_closed_back_pressure_pct: 40, expect: review}
      alone on its mast: {discharging_valves: 0, any_closed_back_pressure_pct: 0, expect: review}
      test not calculated: {closed_back_pressure_pct: null, expect: unknown}
      another type: {valve_type: pilot, expect: not_applicable}

  # A valve relieves at 1.2 times its set pressure, of which Annex 1, 8.2.16 allows a tenth.
  - id: vent.back-pressure.set
    cause: back pressure
    title: Back pressure as a share of the set pressure
    source: {clause: "Annex 1, 8.2.16"}
    for_each: case
    when: {valve_type: unbalanced, set_pressure_pct: {below: 100}, two_phase_left_to_review: {given: false}}
    provided: {method_holds: true}
    require: {back_pressure_of_set_pct: {at_most: 12}}
    otherwise: [{status: review, reason: "The valve is set below MARVS, so it relieves at a lower inlet pressure."}]
    remedy: Enlarge the discharge pipe, or set the valve at MARVS.
    typical: {valve_type: unbalanced, method_holds: true, set_pressure_pct: 80}
    cases:
      below the cap: {back_pressure_of_set_pct: 11.9, expect: pass}
      at the cap: {back_pressure_of_set_pct: 12, expect: pass}
      above the cap: {back_pressure_of_set_pct: 12.1, expect: review}
      set at MARVS: {set_pressure_pct: 100, expect: not_applicable}
      set above MARVS: {set_pressure_pct: 103, expect: not_applicable}
      not calculated: {expect: unknown}

  # A maker's figure cannot raise the limit of an unbalanced valve, but it can lower it.
  - id: vent.back-pressure.maker
    cause: back pressure
    title: Back pressure within the maker's limit for an unbalanced valve
    source: {clause: "1.4.1"}
    for_each: case
    when: {valve_type: unbalanced, maker_limit_pct: {given: true}, two_phase_left_to_review: {given: false}}
    provided: {method_holds: true}
    require: {back_pressure_pct: {at_most: maker_limit_pct}}
    otherwise:
      - when: {integrated_back_pressure_pct: {given: true, at_most: maker_limit_pct}}
        status: review
        reason: *disagree
    remedy: Enlarge the discharge pipe, or fit a balanced or pilot-operated valve.
    typical: {valve_type: unbalanced, maker_limit_pct: 8, method_holds: true}
    cases:
      below: {back_pressure_pct: 7, expect: pass}
      at: {back_pressure_pct: 8, expect: pass}
      above: {back_pressure_pct: 8.1, expect: fail}
      integrated below: {back_pressure_pct: 9, integrated_back_pressure_pct: 7, expect: review}
      integrated at the limit: {back_pressure_pct: 9, integrated_back_pressure_pct: 8, expect: review}
      integrated above: {back_pressure_pct: 9, integrated_back_pressure_pct: 8.1, expect: fail}
      not calculated: {expect: unknown}
      no figure from the maker: {maker_limit_pct: null, expect: not_applicable}

  - id: vent.back-pressure.tank-pressure
    cause: back pressure
    title: Back pressure below the tank's pressure
    source: {clause: "2, 2.9"}
    for_each: case
    when: {back_pressure_bara: {at_least: relieving_pressure_bara}, two_phase_left_to_review: {given: false}}
    provided: {method_holds: true}
    require: {back_pressure_bara: {below: relieving_pressure_bara}}
    otherwise: [{status: fail, reason: The vent cannot pass the Code flow at all.}]
    remedy: Enlarge the discharge pipe.
    typical: {relieving_pressure_bara: 14.2, method_holds: true}
    cases:
      below: {back_pressure_bara: 14.1, expect: not_applicable}
      reaches it: {back_pressure_bara: 14.2, expect: fail}
      above: {back_pressure_bara: 18, expect: fail}
      not calculated: {expect: unknown}

  - id: vent.default.kw
    title: No discharge coefficient on water
    source: {clause: "3, equation (3)"}
    for_each: valve
    if: {valve.kw: {given: false}, valve.kd: {given: true}}
    field: kw
    condition: The discharge coefficient on water is at most 0.8 times that on air.
    cases:
      only on air: {valve.kd: 0.88, expect: true}
      on water too: {valve.kd: 0.88, valve.kw: 0.7, expect: false}

  - id: vent.note.two-phase-inlet
    title: A two-phase inlet loss above its vapour loss
    source: {clause: "2.4"}
    for_each: case
    if:
      any:
        - two_phase_inlet_loss_pct: {above: inlet_loss_pct}
        - rated_two_phase_inlet_loss_pct: {above: rated_inlet_loss_pct}
    note: A two-phase inlet loss exceeds the vapour loss, which 2.4 does not expect. Look at the inlet pipe.
    typical: {inlet_loss_pct: 0.55, rated_inlet_loss_pct: 4.27, two_phase_inlet_loss_pct: 0.15, rated_two_phase_inlet_loss_pct: 0.91}
    cases:
      Annex 2: {expect: false}
      equal: {two_phase_inlet_loss_pct: 0.55, rated_two_phase_inlet_loss_pct: 4.27, expect: false}
      at Code flow: {two_phase_inlet_loss_pct: 0.6, expect: true}
      at rated flow: {rated_two_phase_inlet_loss_pct: 4.3, expect: true}
      not calculated: {inlet_loss_pct: null, expect: false}

  - id: vent.note.near-choking
    title: A pass that shorter pipes would not give
    source: {clause: "1.6, 2.7"}
    for_each: case
    when:
      valve_type: {given: true}
      back_pressure_bound_pct: {given: true}
      any:
        - {valve_type: unbalanced, back_pressure_pct: {at_most: *unbalanced-limit}, back_pressure_bound_pct: {above: *unbalanced-limit}}
        - {valve_type: balanced, back_pressure_pct: {at_most: *balanced-limit}, back_pressure_bound_pct: {above: *balanced-limit}}
        - {valve_type: pilot, back_pressure_pct: {at_most: *pilot-limit}, back_pressure_bound_pct: {above: *pilot-limit}}
    require: never
    otherwise:
      - status: review
        reason: >-
          A section is close to choking, where equation (5) is coarse. The back pressure is within its limit, but with
          less resistance downstream the procedure gives more than the limit.
    remedy: Enlarge the section that is close to choking, or have the case checked by a more exact method.
    cases:
      unbalanced and clear: {valve_type: unbalanced, back_pressure_pct: 9, back_pressure_bound_pct: 9, expect: not_applicable}
      unbalanced with the bound on the limit: {valve_type: unbalanced, back_pressure_pct: 9, back_pressure_bound_pct: 10, expect: not_applicable}
      unbalanced with the bound past it: {valve_type: unbalanced, back_pressure_pct: 10, back_pressure_bound_pct: 11, expect: review}
      balanced with the bound on the limit: {valve_type: balanced, back_pressure_pct: 29, back_pressure_bound_pct: 30, expect: not_applicable}
      balanced with the bound past it: {valve_type: balanced, back_pressure_pct: 30, back_pressure_bound_pct: 31, expect: review}
      pilot with the bound on the limit: {valve_type: pilot, back_pressure_pct: 49, back_pressure_bound_pct: 50, expect: not_applicable}
      pilot with the bound past it: {valve_type: pilot, back_pressure_pct: 50, back_pressure_bound_pct: 51, expect: review}
      a fail needs no review: {valve_type: pilot, back_pressure_pct: 51, back_pressure_bound_pct: 52, expect: not_applicable}
      not calculated: {valve_type: pilot, expect: not_applicable}
