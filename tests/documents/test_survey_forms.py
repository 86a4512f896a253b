"""From a survey's workbook back to a verdict. The expected result is that of the same record written by hand."""

from pathlib import Path

import openpyxl
import pytest

import tankcert
from samples import assert_same_result, pump, ship, tank, write
from tankcert.api.surveying import write_survey
from tankcert.api.triage import triage

pytestmark = pytest.mark.slow

BOOK = Path("survey/answers.xlsx")
IMPORTED = {
    "kind": "cryogenic-tank",
    "id": "T1",
    "product": "oxygen",
    "capacity": "11000 L",
    "mawp": "13 barg",
    "test_pressure": "20 barg",
    "relief_line": {
        "segments": [{"pipe": "unknown", "size": "1 in", "length": "2.5 m"}],
        "rupture_disk": {"size": "1 in"},
    },
    "fill_line": {"orifice": "unknown"},
}
ANSWERS = {
    "height": 5.4,
    "pumps": "typical",
    "relief_line.segments[1].pipe": "1 in Sch 5S",
    "relief_line.segments[1].fittings": "3 elbow 90, 1 tee run",
    "relief_line.segments[2].pipe": "28 x 1.5 mm",
    "relief_line.segments[2].length": "20 cm",
    "relief_line.segments[2].fittings": "none",
    "relief_line.diverter_valve.cv": "18,5",
    "relief_line.rupture_disk.diameter": 19,
    "relief_line.rupture_disk.burst_pressure": 17,
    "fill_line.segments[1].pipe": "1-1/2 in Type K",
    "fill_line.segments[1].length": 1.6,
    "fill_line.segments[1].fittings": "4 x elbows 90; 1 tee branch",
    "fill_line.valves[1].cv": 39,
    "fill_line.check_valve.size": "none",
    "fill_line.orifice": 11.4,
}
BY_HAND = IMPORTED | {
    "height": "5.4 m",
    "pumps": ["typical"],
    "relief_line": {
        "segments": [
            {"pipe": "1 in Sch 5S", "length": "2.5 m", "fittings": {"elbow_90": 3, "tee_run": 1}},
            {"pipe": "28 x 1.5 mm", "length": "0.2 m", "fittings": "none"},
        ],
        "diverter_valve": {"cv": 18.5},
        "rupture_disk": {"diameter": "19 mm", "burst_pressure": "17 barg"},
    },
    "fill_line": {
        "segments": [{"pipe": "1-1/2 in Type K", "length": "1.6 m", "fittings": {"elbow_90": 4, "tee_branch": 1}}],
        "valves": [{"cv": 39}],
        "check_valve": "none",
        "orifice": "11.4 mm",
    },
}


def surveyed(*records):
    return write_survey(write(Path("fleet.yaml"), *(records or [IMPORTED])), "survey")


def fill(answers, column="Answer"):
    """Only into rows that the survey asked. Gives each field's row."""
    book = openpyxl.load_workbook(BOOK)
    header, *rows = book["Survey answers"].iter_rows()
    titles = [cell.value for cell in header]
    by_field = {row[titles.index("Field")].value: row for row in rows}
    for field, answer in answers.items():
        by_field[field][titles.index(column)].value = answer
    book.save(BOOK)
    return {field: row[0].row for field, row in by_field.items()}


def add_row(field, answer):
    book = openpyxl.load_workbook(BOOK)
    book["Survey answers"].append(["T1", None, None, answer, None, "survey", None, None, field])
    book.save(BOOK)


def checked():
    (assessment,) = tankcert.check(["fleet.yaml", BOOK])
    return assessment


def doubts():
    return [finding.message for finding in checked().open_findings if finding.doubt]


