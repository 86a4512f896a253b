"""Writes files so that none is ever left half written, and so that users' text stays text."""

import codecs
import csv
import errno
import hashlib
import io
import json
import os
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, Any

import orjson

_LIKE_A_FORMULA = re.compile(r"[ ']*(?:[=+@\t\r-]|#[A-Z#])").match
REPORT_NAMES = (
    *("summary.txt", "fleet.html", "results.json", "assets.csv", "findings.csv", "changes.csv", "fleet-report.xlsx"),
    "junit.xml",
)
"""The files that a scan writes. The summary comes first, as it marks the others as the scan's own."""
_BESIDE_A_REPORT = re.compile(r"(?P<stem>.+)\.run-\d+(?P<suffix>\.\w+)|(?P<name>.+) IS OUT OF DATE\.txt")
IN_USE = "is open in another program, or you have no permission for it. Close it, and try again"
"""The message for a file that cannot be replaced. It names two causes, as Windows gives the same error for both."""
_RESERVED = re.compile(r"(?i)(con|prn|aux|nul|com\d|lpt\d)(\.|$)")


class FilesInUse(PermissionError):
    """The system refused to replace or delete these files, as Windows does while Excel has one open."""

    def __init__(self, files: Sequence[Path], outcome: str = "") -> None:
        others = f" The same goes for {', '.join(map(str, files[1:]))}." if files[1:] else ""
        super().__init__(errno.EACCES, f"{IN_USE}.{others} {outcome}".strip(), str(files[0]))


def cause_of(error: OSError) -> str:
    """Return what went wrong with a file, in words that follow its name. For a file in use, they say what to do."""
    is_refused = isinstance(error, PermissionError) and not isinstance(error, FilesInUse)
    with suppress(OSError):
        if is_refused and error.filename and Path(error.filename).is_file():
            return IN_USE
    return error.strerror or str(error)


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a scratch file that replaces `path` if the block ends without an error."""
    path.parent.mkdir(parents=True, exist_ok=True)
    scratch = path.with_name(f".{path.name}.{os.getpid()}.part")
    try:
        yield scratch
        flush_to_disk(scratch)
        scratch.replace(path)
    except OSError as error:
        if isinstance(error, PermissionError) and scratch.exists() and path.is_file():
            raise FilesInUse([path]) from None
        raise OSError(error.errno, error.strerror, str(path)) from None
    finally:
        scratch.unlink(missing_ok=True)


def is_report_name(name: str) -> bool:
    """Return whether a scan writes a file of this name: a report, or a file beside one that it cannot replace."""
    if beside := _BESIDE_A_REPORT.fullmatch(name):
        name = beside["name"] or beside["stem"] + beside["suffix"]
    return name in REPORT_NAMES


def names_beside(report: Path, run: int) -> tuple[Path, Path]:
    """Return the names of the new report and of the warning note, for a report that cannot be replaced."""
    return report.with_suffix(f".run-{run}{report.suffix}"), report.with_name(f"{report.name} IS OUT OF DATE.txt")


def holds_reports(folder: Path) -> bool:
    """Return whether a scan has written its reports to this folder."""
    try:
        with (folder / REPORT_NAMES[0]).open("rb") as summary:
            return summary.read(13) == b"tankcert run "
    except PermissionError:  # the summary is open in another program
        with suppress(OSError):
            return all((folder / name).is_file() for name in REPORT_NAMES)
        return False
    except OSError:
        return False


def flush_to_disk(path: Path) -> None:
    with path.open("rb+") as file:
        os.fsync(file.fileno())


def write_whole(path: Path, content: bytes | str) -> Path:
    """Write a file so that it has either all of the new content or its old content, and return its path."""
    with replacing(path) as scratch:
        scratch.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def write_private(path: Path, content: bytes) -> Path:
    """Do as `write_whole` does, for a file that only its owner may read."""
    with replacing(path) as scratch:
        scratch.touch(0o600)
        scratch.write_bytes(content)
    return path


def _put(path: Path, content: bytes | str | None) -> None:
    """Write a file, or delete it if `content` is None."""
    if content is None:
        path.unlink(missing_ok=True)
    else:
        write_whole(path, content)


def write_each(files: Mapping[Path, bytes | str | None]) -> None:
    """Write files that do not depend on each other, and delete those given as None.

    Files that are in use do not stop the others. They are named at the end, by `FilesInUse`.
    """
    in_use = []
    for path, content in files.items():
        try:
            _put(path, content)
        except PermissionError:
            if not path.is_file():
                raise
            in_use.append(path)
    if in_use:
        raise FilesInUse(in_use, "The other files were written." if len(in_use) < len(files) else "")


def write_together(files: Mapping[Path, bytes | None]) -> None:
    """Write files that make one whole, and delete those given as None. If one fails, the others are put back."""
    before = {path: path.read_bytes() if path.is_file() else None for path in files}
    new_folders, done = {path.parent for path in files if not path.parent.exists()}, []
    try:
        for path, content in files.items():
            _put(path, content)
            done.append(path)
    except OSError as error:
        for each in reversed(done):
            _put(each, before[each])
        for folder in new_folders:
            with suppress(OSError):
                folder.rmdir()
        if isinstance(error, PermissionError) and path.is_file():
            raise FilesInUse([path], "Nothing was changed.") from None
        raise


def file_stem(name: str, taken: set[str] | None = None) -> str:
    """Turn a user's id into a file name that is safe on any system.

    An id that had to be changed gets a hash, so that no two collide. The name is made to differ from those in `taken`,
    and is added to it.
    """
    stem = re.sub(r"[^\w.-]+", "_", name).strip("._-").encode()[:80].decode(errors="ignore")
    if stem != name or _RESERVED.match(stem) or (taken is not None and stem.casefold() in taken):
        stem = f"{stem.replace('.', '_')}_{hashlib.sha256(name.encode(errors='replace')).hexdigest()[:8]}".lstrip("_")
    if taken is not None:
        while stem.casefold() in taken:
            stem += "_"
        taken.add(stem.casefold())
    return stem


def compact_json(value: Any) -> bytes:
    try:
        return orjson.dumps(value)
    except TypeError:  # an error may quote text that is not valid Unicode, which only the standard library escapes
        return json.dumps(value, separators=(",", ":"), allow_nan=False).encode()


def write_csv(file: IO[str] | codecs.StreamWriter, rows: Iterable[Sequence[Any]]) -> None:
    """Write rows as CSV. Text that a spreadsheet would take for a formula or an error gets a leading apostrophe."""
    csv.writer(file).writerows(
        [f"'{cell}" if isinstance(cell, str) and _LIKE_A_FORMULA(cell) else cell for cell in row] for row in rows
    )


def csv_bytes(rows: Iterable[Sequence[Any]], errors: str = "backslashreplace") -> bytes:
    """Return a CSV file, with the mark by which Excel knows UTF-8. `errors` is as for `str.encode`."""
    write_csv(text := io.StringIO(), rows)
    return text.getvalue().encode("utf-8-sig", errors)
