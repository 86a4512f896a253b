format: 1
id: company
title: Rules of an invented company
applies_to: cryogenic-tank
standard: Company standard (invented)
edition: "2026"
intervals:
  - {since: disk_fitted_on, years: 5, source: {clause: "4.1"}}
  - {since: shutoff_device_tested_on, months: 6, owners: [Aspen Gases (invented)], source: {clause: "4.2"}}
rules:
  - id: company.disk-kr
    former_ids: [company.kr]
    title: A disk of very low resistance
    source: {clause: "1"}
    for_each: tank
    when: {record.relief_line.rupture_disk.kr: {given: true}}
    require: {record.relief_line.rupture_disk.kr: {at_least: 0.5}}
    otherwise: [{status: review, reason: The company asks for a flow test.}]
    needs_analysis: true
    remedy: Have the disk tested.
    cases:
      below: {record.relief_line.rupture_disk.kr: 0.24, expect: review}
      on the limit: {record.relief_line.rupture_disk.kr: 0.5, expect: pass}
      above: {record.relief_line.rupture_disk.kr: 2, expect: pass}
      not recorded: {expect: not_applicable}
  - id: company.maker
    title: An allowed maker
    source: {clause: "2"}
    for_each: tank
    when: {record.manufacturer: {given: true}}
    require: {record.manufacturer: {is_not: Dented Tanks}}
    remedy: Replace the tank.
    cases:
      barred: {record.manufacturer: Dented Tanks, expect: fail}
      another: {record.manufacturer: Sound Tanks, expect: pass}
      not recorded: {expect: not_applicable}
  - id: company.maker.not-assessed
    title: The maker is not recorded
    source: {clause: "2"}
    for_each: tank
    if: {record.manufacturer: {given: false}}
    requirement: company.maker
    field: manufacturer
    not_assessed: The maker of the tank.
    cases:
      left out: {expect: true}
      recorded: {record.manufacturer: Sound Tanks, expect: false}
  - id: company.tall
    title: A tall tank
    source: {clause: "3"}
    for_each: tank
    if: {height_m: {above: 4.8}}
    field: height
    doubt: is more than the company usually buys.
    slip: a wrong drawing.
    plausible:
      - {height: {times: 0.9}}
      - {height: {least: vertical_height}}
      - {height: {most: horizontal_height, times: 1.1}}
    cases:
      below: {height_m: 4, expect: false}
      on the limit: {height_m: 4.8, expect: false}
      above: {height_m: 5, expect: true}
      not recorded: {expect: false}
