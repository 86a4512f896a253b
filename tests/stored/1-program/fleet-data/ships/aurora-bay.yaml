# Invented. A fully pressurised LPG carrier of 3,500 m3 with two valve settings.
# Surface area and fire factor are derived from the tanks' description.
kind: vent-system
id: AURORA-BAY
ship:
  name: Aurora Bay (invented)
  flag: Invented flag
  owner: Northlight Gas (invented)
  breadth: 16 m
  keel_laid: "2019-03-12"
cargoes:
- propane
- commercial propane
- mixed LPG
- propylene
- butane
- isobutane
- "1-butene"
- butadiene
- VCM
tanks:
- id: T1
  volume: 1750 m3
  shape: cylinder
  diameter: 10 m
  shell_length: 15.7 m
  heads: hemispherical
  location: through deck
  area_above_deck: 150 m2
  insulated: false
  filling_limit: 98 %
  outlet_in_vapour_space: true
  settings:
  - {name: high, marvs: 17.6 barg, set_pressure: 17.6 barg, rated_capacity: 28.5 m3/s}
  - name: low
    marvs: 12.5 barg
    cargoes:
    - mixed LPG
    - butane
    - isobutane
    - "1-butene"
    - butadiene
    - VCM
    set_pressure: 12.5 barg
    rated_capacity: 20.6 m3/s
- id: T2
  volume: 1750 m3
  shape: cylinder
  diameter: 10 m
  shell_length: 15.7 m
  heads: hemispherical
  location: through deck
  area_above_deck: 150 m2
  insulated: false
  filling_limit: 98 %
  outlet_in_vapour_space: true
  settings:
  - {name: high, marvs: 17.6 barg, set_pressure: 17.6 barg, rated_capacity: 28.5 m3/s}
  - name: low
    marvs: 12.5 barg
    cargoes:
    - mixed LPG
    - butane
    - isobutane
    - "1-butene"
    - butadiene
    - VCM
    set_pressure: 12.5 barg
    rated_capacity: 20.6 m3/s
valves:
- {id: PRV-1A, tank: T1, type: pilot, orifice_area: 8200 mm2, kd: 0.88, blowdown: 7 %, melting_point: 1400 degC}
- {id: PRV-1B, tank: T1, type: pilot, orifice_area: 8200 mm2, kd: 0.88, blowdown: 7 %, melting_point: 1400 degC}
- {id: PRV-2A, tank: T2, type: pilot, orifice_area: 8200 mm2, kd: 0.88, blowdown: 7 %, melting_point: 1400 degC}
- {id: PRV-2B, tank: T2, type: pilot, orifice_area: 8200 mm2, kd: 0.88, blowdown: 7 %, melting_point: 1400 degC}
pipes:
- from: T1
  to: PRV-1A
  pipe: DN200 Sch 40S
  length: 0.45 m
  fittings: {square_edged_inlet: 1}
- {from: PRV-1A, to: L1A, pipe: DN200 Sch 10S, length: 0.35 m}
- from: L1A
  to: J1
  pipe: DN300 Sch 10S
  length: 2.2 m
  fittings: {bend_45: 1, soft_tee: 1}
- from: T1
  to: PRV-1B
  pipe: DN200 Sch 40S
  length: 0.45 m
  fittings: {square_edged_inlet: 1}
- {from: PRV-1B, to: L1B, pipe: DN200 Sch 10S, length: 0.35 m}
- from: L1B
  to: J1
  pipe: DN300 Sch 10S
  length: 2.9 m
  fittings: {bend_45: 1, soft_tee: 1}
- from: T2
  to: PRV-2A
  pipe: DN200 Sch 40S
  length: 0.45 m
  fittings: {square_edged_inlet: 1}
- {from: PRV-2A, to: L2A, pipe: DN200 Sch 10S, length: 0.35 m}
- from: L2A
  to: J2
  pipe: DN300 Sch 10S
  length: 2.2 m
  fittings: {bend_45: 1, soft_tee: 1}
- from: T2
  to: PRV-2B
  pipe: DN200 Sch 40S
  length: 0.45 m
  fittings: {square_edged_inlet: 1}
- {from: PRV-2B, to: L2B, pipe: DN200 Sch 10S, length: 0.35 m}
- from: L2B
  to: J2
  pipe: DN300 Sch 10S
  length: 2.9 m
  fittings: {bend_45: 1, soft_tee: 1}
- from: J1
  to: Mast
  pipe: DN400 Sch 10S
  length: 14 m
  fittings: {bend_90_long: 1, hard_tee: 1}
- from: J2
  to: Mast
  pipe: DN400 Sch 10S
  length: 9 m
  fittings: {bend_90_long: 1, hard_tee: 1}
- from: Mast
  to: atmosphere
  pipe: DN600 Sch 10S
  length: 9 m
  fittings: {cowl_exit: 1}
  exit: {height_above_deck: 9 m, height_above_working_area: 6.5 m, vertical: true}
