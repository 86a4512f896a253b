kind: cryogenic-tank
id: KEPT
site: North (invented)
product: oxygen
capacity: 6000 L
mawp: 18 bar
fill_line: {orifice: unknown}
relief_line: {diverter_valve: unknown}
sources:
- {field: mawp, source: differs from list, reference: '"12 bar"', value: 18 bar}
---
kind: cryogenic-tank
id: SMALL
site: North (invented)
product: oxygen
capacity: 120 L
mawp: 17 bar
fill_line: {orifice: unknown}
relief_line: {diverter_valve: unknown}
---
kind: cryogenic-tank
id: PLAIN
site: South (invented)
product: argon
capacity: 9000 L
mawp: 18 bar
fill_line: {orifice: unknown}
relief_line: {diverter_valve: unknown}
