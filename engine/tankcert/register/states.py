"""Assets' states in the register: what a scan found, and the inputs from which it was calculated."""

import json
import sqlite3
from collections.abc import Container, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from tankcert.common.results import Assessment, Verdict
from tankcert.common.triage import TriageRow
from tankcert.records.entry import Data
from tankcert.records.fingerprint import digest_of_shared
from tankcert.register.compression import as_json, from_json, packed, unpacked
from tankcert.register.database import DatabaseTable
from tankcert.register.packed_results import Provenance, unpack_provenance, unpack_summary
from tankcert.register.pending_results import PendingResult
from tankcert.register.runs import AT_RUN

_COLUMNS = "name, first_run, first_seen, summary, grounds"
_CURRENT = "states WHERE ended_run IS NULL"


@dataclass(slots=True)
class State:
    """An asset's result over a range of runs in which its outcome did not change."""

    name: str
    first_run: int
    assessment: Assessment
    """Without cases, and with only the open findings and the governing headline ones."""
    fingerprint: str
    """Empty if the asset was not evaluated."""
    first_seen: dict[str, str]
    """The day on which each open finding first appeared, by key. The empty key stands for an invalid record."""
    triage: TriageRow | None
    """The triage row. Only an asset that needs action has one."""
    _provenance: bytes

    @property
    def provenance(self) -> Provenance:
        """The provenance of the result. Only an asset that was evaluated has one."""
        return unpack_provenance(self._provenance)


class LatestState(NamedTuple):
    """The part of an asset's latest state that a scan needs to continue its history."""

    id: int
    outcome: str
    first_seen: dict[str, str]


def _state(row: sqlite3.Row) -> State:
    assessment, fingerprint, triage = unpack_summary(row["summary"])
    return State(
        row["name"], row["first_run"], assessment, fingerprint, from_json(row["first_seen"]), triage, row["grounds"]
    )


