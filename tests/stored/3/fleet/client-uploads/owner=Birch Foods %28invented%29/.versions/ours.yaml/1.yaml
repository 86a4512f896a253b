# Invented.
kind: cryogenic-tank
id: CLIENT
owner: Birch Foods (invented)
site: North (invented)
product: oxygen
design_product: argon
capacity: 3000 gal
orientation: vertical
mawp: 83 psig
test_pressure: 160 psig
height: 16 ft
relief_line:
  segments:
    - {pipe: 1 in Sch 5S, length: 6 in}
    - {pipe: 1 in Type K, length: 120 in, fittings: {elbow_90: 4, tee_run: 1}}
  diverter_valve: {size: 1 in, cv: 18.5}
  valves: none
  rupture_disk: {diameter: 0.75 in}
fill_line:
  segments:
    - {pipe: 1-1/2 in Type K, length: 66 in, fittings: {elbow_90: 4, tee_branch: 1}}
  valves: [{size: 1.5 in, cv: 39}]
  check_valve: {size: 1.5 in}
  orifice: 0.35 in
pumps: [typical]
