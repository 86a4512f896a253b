"""Tables that are large in one respect each, and the files that hold them. All of it is invented."""

import csv
import zipfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from xml.sax.saxutils import escape

import xlsxwriter

Rows = list[list[str]]
TANKS = ["Tank", "Product", "Capacity (L)", "MAWP (barg)"]
SEGMENTS = ["Tank", "Pipe", "Length (mm)"]
_OWN_COLUMNS = 400


@dataclass(frozen=True)
class Book:
    sheets: dict[str, Rows]
    hidden: str = ""
    """The sheet whose rows are hidden."""
    merged: str = ""
    """The sheet whose first column is merged over each two rows."""
    asides: dict[str, Rows] = field(default_factory=dict)
    """Sheets that only a workbook can have."""


def _tank(name: str, *more: str) -> list[str]:
    return [name, "oxygen", "9000", "17", *more]


def _fleet(count: int) -> Rows:
    return [TANKS, *(_tank(f"TANK-{i}") for i in range(count))]


def _segments(count: int, owner: str = "TANK-0", length: str = "10") -> Rows:
    return [SEGMENTS, *([owner.format(i), "1 in Sch 40", length] for i in range(count))]


def one_tanks_rows(count: int) -> Book:
    return Book({"Tanks": _fleet(1), "Relief segments": _segments(count)})


def one_tanks_faulty_rows(count: int) -> Book:
    return Book({"Tanks": _fleet(1), "Relief segments": _segments(count, length="long")})


def one_tanks_hidden_rows(count: int) -> Book:
    return Book({"Tanks": _fleet(1), "Relief segments": _segments(count)}, hidden="Relief segments")


def one_tanks_unknown_list(count: int) -> Book:
    rows = [[*SEGMENTS, "No."], *([*row, "unknown"] for row in _segments(count)[1:])]
    return Book({"Tanks": _fleet(1), "Relief segments": rows})


def one_tanks_bends(count: int) -> Book:
    bends = [
        ["Tank", "Segment", "Angle (deg)", "Radius (mm)"],
        *(["TANK-0", str(i + 1), "90", "80"] for i in range(count)),
    ]
    return Book({"Tanks": _fleet(1), "Relief segments": _segments(count), "Relief bends": bends})


def one_ships_faulty_valves(count: int) -> Book:
    tanks = [["Ship", "Tank", "MARVS (barg)"], *(["S", f"No {i}", "17"] for i in range(count))]
    valves = [["Ship", "Valve", "Tank", "Kd"], *(["S", f"V{i}", f"No. {i}", "high"] for i in range(count))]
    return Book({"Ships": [["Ship", "Cargoes"], ["S", "propane"]], "Cargo tanks": tanks, "Valves": valves})


def merged_names(count: int) -> Book:
    return Book({"Tanks": _fleet(1), "Relief segments": _segments(count)}, merged="Relief segments")


def nameless_rows(count: int) -> Book:
    return Book({"Tanks": _fleet(1), "Relief segments": _segments(1) + _segments(count, owner="")[1:]})


def stray_rows(count: int) -> Book:
    return Book({"Tanks": _fleet(count), "Relief segments": _segments(count, owner="TANK-{}b")})


def repeated_ids(count: int) -> Book:
    return Book({"Tanks": [TANKS, *[_tank("TANK-0")] * count], "Relief segments": _segments(count)})


def totals_rows(count: int) -> Book:
    subtotalled = [row for tank in _fleet(count)[1:] for row in (tank, ["Total", "", "9000", ""])]
    return Book({"Tanks": [TANKS, *subtotalled]})


def repeated_headers(count: int) -> Book:
    pasted = [[[*SEGMENTS, f"Note {i}"], ["TANK-0", "1 in Sch 40", "10", "seen"]] for i in range(count)]
    return Book({"Tanks": _fleet(1), "Relief segments": [row for table in pasted for row in table]})


