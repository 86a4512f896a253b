"""Handles the arguments that the public functions share, above all their paths."""

import os
from collections.abc import Iterable
from pathlib import Path

from tankcert.assessment.inventory import Inventory
from tankcert.common.errors import TankcertError, suggestion
from tankcert.records.entry import Entry, quoted
from tankcert.records.reading import StrPath
from tankcert.records.schemas import ASSET_KINDS
from tankcert.register.issuer_files import saved_issuer

Paths = StrPath | Iterable[StrPath]
Names = str | Iterable[str]


def as_list(paths: Paths) -> list[StrPath]:
    """Return one path or several as a list. Each path keeps its type."""
    return [paths] if isinstance(paths, str | os.PathLike) else list(paths)


def as_strings(paths: Paths) -> list[str]:
    """Return one path or name, or several, as a list of strings."""
    return [os.fspath(path) for path in as_list(paths)]


def require_existing(paths: list[str]) -> list[str]:
    """Return the paths, or raise `TankcertError` if none of them exists.

    Otherwise a mistyped path would look like a fleet whose assets have all gone missing.
    """
    if paths and not any(map(os.path.lexists, paths)):
        raise TankcertError(f"{paths[0]}: there is no such file or folder")
    return paths


def read_inventory(paths: Paths, *others: Paths | None) -> Inventory:
    """Read the records in `paths`, and skip the files and folders in `others`.

    This lets users keep rule packs, settings and outputs in the same folder as their records.
    """
    return Inventory.read(
        as_strings(paths), [path for other in others if other is not None for path in as_strings(other)]
    )


def asset_entries(inventory: Inventory, required: Iterable[str]) -> dict[str, Entry]:
    """Return the entries of all assets by id. Raise `TankcertError` if one of the `required` ids is not among them."""
    entries = {entry.id: entry for entry in inventory.entries if entry.kind in ASSET_KINDS}
    for asset in required:
        if asset not in entries:
            raise TankcertError(f"there is no asset {quoted(asset)} in these paths{suggestion(asset, entries)}")
    return entries


def register_path(register: StrPath | None) -> Path:
    """Return the register that was named, or else `$TANKCERT_REGISTER`, or else the default file."""
    return Path(register or os.environ.get("TANKCERT_REGISTER") or "tankcert-register.sqlite")


def issuer_path(issuer: StrPath | None, register: Path | None) -> StrPath | None:
    """Return the issuer's file that was named, or else `$TANKCERT_ISSUER`, or else the one saved in the browser."""
    return issuer or os.environ.get("TANKCERT_ISSUER") or (saved_issuer(register) if register else None)
