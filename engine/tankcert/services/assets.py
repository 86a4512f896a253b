"""Recalculates one asset as it was last scanned, so that its working can be shown.

Nothing here depends on today's files. If the run's result cannot be reproduced, only what the run stored is shown.
"""

import math
from dataclasses import dataclass, replace
from datetime import date

from tankcert.assessment.changed_figures import ChangedFigure
from tankcert.assessment.evaluation import Evaluation, assess_again, assessment_of, evaluate, inputs_fingerprint
from tankcert.assessment.options import Options
from tankcert.certificates.decisions import DecisionsInForce, DecisionStatus
from tankcert.certificates.record_history import RecordHistory
from tankcert.common import display
from tankcert.common.errors import TankcertError
from tankcert.common.results import Assessment, Finding, Status, finding_key
from tankcert.records.entry import quoted
from tankcert.register.certificates import Certificate
from tankcert.register.opening import Register
from tankcert.register.runs import Run
from tankcert.register.states import State
from tankcert.scans import changes
from tankcert.scans.results import HistoryEntry
from tankcert.services.settings import Settings

_SAME_FIGURE = 1e-6
"""The relative difference that is allowed, since a scan's workers may run on another kind of machine."""


class NoSuchAsset(TankcertError):
    """The asset or record does not exist, or is beyond the account's limit."""


class NeedsScan(TankcertError):
    """What was asked for cannot be calculated from the rules and records of the last run."""


@dataclass(frozen=True, slots=True)
class ScannedAsset:
    """An asset as the last run found it, with its decisions and certificates as they are today."""

    name: str
    run: Run
    result: Evaluation | Assessment
    """The result, with the acceptances that are in force applied to it."""
    inputs: str
    """The fingerprint of the inputs shown, which an approval sends back.

    It is empty if the asset cannot be approved.
    """
    decision_statuses: list[DecisionStatus]
    certificates: list[Certificate]
    """The asset's certificates, oldest first."""
    accepted: frozenset[str] = frozenset()
    """The keys of the findings whose acceptance is in force."""
    is_stored_only: bool = False
    """The run's result could not be reproduced, so `result` is the stored assessment, without its working."""

    @property
    def assessment(self) -> Assessment:
        return assessment_of(self.result)

    @property
    def why_scan_is_needed(self) -> str:
        """The notice for an asset of which only the stored result can be shown, or else an empty text."""
        if not self.is_stored_only:
            return ""
        return (
            f"A new scan is needed. Run {self.run.number} found {self.name} {self.assessment.verdict.label}, but that "
            "result cannot be calculated again, because tankcert or the rules have changed since. Until the next "
            "scan, only the stored result can be shown. If this notice stays after a scan, start the server again."
        )

    def require_working(self) -> None:
        """Raise `NeedsScan` if only the stored result can be shown."""
        if self.is_stored_only:
            raise NeedsScan(self.why_scan_is_needed)


def _last_run_and_state(register: Register, name: str) -> tuple[Run, State]:
    run = register.runs.last()
    state = register.states.at(name, run.number) if run else None
    if run is None or state is None:
        raise NoSuchAsset(f"the last scan found no asset {quoted(name)}")
    return run, state


def state_of(register: Register, name: str) -> State:
    """Return an asset's state in the last run, or raise `NoSuchAsset`."""
    return _last_run_and_state(register, name)[1]


def inputs_of(register: Register, state: State) -> str:
    """Return the fingerprint of a state's records and doubts, or an empty text if it was not evaluated."""
    if not state.fingerprint:
        return ""
    provenance = state.provenance
    return inputs_fingerprint(register.shared.records_of(provenance), provenance.doubts)


def scanned_asset(settings: Settings, name: str) -> ScannedAsset:
    """Return an asset as the last run found it, recalculated from the records and the rules of that run."""
    with settings.open_register() as register:
        run, state = _last_run_and_state(register, name)
        certificates = register.certificates.listed(date.today(), name)
        if not state.fingerprint:
            return ScannedAsset(name, run, state.assessment, "", [], certificates)
        stored = _stored_assessment(register, run, state)
        result = _reassess(settings, register, state)
        decisions = DecisionsInForce(register, date.today())
        if result is None or result.fingerprint != state.fingerprint or not _results_agree(result.assessment, stored):
            return ScannedAsset(name, run, stored, "", decisions.statuses_for(state), certificates, is_stored_only=True)
        if accepted := decisions.accepted(result):
            result = evaluate(result.asset, result.options, accepted)
        result = _with_places(result, state.assessment)
        inputs = result.fingerprints["inputs"]
        return ScannedAsset(
            name, run, result, inputs, decisions.statuses_for(result), certificates, frozenset(accepted)
        )


