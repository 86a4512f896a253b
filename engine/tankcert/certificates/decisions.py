"""Approvers' decisions: a review accepted, or a failure acknowledged. Neither changes a finding's status."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from datetime import date, timedelta
from pathlib import Path
from typing import NamedTuple

from tankcert.assessment.evaluation import Evaluation, assess_again, evaluate
from tankcert.assessment.options import Options
from tankcert.certificates import first_release
from tankcert.certificates.evidence import evidence_of, store_evidence_copies
from tankcert.certificates.file_checks import CheckedFile
from tankcert.certificates.inputs import StoredInputs, input_changes, state_with_fingerprint
from tankcert.certificates.outside_analysis import reason_with_analysis
from tankcert.certificates.record_history import RecordHistory
from tankcert.certificates.staleness import embedded_with_fingerprint
from tankcert.common import display
from tankcert.common.errors import TankcertError
from tankcert.common.results import Assessment, Finding, Status
from tankcert.records.citations import EvidenceCitation
from tankcert.records.entry import quoted
from tankcert.register.actions import MISSING, OTHER_OPTIONS
from tankcert.register.decisions import (
    ACCEPTANCE,
    ACKNOWLEDGEMENT,
    Decision,
    DecisionBasis,
    has_other_meaning,
    worsening,
)
from tankcert.register.opening import Register, open_register
from tankcert.register.states import State

_STATUSES_FOR = {ACCEPTANCE: (Status.REVIEW,), ACKNOWLEDGEMENT: (Status.FAIL, Status.UNKNOWN)}
_OUTCOMES = {Status.FAIL: "fails", Status.UNKNOWN: "lacks data", Status.REVIEW: "needs review"}
WAIT_TO_WITHDRAW = timedelta(30)
"""How long an action's asset must be missing, or pass only with other options, before the action can be withdrawn."""


class DecisionStatus(NamedTuple):
    """A decision, and whether it still applies."""

    decision: Decision
    lapse: str
    """Why it no longer applies. Empty if it still does."""


class DecisionsInForce:
    """The latest decision on each finding, unless it has been withdrawn. The register must stay open."""

    def __init__(self, register: Register, today: date, asset: str | None = None) -> None:
        """Read the decisions of all assets, or only those of `asset`."""
        self._register, self.today = register, today
        latest = {(each.asset, each.finding): each for each in register.decisions.on_findings(asset)}
        self.by_asset: dict[str, dict[str, Decision]] = {}
        for each in latest.values():
            if each.withdrawn is None:
                self.by_asset.setdefault(each.asset, {})[each.finding] = each

    def statuses_for(self, now: Evaluation | State) -> list[DecisionStatus]:
        """Return the status of the decision on each open finding that has one.

        An action acknowledges the failures and unknowns that it was assigned for. It counts for a finding only if no
        other decision still applies to that finding.
        """
        found = {each.decision.finding: each for each in self._on_findings(now)}
        for status in self.of_action(now):
            own = found.get(status.decision.finding)
            if status.decision.status in _STATUSES_FOR[ACKNOWLEDGEMENT] and (own is None or own.lapse):
                found[status.decision.finding] = status
        return list(found.values())

    def of_action(self, now: Evaluation | State) -> list[DecisionStatus]:
        """Return the asset's open action as an acknowledgement of each open finding that it was assigned for."""
        findings = now.assessment.open_findings
        assignment = self._register.actions.assignment(now.assessment.id) if findings and now.fingerprint else None
        if assignment is None:
            return []
        assigned = {finding.key: finding for finding in assignment.assessment.open_findings}
        return [
            DecisionStatus(
                replace(assignment.decision, finding=finding.key, status=finding.status.value, margin=then.margin),
                self._lapse_of_action(assignment.decision, then, finding),
            )
            for finding in findings
            if (then := assigned.get(finding.key))
        ]

    def _lapse_of_action(self, action: Decision, then: Finding, now: Finding) -> str:
        """Return why an action no longer acknowledges a finding, or an empty string if it still does."""
        if action.expires < self.today:
            return f"it was due on {action.expires}"
        if now.status is then.status:
            return worsening(then, now)
        return "" if now.status is Status.REVIEW and not now.doubt else "the finding's status has changed"

    def _on_findings(self, now: Evaluation | State) -> list[DecisionStatus]:
        own = self.by_asset.get(now.assessment.id)
        if not own:
            return []
        decided = [finding for finding in now.assessment.open_findings if finding.key in own]
        return [DecisionStatus(own[finding.key], self._lapse(own[finding.key], finding, now)) for finding in decided]

    def accepted(self, result: Evaluation | State) -> dict[str, Decision]:
        """Return the acceptances that still apply to the asset, by finding key."""
        in_force = [decision for decision, lapse in self._on_findings(result) if not lapse]
        return {decision.finding: decision for decision in in_force if decision.kind == ACCEPTANCE}

    def accepted_until(self, state: State) -> dict[str, date]:
        """Return the last day of each acceptance that still applies, by finding key."""
        return {key: decision.expires for key, decision in self.accepted(state).items()}

    def _lapse(self, decision: Decision, finding: Finding, now: Evaluation | State) -> str:
        """Return why a decision no longer applies to a finding, or an empty string if it still does."""
        if not now.fingerprint or decision.expires < self.today:
            return decision.lapse(finding, now.fingerprint, self.today)
        then = self._register.decisions.decided(decision) or self._recover_basis(decision)
        if then is None:
            is_same = decision.fingerprint == now.fingerprint or self._matches_first_release(decision, now)
        else:
            changes = input_changes(StoredInputs(then.records, then.doubts), self._inputs(now))
            if changes and decision.kind == ACCEPTANCE:
                return f"its inputs changed ({'; '.join(changes[:3])})"
            if decision.kind == ACCEPTANCE and has_other_meaning(then.finding, finding):
                return "the finding is about something else"
            is_same = not changes
        return decision.lapse(finding, decision.fingerprint if is_same else "", self.today)

    def _inputs(self, now: Evaluation | State) -> StoredInputs:
        return (
            StoredInputs.of_asset(now.asset)
            if isinstance(now, Evaluation)
            else StoredInputs.of_state(self._register, now)
        )

    def _recover_basis(self, decision: Decision) -> DecisionBasis | None:
        """Return the inputs and finding behind a decision of the first release, which stored only a fingerprint.

        They are taken from a scan or a certificate with the same fingerprint. Return None if there is neither.
        """
        if state := state_with_fingerprint(self._register, decision.asset, decision.fingerprint):
            inputs, findings = StoredInputs.of_state(self._register, state), state.assessment.findings
        elif content := embedded_with_fingerprint(self._register, decision.asset, decision.fingerprint, self.today):
            inputs, findings = content.inputs, content.result.findings
        else:
            return None
        finding = next((each for each in findings if each.key == decision.finding), None)
        return DecisionBasis(inputs.records, list(inputs.doubts), finding) if finding else None

    def _matches_first_release(self, decision: Decision, now: Evaluation | State) -> bool:
        """Return whether the first release could have given today's records the decision's fingerprint."""
        if isinstance(now, Evaluation):
            packs = {pack.id: pack.fingerprint for pack in now.rules.packs}
            result: Evaluation | Assessment = now
        else:
            packs = dict(now.provenance.packs)
            result = assess_again(self._inputs(now).records, now.assessment.source, Options(), ())
        return isinstance(result, Evaluation) and decision.fingerprint in first_release.fingerprints(result, packs)


