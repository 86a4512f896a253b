"""Writes sheets as an .xlsx workbook with drop-down lists and help. Text is never written as a formula."""

import io
from collections.abc import Sequence
from typing import Any

from tankcert.common.errors import TankcertError
from tankcert.common.units import NONE, UNKNOWN
from tankcert.records import input_limits
from tankcert.records.sketches import png_of
from tankcert.records.tables.export import SheetOut
from tankcert.records.tables.layout import HELP_SHEET, SheetColumn
from tankcert.records.tables.sheet_writer import new_workbook, write_row
from tankcert.records.tables.small_templates import SmallTemplate

_HEADER = {"bold": True, "text_wrap": True, "valign": "top", "bg_color": "#1F3552", "font_color": "#FFFFFF"}
_OPTIONAL_HEADER = _HEADER | {"bold": False, "bg_color": "#DCE3EC", "font_color": "#1F3552"}
_SHORT_ADVICE = (
    "Dark columns with a * are required. Click a cell to see what goes in it.",
    "Overwrite or delete the invented SAMPLE rows on every sheet. They get no certificate.",
    "Write none where there is no such part, 0 for no fittings, and unknown for what you do not know.",
    "A plain number takes the unit in the header. You may type another in the cell: 250 psig.",
)
_LAST_STEP = "Save the file, then run: tankcert check FILE.xlsx"
_ADVICE = (
    "Cryogenic tanks need Tanks, Relief segments, Fill segments and Fill valves, and Pumps with Pump curves.",
    "Gas carriers need Ships, Cargo tanks, Valves and Pipes. Leave any other sheet empty, or delete it.",
    "Overwrite or delete the EXAMPLE rows on every sheet. They are invented, and raise a doubt under a real name.",
    "The first column says which tank or ship a row belongs to. Give it in every row.",
    "A plain number takes the unit in the header. You may change that unit, or type another in the cell: 250 psig.",
    "Put semicolons between the names in a list: propane; n-butane.",
    "Write unknown (or ? or TBC) for what you do not know. The asset is then incomplete until you find it out.",
    "Write none where there is no diverter valve, or no fitting. A blank does not say so, and may raise a doubt.",
    "List every part of a relief line or vent pipe. A valve that can shut off a rupture disk goes on Stop valves.",
    "Delete what is no longer true. Data that is struck through or hidden, or a copy of a sheet, raises a doubt.",
    "If a tank has its own rows on a sheet, they replace all its model's rows on that sheet.",
    _LAST_STEP,
)


def workbook_bytes(sheets: Sequence[SheetOut], small: SmallTemplate | None = None, notice: str = "") -> bytes:
    """Return a workbook of records. With `small`, the help is short and has the sketch, and the columns are narrow."""
    with new_workbook(target := io.BytesIO()) as book:
        if small:
            _write_short_help(book, small)
        else:
            _write_help(book, sheets, notice)
        for out in sheets:
            _write_sheet(book, out, is_small=small is not None)
    return target.getvalue()


def _write_sheet(book: Any, out: SheetOut, *, is_small: bool) -> None:
    if len(out.rows) >= input_limits.ROWS:
        raise TankcertError(f"the sheet {out.table.name} would need more rows than a workbook holds; split the fleet")
    sheet = book.add_worksheet(out.table.name)
    text, header = book.add_format({"num_format": "@"}), book.add_format(_HEADER)
    optional = book.add_format(_OPTIONAL_HEADER) if is_small else header
    # Without this, a number would run into the text on its right.
    figure = book.add_format({"align": "left"}) if is_small else None
    for i, (column, _) in enumerate(out.columns):
        numeric = column.is_figure or column.role == "number"
        longest = max((len(str(row[i])) for row in out.rows[:200] if row[i] is not None), default=0)
        longest_word = max(map(len, column.title.split()))
        least = max(longest_word + 2, 7 if numeric else 11) if is_small else 13
        # Names are formatted as text, so that typing 007 or 1-1/2 does not make a number or a date.
        sheet.set_column(i, i, min(max(least, longest + 2), 40), figure if numeric else text)
        sheet.data_validation(1, i, input_limits.ROWS - 1, i, _validation(column))
    sheet.freeze_panes(1, 1)
    sheet.set_row(0, 78 if is_small else 48)
    if is_small:
        _fit_page(sheet)
    write_row(sheet, 0, out.headers, [header if each.title in out.required else optional for each, _ in out.columns])
    for number, row in enumerate(out.rows, 1):
        write_row(sheet, number, row)


def _choices(column: SheetColumn) -> list[str]:
    if column.role == "part":
        return ["yes", NONE, UNKNOWN]
    choices = ["yes", "no"] if column.node.get("type") == "boolean" else list(column.node.get("enum", ()))
    return [*choices, UNKNOWN] if choices and column.path else choices


def _validation(column: SheetColumn) -> dict[str, Any]:
    prompt = {"input_title": column.title[:32], "input_message": column.node["description"][:255]}
    choices = _choices(column)
    return prompt | (
        {"validate": "list", "source": choices, "error_type": "warning"} if choices else {"validate": "any"}
    )


def _fit_page(sheet: Any) -> None:
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)


def _write_short_help(book: Any, small: SmallTemplate) -> None:
    sheet = book.add_worksheet(HELP_SHEET)
    sheet.hide_gridlines(2)
    sheet.set_column(0, 0, 120)
    _fit_page(sheet)
    sheet.write_string(0, 0, small.title, book.add_format({"bold": True, "font_size": 15}))
    lines = [*_SHORT_ADVICE, *small.advice, _LAST_STEP]
    sheet.write_column(1, 0, lines)
    if sketch := png_of(small.kind):
        picture = {"image_data": io.BytesIO(sketch), "description": "A sketch that names the parts"}
        sheet.insert_image(len(lines) + 2, 0, "sketch.png", picture)


def _write_help(book: Any, sheets: Sequence[SheetOut], notice: str) -> None:
    sheet, bold = book.add_worksheet(HELP_SHEET), book.add_format({"bold": True})
    sheet.set_column(0, 1, 30)
    sheet.set_column(2, 2, 120)
    sheet.write_string(0, 0, "Fleet records for tankcert", book.add_format({"bold": True, "font_size": 15}))
    if notice:
        sheet.write_string(1, 0, notice, bold)
    sheet.write_column(2, 0, _ADVICE)
    row = 1 + len(_ADVICE)
    for out in sheets:
        write_row(sheet, row := row + 2, [out.table.name, out.table.description], [bold, bold])
        for column, _ in out.columns:
            choices = _choices(column)
            description = column.node["description"] + (f" ({', '.join(choices)})" if choices else "")
            write_row(sheet, row := row + 1, [None, column.title, description])
