"""One current asset as the fleet index stores it, and the overview's totals that it counts towards."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date, timedelta
from enum import StrEnum
from typing import NamedTuple

from tankcert.common.results import Verdict

EXPIRING_DAYS = 90
_NOTICE_PERIOD = timedelta(EXPIRING_DAYS + 1)
ALWAYS, NEVER = date.max, date.min
"""The last day of something that does not end, and of something that does not hold at all."""


class OverviewMetric(StrEnum):
    """What the overview counts. The list of assets can be filtered by each."""

    PROTECTED = "protected"
    PROTECTED_IN_PART = "protected_in_part"
    COMPLIANT_IN_PART = "compliant_in_part"
    NOT_PROTECTED = "not_protected"
    ACCEPTANCE_ENDING = "acceptance_ending"
    CERTIFIED = "valid"
    EXPIRING = "expiring"
    DUE = "due"
    LAPSED = "lapsed"
    DUE_AFTER_REVIEW = "due_after_review"
    REVOKED = "revoked"
    SUSPENDED = "suspended"


def cause_tag(title: str) -> str:
    return f"cause:{title}"


def product_tag(name: str) -> str:
    return f"product:{name}"


class Cause(NamedTuple):
    title: str
    text: str
    """What is wrong with this asset, in its own figures."""
    findings: Sequence[str]
    """The keys of the open findings that have this cause. An invalid record has none."""
    is_failure: bool = False


class LatestCertificate(NamedTuple):
    """An asset's latest certificate."""

    status: str = ""
    """`current`, `stale`, `superseded` or `revoked`, and empty if it never had one. A current one may have expired."""
    expires: date | None = None
    """The expiry date. Only a current certificate has one here."""
    holds_until: date = ALWAYS
    """After this day it is suspended. If it has expired or ended by then, the asset's survey is overdue."""
    replaceable_until: date = ALWAYS
    """After this day no new certificate may be issued, until an approver has dealt with the suspension."""


class Tag(NamedTuple):
    """A metric, cause or product that an asset counts towards, from the day after `after` up to and on `until`."""

    name: str
    after: date = NEVER
    until: date = ALWAYS


class IndexedAsset(NamedTuple):
    name: str
    kind: str
    verdict: Verdict
    urgency: float
    """Orders the assets of one verdict, the lowest first."""
    owner: str
    site: str
    model: str
    products: Sequence[str]
    margin_pct: float | None
    tolerance: float | None
    open_since: date | None
    """The day on which its oldest open finding first appeared."""
    has_unassessed: bool
    may_be_certified: bool
    """Whether it is compliant, or has passed except for reviews that can be accepted."""
    causes: Sequence[Cause]
    searched: str
    """The texts that a search by words looks through, one on each line."""
    acceptances: Mapping[str, date]
    """The last day of each acceptance in force, by the key of its finding."""
    certificate: LatestCertificate

    @property
    def is_revoked(self) -> bool:
        """Whether it counts as revoked. It does until another certificate is issued, or it is out of scope."""
        return self.certificate.status == "revoked" and self.verdict is not Verdict.OUT_OF_SCOPE

    @property
    def accepted_until(self) -> date:
        """The last day on which every review of an asset that needs review is accepted."""
        if self.verdict is not Verdict.NEEDS_REVIEW:
            return NEVER
        return min(map(self._cause_accepted_until, self.causes), default=NEVER)

    def _cause_accepted_until(self, cause: Cause) -> date:
        return min((self.acceptances.get(key, NEVER) for key in cause.findings), default=NEVER)

    def tags(self) -> list[Tag]:
        """Return every tag of the asset. Each tag carries its days, so no total goes out of date as time passes."""
        return [tag for tag in self._spans() if tag.after < tag.until]

    def _spans(self) -> Iterator[Tag]:
        protected = NEVER
        if self.may_be_certified and not self.is_revoked:
            protected = ALWAYS if self.verdict is Verdict.COMPLIANT else self.accepted_until
        expires = self.certificate.expires or NEVER
        certified = min(protected, expires, self.certificate.holds_until)
        may_be_issued = min(protected, self.certificate.replaceable_until)
        yield Tag(OverviewMetric.PROTECTED, until=protected)
        yield Tag(OverviewMetric.NOT_PROTECTED, after=protected)
        yield Tag(OverviewMetric.CERTIFIED, until=certified)
        yield Tag(OverviewMetric.DUE, certified, may_be_issued)
        if self.has_unassessed:
            yield Tag(OverviewMetric.PROTECTED_IN_PART, until=protected)
            if self.verdict is Verdict.COMPLIANT:
                yield Tag(OverviewMetric.COMPLIANT_IN_PART)
        if self.verdict is Verdict.NEEDS_REVIEW and protected != NEVER:
            yield Tag(OverviewMetric.ACCEPTANCE_ENDING, protected - _NOTICE_PERIOD, protected)
        if self.certificate.expires:
            yield Tag(OverviewMetric.EXPIRING, expires - _NOTICE_PERIOD, certified)
        if self.certificate.status:
            yield Tag(OverviewMetric.LAPSED, certified, may_be_issued)
        elif self.verdict is Verdict.NEEDS_REVIEW:
            yield Tag(OverviewMetric.DUE_AFTER_REVIEW, until=protected)
        if self.is_revoked:
            yield Tag(OverviewMetric.REVOKED)
        elif self.verdict is not Verdict.OUT_OF_SCOPE:
            yield Tag(OverviewMetric.SUSPENDED, after=self.certificate.holds_until)
        yield from (Tag(cause_tag(cause.title), after=self._cause_accepted_until(cause)) for cause in self.causes)
        yield from (Tag(product_tag(name)) for name in self.products)
