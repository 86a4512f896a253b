"""Finds which records an upload would add, change or take away."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from tankcert.assessment.inventory import unique_key
from tankcert.common.problems import ProblemCode
from tankcert.records.entry import Entry, Unreadable, unreadable_entry
from tankcert.records.field_changes import record_changes
from tankcert.records.reading import RecordSource, read_bytes, read_source
from tankcert.services import file_versions
from tankcert.services.uploads.preview import Plain, UploadPreview


def entries_with(source: RecordSource, target: Path, upload: Path) -> list[Entry]:
    """Read a source with the upload in the place of `target`, and under its name. This runs in a worker."""
    try:
        contents = [read_bytes(str(upload) if Path(f).resolve() == target.resolve() else f) for f in source.files]
    except Unreadable as error:
        return [unreadable_entry(source.name, error)]
    return list(read_source(source, contents))


def entries_without(source: RecordSource, target: Path) -> list[Entry]:
    rest = tuple(file for file in source.files if Path(file).resolve() != target.resolve())
    return list(read_source(replace(source, files=rest))) if rest else []


def is_owners_list(source: RecordSource, target: Path, entries: Sequence[Entry]) -> bool:
    """Return whether the upload, and not another file of its source, looks like an owner's own list of tanks."""
    advised = (entry for entry in entries if any(problem.code is ProblemCode.OWNERS_LIST for problem in entry.problems))
    # Where a whole folder of tables holds no records, the advice is about its first file.
    files = (source.files[0] if entry.source == source.name else entry.source for entry in advised)
    return any(Path(file).name == target.name for file in files)


def readable(entries: Sequence[Entry]) -> list[Entry]:
    return [entry for entry in entries if entry.kind != "unreadable"]


def note_changes(preview: UploadPreview, before: Sequence[Entry], after: Sequence[Entry]) -> None:
    old, new = ({(entry.kind, entry.id) for entry in readable(each)} for each in (before, after))
    for key in file_versions.changed_records(before, after):
        if key not in old:
            preview.added.append(key)
        elif key in new:
            preview.changed.append(key)
        else:
            preview.gone.append(key)
    preview.changes = record_changes(before, after)
    preview.unchanged = len(new) - len(preview.added) - len(preview.changed)


def clashes(after: Sequence[Entry], others: Sequence[Entry]) -> list[Plain]:
    """Return the id and the place of each record in `others` whose id is also used in `after`."""
    own = {unique_key(entry) for entry in readable(after)}
    repeated = (entry for entry in readable(others) if unique_key(entry) in own)
    return [{"id": entry.id, "place": entry.locator.place(("id",))} for entry in repeated]
