"""Assigns actions, and closes each one when a scan finds that its asset has been fixed."""

import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from tankcert.assessment.evaluation import Evaluation, assess_again
from tankcert.assessment.options import Options
from tankcert.certificates.decisions import DecisionsInForce
from tankcert.certificates.record_history import RecordHistory
from tankcert.common import display
from tankcert.common.errors import TankcertError
from tankcert.common.results import Assessment, Verdict
from tankcert.methods.listing import place_of
from tankcert.register.actions import MENDED, MISSING, OTHER_OPTIONS, OUT_OF_SCOPE, Action, name_key
from tankcert.register.opening import Register
from tankcert.register.runs import Run
from tankcert.register.states import State

LONGEST_NAME, LONGEST_NOTE = 80, 500


class ActionRequest(NamedTuple):
    """A request to assign an action: to whom, by when, with which note, and from whom."""

    to: str
    due: date
    note: str = ""
    by: str = ""

    def checked(self) -> "ActionRequest":
        """Return the request with tidy spacing. Raise `TankcertError` if a name or the note is not acceptable."""
        to, note, by = (" ".join(unicodedata.normalize("NFC", text).split()) for text in (self.to, self.note, self.by))
        if not to or len(to) > LONGEST_NAME:
            raise TankcertError(f"an action needs the name of a person, of up to {LONGEST_NAME} characters")
        if len(note) > LONGEST_NOTE:
            raise TankcertError(f"the note is too long; it may have up to {LONGEST_NOTE} characters")
        return ActionRequest(display.printable(to), self.due, display.printable(note), display.printable(by))


@dataclass(frozen=True, slots=True)
class Assigned:
    """The result of `assign`.

    Attributes:
        actions: The actions that were opened or assigned again.
        skipped: For each asset that needs no action, by its id, the reason why.
    """

    actions: list[Action]
    skipped: dict[str, str]


def why_no_action_needed(decisions: DecisionsInForce, result: Evaluation | State | Assessment) -> str:
    """Return why an asset needs no action, or an empty string if it needs one."""
    if isinstance(result, Assessment):
        return ""
    found = result.assessment
    if not found.verdict.exit_status:
        return found.verdict.label
    if found.verdict is Verdict.NEEDS_REVIEW and len(decisions.accepted(result)) == len(found.open_findings):
        return "every review is accepted"
    return ""


def assign(
    register: Register,
    assets: Iterable[Evaluation | State | Assessment],
    order: ActionRequest,
    options: Options,
    today: date,
) -> Assigned:
    """Give an action to each asset that must be fixed, or reassign its open one. Call it inside a transaction.

    `options` are those with which the assets were assessed, unless a scan's state names its own.
    """
    order = order.checked()
    register.clock.require(today)
    to = next((name for name in register.actions.people() if name_key(name) == name_key(order.to)), order.to)
    register.shared.keep(digest := options.stored_digest, options.to_stored())
    decisions, done = DecisionsInForce(register, today), Assigned([], {})
    for result in assets:
        found, fingerprint = (result, "") if isinstance(result, Assessment) else (result.assessment, result.fingerprint)
        if reason := why_no_action_needed(decisions, result):
            done.skipped[found.id] = reason
            continue
        # A scan may never see these figures, and must still notice if one is blanked.
        if isinstance(result, Evaluation):
            register.versions.keep(found, fingerprint, result.asset, today)
        judged_by = (result.provenance.options if isinstance(result, State) and fingerprint else "") or digest
        made = register.actions.assign(found, fingerprint, judged_by, to, order.due, order.note, order.by, today)
        done.actions.append(made)
    return done


def update_actions_after_run(register: Register, run: Run, today: date, last_decision: int) -> None:
    """Close the actions whose assets the run found fixed, and record what it found for the others.

    Call it inside the run's transaction. `last_decision` is the highest decision number from before the scan read the
    records. A later assignment may be based on newer records, so it is left to the next scan.
    """
    actions = register.actions.listed(today)
    if not actions:
        return
    decisions, is_narrower = DecisionsInForce(register, today), register.runs.is_narrower_than_the_last(run)
    for action in actions:
        assignment, state = register.actions.assignment(action.asset), register.states.at(action.asset, run.number)
        if assignment is None or assignment.decision.id > last_decision:
            continue
        if state is None:
            register.actions.record_found(action, MISSING, action.site, today)
            continue
        if is_narrower and (assignment.assessment.doubts or assignment.assessment.errors):
            continue  # A contradiction or a repeated id also disappears when the other record is merely left out.
        verdict, is_fixed = state.assessment.verdict, bool(why_no_action_needed(decisions, state))
        is_trial = is_fixed and not _passes_with(assignment.options, register, decisions, state)
        site = place_of(state.assessment.identity) or action.site
        register.actions.record_found(action, OTHER_OPTIONS if is_trial else verdict.label, site, today)
        if is_fixed and not is_trial:
            register.actions.close(action, OUT_OF_SCOPE if verdict is Verdict.OUT_OF_SCOPE else MENDED, today)


def _passes_with(options_digest: str, register: Register, decisions: DecisionsInForce, state: State) -> bool:
    """Return whether an asset that passes in a scan also passes with the options that its action was assigned with."""
    provenance = state.provenance
    if options_digest == provenance.options:
        return True
    try:
        options = Options.as_stored(register.shared.content(options_digest))
        result = assess_again(
            register.shared.records_of(provenance), state.assessment.source, options, provenance.doubts
        )
    except TankcertError:
        return False
    return bool(why_no_action_needed(decisions, RecordHistory(register).with_doubts(result)))
