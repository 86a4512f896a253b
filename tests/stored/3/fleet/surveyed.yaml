# Invented.
kind: cryogenic-tank
id: PAPER
owner: Aspen Gases (invented)
site: South (invented)
product: oxygen
capacity: 3000 gal
mawp: 250 psig
relief_line: unknown
fill_line: unknown
pumps: unknown
---
kind: cryogenic-tank
id: PHONE
owner: Aspen Gases (invented)
site: South (invented)
product: oxygen
capacity: 3000 gal
mawp: 250 psig
relief_line: unknown
fill_line: unknown
pumps: unknown
