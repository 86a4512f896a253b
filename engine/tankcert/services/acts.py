"""What every act of an approver shares: the lock, the ban on approving one's own work, and the history entry."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

from tankcert.common.errors import TankcertError
from tankcert.records.entry import Data
from tankcert.register.accounts_database import AccountsDatabase
from tankcert.register.accounts_database.log import now
from tankcert.register.accounts_database.reviews import ApproverAct
from tankcert.register.opening import Register
from tankcert.register.waiting import file_lock
from tankcert.services import authorship, history, tasks
from tankcert.services.assets import state_of
from tankcert.services.outdated import AssetChanged
from tankcert.services.people import Person
from tankcert.services.settings import Settings
from tankcert.services.snapshots import Snapshot, SnapshotReader


class OwnWork(TankcertError):
    """The error for an approver in a team who tries to approve a record that they changed."""


def has_edited(settings: Settings, person: Person, records: list[Data]) -> bool:
    """Return whether a member of a team edited any of an asset's records, and so may not approve it."""
    return person.in_team and person.name in authorship.editors(settings, records)


def refuse_own_work(settings: Settings, person: Person, records: list[Data]) -> None:
    if has_edited(settings, person, records):
        raise OwnWork(
            f"You changed {records[0]['id']} or a record that it depends on, so another approver must approve it."
        )


@contextmanager
def approvers_lock(settings: Settings, person: Person) -> Iterator[tuple[Register, AccountsDatabase]]:
    """Open the register and the accounts database under a lock that keeps other approvers out.

    The lock is needed because an act's check and its writes span both databases. If the act raises `AssetChanged`, that
    is logged, and a scan is started if one is needed.

    The commands do not take this lock. To keep them out, an act checks and writes in one transaction of the register.
    """
    lock = settings.register.with_name(f".{settings.register.name}.acts-lock")
    try:
        with (
            file_lock(lock, "another approver's step has not finished"),
            settings.open_register() as register,
            settings.open_accounts_database() as accounts_db,
        ):
            yield register, accounts_db
    except AssetChanged as changed:
        settings.log(person.name, "sent back", ", ".join(changed.changes), "it changed after it was reviewed")
        if changed.needs_scan:
            tasks.start(settings, person.name, "scan")
        raise


@contextmanager
def acting_on(settings: Settings, person: Person, assets: Iterable[str]) -> Iterator[tuple[Register, AccountsDatabase]]:
    """Do as `approvers_lock` does, but first check that the assets are within the account's limit.

    The register that is yielded has no limit.
    """
    with approvers_lock(settings.unlimited, person) as opened:
        require_within_limit(settings, assets)
        yield opened


def require_within_limit(settings: Settings, assets: Iterable[str]) -> None:
    """Raise an error unless the account can see each of these assets with its whole history.

    Another owner's asset is refused like one that does not exist.
    """
    if settings.owners is None:
        return
    with (
        settings.open_register() as register,
        settings.open_accounts_database() as accounts_db,
        settings.unlimited.open_register() as whole_register,
        settings.unlimited.open_accounts_database() as whole_accounts_database,
    ):
        seen, whole = SnapshotReader(register, accounts_db), SnapshotReader(whole_register, whole_accounts_database)
        for asset in assets:
            state_of(register, asset)
            sees_all_results = _results_of(register, asset) == _results_of(whole_register, asset)
            if not sees_all_results or seen.of(asset).token != whole.of(asset).token:
                raise TankcertError(
                    f"This account cannot see all the history of {asset}. Ask an approver whose account has no limit."
                )


def _results_of(register: Register, asset: str) -> list[str]:
    """Return the fingerprints of an asset's results. A refusal may quote the record of any of them."""
    run = register.runs.last()
    return [state.fingerprint for state in register.states.back_from(asset, run.number)] if run else []


def note_acts(accounts_db: AccountsDatabase, person: Person, was: Snapshot, acts: Sequence[tuple[str, object]]) -> None:
    """Store who did each act and when, for the asset's history. Each act is an action and its number."""
    history.note_order(accounts_db, was.asset, was.events)
    for action, number in acts:
        accounts_db.reviews.note_act(ApproverAct(was.asset, action, str(number), person.name, now()))
