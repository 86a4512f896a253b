"""Holds a scan's entries between their reading and their assessment. Those of a large fleet wait on disk."""

import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import IO

from tankcert.records.input_limits import MIB

_IN_MEMORY = 32 * MIB
_LENGTH_BYTES = 8


class Spool:
    def __init__(self, file: IO[bytes]) -> None:
        self._file = file

    def put(self, entry: bytes) -> int:
        """Store an entry, and return the ticket with which `get` reads it back."""
        try:
            ticket = self._file.seek(0, os.SEEK_END)
            self._file.write(len(entry).to_bytes(_LENGTH_BYTES) + entry)
            self._file.flush()
        except OSError as error:
            raise OSError(error.errno, f"{error.strerror}; no run was recorded", tempfile.gettempdir()) from None
        return ticket

    def get(self, ticket: int) -> bytes:
        self._file.seek(ticket)
        return self._file.read(int.from_bytes(self._file.read(_LENGTH_BYTES)))


@contextmanager
def open_spool() -> Iterator[Spool]:
    file = tempfile.SpooledTemporaryFile(_IN_MEMORY)  # noqa: SIM115
    try:
        yield Spool(file)
    finally:
        with suppress(OSError):  # on a full disk, closing would repeat the error without its place
            file.close()
