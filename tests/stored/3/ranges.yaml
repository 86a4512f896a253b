# Invented ranges for triage.
cryogenic-tank:
  stop_valve_cv: [5, 25, 500]
  stop_valve_cv_per_square_inch: [8, 20, 120]
  inner_bore: [70 %, 100 %, 140 %]
  inner_length: [60 %, 100 %, 180 %]
  inner_bends: [0, 2, 4]
  nozzle_k: [0.5, 0.5, 0.8]
  truck_k: [0, 11.5, 25]
  highest_pump_rise: 60 bar
  pump_hump: 15 %
