# An invented tank with a stop valve before its rupture disk. The valve is locked open, so it needs no review.
kind: cryogenic-tank
id: LD-LIN-1
owner: Meridian Gases (invented)
site: Lakeside Dairy (invented)
product: nitrogen
capacity: 9000 L
orientation: vertical
mawp: 16 barg
test_pressure: 24.3 barg
height: 5.1 m
pumps: [TRUCK-30]
relief_line:
  segments:
  - {pipe: 1 in Sch 5S, length: 0.25 m}
  - pipe: 1 in Type K
    length: 2.1 m
    fittings: {elbow_90: 2, tee_run: 1}
  diverter_valve: none
  valves:
  - {size: 1 in, cv: 32, locked_open: true}
  rupture_disk: {diameter: 19 mm, burst_pressure: 21 barg}
fill_line:
  segments:
  - pipe: 1-1/2 in Type K
    length: 1.8 m
    fittings: {elbow_90: 3, tee_branch: 1}
  valves:
  - {size: 1.5 in, cv: 39}
  orifice: 0.6 in
