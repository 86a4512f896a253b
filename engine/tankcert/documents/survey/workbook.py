"""The workbook for a survey's answers. Its sheets are those of the survey's schema, so the table reader reads it."""

import hashlib
import io
import zipfile
from collections.abc import Collection, Mapping, Sequence
from pathlib import Path
from typing import Any

from tankcert.common.errors import TankcertError
from tankcert.documents.survey.questions import Question
from tankcert.records import input_limits
from tankcert.records.kinds import SURVEY
from tankcert.records.tables.export import sheets_of
from tankcert.records.tables.layout import HELP_SHEET, SheetColumn, tables
from tankcert.records.tables.sheet_writer import new_workbook, write_row

_HEADER = {"bold": True, "bg_color": "#1F3552", "font_color": "#FFFFFF"}
# As text, so that typing 1-1/2 or 007 does not make a date or a number.
_GIVEN = {"num_format": "@", "text_wrap": True, "valign": "top"}
_TO_FILL = _GIVEN | {"bg_color": "#FFF8DC", "border": 1, "border_color": "#CCCCCC"}
_FILLED_IN = ("Answer", "Unit", "Source", "Reference", "Date", "File")
_WIDTHS = {"Question": 58, "The record says": 20, "Answer": 26, "Unit": 8, "Field": 40, "Rows when asked": 120}
_ADVICE = (
    "Fill in the yellow cells of Survey answers. A blank answer changes nothing, so leave spare rows blank.",
    "A plain number takes the unit beside it. You may change that unit, or type another with the number.",
    "Write none for a part that is not fitted.",
    "Change the Source if you did not see or measure the thing yourself. An estimate stays a doubt.",
    "Under File you may name a photo or a PDF, by its path from this workbook's folder.",
    "The Reference, Date and File on Surveyed assets apply to each of the asset's answers that gives none.",
    "An answer that differs from what the record says is a doubt, until the record is corrected or the doubt accepted.",
    "Any further sheet is for a record that your answers name and your records lack.",
    "Save the file and give it with the records, which stay as they are: tankcert check RECORDS THIS-FILE.xlsx",
)


def answers_workbook(questions: Mapping[str, Sequence[Question]], more_sheets: Collection[str]) -> bytes:
    """Return the workbook for the `questions` of each asset.

    `more_sheets` are added empty, for records that an answer may name.
    """
    assets, answers = (table for table in tables() if table.kind == SURVEY)
    rows = [_row(asset, question) for asset, own in questions.items() for question in own]
    if len(rows) >= input_limits.ROWS:
        raise TankcertError("the survey has more questions than a workbook has rows; survey a part of the fleet")
    with new_workbook(target := io.BytesIO()) as book:
        sheet = _add_sheet(book, answers.name, _plain(answers.columns), rows)
        position = [column.title for column in answers.columns].index("Answer")
        hints = (question.hint for own in questions.values() for question in own)
        for number, hint in enumerate(hints, 1):
            if hint:
                shown = {"validate": "any", "input_message": hint[:255]}
                sheet.data_validation(number, position, number, position, shown)
        _add_sheet(book, assets.name, _plain(assets.columns), [{"Asset": asset} for asset in questions])
        for out in sheets_of([], complete=True):
            if out.table.name in more_sheets:
                _add_sheet(book, out.table.name, dict(zip(out.headers, (c for c, _ in out.columns), strict=True)), [])
        book.add_worksheet(HELP_SHEET).write_column(0, 0, _ADVICE)
    with zipfile.ZipFile(target, "a") as archive:
        archive.comment = _seal(archive)
    return target.getvalue()


def is_untouched(file: Path) -> bool:
    """Return whether a workbook is still exactly as a survey wrote it. Saving it in any program breaks the seal."""
    try:
        with zipfile.ZipFile(file) as archive:
            return archive.comment == _seal(archive)
    except PermissionError:  # it is open, so what it holds is not known
        raise
    except (OSError, zipfile.BadZipFile):
        return False


def _seal(archive: zipfile.ZipFile) -> bytes:
    """Return a checksum of the workbook's parts. It is stored as the comment of the ZIP archive."""
    members = [(member.filename, member.file_size, member.CRC) for member in archive.infolist()]
    return hashlib.sha256(repr(members).encode()).hexdigest().encode()


def _plain(columns: Sequence[SheetColumn]) -> dict[str, SheetColumn]:
    return {column.title: column for column in columns if not column.is_rare}


def _row(asset: str, question: Question) -> dict[str, str]:
    return {
        "Asset": asset,
        "Question": f"{question.text} ({question.turns})" if question.turns else question.text,
        "The record says": question.recorded,
        "Unit": question.unit,
        "Source": "survey",
        "Field": question.field,
        "Rows when asked": question.rows,
    }


def _add_sheet(book: Any, name: str, columns: Mapping[str, SheetColumn], rows: Sequence[Mapping[str, str]]) -> Any:
    sheet = book.add_worksheet(name)
    given, to_fill = book.add_format(_GIVEN), book.add_format(_TO_FILL)
    write_row(sheet, 0, list(columns), [book.add_format(_HEADER)] * len(columns))
    sheet.freeze_panes(1, 1)
    for i, (title, column) in enumerate(columns.items()):
        sheet.set_column(i, i, _WIDTHS.get(title, 16), given)
        if "enum" in column.node:
            choices = {"validate": "list", "source": column.node["enum"], "error_type": "warning"}
            sheet.data_validation(1, i, input_limits.ROWS - 1, i, choices)
    formats = [to_fill if title in _FILLED_IN else given for title in columns]
    for number, row in enumerate(rows, 1):
        write_row(sheet, number, [row.get(title) for title in columns], formats)
    return sheet
