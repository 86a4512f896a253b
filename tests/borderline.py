"""Seeded assets that each fail narrowly in one way or have a limit to lose.

Those of `tanks`, `ships` and `cargoes` state every optional field between them. The others are drawn at random.
Each function yields a name and the records of one asset, its own first.
"""

from functools import partial

import fleet_generator
from printed_propane import printed_propane
from samples import assess, changed, leaves

NARROWLY = 0.9995
LABELS = ("serial_number", "national_board_number", "manufacturer", "makers_model", "year_built", "remarks")
FITTINGS = ("elbow_90", "elbow_45", "short_radius_elbow", "tee_run", "tee_branch")
VENT_FITTINGS = (
    *("protruding_conical_inlet", "conical_reduction", "bend_45", "mitre_45", "bend_90_long", "bend_90_short"),
    *("mitre_90", "soft_tee", "hard_tee", "top_hat_exit", "flame_screen"),
)


def _sourced(field):
    source = {"field": field, "source": "drawing", "reference": "D-1", "date": "2020-01-01", "file": "D-1.pdf"}
    return {"sources": [source], "remarks": "Invented"}


def _quantity(records, name):
    return max(case.quantities.get(name, 0) for case in assess(*records).cases)


def _line(rng, name, bore, is_metric):
    """Return the changes that make a line state everything, on a random side of each default."""

    def bends():
        return [{"angle": "90 deg", "radius": "200 mm", "count": rng.randint(2, 6)}]

    inside = {
        "nozzle_diameter": f"{bore * rng.uniform(0.8, 1.4):.1f} mm",
        "nozzle_length": f"{rng.randint(80, 300)} mm",
        "nozzle_k": rng.choice([0.6, 0.8]),
        "pipe_diameter": f"{bore * rng.uniform(0.8, 1.4):.1f} mm",
        "pipe_length": f"{rng.uniform(4, 10) if name == 'relief' else rng.uniform(0.5, 1.5):.1f} m",
        "bends": bends(),
    }
    segment = {"size": f"{bore / 25.4:g} in", "length": "2 m", "fittings": dict.fromkeys(FITTINGS, 1), "bends": bends()}
    segment |= {"diameter": f"{bore + 2:.1f} mm"} if is_metric else {"pipe": f"{bore / 25.4:g} in Sch 5S"}
    friction = {"roughness": "0.05 mm"} if is_metric else {"friction_factor": rng.choice([0.011, 0.02])}
    last = {"pipe": f"{bore / 25.4:g} in Type K", "length": "1.5 m"}
    return {"segments": [segment, last], "internal": inside, **friction}


def _full_tank(rng, is_metric):
    coefficient = "kv" if is_metric else "cv"
    relief = _line(rng, "relief", 25.4, is_metric) | {
        "diverter_valve": {"size": "1 in", coefficient: rng.randint(14, 24)},
        "valves": [{"size": "1 in", coefficient: 90, "locked_open": True}],
        "rupture_disk": {"size": "1 in", "kr": rng.choice([1.2, 3.2]), "burst_pressure": "190 psig"}
        | {"state": "in service"}
        | ({"net_flow_area": "350 mm2"} if is_metric else {"diameter": "21 mm"}),
    }
    fill = _line(rng, "fill", 38.1, is_metric) | {
        "valves": [{"size": "1.5 in", coefficient: rng.randint(28, 50)}],
        "check_valve": {"size": "1.5 in", coefficient: rng.randint(70, 85)},
        "orifice": "0.7 in",
        "shutoff_device": "none",
        "relief_valve": True,
        "flow_share": f"{rng.randint(35, 45)} %",
    }
    tank = fleet_generator.tank(rng, "T", ["P1"]) | dict.fromkeys(LABELS, "2001") | _sourced("mawp")
    tank |= {"relief_line": relief, "fill_line": fill, "pumps": ["P1", "P2"], "design_product": tank["product"]}
    tank |= {"mawp": "175 psig", "test_pressure": "247 psig", "flat_bottom": False, "filled_by": "pump"}
    tank["sources"][0]["value"] = "175 psig"
    return tank | ({"viscosity": f"{rng.choice([0.1, 0.4])} cP"} if is_metric else {})


def _pumps(pump, scale):
    """Return the pump with its rises scaled, and a weaker one."""

    def scaled(name, factor):
        curves = {
            product: [point | {"rise": f"{float(point['rise'].split()[0]) * factor:.4f} bar"} for point in points]
            for product, points in pump["curves"].items()
        }
        return pump | {"id": name, "curves": curves}

    return [scaled("P1", scale), scaled("P2", 0.95 * scale)]


