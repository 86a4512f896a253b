# What a survey asks of an ordinary asset, by its kind, wherever the record does not say. A survey also asks for all
# that is marked as unknown, missing or doubted, so a kind needs no entry here.
#
#   ask            the question
#   unit           offered for a plain number
#   none_is_part   the answer none says that the part, or the list, which holds the field is not there
#   item, rows     a list: what one of its items is called, and how many a record without any is offered
#   always         a list that is asked of every asset, whatever its record says, with a spare item
#   each           the questions for each item. In an item that a survey adds, those left blank are unknown
#   names, also    a list of names: the kind of record that the survey page offers, and further names to offer
#
# `walk` gives the survey page its headings and its order. A field stands with the longest entry that it starts with,
# and under the first heading if there is none.
vent-system:
  walk:
    The ship: [ship, cargoes]
    Cargo tanks: [tanks]
    Relief valves: [valves, valve_tests]
    Vent pipes and exits: [pipes]
cryogenic-tank:
  sheets: [Pumps, Pump curves]
  walk:
    Data plate and tank: [product, capacity, mawp, test_pressure]
    Relief line, from the tank to the outlet:
      [relief_line.internal, relief_line.segments, relief_line.diverter_valve, relief_line.valves,
       relief_line.rupture_disk, relief_line]
    Fill line:
      [fill_line.internal, fill_line.segments, fill_line.valves, fill_line.check_valve, fill_line.orifice, fill_line]
    Pumps: [filled_by, pumps]
  questions:
    test_pressure: {ask: Test pressure, unit: barg}
    height: {ask: "Overall height, from the ground to the top of the casing", unit: m}
    pumps: {ask: "Pumps that may fill the tank: their ids, or typical", names: pump, also: [typical]}
    relief_line.segments:
      item: Relief segment
      rows: 4
      each: &segment
        pipe: {ask: "pipe, as 1 in Sch 5S or 28 x 1.5 mm"}
        length: {ask: straight length, unit: m}
        fittings: {ask: fittings}
    relief_line.diverter_valve.cv: {ask: "Diverter valve: Cv (flow coefficient), or none", none_is_part: true}
    relief_line.valves:
      item: Stop valve
      rows: 1
      always: true
      each:
        size: {ask: "is there one before the disk? Its size, or none", unit: in, none_is_part: true}
        cv: {ask: Cv (flow coefficient), none_is_part: true}
        locked_open: {ask: "locked open? yes or no"}
    relief_line.rupture_disk.diameter: {ask: "Rupture disk: net flow diameter or area, not its nominal size", unit: mm}
    relief_line.rupture_disk.burst_pressure: {ask: "Rupture disk: marked burst pressure", unit: barg}
    relief_line.internal.pipe_diameter: {ask: "Relief pipe inside the casing: bore, if a drawing gives it", unit: mm}
    relief_line.internal.pipe_length: {ask: "Relief pipe inside the casing: length, if a drawing gives it", unit: m}
    fill_line.segments: {item: Fill segment, rows: 3, each: *segment}
    fill_line.valves:
      item: Fill valve
      rows: 2
      each:
        cv: {ask: "Cv (flow coefficient), or none", none_is_part: true}
    fill_line.check_valve.size: {ask: "Check valve: nominal size, or none", unit: in, none_is_part: true}
    fill_line.orifice: {ask: "Fill orifice: bore (its diameter), or none", unit: mm}
