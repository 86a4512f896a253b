"""Backs up, checks and restores a register."""

import hashlib
import re
import shutil
import tempfile
from collections.abc import Iterator
from datetime import date, datetime
from pathlib import Path

from tankcert.certificates.identity import local_key_path
from tankcert.certificates.output_folder import signed_certificates
from tankcert.common import display
from tankcert.common.errors import TankcertError
from tankcert.common.safe_files import replacing
from tankcert.records.named_files import FileLookup
from tankcert.register.accounts_database import accounts_database_path
from tankcert.register.accounts_database.sessions import end_sessions
from tankcert.register.certificates import DamagedCopy
from tankcert.register.copies import copy_accounts_database, copy_register, file_faults
from tankcert.register.database import UnusableDatabase
from tankcert.register.issuer_files import WAITING, issuer_file, issuer_folder
from tankcert.register.opening import Register, open_register
from tankcert.register.rollback_guard import RollbackRecord, read_rollback_record, rollback_record_path
from tankcert.register.uploaded_packs import packs_folder, uploaded_packs


def back_up(register: Path, target: Path) -> list[Path]:
    """Copy the register with its key, accounts database, rule packs and issuer's settings. Return the paths written."""
    key, key_copy = local_key_path(register), local_key_path(target)
    accounts_db, accounts_copy = accounts_database_path(register), accounts_database_path(target)
    packs, packs_copy = packs_folder(register), packs_folder(target)
    for file in (target, accounts_copy, packs_copy, issuer_folder(target)):
        if file.exists():
            raise TankcertError(f"{file}: exists, and would be overwritten; give another name")
    if key.exists() and key_copy.exists() and key.read_bytes() != key_copy.read_bytes():
        raise TankcertError(f"{key_copy}: is another key, and would be overwritten; give another name")
    with open_register(register), replacing(target) as scratch:
        _require_undamaged(register)
        copy_register(register, scratch)
    written = [target]
    if key.exists():
        if not key_copy.exists():  # one that is there is the same
            _copy_key(key, key_copy)
        written.append(key_copy)
    if accounts_db.exists():
        copy_accounts_database(accounts_db, accounts_copy)
        written.append(accounts_copy)
    if packs.is_dir():
        _copy_folder(packs, packs_copy)
        written.append(packs_copy)
    if issuer_folder(register).is_dir():
        _copy_folder(issuer_folder(register), issuer_folder(target))
        written.append(issuer_folder(target))
    return written


def _copy_folder(source: Path, target: Path) -> None:
    """Copy a folder. The copy gets its name only when it is complete."""
    with tempfile.TemporaryDirectory(prefix=".", dir=target.parent) as scratch:
        shutil.copytree(source, Path(scratch, target.name), ignore=shutil.ignore_patterns(WAITING)).rename(target)


def _require_undamaged(register: Path) -> None:
    """Raise `UnusableDatabase` if the register's file is damaged."""
    if faults := file_faults(register):
        raise UnusableDatabase(f"{register}: is damaged ({faults[0]}); restore an earlier backup")


def _copy_key(source: Path, target: Path) -> None:
    with replacing(target) as scratch:
        scratch.touch(0o600)
        shutil.copyfile(source, scratch)


def check(path: Path, repair_from: Path | None) -> list[str]:
    """Return a sentence for each fault in the register, after repairing what the files in `repair_from` can repair."""
    if faults := file_faults(path):
        return [f"The file is damaged: {fault}. Restore a backup." for fault in faults]
    with open_register(path) as register:
        if repair_from:
            _repair(register, repair_from)
        found = [f"{display.capitalised(str(error))}." for error in _damaged_certificates(register).values()]
        found += [
            f'The copy of the evidence file "{file.name}" (SHA-256 {file.sha256}) is damaged or missing. '
            "Restore a backup, or give --repair-from with a folder that holds the file."
            for file in register.evidence.faults()
        ]
        found += _faults_of_current_certificates(register)
        found += [
            f"The file {act.file_name} of a survey of {number} is missing or damaged."
            for number, record in register.endorsements.by_number().items()
            for act in record.acts
            if act.file_sha256 and register.evidence.content(act.file_sha256) is None
        ]
        with register.reading():
            if (
                (run := register.runs.last())
                and register.fleet.describes_run(run.number)
                and not register.fleet.totals_agree()
            ):
                found.append("The totals of the overview do not add up. Run a scan with --full to count them again.")
    return found


