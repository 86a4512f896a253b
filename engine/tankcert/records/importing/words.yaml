# The trade's words for what a register holds. Case, accents, punctuation and the order of words do not count.
#
# For each field:  at        its place in a tank's record
#                  measure   which of `measures` its units come from
#                  names     headers that mean it
#                  weaker    headers that stand in for it where no column has one of its names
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
    names: id, asset, asset no, asset id, asset tag, asset ref, asset code, tank, tank no, tank id, tank ref, tank tag,
      tank code, tank name, tag, tag no, tag id, equipment, equipment no, equipment id, equipment tag, equip no, unit no, unit id,
      fleet no, plant no, inventory no, id no, anlagen no, anlagennummer, inventar no, inventarnummer, tanknummer,
      behalternummer, equipmentnummer, kennung, repere, no equipement, no parc, no inventaire, no equipo, no activo, codigo,
      codice, identificativo, identifiant, objectnummer
    weaker: ref, ref no, reference, item, item no, unit, name, code, identifier, no
  owner:
    at: owner
    names: owner, owned by, eigentumer, proprietaire, propietario, proprietario, eigenaar
    weaker: customer, client, account, company, operator, cust, kunde, betreiber, cliente, klant
  site:
    at: site
    names: site, location, customer site, installed at, installation site, site location, standort, aufstellort,
      aufstellungsort, emplacement, lieu, ubicacion, emplazamiento, sito, ubicazione, locatie, local
    weaker: town, city, address, site address, depot, plant, facility, ort, ville, ciudad, planta, localita, plaats
  serial_number:
    at: serial_number
    names: serial, serial no, s n, sn, ser no, manufacturer serial, manufacturer serial no, works no, seriennummer, serien no,
      fabriknummer, fabrik no, fabr no, herstellnummer, herstell no, no serie, matricola, serienummer
  national_board_number:
    at: national_board_number
    names: national board, national board no, nb no, natl board no, nat board no, natl bd no
  manufacturer:
    at: manufacturer
    names: manufacturer, make, oem, builder, built by, hersteller, fabricant, constructeur, fabricante, costruttore, fabrikant
  makers_model:
    at: makers_model
    names: model, model no, make model, model type, manufacturer model, modell, modele, modelo, modello, typenbezeichnung
    weaker: type, typ, tipo
  year_built:
    at: year_built
    names: year, year built, built, build year, year manufacture, year manufactured, manufacturer year, yom, baujahr, annee,
      annee fabrication, annee construction, ano, ano fabricacion, anno, anno costruzione, bouwjaar
  product:
    at: product
    names: product, product type, product code, gas stored, gas, gas type, product stored, stored product, gas service, medium, media, fluid, contents, content, liquid,
      commodity, substance, produkt, gasart, fullgut, produit, gaz, fluide, producto, fluido, prodotto, produto
  design_product: {at: design_product, names: "design product, designed for"}
  capacity:
    at: capacity
    measure: volume
    names: capacity, gross capacity, water capacity, gross water capacity, volume, gross volume, water volume, geometric volume,
      geometric capacity, total volume, total capacity, gross, volumen, inhalt, rauminhalt, bruttovolumen, bruttoinhalt,
      fassungsvermogen, capacite, capacite brute, volume brut, contenance, capacidad, capacidad bruta, volumen bruto, capacita,
      capacidade, inhoud
    weaker: size, nominal capacity, nominal volume, nenninhalt, nennvolumen
    doubtful: net capacity, net volume, usable capacity, working capacity, liquid capacity, net, nutzinhalt, volume utile
  orientation:
    at: orientation
    names: orientation, vertical horizontal, vert horiz, v h, h v, bauform, ausrichtung, orientacion, orientamento
  height:
    at: height
    measure: height
    names: height, overall height, total height, hohe, gesamthohe, bauhohe, hauteur, altura, altezza, hoogte
  mawp:
    at: mawp
    measure: pressure
    names: mawp, m a w p, mwp, ps, pressure ps, max allowable working pressure, max allowable pressure, max working pressure,
      max wp, max permissible pressure, max permissible working pressure, allowable pressure, safe working pressure, swp,
      zul betriebsdruck, max zul betriebsdruck, max zul druck, zul druck, max betriebsdruck, zul betriebsuberdruck,
      pression max admissible, pression max service, pms, pma, presion max admisible, presion max trabajo,
      presion max servicio, pressione max ammissibile, pressione max esercizio, pmta, max werkdruk, max toelaatbare druk
    marks: mawp, pmta
    weaker: design pressure, max pressure, rated pressure, pressure rating, auslegungsdruck, pression calcul, presion diseno,
      pressione progetto, ontwerpdruk
    doubtful: pressure, working pressure, operating pressure, max operating pressure, wp, druck, betriebsdruck, pression,
      pression service, presion, presion trabajo, pressione, werkdruk
  test_pressure:
    at: test_pressure
    measure: pressure
    names: test pressure, test, hydro, hydro test, hydrotest, hydro pressure, hydro test pressure, hydrotest pressure, hydrostatic test,
      hydrostatic test pressure, hydraulic test pressure, proof pressure, proof test pressure, pt, pressure pt, tp, prufdruck,
      pruefdruck, probedruck, pruf druck, pression epreuve, pression essai, presion prueba, pressione prova, pressione collaudo,
      pressao teste, testdruk, proefdruk
  upper_pressure_limit: {at: upper_pressure_limit, measure: pressure, names: "upl, upper pressure limit"}
  pumps:
    at: pumps
    names: pump, pumps, pump id, pump ids, pump no, pump name, pump names, filling pump, filling pumps, fill pump, fill pumps,
      delivery pump, delivery pumps, truck pump, truck pumps, tanker pump, tanker pumps, trailer pump, trailer pumps, filled by pump
    doubtful: pump model, pump type
  disk_size:
    at: relief_line.rupture_disk.size
    measure: size
    names: disk size, disk, disk nominal size, disk diameter, disk nominal diameter, disk nb, disk nennweite, disk grosse,
      taille disk, diametre disk, diametro disk, tamano disk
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
      disk set pressure, disk set point, disk rating, berstdruck, disk berstdruck, disk druck, disk ansprechdruck, pression rupture,
      pression eclatement, pression disk, tarage disk, presion rotura, presion ruptura, presion disk, pressione rottura, barstdruk
  diverter_size: {at: relief_line.diverter_valve.size, measure: size, names: "diverter size, diverter valve size"}
  diverter_cv: {at: relief_line.diverter_valve.cv, names: "diverter cv, diverter valve cv, changeover valve cv"}
  diverter_kv: {at: relief_line.diverter_valve.kv, names: "diverter kv, diverter valve kv, wechselventil kv"}
  stop_valve:
    title: Stop valve before the disk (yes, no or locked open)
    at: relief_line.valves
    names: stop valve, isolation valve, isolating valve, block valve, stop valve fitted, isolation valve fitted, block valve fitted,
      stop valve before disk, isolation valve before disk, block valve before disk, valve before disk, disk stop valve,
      disk isolation valve, disk block valve, relief stop valve, relief isolation valve, relief block valve, relief pipe stop valve,
      relief pipe isolation valve, relief pipe block valve, absperrventil, absperrventil vor disk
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
    names: relief pipe, relief pipe size, relief pipe diameter, relief pipe nb, relief pipe nominal size, abblaseleitung,
      abblaseleitung nennweite, sicherheitsleitung
  relief_pipe_length:
    title: Relief pipe length
    at: relief_line.segments.length
    measure: length
    names: relief pipe length, relief length, abblaseleitung lange, sicherheitsleitung lange
  fill_pipe_size:
    title: Fill pipe nominal size
    at: fill_line.segments.size
    measure: size
    names: fill pipe, fill pipe size, fill pipe diameter, fill pipe nb, fill pipe nominal size, fullleitung, fullleitung nennweite
  fill_pipe_length:
    title: Fill pipe length
    at: fill_line.segments.length
    measure: length
    names: fill pipe length, fill length, fullleitung lange
  orifice_fitted:
    title: Orifice fitted (yes or no)
    at: fill_line.orifice
    names: orifice fitted, orifice, orifice installed, orifice present, has orifice, orifice vorhanden, orifice eingebaut,
      orifice instalado, orifice installe, orifice monte
  orifice:
    title: Orifice bore
    at: fill_line.orifice
    measure: bore
    names: orifice, orifice bore, orifice diameter, blendendurchmesser, orifice durchmesser, diametre orifice, diametro orifice,
      orifice size
  disk_fitted_on:
    at: disk_fitted_on
    names: disk fitted on, disk fitted, disk fitted date, disk date, disk installed, disk installed on, disk installed date,
      disk installation date, disk replaced, disk replaced on, disk last replaced, disk replaced date, disk changed, disk last changed,
      last disk change, last disk replacement, disk einbaudatum, disk eingebaut am
  relief_valves_tested_on:
    at: relief_valves_tested_on
    names: relief valves tested on, relief valves tested, relief valve tested, relief valve last tested, relief valve test date,
      last relief valve test, safety valves tested, safety valve tested, safety valve test date, last safety valve test, valves tested,
      psv tested, psv last tested, psv test date, last psv test, prv tested, prv last tested, prv test date, last prv test,
      sicherheitsventil gepruft am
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
    names: remarks, remark, notes, note, comments, comment, bemerkung, bemerkungen, remarques, observations, observaciones, opmerkingen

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
  disk: disc, discs, disks, disque, disco
  "no": number, num, nr, nbr, nummer, numero, n o
  max: maximum, maximal, maximale, maximaler, maxima, maxi, massima
  zul: zulassiger, zulassig, zulaessiger
  pressure: pr, press, pres, pressures
  capacity: cap
  volume: vol
  diameter: dia, diam
  manufacturer: mfr, mfg, manuf, manufacturers, maker, makers
  year: yr
  pipe: line, piping, pipework
  orifice: fill pipe orifice, flow orifice, fill restriction, fill orifice, orifice plate, restriction orifice, flow restrictor, fill restrictor, restrictor,
    blende, drosselblende, fullblende, orificio, orifizio, diaphragme
