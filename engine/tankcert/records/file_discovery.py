"""Finds the files under the given paths, and says which of them are read as one."""

import io
import os
import stat
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from tankcert.common.safe_files import IN_USE, cause_of, holds_reports, is_report_name
from tankcert.records import input_limits
from tankcert.records.entry import Unreadable
from tankcert.records.evidence import SIGNATURE_BYTES, media_type_of
from tankcert.records.importing.links import MappingFor, is_mapping_file, last_import_file, path_from_mapping

StrPath = str | os.PathLike[str]

DELIMITED = (".csv", ".tsv")
TEXT = (".yaml", ".yml", ".json")
WORKBOOKS = (".xlsx", ".xlsm", ".xlsb", ".xltx", ".xltm", ".xlam", ".xls", ".xlt", ".xla", ".ods", ".ots")
READABLE = TEXT + DELIMITED + WORKBOOKS
_DOCUMENTS = (".md", ".rst", ".pdf", ".html", ".png", ".jpg", ".jpeg", ".svg", ".dwg", ".dxf", ".doc", ".docx", ".p12")
_PHOTOS = (".tif", ".tiff", ".webp", ".heic", ".heif")
_CLUTTER = ("thumbs.db", "desktop.ini", "readme", "readme.txt", "license", "license.txt", "__macosx")


@dataclass(frozen=True, slots=True)
class RecordSource:
    """The files that are read together: one file, or a folder's CSV and TSV files as the sheets of one workbook."""

    files: tuple[str, ...]
    fault: str = ""
    is_mapped: bool = False
    """Whether the files are a mapping, the owner's list, and any files that an earlier import wrote, in that order."""

    @property
    def name(self) -> str:
        return storable_name(
            self.files[0] if len(self.files) == 1 or self.is_mapped else str(Path(self.files[0]).parent)
        )


def storable_name(file: str) -> str:
    """Return a file's name as text that can be stored, even if its bytes are in an old code page."""
    return file.encode(errors="backslashreplace").decode()


def find_sources(paths: Iterable[StrPath], skip: Iterable[StrPath] = ()) -> list[RecordSource]:
    """Return every source under `paths` once. A folder or a mapping that cannot be read is a source with a fault."""
    paths = list(paths)
    skipped = {os.path.realpath(path) for path in skip} - {os.path.realpath(path) for path in paths}
    search = _FileSearch(skipped)
    for given in sorted(paths, key=lambda path: not isinstance(path, MappingFor)):
        path = given.mapping if isinstance(given, MappingFor) else str(Path(given))
        search.visit(path, os.path.realpath(given), Path(given).is_dir())
    sources = search.sources + [RecordSource(tuple(files)) for files in search.tables.values()]
    list_files = {each.mapping: each.list_file for each in paths if isinstance(each, MappingFor)}
    for mapping in search.mappings:
        sources = _with_mapped(sources, mapping, list_files.get(mapping))
    return sources


class _FileSearch:
    """Walks folders, and sorts their files into single sources, CSV tables by their folder, and mappings."""

    def __init__(self, skipped: set[str]) -> None:
        self._seen = set(skipped)
        self.sources: list[RecordSource] = []
        self.tables: dict[str, list[str]] = {}
        self.mappings: list[str] = []

    def visit(self, path: str, real: str, is_folder: bool) -> None:
        """Take in a file or a folder, unless its real path, which has no links in it, was visited or is skipped."""
        if real in self._seen:
            return
        self._seen.add(real)
        if is_folder:
            self._visit_children(path, real)
        elif path.lower().endswith(DELIMITED):
            self.tables.setdefault(str(Path(real).parent), []).append(path)
        elif is_mapping_file(path):
            self.mappings.append(path)
        else:
            self.sources.append(RecordSource((path,)))

    def _visit_children(self, path: str, real: str) -> None:
        try:
            children = sorted(os.scandir(path), key=lambda child: child.name)
        except OSError as error:
            self.sources.append(RecordSource((path,), f"cannot be opened: {error.strerror}"))
            return
        has_reports = holds_reports(Path(path))
        for child in children:
            is_report = has_reports and is_report_name(child.name)
            if not (_is_ignored(child.name) or is_report or _is_evidence(child)):
                target = os.path.realpath(child.path) if child.is_symlink() else real + os.sep + child.name
                self.visit(child.path, target, child.is_dir())


