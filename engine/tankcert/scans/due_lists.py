"""The list of what falls due as people ask for it: filtered, with what it cannot show, and as a table or a file."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from tankcert.documents.columns import WIDE, ReportColumn, TitledTable
from tankcert.methods.listing import METHODS
from tankcert.records.service_dates import service_fields
from tankcert.register.actions import name_key
from tankcert.register.opening import Register
from tankcert.rulebase.rulebook import rule_book
from tankcert.scans.due_dates import COMING, IN_THE_FUTURE, NOT_RECORDED, OVERDUE, DueItem, due_items, service_item

_DUE = ReportColumn[DueItem]("Due", lambda item: item.due, str, 12)
_STATE = ReportColumn[DueItem]("State", lambda item: item.state)
_ASSET = ReportColumn[DueItem]("Asset", lambda item: item.asset)
_KIND = ReportColumn[DueItem]("Kind", lambda item: item.kind, width=12)
_WHAT = ReportColumn[DueItem]("What to do", lambda item: item.what, width=40)
_SITE = ReportColumn[DueItem]("Site or ship", lambda item: item.site)
_OWNER = ReportColumn[DueItem]("Owner", lambda item: item.owner)
_PERSON = ReportColumn[DueItem]("Person", lambda item: item.person)

DUE_IN_TERMINAL = (_DUE, _STATE, _ASSET, _WHAT, _PERSON)
DUE_ON_PAGE = (_DUE, _STATE, _ASSET, _KIND, _WHAT, _SITE, _OWNER, _PERSON)
DUE_COLUMNS = (*DUE_ON_PAGE, ReportColumn[DueItem]("Details", lambda item: item.detail, width=WIDE))


class DueFilter(NamedTuple):
    """A filter for due items. An empty field matches all, but undated jobs are listed only if `state` asks for them."""

    until: date
    since: date | None = None
    kind: str = ""
    state: str = ""
    site: str = ""
    owner: str = ""
    person: str = ""

    def admits(self, item: DueItem) -> bool:
        names = ((self.site, item.site), (self.owner, item.owner), (self.person, item.person))
        return (
            self.kind in ("", item.kind)
            and self.state in ("", item.state)
            and all(not wanted or name_key(wanted) == name_key(name) for wanted, name in names)
            and not (self.since and item.due and item.due < self.since)
        )


@dataclass(frozen=True)
class DueList:
    """The result of `list_due`. An empty list does not show that nothing is due: read `not_recorded` and `caveats`.

    Attributes:
        items: What is overdue or due, the most urgent first.
        until: The last day that the list covers.
        not_recorded: How many service jobs of the whole fleet have an interval and no date. They may be overdue.
        without_intervals: The kinds of asset, in words, for which the last scan had no service interval.

    Internal: `without_intervals`, `count`, `tally`, `table`.
    """

    items: Sequence[DueItem]
    until: date
    not_recorded: int
    without_intervals: Sequence[str]

    def count(self, state: str) -> int:
        return sum(item.state == state for item in self.items)

    @property
    def tally(self) -> str:
        text = f"{self.count(OVERDUE):,} overdue, and {self.count(COMING):,} due by {self.until}."
        if ahead := self.count(IN_THE_FUTURE):
            text += f" Service dates that lie in the future: {ahead:,}."
        return text + (f" Service dates not recorded: {self.not_recorded:,}." if self.not_recorded else "")

    @property
    def caveats(self) -> list[str]:
        """What the list cannot show, in words."""
        return [
            f"No service interval is set for any {noun}, so no service of one can fall due. An owner sets intervals in "
            "a rule pack; tank-intervals.yaml, among the example rules, is one to copy."
            for noun in self.without_intervals
        ]

    @property
    def table(self) -> TitledTable[DueItem]:
        return TitledTable("What falls due", DUE_COLUMNS, self.items, " ".join([self.tally, *self.caveats]))


def due_list(register: Register, today: date, wanted: DueFilter) -> DueList:
    """Return the items that match a filter, the most urgent first, and then any service dated in the future."""
    jobs = register.service_dates
    if wanted.state == NOT_RECORDED:
        items = sorted((service_item(*job, today) for job in jobs.undated()), key=lambda item: (item.asset, item.key))
    else:
        items = [
            *due_items(register, today, wanted.until),
            *(service_item(*job, today) for job in jobs.dated_after(today)),
        ]
    with_intervals = jobs.kinds_with_an_interval() | {pack.kind for pack in rule_book().packs if pack.intervals}
    return DueList(
        [item for item in items if wanted.admits(item)],
        wanted.until,
        jobs.counts(today, wanted.until).undated,
        [method.noun for kind, method in METHODS.items() if service_fields(kind) and kind not in with_intervals],
    )
