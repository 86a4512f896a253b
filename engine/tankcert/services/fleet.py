"""The fleet as last scanned: its overview, and its assets by any filter and in any order.

Both come from the register's index of the fleet, so a page costs about the same however large the fleet is.
"""

import threading
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from datetime import date, datetime, timedelta
from functools import cached_property
from typing import NamedTuple

from tankcert.advice.triage import ranked_by_urgency
from tankcert.common import display
from tankcert.common.errors import TankcertError
from tankcert.common.results import Verdict
from tankcert.common.triage import TriageRow
from tankcert.documents.margins import margin_text
from tankcert.register.actions import name_key
from tankcert.register.fleet_index import GROUPINGS, AssetQuery, FleetIndex
from tankcert.register.indexed_assets import OverviewMetric, cause_tag, product_tag
from tankcert.register.opening import Register
from tankcert.register.rollback_guard import RollbackRecord
from tankcert.register.runs import Run
from tankcert.scans import changes
from tankcert.scans.indexing import index_in_memory
from tankcert.scans.overview import Overview, overview_of
from tankcert.scans.results import AssetSummary, Change
from tankcert.services.certificate_status import Revocation, certificate_text, open_revocation
from tankcert.services.filters import ASSIGNEE, NOBODY, AssetFilter
from tankcert.services.searching import SearchIndex
from tankcert.services.settings import Settings

_BASELINE_AGE = timedelta(hours=20)
"""The least age of the run that changes are compared with.

Every edit is followed by a scan, and comparing with the run just before would hide the nightly scan's changes.
"""


class MatchingAssets(NamedTuple):
    """One page of the assets that match a filter, and how many match in all."""

    names: list[str]
    total: int


class Fleet:
    """The fleet as one run found it. What is slow to calculate, and the same until the next scan, is cached."""

    def __init__(self, settings: Settings, run: Run | None) -> None:
        self._settings, self.run = settings, run
        self._memory_index: tuple[tuple[Run | None, RollbackRecord], FleetIndex] | None = None
        self._lock = threading.Lock()

    def overview(self, most: int) -> Overview | None:
        """Return the overview with at most `most` rows in each ranking, or None before the first scan."""
        with self._opened() as (register, index), register.reading():
            run = register.runs.last()
            return overview_of(register, index, run, date.today(), most) if run else None

    def count(self, figure: OverviewMetric) -> int:
        with self._opened() as (_, index):
            return index.totals(date.today())[figure]

    def names(self, wanted: AssetFilter, order: str = "") -> list[str]:
        """Return the names of all assets that a filter admits, the most urgent first unless an order is given."""
        return self.find(wanted, order, slice(0, None)).names

    def find(self, wanted: AssetFilter, order: str, part: slice) -> MatchingAssets:
        """Return a part of the names. `order` is one of `filters.SORTS`, which a leading minus reverses."""
        with self._opened() as (register, index):
            selection = self._selection(register, index, wanted)
            if order.removeprefix("-") == ASSIGNEE:
                names = _by_assignee(index.names(selection), _assignees(register), order.startswith("-"))
                return MatchingAssets(names[part], len(names))
            with register.reading():
                most = -1 if part.stop is None else part.stop - part.start
                return MatchingAssets(
                    index.names(selection, order, part.start, most), _total(register, index, selection)
                )

    def rows(self, names: Iterable[str]) -> list[AssetSummary]:
        """Return what a list shows of these assets, with their certificates and actions as they are today."""
        rows, today = [], date.today()
        with self._opened() as (register, index):
            for asset in index.named(names):
                if state := self.run and register.states.at(asset.name, self.run.number):
                    row = AssetSummary.of(asset.name, state.assessment, state.triage)
                    thinnest = state.assessment.thinnest_margin
                    row = row._replace(
                        certificate=certificate_text(register, asset.name),
                        margin_in_words=margin_text(thinnest) if thinnest else "",
                        model=asset.model,
                        products=tuple(asset.products),
                        open_since=asset.open_since,
                        certificate_expires=asset.certificate.expires
                        if asset.certificate.holds_until >= today
                        else None,
                        assignee=_assignees(register, asset.name).get(asset.name, ""),
                        is_accepted=asset.accepted_until >= today,
                    )
                    rows.append(row)
        return rows

    def revocations(self, names: Iterable[str]) -> dict[str, Revocation]:
        """Return the open revocations among these assets."""
        found = {}
        with self._opened() as (register, index):
            for asset in (each for each in index.named(names) if each.is_revoked):
                latest = register.certificates.listed(date.today(), asset.name)[-1]
                if revocation := open_revocation(register, latest, asset.verdict):
                    found[asset.name] = revocation
        return found

    def suspended(self, names: Iterable[str]) -> set[str]:
        """Return those of these assets whose certificate is suspended today."""
        today = date.today()
        with self._opened() as (register, index):
            candidates = (each.name for each in index.named(names) if each.certificate.holds_until < today)
            return {name for name in candidates if register.certificates.listed(today, name)[-1].status == "suspended"}

    def waiting_for_review(self) -> list[str]:
        """Return the assets with a review that is not accepted, the most urgent first."""
        today = date.today()
        with self._opened() as (_, index):
            in_review = index.named(index.names(AssetQuery(today, Verdict.NEEDS_REVIEW)))
            return [each.name for each in in_review if each.accepted_until < today]

    def verdicts(self) -> dict[str, Verdict]:
        return {name: verdict for verdict in Verdict for name in self.names(AssetFilter(verdict=verdict))}

    def choices(self, most: int) -> dict[str, list[str] | None]:
        """Return the values that each filter can take, or None for a filter that has more than `most`."""
        with self._opened() as (register, index):
            tags = index.totals(date.today())
            found = {field: [each.name for each in index.groups(field, most + 1)] for field in GROUPINGS}
            found |= {"product": _named_by(tags, product_tag("")), "cause": _named_by(tags, cause_tag(""))}
            found[ASSIGNEE] = register.actions.people()
        return {
            field: sorted(names, key=str.casefold) if len(names) <= most else None for field, names in found.items()
        }

    @cached_property
    def since(self) -> Run | None:
        """The run with which `changes` compares the last."""
        with self._settings.open_register() as register:
            return _baseline(register.runs.listed(), self.run) if self.run else None

    @cached_property
    def changes(self) -> Sequence[Change]:
        since = self.since
        with self._settings.open_register() as register:
            return changes.diff(register, since, self.run) if since and self.run else ()

    @cached_property
    def triage(self) -> Sequence[TriageRow]:
        with self._settings.open_register() as register:
            return ranked_by_urgency(state.triage for state in register.states.current() if state.triage)

    @cached_property
    def _search_index(self) -> tuple[list[str], SearchIndex]:
        with self._opened() as (_, index):
            searched = index.searched()
        return [name for name, _ in searched], SearchIndex((name, text.split("\n")) for name, text in searched)

    @contextmanager
    def _opened(self) -> Iterator[tuple[Register, FleetIndex]]:
        """Open the register with its index. If it has no index until its next scan, one is built in memory."""
        with self._settings.open_register() as register:
            with register.reading():
                run = register.runs.last()
                has_index = run is None or register.fleet.describes_run(run.number)
            yield register, register.fleet if has_index or run is None else self._index_in_memory(register, run)

    def _index_in_memory(self, register: Register, run: Run) -> FleetIndex:
        with self._lock:
            # The mark changes with every decision, withdrawal, certificate and revocation, whoever made it.
            moment = run, register.marks.now()
            if self._memory_index is None or self._memory_index[0] != moment:
                self._memory_index = moment, index_in_memory(register, run, self._settings.options, date.today())
            return self._memory_index[1]

    def _selection(self, register: Register, index: FleetIndex, wanted: AssetFilter) -> AssetQuery:
        today, among = date.today(), None
        if wanted.words:
            names, search_index = self._search_index
            among = {names[position] for position in search_index.find(wanted.words)}
        if wanted.assignee:
            people = _assignees(register)
            if wanted.assignee == NOBODY:
                assigned = set(index.names(AssetQuery(today))) - people.keys()
            else:
                assigned = {asset for asset, name in people.items() if name_key(name) == name_key(wanted.assignee)}
            among = assigned if among is None else among & assigned
        tags = [
            wanted.protection,
            wanted.certificate,
            wanted.cause and cause_tag(wanted.cause),
            wanted.product and product_tag(wanted.product),
        ]
        return AssetQuery(
            today,
            verdict=wanted.verdict,
            kind=wanted.kind,
            owner=wanted.owner,
            site=wanted.site,
            model=wanted.model,
            tags=tuple(filter(None, tags)),
            open_before=_day(wanted.open_before),
            expires_before=_day(wanted.expires_before),
            among=among,
        )


