"""An owner's sheets as rows of cells, and the ways in which their top rows can be read as a header."""

import csv
import io
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice, pairwise, zip_longest
from typing import Any

from tankcert.records.encoding import decode
from tankcert.records.entry import Unreadable
from tankcert.records.importing.unit_rows import TWO_FIGURES, adds_unit, in_another_unit, is_unit_row, split_two_units
from tankcert.records.importing.views import Origin, Repeated, View
from tankcert.records.tables.formats import delimited, workbooks
from tankcert.records.tables.sheet import ROWS_SEARCHED, BadCell, Sheet, cell_text, column_letters

_DEEPEST_HEADER = 3
_ROWS_SAMPLED = 20


@dataclass(frozen=True, slots=True)
class Heading:
    """The heading of one column."""

    name: str
    """The name by which a mapping refers to the column. It is unique on its sheet."""
    parts: tuple[str, ...]
    """The text in each row of the header, from the top down."""
    index: int
    two_units: tuple[str, ...] = ()
    """The two units, if each cell gives its figure twice, as "250 (17.2)" does under "psig (bar)"."""


@dataclass(frozen=True, slots=True)
class Grid:
    """A sheet with one choice of header, which is `depth` rows deep and starts at the index `top`."""

    sheet: Sheet
    rows: Sequence[Sequence[Any]]
    top: int
    depth: int
    headings: dict[str, Heading]
    passed_units: dict[str, str] = field(default_factory=dict)
    """The unit that a row under the header adds to each column, if that row is not part of the headings' names."""

    def body(self) -> Iterator[tuple[int, Sequence[Any]]]:
        """Yield each row under the header that is not empty, with its number from 1."""
        for i in range(self.top + self.depth, len(self.rows)):
            if any(map(text_of, self.rows[i])):
                yield i + 1, self.rows[i]

    def header_texts(self) -> list[list[str]]:
        return [filled_texts(row) for row in self.rows[self.top : self.top + self.depth]]

    def cell(self, row: Sequence[Any], column: str) -> Any:
        index = self.headings[column].index
        return row[index] if index < len(row) else ""

    def cell_name(self, number: int, column: str) -> str:
        """Return the name of a cell in the user's sheet, such as C7. It is empty if a view has no real cell there."""
        index = self.headings[column].index
        if origin := self.origin(number):
            return origin.cells.get(index, "")
        return f"{column_letters(index)}{number}"

    def origin(self, number: int) -> Origin | None:
        return self.rows.origins[number - 1] if isinstance(self.rows, View) else None

    def texts(self, column: str, most: int | None = None) -> list[str]:
        """Return the texts of a column's filled cells, from at most `most` rows."""
        return [text for _, row in islice(self.body(), most) if (text := text_of(self.cell(row, column)))]


def text_of(cell: Any) -> str:
    if isinstance(cell, Repeated):
        return "; ".join(text_of(each.cell) for each in cell.statements)
    return "#error" if isinstance(cell, BadCell) else "" if cell is None else cell_text(cell)


def filled_texts(row: Sequence[Any]) -> list[str]:
    return [text for text in map(text_of, row) if text]


def read_sheets(file: str, content: bytes) -> list[tuple[Sheet, list[Sequence[Any]]]]:
    if not file.lower().endswith((".csv", ".tsv", ".txt")):
        return [(sheet, list(sheet.rows)) for sheet in workbooks.read_workbook(file, content)]
    text, warning = decode(content)
    if not text.lower().lstrip('"').startswith("sep="):
        text = f"sep={max(';', chr(9), ',', '|', key=lambda each: _delimiter_score(text[:100_000], each))}\n{text}"
    sheet = delimited.read_delimited(file, text.encode())
    return [(replace(sheet, warning=warning or ""), list(sheet.rows))]


def _delimiter_score(text: str, delimiter: str) -> tuple[int, int]:
    """Score a delimiter by how many words it separates. Figures do not count, since decimal commas separate those."""
    try:
        rows = list(islice(csv.reader(io.StringIO(text, newline=""), delimiter=delimiter), ROWS_SEARCHED))
    except csv.Error:
        return 0, 0
    words = sum(cell.strip()[:1].isalpha() for row in rows if len(row) > 1 for cell in row)
    return words, sum(len(row) == 2 for row in rows)  # One tank's data sheet has only names and values.


