# Every clause of both standards, with its rules or the reason that it has none.
IMO A.829(19):
  "1.1": {about: Outlet in the vapour phase, rules: [vent.vapour-space.clearance, vent.vapour-space, vent.note.outlet-stated, vent.slip.tank-type, vent.outlet.lower-filling-limit], remark: Computed from each valve's inlet. For a valve that gives none the record's word counts.}
  "1.2": {about: Valves sized by the gas codes, rules: [vent.capacity]}
  "1.3": {about: Capacity and blowdown, remark: Introduces 1.3.1 and 1.3.2.}
  "1.3.1": {about: Inlet loss, rules: [vent.inlet-loss]}
  "1.3.2": {about: Blowdown and remote sensing, rules: [vent.blowdown, vent.blowdown.remote, vent.slip.blowdown]}
  "1.4": {about: Built-up back pressure under fire, remark: Sets the conditions of the calculation; see 1.4.1 and 1.4.2.}
  "1.4.1": {about: Unbalanced valves, rules: [vent.back-pressure.unbalanced, vent.back-pressure.maker]}
  "1.4.2": {about: Balanced and pilot-operated valves, rules: [vent.back-pressure.balanced, vent.back-pressure.pilot]}
  "1.5": {about: Back pressure by section 2, remark: Names the method. It sets no limit.}
  "1.6": {about: More exact procedures, rules: [vent.method, vent.method.vent-line, vent.back-pressure.integrated,
          vent.back-pressure.integrated.mixed]}
  "1.7": {about: Meaning of MARVS, rules: [igf.set-pressure], remark: A definition.}
  "2": {about: Tank pressure held to 1.2 MARVS, rules: [vent.back-pressure.tank-pressure]}
  "2.1": {about: Flow sheet and sections, remark: Computed. A faulty network makes the record invalid.}
  "2.2": {about: Code capacity and mass flows, rules: [vent.capacity, vent.method, vent.slip.rated-capacity, vent.slip.fire-factor,
          vent.slip.surface-area]}
  "2.3": {about: Inlet pressure drop, remark: Computed for four flows; judged under 2.4.}
  "2.4": {about: Checks on the inlet, rules: [vent.inlet-loss, vent.blowdown, vent.note.two-phase-inlet]}
  "2.5": {about: Pressure at the exit, remark: Computed.}
  "2.6": {about: Vapour fraction at the exit, remark: Computed.}
  "2.7": {about: Pressure section by section, rules: [vent.note.near-choking, vent.back-pressure.mixed.near-choking], remark: Computed.}
  "2.8": {about: Choking, remark: Computed at the exit of every section.}
  "2.9": {about: Check on back pressure, rules: [vent.back-pressure.unbalanced, vent.back-pressure.balanced, vent.back-pressure.pilot,
          vent.back-pressure.settings, vent.back-pressure.mixed.unbalanced, vent.back-pressure.mixed.balanced,
          vent.back-pressure.mixed.pilot, vent.back-pressure.mixed.set, vent.back-pressure.mixed.maker,
          vent.back-pressure.mixed.bound]}
  "2.10": {about: Closed-valve test, rules: [vent.back-pressure.unbalanced]}
  "3": {about: Equations (1) to (9), remark: Computed.}
  "4": {about: References, remark: No requirement.}
  "Annex 1, 1.1.2": {about: Application by date of construction, rules: [vent.edition, vent.edition.assumed],
                     remark: "The 1998 date is not used: the amendments are applied to ships of every age."}
  "Annex 1, 1.1.3": {about: Converted ships, remark: Give the date of conversion as keel_laid.}
  "Annex 1, 8.2.3": {about: Set pressure, rules: [vent.set-pressure]}
  "Annex 1, 8.2.4": {about: Valve materials, rules: [vent.material], remark: Seals and internal parts are left to survey.}
  "Annex 1, 8.2.9": {about: Vent exits, rules: [vent.exit.deck, vent.exit.working-area, vent.exit.vertical],
                     remark: Keeping out water and snow is left to survey.}
  "Annex 1, 8.2.16": {about: Inlet loss and back pressure, rules: [vent.inlet-loss.set, vent.back-pressure.unbalanced,
                      vent.back-pressure.set]}
  "Annex 1, 8.2.17": {about: Outlet in vapour at the filling limit, rules: [vent.vapour-space.clearance, vent.vapour-space,
                      vent.vapour-space.not-assessed]}
  "Annex 1, 8.2.18": {about: Adequacy and its certificate, rules: [vent.adequate]}
  "Annex 1, 15.1.1": {about: Filling limit, rules: [vent.filling-limit]}
  "Annex 1, 15.1.2": {about: Loading limit, remark: Computed by tankcert limits.}
  "Annex 1, 15.1.3": {about: Higher filling limit, rules: [vent.filling-limit]}
  "Annex 1, 15.1.4": {about: Reference temperature, rules: [vent.loading.controlled, vent.loading.doubts]}
  "Annex 1, 15.1.5": {about: Loading limit for type C tanks, rules: [vent.loading.type-c, vent.loading.type-1g, vent.loading.temperature-known, vent.loading.stated]}
  "Annex 1, 15.2": {about: List for the master, rules: [vent.unused.additional-set-pressure, vent.loading.design-density,
                    vent.loading.design-density.not-assessed],
                    remark: "Written by tankcert limits, and approved by the Administration. The cap by design density is tankcert's own reading."}
  "Annex 1, 15.3": {about: Chapter 15 applies to all ships, remark: No rule on loading looks at the keel date.}
  "Annex 2": {about: Worked example, remark: Reproduced by the tests. Table 2 gives the fittings' coefficients.}

IGC Code 2016:
  "8.2.1": {about: Number and size of valves, rules: [vent.valves.count, vent.valves.size]}
  "8.2.10": {about: Vent exits, rules: [vent.exit.deck, vent.exit.working-area, vent.exit.vertical]}
  "8.2.11": {about: Distance to air intakes, rules: [vent.exit.air-intakes],
             remark: "Where the record gives none, it is listed as not assessed."}
  "8.2.17": {about: Valve inlets in vapour, rules: [vent.vapour-space]}
  "8.2.18": {about: Adequacy, rules: [vent.adequate]}
  "8.4.1.1": {about: Relief capacity for inerting, rules: [vent.capacity.inerting],
              remark: "Where the record gives no inerting flow, it is listed as not assessed."}
  "8.4.1.2": {about: Relief capacity, rules: [vent.capacity]}
  "8.4.3": {about: Inlet loss, rules: [vent.inlet-loss, vent.inlet-loss.set]}
  "8.4.4": {about: Back pressure, rules: [vent.back-pressure.unbalanced, vent.back-pressure.balanced, vent.back-pressure.pilot]}
  "8.4.5": {about: Blowdown, rules: [vent.blowdown, vent.blowdown.remote]}
  "15.4": {about: Increased filling limit, rules: [vent.filling-limit, vent.filling-limit.increased],
           remark: Vapour pockets and allowances are left to the approving body.}
  "15.5": {about: Loading limit, rules: [vent.loading.controlled, vent.loading.type-c, vent.loading.type-1g, vent.loading.temperature-known]}
  "15.6": {about: List for the master, rules: [vent.loading.design-density],
           remark: "Written by tankcert limits, and approved by the Administration. The cap by design density is tankcert's own reading. Without that figure, strength is listed as not assessed."}
  "17.9": {about: Flame screens, rules: [vent.product.flame-screen]}
  "17.13.1, 17.14, 17.18.22": {about: Settings for single products, rules: [vent.product.chlorine, vent.product.ethylene-oxide,
          vent.product.propylene-oxide, vent.product.oxide-mixture, vent.product.oxide-mixture.share],
          remark: The rest of chapter 17 is left to survey.}
  "17.21, 17.22": {about: Carbon dioxide, rules: [vent.carbon-dioxide.two-phase, vent.carbon-dioxide.mixes,
          vent.carbon-dioxide.wet-vapour, vent.carbon-dioxide.back-pressure.pilot, vent.carbon-dioxide.back-pressure.balanced,
          vent.carbon-dioxide.back-pressure.unbalanced, vent.carbon-dioxide.back-pressure.set, vent.carbon-dioxide.screen,
          vent.carbon-dioxide.isolation, vent.carbon-dioxide.setting, vent.carbon-dioxide.alarm, vent.carbon-dioxide.type-c],
          remark: "8.2.10 is waived for a mast with carbon dioxide alone. Isolation and alarms are listed as not assessed
            where the record leaves them out. Materials and gas detection are left to survey."}

IGF Code:
  "6.3.1": {about: Highest MARVS for natural gas, rules: [igf.marvs]}
  "6.7.2": {about: Valves and exits, rules: [igf.valves, igf.exit.deck, igf.exit.working-area, igf.exit.vertical,
            igf.exit.air-intakes, vent.vapour-space]}
  "6.7.3.1": {about: Relief capacity and fire factors, rules: [vent.capacity, igf.fire-factor, igf.fire-factor.reduced]}
  "6.7.3.2": {about: "Inlet loss, back pressure and blowdown", rules: [vent.inlet-loss, vent.blowdown, vent.back-pressure.unbalanced,
              vent.back-pressure.balanced, vent.back-pressure.pilot, igf.back-pressure.unbalanced,
              igf.back-pressure.mixed.unbalanced]}
  "6.8.1": {about: Filling limit and loading limit curve, rules: [igf.filling-limit], remark: Computed by tankcert limits.}
  "6.8.2": {about: Higher loading limit, rules: [igf.loading.special, igf.loading.special.permitted]}

Interim guidelines for LPG as fuel:
  "on their application": {about: Which fuels count as LPG, rules: [lpg-fuel.scope.fuel, lpg-fuel.scope.blend]}
  "on fuel tanks": {about: "Chapter 6 of the IGF Code, without the cap on MARVS", rules: [lpg-fuel.guidelines],
                    remark: "Only a class society's version was seen, so no clause is cited and the result is at best a review."}

AIGA 075/11:
  "1": {about: The owner's duties, remark: Printed as conditions on the certificate. A change makes it stale.}
  "2": {about: Scope, rules: [refill.scope.capacity, refill.scope.product, refill.scope.arrangement, refill.scope.bottom, refill.pumps],
        remark: Every certificate says that it covers overfilling and not fire or loss of vacuum.}
  "3": {about: Nomenclature, remark: Definitions.}
  "4.1": {about: Ways to protect a tank, rules: [refill.shutoff, refill.note.relief-valve],
          remark: Whether a solution brings other hazards is left to the owner.}
  "4.2": {about: External protection device, rules: [refill.shutoff.counts, refill.shutoff, refill.note.device]}
  "4.3": {about: Fill rate left by an orifice, rules: [refill.note.orifice, refill.note.custom-orifice]}
  "5": {about: The calculation as a whole, rules: [refill.flashing, refill.flashing.not-assessed, refill.flashing.condition],
        remark: "Relief valves earn no credit. Two-phase flow is bounded, as the standard names no procedure."}
  "5.1": {about: "Step 1: data", rules: [refill.slip.test-pressure], remark: Checked by the schema and by the doubts.}
  "5.2": {about: "Step 2: pressure limit", rules: [refill.upl, refill.upl.declared, refill.upl.mawp, refill.upl.disk, refill.slip.design-product]}
  "5.3": {about: "Step 3: greatest relief loss", remark: Computed.}
  "5.4": {about: "Step 4: relief line resistance", rules: [refill.relief-line, refill.disk.state, refill.stop-valve, refill.slip.disk],
          remark: Computed. An open relief path is a condition of every certificate.}
  "5.5": {about: "Step 5: relief flow", remark: Computed.}
  "5.6": {about: "Step 6: fill line resistance", remark: Computed.}
  "5.7": {about: "Step 7: fill system loss", remark: Computed.}
  "5.8": {about: "Step 8: orifice pressure drop", rules: [refill.pumps.curve, refill.orifice.needed, refill.orifice, refill.note.basis,
          refill.note.weak-pump]}
  "5.9": {about: "Step 9: orifice size", rules: [refill.orifice, refill.orifice.bore, refill.note.oversize-orifice]}
  "6": {about: References, remark: No requirement.}
  "Appendix A": {about: Equations, remark: Computed.}
  "Appendix B": {about: Sample that needs an orifice, remark: Reproduced by the tests on the worksheets basis.}
  "Appendix C": {about: Sample that needs none, remark: Reproduced by the tests on the worksheets basis.}
  "Appendix D": {about: Blank worksheets, remark: tankcert explain keys each step to their lines.}
  "Appendix E": {about: Reference data, remark: Used as tables.}
