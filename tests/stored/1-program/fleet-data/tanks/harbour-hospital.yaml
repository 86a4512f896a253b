# Invented tanks, in metric units.
kind: cryogenic-tank
id: HH-LOX-1
owner: Meridian Gases (invented)
site: Harbour Hospital (invented)
product: oxygen
serial_number: "004471"
capacity: 11000 L
orientation: vertical
mawp: 17 barg
test_pressure: 25.7 barg
height: 5.4 m
pumps: [TRUCK-30]
relief_line:
  segments:
  - {pipe: 1 in Sch 5S, length: 0.2 m}
  - pipe: 1 in Type K
    length: 2.5 m
    fittings: {elbow_90: 3, tee_run: 1}
  diverter_valve: {size: 1 in, cv: 18.5}
  rupture_disk: {diameter: 19 mm}
fill_line:
  segments:
  - pipe: 1-1/2 in Type K
    length: 1.6 m
    fittings: {elbow_90: 4, tee_branch: 1}
  - {pipe: 1-1/2 in Sch 5S, length: 0.3 m}
  valves:
  - {size: 1.5 in, cv: 39}
  orifice: 19 mm
---
kind: cryogenic-tank
id: HH-LOX-2
owner: Meridian Gases (invented)
site: Harbour Hospital (invented)
product: oxygen
capacity: 6000 L
orientation: vertical
mawp: 8 barg
test_pressure: 12.9 barg
height: 4.8 m
pumps: [TRUCK-30]
relief_line:
  segments:
  - {pipe: 1 in Sch 5S, length: 0.2 m}
  - pipe: 1 in Type K
    length: 2.5 m
    fittings: {elbow_90: 3, tee_run: 1}
  diverter_valve: {size: 1 in, cv: 18.5}
  rupture_disk: {diameter: 19 mm}
fill_line:
  segments:
  - pipe: 1-1/2 in Type K
    length: 1.6 m
    fittings: {elbow_90: 4, tee_branch: 1}
  - {pipe: 1-1/2 in Sch 5S, length: 0.3 m}
  valves:
  - {size: 1.5 in, cv: 39}
  shutoff_device: {closing_pressure: 8.5 barg, automatic: true}
---
kind: cryogenic-tank
id: HH-LIN-1
owner: Meridian Gases (invented)
site: Harbour Hospital (invented)
product: nitrogen
capacity: 3300 L
orientation: vertical
mawp: 6 barg
height: 4.1 m
pumps: [TRUCK-30]
relief_line:
  segments:
  - {pipe: 1 in Sch 5S, length: 0.2 m}
  - pipe: 1 in Type K
    length: 2.5 m
    fittings: {elbow_90: 3, tee_run: 1}
  diverter_valve: {size: 1 in, cv: 18.5}
  rupture_disk: {diameter: 12.7 mm}
fill_line:
  segments:
  - pipe: 1-1/2 in Type K
    length: 1.6 m
    fittings: {elbow_90: 4, tee_branch: 1}
  - {pipe: 1-1/2 in Sch 5S, length: 0.3 m}
  valves:
  - {size: 1.5 in, cv: 39}
  orifice: 12.7 mm
--- {kind: cryogenic-tank, id: HH-DEWAR, owner: Meridian Gases (invented), site: Harbour Hospital (invented), product: nitrogen,
  capacity: 600 L, mawp: 24 barg}
