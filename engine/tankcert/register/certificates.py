"""The register's certificates."""

import hashlib
import json
import sqlite3
import zlib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from typing import NamedTuple

from tankcert.common.errors import TankcertError, suggestion
from tankcert.common.pairs import WARNED_STATUSES
from tankcert.common.survey_windows import SurveyWindow
from tankcert.records.entry import quoted
from tankcert.records.fingerprint import digest
from tankcert.register.alerts import Alerts
from tankcert.register.clock import TIME_ZONE_ALLOWANCE
from tankcert.register.database import DatabaseTable
from tankcert.register.endorsements import Endorsements, SurveyRecord
from tankcert.register.fleet_index import FleetIndex
from tankcert.register.indexed_assets import LatestCertificate

STATUSES = ("current", "suspended", "expired", "superseded", "revoked")
_COLUMNS = "number, asset, kind, issuer, issued, expires, standing, ended, reason, fingerprint, inputs, grounds, sha256"


@dataclass(frozen=True, slots=True)
class Certificate:
    """The register's entry for a certificate.

    Attributes:
        number: The number that is printed on the certificate.
        asset: The id of the certified asset.
        kind: The kind of the asset's record.
        issuer: The issuer's name.
        issued: The day of issue.
        expires: The last day on which it is valid.
        status: `current`, `expired`, `superseded` or `revoked`. One that is subject to annual survey may also be
            `suspended`. The status does not say whether it is stale; `verify` checks that.
        reason: When and why it was suspended, superseded or revoked.
        sha256: The digest of the signed PDF. None for a certificate that was written as HTML only.
        fingerprint: A digest of the inputs, rules and data with which the asset was assessed.
        inputs_fingerprint: A digest of the inputs alone.
        grounds: A digest of everything that the certificate depends on, including the issuer and the acceptances.

    Internal: `is_in_term`.
    """

    number: str
    asset: str
    kind: str
    issuer: str
    issued: date
    expires: date
    status: str
    reason: str
    sha256: str | None
    fingerprint: str
    inputs_fingerprint: str
    grounds: str

    @property
    def is_in_term(self) -> bool:
        """Whether it has neither ended nor expired. It may be suspended, so this does not mean that it is valid."""
        return self.status in ("current", "suspended")

    def is_postdated(self, today: date) -> bool:
        """Return whether the day of issue is in the future, which means that the issuing clock was ahead."""
        return self.issued > today + TIME_ZONE_ALLOWANCE


class DamagedCopy(TankcertError):
    """A stored PDF does not have the digest that it had when it was signed."""


class Signatory(NamedTuple):
    """The issuer's name and the key with which a certificate was signed."""

    issuer: str
    key: str
    """The key's fingerprint."""


class PrintedDetails(NamedTuple):
    """Details that a certificate prints. They are not shown to someone who knows only its number."""

    code: str
    self_issued: bool
    identity: Mapping[str, str]
    not_assessed: Sequence[str] = ()
    issued_by: str = ""
    """The approver who issued it, if a name was given."""


class CertificateLifetime(NamedTuple):
    """When a certificate was issued and on which decisions, and when and why it ended, if it has."""

    number: str
    issued: date
    decisions: list[int]
    status: str
    ended: date | None
    reason: str


class Documents(NamedTuple):
    html: bytes
    """Empty if the stored copy is damaged."""
    pdf: bytes | None
    """The signed PDF. None for a certificate that was written as HTML only."""

    @property
    def by_suffix(self) -> dict[str, bytes]:
        return {suffix: content for suffix, content in ((".html", self.html), (".pdf", self.pdf)) if content}


def _certificate(row: sqlite3.Row, today: date, surveys: SurveyRecord | None) -> Certificate:
    expires = date.fromisoformat(row["expires"])
    status, reason = row["standing"], f"on {row['ended']}: {row['reason']}" if row["ended"] else ""
    if status == "current" and expires < today:
        status = "expired"
    elif status == "current" and surveys and (suspensions := surveys.suspensions_on(today)):
        status, reason = "suspended", "; and ".join(f"on {each.since}: {each.reason}" for each in suspensions)
    return Certificate(
        number=row["number"],
        asset=row["asset"],
        kind=row["kind"],
        issuer=row["issuer"],
        issued=date.fromisoformat(row["issued"]),
        expires=expires,
        status=status,
        reason=reason,
        sha256=row["sha256"],
        fingerprint=row["fingerprint"],
        inputs_fingerprint=row["inputs"],
        grounds=row["grounds"],
    )