def with_acceptances(results: Iterable[Evaluation | Assessment], register: Path) -> Iterator[Evaluation | Assessment]:
    """Assess each result again with the register's doubts, and with its acceptances, on which some rules depend."""
    with open_register(register) as opened:
        decisions = DecisionsInForce(opened, date.today())
        for result in map(RecordHistory(opened).with_doubts, results):
            if isinstance(result, Evaluation) and (accepted := decisions.accepted(result)):
                yield evaluate(result.asset, result.options, accepted)
            else:
                yield result


def findings_to_decide(result: Evaluation, kind: str, rule: str, subject: Mapping[str, str]) -> list[Finding]:
    """Return the open findings of a rule and subject that this kind of decision can be made on.

    Raise `TankcertError` if there are none.
    """
    assessment = result.assessment
    found = [f for f in assessment.open_findings if f.rule == rule and subject.items() <= f.subject.items()]
    if chosen := [finding for finding in found if finding.status in _STATUSES_FOR[kind]]:
        return chosen
    if found:
        other = "acknowledged" if kind == ACCEPTANCE else "accepted"
        about = f'the check "{found[0].title}" ({rule}) {_OUTCOMES[found[0].status]} for {assessment.id}'
        raise TankcertError(f"{about}, and such a finding can only be {other}")
    still_open = ", ".join(dict.fromkeys(f"{f.rule} ({f.status})" for f in assessment.open_findings)) or "none"
    about = f" for {display.subject_text(subject)}" if subject else ""
    raise TankcertError(f"{assessment.id} has no open finding of the rule {quoted(rule)}{about}; it has: {still_open}")


def require_valid_terms(by: str, reason: str, until: date) -> None:
    """Raise `TankcertError` unless a decision has an approver, a reason and an expiry date that has not passed."""
    if not by.strip() or not reason.strip():
        raise TankcertError("a decision needs the approver's name and a reason")
    if until < date.today():
        raise TankcertError(f"the decision would have expired already, on {until}")


