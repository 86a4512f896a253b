"""The fleet's files: listing them, fetching any version, and taking an upload out again."""

from pathlib import Path
from typing import NamedTuple

from tankcert.common.errors import TankcertError
from tankcert.office import tasks, versions
from tankcert.office.settings import Settings
from tankcert.office.uploads import places


class NoSuchFile(TankcertError):
    """Not one of the fleet's files, or not one of its versions."""


class FleetFile(NamedTuple):
    path: Path
    is_there: bool
    uploaded_by: str
    """Empty for a file that was not uploaded."""
    digest: str
    """Only for an uploaded file, to take it out with."""
    earlier: list[versions.Version]


def listed(settings: Settings) -> list[Path]:
    """Uploads first, with those that were taken out. Settings and keys that lie among the records are never listed."""
    files = {Path(file) for source in places.sources_of(settings) for file in source.files}
    folder = settings.records_folder
    uploads = {folder / mark.parent.name for mark in folder.glob(f"{versions.FOLDER}/*/uploaded")} if folder else set()
    others = (file for file in files - uploads if file.suffix.lower() in places.SUFFIXES)
    return [*sorted(uploads), *sorted(others)]


def about(file: Path) -> FleetFile:
    uploaded_by = (versions.content_of(places.upload_mark(file)) or b"").decode()
    digest = versions.digest_of(file) if uploaded_by else ""
    return FleetFile(file, file.is_file(), uploaded_by, digest, versions.earlier(file))


def named(settings: Settings, name: str) -> Path:
    """`name` is a path as `listed` gives it. It is only ever compared, never opened."""
    for file in listed(settings):
        if file.as_posix() == name:
            return file
    raise NoSuchFile("The fleet has no such file.")


def content(file: Path, version: int | None = None) -> bytes:
    found = versions.content_of(file) if version is None else versions.earlier_content(file, version)
    if found is None:
        raise NoSuchFile(f"There is no such version of {file.name}.")
    return found


def require_uploaded(file: Path) -> None:
    if not places.upload_mark(file).is_file():
        raise TankcertError(f"the file {file.name} was not uploaded, so it cannot be taken out here")


def take_out(settings: Settings, account: str, file: Path, seen: str, *, then: str = "") -> int:
    """It stays as an earlier version. Gives the number of the scan that follows."""
    require_uploaded(file)
    versions.save(settings, account, file, None, seen=seen, action="took out")
    return tasks.start(settings, account, "scan", {"then": then} if then else None)
