"""Everything that was decided about an asset or done to its certificates, in the browser or with a command.

The register says what happened and on which day. The accounts database adds rejections, and the name and
the time of each act that went through it.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date, datetime
from itertools import zip_longest

from tankcert.certificates.endorsing import act_texts
from tankcert.common import display
from tankcert.common.results import Finding
from tankcert.records.field_titles import subject_title
from tankcert.register.accounts_database import AccountsDatabase
from tankcert.register.accounts_database.reviews import ApproverAct
from tankcert.register.accounts_database.tasks import Task
from tankcert.register.actions import outcome_in_words
from tankcert.register.decisions import ACCEPTANCE, Decision
from tankcert.register.endorsements import SURVEY_ACTIONS
from tankcert.register.opening import Register
from tankcert.rulebase.rulebook import rule_book
from tankcert.scans.changes import terms_of_state
from tankcert.services.assets import inputs_of

ACCEPTED, ACKNOWLEDGED, REJECTED, WITHDRAWN = "accepted", "acknowledged", "rejected", "withdrawn"
REQUESTED, ISSUED, SUPERSEDED, REVOKED = "requested", "issued", "superseded", "revoked"
ASSIGNED, CLOSED = "assigned", "closed"
SUBMITTED, RETURNED, LAPSED = "submitted", "returned", "lapsed"
ATTACHED, DETACHED = "attached", "detached"
ACTIONS = (
    ATTACHED,
    DETACHED,
    SUBMITTED,
    RETURNED,
    LAPSED,
    ACCEPTED,
    ACKNOWLEDGED,
    REJECTED,
    WITHDRAWN,
    REQUESTED,
    ISSUED,
    SUPERSEDED,
    REVOKED,
    ASSIGNED,
    CLOSED,
    *SURVEY_ACTIONS,
)


@dataclass(frozen=True, slots=True)
class Event:
    """One entry in an asset's history."""

    action: str
    number: str
    """The number of the decision, certificate or task. For a rejection, it is that of its entry in the log."""
    day: date
    what: str
    """A sentence that says what was done."""
    reason: str = ""
    by: str = ""
    """Who did it, if a name was recorded. The commands record one only for a decision, or with `certify --by`."""
    at: str = ""
    """The time in UTC, if it was done through the web application."""

    @property
    def when(self) -> str:
        return time_text(self.at) if self.at else str(self.day)

    @property
    def text(self) -> str:
        reason = f" Reason: {self.reason}" if self.reason else ""
        return f"{self.when}, {f'by {self.by}' if self.by else 'with a command'}: {self.what}{reason}"


def time_text(at: str) -> str:
    return f"{datetime.fromisoformat(at):%Y-%m-%d %H:%M} UTC"


