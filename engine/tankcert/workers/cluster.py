"""Runs jobs on a Dask cluster. Everything that a job needs is sent with it, so the workers need no shared disk."""

import logging
import pickle
import threading
import time
import uuid
from asyncio import CancelledError
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import islice
from queue import Empty, SimpleQueue
from typing import Any

from tankcert.common.errors import TankcertError
from tankcert.common.fault_log import log_cause
from tankcert.workers.engine_fingerprint import engine_fingerprint
from tankcert.workers.jobs import Fault, Job, Task, batches, log_and_unwrap
from tankcert.workers.local import Worker

_CONNECT_SECONDS = 10
_NO_WORKERS_SECONDS = 60
_POLL_SECONDS = 2
_CONNECTION_ERRORS = (Exception, CancelledError)
"""Dask has no one error for a lost scheduler: what it raises depends on how far its client has shut down."""
_local = threading.local()


def _run_batch(engine: str, setup: bytes, jobs: bytes) -> list[Any]:
    """Run a batch on a Dask worker, in a subprocess, so that crashes and time limits behave as they do locally."""
    if engine != engine_fingerprint():
        raise TankcertError(
            "a Dask worker has another version of tankcert or of its libraries; install the same on all"
        )
    if not hasattr(_local, "worker"):
        _local.worker = Worker()
    results: list[Any] = _local.worker.run(setup, pickle.loads(jobs))
    return results


class ClusterPool:
    def __init__(self, address: str) -> None:
        try:
            import distributed  # here, because it is an optional dependency
        except ImportError:
            raise TankcertError("--scheduler needs the dask extra: install tankcert with [dask]") from None
        self._dask, self._address = distributed, address
        logging.getLogger("distributed").setLevel(logging.ERROR)
        try:
            self._client = distributed.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
        except _CONNECTION_ERRORS as error:
            raise TankcertError(f"the Dask scheduler at {address} cannot be reached: {error}") from None
        try:
            self.size = max(self._threads(), 1)
        except TankcertError:
            with suppress(TankcertError):
                self.close()
            raise

    def _lost_error(self, advice: str = "run this again") -> TankcertError:
        return TankcertError(f"the Dask scheduler at {self._address} was lost; {advice}")

    @contextmanager
    def _calling_dask(self) -> Iterator[None]:
        """Report any error in the block as a lost scheduler.

        Put only calls to Dask in the block, or a bug of ours would be taken for a lost cluster.
        """
        try:
            yield
        except _CONNECTION_ERRORS:
            log_cause("a call to Dask")
            raise self._lost_error() from None

    def _threads(self) -> int:
        with self._calling_dask():
            return int(sum(self._client.nthreads().values()))

    def _next_finished(self, finished: "SimpleQueue[Any]") -> Any:
        """Wait for the next finished future. Give up if the cluster has no workers, where Dask would wait for ever."""
        last_seen = time.monotonic()
        while time.monotonic() - last_seen < _NO_WORKERS_SECONDS:
            with suppress(Empty):
                return finished.get(timeout=_POLL_SECONDS)
            if self._client.status in ("closing", "closed"):
                raise self._lost_error()
            if self._client.status == "running" and self._threads():
                last_seen = time.monotonic()
        raise TankcertError(f"the Dask cluster at {self._address} has no workers")

    def _results(self, future: Any, count: int) -> list[Any]:
        try:
            results: list[Any] = future.result()
        except self._dask.KilledWorker:
            return [Fault("every Dask worker that took this work died")] * count
        except _CONNECTION_ERRORS as error:
            if future.status == "error" and not isinstance(error, OSError):
                raise  # the task's own error, which came back over a sound connection
            log_cause("a call to Dask")
            raise self._lost_error() from None
        return results

    def run(self, task: Task, context: Any, jobs: Iterable[Job], batch: int) -> Iterator[tuple[int, Any]]:
        pickled_setup = pickle.dumps((task, context))
        with self._calling_dask():
            # Made by a task, not scattered, so that it can be made again when the worker that holds it dies.
            setup = self._client.submit(bytes, pickled_setup, key=f"tankcert-setup-{uuid.uuid4()}")
        waiting, engine = batches(jobs, batch), engine_fingerprint()
        running: dict[Any, tuple[int, int]] = {}
        finished: SimpleQueue[Any] = SimpleQueue()
        while True:
            for start, each in islice(waiting, 4 * self.size - len(running)):
                pickled_jobs = pickle.dumps(each)
                with self._calling_dask():
                    future = self._client.submit(_run_batch, engine, setup, pickled_jobs, pure=False)
                    future.add_done_callback(finished.put)
                running[future] = start, len(each)
            if not running:
                return
            future = self._next_finished(finished)
            start, count = running.pop(future)
            yield from enumerate(log_and_unwrap(self._results(future, count)), start)

    def close(self) -> None:
        try:
            self._client.close()
        except _CONNECTION_ERRORS:
            raise self._lost_error("the work was done by then, and its results are kept") from None
