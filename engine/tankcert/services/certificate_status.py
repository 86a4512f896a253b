"""Reads the current status of certificates, which can change at any time between two scans."""

import hashlib
from dataclasses import dataclass
from datetime import date

from tankcert.common.errors import TankcertError
from tankcert.common.results import Verdict
from tankcert.register.certificates import Certificate
from tankcert.register.opening import Register
from tankcert.services.settings import Settings


@dataclass(frozen=True, slots=True)
class Revocation:
    number: str
    day: date
    reason: str

    @property
    def text(self) -> str:
        return f"Certificate {self.number} was revoked on {self.day}: {self.reason}"


def open_revocation(register: Register, latest: Certificate, verdict: Verdict) -> Revocation | None:
    """Return the revocation of an asset's latest certificate, or None if it was not revoked.

    A revocation is open until another certificate is issued, or the asset is out of scope and so can have none.
    """
    if latest.status != "revoked" or verdict is Verdict.OUT_OF_SCOPE:
        return None
    life = next(each for each in register.certificates.lifetimes(latest.asset) if each.number == latest.number)
    return Revocation(life.number, life.ended or life.issued, life.reason)


def displayed_status(register: Register, certificate: Certificate) -> str:
    """Return a certificate's status, or `stale` if it is current but the last scan found it out of date."""
    is_stale = certificate.status == "current" and register.alerts.stale(certificate.asset, certificate.number)
    return "stale" if is_stale else certificate.status


def certificate_text(register: Register, asset: str) -> str:
    """Describe an asset's latest certificate, if it has one: its number, its status, and any reason for that."""
    issued = register.certificates.listed(date.today(), asset)
    if not issued:
        return ""
    latest = issued[-1]
    text = f"{latest.number}, {displayed_status(register, latest)}"
    return f"{text} {latest.reason}" if latest.status in ("revoked", "suspended") else text


def signed_pdf(settings: Settings, number: str) -> bytes | None:
    """Return a certificate's signed PDF, or None if there is none. Raise an error if the copy is damaged."""
    with settings.open_register() as register:
        found = register.certificates.lookup(number, date.today())
        content = register.certificates.documents(number).pdf if found else None
    if found and content and hashlib.sha256(content).hexdigest() != found.sha256:
        raise TankcertError(f"the register's copy of {number} is damaged; tankcert register check says what to do")
    return content
