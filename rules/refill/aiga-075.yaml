format: 1
id: aiga-075
title: Overpressure during refilling of cryogenic tanks
applies_to: cryogenic-tank
standard: AIGA 075/11
edition: 2011 (CGA P-40, third edition)

conclusions:
  in_scope: {description: The standard covers this tank.}
  protection_required: {description: The pump can deliver more than the relief line can pass.}
  shutoff_counts: {description: A shut-off device protects the tank.}

conditions:
  - text: Only overfilling by pump is covered. Fire and loss of vacuum are not covered.
    source: {clause: "2"}
  - text: Valid only for the pumps listed and the piping recorded. Any change to either calls for a new assessment.
    source: {clause: "1, 5.8"}
  - text: The relief path from the tank through the disk is kept open. It has no stop valve that is not recorded.
    source: {clause: "5.4"}
  - text: The rupture disk is in service. Unless they are recorded, the bends inside the casing are those of the standard.
    source: {clause: "5.4, 5.6"}
  - text: The owner ensures that pump operators are trained and certified, and that protection is reliable and adds no hazard.
    source: {clause: "1, 4.1"}
  - text: >-
      Unless the owner declares one, the upper pressure limit is P_eop of the 2011 edition, which assumes a vacuum jacket.
      Conformity with the calculation of CGA P-40 (2017) is not claimed.
    source: {clause: "5.2"}

