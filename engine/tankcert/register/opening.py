"""The register as the rest of the engine sees it: its tables, and transactions over them."""

import sqlite3
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path

from tankcert.common.errors import TankcertError
from tankcert.common.owners import Owners
from tankcert.register import database
from tankcert.register.actions import Actions
from tankcert.register.alerts import Alerts
from tankcert.register.certificates import Certificates
from tankcert.register.client_views import limit_register
from tankcert.register.clock import Clock
from tankcert.register.decisions import Decisions
from tankcert.register.drafts import Drafts
from tankcert.register.endorsements import Endorsements
from tankcert.register.evidence import EvidenceStore
from tankcert.register.file_cache import FileCache
from tankcert.register.fleet_index import FleetIndex
from tankcert.register.notices import Notices
from tankcert.register.ownerships import Ownerships
from tankcert.register.pending_results import PendingResults
from tankcert.register.report_excerpts import ReportExcerpts
from tankcert.register.rollback_guard import (
    RollbackGuard,
    file_stamps,
    read_rollback_record,
    rollback_record_path,
    write_rollback_record,
)
from tankcert.register.runs import Runs
from tankcert.register.service_dates import ServiceDates
from tankcert.register.states import SharedContents, States
from tankcert.register.versions import Versions
from tankcert.register.waiting import notify

_checked_stamps: dict[Path, object] = {}
"""Each register's `file_stamps` when it last passed the rollback guard, whose check reads every ended certificate."""


class Register:
    """An open register. Its tables begin no transactions: the caller puts related changes inside `transaction`."""

    def __init__(self, db: sqlite3.Connection, path: Path) -> None:
        self._db = db
        self._is_migrated = self._is_limited = False
        self.path = path
        self.certificates = Certificates(db)
        self.endorsements = Endorsements(db)
        self.decisions = Decisions(db)
        self.evidence = EvidenceStore(db)
        self.actions = Actions(db)
        self.runs = Runs(db)
        self.states = States(db)
        self.fleet = FleetIndex(db)
        self.fresh = PendingResults(db)
        self.drafts = Drafts(db)
        self.shared = SharedContents(db)
        self.versions = Versions(db)
        self.alerts = Alerts(db)
        self.files = FileCache(db)
        self.excerpts = ReportExcerpts(db)
        self.notices = Notices(db)
        self.service_dates = ServiceDates(db)
        self.ownerships = Ownerships(db)
        self.clock = Clock(db)
        self.marks = RollbackGuard(db)

    @property
    def file_in_use(self) -> Path:
        """The file that is being read. It is a copy if a writer was killed, and this process may not repair `path`."""
        return Path(self._db.execute("PRAGMA database_list").fetchone()["file"])

    def limit_to(self, owners: Owners) -> None:
        """Hide everything that does not belong to these owners, until the register is closed. It becomes read-only."""
        database.migrate(self._db, self.path)
        self._is_limited = True
        limit_register(self._db, owners)

    def transaction(self) -> AbstractContextManager[None]:
        """Return a context that keeps all of its changes, or none. Other writers wait until it ends."""
        if self._is_limited:
            raise RuntimeError("A limited register is only read. Check with it, and write with `Settings.unlimited`.")
        if not self._is_migrated:
            database.migrate(self._db, self.path)
            self._is_migrated = True
        return database.transaction(self._db)

    def reading(self) -> AbstractContextManager[None]:
        """Return a context whose queries all see one state of the register. Keep it short, because writers wait."""
        return database.transaction(self._db, locking=False)

    def update_rollback_record(self) -> None:
        """Update the rollback guard's file. Call it outside a transaction. Closing a changed register does it too."""
        if not self._is_limited:
            write_rollback_record(self._db, self.path)


@contextmanager
def open_register(
    path: Path, *, create: bool = False, marked: bool = True, owners: Owners | None = None
) -> Iterator[Register]:
    """Open a register. Raise `TankcertError` if the rollback guard shows that it is missing or is an older copy.

    Only a restore turns that check off, with `marked=False`. With `owners`, the register is limited to their assets.
    """
    stamps = file_stamps(path)
    is_unchanged = stamps is not None and _checked_stamps.get(path) == stamps
    mark = read_rollback_record(path) if marked and not is_unchanged else None
    if mark and not path.exists():
        raise TankcertError(
            f"{path}: the register that was here is gone. Name it with --register, or bring it back with: tankcert "
            f"register restore BACKUP. To start again with numbers from 1, delete {rollback_record_path(path)}"
        )
    with database.connect(path, create=create) as db:
        register = Register(db, path)
        if mark and (missing := mark.beyond(register.marks.now())):
            raise TankcertError(
                f"{path}: is an older copy, or another register: it lacks {'; '.join(missing[:3])}. Put the latest "
                f"back; or, to continue with this one, run: tankcert register restore {path} --register {path}"
            )
        if mark:
            _checked_stamps[path] = stamps
        if owners is not None:
            register.limit_to(owners)
        try:
            yield register
        finally:
            if marked and db.total_changes:
                try:
                    register.update_rollback_record()
                except OSError as error:  # the work itself is done, and the next change writes the mark again
                    notify(f"{rollback_record_path(path)}: could not be written: {error.strerror}")
