"""Waiting for another process: aloud, and not for ever."""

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
    """On standard error, unless the calling program has set up logging."""
    logging.getLogger("tankcert").warning("tankcert: %s", text)


def timeout_seconds() -> float:
    """In seconds."""
    given = os.environ.get(_VARIABLE) or "600"
    try:
        seconds = float(given)
    except ValueError:
        seconds = math.nan
    if not 0 <= seconds <= 1e6:
        raise TankcertError(f'{_VARIABLE} is "{given}"; give a number of seconds, up to a million')
    return seconds


def wait_for(attempt: Callable[[float], bool], what: str) -> None:
    """`attempt` tries for so many seconds, and says whether it got its turn."""
    seconds = timeout_seconds()
    silent = min(_IN_SILENCE_SECONDS, seconds / 2)
    if attempt(silent):
        return
    notify(f"{what}; waiting up to {seconds:g} s")
    if not attempt(seconds - silent):
        raise TankcertError(f"{what}; gave up after {seconds:g} s. Try again later, or set {_VARIABLE} higher")


@contextmanager
def file_lock(path: Path, what: str) -> Iterator[None]:
    """`what` says who holds the lock, if anyone does."""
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
