"""Says how a sheet was read: in which shape and encoding, and which of its text or rows cannot be trusted."""

from collections.abc import Iterator, Sequence
from typing import Any

from tankcert.records.entry import quoted
from tankcert.records.importing.grid import Grid
from tankcert.records.importing.headers import heading_matches
from tankcert.records.importing.long_rows import CAUSE
from tankcert.records.importing.rows import ImportNote
from tankcert.records.importing.unit_rows import adds_unit, bare_unit
from tankcert.records.importing.views import View, row_numbers
from tankcert.records.importing.vocabulary import fields
from tankcert.records.tables.garbled import encoding_warning


def notes_on_sheet(grid: Grid, real_rows: Sequence[Sequence[Any]]) -> Iterator[ImportNote]:
    sheet = grid.sheet
    if isinstance(grid.rows, View):
        yield ImportNote(grid.rows.description, sheet.place)
        yield from (ImportNote(text, sheet.place, is_about_unread_data=True) for text in grid.rows.unread)
    if warning := encoding_warning(real_rows, sheet.warning):
        yield ImportNote(f"{warning}.", sheet.place, is_about_unread_data=True)
    for *above, unit in (heading.parts for heading in grid.headings.values() if len(heading.parts) > 1):
        stated = next((each for each in heading_matches(tuple(above)) if each.unit), None)
        if stated and fields()[stated.field].unit(bare_unit(unit)) and adds_unit(tuple(above), unit):
            text = f"The heading {quoted(' / '.join(above))} says {stated.unit}, but the row under it says {unit}."
            yield ImportNote(f"{text} Check which is right.", sheet.place, is_about_unread_data=True)


def notes_on_long_rows(grid: Grid, has_moved: dict[int, bool]) -> Iterator[ImportNote]:
    for moved, outcome in (
        (True, "Its figures may be in the wrong columns, so they are taken as unknown."),
        (False, "Its cells were read as they are, so check them."),
    ):
        if numbers := [number for number, each in has_moved.items() if each == moved]:
            advice = f'Put quote marks around a value that holds "{grid.sheet.delimiter}", or add the missing heading.'
            subject = "each of these rows " if len(numbers) > 1 else ""
            place = f"{grid.sheet.place}, {row_numbers(numbers)}"
            yield ImportNote(f"{subject}{CAUSE}. {outcome} {advice}", place, is_about_unread_data=True)
