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

from tankcert.common.activity_log import logger
from tankcert.common.errors import TankcertError
from tankcert.workers.jobs import Fault, Job, ResultWithFaults, Task, batches, log_and_unwrap

_START_SECONDS = 120.0


def module_command(module: str) -> tuple[list[str], dict[str, str]]:
    """Return the command and the environment that run a module of this same installation of tankcert."""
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
        logger.debug("Starting a worker process.")
        command, environment = module_command(self._module)
        return subprocess.Popen(
            [*command, *self._arguments], stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment
        )

    def _watch(self) -> None:
        """Kill the process whenever it passes its deadline. This runs in a thread of its own."""
        while not self._closed:
            time.sleep(0.05)
            if time.monotonic() > self._deadline:
                self._overran, self._deadline = True, float("inf")
                self._process.kill()

    def _read_answer(self, seconds: float) -> tuple[str, Any]:
        assert self._process.stdout
        self._deadline = time.monotonic() + seconds
        try:
            answer: tuple[str, Any] = pickle.load(self._process.stdout)
        finally:
            self._deadline = float("inf")
        return answer

    def _send_jobs(self, setup: bytes, jobs: Sequence[Job]) -> None:
        """Send jobs to the process, and wait until it is ready for the first. The setup is sent only if needed."""
        assert self._process.stdin
        self._deadline = time.monotonic() + _START_SECONDS
        new_setup = None if self.keeps_setup and setup == self._setup else setup
        pickle.dump((new_setup, [job.item for job in jobs]), self._process.stdin)
        self._process.stdin.flush()
        self._read_answer(_START_SECONDS)
        self._setup = setup

    def run(self, setup: bytes, jobs: Sequence[Job]) -> list[Any]:
        """Return each job's result or `Fault`, in order. `setup` is the pickled task and context.

        After a crash or an overrun, the process is restarted for the remaining jobs. A `TankcertError` in a job is
        raised here.
        """
        results: list[Any] = []
        false_starts = 0
        while len(results) < len(jobs):
            remaining, started = jobs[len(results) :], False
            try:
                self._send_jobs(setup, remaining)
                started = True
                for job in remaining:
                    kind, value = self._read_answer(job.seconds)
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
        """Replace the process with a new one, and return the old one's exit status."""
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
    """Run one job in a new worker, and return the result or a `Fault`. The worker ends with the job or this program."""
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
