tankcert_mapping: 1
source: own.csv
out: listed.yaml

# Each column is ignore, a field, or e.g. {field: mawp, unit: bar}. The fields are:
#   id, owner, site, serial_number, national_board_number, manufacturer, makers_model, year_built, product,
#   design_product, capacity, orientation, height, mawp, test_pressure, upper_pressure_limit, pumps,
#   disk_size, disk_net_diameter, disk_net_area, disk_kr, burst_pressure, diverter_size, diverter_cv,
#   diverter_kv, stop_valve, stop_valve_size, stop_valve_cv, stop_valve_kv, relief_pipe_size,
#   relief_pipe_length, fill_pipe_size, fill_pipe_length, orifice_fitted, orifice, disk_fitted_on,
#   relief_valves_tested_on, stop_valves_tested_on, diverter_valve_tested_on, shutoff_device_tested_on,
#   orifice_seen_on, remarks
columns:
  Tank ID: id
  Site: site
  Product: product
  Capacity (L): {field: capacity, unit: L, unusual: ["120"]}
  MAWP (bar): {field: mawp, unit: bar}

# A value for all tanks fills what the columns leave blank, e.g. all_tanks: {pumps: [P1, P2]}

# Rows to leave out, e.g. {Status: [Scrapped, Sold]}
leave_out: {}
