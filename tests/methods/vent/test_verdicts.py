"""Changes to the example of Annex 2, and the findings that the standard asks for."""

import pytest

import tankcert
from samples import FLEET, assess, quantities, ship, statuses

LOCAL = {"valves.*.remote_sensing": False}
NARROW_INLET = {"pipes.0.diameter": "45 mm"}
OLD = {"ship.keel_laid": "2016-06-30"}
US = {"rule_packs": ["us"], "pipes.21.exit.distance_to_air_intakes": "18 m"}


@pytest.mark.parametrize(
    ("changes", "rule", "worst"),
    [
        ({"valves.*.rated_capacity": "3.9 m3/s"}, "vent.capacity", "fail"),
        ({"valves.*.rated_capacity": "3.92 m3/s"}, "vent.capacity", "pass"),
        (NARROW_INLET, "vent.inlet-loss", "review"),
        (NARROW_INLET | LOCAL, "vent.inlet-loss", "fail"),
        (NARROW_INLET | {"valves.0.set_pressure": "9 barg"} | LOCAL, "vent.inlet-loss.set", "fail"),
        (NARROW_INLET | {"valves.*.remote_sensing": None}, "vent.inlet-loss", "fail"),
        (LOCAL | {"valves.0.blowdown": "0.67 bar"}, "vent.blowdown", "fail"),
        (LOCAL | {"valves.0.blowdown": "6.1 %"}, "vent.blowdown", "fail"),
        (LOCAL | {"valves.0.blowdown": "0.68 bar"}, "vent.blowdown", "pass"),
        (LOCAL | {"valves.0.set_pressure": "9 barg"}, "vent.blowdown", "fail"),  # 7 % of 9 bar is 5.7 % of MARVS
        ({"valves.0.blowdown": "1.9 %"}, "vent.blowdown.remote", "fail"),
        ({"valves.0.max_back_pressure": "13 %"}, "vent.back-pressure.pilot", "fail"),
        (LOCAL | {"valves.*.type": "balanced"}, "vent.back-pressure.balanced", "pass"),
        (LOCAL | {"valves.*.type": "unbalanced"}, "vent.back-pressure.unbalanced", "fail"),
        ({"pipes.20.diameter": "40 mm"}, "vent.back-pressure.tank-pressure", "fail"),
        ({"tanks.0.outlet_in_vapour_space": False}, "vent.vapour-space", "fail"),
        ({"valves.0.set_pressure": "11.55 barg"}, "vent.set-pressure", "pass"),
        ({"valves.0.set_pressure": "11.56 barg"}, "vent.set-pressure", "fail"),
        ({"valves.*.set_pressure": "11.1 barg"}, "vent.set-pressure", "fail"),
        ({"valves.0.set_pressure": "11.1 barg", "valves.1.set_pressure": None}, "vent.set-pressure", "fail"),
        ({"valves.0.melting_point": "925 degC"}, "vent.material", "fail"),
        ({"valves.0.melting_point": "926 degC"}, "vent.material", "pass"),
        ({"ship.breadth": "24.1 m"}, "vent.exit.deck", "fail"),
        ({"pipes.21.exit.height_above_working_area": "5.9 m"}, "vent.exit.working-area", "fail"),
        ({"pipes.21.exit.vertical": False}, "vent.exit.vertical", "fail"),
        ({"tanks.0.filling_limit": "99.5 %"}, "vent.filling-limit", "review"),
        ({"tanks.0.filling_limit": "99.6 %"}, "vent.filling-limit", "fail"),
        ({"valves.0.orifice_area": "0.0042 m2"}, "vent.valves.size", "fail"),
        ({"valves.0.orifice_area": "0.00406 m2"}, "vent.valves.size", "pass"),
        (OLD | {"valves.0.orifice_area": "0.0042 m2"}, "vent.valves.size.before-2016", "pass"),
        (OLD | {"valves.0.rated_capacity": "11.4 m3/s"}, "vent.valves.size.before-2016", "review"),
        ({"valves.0.rated_capacity": "7 m3/s"}, "vent.valves.size.before-2016", "review"),
        ({"valves.*.type": "unbalanced", "valves.*.max_back_pressure": "8 %"}, "vent.back-pressure.maker", "fail"),
        (US, "vent.us.air-intakes", "pass"),
        (US | {"ship.breadth": "19 m", "ship.length": "120 m"}, "vent.us.air-intakes", "fail"),
        (US | {"ship.breadth": "19 m", "ship.length": "80 m"}, "vent.us.air-intakes", "review"),
        (US | {"valves.0.set_pressure": "11.1 barg"}, "vent.us.set-pressure", "fail"),
    ],
)
def test_finding(changes, rule, worst):
    found = assess(ship(changes))
    assert next(f.status for f in found.governing if f.rule == rule) == worst
    assert worst == "pass" or found.verdict != "compliant"


