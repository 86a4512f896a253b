"""The errors of an invalid record name a field by its title, except where programs read them or users type keys."""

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


def test_a_files_name_is_not_taken_for_a_path():
    error = "our_tanks.xlsx: holds no records"
    assert error_in_words(error, "unreadable") == error
