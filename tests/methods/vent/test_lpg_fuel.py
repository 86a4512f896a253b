"""The cap on MARVS for natural gas, LPG as fuel, and the fuels for which no rules are known."""

import pytest

import tankcert
from samples import FLEET, ROOT, assess, changed, load, statuses, write
from tankcert.assessment.evaluation import assess_all, inventory_of
from tankcert.assessment.options import Options
from tankcert.common.steps import Step

REVIEW = "lpg-fuel.guidelines"


def ferry(changes=()):
    return changed(load(FLEET / "ships" / "heron-point.yaml"), dict(changes))


def analysis(**percent):
    components = [{"name": name, "fraction": f"{share} %"} for name, share in percent.items()]
    return {"kind": "cargo", "id": "bunker", "source": "Invented", "fractions_by": "mole", "components": components}


def open_rules(found):
    return {finding.rule for finding in found.open_findings}


def with_settings(*settings):
    rows = [{"name": name, "marvs": marvs, "set_pressure": marvs, "cargoes": [fuel]} for name, marvs, fuel in settings]
    rows = [row | {"rated_capacity": "1.5 m3/s"} for row in rows]
    left_out = dict.fromkeys(("tanks.0.marvs", "valves.*.set_pressure", "valves.*.rated_capacity", "cargoes"))
    return ferry(left_out | {"tanks.0.settings": rows})


@pytest.mark.parametrize("fuel", ["propane", "butane"])
def test_lpg_has_no_cap_and_is_at_best_a_review(fuel):
    found = assess(ferry({"cargoes": [fuel]}))
    assert (found.verdict, open_rules(found)) == ("needs_review", {REVIEW})
    assert "text was not seen" in found.open_findings[0].reason


def test_the_rules_of_the_pack_that_it_builds_on_apply():
    assert open_rules(assess(ferry({"tanks.0.filling_limit": "98.5 %"}))) == {REVIEW, "igf.filling-limit"}


def test_the_engine_does_not_name_the_pack():
    assert [file for file in (ROOT / "engine").rglob("*.py") if "lpg-fuel" in file.read_text(encoding="utf-8")] == []


def test_lpg_under_the_pack_for_natural_gas_is_led_to_its_own():
    found = assess(ferry({"rule_packs": ["igf"]}))
    assert (found.verdict, open_rules(found)) == ("incomplete", {"igf.scope.fuel"})
    assert "Write lpg-fuel" in found.open_findings[0].reason


@pytest.mark.parametrize(("packs", "expected"), [(["igf"], {REVIEW}), (None, {REVIEW, "igf.scope.stated"})])
def test_the_command_line_adds_the_pack_only_to_stated_fuel_tanks(packs, expected):
    assert open_rules(assess(ferry({"rule_packs": packs}), packs="lpg-fuel")) == expected


@pytest.mark.parametrize("pack", ["igf", "lpg-fuel"])
@pytest.mark.parametrize("fuel", ["ammonia", "hydrogen", "methanol"])
def test_any_other_fuel_is_incomplete_and_says_why(pack, fuel):
    found = assess(ferry({"rule_packs": [pack], "cargoes": [fuel]}))
    (finding,) = (each for each in found.open_findings if each.rule == f"{pack}.scope.fuel")
    assert (found.verdict, "No rules for any other fuel" in finding.reason) == ("incomplete", True)


@pytest.mark.parametrize(("other", "verdict"), [("ethane", "needs_review"), ("dimethyl ether", "incomplete")])
def test_an_analysis_is_lpg_only_if_it_is_no_blend_with_another_fuel(other, verdict):
    records = [ferry({"cargoes": ["bunker"]}), analysis(propane=95, **{other: 5})]
    (result,) = assess_all(inventory_of(records), Options())
    assert (result.assessment.verdict, "lpg-fuel.scope.fuel" in open_rules(result.assessment)) == (verdict, False)


@pytest.mark.parametrize(("marvs", "status"), [("1.0 MPag", "pass"), ("10.1 barg", "fail")])
def test_the_cap_on_marvs_for_natural_gas(marvs, status):
    changes = {"rule_packs": ["igf"], "cargoes": ["methane"], "tanks.0.marvs": marvs, "valves.*.set_pressure": marvs}
    assert statuses(assess(ferry(changes)), "igf.marvs") == {status}


def test_a_tank_for_both_fuels_keeps_the_cap_at_every_setting():
    found = assess(with_settings(("low", "9 barg", "methane"), ("high", "18 barg", "propane")))
    by_setting = {each.subject["setting"]: each.status for each in found.findings if each.rule == "igf.marvs"}
    assert by_setting == {"low": "pass", "high": "fail"}


def test_the_working_of_a_fuel_ship_has_the_derived_steps_of_a_cargo_ship():
    def equations(record):
        (result,) = assess_all(inventory_of([record]), Options())
        return [part.equation for passage in result.working() for part in passage.parts if isinstance(part, Step)]

    assert equations(ferry()) == equations(ferry({"rule_packs": None}))


def test_a_users_pack_cannot_build_on_another(tmp_path):
    own = {"format": 1, "id": "own", "title": "Ours", "applies_to": "vent-system", "standard": "Ours", "edition": "1"}
    with pytest.raises(tankcert.TankcertError, match="shipped packs only"):
        assess(ferry(), rules=write(tmp_path / "own.yaml", own | {"builds_on": ["igf"]}))