@pytest.mark.parametrize(
    "changes",
    [
        {"cargoes": ["carbon dioxide"], "tanks.*.marvs": "65 barg", "valves.*.set_pressure": "65 barg"},
        {"cargoes": ["propane", "methane"], "tanks.*.marvs": "40 barg", "valves.*.set_pressure": "40 barg"},
    ],
)
def test_outside_the_method_is_unknown_and_cites_1_6(changes):
    found = assess(ship(changes))
    assert found.verdict in ("incomplete", "non_compliant")
    assert any(f.status == "unknown" and "1.6" in f.clause for f in found.findings)
    assert "unknown" in statuses(found, "vent.back-pressure.pilot")


def test_capacity_is_unknown_while_one_cargo_cannot_be_sized():
    found = assess(ship({"cargoes": ["ammonia", "nitrogen"], "tanks.*.marvs": "30 barg"}))
    assert statuses(found, "vent.capacity") == {"unknown"}


def test_a_tank_without_a_valve_fails():
    record = ship()
    record["tanks"].append(record["tanks"][0] | {"id": "T3"})
    failed = {(f.rule, f.subject["tank"]) for f in assess(record).open_findings if f.status == "fail"}
    assert failed == {("vent.capacity", "T3"), ("vent.valves.count", "T3")}


def test_the_highest_code_capacity_governs_two_phase_flow_but_not_rated_vapour_flow():
    alone, heavier = quantities(ship()), quantities(ship({"cargoes": ["n-butane"]}))
    found = assess(ship({"cargoes": ["propane", "n-butane"]}))
    both = next(case.quantities for case in found.cases if case.subject["cargo"] == "propane")
    raised = heavier["code_capacity_m3_s"] / alone["code_capacity_m3_s"]
    assert raised > 1
    assert both["code_capacity_m3_s"] == heavier["code_capacity_m3_s"]
    assert both["two_phase_flow_kg_s"] == pytest.approx(alone["two_phase_flow_kg_s"] * raised)
    assert both["rated_vapour_flow_kg_s"] == alone["rated_vapour_flow_kg_s"]
    assert "n-butane" in next(f.reason for f in found.findings if f.rule == "vent.capacity")


def test_highest_closing_pressure_by_hand():
    found = quantities(ship())
    assert found["highest_closing_pressure_barg"] == pytest.approx(11 * (0.98 - found["rated_inlet_loss_pct"] / 100))


def test_the_keel_date_selects_the_edition():
    def editions(changes):
        found = assess(ship(changes))
        assumed = any("stricter" in text for text in found.assumptions)
        return {f.edition for f in found.findings if f.standard == "IGC Code"}, assumed

    assert editions(OLD) == ({"before 2016"}, False)
    assert editions({"ship.keel_laid": "2016-07-01"}) == ({"2016"}, False)
    assert editions({}) == ({"2016", "before 2016"}, True)  # each is the stricter in one respect


def test_the_us_pack_runs_only_when_asked_for():
    assert not statuses(assess(ship()), "vent.us.valves")
    assert statuses(assess(ship(), packs="us"), "vent.us.valves") == {"pass"}
    assert assess(ship({"rule_packs": ["uk"]})).verdict == "invalid"