rules:
  - id: refill.scope.capacity
    title: Water capacity within the scope
    source: {clause: "2"}
    for_each: tank
    require: {capacity_l: {above: 1000}}
    otherwise: [{status: not_applicable, reason: The tank's water capacity is too small for the standard to apply.}]
    concludes: in_scope
    remedy: &other-standard Assess the tank by a standard that covers it.
    cases:
      just too small: {capacity_l: 999, expect: not_applicable}
      exactly 1000 L is out: {capacity_l: 1000, expect: not_applicable}
      265 gal is in: {capacity_l: 265 gal, expect: pass}
      no capacity: {expect: unknown}

  - id: refill.scope.product
    title: Product within the scope
    source: {clause: "2"}
    for_each: tank
    require: {product: {one_of: [oxygen, nitrogen, argon]}}
    otherwise: [{status: not_applicable, reason: "The standard covers only oxygen, nitrogen and argon."}]
    concludes: in_scope
    remedy: *other-standard
    cases:
      oxygen: {product: oxygen, expect: pass}
      nitrogen: {product: nitrogen, expect: pass}
      argon: {product: argon, expect: pass}
      hydrogen: {product: hydrogen, expect: not_applicable}
      no product: {expect: unknown}

  - id: refill.scope.arrangement
    title: Filled by pump, with a rupture disk
    source: {clause: "2"}
    for_each: tank
    require: {filled_by: pump, without_rupture_disk: false}
    otherwise:
      - {when: {filled_by: pressure}, status: not_applicable, reason: "The tank is filled by pressure, not by pump."}
      - {status: not_applicable, reason: The relief system has no rupture disk.}
    concludes: in_scope
    remedy: *other-standard
    typical: {filled_by: pump, without_rupture_disk: false}
    cases:
      pump and disk: {expect: pass}
      pressure transfer: {filled_by: pressure, expect: not_applicable}
      no disk: {without_rupture_disk: true, expect: not_applicable}
      filling not known: {filled_by: null, expect: unknown}

  - id: refill.scope.bottom
    title: Not a flat-bottomed tank
    source: {standard: CGA P-40, edition: 2017 (scope only), clause: "2"}
    for_each: tank
    require: {flat_bottom: false}
    otherwise: [{status: not_applicable, reason: A flat-bottomed tank falls under CGA P-8.9.}]
    concludes: in_scope
    remedy: *other-standard
    cases:
      pressure vessel: {flat_bottom: false, expect: pass}
      flat bottom: {flat_bottom: true, expect: not_applicable}
      not known: {expect: unknown}

  - id: refill.disk.state
    title: A rupture disk that can open
    source: {clause: "5.4"}
    for_each: tank
    when: {in_scope: true, disk_state: {given: true}}
    require: {disk_state: in service}
    otherwise:
      - {when: {disk_state: missing}, status: fail, reason: "The disk is listed as missing, so nothing shows that an overfill can escape."}
      - {status: fail, reason: "The disk is listed as blocked, so it cannot relieve an overfill."}
    remedy: Do not fill the tank by pump until a working disk is fitted. Then correct your list or the record.
    typical: {in_scope: true}
    cases:
      in service: {disk_state: in service, expect: pass}
      missing: {disk_state: missing, expect: fail}
      blocked: {disk_state: blocked, expect: fail}
      not stated: {expect: not_applicable}

  # The standard takes the relief path to be open, and says nothing of a valve that can close it.
  - id: refill.stop-valve
    title: Lock on a stop valve before the disk
    source: {clause: "5.4"}
    for_each: stop_valve
    when: {in_scope: true}
    require: {locked_open: true}
    otherwise:
      - when: {lock_stated: false}
        status: review
        reason: The record does not say that the valve is locked open. If it is closed, the disk cannot protect the tank.
      - {status: review, reason: "The valve is not locked open. If it is closed, the disk cannot protect the tank."}
    remedy: Lock the valve open or take it out, or have another way of keeping it open approved.
    typical: {in_scope: true, lock_stated: true}
    cases:
      locked open: {locked_open: true, expect: pass}
      not locked: {locked_open: false, expect: review}
      not stated: {locked_open: false, lock_stated: false, expect: review}
      not looked at: {expect: unknown}
      out of scope: {in_scope: false, locked_open: false, expect: not_applicable}

  - id: refill.pumps
    asks_for: pumps
    title: Pumps to check the tank against
    source: {clause: "2, 5.8"}
    for_each: tank
    when: {in_scope: true}
    require: {pump_count: {at_least: 1}}
    otherwise: [{status: unknown, reason: The record lists no pump.}]
    remedy: List every pump that may fill the tank.
    typical: {in_scope: true}
    cases:
      none: {pump_count: 0, expect: unknown}
      one: {pump_count: 1, expect: pass}
      two: {pump_count: 2, expect: pass}
      not counted: {expect: unknown}
      out of scope: {in_scope: false, expect: not_applicable}

  - id: refill.relief-line
    asks_for: relief_line.segments.length
    title: Lengths of the relief line
    source: {clause: "5.4"}
    for_each: tank
    when: {in_scope: true, relief_length_missing: true}
    require: {relief_length_missing: false}
    otherwise: [{status: unknown, reason: "A segment has no length, so the relief line may resist more than computed."}]
    remedy: Give each segment's length. Write 0 m for one that has only fittings.
    typical: {in_scope: true}
    cases:
      one is missing: {relief_length_missing: true, expect: unknown}
      all are given: {relief_length_missing: false, expect: not_applicable}
      not looked at: {expect: unknown}

  - id: refill.pumps.curve
    title: The pump's curve reaches the flow in question
    source: {clause: "5.8"}
    for_each: pump
    when: {in_scope: true, pump_rise_bar: {given: true}, past_rising_curve: true}
    require: {past_rising_curve: false}
    otherwise: [{status: unknown, reason: "The curve ends while it is still rising, so its last point is no upper bound."}]
    remedy: Give the pump's curve up to a higher flow.
    typical: {in_scope: true, pump_rise_bar: 14}
    cases:
      past a rising end: {past_rising_curve: true, expect: unknown}
      on the curve: {past_rising_curve: false, expect: not_applicable}
      not calculated: {pump_rise_bar: null, expect: not_applicable}

  - id: refill.orifice.bore
    title: The orifice is narrower than the fill line
    source: {clause: "5.9"}
    for_each: tank
    when: {in_scope: true, fitted_orifice_mm: {given: true, at_least: widest_fill_bore_mm}}
    require: {fitted_orifice_mm: {below: widest_fill_bore_mm}}
    otherwise: [{status: review, reason: An orifice as wide as its pipe does not give the resistance of equation (2c).}]
    remedy: Check the orifice's bore and the sizes of the fill line.
    typical: {in_scope: true, widest_fill_bore_mm: 25}
    cases:
      narrower: {fitted_orifice_mm: 24, expect: not_applicable}
      as wide: {fitted_orifice_mm: 25, expect: review}
      wider: {fitted_orifice_mm: 28, expect: review}
      no orifice: {expect: not_applicable}

  - id: refill.orifice.needed
    title: The pump can overpressure the tank
    source: {clause: "5.8"}
    for_each: pump
    when: {in_scope: true}
    if: {orifice_drop_bar: {above: 0}}
    concludes: protection_required
    typical: {in_scope: true}
    cases:
      the relief line keeps up: {orifice_drop_bar: -0.001, expect: false}
      in balance: {orifice_drop_bar: 0, expect: false}
      the pump wins by a hair: {orifice_drop_bar: 1e-12, expect: true}
      not calculated: {expect: unknown}
      out of scope: {in_scope: false, expect: not_applicable}

  - id: refill.shutoff.counts
    title: The shut-off device is automatic and closes in time
    source: {clause: "4.1, 4.2"}
    for_each: tank
    if: {shutoff_fitted: true, shutoff_automatic: true, shutoff_closing_pressure_barg: {at_most: upl_barg}}
    concludes: shutoff_counts
    typical: {shutoff_fitted: true, shutoff_automatic: true, shutoff_closing_pressure_barg: 9.9, upl_barg: 10}
    cases:
      closes below the UPL: {expect: true}
      closes at the UPL: {shutoff_closing_pressure_barg: 10, expect: true}
      closes too late: {shutoff_closing_pressure_barg: 10.01, expect: false}
      needs the operator: {shutoff_automatic: false, expect: false}
      none fitted: {shutoff_fitted: false, shutoff_automatic: null, shutoff_closing_pressure_barg: null, expect: false}
      closing pressure not given: {shutoff_closing_pressure_barg: null, expect: unknown}

  - id: refill.orifice
    cause: overpressure
    title: Resistance of the fill orifice
    headline: true
    source: {clause: "5.8, 5.9, 4.2"}
    for_each: pump
    when: {in_scope: true, protection_required: true}
    not_applicable: The relief line passes all that this pump delivers, so no orifice is needed.
    require: {k_orifice_fitted: {at_least: k_orifice_required}}
    otherwise:
      - {when: {shutoff_counts: true}, status: pass, reason: A shut-off device protects the tank instead.}
      - {when: {fitted_orifice_mm: {given: false}}, status: fail, reason: No orifice is fitted.}
    remedy: Fit the recommended orifice or an automatic shut-off device, or enlarge the relief line.
    typical: {in_scope: true, protection_required: true, shutoff_counts: false, k_orifice_required: 270, fitted_orifice_mm: 12}
    cases:
      too large an orifice: {k_orifice_fitted: 269.9, expect: fail}
      just enough: {k_orifice_fitted: 270, expect: pass}
      more than enough: {k_orifice_fitted: 295.21, expect: pass}
      no orifice: {k_orifice_fitted: 0, fitted_orifice_mm: null, expect: fail}
      a device instead: {k_orifice_fitted: 0, shutoff_counts: true, expect: pass}
      a device of unknown worth: {k_orifice_fitted: 0, shutoff_counts: null, expect: unknown}
      no protection needed: {protection_required: false, expect: not_applicable}
      need not known: {protection_required: null, k_orifice_fitted: 295.21, expect: unknown}

  - id: refill.shutoff
    cause: overpressure
    title: Automatic shut-off device
    headline: true
    source: {clause: "4.1, 4.2"}
    for_each: pump
    when:
      in_scope: true
      shutoff_fitted: true
      any: [{shutoff_counts: true}, {k_orifice_fitted: {below: k_orifice_required}}, {peak_pressure_barg: {above: upl_barg}}]
    require: {shutoff_closing_pressure_barg: {at_most: upl_barg}, shutoff_automatic: true}
    otherwise: [{when: {shutoff_automatic: false}, status: fail, reason: The device depends on the operator.}]
    remedy: Make the device automatic and set it to close at or below the UPL, or fit an orifice.
    typical: {in_scope: true, shutoff_fitted: true, shutoff_counts: false, shutoff_automatic: true, upl_barg: 10,
              shutoff_closing_pressure_barg: 10.01, k_orifice_fitted: 0, k_orifice_required: 270, peak_pressure_barg: 26}
    cases:
      closes early: {shutoff_closing_pressure_barg: 9, shutoff_counts: true, expect: pass}
      closes at the UPL: {shutoff_closing_pressure_barg: 10, shutoff_counts: true, expect: pass}
      closes too late: {expect: fail}
      by hand: {shutoff_closing_pressure_barg: 9, shutoff_automatic: false, expect: fail}
      the orifice just suffices: {k_orifice_fitted: 270, peak_pressure_barg: 10, expect: not_applicable}
      the orifice suffices: {k_orifice_fitted: 295, peak_pressure_barg: 9, expect: not_applicable}
      not known to be automatic: {shutoff_closing_pressure_barg: 9, shutoff_automatic: null, expect: unknown}

  - id: refill.upl
    cause: overpressure
    title: Peak pressure in the overfilled tank
    headline: true
    source: {clause: "5.2"}
    for_each: pump
    when: {in_scope: true}
    require: {peak_pressure_barg: {at_most: upl_barg}}
    otherwise: [{when: {shutoff_counts: true}, status: pass, reason: The shut-off device stops the fill first.}]
    remedy: Restrict the fill with an orifice, fit an automatic shut-off device, or enlarge the relief line.
    typical: {in_scope: true, shutoff_counts: false, upl_barg: 10}
    cases:
      below the UPL: {peak_pressure_barg: 9.99, expect: pass}
      at the UPL: {peak_pressure_barg: 10, expect: pass}
      above the UPL: {peak_pressure_barg: 10.01, expect: fail}
      stopped by a device: {peak_pressure_barg: 26, shutoff_counts: true, expect: pass}
      not calculated: {expect: unknown}
      out of scope: {in_scope: false, expect: not_applicable}

  # The standard asks that two-phase flow be considered, and names no procedure. So the bound never fails a tank.
  - id: refill.flashing
    cause: warm liquid
    title: Peak pressure with warm liquid
    headline: true
    source: {clause: "5"}
    for_each: pump
    when: {in_scope: true, saturation_pressure_barg: {given: true}}
    require: {flashing_peak_pressure_barg: {at_most: upl_barg}}
    otherwise:
      - {when: {shutoff_counts: true}, status: pass, reason: The shut-off device stops the fill first.}
      - {status: review, reason: "The liquid may boil before the disk, and the relief line then passes less."}
    remedy: Fit a smaller orifice or an automatic shut-off device, or have a two-phase analysis approved.
    typical: {in_scope: true, saturation_pressure_barg: 5, shutoff_counts: false, upl_barg: 10}
    cases:
      below the UPL: {flashing_peak_pressure_barg: 9.99, expect: pass}
      at the UPL: {flashing_peak_pressure_barg: 10, expect: pass}
      above the UPL: {flashing_peak_pressure_barg: 10.01, expect: review}
      stopped by a device: {flashing_peak_pressure_barg: 26, shutoff_counts: true, expect: pass}
      not calculated: {expect: unknown}
      not stated: {saturation_pressure_barg: null, expect: not_applicable}

  - id: refill.flashing.not-assessed
    title: No saturation pressure
    source: {clause: "5"}
    for_each: tank
    if:
      in_scope: true
      saturation_pressure_barg: {given: false}
      shutoff_counts: false
      least_saturation_limit_barg: {below: mawp_barg}
    requirement: refill.flashing
    field: liquid_saturation_pressure
    not_assessed: Warm liquid, which may boil before the rupture disk.
    detail: The tank tolerates liquid saturated at up to {warmest_liquid_barg}.
    typical: {in_scope: true, shutoff_counts: false, mawp_barg: 10, least_saturation_limit_barg: 9.99}
    cases:
      the tank can hold warmer liquid: {expect: true}
      it tolerates all that it can hold: {least_saturation_limit_barg: 10, expect: false}
      it tolerates more: {least_saturation_limit_barg: 12, expect: false}
      a device protects: {shutoff_counts: true, expect: false}
      stated: {saturation_pressure_barg: 2, expect: false}
      not calculated: {least_saturation_limit_barg: null, expect: false}

  - id: refill.flashing.condition
    title: A pass that needs the stated saturation pressure
    source: {clause: "5"}
    for_each: tank
    if:
      in_scope: true
      saturation_pressure_barg: {given: true}
      shutoff_counts: false
      least_saturation_limit_barg: {below: mawp_barg}
    condition: When the tank is filled, its liquid is saturated at or below {saturation_pressure_barg}.
    typical: {in_scope: true, shutoff_counts: false, mawp_barg: 10, saturation_pressure_barg: 2, least_saturation_limit_barg: 9.99}
    cases:
      the tank can hold warmer liquid: {expect: true}
      it tolerates all that it can hold: {least_saturation_limit_barg: 10, expect: false}
      it tolerates more: {least_saturation_limit_barg: 12, expect: false}
      a device protects: {shutoff_counts: true, expect: false}
      not stated: {saturation_pressure_barg: null, expect: false}

  - id: refill.upl.declared
    title: Declared upper pressure limit
    source: {clause: "5.2"}
    for_each: tank
    when: {in_scope: true, declared_upl_barg: {given: true}}
    require: {declared_upl_barg: {at_most: computed_upl_barg}}
    otherwise:
      - when: {test_pressure_barg: {given: true}, declared_upl_barg: {above: test_pressure_barg}}
        status: fail
        reason: It is above even the test pressure.
      - {status: review, reason: "It is above the computed limit, so its justification needs approval."}
    remedy: Use the computed limit, or have the declared one approved.
    typical: {in_scope: true, computed_upl_barg: 10, test_pressure_barg: 12}
    cases:
      below the computed limit: {declared_upl_barg: 9, expect: pass}
      at the computed limit: {declared_upl_barg: 10, expect: pass}
      above it: {declared_upl_barg: 10.01, expect: review}
      at the test pressure: {declared_upl_barg: 12, expect: review}
      above the test pressure: {declared_upl_barg: 12.01, expect: fail}
      test pressure unknown: {declared_upl_barg: 30, test_pressure_barg: null, expect: review}
      nothing to compare with: {declared_upl_barg: 9, computed_upl_barg: null, expect: unknown}
      none declared: {expect: not_applicable}

  - id: refill.upl.mawp
    title: Upper pressure limit against MAWP
    source: {clause: "5.2"}
    for_each: tank
    when: {in_scope: true}
    require: {upl_barg: {at_least: mawp_barg}}
    otherwise: [{status: review, reason: The tank may exceed its limit in normal service.}]
    remedy: Check the MAWP, the test pressure and any declared limit.
    typical: {in_scope: true, mawp_barg: 10}
    cases:
      below MAWP: {upl_barg: 9.99, expect: review}
      at MAWP: {upl_barg: 10, expect: pass}
      above MAWP: {upl_barg: 15, expect: pass}
      not calculated: {expect: unknown}
      out of scope: {in_scope: false, expect: not_applicable}

  - id: refill.upl.disk
    title: Burst pressure of the rupture disk
    source: {clause: "5.2"}
    for_each: tank
    when: {in_scope: true, burst_pressure_barg: {given: true}}
    require: {burst_pressure_barg: {at_most: upl_barg}}
    otherwise:
      - when: {test_pressure_barg: {given: true}, burst_pressure_barg: {above: test_pressure_barg}}
        status: fail
        reason: The tank would exceed its test pressure before the disk opens.
      - {status: review, reason: The tank would exceed its UPL before the disk opens.}
    remedy: Fit a disk that bursts at or below the UPL, or have this one approved.
    typical: {in_scope: true, upl_barg: 10}
    cases:
      bursts early: {burst_pressure_barg: 9, expect: pass}
      bursts at the UPL: {burst_pressure_barg: 10, expect: pass}
      bursts late: {burst_pressure_barg: 10.01, expect: review}
      bursts below the test pressure: {burst_pressure_barg: 11, test_pressure_barg: 12, expect: review}
      bursts at the test pressure: {burst_pressure_barg: 12, test_pressure_barg: 12, expect: review}
      bursts above the test pressure: {burst_pressure_barg: 12.01, test_pressure_barg: 12, expect: fail}
      no UPL: {burst_pressure_barg: 9, upl_barg: null, expect: unknown}
      not stated: {expect: not_applicable}
