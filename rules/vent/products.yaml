# Shares are by mole. The Code names products and gives no share at which a mixture counts as one: the 2 % for
# screens, which lets commercial butane keep its pentanes, and the 0.1 % for settings are tankcert's reading.
format: 1
id: igc-products
title: What chapter 17 of the IGC Code asks of the vent system for single products
applies_to: vent-system
standard: IGC Code
edition: "2016"

rules:
  # The list follows a third party's table of chapter 19, so a missing screen is a review and not a failure.
  - id: vent.product.flame-screen
    title: Flame screen or safety head at the vent exit
    source: {clause: "17.9"}
    for_each: product
    when:
      product_pct: {above: 2}
      product:
        one_of: [chlorine, diethyl ether, isoprene, isopropylamine, monoethylamine, propylene oxide, vinyl ethyl ether,
                 vinylidene chloride, n-pentane, isopentane, neopentane, 1-pentene, cis-2-pentene, trans-2-pentene,
                 2-methyl-1-butene, 2-methyl-2-butene, 3-methyl-1-butene]
    require: {outlets_screened: true}
    otherwise:
      - status: review
        reason: This product needs one, and the record shows none. Its resistance would raise the back pressure.
    remedy: >-
      Count the flame screen among the fittings of the mast's last pipe, or state Exit safety head with its loss under
      Extra K. Otherwise take the product off the list.
    typical: {product: isoprene, product_pct: 100, outlets_screened: false}
    cases:
      none: {expect: review}
      fitted: {outlets_screened: true, expect: pass}
      in a mixture: {product: isopentane, product_pct: 2.1, expect: review}
      on the threshold: {product_pct: 2, expect: not_applicable}
      a trace: {product_pct: 0.5, expect: not_applicable}
      another product: {product: propane, expect: not_applicable}
      not known: {outlets_screened: null, expect: unknown}

  - id: vent.product.chlorine
    cause: setting for the product
    title: Set pressure for chlorine
    source: {clause: "17.13.1"}
    for_each: product
    when: {product: chlorine, product_pct: &more-than-a-trace {above: 0.1}}
    require: {lowest_set_pressure_barg: {at_least: 13.5}}
    otherwise: &older-ship
      - when: {igc_2016: false}
        status: review
        reason: The figure is that of the 2016 edition. The approving body decides by the ship's own.
    remedy: Carry chlorine only at a setting of at least 13.5 barg.
    typical: {product: chlorine, product_pct: 100, igc_2016: true}
    cases:
      beyond the limit: {lowest_set_pressure_barg: 13.4, expect: fail}
      at the limit: {lowest_set_pressure_barg: 13.5, expect: pass}
      within it: {lowest_set_pressure_barg: 18, expect: pass}
      an older ship: {lowest_set_pressure_barg: 13.4, igc_2016: false, expect: review}
      no set pressure: {expect: unknown}
      a trace: {product_pct: 0.1, expect: not_applicable}
      less than that: {product_pct: 0.01, expect: not_applicable}

  # The mixtures of chapter 19 hold up to 30 % of ethylene oxide by mass, which is 36.11 % by mole.
  - id: vent.product.ethylene-oxide
    cause: setting for the product
    title: Set pressure for ethylene oxide
    source: {clause: "17.14"}
    for_each: product
    when:
      product: ethylene oxide
      product_pct: *more-than-a-trace
      any: [{other_product: {is_not: propylene oxide}}, {product_pct: {above: &richest-mixture 36.11}}]
    require: {lowest_set_pressure_barg: {at_least: 5.5}}
    otherwise: *older-ship
    remedy: Carry ethylene oxide only at a setting of at least 5.5 barg.
    typical: {product: ethylene oxide, product_pct: 100, other_product: none, igc_2016: true}
    cases:
      beyond the limit: {lowest_set_pressure_barg: 5.4, expect: fail}
      at the limit: {lowest_set_pressure_barg: 5.5, expect: pass}
      within it: {lowest_set_pressure_barg: 7, expect: pass}
      an older ship: {lowest_set_pressure_barg: 5.4, igc_2016: false, expect: review}
      no set pressure: {expect: unknown}
      a trace: {product_pct: 0.1, expect: not_applicable}
      less than that: {product_pct: 0.01, expect: not_applicable}
      a listed mixture: {product_pct: 36.11, other_product: propylene oxide, expect: not_applicable}

  - id: vent.product.propylene-oxide
    cause: setting for the product
    title: Set pressure for propylene oxide
    source: {clause: "17.18.22"}
    for_each: product
    when: {product: propylene oxide, product_pct: *more-than-a-trace}
    require: {highest_set_pressure_barg: {at_most: 7}}
    otherwise: *older-ship
    remedy: Carry propylene oxide only at a setting of at most 7 barg.
    typical: {product: propylene oxide, product_pct: 100, igc_2016: true}
    cases:
      beyond the limit: {highest_set_pressure_barg: 7.1, expect: fail}
      at the limit: {highest_set_pressure_barg: 7, expect: pass}
      within it: {highest_set_pressure_barg: 5, expect: pass}
      an older ship: {highest_set_pressure_barg: 7.1, igc_2016: false, expect: review}
      no set pressure: {expect: unknown}
      a trace: {product_pct: 0.1, expect: not_applicable}
      less than that: {product_pct: 0.01, expect: not_applicable}

  - id: vent.product.oxide-mixture
    cause: setting for the product
    title: Set pressure for ethylene oxide with propylene oxide
    source: {clause: "17.18.22"}
    for_each: product
    when: {product: ethylene oxide, other_product: propylene oxide, product_pct: {above: 0.1, at_most: *richest-mixture}}
    require: {highest_set_pressure_barg: {at_most: 5.3}}
    otherwise: *older-ship
    remedy: Carry these mixtures only at a setting of at most 5.3 barg.
    typical: {product: ethylene oxide, other_product: propylene oxide, product_pct: 36.11, igc_2016: true}
    cases:
      beyond the limit: {highest_set_pressure_barg: 5.4, expect: fail}
      at the limit: {highest_set_pressure_barg: 5.3, expect: pass}
      within it: {highest_set_pressure_barg: 5, expect: pass}
      an older ship: {highest_set_pressure_barg: 5.4, igc_2016: false, expect: review}
      no set pressure: {expect: unknown}
      a trace: {product_pct: 0.1, expect: not_applicable}
      less than that: {product_pct: 0.01, expect: not_applicable}
      too rich to be one: {product_pct: 50, expect: not_applicable}

  - id: vent.product.oxide-mixture.share
    cause: setting for the product
    title: Ethylene oxide in a mixture with propylene oxide, by mole
    source: {clause: "17.18.22"}
    for_each: product
    when: {product: ethylene oxide, other_product: propylene oxide, other_product_pct: *more-than-a-trace}
    require: {product_pct: {at_most: *richest-mixture}}
    otherwise: [{status: review, reason: The Code lists no mixture with more than 30 % of ethylene oxide by mass.}]
    remedy: Take the mixture off the list, or have its carriage approved.
    typical: {product: ethylene oxide, other_product: propylene oxide, other_product_pct: 50}
    cases:
      lean: {product_pct: 10, expect: pass}
      30 % by mass: {product_pct: 36.11, expect: pass}
      richer: {product_pct: 50, expect: review}
      a trace of propylene oxide: {other_product_pct: 0.1, expect: not_applicable}
      less than that: {other_product_pct: 0.01, expect: not_applicable}
      not known: {expect: unknown}

  # The column of chapter 19 that refers each product to chapter 17 was not seen. So only the plain
  # hydrocarbon gases go without this condition.
  - id: vent.product.other-requirements
    title: The other special requirements for a product
    source: {clause: chapter 17}
    for_each: product
    if:
      all:
        - product_pct: {above: 2}
        - product: {is_not: methane}
        - product: {is_not: ethane}
        - product: {is_not: ethylene}
        - product: {is_not: propane}
        - product: {is_not: propylene}
        - product: {is_not: n-butane}
        - product: {is_not: isobutane}
    condition: IGC Code chapter 17 is met. Only venting was assessed.
    typical: {product: ammonia, product_pct: 100}
    cases:
      ammonia: {expect: true}
      carbon dioxide: {product: carbon dioxide, expect: true}
      propane: {product: propane, expect: false}
      on the threshold: {product_pct: 2, expect: false}
      a trace: {product_pct: 0.5, expect: false}
      not known: {product_pct: null, expect: false}
