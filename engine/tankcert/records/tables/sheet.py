"""A sheet's cells, whatever file they came from."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from tankcert.records import input_limits
from tankcert.records.entry import Unreadable
from tankcert.records.notation import plain, trim

ROWS_SEARCHED = 50
"""How many rows at the top of a sheet are searched for its header."""
HAS_PASSWORD = "is protected by a password; open it in a spreadsheet program and save a copy without one"


class BadCell(NamedTuple):
    """A cell with no usable value. It must not pass for an empty one."""

    cause: str


class Percentage(NamedTuple):
    """A cell that holds 0.98 and shows 98 %."""

    fraction: float


class FormattedCell(NamedTuple):
    """A cell whose number format adds text to its value, divides it, or does not show it."""

    value: Any
    before: str
    after: str
    scale: float = 1
    is_visible: bool = True


class StruckCell(NamedTuple):
    """A cell that is struck through, wholly or in part."""

    value: Any


class HiddenParts(NamedTuple):
    """Whether a sheet is hidden, and its hidden rows and columns, which count from 0."""

    sheet: bool
    rows: set[int]
    columns: set[int]


def cell_text(value: Any) -> str:
    if isinstance(value, StruckCell | FormattedCell):
        return cell_text(value.value)
    if isinstance(value, Percentage):
        return f"{value.fraction * 100:.12g} %"
    return plain(value) if isinstance(value, float) else trim(str(value))


NO_STORED_VALUE = BadCell("is a formula without a stored value; open the file in a spreadsheet program and save it")


def spreadsheet_error(text: str) -> BadCell:
    return BadCell(f"holds the spreadsheet error {text}".rstrip())


@dataclass(frozen=True, slots=True)
class Sheet:
    file: str
    name: str
    rows: Iterable[Sequence[Any]]
    """The rows, from row 1 and column A. An empty cell is ""."""
    delimiter: str = ""
    """The delimiter of a CSV file. It is empty for a workbook's sheet."""
    warning: str = ""
    hidden: HiddenParts = field(default_factory=lambda: HiddenParts(False, set(), set()))
    fault: str = ""
    """Why it cannot be read whole. `rows` are then only the first, which show whose sheet it is."""

    @property
    def title(self) -> str:
        return Path(self.file).name if self.delimiter else f"sheet {self.name}"

    @property
    def place(self) -> str:
        return self.file if self.delimiter else f"{self.file}, sheet {self.name}"

    def column_place(self, index: int) -> str:
        return f"{self.place}, column {column_letters(index)}"


def column_letters(index: int) -> str:
    """Return the letters of a column, where 0 is A."""
    return (column_letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def check_extent(rows: int, columns: int, place: str) -> None:
    """Raise `Unreadable` if a sheet has more rows, columns or cells than the limits allow."""
    for size, limit, what in (
        (rows, input_limits.ROWS, "rows"),
        (columns, input_limits.COLUMNS, "columns"),
        (rows * columns, input_limits.CELLS, "cells"),
    ):
        if size > limit:
            raise Unreadable(
                f"has more {what} than the limit of {limit:,}; look for a filled cell far from the data", place
            )


def fill_merged(rows: list[list[Any]], merges: Iterable[tuple[int, int, int]]) -> list[list[Any]]:
    """Copy each merged cell down into the rows that it spans. A merge is its top row, its column and the row after."""
    room = input_limits.CELLS
    filled_to: dict[int, int] = {}
    for top, column, after in sorted(merges):
        if (room := room - (min(after, len(rows)) - top)) < 0:
            raise Unreadable("has merged cells that overlap")
        if top < len(rows) and column < len(rows[top]):
            # Where merges overlap, the upper one's value is already in the lower one's cells.
            first = max(top + 1, filled_to.get(column, 0))
            filled_to[column] = max(first, after)
            for row in rows[first:after]:
                row += [""] * (column + 1 - len(row))
                row[column] = rows[top][column]
    return rows