def test_the_workbook_alone_takes_an_imported_tank_to_a_certificate():
    surveyed()
    assert checked().to_dict() == tankcert.check("fleet.yaml")[0].to_dict()
    fill(ANSWERS)
    assert checked().verdict == "compliant"
    assert_same_result(checked(), tankcert.check_records([BY_HAND])[0])
    (certified,) = tankcert.certify(["fleet.yaml", BOOK], "out")
    assert certified.outcome == "issued"
    assert tankcert.verify(next(Path("out").glob("*.pdf"))).valid


def test_triage_sees_the_answers():
    surveyed()
    fill(ANSWERS)
    assert [each.to_dict()["outlook"] for each in triage(["fleet.yaml", BOOK]).tanks] == ["assessed"]


def test_a_pump_can_be_described_in_the_same_workbook():
    surveyed()
    fill(ANSWERS | {"pumps": "P1"})
    book = openpyxl.load_workbook(BOOK)
    book["Pumps"].append(["P1"])
    for point in pump()["curves"]["oxygen"]:
        book["Pump curves"].append(["P1", "oxygen", point["flow"], point["rise"]])
    book.save(BOOK)
    assert_same_result(checked(), tankcert.check_records([BY_HAND | {"pumps": ["P1"]}, pump()])[0])


def test_a_ship_with_an_unknown_figure_is_certified_once_it_is_answered():
    whole = ship()
    surveyed(ship({"pipes.0.length": "unknown"}))
    assert checked().verdict == "incomplete"
    (field,) = [field for field in fill({}) if field.endswith(".length")]
    fill({field: whole["pipes"][0]["length"]})
    assert_same_result(checked(), tankcert.check_records([whole])[0])
    assert [each.outcome for each in tankcert.certify(["fleet.yaml", BOOK], "out")] == ["issued"]


@pytest.mark.parametrize("field", ["segments[1].fittings", "segments[2].fittings", "segments[2].length"])
def test_a_blank_in_a_surveyed_segment_is_not_a_none(field):
    surveyed()
    fill(ANSWERS | {f"relief_line.{field}": None})
    assert checked().verdict == "incomplete"


@pytest.mark.parametrize(
    ("field", "answer", "cause"),
    [
        ("fill_line.orifice", "11 barg", "Orifice"),
        ("relief_line.segments[1].fittings", "3 kinks", "3 kinks"),
        ("relief_line.segments[4].length", 1, "number 3 has no answers"),
        ("relief_line.diverter_valve.cv", -1, "more than 0"),
        ("relief_line.rupture_disk.diameter", "none", "Rupture disk diameter"),
        ("pumps", "P9", "not a pump"),
    ],
)
def test_a_bad_answer_names_its_cell(field, answer, cause):
    surveyed()
    rows = fill(ANSWERS | {field: answer})
    (error,) = checked().errors
    assert error.startswith(f"{BOOK}, sheet Survey answers, cell D{rows[field]}: ")
    assert cause in error


@pytest.mark.parametrize(
    ("field", "answer", "verdict"),
    [
        ("fill_line.orifice", "1.14 cm", "compliant"),
        ("fill_line.orifice", "12 mm", "invalid"),
        ("relief_line.diverter_valve", "none", "invalid"),
        ("relief_line.diverter_valve.kv", "30", "invalid"),
        ("fill_line.orifize", "12 mm", "invalid"),
        ("relief_line.segments[1]", "1 m", "invalid"),
    ],
)
def test_a_second_answer_must_agree(field, answer, verdict):
    surveyed()
    fill(ANSWERS)
    add_row(field, answer)
    assert checked().verdict == verdict


def test_an_estimate_stays_a_doubt():
    surveyed()
    fill(ANSWERS)
    fill({"fill_line.orifice": "estimate"}, "Source")
    assert checked().verdict == "needs_review"
    assert "estimate" in doubts()[0]


def test_an_answer_against_the_record_is_a_doubt():
    surveyed()
    fill(ANSWERS | {"relief_line.segments[1].length": 2})
    assert "is 2 m by the survey, but the record says 2.5 m" in doubts()[0]


