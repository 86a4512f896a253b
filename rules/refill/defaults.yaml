# A condition with a `field` goes to the annex if the default for that field is shown not to change the result.
format: 1
id: aiga-075-defaults
title: The standard's defaults that a certificate depends on.
applies_to: cryogenic-tank
standard: AIGA 075/11
edition: 2011 (CGA P-40, third edition)

rules:
  - id: refill.default.basis
    title: A tank that the clauses would fail
    source: {clause: "5.2, 5.8"}
    for_each: pump
    if:
      basis: worksheets
      any:
        - {shutoff_counts: false, peak_pressure_barg: {above: other_basis_upl_barg}}
        - {shutoff_counts: true, peak_pressure_barg: {above: other_basis_upl_barg},
           shutoff_closing_pressure_barg: {above: other_basis_upl_barg}}
    condition: >-
      This result follows the standard's informative worksheets. By its clauses the tank would fail, as their limit
      is {other_basis_upl_barg}.
    typical: {basis: worksheets, shutoff_counts: false, other_basis_upl_barg: 13.6, peak_pressure_barg: 15.3}
    cases:
      sample C: {expect: true}
      on the clauses' limit: {peak_pressure_barg: 13.6, expect: false}
      within both: {peak_pressure_barg: 12, expect: false}
      a device that suits both: {shutoff_counts: true, shutoff_closing_pressure_barg: 13, expect: false}
      a device on the clauses' limit: {shutoff_counts: true, shutoff_closing_pressure_barg: 13.6, expect: false}
      a device that closes too late for the clauses: {shutoff_counts: true, shutoff_closing_pressure_barg: 15, expect: true}
      on the clauses basis: {basis: clauses, expect: false}

  - id: refill.default.burst-pressure
    title: No burst pressure
    source: {clause: "5.2"}
    for_each: tank
    if: {burst_pressure_barg: {given: false}, upl_barg: {given: true}}
    field: relief_line.rupture_disk.burst_pressure
    condition: The rupture disk bursts at or below {upl_barg}.
    cases:
      not stated: {upl_barg: 13.6, expect: true}
      stated: {upl_barg: 13.6, burst_pressure_barg: 13, expect: false}

  - id: refill.default.typical-pump
    title: The standard's typical pump
    source: {clause: "5.8"}
    for_each: pump
    if: {typical_pump: true}
    condition: >-
      The real pump is no stronger than that of Table E-4, which gives {pump_rise_bar} at {relief_flow_l_min}.
      Clause 5.8 asks for the real curve.
    cases:
      typical: {typical_pump: true, expect: true}
      a real one: {typical_pump: false, expect: false}

  - id: refill.default.supply-pressure
    title: No supply pressure
    source: {clause: "5.8"}
    for_each: pump
    if: {pump.supply_pressure: {given: false}, supply_pressure_barg: {given: true}}
    field: supply_pressure
    condition: Its supply is at or below {supply_pressure_barg}.
    cases:
      not stated: {supply_pressure_barg: 2.068, expect: true}
      stated: {supply_pressure_barg: 2, pump.supply_pressure: 2, expect: false}

  - id: refill.default.truck
    title: No resistance of truck and hose
    source: {clause: "5.6"}
    for_each: pump
    if: {pump.truck_k: {given: false}, k_truck: {above: 0}}
    field: truck_k
    condition: Its truck, hose and connection have a resistance K of at least {k_truck}.
    cases:
      not stated: {k_truck: 11.519, expect: true}
      on the ground: {k_truck: 0, expect: false}
      a negative resistance would be none too: {k_truck: -1, expect: false}
      stated: {k_truck: 18, pump.truck_k: 18, expect: false}

  - id: refill.default.disk
    title: No resistance of the rupture disk
    source: {clause: "5.4"}
    for_each: tank
    if: {record.relief_line.rupture_disk.kr: {given: false}, rupture_disk_kr: {given: true}}
    field: relief_line.rupture_disk.kr
    condition: The rupture disk has a resistance K_R of at most {rupture_disk_kr}.
    cases:
      not stated: {rupture_disk_kr: 2.4, expect: true}
      stated: {rupture_disk_kr: 2.65, record.relief_line.rupture_disk.kr: 2.65, expect: false}

  - id: refill.default.height
    title: No height
    source: {clause: Table E-2}
    for_each: tank
    if: {record.height: {given: false}, height_m: {given: true}}
    field: height
    condition: The tank is {height_m} high, like a typical one of its capacity.
    cases:
      not stated: {height_m: 4.9, expect: true}
      stated: {height_m: 5, record.height: 5, expect: false}

  - id: refill.default.test-pressure
    title: No test pressure
    source: {clause: "5.2"}
    for_each: tank
    if: {test_pressure_barg: {given: false}, declared_upl_barg: {given: false}, upl_barg: {given: true}}
    field: test_pressure
    condition: >-
      The test pressure is not known. The limit of {upl_barg} is estimated from the MAWP, for a tank designed for a
      liquid of {design_density_kg_m3}.
    cases:
      not known: {upl_barg: 13.6, expect: true}
      known: {upl_barg: 13.6, test_pressure_barg: 20, expect: false}

  - id: refill.default.flow-share
    title: No share of the flow
    source: {clause: "5.6"}
    for_each: tank
    if: {record.fill_line.flow_share: {given: false}, flow_share_pct: {given: true}}
    field: fill_line.flow_share
    condition: At least {flow_share_pct} of the pump's flow takes the liquid fill line.
    cases:
      not stated: {flow_share_pct: 50, expect: true}
      stated: {flow_share_pct: 40, record.fill_line.flow_share: 40, expect: false}

  # By the clauses, the relief line cannot matter if no pump reaches the limit even at no flow.
  - id: refill.default.outlet
    title: No length of the relief line's last segment
    source: {clause: "5.4"}
    for_each: tank
    if:
      relief_ends_in_a_bore: true
      upl_barg: {given: true}
      any: [{highest_pump_pressure_barg: {above: upl_barg}}, {basis: worksheets}]
    field: relief_line.segments.*.length
    condition: The last segment of the relief line is only the bore of its outlet, and has no length.
    typical: {upl_barg: 13.6, highest_pump_pressure_barg: 30, basis: clauses}
    cases:
      as in Appendix B: {relief_ends_in_a_bore: true, expect: true}
      a pump that just reaches the limit: {relief_ends_in_a_bore: true, highest_pump_pressure_barg: 13.6, expect: false}
      a weak pump: {relief_ends_in_a_bore: true, highest_pump_pressure_barg: 9, expect: false}
      the same by the worksheets: {relief_ends_in_a_bore: true, highest_pump_pressure_barg: 9, basis: worksheets, expect: true}
      with a length: {relief_ends_in_a_bore: false, expect: false}
      not calculated: {relief_ends_in_a_bore: true, upl_barg: null, expect: false}

  # Above this MAWP, refill.slip.flat-bottom does not believe in a flat bottom.
  - id: refill.default.bottom
    title: Nothing is said of the bottom of a tank for a low pressure
    source: {standard: CGA P-40, edition: 2017 (scope only), clause: "2"}
    for_each: tank
    if: {record.flat_bottom: {given: false}, mawp_barg: {at_most: 3}}
    field: flat_bottom
    condition: The tank has no flat bottom.
    cases:
      a low pressure: {mawp_barg: 2, expect: true}
      on the threshold: {mawp_barg: 3, expect: true}
      a pressure vessel: {mawp_barg: 17, expect: false}
      stated: {mawp_barg: 2, record.flat_bottom: false, expect: false}
      no MAWP: {expect: false}