def _faults_of_current_certificates(register: Register) -> Iterator[str]:
    today, key = date.today(), local_key_path(register.path)
    current = [each for each in register.certificates.listed(today) if each.is_in_term]
    if any(each.issuer == "Self-issued" for each in current) and not key.exists():
        yield f"The key {key} is missing."
    for each in current:
        if each.is_postdated(today):
            yield f"{each.number} is dated {each.issued}. If the clock is right, certify with --trust-clock."


def _damaged_certificates(register: Register) -> dict[str, DamagedCopy]:
    """Return the error for each certificate whose stored PDF is damaged, by number."""
    found = {}
    for each in register.certificates.listed(date.today()):
        try:
            register.certificates.documents(each.number)
        except DamagedCopy as error:
            found[each.number] = error
    return found


def _pdfs(folder: Path) -> Iterator[Path]:
    if not folder.is_dir():
        raise TankcertError(f"{folder}: there is no such folder")
    return folder.rglob("*.pdf")


def _repair(register: Register, folder: Path) -> None:
    """Replace damaged copies of certificates and evidence with the files in `folder` that have the same digests."""
    wanted = {register.certificates.numbered(number, date.today()).sha256 for number in _damaged_certificates(register)}
    for file in _pdfs(folder):
        if wanted and hashlib.sha256(content := file.read_bytes()).hexdigest() in wanted:
            with register.transaction():
                register.certificates.repair(content)
    evidence = {each.sha256: each for each in register.evidence.faults()}
    for file in folder.rglob("*") if evidence else ():
        read = FileLookup().read(str(file))
        if isinstance(read, bytes) and (damaged := evidence.get(hashlib.sha256(read).hexdigest())):
            with register.transaction():
                register.evidence.keep(damaged, read)


def restore(backup: Path, path: Path, folder: Path | None) -> list[str]:
    """Restore a backup to `path`, and return notes for the operator.

    The register that was there is kept under another name. `folder` has the signed PDFs, which show the numbers that
    were used since the backup.
    """
    _require_undamaged(backup)
    if path.exists() and path.samefile(backup) and folder is None and read_rollback_record(path) is None:
        raise TankcertError(f"{path}: is the backup itself; give --certificates with the folder of the signed PDFs")
    in_place = _rollback_record_of(path)
    marks = [each for each in (read_rollback_record(path), in_place) if each]
    if not marks and folder is None:
        raise TankcertError(
            f"{path}: neither it nor {rollback_record_path(path).name} is there to say "
            "which numbers were used since the backup; "
            "give --certificates with the folder of the signed PDFs"
        )
    notes = []
    highest_serial = _highest_unknown_serial(folder, backup) if folder else 0
    if not marks or highest_serial > max(each.drawn for each in marks):
        notes.append("Nothing shows what was revoked or withdrawn since the backup. Do that again before you certify.")
    marks.append(RollbackRecord(drawn=highest_serial))
    scratch = path.with_name(f".{path.name}.restoring")
    path.parent.mkdir(parents=True, exist_ok=True)
    scratch.unlink(missing_ok=True)
    try:
        copy_register(backup, scratch)
        notes += _catch_up(scratch, marks, folder)
        notes += _put_in_place(scratch, path, readable=in_place is not None)
    finally:
        scratch.unlink(missing_ok=True)
    with open_register(path, marked=False) as register:
        register.update_rollback_record()
    if local_key_path(backup).exists() and not local_key_path(path).exists():
        _copy_key(local_key_path(backup), local_key_path(path))
    return [*notes, *_restore_folders(backup, path), *_restore_accounts(backup, path)]


