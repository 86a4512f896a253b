"""What anyone may learn of a certificate: from its number, from its number and code, or from its PDF.

It only reads the register, and needs no key.
"""

# The signing, PDF and image code is imported inside the functions that use it, to keep start-up quick.

import hashlib
import logging
import threading
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path
from typing import Any

from tankcert.certificates.codes import is_same_code
from tankcert.certificates.embedded import ATTACHMENT, read_embedded
from tankcert.common.errors import TankcertError
from tankcert.methods.listing import IDENTITY_LABELS, METHODS
from tankcert.register.certificates import Certificate, PrintedDetails
from tankcert.register.endorsements import Endorsement
from tankcert.register.opening import Register, open_register
from tankcert.services.certificate_status import displayed_status, signed_pdf
from tankcert.services.settings import Settings
from tankcert.workers.jobs import Fault, Job, Task
from tankcert.workers.local import Worker, run_alone
from tankcert.workers.persistent import CAN_FORK, ForkingWorker, PersistentWorkers

LARGEST_PDF = 20 * 2**20
_LONGEST_NUMBER = 200
_PDF_SECONDS = 60.0
_pdf_places = threading.BoundedSemaphore(2)
_for_own_files = PersistentWorkers(Worker)
_for_other_files = PersistentWorkers(lambda: ForkingWorker(__name__, "tankcert.certificates.verifying"))


class Unavailable(TankcertError):
    """Nothing can be verified just now. The message is safe to show to the public."""


@dataclass(frozen=True, slots=True)
class SuspendedPeriod:
    since: date
    lifted: date | None


@dataclass(frozen=True, slots=True)
class AnnualSurveys:
    """The dates of a certificate's endorsements and suspensions, without names, reasons or evidence."""

    endorsements: Sequence[Endorsement]
    suspensions: Sequence[SuspendedPeriod]


@dataclass(frozen=True, slots=True)
class CertificateStatus:
    """All that a number alone shows."""

    number: str
    status: str
    stale: bool
    current: bool
    """In date, not ended, not suspended and not stale."""
    issued: date
    expires: date
    annual_surveys: AnnualSurveys | None = None
    """None unless the certificate is subject to annual survey."""


@dataclass(frozen=True, slots=True)
class CertificateDetails:
    asset: str
    kind: str
    issuer: str
    self_issued: bool
    identity: Mapping[str, str]
    reason: str
    """When and why it was suspended, superseded or revoked."""
    not_assessed: Sequence[str] = ()

    @property
    def lines(self) -> list[tuple[str, str]]:
        noun = METHODS[self.kind].noun.capitalize() if self.kind in METHODS else "Asset"
        identity = [(IDENTITY_LABELS.get(key, key), value) for key, value in self.identity.items()]
        return [(noun, self.asset), *identity, ("Issuer", self.issuer)]


@dataclass(frozen=True, slots=True)
class VerificationAnswer:
    """The result of a verification. It has `particulars` only for the right code or a genuine PDF."""

    proof: str
    """`number`, `code`, `wrong code`, `has no code`, `pdf`, `not confirmed`, or why a PDF is not genuine:
    `unsigned`, `altered`, `other signer`, `not as issued` or `incomplete`."""
    certificate: CertificateStatus | None = None
    particulars: CertificateDetails | None = None

    @property
    def genuine(self) -> bool | None:
        """Whether a PDF is genuine, or None if no PDF was checked. A right code may have been copied to a forgery."""
        if self.proof in ("number", "code", "has no code", "not confirmed"):
            return None
        return self.proof == "pdf"


@contextmanager
def _hide_internal_errors() -> Iterator[None]:
    """Log an error of the register and raise `Unavailable` instead, since the error may name paths and certificates."""
    try:
        yield
    except TankcertError as error:
        logging.getLogger(__name__).error("%s", error)
        raise Unavailable("The register cannot be read just now, so nothing is confirmed. Try again later.") from None


def by_number(settings: Settings, number: str, code: str = "") -> VerificationAnswer | None:
    """Verify a certificate by its number and, if given, its code. Return None if the register has no such number."""
    if len(number) > _LONGEST_NUMBER:
        return None
    with _hide_internal_errors(), settings.open_register() as register:
        spellings = (register.certificates.lookup(each, date.today()) for each in _spellings(number))
        if (found := next(filter(None, spellings), None)) is None:
            return None
        status, face = _status_of(register, found), register.certificates.face(found.number)
    if not code.strip():
        return VerificationAnswer("number", status)
    if face is None:
        return VerificationAnswer("has no code", status)
    if not is_same_code(code, face.code):
        return VerificationAnswer("wrong code", status)
    return VerificationAnswer("code", status, _particulars(found, face))


