"""Keeps a record's `sources` correct when its figures change or move. A source does not cover a changed figure."""

from collections.abc import Callable
from typing import Any

from tankcert.records.entry import Data, FieldPath
from tankcert.records.fingerprint import same_figure
from tankcert.records.paths import Field, path_text, value_at
from tankcert.records.sources import ESTIMATE, paths_named, source_entries, with_sources

NewPlace = Callable[[FieldPath], FieldPath | None]
"""Gives the place of a field after a change, or None if its source is not to follow it."""


def parts_still_covered(source: Data, before: Data, after: Data, new_place: NewPlace) -> list[FieldPath]:
    """Return the largest parts of the changed record in which this source still covers every figure.

    An estimate stays one even if its figure changes, since another guess is still a guess.
    """

    def parts(path: FieldPath) -> list[FieldPath]:
        old, place = value_at(before, path), new_place(path)
        new = None if place is None else value_at(after, place)
        found = [part for step in _steps_into(old) for part in parts((*path, step))]
        if place is None or new is None:
            return found
        if _steps_into(old):
            return [place] if found and set(found) == {(*place, step) for step in _steps_into(new)} else found
        is_same = same_figure(Field(before["kind"], path), old, new)
        return [place] if is_same or source.get("source") == ESTIMATE else []

    return [part for named in paths_named(before, str(source.get("field"))) for part in parts(named)]


def source_after_change(source: Data, before: Data, after: Data, new_place: NewPlace) -> list[Data]:
    """Return what remains of a source after a change: itself, narrower sources for what it still covers, or nothing."""
    parts = parts_still_covered(source, before, after, new_place)
    if parts and set(parts) == set(paths_named(after, str(source["field"]))):
        return [source]
    return [source | {"field": path_text(path, after)} for path in parts]


def with_updated_sources(before: Data, after: Data) -> Data:
    """Return a changed record, whose rows have kept their places, with each of its sources updated.

    A source that named nothing before stays, so that it is still doubted.
    """
    followed: list[Data] = []
    for _, source in source_entries(after):
        is_stray = not paths_named(before, source["field"])
        followed += [source] if is_stray else source_after_change(source, before, after, lambda path: path)
    return with_sources(after, followed)


def _steps_into(value: Any) -> list[str | int]:
    """Return the keys of a group or the positions of a list's rows. A list of names is one figure, and has none."""
    if isinstance(value, list):
        return list(range(len(value))) if any(isinstance(row, dict) for row in value) else []
    return list(value) if isinstance(value, dict) else []
