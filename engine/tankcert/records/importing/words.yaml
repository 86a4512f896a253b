# The fields that a list can give, and the English words for them. Model-written, and not checked by a native speaker.
# The other languages are in languages/. Case, accents, punctuation and the order of words do not count.
#
# For each field:  at        its place in a tank's record
#                  measure   which of `measures` its units come from
#                  names     headers that mean it
#                  weaker    headers that are used instead where no column has one of its names
#                  lower     headers of a smaller figure, which is used where there is no weaker one either
#                  doubtful  headers that may mean something else, and so are never mapped unasked
#                  marks     words that mean it in any header that names no other part
kind: cryogenic-tank
# The fields that every list should give.
plate: [product, capacity, mawp]
# What a list leaves unknown of a run of pipe, unless it has a column for it.
blank_segment: {pipe: unknown, length: unknown, fittings: unknown}
fields:
  id:
    at: id
    names: id, asset, asset no, asset id, asset tag, asset ref, asset code, tank, tank no, tank id, tank ref, tank tag, tank code,
      tank name, tag, tag no, tag id, equipment, equipment no, equipment id, equipment tag, unit no, unit id, fleet no, plant no,
      inventory no, id no, id code, equipment code, equipment ref, asset name, functional location, functional loc, func loc, floc
    weaker: ref, ref no, reference, item, item no, unit, name, code, identifier, no
  owner:
    at: owner
    names: owner, owned by
    weaker: customer, client, account, company, operator, customer name, company name
  site:
    at: site
    names: site, location, customer site, installed at, installation site, site location, installation location, hospital,
      hospital name, site name
    weaker: town, city, address, site address, depot, plant, facility, district
  serial_number:
    at: serial_number
    names: serial, serial no, s n, sn, ser no, manufacturer serial, manufacturer serial no, works no
  national_board_number:
    at: national_board_number
    names: national board, national board no, nb no, natl board no, nat board no, natl bd no
  manufacturer:
    at: manufacturer
    names: manufacturer, make, oem, builder, built by
  makers_model:
    at: makers_model
    names: model, model no, make model, model type, manufacturer model
    weaker: type
  year_built:
    at: year_built
    names: year, year built, built, build year, year manufacture, year manufactured, manufacturer year, yom
  product:
    at: product
    names: product, product type, product code, gas stored, gas, gas type, product stored, stored product, gas service, medium, media,
      fluid, contents, content, liquid, commodity, substance, stored medium, gas product, gas name, product name
    weaker: un, un no
  design_product: {at: design_product, names: "design product, designed for"}
  capacity:
    at: capacity
    measure: volume
    names: capacity, gross capacity, water capacity, gross water capacity, volume, gross volume, water volume, geometric volume,
      geometric capacity, total volume, total capacity, gross, hydraulic capacity, hydrostatic capacity,
      geometric water capacity, gross total volume
    weaker: size, nominal capacity, nominal volume
    lower: net capacity, net volume, usable capacity, working capacity, liquid capacity, net, liquid volume, net liquid capacity,
      net liquid volume
  orientation:
    at: orientation
    names: orientation, vertical horizontal, vert horiz, v h, h v
  height:
    at: height
    measure: height
    names: height, overall height, total height
  mawp:
    at: mawp
    measure: pressure
    names: mawp, m a w p, mwp, ps, pressure ps, max allowable working pressure, max allowable pressure, max permitted pressure,
      max working pressure, max wp, max permissible pressure, max permissible working pressure, allowable pressure,
      safe working pressure, swp, allowable working pressure
    marks: mawp
    weaker: design pressure, max pressure, rated pressure, pressure rating
    doubtful: pressure, working pressure, operating pressure, max operating pressure, wp
  test_pressure:
    at: test_pressure
    measure: pressure
    names: test pressure, test, hydro, hydro test, hydrotest, hydro pressure, hydro test pressure, hydrotest pressure,
      hydrostatic test, hydrostatic test pressure, hydraulic test pressure, proof pressure, proof test pressure, pt, pressure pt, tp
  upper_pressure_limit: {at: upper_pressure_limit, measure: pressure, names: "upl, upper pressure limit"}
  pumps:
    at: pumps
    names: pump, pumps, pump id, pump ids, pump no, pump name, pump names, filling pump, filling pumps, fill pump, fill pumps,
      delivery pump, delivery pumps, truck pump, truck pumps, tanker pump, tanker pumps, trailer pump, trailer pumps, filled by pump
    doubtful: pump model, pump type
  disk_size:
    at: relief_line.rupture_disk.size
    measure: size
    names: disk size, disk, disk nominal size, disk diameter, disk nominal diameter, disk nb
  disk_net_diameter:
    at: relief_line.rupture_disk.diameter
    measure: bore
    names: disk net flow diameter, disk net diameter, disk net bore
    doubtful: disk bore
  disk_net_area:
    at: relief_line.rupture_disk.net_flow_area
    measure: area
    names: mnfa, disk mnfa, disk net flow area, disk minimum net flow area
  disk_kr: {at: relief_line.rupture_disk.kr, names: "disk kr, kr"}
  burst_pressure:
    at: relief_line.rupture_disk.burst_pressure
    measure: pressure
    names: burst pressure, burst, rupture pressure, disk, disk pressure, disk burst, disk burst pressure, disk set, disk setting,
      disk set pressure, disk set point, disk rating
  diverter_size: {at: relief_line.diverter_valve.size, measure: size, names: "diverter size, diverter valve size"}
  diverter_cv: {at: relief_line.diverter_valve.cv, names: "diverter cv, diverter valve cv, changeover valve cv"}
  diverter_kv: {at: relief_line.diverter_valve.kv, names: "diverter kv, diverter valve kv"}
  stop_valve:
    title: Stop valve before the disk (yes, no or locked open)
    at: relief_line.valves
    names: stop valve, isolation valve, isolating valve, block valve, stop valve fitted, isolation valve fitted, block valve fitted,
      stop valve before disk, isolation valve before disk, block valve before disk, valve before disk, disk stop valve,
      disk isolation valve, disk block valve, relief stop valve, relief isolation valve, relief block valve, relief pipe stop valve,
      relief pipe isolation valve, relief pipe block valve
    marks: stop valve, isolation valve, isolating valve, block valve
  stop_valve_size:
    at: relief_line.valves.size
    measure: size
    names: stop valve size, isolation valve size, isolating valve size, block valve size
  stop_valve_cv: {at: relief_line.valves.cv, names: "stop valve cv, isolation valve cv, isolating valve cv, block valve cv"}
  stop_valve_kv: {at: relief_line.valves.kv, names: "stop valve kv, isolation valve kv, isolating valve kv, block valve kv"}
  relief_pipe_size:
    title: Relief pipe nominal size
    at: relief_line.segments.size
    measure: size
    names: relief pipe, relief pipe size, relief pipe diameter, relief pipe nb, relief pipe nominal size
  relief_pipe_length:
    title: Relief pipe length
    at: relief_line.segments.length
    measure: length
    names: relief pipe length, relief length
  fill_pipe_size:
    title: Fill pipe nominal size
    at: fill_line.segments.size
    measure: size
    names: fill pipe, fill pipe size, fill pipe diameter, fill pipe nb, fill pipe nominal size
  fill_pipe_length:
    title: Fill pipe length
    at: fill_line.segments.length
    measure: length
    names: fill pipe length, fill length
  orifice_fitted:
    title: Orifice fitted (yes or no)
    at: fill_line.orifice
    names: orifice fitted, orifice, orifice installed, orifice present, has orifice
  orifice:
    title: Orifice bore
    at: fill_line.orifice
    measure: bore
    names: orifice, orifice bore, orifice diameter, orifice size
  disk_fitted_on:
    at: disk_fitted_on
    names: disk fitted on, disk fitted, disk fitted date, disk date, disk installed, disk installed on, disk installed date,
      disk installation date, disk replaced, disk replaced on, disk last replaced, disk replaced date, disk changed, disk last changed,
      last disk change, last disk replacement
  relief_valves_tested_on:
    at: relief_valves_tested_on
    names: relief valves tested on, relief valves tested, relief valve tested, relief valve last tested, relief valve test date,
      last relief valve test, safety valves tested, safety valve tested, safety valve test date, last safety valve test, valves tested,
      psv tested, psv last tested, psv test date, last psv test, prv tested, prv last tested, prv test date, last prv test
  stop_valves_tested_on:
    at: stop_valves_tested_on
    names: stop valves tested on, stop valves tested, stop valve tested, stop valve last tested, stop valve test date
  diverter_valve_tested_on:
    at: diverter_valve_tested_on
    names: diverter valve tested on, diverter valve tested, diverter valve last tested, diverter valve test date, diverter tested
  shutoff_device_tested_on:
    at: shutoff_device_tested_on
    names: shut off device tested on, shut off device tested, shut off device last tested, shut off device test date, shut off tested,
      shut off test date, shutoff device tested, shutoff device test date, shutoff tested, shutoff test date
  orifice_seen_on:
    at: orifice_seen_on
    names: orifice seen on, orifice seen, orifice last seen, orifice checked, orifice last checked, orifice check date,
      orifice inspected, orifice last inspected, orifice inspection date
  remarks:
    at: remarks
    names: remarks, remark, notes, note, comments, comment

