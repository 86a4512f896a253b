"""The register's copies of evidence files, each kept once by its digest."""

import hashlib

from tankcert.records.evidence import EvidenceFile
from tankcert.register.database import Table


class EvidenceStore(Table):
    def keep(self, file: EvidenceFile, content: bytes, thumbnail: bytes = b"") -> None:
        """Keep a copy, unless a sound one is there already."""
        if self.content(file.sha256) is None:
            columns = {"sha256": file.sha256, "name": file.name, "thumbnail": thumbnail, "content": content}
            self._insert("evidence_files", "INSERT OR REPLACE", **columns)

    def content(self, sha256: str) -> bytes | None:
        """Return the copy, or None if it is missing or damaged."""
        row = self._db.execute("SELECT content FROM evidence_files WHERE sha256 = ?", [sha256]).fetchone()
        is_sound = row and isinstance(row[0], bytes) and hashlib.sha256(row[0]).hexdigest() == sha256
        return row[0] if is_sound else None

    def thumbnail(self, sha256: str) -> bytes:
        """Return the thumbnail that was made when the file was uploaded. It is empty if there is none."""
        row = self._db.execute("SELECT thumbnail FROM evidence_files WHERE sha256 = ?", [sha256]).fetchone()
        return row[0] if row else b""