disk_names: burst disk, bursting disk, rupture disk, safety disk, bd, rd, berstscheibe, disk rupture, disk ruptura, disk rotura,
  disk rottura, breekplaat
small_words: of, the, de, d, du, del, di, da, la, der, des, van
# Words that add nothing to a header.
fillers: tank, vessel, inner, nameplate, plate, name, stamped, behalter, reservoir, cuve, tanque, deposito, serbatoio
# A header that names one of these is not about the tank itself, or not about its rating.
other_parts: disk, valve, psv, prv, srv, rv, relief, safety, pump, pipe, orifice, jacket, outer, vacuum, vaporizer, vaporiser,
  regulator, gauge, telemetry, trailer, truck, date, last, next, old, previous, original, inspection, sicherheitsventil, soupape, valvula
qualifiers: abs, absolute, absolut, derated, new, proposed, planned, required, recommended, target, former, before, test, margin, x
# A group that says one of these may stand over figures that are not the tank's present ones, or not gauge or gross.
group_qualifiers: abs, absolute, absolut, net, netto, usable, utile, derated, new, proposed,
  planned, required, recommended, target, future, former, soll
unit_columns: unit, units, uom, einheit, unite, unidad, unita

status_columns: status, state, asset status, service status, operational status, lifecycle, lifecycle status, condition, zustand,
  statut, etat, estado, stato, situacion
