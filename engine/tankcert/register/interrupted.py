"""Reads a register whose writer was killed, for a process that may not write to it.

A killed writer leaves the file half-written, with a journal beside it that holds the pages as they were. SQLite puts
those back when the file is next opened, and refuses to read if it may not. So both files are copied to a private
folder, where SQLite undoes the unfinished work. The copy is used for as long as that same journal exists.
"""

import filecmp
import shutil
import sqlite3
import subprocess
import sys
import tempfile
import threading
import weakref
from contextlib import closing
from pathlib import Path

from tankcert.common.errors import TankcertError
from tankcert.register.waiting import notify

_NOT_ALLOWED = (sqlite3.SQLITE_READONLY, sqlite3.SQLITE_CANTOPEN, sqlite3.SQLITE_IOERR)
"""What SQLite answers if it may not write the register, write the journal, or delete the journal."""
_JOURNAL_HEADER_BYTES = 28
"""They include a random number, which differs from one transaction to the next."""


class CommittedCopy:
    """A register as it was last committed. Its folder is deleted once nothing refers to this object."""

    def __init__(self, journal_identity: object) -> None:
        self.journal_identity = journal_identity
        folder = tempfile.mkdtemp(prefix="tankcert-register-")
        weakref.finalize(self, shutil.rmtree, folder, ignore_errors=True)
        self.path = Path(folder, "register.sqlite")


_copies: dict[Path, CommittedCopy] = {}
_copying = threading.Lock()


def _journal_of(register: Path) -> Path:
    return Path(f"{register.resolve()}-journal")


def is_refused_rollback(error: sqlite3.OperationalError, register: Path) -> bool:
    """Return whether the register could not be read because this process may not undo a killed writer's work."""
    is_sure = error.sqlite_errorcode == sqlite3.SQLITE_READONLY_ROLLBACK
    return is_sure or (error.sqlite_errorcode & 0xFF in _NOT_ALLOWED and _journal_of(register).exists())


def forget_copy(register: Path) -> None:
    """Release the copy, once the register itself can be read again."""
    _copies.pop(register, None)


def committed_copy(register: Path) -> CommittedCopy | None:
    """Return a copy of the last committed state, or None if another process has meanwhile handled the journal."""
    with _copying:
        try:
            identity = _journal_identity(register)
            copy = _copies.get(register)
            if copy is None or copy.journal_identity != identity:
                forget_copy(register)
                if not _fill(copy := CommittedCopy(identity), register):
                    return None
                _copies[register] = copy
                notify(f"{register}: a command was stopped while it wrote. Reading what was stored before that")
            return copy
        except OSError as error:
            if not _journal_of(register).exists():
                return None
            raise TankcertError(
                f"{register}: a command was stopped while it wrote, and no copy could be made to read from ({error}). "
                "To repair the register, run this as a user who may write to it: tankcert register check"
            ) from None


def _journal_identity(register: Path) -> object:
    journal = _journal_of(register)
    with journal.open("rb") as file:
        status = journal.stat()
        return register.stat().st_ino, status.st_size, status.st_mtime_ns, file.read(_JOURNAL_HEADER_BYTES)


def _fill(copy: CommittedCopy, register: Path) -> bool:
    """Copy the register and undo the unfinished work. Return False if the journal changed meanwhile.

    A writer puts each page into the journal before it changes the page. So if the journal is the same after the
    register was copied as before, it holds the committed form of every page that differs.
    """
    journal, its_copy = _journal_of(register), _journal_of(copy.path)
    shutil.copyfile(journal, its_copy)
    _copy_in_another_process(register, copy.path)
    if not filecmp.cmp(journal, its_copy, shallow=False):
        return False
    with closing(sqlite3.connect(copy.path)) as db:
        db.execute("SELECT count(*) FROM sqlite_master").fetchall()
    return True


def _copy_in_another_process(register: Path, target: Path) -> None:
    """Copy the file. To close it in this process would release the locks that SQLite holds for other threads."""
    program = "import shutil, sys; shutil.copyfile(*sys.argv[1:])"
    command = [sys.executable, "-I", "-c", program, str(register), str(target)]
    done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, text=True, errors="replace")
    if done.returncode:
        raise OSError(done.stderr.strip().rpartition("\n")[2])
