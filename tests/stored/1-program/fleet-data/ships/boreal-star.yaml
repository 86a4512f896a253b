# Invented. A semi-refrigerated ethylene carrier: four tanks, twelve cargoes, two settings, two masts.
kind: vent-system
id: BOREAL-STAR
ship:
  name: Boreal Star (invented)
  flag: Invented flag
  owner: Northlight Gas (invented)
  breadth: 21 m
  keel_laid: "2009-10-05"
cargoes:
- ethylene
- ethane
- propane
- propylene
- n-butane
- isobutane
- "1-butene"
- isobutene
- "1,3-butadiene"
- NH3
- UN 1086
- dimethyl ether
temperature_control: true
cargo_temperatures:
- {cargo: ethylene, highest: -98 degC}
- {cargo: ethane, highest: -82 degC}
- {cargo: propane, highest: -35 degC}
- {cargo: propylene, highest: -40 degC}
- {cargo: ammonia, highest: -28 degC}
tanks:
- id: T1
  volume: 1900 m3
  surface_area: 860 m2
  location: hold
  insulated: true
  filling_limit: 98 %
  outlet_in_vapour_space: true
  settings:
  - {name: sea, marvs: 6.8 barg, set_pressure: 6.8 barg, rated_capacity: 8.6 m3/s}
  - name: harbour
    marvs: 4.5 barg
    cargoes: [ethylene, propane, n-butane, ammonia]
    set_pressure: 4.5 barg
    rated_capacity: 6.0 m3/s
- id: T2
  volume: 2400 m3
  surface_area: 1010 m2
  location: hold
  insulated: true
  filling_limit: 98 %
  outlet_in_vapour_space: true
  settings:
  - {name: sea, marvs: 6.8 barg, set_pressure: 6.8 barg, rated_capacity: 8.6 m3/s}
  - name: harbour
    marvs: 4.5 barg
    cargoes: [ethylene, propane, n-butane, ammonia]
    set_pressure: 4.5 barg
    rated_capacity: 6.0 m3/s
- id: T3
  volume: 2400 m3
  surface_area: 1010 m2
  location: hold
  insulated: true
  filling_limit: 98 %
  outlet_in_vapour_space: true
  settings:
  - {name: sea, marvs: 6.8 barg, set_pressure: 6.8 barg, rated_capacity: 8.6 m3/s}
  - name: harbour
    marvs: 4.5 barg
    cargoes: [ethylene, propane, n-butane, ammonia]
    set_pressure: 4.5 barg
    rated_capacity: 6.0 m3/s
- id: T4
  volume: 2300 m3
  surface_area: 985 m2
  location: hold
  insulated: true
  filling_limit: 98 %
  outlet_in_vapour_space: true
  settings:
  - {name: sea, marvs: 6.8 barg, set_pressure: 6.8 barg, rated_capacity: 8.6 m3/s}
  - name: harbour
    marvs: 4.5 barg
    cargoes: [ethylene, propane, n-butane, ammonia]
    set_pressure: 4.5 barg
    rated_capacity: 6.0 m3/s
valves:
- {id: PRV-1A, tank: T1, type: pilot, remote_sensing: true, orifice_area: 6000 mm2, kd: 0.88, blowdown: 5 %, melting_point: 1400
    degC}
- {id: PRV-1B, tank: T1, type: pilot, remote_sensing: true, orifice_area: 6000 mm2, kd: 0.88, blowdown: 5 %, melting_point: 1400
    degC}
- {id: PRV-2A, tank: T2, type: pilot, remote_sensing: true, orifice_area: 6000 mm2, kd: 0.88, blowdown: 5 %, melting_point: 1400
    degC}
- {id: PRV-2B, tank: T2, type: pilot, remote_sensing: true, orifice_area: 6000 mm2, kd: 0.88, blowdown: 5 %, melting_point: 1400
    degC}
- {id: PRV-3A, tank: T3, type: pilot, remote_sensing: true, orifice_area: 6000 mm2, kd: 0.88, blowdown: 5 %, melting_point: 1400
    degC}
