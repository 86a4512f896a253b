"""The register's SQLite file: its tables and their migrations, the connection, and transactions."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from tankcert.common.errors import TankcertError
from tankcert.register import interrupted, waiting

_FIRST_READ = "SELECT count(*) FROM sqlite_master"
_ATTEMPTS_TO_OPEN = 3

MIGRATIONS: list[str] = [
    """
    -- A number is drawn before its certificate is rendered, so a run that is killed leaves a gap and nothing else.
    CREATE TABLE serials (serial INTEGER PRIMARY KEY AUTOINCREMENT);
    CREATE TABLE keys (fingerprint TEXT PRIMARY KEY, certificate BLOB NOT NULL);
    CREATE TABLE certificates (
        serial INTEGER PRIMARY KEY, number TEXT NOT NULL UNIQUE, asset TEXT NOT NULL, kind TEXT NOT NULL,
        issuer TEXT NOT NULL, issued TEXT NOT NULL, expires TEXT NOT NULL,
        standing TEXT NOT NULL CHECK (standing IN ('current', 'superseded', 'revoked')), ended TEXT, reason TEXT,
        fingerprint TEXT NOT NULL, inputs TEXT NOT NULL, grounds TEXT NOT NULL, decisions TEXT NOT NULL,
        sha256 TEXT, html BLOB NOT NULL, pdf BLOB);
    CREATE INDEX certificates_by_asset ON certificates (asset);
    CREATE UNIQUE INDEX one_current_certificate ON certificates (asset) WHERE standing = 'current';
    CREATE TABLE decisions (
        id INTEGER PRIMARY KEY AUTOINCREMENT, kind TEXT NOT NULL CHECK (kind IN ('acceptance', 'acknowledgement')),
        asset TEXT NOT NULL, finding TEXT NOT NULL, status TEXT NOT NULL, margin REAL, fingerprint TEXT NOT NULL,
        approver TEXT NOT NULL, reason TEXT NOT NULL, decided TEXT NOT NULL, expires TEXT NOT NULL, withdrawn TEXT);
    CREATE TABLE runs (
        id INTEGER PRIMARY KEY AUTOINCREMENT, finished TEXT NOT NULL, paths TEXT NOT NULL, counts TEXT NOT NULL);
    -- A state holds from first_run up to, but not in, ended_run. A night without change adds no row.
    CREATE TABLE states (
        id INTEGER PRIMARY KEY, name TEXT NOT NULL, first_run INTEGER NOT NULL, ended_run INTEGER,
        reuse_key TEXT, verdict TEXT NOT NULL, outcome TEXT NOT NULL, first_seen TEXT NOT NULL,
        summary BLOB NOT NULL, grounds BLOB NOT NULL, result BLOB NOT NULL);
    CREATE INDEX states_by_name ON states (name, first_run);
    CREATE INDEX states_by_end ON states (ended_run, name, reuse_key, verdict);
    CREATE INDEX states_by_start ON states (first_run);
    CREATE TABLE alerts (
        name TEXT NOT NULL, kind TEXT NOT NULL, text TEXT NOT NULL, first_run INTEGER NOT NULL, ended_run INTEGER);
    -- Pumps, cargoes and rule sets that states refer to, by their digest.
    CREATE TABLE shared (digest TEXT PRIMARY KEY, content BLOB NOT NULL);
    -- What each file held when it was last read. Only a cache.
    CREATE TABLE files (name TEXT PRIMARY KEY, digest TEXT NOT NULL, records TEXT NOT NULL);
    """,
    """
    ALTER TABLE decisions ADD COLUMN inputs TEXT;
    ALTER TABLE decisions ADD COLUMN grounds TEXT;
    -- The fingerprint of the signing key.
    ALTER TABLE certificates ADD COLUMN signer TEXT;
    -- What the certificate prints of its asset, and the code that lets a stranger see that.
    ALTER TABLE certificates ADD COLUMN face TEXT;
    CREATE INDEX open_alerts ON alerts (name) WHERE ended_run IS NULL;
    CREATE INDEX ended_certificates ON certificates (standing, number, ended, reason) WHERE standing != 'current';
    -- What the register knows of itself, such as the last day that it has reason to believe.
    CREATE TABLE facts (name TEXT PRIMARY KEY, value TEXT NOT NULL);
    """,
    """
    -- For an alert that a certificate is stale: its number, and whether its 'inputs' or the 'rules' changed.
    ALTER TABLE alerts ADD COLUMN certificate TEXT;
    ALTER TABLE alerts ADD COLUMN cause TEXT;
    """,
    """
    -- An asset's records as certify last found them, after the scan after_run. A scan keeps its own in states.
    CREATE TABLE certify_inputs (
        id INTEGER PRIMARY KEY AUTOINCREMENT, asset TEXT NOT NULL, fingerprint TEXT NOT NULL, day TEXT NOT NULL,
        after_run INTEGER NOT NULL, verdict TEXT NOT NULL, inputs BLOB NOT NULL, UNIQUE (asset, fingerprint));
    """,
    """
    -- An acknowledgement with an assignee is an action, and is about all the findings in its summary.
    ALTER TABLE decisions ADD COLUMN assignee TEXT;
    -- If it was assigned before: the number of that first decision. And in any case, the day of the first.
    ALTER TABLE decisions ADD COLUMN action INTEGER;
    ALTER TABLE decisions ADD COLUMN assigned TEXT;
    ALTER TABLE decisions ADD COLUMN closed TEXT;
    ALTER TABLE decisions ADD COLUMN outcome TEXT;
    -- Where the asset is, and what the scans have found of it since which day.
    ALTER TABLE decisions ADD COLUMN place TEXT;
    ALTER TABLE decisions ADD COLUMN found TEXT;
    ALTER TABLE decisions ADD COLUMN found_since TEXT;
    -- How the asset was judged when it was assigned, and after which scan.
    ALTER TABLE decisions ADD COLUMN options TEXT;
    ALTER TABLE decisions ADD COLUMN after_run INTEGER;
    ALTER TABLE decisions ADD COLUMN summary BLOB;
    CREATE INDEX decisions_by_asset ON decisions (asset);
    CREATE INDEX decisions_by_assignee ON decisions (assignee);
    CREATE INDEX withdrawn_decisions ON decisions (withdrawn) WHERE withdrawn IS NOT NULL;
    CREATE UNIQUE INDEX one_open_action ON decisions (asset)
        WHERE assignee IS NOT NULL AND closed IS NULL AND withdrawn IS NULL;
    """,
    """
    -- The service jobs of each asset as it was last evaluated. A job has a date, an interval, or both.
    CREATE TABLE service_dates (
        asset TEXT NOT NULL, kind TEXT NOT NULL, owner TEXT NOT NULL, site TEXT NOT NULL, job TEXT NOT NULL,
        what TEXT NOT NULL, last TEXT, due TEXT, interval TEXT NOT NULL);
    CREATE INDEX service_dates_by_asset ON service_dates (asset);
    CREATE INDEX service_dates_by_due ON service_dates (due);
    CREATE INDEX service_dates_by_last ON service_dates (last);
    -- How many of those jobs are due on each day. A row without an owner counts the whole fleet.
    CREATE TABLE service_days (owner TEXT, due TEXT, jobs INTEGER NOT NULL);
    CREATE INDEX service_days_by_owner ON service_days (owner, due, jobs);
    """,
    """
    -- The fleet's index, which fleet_index.py explains. A rank is the position of a verdict, the most urgent first.
    CREATE TABLE fleet_assets (
        name TEXT PRIMARY KEY, kind TEXT NOT NULL, rank INTEGER NOT NULL, urgency REAL NOT NULL, owner TEXT NOT NULL,
        site TEXT NOT NULL, model TEXT NOT NULL, product TEXT NOT NULL, margin REAL, tolerance REAL, open_since TEXT,
        certificate TEXT NOT NULL, expires TEXT, wrong TEXT NOT NULL, details TEXT NOT NULL, searched TEXT NOT NULL);
    CREATE INDEX fleet_assets_by_urgency ON fleet_assets (rank, urgency, name);
    CREATE INDEX fleet_assets_by_owner ON fleet_assets (owner);
    CREATE INDEX fleet_assets_by_site ON fleet_assets (site);
    CREATE TABLE fleet_tags (
        tag TEXT, after_day TEXT, rank INTEGER, urgency REAL, name TEXT, until_day TEXT NOT NULL,
        PRIMARY KEY (tag, after_day, rank, urgency, name)) WITHOUT ROWID;
    CREATE TABLE fleet_totals (
        whole_fleet INTEGER, owner TEXT, tag TEXT, after_day TEXT, until_day TEXT, assets INTEGER NOT NULL,
        PRIMARY KEY (whole_fleet, owner, tag, after_day, until_day)) WITHOUT ROWID;
    CREATE TABLE fleet_groups (
        whole_fleet INTEGER, owner TEXT, field TEXT, name TEXT,
        assets INTEGER NOT NULL, non_compliant INTEGER NOT NULL, incomplete INTEGER NOT NULL,
        PRIMARY KEY (whole_fleet, owner, field, name)) WITHOUT ROWID;
    CREATE INDEX worst_groups ON fleet_groups (whole_fleet, owner, field, non_compliant DESC, incomplete DESC, name);
    -- A row holds from its run until the next row of the same owner.
    CREATE TABLE run_totals (
        run INTEGER, whole_fleet INTEGER, owner TEXT,
        assets INTEGER NOT NULL, protected INTEGER NOT NULL, certified INTEGER NOT NULL,
        PRIMARY KEY (whole_fleet, owner, run)) WITHOUT ROWID;
    """,
    """
    -- What each person has been told by mail, or is still to be told.
    CREATE TABLE notices (
        person TEXT, asset TEXT, topic TEXT, due TEXT NOT NULL, stage INTEGER NOT NULL, text TEXT NOT NULL,
        is_waiting INTEGER NOT NULL, PRIMARY KEY (person, asset, topic)) WITHOUT ROWID;
    """,
    """
    CREATE INDEX open_actions_by_due ON decisions (expires, assignee, closed, withdrawn)
        WHERE assignee IS NOT NULL AND closed IS NULL AND withdrawn IS NULL;
    """,
    """
    -- Copies of evidence files. The name is the one under which the file first came.
    CREATE TABLE evidence_files (
        sha256 TEXT PRIMARY KEY, name TEXT NOT NULL, thumbnail BLOB NOT NULL, content BLOB NOT NULL);
    -- The files that a certificate lists, or that a decision rests on. A citation is JSON.
    CREATE TABLE evidence_uses (
        asset TEXT NOT NULL, certificate TEXT, decision INTEGER, sha256 TEXT NOT NULL, citation TEXT NOT NULL);
    CREATE INDEX evidence_uses_by_asset ON evidence_uses (asset);
    -- The files that were attached to figures in the browser, each with the figure's value at the time, as JSON.
    CREATE TABLE attachments (
        id INTEGER PRIMARY KEY AUTOINCREMENT, asset TEXT NOT NULL, sha256 TEXT NOT NULL, citation TEXT NOT NULL,
        value TEXT NOT NULL, account TEXT NOT NULL, day TEXT NOT NULL, removed TEXT);
    CREATE INDEX attachments_by_asset ON attachments (asset);
    """,
    """
    -- Only a certificate that is subject to annual survey has a row here. A short one may have no window.
    CREATE TABLE survey_windows (certificate TEXT PRIMARY KEY, windows TEXT NOT NULL) WITHOUT ROWID;
    -- Its endorsements, suspensions and the like. Rows are only ever added.
    CREATE TABLE survey_acts (
        certificate TEXT, position INTEGER, action TEXT NOT NULL, day TEXT NOT NULL, approver TEXT NOT NULL,
        text TEXT NOT NULL, surveyed TEXT, file_name TEXT NOT NULL, file_sha256 TEXT NOT NULL,
        PRIMARY KEY (certificate, position)) WITHOUT ROWID;
    """,
    """
    -- The periods in which an asset had one owner, as runs, as numbers of decisions, and as times in UTC.
    -- The owner is empty for none, and NULL for those from before this table was kept.
    CREATE TABLE ownerships (
        asset TEXT NOT NULL, owner TEXT, source TEXT NOT NULL DEFAULT '', is_stated INTEGER NOT NULL DEFAULT 0,
        first_run INTEGER NOT NULL DEFAULT 0, ended_run INTEGER, after_decision INTEGER NOT NULL DEFAULT 0,
        last_decision INTEGER, began TEXT NOT NULL DEFAULT '', ended TEXT);
    CREATE INDEX ownerships_by_asset ON ownerships (asset, ended_run, owner);
    CREATE INDEX ownerships_by_owner ON ownerships (owner);
    CREATE INDEX ownerships_by_source ON ownerships (source);
    """,
    """
    -- What the reports show of each current asset. Only a cache.
    CREATE TABLE report_excerpts (name TEXT PRIMARY KEY, content BLOB NOT NULL);
    """,
]
"""Script n takes a register from version n to n + 1. A released script is never edited: add another.

