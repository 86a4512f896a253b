"""Takes back a record that was downloaded as a workbook and edited. It replaces the record where that is kept."""

import json
from collections.abc import Sequence
from pathlib import Path

from tankcert.common.errors import TankcertError
from tankcert.documents.conversion import converted_files, is_same_record
from tankcert.records.entry import Data, Entry
from tankcert.records.kinds import ASSET_KINDS, SURVEY
from tankcert.services import file_versions
from tankcert.services.client_scope import key_of
from tankcert.services.forms import splicing
from tankcert.services.forms.record_locations import FleetRecords, NotEditableInForm
from tankcert.services.record_workbooks import entries_of
from tankcert.services.settings import Settings

_AS_JSON = Path("records.json")


def replacement(settings: Settings, name: str, entries: Sequence[Entry]) -> file_versions.FileWrite | None:
    """Return the change that an uploaded workbook makes to the file that holds its records.

    Return None for any other upload: one with several assets, or with a record that the fleet does not have.
    """
    if not entries or sum(entry.kind in ASSET_KINDS for entry in entries) > 1:
        return None
    files = FleetRecords(settings)
    existing = [entries_of(files, entry.kind, entry.id) for entry in entries]
    if any(len(each) != 1 for each in existing):
        return None
    records: list[Data] = json.loads(converted_files(entries, _AS_JSON)[_AS_JSON])  # It refuses to lose a doubt.
    edited = [record for record, (old,) in zip(records, existing, strict=True) if not is_same_record(old, record)]
    if not edited:
        raise TankcertError(f"{name}: its records are in the fleet already, and nothing in them is changed")
    if any(record["kind"] == SURVEY for record in edited):
        raise NotEditableInForm(f"{name}: a survey's answer was changed. Change it where the survey is kept.")
    homes = [files.location_of(record["id"], record["kind"]) for record in edited]
    file, before = homes[0].file, homes[0].content or b""
    if any(home.file != file for home in homes):
        names = " and ".join(record["id"] for record in edited)
        raise NotEditableInForm(
            f"{name}: {names} are kept in different files. Change and upload one of them at a time."
        )
    content = _with_records(
        file, before, homes[0].entries, {home.position: each for home, each in zip(homes, edited, strict=True)}
    )
    keys = [(record["kind"], record["id"]) for record in edited]
    detail = f"in {file.name}, from the workbook {name}"
    return file_versions.FileWrite(file, content, file_versions.digest(before), "edited", edited[0]["id"], detail, keys)


def _with_records(file: Path, content: bytes, old: Sequence[Entry], records: dict[int, Data]) -> bytes:
    """Return the file with these records at their positions, unless that would change an id or another record."""
    refusal = NotEditableInForm(
        f"The record cannot be replaced in {file.name} without changing others. Change it there."
    )
    changed, new = splicing.with_records(file, content, records, refusal)
    if list(map(key_of, new)) != list(map(key_of, old)):
        raise refusal
    if any(new[i].data != old[i].data for i in range(len(old)) if i not in records):
        raise refusal
    return changed
