"""A running scan's results. They wait in a temporary table, outside both memory and the register."""

import json
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from tankcert.register.compression import from_json
from tankcert.register.database import DatabaseTable, transaction
from tankcert.register.packed_results import PackedResult
from tankcert.register.service_dates import ServiceRow

_COLUMNS = "name, reuse_key, verdict, outcome, open_keys, summary, grounds, result, services"


class PendingResult(NamedTuple):
    name: str
    reuse_key: str | None
    """None if the result must not be reused."""
    packed: PackedResult
    services: Sequence[ServiceRow] | None = None
    """None if the asset was not evaluated."""


class PendingResults(DatabaseTable):
    def fill(self, results: Iterable[PendingResult]) -> None:
        """Replace the table's contents with these results. Call it outside a transaction."""
        self._db.execute("DROP TABLE IF EXISTS temp.fresh")
        self._db.execute(f"CREATE TEMP TABLE fresh ({_COLUMNS})")
        with transaction(self._db, locking=False):  # others may write to the register while the results come in
            for fresh in results:
                self._add(fresh)

    def _add(self, fresh: PendingResult) -> None:
        packed = fresh.packed
        self._insert(
            "fresh",
            name=fresh.name,
            reuse_key=fresh.reuse_key,
            verdict=packed.verdict,
            outcome=packed.outcome,
            open_keys=json.dumps(packed.open_keys),
            summary=packed.summary,
            grounds=packed.provenance,
            result=packed.result,
            services=json.dumps(fresh.services),
        )

    def __iter__(self) -> Iterator[PendingResult]:
        rows = self._db.execute(f"SELECT {_COLUMNS} FROM fresh")
        for name, reuse_key, verdict, outcome, open_keys, summary, provenance, result, services in rows:
            packed = PackedResult(verdict, outcome, from_json(open_keys), summary, provenance, result)
            jobs = json.loads(services)
            yield PendingResult(name, reuse_key, packed, jobs and [ServiceRow(*job) for job in jobs])
