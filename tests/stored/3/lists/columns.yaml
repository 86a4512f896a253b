kind: cryogenic-tank
id: C1
owner: Birch Foods (invented)
product: argon
capacity: 5000 L
mawp: 18 bar
test_pressure: 27 bar
fill_line: {orifice: unknown}
relief_line: {diverter_valve: unknown}
---
kind: cryogenic-tank
id: C2
owner: Birch Foods (invented)
product: oxygen
capacity: 20000 L
mawp: 16 bar
test_pressure: 24 bar
fill_line: {orifice: unknown}
relief_line: {diverter_valve: unknown}
