"""Figures that were swapped or misplaced earn no pass; and they are notes where they cannot matter."""

import pytest

from samples import assess, bare_tank, changed, pump, ship, tank

CLOSING = "fill_line.shutoff_device.closing_pressure"
CURVE = [(50, 28), (100, 27), (150, 25), (200, 22.5), (400, 19), (600, 15)]


def doubts(assessment):
    return {doubt.rule for doubt in assessment.doubts}


def test_the_mawp_swapped_with_the_closing_pressure():
    true = bare_tank({"mawp": "125 psig", "test_pressure": None, "fill_line.shutoff_device.automatic": True})
    assert assess(changed(true, {CLOSING: "155 psig"})).verdict == "non_compliant"
    swapped = changed(true, {"mawp": "155 psig", CLOSING: "125 psig"})
    assert doubts(assess(swapped)) == {"refill.slip.closing-pressure.low"}
    assert assess(changed(swapped, {"test_pressure": "250 psig"})).verdict == "compliant"


def with_orifices(record, *others):
    return [assess(changed(record, {"fill_line.orifice": f"{size / 200} in"}), *others) for size in range(70, 125)]


def pump_with(points):
    return pump(curves={"oxygen": [{"flow": flow, "rise": rise} for flow, rise in points]})


@pytest.mark.parametrize(
    ("slipped", "rule"),
    [
        ({3: ("200 L/min", "19 bar"), 4: ("400 L/min", "22.5 bar")}, "refill.slip.curve.dip"),
        ({3: ("200 m3/s", "22.5 bar")}, "record.unusual"),
        ({3: ("22.5 L/min", "200 bar")}, "record.unusual"),
    ],
)
def test_a_misplaced_point_of_a_pump_curve_never_turns_a_failure_into_a_pass(slipped, rule):
    points = dict(enumerate((f"{flow} L/min", f"{rise} bar") for flow, rise in CURVE))
    points[3], points[4] = ("200 L/min", "24.5 bar"), ("400 L/min", "19 bar")
    record = tank({"pumps": ["P1"]})
    truths, found = (with_orifices(record, pump_with(each.values())) for each in (points, points | slipped))
    hidden = [each for true, each in zip(truths, found, strict=True) if true.verdict == "non_compliant" != each.verdict]
    assert hidden
    assert all(rule in doubts(each) for each in hidden)


@pytest.mark.parametrize(
    ("mawp", "orifice", "verdict"),
    [
        ("10 barg", "0.35 in", "compliant"),
        ("14 barg", "0.5 in", "compliant"),
        ("10 barg", None, "needs_review"),  # The typical pump would be too strong.
        ("20 barg", "0.5 in", "needs_review"),  # It may be a tank for 20 psig.
    ],
)
def test_a_pump_that_cannot_fill_the_tank_is_a_doubt_only_if_a_named_slip_would_matter(mawp, orifice, verdict):
    record = tank({"mawp": mawp, "test_pressure": None, "pumps": ["P1"], "fill_line.orifice": orifice})
    found = assess(record, pump(rises=(6, 5.8, 5.4), supply_pressure="1 barg"))
    assert (found.verdict, doubts(found)) == (verdict, {"refill.slip.pumps"} if verdict == "needs_review" else set())


def test_a_low_water_coefficient_is_a_note_if_a_higher_one_changes_nothing():
    roomy = {"cargoes": ["ammonia"], "valves.*.blowdown": "8 %"}
    found = assess(ship(roomy | {"valves.0.kd": 0.9, "valves.0.kw": 0.45}))
    assert found.verdict == "compliant"
    assert any("against a Kd of 0.9" in note for note in found.notes)