def test_a_record_that_has_changed_since_is_a_doubt_unless_it_agrees():
    surveyed()
    fill(ANSWERS)
    write(Path("fleet.yaml"), IMPORTED | {"fill_line": {"orifice": "none"}})
    assert "changed from unknown to none" in doubts()[0]
    write(Path("fleet.yaml"), IMPORTED | {"fill_line": {"orifice": "1.14 cm"}})
    assert checked().verdict == "compliant"


def test_a_what_if_goes_over_the_answers():
    surveyed()
    fill(ANSWERS)
    (tried,) = tankcert.what_if(["fleet.yaml", BOOK], "fill_line.orifice=none")
    assert (tried.before.verdict, tried.after.verdict) == ("compliant", "non_compliant")


def test_a_scan_follows_the_answers_and_shows_those_that_reach_no_asset(run):
    def scan():
        return run("scan", "fleet.yaml", "survey", "--out", "reports", "--jobs", "1")

    def verdicts():
        scan()
        return Path("reports/assets.csv").read_text(encoding="utf-8")

    surveyed()
    assert "incomplete" in verdicts()
    fill(ANSWERS)
    assert ",compliant" in verdicts()
    fill({"fill_line.orifice": "none"})
    assert "non_compliant" in verdicts()
    write(Path("fleet.yaml"), tank())
    assert "invalid" in verdicts()
    assert "invalid" in verdicts()
    assert '"T1" is not an asset' in tankcert.check(["fleet.yaml", BOOK])[-1].errors[0]


def test_surveying_again_keeps_the_answers():
    surveyed()
    assert surveyed().workbook == BOOK
    fill(ANSWERS)
    before = BOOK.read_bytes()
    assert surveyed().workbook is None
    assert surveyed(IMPORTED, IMPORTED | {"id": "T2"}).workbook.name == "answers-2.xlsx"
    assert BOOK.read_bytes() == before
    assert [each.verdict for each in tankcert.check(["fleet.yaml", "survey"])] == ["compliant", "incomplete"]


def test_confirming_the_deciding_figures_raises_no_doubt():
    (form,) = surveyed(tank()).forms
    assert "fails above" in form.read_text(encoding="utf-8")
    rows = openpyxl.load_workbook(BOOK)["Survey answers"].iter_rows(min_row=2, values_only=True)
    recorded = {row[8]: row[2] for row in rows if row[2] != "not given"}
    assert recorded["fill_line.orifice"] == "0.45 in"
    fill(recorded)
    assert checked().verdict == "compliant"


def test_a_name_stays_text():
    (form,) = surveyed(IMPORTED | {"id": "=../<script>x"}).forms
    assert form.parent == Path("survey")
    assert "<script>" not in form.read_text(encoding="utf-8")
    assert openpyxl.load_workbook(BOOK)["Survey answers"]["A2"].data_type == "s"


STOP_VALVE = "relief_line.valves[1]."


@pytest.mark.parametrize(
    ("answers", "verdict"),
    [
        ({"size": "none"}, "compliant"),
        ({"size": 1, "cv": 60, "locked_open": "yes"}, "compliant"),
        ({"size": 1, "cv": 60, "locked_open": "no"}, "needs_review"),
        ({"cv": 60}, "needs_review"),
        ({"size": 1, "locked_open": "yes"}, "incomplete"),
        ({"size": "unknown"}, "incomplete"),
    ],
)
def test_even_a_compliant_tank_is_asked_for_its_stop_valves(answers, verdict):
    write_survey(write(Path("fleet.yaml"), tank({"fill_line.orifice": "0.35 in"})), "survey")
    fill({STOP_VALVE + name: answer for name, answer in answers.items()})
    assert checked().verdict == verdict


def test_a_stop_valve_that_the_record_denies_is_a_doubt():
    surveyed(tank({"relief_line.valves": "none", "fill_line.orifice": "0.35 in"}))
    fill({STOP_VALVE + "cv": 60, STOP_VALVE + "locked_open": "yes"})
    assert any("the record says none" in each for each in doubts())
