"""Waits for another process, with a message to the user and a time limit."""

import logging
import math
import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

from tankcert.common.errors import TankcertError

_VARIABLE = "TANKCERT_WAIT_SECONDS"
_IN_SILENCE_SECONDS = 2.0


def notify(text: str) -> None:
    """Tell the user something on standard error, or through logging if the calling program has set that up."""
    logging.getLogger("tankcert").warning("tankcert: %s", text)


def timeout_seconds() -> float:
    """Return how long to wait for another process. The environment variable TANKCERT_WAIT_SECONDS can set it."""
    given = os.environ.get(_VARIABLE) or "600"
    try:
        seconds = float(given)
    except ValueError:
        seconds = math.nan
    if not 0 <= seconds <= 1e6:
        raise TankcertError(f'{_VARIABLE} is "{given}"; give a number of seconds, up to a million')
    return seconds


def wait_for(attempt: Callable[[float], bool], what: str) -> None:
    """Wait for a lock, telling the user `what` if that takes long. Raise `TankcertError` when the time is up.

    `attempt` tries for the given number of seconds, and returns whether it got the lock.
    """
    seconds = timeout_seconds()
    silent = min(_IN_SILENCE_SECONDS, seconds / 2)
    if attempt(silent):
        return
    notify(f"{what}; waiting up to {seconds:g} s")
    if not attempt(seconds - silent):
        raise TankcertError(f"{what}; gave up after {seconds:g} s. Try again later, or set {_VARIABLE} higher")


@contextmanager
def file_lock(path: Path, what: str) -> Iterator[None]:
    """Hold a lock file for the block. `what` is the message to show if another process has it."""
    lock = FileLock(path)

    def attempt(seconds: float) -> bool:
        try:
            lock.acquire(timeout=seconds)
        except Timeout:
            return False
        return True

    wait_for(attempt, what)
    try:
        yield
    finally:
        lock.release()
