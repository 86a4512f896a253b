"""A cache of what a scan's reports show of each current asset."""

from collections.abc import Iterable
from typing import Any

from tankcert.register.compression import packed, unpacked
from tankcert.register.database import DatabaseTable


class ReportExcerpts(DatabaseTable):
    def stored(self, name: str) -> Any:
        """Return the JSON value that was stored for an asset, or None."""
        row = self._db.execute("SELECT content FROM report_excerpts WHERE name = ?", [name]).fetchone()
        return row and unpacked(row["content"])

    def store(self, name: str, content: Any) -> None:
        query = (
            "INSERT INTO report_excerpts VALUES (?, ?)"
            " ON CONFLICT (name) DO UPDATE SET content = excluded.content WHERE content != excluded.content"
        )
        self._db.execute(query, [name, packed(content)])

    def forget(self, names: Iterable[str]) -> None:
        self._db.executemany("DELETE FROM report_excerpts WHERE name = ?", ((name,) for name in names))