class FleetReader:
    """The source of the latest `Fleet`, which keeps the same object, with its caches, until there is a new run."""

    def __init__(self, settings: Settings) -> None:
        self._settings, self._fleet = settings, Fleet(settings, None)

    def latest(self) -> Fleet:
        with self._settings.open_register() as register:
            run = register.runs.last()
        fleet = self._fleet
        if fleet.run != run:
            fleet = self._fleet = Fleet(self._settings, run)
        return fleet


def _total(register: Register, index: FleetIndex, selection: AssetQuery) -> int:
    """Count the assets that are selected. The run has counted them already if only a verdict is asked for."""
    run = register.runs.last()
    if run and selection == AssetQuery(selection.today, selection.verdict):
        return sum(count for verdict, count in run.counts.items() if selection.verdict in ("", verdict))
    return index.count(selection)


def _day(written: str) -> date | None:
    try:
        return date.fromisoformat(written) if written else None
    except ValueError:
        raise TankcertError(f'"{display.printable(written)}" is not a date; write it like 2030-12-31') from None


def _named_by(tags: Counter[str], prefix: str) -> list[str]:
    return [tag.removeprefix(prefix) for tag in tags if tag.startswith(prefix)]


def _assignees(register: Register, asset: str | None = None) -> dict[str, str]:
    """Return who has the open action of each asset, or of one."""
    return {action.asset: action.to for action in register.actions.listed(date.today(), asset)}


def _by_assignee(names: list[str], people: Mapping[str, str], is_reversed: bool) -> list[str]:
    assigned = sorted(filter(people.get, names), key=lambda name: people[name].casefold(), reverse=is_reversed)
    return assigned + [name for name in names if name not in people]


def _baseline(runs: Sequence[Run], last: Run) -> Run | None:
    """Return the latest run that ended at least a night before `last`, or else the first run before it."""
    earlier = [run for run in runs if run.number < last.number]
    before = datetime.fromisoformat(last.finished) - _BASELINE_AGE
    older = [run for run in earlier if datetime.fromisoformat(run.finished) <= before]
    if older:
        return older[-1]
    return earlier[0] if earlier else None
