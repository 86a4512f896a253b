"""The answers on which partner may serve which asset, such as which pump may fill which tank."""

from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from enum import StrEnum
from typing import NamedTuple


class Permission(StrEnum):
    """Whether a partner may fill an asset."""

    MAY_FILL = "may_fill"
    MUST_NOT_FILL = "must_not_fill"
    NOT_KNOWN = "not_known"

    @property
    def label(self) -> str:
        return self.replace("_", " ")


class Pair(NamedTuple):
    """The answer for an asset with one partner alone."""

    partner: str
    answer: Permission
    verdict: str
    """The value of a `Verdict`. An accepted review does not change it."""
    reason: str = ""
    remedy: str = ""
    """For a pair that fails: what to fit so that it passes, or that the method's usual cure is not enough."""
    cure: str = ""
    """The value to write in the record, once that remedy is fitted. It is empty unless the answer is then a yes."""
    not_assessed: Sequence[str] = ()
    """The requirements that a permission to fill does not cover."""
    in_brief: Sequence[str] = ()
    """The same without clauses and figures, for a list of many assets."""
    reviews: Sequence[str] = ()
    """The keys of the open reviews, if accepting them all is enough for a yes."""

    def with_accepted(self, accepted: Container[str]) -> "Pair":
        """Return the answer once these reviews have been accepted for this partner."""
        if self.reviews and all(key in accepted for key in self.reviews):
            return self._replace(answer=Permission.MAY_FILL, reason=f"Accepted by an approver: {self.reason}")
        return self


class PairFilter(NamedTuple):
    """The part of the matrix to calculate. An empty field matches everything."""

    partners: Sequence[str] = ()
    places: Sequence[str] = ()
    assets: Sequence[str] = ()


EVERYTHING = PairFilter()


WARNED_STATUSES = ("revoked", "suspended")
"""With such a certificate, every answer carries a warning."""


class HeldCertificate(NamedTuple):
    """An asset's latest certificate."""

    number: str
    status: str
    """Its status, or `stale` for a current certificate that has become stale."""
    expires: date
    reason: str = ""
    inputs_fingerprint: str = ""
    key_fingerprint: str = ""
    code: str = ""
    not_assessed: Sequence[str] = ()
    """What the certificate does not cover, in brief."""
    survey_due: date | None = None
    """The last day on which it can be endorsed in time, if it needs another annual survey."""

    @property
    def is_current(self) -> bool:
        return self.status == "current"

    @property
    def warning(self) -> str:
        """The sentence that says why the certificate was revoked or suspended. It is empty for any other."""
        if self.status not in WARNED_STATUSES:
            return ""
        return f"Certificate {self.number} was {self.status} {self.reason}"


@dataclass(frozen=True, slots=True)
class PairRow:
    """One asset with its answers."""

    asset: str
    identity: Mapping[str, str]
    pairs: Sequence[Pair]
    listed: Sequence[str] = ()
    """The partners that the asset's own record names."""
    figures: Sequence[tuple[str, str]] = ()
    """The titles and values that its label shows."""
    certificate: HeldCertificate | None = None

    def partners(self, answer: Permission) -> list[str]:
        """Return the partners that have this answer."""
        return [pair.partner for pair in self.pairs if pair.answer is answer]

    @property
    def warning(self) -> str:
        """What must be shown with every answer, because the record may not describe the asset."""
        return self.certificate.warning if self.certificate else ""

    @property
    def warning_in_brief(self) -> str:
        return f"certificate {self.certificate.status}" if self.certificate and self.warning else ""


@dataclass(frozen=True, slots=True)
class PairMatrix:
    """Every asset against every partner that has a record."""

    day: date
    partners: Sequence[str]
    rows: Sequence[PairRow]
    errors: Sequence[str] = ()
    """The errors of files and records that have no row. Assets or partners may be missing because of them."""
