# Invented. A small LNG carrier with balanced valves, two to a nozzle, and an insulated header.
kind: vent-system
id: CALM-STRAIT
ship:
  name: Calm Strait (invented)
  flag: Invented flag
  owner: Coastwise LNG (invented)
  breadth: 18.6 m
  keel_laid: "2021-06-21"
cargoes: [lean LNG, methane]
highest_cargo_temperature: -152 degC
tanks:
- {id: T1, marvs: 4.5 barg, volume: 3750 m3, shape: cylinder, diameter: 12.5 m, shell_length: 26.5 m, heads: ellipsoidal,
  location: hold, insulated: true, hold_inerted: true, filling_limit: 98 %, outlet_in_vapour_space: true}
- {id: T2, marvs: 4.5 barg, volume: 3750 m3, shape: cylinder, diameter: 12.5 m, shell_length: 26.5 m, heads: ellipsoidal,
  location: hold, insulated: true, hold_inerted: true, filling_limit: 98 %, outlet_in_vapour_space: true}
valves:
- {id: PRV-1A, tank: T1, type: balanced, max_back_pressure: 35 %, orifice_area: 4400 mm2, kd: 0.88, rated_capacity: 4.4 m3/s,
  set_pressure: 4.5 barg, blowdown: 7 %, melting_point: 1400 degC}
- {id: PRV-1B, tank: T1, type: balanced, max_back_pressure: 35 %, orifice_area: 4400 mm2, kd: 0.88, rated_capacity: 4.4 m3/s,
  set_pressure: 4.5 barg, blowdown: 7 %, melting_point: 1400 degC}
- {id: PRV-2A, tank: T2, type: balanced, max_back_pressure: 35 %, orifice_area: 4400 mm2, kd: 0.88, rated_capacity: 4.4 m3/s,
  set_pressure: 4.5 barg, blowdown: 7 %, melting_point: 1400 degC}
- {id: PRV-2B, tank: T2, type: balanced, max_back_pressure: 35 %, orifice_area: 4400 mm2, kd: 0.88, rated_capacity: 4.4 m3/s,
  set_pressure: 4.5 barg, blowdown: 7 %, melting_point: 1400 degC}
pipes:
- from: T1
  to: N1
  pipe: DN250 Sch 10S
  length: 0.3 m
  fittings: {square_edged_inlet: 1}
- from: N1
  to: PRV-1A
  pipe: DN150 Sch 10S
  length: 0.45 m
  fittings: {hard_tee: 1}
- {from: PRV-1A, to: L1A, pipe: DN200 Sch 10S, length: 0.35 m}
- from: L1A
  to: J1
  pipe: DN250 Sch 10S
  length: 2.2 m
  fittings: {bend_45: 1, soft_tee: 1}
- from: N1
  to: PRV-1B
  pipe: DN150 Sch 10S
  length: 0.45 m
  fittings: {hard_tee: 1}
- {from: PRV-1B, to: L1B, pipe: DN200 Sch 10S, length: 0.35 m}
- from: L1B
  to: J1
  pipe: DN250 Sch 10S
  length: 2.9 m
  fittings: {bend_45: 1, soft_tee: 1}
- from: T2
  to: N2
  pipe: DN250 Sch 10S
  length: 0.3 m
  fittings: {square_edged_inlet: 1}
- from: N2
  to: PRV-2A
  pipe: DN150 Sch 10S
  length: 0.45 m
  fittings: {hard_tee: 1}
- {from: PRV-2A, to: L2A, pipe: DN200 Sch 10S, length: 0.35 m}
- from: L2A
  to: J2
  pipe: DN250 Sch 10S
  length: 2.2 m
  fittings: {bend_45: 1, soft_tee: 1}
- from: N2
  to: PRV-2B
  pipe: DN150 Sch 10S
  length: 0.45 m
  fittings: {hard_tee: 1}
- {from: PRV-2B, to: L2B, pipe: DN200 Sch 10S, length: 0.35 m}
- from: L2B
  to: J2
  pipe: DN250 Sch 10S
  length: 2.9 m
  fittings: {bend_45: 1, soft_tee: 1}
- from: J1
  to: J2
  pipe: DN300 Sch 10S
  length: 28 m
  fittings: {bend_45: 2, soft_tee: 1}
  insulated: true
- from: J2
  to: atmosphere
  pipe: DN400 Sch 10S
  length: 11 m
  fittings: {bend_90_long: 1, cowl_exit: 1, flame_screen: 1}
  exit: {height_above_deck: 8 m, height_above_working_area: 6.5 m, vertical: true}
