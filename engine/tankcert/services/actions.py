"""Actions in the web application: reading them, and assigning assets as the last scan found them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date

from tankcert.certificates import actions
from tankcert.certificates.actions import ActionRequest, Assigned
from tankcert.certificates.decisions import DecisionsInForce
from tankcert.common.errors import TankcertError
from tankcert.common.results import Finding
from tankcert.methods.listing import METHODS
from tankcert.records.fingerprint import digest
from tankcert.register.accounts_database.log import now
from tankcert.register.accounts_database.reviews import ApproverAct
from tankcert.register.actions import Action, name_key
from tankcert.register.opening import Register
from tankcert.register.states import State
from tankcert.scans.action_lists import ActionFilter
from tankcert.scans.work_lists import WorkList, work_list
from tankcert.services import history
from tankcert.services.acts import approvers_lock
from tankcert.services.assets import state_of
from tankcert.services.people import Person
from tankcert.services.settings import Settings


class SelectionChanged(TankcertError):
    """The assets to be assigned are no longer as they were shown."""


@dataclass(frozen=True, slots=True)
class AssetSelection:
    """The assets that would be assigned."""

    states: list[State]
    skipped: dict[str, str]
    """Why each of the others needs no action, by its name."""
    held: dict[str, Action]
    """The open actions that would be reassigned, by asset."""

    @property
    def token(self) -> str:
        """A digest that changes if an asset joins or leaves, gets other inputs, or is assigned by someone else."""
        assets = sorted((state.name, state.fingerprint) for state in self.states)
        return digest([assets, sorted((each.asset, each.to, str(each.due)) for each in self.held.values())])


@dataclass(frozen=True, slots=True)
class AssetActionStatus:
    """What an asset's page shows about its open action, and about who can be assigned to it."""

    action: Action | None
    not_covered: list[Finding]
    """The findings that are new or worse since the action was assigned."""
    choice: AssetSelection
    people: list[str]
    today: date


def listed(settings: Settings, wanted: ActionFilter, *, with_closed: bool, asset: str | None = None) -> list[Action]:
    """Return the actions that a filter admits. Every list of actions on a page or in the API comes from here."""
    with settings.open_register() as register:
        return wanted.among(register.actions.listed(date.today(), asset, with_closed), date.today())


def work_list_of(settings: Settings, wanted: ActionFilter) -> WorkList:
    """Return the work list for the open actions that match a filter."""
    found = listed(settings, wanted, with_closed=False)
    with settings.open_register() as register:
        return work_list(register, found)


def action_status_of(settings: Settings, asset: str) -> AssetActionStatus:
    """Return an asset's open action, the findings that it does not cover, and whether the asset can be assigned."""
    today, not_covered = date.today(), []
    with settings.open_register() as register:
        choice, action = _choice(register, [asset]), next(iter(register.actions.listed(today, asset)), None)
        if action and choice.states:
            (state,) = choice.states
            on_time = DecisionsInForce(register, min(today, action.due))
            covered = {each.finding for each, lapse in on_time.of_action(state) if not lapse}
            covered.update(DecisionsInForce(register, today).accepted(state))
            not_covered = [finding for finding in state.assessment.open_findings if finding.key not in covered]
    return AssetActionStatus(action, not_covered, choice, people(settings) if choice.states else [], today)


def people(settings: Settings) -> list[str]:
    """Return the names to suggest: the open accounts, and whoever has had an action."""
    with settings.open_register() as register, settings.open_accounts_database() as accounts_db:
        names = [*(each.name for each in accounts_db.accounts.listed() if not each.closed), *register.actions.people()]
    return sorted({name_key(name): name for name in names}.values(), key=str.casefold)


def _choice(register: Register, names: Iterable[str]) -> AssetSelection:
    today, choice = date.today(), AssetSelection([], {}, {})
    decisions = DecisionsInForce(register, today)
    for name in dict.fromkeys(names):
        state = state_of(register, name)
        if state.assessment.kind not in METHODS:
            choice.skipped[name] = "not an asset"
        elif state.name != state.assessment.id:
            choice.skipped[name] = "another record has the same id"
        elif reason := actions.why_no_action_needed(decisions, state):
            choice.skipped[name] = reason
        else:
            choice.states.append(state)
            choice.held.update((each.asset, each) for each in register.actions.listed(today, name))
    return choice


def selection_of(settings: Settings, names: Iterable[str]) -> AssetSelection:
    """Divide the named assets into those that can be assigned and those that need no action."""
    with settings.open_register() as register:
        return _choice(register, names)


def assign(
    settings: Settings, person: Person, names: Sequence[str], to: str, due: date, note: str, seen: str | None = None
) -> Assigned:
    """Assign the named assets, and log it. `seen` is the token of the choice that the person was shown.

    A limited account can assign only its own assets, and cannot take over an action from an earlier owner's time.
    """
    to = next((name for name in people(settings) if name_key(name) == name_key(to)), to)
    order, options = ActionRequest(to, due, note, person.name), settings.options
    with approvers_lock(settings.unlimited, person) as (register, accounts_db):
        within_limit = selection_of(settings, names) if settings.owners is not None else None
        with register.transaction():
            choice = _choice(register, names)
            if within_limit and within_limit.token != choice.token:
                raise TankcertError("nothing was assigned. Only an account without a limit can change this action.")
            if seen is not None and seen != choice.token:
                raise SelectionChanged(
                    "nothing was assigned, because the assets or their actions have changed since the page was shown. "
                    "Go back, load the page again, and check them."
                )
            if not choice.states:
                raise TankcertError("nothing needs fixing, so nothing was assigned")
            histories = history.HistoryReader(register, accounts_db)
            before = {state.name: histories.of(state.name) for state in choice.states}
            made = actions.assign(register, choice.states, order, options, date.today()).actions
            numbers = {each.asset: register.decisions.listed(each.asset)[-1].id for each in made}
        with accounts_db.transaction():
            for each in made:
                detail = f"to {each.to}, due {each.due}" + (each.note and f": {each.note}")
                accounts_db.log.add(person.name, "assigned", each.asset, detail)
                history.note_order(accounts_db, each.asset, before[each.asset])
                accounts_db.reviews.note_act(
                    ApproverAct(each.asset, history.ASSIGNED, str(numbers[each.asset]), person.name, now())
                )
    return Assigned(made, choice.skipped)
