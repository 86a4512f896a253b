"""Writes the fleet's files. A version that the user has not seen is never overwritten, and old versions are kept."""

import hashlib
import shutil
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from datetime import UTC, datetime
from pathlib import Path
from typing import Any, NamedTuple

from filelock import FileLock, Timeout

from tankcert.common.errors import TankcertError
from tankcert.common.safe_files import IN_USE, replacing, write_whole
from tankcert.records.entry import Entry
from tankcert.records.field_changes import RecordChange, record_changes
from tankcert.records.file_discovery import DELIMITED
from tankcert.records.file_notes import FOLDER as FOLDER
from tankcert.records.file_notes import entered_mark
from tankcert.records.reading import RecordSource, read_source
from tankcert.register.accounts_database.log import now
from tankcert.register.accounts_database.reviews import RecordKey
from tankcert.services import authorship, client_guard
from tankcert.services.settings import Settings

ABSENT = ""
"""The digest of a file that is not there."""


class FileChanged(TankcertError):
    """The file is no longer the version that the caller saw."""


class FileVersion(NamedTuple):
    """An earlier version of a file."""

    number: int
    until: str
    """When it was replaced or taken out."""
    size: int
    path: Path


class FileWrite(NamedTuple):
    """A change to one file, with the arguments of `save`."""

    file: Path
    content: bytes | None
    seen: str
    action: str
    subject: str = ""
    detail: str = ""
    edited: list[RecordKey] | None = None

    def save(self, settings: Settings, account: str, changes: Sequence[RecordChange] = ()) -> None:
        """Write the change. A new file of records is also marked as entered by this account."""
        save(settings, account, **self._asdict(), changes=changes)
        if self.edited and self.seen == ABSENT:
            write_whole(entered_mark(self.file), account)


def content_of(file: Path) -> bytes | None:
    return file.read_bytes() if file.is_file() else None


def digest(content: bytes | None) -> str:
    return ABSENT if content is None else hashlib.sha256(content).hexdigest()


def digest_of(file: Path) -> str:
    return digest(content_of(file))


def require_version(file: Path, seen: str) -> None:
    """Raise `FileChanged` unless the file has the digest `seen`."""
    if digest_of(file) != seen:
        raise _stale(file)


def _stale(file: Path) -> FileChanged:
    return FileChanged(f"The file {file.name} has changed since you opened it. Nothing was overwritten.")


@contextmanager
def locked(settings: Settings) -> Iterator[None]:
    """Hold the lock that allows one writer at a time. A thread that has it may still call `save`."""
    lock = FileLock(settings.register.absolute().with_name(f".{settings.register.name}.files-lock"), is_singleton=True)
    try:
        with lock.acquire(timeout=60):
            yield
    except Timeout:
        raise TankcertError("someone else is still saving; nothing was changed, so try again") from None


def save(
    settings: Settings,
    account: str,
    file: Path,
    content: bytes | None,
    *,
    seen: str,
    action: str,
    subject: str = "",
    detail: str = "",
    edited: Iterable[RecordKey] | None = None,
    changes: Sequence[RecordChange] = (),
) -> str:
    """Write `content` to `file`, or remove the file if it is None, and return the new digest. No scan is started.

    `seen` is the digest of the version that the change was made from. `edited` are the records that change, if the
    caller knows them; otherwise both versions are read here, in this process. `changes` go with `edited`, and are kept
    for the assets' histories. Raises `OutOfReach` if the account is limited to some owners, as of now, and the change
    would touch the others.
    """
    with locked(settings):
        try:
            before = content_of(file)
        except OSError as error:
            raise _not_saved(file, error) from None
        if digest(before) != seen:
            raise _stale(file)
        client_guard.check_writing(settings.for_account(account), file, content)
        if content == before:
            return seen
        if edited is None:
            old, new = _entries(file, before), _entries(file, content)
            edited, changes = changed_records(old, new), record_changes(old, new)
        after_run = _last_run(settings) if changes else 0
        kept = entry = None
        try:
            if before is not None:
                kept = _keep(file, before)
            # Noted first: after a crash, an editor too many does less harm than a change without an editor.
            with settings.open_accounts_database() as accounts_db, accounts_db.transaction():
                entry = accounts_db.log.add(account, action, subject or file.name, detail)
                authorship.note_edits(accounts_db, edited, account, entry)
                accounts_db.record_edits.add(entry, account, now(), after_run, changes)
            _put(file, content)
        except OSError as error:
            if kept:
                kept.unlink()
            if entry:
                with settings.open_accounts_database() as accounts_db, accounts_db.transaction():
                    accounts_db.record_edits.forget(entry)
                settings.log(account, "not saved", subject or file.name, f"the file {file.name} could not be written")
            raise _not_saved(file, error) from None
    return digest(content)


