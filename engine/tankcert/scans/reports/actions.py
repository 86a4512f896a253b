"""The nightly report's section on actions: who is fixing what, and how long it takes."""

from collections.abc import Iterator
from datetime import date
from typing import Any

from tankcert.common import display
from tankcert.documents.columns import TitledTable
from tankcert.register.opening import Register
from tankcert.scans import action_lists
from tankcert.scans.excerpts import Excerpt


class ActionsSection:
    """The section that lists the actions, and counts the assets that still need one."""

    def __init__(self, register: Register, today: date) -> None:
        self._today, self._actions = today, register.actions.listed(today, with_closed=True)
        self._assigned = {each.asset for each in self._actions if not each.closed}
        self._unassigned = 0

    def add(self, asset: Excerpt) -> None:
        if asset.exit_status and asset.name not in self._assigned:
            self._unassigned += not asset.is_in_hand

    def tables(self) -> Iterator[TitledTable[Any]]:
        if not self._actions:
            return
        today, still_open = self._today, [each for each in self._actions if not each.closed]
        closed_today = [each for each in self._actions if each.closed == today]
        headline = (
            f"Actions: {action_lists.open_actions_text(still_open, today)} Closed today: {len(closed_today):,}. "
            f"In need of an action: {display.counted(self._unassigned, 'asset')}."
        )
        columns = action_lists.action_columns(today, with_closed=True)
        note = "The open actions, and those that were closed today."
        yield TitledTable("Who is fixing what", columns, [*still_open, *closed_today], note, headline)
        if times := action_lists.times_to_mend(self._actions):
            yield action_lists.time_table(times)
