"""Which partner may serve which asset, for pages and routes. It is calculated again when anything changes."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from datetime import date
from typing import NamedTuple

from tankcert.certificates.pair_rows import pair_matrix
from tankcert.certificates.record_history import RecordHistory
from tankcert.common.pairs import PairMatrix, PairRow
from tankcert.documents.issuer import Issuer, read_issuer
from tankcert.documents.labels import labels_pdf
from tankcert.methods.listing import place_of
from tankcert.records.file_discovery import stamp_of
from tankcert.records.fingerprint import digest
from tankcert.services.analysis_jobs import AnalysisJob, AnalysisJobs, require_same_engine
from tankcert.services.settings import Settings
from tankcert.workers.jobs import Job

_ASSETS_PER_TIME_LIMIT = 500
"""The time limit is meant for one slow asset. A job for the whole fleet gets it once for this many assets."""


class PairQuery(NamedTuple):
    """A filter on the matrix. An empty field matches everything."""

    partner: str = ""
    place: str = ""
    answer: str = ""
    assets: Collection[str] | None = None


def _work_out_matrix(servers_engine: str, request: tuple[Settings, date]) -> PairMatrix:
    require_same_engine(servers_engine)
    settings, today = request
    inventory, units = settings.inventory(), read_issuer(settings.issuer_in_force).units
    with settings.open_register() as register, settings.unlimited.open_register() as whole:
        return pair_matrix(inventory, settings.options, register, today, units, history=RecordHistory(whole))


def _print_labels(servers_engine: str, request: tuple[Sequence[PairRow], Issuer, date]) -> bytes:
    require_same_engine(servers_engine)
    return labels_pdf(*request)


class PairJobs:
    """The analysis jobs for the whole fleet. They have their own queues, so that they delay no asset's page."""

    def __init__(self) -> None:
        self._matrices, self._labels = AnalysisJobs(remembered=1), AnalysisJobs(remembered=3)

    def matrix(self, settings: Settings, timeout_seconds: float) -> AnalysisJob | None:
        """Return the job for the whole matrix, or None if it does not finish in time.

        `filter_matrix` filters its outcome.
        """
        with settings.open_register() as register:
            run, mark = register.runs.last(), register.marks.now()
        size = sum(run.counts.values()) if run else 0
        # A label must not permit a pump whose record has changed, even before the next scan.
        files = [(file, stamp_of(file)) for source in settings.sources() for file in source.files]
        units = read_issuer(settings.issuer_in_force).units
        key = digest([repr(run), repr(mark), str(date.today()), units, files, settings.options.stored_digest])
        job = Job((settings, date.today()), _seconds(settings, size))
        return self._matrices.keyed(key, "matrix", _work_out_matrix, job, timeout_seconds)

    def labels(self, settings: Settings, matrix: PairMatrix, timeout_seconds: float) -> AnalysisJob | None:
        """Return the job whose outcome is the PDF of these rows' labels."""
        request = matrix.rows, read_issuer(settings.issuer_in_force), matrix.day
        job = Job(request, _seconds(settings, len(matrix.rows)))
        return self._labels.keyed(digest(repr(request)), "labels", _print_labels, job, timeout_seconds)


def _seconds(settings: Settings, assets: int) -> float:
    return settings.time_limit * (1 + assets // _ASSETS_PER_TIME_LIMIT)


def filter_matrix(matrix: PairMatrix, wanted: PairQuery, *, whole_rows: bool = False) -> PairMatrix:
    """Return the part of the matrix that is asked for. With `whole_rows`, an asset that fits keeps all its pairs."""
    rows = []
    for row in matrix.rows:
        if (wanted.assets is None or row.asset in wanted.assets) and wanted.place in ("", place_of(row.identity)):
            if not (wanted.partner or wanted.answer):
                rows.append(row)
            elif pairs := [
                p for p in row.pairs if wanted.partner in ("", p.partner) and wanted.answer in ("", p.answer)
            ]:
                rows.append(row if whole_rows else replace(row, pairs=pairs))
    return replace(matrix, rows=rows, partners=[name for name in matrix.partners if wanted.partner in ("", name)])
