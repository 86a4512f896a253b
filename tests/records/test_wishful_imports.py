"""Ways in which a register, a later import or a survey's answer could make a tank look better than it is."""

from pathlib import Path

import pytest
import yaml

import tankcert
from samples import pump, tank, workbook_of, write
from tankcert.api.importing import import_list
from tankcert.common.errors import TankcertError

HEAD = ["Tag", "Gas", "Volume (L)", "MAWP bar"]
MAPPING = "fleet.mapping.yaml"


def workbook(hidden="", **sheets):
    book = workbook_of(sheets)
    for letter in hidden:
        book.worksheets[-1].column_dimensions[letter].hidden = True
    book.save("own.xlsx")


def imported(*rows, hidden=""):
    workbook(hidden, North=rows)
    import_list("own.xlsx", "fleet.yaml")
    return next(yaml.safe_load_all(Path("fleet.yaml").read_text(encoding="utf-8")))


def nightly(*more):
    return tankcert.check([MAPPING, *more])


def doubts(assessment):
    return " ".join(finding.message for finding in assessment.open_findings if finding.doubt)


@pytest.mark.parametrize(
    ("group", "column", "is_taken"),
    [
        ("Data plate", "Test pressure (bar)", True),
        ("Absolute pressures", "Test pressure (bar)", False),
        ("Pressures (bara)", "Test pressure (bar)", False),
        ("Proposed", "Orifice bore (mm)", False),
        ("Required", "Disk net diameter (mm)", False),
    ],
)
def test_a_group_can_change_what_a_column_means(group, column, is_taken):
    head = ["Tag", "Gas", "Volume", "MAWP"]
    found = imported([*head, group], ["", "", "L", "bar", column], ["T1", "LIN", 6000, 17, 23])
    assert found["mawp"] == "17 bar"
    assert ("23 " in str(found)) == is_taken


def test_a_group_in_a_header_of_two_rows_is_heeded_though_it_adds_no_field():
    found = imported(
        ["Tank", "", "Data plate", "", "Proposed"], [*HEAD, "Orifice bore (mm)"], ["T1", "LIN", 6000, 17, 9]
    )
    assert (found["mawp"], found["fill_line"]["orifice"]) == ("17 bar", "unknown")


def test_a_hidden_column_is_not_taken_unasked():
    assert imported(HEAD, ["T1", "LIN", 6000, 17], hidden="D")["mawp"] == "unknown"


@pytest.mark.parametrize(("unit", "capacity"), [("litres", "6000 L"), ("gal", "unknown")])
def test_a_header_does_not_overrule_a_column_of_units(unit, capacity):
    assert imported([*HEAD[:3], "Unit", HEAD[3]], ["T1", "LIN", 6000, unit, 17])["capacity"] == capacity


@pytest.mark.parametrize(("fitted", "orifice"), [("Y", "9 mm"), ("TBC", "unknown"), ("on order", "unknown")])
def test_a_bore_earns_nothing_while_the_orifice_may_not_be_fitted(fitted, orifice):
    found = imported([*HEAD, "Orifice fitted", "Orifice bore (mm)"], ["T1", "LIN", 6000, 17, fitted, 9])
    assert found["fill_line"]["orifice"] == orifice


@pytest.mark.parametrize(
    ("second", "row"),
    [(["Tag", "Gas", "Volume (gal)", "MAWP psi"], 3), ([*HEAD, "Test pressure bar"], 1)],
)
def test_a_second_table_is_neither_read_in_the_wrong_units_nor_passed_over(second, row):
    with pytest.raises(TankcertError, match=f"row {row}: is the header of another table"):
        imported(HEAD, ["T1", "LIN", 6000, 17], second, ["T2", "LIN", 900, 35])


def test_a_header_may_be_repeated_on_each_page():
    assert imported(HEAD, ["T1", "LIN", 6000, 17], HEAD, ["T2", "LIN", 9000, 35])["id"] == "T1"


def test_a_column_put_before_its_namesake_stops_the_reading():
    imported(HEAD, ["T1", "LIN", 6000, 17])
    workbook(North=[[*HEAD, HEAD[3]], ["T1", "LIN", 6000, 37, 17]])
    assert 'has a second column "MAWP bar"' in nightly()[0].errors[0]


def test_a_diverter_that_the_register_no_longer_describes_is_unknown_and_not_absent():
    imported([*HEAD, "Diverter Cv"], ["T1", "LIN", 6000, 17, 18])
    assert imported([*HEAD, "Diverter Cv"], ["T1", "LIN", 6000, 17])["relief_line"]["diverter_valve"] == "unknown"


def test_a_figure_that_follows_the_register_loses_its_source_but_stays_an_estimate():
    head = [*HEAD, "Height (m)"]
    sources = {"mawp": "data plate", "capacity": "drawing", "height": "estimate"}
    found = imported(head, ["T1", "LIN", 6000, 17, 5])
    write(Path("fleet.yaml"), found | {"sources": [{"field": key, "source": each} for key, each in sources.items()]})
    assert [each["field"] for each in imported(head, ["T1", "LIN", 6000, 37, 6])["sources"]] == ["capacity", "height"]