class States(DatabaseTable):
    def at(self, name: str, run: int) -> State | None:
        query = f"SELECT {_COLUMNS} FROM states WHERE name = :name AND {AT_RUN}"
        row = self._db.execute(query, {"name": name, "run": run}).fetchone()
        return _state(row) if row else None

    def result_at(self, name: str, run: int) -> Data:
        """Return an asset's whole assessment in a run, in the form of the JSON results."""
        query = f"SELECT result FROM states WHERE name = :name AND {AT_RUN}"
        found: Data = unpacked(self._db.execute(query, {"name": name, "run": run}).fetchone()["result"])
        return found

    def back_from(self, name: str, run: int) -> Iterator[State]:
        """Return the asset's states up to that run, the latest first."""
        query = f"SELECT {_COLUMNS} FROM states WHERE name = ? AND first_run <= ? ORDER BY first_run DESC"
        return map(_state, self._db.execute(query, [name, run]))

    def latest(self, name: str) -> LatestState | None:
        query = "SELECT id, outcome, first_seen FROM states WHERE name = ? ORDER BY first_run DESC LIMIT 1"
        row = self._db.execute(query, [name]).fetchone()
        return LatestState(row["id"], row["outcome"], from_json(row["first_seen"])) if row else None

    def current(self) -> Iterator[State]:
        """Return the current states. The rows are fetched at once, so that no writer waits while they are unpacked."""
        return map(_state, self._db.execute(f"SELECT {_COLUMNS} FROM {_CURRENT}").fetchall())

    def current_results(self) -> Iterator[tuple[str, bytes]]:
        """Yield the name of each current asset, in order, with its whole assessment as JSON."""
        for name, result in self._db.execute(f"SELECT name, result FROM {_CURRENT} ORDER BY name"):
            yield name, as_json(result)

    def pending(self, reused: Container[str]) -> Iterator[State]:
        """Return the states that a running scan is about to record: the reused ones, then the new results.

        The rows are all fetched first, so the caller may commit changes to the register as it goes.
        """
        rows = [row for row in self._db.execute(f"SELECT {_COLUMNS} FROM {_CURRENT}") if row["name"] in reused]
        rows += self._db.execute("SELECT name, 0 AS first_run, '{}' AS first_seen, summary, grounds FROM fresh")
        return map(_state, rows)

    def missing_since(self, run: int) -> Iterator[State]:
        """Return the last states of the assets that went missing in that run and have not come back."""
        query = f"SELECT {_COLUMNS} FROM states WHERE ended_run = ? AND name NOT IN (SELECT name FROM {_CURRENT})"
        return map(_state, self._db.execute(query, [run]))

    def current_ids(self) -> dict[str, int]:
        """Return the id of each current state, by the asset's name."""
        return dict(map(tuple, self._db.execute(f"SELECT name, id FROM {_CURRENT}")))

    def names_ever(self) -> list[str]:
        """Return the name of every asset that was ever scanned, certified or decided on."""
        query = "SELECT name FROM states UNION SELECT asset FROM certificates UNION SELECT asset FROM decisions"
        return [row[0] for row in self._db.execute(query)]

    def reuse_keys(self) -> dict[str, str]:
        """Return the reuse key of each current state that has one, by the asset's name."""
        return dict(map(tuple, self._db.execute(f"SELECT name, reuse_key FROM {_CURRENT} AND reuse_key IS NOT NULL")))

    def counts(self) -> dict[Verdict, int]:
        rows = self._db.execute(f"SELECT verdict, count(*) FROM {_CURRENT} GROUP BY verdict")
        return {Verdict(verdict): count for verdict, count in rows}

    def names_begun_in(self, run: int) -> set[str]:
        """Return the names of the assets that got a new state in that run."""
        return {row[0] for row in self._db.execute("SELECT name FROM states WHERE first_run = ?", [run])}

    def names_changed_between(self, one: int, other: int) -> list[str]:
        spans = "(first_run > :low AND first_run <= :high) OR (ended_run > :low AND ended_run <= :high)"
        runs = {"low": min(one, other), "high": max(one, other)}
        return [row["name"] for row in self._db.execute(f"SELECT DISTINCT name FROM states WHERE {spans}", runs)]

    def runs_with_changes(self, name: str) -> set[int]:
        """Return the runs in which a state of the asset began or ended."""
        runs: set[int] = set()
        for first, ended in self._db.execute("SELECT first_run, ended_run FROM states WHERE name = ?", [name]):
            runs.add(first)
            if ended is not None:
                runs.add(ended)
        return runs

    def add(self, fresh: PendingResult, run: int, first_seen: Mapping[str, str]) -> None:
        result = fresh.packed
        self._insert(
            "states",
            name=fresh.name,
            first_run=run,
            reuse_key=fresh.reuse_key,
            verdict=result.verdict,
            outcome=result.outcome,
            first_seen=json.dumps(first_seen),
            summary=result.summary,
            grounds=result.provenance,
            result=result.result,
        )

    def refresh(self, state_id: int, fresh: PendingResult) -> None:
        """Overwrite a state with a new result that has the same outcome, and so begins no new state."""
        result = fresh.packed
        query = "UPDATE states SET reuse_key = ?, summary = ?, grounds = ?, result = ? WHERE id = ?"
        self._db.execute(query, [fresh.reuse_key, result.summary, result.provenance, result.result, state_id])

    def end(self, state_ids: Iterable[int], run: int) -> None:
        self._db.executemany("UPDATE states SET ended_run = ? WHERE id = ?", ((run, each) for each in state_ids))


class SharedContents(DatabaseTable):
    """The records, rule packs and options that states refer to, by their digest."""

    def keep(self, digest: str, content: Data) -> None:
        self._insert("shared", "INSERT OR IGNORE", digest=digest, content=packed(content))

    def keep_as_latest(self, record: Data) -> None:
        """Store a record after all others, even if it is there already, so that its versions stay in order."""
        self._insert("shared", "INSERT OR REPLACE", digest=digest_of_shared(record), content=packed(record))

    def of_kind(self, kind: str) -> list[Data]:
        """Return every version of the records of this kind, the latest first."""
        contents = (unpacked(row["content"]) for row in self._db.execute("SELECT * FROM shared ORDER BY rowid DESC"))
        return [each for each in contents if each.get("kind") == kind]

    def content(self, digest: str) -> Data:
        row = self._db.execute("SELECT content FROM shared WHERE digest = ?", [digest]).fetchone()
        found: Data = unpacked(row["content"])
        return found

    def records_of(self, provenance: Provenance) -> list[Data]:
        """Return the asset's own record, then those that it names."""
        return [provenance.record, *map(self.content, provenance.shared)]
