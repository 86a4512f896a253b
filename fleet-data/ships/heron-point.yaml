# Invented. A ferry that burns LPG and states its inerting flow. The rules for LPG as fuel need an approver's review.
kind: vent-system
id: HERON-POINT
ship:
  name: Heron Point (invented)
  flag: Invented flag
  owner: Skerry Ferries (invented)
  breadth: 21 m
  length: 130 m
  keel_laid: "2023-04-17"
rule_packs: [lpg-fuel]
cargoes: [propane]
inerting_flow: 300 m3/h  # of nitrogen, at 0 degC and 1.013 bar
tanks:
- id: FT1
  marvs: 18 barg
  volume: 200 m3
  surface_area: 235 m2
  location: hold
  insulated: true
  fire_factor: 0.2
  filling_limit: 98 %
  outlet_in_vapour_space: true
valves:
- {id: PRV-A, tank: FT1, type: pilot, orifice_area: 830 mm2, kd: 0.85, rated_capacity: 2.8 m3/s, set_pressure: 18 barg,
  blowdown: 7 %, melting_point: 1400 degC}
- {id: PRV-B, tank: FT1, type: pilot, orifice_area: 830 mm2, kd: 0.85, rated_capacity: 2.8 m3/s, set_pressure: 18 barg,
  blowdown: 7 %, melting_point: 1400 degC}
pipes:
- {from: FT1, to: PRV-A, pipe: DN65 Sch 10S, length: 1.2 m, fittings: {square_edged_inlet: 1, bend_90_long: 1}}
- {from: PRV-A, to: M, pipe: DN80 Sch 10S, length: 1.5 m, fittings: {bend_90_long: 1, soft_tee: 1}}
- {from: FT1, to: PRV-B, pipe: DN65 Sch 10S, length: 1.2 m, fittings: {square_edged_inlet: 1, bend_90_long: 1}}
- {from: PRV-B, to: M, pipe: DN80 Sch 10S, length: 1.5 m, fittings: {bend_90_long: 1, soft_tee: 1}}
- from: M
  to: atmosphere
  pipe: DN150 Sch 10S
  length: 20 m
  fittings: {bend_90_long: 2, cowl_exit: 1}
  exit: {height_above_deck: 9 m, height_above_working_area: 7 m, vertical: true, distance_to_air_intakes: 14 m}
