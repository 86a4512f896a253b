kind: survey
id: PHONE
page_form: form 52a1f5a2cc75d75678357b2ab4dc2421578d836c4ba7bb6bc861fc9c45d8178a
answers:
- question: Test pressure
  recorded: not given
  answer: "375"
  unit: psig
  source: survey
  reference: surveyed by The engineer
  date: "2026-12-02"
  field: test_pressure
- question: Overall height, from the ground to the top of the casing
  recorded: not given
  answer: "4.5"
  unit: m
  source: survey
  reference: surveyed by The engineer
  date: "2026-12-02"
  field: height
- question: 'Pumps that may fill the tank: their ids, or typical'
  recorded: unknown
  answer: typical
  source: survey
  reference: surveyed by The engineer
  date: "2026-12-02"
  field: pumps
- question: 'Relief segment 1: pipe, as 1 in Sch 5S or 28 x 1.5 mm'
  recorded: unknown
  answer: 1 in Sch 5S
  source: survey
  reference: surveyed by The engineer
  date: "2026-12-02"
  field: relief_line.segments[1].pipe
  rows: '[]'
- question: 'Relief segment 1: straight length'
  recorded: unknown
  answer: "3"
  unit: m
  source: survey
  reference: surveyed by The engineer
  date: "2026-12-02"
  field: relief_line.segments[1].length
  rows: '[]'
- question: 'Relief segment 1: fittings'
  recorded: unknown
  answer: 3 elbow 90, 1 tee run
  source: survey
  reference: surveyed by The engineer
  date: "2026-12-02"
  field: relief_line.segments[1].fittings
  rows: '[]'
- question: 'Diverter valve: Cv (flow coefficient), or none'
  recorded: unknown
  answer: none
  source: survey
  reference: surveyed by The engineer
  date: "2026-12-02"
  field: relief_line.diverter_valve.cv
- question: 'Stop valve 1: is there one before the disk? Its size, or none'
  recorded: unknown
  answer: none
  source: survey
  reference: surveyed by The engineer
  date: "2026-12-02"
  field: relief_line.valves[1].size
  rows: '[]'
- question: 'Rupture disk: net flow diameter or area, not its nominal size'
  recorded: unknown
  answer: "19"
  unit: mm
  source: survey
  reference: surveyed by The engineer
  date: "2026-12-02"
  field: relief_line.rupture_disk.diameter
- question: 'Rupture disk: marked burst pressure'
  recorded: unknown
  answer: "22"
  unit: barg
  source: survey
  reference: surveyed by The engineer
  date: "2026-12-02"
  field: relief_line.rupture_disk.burst_pressure
- question: 'Fill segment 1: pipe, as 1 in Sch 5S or 28 x 1.5 mm'
  recorded: unknown
  answer: 1.5 in Sch 10S
  source: survey
  reference: surveyed by The engineer
  date: "2026-12-02"
  field: fill_line.segments[1].pipe
  rows: '[]'
- question: 'Fill segment 1: straight length'
  recorded: unknown
  answer: "2"
  unit: m
  source: survey
  reference: surveyed by The engineer
  date: "2026-12-02"
  field: fill_line.segments[1].length
  rows: '[]'
- question: 'Fill segment 1: fittings'
  recorded: unknown
  answer: none
  source: survey
  reference: surveyed by The engineer
  date: "2026-12-02"
  field: fill_line.segments[1].fittings
  rows: '[]'
- question: 'Fill valve 1: Cv (flow coefficient), or none'
  recorded: unknown
  answer: "34"
  source: survey
  reference: surveyed by The engineer
  date: "2026-12-02"
  field: fill_line.valves[1].cv
  rows: '[]'
- question: 'Check valve: nominal size, or none'
  recorded: unknown
  answer: 1.5 in
  source: survey
  reference: surveyed by The engineer
  date: "2026-12-02"
  field: fill_line.check_valve.size
- question: 'Fill orifice: bore (its diameter), or none'
  recorded: unknown
  answer: "10"
  unit: mm
  source: survey
  reference: surveyed by The engineer
  date: "2026-12-02"
  field: fill_line.orifice
