# An invented gas carrier, for docs/tutorial-ship.md. It has two tanks, two relief valves on each, and one vent mast.
kind: vent-system
id: TERN
ship: {name: Tern (invented), flag: Invented flag, breadth: 16 m, length: 99 m, keel_laid: "2019-05-06"}
cargoes: [propane, n-butane]
inerting_flow: none

# "&tank" gives an item a name. "<<: *tank" copies that item, and the fields after it replace the copied ones.
tanks:
  - &tank
    id: T1
    marvs: 17.5 barg
    volume: 400 m3
    surface_area: 330 m2
    fire_factor: 0.2
    filling_limit: 98 %
    outlet_in_vapour_space: true
    design_density: 610 kg/m3
  - {<<: *tank, id: T2}

valves:
  - &valve
    id: PRV-1A
    tank: T1
    type: pilot
    orifice_area: 1840 mm2
    kd: 0.85
    set_pressure: 17.5 barg
    rated_capacity: 6 m3/s
    blowdown: 7 %
    melting_point: 1400 degC
  - {<<: *valve, id: PRV-1B}
  - {<<: *valve, id: PRV-2A, tank: T2}
  - {<<: *valve, id: PRV-2B, tank: T2}

pipes:
  # Each valve has an inlet pipe from its tank, and a branch to the tank's junction.
  - &inlet {from: T1, to: PRV-1A, pipe: DN100 Sch 10S, length: 1.2 m, fittings: {square_edged_inlet: 1, bend_90_long: 1}}
  - &branch {from: PRV-1A, to: J1, pipe: DN150 Sch 10S, length: 1.5 m, fittings: {bend_90_long: 1, soft_tee: 1}}
  - {<<: *inlet, to: PRV-1B}
  - {<<: *branch, from: PRV-1B}
  - {<<: *inlet, from: T2, to: PRV-2A}
  - {<<: *branch, from: PRV-2A, to: J2}
  - {<<: *inlet, from: T2, to: PRV-2B}
  - {<<: *branch, from: PRV-2B, to: J2}
  # A header leads from each junction to the mast, and the riser leads up the mast.
  - {from: J1, to: M1, pipe: DN200 Sch 10S, length: 6 m, fittings: {bend_90_long: 1, soft_tee: 1}}
  - {from: J2, to: M1, pipe: DN250 Sch 10S, length: 19 m, fittings: {bend_90_long: 3, soft_tee: 1}}
  - from: M1
    to: atmosphere
    pipe: DN350 Sch 10S
    length: 12 m
    fittings: {bend_90_long: 2, cowl_exit: 1}
    exit: {height_above_deck: 9 m, height_above_working_area: 7 m, vertical: true, distance_to_air_intakes: 26 m}
