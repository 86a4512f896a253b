"""The register's copies of evidence files, each kept once by its digest, and what each is evidence for."""

import hashlib
import json
from collections.abc import Iterable
from datetime import date
from typing import Any, NamedTuple

from tankcert.records.citations import EvidenceCitation
from tankcert.records.evidence import EvidenceFile
from tankcert.register.database import DatabaseTable


class Attachment(NamedTuple):
    """A file that was attached to a figure in the browser."""

    id: int
    citation: EvidenceCitation
    value: Any
    """The figure, as it then was."""
    account: str
    day: date
    removed: date | None


class EvidenceStore(DatabaseTable):
    def keep(self, file: EvidenceFile, content: bytes, thumbnail: bytes = b"") -> None:
        """Store a copy, unless an intact one is there already."""
        if self.content(file.sha256) is None:
            columns = {"sha256": file.sha256, "name": file.name, "thumbnail": thumbnail, "content": content}
            self._insert("evidence_files", "INSERT OR REPLACE", **columns)

    def content(self, sha256: str) -> bytes | None:
        """Return the copy, or None if it is missing or damaged."""
        row = self._db.execute("SELECT content FROM evidence_files WHERE sha256 = ?", [sha256]).fetchone()
        is_intact = row and isinstance(row[0], bytes) and hashlib.sha256(row[0]).hexdigest() == sha256
        return row[0] if is_intact else None

    def thumbnail(self, sha256: str) -> bytes:
        """Return the thumbnail that was made when the file was uploaded. It is empty if there is none."""
        row = self._db.execute("SELECT thumbnail FROM evidence_files WHERE sha256 = ?", [sha256]).fetchone()
        return row[0] if row else b""

    def faults(self) -> list[EvidenceFile]:
        """Return each file whose copy is damaged, or is missing although something cites it."""
        query = "SELECT citation FROM evidence_uses UNION SELECT citation FROM attachments"
        files = {
            sha256: EvidenceFile(name, sha256, "")
            for sha256, name in self._db.execute("SELECT sha256, name FROM evidence_files")
        }
        files |= {each.sha256: each.file for each in self._citations(query)}
        return [file for file in files.values() if self.content(file.sha256) is None]

    def note_uses(
        self,
        asset: str,
        cited: Iterable[EvidenceCitation],
        *,
        certificate: str | None = None,
        decision: int | None = None,
    ) -> None:
        """Record the files that a certificate lists, or that a decision depends on."""
        for each in cited:
            cited_by = {"asset": asset, "certificate": certificate, "decision": decision}
            self._insert("evidence_uses", **cited_by, sha256=each.sha256, citation=json.dumps(each))

    def of_certificate(self, asset: str, number: str) -> list[EvidenceCitation]:
        return self._citations("SELECT citation FROM evidence_uses WHERE asset = ? AND certificate = ?", asset, number)

    def of_decision(self, asset: str, number: int) -> list[EvidenceCitation]:
        return self._citations("SELECT citation FROM evidence_uses WHERE asset = ? AND decision = ?", asset, number)

    def of_asset(self, asset: str) -> list[EvidenceCitation]:
        """Return the files that any certificate or decision of the asset cites."""
        return self._citations("SELECT DISTINCT citation FROM evidence_uses WHERE asset = ?", asset)

    def certificates_with_files(self) -> set[str]:
        return {row[0] for row in self._db.execute("SELECT certificate FROM evidence_uses WHERE certificate NOT NULL")}

    def _citations(self, query: str, *values: object) -> list[EvidenceCitation]:
        return [EvidenceCitation(*json.loads(row[0])) for row in self._db.execute(query, values)]

    def attach(self, asset: str, citation: EvidenceCitation, value: Any, account: str, today: date) -> int:
        about = {"citation": json.dumps(citation), "value": json.dumps(value), "day": today.isoformat()}
        return self._insert("attachments", asset=asset, sha256=citation.sha256, account=account, **about)

    def remove_attachment(self, number: int, today: date) -> None:
        self._db.execute("UPDATE attachments SET removed = ? WHERE id = ?", [today.isoformat(), number])

    def attachments(self, asset: str) -> list[Attachment]:
        """Return the asset's attachments, oldest first, including those that were removed."""
        return [
            Attachment(
                row["id"],
                EvidenceCitation(*json.loads(row["citation"])),
                json.loads(row["value"]),
                row["account"],
                date.fromisoformat(row["day"]),
                date.fromisoformat(row["removed"]) if row["removed"] else None,
            )
            for row in self._db.execute("SELECT * FROM attachments WHERE asset = ? ORDER BY id", [asset])
        ]