class Certificates(DatabaseTable):
    def listed(self, today: date, asset: str | None = None) -> list[Certificate]:
        """Return all certificates, or one asset's, oldest first. Each has its status on `today`."""
        where, values = ("WHERE asset = ?", [asset]) if asset else ("", [])
        rows = self._db.execute(f"SELECT {_COLUMNS} FROM certificates {where} ORDER BY serial", values)
        found = rows.fetchall()  # before the surveys, so that a certificate issued meanwhile is not read without them
        surveys = Endorsements(self._db).by_number(asset) if found else {}
        return [_certificate(row, today, surveys.get(row["number"])) for row in found]

    def latest_by_asset(self, today: date, asset: str | None = None) -> dict[str, Certificate]:
        """Return each asset's latest certificate, for the warning beside its loading limits or its pumps.

        One that an approver suspended counts as suspended until it is reinstated, even if it has since expired or been
        superseded. The approver's reason is about the asset, and still applies.
        """
        latest = {each.asset: each for each in self.listed(today, asset)}
        for name, each in latest.items():
            surveys = Endorsements(self._db).of(each.number) if each.status in ("expired", "superseded") else None
            if surveys and (suspension := surveys.approvers_suspension):
                latest[name] = replace(each, status="suspended", reason=f"on {suspension.since}: {suspension.reason}")
        return latest

    def warning_texts(self, today: date, asset: str | None = None) -> dict[str, str]:
        """Return a sentence for each asset whose latest certificate is suspended or revoked."""
        return {
            name: f"Certificate {each.number} was {each.status} {each.reason.rstrip('.')}."
            for name, each in self.latest_by_asset(today, asset).items()
            if each.status in WARNED_STATUSES
        }

    def lifetimes(self, asset: str) -> list[CertificateLifetime]:
        """Return the lifetimes of the asset's certificates, oldest first."""
        query = "SELECT number, issued, decisions, standing, ended, reason FROM certificates WHERE asset = ?"
        day = date.fromisoformat
        return [
            CertificateLifetime(
                number, day(issued), json.loads(decisions), status, day(ended) if ended else None, reason or ""
            )
            for number, issued, decisions, status, ended, reason in self._db.execute(
                f"{query} ORDER BY serial", [asset]
            )
        ]

    def ended_on(self, number: str) -> date | None:
        """Return the day on which a certificate was superseded or revoked, if it was."""
        (ended,) = self._db.execute("SELECT ended FROM certificates WHERE number = ?", [number]).fetchone()
        return date.fromisoformat(ended) if ended else None

    def latest_certificate_of(self, asset: str) -> LatestCertificate:
        """Return the stored status of an asset's latest certificate, which does not depend on today's date."""
        query = "SELECT number, standing, expires FROM certificates WHERE asset = ? ORDER BY serial DESC LIMIT 1"
        row = self._db.execute(query, [asset]).fetchone()
        if row is None:
            return LatestCertificate()
        if row["standing"] != "current":
            latest = LatestCertificate(row["standing"])
        elif Alerts(self._db).stale(asset, row["number"]):
            latest = LatestCertificate("stale")
        else:
            latest = LatestCertificate("current", date.fromisoformat(row["expires"]))
        if surveys := Endorsements(self._db).of(row["number"]):
            latest = latest._replace(holds_until=surveys.holds_until, replaceable_until=surveys.replaceable_until)
        return latest

    def update_index(self, assets: Iterable[str]) -> None:
        """Update the fleet index with the latest certificates of these assets."""
        FleetIndex(self._db).set_certificates({asset: self.latest_certificate_of(asset) for asset in assets})

    def lookup(self, number: str, today: date) -> Certificate | None:
        row = self._db.execute(f"SELECT {_COLUMNS} FROM certificates WHERE number = ?", [number]).fetchone()
        return _certificate(row, today, Endorsements(self._db).of(number)) if row else None

    def numbered(self, number: str, today: date) -> Certificate:
        """Return the certificate with this number. Raise `TankcertError` if there is none."""
        if found := self.lookup(number, today):
            return found
        rows = self._db.execute("SELECT number FROM certificates ORDER BY serial DESC LIMIT 2000")
        numbers = [row["number"] for row in rows]
        raise TankcertError(f"the register has no certificate {quoted(number)}{suggestion(number, numbers)}")

    def documents(self, number: str) -> Documents:
        """Return a certificate's stored documents. Raise `DamagedCopy` if the PDF is not the one that was signed."""
        query = "SELECT CAST(html AS BLOB), CAST(pdf AS BLOB), sha256 FROM certificates WHERE number = ?"
        html, pdf, sha256 = self._db.execute(query, [number]).fetchone()
        if sha256 and hashlib.sha256(pdf or b"").hexdigest() != sha256:
            raise DamagedCopy(
                f"the register's copy of {number} is damaged or missing. If you have the signed PDF, run: "
                "tankcert register check --repair-from FOLDER"
            )
        try:
            return Documents(zlib.decompress(html), pdf)
        except zlib.error:
            return Documents(b"", pdf)

    def face(self, number: str) -> PrintedDetails | None:
        """Return a certificate's printed details, or None for one of the first release, which has no code."""
        (stored,) = self._db.execute("SELECT face FROM certificates WHERE number = ?", [number]).fetchone()
        return PrintedDetails(**json.loads(stored)) if stored else None

    def store_printed_details(self, number: str, face: PrintedDetails) -> None:
        self._db.execute("UPDATE certificates SET face = ? WHERE number = ?", [json.dumps(face._asdict()), number])

    def repair(self, pdf: bytes) -> None:
        """Store a PDF as the copy of whichever certificate has its digest."""
        self._db.execute("UPDATE certificates SET pdf = ? WHERE sha256 = ?", [pdf, hashlib.sha256(pdf).hexdigest()])

    def digests(self) -> set[str]:
        """Return the SHA-256 of every signed PDF."""
        return {row[0] for row in self._db.execute("SELECT sha256 FROM certificates WHERE sha256 IS NOT NULL")}

    def has_digest(self, sha256: str) -> bool:
        """Return whether a signed PDF with this digest was issued."""
        return self._db.execute("SELECT 1 FROM certificates WHERE sha256 = ?", [sha256]).fetchone() is not None

    def signatory(self, number: str) -> Signatory:
        return self._signatories("number = ?", [number])[0]

    def signatories(self) -> list[Signatory]:
        """Return the signatory of each certificate that has not ended, and of the last one issued."""
        return self._signatories("standing = 'current' OR serial = (SELECT max(serial) FROM certificates)", [])

    def signatories_after(self, serial: int) -> list[Signatory]:
        return self._signatories("serial > ?", [str(serial)])

    def numbers(self) -> list[str]:
        return [row[0] for row in self._db.execute("SELECT number FROM certificates")]

    def _signatories(self, where: str, values: list[str]) -> list[Signatory]:
        keys = [row[0] for row in self._db.execute("SELECT fingerprint FROM keys")]
        query = (
            f"SELECT issuer, signer, fingerprint, decisions, grounds FROM certificates WHERE {where} ORDER BY serial"
        )
        found = []
        for issuer, signer, fingerprint, decisions, grounds in self._db.execute(query, values):
            # The first release did not store the key, but the key is part of the digest in `grounds`.
            matching = (key for key in keys if digest([fingerprint, json.loads(decisions), issuer, key]) == grounds)
            found.append(Signatory(issuer, signer or next(matching, "")))
        return found

    def last_drawn(self) -> int:
        """Return the highest serial that has been drawn, or 0."""
        row = self._db.execute("SELECT seq FROM sqlite_sequence WHERE name = 'serials'").fetchone()
        return int(row[0]) if row else 0

    def acceptances_of_current(self, asset: str) -> list[int]:
        """Return the numbers of the decisions that the asset's current certificate depends on."""
        query = "SELECT decisions FROM certificates WHERE asset = ? AND standing = 'current'"
        row = self._db.execute(query, [asset]).fetchone()
        return json.loads(row["decisions"]) if row else []

    def trusted_keys(self) -> list[bytes]:
        return [row["certificate"] for row in self._db.execute("SELECT certificate FROM keys ORDER BY rowid")]

    def draw_serials(self, count: int) -> list[int]:
        """Reserve and return the next serials. They are never drawn again, even if no certificate gets them."""
        serials = [self._insert("serials", serial=None) for _ in range(count)]
        self._db.execute("DELETE FROM serials")  # AUTOINCREMENT remembers the highest
        return serials

    def end_current(self, asset: str, status: str, reason: str, today: date) -> None:
        """End the asset's current certificate, if it has one. `status` is `superseded` or `revoked`."""
        query = "UPDATE certificates SET standing = ?, ended = ?, reason = ? WHERE asset = ? AND standing = 'current'"
        self._db.execute(query, [status, today.isoformat(), reason, asset])
        self.update_index([asset])

    def add(
        self,
        serial: int,
        new: Certificate,
        decisions: Sequence[int],
        documents: Documents,
        key: bytes,
        windows: Sequence[SurveyWindow] | None = None,
    ) -> None:
        """Add a certificate together with its documents, and supersede the asset's current one.

        `windows` is None unless the certificate is subject to annual survey.
        """
        self.end_current(new.asset, "superseded", f"replaced by {new.number}", new.issued)
        self._insert("keys", "INSERT OR IGNORE", fingerprint=hashlib.sha256(key).hexdigest(), certificate=key)
        self._insert(
            "certificates",
            serial=serial,
            number=new.number,
            asset=new.asset,
            kind=new.kind,
            issuer=new.issuer,
            issued=new.issued.isoformat(),
            expires=new.expires.isoformat(),
            standing="current",
            fingerprint=new.fingerprint,
            inputs=new.inputs_fingerprint,
            grounds=new.grounds,
            decisions=json.dumps(list(decisions)),
            sha256=new.sha256,
            signer=hashlib.sha256(key).hexdigest(),
            html=zlib.compress(documents.html, 3),
            pdf=documents.pdf,
        )
        if windows is not None:
            Endorsements(self._db).set_windows(new.number, windows)
        self.update_index([new.asset])

    def revoke(self, number: str, reason: str, today: date) -> Certificate:
        found = self.numbered(number, today)
        if found.status == "revoked":
            raise TankcertError(f"{number} was already revoked {found.reason}")
        query = "UPDATE certificates SET standing = 'revoked', ended = ?, reason = ? WHERE number = ?"
        self._db.execute(query, [today.isoformat(), reason, number])
        self.update_index([found.asset])
        return self.numbered(number, today)
