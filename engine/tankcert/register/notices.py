"""The notices that were mailed to each person, or are still to be mailed. Each stays until its cause is resolved."""

from collections.abc import Iterable
from datetime import date
from typing import NamedTuple

from tankcert.register.database import DatabaseTable

_LAST_DAY = "last scan with mail"


class Notice(NamedTuple):
    person: str
    """The person's name, as `name_key` returns it."""
    asset: str
    topic: str
    """A key that distinguishes a person's notices about one asset."""
    due: str
    """An ISO date; empty for a finding."""
    stage: int
    """It rises as the matter becomes more urgent."""
    text: str
    is_waiting: bool = True
    """Whether it is still to be mailed."""

    @property
    def key(self) -> tuple[str, str, str]:
        return self.person, self.asset, self.topic


class Notices(DatabaseTable):
    def listed(self) -> list[Notice]:
        rows = self._db.execute("SELECT person, asset, topic, due, stage, text, is_waiting FROM notices")
        return [Notice(*row)._replace(is_waiting=bool(row["is_waiting"])) for row in rows]

    def last_day(self) -> date | None:
        """Return the day of the last scan that had mail settings."""
        row = self._db.execute("SELECT value FROM facts WHERE name = ?", [_LAST_DAY]).fetchone()
        return date.fromisoformat(row["value"]) if row else None

    def replace_all(self, notices: Iterable[Notice], today: date) -> None:
        stored, wanted = set(self.listed()), set(notices)
        deletion = "DELETE FROM notices WHERE person = ? AND asset = ? AND topic = ?"
        self._db.executemany(deletion, (notice.key for notice in stored - wanted))
        self._db.executemany("INSERT INTO notices VALUES (?, ?, ?, ?, ?, ?, ?)", wanted - stored)
        self._insert("facts", "INSERT OR REPLACE", name=_LAST_DAY, value=today.isoformat())

    def mark_sent(self, person: str) -> None:
        self._db.execute("UPDATE notices SET is_waiting = 0 WHERE person = ? AND is_waiting", [person])
