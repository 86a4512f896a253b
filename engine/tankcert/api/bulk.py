"""Records the same decision on many assets, for the command line."""

from collections.abc import Mapping, Sequence
from datetime import date
from typing import NamedTuple, Unpack

from tankcert.api.arguments import Paths, asset_entries, read_inventory, register_path
from tankcert.api.decisions import checked_file
from tankcert.api.judging import Judging, options_of, rule_paths
from tankcert.assessment.answers import errors_in_words
from tankcert.assessment.evaluation import Evaluation, assess_entry
from tankcert.certificates import decisions
from tankcert.certificates.record_history import RecordHistory
from tankcert.common.errors import TankcertError
from tankcert.common.results import Finding
from tankcert.common.terms import Terms
from tankcert.records.reading import StrPath
from tankcert.register.decisions import Decision
from tankcert.register.opening import open_register


class BulkDecisionResult(NamedTuple):
    """What `decide_each` did for one asset."""

    asset: str
    findings: Sequence[Finding] = ()
    decisions: Sequence[Decision] = ()
    """One for each finding, unless it was a dry run."""
    left_out: str = ""
    """Why nothing could be decided."""
    terms: Terms | None = None
    """The asset's own words for the findings' subjects."""


def decide_each(
    kind: str,
    paths: Paths,
    *,
    assets: Sequence[str] | None,
    rule: str,
    by: str,
    reason: str,
    until: date,
    subject: Mapping[str, str],
    analysis: str | None = None,
    file: StrPath | None = None,
    register: StrPath | None = None,
    dry_run: bool = False,
    **judging: Unpack[Judging],
) -> list[BulkDecisionResult]:
    """Do what `decide` does for each of these assets, reading the files once.

    If `assets` is None, every asset is decided that has such a finding without a decision in force. An asset that was
    named and has nothing to decide is left out, and the others are still decided.
    """
    decisions.require_valid_terms(by, reason, until)
    options, checked = options_of(judging), checked_file(file)
    inventory = read_inventory(paths, rule_paths(judging), where := register_path(register))
    entries = asset_entries(inventory, assets or ())
    outcomes, evaluations = {}, {}
    with open_register(where, create=True) as opened:
        history, in_force = RecordHistory(opened), decisions.DecisionsInForce(opened, date.today())
        for asset in dict.fromkeys(entries if assets is None else assets):
            result = history.with_doubts(assess_entry(entries[asset], inventory.shared, options))
            if not isinstance(result, Evaluation):
                why = " ".join(["It could not be evaluated.", *errors_in_words(result)[:1]])
                outcomes[asset] = BulkDecisionResult(asset, left_out=why)
                continue
            outcome = _findings_to_decide(asset, result, kind, rule, subject)
            if assets is None:
                outcome = _without_decided(outcome, result, in_force)
            if outcome.findings:
                evaluations[asset] = result
            if outcome.findings or outcome.left_out:
                outcomes[asset] = outcome
        if not dry_run:
            with opened.transaction():
                for asset, result in evaluations.items():
                    findings = outcomes[asset].findings
                    made = decisions.decide(opened, result, findings, kind, by, reason, until, analysis, checked)
                    outcomes[asset] = outcomes[asset]._replace(decisions=made)
    return list(outcomes.values())


def _findings_to_decide(
    asset: str, result: Evaluation, kind: str, rule: str, subject: Mapping[str, str]
) -> BulkDecisionResult:
    """Return the asset's findings that match the request, or the reason why there are none."""
    try:
        return BulkDecisionResult(
            asset, decisions.findings_to_decide(result, kind, rule, subject), terms=result.computed.terms
        )
    except TankcertError as error:
        return BulkDecisionResult(asset, left_out=str(error))


def _without_decided(
    outcome: BulkDecisionResult, result: Evaluation, in_force: decisions.DecisionsInForce
) -> BulkDecisionResult:
    """Drop the findings that have a decision in force. An asset that nobody named needs no reason to be left out."""
    if not outcome.findings:
        return outcome._replace(left_out="")
    decided = {status.decision.finding for status in in_force.statuses_for(result) if not status.lapse}
    return outcome._replace(findings=[finding for finding in outcome.findings if finding.key not in decided])
