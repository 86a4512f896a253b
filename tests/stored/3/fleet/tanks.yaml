# Invented tanks, and an invented pump.
kind: cryogenic-tank
id: FULL
owner: Aspen Gases (invented)
site: North (invented)
product: oxygen
design_product: argon
capacity: 3000 gal
orientation: vertical
mawp: 83 psig
test_pressure: 160 psig
height: 16 ft
relief_line:
  segments:
    - {pipe: 1 in Sch 5S, length: 6 in}
    - {pipe: 1 in Type K, length: 120 in, fittings: {elbow_90: 4, tee_run: 1}}
  diverter_valve: {size: 1 in, cv: 18.5}
  valves: [{size: 2 in, cv: 120, locked_open: true}, {size: 2 in, kv: 100, locked_open: true}]
  rupture_disk: {diameter: 0.75 in, state: in service}
fill_line:
  segments:
    - {pipe: 1-1/2 in Type K, length: 66 in, fittings: {elbow_90: 4, tee_branch: 1}}
  valves: [{size: 1.5 in, cv: 39}]
  check_valve: {size: 1.5 in}
  orifice: 0.35 in
pumps: [P1]
liquid_saturation_pressure: 0.5 barg
disk_fitted_on: 2022-01-10
relief_valves_tested_on: 2025-02-11
stop_valves_tested_on: 2025-03-12
diverter_valve_tested_on: 2025-04-13
orifice_seen_on: 2026-05-14
sources:
  - {field: mawp, source: data plate, file: plate.png}
  - {field: fill_line.orifice, source: survey, reference: R-7, date: 2026-05-14}
---
kind: cryogenic-tank
id: DOUBTED
owner: Aspen Gases (invented)
site: North (invented)
product: oxygen
design_product: argon
capacity: 3000 gal
orientation: vertical
mawp: 83 psig
test_pressure: 160 psig
height: 16 ft
relief_line:
  segments:
    - {pipe: 1 in Sch 5S, length: 6 in}
    - {pipe: 1 in Type K, length: 120 in, fittings: {elbow_90: 4, tee_run: 1}}
  diverter_valve: {size: 1 in, cv: 18.5}
  valves: none
  rupture_disk: {diameter: 0.75 in, kr: 0.24}
fill_line:
  segments:
    - {pipe: 1-1/2 in Type K, length: 66 in, fittings: {elbow_90: 4, tee_branch: 1}}
  valves: [{size: 1.5 in, cv: 39}]
  check_valve: {size: 1.5 in}
  orifice: 0.35 in
pumps: [typical]
---
kind: cryogenic-tank
id: REJECTED
owner: Aspen Gases (invented)
site: North (invented)
product: oxygen
design_product: argon
capacity: 3000 gal
orientation: vertical
mawp: 83 psig
test_pressure: 160 psig
height: 16 ft
relief_line:
  segments:
    - {pipe: 1 in Sch 5S, length: 6 in}
    - {pipe: 1 in Type K, length: 120 in, fittings: {elbow_90: 4, tee_run: 1}}
  diverter_valve: {size: 1 in, cv: 18.5}
  valves: none
  rupture_disk: {diameter: 0.75 in, kr: 0.3}
fill_line:
  segments:
    - {pipe: 1-1/2 in Type K, length: 66 in, fittings: {elbow_90: 4, tee_branch: 1}}
  valves: [{size: 1.5 in, cv: 39}]
  check_valve: {size: 1.5 in}
  orifice: 0.35 in
pumps: [typical]
---
kind: cryogenic-tank
id: BARE
owner: Aspen Gases (invented)
site: North (invented)
product: oxygen
design_product: argon
capacity: 3000 gal
orientation: vertical
mawp: 83 psig
test_pressure: 160 psig
height: 16 ft
relief_line:
  segments:
    - {pipe: 1 in Sch 5S, length: 6 in}
    - {pipe: 1 in Type K, length: 120 in, fittings: {elbow_90: 4, tee_run: 1}}
  diverter_valve: {size: 1 in, cv: 18.5}
  valves: none
  rupture_disk: {diameter: 0.75 in}
fill_line:
  segments:
    - {pipe: 1-1/2 in Type K, length: 66 in, fittings: {elbow_90: 4, tee_branch: 1}}
  valves: [{size: 1.5 in, cv: 39}]
  check_valve: {size: 1.5 in}
pumps: [P1, typical]
---
kind: cryogenic-tank
id: MENDED
owner: Aspen Gases (invented)
site: North (invented)
product: oxygen
design_product: argon
capacity: 3000 gal
orientation: vertical
mawp: 83 psig
test_pressure: 160 psig
height: 16 ft
relief_line:
  segments:
    - {pipe: 1 in Sch 5S, length: 6 in}
    - {pipe: 1 in Type K, length: 120 in, fittings: {elbow_90: 4, tee_run: 1}}
  diverter_valve: {size: 1 in, cv: 18.5}
  valves: none
  rupture_disk: {diameter: 0.75 in}
fill_line:
  segments:
    - {pipe: 1-1/2 in Type K, length: 66 in, fittings: {elbow_90: 4, tee_branch: 1}}
  valves: [{size: 1.5 in, cv: 39}]
  check_valve: {size: 1.5 in}
  orifice: 0.35 in
pumps: [typical]
---
kind: cryogenic-tank
id: BLOCKED
owner: Aspen Gases (invented)
site: North (invented)
product: oxygen
design_product: argon
capacity: 3000 gal
orientation: vertical
mawp: 83 psig
test_pressure: 160 psig
height: 16 ft
relief_line:
  segments:
    - {pipe: 1 in Sch 5S, length: 6 in}
    - {pipe: 1 in Type K, length: 120 in, fittings: {elbow_90: 4, tee_run: 1}}
  diverter_valve: {size: 1 in, cv: 18.5}
  valves: none
  rupture_disk: {diameter: 0.75 in, state: blocked}
fill_line:
  segments:
    - {pipe: 1-1/2 in Type K, length: 66 in, fittings: {elbow_90: 4, tee_branch: 1}}
  valves: [{size: 1.5 in, cv: 39}]
  check_valve: {size: 1.5 in}
  shutoff_device: {closing_pressure: 90 psig, automatic: true}
pumps: [typical]
shutoff_device_tested_on: 2026-01-15
---
kind: pump
id: P1
supply_pressure: 2 barg
curves:
  oxygen: [{flow: 100 L/min, rise: 28 bar}, {flow: 400 L/min, rise: 26 bar}, {flow: 700 L/min, rise: 18 bar}]
sources:
  - {field: curves, source: "maker's sheet", file: curve.png}
