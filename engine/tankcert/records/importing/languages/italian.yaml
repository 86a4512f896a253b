# Italian. Model-written, and not checked by a native speaker. README.md explains the keys.
glossary:
  "no": numero
  tank: serbatoio, recipiente, cisterna
  equipment: apparecchio, apparecchiatura, attrezzatura
  asset: cespite
  inventory: inventario
  id: codice, identificativo, sigla, sede tecnica
  name: nome, denominazione
  owner: proprietario, proprietà
  customer: cliente, azienda, utilizzatore
  site: presidio, ospedale, sito, ubicazione, stabilimento, luogo, luogo di installazione, sede
  town: località, città, comune
  address: indirizzo
  serial no: matricola, n di fabbrica, n° di fabbrica, numero di fabbrica, n di serie
  serial: serie
  manufacturer: costruttore, fabbricante, produttore, marca
  model: modello
  type: tipo
  year: anno
  year built: anno di costruzione, anno di fabbricazione
  product: prodotto, fluido, contenuto, sostanza
  gas: gassoso
  stored: stoccato
  capacity: capacità, capienza
  gross: lordo, lorda, geometrico, geometrica
  total: totale
  water: acqua, in acqua
  net: netto, netta, utile
  liquid: liquido
  nominal: nominale
  equivalent: equivalente
  weight: peso, massa, tara, carico, tonnellate
  orientation: orientamento, disposizione
  height: altezza
  pressure: pressione
  max: massima, massimo
  allowable: ammissibile, consentita
  max allowable: bollo
  working: esercizio, lavoro
  design: progetto, calcolo
  test: prova, collaudo
  hydrostatic: idraulica, idrostatica
  burst: rottura, scoppio
  set: taratura
  disk: disco, disco di rottura
  size: dimensione, misura
  diameter: diametro
  length: lunghezza
  valve: valvola, valvole
  safety: sicurezza
  relief: scarico, sfiato
  diverter valve: valvola di scambio, valvola a tre vie, valvola deviatrice
  stop valve: valvola di intercettazione
  shut off device: dispositivo di blocco
  before: prima
  pipe: tubazione, linea
  fill: riempimento
  orifice: orifizio, orifizio calibrato, diaframma
  fitted: installato, installata, presente
  test date: data di prova, data di taratura
  fitted date: data di installazione
  inspection: verifica
  last: ultima, ultimo
  next: prossima
  absolute: assoluta
  pump: pompa
  upper pressure limit: limite superiore di pressione
  status: stato
  unit: unità
  remarks: osservazioni, annotazioni
units: {L: litri, in: pollici, m3: "metri cubi, mc", m: metri, Nm3: nmc, Sm3: smc}
small_words: di, del, della, dello, dell
gone: rottamato, dismesso, venduto, demolito, smantellato
tank_headings: apparecchiatura
value_headings: valore
value_kinds: numerico
unit_headings: unità
totals: totale, totali, somma, subtotale
blanks: sconosciuto, nd, n d
"yes": sì, s, vero, presente
"no": falso, nessuno, assente
locked_open: bloccata aperta, piombata aperta, lucchettata aperta
not_locked: aperta, non bloccata
disk_missing: mancante, rimosso, assente, smontato, non installato
disk_blocked: tappato, ostruito, bloccato, ciecato
no_disk: senza, nessuno
disk_mended: sostituito
still_to_do: non
disk_sound: buono, integro, conforme
trouble_words: non, guasto
values:
  product:
    oxygen: ossigeno
    nitrogen: azoto
    argon: argo
    carbon dioxide: anidride carbonica, biossido di carbonio, diossido di carbonio
    hydrogen: idrogeno
    helium: elio
    nitrous oxide: protossido di azoto, protossido d'azoto
    lng: gnl, gas naturale
    air: aria, aria compressa
  orientation: {vertical: verticale, horizontal: orizzontale}
grades: serbatoio, f u, liquido, refrigerato, liquefatto, medicinale, medicale, industriale, alimentare, tecnico, criogenico, puro, onu
