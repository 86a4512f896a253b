"""Work and messages grow with a table's rows, and no faster. Work is counted in lines run, never in time."""

import sys
import zipfile
from pathlib import Path

import pytest

import tankcert
from sheet_shapes import SHAPES, Book, save_csv, save_ods
from tankcert.records.near_names import NearNames
from tankcert.records.reading import RecordSource, read_source
from tankcert.records.tables.sheet import fill_merged


def lines_run(work, *within):
    """In the files whose names end in one of `within`."""
    count = 0

    def in_a_frame(frame, event, _):
        nonlocal count
        count += 1
        return in_a_frame

    before = sys.gettrace()
    sys.settrace(lambda frame, *_: in_a_frame if frame.f_code.co_filename.endswith(within) else None)
    try:
        work()
    finally:
        sys.settrace(before)
    assert count
    return count


def saved(shape, rows):
    (folder := Path(f"{shape}-{rows}")).mkdir()
    return save_ods(SHAPES[shape](rows), folder)


@pytest.mark.parametrize(
    ("shape", "within"),
    [
        ("one_tanks_bends", ["assemble.py"]),
        ("continued_sheets", ["sheet_sorting.py"]),
        ("stray_rows", ["difflib.py", "assemble.py"]),
        ("misnamed_models", ["errors.py"]),
        ("misnamed_pumps", ["errors.py"]),
        ("stray_answers", ["errors.py"]),
    ],
)
def test_three_times_the_rows_are_about_three_times_the_work(shape, within):
    """Nine times would be quadratic."""
    few, many = (lines_run(lambda n=rows: tankcert.check(saved(shape, n)), *within) for rows in (64, 192))
    assert many < 4 * few


def test_a_row_is_not_gone_through_again_for_each_column_of_the_users_own():
    few, many = (lines_run(lambda n=size: entries(saved("own_columns", n)), "sheet.py") for size in (240, 720))
    assert many < 4 * few


def test_a_register_in_which_every_row_is_the_same():
    def imported(rows):
        return tankcert.import_list(saved("register_with_one_id", rows), f"{rows}.yaml")

    few, many = (lines_run(lambda n=rows: imported(n), "tanks.py") for rows in (60, 180))
    assert many < 3.3 * few
    names = [each.id for each in tankcert.check("180.yaml")]
    assert names[1:] == [f"{names[0]} {copy}" for copy in range(2, 181)]


def test_merges_that_overlap_fill_each_cell_once():
    def filled(count):
        return fill_merged([[f"T{i}"] for i in range(count)], [(top, 0, count) for top in range(count)])

    few, many = (lines_run(lambda n=count: filled(n), "sheet.py") for count in (50, 150))
    assert many < 4 * few
    assert filled(4) == [["T0"]] * 4


def entries(path):
    return list(read_source(RecordSource((str(path),))))


def test_many_totals_are_one_warning():
    assert entries(saved("totals_rows", 3))[0].warnings[0].startswith("rows 3, 5 and 7 of ")
    [warning] = entries(saved("totals_rows", 100))[0].warnings
    assert "19, 21 and 90 more of " in warning


def test_the_rows_of_an_unknown_list_are_one_warning():
    [warning] = entries(saved("one_tanks_unknown_list", 100))[0].warnings
    assert warning.endswith("and 90 more of Relief segments were not used, as their list is marked as unknown")


def test_a_record_does_not_name_every_sheet_of_the_users_own():
    book = Book(SHAPES["stray_rows"](1).sheets, asides={f"Notes {i}": [["Seen"]] for i in range(30)})
    warnings = entries(save_ods(book, Path()))[0].warnings
    assert (len(warnings), warnings[-1]) == (21, "there are 10 more such warnings on these tables")


def test_each_hidden_row_of_one_tank_is_doubted():
    [tank] = entries(saved("one_tanks_hidden_rows", 150))
    assert [doubt.path[-1] for doubt in tank.doubts if doubt.cause == "hidden"] == list(range(150))


@pytest.mark.parametrize("shape", ["stray_rows", "misnamed_models", "misnamed_pumps"])
def test_the_last_of_many_mistyped_names_is_matched_like_the_first(shape):
    found = tankcert.check(save_csv(SHAPES[shape](80), Path()))
    assert {each.verdict for each in found} == {"invalid"}
    errors = " ".join(error for each in found for error in each.errors)
    assert [i for i in range(80) if f'-{i}"?' not in errors] == []


@pytest.mark.parametrize("typed", ["SITE-LIN-1b", "site-lin-1", "STIE-LIN-1", "SITE LIN-1", "XSITE-LIN-1"])
def test_the_name_meant_is_among_the_few_that_are_compared(typed):
    near = NearNames(f"SITE-LIN-{i}" for i in range(5000)).near(typed)
    assert "SITE-LIN-1" in near
    assert len(near) <= 32


def test_styles_that_rest_on_one_another_without_end():
    styles = "".join(f'<style:style style:name="s{i}" style:parent-style-name="s{i + 1}"/>' for i in range(100))
    with zipfile.ZipFile("deep.ods", "w") as archive:
        archive.writestr("content.xml", f'<all>{styles}<table:table table:style-name="s0"/></all>')
    assert "more than 32 deep" in entries("deep.ods")[0].errors[0]
