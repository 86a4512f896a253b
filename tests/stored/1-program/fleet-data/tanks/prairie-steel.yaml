# Invented tanks, in US units.
kind: cryogenic-tank
id: PS-LOX-9000
owner: Bluestem Air (invented)
site: Prairie Steel (invented)
product: oxygen
national_board_number: "18204"
capacity: 9000 gal
orientation: vertical
mawp: 250 psig
test_pressure: 398 psig
height: 28 ft
pumps: [TRUCK-US, typical]
relief_line:
  segments:
  - {pipe: 1-1/2 in Sch 5S, length: 0.2 m}
  - pipe: 1-1/2 in Type K
    length: 110 in
    fittings: {elbow_90: 3, tee_run: 1}
  diverter_valve: {size: 1.5 in, cv: 48}
  rupture_disk: {diameter: 1.25 in}
fill_line:
  segments:
  - pipe: 1-1/2 in Type K
    length: 1.6 m
    fittings: {elbow_90: 4, tee_branch: 1}
  - {pipe: 1-1/2 in Sch 5S, length: 0.3 m}
  valves:
  - {size: 1.5 in, cv: 39}
---
kind: cryogenic-tank
id: PS-LAR-3000
owner: Bluestem Air (invented)
site: Prairie Steel (invented)
product: argon
capacity: 3000 gal
orientation: vertical
mawp: 125 psig
test_pressure: 210 psig
pumps: [typical]
relief_line:
  segments:
  - {pipe: 1 in Sch 5S, length: 0.2 m}
  - pipe: 1 in Type K
    length: 110 in
    fittings: {elbow_90: 3, tee_run: 1}
  diverter_valve: {size: 1 in, cv: 18.5}
  rupture_disk: {diameter: 0.75 in}
fill_line:
  segments:
  - pipe: 1-1/2 in Type K
    length: 1.6 m
    fittings: {elbow_90: 4, tee_branch: 1}
  - {pipe: 1-1/2 in Sch 5S, length: 0.3 m}
  valves:
  - {size: 1.5 in, cv: 39}
---
kind: cryogenic-tank
id: PS-LIN-13000
owner: Bluestem Air (invented)
site: Prairie Steel (invented)
product: nitrogen
capacity: 13000 gal
orientation: vertical
mawp: 83 psig
test_pressure: 147 psig
height: 36 ft
pumps: [TRUCK-US]
relief_line:
  segments:
  - {pipe: 1 in Sch 5S, length: 0.2 m}
  - pipe: 1 in Type K
    length: 110 in
    fittings: {elbow_90: 3, tee_run: 1}
  diverter_valve: {size: 1 in, cv: 18.5}
  rupture_disk: {diameter: 0.75 in}
fill_line:
  segments:
  - pipe: 1-1/2 in Type K
    length: 1.6 m
    fittings: {elbow_90: 4, tee_branch: 1}
  - {pipe: 1-1/2 in Sch 5S, length: 0.3 m}
  valves:
  - {size: 1.5 in, cv: 39}
  shutoff_device: {closing_pressure: 100 psig, automatic: false}
---
kind: cryogenic-tank
id: PS-LAR-1500
owner: Bluestem Air (invented)
site: Prairie Steel (invented)
product: argon
capacity: 1500 gal
orientation: vertical
mawp: 250 psig
test_pressure: 398 psig
height: 15.75 ft
pumps: [TRUCK-US]
relief_line:
  segments:
  - {pipe: 1 in Sch 5S, length: 0.2 m}
  - pipe: 1 in Type K
    length: 110 in
    fittings: {elbow_90: 3, tee_run: 1}
  diverter_valve: {size: 1 in, cv: 18.5}
  rupture_disk: {diameter: 0.75 in}
fill_line:
  segments:
  - pipe: 1-1/2 in Type K
    length: 1.6 m
    fittings: {elbow_90: 4, tee_branch: 1}
  - {pipe: 1-1/2 in Sch 5S, length: 0.3 m}
  valves:
  - {size: 1.5 in, cv: 39}
---
kind: cryogenic-tank
id: PS-LIN-25000
owner: Bluestem Air (invented)
site: Prairie Steel (invented)
product: nitrogen
capacity: 25000 gal
orientation: horizontal
mawp: 175 psig
test_pressure: unknown
height: 12.2 ft
pumps: [TRUCK-US]
upper_pressure_limit: 240 psig
relief_line:
  segments:
  - {pipe: 1-1/2 in Sch 5S, length: 0.2 m}
  - pipe: 1-1/2 in Type K
    length: 110 in
    fittings: {elbow_90: 3, tee_run: 1}
  diverter_valve: {size: 1.5 in, cv: 44}
  rupture_disk: {diameter: 1 in}
fill_line:
  segments:
  - pipe: 2 in Type K
    length: 1.6 m
    fittings: {elbow_90: 4, tee_branch: 1}
  - {pipe: 2 in Sch 5S, length: 0.3 m}
  valves:
  - {size: 1.5 in, cv: 39}
--- {kind: cryogenic-tank, id: PS-CO2, owner: Bluestem Air (invented), site: Prairie Steel (invented), product: carbon dioxide,
  capacity: 7000 gal, mawp: 350 psig}
