# An invented company's own rules. Try: tankcert check fleet-data/ships --rules examples/rules
format: 1
id: company
title: Margins that the company keeps on its vent systems
applies_to: vent-system
standard: Company standard
edition: "2026"

quantities:
  - name: spare_capacity_pct
    description: Installed capacity beyond the Code's.
    source: {clause: "3"}
    for_each: tank
    formula: {difference: [{product: [100, {quotient: [installed_capacity_m3_s, code_capacity_m3_s]}]}, 100]}

# Keep 20 % margin on back pressure. These are checked beside the standard's 50 % and 30 %.
limits:
  - {rule: vent.back-pressure.pilot, limit: 40, clause: "1"}
  - {rule: vent.back-pressure.balanced, limit: 24, clause: "1"}

rules:
  - id: company.back-pressure.maker
    title: 20 % margin on the maker's back pressure limit
    source: {clause: "2"}
    for_each: case
    when: {maker_limit_pct: {given: true}}
    require: {back_pressure_pct: {at_most: {product: [0.8, maker_limit_pct]}}}
    remedy: Enlarge the discharge pipe at the next docking.
    typical: {maker_limit_pct: 45}
    cases:
      within the margin: {back_pressure_pct: 35, expect: pass}
      on the margin: {back_pressure_pct: 36, expect: pass}
      too close: {back_pressure_pct: 36.1, expect: fail}
      not calculated: {expect: unknown}
      no maker's limit: {maker_limit_pct: null, expect: not_applicable}

  - id: company.capacity
    title: Spare relief capacity
    source: {clause: "3"}
    for_each: tank
    require: {spare_capacity_pct: {at_least: 10}}
    otherwise: [{status: review, reason: The technical manager decides.}]
    remedy: Fit larger valves when these are replaced.
    cases:
      little: {spare_capacity_pct: 9, expect: review}
      just enough: {spare_capacity_pct: 10, expect: pass}
      plenty: {spare_capacity_pct: 160, expect: pass}
      not calculated: {expect: unknown}

  - id: company.imo-number
    title: IMO number on record
    source: {clause: "4"}
    for_each: system
    if: {record.ship.imo_number: {given: false}}
    note: The record has no IMO number.
    cases:
      missing: {expect: true}
      given: {record.ship.imo_number: "9319466", expect: false}