def sources_around(sources: Sequence[RecordSource], target: Path) -> tuple[RecordSource | None, RecordSource]:
    """Return the source that includes `target`, before and after its upload. A CSV file joins those of its folder."""
    real = target.resolve()
    for source in sources:
        if any(Path(file).name == target.name and Path(file).resolve() == real for file in source.files):
            return source, source
    for source in sources if target.suffix.lower() in DELIMITED else ():
        first = Path(source.files[0])
        if first.suffix.lower() in DELIMITED and first.resolve().parent == real.parent:
            return source, RecordSource(tuple(sorted((*source.files, str(target)))))
    return None, RecordSource((str(target),))


def stamp_of(file: str) -> object:
    """Return a value that changes whenever the file does."""
    try:
        about = Path(file).stat()
    except OSError:
        return None
    return about.st_ino, about.st_size, about.st_mtime_ns, about.st_ctime_ns


def _with_mapped(sources: Sequence[RecordSource], file: str, list_file: str | None) -> list[RecordSource]:
    """Return the sources with one more for a mapping.

    The mapping's list and its imported records are removed from the other sources, so that no tank is read twice.
    """
    # This is imported here to keep start-up quick.
    from tankcert.records.importing.mapping import read_mapping

    try:
        mapping = read_mapping(read_bytes(file))
        if not (mapping.source or list_file):
            raise Unreadable('names no list of tanks; add a line such as "source: tanks.xlsx"')
    except Unreadable as error:
        return [*sources, RecordSource((file,), f"{error.place}: {error}".removeprefix(": "))]
    list_file = list_file or path_from_mapping(file, mapping.source)
    out = Path(path_from_mapping(file, mapping.out))
    real_list, real_out = os.path.realpath(list_file), out.resolve() if mapping.out else None
    others: list[RecordSource] = []
    imported: list[str] = []
    for source in sources:
        rest: list[str] = []
        for each in source.files:
            real = None if source.is_mapped else Path(each).resolve()
            if str(real) == real_list:
                continue
            is_imported = real and real_out == (real.parent if each.lower().endswith(DELIMITED) else real)
            (imported if is_imported else rest).append(each)
        if rest:
            others.append(replace(source, files=tuple(rest)))
    if imported and last_import_file(out).is_file():
        imported.append(str(last_import_file(out)))
    return [*others, RecordSource((file, list_file, *imported), is_mapped=True)]


def _is_ignored(name: str) -> bool:
    """Return whether a file holds no records: a hidden file, a lock file, a backup, a document or a register."""
    name = name.lower()
    return (
        name.startswith((".", "~$"))
        or name.endswith((*_DOCUMENTS, *_PHOTOS, "~"))
        or name in _CLUTTER
        or ".sqlite" in name
    )


def _is_evidence(file: os.DirEntry[str]) -> bool:
    """Return whether a file is a picture or a PDF under another name. A file with a record suffix is not opened."""
    try:
        if file.name.lower().endswith(READABLE) or not file.is_file():
            return False
        with io.FileIO(file.path) as opened:
            return bool(media_type_of(opened.read(SIGNATURE_BYTES)))
    except OSError:
        return False


def read_bytes(file: str) -> bytes:
    """Read an ordinary file that is within the size limit. Raise `Unreadable` for any other."""
    try:
        about = os.stat(file)  # noqa: PTH116 - pathlib doubles the cost, for each of 100,000 files
        if not stat.S_ISREG(about.st_mode):
            raise Unreadable("is not an ordinary file")
        if about.st_size > input_limits.FILE_BYTES:
            raise Unreadable(f"is larger than the limit of {input_limits.FILE_BYTES // input_limits.MIB} MiB; split it")
        with io.FileIO(file) as opened:
            return opened.readall()
    except OSError as error:
        cause = cause_of(error)
        raise Unreadable(f"cannot be opened: {'it ' if cause == IN_USE else ''}{cause}") from None
