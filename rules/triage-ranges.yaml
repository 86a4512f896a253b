# What triage takes for a figure that a record does not give: the least, the likely and the most.
# They are tankcert's own estimates for customer tanks, and no part of any standard. The ends give the range of the
# peak pressure; the likely figure gives only the rank. `tankcert triage --ranges FILE` replaces any of them.
cryogenic-tank:
  # Nominal sizes. Each stands for every bore from Type K or Sch 80S to Sch 5S.
  relief_pipe: [0.75 in, 1 in, 2 in]
  fill_pipe: [1 in, 1.5 in, 2 in]
  # For a segment, or for the whole line if it has no segments. The disk and the fill valve sit close to the casing.
  relief_length: [0 m, 2.5 m, 10 m]
  fill_length: [0 m, 2 m, 10 m]
  # All fittings and bends, counted in 90° elbows: a tee's branch is two.
  relief_elbows: [0, 5, 18]
  fill_elbows: [0, 4, 18]
  # K of the reducers and expansions in a line that has no segments. One of each gives less than 1.5.
  size_changes: [0, 0.2, 1.5]
  # Where a roughness is given: from drawn tube to commercial steel and worse.
  friction_factor: [0.008, 0.015, 0.035]
  # From a small globe valve to a 2 in ball valve. A valve of which nothing is said may also be absent.
  diverter_cv: [8, 25, 120]
  fill_valve_cv: [12, 35, 80]
  check_valve_cv: [12, 50, 120]
  # In place of those three where the valve's nominal size is known: Cv for each square inch of it.
  cv_per_square_inch: [8, 20, 40]
  # A stop valve before the disk may be anything from a small globe valve to a full-bore ball valve. The second range
  # serves where its size is known. Triage counts one only if the record lists it, or marks the stop valves as unknown.
  stop_valve_cv: [3, 25, 600]
  stop_valve_cv_per_square_inch: [6, 20, 150]
  disk_bore: [0.5 in, 0.85 in, 2 in]
  # The holder and the opened petals take part of the nominal size. A small disk's bore may exceed it, as a pipe's does.
  disk_bore_of_size: [70 %, 92 %, 125 %]
  disk_kr: [0.7, 2.4, 3.5]
  # Inside the casing, as shares of the standard's defaults: from a size smaller with a thick wall to a size larger.
  # Triage takes these four for a figure that is marked as unknown, and keeps the default for one that is left out.
  inner_bore: [60 %, 100 %, 150 %]
  inner_length: [50 %, 100 %, 200 %]
  # Counted in bends of 90°, to which the standard's come to two. A pipe may also run straight.
  inner_bends: [0, 2, 6]
  # From a sharp entrance to a pipe that stands into the tank, or a pipe's exit.
  nozzle_k: [0.5, 0.5, 1]
  # Sizes N, F and A of Table E-5. An orifice that is not known may also be absent.
  orifice: [0.35 in, 0.75 in, 1.2 in]
  # Each is widened to hold the height that Table E-2 suggests for the capacity.
  vertical_height: [3 m, 7 m, 13 m]
  horizontal_height: [1.8 m, 3 m, 4.5 m]
  # A pump draws from a trailer or a storage tank. For one on a truck, the standard's own figures are the likely ones.
  supply_pressure: [0 barg, 2 barg, 6 barg]
  # From the pump to the fill tee, at a bore of 1.481 in: from a pump beside the tank to a long, narrow hose.
  truck_k: [0, 11.5, 30]
  # A pump that is not known lies between the standard's typical pump and a high-pressure one, which gives this rise at
  # any flow. A stronger pump among the records takes its place.
  highest_pump_rise: 45 bar
  # Where only some points of a curve are known: how much the rise may grow as the flow grows.
  pump_hump: 10 %
  # Name every pump that fills your tanks, such as [P1, P2]. A tank that names none is then taken to have one of them.
  fleet_pumps: []

# Ships have no triage. These serve to find out whether a default can change a result, as shares of that default.
vent-system:
  # The dimensions leave out domes, sumps and supports, and may be those of the inside of the shell.
  surface_area: [100 %, 100 %, 125 %]
  # A plain pipe of the bore leaves out the wall, the flanges and a cowl. The mast head in Annex 2 has 183 %.
  heated_area: [100 %, 100 %, 200 %]
