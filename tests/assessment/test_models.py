"""What an asset takes from its model, and what it must not."""

import pytest

import tankcert
from samples import DATA, assess, changed, leaves, numbers, ship, tank
from tankcert.assessment.evaluation import assess_again
from tankcert.assessment.options import Options

FAULTS = DATA / "faults"
KR = "relief_line.rupture_disk.kr"
STATED = {
    "height": "5 m",
    "design_product": "oxygen",
    "relief_line.rupture_disk.kr": 3.4,
    "relief_line.rupture_disk.burst_pressure": "8 barg",
    "relief_line.friction_factor": 0.02,
    "relief_line.internal": {"pipe_diameter": "3/4 in Sch 40S", "pipe_length": "9 m"},
    "fill_line.flow_share": "40 %",
}


def over_model(model, changes):
    own = changed({"kind": "cryogenic-tank", "id": "T", "model": "M"}, changes)
    return assess(own, model | {"kind": "model", "id": "M"})


def by_id(name):
    return {each.id: each for each in tankcert.check(FAULTS / name)}


def test_unknown_does_not_trade_the_models_narrow_pipe_for_the_default():
    found = by_id("unknown-over-model.yaml")
    assert found["SAYS-UNKNOWN"].verdict == "non_compliant"
    assert found["SAYS-UNKNOWN"].cases[0].quantities["peak_pressure_barg"] == pytest.approx(20.2, abs=0.05)


def test_no_pass_rests_on_a_models_figure_that_the_tank_calls_unknown():
    model = tank({"test_pressure": "160 psig"})
    assert over_model(model, {}).verdict == "compliant"
    assert over_model(model, {"test_pressure": "unknown"}).verdict == "non_compliant"


def test_of_two_unknown_figures_each_takes_the_less_favourable_value():
    model = tank({KR: 0.6, "relief_line.internal.pipe_diameter": "1/2 in Sch 40S"})
    found = over_model(model, {KR: "unknown", "relief_line.internal.pipe_diameter": "unknown"})
    assert found.verdict == "non_compliant"
    assert numbers(found) == numbers(assess(changed(model, {KR: None})))
    assert any("The model's figure is used" in warning for warning in found.warnings)


def test_unknown_does_not_keep_the_higher_limit_of_a_models_cooled_cargo():
    model = ship({"temperature_control": True, "highest_cargo_temperature": "10 degC"})
    own = {"kind": "vent-system", "id": "S", "model": "M", "highest_cargo_temperature": "unknown"}
    found = assess_again([own, model | {"kind": "model", "id": "M"}], "a.yaml", Options(), ())
    assert found.asset.data["highest_cargo_temperature"] == "unknown"


def test_unknown_in_any_field_is_no_better_than_the_models_figure_or_than_no_model():
    model = tank(STATED)
    plain, outcomes = over_model(model, {}), set()
    for path, _ in leaves(model):
        if path not in ("kind", "id") and not any(step.isdigit() for step in path.split(".")):
            found = over_model(model, {path: "unknown"})
            alone = assess(changed(model, {path: "unknown"}))
            assert found.verdict.exit_status or not (plain.verdict.exit_status or alone.verdict.exit_status), path
            outcomes.add(found.verdict)
    assert outcomes >= {plain.verdict, "incomplete"}


def test_unknown_for_an_alternative_does_not_trade_the_models_figure_for_a_pass():
    model = tank({"relief_line.friction_factor": 0.09})
    assert over_model(model, {"relief_line.roughness": "unknown"}).verdict == "non_compliant"


def test_the_models_orifice_earns_nothing_where_the_tank_says_unknown():
    assert over_model(tank(), {}).verdict == "compliant"
    assert over_model(tank(), {"fill_line.orifice": "unknown"}).verdict == "incomplete"


def test_a_part_of_another_size_loses_the_models_bore_or_cv():
    found = by_id("disk-size-over-model.yaml")
    assert {name: each.verdict for name, each in found.items()} == {
        "HALF-INCH-DISK": "incomplete",
        "HALF-INCH-DISK-TRUE": "non_compliant",
        "SMALL-DIVERTER": "incomplete",
    }
    assert "Diverter valve Cv is not taken from the model M" in found["SMALL-DIVERTER"].warnings[0]
    assert found["HALF-INCH-DISK-TRUE"].warnings == []


@pytest.mark.parametrize(
    ("part", "of_model", "own", "is_kept"),
    [
        ("relief_line.diverter_valve", {"size": "1 in", "cv": 18.5}, {"size": "DN25"}, True),
        ("relief_line.diverter_valve", {"size": "1 in", "kv": 16}, {"size": "3/4 in"}, False),
        ("relief_line.diverter_valve", {"cv": 18.5}, {"size": "3/4 in"}, False),
        ("relief_line.rupture_disk", {"diameter": "19 mm"}, {"size": "3/4 in"}, True),
        ("relief_line.rupture_disk", {"diameter": "19 mm"}, {"size": "1 in"}, True),
        ("relief_line.rupture_disk", {"net_flow_area": "500 mm2"}, {"size": "3/4 in"}, False),
        ("relief_line.rupture_disk", {"size": "1 in", "diameter": "19 mm"}, {"size": "3/4 in"}, False),
        (
            "relief_line.rupture_disk",
            {"size": "1 in", "diameter": "24 mm", "kr": 0.7},
            {"size": "1/2 in", "diameter": "14 mm"},
            False,
        ),
        ("relief_line.rupture_disk", {"diameter": "24 mm", "kr": 0.7}, {"diameter": "14 mm"}, False),
        ("relief_line.rupture_disk", {"diameter": "24 mm", "kr": 0.7}, {"diameter": "23 mm"}, True),
        ("relief_line.rupture_disk", {"diameter": "24 mm", "kr": 3.4}, {"diameter": "14 mm"}, True),
        ("fill_line.check_valve", {"size": "1 in", "cv": 12}, {"size": "2 in"}, False),
    ],
)
def test_the_result_is_that_of_the_record_written_out(part, of_model, own, is_kept):
    found = over_model(tank({part: of_model}), {part: own})
    written_out = assess(tank({part: of_model | own if is_kept else own}))
    assert (found.verdict, numbers(found)) == (written_out.verdict, numbers(written_out))


def test_a_size_that_the_survey_finds_counts_as_the_tanks_own():
    model = tank({"relief_line.diverter_valve": {"cv": 18.5}}) | {"kind": "model", "id": "M"}
    answer = {"field": "relief_line.diverter_valve.size", "answer": "3/4 in", "source": "survey"}
    survey = {"kind": "survey", "id": "T", "answers": [answer]}
    assert assess({"kind": "cryogenic-tank", "id": "T", "model": "M"}, model, survey).verdict == "incomplete"


def test_a_disk_with_the_bore_of_the_next_size_is_in_doubt():
    found = assess(tank({"relief_line.rupture_disk": {"size": "1/2 in", "diameter": "19 mm"}}))
    assert [each.rule for each in found.doubts] == ["refill.slip.nominal-size"]