def _failing_scale(tank, pump):
    """Return about the least scale of the pump at which the tank fails."""
    passing, failing = 0.3, 3.0
    for _ in range(14):
        middle = (passing + failing) / 2
        if assess(tank, *_pumps(pump, middle)).verdict == "non_compliant":
            failing = middle
        else:
            passing = middle
    return failing


def as_model(asset, *named):
    """Return the same asset with all its figures in a model."""
    own = {"kind": asset["kind"], "id": asset["id"], "model": "M"}
    return [own, asset | {"kind": "model", "id": "M"}, *named]


def tanks(rng):
    for is_metric in (False, True):
        tank = _full_tank(rng, is_metric)
        pump = fleet_generator.pump(rng, "P1") | _sourced("supply_pressure")
        pump |= {"mounting": "truck", "truck_k": rng.choice([5, 20])}
        scale = _failing_scale(tank, pump)
        yield "overpressure", [tank, *_pumps(pump, scale)] if is_metric else as_model(tank, *_pumps(pump, scale))
    on_the_ground = changed(pump, {"mounting": "ground", "truck_k": None})
    yield "a pump on the ground", [tank, *_pumps(on_the_ground, _failing_scale(tank, on_the_ground))]
    weaker = _pumps(pump, 0.97 * scale)
    peak = _quantity([tank, *weaker], "peak_pressure_barg")
    device = {"closing_pressure": "180 psig", "automatic": False}
    for name, changes in {
        "a declared limit": {"upper_pressure_limit": f"{NARROWLY * peak:.4f} barg"},
        "warm liquid": {"liquid_saturation_pressure": "150 psig"},
        "a blocked disk": {"relief_line.rupture_disk.state": "blocked"},
        "a stop valve with no lock": {"relief_line.valves.0.locked_open": False},
        "a late disk": {"relief_line.rupture_disk.burst_pressure": "260 psig"},
        "a manual shut-off": {"fill_line.orifice": "none", "fill_line.shutoff_device": device},
    }.items():
        yield name, [changed(tank, changes), *weaker]
    flat = {"flat_bottom": True, "mawp": "2.9 barg", "test_pressure": "8 barg", "sources": None}
    flat |= {"relief_line.rupture_disk.burst_pressure": "3.5 barg"}
    flat |= {f"{part}_tested_on": "2024-05-06" for part in ("relief_valves", "stop_valves", "diverter_valve")}
    flat |= dict.fromkeys(("disk_fitted_on", "orifice_seen_on", "shutoff_device_tested_on"), "2024-05-06")
    yield "a flat bottom", [changed(tank, flat), *_pumps(pump, 0.3 * scale)]


def _full_ship(rng):
    ship = fleet_generator.ship(rng, "S", tanks=1, cargoes=1, ratings=[17.6]) | _sourced("ship.breadth")
    ship["ship"] |= {"imo_number": "9074729", "flag": "Malta", "length": "110 m", "keel_laid": "2019-03-15"}
    ship |= {"cargoes": ["propane"], "temperature_control": False, "additional_relief_system": True}
    ship["tanks"][0] |= {
        **{"shape": "cylinder", "diameter": "8 m", "shell_length": "20 m", "heads": "hemispherical"},
        **{"volume": "1270 m3", "surface_area": "760 m2", "fire_factor": 0.25, "additional_set_pressure": "17 barg"},
        **{"location": "through deck", "area_above_deck": "60 m2", "insulated": True},
        **{"hold_insulated": False, "hold_inerted": False, "vacuum_insulated": False, "fire_shielded": False},
    }
    ship["valve_tests"] = [{"id": ship["valves"][0]["id"], "tested_on": "2024-05-06"}]
    for valve in ship["valves"]:
        valve |= {"type": "pilot", "remote_sensing": False, "kw": 0.76, "blowdown": "9 %"}
        valve |= {"orifice_area": "2000 mm2", "rated_capacity": "7.1 m3/s"}
        valve |= {"max_back_pressure": "50 %", "max_back_pressure_source": "Data sheet 12"}
        valve |= {"inlet": {"forward": "1 m", "starboard": "0.2 m", "above_top": "0.8 m"}}
    for pipe, bore in zip(ship["pipes"], [125, 150, 200] * 2 + [250, 300], strict=True):
        pipe["diameter"] = f"{bore * rng.uniform(0.95, 1.05):.0f} mm"
    inlet, header, mast = ship["pipes"][3], ship["pipes"][-2], ship["pipes"][-1]
    del inlet["fittings"], header["diameter"]
    inlet |= {"inlet_fitting": "none"}
    header |= {"pipe": "DN250 Sch 10S", "fittings": dict.fromkeys(VENT_FITTINGS, 1), "insulated": True}
    mast |= {"extra_k": 1.5, "heated_area": "14 m2"}
    mast["exit"] |= {"distance_to_air_intakes": "30 m", "safety_head": True, "fitting": "none"}
    del mast["fittings"]["cowl_exit"]
    ship["pipes"][2]["fittings"]["cowl_exit"] = 1
    return ship


