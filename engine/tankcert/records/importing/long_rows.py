"""Finds the rows of a CSV file that have more cells than the header, so that their figures may have moved."""

import re
from collections.abc import Collection, Iterator, Sequence
from itertools import pairwise
from typing import Any

from tankcert.records.importing.cells import says_not_known
from tankcert.records.importing.column_values import is_bare_figure
from tankcert.records.importing.grid import Grid, text_of
from tankcert.records.importing.headers import heading_matches
from tankcert.records.importing.views import View
from tankcert.records.normaliser import says_none
from tankcert.records.tables.sheet import BadCell, Sheet

CAUSE = "has more cells than the header, as a decimal comma (17,5) without quote marks makes"
TOO_MANY_CELLS = BadCell(f"may be in the wrong column, because its row {CAUSE}")


def has_more_cells(sheet: Sheet, row: Sequence[Any], width: int) -> bool:
    """Return whether a row of a CSV file goes on past the header. Empty cells count only after a split number."""
    if not sheet.delimiter or len(row) <= width:
        return False
    return any(map(text_of, row[width:])) or _may_split_a_number(sheet, row)


def usual_width(sheet: Sheet, rows: Sequence[Sequence[Any]], figure_columns: Collection[int] = ()) -> int:
    """Return the number of cells in the first row, and one more if all other rows end in a further delimiter.

    A split number and an empty last cell look the same, so half of the rows must show that they are not shifted.
    """
    width = len(rows[0])
    body = [row for row in rows[1:] if any(map(text_of, row))]
    is_one_longer = all(len(row) == width + 1 and not text_of(row[-1]) for row in body)
    return width + (is_one_longer and 2 * sum(_may_be_shifted(sheet, row, figure_columns) for row in body) <= len(body))


def _rejoined(sheet: Sheet, row: Sequence[Any]) -> Iterator[list[str]]:
    """Yield the row as it would be for each comma that may be inside a number."""
    texts = [text_of(cell) for cell in row] if sheet.delimiter == "," else []
    for index, pair in enumerate(map(",".join, pairwise(texts))):
        if re.fullmatch(r"\d+,\d{1,3}(?: ?[A-Za-z].*)?", pair):
            yield [*texts[:index], pair, *texts[index + 2 :]]


def _may_split_a_number(sheet: Sheet, row: Sequence[Any]) -> bool:
    return any(_rejoined(sheet, row))


def _may_be_shifted(sheet: Sheet, row: Sequence[Any], figure_columns: Collection[int]) -> bool:
    """Return whether a number may have been split, and joining it again leaves no words under a figure's heading."""
    return any(
        not any(_is_only_words(text) for index, text in enumerate(joined) if index in figure_columns)
        for joined in _rejoined(sheet, row)
    )


def _is_only_words(text: str) -> bool:
    return not (says_not_known(text) or says_none(text) or any(map(str.isdigit, text)))


def rows_with_figures_for_remarks(grid: Grid) -> Iterator[tuple[int, Sequence[Any]]]:
    """Yield the numbered rows whose last cell is for remarks, but holds a figure that may have moved there."""
    name, last = list(grid.headings.items())[-1]
    if isinstance(grid.rows, View) or not any(each.field == "remarks" for each in heading_matches(last.parts)):
        return
    for number, row in grid.body() if grid.sheet.delimiter else ():
        if is_bare_figure(text_of(grid.cell(row, name))) and _may_split_a_number(grid.sheet, row):
            yield number, row


def _kinds(row: Sequence[Any], width: int) -> tuple[str, ...]:
    return tuple("figure" if text[:1].isdigit() else text and "text" for text in map(text_of, row[:width]))


def long_rows(grid: Grid, confirmed: Collection[str], figures: Collection[str]) -> dict[int, bool]:
    """Return the number of each row that is too long, and whether its figures may have moved.

    A column without a heading counts as part of the header if it is among the `confirmed` columns of the mapping.
    `figures` are the columns that the mapping takes for figures.
    """
    if not grid.sheet.delimiter or isinstance(grid.rows, View):
        return {}
    widths = [len(row) for row in grid.rows[grid.top : grid.top + grid.depth]]
    width = max(*widths, *(grid.headings[name].index + 1 for name in confirmed), 0)
    long = {number: row for number, row in grid.body() if has_more_cells(grid.sheet, row, width)}
    if not long:
        return {}
    usual = {_kinds(row, width) for number, row in grid.body() if number not in long}
    indexes = {grid.headings[name].index for name in figures}
    rows = grid.rows[grid.top + grid.depth - 1 :]
    ends_with_a_delimiter = usual_width(grid.sheet, rows, indexes) > width

    def has_moved(row: Sequence[Any]) -> bool:
        if ends_with_a_delimiter:
            return False
        if not usual:
            return _may_split_a_number(grid.sheet, row)
        # A comma in a last remark moves nothing: figures and texts are still where other rows have them.
        kinds = _kinds(row, width)
        return not (kinds in usual and kinds[-1] == "text")

    return {number: has_moved(row) for number, row in long.items()}
