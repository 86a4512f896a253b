"""The asset and inputs of each submission. `reviews` has who submitted it, when, and with which note."""

from typing import NamedTuple

from tankcert.register.database import DatabaseTable


class StoredSubmission(NamedTuple):
    entry: int
    """The number of its entry in the log."""
    asset: str
    inputs: str
    """The fingerprint of the inputs that were submitted."""
    run: int
    """The scan that showed them."""


class Submissions(DatabaseTable):
    def add(self, submitted: StoredSubmission) -> None:
        self._insert("submissions", **submitted._asdict())

    def numbered(self, entry: int) -> StoredSubmission:
        return StoredSubmission(*self._db.execute("SELECT * FROM submissions WHERE entry = ?", [entry]).fetchone())

    def assets(self) -> list[str]:
        """Return every asset that was ever submitted, in the order of their last submissions."""
        return [row[0] for row in self._db.execute("SELECT asset FROM submissions GROUP BY asset ORDER BY max(entry)")]
