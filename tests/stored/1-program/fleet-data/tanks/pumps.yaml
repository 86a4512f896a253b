# Invented pumps.
kind: pump
id: TRUCK-30
supply_pressure: 2 barg
curves:
  nitrogen:
  - {flow: 100 L/min, rise: 25.5 bar}
  - {flow: 300 L/min, rise: 24.3 bar}
  - {flow: 500 L/min, rise: 20.8 bar}
  - {flow: 700 L/min, rise: 14.9 bar}
  oxygen:
  - {flow: 100 L/min, rise: 30 bar}
  - {flow: 300 L/min, rise: 28.6 bar}
  - {flow: 500 L/min, rise: 24.5 bar}
  - {flow: 700 L/min, rise: 17.5 bar}
  argon:
  - {flow: 100 L/min, rise: 31.2 bar}
  - {flow: 300 L/min, rise: 29.7 bar}
  - {flow: 500 L/min, rise: 25.5 bar}
  - {flow: 700 L/min, rise: 18.2 bar}
---
kind: pump
id: TRUCK-US
curves:
  nitrogen:
  - {flow: 25 gal/min, rise: 260 psi}
  - {flow: 75 gal/min, rise: 248 psi}
  - {flow: 125 gal/min, rise: 215 psi}
  - {flow: 175 gal/min, rise: 160 psi}
  oxygen:
  - {flow: 25 gal/min, rise: 312 psi}
  - {flow: 75 gal/min, rise: 297.6 psi}
  - {flow: 125 gal/min, rise: 258 psi}
  - {flow: 175 gal/min, rise: 192 psi}
---
kind: pump
id: PLANT-LIN
supply_pressure: 0.5 barg
truck_k: 18
curves:
  nitrogen:
  - {flow: 0 L/min, rise: 9.5 bar}
  - {flow: 400 L/min, rise: 9 bar}
  - {flow: 800 L/min, rise: 7.4 bar}
  - {flow: 1200 L/min, rise: 4.6 bar}
