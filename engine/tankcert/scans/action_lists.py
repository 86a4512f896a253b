"""Lists of actions and of the time taken to fix assets, for the command, the pages and the nightly report."""

from collections.abc import Iterable, Sequence
from datetime import date
from statistics import median
from typing import Any, NamedTuple

from tankcert.common import display
from tankcert.documents.columns import WIDE, ReportColumn, TitledTable
from tankcert.register.actions import OVERDUE, Action, name_key, outcome_in_words


class ActionFilter(NamedTuple):
    """A filter for actions. An empty field matches every action, and names may differ in case and spacing."""

    person: str = ""
    site: str = ""
    state: str = ""
    due_from: date | None = None
    due_until: date | None = None

    def among(self, actions: Iterable[Action], today: date) -> list[Action]:
        """Return the actions that match the filter."""
        person, site = name_key(self.person), name_key(self.site)
        return [
            each
            for each in actions
            if (not person or person == name_key(each.to))
            and (not site or site == name_key(each.site))
            and self.state in ("", each.state(today))
            and (self.due_from or date.min) <= each.due <= (self.due_until or date.max)
        ]


def as_json(action: Action, today: date) -> dict[str, Any]:
    return {
        "asset": action.asset,
        "to": action.to,
        "due": str(action.due),
        "state": action.state(today),
        "id": action.id,
        "site": action.site,
        "note": action.note,
        "by": action.by,
        "found": action.found,
        "assigned": str(action.assigned),
        "closed": str(action.closed) if action.closed else None,
        "outcome": action.outcome,
        "days_to_mend": action.days_to_mend,
    }


def action_columns(today: date, with_closed: bool) -> list[ReportColumn[Action]]:
    closing: list[ReportColumn[Action]] = [
        ReportColumn("Closed", lambda each: each.closed and f"{each.closed}, {outcome_in_words(each.outcome)}"),
        ReportColumn("Days to fix", lambda each: each.days_to_mend),
    ]
    return [
        ReportColumn("Asset", lambda each: each.asset),
        ReportColumn("Site or ship", lambda each: each.site),
        ReportColumn("Person", lambda each: each.to),
        ReportColumn("Due", lambda each: each.due, str),
        ReportColumn("State", lambda each: each.state(today)),
        ReportColumn("Last found", lambda each: each.found),
        ReportColumn("Assigned", lambda each: each.assigned, str),
        *(closing if with_closed else ()),
        ReportColumn("Note", lambda each: each.note, width=WIDE),
    ]


def open_actions_text(open_actions: Sequence[Action], today: date) -> str:
    """Return a sentence that counts the open actions and the overdue ones."""
    overdue = sum(each.state(today) == OVERDUE for each in open_actions)
    return f"{display.counted(len(open_actions), 'open action')}; {overdue:,} overdue."


class TimeToMend(NamedTuple):
    """The median number of days from assignment to fix, for one group of actions."""

    group: str
    """`all`, `person` or `site`."""
    name: str
    mended: int
    median_days: float


def times_to_mend(actions: Iterable[Action]) -> list[TimeToMend]:
    """Return the median time of all the fixed assets, then that of each person, then that of each site."""
    days: dict[tuple[str, str], list[int]] = {}
    names: dict[tuple[str, str], str] = {}
    for action in actions:
        if action.days_to_mend is not None:
            for group, name in (("all", ""), ("person", action.to), ("site", action.site)):
                days.setdefault(key := (group, name_key(name)), []).append(action.days_to_mend)
                names.setdefault(key, name)
    return [TimeToMend(key[0], names[key], len(days[key]), median(days[key])) for key in sorted(days)]


def _group_in_words(time: TimeToMend) -> str:
    return "All actions" if time.group == "all" else f"{time.group.capitalize()}: {time.name or 'not stated'}"


def time_table(times: Sequence[TimeToMend]) -> TitledTable[TimeToMend]:
    columns: list[ReportColumn[TimeToMend]] = [
        ReportColumn("Person or site", _group_in_words, width=40),
        ReportColumn("Assets fixed", lambda each: each.mended),
        ReportColumn("Median days", lambda each: each.median_days),
    ]
    note = "The time runs from the first assignment to the scan that found the asset fixed."
    return TitledTable("Time to fix", columns, times, note)
