"""Says how a sheet was read: in which shape and encoding, and which of its text or rows cannot be trusted."""

from collections.abc import Iterator, Sequence
from typing import Any

from tankcert.records.entry import quoted
from tankcert.records.importing.grid import Grid
from tankcert.records.importing.long_rows import CAUSE
from tankcert.records.importing.rows import Note
from tankcert.records.importing.views import View, row_numbers
from tankcert.records.tables.garbled import foreign_cells, garbled_warning


def notes_on_sheet(grid: Grid, real_rows: Sequence[Sequence[Any]]) -> Iterator[Note]:
    sheet = grid.sheet
    if isinstance(grid.rows, View):
        yield Note(grid.rows.description, sheet.place)
        yield from (Note(text, sheet.place, is_about_unread_data=True) for text in grid.rows.unread)
    if garbled := garbled_warning(real_rows):
        yield Note(f"{garbled}.", sheet.place, is_about_unread_data=True)
    elif sheet.warning:
        place, text = next(foreign_cells(real_rows), ("", ""))
        example = f" For example, {place} was read as {quoted(text)}." if place else ""
        yield Note(f"{sheet.warning}.{example}", sheet.place)


def notes_on_long_rows(grid: Grid, has_moved: dict[int, bool]) -> Iterator[Note]:
    for moved, outcome in (
        (True, "Its figures may be in the wrong columns, so they are taken as unknown."),
        (False, "Its cells were read as they stand, so check them."),
    ):
        if numbers := [number for number, each in has_moved.items() if each == moved]:
            advice = f'Put quote marks around a value that holds "{grid.sheet.delimiter}", or add the missing heading.'
            subject = "each of these rows " if len(numbers) > 1 else ""
            place = f"{grid.sheet.place}, {row_numbers(numbers)}"
            yield Note(f"{subject}{CAUSE}. {outcome} {advice}", place, is_about_unread_data=True)
