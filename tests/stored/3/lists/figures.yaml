kind: cryogenic-tank
id: E1
owner: Birch Foods (invented)
product: nitrogen
capacity: 6000 L
mawp: 17 bar
fill_line: {orifice: unknown}
relief_line: {diverter_valve: unknown}
---
kind: cryogenic-tank
id: E2
owner: Birch Foods (invented)
product: nitrogen
capacity: 9000 L
mawp: 17 bar
fill_line: {orifice: unknown}
relief_line: {diverter_valve: unknown}
