"""What import guesses stays with the record as a doubt, until someone confirms it."""

from pathlib import Path

import pytest
import yaml

import tankcert
from samples import DATA, changed, tank, write
from tankcert.api.importing import import_list, propose_mapping
from tankcert.records.fingerprint import canonical_form

GALLONS = (DATA / "faults" / "gallons-without-a-unit.csv").read_text()
MAPPING = Path("fleet.mapping.yaml")


def imported(text=GALLONS, out="fleet.yaml"):
    Path("own.csv").write_text(text, encoding="utf-8")
    return import_list("own.csv", out)


def guessed(*paths):
    """The fields in doubt, for each tank."""
    return {
        each.id: [finding.field for finding in each.open_findings if finding.rule == "record.guess"]
        for each in tankcert.check(list(paths))
    }


def amend_first(changes):
    first, *others = yaml.safe_load_all(Path("fleet.yaml").read_text(encoding="utf-8"))
    write(Path("fleet.yaml"), changed(first, changes(first) if callable(changes) else changes), *others)


@pytest.mark.parametrize("out", ["fleet.xlsx", "fleet.yaml", "fleet.json", "fleet"])
def test_a_guessed_unit_puts_no_tank_out_of_scope_however_the_records_travel(out):
    assert imported(out=out).guessed == {"Capacity": 4}
    tankcert.convert(out, "copy.xlsx")
    for paths in ([out], ["copy.xlsx"], [MAPPING], [MAPPING, out]):
        assert [each.verdict for each in tankcert.check(paths)] == ["needs_review"] * 2 + ["incomplete"] * 2
        assert list(guessed(*paths).values()) == [["capacity"]] * 4
    assert "out_of_scope" not in tankcert.scan(MAPPING, "report", jobs=1).run.counts
    again = imported(out=out)
    assert (again.updates, again.conflicts, again.guessed) == ([], [], {"Capacity": 4})


@pytest.mark.parametrize(
    ("headings", "cells", "fields"),
    [
        ("Gas,Volume (L),MAWP (bar)", "LIN,6000,44", []),
        ("Gas,Volume (L),Design pressure (bar)", "LIN,6000,44", ["mawp"]),
        ("Gas,Volume (L),MAWP bar (psi)", "LIN,6000,640", ["mawp"]),
        ("Gas,Volume (L),MAWP psi / bar", "LIN,6000,44", ["mawp"]),
        ("Gas,Volume (L),MAWP", "LIN,6000,4400", ["mawp"]),
        ("Gas,Volume (L),MAWP (bar),Test pressure", "LIN,6000,44,66", ["test_pressure"]),
        ("Gas,Nominal capacity (L),MAWP (bar)", "LIN,900,44", ["capacity"]),
        ("Backup,Volume (L),MAWP (bar)", "CO2,6000,44", ["product"]),
        ("Gas,Volume (L),MAWP (bar),Disk size", "LIN,6000,44,1", ["relief_line.rupture_disk.size"]),
        ("Gas,Volume (L),MAWP (bar),Relief pipe size", "LIN,6000,44,25", ["relief_line.segments[1].size"]),
        ("Gas,Volume (L),MAWP (bar),Relief pipe size DN (mm)", "LIN,6000,44,25", []),
    ],
)
def test_each_kind_of_guess_is_a_doubt_that_is_never_called_safe(headings, cells, fields):
    imported(f"Tag,{headings}\nT1,{cells}\n", "fleet.xlsx")
    assert guessed("fleet.xlsx") == {"T1": fields}
    (row,) = tankcert.triage("fleet.xlsx", refill_basis="worksheets").tanks
    assert row.verdict != "out_of_scope"
    assert (row.estimate.outlook in ("likely_safe", "cannot_exceed")) == (not fields)


