# Dutch. Model-written, and not checked by a native speaker. README.md explains the keys.
joins_words: true
glossary:
  "no": nummer
  tank: tank, opslagtank, vat, houder
  asset: installatie, apparaat
  asset no: objectnummer, objectnr, objectcode
  inventory: inventaris
  id: kenmerk, identificatie, functieplaats
  name: naam
  owner: eigenaar
  customer: klant, gebruiker
  site: locatie, standplaats, vestiging, opstelplaats
  town: plaats, stad
  address: adres
  serial: serie, fabriek, fabricage
  manufacturer: fabrikant, fabricaat, merk
  year built: bouwjaar
  product: gassoort, stof
  capacity: inhoud, capaciteit
  gross: bruto, geometrische, geometrisch
  water capacity: waterinhoud
  water volume: watervolume
  net: netto, nuttige
  nominal: nominale, nominaal
  weight: gewicht, leeggewicht, vulgewicht, massa, tarra
  orientation: opstelling, uitvoering, oriëntatie
  height: hoogte
  pressure: druk, overdruk
  max: maximaal, maximale, hoogste
  allowable: toelaatbare, toegestane, toegelaten
  working: bedrijf
  working pressure: werkdruk, werkoverdruk
  design: ontwerp
  test: proef, beproeving, pers
  test pressure: testdruk
  tested: getest, getest op
  burst: barst, breek
  set: instel
  disk: breekplaat, barstschijf, breekschijf
  size: maat, grootte
  length: lengte
  valve: klep, ventiel
  safety: veiligheid
  diverter valve: wisselklep, wisselventiel
  stop valve: afsluiter
  shut off device: overvulbeveiliging
  before: voor
  relief pipe: afblaasleiding
  fill pipe: vulleiding
  orifice: restrictie, smoorplaat
  fitted: aanwezig, gemonteerd
  date: datum
  last: laatste
  next: volgende
  inspection: keuring
  outer: buiten
  pump: pomp
  fill pump: vulpomp
  upper pressure limit: bovenste drukgrens
  vaporizer: verdamper
  status: toestand
  unit: eenheid
  remarks: opmerking, opmerkingen
  row no: volgnummer, volgnr
units: {m3: kuub, in: duim}
small_words: van, het
gone: gesloopt, verschroot, verkocht, afgevoerd, ontmanteld
value_headings: waarde
unit_headings: eenheid
totals: totaal, subtotaal, eindtotaal
blanks: onbekend, nvt, n v t
"yes": j, ja, aanwezig
"no": nee, geen, niet aanwezig
locked_open: open vergrendeld, open verzegeld
not_locked: niet vergrendeld
disk_missing: ontbreekt, verwijderd, niet aanwezig, afwezig
disk_blocked: afgeblind, afgedopt, verstopt, geblokkeerd
no_disk: geen, zonder
disk_mended: vervangen
still_to_do: niet, moet, nog
disk_sound: goed, in orde
trouble_words: niet, kapot
values:
  product:
    oxygen: zuurstof
    nitrogen: stikstof
    carbon dioxide: kooldioxide, koolzuur, koolstofdioxide
    hydrogen: waterstof
    nitrous oxide: lachgas, distikstofoxide
    lng: aardgas
    air: lucht, perslucht
  orientation: {vertical: "verticaal, staand", horizontal: "horizontaal, liggend"}
grades: vloeibaar, vloeibare, sterk gekoeld, gekoeld, medisch, medische, medicinale, technisch, cryogeen
