"""The fleet's files: listing them, fetching any version, and taking an upload out again."""

from pathlib import Path
from typing import NamedTuple

from tankcert.common.errors import TankcertError
from tankcert.records.client_folders import CLIENT_UPLOADS, is_folder_of
from tankcert.services import file_versions, tasks
from tankcert.services.client_scope import client_scope_of, own_folder
from tankcert.services.settings import Settings
from tankcert.services.uploads import places


class NoSuchFile(TankcertError):
    """The fleet has no such file, or the file has no such version."""


class FleetFile(NamedTuple):
    path: Path
    is_there: bool
    uploaded_by: str
    """The account that uploaded the file, or an empty text if it was not uploaded."""
    digest: str
    """The digest of an uploaded file, which a request to remove it sends back. It is empty for other files."""
    earlier: list[file_versions.FileVersion]


def list_files(settings: Settings) -> list[Path]:
    """Return the fleet's files. Uploads come first, including those that were removed.

    Settings and keys among the records are never listed.

    A limited account gets only the files that hold nothing but its own records.
    """
    fleet, folder = client_scope_of(settings), own_folder(settings)
    files = {Path(file) for source in (fleet.own_sources if fleet else settings.sources()) for file in source.files}
    folders = [folder, *folder.glob(f"{CLIENT_UPLOADS}/*")] if folder else []
    uploads = {each / mark.parent.name for each in folders for mark in each.glob(f"{file_versions.FOLDER}/*/uploaded")}
    if fleet:
        uploads = {file for file in uploads if file in files or not file.exists()}
    others = (file for file in files - uploads if file.suffix.lower() in places.SUFFIXES)
    return [*sorted(uploads), *sorted(others)]


def describe_file(settings: Settings, file: Path) -> FleetFile:
    uploaded_by = (file_versions.content_of(places.upload_mark(file)) or b"").decode()
    digest = file_versions.digest_of(file) if uploaded_by else ""
    return FleetFile(
        file,
        file.is_file(),
        uploaded_by,
        digest,
        file_versions.earlier_versions_of(file) if _shows_versions(settings, file) else [],
    )


def _shows_versions(settings: Settings, file: Path) -> bool:
    """Return whether the account may see a file's earlier versions.

    A file outside a client's folder may once have held the records of others.
    """
    return settings.owners is None or is_folder_of(settings.owners, file)


def file_named(settings: Settings, name: str) -> Path:
    """Return the listed file with this path, or raise `NoSuchFile`. The name is only compared, and never opened."""
    for file in list_files(settings):
        if file.as_posix() == name:
            return file
    raise NoSuchFile("The fleet has no such file.")


def content(file: Path, version: int | None = None) -> bytes:
    found = file_versions.content_of(file) if version is None else file_versions.earlier_content(file, version)
    if found is None:
        raise NoSuchFile(f"There is no such version of {file.name}.")
    return found


def fetch_content(settings: Settings, file: Path, version: int | None) -> bytes:
    """Return a listed file's content. A limited account gets an earlier version only if all of that is its own."""
    found, fleet = content(file, version), client_scope_of(settings)
    if fleet is None or version is None:
        return found
    if not _shows_versions(settings, file) or file not in fleet.with_file(file, found).own_files:
        raise NoSuchFile(f"There is no such version of {file.name}.")
    return found


def require_uploaded(file: Path) -> None:
    if not places.upload_mark(file).is_file():
        raise TankcertError(f"the file {file.name} was not uploaded, so it cannot be taken out here")


def take_out(settings: Settings, account: str, file: Path, seen: str) -> int:
    """Remove an uploaded file, and return the number of the scan task that follows. It stays as an earlier version."""
    require_uploaded(file)
    file_versions.save(settings, account, file, None, seen=seen, action="took out")
    return tasks.start(settings, account, "scan")
