"""The log of what accounts did. Each entry's seal includes the seal before it, so that tampering can be detected."""

import hashlib
import json
from collections.abc import Iterator
from datetime import UTC, datetime
from typing import NamedTuple

from tankcert.common import display
from tankcert.register.accounts_database.accounts import Accounts, stored_owners
from tankcert.register.database import DatabaseTable


class LogEntry(NamedTuple):
    id: int
    at: str
    account: str
    action: str
    subject: str
    detail: str
    seal: str


_COLUMNS = ", ".join(LogEntry._fields)


def now() -> str:
    return datetime.now(UTC).isoformat(timespec="seconds")


def _seal(before: str, *content: str) -> str:
    return hashlib.sha256(json.dumps([before, *content]).encode()).hexdigest()


class Log(DatabaseTable):
    def add(self, account: str, action: str, subject: str = "", detail: str = "") -> int:
        """Add an entry, and return its number. Call it inside a transaction."""
        last = self.newest(1)
        content = {"at": now(), "account": account, "action": action, "subject": subject, "detail": detail}
        content = {name: display.printable(text) for name, text in content.items()}
        seal = _seal(last[0].seal if last else "", *content.values())
        return self._insert("log", **content, seal=seal, owners=stored_owners(Accounts(self._db).limit_of(account)))

    def newest(self, count: int, skip: int = 0) -> list[LogEntry]:
        rows = self._db.execute(f"SELECT {_COLUMNS} FROM log ORDER BY id DESC LIMIT ? OFFSET ?", [count, skip])
        return [LogEntry(*row) for row in rows]

    def count(self) -> int:
        return int(self._db.execute("SELECT count(*) FROM log").fetchone()[0])

    def oldest_first(self) -> Iterator[LogEntry]:
        return (LogEntry(*row) for row in self._db.execute(f"SELECT {_COLUMNS} FROM log ORDER BY id"))

    def first_broken(self) -> int | None:
        """Return the number of the first entry that does not match its seal, among those that the account can see."""
        before = ""
        for row in self._db.execute(f"SELECT {_COLUMNS} FROM main.log ORDER BY id"):
            entry = LogEntry(*row)
            if entry.seal != _seal(before, *entry[1:-1]) and self._is_shown(entry):
                return entry.id
            before = entry.seal
        return None

    def _is_shown(self, entry: LogEntry) -> bool:
        return self._db.execute("SELECT 1 FROM log WHERE id = ?", [entry.id]).fetchone() is not None
