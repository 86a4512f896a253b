"""Records the same decision on many assets, for the command line."""

from collections.abc import Mapping, Sequence
from datetime import date
from typing import NamedTuple, Unpack

from tankcert.api.arguments import Paths, inventory_at, register_path
from tankcert.api.certification import checked_file
from tankcert.api.judging import Judging, options_of, rule_paths
from tankcert.assessment.evaluation import Evaluation, assess_entry
from tankcert.certificates import decisions
from tankcert.certificates.record_history import RecordHistory
from tankcert.common.errors import TankcertError, suggestion
from tankcert.common.results import Finding
from tankcert.common.terms import Terms
from tankcert.records.entry import quoted
from tankcert.records.reading import StrPath
from tankcert.records.schemas import ASSET_KINDS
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
    decisions.require_sound_terms(by, reason, until)
    options, checked = options_of(judging), checked_file(file)
    inventory = inventory_at(paths, rule_paths(judging), where := register_path(register))
    entries = {entry.id: entry for entry in inventory.entries if entry.kind in ASSET_KINDS}
    for asset in assets or ():
        if asset not in entries:
            raise TankcertError(f"there is no asset {quoted(asset)} in these paths{suggestion(asset, entries)}")
    outcomes, results = {}, {}
    with open_register(where, create=True) as opened:
        memory, in_force = RecordHistory(opened), decisions.DecisionsInForce(opened, date.today())
        for asset in dict.fromkeys(entries if assets is None else assets):
            result = memory.with_doubts(assess_entry(entries[asset], inventory.shared, options))
            if not isinstance(result, Evaluation):
                outcomes[asset] = BulkDecisionResult(
                    asset, left_out=" ".join(["It could not be evaluated.", *result.errors[:1]])
                )
                continue
            try:
                findings = decisions.matching(result, kind, rule, subject)
            except TankcertError as error:
                if assets is not None:
                    outcomes[asset] = BulkDecisionResult(asset, left_out=str(error))
                continue
            if assets is None:
                holding = {each.decision.finding for each in in_force.rulings(result) if not each.lapse}
                findings = [each for each in findings if each.key not in holding]
            if findings:
                outcomes[asset], results[asset] = (
                    BulkDecisionResult(asset, findings, terms=result.computed.terms),
                    result,
                )
        if not dry_run:
            with opened.transaction():
                for asset, result in results.items():
                    terms = (kind, by, reason, until, analysis, checked)
                    made = decisions.decide(opened, result, outcomes[asset].findings, *terms)
                    outcomes[asset] = outcomes[asset]._replace(decisions=made)
    return list(outcomes.values())
