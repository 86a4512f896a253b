"""The fleet as last scanned. It is read once for each scan, so a page costs the same however large the fleet."""

import threading
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date, datetime, timedelta
from functools import cache
from typing import NamedTuple

from tankcert.advice.triage import ranked
from tankcert.common.results import Verdict, is_compliant_in_part
from tankcert.common.triage import TriageRow
from tankcert.documents.overview import Causes, Entry
from tankcert.office.searching import SearchIndex
from tankcert.office.settings import Settings
from tankcert.office.standing import Approvals, approvals_of
from tankcert.register.mark import Mark
from tankcert.register.opening import Register
from tankcert.register.runs import Run
from tankcert.scans import changes
from tankcert.scans.results import AssetSummary, Change

_A_NIGHT = timedelta(hours=20)
"""Every edit is followed by a scan. Changes are told since the day before, so that these do not hide the night's."""

_AFTER_REVOCATION = "Mend the asset or correct its record, and then issue a new certificate from its page."


class Filter(NamedTuple):
    """An empty field lets every asset through."""

    words: str = ""
    verdict: str = ""
    kind: str = ""
    owner: str = ""
    certificate: str = ""
    """`revoked` is the only choice. The fleet applies it, as a row does not know its certificate."""

    @classmethod
    def of(cls, query: Mapping[str, object]) -> "Filter":
        """Return the filter that an address, a form or an API query asks for."""
        return cls(*(str(query.get(name) or "") for name in cls._fields))

    def admits(self, row: AssetSummary) -> bool:
        """Say whether a row fits every field but `words`, whose meaning depends on the whole fleet."""
        return self.verdict in ("", row.verdict) and self.kind in ("", row.kind) and self.owner in ("", row.owner)


class Action(NamedTuple):
    """One line under "What needs action"."""

    label: str
    colour: str
    assets: Sequence[str]
    text: str


@dataclass(frozen=True)
class Fleet:
    run: Run | None = None
    since: Run | None = None
    rows: Sequence[AssetSummary] = ()
    """The most urgent first."""
    causes: Sequence[Entry] = ()
    changes: Sequence[Change] = ()
    triage: Sequence[TriageRow] = ()
    owners: Sequence[str] = ()
    by_verdict: Mapping[str, Sequence[AssetSummary]] = field(default_factory=dict)
    search_index: Callable[[], SearchIndex] = field(default=lambda: SearchIndex(()))
    """Built at the first search, and kept when a decision changes the fields below."""
    approvals: Approvals = field(default_factory=Approvals)
    actions: Sequence[Action] = ()
    """The `causes` that no acceptance has settled, and what is to be done about certificates."""
    compliant_in_part: int = 0
    """How many of the compliant assets have requirements that were not assessed."""

    def matching(self, wanted: Filter) -> Sequence[AssetSummary]:
        rows = self.by_verdict.get(wanted.verdict, ()) if wanted.verdict else self.rows
        if wanted.words:
            rows = [self.rows[position] for position in self.search_index().find(wanted.words)]
        if wanted.certificate == "revoked":
            rows = [row for row in rows if row.name in self.approvals.revoked]
        return rows if wanted == Filter(verdict=wanted.verdict) else [row for row in rows if wanted.admits(row)]

    def names(self, wanted: Filter) -> list[str]:
        """Return the names of all assets that a filter admits, the most urgent first."""
        return [row.name for row in self.matching(wanted)]


class FleetReader:
    def __init__(self, settings: Settings) -> None:
        self._settings, self._fleet, self._lock = settings, Fleet(), threading.Lock()
        self._approvals_read_at: tuple[Run, date, Mark] | None = None

    def latest(self) -> Fleet:
        with self._lock, self._settings.open_register() as register:
            while (run := register.runs.last()) != self._fleet.run:  # a scan may end while the last is being read
                self._fleet = _read(register, run) if run else Fleet()
            # The mark changes with every decision, withdrawal, certificate and revocation, whoever made it.
            if run and (moment := (run, date.today(), register.marks.now())) != self._approvals_read_at:
                approvals = approvals_of(register, run, {row.name: row.verdict for row in self._fleet.rows})
                self._fleet = replace(self._fleet, approvals=approvals, actions=_actions(self._fleet, approvals))
                self._approvals_read_at = moment
            return self._fleet


def _actions(fleet: Fleet, approvals: Approvals) -> list[Action]:
    """Revocations come first, because they say that a record may not describe its asset."""
    actions = [
        Action("revoked", "fail", [asset], f"{revocation.text.rstrip('.')}. {_AFTER_REVOCATION}")
        for asset, revocation in sorted(approvals.revoked.items())
    ]
    for cause in fleet.causes:
        if assets := [name for name in cause.assets if name not in approvals.accepted]:
            actions.append(Action(cause.verdict.label, cause.verdict.value, assets, cause.plain_text or cause.text))
    for names, why in (
        (approvals.due & approvals.lapsed, "The last certificate no longer holds."),
        ((approvals.due & approvals.accepted) - approvals.lapsed, "Every review is accepted."),
    ):
        if names:
            actions.append(
                Action("certificate due", "plain", sorted(names), f"{why} Issue a certificate from the queue.")
            )
    return actions


def _read(register: Register, run: Run) -> Fleet:
    keyed, causes, triage = [], Causes(), []
    for state in register.states.current():
        keyed.append((state.assessment.urgency, AssetSummary.of(state.name, state.assessment, state.triage)))
        if state.assessment.verdict.exit_status:
            causes.add(state.name, state.assessment)
        if state.triage:
            triage.append(state.triage)
    rows = [row for _, row in sorted(keyed, key=lambda each: each[0])]
    since = _baseline(register.runs.listed(), run)
    return Fleet(
        run,
        since,
        rows,
        causes.entries(),
        changes.diff(register, since, run) if since else (),
        ranked(triage),
        sorted({row.owner for row in rows} - {""}),
        {verdict: [row for row in rows if row.verdict is verdict] for verdict in Verdict},
        cache(lambda: SearchIndex((row.name, (row.owner, row.place, row.source, *row.answers)) for row in rows)),
        compliant_in_part=sum(is_compliant_in_part(row.verdict, row.not_assessed) for row in rows),
    )


def _baseline(runs: Sequence[Run], last: Run) -> Run | None:
    earlier = [run for run in runs if run.number < last.number]
    before = datetime.fromisoformat(last.finished) - _A_NIGHT
    older = [run for run in earlier if datetime.fromisoformat(run.finished) <= before]
    return older[-1] if older else earlier[0] if earlier else None
