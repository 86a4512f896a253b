"""A worker process for untrusted input, on Linux. It imports the given modules, and then forks for each request.

Only the fork reads a request, and it exits after answering. So nothing of one request is left when the next is read.
"""

import ctypes
import importlib
import os
import select
import signal
import sys
from typing import NoReturn

from tankcert.workers import process

_PR_SET_PDEATHSIG = 1


def serve(modules: list[str]) -> NoReturn:
    requests, answers = process.set_up()
    for name in modules:
        importlib.import_module(name)
    parent = os.getpid()
    while True:
        fork_ended, held_by_fork = os.pipe()
        if (fork := os.fork()) == 0:
            try:
                _die_with(parent)
                process.answer_request(requests, answers, None)
                os._exit(0)
            finally:
                os._exit(1)
        os.close(held_by_fork)
        # Without any event to wait for, poll reports only that a pipe's other end has closed.
        watched = select.poll()
        watched.register(fork_ended, 0)
        watched.register(requests, 0)
        has_lost_the_server = requests.fileno() in dict(watched.poll())
        if has_lost_the_server:
            os.kill(fork, signal.SIGKILL)
        if os.waitpid(fork, 0)[1] != 0 or has_lost_the_server:
            os._exit(1)
        os.close(fork_ended)


def _die_with(parent: int) -> None:
    """Have the kernel kill this process when its parent is killed, which is how a time limit is enforced."""
    if ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, ctypes.c_ulong(signal.SIGKILL)) != 0 or os.getppid() != parent:
        os._exit(1)


if __name__ == "__main__":
    serve(sys.argv[1:])