A register is read as it is, and migrated only when something is written. What it lacks reads as empty until then.
"""


@dataclass
class DatabaseFormat:
    """One kind of SQLite file: how it is recognised, and how it is brought up to date."""

    application_id: int
    migrations: list[str]
    """The scripts, in order. Their statements are separated by a semicolon at the end of a line."""
    description: str
    """What a file of another program is not, in the message that refuses it."""
    version_note: str = ""
    """What the message that refuses a newer file adds. `{}` is replaced by the file's version."""

    def version(self, db: sqlite3.Connection, path: Path) -> int:
        """Return the file's version. Raise `TankcertError` if the file is of another kind, or is too new."""
        version, application_id, objects = db.execute(
            "SELECT user_version, application_id, (SELECT count(*) FROM sqlite_master) "
            "FROM pragma_user_version, pragma_application_id"
        ).fetchone()
        if application_id != self.application_id and objects:
            raise TankcertError(f"{path}: is a database, but not {self.description}; it was left as it is")
        if version > len(self.migrations):
            note = self.version_note.format(version)
            raise TankcertError(f"{path}: was written by a later tankcert{note}; upgrade to open it")
        return int(version)

    def migrate(self, db: sqlite3.Connection, path: Path) -> None:
        """Run the scripts that the file has not had yet, in one transaction."""
        if self.version(db, path) == len(self.migrations):
            return
        with transaction(db):
            # Another process may have got here first, so the version is read again under the lock.
            for script in self.migrations[self.version(db, path) :]:
                for statement in script.split(";\n"):  # executescript would commit on its own
                    db.execute(statement)
            db.execute(f"PRAGMA application_id = {self.application_id}")
            db.execute(f"PRAGMA user_version = {len(self.migrations)}")


