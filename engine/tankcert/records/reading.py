"""Reads each source into validated entries.

The modules for tables and for owners' lists are imported only where they are needed, to keep start-up quick.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache, partial
from pathlib import Path
from typing import Any

from tankcert.common.activity_log import logger
from tankcert.common.errors import suggestion
from tankcert.common.problems import ProblemCode
from tankcert.common.shipped import REPORTS
from tankcert.records.client_folders import sole_owner, with_owner
from tankcert.records.encoding import decode
from tankcert.records.entry import (
    Data,
    Entry,
    FieldPath,
    LineLocator,
    NormalisedRecord,
    Problem,
    RawRecord,
    Unreadable,
    place_problems,
    quoted,
    unreadable_entry,
)
from tankcert.records.file_discovery import (
    READABLE,
    TEXT,
    WORKBOOKS,
    RecordSource,
    StrPath,
    find_sources,
    read_bytes,
    storable_name,
)
from tankcert.records.named_files import with_named_files
from tankcert.records.normaliser import EditNormaliser, Normaliser, key_of, typed_figures
from tankcert.records.notation import Notation, Typed
from tankcert.records.schemas import ASSET_KINDS, RECORD_KINDS, expanded_schema, validate
from tankcert.records.service_dates import is_service_date
from tankcert.records.tables.examples import Examples
from tankcert.records.yaml_text import parse_json, parse_yaml

__all__ = [
    "RecordSource",
    "StrPath",
    "example_records",
    "find_sources",
    "fresh_problems",
    "read_bytes",
    "read_contents",
    "read_edited",
    "read_records",
    "read_source",
]

_KINDS = {key_of(kind): kind for kind in RECORD_KINDS}


def read_source(source: RecordSource, contents: Sequence[bytes] | None = None) -> Iterator[Entry]:
    """Yield the entries of a source. Whatever cannot be read is yielded as an entry with errors."""
    logger.debug("Reading %s.", source.name)
    try:
        if source.is_mapped:
            mapped = _mapped_entries(source, contents or read_contents(source))
            imported = source.files[:3][-1]  # Only the imported records can name evidence files.
            yield from (with_named_files(entry, imported) for entry in mapped)
            return
        raws = _raw_records(source, contents)
    except Unreadable as error:
        yield unreadable_entry(source.name, error)
        return
    owner = sole_owner(source.files[0])
    is_table = not source.files[0].lower().endswith(TEXT)
    for entry in (with_named_files(each, source.files[0]) for each in read_records(raws)):
        left_over = _examples().doubts(entry.kind, entry.data) if is_table else ()
        yield with_owner(replace(entry, doubts=entry.doubts + left_over) if left_over else entry, owner)


def _mapped_entries(source: RecordSource, contents: Sequence[bytes]) -> Iterator[Entry]:
    """Yield the entries of a mapped source: the imported records, brought up to date with the owner's list."""
    from tankcert.records.importing import nightly

    list_name = storable_name(source.files[1])
    imported = dict(zip(source.files[2:], contents[2:], strict=True))
    memory = imported.pop(source.files[-1]) if source.files[-1].endswith(".imported") and imported else b""
    listed = read_records(nightly.listed_tanks(contents[0], list_name, contents[1], memory))
    recorded = read_source(RecordSource(tuple(imported)), list(imported.values())) if imported else ()
    return nightly.up_to_date(recorded, listed, memory)


def example_entries() -> list[Entry]:
    """Return the invented records of the template."""
    return list(read_source(RecordSource((str(REPORTS / "workbook-example.yaml"),))))


def example_records() -> list[Data]:
    return [entry.data for entry in example_entries()]


@cache
def _examples() -> Examples:
    return Examples(example_records())


def _raw_records(source: RecordSource, contents: Sequence[bytes] | None) -> list[RawRecord]:
    first, name = storable_name(source.files[0]), source.files[0].lower()
    contents = contents or read_contents(source)
    if name.endswith(TEXT):
        raws = _text_records(first, contents[0])
    elif name.endswith(READABLE):
        raws = _table_records([storable_name(file) for file in source.files], contents)
    else:
        raise Unreadable(f"was not read, as its type is not one of {', '.join(READABLE)}; convert it or move it away")
    if not raws:
        raise Unreadable("holds no records")
    return raws


def _table_records(files: Sequence[str], contents: Sequence[bytes]) -> list[RawRecord]:
    from tankcert.records.tables import assemble
    from tankcert.records.tables.formats import delimited, workbooks

    try:
        if files[0].lower().endswith(WORKBOOKS):
            raws = assemble.records_from_sheets(workbooks.read_workbook(files[0], contents[0]))
        else:
            raws = assemble.records_from_sheets(map(delimited.read_delimited, files, contents))
    except Unreadable as error:
        if error.code is ProblemCode.NO_RECORDS:
            from tankcert.records.importing.recognising import refuse_owners_list

            refuse_owners_list(files[0], contents[0])
        raise
    if any(isinstance(raw.value, dict) and raw.value.get("kind") in ASSET_KINDS for raw in raws):
        return raws
    from tankcert.records.importing.recognising import with_advice

    return with_advice(raws, dict(zip(files, contents, strict=True)))


