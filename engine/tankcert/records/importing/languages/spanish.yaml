# Spanish. Model-written, and not checked by a native speaker. README.md explains the keys.
glossary:
  "": manométrica
  "no": número, núm
  tank: termo, tanque, depósito, recipiente, estanque
  equipment: equipo
  asset: activo
  inventory: inventario
  id: clave, código, identificación, identificador, ubicación técnica
  name: nombre, denominación
  owner: propietario, titular
  customer: cliente, empresa
  site: unidad médica, establecimiento, ubicación, emplazamiento, sitio, lugar, localización, instalación
  town: ciudad, localidad, municipio
  plant: planta
  address: dirección
  serial: serie
  serial no: nº de fabricación, número de fabricación
  manufacturer: fabricante, marca
  model: modelo
  type: tipo
  year: año
  year built: año de fabricación, año de construcción
  product: producto, fluido, contenido, sustancia
  gas: gaseoso, gaseosa
  stored: almacenado
  capacity: capacidad
  volume: volumen
  gross: bruto, bruta, geométrico, geométrica
  water: agua, en agua
  net: neto, neta, útil
  liquid: líquido, líquida
  equivalent: equivalente
  weight: peso, masa, tara, carga, toneladas, libras
  orientation: orientación, posición, disposición
  height: altura
  pressure: presión
  max: máxima, máximo
  allowable: admisible, permitida, permisible
  working: trabajo, servicio
  operating: operación
  design: diseño, cálculo
  test: prueba, ensayo
  hydrostatic: hidrostática, hidráulica
  tested: probada
  burst: rotura, ruptura
  set: tarado, ajuste
  disk: disco, disco de ruptura, disco de rotura
  size: tamaño, medida
  diameter: diámetro
  length: longitud
  valve: válvula, válvulas
  safety: seguridad
  relief: alivio
  diverter valve: válvula de tres vías, válvula desviadora
  stop valve: válvula de corte, válvula de bloqueo, válvula de aislamiento
  shut off device: dispositivo de corte
  before: antes
  pipe: tubería, línea
  fill: llenado
  orifice: orificio, placa de orificio
  fitted: instalado, instalada
  date: fecha
  last: última, último
  next: próxima
  previous: anterior
  absolute: absoluta
  pump: bomba
  upper pressure limit: límite superior de presión
  fitted date: fecha de instalación
  status: estado, estatus, situación
  unit: unidad
  remarks: observaciones, comentarios, notas
fields:
  mawp: {names: "pma, pms, pmtp"}
uncertain_headings: {ps: "presión de servicio, the operating pressure"}
units: {bar: bares, L: "litros", gal: galones, in: "pulgadas, pulg", m3: metros cúbicos, m: metros, ft: pies, ft3: "pies3, pies cúbicos"}
small_words: de, del, la, el
gone: desguazado, baja, de baja, dado de baja, vendido, achatarrado, chatarra, desmantelado
tank_headings: equipo
value_headings: valor
value_kinds: numérico, texto
unit_headings: unidad, unidades
totals: suma, totales, total general
blanks: desconocido, nd, n d, s d, sin datos
"yes": sí, s, verdadero
"no": falso, ninguno, no tiene
locked_open: bloqueada abierta, precintada abierta, enclavada abierta
not_locked: abierta, sin bloqueo
disk_missing: falta, retirado, ausente, desmontado, no instalado
disk_blocked: tapado, taponado, cegado, bloqueado, obstruido, anulado
no_disk: sin, ninguno
disk_fillers: está, desde
disk_mended: sustituido, reemplazado
disk_sound: bueno, bien, correcto
trouble_words: dañado
values:
  product:
    oxygen: oxígeno
    nitrogen: nitrógeno
    carbon dioxide: dióxido de carbono, anhídrido carbónico, bióxido de carbono
    hydrogen: hidrógeno
    helium: helio
    nitrous oxide: óxido nitroso, protóxido de nitrógeno
    lng: gnl, gas natural
    air: aire, aire comprimido
grades: tanque, depósito, líquido, refrigerado, licuado, medicinal, médico, alimentario, grado, criogénico, puro, onu
