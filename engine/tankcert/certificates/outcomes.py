"""What certifying and verifying give back. Kept apart from them, so that naming these types loads no PDF library."""

from dataclasses import dataclass
from pathlib import Path

from tankcert.common.results import Assessment
from tankcert.register.certificates import Certificate
from tankcert.register.endorsements import Endorsement


@dataclass(frozen=True, slots=True)
class Certification:
    assessment: Assessment
    outcome: str
    """`issued`, `unchanged`, `findings` (a report instead), `refused` (as after a revocation) or `failed`."""
    certificate: Certificate | None
    files: tuple[Path, ...]
    remarks: tuple[str, ...]
    files_in_use: tuple[Path, ...] = ()
    """Files that could not be replaced or deleted, as they are open in another program. They may be out of date."""


@dataclass(frozen=True, slots=True)
class Check:
    name: str
    result: str
    """`passed`, `failed` or `not made`."""
    detail: str
    required: bool = True


@dataclass(frozen=True, slots=True)
class Verification:
    number: str | None
    asset: str | None
    checks: tuple[Check, ...]
    genuine: bool | None = None
    """A trusted issuer signed this very file, with this result. None if that could not be confirmed."""
    current: bool | None = None
    """In date, not ended, not suspended and not stale. None if that could not be confirmed, or it is not genuine."""
    earlier_rules: bool = False
    """It was issued under earlier rules or data. That alone takes nothing from it."""
    stale: str | None = None
    """Why it is stale, if it is: `inputs`, or `rules` where today's rules and data would no longer grant it."""
    not_assessed: tuple[str, ...] = ()
    """What the certificate does not cover."""
    suspended: bool = False
    endorsements: tuple[Endorsement, ...] = ()
    """The windows of a certificate that is subject to annual survey, as the register has them."""

    @property
    def valid(self) -> bool:
        """No check failed, and every required one was made."""
        return all(c.result == "passed" or (c.result == "not made" and not c.required) for c in self.checks)
