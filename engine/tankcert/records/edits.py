"""Changes to a record. What-ifs, surveys, remedies, searches and forms all state theirs as edits."""

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple, TypeVar, cast

from tankcert.records.entry import Data, FieldPath
from tankcert.records.fields import list_of
from tankcert.records.paths import Field, path_text
from tankcert.records.sources import SOURCES, paths_named, source_entries, with_sources

Record = TypeVar("Record", bound=Data)


class Edit(NamedTuple):
    """A new value for one field of a record."""

    path: FieldPath
    value: Any
    """None removes the field or the row."""
    source: Data | None = None
    """Where the value comes from. It replaces what the record's sources say of this field, even if it is empty."""


def apply_edits(record: Record, edits: Iterable[Edit], *, keep_alternatives: bool = False) -> Record:
    """Return the record with the edits made in order. The original stays as it is, and shares what is unchanged.

    Groups and lists on the way to a field are made as needed, and a path may name the row after a list's last.
    A value displaces the field's alternatives, as a Kv does a Cv. An edit that only respells a value keeps them.
    """
    result: Data = record
    for path, value, source in edits:
        displaces = value is not None and not keep_alternatives
        alternatives = [each.path for each in Field(record["kind"], path).alternatives] if displaces else []
        for other in alternatives:
            result = _with_value(result, other, None)
        result = _with_value(result, path, value)
        if source is not None:
            stated = [{"field": path_text(path, record), **source}] if source else []
            outdated = [*stated, *_sources_of(record, [path, *alternatives])]
            result = with_sources(result, [each for each in list_of(result, SOURCES) if each not in outdated] + stated)
    return cast(Record, result)


def _sources_of(record: Data, paths: list[FieldPath]) -> Iterator[Data]:
    """Yield the record's sources that name one of these fields, and no other."""
    for _, entry in source_entries(record):
        named = paths_named(record, entry["field"])
        if any(named == [path] or entry["field"] == path_text(path, record) for path in paths):
            yield entry


def _with_value(holder: Any, path: FieldPath, value: Any) -> Any:
    """Return a copy of a group or a list with the value set at the path, or removed if the value is None."""
    if not path:
        return value
    step, rest = path[0], path[1:]
    if isinstance(step, int):
        rows = holder if isinstance(holder, list) else []
        if step >= len(rows) and value is None:
            return holder
        if step > len(rows):
            raise IndexError(f"there is no row {step} to put row {step + 1} after")
        row = _with_value(rows[step] if step < len(rows) else None, rest, value)
        return [*rows[:step], *([row] if rest or value is not None else []), *rows[step + 1 :]]
    fields = holder if isinstance(holder, dict) else {}
    if step not in fields and value is None:
        return holder
    child = _with_value(fields.get(step), rest, value)
    return {key: kept for key, kept in fields.items() if key != step} if child is None else fields | {step: child}
