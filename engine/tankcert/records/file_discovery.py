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
from tankcert.records.importing.links import MappingFor, beside, is_mapping_file, memory_of

StrPath = str | os.PathLike[str]

DELIMITED = (".csv", ".tsv")
TEXT = (".yaml", ".yml", ".json")
WORKBOOKS = (".xlsx", ".xlsm", ".xlsb", ".xltx", ".xltm", ".xlam", ".xls", ".xlt", ".xla", ".ods", ".ots")
READABLE = TEXT + DELIMITED + WORKBOOKS
_PAPERS = (".md", ".rst", ".pdf", ".html", ".png", ".jpg", ".jpeg", ".svg", ".dwg", ".dxf", ".doc", ".docx", ".p12")
_PHOTOS = (".tif", ".tiff", ".webp", ".heic", ".heif")
_CLUTTER = ("thumbs.db", "desktop.ini", "readme", "readme.txt", "license", "license.txt", "__macosx")


@dataclass(frozen=True, slots=True)
class RecordSource:
    """What is read as one: a file, or the CSV and TSV files of one folder, which are the sheets of one workbook."""

    files: tuple[str, ...]
    fault: str = ""
    is_mapped: bool = False
    """Its files are then a mapping, the owner's register, and any of an earlier import's."""

    @property
    def name(self) -> str:
        return shown_name(self.files[0] if len(self.files) == 1 or self.is_mapped else str(Path(self.files[0]).parent))


def shown_name(file: str) -> str:
    """A file's name as text that can be stored, even if its bytes are in some old code page."""
    return file.encode(errors="backslashreplace").decode()


def find_sources(paths: Iterable[StrPath], skip: Iterable[StrPath] = ()) -> list[RecordSource]:
    """Every source under `paths`, each once. A file that might hold records and cannot be read is a fault."""
    paths = list(paths)
    seen = {os.path.realpath(path) for path in skip} - {os.path.realpath(path) for path in paths}
    sources: list[RecordSource] = []
    tables: dict[str, list[str]] = {}
    mappings: list[str] = []

    def visit(path: str, real: str, is_folder: bool) -> None:
        if real in seen:
            return
        seen.add(real)
        if not is_folder:
            if path.lower().endswith(DELIMITED):
                tables.setdefault(str(Path(real).parent), []).append(path)
            elif is_mapping_file(path):
                mappings.append(path)
            else:
                sources.append(RecordSource((path,)))
            return
        try:
            children = sorted(os.scandir(path), key=lambda child: child.name)
        except OSError as error:
            sources.append(RecordSource((path,), f"cannot be opened: {error.strerror}"))
            return
        has_reports = holds_reports(Path(path))
        for child in children:
            is_report = has_reports and is_report_name(child.name)
            if not (_is_passed_over(child.name) or is_report or _is_evidence(child)):
                target = os.path.realpath(child.path) if child.is_symlink() else real + os.sep + child.name
                visit(child.path, target, child.is_dir())

    registers = {each.mapping: each.register for each in paths if isinstance(each, MappingFor)}
    for given in sorted(paths, key=lambda path: not isinstance(path, MappingFor)):
        path = given.mapping if isinstance(given, MappingFor) else str(Path(given))
        visit(path, os.path.realpath(given), Path(given).is_dir())
    sources += [RecordSource(tuple(files)) for files in tables.values()]
    for mapping in mappings:
        sources = _with_mapped(sources, mapping, registers.get(mapping))
    return sources


def sources_around(sources: Sequence[RecordSource], target: Path) -> tuple[RecordSource | None, RecordSource]:
    """What is read together with `target`, before the upload and after. A CSV file joins those of its folder."""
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


def _with_mapped(sources: Sequence[RecordSource], file: str, register: str | None) -> list[RecordSource]:
    """A mapping takes its register and its imported records out of the other sources, so no tank is read twice."""
    from tankcert.records.importing.mapping import read_mapping

    try:
        mapping = read_mapping(read_bytes(file))
        if not (mapping.source or register):
            raise Unreadable('names no register; add a line such as "source: tanks.xlsx"')
    except Unreadable as error:
        return [*sources, RecordSource((file,), f"{error.place}: {error}".removeprefix(": "))]
    register = register or beside(file, mapping.source)
    out = Path(beside(file, mapping.out))
    real_register, real_out = os.path.realpath(register), out.resolve() if mapping.out else None
    others: list[RecordSource] = []
    imported: list[str] = []
    for source in sources:
        rest: list[str] = []
        for each in source.files:
            real = None if source.is_mapped else Path(each).resolve()
            if str(real) == real_register:
                continue
            is_imported = real and real_out == (real.parent if each.lower().endswith(DELIMITED) else real)
            (imported if is_imported else rest).append(each)
        if rest:
            others.append(replace(source, files=tuple(rest)))
    if imported and memory_of(out).is_file():
        imported.append(str(memory_of(out)))
    return [*others, RecordSource((file, register, *imported), is_mapped=True)]


def _is_passed_over(name: str) -> bool:
    """Hidden files, Office lock files, editors' backups, papers and registers hold no records."""
    name = name.lower()
    return (
        name.startswith((".", "~$"))
        or name.endswith((*_PAPERS, *_PHOTOS, "~"))
        or name in _CLUTTER
        or ".sqlite" in name
    )


def _is_evidence(file: os.DirEntry[str]) -> bool:
    """Say whether a file is a picture or a PDF under some other name. One that is named as records is not opened."""
    try:
        if file.name.lower().endswith(READABLE) or not file.is_file():
            return False
        with io.FileIO(file.path) as opened:
            return bool(media_type_of(opened.read(SIGNATURE_BYTES)))
    except OSError:
        return False


def read_bytes(file: str) -> bytes:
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
