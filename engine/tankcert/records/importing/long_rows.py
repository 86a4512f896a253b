"""Finds the rows of a CSV file that have more cells than the header, so that their figures may have moved."""

import re
from collections.abc import Collection, Sequence
from itertools import pairwise
from typing import Any

from tankcert.records.importing.grid import Grid, text_of
from tankcert.records.importing.views import View
from tankcert.records.tables.sheet import BadCell, Sheet

CAUSE = "has more cells than the header, as a decimal comma (17,5) without quote marks makes"
TOO_MANY_CELLS = BadCell(f"may be in the wrong column, because its row {CAUSE}")


def has_more_cells(sheet: Sheet, row: Sequence[Any], width: int) -> bool:
    """Return whether a row of a CSV file goes on past the header. Empty cells count only after a split number."""
    if not sheet.delimiter or len(row) <= width:
        return False
    return any(map(text_of, row[width:])) or _may_split_a_number(sheet, row)


def usual_width(rows: Sequence[Sequence[Any]]) -> int:
    """Return the number of cells in the first row, and one more if all other rows end in a further delimiter."""
    width = len(rows[0])
    return width + all(len(row) == width + 1 and not text_of(row[-1]) for row in rows[1:] if row)


def _may_split_a_number(sheet: Sheet, row: Sequence[Any]) -> bool:
    pairs = (f"{left},{right}" for left, right in pairwise(map(text_of, row)))
    return sheet.delimiter == "," and any(re.fullmatch(r"\d+,\d{1,3}(?: ?[A-Za-z].*)?", pair) for pair in pairs)


def _kinds(row: Sequence[Any], width: int) -> tuple[str, ...]:
    return tuple("figure" if text[:1].isdigit() else text and "text" for text in map(text_of, row[:width]))


def long_rows(grid: Grid, confirmed: Collection[str]) -> dict[int, bool]:
    """Return the number of each row that is too long, and whether its figures may have moved.

    A column without a heading counts as part of the header if it is among the `confirmed` columns of the mapping.
    """
    if not grid.sheet.delimiter or isinstance(grid.rows, View):
        return {}
    widths = [len(row) for row in grid.rows[grid.top : grid.top + grid.depth]]
    width = max(*widths, *(grid.headings[name].index + 1 for name in confirmed), 0)
    long = {number: row for number, row in grid.body() if has_more_cells(grid.sheet, row, width)}
    if not long:
        return {}
    usual = {_kinds(row, width) for number, row in grid.body() if number not in long}
    ends_with_a_delimiter = usual_width(grid.rows[grid.top + grid.depth - 1 :]) > width

    def has_moved(row: Sequence[Any]) -> bool:
        if ends_with_a_delimiter:
            return False
        if not usual:
            return _may_split_a_number(grid.sheet, row)
        # A comma in a last remark moves nothing: figures and texts still stand where other rows have them.
        kinds = _kinds(row, width)
        return not (kinds in usual and kinds[-1] == "text")

    return {number: has_moved(row) for number, row in long.items()}
