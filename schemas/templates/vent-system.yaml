# The small workbook for an ordinary ship. Columns go by their headers; a star marks a required one.
for: ships
title: Gas carriers
advice:
  - One row of Ships for each ship. Put semicolons between its cargoes, as in propane; n-butane.
  - One row of Pipes for each section, inlet pipes included. The exit's columns are for the pipe to atmosphere.
  - "Give each section's Pipe (DN200 Sch 10S) or its inside Diameter, and count its fittings."
  - For a keel laid from July 2016, give Exit distance to air intakes and Ship length. Left blank, the distance is not assessed.
  - Use the full workbook for mitres, conical inlets, top hats, several MARVS settings or cargoes of your own.
sheets:
  Ships: [Ship*, Ship name, IMO number, Flag, Breadth*, Ship length, Keel laid, Cargoes*]
  Cargo tanks: [Ship*, Tank*, MARVS*, Volume, Surface area*, Fire factor*, Filling limit*, Outlet in vapour space*,
                Design density]
  Valves: [Ship*, Valve*, Tank*, Type*, Orifice area*, Kd*, Set pressure*, Rated capacity*, Blowdown*, Melting point*]
  Pipes: [Ship*, From*, To*, Pipe*, Diameter, Length*, Square edged inlet, Conical reduction, Bend 45, Bend 90 long,
          Bend 90 short, Soft tee, Hard tee, Cowl exit, Flame screen, Extra K, Exit height above deck*,
          Exit height above working area*, Exit vertical*, Exit distance to air intakes]
