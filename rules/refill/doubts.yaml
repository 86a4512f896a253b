# The standard sets none of these thresholds. They are tankcert's own estimates of what is unusual, each set so
# that the slip named with it lands outside. A rule with `plausible` gives a doubt only where the result could change.
format: 1
id: aiga-075-doubts
title: Figures of a cryogenic tank that contradict each other, and what its record does not say
applies_to: cryogenic-tank
standard: AIGA 075/11
edition: 2011 (CGA P-40, third edition)

rules:
  # Scope

  # The tanks of Table E-2 start at twice this capacity. One of 1000 L or less stands under 3 m, on a fill line of 1 in.
  - id: refill.slip.capacity
    title: A capacity too small for the rest of the record
    source: {clause: "2"}
    for_each: figures
    if:
      capacity_l: {at_most: 1000}
      any: [{stated_height_m: {above: 3}}, {stated_fill_bore_mm: {above: 33}}]
    field: capacity
    doubt: is {capacity_l}, which is outside the standard's scope, but the height or the fill line is that of a larger tank.
    slip: gallons or cubic metres given as litres.
    typical: {capacity_l: 900}
    cases:
      900 gal as litres: {stated_height_m: 4.8, expect: true}
      on the limit of the scope: {capacity_l: 1000, stated_fill_bore_mm: 37.6, expect: true}
      a tall small tank: {stated_height_m: 3, stated_fill_bore_mm: 33, expect: false}
      a small tank: {stated_height_m: 2, stated_fill_bore_mm: 25, expect: false}
      in scope: {capacity_l: 3400, stated_height_m: 4.8, expect: false}

  - id: refill.slip.flat-bottom
    title: A flat bottom on a pressure vessel
    source: {standard: CGA P-40, edition: 2017 (scope only), clause: "2"}
    for_each: tank
    if: {flat_bottom: true, any: [{mawp_barg: {above: 3}}, {record.orientation: horizontal}]}
    field: flat_bottom
    doubt: takes the tank out of scope, but the tank lies on its side or has the MAWP of a pressure vessel.
    slip: a yes in the wrong column.
    instead: {flat_bottom: "no"}
    typical: {flat_bottom: true}
    cases:
      a storage tank: {mawp_barg: 0.3, expect: false}
      on the threshold: {mawp_barg: 3, expect: false}
      a pressure vessel: {mawp_barg: 17, expect: true}
      on its side: {mawp_barg: 2.5, record.orientation: horizontal, expect: true}
      no MAWP: {expect: false}

  - id: refill.slip.filled-by
    title: Filled by pressure, yet with pumps
    source: {clause: "2"}
    for_each: figures
    if:
      filled_by: pressure
      any: [{pump_count: {at_least: 1}}, {pumps_not_known: true}, {fitted_orifice_mm: {given: true}}]
    field: filled_by
    doubt: takes the tank out of scope, but the record has a pump that may fill it, or an orifice against one.
    slip: the usual way of filling was given, though a pump is used too.
    instead: {filled_by: pump}
    typical: {filled_by: pressure}
    cases:
      no pump: {pump_count: 0, expect: false}
      one: {pump_count: 1, expect: true}
      two: {pump_count: 2, expect: true}
      pumps marked as unknown: {pump_count: 0, pumps_not_known: true, expect: true}
      not counted: {expect: false}

  # Pressures

  # The vessel codes test at 1.1 to 1.5 times the design pressure, which includes the vacuum and the liquid's head.
  - id: refill.slip.test-pressure
    title: Test pressure against MAWP
    source: {clause: "5.1"}
    for_each: tank
    if: {test_pressure_barg: {below: mawp_barg}}
    field: test_pressure
    doubt: is {test_pressure_barg}, below the MAWP of {mawp_barg}.
    slip: the two are swapped, or one has another unit.
    typical: {mawp_barg: 17}
    cases:
      below: {test_pressure_barg: 11, expect: true}
      equal: {test_pressure_barg: 17, expect: false}
      above: {test_pressure_barg: 26, expect: false}
      unknown: {expect: false}

  - id: refill.slip.test-pressure.high
    title: Test pressure far above MAWP
    source: {clause: "5.1"}
    for_each: tank
    if: {test_pressure_barg: {above: {sum: [{product: [2, mawp_barg]}, 3]}}}
    field: test_pressure
    doubt: is {test_pressure_barg}, more than twice the MAWP of {mawp_barg}.
    slip: psig given as barg, or a misplaced decimal mark.
    instead: {test_pressure: null}
    plausible: [{test_pressure: {times: 0.069}}]
    typical: {mawp_barg: 5}
    cases:
      sample B: {mawp_barg: 83 psig, test_pressure_barg: 160 psig, expect: false}
      on the threshold: {test_pressure_barg: 13, expect: false}
      ten times: {test_pressure_barg: 90, expect: true}
      unknown: {expect: false}

  - id: refill.slip.burst-pressure
    title: A disk that would burst in ordinary service
    source: {clause: "5.2"}
    for_each: tank
    if: {burst_pressure_barg: {below: {product: [0.9, mawp_barg]}}}
    field: relief_line.rupture_disk.burst_pressure
    doubt: is {burst_pressure_barg}, below the MAWP of {mawp_barg}.
    slip: barg given as psig, or a MAWP that is too high.
    typical: {mawp_barg: 10}
    cases:
      barg as psig: {burst_pressure_barg: 14 psig, expect: true}
      on the threshold: {burst_pressure_barg: 9, expect: false}
      usual: {burst_pressure_barg: 13, expect: false}
      not stated: {expect: false}

  - id: refill.slip.closing-pressure
    title: A shut-off device that would stop every fill
    source: {clause: "4.2"}
    for_each: tank
    if: {shutoff_closing_pressure_barg: {below: {product: [0.5, mawp_barg]}}}
    field: fill_line.shutoff_device.closing_pressure
    doubt: is {shutoff_closing_pressure_barg}, under half the MAWP of {mawp_barg}.
    slip: barg given as psig, or a MAWP that is too high.
    instead: {fill_line.shutoff_device: null}
    plausible:
      - {fill_line.shutoff_device.closing_pressure: {times: 14.5}}
      - {mawp: {times: 0.069}}
    typical: {mawp_barg: 10}
    cases:
      barg as psig: {shutoff_closing_pressure_barg: 10 psig, expect: true}
      on the threshold: {shutoff_closing_pressure_barg: 5, expect: false}
      usual: {shutoff_closing_pressure_barg: 9.5, expect: false}
      no device: {expect: false}

  # A device is usually set just under the relief valves, which open at the MAWP.
  - id: refill.slip.closing-pressure.low
    title: A shut-off device that closes well below the MAWP
    source: {clause: "4.2"}
    for_each: tank
    if: {shutoff_closing_pressure_barg: {at_least: {product: [0.5, mawp_barg]}, below: {product: [0.9, mawp_barg]}}}
    field: fill_line.shutoff_device.closing_pressure
    doubt: is {shutoff_closing_pressure_barg}, well below the MAWP of {mawp_barg}.
    slip: the two are swapped, or one is the figure of another tank.
    plausible:
      - {fill_line.shutoff_device.closing_pressure: "{mawp_barg}", mawp: "{shutoff_closing_pressure_barg}"}
    typical: {mawp_barg: 10}
    cases:
      far lower, which is another doubt: {shutoff_closing_pressure_barg: 4, expect: false}
      on the lower threshold: {shutoff_closing_pressure_barg: 5, expect: true}
      swapped: {shutoff_closing_pressure_barg: 8.4, expect: true}
      on the threshold: {shutoff_closing_pressure_barg: 9, expect: false}
      usual: {shutoff_closing_pressure_barg: 9.5, expect: false}
      no device: {expect: false}

  - id: refill.slip.design-product
    title: A product denser than the design product
    source: {clause: "5.2"}
    for_each: tank
    if: {density_kg_m3: {above: design_density_kg_m3}}
    field: design_product
    doubt: is lighter than the {product} that the tank holds.
    slip: the two products are swapped.
    typical: {design_density_kg_m3: 1114}
    cases:
      lighter: {density_kg_m3: 786, expect: false}
      the same: {density_kg_m3: 1114, expect: false}
      denser: {density_kg_m3: 1361, expect: true}
      not calculated: {expect: false}

  # Feet for metres is a factor of 3.3.
  - id: refill.slip.height
    title: Height against capacity
    source: {clause: Table E-2}
    for_each: figures
    if:
      any:
        - stated_height_m: {above: {product: [2.5, greatest_typical_height_m]}}
        - stated_height_m: {below: {product: [0.37, least_typical_height_m]}}
    field: height
    doubt: is {stated_height_m}, far from what a tank of {capacity_l} has.
    slip: feet and metres mixed up, a horizontal tank's length, or a wrong capacity.
    instead: {height: "{greatest_typical_height_m}"}
    plausible:
      - {height: "{least_typical_height_m}"}
      - {height: {times: 0.305}}
      - {height: {times: 3.28}}
    typical: {least_typical_height_m: 2, greatest_typical_height_m: 5}
    cases:
      feet as metres: {stated_height_m: 16, expect: true}
      tall: {stated_height_m: 12.5, expect: false}
      low: {stated_height_m: 0.74, expect: false}
      too low: {stated_height_m: 0.6, expect: true}
      no height: {expect: false}

  # The relief line

  - id: refill.omission.diverter
    title: Nothing is said of a diverter valve
    source: {clause: "5.4"}
    for_each: figures
    if: {diverter_not_stated: true}
    field: relief_line.diverter_valve
    doubt: is not stated, so none is counted. Most tanks have one, and it is a large part of the line's resistance.
    slip: it was left blank.
    remedy: Give the diverter valve's Cv, or write none.
    plausible:
      - {relief_line.diverter_valve.cv: {least: diverter_cv}}
      - {relief_line.diverter_valve.cv: {least: cv_per_square_inch, times: relief_square_inches}}
    cases:
      blank: {diverter_not_stated: true, expect: true}
      stated: {diverter_not_stated: false, expect: false}
      no relief line: {expect: false}

  - id: refill.remark.disk
    title: Remarks that report a blocked or missing rupture disk
    source: {clause: "5.4"}
    for_each: disk_remark
    if: {tells_of_disk_fault: true}
    field: remarks
    doubt: say that the rupture disk is blocked or missing, but the tank was calculated with a disk that can open.
    slip: the fault was noted only in the remarks.
    remedy: Check the disk. If it cannot open, give its state as blocked or missing. If it was repaired, correct the remarks.
    cases:
      plugged: {tells_of_disk_fault: true, expect: true}
      nothing of the kind: {expect: false}

  - id: refill.omission.fittings
    title: Nothing is said of the relief line's fittings
    source: {clause: "5.4"}
    for_each: line
    if: {line: relief, fittings_stated: false}
    field: fittings
    doubt: is not stated for any segment of the relief line, so no elbow or tee is counted.
    slip: the counts were left blank.
    remedy: Count the elbows and tees, or write none under Fittings.
    plausible: [{segments.*.fittings.elbow_90: {most: relief_elbows}}]
    typical: {line: relief}
    cases:
      blank: {fittings_stated: false, expect: true}
      stated: {fittings_stated: true, expect: false}
      in the fill line a blank errs towards protection: {line: fill, fittings_stated: false, expect: false}
      no segments: {expect: false}

  - id: refill.slip.disk
    title: A rupture disk far wider than its line
    source: {clause: "5.4"}
    for_each: tank
    if: {rupture_disk_mm: {above: {product: [1.5, widest_relief_bore_mm]}}}
    field: relief_line.rupture_disk.diameter
    doubt: is {rupture_disk_mm}, far wider than the relief line of {widest_relief_bore_mm}.
    slip: the size of the holder, another unit, or a misplaced decimal mark.
    instead: {relief_line.rupture_disk.diameter: "{widest_relief_bore_mm}"}
    plausible:
      - {relief_line.rupture_disk.diameter: {times: 0.1}}
      - {relief_line.rupture_disk.diameter: {times: 0.0833}}  # inches given as feet
      - {relief_line.rupture_disk.diameter: {times: 0.0394}}  # millimetres given as inches
    typical: {widest_relief_bore_mm: 30}
    cases:
      narrower: {rupture_disk_mm: 19, expect: false}
      a size up: {rupture_disk_mm: 45, expect: false}
      far wider: {rupture_disk_mm: 100, expect: true}
      not calculated: {expect: false}

  - id: refill.slip.disk.holder
    title: A rupture disk wider than its line
    source: {clause: "5.4"}
    for_each: tank
    if:
      rupture_disk_mm:
        above: {product: [1.05, widest_relief_bore_mm]}
        at_most: {product: [1.5, widest_relief_bore_mm]}
    field: relief_line.rupture_disk.diameter
    doubt: is {rupture_disk_mm}, wider than the relief line of {widest_relief_bore_mm}.
    slip: the size of the holder.
    instead: {relief_line.rupture_disk.diameter: "{widest_relief_bore_mm}"}
    plausible: []
    typical: {widest_relief_bore_mm: 30}
    cases:
      narrower: {rupture_disk_mm: 19, expect: false}
      as wide, give or take a wall: {rupture_disk_mm: 31.5, expect: false}
      a size up: {rupture_disk_mm: 45, expect: true}
      far wider, which is another doubt: {rupture_disk_mm: 100, expect: false}
      not calculated: {expect: false}

  - id: refill.slip.relief-bore
    title: A relief line far wider than its disk
    source: {clause: "5.4"}
    for_each: line
    if: {line: relief, widest_bore_mm: {above: {product: [3.5, rupture_disk_mm]}}}
    field: widest_segment
    doubt: gives a bore of {widest_bore_mm}, far wider than the rupture disk of {rupture_disk_mm}.
    slip: a size in millimetres taken for inches, or a misplaced decimal mark.
    plausible:
      - {segments.*.diameter: "{rupture_disk_mm}"}
      - {widest_segment: {times: 0.1}}
    typical: {line: relief, rupture_disk_mm: 20}
    cases:
      usual: {widest_bore_mm: 30, expect: false}
      on the threshold: {widest_bore_mm: 70, expect: false}
      far wider: {widest_bore_mm: 100, expect: true}
      no disk: {widest_bore_mm: 100, rupture_disk_mm: null, expect: false}

  - id: refill.slip.disk.area
    title: The disk's diameter against its net flow area
    source: {clause: "5.4"}
    for_each: figures
    if: {disk_figures_differ_pct: {above: 3}}
    field: relief_line.rupture_disk.diameter
    doubt: differs by {disk_figures_differ_pct} from the diameter of the net flow area. The smaller is used.
    slip: the nominal size was given as the diameter.
    cases:
      rounded: {disk_figures_differ_pct: 0.2, expect: false}
      on the threshold: {disk_figures_differ_pct: 3, expect: false}
      a nominal size: {disk_figures_differ_pct: 33, expect: true}
      no disk: {expect: false}

  # A tenth of the usual 0.7 to 3.5 lands below this.
  - id: refill.slip.disk.kr
    title: A rupture disk with almost no resistance
    source: {clause: "5.4"}
    for_each: tank
    if: {rupture_disk_kr: {below: 0.5}}
    field: relief_line.rupture_disk.kr
    doubt: is {rupture_disk_kr}, where the standard takes 2.4.
    slip: a misplaced decimal mark, or the figure for gas in place of that for liquid.
    instead: {relief_line.rupture_disk.kr: null}
    plausible:
      - {relief_line.rupture_disk.kr: {most: disk_kr}}
      - {relief_line.rupture_disk.kr: {times: 10}}
    cases:
      a tenth: {rupture_disk_kr: 0.24, expect: true}
      on the threshold: {rupture_disk_kr: 0.5, expect: false}
      the default: {rupture_disk_kr: 2.4, expect: false}
      not calculated: {expect: false}

  # Both lines

  # The thinnest wall of pipe up to 4 in leaves a bore 8.5 mm over the nominal size.
  # A disk opens no wider than Sch 40 pipe, whose bore is at most 3.3 mm over it.
  - id: refill.slip.nominal-size
    title: A bore wider than its nominal size allows
    source: {clause: "5.4"}
    for_each: sized_part
    if: {any: [{bore_over_size_mm: {above: 9}}, {is_disk: true, bore_over_size_mm: {above: 5}}]}
    doubt: is {bore_over_size_mm} less than the bore that is recorded for it.
    slip: the bore of another part, or a part that was changed.
    cases:
      a thin wall: {bore_over_size_mm: 4.7, expect: false}
      a disk on its threshold: {is_disk: true, bore_over_size_mm: 5, expect: false}
      a disk with the next size's bore: {is_disk: true, bore_over_size_mm: 6.3, expect: true}
      on the threshold: {bore_over_size_mm: 9, expect: false}
      twice the size: {bore_over_size_mm: 27, expect: true}
      not recorded: {expect: false}

  # The samples' relief lines span a factor of 1.6. A radius for a diameter is a factor of 2.
  - id: refill.slip.relief-bores
    title: A relief segment far wider than the rest
    source: {clause: "5.4"}
    for_each: line
    if: {line: relief, widest_bore_mm: {above: {product: [2.5, narrowest_bore_mm]}}}
    field: widest_segment
    doubt: gives a bore of {widest_bore_mm}, in a line that narrows to {narrowest_bore_mm}.
    slip: another unit, or a misplaced decimal mark.
    plausible:
      - {segments.*.diameter: "{narrowest_bore_mm}"}
      - {widest_segment: {times: 0.1}}
    typical: {line: relief, narrowest_bore_mm: 20}
    cases:
      sample B: {widest_bore_mm: 30.1, expect: false}
      on the threshold: {widest_bore_mm: 50, expect: false}
      far wider: {widest_bore_mm: 76, expect: true}
      not known: {expect: false}

  - id: refill.slip.fill-bores
    title: A fill segment far narrower than the rest
    source: {clause: "5.6"}
    for_each: line
    if: {line: fill, narrowest_bore_mm: {below: {quotient: [widest_bore_mm, 1.9]}}}
    field: narrowest_segment
    doubt: gives a bore of {narrowest_bore_mm}, in a line of up to {widest_bore_mm}. It would act as an orifice.
    slip: a radius for the diameter, or 1/2 in for 1-1/2 in.
    instead: {narrowest_diameter: "{widest_bore_mm}", narrowest_pipe: null}
    plausible: [{segments.*.diameter: "{widest_bore_mm}"}]
    typical: {line: fill, widest_bore_mm: 38}
    cases:
      a radius: {narrowest_bore_mm: 19, expect: true}
      on the threshold: {narrowest_bore_mm: 20, expect: false}
      a size down: {narrowest_bore_mm: 25, expect: false}
      not known: {expect: false}

  # The smallest tank in scope is filled through 3/4 in tube, whose bore is 18.9 mm.
  - id: refill.slip.fill-bore
    title: A fill line too narrow to fill the tank
    source: {clause: "5.6"}
    for_each: line
    if: {line: fill, capacity_l: {above: 1000}, widest_bore_mm: {below: 18.9}}
    field: widest_segment
    doubt: gives a bore of {widest_bore_mm} for a tank of {capacity_l}. It would act as an orifice.
    slip: a radius for the diameter, or 1/2 in for 1-1/2 in.
    plausible: [{segments.*.diameter: {most: fill_pipe}}]
    typical: {line: fill, capacity_l: 11000, widest_bore_mm: 18}
    cases:
      1/2 in Sch 5S: {expect: true}
      on the threshold: {widest_bore_mm: 18.9, expect: false}
      usual: {widest_bore_mm: 45, expect: false}
      on the limit of the scope: {capacity_l: 1000, expect: false}
      a small tank: {capacity_l: 450, expect: false}
      no capacity: {capacity_l: null, expect: false}

  - id: refill.slip.inner-bore
    title: A bore inside the casing against the line outside
    source: {clause: "5.4, 5.6"}
    for_each: inner_bore
    if:
      any:
        - inner_bore_mm: {above: {product: [1.7, casing_bore_mm]}}
        - inner_bore_mm: {below: {product: [0.6, casing_bore_mm]}}
    doubt: is {inner_bore_mm}, but the line has {casing_bore_mm} at the casing.
    slip: a radius for the diameter, or another unit.
    instead: {"": null}
    plausible:
      - {"": {times: 0.5}}
      - {"": {times: 2}}
    typical: {casing_bore_mm: 30}
    cases:
      a radius: {inner_bore_mm: 15, expect: true}
      narrow: {inner_bore_mm: 18, expect: false}
      wide: {inner_bore_mm: 51, expect: false}
      too wide: {inner_bore_mm: 76, expect: true}
      not known: {expect: false}

  - id: refill.slip.relief-length
    title: A relief line with almost no length
    source: {clause: "5.4"}
    for_each: line
    if: {line: relief, relief_length_missing: false, line_length_m: {below: 0.25}}
    field: segments
    doubt: have {line_length_m} of pipe in all.
    slip: feet or metres given as inches or millimetres, or a row left out.
    plausible: [{segments.*.length: {most: relief_length}}]
    typical: {line: relief, relief_length_missing: false}
    cases:
      inches as millimetres: {line_length_m: 0.13, expect: true}
      on the threshold: {line_length_m: 0.25, expect: false}
      sample B: {line_length_m: 3.35, expect: false}
      not known: {expect: false}

  - id: refill.slip.fill-length
    title: A fill line far longer than usual
    source: {clause: "5.6"}
    for_each: line
    if: {line: fill, any: [{line_length_m: {above: 25}}, {fitting_count: {above: 25}}]}
    field: segments
    doubt: have {line_length_m} of pipe and {fitting_count} fittings, whose resistance is counted as protection.
    slip: inches given as feet, or a length in a column for fittings.
    plausible: [{segments.*.length: {least: fill_length}, segments.*.fittings: none}]
    typical: {line: fill, line_length_m: 2, fitting_count: 5}
    cases:
      sample B: {expect: false}
      on the thresholds: {line_length_m: 25, fitting_count: 25, expect: false}
      inches as feet: {line_length_m: 36, expect: true}
      a length among the elbows: {fitting_count: 66, expect: true}
      not known: {line_length_m: null, expect: false}

  - id: refill.slip.internal-length
    title: A pipe inside the casing against the tank's height
    source: {clause: "5.4, 5.6"}
    for_each: line
    if:
      any:
        - {line: relief, internal_length_m: {below: {product: [0.15, height_m]}}}
        - {line: fill, internal_length_m: {above: {product: [2, height_m]}}}
    field: internal.pipe_length
    doubt: is {internal_length_m}, in a tank {height_m} high.
    slip: feet and inches mixed up.
    instead: {internal.pipe_length: null}
    plausible:
      - {internal.pipe_length: {times: 0.083}}
      - {internal.pipe_length: {times: 12}}
    typical: {height_m: 5}
    cases:
      a relief pipe in inches for feet: {line: relief, internal_length_m: 0.4, expect: true}
      a short relief pipe: {line: relief, internal_length_m: 0.75, expect: false}
      a long fill pipe: {line: fill, internal_length_m: 10, expect: false}
      a fill pipe in feet for inches: {line: fill, internal_length_m: 11, expect: true}
      not stated: {line: fill, expect: false}

  # The samples' valves have a Cv of 11 to 24 for each square inch of their size. A full-bore ball valve reaches 100,
  # but a three-way valve turns the flow, and stays under half of that.
  - id: refill.slip.cv
    title: A valve's flow coefficient against its size
    source: {clause: "5.4, 5.6"}
    for_each: line_valve
    if:
      any:
        - {valve_role: diverter, cv_per_square_inch: {above: 50}}
        - cv_per_square_inch: {above: 150}
        - cv_per_square_inch: {below: 3}
    field: coefficient
    doubt: comes to a Cv of {valve_cv}, which no valve of this size in this line has.
    slip: a misplaced decimal mark, a Kv in litres a minute, or the size in the column for Cv.
    plausible:
      - {cv: {least: cv_per_square_inch, times: valve_square_inches}}
      - {cv: {most: cv_per_square_inch, times: valve_square_inches}}
      - {coefficient: {times: 0.1}}
      - {coefficient: {times: 10}}
    typical: {valve_role: fill}
    cases:
      a tenth: {cv_per_square_inch: 1.7, expect: true}
      a tight globe valve: {cv_per_square_inch: 3, expect: false}
      a ball valve: {cv_per_square_inch: 150, expect: false}
      ten times: {cv_per_square_inch: 173, expect: true}
      sample B's diverter: {valve_role: diverter, cv_per_square_inch: 18.5, expect: false}
      a free-flowing diverter: {valve_role: diverter, cv_per_square_inch: 50, expect: false}
      a diverter like a ball valve: {valve_role: diverter, cv_per_square_inch: 80, expect: true}
      no coefficient: {expect: false}

  - id: refill.slip.valve-size
    title: A valve's size against its line
    source: {clause: "5.4, 5.6"}
    for_each: line_valve
    if:
      any:
        - valve_size_mm: {above: {product: [2.2, widest_bore_mm]}}
        - valve_size_mm: {below: {product: [0.55, narrowest_bore_mm]}}
    field: size
    doubt: is {valve_size_mm}, in a line of {narrowest_bore_mm} to {widest_bore_mm}.
    slip: another unit, or 1/2 in for 1-1/2 in.
    plausible:
      - {cv: {least: cv_per_square_inch, times: line_square_inches}}
      - {cv: {most: cv_per_square_inch, times: line_square_inches}}
    typical: {widest_bore_mm: 50, narrowest_bore_mm: 40}
    cases:
      too small: {valve_size_mm: 12.7, expect: true}
      small: {valve_size_mm: 22, expect: false}
      large: {valve_size_mm: 110, expect: false}
      too large: {valve_size_mm: 150, expect: true}
      no size: {expect: false}

  # The fill line

  # Size N, the smallest of Table E-5, is 8.89 mm. A bore a little below it is believed if that is what the tank needs.
  - id: refill.slip.orifice
    title: An orifice far below the standard's sizes
    source: {clause: Table E-5}
    for_each: figures
    if:
      needed_orifice_mm: {given: true}
      fitted_orifice_mm: {below: 8.8}
      any: [{fitted_orifice_mm: {below: 5}}, {fitted_orifice_mm: {below: {product: [0.8, needed_orifice_mm]}}}]
    field: fill_line.orifice
    doubt: is {fitted_orifice_mm}. The smallest standard size is 8.89 mm, and {needed_orifice_mm} would suffice.
    slip: a radius for the diameter, or another unit.
    plausible:
      - {fill_line.orifice: {times: 2}}
      - {fill_line.orifice: {most: orifice}}
    typical: {needed_orifice_mm: 11.5}
    cases:
      the radius of size I: {fitted_orifice_mm: 7.6, expect: true}
      size N rounded down: {fitted_orifice_mm: 8.8, expect: false}
      size L: {fitted_orifice_mm: 11.43, expect: false}
      bored to suit: {fitted_orifice_mm: 7.5, needed_orifice_mm: 7.6, expect: false}
      bored with room to spare: {fitted_orifice_mm: 6, needed_orifice_mm: 7.5, expect: false}
      the least that is believed: {fitted_orifice_mm: 5, needed_orifice_mm: 5.1, expect: false}
      a pinhole: {fitted_orifice_mm: 4, needed_orifice_mm: 4.1, expect: true}
      none is needed: {fitted_orifice_mm: 4, needed_orifice_mm: null, expect: false}

  # A row too many in the relief line errs on the safe side. In the fill line it is counted as protection.
  - id: refill.slip.repeated-row
    title: A row of the fill line that is entered twice
    source: {clause: "5.6"}
    for_each: repeated_row
    if: {is_repeated: true}
    doubt: is the same as the row before it, and both are counted as protection.
    slip: a row that was copied, or a valve of the top fill line, which the flow does not pass in turn.
    plausible: [{"": null}]
    cases:
      repeated: {is_repeated: true, expect: true}
      not repeated: {expect: false}

  - id: refill.slip.flow-share
    title: More flow through the liquid line than the standard takes
    source: {clause: "5.6"}
    for_each: tank
    if: {flow_share_pct: {above: 50}}
    field: fill_line.flow_share
    doubt: is {flow_share_pct}. That counts more of the line's resistance as protection than the standard's half does.
    slip: the tank's top fill line was forgotten.
    instead: {fill_line.flow_share: null}
    plausible: [{fill_line.flow_share: 50 %}]
    cases:
      less: {flow_share_pct: 40, expect: false}
      the standard's: {flow_share_pct: 50, expect: false}
      all of it: {flow_share_pct: 100, expect: true}
      not calculated: {expect: false}

  - id: refill.unused.viscosity
    title: A viscosity that is not used
    source: {clause: "Appendix A (1g)"}
    for_each: figures
    if: {record.viscosity: {given: true}, roughness_given: false}
    field: viscosity
    doubt: is given, but counts only with a roughness, and neither line has one.
    slip: the roughness was left out.
    plausible: [{relief_line.friction_factor: {most: friction_factor}, fill_line.friction_factor: {least: friction_factor}}]
    typical: {record.viscosity: 0.17}
    cases:
      alone: {roughness_given: false, expect: true}
      with a roughness: {roughness_given: true, expect: false}
      neither: {record.viscosity: null, roughness_given: false, expect: false}

  # Pumps

  # A tank is let down before it is filled, so a pump need not reach its MAWP; but it must come near.
  # A curve in bar that is given as psi is tried by refill.slip.curve.weak.
  - id: refill.slip.pumps
    title: No listed pump can fill the tank
    source: {clause: "5.8"}
    for_each: figures
    if: {highest_pump_pressure_barg: {below: {product: [0.7, mawp_barg]}}}
    field: pumps
    doubt: names no pump that reaches more than {highest_pump_pressure_barg}, against a MAWP of {mawp_barg}.
    slip: a MAWP in psig given as barg, a curve in bar given as psi, or the strongest pump left off the list.
    instead: {pumps: typical}
    plausible: [{mawp: {times: psig_slip_factor}, test_pressure: {times: psig_slip_factor}}]
    typical: {mawp_barg: 20}
    cases:
      far too weak: {highest_pump_pressure_barg: 4, expect: true}
      on the threshold: {highest_pump_pressure_barg: 14, expect: false}
      usual: {highest_pump_pressure_barg: 30, expect: false}
      not calculated: {expect: false}

  # A tank that needs a stronger pump than any on its list is likely to be filled by one.
  - id: refill.slip.pumps.barely
    title: A pump that barely fills the tank
    source: {clause: "5.8"}
    for_each: curve
    if:
      typical_pump: false
      highest_pump_pressure_barg: {at_least: {product: [0.7, mawp_barg]}, below: mawp_barg}
    field: curve
    doubt: reach at most {highest_pump_pressure_barg} on the tank, which is less than its MAWP of {mawp_barg}.
    slip: the curve of another liquid or of a lower speed, or the strongest pump left off the list.
    plausible: [{curve.*.rise: {times: 1.5}}]
    typical: {typical_pump: false, mawp_barg: 20}
    cases:
      far too weak, which is another doubt: {highest_pump_pressure_barg: 13, expect: false}
      on the lower threshold: {highest_pump_pressure_barg: 14, expect: true}
      at the MAWP: {highest_pump_pressure_barg: 20, expect: false}
      usual: {highest_pump_pressure_barg: 30, expect: false}
      not calculated: {expect: false}

  # Pumps that refill tanks give 5 to 40 bar. As psi, or with the decimal mark moved, that is at most 4 bar.
  - id: refill.slip.curve.weak
    title: A pump curve that is too weak
    source: {clause: "5.8"}
    for_each: curve
    if: {highest_rise_bar: {below: 4}}
    field: curve
    doubt: reach only {highest_rise_bar} for {product}.
    slip: bar given as psi, or a misplaced decimal mark.
    plausible:
      - {curve.*.rise: {times: 10}}
      - {curve.*.rise: {times: 14.5}}
    cases:
      bar as psi: {highest_rise_bar: 30 psi, expect: true}
      on the threshold: {highest_rise_bar: 4, expect: false}
      a plant's pump: {highest_rise_bar: 9.5, expect: false}
      not calculated: {expect: false}

  # Table E-4 runs to 190 gal/min. As litres a minute, such a curve would end below this.
  - id: refill.slip.curve.short
    title: A pump curve that is too short
    source: {clause: "5.8"}
    for_each: curve
    if: {last_flow_l_min: {below: 250}, flow_in_question_l_min: {above: {product: [0.5, last_flow_l_min]}}}
    field: curve
    doubt: end at {last_flow_l_min} for {product}, and the tank is judged at {flow_in_question_l_min}.
    slip: the flows have another unit, such as gal/min given as L/min, or m3/h given as L/min or gal/min.
    plausible:
      - {curve.*.flow: {times: 3.785}}
      - {curve.*.flow: {times: 16.7}}
    typical: {flow_in_question_l_min: 240}
    cases:
      gallons as litres: {last_flow_l_min: 175, expect: true}
      on the threshold: {last_flow_l_min: 250, expect: false}
      usual: {last_flow_l_min: 700, expect: false}
      judged in the middle of a small pump's curve: {last_flow_l_min: 200, flow_in_question_l_min: 100, expect: false}
      judged at its start: {last_flow_l_min: 200, flow_in_question_l_min: 40, expect: false}
      not calculated: {expect: false}

  # A real curve bulges above the straight line between two points.
  - id: refill.slip.curve.sparse
    title: A pump curve with too few points
    source: {clause: "5.8"}
    for_each: curve
    if: {curve_sag_pct: {above: 4}}
    field: curve
    doubt: have points for {product} so far apart that a straight line can understate the pump by {curve_sag_pct}.
    slip: only the ends of the curve were given, or one point is too low.
    remedy: Give more points of the curve, especially near the relief flow.
    plausible: [{curve.*.rise: "{highest_rise_bar}"}]
    cases:
      five points: {curve_sag_pct: 0.5, expect: false}
      on the threshold: {curve_sag_pct: 4, expect: false}
      its two ends: {curve_sag_pct: 12, expect: true}
      not calculated: {expect: false}

  # A centrifugal pump's curve may have a slight hump, and no more.
  - id: refill.slip.curve.shape
    title: A pump curve that climbs
    source: {clause: "5.8"}
    for_each: curve
    if: {curve_climb_pct: {above: 20}}
    field: curve
    doubt: climb for {product} by {curve_climb_pct} of the highest rise as the flow grows.
    slip: one point has a wrong unit or decimal mark, or two columns are swapped.
    cases:
      a hump: {curve_climb_pct: 5, expect: false}
      on the threshold: {curve_climb_pct: 20, expect: false}
      a point at a tenth: {curve_climb_pct: 85, expect: true}
      not calculated: {expect: false}

  # Once a centrifugal pump's curve has begun to fall, it goes on falling. The 1 % allows for reading a graph.
  - id: refill.slip.curve.dip
    title: A pump curve that dips and then rises
    source: {clause: "5.8"}
    for_each: curve
    if: {curve_dip_pct: {above: 1}, curve_climb_pct: {at_most: 20}}
    field: curve
    doubt: dip for {product} by {curve_dip_pct} of the highest rise, and then climb again.
    slip: two points are swapped, or one is mistyped.
    plausible: [{curve.*.rise: "{highest_rise_bar}"}]
    typical: {curve_climb_pct: 9}
    cases:
      a hump: {curve_dip_pct: 0, expect: false}
      on the threshold: {curve_dip_pct: 1, expect: false}
      two points swapped: {curve_dip_pct: 9, expect: true}
      on the upper threshold: {curve_dip_pct: 20, curve_climb_pct: 20, expect: true}
      a steep climb, which is another doubt: {curve_dip_pct: 85, curve_climb_pct: 85, expect: false}
      not calculated: {expect: false}
