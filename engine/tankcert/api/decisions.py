"""The public functions on approvers' decisions."""

from collections.abc import Mapping
from datetime import date
from typing import Unpack

from tankcert.api.arguments import (
    Paths,
    asset_entries,
    read_inventory,
    register_path,
)
from tankcert.api.judging import Judging, options_of, rule_paths, takes_judging
from tankcert.assessment.answers import errors_for_terminal
from tankcert.assessment.evaluation import Evaluation, assess_entry
from tankcert.certificates import decisions
from tankcert.certificates.file_checks import CheckedFile, check_file
from tankcert.certificates.record_history import RecordHistory
from tankcert.common.errors import TankcertError
from tankcert.records.entry import quoted
from tankcert.records.named_files import FileLookup
from tankcert.records.reading import StrPath
from tankcert.register.decisions import ACCEPTANCE, ACKNOWLEDGEMENT, Decision
from tankcert.register.opening import open_register


@takes_judging
def decide(
    kind: str,
    paths: Paths,
    *,
    asset: str,
    rule: str,
    by: str,
    reason: str,
    until: date,
    subject: Mapping[str, str] | None = None,
    analysis: str | None = None,
    file: StrPath | None = None,
    register: StrPath | None = None,
    **judging: Unpack[Judging],
) -> list[Decision]:
    """Record an approver's decision on an asset's open findings of one rule.

    Args:
        kind: `acceptance` for a review, or `acknowledgement` for a finding that fails or is unknown.
        paths: A file or folder of records, or several.
        asset: The asset's id.
        rule: The rule's id.
        by: The approver's name.
        reason: Why the approver decides so.
        until: The last day on which the decision applies.
        subject: Decide only the findings whose subject includes these entries. By default all open findings of the rule
            are decided.
        analysis: The title or reference of an outside analysis, which is added to the reason. Some rules need one,
            unless the reason names it.
        file: A picture or a PDF that supports the decision. It counts as an outside analysis.
        register: The register's file. The default is `$TANKCERT_REGISTER`, or else `tankcert-register.sqlite`.
        **judging: The keywords `refill_basis`, `vent_method`, `packs` and `rules`. See `Judging`.

    Returns:
        A decision for each finding.

    Raises:
        TankcertError: If the asset is not found or cannot be evaluated, it has no such finding, or an argument is not
            allowed.
    """
    if kind not in (ACCEPTANCE, ACKNOWLEDGEMENT):
        raise TankcertError(f"{quoted(kind)} is not one of: {ACCEPTANCE}, {ACKNOWLEDGEMENT}")
    options = options_of(judging)
    inventory = read_inventory(paths, rule_paths(judging), where := register_path(register))
    entries = asset_entries(inventory, [asset])
    result = assess_entry(entries[asset], inventory.shared, options)
    if where.exists():
        with open_register(where) as opened:
            result = RecordHistory(opened).with_doubts(result)
    if not isinstance(result, Evaluation):
        raise TankcertError(
            "\n".join([f"{asset} could not be evaluated, so there is nothing to decide", *errors_for_terminal(result)])
        )
    findings = decisions.findings_to_decide(result, kind, rule, subject or {})
    checked = checked_file(file)
    with open_register(where, create=True) as opened, opened.transaction():
        return decisions.decide(opened, result, findings, kind, by, reason, until, analysis, checked)


def checked_file(file: StrPath | None) -> CheckedFile | None:
    """Read and check the picture or PDF that supports a decision, if there is one."""
    content = FileLookup().read(str(file)) if file else None
    if isinstance(content, str):
        raise TankcertError(f"{file}: {content}")
    return None if content is None else check_file(str(file), content)


def list_decisions(*, register: StrPath | None = None) -> list[Decision]:
    """List the decisions in the register, including actions and those that have expired or were withdrawn.

    Args:
        register: The register's file. The default is `$TANKCERT_REGISTER`, or else `tankcert-register.sqlite`.

    Returns:
        The decisions, oldest first.

    Raises:
        TankcertError: If the register cannot be opened.
    """
    with open_register(register_path(register)) as opened:
        return opened.decisions.listed()


def withdraw_decision(number: int, *, register: StrPath | None = None) -> Decision:
    """Withdraw a decision, and revoke any certificate that depends on it.

    Args:
        number: The decision's `id`.
        register: The register's file. The default is `$TANKCERT_REGISTER`, or else `tankcert-register.sqlite`.

    Returns:
        The withdrawn decision.

    Raises:
        TankcertError: If there is no such decision, or it is already withdrawn.
    """
    with open_register(register_path(register)) as opened, opened.transaction():
        return decisions.withdraw(opened, number)
