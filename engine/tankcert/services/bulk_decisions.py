"""One decision on the same doubt or review for many assets.

`services.task_handlers.decide` carries it out, asset by asset.
`state` and `ask_first` are as for the acts in `services.approving`.
"""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict
from datetime import date
from typing import NamedTuple

from tankcert.certificates.decisions import DecisionsInForce, require_valid_terms
from tankcert.certificates.outside_analysis import reason_with_analysis
from tankcert.common import display
from tankcert.common.errors import TankcertError
from tankcert.common.results import Finding, Status
from tankcert.register.accounts_database import AccountsDatabase
from tankcert.register.opening import Register
from tankcert.services import endings, queue, tasks
from tankcert.services.acts import acting_on
from tankcert.services.assets import state_of
from tankcert.services.endings import Ending, NotConfirmed
from tankcert.services.fleet import Fleet
from tankcert.services.outdated import require_assets_and_states
from tankcert.services.people import Person
from tankcert.services.settings import Settings
from tankcert.services.snapshots import SnapshotToken

ACCEPT, REJECT = "accept", "reject"
_TASKS_SEARCHED_FOR_A_REPEAT = 20


class WaitingGroup(NamedTuple):
    """A rule, and how many assets wait for a decision on it."""

    rule: str
    title: str
    is_doubt: bool
    assets: int


class DecisionTerms(NamedTuple):
    """The decision, which is the same for every asset."""

    decision: str
    """`ACCEPT` or `REJECT`."""
    rule: str
    reason: str
    until: date | None = None
    analysis: str | None = None


def waiting_findings(settings: Settings, fleet: Fleet, names: Sequence[str]) -> dict[str, dict[str, list[Finding]]]:
    """Return, by rule and then by asset, the doubts and reviews of these assets that are not all accepted."""
    found: dict[str, dict[str, list[Finding]]] = {}
    with settings.open_register() as register:
        decisions = DecisionsInForce(register, date.today())
        for name in names:
            if state := fleet.run and register.states.at(name, fleet.run.number):
                reviews = [each for each in state.assessment.open_findings if each.status is Status.REVIEW]
                accepted = decisions.accepted(state)
                for rule in dict.fromkeys(each.rule for each in reviews if each.key not in accepted):
                    found.setdefault(rule, {})[name] = [each for each in reviews if each.rule == rule]
    return found


def groups_of(settings: Settings, fleet: Fleet, names: Sequence[str]) -> list[WaitingGroup]:
    """Return the rules on which these assets wait, the commonest first."""
    groups = []
    for rule, by_asset in waiting_findings(settings, fleet, names).items():
        findings = [each[0] for each in by_asset.values()]
        title = Counter(each.title for each in findings).most_common(1)[0][0]
        groups.append(WaitingGroup(rule, title, findings[0].doubt, len(by_asset)))
    return sorted(groups, key=lambda each: (-each.assets, each.title))


def waiting_on(settings: Settings, fleet: Fleet, rule: str) -> dict[str, list[Finding]]:
    """Return the findings of one rule for each asset in the queue that waits for a decision on it."""
    return waiting_findings(settings, fleet, queue.queue_of(settings, fleet).to_decide).get(rule, {})


def needs_analysis(settings: Settings, rule: str) -> bool:
    """Return whether an acceptance of this rule's findings must cite an outside analysis."""
    return any(each.id == rule and each.needs_analysis for pack in settings.options.book.packs for each in pack.rules)


def decide(
    settings: Settings,
    person: Person,
    terms: DecisionTerms,
    reviewed: Mapping[str, str],
    *,
    state: Mapping[str, str] | None = None,
    ask_first: bool = False,
) -> int:
    """Start the task, and return its number. `reviewed` gives the fingerprint of the inputs shown, by asset.

    With `ask_first`, a decision on more than one asset must be confirmed too. If the same request is sent again with
    the same `state`, the number of its first task is returned.
    """
    require_assets_and_states(reviewed, state)
    states = {asset: state[asset] for asset in reviewed} if state else {}
    for token in states.values():
        SnapshotToken.read(token)
    request = terms._asdict() | {
        "until": terms.until and str(terms.until),
        "reviewed": dict(reviewed),
        "states": states,
    }
    with acting_on(settings, person, reviewed) as (register, accounts_db):
        _require_sound(settings, register, person, terms, list(reviewed))
        number = _same_request(accounts_db, person, request) if states else None
        if number is None:
            ended = list(_would_end(register, accounts_db, terms, reviewed))
            if ask_first and (ended or len(reviewed) > 1):
                raise NotConfirmed(ended)
            with accounts_db.transaction():
                asked = f"asked to {terms.decision}"
                entry = accounts_db.log.add(person.name, asked, display.counted(len(reviewed), "asset"), terms.rule)
                details = {"entry": entry, "in_team": person.in_team, "may_end": list(map(asdict, ended))}
                number = accounts_db.tasks.add("decide", person.name, request | details)
    tasks.resume(settings)
    return number


def _require_sound(
    settings: Settings, register: Register, person: Person, terms: DecisionTerms, names: list[str]
) -> None:
    """Refuse at once what would be refused for every asset."""
    if terms.decision == REJECT:
        if not terms.reason.strip():
            raise TankcertError("a rejection needs a reason")
        return
    if terms.until is None:
        raise TankcertError("give the last day on which the acceptance is valid")
    require_valid_terms(person.name, terms.reason, terms.until)
    if needs_analysis(settings, terms.rule):
        findings = state_of(register, names[0]).assessment.open_findings
        reason_with_analysis(terms.reason, terms.analysis, next((f for f in findings if f.rule == terms.rule), None))


def _same_request(accounts_db: AccountsDatabase, person: Person, request: Mapping[str, object]) -> int | None:
    """Return the number of the person's recent task for the same request, unless it failed."""
    for task in accounts_db.tasks.newest(_TASKS_SEARCHED_FOR_A_REPEAT):
        if task.already_does(person.name, request):
            return task.id
    return None


def _would_end(
    register: Register, accounts_db: AccountsDatabase, terms: DecisionTerms, reviewed: Mapping[str, str]
) -> Iterator[Ending]:
    """Yield the acceptances and rejections that would end, by the last scan. The task ends nothing else."""
    run, decisions = register.runs.last(), DecisionsInForce(register, date.today())
    fate = "replaced" if terms.decision == ACCEPT else "withdrawn"
    for asset, inputs in reviewed.items():
        if state := run and register.states.at(asset, run.number):
            holding = decisions.accepted(state)
            for finding in state.assessment.open_findings:
                if finding.rule == terms.rule and finding.key in holding:
                    yield endings.of_acceptance(holding[finding.key], fate)
        if rejection := accounts_db.reviews.rejection(asset, terms.rule, inputs):
            yield endings.of_rejection(rejection)