def _at_the_makers_limit(ship, *named):
    limit = NARROWLY * _quantity([ship, *named], "back_pressure_pct")
    return [changed(ship, {"valves.*.max_back_pressure": f"{limit:.4f} %"}), *named]


def _with_settings(ship):
    figures = {"set_pressure": "17.6 barg", "rated_capacity": "7.1 m3/s", "blowdown": "9 %"}
    setting = {"name": "high", "marvs": "17.6 barg", "cargoes": ["propane"], "additional_set_pressure": "17 barg"}
    changes = {f"valves.*.{name}": None for name in figures} | {"tanks.0.marvs": None, "tanks.0.cargoes": ["propane"]}
    changes |= {"tanks.0.settings": [setting | figures], "valves.0.settings": [{"name": "high"} | figures]}
    return changed(ship, changes)


def ships(rng):
    ship = _full_ship(rng)
    yield "back pressure", _at_the_makers_limit(ship)
    share = _quantity([ship], "installed_capacity_m3_s") / _quantity([ship], "code_capacity_m3_s")
    yield "capacity", as_model(changed(ship, {"tanks.0.fire_factor": round(0.25 * share / NARROWLY, 5)}))
    blowdown = NARROWLY * _quantity([ship], "required_blowdown_pct")
    short = dict.fromkeys(("tanks.0.settings.0.blowdown", "valves.0.settings.0.blowdown"), f"{blowdown:.4f} %")
    yield "blowdown", [changed(_with_settings(ship), short)]
    lobes = {"shape": "bilobe", "diameter": "6 m", "lobe_spacing": "4 m", "shell_length": "21 m"}
    lobes |= {"liquid_crosses": True, "volume": "1270 m3"}
    wet = {f"tanks.0.{name}": value for name, value in lobes.items()} | {"valves.0.inlet.above_top": "-1 m"}
    yield "an inlet in liquid", [changed(ship, wet)]
    yield "near intakes", [changed(ship, {"pipes.7.exit.distance_to_air_intakes": "10 m"})]
    small = {"valves.*.orifice_area": "1300 mm2", "valves.*.rated_capacity": "4.6 m3/s", "tanks.0.hold_inerted": True}
    yield "inerting", [changed(ship, small | {"tanks.0.fire_factor": 0.15, "inerting_flow": "9.3 m3/s"})]
    yield "a dense cargo", [changed(ship, {"tanks.0.design_density": "420 kg/m3"})]
    yield "a warm cargo", [ship | {"highest_cargo_temperature": "50 degC"}]
    own = {"cargo_temperatures": [{"cargo": "propane", "highest": "20 degC"}], "temperature_control": True}
    yield "a cooled cargo", [ship | own]
    frozen = {"cargoes": ["CO2"], "cargo_triple_point": "5 barg", "pipes.6.fittings.flame_screen": None}
    frozen |= {"tanks.0.low_pressure_alarm": "5.4 barg", "valves.*.can_be_isolated": True}
    yield "carbon dioxide", [changed(ship, frozen)]
    fuel = ship | {"cargoes": ["methane"], "rule_packs": ["igf"]}
    yield "a fuel tank", [fuel]
    yield "a special limit", [changed(fuel, {"tanks.0.special_loading_limit": "90 %"})]


def cargoes(rng):
    ship = changed(_full_ship(rng), {"tanks.0.marvs": "11 barg", "valves.*.set_pressure": "11 barg"})
    ship = changed(ship, {"valves.*.orifice_area": "3100 mm2", "valves.*.rated_capacity": "7.2 m3/s"})
    about = {"source": "Invented", "remarks": "Invented"}
    table = printed_propane() | about | {"id": "own gas", "type_1g": False}
    yield "a table", _at_the_makers_limit(ship | {"cargoes": ["own gas"]}, table)
    parts = [{"name": "propane", "fraction": "97 %"}, {"name": "ethane", "fraction": "3 %"}]
    analysis = {"kind": "cargo", "id": "own mix", "fractions_by": "mole", "components": parts} | about
    yield "an analysis", _at_the_makers_limit(ship | {"cargoes": ["own mix"]}, analysis)