def decide(
    register: Register,
    result: Evaluation,
    findings: Iterable[Finding],
    kind: str,
    by: str,
    reason: str,
    until: date,
    analysis: str | None = None,
    file: CheckedFile | None = None,
) -> list[Decision]:
    """Record a decision on each finding, and store copies of its evidence. Call it inside a transaction."""
    today = date.today()
    register.clock.require(today)
    require_valid_terms(by, reason, until)
    recorded, evidence = [], evidence_of(register, result.asset)
    store_evidence_copies(register, evidence)
    if file:
        register.evidence.keep(*file)
    for finding in findings:
        needs_analysis = kind == ACCEPTANCE and finding.rule in result.rules.needing_analysis
        named = (analysis or "").strip() or (file.file.name if file and needs_analysis else "")
        stated = reason_with_analysis(reason, named, finding if needs_analysis else None)
        new = Decision(
            id=0,
            kind=kind,
            asset=result.assessment.id,
            finding=finding.key,
            status=finding.status.value,
            margin=finding.margin,
            fingerprint=result.fingerprint,
            approver=display.printable(by.strip()),
            reason=display.printable(stated.strip()),
            decided=today,
            expires=until,
            withdrawn=None,
        )
        recorded.append(
            register.decisions.add(new, DecisionBasis(result.asset.records, list(result.asset.doubts), finding))
        )
        own = [EvidenceCitation(*file.file, f'The {kind} of "{finding.title}"')] if file else []
        register.evidence.note_uses(new.asset, [*evidence, *own], decision=recorded[-1].id)
    _update_index(register, result.assessment.id, today)
    return recorded


def withdraw(register: Register, number: int) -> Decision:
    """Withdraw a decision, and revoke any certificate that depends on it. Call it inside a transaction."""
    today = date.today()
    found = next((each for each in register.decisions.listed() if each.id == number), None)
    if found is None or found.withdrawn:
        raise TankcertError(f"the register has no decision {number} that could be withdrawn")
    if found.assignee:
        _require_action_may_end(register, found, today)
    if _is_needed_by_current_certificate(register, found):
        finding = register.decisions.finding_of(found)
        reason = f'the acceptance of "{finding.title if finding else found.finding}" was withdrawn'
        register.certificates.end_current(found.asset, "revoked", reason, today)
    withdrawn = register.decisions.withdraw(found, today)
    _update_index(register, found.asset, today)
    return withdrawn


def _is_needed_by_current_certificate(register: Register, decision: Decision) -> bool:
    """Return whether the asset's current certificate depends on this decision.

    It also does if it prints an earlier acceptance of the same finding and inputs, and this is the one now in force.
    """
    printed = register.certificates.acceptances_of_current(decision.asset)
    if decision.id in printed:
        return True
    on_finding = [each for each in register.decisions.on_findings(decision.asset) if each.finding == decision.finding]
    if decision.kind != ACCEPTANCE or on_finding[-1].id != decision.id:
        return False
    return any(each.id in printed and _have_same_inputs(register, each, decision) for each in on_finding)


def _have_same_inputs(register: Register, earlier: Decision, later: Decision) -> bool:
    then, now = register.decisions.decided(earlier), register.decisions.decided(later)
    if then is None or now is None:
        return earlier.fingerprint == later.fingerprint
    return not input_changes(StoredInputs(then.records, then.doubts), StoredInputs(now.records, now.doubts))


def _update_index(register: Register, asset: str, today: date) -> None:
    """Update the fleet index with the acceptances that apply to an asset as it was last scanned."""
    run = register.runs.last()
    if run and (state := register.states.at(asset, run.number)):
        register.fleet.set_acceptances({asset: DecisionsInForce(register, today, asset).accepted_until(state)})


def _require_action_may_end(register: Register, decision: Decision, today: date) -> None:
    """Refuse to withdraw an action, unless the scans have long been unable to close it."""
    assignment = register.actions.assignment(decision.asset)
    if assignment is None or assignment.decision.id != decision.id:
        raise TankcertError(f"decision {decision.id} is an action that was closed or reassigned on {decision.closed}")
    (action,) = register.actions.listed(today, decision.asset)
    refusal = f"decision {decision.id} is the action of {action.to} for {action.asset}"
    if action.found not in (MISSING, OTHER_OPTIONS):
        raise TankcertError(
            f"{refusal}, which is {display.verdict_after_is(action.found)}. It closes only when a scan finds that "
            "the asset is fixed. To change the person or the date, assign the asset again"
        )
    last, earliest = register.runs.last(), assignment.found_since + WAIT_TO_WITHDRAW
    if last is None or date.fromisoformat(last.finished[:10]) < earliest:
        raise TankcertError(
            f"{refusal}, which no scan has found fixed (last found: {action.found}). If the scans still find the same "
            f"on {earliest}, the action can then be withdrawn"
        )