# A tank that is only idle or out of service may be filled again, so it stays in.
gone: scrapped, scrap, disposed, sold, decommissioned, removed, retired, demolished, written off, verschrottet, verkauft,
  ausgemustert, stillgelegt, abgebaut, ferraille, reforme, vendu, depose, desguazado, baja, vendido, rottamato, dismesso, gesloopt
totals: total, totals, grand total, subtotal, sub total, sum, average, count, summe, gesamt, zwischensumme, totale, totaal, suma
blanks: n a, na, k a, unbekannt, inconnu, desconocido, sconosciuto, onbekend, nd, n d
"yes": y, yes, true, x, fitted, installed, j, ja, wahr, vorhanden, oui, o, si, sim, s
"no": n, no, false, none, not fitted, not installed, nein, falsch, keine, non, nee, nao
# What a list says of a stop valve's lock.
locked_open: locked open, sealed open, car sealed open, padlocked open, chained open, lo, l o, cso
not_locked: not locked, not locked open, unlocked, no lock, open, normally open

# What a list says of a rupture disk that cannot relieve the tank. A disk that has burst is open, so it is not here.
disk_missing: missing, removed, absent, not fitted, none fitted, not installed, not present, not in place, not refitted, taken out,
  taken off, dismantled, fehlt, fehlend, entfernt, ausgebaut, nicht vorhanden, manquant, depose, retire, falta, retirado, mancante,
  rimosso, ontbreekt
disk_blocked: plugged, plugged off, blanked, blanked off, blank flange, blank plate, blanking flange, blanking plate, blanking plug, blinded,
  blind flange, capped, blocked, clogged, isolated, valved off, shut off, gagged, sealed off, welded shut, welded over, bypassed, disabled,
  disconnected, out service, inoperative, plug instead, plug in place, replaced by plug, replaced with plug, verschlossen, blindgesetzt,
  blindflansch, abgesperrt, verstopft, bouche, obture, condamne, tapado, taponado, cegado, tappato, afgeblind
