"""What each edit in the browser changed in a record."""

import json
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from tankcert.records.field_changes import FieldChange, RecordChange
from tankcert.register.accounts_database.reviews import RecordKey
from tankcert.register.database import DatabaseTable


class RecordEdit(NamedTuple):
    entry: int
    """Its number in the log."""
    account: str
    at: str
    after_run: int
    """The last scan before it, or 0."""
    change: RecordChange


class RecordEdits(DatabaseTable):
    def add(self, entry: int, account: str, at: str, after_run: int, changes: Sequence[RecordChange]) -> None:
        for kind, name, event, fields in changes:
            about = {"entry": entry, "account": account, "at": at, "after_run": after_run, "event": event}
            self._insert("record_edits", **about, kind=kind, id=name, folded=name.casefold(), fields=json.dumps(fields))

    def forget(self, entry: int) -> None:
        """Delete the edits of a file that could not be written."""
        self._db.execute("DELETE FROM record_edits WHERE entry = ?", [entry])

    def of(self, records: Iterable[RecordKey]) -> list[RecordEdit]:
        """Return the edits of these records, oldest first."""
        query = "SELECT entry, account, at, after_run, kind, id, event, fields FROM record_edits"
        found = []
        for key in {(kind, name.casefold()) for kind, name in records}:
            for row in self._db.execute(f"{query} WHERE kind = ? AND folded = ?", key):
                fields = [FieldChange(*each) for each in json.loads(row["fields"])]
                change = RecordChange(row["kind"], row["id"], row["event"], fields)
                found.append(RecordEdit(row["entry"], row["account"], row["at"], row["after_run"], change))
        return sorted(found)
