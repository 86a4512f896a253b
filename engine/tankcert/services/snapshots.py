"""What a page showed of an asset, as a token that each act sends back, and what has changed since.

A token has three parts: the start of the inputs' fingerprint, the start of the result's fingerprint (which adds the
rules), and a short digest of each event in the asset's history. So the server stores nothing for a page, and can still
name the very events that the page did not show. If the records name evidence files, a digest of them is a fourth part.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from tankcert.common.errors import TankcertError
from tankcert.records.citations import EvidenceCitation
from tankcert.records.fingerprint import digest
from tankcert.register.accounts_database import AccountsDatabase
from tankcert.register.accounts_database.tasks import Task
from tankcert.register.certificates import Certificate
from tankcert.register.opening import Register
from tankcert.register.runs import Run
from tankcert.services.assets import inputs_of
from tankcert.services.certificate_status import Revocation, open_revocation
from tankcert.services.history import Event, HistoryReader
from tankcert.services.settings import Settings

_FINGERPRINT_LENGTH, _EVENT_LENGTH = 16, 8


def _event_digest(event: Event) -> str:
    return digest([event.action, event.number])[:_EVENT_LENGTH]


def evidence_digest(named: Iterable[EvidenceCitation]) -> str:
    """Return a digest of which file is cited for which figure, or "" for none. Moving a file does not change it."""
    files = sorted({(each.record, each.field, each.sha256) for each in named})
    return digest([list(each) for each in files])[:_FINGERPRINT_LENGTH] if files else ""


class SnapshotToken(NamedTuple):
    """A token, taken apart."""

    inputs: str
    fingerprint: str
    events: frozenset[str]
    evidence: str

    @classmethod
    def read(cls, token: str) -> "SnapshotToken":
        parts = re.fullmatch(r"([0-9a-f]*)-([0-9a-f]*)-([0-9a-f]*)(?:-([0-9a-f]+))?", token)
        if parts is None:
            raise TankcertError("the state that was sent is not one that this server gave. Open the asset again.")
        inputs, fingerprint, events, evidence = parts.groups("")
        return cls(inputs, fingerprint, frozenset(re.findall(f".{{1,{_EVENT_LENGTH}}}", events)), evidence)

    def has_inputs(self, inputs: str) -> bool:
        return self.inputs == inputs[:_FINGERPRINT_LENGTH]

    def has_result(self, fingerprint: str) -> bool:
        return self.fingerprint == fingerprint[:_FINGERPRINT_LENGTH]

    def missed(self, events: Iterable[Event]) -> list[Event]:
        """Return those of these events that the page did not show."""
        return [event for event in events if _event_digest(event) not in self.events]

    def has_more_than(self, events: Iterable[Event]) -> bool:
        """Return whether the page showed an event that is gone, as after the register was restored from a backup."""
        return bool(self.events - set(map(_event_digest, events)))


@dataclass(frozen=True, slots=True)
class Snapshot:
    """An asset's fingerprints, history and certificates at one moment."""

    asset: str
    inputs: str
    """The fingerprint of the scanned inputs. It and `fingerprint` are empty if the asset was not found or evaluated."""
    fingerprint: str
    events: list[Event]
    """The asset's history. It is oldest first, as `certificates` is."""
    certificates: list[Certificate]
    revocation: Revocation | None
    issuing: Task | None
    """The unfinished task that is to issue its certificate."""
    evidence: str
    """The digest of the files that its records name, as scanned. An attached file is among the `events`."""

    @property
    def token(self) -> str:
        events = "".join(sorted(map(_event_digest, self.events)))
        token = f"{self.inputs[:_FINGERPRINT_LENGTH]}-{self.fingerprint[:_FINGERPRINT_LENGTH]}-{events}"
        return f"{token}-{self.evidence}" if self.evidence else token

    @property
    def last_certificate(self) -> Certificate | None:
        return self.certificates[-1] if self.certificates else None

    @property
    def is_suspended(self) -> bool:
        return self.last_certificate is not None and self.last_certificate.status == "suspended"

    def certificate(self, number: str) -> Certificate:
        return next(each for each in self.certificates if each.number == number)

    @property
    def is_renewed_today(self) -> bool:
        """Whether the current certificate was issued today, in place of one for the same inputs."""
        if len(self.certificates) < 2:
            return False
        before, last = self.certificates[-2:]
        is_renewal = before.inputs_fingerprint == last.inputs_fingerprint
        return is_renewal and last.status == "current" and last.issued == date.today()

    def event(self, action: str, number: str) -> Event | None:
        return next((each for each in self.events if (each.action, each.number) == (action, number)), None)


class SnapshotReader:
    """A reader of snapshots of assets as a run found them, by default the last. Both databases must stay open."""

    def __init__(self, register: Register, accounts_db: AccountsDatabase, run: Run | None = None) -> None:
        self._register = register
        self._histories = HistoryReader(register, accounts_db)
        self._run = run or register.runs.last()

    def of(self, asset: str) -> Snapshot:
        register, events = self._register, self._histories.of(asset)
        state = register.states.at(asset, self._run.number) if self._run else None
        inputs, fingerprint = (inputs_of(register, state), state.fingerprint) if state else ("", "")
        certificates = register.certificates.listed(date.today(), asset)
        revocation = None
        if state and certificates:
            revocation = open_revocation(register, certificates[-1], state.assessment.verdict)
        evidence = evidence_digest(state.provenance.evidence) if state and fingerprint else ""
        issuing = self._histories.issuing(asset)
        return Snapshot(asset, inputs, fingerprint, events, certificates, revocation, issuing, evidence)


def snapshots_of(settings: Settings, assets: Iterable[str], run: Run | None = None) -> dict[str, Snapshot]:
    """Return a snapshot of each asset.

    Call this before reading what a page shows. A change in between then refuses the act, and never goes unseen.
    """
    with settings.open_register() as register, settings.open_accounts_database() as accounts_db:
        snapshots = SnapshotReader(register, accounts_db, run)
        return {asset: snapshots.of(asset) for asset in set(assets)}


def snapshot_of(settings: Settings, asset: str) -> Snapshot:
    return snapshots_of(settings, [asset])[asset]
