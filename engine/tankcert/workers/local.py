"""Runs a task over many items in worker processes. A crash or an overrun costs one item, and shows as a `Fault`.

The standard library's pools cannot do that: one dead process breaks the whole pool, and a running task cannot be
stopped. Workers here are plain subprocesses, so they also work inside a Dask worker and need no `__main__` guard.
"""

import atexit
import os
import pickle
import subprocess
import sys
import threading
import time
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import suppress
from itertools import islice
from queue import SimpleQueue
from typing import Any

from tankcert.common.errors import TankcertError
from tankcert.workers.jobs import Fault, Job, ResultWithFaults, Task, batches, log_and_unwrap

_START_SECONDS = 120.0


def own_program(module: str) -> tuple[list[str], dict[str, str]]:
    """Give the command and the environment that run a module of this very copy of tankcert."""
    search_path = os.pathsep.join(filter(None, (*sys.path, os.environ.get("PYTHONPATH"))))
    # One thread for the maths libraries: there is a worker on every core already.
    environment = os.environ | {"PYTHONPATH": search_path, "OPENBLAS_NUM_THREADS": "1"}
    return [sys.executable, "-P", "-m", module], environment


class Worker:
    """One process, started again whenever it dies."""

    keeps_setup = True

    def __init__(self, module: str = "tankcert.workers.process", *arguments: str) -> None:
        self._module, self._arguments = module, arguments
        self._setup: bytes | None = None
        self._deadline = float("inf")
        self._overran = self._closed = False
        self._process = self._start()
        threading.Thread(target=self._watch, daemon=True).start()

    def _start(self) -> "subprocess.Popen[bytes]":
        command, environment = own_program(self._module)
        return subprocess.Popen(
            [*command, *self._arguments], stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment
        )

    def _watch(self) -> None:
        while not self._closed:
            time.sleep(0.05)
            if time.monotonic() > self._deadline:
                self._overran, self._deadline = True, float("inf")
                self._process.kill()

    def _answer(self, seconds: float) -> tuple[str, Any]:
        assert self._process.stdout
        self._deadline = time.monotonic() + seconds
        try:
            answer: tuple[str, Any] = pickle.load(self._process.stdout)
        finally:
            self._deadline = float("inf")
        return answer

    def _hand_over(self, setup: bytes, jobs: Sequence[Job]) -> None:
        """Returns once the process is ready for the first job. It keeps its setup from one batch to the next."""
        assert self._process.stdin
        self._deadline = time.monotonic() + _START_SECONDS
        new_setup = None if self.keeps_setup and setup == self._setup else setup
        pickle.dump((new_setup, [job.item for job in jobs]), self._process.stdin)
        self._process.stdin.flush()
        self._answer(_START_SECONDS)
        self._setup = setup

    def run(self, setup: bytes, jobs: Sequence[Job]) -> list[Any]:
        results: list[Any] = []
        false_starts = 0
        while len(results) < len(jobs):
            left, started = jobs[len(results) :], False
            try:
                self._hand_over(setup, left)
                started = True
                for job in left:
                    kind, value = self._answer(job.seconds)
                    if kind == "refused":
                        self._restart()
                        raise TankcertError(value)
                    results.append(value)
            except (EOFError, OSError, pickle.UnpicklingError):
                overran, status = self._overran, self._restart()
                if started:
                    limit = f"the work took longer than its limit of {jobs[len(results)].seconds:g} s"
                    died = f"the worker process died (exit status {status})"
                    results.append(Fault(limit, timed_out=True) if overran else ResultWithFaults(Fault(died), (died,)))
                elif (false_starts := false_starts + 1) > 3:
                    raise RuntimeError(f"a worker process will not start (exit status {status})") from None
        return results

    def _stop(self) -> int:
        self._process.kill()
        for pipe in filter(None, (self._process.stdin, self._process.stdout)):
            with suppress(OSError):
                pipe.close()
        return self._process.wait()

    def _restart(self) -> int:
        status = self._stop()
        if self._closed:
            raise TankcertError("the work was stopped, because the program is ending")
        self._process, self._setup, self._overran, self._deadline = self._start(), None, False, float("inf")
        return status

    def close(self) -> None:
        self._closed = True
        self._process.kill()
        self._process.wait()


def run_alone(task: Task, context: Any, job: Job) -> Any:
    """Do one job in a new worker, which ends with it or with this program. Give the result or a `Fault`."""
    worker = Worker()
    atexit.register(worker.close)
    try:
        return next(log_and_unwrap(worker.run(pickle.dumps((task, context)), [job])))
    finally:
        worker.close()
        atexit.unregister(worker.close)


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class LocalPool:
    def __init__(self, size: int | None = None) -> None:
        self.size = size or cores()
        self._workers: list[Worker] = []
        self._idle: SimpleQueue[Worker] = SimpleQueue()
        self._threads = ThreadPoolExecutor(self.size)

    def _run_batch(self, setup: bytes, jobs: list[Job]) -> list[Any]:
        worker = self._idle.get()
        try:
            return worker.run(setup, jobs)
        finally:
            self._idle.put(worker)

    def run(self, task: Task, context: Any, jobs: Iterable[Job], batch: int) -> Iterator[tuple[int, Any]]:
        setup, waiting = pickle.dumps((task, context)), batches(jobs, batch)
        running: dict[Future[list[Any]], int] = {}
        while True:
            for start, each in islice(waiting, 3 * self.size - len(running)):
                if len(self._workers) < min(self.size, len(running) + 1):
                    self._workers.append(Worker())
                    self._idle.put(self._workers[-1])
                running[self._threads.submit(self._run_batch, setup, each)] = start
            if not running:
                return
            for future in wait(running, return_when=FIRST_COMPLETED).done:
                yield from enumerate(log_and_unwrap(future.result()), running.pop(future))

    def close(self) -> None:
        self._threads.shutdown(wait=False, cancel_futures=True)
        for worker in self._workers:
            worker.close()
