"""What every act of an approver shares: the lock, the ban on approving one's own work, and its note in the history."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

from tankcert.common.errors import TankcertError
from tankcert.office import authorship, history, tasks
from tankcert.office.assets import state_of
from tankcert.office.outdated import Changed
from tankcert.office.people import Person
from tankcert.office.settings import Settings
from tankcert.office.snapshots import Snapshot, Snapshots
from tankcert.records.entry import Data
from tankcert.register.office import Books
from tankcert.register.office.log import now
from tankcert.register.office.reviews import Act
from tankcert.register.opening import Register
from tankcert.register.waiting import file_lock


class OwnWork(TankcertError):
    """In a team, whoever changed a record cannot approve it."""


def has_changed(settings: Settings, person: Person, records: list[Data]) -> bool:
    return person.in_team and person.name in authorship.editors(settings, records)


def refuse_own_work(settings: Settings, person: Person, records: list[Data]) -> None:
    if has_changed(settings, person, records):
        raise OwnWork(
            f"You changed {records[0]['id']} or a record that it rests on, so another approver must approve it."
        )


@contextmanager
def one_at_a_time(settings: Settings, person: Person) -> Iterator[tuple[Register, Books]]:
    """Keeps other approvers out from an act's check to its last write, which span two databases.

    The commands do not take this lock. To keep them out, an act checks and writes in one transaction of the register.
    """
    lock = settings.register.with_name(f".{settings.register.name}.acts-lock")
    try:
        with (
            file_lock(lock, "another approver's step has not finished"),
            settings.open_register() as register,
            settings.open_books() as books,
        ):
            yield register, books
    except Changed as changed:
        settings.log(person.name, "sent back", ", ".join(changed.changes), "it changed after it was reviewed")
        if changed.needs_scan:
            tasks.start(settings, person.name, "scan")
        raise


@contextmanager
def acting_on(settings: Settings, person: Person, assets: Iterable[str]) -> Iterator[tuple[Register, Books]]:
    """Do as `one_at_a_time` does, and give the whole register once the assets are known to be within the limit."""
    with one_at_a_time(settings.unlimited, person) as opened:
        require_within_limit(settings, assets)
        yield opened


def require_within_limit(settings: Settings, assets: Iterable[str]) -> None:
    """Refuse another's asset as one that does not exist, and an own one of whose history the account sees only part."""
    if settings.owners is None:
        return
    with (
        settings.open_register() as register,
        settings.open_books() as books,
        settings.unlimited.open_register() as whole_register,
        settings.unlimited.open_books() as whole_books,
    ):
        seen, whole = Snapshots(register, books), Snapshots(whole_register, whole_books)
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


def note_acts(books: Books, person: Person, was: Snapshot, acts: Sequence[tuple[str, object]]) -> None:
    """Puts a name and a time to each action and its number, for the asset's history."""
    history.note_order(books, was.asset, was.events)
    for action, number in acts:
        books.reviews.note_act(Act(was.asset, action, str(number), person.name, now()))