def _last_run(settings: Settings) -> int:
    if not settings.register.exists():
        return 0
    with settings.unlimited.open_register() as register:
        run = register.runs.last()
    return run.number if run else 0


def _not_saved(file: Path, error: OSError) -> TankcertError:
    if isinstance(error, PermissionError) and file.is_file():
        return TankcertError(f"the file {file.name} {IN_USE}. Nothing was changed.")
    return TankcertError(f"the file {file.name} cannot be written: {error.strerror}")


def earlier_versions_of(file: Path) -> list[FileVersion]:
    """Return a file's earlier versions, the newest first. A file that was removed still has its versions."""
    found = []
    for path in (file.parent / FOLDER / file.name).glob("[0-9]*"):
        if (number := path.name.partition(".")[0]).isdecimal():
            about = path.stat()
            until = datetime.fromtimestamp(about.st_mtime, UTC).isoformat(timespec="seconds")
            found.append(FileVersion(int(number), until, about.st_size, path))
    return sorted(found, reverse=True)


def earlier_content(file: Path, number: int) -> bytes | None:
    return next((version.path.read_bytes() for version in earlier_versions_of(file) if version.number == number), None)


def changed_records(before: Iterable[Entry], after: Iterable[Entry]) -> list[RecordKey]:
    """Return the keys of the records that are new, changed or gone.

    A change in the doubts counts, since clearing one can change a verdict.
    """
    old, new = _by_key(before), _by_key(after)
    return [key for key in new | old if old.get(key) != new.get(key)]


def _by_key(entries: Iterable[Entry]) -> dict[RecordKey, list[Any]]:
    found: dict[RecordKey, list[Any]] = {}
    for entry in entries:
        if entry.kind != "unreadable":
            doubts = [(doubt.cause, doubt.path, doubt.seen) for doubt in entry.doubts]
            found.setdefault((entry.kind, entry.id), []).append((entry.data, entry.damaged, doubts))
    return found


def _entries(file: Path, content: bytes | None) -> list[Entry]:
    """Read the records that a file would give with this content.

    The CSV files of a folder are the sheets of one workbook, and so are read together.
    """
    contents = {} if content is None else {str(file): content}
    if file.suffix.lower() in DELIMITED:
        for other in file.parent.glob("[!.]*"):
            if other != file and other.suffix.lower() in DELIMITED and other.is_file():
                contents[str(other)] = other.read_bytes()
    names = tuple(sorted(contents))
    return list(read_source(RecordSource(names), [contents[name] for name in names])) if names else []


def _keep(file: Path, content: bytes) -> Path:
    """Store content as the file's next earlier version, and return the path of the copy."""
    number = max((version.number for version in earlier_versions_of(file)), default=0) + 1
    return write_whole(file.parent / FOLDER / file.name / f"{number}{file.suffix}", content)


def _put(file: Path, content: bytes | None) -> None:
    if content is None:
        file.unlink()
        return
    with replacing(file) as scratch:
        scratch.write_bytes(content)
        if file.exists():
            shutil.copymode(file, scratch)