def _spellings(number: str) -> tuple[str, ...]:
    """Return the spellings of a number to look up, since a phone may add a space and type in lower case."""
    return number, number.strip(), number.strip().upper()


def copy_for(settings: Settings, number: str, code: str) -> bytes | None:
    """Return the signed PDF, to compare with the paper in hand, or None without the right code."""
    answer = by_number(settings, number, code)
    if not (answer and answer.certificate and answer.particulars):
        return None
    with _hide_internal_errors():
        return signed_pdf(settings, answer.certificate.number)


def by_pdf(settings: Settings, pdf: bytes) -> VerificationAnswer:
    """Check a PDF in another process, under a time limit. Every file gets the same check, which is `inspect`."""
    if not _pdf_places.acquire(blocking=False):
        raise Unavailable("Other PDFs are being checked. Try again in a few seconds, or type the number and the code.")
    try:
        # The register is opened here too, so that the worker need not make its own copy of one that is half-written.
        with _hide_internal_errors(), settings.open_register() as register:
            answer = _runner_for(register, pdf)(inspect, register.file_in_use.absolute(), Job(pdf, _PDF_SECONDS))
    finally:
        _pdf_places.release()
    if isinstance(answer, Fault):
        logging.getLogger(__name__).error("A PDF was not checked: %s", answer.reason)
        return VerificationAnswer("not confirmed")
    found: VerificationAnswer = answer
    return found


def _runner_for(register: Register, pdf: bytes) -> Callable[[Task, Path, Job], Any]:
    """Choose where a file is opened. An unknown file gets a process that ends with the answer.

    A file with the digest of an issued certificate was made by the issuer, whoever sends it. So such files can share
    a process, which keeps the rules and the libraries loaded.
    """
    if register.certificates.has_digest(hashlib.sha256(pdf).hexdigest()):
        return _for_own_files.run
    return _for_other_files.run if CAN_FORK else run_alone


def inspect(where: Path, pdf: bytes) -> VerificationAnswer:
    """Verify a PDF against the register at `where`. This runs in a worker.

    A forged PDF can name any number, so its sender learns nothing that is in the register.
    """
    from tankcert.certificates import verifying
    from tankcert.certificates.inspection import inspect_pdf

    read = inspect_pdf(pdf, (), ATTACHMENT)
    if read.fault:
        return VerificationAnswer("altered" if read.signer else "unsigned")
    with open_register(where) as register:
        if read.signer not in register.certificates.trusted_keys():
            return VerificationAnswer("other signer")  # Inputs and rules from an unknown signer are never run.
        checked = verifying.verify(pdf, register, (), None, None, date.today())
        if any(check.name == verifying.CONTENTS and check.result == "failed" for check in checked.checks):
            return VerificationAnswer("incomplete")
        if not checked.genuine:
            return VerificationAnswer("not confirmed" if checked.genuine is None else "not as issued")
        embedded = read_embedded(read.attachment or b"")
        found = register.certificates.lookup(checked.number or "", date.today())
        if embedded is None or found is None:
            return VerificationAnswer("pdf")
        status = _status_of(register, found)
    is_stale = status.stale or (status.status == "current" and checked.stale is not None)
    status = replace(status, stale=is_stale, current=status.current and bool(checked.current))
    face = PrintedDetails("", embedded.self_issued, embedded.result.identity, checked.not_assessed)
    return VerificationAnswer("pdf", status, _particulars(found, face))


def _status_of(register: Register, found: Certificate) -> CertificateStatus:
    word = displayed_status(register, found)
    is_current = word == "current" and not found.is_postdated(date.today())
    surveys = annual_surveys(register, found)
    return CertificateStatus(
        found.number, found.status, word == "stale", is_current, found.issued, found.expires, surveys
    )


def annual_surveys(register: Register, found: Certificate) -> AnnualSurveys | None:
    record = register.endorsements.of(found.number)
    if record is None:
        return None
    today, ended = date.today(), register.certificates.ended_on(found.number)
    periods = [SuspendedPeriod(each.since, each.lifted) for each in record.suspensions(ended or today)]
    return AnnualSurveys(record.endorsements(today, ended), periods)


def _particulars(found: Certificate, face: PrintedDetails) -> CertificateDetails:
    return CertificateDetails(
        found.asset, found.kind, found.issuer, face.self_issued, face.identity, found.reason, face.not_assessed
    )