def _shared_out(rng, asset):
    """Return an asset's own record and its model's, each with a random part of its figures."""
    own, model = {"kind": asset["kind"], "id": asset["id"], "model": "M"}, {"kind": "model", "id": "M"}
    for name in sorted(asset.keys() - own.keys()):
        rng.choice([own, model])[name] = asset[name]
    return [own, model]


def _generated_tank(rng):
    """Return a tank that states a random part of its optional figures, and pumps with which it fails narrowly."""
    tank = changed(fleet_generator.tank(rng, "T", ["P1"]), {"pumps": ["P1", "P2"]})
    optional = {
        "relief_line.rupture_disk.kr": round(rng.uniform(1, 4), 1),
        "relief_line.friction_factor": round(rng.uniform(0.012, 0.025), 3),
        "relief_line.internal.pipe_length": f"{rng.uniform(2, 12):.1f} m",
        "fill_line.internal.pipe_length": f"{rng.uniform(0.5, 4):.1f} m",
        "fill_line.flow_share": f"{rng.randint(30, 50)} %",
        "design_product": rng.choice([tank["product"], "argon"]),
    }
    tank = changed(tank, {name: value for name, value in optional.items() if rng.random() < 0.5})
    pump = fleet_generator.pump(rng, "P1")
    return [tank, *_pumps(pump, _failing_scale(tank, pump))]


def _generated_ship(rng, cargo):
    """Return a ship whose back pressure is narrowly above its maker's limit, with a cargo record of its own."""
    ship = fleet_generator.ship(rng, "S", tanks=1, cargoes=1, ratings=[9, 11])
    ship["cargoes"] = [cargo["id"]]
    return _at_the_makers_limit(changed(ship, {"valves.*.max_back_pressure_source": "Data sheet 12"}), cargo)


def _generated_cargo(rng, is_table):
    about = {"kind": "cargo", "id": "own gas", "source": "Invented"}
    if is_table:
        return printed_propane() | about | {"type_1g": False}
    share, other = rng.randint(2, 30), rng.choice(["n-butane", "isobutane", "propylene"])
    parts = [{"name": "propane", "fraction": f"{100 - share} %"}, {"name": other, "fraction": f"{share} %"}]
    return about | {"fractions_by": rng.choice(["mole", "mass"]), "components": parts}


def _failing_narrowly(make):
    """Draw records until their only open findings are narrow failures."""
    for _ in range(200):
        found = assess(*(records := make()))
        failures = found.open_findings
        if failures and all(each.status == "fail" and abs(each.margin_pct or 100) < 1 for each in failures):
            return records
    raise AssertionError("the generator makes no asset that fails narrowly")


def generated(rng, tanks, ships):
    """Yield random tanks and ships with their pumps and cargoes. Some share their figures out with a model."""
    for i in range(tanks):
        tank, *pumps = _failing_narrowly(lambda: _generated_tank(rng))
        yield f"tank {i}", [*(_shared_out(rng, tank) if i % 2 else [tank]), *pumps]
    for i in range(ships):
        cargo = _generated_cargo(rng, is_table=i % 2)
        ship, _ = _failing_narrowly(partial(_generated_ship, rng, cargo))
        yield f"ship {i}", [*(_shared_out(rng, ship) if i % 2 else [ship]), cargo]


def over_milder_models(rng, count):
    """Yield random tanks that override every figure of a model, whose own figures are more favourable."""
    milder = {"relief_line.rupture_disk.kr": 0.9, "relief_line.friction_factor": 0.011, "fill_line.flow_share": "30 %"}
    milder |= {"relief_line.internal.pipe_length": "2 m", "height": "12 ft", "fill_line.orifice": "0.35 in"}
    for i in range(count):
        tank, *pumps = _failing_narrowly(lambda: _generated_tank(rng))
        stated = {path for path, _ in leaves(tank)}
        model = changed(tank, {path: value for path, value in milder.items() if path in stated})
        yield f"tank {i} over a model", [tank | {"model": "M"}, model | {"kind": "model", "id": "M"}, *pumps]