def test_two_columns_that_disagree_in_one_row_leave_only_that_figure_unknown():
    text = "Tag,Gas,Volume (L),MAWP (bar),MAWP (psi)\nA,LIN,6000,17.2,250\nB,LIN,6000,17.2,250\nC,LIN,6000,37,{}\n"
    assert imported(text.format(537), "same.yaml").guessed == {}
    done = imported(text.format(250), "other.yaml")
    assert (done.guessed, [cell["cell"] for cell in done.unknown_cells]) == ({}, ["D4"])


def test_a_cell_with_its_own_unit_is_no_guess():
    imported(GALLONS.replace("525", "525 gal"))
    assert guessed("fleet.yaml")["C1"] == []


@pytest.mark.parametrize(
    ("old", "new", "verdict"),
    [(", guessed: {unit: L}", "", "out_of_scope"), ("capacity, unit: L", "capacity, unit: gal", "incomplete")],
)
@pytest.mark.parametrize("has_memory", [True, False])
def test_the_mapping_confirms_or_corrects_a_guess(old, new, verdict, has_memory):
    imported()
    MAPPING.write_text(MAPPING.read_text().replace(old, new))
    if not has_memory:
        Path(".fleet.yaml.imported").unlink()
    if has_memory or verdict == "out_of_scope":
        assert not any(guessed(MAPPING, "fleet.yaml").values())
        assert imported().guessed == {}
        assert tankcert.check("fleet.yaml")[0].verdict == verdict
    else:  # the old figure is kept as a conflict, so it is still a guess
        assert imported().guessed == {"Capacity": 4}


@pytest.mark.parametrize(
    "changes",
    [
        {"capacity": "525 gal"},
        {"sources.0.source": "data plate"},
        lambda record: {"sources": [*record["sources"], {"field": "capacity", "source": "drawing"}]},
    ],
)
def test_a_correction_or_a_source_settles_one_tank_for_good(changes):
    imported()
    amend_first(changes)
    assert imported().conflicts == []
    for paths in (["fleet.yaml"], [MAPPING, "fleet.yaml"]):
        assert list(guessed(*paths).values()) == [[], *[["capacity"]] * 3]
        assert tankcert.check(paths)[0].doubts == []


@pytest.mark.parametrize("changes", [{"capacity": "0.525 m3"}, {"sources": None}])
def test_a_guess_is_not_settled_by_another_spelling_or_by_deleting_its_row(changes):
    imported()
    amend_first(changes)
    imported()
    assert guessed("fleet.yaml")["C1"] == ["capacity"]


def test_a_figure_that_changes_in_the_list_is_a_new_guess():
    imported()
    amend_first({"sources.0.source": "data plate"})
    Path("own.csv").write_text(GALLONS.replace("525", "600"))
    assert guessed(MAPPING, "fleet.yaml")["C1"] == ["capacity"]


@pytest.mark.parametrize(("answer", "verdict"), [("525 L", "out_of_scope"), ("525 gal", "incomplete")])
def test_a_surveys_answer_settles_a_guess(answer, verdict):
    imported()
    answers = [{"field": "capacity", "answer": answer, "source": "data plate"}]
    write(Path("answers.yaml"), {"kind": "survey", "id": "C1", "answers": answers})
    found = tankcert.check(["fleet.yaml", "answers.yaml"])[0]
    assert (found.verdict, found.doubts) == (verdict, [])


def test_a_proposal_that_is_sent_back_as_it_came_confirms_nothing():
    Path("own.csv").write_text(GALLONS)
    proposal = propose_mapping("own.csv")
    assert [column["guessed"] for column in proposal["columns"]] == [[], [], ["unit"], []]
    assert import_list("own.csv", "fleet.yaml", edited=proposal["mapping"]).guessed == {"Capacity": 4}


def test_only_an_open_guess_enters_the_fingerprint_and_bars_a_pass():
    def with_guess(value):
        return tank({"sources": [{"field": "mawp", "source": "guessed meaning", "value": value}]})

    assert canonical_form(with_guess("99 barg")) == canonical_form(tank()) != canonical_form(with_guess(tank()["mawp"]))
    assert tankcert.check_records([with_guess(tank()["mawp"])])[0].verdict == "needs_review"
