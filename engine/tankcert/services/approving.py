"""An approver accepts or rejects a finding, or revokes a certificate.

Each act takes `state`, the token of what its page showed, and is refused if anything has changed since. Programs may
leave the token out. With `ask_first`, an act that would end something raises `NotConfirmed` and changes nothing.
"""

from datetime import date

from tankcert.assessment.evaluation import Evaluation, assess_entry
from tankcert.certificates import decisions
from tankcert.certificates.file_checks import CheckedFile
from tankcert.certificates.record_history import RecordHistory
from tankcert.common.errors import TankcertError
from tankcert.common.owners import admits
from tankcert.records.schemas import ASSET_KINDS
from tankcert.register.accounts_database.log import now
from tankcert.register.accounts_database.reviews import ApproverAct, Rejection
from tankcert.register.certificates import Certificate
from tankcert.register.decisions import ACCEPTANCE, Decision
from tankcert.register.opening import Register
from tankcert.services import endings, history
from tankcert.services.acts import acting_on, note_acts, refuse_own_work
from tankcert.services.endings import Ending, NotConfirmed
from tankcert.services.outdated import AssetChanged, CurrentState, ShownState, changes_since, require_unchanged
from tankcert.services.people import Person
from tankcert.services.settings import Settings
from tankcert.services.snapshots import Snapshot, SnapshotReader


class FleetFiles:
    """The fleet as its files are now, not as the last scan found it. They are read once, for any number of acts."""

    def __init__(self, settings: Settings) -> None:
        self._owners, self._settings = settings.owners, settings.unlimited  # A result may depend on the whole fleet.
        self._options, self._inventory = settings.options, self._settings.inventory()
        self._entries = {each.id: each for each in reversed(self._inventory.entries) if each.kind in ASSET_KINDS}

    def evaluated(self, asset: str) -> Evaluation | None:
        """Assess an asset, or return None if it is missing, is invalid, or is beyond the account's limit."""
        if asset not in self._entries:
            return None
        with self._settings.open_register() as register:
            result = assess_entry(self._entries[asset], self._inventory.shared, self._options)
            result = RecordHistory(register).with_doubts(result)
        if not isinstance(result, Evaluation):
            return None
        is_own = self._owners is None or admits(self._owners, result.assessment.identity.get("owner", ""))
        return result if is_own else None


def evaluate_from_files(settings: Settings, asset: str) -> Evaluation | None:
    """Assess one asset as its files are now. See `FleetFiles.evaluated`."""
    return FleetFiles(settings).evaluated(asset)


def certificate_numbered(settings: Settings, number: str) -> Certificate:
    """Return a certificate. One beyond the account's limit is refused like one that does not exist."""
    with settings.open_register() as register:
        return register.certificates.numbered(number, date.today())


def _require_as_shown(
    settings: Settings, register: Register, shown: ShownState, was: Snapshot, result: Evaluation | None
) -> Evaluation:
    """Return the result, or raise `AssetChanged` if anything has changed since it was shown."""
    today = CurrentState.of_result(result) if result else CurrentState("", "")
    changes = changes_since(settings, register, shown, was, today)
    if changes or result is None:
        changes = changes or ["Its record cannot be evaluated, so there is nothing to decide."]
        needs_scan = today.fingerprint != was.fingerprint or today.evidence not in (None, was.evidence)
        raise AssetChanged({was.asset: changes}, needs_scan=needs_scan)
    return result


def accept(
    settings: Settings,
    person: Person,
    asset: str,
    rule: str,
    reviewed: str,
    reason: str,
    until: date,
    *,
    analysis: str | None = None,
    file: CheckedFile | None = None,
    state: str | None = None,
    ask_first: bool = False,
    fleet: FleetFiles | None = None,
) -> tuple[list[Decision], list[Ending]]:
    """Accept the asset's open findings of one rule. Return the new decisions, and what they ended.

    `reviewed` is the fingerprint of the inputs that the approver saw.
    """
    found = (fleet or FleetFiles(settings)).evaluated(asset)
    with acting_on(settings, person, [asset]) as (register, accounts_db):
        with register.transaction():
            was = SnapshotReader(register, accounts_db).of(asset)
            result = _require_as_shown(settings, register, ShownState(state, reviewed), was, found)
            refuse_own_work(settings, person, result.asset.records)
            findings = decisions.findings_to_decide(result, ACCEPTANCE, rule, {})
            in_force = decisions.DecisionsInForce(register, date.today(), asset).accepted(result)
            ended = [endings.of_acceptance(in_force[f.key], "replaced") for f in findings if f.key in in_force]
            if rejection := accounts_db.reviews.rejection(asset, rule, reviewed):
                ended.append(endings.of_rejection(rejection))
            made = decisions.decide(register, result, findings, ACCEPTANCE, person.name, reason, until, analysis, file)
            if ask_first and ended:
                raise NotConfirmed(ended)  # rolls back; a bad reason or date is thus refused before anyone is asked
        with accounts_db.transaction():
            accounts_db.reviews.forget_rejection(asset, rule)
            accounts_db.log.add(person.name, "accepted", asset, f"{rule}, until {until}: {made[0].reason}")
            if file:
                detail = f"{file.file.name} (SHA-256 {file.file.sha256}) for decision {made[0].id}"
                accounts_db.log.add(person.name, "attached evidence", asset, detail)
            note_acts(accounts_db, person, was, [(history.ACCEPTED, each.id) for each in made])
    return made, ended


