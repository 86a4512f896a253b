# IMO's interim guidelines for LPG as fuel apply chapter 6 of the IGF Code, without its cap on MARVS. The pack igf has
# that cap only for tanks that may hold natural gas, so there is nothing to lift here.
format: 1
id: lpg-fuel
title: Type C tanks for LPG as a ship's fuel, by chapter 6 of the IGF Code
applies_to: vent-system
standard: Interim guidelines for LPG as fuel
edition: a class society's version
on_request: true
builds_on: [igf]

replaces:
  - igf.scope.fuel

conditions:
  - text: Only the listed fuels may be bunkered. Any other composition of LPG must be assessed first.
    source: {clause: on fuel tanks}

rules:
  - id: lpg-fuel.guidelines
    title: Confirmation of the rules used for LPG as fuel
    source: {clause: on fuel tanks}
    for_each: system
    require: never
    otherwise:
      - status: review
        reason: >-
          Chapter 6 of the IGF Code was applied with LPG read for LNG, and without the cap on MARVS for tanks that hold
          only LPG. This follows a class society's version of IMO's interim guidelines. Their own text was not seen.
    remedy: >-
      Have the approving body confirm this reading against the guidelines, and that the record lists every composition
      that may be bunkered.
    cases:
      with this pack: {expect: review}

  # The 75 % is tankcert's reading. It is the same share as that of methane in natural gas.
  - id: lpg-fuel.scope.fuel
    title: The fuel is LPG or natural gas
    source: {clause: on their application}
    for_each: loading
    require: {any: [{propane_butane_pct: {at_least: 75}}, {methane_pct: {at_least: 75}}]}
    otherwise:
      - status: unknown
        reason: >-
          This fuel is not shown to be natural gas or LPG. No rules for any other fuel, such as ammonia, hydrogen or
          methanol, are known to tankcert.
    remedy: Give the analysis of LNG or LPG. For any other fuel, ask the Administration.
    typical: {methane_pct: 0, propane_butane_pct: 0}
    cases:
      commercial propane: {propane_butane_pct: 97, expect: pass}
      on the threshold: {propane_butane_pct: 75, expect: pass}
      too little: {propane_butane_pct: 74, expect: unknown}
      lean LNG: {methane_pct: 96, expect: pass}
      the richest gas: {methane_pct: 75, expect: pass}
      ammonia: {expect: unknown}
      not known: {methane_pct: null, propane_butane_pct: null, expect: unknown}

  # The 2 % is tankcert's reading of an impurity.
  - id: lpg-fuel.scope.blend
    title: Another substance blended into LPG
    source: {clause: on their application}
    for_each: product
    when: {propane_butane_pct: {at_least: 75}, product_pct: {above: 2}}
    require:
      product:
        one_of: [methane, ethane, ethylene, propane, propylene, n-butane, isobutane, 1-butene, cis-2-butene, trans-2-butene,
                 isobutene, n-pentane, isopentane, neopentane]
    otherwise: [{status: unknown, reason: "This is not a usual part of LPG, and no rules for such a blend are known to tankcert."}]
    remedy: Check the analysis. Have the tanks of such a blend assessed by the Administration.
    typical: {propane_butane_pct: 80, product_pct: 20}
    cases:
      propylene: {product: propylene, expect: pass}
      ammonia: {product: ammonia, expect: unknown}
      a trace: {product: nitrogen, product_pct: 2, expect: not_applicable}
      less than a trace: {product: nitrogen, product_pct: 1, expect: not_applicable}
      LPG on the threshold: {product: ammonia, propane_butane_pct: 75, expect: unknown}
      not known: {expect: unknown}
      not LPG: {product: ammonia, propane_butane_pct: 0, expect: not_applicable}
