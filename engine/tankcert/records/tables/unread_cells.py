"""A row's cells in columns that are not tankcert's. Each is an error, a doubt or a warning, and is kept as text."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from tankcert.records.entry import quoted
from tankcert.records.notation import trim
from tankcert.records.quantities import find_unit
from tankcert.records.tables.brackets import is_unit
from tankcert.records.tables.headers import Header
from tankcert.records.tables.layout import SheetColumn
from tankcert.records.tables.own_columns import OwnColumn
from tankcert.records.tables.row import SheetRow
from tankcert.records.tables.sheet import Sheet, column_letters

_FIGURE = re.compile(r"\d[\d.,]*(?: ?(\D\S*))?")
_UNIT_HEADER = re.compile(r"(?i)\b(units?|uom)\b")
_NO_HEADER = "no header"


class _Heading(NamedTuple):
    title: str
    """The header's text, which is empty for a column without one."""
    misspelling_of: str | None
    namesakes: list[int | None]
    own: OwnColumn


class UnreadCells:
    """Judges the cells under a header's unknown columns. `columns` are the known ones, with their units."""

    def __init__(self, sheet: Sheet, header: Header, columns: Mapping[int, tuple[SheetColumn, str]]) -> None:
        self._sheet, self._header, self._columns = sheet, header, columns
        self._headings: dict[int, _Heading] = {}

    def note(self, row: SheetRow, i: int, cells: Mapping[int, str]) -> None:
        """Add a problem, a doubt or a warning for the cell at `i`. `cells` are the row's texts, by position."""
        heading, text = self._heading(i), cells[i]
        column = f"column {column_letters(i)} ({quoted(heading.title or _NO_HEADER)})"
        if meant := heading.misspelling_of:
            row.refuse((), f'has a value in the unknown {column}; did you mean "{meant}"? If not, rename the column')
        elif self._may_matter(i, heading, cells) or (
            not heading.own.is_harmless and heading.own.is_at_odds(text, cells)
        ):
            seen = f"has {quoted(text)} in {column}, which was not read"
            row.doubt("unread-text", (), seen, self._sheet.column_place(i))
        else:
            row.warnings += (f"{column} of {self._sheet.name} is not a tankcert column and was not used",)
        where = f"{self._sheet.name}, row {row.number}, " if self._header.table.parent else ""
        row.extras += (f"{where}{heading.title or _NO_HEADER}: {text}",)

    def _heading(self, i: int) -> _Heading:
        if i not in self._headings:
            header, texts = self._header, self._header.texts
            title = trim(texts[i]) if i < len(texts) else ""
            self._headings[i] = _Heading(title, header.misspelling_of(i), header.namesakes_of(i), OwnColumn(header, i))
        return self._headings[i]

    def _may_matter(self, i: int, heading: _Heading, cells: Mapping[int, str]) -> bool:
        """Return whether a cell is a unit beside a figure, a figure without a header, or one for a blank field."""
        text = cells[i]
        if (not heading.title or _UNIT_HEADER.search(heading.title)) and is_unit(text):
            column, unit = self._columns.get(i - 1, (None, ""))
            if column is None or not column.is_figure:
                return len(text) > 1
            dimension = column.node.get("x-quantity", "percent")
            return not unit or find_unit(text, dimension) != find_unit(unit, dimension)
        if not (figure := _FIGURE.fullmatch(text)) or (figure[1] and not is_unit(figure[1])):
            return False
        if not heading.title:
            return min(self._columns) < i < max(self._columns)
        return bool(heading.namesakes) and not any(position in cells for position in heading.namesakes)