def _stored_assessment(register: Register, run: Run, state: State) -> Assessment:
    """Return the whole result that the run stored, with the texts for people, which only its summary has."""
    whole, summary = Assessment.from_dict(register.states.result_at(state.name, run.number)), state.assessment
    worded = {finding.key: finding for finding in summary.findings}
    return replace(whole, findings=tuple(worded.get(f.key, f) for f in whole.findings), answers=summary.answers)


def _reassess(settings: Settings, register: Register, state: State) -> Evaluation | None:
    """Assess a state's own records with its own options. Return None if this release cannot use them.

    An earlier release kept no options, so the server's are tried. The caller compares the result with the run's.
    """
    provenance = state.provenance
    try:
        stored = register.shared.content(provenance.options) if provenance.options else None
        options = Options.as_stored(stored) if stored else settings.options
        records, source = register.shared.records_of(provenance), state.assessment.source
        result = assess_again(records, source, options, provenance.doubts, provenance.evidence)
    except TankcertError:
        return None
    return result if isinstance(result, Evaluation) else None


def _results_agree(again: Assessment, stored: Assessment) -> bool:
    """Return whether two results have the same verdict, findings and figures.

    Another release may calculate differently.
    """
    statuses, figures = _statuses_and_figures(again)
    stored_statuses, stored_figures = _statuses_and_figures(stored)
    if again.verdict is not stored.verdict or statuses != stored_statuses or figures.keys() != stored_figures.keys():
        return False
    return all(
        math.isclose(value, stored_figures[name], rel_tol=_SAME_FIGURE, abs_tol=display.NOISE)
        for name, value in figures.items()
    )


def _statuses_and_figures(assessment: Assessment) -> tuple[dict[str, Status], dict[tuple[str, str], float]]:
    figures: dict[tuple[str, str], float] = {}
    for finding in assessment.findings:
        if finding.actual is not None and finding.limit is not None:
            figures |= {(finding.key, "actual"): finding.actual, (finding.key, "limit"): finding.limit}
    for case in assessment.cases:
        figures |= {(finding_key("case", case.subject), name): value for name, value in case.quantities.items()}
    return {finding.key: finding.status for finding in assessment.findings}, figures


def changed_figures_of(settings: Settings, asset: ScannedAsset) -> list[ChangedFigure]:
    """Return the changed figures on which the asset's better result depends, for the approver to see."""
    if not isinstance(asset.result, Evaluation):
        return []
    with settings.open_register() as register:
        return RecordHistory(register).changed_figures(asset.result)


def has_other_rules(settings: Settings, asset: ScannedAsset) -> bool:
    """Return whether the server's next scan would use other rules or options than the run that is shown."""
    if not isinstance(asset.result, Evaluation):
        return False
    try:
        return settings.options.meaning != asset.result.options.meaning
    except TankcertError:  # the packs could be read at the time of the run
        return True


def _with_places(result: Evaluation, as_scanned: Assessment) -> Evaluation:
    """Copy the file locations of doubts and missing data from the scan's result, since only the scan read the files."""
    scanned_asset = {each.key: each for each in as_scanned.open_findings}

    def placed(finding: Finding) -> Finding:
        then = scanned_asset.get(finding.key)
        if then and then.doubt:
            return replace(finding, reason=then.reason)
        return replace(finding, missing=tuple(then.missing), places=then.places) if then and then.places else finding

    found = result.assessment
    advice = next((each for each in as_scanned.answers if each.places), None)
    answers = tuple(
        replace(advice, columns=each.columns) if advice and each.missing else each for each in found.answers
    )
    return replace(result, assessment=replace(found, findings=tuple(map(placed, found.findings)), answers=answers))


def history(settings: Settings, name: str) -> list[HistoryEntry]:
    """Return the asset's verdicts and changes from run to run, the latest first."""
    with settings.open_register() as register:
        return changes.history(register, name)[::-1]