# Each unit, with the figures that a fleet may show in it. Bare figures imply a unit only if they fit no other.
measures:
  pressure: {bar: [1.5, 70], psi: [22, 1000], kPa: [150, 7000], MPa: [0.15, 7]}
  volume: {L: [150, 2000000], m3: [0.15, 2000], gal: [40, 100000], impgal: [40, 100000]}
  height: {m: [1, 40], ft: [4, 130], in: [40, 1500], mm: [1000, 40000]}
  length: {m: [0.1, 100], ft: [0.3, 300], in: [4, 4000], mm: [100, 100000]}
  size: {in: [0.25, 6], DN: [8, 150], mm: []}
  bore: {mm: [], in: []}
  area: {mm2: [], in2: []}
# The ratings of tanks built to ASME. As kPa, nobody builds to a set of these.
psi_ratings: [75, 125, 150, 175, 250, 350, 400, 500]

# Other spellings of the words above, applied in this order.
spellings:
  disk: disc, discs, disks
  "no": number, num, nr, nbr, n o
  max: maximum, maximal
  equipment: equip, equipt, eqpt, eqp
  pressure: pr, press, pres, pressures
  capacity: cap
  customer: cust
  volume: vol
  diameter: dia, diam
  manufacturer: mfr, mfg, manuf, manufacturers, maker, makers
  year: yr
  pipe: line, piping, pipework
  orifice: fill pipe orifice, flow orifice, fill restriction, fill orifice, orifice plate, restriction orifice, flow restrictor,
    fill restrictor, restrictor
