# The small workbook for an ordinary tank. Columns go by their headers; a star marks a required one.
for: tanks
title: Cryogenic tanks
advice:
  - One row of Tanks for each tank. Its pipes and valves go on the next three sheets, in the order of flow.
  - Any valve that can shut the rupture disk off from the tank goes on Stop valves.
  - "Give each segment's Pipe (1 in Type K, DN40 Sch 10S) or its inside Diameter, and count its fittings."
  - "Under Pumps, name each pump that may fill the tank, with semicolons between. The last two sheets describe them."
  - Use the full workbook for pipe bends, shut-off devices, shared models, flat bottoms or filling by pressure.
sheets:
  Tanks: [Tank*, Site, Serial number, Product*, Capacity*, MAWP*, Test pressure, Height*, Pumps*, Diverter valve Cv*,
          Rupture disk diameter*, Burst pressure, Check valve size, Orifice]
  Relief segments: [Tank*, No., Pipe*, Diameter, Length*, Elbow 90, Elbow 45, Short radius elbow, Tee run, Tee branch]
  Fill segments: [Tank*, No., Pipe*, Diameter, Length, Elbow 90, Elbow 45, Short radius elbow, Tee run, Tee branch]
  Fill valves: [Tank*, Size, Cv*]
  Stop valves: [Tank*, Stop valve size, Stop valve Cv*, Locked open*]
  Pumps: [Pump*, Mounting, Supply pressure, Truck K]
  Pump curves: [Pump*, Product*, Flow*, Rise*]
