"""Workers that are kept between a server's requests, because starting one takes far longer than a small job."""

import atexit
import pickle
import sys
from collections.abc import Callable
from queue import Empty, LifoQueue
from typing import Any

from tankcert.workers.jobs import Fault, Job, Task, log_and_unwrap
from tankcert.workers.local import Worker

CAN_FORK = sys.platform == "linux"
"""Windows has no fork, and the system libraries of macOS are not safe after one."""


class ForkingWorker(Worker):
    """A worker that runs each request in a new fork of a process that has imported `modules`. It needs `CAN_FORK`."""

    keeps_setup = False

    def __init__(self, *modules: str) -> None:
        super().__init__("tankcert.workers.forking", *modules)


class PersistentWorkers:
    """Reusable workers. A new one starts whenever none is idle, so the caller must limit how many jobs run at once.

    The workers end with this program. If it is killed, they end because their pipe closes.
    """

    def __init__(self, new_worker: Callable[[], Worker]) -> None:
        self._new_worker = new_worker
        self._idle: LifoQueue[Worker] = LifoQueue()
        self._all: set[Worker] = set()
        atexit.register(self.close)

    def run(self, task: Task, context: Any, job: Job) -> Any:
        """Run one job, and return the result or a `Fault`. A worker that had any error is not used again."""
        try:
            worker = self._idle.get_nowait()
        except Empty:
            self._all.add(worker := self._new_worker())
        is_reusable = False
        try:
            result = next(log_and_unwrap(worker.run(pickle.dumps((task, context)), [job])))
            is_reusable = not isinstance(result, Fault)
            return result
        finally:
            if is_reusable:
                self._idle.put(worker)
            else:
                self._all.discard(worker)
                worker.close()

    def close(self) -> None:
        workers, self._all, self._idle = self._all, set(), LifoQueue()
        for worker in workers:
            worker.close()
