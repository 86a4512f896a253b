"""A sheet's cells, whatever file they came from."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from tankcert.records import limits
from tankcert.records.entry import Unreadable


class BadCell(NamedTuple):
    """A cell with no usable value. It must not pass for an empty one."""

    cause: str


class Percentage(NamedTuple):
    """A cell that holds 0.98 and shows 98 %."""

    fraction: float


NO_STORED_VALUE = BadCell("is a formula without a stored value; open the file in a spreadsheet program and save it")


def spreadsheet_error(text: str) -> BadCell:
    return BadCell(f"holds the spreadsheet error {text}".rstrip())


@dataclass(frozen=True, slots=True)
class Sheet:
    file: str
    name: str
    rows: Iterable[Sequence[Any]]
    """From row 1 and column A. An empty cell is ""."""
    delimiter: str = ""
    """Empty for a workbook's sheet."""
    warning: str = ""

    @property
    def place(self) -> str:
        return self.file if self.delimiter else f"{self.file}, sheet {self.name}"


def column_letters(index: int) -> str:
    """0 is A."""
    return (column_letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def check_extent(rows: int, columns: int, place: str) -> None:
    for size, limit, what in (
        (rows, limits.ROWS, "rows"),
        (columns, limits.COLUMNS, "columns"),
        (rows * columns, limits.CELLS, "cells"),
    ):
        if size > limit:
            raise Unreadable(f"has more {what} than the limit of {limit:,}; look for a stray cell far out", place)


def formatted(value: Any, number_format: str) -> Any:
    """A number as its format shows it, where that changes the meaning: a percentage, or leading zeros."""
    if isinstance(value, bool) or not isinstance(value, int | float):
        return value
    if number_format == "%":
        return Percentage(value)
    return f"{int(value):0{len(number_format)}d}" if value >= 0 and value % 1 == 0 else value


def telling_format(code: str) -> str:
    """A percent sign for a percentage format, the zeros of a padding format, else nothing."""
    bare = re.sub(r'"[^"]*"|\\.|\[[^\]]*\]|[_*].', "", code).partition(";")[0]
    return "%" if "%" in bare else code if re.fullmatch("00+", code) else ""


def fill_merged(rows: list[list[Any]], merges: Iterable[tuple[int, int, int]]) -> list[list[Any]]:
    """A cell merged down over several rows holds for each. A merge is its top row, its column and the row after it."""
    room = limits.CELLS
    for top, column, after in merges:
        if (room := room - (min(after, len(rows)) - top)) < 0:
            raise Unreadable("has merged cells that overlap")
        if top < len(rows) and column < len(rows[top]):
            for row in rows[top + 1 : after]:
                row += [""] * (column + 1 - len(row))
                row[column] = rows[top][column]
    return rows
