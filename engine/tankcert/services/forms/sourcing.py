"""Follows a record's `sources` through a form, in which rows may have been added, removed or moved."""

from collections.abc import Mapping
from typing import Any

from tankcert.records.entry import Data, FieldPath
from tankcert.records.paths import value_at
from tankcert.records.source_tracking import source_after_change
from tankcert.records.sources import SOURCES, paths_named


def followed_sources(
    entries: list[Any], own_before: Any, before: Data, after: Data, came_from: Mapping[FieldPath, FieldPath]
) -> list[Any]:
    """Return the sources as they are to be saved. One that was itself typed or changed stays as it is.

    `before` and `after` are the record as it was read, over its model. `own_before` is the record as it was written.
    """
    went_to = {was: now for now, was in came_from.items()}

    def new_place(path: FieldPath) -> FieldPath | None:
        row = path[: max((depth for depth, step in enumerate(path, 1) if isinstance(step, int)), default=0)]
        if not row or not isinstance(value_at(own_before, row), dict):
            return path  # What a model gives stays in its place.
        return (*went_to[row], *path[len(row) :]) if row in went_to else None

    followed: list[Any] = []
    for i, entry in enumerate(entries):
        was = came_from.get((SOURCES, i))
        is_untouched = isinstance(entry, dict) and was is not None and value_at(own_before, was) == entry
        names_a_figure = is_untouched and paths_named(before, str(entry.get("field")))
        followed += source_after_change(entry, before, after, new_place) if names_a_figure else [entry]
    return followed
