"""A worker process. It reads pickled requests from its parent, answers each item at once, and ends with the pipe."""

import faulthandler
import gc
import os
import pickle
import signal
import sys
from typing import IO, Any

from tankcert.common import activity_log, fault_log
from tankcert.common.errors import TankcertError
from tankcert.workers.jobs import Fault, ResultWithFaults, Task


def _answer(task: Task, context: Any, item: Any) -> bytes:
    """Do one job, and pickle its result together with any faults that were logged."""
    with fault_log.collecting() as faults:
        try:
            result = task(context, item)
            return pickle.dumps(
                ("done", ResultWithFaults(result, tuple(faults)) if faults else result), pickle.HIGHEST_PROTOCOL
            )
        except TankcertError as error:
            return pickle.dumps(("refused", str(error)))
        except Exception as error:
            fault_log.log_fault("a job")
            fault = Fault(f"an internal error stopped the work: {error!r}")
            return pickle.dumps(("done", ResultWithFaults(fault, tuple(faults))))


def set_up() -> tuple[IO[bytes], IO[bytes]]:
    """Make this process a worker, and return the pipes for its requests and its answers."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides what Ctrl-C means
    requests, answers = sys.stdin.buffer, os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # whatever a library prints must not get among the answers
    gc.set_threshold(50_000)  # the work makes many small objects and next to no cycles
    fault_log.never_show()
    activity_log.start()
    if fault_log.is_debugging():
        faulthandler.enable()  # a crash inside a library leaves no exception to log
    return requests, answers


def answer_request(requests: IO[bytes], answers: IO[bytes], setup: tuple[Task, Any] | None) -> tuple[Task, Any]:
    """Read one request, answer its items, and return its task and context. `setup` has those of the last request."""
    new_setup, items = pickle.load(requests)
    if new_setup is not None:
        setup = pickle.loads(new_setup)
    assert setup is not None
    answers.write(pickle.dumps(("ready", None)))
    answers.flush()
    for item in items:
        answers.write(_answer(*setup, item))
        answers.flush()
    return setup


def serve() -> None:
    requests, answers = set_up()
    setup = None
    while True:
        try:
            setup = answer_request(requests, answers, setup)
        except (EOFError, BrokenPipeError, pickle.UnpicklingError):
            os._exit(0)


if __name__ == "__main__":
    serve()
