"""The one answer that an inspector gets: whether to rely on a certificate, why, and what to do."""

from typing import NamedTuple

from tankcert.services.verification import CertificateStatus, VerificationAnswer

VALID, DO_NOT_RELY, NOT_CONFIRMED = "valid", "do not rely", "not confirmed"
_ASK_FOR_THE_ORIGINAL = (
    "If it is a scan, or was printed or saved again, ask for the original file or type the number and the code."
)
_NO_SUCH_NUMBER = "no such number"

_FAULTS = {
    "wrong code": "This code does not belong to this number. Check that you typed both as they are printed.",
    "unsigned": f"This is not a signed PDF that can be read. {_ASK_FOR_THE_ORIGINAL}",
    "altered": f"The file was changed after it was signed. {_ASK_FOR_THE_ORIGINAL}",
    "other signer": "It was not signed with a key of this issuer. Check that this is its issuer's site.",
    "not as issued": "It is not the certificate that the issuer holds. Ask the issuer.",
    "incomplete": "Its pages do not show all that a certificate must show. Ask the issuer for a new certificate.",
    _NO_SUCH_NUMBER: "This register has no certificate of that number. Check the number, and that this is its "
    "issuer's site.",
}
"""What is wrong with the paper or the file in hand."""
_LAPSES = {
    "revoked": "The issuer has withdrawn this certificate.",
    "suspended": "This certificate is not valid while it is suspended. Ask the issuer.",
    "expired": "Its last day has passed. Ask for the current certificate.",
    "superseded": "The issuer has replaced or ended it. Ask for the current certificate.",
    "stale": "The data or the rules that it depends on have changed since it was issued. Ask the issuer.",
    "not yet in date": "Its date of issue has not come yet. Ask the issuer.",
}
"""Why a certificate that was issued is not valid."""
_OPEN = {
    "number": (
        "number only",
        "Anyone can copy a number. To check the certificate in your hand, give its verification code or its PDF below.",
    ),
    "has no code": (
        "has no code",
        "The certificate of this number was issued without a code, so a paper that shows one is not it. "
        "Check its PDF below.",
    ),
    "not confirmed": ("not checked", "The file could not be checked. Type the number and the code, or ask the issuer."),
}
"""The reason and the text for each proof that neither confirms nor refutes a certificate."""
_PROVED = {
    "pdf": "The issuer signed this very file, and nothing in it has been changed.",
    "code": "The issuer gave this number and code to the certificate below. Check that its particulars are those of "
    "the one in your hand.",
}
REASONS = (*_FAULTS, *_LAPSES, *(reason for reason, _ in _OPEN.values()))


class Reliance(NamedTuple):
    answer: str
    """`VALID`, `DO_NOT_RELY` or `NOT_CONFIRMED`."""
    reason: str
    """One of `REASONS`. A valid certificate has none."""
    text: str


def reliance_on(found: VerificationAnswer | None) -> Reliance:
    """Return the single answer. `found` is None for a number that the register does not have.

    Any reason against the certificate comes first. It is valid only with a proof, and a status that is current.
    """
    if found is None or (found.proof in _PROVED and found.certificate is None):
        return Reliance(DO_NOT_RELY, _NO_SUCH_NUMBER, _FAULTS[_NO_SUCH_NUMBER])
    if found.proof in _FAULTS:
        return Reliance(DO_NOT_RELY, found.proof, _FAULTS[found.proof])
    if found.certificate and (lapse := _lapse(found.certificate)):
        return Reliance(DO_NOT_RELY, lapse, _LAPSES[lapse])
    if found.proof in _PROVED:
        return Reliance(VALID, "", _PROVED[found.proof])
    return Reliance(NOT_CONFIRMED, *_OPEN[found.proof])


def _lapse(certificate: CertificateStatus) -> str:
    """Return why a certificate is not valid today, as a key of `_LAPSES`, or an empty text if it is valid."""
    if certificate.status != "current":
        return certificate.status
    if certificate.stale:
        return "stale"
    return "" if certificate.current else "not yet in date"
