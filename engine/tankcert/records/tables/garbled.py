"""Finds the cells whose text was spoiled by a wrong encoding."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from tankcert.records.encoding import is_garbled
from tankcert.records.entry import quoted
from tankcert.records.tables.sheet import cell_text, column_letters

_MOST_CELLS = 10
_EXAMPLES = 3


def _foreign_cells(rows: Iterable[Sequence[Any]]) -> Iterator[tuple[str, str]]:
    """Yield the place and the text of each cell that holds more than plain ASCII, and so depends on the encoding."""
    for number, row in enumerate(rows, 1):
        for index, cell in enumerate(row):
            if not str(cell).isascii():
                yield f"row {number}, column {column_letters(index)}", cell_text(cell)


def encoding_warning(rows: Iterable[Sequence[Any]], guess: str) -> str:
    """Return a warning that names the garbled cells, to follow the name of the file or sheet.

    If none is garbled, return the warning about a `guess` of the encoding, if any, with cells by which to check it.
    """
    cells = [(f"{place} ({quoted(text)})", is_garbled(text)) for place, text in _foreign_cells(rows)]
    if garbled := [cell for cell, is_spoiled in cells if is_spoiled]:
        advice = "Type it again, or export it again as UTF-8"
        return f"has text that was spoiled by a wrong encoding in {_first(garbled, _MOST_CELLS)}. {advice}"
    if guess and cells:
        return f"{guess}. Check {_first([cell for cell, _ in cells], _EXAMPLES)}"
    return guess


def _first(cells: Sequence[str], most: int) -> str:
    return "; ".join(cells[:most]) + (f"; and {len(cells) - most} more" if len(cells) > most else "")
