"""The results of certifying and verifying. They have their own module, so that importing them loads no PDF library."""

from dataclasses import dataclass
from pathlib import Path

from tankcert.common.results import Assessment
from tankcert.register.certificates import Certificate
from tankcert.register.endorsements import Endorsement


@dataclass(frozen=True, slots=True)
class Certification:
    """What `certify` did for one asset.

    Attributes:
        assessment: The asset's assessment.
        outcome: `issued`, `unchanged`, `findings` (a findings report was written instead), `refused` (for example,
            after a revocation) or `failed`.
        certificate: The certificate that was issued or is unchanged, or None if there is none.
        files: The asset's certificate files or findings report.
        remarks: Messages for the user, such as the reason for a refusal.
        files_in_use: Files that could not be replaced or deleted, because they are open in another program. They may be
            out of date.
    """

    assessment: Assessment
    outcome: str
    certificate: Certificate | None
    files: tuple[Path, ...]
    remarks: tuple[str, ...]
    files_in_use: tuple[Path, ...] = ()


@dataclass(frozen=True, slots=True)
class Check:
    """One of the checks that `verify` makes on a certificate.

    Attributes:
        name: What was checked.
        result: `passed`, `failed` or `not made`.
        detail: What was found, or why the check was not made.
        required: Whether the certificate is valid only if this check was made. A failed check always makes it invalid.
    """

    name: str
    result: str
    detail: str
    required: bool = True


@dataclass(frozen=True, slots=True)
class Verification:
    """The result of `verify`. Read `valid` for the overall answer.

    Attributes:
        number: The certificate's number, or None if it could not be read from the file.
        asset: The id of the certified asset, or None if it could not be read from the file.
        checks: Every check, including those that could not be made.
        genuine: Whether a trusted issuer signed this exact file, with this result. None if that could not be confirmed.
        current: Whether the certificate is in date, and is not ended, suspended or stale. None if that could not be
            confirmed, or if it is not genuine.
        earlier_rules: Whether it was issued under earlier rules or data. That alone does not make it invalid.
        stale: Why it is stale: `inputs` if the records have changed, or `rules` if today's rules and data would not
            grant it. None if it was not found to be stale.
        not_assessed: The requirements that the certificate does not cover.
        suspended: Whether the register shows the certificate as suspended.
        endorsements: The survey windows in the register, if the certificate is subject to annual survey.
    """

    number: str | None
    asset: str | None
    checks: tuple[Check, ...]
    genuine: bool | None = None
    current: bool | None = None
    earlier_rules: bool = False
    stale: str | None = None
    not_assessed: tuple[str, ...] = ()
    suspended: bool = False
    endorsements: tuple[Endorsement, ...] = ()

    @property
    def valid(self) -> bool:
        """Whether no check failed, and every required check was made."""
        return all(c.result == "passed" or (c.result == "not made" and not c.required) for c in self.checks)