def _restore_folders(backup: Path, register: Path) -> Iterator[str]:
    """Put back the uploaded rule packs and the issuer's settings if their folders are missing, and yield notes.

    An existing folder stays, as an older copy could undo a stricter limit or bring back a key that was retired.
    """
    for what, folder_of, content_of, advice in (
        ("uploaded rule packs", packs_folder, _packs_content, "Upload again any that changed since the backup."),
        ("issuer's settings", issuer_folder, _issuer_content, "Check them before you issue."),
    ):
        saved, folder = folder_of(backup), folder_of(register)
        if not saved.is_dir():
            continue
        if not folder.exists():
            _copy_folder(saved, folder)
            yield f"The {what} are restored to {folder}. {advice}"
        elif content_of(backup) != content_of(register):
            yield (
                f"The {what} in {folder} differ from those of the backup, and stay as they are. "
                "To have those of the backup, move that folder away and restore again."
            )


def _packs_content(register: Path) -> dict[str, bytes]:
    return {file.name: file.read_bytes() for file in uploaded_packs(register)}


def _issuer_content(register: Path) -> bytes | None:
    file = issuer_file(register)
    return file.read_bytes() if file.exists() else None


def _restore_accounts(backup: Path, register: Path) -> list[str]:
    """Put the accounts database back if it is missing.

    An existing one stays, because an older copy would rewind the log and reopen accounts that have been closed.
    """
    saved, accounts_db = accounts_database_path(backup), accounts_database_path(register)
    if not saved.exists() or (accounts_db.exists() and accounts_db.samefile(saved)):
        return []
    if accounts_db.exists():
        return [
            f"The accounts and the log in {accounts_db} stay as they are. To have those of the backup, "
            "stop the server, move that file away and restore again."
        ]
    end_sessions(register)  # the older accounts would let in sessions that have ended since
    copy_accounts_database(saved, accounts_db)
    return [
        f"The accounts and the log are restored to {accounts_db}. "
        "Close again any account that was closed since the backup, and check passwords, roles and tokens."
    ]


def _highest_unknown_serial(folder: Path, backup: Path) -> int:
    """Return the highest serial among the signed PDFs that the backup lacks, or 0.

    A serial has five digits or more, which tells it from a year.
    """
    with open_register(backup, marked=False) as register:
        known = register.certificates.digests()
    numbers = " ".join(each.number for each in signed_certificates(_pdfs(folder), known))
    return max(map(int, re.findall(r"\d{5,12}", numbers)), default=0)


def _rollback_record_of(path: Path) -> RollbackRecord | None:
    """Return the rollback record of the register at `path`, or None if the register is missing or damaged."""
    if not path.exists():
        return None
    try:
        _require_undamaged(path)
        with open_register(path, marked=False) as register:
            return register.marks.now()
    except UnusableDatabase:
        return None


def _catch_up(path: Path, marks: list[RollbackRecord], folder: Path | None) -> list[str]:
    """Apply the rollback records to a restored register, and return notes on what was kept and what was lost."""
    with open_register(path, marked=False) as register:
        before = register.marks.now()
        with register.transaction():
            for mark in marks:
                register.marks.catch_up(mark)
            if register.marks.now() != before:
                register.fleet.mark_as_of(None)
        if folder:
            _repair(register, folder)
        after = register.marks.now()
    notes = [f"{number} stays revoked." for number in after.revoked if number not in before.revoked]
    notes += [
        f"The endorsements and suspensions of {number} since the backup are kept, but not their files."
        for number, known in after.surveyed.items()
        if known["acts"] != before.surveyed.get(number, {}).get("acts", [])
    ]
    if after.drawn > before.drawn:
        notes.append(
            f"Serials {before.drawn + 1} to {after.drawn} were drawn after the backup, and will not be used again. "
            "Their certificates do not verify; certify issues new ones."
        )
    if after.decided > before.decided:
        notes.append(f"Decisions {before.decided + 1} to {after.decided} were made after the backup, and are lost.")
    return notes


def _put_in_place(restored: Path, path: Path, *, readable: bool) -> list[str]:
    """Replace the register with the restored one, and return a note on where the old one is kept."""
    set_aside = path.with_name(f"{path.name}.before-{datetime.now():%Y%m%d-%H%M%S-%f}")
    if readable:
        copy_register(path, set_aside)
        copy_register(restored, path)
    else:
        for suffix in ("", "-journal"):  # a journal left behind would be played into the restored file
            if Path(f"{path}{suffix}").exists():
                Path(f"{path}{suffix}").replace(f"{set_aside}{suffix}")
        restored.replace(path)
    return [f"The register that was in place is kept as {set_aside}."] if set_aside.exists() else []
