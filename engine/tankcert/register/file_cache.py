"""A cache of the records that each file contained when a scan last read it."""

import json
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from tankcert.register.compression import from_json
from tankcert.register.database import DatabaseTable


class EntrySummary(NamedTuple):
    """The part of an entry that is needed to decide whether its result can be reused."""

    kind: str
    id: str
    digest: str
    needs: Sequence[tuple[str, str]]
    """The kind and id of each record that it names."""
    has_errors: bool
    claims: Sequence[str] = ()
    """The keys of the real things that it describes. An earlier release stored none."""
    files: Sequence[str] = ()
    """The paths of the evidence files that it names."""
    own_key: Sequence[str] = ()
    """What no other record may share with it, if that does not follow from its kind and its id."""


class KnownFile(NamedTuple):
    """A file's digest, and the summaries of its entries."""

    digest: str
    records: str
    """The summaries as JSON. They are parsed only on request, which saves memory in a large fleet."""

    @classmethod
    def holding(cls, digest: str, listed: Sequence[EntrySummary]) -> "KnownFile":
        return cls(digest, json.dumps(listed, separators=(",", ":")))

    def listed(self) -> list[EntrySummary]:
        return [
            EntrySummary(kind, name, digest, list(map(tuple, needs)), has_errors, *map(tuple, more))
            for kind, name, digest, needs, has_errors, *more in from_json(self.records)
        ]


class FileCache(DatabaseTable):
    def by_name(self) -> dict[str, KnownFile]:
        rows = self._db.execute("SELECT name, digest, records FROM files")
        return {name: KnownFile(digest, records) for name, digest, records in rows}

    def remember(self, name: str, file: KnownFile) -> None:
        self._insert("files", "INSERT OR REPLACE", name=name, digest=file.digest, records=file.records)

    def forget(self, names: Iterable[str]) -> None:
        self._db.executemany("DELETE FROM files WHERE name = ?", ((name,) for name in names))