REGISTER_FORMAT = DatabaseFormat(0x54434552, MIGRATIONS, "a tankcert register", " (register version {})")


class UnusableDatabase(TankcertError):
    """The file is damaged, or is not a database."""


@contextmanager
def connect(path: Path, *, create: bool) -> Iterator[sqlite3.Connection]:
    """Open the register's file, and turn SQLite's errors into `TankcertError`.

    With `create`, the file is created or migrated at once. Otherwise an older register is read as it is.
    """
    if not create and not path.is_file():
        raise TankcertError(f"{path}: there is no such register; certify and scan make one, and --register names it")
    path.parent.mkdir(parents=True, exist_ok=True)
    try:
        with _committed_state(path, may_use_copy=not create) as db:
            db.row_factory = sqlite3.Row
            # A result fills most of a default page, and a large fleet's indexes outgrow the default cache.
            for pragma in ("page_size = 16384", "temp.page_size = 16384", "cache_size = -32000"):
                db.execute(f"PRAGMA {pragma}")
            if create:
                migrate(db, path)
            elif REGISTER_FORMAT.version(db, path) < len(MIGRATIONS):
                _read_as_latest(db)
            yield db
    except sqlite3.DatabaseError as error:
        if isinstance(error, sqlite3.ProgrammingError | sqlite3.IntegrityError):
            raise
        kind = TankcertError if isinstance(error, sqlite3.OperationalError) else UnusableDatabase
        raise kind(f"{path}: the register cannot be used: {error}. Nothing unfinished was kept.") from None


