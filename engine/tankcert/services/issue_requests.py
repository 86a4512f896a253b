"""Takes an approver's request for certificates, once however often it is sent.

`services.task_handlers.issue` carries it out.
`state` and `ask_first` are as for the acts in `services.approving`.
"""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from tankcert.records.entry import Data
from tankcert.register.accounts_database import AccountsDatabase
from tankcert.register.opening import Register
from tankcert.services import endings, history, tasks
from tankcert.services.acts import acting_on, note_acts, refuse_own_work
from tankcert.services.assets import state_of
from tankcert.services.certificate_status import displayed_status
from tankcert.services.endings import Ending, NotConfirmed
from tankcert.services.outdated import AssetChanged, CurrentState, ShownState, changes_since, require_assets_and_states
from tankcert.services.people import Person
from tankcert.services.settings import Settings
from tankcert.services.snapshots import Snapshot, SnapshotReader, SnapshotToken


class IssueRequest(NamedTuple):
    task: int
    is_repeat: bool
    """Whether the same request had been made before. If so, `task` is the earlier one."""


def issue(
    settings: Settings,
    person: Person,
    reviewed: Mapping[str, str],
    *,
    renew: bool = False,
    state: Mapping[str, str] | None = None,
    ask_first: bool = False,
) -> IssueRequest:
    """Start a task that issues the certificates. With `ask_first`, more than one must be confirmed too.

    The task checks each asset once more as its certificate enters the register.
    """
    require_assets_and_states(reviewed, state)
    with acting_on(settings, person, reviewed) as (register, accounts_db):
        seen_up_to = accounts_db.log.count()  # a later edit is not among those that this approves
        snapshots = list(map(SnapshotReader(register, accounts_db).of, reviewed))
        request = {"reviewed": dict(reviewed), "renew": renew}
        if earlier := _same_request(accounts_db, person, request, snapshots, state):
            requested = IssueRequest(earlier, is_repeat=True)
        else:
            _check_for_issue(settings, register, person, snapshots, reviewed, state)
            ended = [ending for was in snapshots if (ending := _ended_by_issue(register, was, renew))]
            if ask_first and (ended or len(snapshots) > 1):
                raise NotConfirmed(ended)
            details = {
                "entry": seen_up_to,
                "held": {was.asset: _certificates_before(was) for was in snapshots},
                "states": {was.asset: was.token for was in snapshots},
                "same_rules": state is not None,
                "standing": [held.number for was in snapshots for held in was.certificates if held.is_in_term],
            }
            with accounts_db.transaction():
                accounts_db.log.add(person.name, "asked to renew" if renew else "asked to issue", ", ".join(reviewed))
                requested = IssueRequest(
                    accounts_db.tasks.add("issue", person.name, request | details), is_repeat=False
                )
                for was in snapshots:
                    note_acts(accounts_db, person, was, [(history.REQUESTED, requested.task)])
    tasks.resume(settings)
    return requested


def would_end(settings: Settings, assets: Iterable[str], *, renew: bool) -> list[Ending]:
    """Return what new certificates for these assets would end."""
    with settings.open_register() as register, settings.open_accounts_database() as accounts_db:
        snapshots = map(SnapshotReader(register, accounts_db).of, assets)
        return [ending for was in snapshots if (ending := _ended_by_issue(register, was, renew))]


def _same_request(
    accounts_db: AccountsDatabase,
    person: Person,
    request: Data,
    snapshots: Sequence[Snapshot],
    state: Mapping[str, str] | None,
) -> int | None:
    """Return the task of the same request, if it is unfinished or is all that has happened since the page was shown."""
    first = snapshots[0]
    candidates = [first.issuing] if first.issuing else []
    if state is not None:
        missed = [event for was in snapshots for event in SnapshotToken.read(state[was.asset]).missed(was.events)]
        if any(event.action not in (history.REQUESTED, history.ISSUED, history.SUPERSEDED) for event in missed):
            return None
        numbers = {int(event.number) for event in missed if event.action == history.REQUESTED}
        candidates += filter(None, map(accounts_db.tasks.numbered, sorted(numbers)))
    for task in candidates:
        if task.already_does(person.name, request):
            return task.id
    return None


def _check_for_issue(
    settings: Settings,
    register: Register,
    person: Person,
    snapshots: Sequence[Snapshot],
    reviewed: Mapping[str, str],
    state: Mapping[str, str] | None,
) -> None:
    """Raise an error if an asset differs in the last scan from what was shown, or is the approver's own work.

    The task checks the files, since reading them can take minutes.
    """
    changes, records = {}, []
    for was in snapshots:
        scanned = state_of(register, was.asset)
        shown = ShownState(None if state is None else state[was.asset], reviewed[was.asset])
        if found := changes_since(settings, register, shown, was, CurrentState(was.inputs, was.fingerprint)):
            changes[was.asset] = found
        elif not was.inputs:
            changes[was.asset] = ["Its record cannot be evaluated."]
        else:
            records.append(register.shared.records_of(scanned.provenance))
    if changes:
        raise AssetChanged(changes, needs_scan=any(was.inputs != reviewed[was.asset] for was in snapshots))
    for each in records:
        refuse_own_work(settings, person, each)


def _ended_by_issue(register: Register, was: Snapshot, renew: bool) -> Ending | None:
    """Return the certificate or the revocation that a new certificate would end, if any."""
    last = was.last_certificate
    if last is None:
        return None
    is_replaced = (
        renew or last.inputs_fingerprint != was.inputs or displayed_status(register, last) in ("stale", "suspended")
    )
    if is_replaced and last.is_in_term:
        return endings.of_certificate(last, "replaced by a certificate with a new number")
    return endings.of_revocation(last) if is_replaced and last.status == "revoked" else None


def _certificates_before(was: Snapshot) -> int:
    """Return how many certificates the asset had before it was requested.

    A task counts any later certificate as its own work, so two tasks that overlap must use the same count.
    """
    return int(was.issuing.request["held"][was.asset]) if was.issuing else len(was.certificates)
