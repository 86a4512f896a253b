"""Finds the cells whose text was spoiled by a wrong encoding."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from tankcert.records.encoding import is_garbled
from tankcert.records.entry import quoted
from tankcert.records.tables.sheet import cell_text, column_letters

_MOST_CELLS = 10


def foreign_cells(rows: Iterable[Sequence[Any]]) -> Iterator[tuple[str, str]]:
    """Yield the place and the text of each cell that holds more than plain ASCII, and so depends on the encoding."""
    for number, row in enumerate(rows, 1):
        for index, cell in enumerate(row):
            if not str(cell).isascii():
                yield f"row {number}, column {column_letters(index)}", cell_text(cell)


def garbled_warning(rows: Iterable[Sequence[Any]]) -> str:
    """Return a warning that names the garbled cells, to follow the name of the file or sheet. Empty if none is."""
    cells = [f"{place} ({quoted(text)})" for place, text in foreign_cells(rows) if is_garbled(text)]
    if not cells:
        return ""
    more = f"; and {len(cells) - _MOST_CELLS} more" if len(cells) > _MOST_CELLS else ""
    places = "; ".join(cells[:_MOST_CELLS]) + more
    return f"has text that was spoiled by a wrong encoding in {places}. Type it again, or export it again as UTF-8"
