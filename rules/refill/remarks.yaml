format: 1
id: aiga-075-remarks
title: Advice for cryogenic tanks. None changes a verdict.
applies_to: cryogenic-tank
standard: AIGA 075/11
edition: 2011 (CGA P-40, third edition)

rules:
  - id: refill.note.orifice
    title: The recommended orifice and the fill rate that it leaves
    source: {clause: "4.3, 5.9"}
    for_each: pump
    if: {in_scope: true, standard_orifice_mm: {given: true}, shutoff_counts: false}
    typical: {in_scope: true}
    note: >-
      Standard orifice {standard_orifice_size} ({standard_orifice_mm}) suffices. Against MAWP it leaves a fill rate of
      {recommended_fill_rate_l_min}. An automatic shut-off device would protect the tank without slowing the fill.
    cases:
      an orifice is needed: {standard_orifice_mm: 11.43, shutoff_counts: false, expect: true}
      a device protects: {standard_orifice_mm: 11.43, shutoff_counts: true, expect: false}
      none is needed: {shutoff_counts: false, expect: false}

  - id: refill.note.custom-orifice
    title: No standard orifice suffices
    source: {clause: "4.3, 5.9"}
    for_each: pump
    if: {in_scope: true, custom_orifice_mm: {given: true}, shutoff_counts: false}
    typical: {in_scope: true}
    note: >-
      Even the smallest standard orifice is too large. A bore of {custom_orifice_mm} suffices, and against MAWP leaves
      a fill rate of {recommended_fill_rate_l_min}. An automatic shut-off device would not slow the fill.
    cases:
      a custom bore is needed: {custom_orifice_mm: 7.5, shutoff_counts: false, expect: true}
      a standard size serves: {shutoff_counts: false, expect: false}

  - id: refill.note.oversize-orifice
    title: An orifice beyond the standard's tables
    source: {clause: "5.9"}
    for_each: pump
    if: {fitted_orifice_mm: {given: true}, k_orifice_fitted: {at_most: 0}}
    note: The fitted orifice is larger than size A of Table E-5, so it is not counted.
    typical: {fitted_orifice_mm: 35}
    cases:
      no credit: {k_orifice_fitted: 0, expect: true}
      a negative resistance would be none too: {k_orifice_fitted: -1, expect: true}
      size A: {k_orifice_fitted: 1.32, expect: false}
      no orifice: {fitted_orifice_mm: null, k_orifice_fitted: 0, expect: false}

  - id: refill.note.basis
    title: The other basis answers differently
    source: {clause: "5.2, 5.8, Appendices B to D"}
    for_each: pump
    if:
      any:
        - {protection_required: true, other_basis_orifice_drop_bar: {at_most: 0}}
        - {protection_required: false, other_basis_orifice_drop_bar: {above: 0}}
    note: >-
      The standard's clauses and worksheets disagree on whether protection is needed. The drop for an orifice is
      {orifice_drop_bar} on the {basis} basis used here, and {other_basis_orifice_drop_bar} on the other.
    cases:
      sample C by the clauses: {protection_required: true, other_basis_orifice_drop_bar: -0.81, expect: true}
      sample C by the worksheets: {protection_required: false, other_basis_orifice_drop_bar: 2.99, expect: true}
      in balance on the other: {protection_required: true, other_basis_orifice_drop_bar: 0, expect: true}
      both agree: {protection_required: true, other_basis_orifice_drop_bar: 23, expect: false}
      not calculated: {protection_required: true, expect: false}

  - id: refill.note.device
    title: A shut-off device that is not counted
    source: {clause: "4.1, 4.2"}
    for_each: tank
    if: {in_scope: true, shutoff_fitted: true, shutoff_counts: false}
    note: The shut-off device is not counted, because it is not automatic or closes above the UPL.
    typical: {in_scope: true, shutoff_fitted: true}
    cases:
      does not count: {shutoff_counts: false, expect: true}
      counts: {shutoff_counts: true, expect: false}
      not known: {expect: false}

  - id: refill.note.weak-pump
    title: A pump that cannot fill the tank
    source: {clause: "5.8"}
    for_each: pump
    if: {in_scope: true, fill_rate_l_min: {at_most: 0}}
    note: The pump delivers nothing against the tank's MAWP. If it should, check its curve and the units.
    typical: {in_scope: true}
    cases:
      backwards: {fill_rate_l_min: -1, expect: true}
      nothing: {fill_rate_l_min: 0, expect: true}
      some: {fill_rate_l_min: 50, expect: false}
      not calculated: {expect: false}

  - id: refill.note.relief-valve
    title: A relief valve on the fill line
    source: {clause: "4.1"}
    for_each: tank
    if: {fill_relief_valve: true}
    note: The relief valve on the fill line is not counted. The standard advises against it, because it spills liquid.
    cases:
      fitted: {fill_relief_valve: true, expect: true}
      not known: {expect: false}
