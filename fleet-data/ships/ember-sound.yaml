# Invented. A carbon dioxide carrier. The cargo freezes in the vent, so an approver must accept an outside analysis.
kind: vent-system
id: EMBER-SOUND
ship:
  name: Ember Sound (invented)
  flag: Invented flag
  owner: Sandbar Tankers (invented)
  breadth: 13.5 m
  keel_laid: "2022-01-10"
cargoes: [CO2]
tanks:
- {id: T1, marvs: 19 barg, volume: 1250 m3, shape: sphere, diameter: 13.4 m, location: hold, insulated: true, filling_limit: 98
    %, outlet_in_vapour_space: true}
valves:
- {id: PRV-1A, tank: T1, type: balanced, orifice_area: 1800 mm2, kd: 0.88, rated_capacity: 6.7 m3/s, set_pressure: 19 barg,
  blowdown: 7 %, melting_point: 1400 degC}
- {id: PRV-1B, tank: T1, type: balanced, orifice_area: 1800 mm2, kd: 0.88, rated_capacity: 6.7 m3/s, set_pressure: 19 barg,
  blowdown: 7 %, melting_point: 1400 degC}
pipes:
- from: T1
  to: PRV-1A
  pipe: DN100 Sch 40S
  length: 0.45 m
  fittings: {square_edged_inlet: 1}
- {from: PRV-1A, to: L1A, pipe: DN150 Sch 10S, length: 0.35 m}
- from: L1A
  to: J1
  pipe: DN200 Sch 10S
  length: 2.2 m
  fittings: {bend_45: 1, soft_tee: 1}
- from: T1
  to: PRV-1B
  pipe: DN100 Sch 40S
  length: 0.45 m
  fittings: {square_edged_inlet: 1}
- {from: PRV-1B, to: L1B, pipe: DN150 Sch 10S, length: 0.35 m}
- from: L1B
  to: J1
  pipe: DN200 Sch 10S
  length: 2.9 m
  fittings: {bend_45: 1, soft_tee: 1}
- from: J1
  to: atmosphere
  pipe: DN300 Sch 10S
  length: 10 m
  fittings: {bend_90_long: 1, cowl_exit: 1}
  exit: {height_above_deck: 8 m, height_above_working_area: 6.5 m, vertical: true, distance_to_air_intakes: 22 m}
