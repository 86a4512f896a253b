"""What a running scan's workers have drafted from their results. It waits in a temporary table, as the results do."""

import json
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from tankcert.register.database import DatabaseTable


class Draft(NamedTuple):
    """An asset's share of the reports and of the index, which is right only if its state gets this `first_seen`."""

    first_seen: Mapping[str, str]
    excerpt: bytes
    """In the form in which `ReportExcerpts` stores it."""
    index_entry: bytes
    first_changes: bytes | None
    """None unless this is the register's first scan."""


class Drafts(DatabaseTable):
    def clear(self) -> None:
        self._db.execute("DROP TABLE IF EXISTS temp.drafts")
        self._db.execute("CREATE TEMP TABLE drafts (name, first_seen, first_changes, index_entry, excerpt)")

    def add(self, name: str, draft: Draft) -> None:
        self._insert("drafts", name=name, **draft._asdict() | {"first_seen": json.dumps(draft.first_seen)})

    def confirm(self) -> None:
        """Delete each draft whose days are not those of its asset's new state, and store the others' excerpts."""
        days = "SELECT first_seen FROM states WHERE states.name = drafts.name AND ended_run IS NULL"
        self._db.execute(f"DELETE FROM drafts WHERE first_seen IS NOT ({days})")
        self._db.execute("INSERT OR REPLACE INTO report_excerpts SELECT name, excerpt FROM drafts")

    def index_entries(self) -> Iterator[bytes]:
        return (row[0] for row in self._db.execute("SELECT index_entry FROM drafts"))

    def first_changes(self) -> Iterator[tuple[str, bytes]]:
        return map(tuple, self._db.execute("SELECT name, first_changes FROM drafts WHERE first_changes IS NOT NULL"))
