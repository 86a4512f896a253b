# Invented. A small carrier whose tank is designed for 690 kg/m3, so its limits for vinyl chloride are capped.
kind: vent-system
id: KELP-NARROWS
ship:
  name: Kelp Narrows (invented)
  flag: Invented flag
  owner: Narrows Gas Lines (invented)
  breadth: 18 m
  length: 96 m
  keel_laid: "2021-05-10"
cargoes: [propane, VCM]
temperature_control: true
cargo_temperatures:
- {cargo: propane, highest: -5 degC}
- {cargo: VCM, highest: 10 degC}
inerting_flow: none
tanks:
- id: T1
  marvs: 6 barg
  volume: 2400 m3
  surface_area: 1050 m2
  location: hold
  insulated: true
  filling_limit: 98 %
  design_density: 690 kg/m3
  outlet_in_vapour_space: true
valves:
- {id: PRV-1A, tank: T1, type: pilot, orifice_area: 7400 mm2, kd: 0.85, rated_capacity: 9.2 m3/s, set_pressure: 6 barg,
  blowdown: 7 %, melting_point: 1400 degC}
- {id: PRV-1B, tank: T1, type: pilot, orifice_area: 7400 mm2, kd: 0.85, rated_capacity: 9.2 m3/s, set_pressure: 6 barg,
  blowdown: 7 %, melting_point: 1400 degC}
pipes:
- {from: T1, to: PRV-1A, pipe: DN200 Sch 10S, length: 0.6 m, fittings: {square_edged_inlet: 1}}
- {from: T1, to: PRV-1B, pipe: DN200 Sch 10S, length: 0.6 m, fittings: {square_edged_inlet: 1}}
- {from: PRV-1A, to: M, pipe: DN300 Sch 10S, length: 3 m, fittings: {soft_tee: 1}}
- {from: PRV-1B, to: M, pipe: DN300 Sch 10S, length: 3 m, fittings: {soft_tee: 1}}
- from: M
  to: atmosphere
  pipe: DN400 Sch 10S
  length: 10 m
  fittings: {cowl_exit: 1}
  exit: {height_above_deck: 9 m, height_above_working_area: 6.5 m, vertical: true, distance_to_air_intakes: 26 m}
