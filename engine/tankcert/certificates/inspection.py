"""Reads a signed PDF: whether it is untouched, who signed it and when, and what it carries."""

import io
import logging
import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any, NamedTuple

from asn1crypto import x509

from tankcert.certificates.event_loop import outside_event_loop
from tankcert.common.fault_log import log_cause

with warnings.catch_warnings():
    warnings.filterwarnings("ignore", "DSA is deprecated")  # pyHanko imports it; no user can do anything about that
    from pyhanko.pdf_utils.reader import PdfFileReader
    from pyhanko.sign import validation
    from pyhanko.sign.validation.generic_cms import extract_tst_data_iter
    from pyhanko_certvalidator import ValidationContext


class TimeStamp(NamedTuple):
    time: datetime
    service: str
    trusted: bool


@dataclass(frozen=True, slots=True)
class Inspection:
    """What was found in a signed PDF."""

    fault: str
    """How the PDF differs from what was signed; empty if it is untouched."""
    signer: bytes = b""
    """The signer's public certificate, in DER."""
    chains_to_root: bool = False
    attachment: bytes | None = None
    stamp: TimeStamp | None = None

    @property
    def in_time(self) -> bool:
        """Whether the key was valid when it signed. This is true unless a trusted time stamp shows otherwise."""
        if not (self.stamp and self.stamp.trusted):
            return True
        key = x509.Certificate.load(self.signer)
        return bool(key.not_valid_before <= self.stamp.time <= key.not_valid_after)

    @property
    def timing(self) -> str:
        """Sentences on when it was signed; empty if there is no stamp and the key is still valid."""
        sentences = []
        if self.stamp:
            trust = "which you trust" if self.stamp.trusted else "which is not among those given with --trust"
            sentences.append(f'Time-stamped {self.stamp.time:%Y-%m-%d %H:%M} UTC by "{self.stamp.service}", {trust}.')
        last = x509.Certificate.load(self.signer).not_valid_after
        if not self.in_time:
            sentences.append("The key was not valid at that time.")
        elif last < datetime.now(UTC):
            witness = "the stamp shows" if self.stamp and self.stamp.trusted else "only the signer's own clock says"
            sentences.append(f"The key expired on {last:%Y-%m-%d}; {witness} that it signed before then.")
        return " ".join(sentences)


def inspect_pdf(pdf: bytes, roots: Sequence[bytes], attachment: str) -> Inspection:
    """Check a PDF's signature against the trusted `roots`, and read the attached file named `attachment`."""
    for name in ("pyhanko", "pyhanko_certvalidator"):  # they log each failed check with a traceback
        logging.getLogger(name).setLevel(logging.CRITICAL + 1)
    try:
        reader = PdfFileReader(io.BytesIO(pdf))
        signatures = reader.embedded_signatures
        if not signatures:
            return Inspection("it has no signature")
        signature = signatures[0]
        stamped = _stated_stamp_time(signature)
        status = _validate(signature, roots, signature.self_reported_timestamp, stamped)
        signer, stamp, token = signature.signer_cert.dump(), None, status.timestamp_validity
        if not (status.intact and status.valid):
            return Inspection("its content is not what was signed", signer)
        if len(signatures) > 1 or status.coverage != validation.SignatureCoverageLevel.ENTIRE_FILE:
            return Inspection("something was added after it was signed", signer)
        if token and not (token.intact and token.valid):
            return Inspection("its time stamp does not belong to its signature", signer)
        if token:
            subject = token.signing_cert.subject
            service = subject.native.get("common_name") or subject.human_friendly
            stamp = TimeStamp(token.timestamp.astimezone(UTC), str(service), token.trusted)
            if stamp.trusted:
                status = _validate(signature, roots, stamp.time, stamp.time)
        return Inspection("", signer, status.trust_problem_indic is None, _attached(reader, attachment), stamp)
    except Exception as error:  # a damaged PDF fails in any number of ways
        log_cause("the reading of a PDF")
        return Inspection(f"it cannot be read as a signed PDF ({str(error)[:80] or type(error).__name__})")


def _stated_stamp_time(signature: Any) -> datetime | None:
    token = next(extract_tst_data_iter(signature.signer_info, signed=False), None)
    return None if token is None else token["encap_content_info"]["content"].parsed["gen_time"].native


def _validate(signature: Any, roots: Sequence[bytes], signed: datetime | None, stamped: datetime | None) -> Any:
    def context(moment: datetime | None) -> ValidationContext:
        trusted = [x509.Certificate.load(root) for root in roots]
        return ValidationContext(trust_roots=trusted, moment=moment, allow_fetching=False)

    return outside_event_loop(
        lambda: validation.validate_pdf_signature(signature, context(signed), context(stamped), skip_diff=True)
    )


def _attached(reader: PdfFileReader, name: str) -> bytes | None:
    try:
        listed = reader.root["/Names"]["/EmbeddedFiles"]["/Names"]
    except KeyError:
        return None
    files = (listed[i].get_object() for i in range(1, len(listed), 2))
    return next((bytes(file["/EF"]["/F"].data) for file in files if file["/UF"] == name), None)
