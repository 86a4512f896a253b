"""What a step ends: certificates, acceptances, rejections and revocations. Each is named before the step and after."""

from collections.abc import Sequence
from dataclasses import dataclass

from tankcert.common.errors import TankcertError
from tankcert.register.accounts_database.reviews import Rejection
from tankcert.register.certificates import Certificate
from tankcert.register.decisions import Decision

KINDS = ("certificate", "acceptance", "rejection", "revocation")


@dataclass(frozen=True, slots=True)
class Ending:
    """One thing that a step ends, with a sentence that describes it."""

    asset: str
    kind: str
    number: str
    """The number of the certificate or the decision. A rejection has none."""
    text: str


class NotConfirmed(TankcertError):
    """The caller wished to be asked before a step ends something or issues many certificates, and this one would."""

    def __init__(self, endings: Sequence[Ending]) -> None:
        self.endings = endings
        super().__init__("Nothing was done yet, because this step must be confirmed.")


def texts(endings: Sequence[Ending]) -> list[str]:
    """Return the sentences of these endings without repeats, since the decisions of one act have the same text."""
    return list(dict.fromkeys(each.text for each in endings))


def of_certificate(certificate: Certificate, fate: str) -> Ending:
    term = f"issued on {certificate.issued} and valid until {certificate.expires}"
    text = f"Certificate {certificate.number}, {term}, is {fate}."
    return Ending(certificate.asset, "certificate", certificate.number, text)


def of_acceptance(decision: Decision, fate: str) -> Ending:
    text = f"The acceptance by {decision.approver} on {decision.decided} is {fate}. Its reason: {decision.reason}"
    return Ending(decision.asset, "acceptance", str(decision.id), text)


def of_rejection(rejection: Rejection) -> Ending:
    text = f"The rejection by {rejection.account} on {rejection.at[:10]} is set aside. Its reason: {rejection.reason}"
    return Ending(rejection.asset, "rejection", "", text)


def of_revocation(revoked: Certificate) -> Ending:
    text = f"The asset is certified again, although {revoked.number} was revoked {revoked.reason}"
    return Ending(revoked.asset, "revocation", revoked.number, text)
