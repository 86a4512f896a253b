# Invented mixtures.
kind: cargo
id: commercial propane
source: Invented analysis
fractions_by: mole
components:
- {name: ethane, fraction: 2.5 %}
- {name: propane, fraction: 96 %}
- {name: isobutane, fraction: 1.5 %}
---
kind: cargo
id: mixed LPG
source: Invented analysis
fractions_by: mass
components:
- {name: propane, fraction: 40 %}
- {name: isobutane, fraction: 20 %}
- {name: n-butane, fraction: 40 %}
---
kind: cargo
id: lean LNG
source: Invented analysis
fractions_by: mole
components:
- {name: nitrogen, fraction: 0.3 %}
- {name: methane, fraction: 96.5 %}
- {name: ethane, fraction: 2.7 %}
- {name: propane, fraction: 0.5 %}