def at_one_setting(barg, capacity, **more):
    return {"marvs": f"{barg} barg", "set_pressure": f"{barg} barg", "rated_capacity": f"{capacity} m3/s", **more}


def with_settings(first, second):
    cleared = dict.fromkeys(("cargoes", "tanks.*.marvs", "valves.*.set_pressure", "valves.*.rated_capacity"))
    return ship(cleared | {"tanks.0.settings": first, "tanks.1.settings": second})


HIGH, LOW = (
    at_one_setting(11, 10.26, name="high", cargoes=["propane"]),
    at_one_setting(5, 3, name="low", cargoes=["n-butane"]),
)


def test_each_setting_is_assessed_with_its_own_cargoes_and_capacity():
    found = assess(with_settings([HIGH, LOW], [HIGH, LOW]))
    losses = {
        (f.subject["setting"], f.subject["cargo"]): f.actual for f in found.findings if f.rule == "vent.inlet-loss"
    }
    assert losses == {
        ("high", "propane"): pytest.approx(quantities(ship())["inlet_loss_pct"]),
        ("low", "n-butane"): pytest.approx(quantities(with_settings([LOW], [LOW]))["inlet_loss_pct"]),
    }
    assert {f.subject["setting"] for f in found.open_findings if f.rule == "vent.capacity"} == {"low"}


@pytest.mark.parametrize("own", [HIGH, LOW])
def test_back_pressure_is_the_worst_over_the_other_tanks_settings(own):
    def pressures(first, second):
        record = with_settings(first, second)
        record["valves"][0] |= {"type": "unbalanced", "remote_sensing": False}
        record["pipes"][20]["diameter"] = "200 mm"  # so that the neighbour's flow reaches the valve
        wanted = {"valve": "PRV-1A", "cargo": "n-butane" if own is LOW else "propane", "setting": own["name"]}
        found = next(case.quantities for case in assess(record).cases if case.subject == wanted)
        return [found[f"{which}back_pressure_pct"] for which in ("", "rated_", "closed_", "others_")]

    apart = pressures([own], [HIGH]), pressures([own], [LOW])
    assert all(one != other for one, other in zip(*apart, strict=True))
    assert pressures([HIGH, LOW], [HIGH, LOW]) == pytest.approx(list(map(max, *apart)))


def test_a_valves_own_value_comes_before_its_tanks_setting():
    record = with_settings([HIGH | {"blowdown": "7 %"}], [HIGH])
    record["valves"][0] |= {"set_pressure": "14 barg", "blowdown": "1 %"}
    assert {f.rule for f in assess(record).open_findings} == {
        "vent.set-pressure",
        "vent.blowdown.remote",
        "vent.unused.setting",
    }
    record["valves"][0]["settings"] = [{"name": "high", "set_pressure": "11 barg", "blowdown": "8 %"}]
    assert assess(record).verdict == "compliant"


def test_carbon_dioxide_that_never_falls_to_its_triple_point_in_the_pipe_is_judged():
    found = assess(ship({"cargoes": ["CO2"], "tanks.*.marvs": "19 barg", "pipes.21.diameter": "90 mm"}))
    assert statuses(found, "vent.back-pressure.pilot") == {"fail"}


def test_a_neighbours_cargo_counts_for_back_pressure_only():
    found = assess(ship({"tanks.1.cargoes": ["ammonia"]}))
    judged = {f.rule for f in found.findings if f.subject == {"valve": "PRV-1A", "cargo": "ammonia"}}
    assert "vent.back-pressure.pilot" in judged
    assert "vent.inlet-loss" not in judged


def test_a_nominal_size_gives_its_bore():
    # ASME B36.19: DN300 is 323.9 mm outside, and Sch 10S has a wall of 4.57 mm.
    by_size = quantities(ship({"pipes.20.diameter": None, "pipes.20.pipe": "DN300 Sch 10S"}))
    assert by_size == pytest.approx(quantities(ship({"pipes.20.diameter": "314.76 mm"})), rel=1e-3)


