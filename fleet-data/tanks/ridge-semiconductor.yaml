# Invented tanks that use the less common fields.
kind: cryogenic-tank
id: RS-LIN-A
owner: Meridian Gases (invented)
site: Ridge Semiconductor (invented)
product: nitrogen
design_product: nitrogen
capacity: 60 m3
orientation: vertical
mawp: 10 barg
test_pressure: 15.7 barg
height: 14.5 m
pumps: [PLANT-LIN]
relief_line:
  segments:
  - {pipe: 2 in Sch 5S, length: 0.2 m}
  - pipe: 2 in Type K
    length: 4 m
    fittings: {elbow_90: 3, tee_run: 1}
  diverter_valve: {size: 2 in, cv: 82}
  rupture_disk: {diameter: 38 mm}
  roughness: 0.0015 mm
  internal:
    pipe_length: 12 m
    bends:
    - {angle: 180 deg, radius: 300 mm}
fill_line:
  segments:
  - pipe: 2 in Type K
    length: 1.6 m
    fittings: {elbow_90: 4, tee_branch: 1}
  - {pipe: 2 in Sch 5S, length: 0.3 m}
  valves:
  - {size: 1.5 in, cv: 39}
---
kind: cryogenic-tank
id: RS-LIN-B
owner: Meridian Gases (invented)
site: Ridge Semiconductor (invented)
product: nitrogen
capacity: 20 m3
orientation: vertical
mawp: 12 barg
test_pressure: 18.6 barg
height: 8.2 m
pumps: [TRUCK-30]
relief_line:
  segments:
  - {pipe: 1 in Sch 5S, length: 0.2 m}
  - pipe: 1 in Type K
    length: 2.5 m
    fittings: {elbow_90: 3, tee_run: 1}
  diverter_valve: {size: 1 in, cv: 18.5}
  rupture_disk: {diameter: 19 mm, kr: 1.9, burst_pressure: 18.5 barg}
fill_line:
  segments:
  - pipe: 1-1/2 in Type K
    length: 1.6 m
    fittings: {elbow_90: 4, tee_branch: 1}
  - {pipe: 1-1/2 in Sch 5S, length: 0.3 m}
  valves:
  - {size: 1.5 in, cv: 39}
  orifice: 15.2 mm
---
kind: cryogenic-tank
id: RS-LAR
owner: Meridian Gases (invented)
site: Ridge Semiconductor (invented)
product: argon
capacity: 5 m3
orientation: vertical
mawp: 3 barg
height: 4 m
pumps: [TRUCK-30]
relief_line:
  segments:
  - {pipe: 1 in Sch 5S, length: 0.2 m}
  - pipe: 1 in Type K
    length: 2.5 m
    fittings: {elbow_90: 3, tee_run: 1}
  diverter_valve: {size: 1 in, cv: 9}
  rupture_disk: {diameter: 9.5 mm}
fill_line:
  segments:
  - pipe: 1-1/2 in Type K
    length: 1.6 m
    fittings: {elbow_90: 4, tee_branch: 1}
  - {pipe: 1-1/2 in Sch 5S, length: 0.3 m}
  valves:
  - {size: 1.5 in, cv: 39}
--- {kind: cryogenic-tank, id: RS-FLAT, owner: Meridian Gases (invented), site: Ridge Semiconductor (invented), product: nitrogen,
  capacity: 900 m3, mawp: 0.35 barg, flat_bottom: true}
---
# This record shows a doubt: its shut-off device closes at 13 barg, which was typed as psig.
kind: cryogenic-tank
id: RS-LAR-C
owner: Meridian Gases (invented)
site: Ridge Semiconductor (invented)
product: argon
capacity: 11 m3
orientation: vertical
mawp: 8 barg
test_pressure: 12.9 barg
height: 5.4 m
pumps: [TRUCK-30]
relief_line:
  segments:
  - {pipe: 1 in Sch 5S, length: 2.5 m, fittings: {elbow_90: 3}}
  diverter_valve: {size: 1 in, cv: 18.5}
  rupture_disk: {diameter: 19 mm}
fill_line:
  segments:
  - {pipe: 1-1/2 in Sch 5S, length: 1.6 m, fittings: {elbow_90: 2}}
  valves:
  - {size: 1.5 in, cv: 39}
  shutoff_device: {closing_pressure: 13 psig, automatic: true}
---
# Its liquid stands for weeks and warms up. With cold liquid the tank passes; with this liquid it needs review.
kind: cryogenic-tank
id: RS-LOX-WARM
owner: Meridian Gases (invented)
site: Ridge Semiconductor (invented)
product: oxygen
capacity: 6000 L
orientation: vertical
mawp: 8 barg
test_pressure: 12.9 barg
liquid_saturation_pressure: 6 barg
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
  valves:
  - {size: 1.5 in, cv: 39}
  orifice: 0.5 in
