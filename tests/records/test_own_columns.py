"""What a sheet says beside a record's own cells: in the user's columns, in a header's brackets, in a flat row."""

from pathlib import Path

import pytest

from kept_workbooks import causes, cell, entries, read, sound_book
from samples import tank, write


def with_column(sheet, header, value, orifice=0.5):
    book = sound_book()
    cell(book, "Tanks", "Orifice").value = orifice
    column = book[sheet].max_column + 1
    book[sheet].cell(1, column, header), book[sheet].cell(2, column, value)
    return causes(read(book))


@pytest.mark.parametrize(
    ("sheet", "header", "value"),
    [
        ("Tanks", "Orifice fitted?", "No"),
        ("Tanks", "Orifice status", "taken out"),
        ("Tanks", "Date orifice removed", "2021-03-01"),
        ("Tanks", "MAWP derated", 150),
        ("Tanks", "Derated?", "yes"),
        ("Tanks", "Bursting pressure", 400),
        ("Tanks", "Pump 2", "HP-900"),
        ("Tanks", "Product from June", "medical LOX, argon"),
        ("Tanks", "Ball valve Cv", 12),
        ("Tanks", "Isolation valve", "locked open"),
        ("Tanks", "Block valve before disk", "Y"),
        ("Relief segments", "Ball valve Cv", 12),
        ("Relief segments", "90s", 3),
        ("Relief segments", "Ells", 3),
        ("Relief segments", "Strainers", 1),
    ],
)
def test_a_column_that_contradicts_or_extends_the_record_is_a_doubt(sheet, header, value):
    assert with_column(sheet, header, value) == {"T1": ["unread-text"]}


@pytest.mark.parametrize(
    ("sheet", "header", "value"),
    [
        ("Tanks", "Notes", "painted in 2020"),
        ("Tanks", "Isolation valve", "no"),
        ("Tanks", "Last inspection", "2021-03-01"),
        ("Tanks", "Customer", "Invented Foods"),
        ("Tanks", "Orifice fitted?", "Yes"),
        ("Tanks", "Orifice on order", 0.5),
        ("Tanks", "Rupture disk supplier", "Invented Disks"),
        ("Tanks", "Vaporiser capacity", "large"),
        ("Tanks", "Operating pressure", 120),
        ("Tanks", "Pump 2", "-"),
        ("Relief segments", "Ells", 0),
        ("Relief segments", "Pipe material", "copper"),
    ],
)
def test_a_column_that_agrees_or_is_about_something_else_is_none(sheet, header, value):
    assert with_column(sheet, header, value) == {}


@pytest.mark.parametrize(("answer", "doubts"), [("Yes", {"T1": ["unread-text"]}), ("No", {})])
def test_fitted_beside_no_orifice(answer, doubts):
    assert with_column("Tanks", "Orifice fitted?", answer, orifice="none") == doubts


@pytest.mark.parametrize(("mark", "doubts"), [("(required)", ["unread-text"]), ("*", [])])
def test_a_required_orifice_may_not_be_the_fitted_one(mark, doubts):
    book = sound_book()
    cell(book, "Tanks", "Orifice").value = 0.5
    cell(book, "Tanks", "Orifice", 1).value = f"Orifice (in) {mark}"
    entry = read(book)["T1"]
    assert (entry.data["fill_line"]["orifice"], [doubt.cause for doubt in entry.doubts]) == ("0.5 in", doubts)


def test_a_row_of_zero_height_is_hidden():
    book = sound_book()
    book["Fill valves"].row_dimensions[3].height = 0
    assert causes(read(book)) == {"T2": ["hidden"]}


def test_rows_of_a_sheet_whose_usual_height_is_zero_are_hidden():
    book = sound_book()
    sheet = book["Fill valves"]
    sheet.sheet_format.defaultRowHeight, sheet.sheet_format.customHeight = 0, True
    sheet.row_dimensions[2].height = 15
    assert causes(read(book)) == {"T2": ["hidden"]}


@pytest.mark.parametrize("typed", ["-", "NA"])
@pytest.mark.parametrize(("line", "part"), [("relief_line", "diverter_valve"), ("fill_line", "orifice")])
def test_a_dash_for_a_part_is_told_what_to_write(line, part, typed):
    record = tank({"id": "T1"})
    record[line][part] = typed
    [error] = entries(write(Path("tank.yaml"), record))["T1"].errors
    assert "write none if there is none, or unknown if you do not know" in error
