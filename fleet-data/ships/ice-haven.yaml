# Invented. Carbon dioxide or propane in two tanks on one mast. An approver must accept two outside analyses.
kind: vent-system
id: ICE-HAVEN
ship:
  name: Ice Haven (invented)
  flag: Invented flag
  owner: Sandbar Tankers (invented)
  breadth: 15 m
  length: 96 m
  keel_laid: "2023-04-17"
cargoes: [carbon dioxide, propane]
tanks:
- {id: T1, marvs: 19 barg, volume: 1250 m3, shape: sphere, diameter: 13.4 m, location: hold, insulated: true,
  filling_limit: 98 %, outlet_in_vapour_space: true, low_pressure_alarm: 12 barg}
- {id: T2, marvs: 19 barg, volume: 1250 m3, shape: sphere, diameter: 13.4 m, location: hold, insulated: true,
  filling_limit: 98 %, outlet_in_vapour_space: true, low_pressure_alarm: 12 barg}
valves:
- {id: PRV-1A, tank: T1, type: pilot, orifice_area: 1800 mm2, kd: 0.88, rated_capacity: 6.7 m3/s, set_pressure: 19 barg,
  blowdown: 7 %, melting_point: 1400 degC, can_be_isolated: true}
- {id: PRV-1B, tank: T1, type: pilot, orifice_area: 1800 mm2, kd: 0.88, rated_capacity: 6.7 m3/s, set_pressure: 19 barg,
  blowdown: 7 %, melting_point: 1400 degC, can_be_isolated: true}
- {id: PRV-2A, tank: T2, type: pilot, orifice_area: 1800 mm2, kd: 0.88, rated_capacity: 6.7 m3/s, set_pressure: 19 barg,
  blowdown: 7 %, melting_point: 1400 degC, can_be_isolated: true}
- {id: PRV-2B, tank: T2, type: pilot, orifice_area: 1800 mm2, kd: 0.88, rated_capacity: 6.7 m3/s, set_pressure: 19 barg,
  blowdown: 7 %, melting_point: 1400 degC, can_be_isolated: true}
pipes:
- {from: T1, to: PRV-1A, pipe: DN100 Sch 10S, length: 0.5 m, fittings: {square_edged_inlet: 1}}
- {from: PRV-1A, to: J1, pipe: DN150 Sch 10S, length: 2.5 m, fittings: {bend_90_long: 1, soft_tee: 1}}
- {from: T1, to: PRV-1B, pipe: DN100 Sch 10S, length: 0.5 m, fittings: {square_edged_inlet: 1}}
- {from: PRV-1B, to: J1, pipe: DN150 Sch 10S, length: 2.5 m, fittings: {bend_90_long: 1, soft_tee: 1}}
- {from: J1, to: M, pipe: DN200 Sch 10S, length: 7 m, fittings: {bend_90_long: 1, soft_tee: 1}}
- {from: T2, to: PRV-2A, pipe: DN100 Sch 10S, length: 0.5 m, fittings: {square_edged_inlet: 1}}
- {from: PRV-2A, to: J2, pipe: DN150 Sch 10S, length: 2.5 m, fittings: {bend_90_long: 1, soft_tee: 1}}
- {from: T2, to: PRV-2B, pipe: DN100 Sch 10S, length: 0.5 m, fittings: {square_edged_inlet: 1}}
- {from: PRV-2B, to: J2, pipe: DN150 Sch 10S, length: 2.5 m, fittings: {bend_90_long: 1, soft_tee: 1}}
- {from: J2, to: M, pipe: DN200 Sch 10S, length: 9 m, fittings: {bend_90_long: 1, soft_tee: 1}}
- from: M
  to: atmosphere
  pipe: DN300 Sch 10S
  length: 8 m
  fittings: {cowl_exit: 1}
  exit: {height_above_deck: 8 m, height_above_working_area: 6.5 m, vertical: true, distance_to_air_intakes: 22 m}
