"""The errors of an invalid record name a field by its title, except where programs read them or users type keys."""

import re
from pathlib import Path

import openpyxl
import pytest

import tankcert
from samples import tank, workbook_of, write
from tankcert.records.field_titles import error_in_words

PATH, TITLE = "relief_line.segments[1].length", "Relief line, segment 1, Length"


@pytest.fixture
def fleet():
    return write(Path("fleet/a.yaml"), tank({"id": "T", "relief_line.segments.0.length": "long"}), tank({"id": "U"}))


def test_a_scans_reports_give_titles_and_its_files_for_programs_keep_paths(fleet):
    scan = tankcert.scan("fleet", "out")
    book = openpyxl.load_workbook(next(Path("out").glob("*.xlsx")))
    for_people = [str(list(book[name].values)) for name in ("Findings", "What to do")]
    for_people += [next(Path("out").glob("*.html")).read_text(encoding="utf-8"), scan.causes[0].text]
    for text in for_people:
        assert TITLE in text
        assert PATH not in text
    for name in ("findings.csv", "results.json"):
        assert PATH in Path("out", name).read_text(encoding="utf-8")


@pytest.mark.parametrize("more", [(), ("--verbose",)])
def test_the_command_line_keeps_keys_only_for_files_in_which_they_are_typed(run, fleet, more):
    assert PATH in run("check", fleet, *more).out
    tanks = [["Tank", "Product"], ["T", "oxygen"], ["U", "oxygen"]]
    workbook_of({"Tanks": tanks, "Relief segments": [["Tank", "Length"], ["T", "long"]]}).save("a.xlsx")
    assert TITLE in run("check", "a.xlsx", *more).out


@pytest.fixture
def workbook():
    """A workbook with an error in a tank, in a pump and in a ship."""
    sheets = {
        "Tanks": [["Tank", "Product"], ["T", "oxygen"]],
        "Relief segments": [["Tank", "Length"], ["T", "long"]],
        "Pump curves": [["Pump", "Product", "Flow", "Rise"], ["P", "oxygen", "fast", "9 bar"]],
        "Pumps": [["Pump", "Supply pressure"], ["P", "high"]],
        "Ships": [["Ship", "Owner"], ["S", "An owner"]],
        "Pipes": [["Ship", "From", "To", "Length"], ["S", "A", "B", "long"]],
    }
    workbook_of(sheets).save("a.xlsx")
    return "a.xlsx"


@pytest.mark.parametrize(
    ("command", "title"),
    [
        ("limits", "Pipe 1, Length"),
        ("limits --format csv", "Pipe 1, Length"),
        ("limits --cargo propane --temperature 0", "Pipe 1, Length"),
        ("survey", TITLE),
        ("survey --out forms", TITLE),
        ("check --set height=3m", TITLE),
        ("pumps", "Supply pressure"),
        ("triage", TITLE),
        ("convert --out b.yaml", TITLE),
        ("decisions accept --asset T --rule refill.upl.disk --by A --reason B --until 2099-01-01", TITLE),
    ],
)
def test_no_command_gives_a_workbooks_error_with_a_path(run, workbook, command, title):
    done = run(*command.split(), workbook)
    printed = " ".join((done.out + done.err).split())
    assert title in printed
    assert not re.search(r"\w\[\d|supply_pressure", printed)


@pytest.mark.parametrize(("command", "title"), [("limits", "Pipe 1, Length"), ("pumps", "Supply pressure")])
def test_a_document_gives_titles(run, workbook, command, title):
    run(command, workbook, "--out", "page.html")
    page = Path("page.html").read_text(encoding="utf-8")
    assert title in page
    assert not re.search(r"\w\[\d|supply_pressure", page)


def test_an_error_in_a_change_that_is_tried_gives_the_title(run):
    printed = run("check", write(Path("a.yaml"), tank({"id": "T"})), "--set", f"{PATH}=long").out
    assert f'as changed: {TITLE} "long"' in printed


def test_a_files_name_is_not_taken_for_a_path():
    error = "our_tanks.xlsx: holds no records"
    assert error_in_words(error, "unreadable") == error