def read_contents(source: RecordSource) -> list[bytes]:
    """Read the bytes of each file of a source.

    One unreadable table makes its whole folder unreadable, since its rows may belong to any asset there.
    """
    if source.fault:
        raise Unreadable(source.fault)
    contents = []
    for file in source.files:
        try:
            contents.append(read_bytes(file))
        except Unreadable as error:
            raise Unreadable(str(error), Path(file).name if len(source.files) > 1 else "") from None
    return contents


def _text_records(file: str, content: bytes) -> list[RawRecord]:
    text, guess = decode(content)
    warnings = (f"{Path(file).name} {guess}",) if guess else ()
    raws = []
    for value, lines in parse_json(text) if file.lower().endswith(".json") else parse_yaml(text):
        records = zip(value, lines[1], strict=True) if isinstance(value, list) else [(value, lines)]
        raws += [RawRecord(record, file, LineLocator(file, tree), warnings=warnings) for record, tree in records]
    return raws


def read_records(raws: Sequence[RawRecord]) -> Iterator[Entry]:
    """Yield an entry for each record of one file. The records share the file's notation."""

    def figures() -> Iterator[Typed]:
        for raw in raws:
            if kind := _KINDS.get(key_of(_top_field(raw.value, "kind"))):
                yield from typed_figures(raw.value, expanded_schema(kind))

    notation = Notation(figures)
    return (_entry(raw, notation) for raw in raws)


def read_edited(edited: Data, original: Data) -> NormalisedRecord | None:
    """Read an edited copy of a valid record, as a user's record is read. Return None if it has errors."""
    kind = original["kind"]
    schema = expanded_schema(kind)
    normaliser = EditNormaliser(Notation(partial(typed_figures, edited, schema)), original)
    data = normaliser.read(edited, schema)
    return None if normaliser.problems or validate(data, kind) else NormalisedRecord(data)


def _top_field(value: Any, name: str) -> str:
    if not isinstance(value, dict):
        return ""
    found = value.get(name) or next((child for key, child in value.items() if key_of(key) == name), None)
    return str(found)[:200].encode(errors="replace").decode() if isinstance(found, str | int | float) else ""


def _entry(raw: RawRecord, notation: Notation) -> Entry:
    typed_kind = _top_field(raw.value, "kind")
    kind = _KINDS.get(key_of(typed_kind))
    if kind is None:
        choices = f"one of: {', '.join(RECORD_KINDS)}"
        if typed_kind:
            problem = Problem(("kind",), f"{quoted(typed_kind)} is not {choices}{suggestion(typed_kind, RECORD_KINDS)}")
        else:
            problem = Problem((), f"is not a record; a record has an id and a kind, {choices}")
        name = _top_field(raw.value, "id") or raw.locator.place(())
        placed = place_problems(raw.locator, raw.problems or [problem])
        return Entry("unreadable", name, raw.source, NormalisedRecord({}), raw.locator, placed)
    normaliser = Normaliser(notation)
    data = normaliser.read(raw.value, expanded_schema(kind))
    problems = [*raw.problems, *normaliser.problems]
    problems += fresh_problems(validate(data, kind), [problem.path for problem in problems])
    for problem in problems:
        _remove(data, problem)
    # A service date changes no verdict, so one that cannot be read is left out, and the record stays valid.
    unread_dates = place_problems(raw.locator, (each for each in problems if is_service_date(kind, each.path)))
    problems = [each for each in problems if not is_service_date(kind, each.path)]
    return Entry(
        kind,
        data.get("id") or raw.locator.place(()),
        raw.source,
        data,
        raw.locator,
        problems=place_problems(raw.locator, problems),
        warnings=(*raw.warnings, *(f"{each}. The date counts as not recorded" for each in unread_dates)),
        damaged=tuple(problem.path for problem in problems),
        extras=raw.extras,
        doubts=raw.doubts,
    )


def fresh_problems(later: Iterable[Problem], damaged: Iterable[FieldPath]) -> list[Problem]:
    """Return the problems that do not merely follow from the fields whose values were already refused."""
    paths = set(damaged)
    parents = {path[:-1] for path in paths}
    return [
        p for p in later if p.path not in paths and not (p.path in parents and p.code is ProblemCode.NO_ALTERNATIVE)
    ]


def _remove(data: Any, problem: Problem) -> None:
    """Remove a refused value, so that later checks can still run on the rest."""
    if not problem.path or problem.code in (ProblemCode.NO_ALTERNATIVE, ProblemCode.TWO_ALTERNATIVES):
        return
    try:
        for step in problem.path[:-1]:
            data = data[step]
        if isinstance(data, list):
            data[int(problem.path[-1])] = None
        else:
            del data[problem.path[-1]]
    except (LookupError, TypeError, ValueError):
        return
