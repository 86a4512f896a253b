# Portuguese. Model-written, and not checked by a native speaker. README.md explains the keys.
glossary:
  "": manométrica
  "no": número
  tank: tanque, reservatório, vaso, depósito, recipiente
  equipment: equipamento
  asset: ativo, patrimônio
  inventory: inventário
  id: código, identificação, identificador
  name: nome
  description: descrição
  owner: proprietário
  customer: cliente, empresa
  site: localização, local de instalação, instalação
  town: cidade, município, localidade
  plant: planta
  address: endereço, morada
  serial: série
  serial no: nº de fabricação, número de fabricação, nº de fabrico
  manufacturer: fabricante, marca
  model: modelo
  type: tipo
  year: ano
  year built: ano de fabricação, ano de fabrico, ano de construção
  product: fluido de serviço, fluido de trabalho, produto, fluido, conteúdo, substância
  gas: gasoso, gasosa
  stored: armazenado
  capacity: capacidade
  gross: bruto, bruta, geométrico, geométrica, volumétrica, interno
  water: água, em água
  net: útil
  liquid: líquido, líquida
  equivalent: equivalente
  weight: peso, massa, tara, carga, toneladas
  orientation: orientação, posição
  height: altura
  pressure: pressão
  max: máxima, máximo
  allowable: admissível, permitida
  working: trabalho, serviço
  operating: operação
  design: projeto, projecto, cálculo
  test: teste, ensaio, prova
  hydrostatic: hidrostático, hidrostática, hidráulico, hidráulica
  burst: ruptura, rotura, rompimento
  set: ajuste, abertura
  disk: disco, disco de ruptura, disco de rotura
  size: tamanho, bitola
  diameter: diâmetro
  length: comprimento
  valve: válvula, válvulas
  safety: segurança
  relief: alívio
  diverter valve: válvula de três vias, válvula desviadora
  stop valve: válvula de bloqueio, válvula de isolamento, válvula de corte
  shut off device: dispositivo de corte
  before: antes
  pipe: tubulação, tubagem, linha
  fill: enchimento, abastecimento
  orifice: orifício, placa de orifício
  fitted: instalado, instalada
  test date: data do teste, data de calibração
  fitted date: data de instalação
  inspection: inspeção
  last: última, último
  next: próxima
  previous: anterior
  absolute: absoluta
  pump: bomba
  upper pressure limit: limite superior de pressão
  status: estado, situação
  unit: unidade
  remarks: observações, observação, comentários, notas
fields:
  site: {names: local}
  mawp: {names: "pmta, pma, pmtp", marks: pmta}
  test_pressure: {names: pth}
uncertain_headings: {ps: "pressão de serviço, the operating pressure"}
units: {L: litros, gal: galões, in: "polegadas, pol", m3: metros cúbicos, m: metros}
small_words: de, da, do, dos, das
gone: sucateado, sucata, vendido, baixado, abatido, descartado, desmantelado
tank_headings: equipamento
value_headings: valor
value_kinds: numérico, texto
unit_headings: unidade, unidades
totals: soma, total geral, totais
blanks: desconhecido, nd, n d, não informado
"yes": sim, s, verdadeiro
"no": não, falso, nenhum, não possui
locked_open: travada aberta, lacrada aberta
not_locked: aberta, sem trava
disk_missing: falta, faltando, ausente, removido, retirado, não instalado
disk_blocked: bloqueado, tamponado, obstruído, raqueteado, entupido, plugado
no_disk: sem, nenhum
disk_fillers: está, desde
disk_mended: substituído, trocado
still_to_do: não, ser
disk_sound: bom, conforme
trouble_words: não, danificado
values:
  product:
    oxygen: oxigênio
    nitrogen: nitrogênio, azoto
    argon: argônio, árgon
    carbon dioxide: dióxido de carbono, gás carbônico
    hydrogen: hidrogênio
    helium: hélio
    nitrous oxide: óxido nitroso, protóxido de azoto
    lng: gnl, gás natural
    air: ar, ar comprimido, ar medicinal, ar sintético, ar respirável
grades: tanque, líquido, refrigerado, liquefeito, medicinal, alimentício, grau, criogênico, puro, onu
