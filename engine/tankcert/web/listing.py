"""A list on a page: it sorts by any column, keeps its order and filters in the address, and saves what it shows."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Generic

from flask import request

from tankcert.documents.columns import ReportColumn, Row, titles
from tankcert.web.context import Page, address_with, paged


def sort_name(column: ReportColumn[Any]) -> str:
    """Return a column's name in an address: `sort=due`, or `sort=-due` for the reverse order."""
    return re.sub(r"\W+", "-", column.title.lower()).strip("-")


def requested_order(columns: Sequence[ReportColumn[Row]]) -> tuple[ReportColumn[Row] | None, bool]:
    """Return the column that the address asks to sort by, if any, and whether in reverse."""
    asked = request.args.get("sort", "")
    column = next((each for each in columns if sort_name(each) == asked.removeprefix("-")), None)
    return column, asked.startswith("-")


def in_requested_order(columns: Sequence[ReportColumn[Row]], rows: Sequence[Row]) -> Sequence[Row]:
    """Sort rows as the address asks. Empty cells come last in either direction."""
    column, is_reversed = requested_order(columns)
    if column is None:
        return rows
    filled: list[tuple[Any, Row]] = []
    empty: list[Row] = []
    for row in rows:
        if (value := column.value(row)) is None or value == "":
            empty.append(row)
        else:
            filled.append((value.casefold() if isinstance(value, str) else value, row))
    filled.sort(key=lambda each: each[0], reverse=is_reversed)
    return [*(row for _, row in filled), *empty]


@dataclass(frozen=True)
class Listing(Generic[Row]):
    """One page of a list, for the macro `parts.listing`."""

    columns: Sequence[ReportColumn[Row]]
    page: Page[Row]

    @classmethod
    def of(cls, columns: Sequence[ReportColumn[Row]], rows: Sequence[Row]) -> "Listing[Row]":
        """Sort and page rows that are all in memory."""
        return cls(columns, paged(in_requested_order(columns, rows)))

    @property
    def headings(self) -> list[tuple[str, str, str]]:
        """Each column's title, the address that sorts by it, and its present order as `aria-sort` names it."""
        chosen, is_reversed = requested_order(self.columns)
        found = []
        for title, column in zip(titles(self.columns), self.columns, strict=True):
            order = "" if column is not chosen else "descending" if is_reversed else "ascending"
            next_sort = f"-{sort_name(column)}" if order == "ascending" else sort_name(column)
            found.append((title, address_with(sort=next_sort, page=None), order))
        return found
