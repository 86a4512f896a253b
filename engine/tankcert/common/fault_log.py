"""Logs the traceback of each fault that the program survives.

The logger is `tankcert.faults`. A program that has set up logging gets its records. They are also written to standard
error if TANKCERT_DEBUG is set, and always in a server.
"""

import logging
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from tankcert.common import activity_log

_MOST_COLLECTED = 20
_logger = logging.getLogger("tankcert.faults")


def is_debugging() -> bool:
    """Return whether TANKCERT_DEBUG is set, or the activity log is at the level debug."""
    return os.environ.get("TANKCERT_DEBUG", "") not in ("", "0") or activity_log.level() == "debug"


class _ToStandardError(logging.Handler):
    """Writes only when it is wanted. Its presence keeps Python from printing tracebacks in a user's terminal."""

    is_server = False

    def emit(self, record: logging.LogRecord) -> None:
        if is_shown():
            print(self.format(record), file=sys.stderr, flush=True)


class _ToList(logging.Handler):
    def __init__(self) -> None:
        super().__init__()
        self.texts: list[str] = []

    def emit(self, record: logging.LogRecord) -> None:
        if len(self.texts) < _MOST_COLLECTED:
            self.texts.append(self.format(record))


_standard_error = _ToStandardError()
_standard_error.setFormatter(logging.Formatter("%(asctime)s tankcert: %(message)s"))
_logger.addHandler(_standard_error)


def is_shown() -> bool:
    """Return whether tracebacks are written to standard error."""
    return is_debugging() or _standard_error.is_server


def log_fault(what: str) -> None:
    """Log the exception that is being handled. `what` names the work that it stopped."""
    _logger.exception("An internal error stopped %s.", what)


def log_cause(what: str) -> None:
    """Log a library's exception that bad input or a lost connection most likely explains, if TANKCERT_DEBUG is set."""
    if is_debugging():
        _logger.warning("This error stopped %s.", what, exc_info=True)


def log_from_worker(text: str) -> None:
    """Log what another process has collected."""
    _logger.error("In a worker: %s", text)


def always_show() -> None:
    """Write every traceback to standard error, which is a server's log."""
    _standard_error.is_server = True


def never_show() -> None:
    """Stop writing tracebacks to standard error. A worker sends them to the process that gave it the work instead."""
    _logger.removeHandler(_standard_error)


@contextmanager
def collecting() -> Iterator[list[str]]:
    """Yield a list that receives the text of the first faults that are logged within the block."""
    _logger.addHandler(handler := _ToList())
    try:
        yield handler.texts
    finally:
        _logger.removeHandler(handler)
