"""The folders in which a server keeps its clients' uploads. A folder's name identifies its owners.

Nothing but the name is needed, so a scan on any machine gives an asset the same owner as the server does.
"""

import hashlib
import re
from collections.abc import Collection
from dataclasses import replace
from functools import cache
from pathlib import Path
from urllib.parse import unquote

from tankcert.common.owners import admits, owner_keys
from tankcert.common.units import UNKNOWN
from tankcert.records.edits import Edit, apply_edits
from tankcert.records.entry import Entry, FieldPath, NormalisedRecord
from tankcert.records.paths import value_at
from tankcert.records.schemas import ASSET_KINDS, expanded_schema

CLIENT_UPLOADS = "client-uploads"
_ONE, _SEVERAL = "owner=", "owners="
_LONGEST_NAME_BYTES = 240


def folder_name(owners: Collection[str]) -> str:
    """Name the folder of an account that is limited to these owners."""
    if len(owners) == 1:
        name = _ONE + re.sub(r"[^\w &,-]", lambda found: "%" + found[0].encode().hex("%").upper(), min(owners))
        if len(name.encode()) <= _LONGEST_NAME_BYTES:
            return name
    return _SEVERAL + hashlib.sha256("\n".join(sorted(owner_keys(owners))).encode()).hexdigest()[:16]


def folder_of(file: str | Path) -> str:
    """Return the name of the client's folder that holds a file, or an empty text."""
    if CLIENT_UPLOADS not in str(file):
        return ""
    folder = Path(file).parent
    return folder.name if folder.parent.name == CLIENT_UPLOADS and folder.name.startswith((_ONE, _SEVERAL)) else ""


def sole_owner(file: str | Path) -> str:
    """Return the owner of the folder that holds a file, or an empty text if it has none or several."""
    name = folder_of(file)
    return unquote(name.removeprefix(_ONE)) if name.startswith(_ONE) else ""


def source_for_display(source: str) -> str:
    """Return a file's path for people. A client's folder is given by its owner's name, not by its encoded one."""
    if not folder_of(source):
        return source
    return f"{Path(source).name}, in the uploads of {sole_owner(source) or 'several owners'}"


def is_folder_of(owners: Collection[str], file: str | Path) -> bool:
    """Return whether a file lies in the folder of these owners, or in that of one of them."""
    return folder_of(file) == folder_name(owners) or admits(tuple(owners), sole_owner(file))


@cache
def _owner_path(kind: str) -> FieldPath:
    """Return where a kind of record names its owner. The path is empty if it has no such field."""
    fields = expanded_schema(kind)["properties"]
    groups = (name for name, field in fields.items() if "owner" in field.get("properties", ()))
    return ("owner",) if "owner" in fields else next(((name, "owner") for name in groups), ())


def with_owner(entry: Entry, owner: str) -> Entry:
    """Give an asset this owner, unless its record names one."""
    if not owner or entry.kind not in ASSET_KINDS or not (path := _owner_path(entry.kind)):
        return entry
    is_damaged = any(path[: len(each)] == each for each in entry.damaged if each)
    is_in_unknown_group = len(path) > 1 and value_at(entry.data, path[:-1]) == UNKNOWN
    if is_damaged or is_in_unknown_group or value_at(entry.data, path) not in (None, UNKNOWN):
        return entry
    return replace(entry, data=NormalisedRecord(apply_edits(entry.data, [Edit(path, owner)])))
