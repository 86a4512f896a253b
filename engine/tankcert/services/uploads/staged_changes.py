"""Stages the changes that are not plain uploads: a form's record, a rule pack, and the removal of a file.

Each then takes the same steps as an upload. It is checked, shown, and saved only when it is confirmed.
"""

import json
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import IO

from tankcert.common.errors import TankcertError
from tankcert.common.safe_files import write_whole
from tankcert.services import file_versions
from tankcert.services.file_versions import FileWrite
from tankcert.services.settings import Settings
from tankcert.services.uploads import files, places, staging
from tankcert.services.uploads.staging import StagedFile

_FORM = "form.json"
_PACK_SUFFIXES = (".yaml", ".yml")


def _stage(settings: Settings, account: str, sort: str, writing: FileWrite, *, is_trial: bool = False) -> StagedFile:
    staged = staging.begin(settings, staging.UPLOAD, account, writing.subject or writing.file.name)
    return with_writing(replace(staged, sort=sort, is_trial=is_trial), writing)


def with_writing(staged: StagedFile, writing: FileWrite) -> StagedFile:
    """Note what confirming a staged change would write."""
    described = writing._asdict() | {"file": str(writing.file), "content": None}
    staged = replace(staged, writing=described, is_removal=writing.content is None)
    if writing.content is not None:
        write_whole(staged.file, writing.content)
    staged.write()
    return staged


def file_write_of(staged: StagedFile) -> FileWrite:
    """Return what confirming a change that was staged here would write."""
    assert staged.writing
    content = None if staged.is_removal else staged.file.read_bytes()
    edited = staged.writing["edited"] and [tuple(key) for key in staged.writing["edited"]]
    return FileWrite(**staged.writing | {"file": Path(staged.writing["file"]), "content": content, "edited": edited})


def stage_record(
    settings: Settings, account: str, writing: FileWrite, typed: Mapping[str, str], *, is_trial: bool
) -> StagedFile:
    """Stage what a form would write. What was `typed` is kept with it, so that the form can be opened again.

    The person's earlier draft of the same record is dropped, so that its preview can no longer be confirmed.
    """
    for earlier in staging.staged_files_of(settings, account):
        if earlier.sort == staging.RECORD and file_write_of(earlier).edited == writing.edited:
            earlier.remove()
    staged = _stage(settings, account, staging.RECORD, writing, is_trial=is_trial)
    write_whole(staged.folder / _FORM, json.dumps(dict(typed)))
    return staged


def typed_in(staged: StagedFile) -> dict[str, str]:
    found: dict[str, str] = json.loads(file_versions.content_of(staged.folder / _FORM) or "{}")
    return found


def stage_removal(settings: Settings, account: str, file: Path, seen: str) -> StagedFile:
    """Stage taking an uploaded file of records out of the fleet."""
    files.require_uploaded(file)
    file_versions.require_version(file, seen)
    return _stage(settings, account, staging.FILE, FileWrite(file, None, seen, "took out"))


def stage_rule_pack(settings: Settings, account: str, name: str, stream: IO[bytes], *, is_trial: bool) -> StagedFile:
    """Stage a rule pack, which replaces an uploaded one of the same file name."""
    if not name.strip().lower().endswith(_PACK_SUFFIXES):
        raise TankcertError("a rule pack is a file that ends in .yaml or .yml")
    name = places.safe_name(name)
    file = next((each for each in rule_packs(settings) if each.name.casefold() == name.casefold()), None)
    file = file or settings.packs_folder / name
    content = staging.content_of(name, stream)
    writing = FileWrite(file, content, file_versions.digest_of(file), "uploaded a rule pack", edited=[])
    return _stage(settings, account, staging.PACK, writing, is_trial=is_trial)


def stage_rule_pack_removal(settings: Settings, account: str, name: str) -> StagedFile:
    file = rule_pack_named(settings, name)
    files.content(file)  # refuses a pack that is out already
    writing = FileWrite(file, None, file_versions.digest_of(file), "took out a rule pack", edited=[])
    return _stage(settings, account, staging.PACK, writing)


def rule_packs(settings: Settings) -> list[Path]:
    """Return the uploaded packs, with those that were taken out and still have earlier versions."""
    folder = settings.packs_folder
    names = {each.name for each in (*settings.uploaded_packs, *folder.glob(f"{file_versions.FOLDER}/*"))}
    return [folder / name for name in sorted(names)]


def rule_pack_named(settings: Settings, name: str) -> Path:
    for file in rule_packs(settings):
        if file.name == name:
            return file
    raise files.NoSuchFile("No rule pack of that name was uploaded.")
