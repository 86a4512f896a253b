"""The paths that the public functions have in common. `paths` is a file or folder, or several."""

import os
from collections.abc import Iterable
from pathlib import Path

from tankcert.assessment.inventory import Inventory
from tankcert.common.errors import TankcertError
from tankcert.records.reading import StrPath
from tankcert.register.issuer_files import saved_issuer

Paths = StrPath | Iterable[StrPath]
Names = str | Iterable[str]


def as_list(paths: Paths) -> list[StrPath]:
    return [paths] if isinstance(paths, str | os.PathLike) else list(paths)


def listed(paths: Paths) -> list[str]:
    return [os.fspath(path) for path in as_list(paths)]


def existing(paths: list[str]) -> list[str]:
    """A mistyped path must not pass for a fleet that has vanished."""
    if paths and not any(map(os.path.lexists, paths)):
        raise TankcertError(f"{paths[0]}: there is no such file or folder")
    return paths


def inventory_at(paths: Paths, *others: Paths | None) -> Inventory:
    """Rule packs, settings and outputs may lie among the records without being taken for records."""
    return Inventory.read(listed(paths), [path for other in others if other is not None for path in listed(other)])


def register_path(register: StrPath | None) -> Path:
    return Path(register or os.environ.get("TANKCERT_REGISTER") or "tankcert-register.sqlite")


def issuer_path(issuer: StrPath | None, register: Path | None) -> StrPath | None:
    """Return the issuer's file that was named, or else the one that was saved in the browser for this register."""
    return issuer or os.environ.get("TANKCERT_ISSUER") or (saved_issuer(register) if register else None)
