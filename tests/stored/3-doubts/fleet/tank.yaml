# Invented.
kind: cryogenic-tank
id: ANSWERED
product: oxygen
design_product: argon
capacity: 3000 gal
orientation: vertical
mawp: 83 psig
test_pressure: 160 psig
height: 16 ft
relief_line:
  segments:
  - pipe: 1 in Sch 5S
    length: 6 in
  - pipe: 1 in Type K
    length: 120 in
    fittings:
      elbow_90: 4
      tee_run: 1
  - pipe: 1 in Sch 80S
    length: 6 in
    fittings:
      tee_branch: 1
  - pipe: 3/4 in Sch 80S
  diverter_valve:
    size: 1 in
    cv: 18.5
  rupture_disk:
    diameter: 0.75 in
    burst_pressure: 7 barg
fill_line:
  segments:
  - pipe: 1-1/2 in Type K
    length: 66 in
    fittings:
      elbow_90: 4
      tee_branch: 1
  - pipe: 1-1/2 in Sch 5S
    length: 12 in
  valves:
  - size: 1.5 in
    cv: 39
  check_valve:
    size: 1.5 in
  orifice: 0.45 in
pumps:
- typical
site: North (invented)