def reject(
    settings: Settings,
    person: Person,
    asset: str,
    rule: str,
    reviewed: str,
    reason: str,
    *,
    state: str | None = None,
    ask_first: bool = False,
    fleet: FleetFiles | None = None,
) -> list[Ending]:
    """Reject the asset's open findings of one rule, and return what that ended.

    The findings leave the queue until the record changes. Their acceptances are withdrawn, and a certificate that
    depends on one is revoked.
    """
    if not reason.strip():
        raise TankcertError("a rejection needs a reason")
    found = (fleet or FleetFiles(settings)).evaluated(asset)
    with acting_on(settings, person, [asset]) as (register, accounts_db):
        with register.transaction():
            was = SnapshotReader(register, accounts_db).of(asset)
            result = _require_as_shown(settings, register, ShownState(state, reviewed), was, found)
            behind = register.certificates.acceptances_of_current(asset)
            withdrawn = _acceptances_to_withdraw(register, result, rule, was)
            revoked = was.certificates[-1:] if any(each.id in behind for each in withdrawn) else []
            ended = [endings.of_certificate(each, "revoked, because it depends on the acceptance") for each in revoked]
            ended += [endings.of_acceptance(each, "withdrawn") for each in withdrawn]
            if rejection := accounts_db.reviews.rejection(asset, rule, reviewed):
                ended.append(endings.of_rejection(rejection))
            if ask_first and ended:
                raise NotConfirmed(ended)
            for decision in withdrawn:
                decisions.withdraw(register, decision.id)
        with accounts_db.transaction():
            accounts_db.reviews.reject(Rejection(asset, rule, reviewed, person.name, reason.strip(), now()))
            entry = accounts_db.log.add(person.name, "rejected", asset, f"{rule}: {reason}")
            history.note_order(accounts_db, asset, was.events)  # before the rejection takes its place
            accounts_db.reviews.note_act(
                ApproverAct(asset, history.REJECTED, str(entry), person.name, now(), rule, reason.strip())
            )
            acts = [(history.WITHDRAWN, each.id) for each in withdrawn]
            note_acts(accounts_db, person, was, [*acts, *((history.REVOKED, each.number) for each in revoked)])
            for each in revoked:
                accounts_db.log.add(person.name, "revoked", asset, f"{each.number}: its acceptance was withdrawn")
    return ended


def _acceptances_to_withdraw(register: Register, result: Evaluation, rule: str, was: Snapshot) -> list[Decision]:
    """Return the acceptances of a rule's findings that are in force, or that the certificate for these inputs used."""
    keys = {finding.key for finding in decisions.findings_to_decide(result, ACCEPTANCE, rule, {})}
    numbers = {
        each.id for each in decisions.DecisionsInForce(register, date.today(), was.asset).accepted(result).values()
    }
    if was.last_certificate and was.last_certificate.inputs_fingerprint == result.fingerprints["inputs"]:
        numbers.update(register.certificates.acceptances_of_current(was.asset))
    return [
        d for d in register.decisions.listed(was.asset) if d.id in numbers and d.finding in keys and not d.withdrawn
    ]


def revoke(
    settings: Settings, person: Person, number: str, reason: str, *, state: str | None = None, ask_first: bool = False
) -> tuple[Certificate, list[Ending]]:
    """Revoke a certificate. Return the revoked certificate, and the `Ending` that describes it."""
    if not reason.strip():
        raise TankcertError("a revocation needs a reason")
    asset = certificate_numbered(settings, number).asset
    with acting_on(settings, person, [asset]) as (register, accounts_db):
        with register.transaction():
            was = SnapshotReader(register, accounts_db).of(asset)
            require_unchanged(settings, register, ShownState(state), was)
            revoked = register.certificates.revoke(number, reason.strip(), date.today())
            ended = [endings.of_certificate(revoked, "revoked")]
            if ask_first:
                raise NotConfirmed(ended)  # rolls back
        with accounts_db.transaction():
            accounts_db.log.add(person.name, "revoked", revoked.asset, f"{number}: {reason}")
            note_acts(accounts_db, person, was, [(history.REVOKED, number)])
    return revoked, ended
