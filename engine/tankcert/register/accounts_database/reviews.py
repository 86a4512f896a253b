"""Who changed which record, what approvers did, and which findings are rejected. An `entry` is a number in the log."""

from collections.abc import Iterable
from typing import NamedTuple

from tankcert.register.database import DatabaseTable

RecordKey = tuple[str, str]
"""A record's kind and id."""


class Rejection(NamedTuple):
    asset: str
    rule: str
    inputs: str
    """The fingerprint of the inputs that it was about."""
    account: str
    reason: str
    at: str


class Authorship(NamedTuple):
    entry: int
    account: str
    at: str


class ApproverAct(NamedTuple):
    """Who did something to an asset's decisions or certificates, and when. The register itself keeps only the day."""

    asset: str
    action: str
    number: str
    """The number of the decision, certificate or task. For a rejection, that of its entry in the log."""
    account: str = ""
    """Empty, as is `at`, if it was not done through the web application. Then only its place in the order is kept."""
    at: str = ""
    rule: str = ""
    """Only for a rejection."""
    reason: str = ""
    """A rejection's reason, a submission's note, or the comments with which it was sent back."""


class Reviews(DatabaseTable):
    def note_edits(self, records: Iterable[RecordKey], account: str, entry: int) -> None:
        for kind, name in records:
            self._insert("edits", kind=kind, id=name.casefold(), account=account, entry=entry)

    def editors(self, asset: str, records: Iterable[RecordKey]) -> set[str]:
        """Return who has changed one of the records since someone else last had a certificate issued for the asset."""
        since = "coalesce((SELECT entry FROM approvals WHERE asset = ?), 0)"
        query = f"SELECT account FROM edits WHERE kind = ? AND id = ? AND entry > {since}"
        return {row[0] for kind, name in records for row in self._db.execute(query, [kind, name.casefold(), asset])}

    def last_edit(self, records: Iterable[RecordKey]) -> Authorship | None:
        query = "SELECT entry, edits.account, at FROM edits JOIN log ON log.id = entry WHERE kind = ? AND edits.id = ?"
        edits = [Authorship(*row) for kind, name in records for row in self._db.execute(query, [kind, name.casefold()])]
        return max(edits, default=None)

    def note_approval(self, asset: str, entry: int) -> None:
        self._insert("approvals", "INSERT OR REPLACE", asset=asset, entry=entry)

    def reject(self, rejection: Rejection) -> None:
        self._insert("rejections", "INSERT OR REPLACE", **rejection._asdict())

    def forget_rejection(self, asset: str, rule: str) -> None:
        self._db.execute("DELETE FROM rejections WHERE asset = ? AND rule = ?", [asset, rule])

    def rejection(self, asset: str, rule: str, inputs: str) -> Rejection | None:
        query = "SELECT * FROM rejections WHERE asset = ? AND rule = ? AND inputs = ?"
        row = self._db.execute(query, [asset, rule, inputs]).fetchone()
        return Rejection(*row) if row else None

    def rejections(self) -> list[Rejection]:
        return [Rejection(*row) for row in self._db.execute("SELECT * FROM rejections")]

    def note_act(self, act: ApproverAct) -> None:
        """Record an act. One that is already recorded keeps its position, and gains a name and time if it had none."""
        self._db.execute(
            f"INSERT INTO acts ({', '.join(ApproverAct._fields)}) VALUES (?, ?, ?, ?, ?, ?, ?) "
            "ON CONFLICT (asset, action, number) DO UPDATE SET account = excluded.account, at = excluded.at "
            "WHERE account = ''",
            act,
        )

    def acts(self, asset: str) -> list[ApproverAct]:
        """Return the acts on an asset, oldest first."""
        rows = self._db.execute(
            f"SELECT {', '.join(ApproverAct._fields)} FROM acts WHERE asset = ? ORDER BY id", [asset]
        )
        return [ApproverAct(*row) for row in rows]
