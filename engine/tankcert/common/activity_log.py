"""Logs what the program is doing, for whoever asks with `--log-level` or TANKCERT_LOG_LEVEL.

The logger is `tankcert.activity`. The level is kept in the environment, so that every process that is started from
this one has it too. Log only names, paths and counts: never a command's arguments, a URL, a header or a form, because
those can hold a password, a token or a key.
"""

import logging
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from tankcert.common import display

LEVELS = ("warning", "info", "debug")
VARIABLE = "TANKCERT_LOG_LEVEL"
logger = logging.getLogger("tankcert.activity")


class _ToStandardError(logging.Handler):
    """Writes each record as one line, whatever characters a file's name or an asset's id holds."""

    def emit(self, record: logging.LogRecord) -> None:
        sys.stderr.write(display.printable(" ".join(self.format(record).splitlines())) + "\n")
        sys.stderr.flush()


_standard_error = _ToStandardError()
_standard_error.setFormatter(logging.Formatter("%(asctime)s tankcert[%(process)d] %(levelname)s: %(message)s"))


def level() -> str:
    """Return the level that the environment asks for, which is one of `LEVELS`."""
    name = os.environ.get(VARIABLE, "").lower()
    return name if name in LEVELS else "warning"


def start() -> None:
    """Write the log to standard error, at the level that the environment asks for."""
    logger.setLevel(level().upper())
    logger.addHandler(_standard_error)


def set_level(name: str) -> None:
    """Set the level for this process, and for those that it starts."""
    os.environ[VARIABLE] = name
    start()


@contextmanager
def restored_afterwards() -> Iterator[None]:
    """Undo any `set_level` when the block ends, since a program may run several commands."""
    variable_before, level_before = os.environ.get(VARIABLE), logger.level
    try:
        yield
    finally:
        logger.removeHandler(_standard_error)
        logger.setLevel(level_before)
        if variable_before is None:
            os.environ.pop(VARIABLE, None)
        else:
            os.environ[VARIABLE] = variable_before