disk_names: burst disk, bursting disk, rupture disk, safety disk, bd, rd
small_words: of, the
# Words that add nothing to a header.
fillers: tank, vessel, inner, nameplate, plate, name, stamped, storage, cryogenic, cryo, bulk
# A header that names one of these is not about the tank itself, or not about its rating.
other_parts: disk, valve, psv, prv, srv, rv, relief, safety, pump, pipe, orifice, jacket, outer, vacuum, vaporizer, vaporiser,
  regulator, gauge, telemetry, trailer, truck, date, last, next, old, previous, original, inspection
qualifiers: abs, absolute, derated, new, proposed, planned, required, recommended, target, former, before, test, margin, x
# A group that says one of these may stand over figures that are not the tank's present ones, or not gauge or gross.
group_qualifiers: abs, absolute, net, usable, derated, new, proposed, planned, required, recommended, target, future, former
unit_columns: unit, units, uom

status_columns: status, state, asset status, service status, operational status, lifecycle, lifecycle status, condition
# A tank that is only idle or out of service may be filled again, so it stays in.
gone: scrapped, scrap, disposed, sold, decommissioned, removed, retired, demolished, written off
totals: total, totals, grand total, subtotal, sub total, sum, average, count
blanks: n a, na
"yes": y, yes, true, x, fitted, installed
"no": n, no, false, none, not fitted, not installed
# What a list says of a stop valve's lock.
locked_open: locked open, sealed open, car sealed open, padlocked open, chained open, lo, l o, cso
not_locked: not locked, not locked open, unlocked, no lock, open, normally open

