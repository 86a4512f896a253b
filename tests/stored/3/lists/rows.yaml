kind: cryogenic-tank
id: Northpur (invented) - District Hospital
owner: Birch Foods (invented)
product: oxygen
capacity: 11000 L
height: 5 m
mawp: 17 bar
test_pressure: 26 bar
pumps: [typical]
relief_line:
  rupture_disk: {size: 1 in}
  diverter_valve: unknown
fill_line: {orifice: unknown}
sources:
- {field: test_pressure, source: guessed unit, reference: column "Test pressure", value: 26 bar}
---
kind: cryogenic-tank
id: Southpur (invented) - Town Clinic
owner: Birch Foods (invented)
product: oxygen
capacity: 6000 L
height: unknown
mawp: 18 bar
test_pressure: 27 bar
pumps: [typical]
relief_line:
  rupture_disk: {size: 1 in}
  diverter_valve: unknown
fill_line: {orifice: unknown}
sources:
- {field: test_pressure, source: guessed unit, reference: column "Test pressure", value: 27 bar}