def own_columns(count: int) -> Book:
    """Each speaks of the MAWP, so each is compared with the row."""
    titles = [f"MAWP at survey {i}" for i in range(min(count // 8, _OWN_COLUMNS))]
    return Book({"Tanks": [TANKS + titles, *(_tank(f"TANK-{i}", *["17"] * len(titles)) for i in range(20))]})


def continued_sheets(count: int) -> Book:
    sheets = {f"Relief segments part {i}": _segments(8, length=str(i + 1)) for i in range(count // 8)}
    return Book({"Tanks": _fleet(1), **sheets})


def a_sheet_for_each_site(count: int) -> Book:
    """And one that is not read."""
    sites = range(count // 8)
    sheets = {f"Tanks site {i}": [TANKS, *(_tank(f"T-{i}-{j}") for j in range(8))] for i in sites}
    return Book(sheets, asides={f"Notes {i}": [["Seen on the last round"]] for i in sites})


def _misnamed(kind: str, column: str, known: Rows, count: int) -> Book:
    tanks = [[*TANKS, column], *(_tank(f"TANK-{i}", f"NAME-{i}b") for i in range(count))]
    return Book({"Tanks": tanks, kind: known})


def misnamed_models(count: int) -> Book:
    models = [["Model", *TANKS[1:]], *(_tank(f"NAME-{i}") for i in range(count))]
    return _misnamed("Tank models", "Model", models, count)


def misnamed_pumps(count: int) -> Book:
    pumps = [["Pump", "Truck K"], *([f"NAME-{i}", "12"] for i in range(count))]
    return _misnamed("Pumps", "Pumps", pumps, count)


def stray_answers(count: int) -> Book:
    assets = [["Asset", "Reference"], *([f"TANK-{i}b", "Round 1"] for i in range(count))]
    answers = [["Asset", "Answer", "Field"], *([f"TANK-{i}b", "5 m", "height"] for i in range(count))]
    return Book({"Tanks": _fleet(count), "Surveyed assets": assets, "Survey answers": answers})


def one_tanks_answers(count: int) -> Book:
    """Each adds a segment, which lacks its pipe."""
    answers = (["TANK-0", "5 m", "survey", f"relief_line.segments[{i + 1}].length"] for i in range(count))
    survey = {
        "Surveyed assets": [["Asset", "Reference"], ["TANK-0", "Round 1"]],
        "Survey answers": [["Asset", "Answer", "Source", "Field"], *answers],
    }
    return Book({"Tanks": _fleet(1), **survey})


def _register(count: int, name: str, pressure: str = "17") -> Book:
    header = ["Asset No", "Gas", "Volume (litres)", "Working pressure (bar)"]
    return Book({"Register": [header, *([name.format(i), "LOX", "9000", pressure] for i in range(count))]})


_RECORDS: tuple[Callable[[int], Book], ...] = (
    one_tanks_rows,
    one_tanks_faulty_rows,
    one_tanks_hidden_rows,
    one_tanks_unknown_list,
    one_tanks_bends,
    one_ships_faulty_valves,
    merged_names,
    nameless_rows,
    stray_rows,
    repeated_ids,
    totals_rows,
    repeated_headers,
    own_columns,
    a_sheet_for_each_site,
    misnamed_models,
    misnamed_pumps,
    stray_answers,
    one_tanks_answers,
    continued_sheets,
)
_REGISTERS: dict[str, Callable[[int], Book]] = {
    "register": lambda count: _register(count, "A{}"),
    "register_with_one_id": lambda count: _register(count, "A1"),
    "register_without_ids": lambda count: _register(count, ""),
    "register_with_faulty_cells": lambda count: _register(count, "A{}", "17 or 18"),
}
SHAPES = {shape.__name__: shape for shape in _RECORDS} | _REGISTERS


def save_csv(book: Book, folder: Path) -> Path:
    for name, rows in book.sheets.items():
        with (folder / f"{name}.csv").open("w", newline="") as file:
            csv.writer(file).writerows(rows)
    return folder if len(book.sheets) > 1 else folder / f"{name}.csv"


def save_xlsx(book: Book, folder: Path) -> Path:
    with xlsxwriter.Workbook(path := folder / "book.xlsx") as workbook:
        for name, rows in (book.sheets | book.asides).items():
            sheet = workbook.add_worksheet(name)
            for number, row in enumerate(rows):
                if name == book.merged and number % 2 and number + 1 < len(rows):
                    sheet.merge_range(number, 0, number + 1, 0, "")
                if name == book.hidden and number:
                    sheet.set_row(number, options={"hidden": True})
                sheet.write_row(number, 0, row)
    return path


def _ods_table(book: Book, name: str, rows: Rows) -> Iterator[str]:
    yield f'<table:table table:name="{name}">'
    for number, row in enumerate(rows):
        visibility = "collapse" if name == book.hidden and number else "visible"
        yield f'<table:table-row table:visibility="{visibility}">'
        for column, text in enumerate(row):
            span = 2 if name == book.merged and number % 2 and not column else 1
            yield f'<table:table-cell table:number-rows-spanned="{span}"><text:p>{escape(text)}</text:p>'
            yield "</table:table-cell>"
        yield "</table:table-row>"
    yield "</table:table>"


def save_ods(book: Book, folder: Path) -> Path:
    """No more of the format than tankcert reads."""
    tables = (text for name, rows in (book.sheets | book.asides).items() for text in _ods_table(book, name, rows))
    with zipfile.ZipFile(path := folder / "book.ods", "w") as archive:
        archive.writestr("content.xml", f"<office:document-content>{''.join(tables)}</office:document-content>")
    return path


FORMATS = {"CSV": save_csv, "XLSX": save_xlsx, "ODS": save_ods}


def command_for(shape: str, file_format: str, rows: int, folder: Path) -> list[str]:
    """Writes the shape to an empty folder, and gives the arguments of the command that reads it."""
    path = str(FORMATS[file_format](SHAPES[shape](rows), folder))
    return ["import", path, "--out", str(folder / "imported.xlsx")] if shape in _REGISTERS else ["check", path]
