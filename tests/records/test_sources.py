"""Where a record says that its figures came from."""

import pytest

import tankcert
from samples import assess, changed, evaluated, pump, ship, tank, write
from tankcert.records.sources import source_of


def source(field, kind="survey", **more):
    return {"field": field, "source": kind, **more}


def doubts(*records):
    return [(doubt.rule, doubt.field) for doubt in assess(*records).doubts]


def test_only_an_estimate_changes_the_verdict_and_the_fingerprint():
    plain = evaluated(tank())
    surveyed = evaluated(tank({"sources": [source("relief_line", reference="R-7", date="2026-03-02")]}))
    estimated = evaluated(tank({"sources": [source("fill_line.orifice", "estimate")]}))
    assert (surveyed.assessment.verdict, surveyed.fingerprints) == ("compliant", plain.fingerprints)
    assert estimated.assessment.verdict == "needs_review"
    assert [(d.rule, d.field) for d in estimated.assessment.doubts] == [("record.estimate", "fill_line.orifice")]
    assert estimated.fingerprints["inputs"] != plain.fingerprints["inputs"]


@pytest.mark.parametrize("field", ["fill_line.orifce", "relief_line.segments[9].length", "viscosity", "mawp.x", "a b"])
def test_a_source_that_names_nothing_is_a_doubt(field):
    assert doubts(tank({"sources": [source(field)]})) == [("record.stray-source", "sources[1].field")]


def test_an_estimate_of_a_scope_fact_keeps_the_tank_in_review():
    small = tank({"capacity": "500 L", "sources": [source("capacity", "estimate")]})
    assert assess(small).verdict == "needs_review"


def test_an_estimate_on_a_pump_counts_for_the_tank():
    estimated = pump(sources=[source("curves", "estimate")])
    assert ("record.estimate", "pump P1, curves") in doubts(tank({"pumps": ["P1"]}), estimated)


def test_the_sources_of_a_model_stay_with_the_figures_that_the_tank_keeps():
    model = tank({"kind": "model", "id": "M", "sources": [source("fill_line", "drawing"), source("mawp", "estimate")]})
    own = {"kind": "cryogenic-tank", "id": "T", "model": "M", "sources": [source("capacity", "data plate")]}
    assert doubts(own, model) == [("record.estimate", "mawp")]
    result = evaluated(changed(own, {"mawp": model["mawp"], "fill_line.orifice": "0.44 in"}), model)
    assert result.assessment.verdict == "compliant"
    paths = [("capacity",), ("fill_line", "segments", 0, "length"), ("fill_line", "orifice")]
    assert [str(source_of(result.asset.data, path)) for path in paths] == ["data plate", "drawing", "None"]


def test_a_model_cannot_vouch_for_a_figure_that_only_the_tank_gives():
    model = {"kind": "model", "id": "M", "product": "oxygen", "sources": [source("fill_line.orifice")]}
    assert doubts(tank({"model": "M"}), model) == [("record.stray-source", "sources[1].field")]


@pytest.mark.parametrize("out", ["fleet.xlsx", "tables"])
def test_sources_pass_through_tables(tmp_path, out):
    dated = source("mawp", "maker's sheet", reference="0042", date="2026-03-02")
    records = [
        tank({"sources": [dated]}),
        tank({"kind": "model", "id": "M", "sources": [source("relief_line", "drawing")]}),
        pump(sources=[source("curves.oxygen")]),
        ship({"sources": [source("valves.kd", "estimate")]}),
    ]
    tankcert.convert(write(tmp_path / "in.yaml", *records), tmp_path / out)
    assert sorted(each.verdict for each in tankcert.check(tmp_path / out)) == ["compliant", "needs_review"]
