"""Actions: acknowledgements that name a person who is to fix an asset, and a due date.

They are rows of the table of decisions. Each assignment adds a row, and the latest row has the action's state.
"""

import sqlite3
from dataclasses import dataclass
from datetime import date

from tankcert.common.results import Assessment
from tankcert.methods.listing import place_of
from tankcert.register.database import DatabaseTable
from tankcert.register.decisions import ACKNOWLEDGEMENT, Decision, decision_of
from tankcert.register.packed_results import pack_summary, unpack_summary

OPEN, OVERDUE, CLOSED = STATES = ("open", "overdue", "closed")
MENDED, OUT_OF_SCOPE, WITHDRAWN, REASSIGNED = "mended", "out of scope", "withdrawn", "reassigned"
MISSING, OTHER_OPTIONS = "missing", "passes only with other options"
"""What a scan can find of an open action's asset, apart from a verdict."""

_COLUMNS = "id, action, asset, assignee, expires, reason, approver, assigned, closed, withdrawn, outcome, place, found"
_IS_OPEN = "assignee IS NOT NULL AND closed IS NULL AND withdrawn IS NULL"
_IS_LATEST = f"assignee IS NOT NULL AND outcome IS NOT '{REASSIGNED}'"


def outcome_in_words(outcome: str) -> str:
    """Return a stored outcome as people are to read it."""
    return "fixed" if outcome == MENDED else outcome


@dataclass(frozen=True, slots=True)
class Action:
    """The assignment of an asset to a person, who is to fix it by a due date.

    Attributes:
        id: The number of the decision that first assigned the asset.
        asset: The asset's id.
        to: The name of the person who is to fix it.
        due: The last day on which the action is not overdue.
        note: The assigner's note.
        assigned: The day of the first assignment.
        closed: The day on which the action was closed or withdrawn, or None if it is still open.
        outcome: Why it was closed: `mended`, `out of scope` or `withdrawn`. It is empty while the action is open.
        by: The name of the assigner, if one was given.
        site: The asset's site or ship.
        found: The asset's last known state: its verdict in words, `missing`, or `passes only with other options`.
    """

    id: int
    asset: str
    to: str
    due: date
    note: str
    assigned: date
    closed: date | None
    outcome: str = ""
    by: str = ""
    site: str = ""
    found: str = ""

    def state(self, today: date) -> str:
        """Return `open`, `overdue` or `closed`. An action is not overdue on its due day."""
        if self.closed:
            return CLOSED
        return OVERDUE if self.due < today else OPEN

    @property
    def days_to_mend(self) -> int | None:
        """The days from the first assignment to the scan that found the asset fixed, or None if no scan has."""
        return max(0, (self.closed - self.assigned).days) if self.closed and self.outcome == MENDED else None


@dataclass(frozen=True, slots=True)
class Assignment:
    """The latest assignment of an open action, with the assessment that the assigner saw."""

    decision: Decision
    assessment: Assessment
    """Without cases, and with only the open findings."""
    options: str
    """The digest of the options with which the asset was assessed."""
    after_run: int
    """The number of the last scan at the time, or 0."""
    found_since: date
    """The day since which every scan has found the action's `found` value."""


def name_key(name: str) -> str:
    """Return a key that is equal for two names that differ only in case or spacing."""
    return "".join(name.split()).casefold()


def _action(row: sqlite3.Row) -> Action:
    closed = row["closed"] or row["withdrawn"]
    return Action(
        id=row["action"] or row["id"],
        asset=row["asset"],
        to=row["assignee"],
        due=date.fromisoformat(row["expires"]),
        note=row["reason"],
        assigned=date.fromisoformat(row["assigned"]),
        closed=date.fromisoformat(closed) if closed else None,
        outcome=row["outcome"] or (WITHDRAWN if closed else ""),
        by=row["approver"],
        site=row["place"],
        found=row["found"],
    )


class Actions(DatabaseTable):
    def listed(self, today: date, asset: str | None = None, with_closed: bool = False) -> list[Action]:
        """Return the overdue actions, then the open ones, then the closed ones, each by their due dates."""
        where = _IS_LATEST if with_closed else _IS_OPEN
        where, values = (where, []) if asset is None else (f"{where} AND asset = ?", [asset])
        found = map(_action, self._db.execute(f"SELECT {_COLUMNS} FROM decisions WHERE {where}", values))
        return sorted(found, key=lambda each: (each.state(today) == CLOSED, each.due, each.asset, each.id))

    def assignment(self, asset: str) -> Assignment | None:
        """Return the latest assignment of the asset's open action, if it has one."""
        row = self._db.execute(f"SELECT * FROM decisions WHERE {_IS_OPEN} AND asset = ?", [asset]).fetchone()
        if row is None:
            return None
        assessment, since = unpack_summary(row["summary"])[0], date.fromisoformat(row["found_since"])
        return Assignment(decision_of(row), assessment, row["options"], row["after_run"], since)

    def counts(self, today: date) -> tuple[int, int]:
        """Return how many actions are not closed, and how many of those are overdue."""
        query = f"SELECT count(*), count(*) FILTER (WHERE expires < ?) FROM decisions WHERE {_IS_OPEN}"
        not_closed, overdue = self._db.execute(query, [str(today)]).fetchone()
        return not_closed, overdue

    def people(self) -> list[str]:
        """Return the name of everyone who has ever had an action."""
        rows = self._db.execute("SELECT DISTINCT assignee FROM decisions WHERE assignee IS NOT NULL")
        return sorted((name for (name,) in rows), key=str.casefold)

    def assign(
        self,
        assessment: Assessment,
        fingerprint: str,
        options: str,
        to: str,
        due: date,
        note: str,
        by: str,
        today: date,
    ) -> Action:
        """Open an action for the asset, or reassign its open action. An empty note keeps the earlier one."""
        earlier = next(iter(self.listed(today, assessment.id)), None)
        if earlier:
            self.close(earlier, REASSIGNED, today)
        self._insert(
            "decisions",
            kind=ACKNOWLEDGEMENT,
            asset=assessment.id,
            finding="",
            status=assessment.verdict.value,
            fingerprint=fingerprint,
            approver=by,
            reason=note or (earlier.note if earlier else ""),
            decided=today.isoformat(),
            expires=due.isoformat(),
            assignee=to,
            action=earlier.id if earlier else None,
            assigned=(earlier.assigned if earlier else today).isoformat(),
            place=place_of(assessment.identity),
            found=assessment.verdict.label,
            found_since=today.isoformat(),
            options=options,
            after_run=self._db.execute("SELECT coalesce(max(id), 0) FROM runs").fetchone()[0],
            summary=pack_summary(assessment, assessment.open_findings, fingerprint, None),
        )
        return self.listed(today, assessment.id)[0]

    def record_found(self, action: Action, found: str, site: str, today: date) -> None:
        """Record what a scan found for an open action's asset."""
        if (found, site) != (action.found, action.site):
            changes = "found_since = CASE found WHEN :found THEN found_since ELSE :today END, found = :found"
            values = {"found": found, "today": today.isoformat(), "site": site, "asset": action.asset}
            self._db.execute(
                f"UPDATE decisions SET {changes}, place = :site WHERE {_IS_OPEN} AND asset = :asset", values
            )

    def close(self, action: Action, outcome: str, today: date) -> None:
        query = f"UPDATE decisions SET closed = ?, outcome = ? WHERE {_IS_OPEN} AND asset = ?"
        self._db.execute(query, [today.isoformat(), outcome, action.asset])