def candidate_grids(sheet: Sheet, rows: Sequence[Sequence[Any]]) -> Iterator[Grid]:
    """Yield the sheet under each header that it may have: one row, or several with groups above and units below."""
    if sheet.fault:
        raise Unreadable(sheet.fault, sheet.title)
    if isinstance(rows, View):
        yield _with_two_units(
            Grid(sheet, rows, 0, 1, _with_unique_names([(each.name, each.parts) for each in rows.columns]))
        )
        return
    texts = [[text_of(cell) for cell in row] for row in rows[:ROWS_SEARCHED]]
    filled = [i for i, row in enumerate(texts) if any(row)]
    units_below = {i: below for i, below in pairwise(filled) if is_unit_row(texts[below], texts[i])}
    for depth in range(1, _DEEPEST_HEADER + 1):
        for top in range(len(texts) - depth + 1):
            block, last = texts[top : top + depth], top + depth - 1
            if not all(any(row) and not _has_figures(row) for row in block):
                continue
            headings = _headings(block, ends_in_units=depth > 1 and last - 1 in units_below)
            if (below := units_below.get(last)) is None:
                yield _with_two_units(Grid(sheet, rows, top, depth, headings))
                continue
            units = dict(zip(headings, texts[below], strict=False))
            passed = {name: text for name, text in units.items() if adds_unit(headings[name].parts, text)}
            yield _with_two_units(Grid(sheet, rows, top, below - top + 1, headings, passed))
            if depth == _DEEPEST_HEADER or below > last + 1:  # otherwise the next depth gives this header
                headings = _headings([*block, texts[below]], ends_in_units=True)
                yield _with_two_units(Grid(sheet, rows, top, below - top + 1, headings))


def _with_two_units(grid: Grid) -> Grid:
    """Mark the columns whose heading names two units, and whose cells give a figure in each."""
    for name, heading in grid.headings.items():
        parts, units = split_two_units(heading.parts)
        if units and any(map(TWO_FIGURES.fullmatch, grid.texts(name, _ROWS_SAMPLED))):
            grid.headings[name] = replace(heading, parts=parts, two_units=units)
    return grid


def _has_figures(row: Sequence[str]) -> bool:
    return sum(text[:1].isdigit() for text in row) * 5 > sum(map(bool, row))


def _headings(block: Sequence[Sequence[str]], *, ends_in_units: bool) -> dict[str, Heading]:
    columns: list[tuple[str, tuple[str, ...]]] = []
    group = ""
    above_unit: tuple[str, ...] = ()
    for index, (upper, *lower) in enumerate(zip_longest(*block, fillvalue="")):
        # A cell merged across holds its text in the first column only.
        if upper:
            group = upper if lower and lower[0] not in ("", upper) else ""
        first = upper or (group if any(lower) else "")
        parts = tuple(dict.fromkeys(filter(None, (first, *lower))))
        name = " / ".join(parts) or f"column {column_letters(index)}"
        if ends_in_units:
            *middle, unit = lower
            if upper or any(middle) or not unit:  # otherwise the column gives the last figure in another unit
                above_unit = tuple(dict.fromkeys(filter(None, (first, *middle))))
            parts = (*above_unit, unit) if adds_unit(above_unit, unit) else above_unit
        if columns and len(parts) == 1:
            parts = in_another_unit(columns[-1][1], parts[0]) or parts
        columns.append((name, parts))
    return _with_unique_names(columns)


def _with_unique_names(columns: Sequence[tuple[str, tuple[str, ...]]]) -> dict[str, Heading]:
    headings: dict[str, Heading] = {}
    seen: Counter[str] = Counter()
    for index, (text, parts) in enumerate(columns):
        seen[text] += 1
        name = text if seen[text] == 1 else f"{text} ({seen[text]})"
        headings[name] = Heading(name, parts, index)
    return headings
