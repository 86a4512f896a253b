# The invented rows that `tankcert template` puts in a new workbook.
- kind: cryogenic-tank
  id: EXAMPLE-TANK
  owner: Example Gases (invented)
  site: Example works (invented)
  serial_number: "004512"
  product: nitrogen
  capacity: 11000 L
  orientation: vertical
  mawp: 17 barg
  test_pressure: 25.7 barg
  height: 5.2 m
  pumps: [EXAMPLE-PUMP]
  relief_line:
    segments:
      - {pipe: 1 in Sch 5S, length: 300 mm}
      - {pipe: 1 in Type K, length: 2400 mm, fittings: {elbow_90: 3, tee_run: 1}}
    diverter_valve: {size: DN25, cv: 18.5}
    rupture_disk: {diameter: 19 mm, burst_pressure: 23 barg}
  fill_line:
    segments:
      - {pipe: 1-1/2 in Type K, length: 1700 mm, fittings: {elbow_90: 4, tee_branch: 1}}
      - {pipe: 1-1/2 in Sch 5S, length: 300 mm}
    valves: [{size: DN40, cv: 39}]
    orifice: 19 mm
- kind: pump
  id: EXAMPLE-PUMP
  supply_pressure: 2 barg
  truck_k: 11.5
  curves:
    nitrogen:
      - {flow: 100 L/min, rise: 28 bar}
      - {flow: 400 L/min, rise: 26 bar}
      - {flow: 700 L/min, rise: 18 bar}
- kind: vent-system
  id: EXAMPLE-SHIP
  ship: {name: Example Gas (invented), breadth: 16 m, keel_laid: "2018-05-14"}
  cargoes: [propane, n-butane]
  tanks:
    - {id: T1, marvs: 17.6 barg, volume: 1300 m3, surface_area: 680 m2, fire_factor: 0.5, filling_limit: 98 %,
       outlet_in_vapour_space: true}
  valves:
    - &valve {id: PRV-A, tank: T1, type: pilot, orifice_area: 4000 mm2, kd: 0.88, rated_capacity: 14.3 m3/s,
              set_pressure: 17.6 barg, blowdown: 7 %, melting_point: 1400 degC}
    - {<<: *valve, id: PRV-B}
  pipes:
    - {from: T1, to: PRV-A, pipe: DN150 Sch 40S, length: 0.4 m, fittings: {square_edged_inlet: 1}}
    - {from: T1, to: PRV-B, pipe: DN150 Sch 40S, length: 0.4 m, fittings: {square_edged_inlet: 1}}
    - {from: PRV-A, to: Tee, pipe: DN200 Sch 10S, length: 2 m, fittings: {bend_90_long: 1, soft_tee: 1}}
    - {from: PRV-B, to: Tee, pipe: DN200 Sch 10S, length: 2 m, fittings: {bend_90_long: 1, soft_tee: 1}}
    - {from: Tee, to: atmosphere, diameter: 350 mm, length: 14 m, fittings: {bend_90_long: 1, cowl_exit: 1},
       exit: {height_above_deck: 9 m, height_above_working_area: 6.5 m, vertical: true}}