@contextmanager
def _committed_state(path: Path, *, may_use_copy: bool) -> Iterator[sqlite3.Connection]:
    """Connect to the register, or to a read-only copy if a killed writer's work cannot be undone in the file itself."""
    for _ in range(_ATTEMPTS_TO_OPEN):
        with closing(sqlite3.connect(path, timeout=waiting.timeout_seconds(), isolation_level=None)) as db:
            try:
                _execute_when_unlocked(db, _FIRST_READ)
            except sqlite3.OperationalError as error:
                if not (may_use_copy and interrupted.is_refused_rollback(error, path)):
                    raise
            else:
                interrupted.forget_copy(path)
                yield db
                return
        if copy := interrupted.committed_copy(path):
            with closing(sqlite3.connect(f"{copy.path.as_uri()}?mode=ro", uri=True, isolation_level=None)) as db:
                yield db
                return
    raise TankcertError(f"{path}: the register kept changing while it was being opened; try again")


class DatabaseTable:
    """The base of the classes that hold the queries for one table, or for a few related ones."""

    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db

    def _insert(self, table: str, verb: str = "INSERT", /, **columns: object) -> int:
        """Insert a row, and return its id."""
        cursor = self._db.execute(_insertion(verb, table, tuple(columns)), tuple(columns.values()))
        return cursor.lastrowid or 0


