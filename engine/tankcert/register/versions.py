"""The earlier versions of an asset's records: those that scans found, and those that `certify` found."""

from collections.abc import Iterator, Sequence
from datetime import date
from typing import NamedTuple

from tankcert.assessment.resolving import Asset
from tankcert.assessment.survey_parts import AnsweredField
from tankcert.common.results import Assessment, Verdict
from tankcert.methods.listing import PAIRING
from tankcert.records.entry import Data, Doubt, FieldPath, unpack_doubts
from tankcert.register.compression import packed, unpacked
from tankcert.register.database import DatabaseTable
from tankcert.register.packed_results import unpack_disputed_answers, unpack_provenance, unpack_summary
from tankcert.register.states import SharedContents


class StoredVersion(NamedTuple):
    order: tuple[int, int]
    """The sort key: the last scan at the time, then the position among the versions found before the next scan."""
    day: date
    verdict: Verdict
    fingerprint: str
    records: list[Data]
    doubts: Sequence[Doubt]
    shared: Sequence[str] = ()
    """The digests of further records, which are among the register's shared contents."""
    inherited: Sequence[FieldPath] = ()
    disputed_answers: Sequence[AnsweredField] = ()


class Versions(DatabaseTable):
    def of(self, asset: str) -> list[StoredVersion]:
        """Return each version that could be evaluated, in no particular order."""
        return [*self._scanned(asset), *self._found_by_certify(asset)]

    def _scanned(self, asset: str) -> Iterator[StoredVersion]:
        last_run = "(SELECT max(id) FROM runs WHERE id < coalesce(ended_run, 1 << 62))"
        query = f"SELECT runs.id, finished, summary, grounds FROM states JOIN runs ON runs.id = {last_run}"
        for run, finished, summary, stored in self._db.execute(f"{query} WHERE name = ?", [asset]).fetchall():
            assessment, fingerprint, _ = unpack_summary(summary)
            if fingerprint:
                provenance, day = unpack_provenance(stored), date.fromisoformat(finished[:10])
                inputs = [provenance.record], provenance.doubts, provenance.shared, provenance.inherited
                about = (run, 0), day, assessment.verdict, fingerprint
                yield StoredVersion(*about, *inputs, provenance.disputed_answers)

    def _found_by_certify(self, asset: str) -> Iterator[StoredVersion]:
        query = "SELECT after_run, id, day, verdict, fingerprint, inputs FROM certify_inputs WHERE asset = ?"
        for run, number, day, verdict, fingerprint, inputs in self._db.execute(query, [asset]).fetchall():
            records, stored_doubts, *more = unpacked(inputs)
            doubts = unpack_doubts(stored_doubts)
            about = (run, number), date.fromisoformat(day), Verdict(verdict), fingerprint
            inherited = [tuple(path) for path in more[0]] if more else []
            answers = unpack_disputed_answers(more[1] if len(more) > 1 else None, doubts)
            yield StoredVersion(*about, records, doubts, inherited=inherited, disputed_answers=answers)

    def last_run_before(self, day: date) -> int:
        """Return the number of the last scan before that day, or 0."""
        query = "SELECT coalesce(max(id), 0) FROM runs WHERE finished < ?"
        return int(self._db.execute(query, [day.isoformat()]).fetchone()[0])

    def keep(self, assessment: Assessment, fingerprint: str, asset: Asset, today: date) -> None:
        """Store the records that `certify` found. If the last scan found others, its result is not reused."""
        doubts, answers = ([list(each) for each in rows] for rows in (asset.doubts, asset.disputed_answers))
        self._insert(
            "certify_inputs",
            "INSERT OR REPLACE",
            asset=assessment.id,
            fingerprint=fingerprint,
            day=today.isoformat(),
            after_run=self._db.execute("SELECT coalesce(max(id), 0) FROM runs").fetchone()[0],
            verdict=assessment.verdict.value,
            inputs=packed([asset.records, doubts, asset.inherited, answers]),
        )
        for record in asset.records[1:]:
            if record["kind"] == PAIRING.kind:
                SharedContents(self._db).keep_as_latest(record)
        query = "SELECT id, summary FROM states WHERE name = ? AND ended_run IS NULL"
        for state, summary in self._db.execute(query, [assessment.id]).fetchall():
            if unpack_summary(summary)[1] != fingerprint:
                self._db.execute("UPDATE states SET reuse_key = NULL WHERE id = ?", [state])