# What a list says of a rupture disk that cannot relieve the tank. A disk that has burst is open, so it is not here.
disk_missing: missing, removed, absent, not fitted, none fitted, not installed, not present, not in place, not refitted, taken out,
  taken off, dismantled
disk_blocked: plugged, plugged off, blanked, blanked off, blank flange, blank plate, blanking flange, blanking plate, blanking plug,
  blinded, blind flange, capped, blocked, clogged, isolated, valved off, shut off, gagged, sealed off, welded shut, welded over,
  bypassed, disabled, disconnected, out service, inoperative, plug instead, plug in place, replaced by plug, replaced with plug
no_disk: none, nil, without
# Single words that may stand around such a statement without changing it.
disk_fillers: disk, a, an, is, are, was, has, have, been, now, still, currently, found, on, at, in, this, tank, since, there, fitted,
  installed, present, place, instead, both, mm, inch
disk_mended: replaced, renewed, refitted, reinstalled, reinstated, cleared, unplugged, put back, new, ok
still_to_do: not, never, be, needs, need, awaiting, due, until, ordered
# What else may be said of a disk without raising a doubt.
disk_sound: fine, good, intact, in service, in order, checked, inspected, tested, no leak, no leaks, no disk leaks, no issues,
  no defects, and, with, type, reverse, forward, buckling, acting, scored, domed, flat, composite, graphite, metal, nickel, stainless,
  steel, welded type, screw, screwed, threaded, flanged, plug type, bar, barg, psi, psig, kpa, mpa, dn, nb, nps, npt, bsp
# Under a heading such as "Disk type", these say how the disk is made.
disk_types: welded, all welded, fully welded, plug, screw plug, sealed
# Near the disk's name, these leave its state in doubt. A stem stands for every word that begins with it.
trouble_words: not, never, t, out, off, cap, ice, iced, bad
trouble_stems: plug, blank, blind, block, clog, miss, remov, gone, lost, stolen, empty, lack, clos, shut, isolat, weld, seal, stuck,
  froz, obstruct, bypass, instead, omit, cannot, unable, fail, fault, defect, damag, broke, corro, wrong, problem
# In a record's remarks: further words for a disk that cannot open, phrases that only look like them, and words that
# may open a clause which goes on about the disk.
disk_faults: gone, stolen, holder empty, holder is empty, pluged, blanked out, plug fitted, blank fitted, replaced by a plug,
  replaced with a plug, replaced by a blank, replaced with a blank
like_a_disk_fault: shut off device, shut off valve, disk valve, rain capped
disk_lead_ins: it, and, then, later, again, also, partly, temporarily, being, holder, port, outlet, inlet
# A part of a remark that names one of these, and not the disk, is about something else.
apart_from_the_disk: gauge, drain, hose, fence, paint, label, sign, telemetry, vaporizer, vaporiser, regulator, pump, orifice, psv, prv
# With "disk", a header with one of these words stands over names, dates or a second disk.
disk_details: make, maker, manufacturer, brand, supplier, model, serial, part, lot, material, last, next, due, replaced, changed,
  expiry, secondary, second
# With "disk", a header of only these words asks whether there is one.
disk_columns: fitted, installed, present, has, is, in, place, service, status, state, condition, ok, intact, type, size, qty, quantity,
  count, no, y, n, yes, 1, primary, main, tank
# With "disk", these words name something else.
not_the_disk: spare, spares, tag, label, plate, cert, certificate, record, records, data, cover, jacket, outer, vacuum, casing, date, old

