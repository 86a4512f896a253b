"""The register's finished scans."""

import json
import sqlite3
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from tankcert.common.errors import TankcertError
from tankcert.common.results import Verdict
from tankcert.register.database import DatabaseTable

AT_RUN = "first_run <= :run AND (ended_run IS NULL OR ended_run > :run)"
"""The SQL condition for the states or alerts that applied in the run `:run`."""


@dataclass(frozen=True, slots=True)
class Run:
    """One finished scan, as the register lists it.

    Attributes:
        number: The run's number. Later runs have higher numbers.
        finished: When it finished, as an ISO 8601 date and time.
        counts: How many assets had each verdict.
    """

    number: int
    finished: str
    counts: Mapping[Verdict, int]

    def to_dict(self) -> dict[str, Any]:
        """Return the run as JSON values."""
        return {
            "number": self.number,
            "finished": self.finished,
            "counts": {k.value: n for k, n in self.counts.items()},
        }


def _run(row: sqlite3.Row) -> Run:
    counts = {Verdict(verdict): count for verdict, count in json.loads(row["counts"]).items()}
    return Run(row["id"], row["finished"], counts)


class Runs(DatabaseTable):
    def listed(self) -> list[Run]:
        """Return all runs, oldest first."""
        return [_run(row) for row in self._db.execute("SELECT id, finished, counts FROM runs ORDER BY id")]

    def last_of_each_day(self) -> list[Run]:
        """Return the last run of each day, oldest first."""
        last = "SELECT max(id) FROM runs GROUP BY substr(finished, 1, 10)"
        rows = self._db.execute(f"SELECT id, finished, counts FROM runs WHERE id IN ({last}) ORDER BY id")
        return [_run(row) for row in rows]

    def last(self) -> Run | None:
        row = self._db.execute("SELECT id, finished, counts FROM runs ORDER BY id DESC LIMIT 1").fetchone()
        return _run(row) if row else None

    def numbered(self, number: int) -> Run:
        """Return a run, or raise `TankcertError`. A negative number counts back from the last run, which is -1."""
        known = self.listed()
        if -len(known) <= number < 0:
            return known[number]
        for run in known:
            if run.number == number:
                return run
        have = f"runs {known[0].number} to {known[-1].number}" if len(known) > 1 else f"{len(known)} run"
        raise TankcertError(f"there is no such run to compare; the register has {have}")

    def is_narrower_than_the_last(self, run: Run) -> bool:
        """Return whether a run was given other paths than the one before it, and found fewer assets."""
        query = "SELECT id, finished, counts, paths FROM runs WHERE id <= ? ORDER BY id DESC LIMIT 2"
        this, *before = self._db.execute(query, [run.number])
        if not before or before[0]["paths"] == this["paths"]:
            return False
        return sum(run.counts.values()) < sum(_run(before[0]).counts.values())

    def add(self, finished: str, paths: Sequence[str]) -> int:
        """Add a run, and return its number. Its counts are set later, because its states need that number first."""
        return self._insert("runs", finished=finished, paths=json.dumps(paths), counts="{}")

    def set_counts(self, number: int, counts: Mapping[Verdict, int]) -> None:
        self._db.execute("UPDATE runs SET counts = ? WHERE id = ?", [json.dumps(counts), number])
