"""Copies of the register's file, made page by page under SQLite's own locks, so that other commands may be running."""

import sqlite3
from contextlib import closing
from pathlib import Path

from tankcert.common.errors import TankcertError
from tankcert.common.safe_files import replacing
from tankcert.register import database, waiting


def copy_register(source: Path, target: Path) -> None:
    """Copy a register to `target`, which is either another register or does not exist yet."""

    def give_up_if_held(status: int, _left: int, _total: int) -> None:
        if status in (sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED):
            raise TankcertError(f"{target}: is in use by another process; try again when that has ended")

    with database.connect(source, create=False) as db, closing(sqlite3.connect(target)) as copy:
        db.backup(copy, progress=give_up_if_held)


def copy_accounts_database(source: Path, target: Path) -> None:
    """Check and copy the accounts database. It has password hashes, so only the owner may read the copy."""
    try:
        with replacing(target) as scratch, closing(sqlite3.connect(source, timeout=waiting.timeout_seconds())) as db:
            db.execute("BEGIN")  # the check and the copy see the same state, and no writer gets in between
            (fault,) = db.execute("PRAGMA integrity_check(1)").fetchone()
            if fault != "ok":
                raise TankcertError(f"{source}: is damaged ({fault}), so the accounts and the log were not copied")
            scratch.touch(0o600)
            with closing(sqlite3.connect(scratch)) as copy:
                db.backup(copy)
    except sqlite3.DatabaseError as error:
        raise TankcertError(f"{source}: the accounts and the log were not copied: {error}") from None


def file_faults(path: Path) -> list[str]:
    """Return the first few faults that SQLite's integrity check finds in the file."""
    with database.connect(path, create=False) as db:
        return [row[0] for row in db.execute("PRAGMA main.integrity_check(5)") if row[0] != "ok"]