class HistoryReader:
    """A reader of the histories of any number of assets. Both databases must stay open while it is used."""

    def __init__(self, register: Register, accounts_db: AccountsDatabase) -> None:
        self._register, self._accounts_db = register, accounts_db
        self._issuing = [task for task in accounts_db.tasks.unfinished() if task.kind == "issue"]

    def issuing(self, asset: str) -> Task | None:
        """Return the first unfinished task that is to issue a certificate for the asset."""
        return next((task for task in self._issuing if asset in task.request["reviewed"]), None)

    def of(self, asset: str) -> list[Event]:
        """Return the asset's events, oldest first."""
        acts = self._accounts_db.reviews.acts(asset)
        places = {(act.action, act.number): place for place, act in enumerate(acts)}
        events = [self._event_of_act(act) for act in acts if act.action in (REJECTED, REQUESTED, SUBMITTED, RETURNED)]
        placed = [*self._of_attachments(asset), *self._of_decisions(asset), *self._of_certificates(asset)]
        for _, event in sorted(placed, key=lambda each: each[0]):
            place = places.get((event.action, event.number))
            act = acts[place] if place is not None else None
            events.append(replace(event, by=act.account, at=act.at) if act and act.account else event)

        def order(event: Event) -> tuple[date, float]:
            """Return an event's sort key: its day, and then its stored position.

            Each act in the browser stores the order of the events before it, so an event without a position came later.
            """
            return event.day, places.get((event.action, event.number), math.inf)

        steps = sorted((each for each in events if each.action in (SUBMITTED, RETURNED, ISSUED)), key=order)
        for step in steps:
            # Only the last step can still lapse. The lapse of an earlier one was noted by the act that followed it.
            if step.action == SUBMITTED and (step is steps[-1] or (LAPSED, step.number) in places):
                events += self._lapse_of(step)
        return sorted(events, key=order)

    def _lapse_of(self, submission: Event) -> list[Event]:
        """Return the submission's withdrawal, if a later scan found other inputs than those that were submitted."""
        register, submitted = self._register, self._accounts_db.submissions.numbered(int(submission.number))
        last = register.runs.last()
        later = {run for run in register.states.runs_with_changes(submitted.asset) if run > submitted.run}
        for run in sorted({*later, last.number}) if last else ():
            state = register.states.at(submitted.asset, run)
            if state is None or inputs_of(register, state) != submitted.inputs:
                day = datetime.fromisoformat(register.runs.numbered(run).finished).astimezone().date()
                what = "The submission was withdrawn, since the record changed."
                return [Event(LAPSED, submission.number, max(day, submission.day), what, by=f"scan {run}")]
        return []

    def _event_of_act(self, act: ApproverAct) -> Event:
        if act.action == REJECTED:
            what = f'The finding "{self._title(act.asset, act.rule)}" was rejected.'
        elif act.action == SUBMITTED:
            what = "The asset was submitted for approval."
        elif act.action == RETURNED:
            what = "The asset was sent back with comments."
        else:
            what = f"A certificate was asked for (task {act.number})."
        day = datetime.fromisoformat(act.at).astimezone().date()  # the register's days are local too
        return Event(act.action, act.number, day, what, act.reason, act.account, act.at)

    def _title(self, asset: str, rule: str) -> str:
        run = self._register.runs.last()
        for state in self._register.states.back_from(asset, run.number) if run else ():
            for finding in state.assessment.findings:
                if finding.rule == rule:
                    return finding.title
        return rule_book().titles.get(rule, rule)

    def _subject(self, asset: str, finding: Finding) -> str:
        run = self._register.runs.last()
        states = self._register.states.back_from(asset, run.number) if run else ()
        state = next((each for each in states if each.fingerprint), None)
        if state is None:
            return display.subject_text(finding.subject)
        return subject_title(state.assessment.kind, finding.subject, terms_of_state(state))

    def _of_attachments(self, asset: str) -> Iterator[tuple[tuple[int, float], Event]]:
        for each in self._register.evidence.attachments(asset):
            file, number = f'The file "{each.citation.name}"', str(each.id)
            what = f"{file} was attached to {each.citation.subject}."
            yield (0, 0), Event(ATTACHED, number, each.day, what, by=each.account)
            if each.removed:
                yield (0, 0), Event(DETACHED, number, each.removed, f"{file} was removed from {each.citation.subject}.")

    def _of_decisions(self, asset: str) -> Iterator[tuple[tuple[int, float], Event]]:
        """Yield the events of decisions, each with a sort key for its likely position within its day.

        Events are sorted by decision, and then by the certificates that depend on the decision.
        """
        decisions = self._register.decisions.listed(asset)
        yield from self._of_actions(asset, [each for each in decisions if each.assignee])
        for each in (each for each in decisions if not each.assignee):
            finding = self._register.decisions.finding_of(each)
            about = f'"{finding.title if finding else self._title(asset, each.finding.split()[0])}"'
            if finding and finding.subject and not finding.doubt:
                about += f" ({self._subject(asset, finding)})"
            action, number = ACCEPTED if each.kind == ACCEPTANCE else ACKNOWLEDGED, str(each.id)
            what = f"The finding {about} was {action} until {each.expires}."
            yield (each.id, 0), Event(action, number, each.decided, what, each.reason, each.approver)
            if each.withdrawn:
                what = f"The {each.kind} of {about} by {each.approver} was withdrawn."
                yield (each.id, math.inf), Event(WITHDRAWN, number, each.withdrawn, what)

    def _of_actions(self, asset: str, assignments: list[Decision]) -> Iterator[tuple[tuple[int, float], Event]]:
        if not assignments:
            return
        actions = {each.id: each for each in self._register.actions.listed(date.today(), asset, with_closed=True)}
        for each, following in zip_longest(assignments, assignments[1:]):
            if each.id in actions:
                action = actions[each.id]
            verb = "assigned" if each.id in actions else "assigned anew"
            what = f"The asset was {verb} to {each.assignee}, to be fixed by {each.expires}."
            yield (each.id, 0), Event(ASSIGNED, str(each.id), each.decided, what, each.reason, each.approver)
            if action.closed and (following is None or following.id in actions):
                what = f"The action of {action.to} was closed: {outcome_in_words(action.outcome)}."
                yield (each.id, math.inf), Event(CLOSED, str(each.id), action.closed, what)

    def _of_certificates(self, asset: str) -> Iterator[tuple[tuple[int, float], Event]]:
        task, after_decision = self.issuing(asset), 0
        # A task notes its acts when it has finished. Until then, what is new since it was asked for is its work.
        held, account = (task.request["held"][asset], task.account) if task else (math.inf, "")
        for count, each in enumerate(self._register.certificates.lifetimes(asset), 1):
            after_decision = max([after_decision, *each.decisions])
            place, name = (after_decision, count), f"Certificate {each.number}"
            face = self._register.certificates.face(each.number)
            by = (face.issued_by if face else "") or (account if count > held else "")
            yield place, Event(ISSUED, each.number, each.issued, f"{name} was issued.", by=by)
            yield from ((place, event) for event in survey_events(self._register, each.number))
            if each.ended:
                by = account if count >= held and each.status == SUPERSEDED else ""
                what = f"{name} was {each.status}."
                yield place, Event(each.status, each.number, each.ended, what, each.reason, by)


def survey_events(register: Register, number: str) -> list[Event]:
    """Return the acts on a certificate that is subject to annual survey, oldest first."""
    record = register.endorsements.of(number)
    acts = zip(record.acts, act_texts(number, record), strict=True) if record else ()
    return [
        Event(act.action, f"{number}, act {position}", act.day, what, act.reason, act.by)
        for position, (act, what) in enumerate(acts, 1)
    ]


def note_order(accounts_db: AccountsDatabase, asset: str, events: list[Event]) -> None:
    """Store the order of the events so far, before a new act is stored. Call it inside a transaction."""
    for event in events:
        accounts_db.reviews.note_act(ApproverAct(asset, event.action, event.number))