no_disk: none, nil, without, keine, kein, ohne, sans, aucun, sin, ninguno, senza, nessuno, geen
# Single words that may stand around such a statement without changing it.
disk_fillers: disk, a, an, is, are, was, has, have, been, now, still, currently, found, on, at, in, this, tank, since, there, fitted,
  installed, present, place, instead, both, mm, inch, ist, wurde, seit, est, depuis, esta
disk_mended: replaced, renewed, refitted, reinstalled, reinstated, cleared, unplugged, put back, new, ok, ersetzt, erneuert, remplace,
  sustituido
still_to_do: not, never, be, needs, need, awaiting, due, until, ordered, nicht, non
# What else may be said of a disk without raising a doubt.
disk_sound: fine, good, intact, in service, in order, checked, inspected, tested, no leak, no leaks, no disk leaks, no issues, no defects,
  and, with, type, reverse, forward, buckling, acting, scored, domed, flat, composite, graphite, metal, nickel, stainless, steel, welded type,
  screw, screwed, threaded, flanged, plug type, bar, barg, psi, psig, kpa, mpa, dn, nb, nps, npt, bsp, i o, gut, bon, conforme
# Under a heading such as "Disk type", these say how the disk is made.
disk_types: welded, all welded, fully welded, plug, screw plug, sealed
# Near the disk's name, these leave its state in doubt. A stem stands for every word that begins with it.
trouble_words: not, never, t, out, off, cap, ice, iced, bad, nicht, non, pas
trouble_stems: plug, blank, blind, block, clog, miss, remov, gone, lost, stolen, empty, lack, clos, shut, isolat, weld, seal, stuck, froz,
  obstruct, bypass, instead, omit, cannot, unable, fail, fault, defect, damag, broke, corro, wrong, problem, fehl, defekt, manqu
# In a record's remarks: further words for a disk that cannot open, phrases that only look like them, and words that
# may open a clause which goes on about the disk.
disk_faults: gone, stolen, holder empty, holder is empty, pluged, blanked out, plug fitted, blank fitted, replaced by a plug, replaced with a plug,
  replaced by a blank, replaced with a blank
like_a_disk_fault: shut off device, shut off valve, disk valve, rain capped
disk_lead_ins: it, and, then, later, again, also, partly, temporarily, being, holder, port, outlet, inlet
# A part of a remark that names one of these, and not the disk, is about something else.
apart_from_the_disk: gauge, drain, hose, fence, paint, label, sign, telemetry, vaporizer, vaporiser, regulator, pump, orifice, psv, prv
# With "disk", a header with one of these words stands over names, dates or a second disk.
disk_details: make, maker, manufacturer, brand, supplier, model, serial, part, lot, material, last, next, due, replaced, changed, expiry,
  secondary, second, hersteller, fabricant, fabricante
# With "disk", a header of only these words asks whether there is one.
disk_columns: fitted, installed, present, has, is, in, place, service, status, state, condition, ok, intact, type, size, qty, quantity,
  count, no, y, n, yes, 1, primary, main, tank, vorhanden, zustand, etat, estado
# With "disk", these words name something else.
not_the_disk: spare, spares, tag, label, plate, cert, certificate, record, records, data, cover, jacket, outer, vacuum, casing, date, old

# Beside those that any record may use.
values:
  product:
    oxygen: sauerstoff, oxygene, oxigeno, ossigeno, oxigenio, zuurstof, lox, o2, lo2, oxygen, mlox, lmo
    nitrogen: stickstoff, azote, nitrogeno, azoto, nitrogenio, stikstof, lin, n2, ln2, ln, nitrogen
    argon: argon, argonio, lar, ar
    carbon dioxide: kohlendioxid, kohlensaure, dioxyde carbone, dioxido carbono, anidride carbonica, co2, lco2, lic, carbon dioxide
    hydrogen: wasserstoff, hydrogene, hidrogeno, idrogeno, waterstof, hydrogen
    nitrous oxide: lachgas, protoxyde azote
    lng: gnl
  orientation:
    vertical: v, vert, stehend, vertikal, verticale, verticaal
    horizontal: h, hor, horiz, horz, liegend, horizontale, orizzontale, horizontaal
grades: liquid, liq, medical, med, industrial, food, grade, bulk, flussig, liquide, liquido, medicinal
