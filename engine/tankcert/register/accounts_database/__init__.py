"""The accounts database: the web application's own file of accounts, the log, and background tasks.

It is separate from the register, so that signing in never waits for a scan, and restoring a register never rewinds the
log.
"""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from tankcert.common.errors import TankcertError
from tankcert.common.owners import Owners
from tankcert.register import database
from tankcert.register.accounts_database.accounts import Accounts
from tankcert.register.accounts_database.client_views import limit_accounts_database, limit_lifted
from tankcert.register.accounts_database.log import Log
from tankcert.register.accounts_database.record_edits import RecordEdits
from tankcert.register.accounts_database.reviews import Reviews
from tankcert.register.accounts_database.submissions import Submissions
from tankcert.register.accounts_database.tasks import Tasks

_TABLES = """
CREATE TABLE accounts (
    name TEXT PRIMARY KEY, folded TEXT NOT NULL UNIQUE, role TEXT NOT NULL, password TEXT NOT NULL,
    stamp TEXT NOT NULL, closed INTEGER NOT NULL DEFAULT 0);

CREATE TABLE tokens (digest TEXT PRIMARY KEY, account TEXT NOT NULL, label TEXT NOT NULL, made TEXT NOT NULL);

CREATE TABLE log (
    id INTEGER PRIMARY KEY AUTOINCREMENT, at TEXT NOT NULL, account TEXT NOT NULL, action TEXT NOT NULL,
    subject TEXT NOT NULL, detail TEXT NOT NULL, seal TEXT NOT NULL);

CREATE TRIGGER log_is_not_edited BEFORE UPDATE ON log BEGIN SELECT RAISE(ABORT, 'the log cannot be edited'); END;

CREATE TRIGGER log_is_not_cut BEFORE DELETE ON log BEGIN SELECT RAISE(ABORT, 'the log cannot be edited'); END;

CREATE TABLE edits (kind TEXT NOT NULL, id TEXT NOT NULL, account TEXT NOT NULL, entry INTEGER NOT NULL);

CREATE INDEX edits_by_record ON edits (kind, id);

CREATE TABLE approvals (asset TEXT PRIMARY KEY, entry INTEGER NOT NULL);

CREATE TABLE rejections (
    asset TEXT NOT NULL, rule TEXT NOT NULL, inputs TEXT NOT NULL, account TEXT NOT NULL, reason TEXT NOT NULL,
    at TEXT NOT NULL, PRIMARY KEY (asset, rule));

CREATE TABLE tasks (
    id INTEGER PRIMARY KEY AUTOINCREMENT, kind TEXT NOT NULL, account TEXT NOT NULL, asked TEXT NOT NULL,
    request TEXT NOT NULL, status TEXT NOT NULL, stage TEXT NOT NULL DEFAULT '', done INTEGER NOT NULL DEFAULT 0,
    total INTEGER NOT NULL DEFAULT 0, result TEXT NOT NULL DEFAULT '{}')
"""
# Version 1 kept these acts only in the log, so they are taken from the words that it wrote there.
_ACTS = """
CREATE TABLE acts (
    id INTEGER PRIMARY KEY, asset TEXT NOT NULL, action TEXT NOT NULL, number TEXT NOT NULL, account TEXT NOT NULL,
    at TEXT NOT NULL, rule TEXT NOT NULL, reason TEXT NOT NULL, UNIQUE (asset, action, number));

INSERT OR IGNORE INTO acts (asset, action, number, account, at, rule, reason)
SELECT
    subject,
    action,
    CASE action
        WHEN 'rejected' THEN id
        WHEN 'issued' THEN substr(detail, 1, instr(detail, ', for inputs ') - 1)
        ELSE substr(detail, 1, instr(detail, ': ') - 1) END,
    account,
    at,
    CASE action WHEN 'rejected' THEN substr(detail, 1, instr(detail, ': ') - 1) ELSE '' END,
    CASE action WHEN 'rejected' THEN substr(detail, instr(detail, ': ') + 2) ELSE '' END
FROM log WHERE action IN ('rejected', 'issued', 'revoked') ORDER BY id
"""
_TRIES = """
ALTER TABLE tasks ADD COLUMN tries INTEGER NOT NULL DEFAULT 0;

UPDATE tasks SET tries = CASE WHEN stage LIKE 'Taken up again%' THEN 2 ELSE 1 END WHERE status != 'waiting'
"""
# An entry and a task keep the limit that their account had at the time.
_OWNERS = """
ALTER TABLE accounts ADD COLUMN owners TEXT;

ALTER TABLE log ADD COLUMN owners TEXT;

ALTER TABLE tasks ADD COLUMN owners TEXT
"""
_SUBMISSIONS = """
CREATE TABLE submissions (entry INTEGER PRIMARY KEY, asset TEXT NOT NULL, inputs TEXT NOT NULL, run INTEGER NOT NULL)
"""
_RECORD_EDITS = """
CREATE TABLE record_edits (
    entry INTEGER NOT NULL, account TEXT NOT NULL, at TEXT NOT NULL, after_run INTEGER NOT NULL, kind TEXT NOT NULL,
    id TEXT NOT NULL, folded TEXT NOT NULL, event TEXT NOT NULL, fields TEXT NOT NULL);

CREATE INDEX record_edits_by_record ON record_edits (kind, folded)
"""
_MIGRATIONS = [_TABLES, f"{_ACTS};\n{_TRIES}", _OWNERS, _SUBMISSIONS, _RECORD_EDITS]
"""Script n takes the file from version n to n + 1. A released script is never edited: add another."""
_FORMAT = database.DatabaseFormat(0x54434F46, _MIGRATIONS, "one of tankcert's")


class AccountsDatabase:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db
        self.accounts = Accounts(db)
        self.log = Log(db)
        self.record_edits = RecordEdits(db)
        self.reviews = Reviews(db)
        self.submissions = Submissions(db)
        self.tasks = Tasks(db)

    @contextmanager
    def transaction(self) -> Iterator[None]:
        """Keep all of the block's changes, or none. No limit to owners applies inside, so never show what it reads."""
        with limit_lifted(self._db), database.transaction(self._db):
            yield


def accounts_database_path(register: Path) -> Path:
    return register.with_name(f"{register.stem}-office.sqlite")


@contextmanager
def open_accounts_database(register: Path, owners: Owners | None = None) -> Iterator[AccountsDatabase]:
    """Open the accounts database beside a register, creating or migrating it. With `owners`, limit it to them."""
    path = accounts_database_path(register)
    if not path.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.touch(0o600)
    try:
        with closing(sqlite3.connect(path, timeout=30, isolation_level=None)) as db:
            db.row_factory = sqlite3.Row
            _FORMAT.migrate(db, path)
            if owners is not None:
                limit_accounts_database(db, register, owners)
            yield AccountsDatabase(db)
    except sqlite3.DatabaseError as error:
        if isinstance(error, sqlite3.ProgrammingError | sqlite3.IntegrityError):
            raise
        raise TankcertError(f"{path}: cannot be used: {error}") from None
