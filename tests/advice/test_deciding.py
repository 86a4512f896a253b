"""The deciding figures. Each limit is proved by a what-if on either side of it."""

from pathlib import Path

import pytest

import tankcert
from samples import FLEET, bare_tank, load, pump, ship, tank, write
from tankcert.api.surveying import survey

pytestmark = pytest.mark.slow


def verdict_with(file, field, value):
    (tried,) = tankcert.what_if(file, f"{field}={value}")
    return tried.after.verdict


def just_beyond(figure):
    number, _, unit = figure["fails_beyond"].partition(" ")
    step = 1 if ".fittings." in figure["field"] else 0.004 * (float(number) + 273.15 * (unit == "degC"))
    return f"{float(number) + (step if figure['direction'] == 'above' else -step):.6g} {unit}".strip()


def on_a_model():
    own = {"kind": "cryogenic-tank", "id": "T", "model": "M"}
    return [own, tank({"kind": "model", "id": "M"})]


@pytest.mark.parametrize(
    ("records", "most"),
    [(on_a_model(), 30), ([ship()], 6), ([ship({"cargoes": ["propane", "NH3", "propylene", "butane"]})], 3)],
    ids=["a tank on a model", "a ship", "a ship with several cargoes"],
)
def test_the_verdict_turns_at_each_limit(run, records, most):
    file = write(Path("a.yaml"), *records)
    (asset,) = run("survey", file, "--format", "json", "--most", most).json["assets"]
    figures = asset["figures"]
    assert len(figures) >= min(most, 8)
    assert [each["room_pct"] for each in figures] == sorted(each["room_pct"] for each in figures)
    for figure in figures:
        assert verdict_with(file, figure["field"], figure["value"]) == asset["verdict"]
        assert verdict_with(file, figure["field"], figure["fails_beyond"]) == asset["verdict"]
        assert verdict_with(file, figure["field"], just_beyond(figure)) == figure["becomes"] != asset["verdict"]


def test_a_short_list_is_the_head_of_a_long_one():
    file = write(Path("a.yaml"), tank())
    assert survey(file, most=3)[0].figures == survey(file, most=30)[0].figures[:3]


def test_a_failing_tank_is_told_where_it_would_pass(run):
    file = write(Path("a.yaml"), tank({"fill_line.orifice": "0.6 in"}))
    (asset,) = run("survey", file, "--format", "json").json["assets"]
    (orifice,) = (each for each in asset["figures"] if each["field"] == "fill_line.orifice")
    assert verdict_with(file, "fill_line.orifice", orifice["fails_beyond"]) == "compliant"
    assert verdict_with(file, "fill_line.orifice", just_beyond(orifice)) == "non_compliant"
    assert f"Orifice: 0.6 in; would not fail at {orifice['fails_beyond']} or less" in run("survey", file).text


def test_an_incomplete_tank_is_told_what_to_measure(run):
    done = run("survey", write(Path("a.yaml"), bare_tank({"relief_line": None})), "--format", "json")
    (asset,) = done.json["assets"]
    assert (done.status, asset["figures"]) == (1, [])
    assert "Relief segments" in " ".join(asset["to_measure"])


def test_a_pumps_figures_come_with_its_sources_and_apart_from_those_that_set_takes():
    sources = [{"field": "curves", "source": "maker's sheet", "reference": "C-1"}]
    (found,) = survey(write(Path("a.yaml"), tank({"pumps": ["P1"]}), pump(rises=(24, 22, 15), sources=sources)))
    rise = next(each for each in found.figures if each.field.endswith(".rise"))
    assert (rise.record, rise.source_text) == ("pump P1", "maker's sheet, C-1")
    assert rise.to_dict() in found.to_dict()["named_figures"]
    assert rise.to_dict() not in found.to_dict()["figures"]


def test_a_source_for_a_pipe_size_counts_for_its_bore():
    record = load(FLEET / "tanks" / "harbour-hospital.yaml") | {"pumps": ["typical"]}
    record["sources"] = [{"field": "relief_line.segments[2].pipe", "source": "drawing"}]
    (found,) = survey(write(Path("a.yaml"), record))
    assert [each.field for each in found.figures if each.source] == ["relief_line.segments[2].diameter"]


def test_a_bore_is_not_missed_though_its_slope_makes_it_look_far():
    paths = [FLEET / "tanks" / "harbour-hospital.yaml", FLEET / "tanks" / "pumps.yaml"]
    assert survey(paths, most=4)[0].figures[3].field == "relief_line.segments[2].diameter"


def test_forms_are_written_beside_clean_json(run):
    done = run("survey", write(Path("a.yaml"), tank()), "--format", "json", "--out", "forms")
    assert done.json["assets"][0]["figures"][0]["field"] == "fill_line.orifice"
    assert "1 form in forms" in done.err
    assert Path("forms/answers.xlsx").is_file()
