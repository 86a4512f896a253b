# An invented carbon dioxide carrier.
kind: vent-system
id: SHIP
ship: {name: Stored Sound (invented), owner: Cedar Tankers (invented), breadth: 13.5 m, keel_laid: "2022-01-10"}
cargoes: [CO2]
cargo_triple_point: 4.5 barg
inerting_flow: 300 Nm3/h
tanks:
  - {id: T1, marvs: 19 barg, volume: 1250 m3, shape: sphere, diameter: 13.4 m, location: hold, insulated: true,
     filling_limit: 98 %, outlet_in_vapour_space: true, design_density: 1100 kg/m3, low_pressure_alarm: 7 barg}
valves:
  - {id: A, tank: T1, type: balanced, orifice_area: 1800 mm2, kd: 0.88, rated_capacity: 6.7 m3/s, set_pressure: 19 barg,
     blowdown: 7 %, melting_point: 1400 degC, can_be_isolated: true}
  - {id: B, tank: T1, type: balanced, orifice_area: 1800 mm2, kd: 0.88, rated_capacity: 6.7 m3/s, set_pressure: 19 barg,
     blowdown: 7 %, melting_point: 1400 degC, can_be_isolated: true}
pipes:
  - {from: T1, to: A, pipe: DN100 Sch 40S, length: 0.45 m, fittings: {square_edged_inlet: 1}}
  - {from: T1, to: B, pipe: DN100 Sch 40S, length: 0.45 m, fittings: {square_edged_inlet: 1}}
  - {from: A, to: J1, pipe: DN200 Sch 10S, length: 2.2 m, fittings: {bend_45: 1, soft_tee: 1}}
  - {from: B, to: J1, pipe: DN200 Sch 10S, length: 2.9 m, fittings: {bend_45: 1, soft_tee: 1}}
  - from: J1
    to: atmosphere
    pipe: DN300 Sch 10S
    length: 10 m
    fittings: {bend_90_long: 1, cowl_exit: 1}
    exit: {height_above_deck: 8 m, height_above_working_area: 6.5 m, vertical: true, distance_to_air_intakes: 22 m}
valve_tests:
  - {id: A, tested_on: 2022-02-01}
sources:
  - {field: "tanks[T1].marvs", source: data plate, file: plate.png}