# A capacity is never taken from a column whose heading has one of these words.
weights: weight, wt, mass, tare, payload, kg, kgs, t, te, mt, ton, tons, tonne, tonnes, lb, lbs, pounds
gas_volumes: gas, gaseous, equivalent, equiv, nm3, sm3, ncm, scm, scf, cscf, mscf, ccf, normal, n, std, ntp, stp, atm
# With one of these words, even a very large capacity is not a volume of gas.
liquid_volumes: water, geometric, hydraulic, hydrostatic, liquid
# Words that suggest an id in a heading that is not known.
id_words: id, no, code, tag, ref, equipment, asset, tank
# Columns of other codes, and of figures that are not the tank's rating.
not_ids: row, phone, tel, telephone, mobile, fax, post, postal, postcode, zip, pin, order, invoice, contract, customer, client, account,
  site, address, street, drawing, certificate, cert, model, type, price, cost, year, design, email, mail, gps, remarks, description
not_ratings: test, burst, set, level, stock, consumption, usage, delivery, delivered, daily, monthly, annual, min, minimum, alarm, reorder

# In a list with one row for each figure: the headings of the tank's id, of the figure's value and of its unit.
tank_headings: equnr, objek, assetnum, object, object id, object key, technical object, equipment
value_headings: value, values, val, atwrt, atwtb, atflv, alnvalue, numvalue, tablevalue, datevalue, attrvalue
# These may stand beside a word for "value".
value_kinds: char, characteristic, attribute, attr, parameter, property, spec, specification, numeric, numerical, number, num, text,
  string, alphanumeric, aln, table, date, from
unit_headings: unit, units, uom, u m, unit of measure, unit of measurement, units of measure, measure unit, measureunitid, msehi, meins,
  atawe, me
# Maximo numbers its assets within a site, so the same number at another site is another tank.
site_headings: siteid

# What maintenance systems call their columns, and the usual heading for each.
system_headings: {siteid: Site, serialnum: Serial no, sernr: Serial no, serge: Serial no, herst: Manufacturer, typbz: Model,
  baujj: Year built}
# The codes of units in such systems, where they differ from the usual spelling.
unit_codes: {gll: gal, gli: impgal, mtq: m3, mmt: mm, cmt: cm, inh: in, fot: ft}

# What a row of units holds under a column that has no unit.
no_unit: n a, na, none, text, id, "no", nr, name, date, year, yr, yyyy, y n, yes no, code
# Units that no field takes.
other_units: kg, kgs, t, lb, lbs, ton, tons, tonne, tonnes, nm3, sm3, scf, scfh, day, days, years, h, pcs, ea

# Beside those that any record may use. The numbers are the UN numbers of the refrigerated liquids; compressed gases have others.
# A number that would put a tank out of scope counts only after "UN", since a bare one may be the owner's own code.
values:
  product:
    oxygen: mlox, lmo, un1073, 1073
    nitrogen: ln, un1977, 1977
    argon: un1951, 1951
    carbon dioxide: lic, un2187, un 2187
    hydrogen: un1966, un 1966
    helium: un1963, un 1963
    nitrous oxide: ln2o, un2201, un 2201
    lng: un1972, un 1972
    ethane: un1961, un 1961
    ethylene: un1038, un 1038
    neon: un1913, un 1913
    krypton: un1970, un 1970
    xenon: un2591, un 2591
    air: compressed air, un1003, un 1003
  orientation:
    vertical: v, vert
    horizontal: h, hor, horiz, horz
# Words that say how pure or how cold a product is, or that it is in a tank, and not which product it is.
grades: liquid, liq, liquefied, refrigerated, cryogenic, gas, medical, med, industrial, technical, food, beverage, pharma, grade, bulk,
  pure, high purity, ultra high purity, uhp, hp, usp, nf, ip, bp, ph eur, un, un no, class, tank, storage

# Words with two meanings. One that has them within English is never read. The others have a second meaning in another language,
# and are not read in a list that may be written in that language. A test finds those that are not declared here.
two_meanings:
  always:
    la: [liquid argon, liquid air]
    ox: [oxygen, an oxide]
    air liquide: [liquid air, the name of a supplier]
  by_language: ar, x
