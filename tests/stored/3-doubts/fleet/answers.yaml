# Invented.
kind: survey
id: ANSWERED
answers:
- field: relief_line.rupture_disk.burst_pressure
  answer: 40 barg
  source: data plate