- {id: PRV-3B, tank: T3, type: pilot, remote_sensing: true, orifice_area: 6000 mm2, kd: 0.88, blowdown: 5 %, melting_point: 1400
    degC}
- {id: PRV-4A, tank: T4, type: pilot, remote_sensing: true, orifice_area: 6000 mm2, kd: 0.88, blowdown: 5 %, melting_point: 1400
    degC}
- {id: PRV-4B, tank: T4, type: pilot, remote_sensing: true, orifice_area: 6000 mm2, kd: 0.88, blowdown: 5 %, melting_point: 1400
    degC}
pipes:
- from: T1
  to: PRV-1A
  pipe: DN200 Sch 10S
  length: 0.45 m
  fittings: {square_edged_inlet: 1}
- {from: PRV-1A, to: L1A, pipe: DN250 Sch 10S, length: 0.35 m}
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
- {from: PRV-1B, to: L1B, pipe: DN250 Sch 10S, length: 0.35 m}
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
- {from: PRV-2A, to: L2A, pipe: DN250 Sch 10S, length: 0.35 m}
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
- {from: PRV-2B, to: L2B, pipe: DN250 Sch 10S, length: 0.35 m}
- from: L2B
  to: J2
  pipe: DN300 Sch 10S
  length: 2.9 m
  fittings: {bend_45: 1, soft_tee: 1}
- from: T3
  to: PRV-3A
  pipe: DN200 Sch 10S
  length: 0.45 m
  fittings: {square_edged_inlet: 1}
- {from: PRV-3A, to: L3A, pipe: DN250 Sch 10S, length: 0.35 m}
- from: L3A
  to: J3
  pipe: DN300 Sch 10S
  length: 2.2 m
  fittings: {bend_45: 1, soft_tee: 1}
- from: T3
  to: PRV-3B
  pipe: DN200 Sch 10S
  length: 0.45 m
  fittings: {square_edged_inlet: 1}
- {from: PRV-3B, to: L3B, pipe: DN250 Sch 10S, length: 0.35 m}
- from: L3B
  to: J3
  pipe: DN300 Sch 10S
  length: 2.9 m
  fittings: {bend_45: 1, soft_tee: 1}
- from: T4
  to: PRV-4A
  pipe: DN200 Sch 10S
  length: 0.45 m
  fittings: {square_edged_inlet: 1}
- {from: PRV-4A, to: L4A, pipe: DN250 Sch 10S, length: 0.35 m}
- from: L4A
  to: J4
  pipe: DN300 Sch 10S
  length: 2.2 m
  fittings: {bend_45: 1, soft_tee: 1}
- from: T4
  to: PRV-4B
  pipe: DN200 Sch 10S
  length: 0.45 m
  fittings: {square_edged_inlet: 1}
- {from: PRV-4B, to: L4B, pipe: DN250 Sch 10S, length: 0.35 m}
- from: L4B
  to: J4
  pipe: DN300 Sch 10S
  length: 2.9 m
  fittings: {bend_45: 1, soft_tee: 1}
- from: J1
  to: Fore
  pipe: DN450 Sch 10S
  length: 12 m
  fittings: {bend_90_long: 1, soft_tee: 1}
- from: J2
  to: Fore
  pipe: DN450 Sch 10S
  length: 8 m
  fittings: {bend_90_long: 1, soft_tee: 1}
- from: J3
  to: Aft
  pipe: DN450 Sch 10S
  length: 8 m
  fittings: {bend_90_long: 1, soft_tee: 1}
- from: J4
  to: Aft
  pipe: DN450 Sch 10S
  length: 15 m
  fittings: {bend_90_long: 1, soft_tee: 1}
- from: Fore
  to: atmosphere
  pipe: DN600 Sch 10S
  length: 10 m
  fittings: {cowl_exit: 1}
  exit: {height_above_deck: 10 m, height_above_working_area: 7 m, vertical: true}
- from: Aft
  to: atmosphere
  pipe: DN600 Sch 10S
  length: 10 m
  fittings: {cowl_exit: 1}
  exit: {height_above_deck: 10 m, height_above_working_area: 7 m, vertical: true}
