# Invented. An older ship whose unbalanced valves share a narrow header: it fails on back pressure.
kind: vent-system
id: DUNE-TRADER
ship:
  name: Dune Trader (invented)
  flag: Invented flag
  owner: Sandbar Tankers (invented)
  breadth: 14.5 m
  keel_laid: "1999-04-19"
cargoes: [propane, n-butane, ammonia]
tanks:
- {id: T1, marvs: 8 barg, volume: 900 m3, surface_area: 520 m2, fire_factor: 0.2, filling_limit: 98 %, outlet_in_vapour_space: true}
- {id: T2, marvs: 8 barg, volume: 900 m3, surface_area: 520 m2, fire_factor: 0.2, filling_limit: 98 %, outlet_in_vapour_space: true}
- {id: T3, marvs: 8 barg, volume: 900 m3, surface_area: 520 m2, fire_factor: 0.2, filling_limit: 98 %, outlet_in_vapour_space: true}
valves:
- {id: PRV-1A, tank: T1, type: unbalanced, orifice_area: 3100 mm2, kd: 0.88, rated_capacity: 5.2 m3/s, set_pressure: 8 barg,
  blowdown: 7 %, melting_point: 1400 degC}
- {id: PRV-1B, tank: T1, type: unbalanced, orifice_area: 3100 mm2, kd: 0.88, rated_capacity: 5.2 m3/s, set_pressure: 8 barg,
  blowdown: 7 %, melting_point: 1400 degC}
- {id: PRV-2A, tank: T2, type: unbalanced, orifice_area: 3100 mm2, kd: 0.88, rated_capacity: 5.2 m3/s, set_pressure: 8 barg,
  blowdown: 7 %, melting_point: 1400 degC}
- {id: PRV-2B, tank: T2, type: unbalanced, orifice_area: 3100 mm2, kd: 0.88, rated_capacity: 5.2 m3/s, set_pressure: 8 barg,
  blowdown: 7 %, melting_point: 1400 degC}
- {id: PRV-3A, tank: T3, type: unbalanced, orifice_area: 3100 mm2, kd: 0.88, rated_capacity: 5.2 m3/s, set_pressure: 8 barg,
  blowdown: 7 %, melting_point: 1400 degC}
- {id: PRV-3B, tank: T3, type: unbalanced, orifice_area: 3100 mm2, kd: 0.88, rated_capacity: 5.2 m3/s, set_pressure: 8 barg,
  blowdown: 7 %, melting_point: 1400 degC}
pipes:
- from: T1
  to: PRV-1A
  diameter: 125 mm
  length: 0.45 m
  fittings: {square_edged_inlet: 1}
- {from: PRV-1A, to: L1A, diameter: 150 mm, length: 0.35 m}
- from: L1A
  to: J1
  diameter: 200 mm
  length: 2.2 m
  fittings: {bend_45: 1, soft_tee: 1}
- from: T1
  to: PRV-1B
  diameter: 125 mm
  length: 0.45 m
  fittings: {square_edged_inlet: 1}
- {from: PRV-1B, to: L1B, diameter: 150 mm, length: 0.35 m}
- from: L1B
  to: J1
  diameter: 200 mm
  length: 2.9 m
  fittings: {bend_45: 1, soft_tee: 1}
- from: T2
  to: PRV-2A
  diameter: 125 mm
  length: 0.45 m
  fittings: {square_edged_inlet: 1}
- {from: PRV-2A, to: L2A, diameter: 150 mm, length: 0.35 m}
- from: L2A
  to: J2
  diameter: 200 mm
  length: 2.2 m
  fittings: {bend_45: 1, soft_tee: 1}
- from: T2
  to: PRV-2B
  diameter: 125 mm
  length: 0.45 m
  fittings: {square_edged_inlet: 1}
- {from: PRV-2B, to: L2B, diameter: 150 mm, length: 0.35 m}
- from: L2B
  to: J2
  diameter: 200 mm
  length: 2.9 m
  fittings: {bend_45: 1, soft_tee: 1}
- from: T3
  to: PRV-3A
  diameter: 125 mm
  length: 0.45 m
  fittings: {square_edged_inlet: 1}
- {from: PRV-3A, to: L3A, diameter: 150 mm, length: 0.35 m}
- from: L3A
  to: J3
  diameter: 200 mm
  length: 2.2 m
  fittings: {bend_45: 1, soft_tee: 1}
- from: T3
  to: PRV-3B
  diameter: 125 mm
  length: 0.45 m
  fittings: {square_edged_inlet: 1}
- {from: PRV-3B, to: L3B, diameter: 150 mm, length: 0.35 m}
- from: L3B
  to: J3
  diameter: 200 mm
  length: 2.9 m
  fittings: {bend_45: 1, soft_tee: 1}
- from: J1
  to: J2
  diameter: 250 mm
  length: 16 m
  fittings: {soft_tee: 1}
- from: J2
  to: J3
  diameter: 300 mm
  length: 16 m
  fittings: {soft_tee: 1}
- from: J3
  to: atmosphere
  diameter: 300 mm
  length: 12 m
  fittings: {bend_90_short: 2, top_hat_exit: 1}
  exit: {height_above_deck: 7 m, height_above_working_area: 6.5 m, vertical: true}
