kind: cryogenic-tank
id: TANK
model: DESIGN
site: Invented works
fill_line:
  orifice: 0.45 in
---
kind: model
id: DESIGN
product: oxygen
design_product: argon
capacity: 3000 gal
orientation: vertical
mawp: 83 psig
test_pressure: 160 psig
height: 16 ft
relief_line:
  segments:
  - pipe: 1 in Sch 5S
    length: 6 in
  - pipe: 1 in Type K
    length: 120 in
    fittings:
      elbow_90: 4
      tee_run: 1
  - pipe: 1 in Sch 80S
    length: 6 in
    fittings:
      tee_branch: 1
  - pipe: 3/4 in Sch 80S
  diverter_valve:
    size: 1 in
    cv: 18.5
  rupture_disk:
    diameter: 0.75 in
    burst_pressure: 130 psig
fill_line:
  segments:
  - pipe: 1-1/2 in Type K
    length: 66 in
    fittings:
      elbow_90: 4
      tee_branch: 1
  - pipe: 1-1/2 in Sch 5S
    length: 12 in
  valves:
  - size: 1.5 in
    cv: 39
  check_valve:
    size: 1.5 in
pumps:
- P1
---
kind: pump
id: P1
curves:
  oxygen:
  - flow: 100 L/min
    rise: 28 bar
  - flow: 400 L/min
    rise: 26 bar
  - flow: 700 L/min
    rise: 18 bar
---
kind: vent-system
id: EXAMPLE-SHIP
ship:
  name: Example Gas (invented)
  breadth: 16 m
  keel_laid: '2018-05-14'
cargoes:
- propane
- blend
tanks:
- id: T1
  marvs: 17.6 barg
  volume: 1300 m3
  surface_area: 680 m2
  fire_factor: 0.5
  filling_limit: 98 %
  outlet_in_vapour_space: true
valves:
- id: PRV-A
  tank: T1
  type: pilot
  orifice_area: 4000 mm2
  kd: 0.88
  rated_capacity: 14.3 m3/s
  set_pressure: 17.6 barg
  blowdown: 7 %
  melting_point: 1400 degC
- id: PRV-B
  tank: T1
  type: pilot
  orifice_area: 4000 mm2
  kd: 0.88
  rated_capacity: 14.3 m3/s
  set_pressure: 17.6 barg
  blowdown: 7 %
  melting_point: 1400 degC
pipes:
- from: T1
  to: PRV-A
  pipe: DN150 Sch 40S
  length: 0.4 m
  fittings:
    square_edged_inlet: 1
- from: T1
  to: PRV-B
  pipe: DN150 Sch 40S
  length: 0.4 m
  fittings:
    square_edged_inlet: 1
- from: PRV-A
  to: Tee
  pipe: DN200 Sch 10S
  length: 2 m
  fittings:
    bend_90_long: 1
    soft_tee: 1
- from: PRV-B
  to: Tee
  pipe: DN200 Sch 10S
  length: 2 m
  fittings:
    bend_90_long: 1
    soft_tee: 1
- from: Tee
  to: atmosphere
  diameter: 350 mm
  length: 14 m
  fittings:
    bend_90_long: 1
    cowl_exit: 1
  exit:
    height_above_deck: 9 m
    height_above_working_area: 6.5 m
    vertical: true
---
kind: cargo
id: blend
fractions_by: mole
components:
- name: propane
  fraction: 97.5 %
- name: ethane
  fraction: 2.5 %
