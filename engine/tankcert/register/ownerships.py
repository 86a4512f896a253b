"""The present and past owners of each asset, as the scans found them. They decide what a limited account sees."""

from collections.abc import Iterable, Sequence
from datetime import UTC, datetime
from typing import NamedTuple

from tankcert.common.owners import Owners, owner_key, owner_keys
from tankcert.register.database import DatabaseTable
from tankcert.register.file_cache import KnownFile
from tankcert.register.packed_results import unpack_summary
from tankcert.register.redaction import Redaction


class FoundOwner(NamedTuple):
    """What a scan found of an asset's owner."""

    asset: str
    source: str
    owner: str | None
    """Empty if the record names none. None if the record cannot be used, and no owner could be read from it."""


class Ownerships(DatabaseTable):
    """The periods in which an asset had one owner. An asset that goes missing stays with its last owner."""

    def enter(self, found: Sequence[FoundOwner], run: int) -> None:
        """Record the owners of the assets that have a new result. Call it inside the run's transaction.

        A record whose owner cannot be read gets the owner of its file's other assets, if they all have the same one.
        """
        is_first = self._db.execute("SELECT 1 FROM ownerships LIMIT 1").fetchone() is None
        if is_first:
            self._enter_earlier_owners(found)
        for each in found:
            if each.owner is not None:
                self._set_owner(each, owner_key(each.owner), run)
        unread = [each for each in found if each.owner is None]
        of_files = {source: self._sole_owner(source) for source in {each.source for each in unread}}
        for each in unread:
            self._set_owner(each, of_files[each.source], run)

    def _sole_owner(self, source: str) -> str:
        query = "SELECT DISTINCT owner FROM ownerships WHERE source = ? AND is_stated AND ended_run IS NULL"
        owners = [row[0] for row in self._db.execute(f"{query} LIMIT 2", [source])]
        return owners[0] if len(owners) == 1 else ""

    def _set_owner(self, found: FoundOwner, owner: str, run: int) -> None:
        """Make `owner` the asset's present owner. If it had another, end that period and begin a new one."""
        query = "SELECT rowid, * FROM ownerships WHERE asset = ? ORDER BY rowid DESC LIMIT 1"
        last, is_stated = self._db.execute(query, [found.asset]).fetchone(), found.owner is not None
        is_open = last is not None and last["ended_run"] is None
        if is_open and last["owner"] == owner:
            if last["source"] != found.source or is_stated > last["is_stated"]:
                update = "UPDATE ownerships SET source = ?, is_stated = ? WHERE rowid = ?"
                self._db.execute(update, [found.source, is_stated, last["rowid"]])
            return
        start = (last["ended_run"], last["last_decision"], last["ended"]) if last else (0, 0, "")
        if is_open:
            decision = self._db.execute("SELECT coalesce(max(id), 0) FROM decisions").fetchone()[0]
            start = (run, decision, datetime.now(UTC).isoformat(timespec="seconds"))
            update = "UPDATE ownerships SET ended_run = ?, last_decision = ?, ended = ? WHERE rowid = ?"
            self._db.execute(update, [*start, last["rowid"]])
        self._db.execute(
            "INSERT INTO ownerships (asset, owner, source, is_stated, first_run, after_decision, began)"
            " VALUES (?, ?, ?, ?, ?, ?, ?)",
            [found.asset, owner, found.source, is_stated, *start],
        )

    def _enter_earlier_owners(self, found: Iterable[FoundOwner]) -> None:
        """Hide from every client the time before an asset last changed owner, in a register of an earlier release."""
        today = {each.asset: owner_key(each.owner or "") for each in found}
        changes = {}
        query = "SELECT name, summary, ended_run, finished FROM states JOIN runs ON runs.id = ended_run"
        for name, summary, run, finished in self._db.execute(f"{query} ORDER BY ended_run"):
            owner = owner_key(unpack_summary(summary)[0].identity.get("owner", ""))
            if owner and owner != today.get(name):
                changes[name] = run, finished
        for name, (run, finished) in changes.items():
            query = "SELECT coalesce(max(id), 0) FROM decisions WHERE asset = ? AND decided <= ?"
            decision = self._db.execute(query, [name, finished[:10]]).fetchone()[0]
            ended = datetime.fromisoformat(finished).astimezone(UTC).isoformat(timespec="seconds")
            self._insert("ownerships", asset=name, ended_run=run, last_decision=decision, ended=ended)

    def current(self) -> dict[str, str]:
        """Return each asset's owner, as `owner_key` gives it. It is empty for an asset that belongs to no client."""
        return dict(map(tuple, self._db.execute("SELECT asset, owner FROM ownerships WHERE ended_run IS NULL")))

    def redaction_for(self, owners: Owners) -> Redaction:
        """Return the `Redaction` that hides other owners' names in the last scan's errors. It reads the whole fleet."""
        keys = owner_keys(owners)
        rows = self._db.execute("SELECT asset, owner, source FROM main.ownerships WHERE ended_run IS NULL")
        own = {asset: source for asset, owner, source in rows if owner in keys}
        rows = self._db.execute("SELECT name, digest, records FROM main.files")
        return Redaction({name: KnownFile(digest, records) for name, digest, records in rows}, own)

    def times_with_others(self, owners: Owners) -> dict[str, list[tuple[str, str]]]:
        """Return the assets of these owners, each with the times, in UTC, between which it had another owner."""
        keys = owner_keys(owners)
        found: dict[str, list[tuple[str, str]]] = {name: [] for name, key in self.current().items() if key in keys}
        query = "SELECT asset, owner, began, ended FROM ownerships WHERE ended_run IS NOT NULL"
        for asset, owner, began, ended in self._db.execute(query):
            if asset in found and owner != "" and owner not in keys:
                found[asset].append((began, ended))
        return found
