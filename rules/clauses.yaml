# Every clause of both standards, and those of the gas codes that they rely on. Each has at least one of these:
#   rules          rules that judge it, make a condition of it, or list it as not assessed (a note alone is not enough)
#   conditions_of  packs that print a condition on every certificate which cites the clause
#   marked         `computed` for a step of the calculation, or `no requirement`
# A remark only explains. What it leaves to somebody else must be on the certificate too.
IMO A.829(19):
  "1.1": {about: Outlet in the vapour phase, rules: [vent.vapour-space.clearance, vent.vapour-space, vent.note.outlet-stated, vent.slip.tank-type, vent.outlet.lower-filling-limit], remark: Computed from each valve's inlet. For a valve that gives none the record's word counts.}
  "1.2": {about: Valves sized by the gas codes, rules: [vent.capacity]}
  "1.3": {about: Capacity and blowdown, marked: no requirement, remark: Introduces 1.3.1 and 1.3.2.}
  "1.3.1": {about: Inlet loss, rules: [vent.inlet-loss]}
  "1.3.2": {about: Blowdown and remote sensing, rules: [vent.blowdown, vent.blowdown.remote, vent.slip.blowdown]}
  "1.4": {about: Built-up back pressure under fire, marked: computed, remark: Sets the conditions of the calculation; see 1.4.1 and 1.4.2.}
  "1.4.1": {about: Unbalanced valves, rules: [vent.back-pressure.unbalanced, vent.back-pressure.maker]}
  "1.4.2": {about: Balanced and pilot-operated valves, rules: [vent.back-pressure.balanced, vent.back-pressure.pilot]}
  "1.5": {about: Back pressure by section 2, marked: no requirement, remark: Names the method.}
  "1.6": {about: More exact procedures, rules: [vent.method, vent.method.vent-line, vent.back-pressure.integrated,
          vent.back-pressure.integrated.mixed]}
  "1.7": {about: Meaning of MARVS, rules: [igf.set-pressure], remark: A definition.}
  "2": {about: Tank pressure held to 1.2 MARVS, rules: [vent.back-pressure.tank-pressure]}
  "2.1": {about: Flow sheet and sections, marked: computed, conditions_of: [a829], remark: A faulty network makes the record invalid.}
  "2.2": {about: Code capacity and mass flows, rules: [vent.capacity, vent.method, vent.slip.rated-capacity, vent.slip.fire-factor,
          vent.slip.surface-area]}
  "2.3": {about: Inlet pressure drop, marked: computed, remark: For four flows; judged under 2.4.}
  "2.4": {about: Checks on the inlet, rules: [vent.inlet-loss, vent.blowdown, vent.note.two-phase-inlet]}
  "2.5": {about: Pressure at the exit, marked: computed}
  "2.6": {about: Vapour fraction at the exit, marked: computed}
  "2.7": {about: Pressure section by section, rules: [vent.note.near-choking, vent.back-pressure.mixed.near-choking], marked: computed}
  "2.8": {about: Choking, marked: computed, remark: At the exit of every section.}
  "2.9": {about: Check on back pressure, rules: [vent.back-pressure.unbalanced, vent.back-pressure.balanced, vent.back-pressure.pilot,
          vent.back-pressure.settings, vent.back-pressure.mixed.unbalanced, vent.back-pressure.mixed.balanced,
          vent.back-pressure.mixed.pilot, vent.back-pressure.mixed.set, vent.back-pressure.mixed.maker,
          vent.back-pressure.mixed.bound]}
  "2.10": {about: Closed-valve test, rules: [vent.back-pressure.unbalanced]}
  "3": {about: Equations (1) to (9), marked: computed}
  "4": {about: References, marked: no requirement}
  "Annex 1, 1.1.2": {about: Application by date of construction, rules: [vent.edition, vent.edition.assumed],
                     remark: "The 1998 date is not used: the amendments are applied to ships of every age."}
  "Annex 1, 1.1.3": {about: Converted ships, rules: [vent.edition.converted], remark: Give the date of conversion as keel_laid.}
  "Annex 1, 8.2.3": {about: Set pressure, rules: [vent.set-pressure], conditions_of: [a829]}
  "Annex 1, 8.2.4": {about: Valve materials, rules: [vent.material], remark: The clause allows a lower melting point for seals and internal parts.}
  "Annex 1, 8.2.9": {about: Vent exits, rules: [vent.exit.deck, vent.exit.working-area, vent.exit.vertical],
                     conditions_of: [a829]}
  "Annex 1, 8.2.16": {about: Inlet loss and back pressure, rules: [vent.inlet-loss.set, vent.back-pressure.unbalanced,
                      vent.back-pressure.set]}
  "Annex 1, 8.2.17": {about: Outlet in vapour at the filling limit, rules: [vent.vapour-space.clearance, vent.vapour-space,
                      vent.vapour-space.not-assessed]}
  "Annex 1, 8.2.18": {about: Adequacy and its certificate, rules: [vent.adequate], conditions_of: [a829]}
  "Annex 1, 15.1.1": {about: Filling limit, rules: [vent.filling-limit]}
  "Annex 1, 15.1.2": {about: Loading limit, marked: computed, remark: See tankcert limits.}
  "Annex 1, 15.1.3": {about: Higher filling limit, rules: [vent.filling-limit]}
  "Annex 1, 15.1.4": {about: Reference temperature, rules: [vent.loading.controlled, vent.loading.doubts,
                      vent.loading.additional-system]}
  "Annex 1, 15.1.5": {about: Loading limit for type C tanks, rules: [vent.loading.type-c, vent.loading.type-1g, vent.loading.temperature-known, vent.loading.stated]}
  "Annex 1, 15.2": {about: List for the master, rules: [vent.unused.additional-set-pressure, vent.loading.design-density,
                    vent.loading.design-density.not-assessed],
                    conditions_of: [a829],
                    remark: "Written by tankcert limits, and approved by the Administration. The cap by design density is tankcert's own reading."}
  "Annex 1, 15.3": {about: Chapter 15 applies to all ships, marked: computed, remark: No rule on loading looks at the keel date.}
  "Annex 2": {about: Worked example, marked: no requirement, remark: Reproduced by the tests. Table 2 gives the fittings' coefficients.}

IGC Code 2016:
  "8.2.1": {about: Number and size of valves, rules: [vent.valves.count, vent.valves.size]}
  "8.2.3": {about: Set pressure, rules: [vent.set-pressure], conditions_of: [a829]}
  "8.2.10": {about: Vent exits, rules: [vent.exit.deck, vent.exit.working-area, vent.exit.vertical], conditions_of: [a829]}
  "8.2.11": {about: Distance to air intakes, rules: [vent.exit.air-intakes, vent.exit.air-intakes.not-assessed]}
  "8.2.17": {about: Valve inlets in vapour, rules: [vent.vapour-space]}
  "8.2.18": {about: Adequacy, rules: [vent.adequate]}
  "8.4.1.1": {about: Relief capacity for inerting, rules: [vent.capacity.inerting, vent.capacity.inerting.none,
              vent.capacity.inerting.basis, vent.capacity.inerting.not-assessed]}
  "8.4.1.2": {about: Relief capacity, rules: [vent.capacity]}
  "8.4.3": {about: Inlet loss, rules: [vent.inlet-loss, vent.inlet-loss.set]}
  "8.4.4": {about: Back pressure, rules: [vent.back-pressure.unbalanced, vent.back-pressure.balanced, vent.back-pressure.pilot]}
  "8.4.5": {about: Blowdown, rules: [vent.blowdown, vent.blowdown.remote]}
  "Figure 8.1": {about: Surface area of a tank, marked: computed}
  "15.1.4": {about: Ambient design temperatures, rules: [vent.loading.stated]}
  "15.4": {about: Increased filling limit, rules: [vent.filling-limit, vent.filling-limit.increased]}
  "15.5": {about: Loading limit, rules: [vent.loading.controlled, vent.loading.type-c, vent.loading.type-1g, vent.loading.temperature-known]}
  "15.6": {about: List for the master, rules: [vent.loading.design-density],
                    conditions_of: [a829],
                    remark: "Written by tankcert limits, and approved by the Administration. The cap by design density is tankcert's own reading. Without that figure, strength is listed as not assessed."}
  "chapter 17": {about: Other requirements for single products, rules: [vent.product.other-requirements]}
  "17.9": {about: Flame screens, rules: [vent.product.flame-screen]}
  "17.13.1, 17.14, 17.18.22": {about: Settings for single products, rules: [vent.product.chlorine, vent.product.ethylene-oxide,
          vent.product.propylene-oxide, vent.product.oxide-mixture, vent.product.oxide-mixture.share]}
  "17.21, 17.22": {about: Carbon dioxide, rules: [vent.carbon-dioxide.two-phase, vent.carbon-dioxide.mixes,
          vent.carbon-dioxide.wet-vapour, vent.carbon-dioxide.back-pressure.pilot, vent.carbon-dioxide.back-pressure.balanced,
          vent.carbon-dioxide.back-pressure.unbalanced, vent.carbon-dioxide.back-pressure.set, vent.carbon-dioxide.screen,
          vent.carbon-dioxide.isolation, vent.carbon-dioxide.setting, vent.carbon-dioxide.alarm, vent.carbon-dioxide.type-c,
          vent.carbon-dioxide.open-outlet, vent.carbon-dioxide.triple-point, vent.carbon-dioxide.isolation.not-assessed,
          vent.carbon-dioxide.alarm.not-assessed, vent.carbon-dioxide.triple-point.not-assessed],
          remark: 8.2.10 is waived for a mast with carbon dioxide alone. For materials and gas detection see chapter 17.}
  "chapter 19": {about: Products that need a type 1G ship, rules: [vent.loading.type-1g]}

46 CFR:
  "154.451": {about: Least design pressure of a type C tank, rules: [vent.slip.tank-type]}
  "154.801": {about: Valves and their settings, rules: [vent.us.valves, vent.us.valves.size, vent.us.set-pressure]}
  "154.805": {about: Distance to air intakes, rules: [vent.us.air-intakes]}
  "154.1844": {about: Loading limit, rules: [vent.us.loading]}

IGF Code:
  "application to gas as fuel": {about: Which fuels are covered, rules: [igf.scope.fuel], conditions_of: [igf]}
  "as amended by MSC.551(108)": {about: Ships built from 2026, rules: [igf.amendments], remark: The amendment was not seen.}
  "6.3.1": {about: Highest MARVS for natural gas, rules: [igf.marvs]}
  "6.7.2": {about: Valves and exits, rules: [igf.valves, igf.exit.deck, igf.exit.working-area, igf.exit.vertical,
            igf.exit.air-intakes, vent.vapour-space]}
  "6.7.3.1": {about: Relief capacity and fire factors, rules: [vent.capacity, igf.fire-factor, igf.fire-factor.reduced,
              igf.fire-factor.condition]}
  "6.7.3.2": {about: "Inlet loss, back pressure and blowdown", rules: [vent.inlet-loss, vent.blowdown, vent.back-pressure.unbalanced,
              vent.back-pressure.balanced, vent.back-pressure.pilot, igf.back-pressure.unbalanced,
              igf.back-pressure.mixed.unbalanced], conditions_of: [igf]}
  "6.8.1": {about: Filling limit and loading limit curve, rules: [igf.filling-limit], remark: Computed by tankcert limits.}
  "6.8.2, 6.8.3": {about: Higher loading limit, rules: [igf.loading.special, igf.loading.special.permitted]}

Interim guidelines for LPG as fuel:
  "on their application": {about: Which fuels count as LPG, rules: [lpg-fuel.scope.fuel, lpg-fuel.scope.blend]}
  "on fuel tanks": {about: "Chapter 6 of the IGF Code, without the cap on MARVS", rules: [lpg-fuel.guidelines],
                    conditions_of: [lpg-fuel],
                    remark: "Only a class society's version was seen, so no clause is cited and the result is at best a review."}

AIGA 075/11:
  "1": {about: The owner's duties, conditions_of: [aiga-075], remark: A change makes the certificate stale.}
  "2": {about: Scope, rules: [refill.scope.capacity, refill.scope.product, refill.scope.arrangement, refill.scope.bottom, refill.pumps],
        conditions_of: [aiga-075], remark: Every certificate says that it covers overfilling and not fire or loss of vacuum.}
  "3": {about: Nomenclature, marked: no requirement}
  "4.1": {about: Ways to protect a tank, rules: [refill.shutoff, refill.note.relief-valve],
          conditions_of: [aiga-075]}
  "4.2": {about: External protection device, rules: [refill.shutoff.counts, refill.shutoff, refill.note.device]}
  "4.3": {about: Fill rate left by an orifice, rules: [refill.note.orifice, refill.note.custom-orifice], marked: computed}
  "5": {about: The calculation as a whole, rules: [refill.flashing, refill.flashing.not-assessed, refill.flashing.condition],
        remark: "Relief valves are not counted. Two-phase flow is bounded, as the standard names no procedure."}
  "5.1": {about: "Step 1: data", rules: [refill.slip.test-pressure], remark: Checked by the schema and by the doubts.}
  "5.2": {about: "Step 2: pressure limit", rules: [refill.upl, refill.upl.declared, refill.upl.mawp, refill.upl.disk, refill.slip.design-product],
          conditions_of: [aiga-075]}
  "5.3": {about: "Step 3: greatest relief loss", marked: computed}
  "5.4": {about: "Step 4: relief line resistance", rules: [refill.relief-line, refill.disk.state, refill.stop-valve, refill.slip.disk],
          marked: computed, conditions_of: [aiga-075], remark: An open relief path is a condition of every certificate.}
  "5.5": {about: "Step 5: relief flow", marked: computed}
  "5.6": {about: "Step 6: fill line resistance", marked: computed, conditions_of: [aiga-075]}
  "5.7": {about: "Step 7: fill system loss", marked: computed}
  "5.8": {about: "Step 8: orifice pressure drop", rules: [refill.pumps.curve, refill.orifice.needed, refill.orifice, refill.note.basis,
          refill.note.weak-pump, refill.default.typical-pump], conditions_of: [aiga-075]}
  "5.9": {about: "Step 9: orifice size", rules: [refill.orifice, refill.orifice.bore, refill.note.oversize-orifice]}
  "6": {about: References, marked: no requirement}
  "Appendix A": {about: Equations, marked: computed}
  "Appendix B": {about: Sample that needs an orifice, marked: no requirement, remark: Reproduced by the tests on the worksheets basis.}
  "Appendix C": {about: Sample that needs none, marked: no requirement, remark: Reproduced by the tests on the worksheets basis.}
  "Appendix D": {about: Blank worksheets, marked: no requirement, remark: tankcert explain keys each step to their lines.}
  "Appendix E": {about: Reference data, marked: computed, remark: Used as tables. For the typical pump see 5.8.}
