"""Files that wait for a person: uploads not yet confirmed, and surveys to fetch. No scan reads them."""

import json
import re
import secrets
import shutil
import time
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import IO, Any

from tankcert.common.errors import TankcertError
from tankcert.common.safe_files import write_whole
from tankcert.records.importing.links import is_mapping_file
from tankcert.services.settings import Settings
from tankcert.services.uploads import places

LARGEST_UPLOAD = 50 * 2**20
TOO_LARGE = f"The file is larger than the limit of {LARGEST_UPLOAD // 2**20} MiB; split it. Nothing was kept."
UPLOAD, SURVEY = "upload", "survey"
FILE, RECORD, PACK = "file", "record", "pack"
_KEPT_SECONDS = 24 * 3600
_ABOUT = "about.json"


class NoSuchStagedFile(TankcertError):
    """It was confirmed, discarded or cleared away, or it is someone else's."""


@dataclass(frozen=True)
class StagedFile:
    """A file that waits for one account, in a folder whose name is its token."""

    folder: Path
    kind: str
    account: str
    name: str = ""
    task: int = 0
    """The latest task that was asked to work on it."""
    sort: str = FILE
    """Whether an upload is a FILE of records, a form's RECORD or a rule PACK."""
    is_trial: bool = False
    """It is only tried, and can never be saved."""
    by_id: bool = False
    """In a trial: its records replace those of the same id, in whichever file."""
    is_removal: bool = False
    writing: dict[str, Any] | None = None
    """The fields of the `FileWrite`, for a change that is not a plain upload. See `proposed`."""
    owners: list[str] | None = None
    """The account's limit when it began. With any other limit, its preview could show too much."""

    @property
    def token(self) -> str:
        return self.folder.name

    @property
    def file(self) -> Path:
        return self.folder / f"upload{Path(self.writing['file'] if self.writing else self.name).suffix}"

    def write(self) -> None:
        about = {name: value for name, value in vars(self).items() if name != "folder"}
        write_whole(self.folder / _ABOUT, json.dumps(about))

    def remove(self) -> None:
        shutil.rmtree(self.folder, ignore_errors=True)


def _root(settings: Settings) -> Path:
    return settings.register.with_name(f".{settings.register.name}.staging")


def _limit(settings: Settings, account: str) -> list[str] | None:
    owners = settings.for_account(account).owners
    return None if owners is None else sorted(owners)


def begin(settings: Settings, kind: str, account: str, name: str = "") -> StagedFile:
    """Create an empty staging folder for an account, and delete any that were abandoned."""
    _clear_abandoned(settings)
    staged = StagedFile(_root(settings) / secrets.token_hex(16), kind, account, name, owners=_limit(settings, account))
    staged.write()
    return staged


def content_of(name: str, stream: IO[bytes]) -> bytes:
    content = stream.read(LARGEST_UPLOAD + 1)
    if len(content) > LARGEST_UPLOAD:
        raise TankcertError(TOO_LARGE)
    if not content:
        raise TankcertError(f"the file {name} is empty")
    return content


def receive(
    settings: Settings, account: str, name: str, stream: IO[bytes], *, is_trial: bool = False, by_id: bool = False
) -> StagedFile:
    """Store an uploaded file as it came. Its records are not read here."""
    name = places.safe_name(name) if by_id else places.target_of(settings, places.safe_name(name)).name
    content = content_of(name, stream)
    staged = replace(begin(settings, UPLOAD, account, name), is_trial=is_trial or by_id, by_id=by_id)
    staged.write()
    write_whole(staged.file, content)
    if is_mapping_file(str(staged.file)):
        staged.remove()
        raise TankcertError(f"the file {name} is a column mapping. Upload the list itself, and confirm its columns")
    return staged


def find(settings: Settings, kind: str, account: str, token: str) -> StagedFile:
    """Return the staged file with this token, or raise `NoSuchStagedFile`.

    Only the account that sent it finds it, so that the one who confirms an upload is the one who made it.
    """
    staged = _read(_root(settings) / token) if re.fullmatch(r"[0-9a-f]{32}", token) else None
    if staged is None or (staged.kind, staged.account, staged.owners) != (kind, account, _limit(settings, account)):
        raise NoSuchStagedFile(f"No such {kind} is waiting for you. One that is left for a day is cleared away.")
    return staged


def staged_files_of(settings: Settings, account: str) -> list[StagedFile]:
    """Return the account's staged files, the latest first and without trials."""
    _clear_abandoned(settings)
    found = filter(None, map(_read, _root(settings).glob("*")))
    sender = account, _limit(settings, account)
    own = (each for each in found if (each.account, each.owners) == sender and each.task and not each.is_trial)
    return sorted(own, key=lambda each: -each.task)


def _read(folder: Path) -> StagedFile | None:
    try:
        return StagedFile(folder, **json.loads((folder / _ABOUT).read_bytes()))
    except OSError:
        return None


def _clear_abandoned(settings: Settings) -> None:
    for folder in _root(settings).glob("*"):
        with suppress(OSError):  # another request may be clearing it too
            if time.time() - folder.stat().st_mtime > _KEPT_SECONDS:
                shutil.rmtree(folder)
