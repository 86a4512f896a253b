# French. Model-written, and not checked by a native speaker. README.md explains the keys.
glossary:
  "no": numéro
  tank: réservoir, cuve, citerne, récipient, stockage
  equipment: équipement, appareil
  fleet: parc
  inventory: inventaire
  id: repère, immatriculation, identifiant, poste technique
  name: nom, désignation
  owner: propriétaire
  customer: exploitant, société
  site: emplacement, lieu, localisation, lieu d'installation, implantation, établissement
  town: ville, commune
  address: adresse
  serial: série
  serial no: n° de fabrication, numéro de fabrication
  manufacturer: fabricant, constructeur, marque
  model: modèle
  year: année
  year built: année de fabrication, année de construction
  product: nature du gaz, nature du produit, produit, fluide, contenu
  gas: gaz, gazeux, gazeuse
  stored: stocké
  capacity: capacité, contenance
  gross: brut, brute, géométrique
  total: totale
  water: eau, en eau
  net: nette, utile
  liquid: liquide
  nominal: nominale
  weight: poids, masse
  height: hauteur
  pressure: pression
  max: maximale, maxi
  allowable: admissible, autorisée
  working pressure: pression de service, pression de travail
  max working pressure: pression maximale de service, pression max de service, pression maxi de service, pression de service maximale, pression de service max
  operating: utilisation, exploitation, fonctionnement
  design: calcul, conception
  test: épreuve, essai
  hydraulic: hydraulique
  tested: contrôlée, contrôlée le, testée
  burst: éclatement
  set: tarage
  disk: disque, disque de rupture
  size: taille
  diameter: diamètre
  length: longueur
  valve: vanne, robinet
  safety valve: soupape, soupapes, soupape de sécurité, soupape de sûreté
  diverter valve: inverseur, vanne trois voies, vanne 3 voies
  stop valve: vanne d'isolement, vanne d'arrêt
  shut off device: dispositif de coupure
  before: avant, en amont
  relief pipe: ligne de décharge, tuyauterie de décharge, conduite de décharge
  fill pipe: ligne de remplissage, tuyauterie de remplissage, conduite de remplissage
  orifice: diaphragme
  fitted: installé, monté
  fitted date: date de pose, date d'installation
  last: dernier, dernière
  next: prochain, prochaine
  old: ancien, ancienne
  absolute: absolue
  outer: enveloppe, extérieure
  pump: pompe
  fill pump: pompe de remplissage, pompe de dépotage
  upper pressure limit: limite supérieure de pression
  rated pressure: pression de timbre
  test date: date de contrôle, date de tarage
  status: statut, état
  unit: unité
  remarks: remarque, remarques, commentaire, commentaires
  row no: n° d'ordre
fields:
  mawp: {names: "pms, pma"}
  remarks: {names: observations}
uncertain_headings: {ps: "pression de service, the operating pressure"}
units: {bar: bars, in: "pouces, pouce", m3: mètres cubes}
small_words: de, d, du, des, la
gone: ferraille, réformé, réformée, vendu, vendue, déposé, déposée, ferraillée, démantelé, rebuté, mis au rebut
tank_headings: équipement
value_headings: valeur
value_kinds: numérique, texte
unit_headings: unité, unités
totals: sous total, total général, somme
blanks: inconnu, inconnue, n c, nc
"yes": oui, o, vrai
"no": non, faux, aucun
locked_open: verrouillée ouverte, cadenassée ouverte, plombée ouverte
not_locked: ouverte, non verrouillée
disk_missing: manquant, déposé, retiré, démonté
disk_blocked: bouché, obturé, condamné, isolé
no_disk: sans, aucun
disk_fillers: est, depuis
disk_mended: remplacé
still_to_do: non
disk_sound: bon, conforme
trouble_words: non, pas, hs
trouble_stems: manqu
values:
  product:
    oxygen: oxygène
    nitrogen: azote
    carbon dioxide: dioxyde de carbone, gaz carbonique, anhydride carbonique
    hydrogen: hydrogène
    nitrous oxide: protoxyde d'azote
    lng: gnl, gaz naturel
    air: air comprimé
  orientation: {vertical: "verticale, debout", horizontal: "horizontale, couché"}
grades: réservoir, cuve, liquide, réfrigéré, liquéfié, médicinal, industriel, alimentaire, qualité, pur, vrac, onu
