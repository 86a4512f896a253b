"""A table of a report as a list of columns, from which the terminal, a page, a CSV file and a workbook are drawn."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any, Generic, TypeVar

Row = TypeVar("Row")
WIDE = 60
"""The width of a column of sentences."""


@dataclass(frozen=True)
class ReportColumn(Generic[Row]):
    """A title, and how to get the cell beneath it from a row."""

    title: str
    value: Callable[[Row], Any]
    format: Callable[[Any], Any] | None = None
    """Rounds the value or puts it into words. A value of None stays None, which is an empty cell."""
    width: int = 20
    """In a workbook, in characters."""

    def cell(self, row: Row) -> Any:
        value = self.value(row)
        return self.format(value) if self.format and value is not None else value

    def shown_as(self, title: str = "", format: Callable[[Any], Any] | None = None) -> "ReportColumn[Row]":
        """Return a column of the same values, for a table that has another title or another format for them."""
        return replace(self, title=title or self.title, format=format or self.format)


@dataclass(frozen=True)
class TitledTable(Generic[Row]):
    """A whole table. Its title is also the name of its sheet in a workbook, and so has at most 31 characters."""

    title: str
    columns: Sequence[ReportColumn[Row]]
    rows: Sequence[Row]
    note: str = ""
    """What a reader must know of the table. It also shows if there are no rows."""
    headline: str = ""
    """The table in one sentence, for a scan's summary. Leave it empty if there is nothing to report."""
    chart: str = ""
    """An SVG picture in which all text is escaped. The report's page shows it above the table."""


def titles(columns: Sequence[ReportColumn[Row]]) -> list[str]:
    return [column.title for column in columns]


def cells(columns: Sequence[ReportColumn[Row]], row: Row) -> list[Any]:
    return [column.cell(row) for column in columns]


def grid(columns: Sequence[ReportColumn[Row]], rows: Iterable[Row]) -> list[list[Any]]:
    """Return a whole table: the titles, and then the cells of each row."""
    return [titles(columns), *(cells(columns, row) for row in rows)]
