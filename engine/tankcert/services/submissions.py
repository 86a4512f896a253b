"""An engineer submits an asset for approval, and an approver sends it back or settles it with a certificate."""

from typing import NamedTuple

from tankcert.common.errors import TankcertError
from tankcert.register.accounts_database import AccountsDatabase
from tankcert.register.accounts_database.log import now
from tankcert.register.accounts_database.reviews import ApproverAct
from tankcert.register.accounts_database.submissions import StoredSubmission
from tankcert.register.opening import Register
from tankcert.services import history
from tankcert.services.acts import approvers_lock
from tankcert.services.assets import state_of
from tankcert.services.history import Event, HistoryReader
from tankcert.services.outdated import ShownState, require_unchanged
from tankcert.services.people import Person
from tankcert.services.settings import Settings
from tankcert.services.snapshots import Snapshot, SnapshotReader

LONGEST_TEXT = 2000
STATUSES = (history.SUBMITTED, history.RETURNED, history.LAPSED)


class Submission(NamedTuple):
    """A submission that no certificate has settled."""

    asset: str
    submitted: Event
    latest: Event
    """The submission itself, its sending back, or its lapse when the record changed."""

    @property
    def status(self) -> str:
        return self.latest.action

    @property
    def waits_for_approver(self) -> bool:
        return self.status == history.SUBMITTED


def submission_in(asset: str, events: list[Event]) -> Submission | None:
    """Return the open submission in an asset's history, if there is one."""
    steps = [event for event in events if event.action in (*STATUSES, history.ISSUED)]
    submitted = [event for event in steps if event.action == history.SUBMITTED]
    return Submission(asset, submitted[-1], steps[-1]) if submitted and steps[-1].action != history.ISSUED else None


def open_submissions(settings: Settings) -> list[Submission]:
    """Return the open submissions of the assets that the last scan found, the oldest first."""
    with settings.open_register() as register, settings.open_accounts_database() as accounts_db:
        run, histories = register.runs.last(), HistoryReader(register, accounts_db)
        names = [name for name in accounts_db.submissions.assets() if run and register.states.at(name, run.number)]
        return [found for name in names if (found := submission_in(name, histories.of(name)))]


def submit(
    settings: Settings, person: Person, asset: str, reviewed: str, note: str = "", *, state: str | None = None
) -> Submission:
    """Submit an asset as the last scan found it. `reviewed` is the fingerprint of the inputs that were shown."""
    with approvers_lock(settings, person) as (register, accounts_db):
        was = _require_as_shown(settings, register, accounts_db, asset, ShownState(state, reviewed))
        if (earlier := submission_in(asset, was.events)) and earlier.waits_for_approver:
            raise TankcertError(f"{asset} is already submitted, and waits for an approver.")
        if was.issuing:
            raise TankcertError(f"A certificate is being issued for {asset}, so it need not be submitted.")
        run = register.runs.last()
        assert run
        with accounts_db.transaction():
            entry = _note(accounts_db, person, was, history.SUBMITTED, "submitted for approval", note)
            accounts_db.submissions.add(StoredSubmission(entry, asset, was.inputs, run.number))
        return _current(register, accounts_db, asset)


def send_back(
    settings: Settings, person: Person, asset: str, reviewed: str, comments: str, *, state: str | None = None
) -> Submission:
    """Send a submitted asset back to its engineers. It changes no verdict, decision or certificate."""
    if not comments.strip():
        raise TankcertError("Say in your comments what the engineer must fix.")
    with approvers_lock(settings, person) as (register, accounts_db):
        was = _require_as_shown(settings, register, accounts_db, asset, ShownState(state, reviewed))
        submission = submission_in(asset, was.events)
        if submission is None or not submission.waits_for_approver or was.issuing:
            raise TankcertError(f"{asset} does not wait for approval, so it cannot be sent back.")
        with accounts_db.transaction():
            _note(accounts_db, person, was, history.RETURNED, "sent back with comments", comments)
        return _current(register, accounts_db, asset)


def _require_as_shown(
    settings: Settings, register: Register, accounts_db: AccountsDatabase, asset: str, shown: ShownState
) -> Snapshot:
    """Return the asset's snapshot if nothing has changed since it was shown."""
    state_of(register, asset)  # refuses an asset that the last scan did not find
    was = SnapshotReader(register, accounts_db).of(asset)
    require_unchanged(settings, register, shown, was)
    if not was.inputs:
        raise TankcertError(f"The record of {asset} has errors. Correct them first.")
    return was


def _note(accounts_db: AccountsDatabase, person: Person, was: Snapshot, action: str, logged_as: str, text: str) -> int:
    """Put a step in the log and in the asset's history, and return the number of its entry in the log."""
    text = text.replace("\r\n", "\n").strip()
    if len(text) > LONGEST_TEXT:
        raise TankcertError(f"The text is longer than {LONGEST_TEXT:,} characters. Shorten it.")
    entry = accounts_db.log.add(person.name, logged_as, was.asset, " ".join(text.split()))
    history.note_order(accounts_db, was.asset, was.events)
    accounts_db.reviews.note_act(ApproverAct(was.asset, action, str(entry), person.name, now(), reason=text))
    return entry


def _current(register: Register, accounts_db: AccountsDatabase, asset: str) -> Submission:
    found = submission_in(asset, HistoryReader(register, accounts_db).of(asset))
    assert found
    return found
