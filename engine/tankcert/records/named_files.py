"""The evidence files that a record names with `file`: where they are, and what the disk holds there.

Reading a record touches no disk, since a worker may have none. `FileLookup` does that, in the caller's process.
"""

import os
import stat
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from pathlib import Path

from tankcert.common.units import UNKNOWN
from tankcert.records.entry import Data, Doubt, Entry, FieldPath, NamedFile, NormalisedRecord
from tankcert.records.evidence import LARGEST_FILE, describe_evidence_file, fault_of
from tankcert.records.fields import list_of
from tankcert.records.sources import FILE, SOURCES

MISSING_FILE = "missing-file"
"""The cause of the doubt on a file that cannot be used as evidence."""
_MISSING = "is missing"
_OUT_OF_REACH = "is missing, or is not in the fleet's folders"
_LISTS = (SOURCES, "answers")


class FleetPath(str):
    """A path that a server works on. Records under such paths can name only files inside the fleet's folders."""

    __slots__ = ()


def _mentions(data: Data) -> Iterator[tuple[FieldPath, str]]:
    """Yield each place at which a record names a file, with the text there. A survey may name one for all answers."""
    if data.get(FILE, UNKNOWN) != UNKNOWN:
        yield (FILE,), data[FILE]
    for name in _LISTS:
        for i, row in enumerate(list_of(data, name)) if name in data else ():
            if isinstance(row, dict) and row.get(FILE, UNKNOWN) != UNKNOWN:
                yield (name, i, FILE), row[FILE]


def with_named_files(entry: Entry, record_file: str) -> Entry:
    """Return the entry with the path of each file that it names. Either kind of slash divides folders."""
    written = dict.fromkeys(text for _, text in _mentions(entry.data))
    if not written:
        return entry
    folder = Path(record_file).parent
    return replace(entry, files=tuple(NamedFile(text, str(folder / text.replace("\\", "/"))) for text in written))


def with_paths_relative_to(shared: Entry, asset: Entry) -> Entry:
    """Return a model or a survey with the paths of its files counted from the asset's record, ready to be merged."""
    if not shared.files:
        return shared
    moved = {each.written: path_from(Path(asset.source).parent, each.path) for each in shared.files}

    def row_moved(row: Data) -> Data:
        return row | {FILE: moved[row[FILE]]} if isinstance(row, dict) and row.get(FILE) in moved else row

    lists = {name: list(map(row_moved, shared.data[name])) for name in _LISTS if list_of(shared.data, name)}
    files = tuple(each._replace(written=moved[each.written]) for each in shared.files)
    return replace(shared, data=NormalisedRecord(row_moved(shared.data) | lists), files=files)


def path_from(folder: Path, path: str) -> str:
    """Return a path relative to a folder, if that is possible."""
    try:
        return Path(os.path.relpath(path, folder)).as_posix()
    except ValueError:  # It is on another drive.
        return path


def with_found_files(entry: Entry, found: Mapping[str, NamedFile]) -> Entry:
    """Return the entry with what was found at each path, and with a doubt for each file that cannot be used."""
    if not entry.files:
        return entry
    files = {each.written: found[each.path]._replace(written=each.written) for each in entry.files}
    doubts = (
        Doubt(MISSING_FILE, path, f'refers to "{text}", a file that {files[text].fault}')
        for path, text in _mentions(entry.data)
        if files[text].fault
    )
    return replace(entry, files=tuple(files.values()), doubts=(*entry.doubts, *doubts))


class FileLookup:
    """Looks at the files that a fleet's records name. Each is read once, however many records name it."""

    def __init__(self, paths: Iterable[object] = (), skip: Iterable[str | os.PathLike[str]] = ()) -> None:
        """Limit the lookup to the fleet's folders, if a server gave any. The arguments are those of `find_sources`."""
        served = [Path(path) for path in paths if isinstance(path, FleetPath)]
        self._folders = [(path if path.is_dir() else path.parent).resolve() for path in served]
        self._closed = [real for path in skip if (real := Path(path).resolve()) not in self._folders]
        self._found: dict[str, NamedFile] = {}

    def checked(self, entry: Entry) -> Entry:
        """Return the entry with the digest or the fault of each file that it names."""
        return with_found_files(entry, self.find(each.path for each in entry.files))

    def find(self, paths: Iterable[str]) -> dict[str, NamedFile]:
        return {path: self._found.get(path) or self._found.setdefault(path, self._look(path)) for path in paths}

    def _look(self, path: str) -> NamedFile:
        content = self.read(path)
        if fault := content if isinstance(content, str) else fault_of(content):
            return NamedFile("", path, fault=fault)
        assert isinstance(content, bytes)
        file = describe_evidence_file(path, content)
        return NamedFile("", path, file.sha256, file.media_type)

    def read(self, path: str) -> bytes | str:
        """Return a file's content, or else the reason why it cannot be read.

        A server gives the same reason for a missing file as for one outside the fleet's folders.
        """
        missing = _OUT_OF_REACH if self._folders else _MISSING
        try:
            real = Path(os.path.realpath(path))
            if self._folders and not self._is_in_reach(real):
                return missing
            if not stat.S_ISREG(real.stat().st_mode):
                return missing
            with real.open("rb") as opened:
                return opened.read(LARGEST_FILE + 1)
        except PermissionError:
            return "cannot be opened"
        except (OSError, ValueError):
            return missing

    def _is_in_reach(self, real: Path) -> bool:
        inside = [folder for folder in self._folders if real.is_relative_to(folder)]
        closed = [each for each in self._closed if real.is_relative_to(each)]
        # The folder for reports may itself hold the fleet's folder.
        return any(all(folder.is_relative_to(each) for each in closed) for folder in inside)