def test_a_new_sheet_of_tanks_cannot_be_passed_over_unasked():
    north = [HEAD, ["T1", "LIN", 6000, 17]]
    imported(*north)
    workbook(North=north, Copy=north, Scrapped=[HEAD, ["T0", "LIN", 6000, 17]], East=[HEAD, ["T2", "LOX", 9000, 12]])
    (error,) = [error for each in nightly() for error in each.errors]
    assert "sheet East: lists tanks that were not read" in error
    assert tankcert.scan(MAPPING, "out", jobs=1).run.counts["invalid"] == 1
    Path(MAPPING).write_text(Path(MAPPING).read_text() + "other_sheets: [East]\n")
    assert [each.id for each in nightly()] == ["T1"]


def test_every_scan_says_what_it_left_out_and_did_not_read():
    north = [[*HEAD, "Status"], ["T1", "LIN", 6000, 17], ["T2", "LIN", 6000, 17, "Sold"]]
    imported(*north)
    workbook(North=north, Copy=north)
    for _ in range(2):
        tankcert.scan(MAPPING, "out", jobs=1)
        summary = Path("out/summary.txt").read_text(encoding="utf-8")
        assert "own.xlsx: left out 1 row: Status is Sold." in summary
        assert 'The sheet "Copy" was not read.' in summary


@pytest.fixture
def completed():
    """A compliant tank, of which the register gives the id, the serial number and the orifice."""
    imported(["Tag", "Serial no", "Orifice"], ["T1", "S1", "0.45 in"])
    write(Path("fleet.yaml"), tank({"id": "T1", "serial_number": "S1", "fill_line.orifice": "11.43 mm"}))
    assert nightly("fleet.yaml")[0].verdict == "compliant"


@pytest.mark.parametrize(
    ("row", "doubt"),
    [
        (["T1", "S1", "none"], "the owner's list says none"),
        (["T1", "S2", "0.45 in"], "the owner's list says S2"),
        (["T2", "S1", "none"], "no longer in the owner's list"),
    ],
)
def test_importing_again_does_not_settle_what_the_register_contradicts(completed, row, doubt):
    imported(["Tag", "Serial no", "Orifice"], row)
    found = nightly("fleet.yaml")[0]
    assert found.verdict == "needs_review"
    assert doubt in doubts(found)


def answers(**given):
    rows = [{"field": field, "answer": answer, "source": "survey"} for field, answer in given.items()]
    return {"kind": "survey", "id": "T1", "answers": rows}


def test_answers_lie_over_a_mapped_register_and_are_doubted_when_it_moves():
    def register(orifice):
        return [*HEAD, "Test pressure bar", "Orifice fitted"], ["T1", "LOX", 11000, 13, 20, orifice]

    imported(*register("Y"))
    surveyed = {
        "height": "5.4 m",
        "pumps": "typical",
        "relief_line.segments[1].pipe": "1 in Sch 5S",
        "relief_line.segments[1].length": "2.5 m",
        "relief_line.segments[1].fittings": "3 elbow 90",
        "relief_line.diverter_valve.cv": "18.5",
        "relief_line.rupture_disk.diameter": "19 mm",
        "fill_line.segments[1].pipe": "1-1/2 in Type K",
        "fill_line.segments[1].length": "1.6 m",
        "fill_line.segments[1].fittings": "4 elbow 90",
        "fill_line.orifice": "11.4 mm",
    }
    write(Path("answers.yaml"), answers(**surveyed))
    for records in ([], ["fleet.yaml"]):
        for orifice, verdict in (("Y", "compliant"), ("N", "needs_review")):
            workbook(North=register(orifice))
            assert [each.verdict for each in nightly("answers.yaml", *records)] == [verdict]
            assert tankcert.scan([MAPPING, "answers.yaml", *records], "out", jobs=1).run.counts[verdict] == 1


def test_an_answer_counts_though_the_record_cites_a_survey_for_the_same_field():
    cited = tank({"id": "T1", "sources": [{"field": "fill_line.orifice", "source": "survey"}]})
    assert tankcert.check_records([cited, answers(**{"fill_line.orifice": "none"})])[0].verdict == "non_compliant"


def test_unknown_is_no_answer_to_an_estimate():
    estimated = tank({"id": "T1", "height": "6 m", "sources": [{"field": "height", "source": "estimate"}]})
    assert tankcert.check_records([estimated, answers(height="6 m")])[0].verdict == "compliant"
    assert tankcert.check_records([estimated, answers(height="?")])[0].verdict == "needs_review"


@pytest.mark.parametrize(("answer", "is_doubted"), [("typical", True), ("P1; typical", False)])
def test_an_answer_cannot_drop_the_known_part_of_a_list(answer, is_doubted):
    records = [tank({"id": "T1", "pumps": ["P1", "unknown"]}), pump(), answers(pumps=answer)]
    assert ("the record says P1" in doubts(tankcert.check_records(records)[0])) == is_doubted
