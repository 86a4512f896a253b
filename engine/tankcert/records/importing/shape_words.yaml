# The words by which the shape of a list is recognised. A model wrote them. Case, accents and punctuation do not count.

# In a list with one row for each figure: the headings of the tank's id, of the figure's value and of its unit.
tank_headings: equnr, objek, assetnum, object, objekt, object id, object key, technical object, equipment, equipo, equipamento,
  equipement, apparecchiatura, 设备, 设备编号, 設備, 設備番号, 설비, 설비번호
value_headings: value, values, val, wert, merkmalswert, merkmalwert, auspragung, atwrt, atwtb, atflv, alnvalue, numvalue, tablevalue,
  datevalue, attrvalue, valor, valeur, valore, waarde, 值, 数值, 特性值, 属性值, 値, 数値, 特性値, 값, 특성값
# These may stand beside a word for "value".
value_kinds: char, characteristic, attribute, attr, parameter, property, spec, specification, numeric, numerical, number, num, text,
  string, alphanumeric, aln, table, date, from, numerico, numerique, texto, texte, numerischer
unit_headings: unit, units, uom, u m, unit of measure, unit of measurement, units of measure, measure unit, measureunitid, msehi, meins,
  atawe, me, einheit, einheiten, masseinheit, mengeneinheit, unite, unites, unidad, unidades, unidade, unita, eenheid, 单位, 單位,
  単位, 단위
# Maximo numbers its assets within a site, so the same number at another site is another tank.
site_headings: siteid

# What maintenance systems call their columns, and the usual heading for each.
system_headings: {siteid: Site, serialnum: Serial no, sernr: Serial no, serge: Serial no, herst: Manufacturer, typbz: Model,
  baujj: Year built}
# The codes of units in such systems, where they differ from the usual spelling.
unit_codes: {gll: gal, gli: impgal, mtq: m3, mmt: mm, cmt: cm, inh: in, fot: ft}

# What a row of units holds under a column that has no unit.
no_unit: n a, na, none, text, id, "no", nr, name, date, year, yr, yyyy, jahr, y n, yes no, code
# Units that no field takes.
other_units: kg, kgs, t, lb, lbs, ton, tons, tonne, tonnes, nm3, sm3, scf, scfh, day, days, years, h, pcs, ea
