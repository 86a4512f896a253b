"""The nightly report's section on what is overdue or falls due soon."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date

from tankcert.documents.columns import TitledTable
from tankcert.register.opening import Register
from tankcert.scans.due_dates import DEFAULT_DAYS_AHEAD, DueItem, days_ahead
from tankcert.scans.due_lists import DueFilter, due_list
from tankcert.scans.excerpts import Excerpt

_MOST_LISTED = 5000


class DueSection:
    def __init__(self, register: Register, today: date) -> None:
        self._register, self._today = register, today

    def add(self, asset: Excerpt) -> None:
        """Do nothing, because the register has all that this section needs."""

    def tables(self) -> Iterator[TitledTable[DueItem]]:
        found = due_list(self._register, self._today, DueFilter(days_ahead(self._today, DEFAULT_DAYS_AHEAD)))
        if found.items or found.not_recorded:
            table, is_cut = found.table, len(found.items) > _MOST_LISTED
            note = table.note + (f" These are the first {_MOST_LISTED:,}; tankcert due lists all." if is_cut else "")
            yield replace(table, rows=table.rows[:_MOST_LISTED], note=note, headline=f"What falls due: {found.tally}")