@cache
def _insertion(verb: str, table: str, columns: tuple[str, ...]) -> str:
    placeholders = ", ".join("?" for _ in columns)
    return f"{verb} INTO {table} ({', '.join(columns)}) VALUES ({placeholders})"


@contextmanager
def transaction(db: sqlite3.Connection, *, locking: bool = True) -> Iterator[None]:
    """Commit the block's changes, or roll them back on an error. With `locking`, take the write lock first."""
    if locking:
        _execute_when_unlocked(db, "BEGIN IMMEDIATE")
    else:
        db.execute("BEGIN")
    try:
        yield
        db.execute("COMMIT")
    finally:
        if db.in_transaction:
            db.execute("ROLLBACK")


def _execute_when_unlocked(db: sqlite3.Connection, statement: str) -> None:
    """Execute a statement, waiting while another process has the file locked."""

    def attempt(seconds: float) -> bool:
        db.execute(f"PRAGMA busy_timeout = {int(seconds * 1000)}")
        try:
            db.execute(statement).fetchall()
        except sqlite3.OperationalError as error:
            if error.sqlite_errorcode & 0xFF != sqlite3.SQLITE_BUSY:
                raise
            return False
        finally:
            db.execute(f"PRAGMA busy_timeout = {int(waiting.timeout_seconds() * 1000)}")
        return True

    waiting.wait_for(attempt, "the register is in use by another process")


def column_names(db: sqlite3.Connection, table: str) -> list[str]:
    return [row[1] for row in db.execute(f"PRAGMA main.table_info({table})")]


def _read_as_latest(db: sqlite3.Connection) -> None:
    """Make an older register look like the latest version, with temporary views that add what it lacks."""
    with closing(sqlite3.connect(":memory:")) as latest:
        latest.executescript(";".join(MIGRATIONS))
        for (table,) in latest.execute(
            "SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT LIKE 'sqlite%'"
        ):
            present, wanted = column_names(db, table), column_names(latest, table)
            if present != wanted:
                columns = ", ".join(name if name in present else f"NULL AS {name}" for name in wanted)
                source = f"FROM main.{table}" if present else "WHERE 0"
                db.execute(f"CREATE TEMP VIEW {table} AS SELECT {columns} {source}")


def drop_temporary_views(db: sqlite3.Connection) -> bool:
    """Drop the connection's temporary views, and return whether it had any."""
    views = db.execute("SELECT name FROM sqlite_temp_master WHERE type = 'view'").fetchall()
    for (view,) in views:
        db.execute(f"DROP VIEW temp.{view}")
    return bool(views)


def migrate(db: sqlite3.Connection, path: Path) -> None:
    """Drop any temporary views, and bring the register up to the latest version."""
    drop_temporary_views(db)
    REGISTER_FORMAT.migrate(db, path)
