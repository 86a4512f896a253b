"""The inerting flow against the valves' capacity (IGC Code 8.4.1.1)."""

from pathlib import Path

import pytest

from samples import FLEET, assess, changed, load, write

RULE = "vent.capacity.inerting"


def ferry(flow, changes=()):
    """Its two valves pass 5.6 m³/s, which is 20160 m³/h."""
    return changed(load(FLEET / "ships" / "heron-point.yaml"), {"inerting_flow": flow, **dict(changes)})


@pytest.mark.parametrize(
    ("flow", "m3_s"),
    [
        ("3600 Nm3/h of nitrogen", 1),
        ("3600 Nm³/hr N2", 1),
        ("3600 m3/h inert gas", 1),
        ("3600 Sm3/h air", 273.15 / 288.15),
        # By hand: choked mass flow goes with the root of the molar mass, and air weighs 1.293 kg/m³.
        ("3600 kg/h nitrogen", (28.96 / 28.013) ** 0.5 / 1.293),
    ],
)
def test_the_flow_is_read_as_makers_give_it(flow, m3_s):
    (finding,) = (each for each in assess(ferry(flow)).findings if each.rule == RULE)
    assert (finding.status, finding.limit) == ("pass", pytest.approx(m3_s))


@pytest.mark.parametrize("flow", ["300 m3/h at 7 bar", "300 m3/h (actual)", "3 m3/h liquid nitrogen"])
def test_a_volume_that_holds_more_gas_than_a_normal_one_is_refused(flow):
    found = assess(ferry(flow))
    assert (found.verdict, "Nm3/h" in found.errors[0]) == ("invalid", True)


def test_every_setting_must_pass_the_flow():
    settings = [
        {"name": name, "marvs": marvs, "set_pressure": marvs, "rated_capacity": capacity}
        for name, marvs, capacity in (("low", "9 barg", "1.5 m3/s"), ("high", "18 barg", "2.8 m3/s"))
    ]
    left_out = dict.fromkeys(("tanks.0.marvs", "valves.*.set_pressure", "valves.*.rated_capacity"))
    found = assess(ferry("4 m3/s", left_out | {"tanks.0.settings": settings}))
    by_setting = {each.subject["setting"]: each.status for each in found.findings if each.rule == RULE}
    assert by_setting == {"low": "fail", "high": "pass"}


@pytest.mark.parametrize(("flow", "words"), [("none", "No inerting system"), ("2000 m3/h", "must be converted")])
def test_what_a_pass_rests_on_is_a_condition(flow, words):
    assert words in " ".join(assess(ferry(flow)).conditions)
    assert words not in " ".join(assess(ferry("300 m3/h")).conditions)


def test_too_much_flow_is_explained_and_gets_a_remedy(run):
    changes = {"rule_packs": None, "ship.length": "85 m", "pipes.4.exit.distance_to_air_intakes": "25 m"}
    path = write(Path("ship.yaml"), ferry("7 m3/s", changes))
    assert "100 × 7 / 5.6" in run("explain", path).text
    assert "Limit the flow of the inerting system to 20160 Nm3/h" in run("advise", path).text
