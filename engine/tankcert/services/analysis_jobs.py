"""Runs analysis jobs: slow calculations for one asset, such as its remedies.

Each job runs in its own worker, one at a time and under the time limit, so that pages stay quick. It does not go
through the queue of tasks, where it would delay a scan or a certificate.
"""

import math
import tempfile
import threading
import time
from collections import OrderedDict
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from typing import Any, NamedTuple

from tankcert.advice.deciding_figures import deciding_figures_of
from tankcert.advice.remedies import advise
from tankcert.assessment.evaluation import Evaluation, evaluate
from tankcert.assessment.loading_limits import loading_list
from tankcert.assessment.options import Options
from tankcert.assessment.resolving import Asset
from tankcert.common import display
from tankcert.common.errors import TankcertError
from tankcert.common.fault_log import log_fault
from tankcert.common.loading_list import LoadingList, with_warnings
from tankcert.common.results import Assessment
from tankcert.documents.issuer import Issuer, read_issuer
from tankcert.documents.loading.sheets import ship_sheets
from tankcert.documents.rendering import render_findings, write_loading_list
from tankcert.records.fingerprint import digest
from tankcert.services.assets import ScannedAsset
from tankcert.services.settings import Settings
from tankcert.workers.engine_fingerprint import engine_fingerprint
from tankcert.workers.jobs import Fault, Job, Task
from tankcert.workers.local import run_alone

_DECIDING_FIGURES = 5
_REMEMBERED = 32
_MOST_WAITING = 8
_NO_LIMIT = "The command line has no limit."
_SECONDS_TO_TELL_A_FAILURE = 120
"""How long a failure is remembered. A waiting page polls, and would otherwise restart a failing job for ever."""


class _Request(NamedTuple):
    """What a worker needs to run one analysis job."""

    kind: str
    subject: tuple[Asset, Options, frozenset[str]] | Assessment
    """The arguments of `evaluate`, or the assessment of an asset that could not be evaluated."""
    issuer: Issuer
    today: date
    warnings: Mapping[str, str]
    """What a list of loading limits must say of the asset's certificate."""


def _limits(result: Evaluation | Assessment, request: _Request) -> LoadingList:
    return with_warnings(loading_list([result]), request.warnings)


def _limits_pdf(result: Evaluation | Assessment, request: _Request) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        write_loading_list(_limits(result, request), file := Path(folder, "limits.pdf"), request.issuer)
        return file.read_bytes()


_KINDS: dict[str, Callable[[Evaluation | Assessment, _Request], object]] = {
    "deciding": lambda result, request: deciding_figures_of(result, _DECIDING_FIGURES),
    "remedies": lambda result, request: advise(result),
    "limits": lambda result, request: ship_sheets(_limits(result, request), request.issuer.units),
    "loading-list": _limits,
    "loading-limits.pdf": _limits_pdf,
    "findings.pdf": lambda result, request: render_findings(result, request.issuer, request.today).pdf,
}


def require_same_engine(servers_engine: str) -> None:
    """Raise an error if the code that this worker loaded is not the code that the server started with."""
    if servers_engine != engine_fingerprint():
        raise TankcertError("tankcert was updated while the server ran. Start the server again, for a new scan.")


def _make_study(servers_engine: str, request: _Request) -> object:
    """Run one analysis job. This runs in a worker, which loads the code as it is on the disk today."""
    if isinstance(request.subject, Assessment):
        return _KINDS[request.kind](request.subject, request)
    require_same_engine(servers_engine)
    return _KINDS[request.kind](evaluate(*request.subject), request)


@dataclass
class AnalysisJob:
    """One analysis job. Once `over` is set, it has either an outcome or a failure."""

    outcome: Any = None
    failure: str = ""
    holds_until: float = math.inf
    """The `time.monotonic` value after which a failed job is started again."""
    over: threading.Event = field(default_factory=threading.Event)


class AnalysisJobs:
    """A server's analysis jobs, each cached under a digest of all its inputs."""

    def __init__(self, remembered: int = _REMEMBERED) -> None:
        self._remembered = remembered
        self._known: OrderedDict[str, AnalysisJob] = OrderedDict()
        self._lock, self._turn = threading.Lock(), threading.Lock()

    def of(self, settings: Settings, asset: ScannedAsset, kind: str, timeout_seconds: float) -> AnalysisJob | None:
        """Return a job that uses the rules and records of the asset's run, or None if it does not finish in time."""
        asset.require_working()
        result, issuer, today = asset.result, read_issuer(settings.issuer_in_force), date.today()
        with settings.open_register() as register:
            warnings = register.certificates.warning_texts(today, asset.name)
        inputs: list[object]
        if isinstance(result, Evaluation):
            request = _Request(kind, (result.asset, result.options, asset.accepted), issuer, today, warnings)
            # A fingerprint ignores units and labels, which a job's output shows.
            inputs = [result.fingerprint, result.asset.records, result.options.stored_digest, sorted(asset.accepted)]
        else:
            request, inputs = _Request(kind, result, issuer, today, warnings), [result.to_dict()]
        key = digest([kind, inputs, asset.assessment.source, repr(issuer), str(today), warnings])
        return self.keyed(key, kind, _make_study, Job(request, settings.time_limit), timeout_seconds)

    def keyed(self, key: str, kind: str, task: Task, job: Job, timeout_seconds: float) -> AnalysisJob | None:
        """Return the job with this key, and start it if there is none. Return None if it does not finish in time."""
        with self._lock:
            analysis = self._known.get(key)
            if analysis is None or time.monotonic() > analysis.holds_until:
                analysis = self._start(key, kind, task, job)
            self._known.move_to_end(key)
        return analysis if analysis.over.wait(timeout_seconds) else None

    def _start(self, key: str, kind: str, task: Task, job: Job) -> AnalysisJob:
        over = [each for each, analysis in self._known.items() if analysis.over.is_set()]
        if len(self._known) - len(over) >= _MOST_WAITING:
            raise TankcertError("the server is busy with other assets. Try again in a minute")
        for oldest in over[: -self._remembered]:
            del self._known[oldest]
        analysis = self._known[key] = AnalysisJob()
        threading.Thread(target=self._run, args=(analysis, kind, task, job), daemon=True).start()
        return analysis

    def _run(self, analysis: AnalysisJob, kind: str, task: Task, job: Job) -> None:
        try:
            with self._turn:
                outcome = run_alone(task, engine_fingerprint(), job)
            if not isinstance(outcome, Fault):
                analysis.outcome = outcome
            elif outcome.timed_out:
                analysis.failure = f"It took more than {job.seconds:g} seconds, and was stopped. {_NO_LIMIT}"
            else:
                analysis.failure = f"{display.capitalised(outcome.reason)}."
        except TankcertError as error:
            analysis.failure = str(error)
        except Exception as error:  # The waiting page must get a failure, whatever the cause.
            log_fault(f"the analysis job {kind!r}")
            analysis.failure = f"An internal error stopped the work: {error!r}."
        finally:
            if analysis.failure:
                analysis.holds_until = time.monotonic() + _SECONDS_TO_TELL_A_FAILURE
            analysis.over.set()
