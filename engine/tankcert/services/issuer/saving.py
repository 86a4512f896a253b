"""Saves the issuer's settings. A new name or key must first be confirmed, with the certificates that it replaces."""

# The signing, PDF and image code is imported inside the functions that use it, to keep start-up quick.

import os
from datetime import date
from pathlib import Path
from typing import NamedTuple

from tankcert.common import display
from tankcert.common.errors import TankcertError
from tankcert.records.fingerprint import brief, digest
from tankcert.register.certificates import Certificate, Signatory
from tankcert.register.issuer_files import issuer_folder, private_folder
from tankcert.services import file_versions
from tankcert.services.issuer import uploads
from tankcert.services.issuer.fields import editable, values_in_force
from tankcert.services.issuer.proposals import ProposedSettings
from tankcert.services.settings import Settings

_SKIPPED = ".set-up-skipped"


class IssuerChange(NamedTuple):
    """A change of the issuer's name or key from those on the certificates in the register."""

    new: Signatory
    earlier_names: list[str]
    replaced: list[Certificate]
    """The current certificates that have another name or key."""
    is_confirmed: bool

    @property
    def token(self) -> str:
        """A digest of what the approver is shown, so that a confirmation is valid for nothing else."""
        return digest([list(self.new), [each.number for each in self.replaced]])


class MustConfirm(TankcertError):
    def __init__(self, succession: IssuerChange) -> None:
        count = display.counted(len(succession.replaced), "current certificate")
        super().__init__(f"Nothing was saved. The new name or key replaces {count}, and must be confirmed.")
        self.succession = succession


class InvalidSettings(TankcertError):
    """The proposed settings have errors, which the proposal's `faults` list."""

    def __init__(self, proposal: ProposedSettings) -> None:
        super().__init__(" ".join(["Nothing was saved.", *(f"{name}: {why}" for name, why in proposal.faults.items())]))


def issuer_change_of(proposal: ProposedSettings) -> IssuerChange | None:
    """Return the change of name or key that saving would make.

    Return None if the register knows no other name or key, or if the issuer's own key cannot be opened.
    """
    from tankcert.certificates import identity, signing

    with proposal.settings.open_register() as register:
        certificates = register.certificates
        if not (known := set(certificates.signatories())):
            return None
        key = proposal.key if proposal.has_own_key else signing.local_key(identity.local_key_path(register.path))
        if key is None or known == {new := Signatory(proposal.values["name"] or "Self-issued", key.fingerprint)}:
            return None
        current = (each for each in certificates.listed(date.today()) if each.status == "current")
        replaced = [each for each in current if certificates.signatory(each.number) != new]
        names = sorted({each.issuer for each in known - {new}})
        return IssuerChange(new, names, replaced, identity.confirmed_change(register) == new)


def save(proposal: ProposedSettings, account: str, seen: str, confirmed: str = "") -> None:
    """Write the settings and log the change.

    `seen` is the digest of the file that the approver saw, and `confirmed` the token of an `IssuerChange`.
    """
    from tankcert.certificates.identity import confirm_change, forget_change

    settings = proposal.settings
    is_renamed = proposal.after.get("name") != proposal.before.get("name")
    if is_renamed and proposal.has_own_key and proposal.key is None:
        proposal.faults.setdefault("key", "The server cannot open the key. To change the name, upload the key again.")
    if proposal.faults:
        raise InvalidSettings(proposal)
    with file_versions.locked(settings):
        if not seen == proposal.seen == file_versions.digest_of(proposal.file):
            raise file_versions.FileChanged(
                "Someone changed the issuer's settings after you opened them. Nothing was saved."
            )
        _require_no_issuing(settings)
        succession = issuer_change_of(proposal)
        if succession and not succession.is_confirmed and confirmed != succession.token:
            raise MustConfirm(succession)
        _write(proposal, account)
        if succession is None:
            forget_change(settings.register)
        elif not succession.is_confirmed:
            with settings.open_register() as register:
                confirm_change(register, succession.new)
            numbers = ", ".join(each.number for each in succession.replaced) or "none"
            detail = f"with the key {succession.new.key[:32]}. Certificates to be replaced: {numbers}"
            settings.log(account, "confirmed a change of issuer", succession.new.issuer, detail)


def _require_no_issuing(settings: Settings) -> None:
    """Raise `FileChanged` while certificates are being issued, since they must get the settings that were approved."""
    with settings.open_accounts_database() as accounts_db:
        if any(task.kind == "issue" for task in accounts_db.tasks.unfinished()):
            raise file_versions.FileChanged(
                "Certificates are being issued, so nothing was saved. Wait until that task is over."
            )


def _write(proposal: ProposedSettings, account: str) -> None:
    register, file = proposal.settings.register, proposal.file
    folder = private_folder(issuer_folder(register)).absolute()
    written = {name: upload.write_to(folder) for name, upload in proposal.uploads.items()}
    paths = {name: path.name if path.parent == file.parent else str(path) for name, path in written.items()}
    if changes := _changes(proposal):
        file_versions.save(
            proposal.settings,
            account,
            Path(os.path.realpath(file)),
            proposal.content(paths),
            seen=proposal.seen,
            action="changed the issuer's settings",
            subject=proposal.after["name"],
            detail="; ".join(changes),
            edited=[],
        )
    for upload in proposal.uploads.values():
        uploads.discard(register, upload.name)
    old_key, new_key = proposal.before.get("key"), paths.get("key", proposal.after.get("key"))
    is_retired = old_key and Path(old_key).name != Path(new_key or "").name
    if is_retired and uploads.is_uploaded_key(register, old_file := file.parent / str(old_key)):
        old_file.unlink(missing_ok=True)


def _changes(proposal: ProposedSettings) -> list[str]:
    old, new = values_in_force(proposal.before), proposal.values
    changes = [
        f"{each.title}: {brief(old[each.name] if old[each.name] != '' else None)} → "
        f"{brief(new[each.name] if new[each.name] != '' else None)}"
        for each in editable()
        if old[each.name] != new[each.name]
    ]
    if "logo" in proposal.uploads:
        changes.append("A new logo")
    if "key" in proposal.uploads and proposal.key:
        changes.append(f"{proposal.key.description}, with the fingerprint {proposal.key.fingerprint[:32]}")
    removed = (name for name in ("logo", "key") if name in proposal.before and name not in proposal.after)
    return changes + [f"The {name} was taken out" for name in removed]


def is_first_start(settings: Settings) -> bool:
    """Return whether there is no issuer and no certificate, and no approver has skipped setting the issuer up."""
    if settings.issuer_in_force or (issuer_folder(settings.register) / _SKIPPED).exists():
        return False
    with settings.open_register() as register:
        return not register.certificates.last_drawn()


def skip_first_start(settings: Settings, account: str) -> None:
    if is_first_start(settings):
        (private_folder(issuer_folder(settings.register)) / _SKIPPED).touch()
        settings.log(account, "skipped the issuer's settings")