@pytest.mark.parametrize(
    ("changes", "more", "words"),
    [
        ({"pipes.20.to": "X"}, [], '"X" is a dead end'),
        ({}, [("B", "F")], '"B" has more than one pipe leaving it'),
        ({}, [("Y", "Z"), ("Z", "Y")], "is on no valve's way"),
        ({}, [("T1", "F")], "is on no valve's way"),
        ({"pipes.1": None}, [], '"PRV-1A" has no inlet pipe'),
        ({"pipes.2": None}, [], '"PRV-1A" has no outlet pipe'),
        ({"pipes.21.to": "F", "pipes.21.exit": None}, [], "closes a loop"),
        ({"pipes.0.from": "T2"}, [], 'its inlet pipe comes from "T2"'),
        ({"valves.0.tank": "T9"}, [], '"T9" is not a tank of this ship'),
        ({"valves.1.id": "PRV-1A"}, [], '"PRV-1A" is already the name'),
        ({"cargoes": ["propan"]}, [], 'did you mean "propane"'),
        ({"cargoes": ["propane", "CO2"], "tanks.*.cargoes": ["propane"]}, [], '"CO2" would not be assessed'),
        ({"cargoes": ["propanol"]}, [], "is neither a known cargo nor a cargo record"),
    ],
)
def test_a_faulty_network_or_reference_is_invalid(changes, more, words):
    record = ship(changes)
    record["pipes"] += [{"from": start, "to": end, "diameter": "100 mm", "length": "1 m"} for start, end in more]
    found = assess(record)
    assert found.verdict == "invalid"
    assert words in " ".join(found.errors)


def test_the_sample_ships_name_their_governing_cargo_and_valve():
    found = {each.id: each for each in tankcert.check(FLEET / "ships")}
    for name in ("AURORA-BAY", "BOREAL-STAR", "CALM-STRAIT"):
        assert found[name].verdict == "compliant"
        assert {"valve", "cargo"} <= found[name].to_dict()["governing"]["vent.inlet-loss"].keys()
        assert all(finding.standard and finding.edition and finding.clause for finding in found[name].findings)


def test_shares_of_the_set_pressure_by_hand():
    found = quantities(ship({"valves.0.set_pressure": "8.8 barg", "valves.1.rated_capacity": "12.825 m3/s"}))
    assert found["inlet_loss_of_set_pct"] == pytest.approx(found["inlet_loss_pct"] / 0.8)
    assert (found["blowdown_pct"], found["capacity_spread_pct"]) == pytest.approx((5.6, 25))


def test_two_fittings_count_twice():
    plain = {"pipes.0.fittings": {"square_edged_inlet": 1}, "pipes.0.extra_k": 0.4}
    twice = {"pipes.0.fittings": {"square_edged_inlet": 1, "bend_45": 2}}
    assert quantities(ship(twice)) == pytest.approx(quantities(ship(plain)))


def test_a_pipe_cut_in_two_is_one_section():
    record = ship({"pipes.2.to": "cut", "pipes.2.length": "16 mm"})
    record["pipes"].append(record["pipes"][2] | {"from": "cut", "to": "L1A", "length": "200 mm"})
    assert quantities(record) == pytest.approx(quantities(ship()), rel=1e-9)


@pytest.mark.parametrize("field", ["orifice_area", "kw", "rated_capacity"])
def test_one_valve_without_its_data_leaves_the_whole_mast_unknown(field):
    assert statuses(assess(ship({f"valves.0.{field}": None})), "vent.back-pressure.pilot") == {"unknown"}


def test_the_least_surface_is_that_of_a_sphere():
    found = quantities(ship({"tanks.0.volume": "523.6 m3"}))  # 10 m across
    assert found["least_surface_area_m2"] == pytest.approx(314.16, rel=1e-4)
