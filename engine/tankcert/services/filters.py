"""How the list of assets is filtered and sorted. The page, the API and the command use the same names."""

from collections.abc import Mapping
from typing import NamedTuple

from tankcert.register.fleet_index import ORDERS
from tankcert.register.indexed_assets import EXPIRING_DAYS, OverviewMetric

ASSIGNEE = "assignee"
NOBODY = "-"
"""As an assignee, this asks for the assets that have no open action."""
SORTS = tuple(f"{sign}{order}" for order in (*ORDERS, ASSIGNEE) for sign in ("", "-"))

PROTECTION_CHOICES = {
    OverviewMetric.PROTECTED.value: "protected",
    OverviewMetric.PROTECTED_IN_PART.value: "protected, not all assessed",
    OverviewMetric.ACCEPTANCE_ENDING.value: f"acceptance ends within {EXPIRING_DAYS} days",
    OverviewMetric.NOT_PROTECTED.value: "not protected",
}
CERTIFICATE_CHOICES = {
    OverviewMetric.CERTIFIED.value: "valid",
    OverviewMetric.EXPIRING.value: f"expires within {EXPIRING_DAYS} days",
    OverviewMetric.DUE.value: "to be issued",
    OverviewMetric.LAPSED.value: "to be renewed",
    OverviewMetric.DUE_AFTER_REVIEW.value: "to be issued after review",
    OverviewMetric.REVOKED.value: "revoked",
    OverviewMetric.SUSPENDED.value: "suspended, or survey overdue",
}


class AssetFilter(NamedTuple):
    """A filter on the list of assets. An empty field matches every asset."""

    words: str = ""
    verdict: str = ""
    kind: str = ""
    owner: str = ""
    certificate: str = ""
    """One of `CERTIFICATE_CHOICES`."""
    protection: str = ""
    """One of `PROTECTION_CHOICES`."""
    site: str = ""
    model: str = ""
    product: str = ""
    cause: str = ""
    assignee: str = ""
    open_before: str = ""
    """A date. The asset has a finding that has been open since before it."""
    expires_before: str = ""
    """A date. The asset has a certificate that expires before it, or has expired, and has not ended otherwise."""

    @classmethod
    def of(cls, query: Mapping[str, object]) -> "AssetFilter":
        """Return the filter that an address, a form or an API query asks for."""
        return cls(*(str(query.get(name) or "") for name in cls._fields))
