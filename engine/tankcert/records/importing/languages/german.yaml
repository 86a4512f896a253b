# German. Model-written, and not checked by a native speaker. README.md explains the keys.
joins_words: true
glossary:
  "no": nummer
  tank: tank, behälter, speicher, kessel, lagertank, standtank, druckbehälter, kaltvergaser
  asset: anlage, anlagen, objekt, gerät
  inventory: inventar
  id: kennung, kennzeichen, kennzeichnung, technischer platz
  name: name, bezeichnung
  owner: eigentümer, eigentum, besitzer
  customer: kunde, betreiber, firma
  site: standort, aufstellort, aufstellungsort, einsatzort
  town: ort, stadt
  address: adresse, anschrift
  serial: serie, serien, fabrik, fabr, herstell
  manufacturer: hersteller, fabrikat
  model: modell, typenbezeichnung, baureihe
  type: typ
  year built: baujahr, herstelljahr, herstellungsjahr
  product: lagermedium, produkt, gasart, füllgut, lagergut, stoff, beschickungsgut, gassorte
  design product: auslegungsmedium
  capacity: inhalt, rauminhalt, fassungsvermögen, fassungsraum, kapazität
  volume: volumen
  gross: brutto, geometrisch, geometrisches, geometrischer, geom
  total: gesamt
  water: wasser
  net: netto, nutz, nutzbares
  nominal: nenn
  weight: gewicht, masse, leergewicht, füllgewicht, füllmenge, nutzlast, tonnen
  orientation: bauform, ausrichtung, aufstellung, aufstellungsart
  height: höhe, bauhöhe
  pressure: druck, überdruck
  max: maximaler, maximal, höchster, höchst
  allowable: zul, zulässig, zulässiger
  working: betrieb, arbeit
  design: auslegung, berechnung
  test: prüf, prüfung, test
  test pressure: probedruck
  plant: werk
  equipment: equipment
  tested: geprüft, geprüft am
  burst: berst
  set: ansprech
  disk: berstscheibe
  size: größe, nennweite
  diameter: durchmesser, bohrung
  length: länge
  valve: ventil
  safety: sicherheit
  diverter valve: wechselventil, umschaltventil
  stop valve: absperrventil, absperrarmatur
  shut off device: überfüllsicherung, abschalteinrichtung
  before: vor
  relief pipe: abblaseleitung, sicherheitsleitung
  fill pipe: füllleitung
  pipe: leitung, rohr
  orifice: blende, drosselblende, füllblende
  fitted: vorhanden, eingebaut
  fitted on: einbaudatum, eingebaut am
  date: datum
  last: letzte, letzter
  next: nächste
  old: alt, alter
  new: neu, neuer
  target: soll
  absolute: absolut
  outer: außen, mantel
  pump: pumpe
  fill pump: betankungspumpe, füllpumpe
  upper pressure limit: obere druckgrenze
  vaporizer: verdampfer
  status: zustand
  unit: einheit
  remarks: bemerkung, bemerkungen, anmerkung, anmerkungen, kommentar
  row no: lfd nr, laufende nummer
units: {in: zoll, m3: kubikmeter}
small_words: der, des
gone: verschrottet, verkauft, ausgemustert, stillgelegt, abgebaut, entsorgt
tank_headings: objekt
value_headings: wert, merkmalswert, merkmalwert, ausprägung
value_kinds: numerischer
unit_headings: einheit, einheiten, maßeinheit, mengeneinheit
no_unit: jahr
totals: summe, gesamt, zwischensumme, gesamtsumme, insgesamt
blanks: k a, unbekannt, keine angabe
"yes": j, ja, wahr, vorhanden, eingebaut
"no": nein, falsch, keine, nicht vorhanden
locked_open: offen verriegelt, offen verplombt, offen gesichert
not_locked: offen, nicht gesichert, nicht verriegelt
disk_missing: fehlt, fehlend, entfernt, ausgebaut, nicht vorhanden, demontiert
disk_blocked: verschlossen, blindgesetzt, blindflansch, abgesperrt, verstopft, blindstopfen
no_disk: keine, kein, ohne
disk_fillers: ist, wurde, seit
disk_mended: ersetzt, erneuert
still_to_do: nicht
disk_sound: i o, gut, in ordnung
trouble_words: nicht
trouble_stems: fehl, defekt, undicht
values:
  product:
    oxygen: sauerstoff, flüssigsauerstoff
    nitrogen: stickstoff, flüssigstickstoff
    argon: flüssigargon
    carbon dioxide: kohlendioxid, kohlensäure, kohlenstoffdioxid
    hydrogen: wasserstoff
    nitrous oxide: lachgas, distickstoffmonoxid
    lng: erdgas, flüssigerdgas
    air: luft, druckluft
  orientation: {vertical: "stehend, vertikal, senkrecht", horizontal: "liegend, waagerecht"}
grades: behälter, flüssig, flüssiger, flüssiges, tiefgekühlt, tiefkalt, verflüssigt, medizinisch, medizinischer, technisch, rein, reinst, lebensmittel
