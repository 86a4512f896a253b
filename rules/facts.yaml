# The subjects that rules are applied to, and the facts that the methods state about each.
# A fact is [type or list of words, description, the record's field to ask for when it is missing,
# and that field's path if it has another].
# A number's name ends in its unit. A subject also has the facts of the one that it is within.
any:
  query:
    about: Something in a record, or in the way it was written, that is a reason to doubt it.
    facts:
      cause:
        - [unknown, unusual, struck-through, hidden, copied-sheet, stray-row, example-figures, unread-text,
           shortened-list, survey-differs, estimate, guess, stray-source, missing-file, contradiction, gone]
        - What was noticed.
      seen: [word, "The same in words, to follow the field's name."]

cryogenic-tank:
  tank:
    about: The tank with its relief and fill lines.
    facts:
      product:
        - [oxygen, nitrogen, argon, carbon dioxide, hydrogen, helium, nitrous oxide, lng, methane, ethane, ethylene,
           neon, krypton, xenon, air]
        - What the tank holds.
        - product
      capacity_l: [number, Water capacity., capacity]
      flat_bottom: [flag, The record states a flat bottom., flat_bottom]
      filled_by: [[pump, pressure], How the tank is filled., filled_by]
      without_rupture_disk: [flag, The record states that there is no rupture disk., relief_line.rupture_disk]
      disk_state: [[in service, missing, blocked], What the record says of the rupture disk., relief_line.rupture_disk.state]
      relief_length_missing: [flag, A segment of the relief line has no length.]
      relief_ends_in_a_bore: [flag, Its last segment states nothing but a change of bore.]
      basis: [[clauses, worksheets], The reading of the standard in use.]
      mawp_barg: [number, Maximum allowable working pressure., mawp]
      test_pressure_barg: [number, Test pressure., test_pressure]
      declared_upl_barg: [number, The owner's declared upper pressure limit., upper_pressure_limit]
      saturation_pressure_barg: [number, The liquid's saturation pressure., liquid_saturation_pressure]
      burst_pressure_barg: [number, Burst pressure of the rupture disk., relief_line.rupture_disk.burst_pressure]
      fitted_orifice_mm: [number, Bore of the fitted orifice., fill_line.orifice]
      shutoff_fitted: [flag, The record has a shut-off device., fill_line.shutoff_device]
      shutoff_automatic: [flag, The device needs no action by the operator., fill_line.shutoff_device.automatic]
      shutoff_closing_pressure_barg: [number, Pressure at which it closes., fill_line.shutoff_device.closing_pressure]
      fill_relief_valve: [flag, The fill line has a relief valve.]
      pump_count: [number, Pumps listed for the tank.]
      height_m: [number, "Overall height, as used."]
      density_kg_m3: [number, Density of the product.]
      design_density_kg_m3: [number, Density of the design product.]
      computed_upl_barg: [number, P_eop of step 2.]
      upl_barg: [number, "The upper pressure limit in use: the declared one, else the computed one."]
      relief_loss_max_bar: [number, Greatest loss through the relief line (step 3).]
      k_relief: [number, Resistance of the relief line (step 4).]
      relief_flow_l_min: [number, Flow through the relief line at the UPL (step 5).]
      k_fill: [number, Resistance of the fill line (step 6).]
      widest_fill_bore_mm: [number, The widest segment of the fill line.]
      widest_relief_bore_mm: [number, The widest segment of the relief line.]
      highest_pump_pressure_barg: [number, The most that any listed pump can put on the tank.]
      rupture_disk_mm: [number, Net flow diameter of the rupture disk.]
      rupture_disk_kr: [number, "Its flow resistance, as used."]
      flow_share_pct: [number, "Share of the pump's flow that takes the liquid fill line, as used."]
      least_saturation_limit_barg: [number, The least of the pumps' saturation limits.]
      warmest_liquid_barg: [number, "The same, rounded down. Absent if the tank does not tolerate even cold liquid."]
      other_basis_upl_barg: [number, The upper pressure limit on the other basis.]
      open_findings: [number, "Findings that fail, are unknown, or await review. Not for requirements."]
      open_doubts: [number, Doubts that have not been accepted. Not for requirements.]
  pump:
    about: The tank with one of its pumps.
    within: tank
    record: pump
    case: true
    facts:
      typical_pump: [flag, The pump is that of Table E-4.]
      supply_pressure_barg: [number, "Pressure at the pump's inlet, as used."]
      k_truck: [number, "Resistance of truck, hose and connection."]
      past_rising_curve: [flag, "The flow lies past the curve's last point, where the curve is still rising."]
      fill_loss_bar: [number, Loss through the fill system at the relief flow (step 7).]
      pump_rise_bar: [number, Pressure rise of the pump at the relief flow.]
      orifice_drop_bar: [number, The drop that an orifice must take (step 8). Negative when none is needed.]
      other_basis_orifice_drop_bar: [number, The same on the other basis.]
      k_orifice_required: [number, Resistance that an orifice must have (step 9). 0 when none is needed.]
      k_orifice_fitted: [number, Resistance of the fitted orifice. 0 without one.]
      largest_orifice_mm: [number, The largest bore that suffices. Absent when none is needed.]
      standard_orifice_mm: [number, Bore of the largest standard size that suffices.]
      standard_orifice_size: [[A, B, C, D, E, F, G, H, I, J, K, L, M, N], Its letter in Table E-5.]
      custom_orifice_mm: [number, The bore to make where no standard size suffices.]
      peak_flow_l_min: [number, Flow through the overfilled tank.]
      peak_pressure_barg: [number, Pressure at the top of the overfilled tank.]
      saturation_limit_barg: [number, The highest saturation pressure of the liquid with which the peak stays within the UPL.]
      flashing_peak_pressure_barg: [number, "A bound on the peak, with liquid at the stated saturation pressure."]
      fill_rate_l_min: [number, "Fill rate against MAWP, as the tank is now."]
      fill_time_min: [number, Time to fill the whole capacity at that rate.]
      recommended_fill_rate_l_min: [number, Fill rate against MAWP with the recommended orifice.]
      recommended_fill_time_min: [number, Time to fill the whole capacity at that rate.]
  curve:
    about: A pump's curve for the tank's product.
    within: pump
    facts:
      highest_rise_bar: [number, The highest point of the curve.]
      last_flow_l_min: [number, The flow at its last point.]
      flow_in_question_l_min: [number, The higher of the relief flow and the flow through the overfilled tank.]
      curve_climb_pct: [number, "The most that it climbs from a point to a later one, as a share of its highest."]
      curve_dip_pct: [number, "The most that a point lies below both an earlier and a later one, as a share of the highest."]
      curve_sag_pct: [number, "How far a straight piece in use can lie below a parabola, as a share of the highest point."]
  figures:
    about: The tank's record, for comparing one figure with another.
    within: tank
    facts:
      stated_height_m: [number, The height that the record states.]
      least_typical_height_m: [number, "Table E-2's for this capacity; of a horizontal tank if no orientation is given."]
      greatest_typical_height_m: [number, The same; of a vertical tank if no orientation is given.]
      stated_fill_bore_mm: [number, The widest bore that the record states for the fill line.]
      disk_figures_differ_pct: [number, How far the disk's diameter and that of its net flow area differ.]
      relief_square_inches: [number, The square of the relief line's narrowest bore in inches.]
      needed_orifice_mm: [number, The largest bore that suffices for all the pumps.]
      psig_slip_factor: [number, "What the MAWP is multiplied by if psig was given as barg. 1 if no pressure vessel has so low an MAWP."]
      diverter_not_stated: [flag, The record has a relief line and says nothing of a diverter valve.]
      pumps_not_known: [flag, The record marks its pumps as unknown.]
      roughness_given: [flag, A line states its roughness.]
  disk_remark:
    about: Remarks of the tank's record that are about its rupture disk.
    within: tank
    facts:
      tells_of_disk_fault: [flag, They say that the disk is blocked or missing.]
  line:
    about: The relief line or the fill line, outside the casing.
    within: tank
    facts:
      line: [[relief, fill], Which line.]
      widest_bore_mm: [number, Its widest segment.]
      narrowest_bore_mm: [number, Its narrowest segment.]
      line_length_m: [number, The straight length of all its segments.]
      fitting_count: [number, The fittings of all its segments.]
      fittings_stated: [flag, "A segment has a fitting or a bend, or the longest says that it has none."]
      internal_length_m: [number, The length that the record states for the pipe inside the casing.]
  sized_part:
    about: A rupture disk or a segment that has both a nominal size and a bore.
    within: tank
    facts:
      is_disk: [flag, It is the rupture disk.]
      bore_over_size_mm: [number, How much wider its bore is than its nominal size.]
  stop_valve:
    about: A stop valve between the tank and its rupture disk.
    within: tank
    facts:
      locked_open: [flag, The record says that it is locked open.]
      lock_stated: [flag, The record says whether it is.]
  repeated_row:
    about: A segment or a valve of the fill line that states the same as the one before it.
    within: tank
    facts:
      is_repeated: [flag, Always true.]
  inner_bore:
    about: A bore that the record states for a nozzle or a pipe inside the casing.
    within: line
    facts:
      inner_bore_mm: [number, That bore.]
      casing_bore_mm: [number, The bore of the segment at the casing.]
  line_valve:
    about: A diverter, stop, fill or check valve.
    within: line
    facts:
      valve_role: [[diverter, stop, fill, check], Which valve.]
      valve_size_mm: [number, Its nominal size.]
      valve_square_inches: [number, "The square of its size in inches; without a size, of the line's widest bore."]
      line_square_inches: [number, The square of the line's widest bore in inches.]
      valve_cv: [number, Its flow coefficient.]
      cv_per_square_inch: [number, "Cv over the square of its size in inches; without a size, of the line's widest bore."]

vent-system:
  system:
    about: The ship's whole vent system.
    facts:
      breadth_m: [number, The ship's breadth., ship.breadth]
      ship_length_m: [number, The ship's length., ship.length]
      keel_laid: [date, The day on which the keel was laid., ship.keel_laid]
      us_flag: [flag, The flag is that of the United States.]
      fuel_tanks_stated: [flag, "The record itself names the pack igf, or one that builds on it."]
      heated_area_left_out: [flag, A discharge pipe is not insulated and states no heated area.]
      tanks_surface_m2: [number, The surface of all the tanks.]
      temperature_control: [flag, The ship controls cargo pressure and temperature.]
      temperature_unknown: [flag, The record marks the ship's highest cargo temperature as unknown.]
      additional_relief_system: [flag, An additional pressure relieving system is fitted.]
      inerting_flow_m3_s: [number, The greatest flow of the inerting system. 0 if it cannot exceed MARVS., inerting_flow]
      carbon_dioxide_on_board: [flag, Given only if a cargo is mostly carbon dioxide.]
      tanks_beside_carbon_dioxide: [word, The tanks that may hold another cargo while a tank on their mast holds carbon dioxide.]
      vapour_outside_model: [flag, Given only if the model of dry carbon dioxide vapour does not hold for some valve.]
      open_findings: [number, "Findings that fail, are unknown, or await review. Not for requirements."]
      open_doubts: [number, Doubts that have not been accepted. Not for requirements.]
  tank:
    about: A tank at one of its settings.
    within: system
    list: tanks
    facts:
      marvs_barg: [number, Maximum allowable relief valve setting.]
      relieving_pressure_bara: [number, 1.2 MARVS and the atmosphere.]
      volume_m3: [number, Volume of the tank., the tank's volume, tanks.volume]
      surface_area_m2: [number, External surface area., the tank's surface_area, tanks.surface_area]
      least_surface_area_m2: [number, "The greatest of what the dimensions, the shell alone and a sphere of the volume give.", the tank's volume, tanks.volume]
      fire_factor: [number, "Fire exposure factor, as used.", the tank's fire_factor, tanks.fire_factor]
      described_fire_factor: [number, The factor that the tank's location and insulation give., the tank's location, tanks.location]
      filling_limit_pct: [number, Filling limit., the tank's filling_limit, tanks.filling_limit]
      design_density_kg_m3: [number, The density for which the tank is designed., the tank's design_density, tanks.design_density]
      design_density_unknown: [flag, The design density is marked as unknown.]
      greatest_density_kg_m3: [number, "The densest of the tank's liquids at its coldest, where a design density is given."]
      strength_limit_pct: [number, The level at which that liquid weighs as much as a full tank at the design density.]
      outlet_in_vapour_space: [flag, The outlet stays in vapour under list and trim., outlet_in_vapour_space, tanks.outlet_in_vapour_space]
      inlets_decide: [flag, "Every valve gives its inlet, so the record's statement on the outlet does not count."]
      tank_methane_pct: [number, "The most methane, by mole, in anything that the tank may hold at any of its settings."]
      valve_count: [number, Relief valves on the tank.]
      installed_capacity_m3_s: [number, "Q_IR: the sum of the valves' rated capacities."]
      code_capacity_m3_s: [number, "Q_GCC: the highest Code capacity over the cargo list."]
      governing_cargo: [word, The cargo that gives Q_GCC.]
      every_cargo_sized: [flag, A Code capacity was found for every cargo on the list.]
      orifice_spread_pct: [number, How far the largest orifice exceeds the smallest., every valve's orifice_area, valves.orifice_area]
      capacity_spread_pct: [number, How far the largest capacity exceeds the smallest., every valve's rated_capacity, valves.rated_capacity]
      capacity_above_marvs_pct: [number, Share of Q_IR in valves that are not known to be set at or below MARVS.]
  valve:
    about: A relief valve at one of its tank's settings.
    within: tank
    list: valves
    facts:
      valve_type: [[unbalanced, balanced, pilot], Type of the valve., the valve's type, valves.type]
      remote_sensing: [flag, The pilot senses where the inlet loss does not reach it., the valve's remote_sensing, valves.remote_sensing]
      set_pressure_barg: [number, Set pressure., the valve's set_pressure, valves.set_pressure]
      set_pressure_pct: [number, Set pressure as a share of MARVS., the valve's set_pressure, valves.set_pressure]
      blowdown_pct: [number, Blowdown as a share of MARVS.]
      rated_capacity_m3_s: [number, The valve's rated capacity., the valve's rated_capacity, valves.rated_capacity]
      orifice_capacity_m3_s: [number, The air that the orifice can pass at 1.2 MARVS.]
      rated_to_orifice_pct: [number, Rated capacity as a share of the air that the orifice can pass.]
      maker_limit_pct: [number, The maker's limit on back pressure., the valve's max_back_pressure, valves.max_back_pressure]
      maker_source_named: [flag, The record names where that limit comes from.]
      setting_overridden: [flag, The valve's own figure differs from one of its tank's setting that no valve takes.]
      melting_point_c: [number, Melting point of the valve's materials., the valve's melting_point, valves.melting_point]
      outlet_clearance_m: [number, Least height of the inlet above the liquid under list and trim., the valve's inlet, valves.inlet.above_top]
      highest_filling_limit_pct: [number, The highest that keeps the inlet clear., the valve's inlet, valves.inlet.above_top]
  inlet:
    about: Where a valve's inlet opens in its tank.
    within: valve
    facts:
      worst_attitude: [word, The list and trim that leave the least clearance.]
      tank_diameter_m: [number, "Diameter of the tank, or of one lobe."]
      inlet_beyond_end_m: [number, How far it lies beyond the tank's end. Negative within.]
      inlet_beyond_side_m: [number, How far it lies beyond the tank's side. Negative within.]
      inlet_above_shell_m: [number, Its height above the shell at that place.]
      inlet_below_shell_m: [number, "How far outside the shell it lies, if it is lower than the tank's axis."]
  case:
    about: A valve with one cargo.
    within: valve
    case: true
    facts:
      cargo: [word, The cargo's name.]
      cargo_carried: [flag, "The cargo is on this tank's list. If not, a tank on the same mast carries it."]
      boiling_range_k: [number, Dew point less bubble point. 0 for a pure cargo.]
      relieving_temperature_c: [number, Boiling temperature at the relieving pressure.]
      cargo_code_capacity_m3_s: [number, The Code capacity for this cargo alone.]
      vapour_flow_kg_s: [number, "Code vapour flow through the valve, by equation (1)."]
      rated_vapour_flow_kg_s: [number, Rated vapour flow at MARVS.]
      two_phase_flow_kg_s: [number, "Code two-phase flow, by equation (4)."]
      rated_two_phase_flow_kg_s: [number, "Rated two-phase flow at 1.2 MARVS, by equation (3)."]
      omega: [number, The compressible flow parameter of equation (6).]
      inlet_loss_pct: [number, "Inlet loss at Code vapour flow, as a share of MARVS."]
      inlet_loss_of_set_pct: [number, The same as a share of the set pressure.]
      rated_inlet_loss_pct: [number, "Inlet loss at rated vapour flow, as a share of MARVS."]
      two_phase_inlet_loss_pct: [number, Inlet loss at Code two-phase flow.]
      rated_two_phase_inlet_loss_pct: [number, Inlet loss at rated two-phase flow at MARVS.]
      vent_line_outside_method: [flag, A state in the discharge pipe lies outside the method.]
      two_phase_left_to_review: [flag, "Given only for carbon dioxide that freezes in the vent, which has no two-phase back pressure."]
      vapour_is_judged: [flag, Given only for carbon dioxide within the model of dry vapour.]
      vapour_back_pressure_pct: [number, "Back pressure of carbon dioxide at Code vapour flow, as a share of MARVS."]
      vapour_back_pressure_of_set_pct: [number, The same as a share of the set pressure.]
      back_pressure_bara: [number, Pressure at the valve's outlet at Code two-phase flow.]
      back_pressure_pct: [number, "The same, gauge, as a share of MARVS."]
      back_pressure_of_set_pct: [number, The same as a share of the set pressure., the valve's set_pressure, valves.set_pressure]
      back_pressure_bound_pct: [number, The highest back pressure that the procedure gives with these pipes or shorter ones.]
      rated_back_pressure_pct: [number, Back pressure with every valve at rated two-phase flow.]
      cargoes_mixed: [flag, "The worst state of the mast has this cargo in this tank, and a different one in another tank."]
      mixed_back_pressure_pct: [number, "The highest back pressure of the mixes of cargoes that were solved, as a share of MARVS."]
      highest_solved_back_pressure_pct: [number, "The higher of the back pressures with one cargo and with different cargoes."]
      mixes_bounded: [flag, "The tanks on the mast have too many mixes of cargoes to solve each, so a bound covers them."]
      mixed_back_pressure_bound_pct: [number, "A back pressure that no mix of cargoes exceeds, with these pipes or shorter ones."]
      mixed_closed_back_pressure_pct: [number, "The highest of those mixes at this unbalanced valve, closed, with all others at rated flow."]
      mixed_any_closed_back_pressure_pct: [number, "The highest at any valve in that test, whichever valve on the mast is closed."]
      integrated_method: [flag, The integrated procedure was asked for.]
      integrated_back_pressure_pct: [number, "Back pressure by the integrated procedure, as a share of MARVS."]
      integrated_mixed_back_pressure_pct: [number, The highest by that procedure of the mixes of cargoes that were solved.]
      settings_bounded: [flag, "The tanks on the mast have too many mixes of settings to solve each, so a bound covers them."]
      any_settings_back_pressure_pct: [number, "That bound on the back pressure, as a share of MARVS."]
      any_settings_back_pressure_bound_pct: [number, "The same figure, under a name that ends as the name of every bound does."]
      highest_quality: [number, Highest vapour fraction between valve and mast. Above 1 the vapour is superheated.]
      closed_back_pressure_pct: [number, "At this unbalanced valve, closed, with all others at rated flow."]
      others_back_pressure_pct: [number, The highest at a discharging valve in that test.]
      any_closed_back_pressure_pct: [number, "The highest at any valve in that test, whichever valve on the mast is closed."]
      discharging_valves: [number, Valves that discharge into the same mast in that test.]
  loading:
    about: A tank at one setting with one cargo, for its loading limit.
    within: tank
    facts:
      cargo: [word, The cargo's name.]
      is_carbon_dioxide: [flag, Given only if the cargo is mostly carbon dioxide.]
      beside_carbon_dioxide: [flag, Given only for another cargo whose mast a tank of carbon dioxide may share.]
      type_1g: [flag, The cargo needs a type 1G ship.]
      boiling_point_c: [number, Boiling temperature at the atmosphere's pressure.]
      set_pressure_temperature_c: [number, Boiling temperature at the highest set pressure.]
      marvs_temperature_c: [number, Boiling temperature at MARVS.]
      stated_temperature_c: [number, The highest that the cargo reaches., highest_cargo_temperature]
      level_at_set_pressure_pct: [number, The level at set pressure of a tank at its filling limit at that temperature.]
      additional_set_pressure_barg: [number, Set pressure of the additional relief system.]
      methane_pct: [number, "Methane in the cargo, by mole. 0 where its composition is not known."]
      propane_butane_pct: [number, "Propane and the butanes in the cargo, by mole. 0 where its composition is not known."]
  product:
    about: One substance in a tank's cargo, at one setting.
    within: loading
    facts:
      product: [word, The substance's shipped name.]
      product_pct: [number, "Its share of the cargo, by mole."]
      other_product: [word, "The largest of the cargo's other substances, or none."]
      other_product_pct: [number, "Its share, by mole."]
      lowest_set_pressure_barg: [number, The lowest among the tank's valves., every valve's set_pressure, valves.set_pressure]
      highest_set_pressure_barg: [number, The highest among them., every valve's set_pressure, valves.set_pressure]
      outlets_screened: [flag, "Each of the tank's masts ends in a flame screen, or in a safety head whose loss is counted."]
  carbon_dioxide_tank:
    about: A tank at a setting at which it may carry carbon dioxide.
    within: tank
    facts:
      triple_point_barg: [number, "The cargo's stated triple point, and at least that of pure carbon dioxide."]
      triple_point_stated: [flag, The record gives the cargo's triple point.]
      pure_carbon_dioxide: [flag, The tank's carbon dioxide is the shipped pure substance.]
      low_pressure_alarm_barg: [number, The lowest setting of the tank's low-pressure alarms and trips.]
      lowest_opening_pressure_barg: [number, The lowest of MARVS and the valves' set pressures.]
  carbon_dioxide_valve:
    about: A relief valve of such a tank.
    within: tank
    facts:
      can_be_isolated: [flag, The valve can be isolated if it fails open.]
  exit:
    about: The exit of a vent mast.
    within: system
    facts:
      carbon_dioxide_alone: [flag, Given only if every tank on the mast carries nothing but carbon dioxide.]
      screen_in_carbon_dioxide: [flag, Carbon dioxide would pass a flame screen. Not given for a mast without that cargo.]
      vertical: [flag, The gas leaves straight upwards., exit.vertical, pipes.exit.vertical]
      height_above_deck_m: [number, Height above the weather deck., exit.height_above_deck, pipes.exit.height_above_deck]
      height_above_working_area_m: [number, Height above working areas., exit.height_above_working_area, pipes.exit.height_above_working_area]
      distance_to_air_intakes_m: [number, Distance to the nearest air intake., exit.distance_to_air_intakes, pipes.exit.distance_to_air_intakes]
  description:
    about: A tank's size and location, for comparing one figure with another.
    within: tank
    facts:
      highest_marvs_barg: [number, "The tank's MARVS, or the highest of its settings."]
      least_fire_factor: [number, The least that the tank's location and insulation allow.]
      sphere_area_m2: [number, The surface of a sphere of the tank's volume.]
      outer_volume_m3: [number, The most that its dimensions can hold.]
      shape_volume_m3: [number, What its shell and heads hold.]
      tank_width_m: [number, "Its width; without dimensions, that of a slender cylinder of its volume."]
  section:
    about: Consecutive pipes of one bore with no junction between them.
    within: system
    facts:
      side: [[inlet, discharge], Before or after the valves.]
      bore_mm: [number, Its bore.]
      section_length_m: [number, Its length.]
      length_in_bores: [number, Its length over its bore.]
      orifices_bore_mm: [number, The bore whose area is that of all the orifices that it serves.]
      next_bore_mm: [number, The bore of the discharge section that it flows into.]
      feeding_bore_mm: [number, The bore whose area is that of all the discharge sections that flow into it.]
      inlet_not_stated: [flag, "It leaves a tank, and nothing is said of its inlet."]
      exit_not_stated: [flag, "It ends a mast, and nothing is said of its exit fitting."]
      bare_area_m2: [number, The surface of its pipes that are not insulated.]
      heated_area_m2: [number, The surface that is taken to be in the fire.]
      heated_yet_insulated: [flag, A pipe of it is insulated and has a heated area too.]
  cargo_list:
    about: All the cargoes of the ship, in all its tanks.
    within: system
    facts:
      highest_methane_pct: [number, "The most methane in any of them, by mole."]
      unstated_temperature_bound_c: [number, The highest boiling temperature at set pressure of those with no stated temperature.]
  valves_without_limit:
    about: The valves of one type that state no maker's limit on back pressure.
    within: system
    facts:
      type_of_valves: [[unbalanced, balanced, pilot], Their type.]
      needed_maker_limit_pct: [number, "The highest back pressure, or bound on one, at any of them, rounded up."]
  own_cargo:
    about: A cargo that has a record of its own.
    within: system
    facts:
      own_to_shipped_pct: [number, Its Code capacity as a share of that of the shipped cargo whose name it has.]
      table_has_blanks: [flag, A row of its saturation table leaves a figure out.]
      analysis_total_pct: [number, What its components add up to.]
      vague_component: [word, "A component whose name covers several isomers, and that is judged as one of them."]
      vague_share_pct: [number, Its share of the mixture.]
