# Invented. Judged by the US rules too. Its 99 % filling limit needs review, and its deck tank has its own cargoes.
kind: vent-system
id: FAIR-HAVEN
ship:
  name: Fair Haven (invented)
  flag: Invented flag
  owner: Coastwise LNG (invented)
  breadth: 19 m
  keel_laid: "2014-08-25"
  length: 112 m
cargoes: [propane, n-butane, ammonia]
rule_packs: [us]
tanks:
- {id: T1, marvs: 7 barg, volume: 2600 m3, surface_area: 1080 m2, fire_factor: 0.2, filling_limit: 99 %, outlet_in_vapour_space: true}
- {id: T2, marvs: 7 barg, volume: 2600 m3, surface_area: 1080 m2, fire_factor: 0.2, filling_limit: 99 %, outlet_in_vapour_space: true}
- id: T3
  marvs: 7 barg
  cargoes: [ethylene oxide, propylene oxide]
  volume: 120 m3
  surface_area: 140 m2
  location: deck
  insulated: true
  filling_limit: 98 %
  outlet_in_vapour_space: true
valves:
- {id: PRV-1A, tank: T1, type: pilot, orifice_area: 6400 mm2, kd: 0.88, rated_capacity: 9.4 m3/s, set_pressure: 7 barg, blowdown: 7
    %, melting_point: 1400 degC}
- {id: PRV-1B, tank: T1, type: pilot, orifice_area: 6400 mm2, kd: 0.88, rated_capacity: 9.4 m3/s, set_pressure: 7 barg, blowdown: 7
    %, melting_point: 1400 degC}
- {id: PRV-2A, tank: T2, type: pilot, orifice_area: 6400 mm2, kd: 0.88, rated_capacity: 9.4 m3/s, set_pressure: 7 barg, blowdown: 7
    %, melting_point: 1400 degC}
- {id: PRV-2B, tank: T2, type: pilot, orifice_area: 6400 mm2, kd: 0.88, rated_capacity: 9.4 m3/s, set_pressure: 7 barg, blowdown: 7
    %, melting_point: 1400 degC}
- {id: PRV-3A, tank: T3, type: balanced, orifice_area: 2400 mm2, kd: 0.88, rated_capacity: 3.5 m3/s, set_pressure: 7 barg,
  blowdown: 7 %, melting_point: 1400 degC}
- {id: PRV-3B, tank: T3, type: balanced, orifice_area: 2400 mm2, kd: 0.88, rated_capacity: 3.5 m3/s, set_pressure: 7 barg,
  blowdown: 7 %, melting_point: 1400 degC}
pipes:
- from: T1
  to: PRV-1A
  pipe: DN200 Sch 10S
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
  pipe: DN200 Sch 10S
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
  pipe: DN200 Sch 10S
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
  pipe: DN200 Sch 10S
  length: 0.45 m
  fittings: {square_edged_inlet: 1}
- {from: PRV-2B, to: L2B, pipe: DN200 Sch 10S, length: 0.35 m}
- from: L2B
  to: J2
  pipe: DN300 Sch 10S
  length: 2.9 m
  fittings: {bend_45: 1, soft_tee: 1}
- from: T3
  to: PRV-3A
  pipe: DN125 Sch 10S
  length: 0.45 m
  fittings: {square_edged_inlet: 1}
- {from: PRV-3A, to: L3A, pipe: DN150 Sch 10S, length: 0.35 m}
- from: L3A
  to: J3
  pipe: DN200 Sch 10S
  length: 2.2 m
  fittings: {bend_45: 1, soft_tee: 1}
- from: T3
  to: PRV-3B
  pipe: DN125 Sch 10S
  length: 0.45 m
  fittings: {square_edged_inlet: 1}
- {from: PRV-3B, to: L3B, pipe: DN150 Sch 10S, length: 0.35 m}
- from: L3B
  to: J3
  pipe: DN200 Sch 10S
  length: 2.9 m
  fittings: {bend_45: 1, soft_tee: 1}
- from: J1
  to: J2
  pipe: DN400 Sch 10S
  length: 24 m
  fittings: {soft_tee: 1}
- from: J2
  to: atmosphere
  pipe: DN600 Sch 10S
  length: 12 m
  fittings: {bend_90_long: 1, cowl_exit: 1}
  exit: {height_above_deck: 9 m, height_above_working_area: 6.5 m, vertical: true, distance_to_air_intakes: 31 m}
- from: J3
  to: atmosphere
  pipe: DN350 Sch 10S
  length: 8 m
  fittings: {bend_90_long: 1, cowl_exit: 1, flame_screen: 1}
  exit: {height_above_deck: 8 m, height_above_working_area: 6.5 m, vertical: true, distance_to_air_intakes: 44 m}
