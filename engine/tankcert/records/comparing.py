"""Compares two versions of a record figure by figure, and puts the earlier figures back into the later version."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from tankcert.common.units import NONE, UNKNOWN
from tankcert.records.edits import Edit, apply_edits
from tankcert.records.entry import Data, FieldPath
from tankcert.records.fields import list_of
from tankcert.records.fingerprint import same_figure
from tankcert.records.paths import Field, is_table, row_label, value_at
from tankcert.records.sources import ESTIMATE, SOURCES, paths_named, source_entries, source_of, with_sources

_NOT_FIGURES = ("kind", "remarks", SOURCES)


class Difference(NamedTuple):
    """A figure, a row or a source that two versions of a record do not have in common."""

    old_path: FieldPath
    path: FieldPath
    """Where it belongs in the later version. For a row or a source, that is its list."""
    old: Any
    new: Any = None
    """It is None or `unknown` if the figure was removed. The same is true of `old` if the figure was added."""
    is_row: bool = False
    given_at: FieldPath = ()
    """Where the later version gives the figure, which differs from `path` if a Kv has replaced a Cv."""

    @property
    def has_gone(self) -> bool:
        """Whether it was removed. To say that a part is not there removes its figures, as deleting its row does."""
        return not is_stated(self.new) or (self.new == NONE and _has_figures(self.old))


def is_stated(value: Any) -> bool:
    """Return whether a value is neither left out nor marked as unknown."""
    return value not in (None, UNKNOWN)


def _has_figures(value: Any) -> bool:
    return any(map(_has_figures, value.values())) if isinstance(value, dict) else is_stated(value)


def compare(old: Data, new: Data) -> list[Difference]:
    """Return what has gone, and the figures that were changed or added.

    Rows that were added are listed only if their list said that there are none.
    """
    return [*_group_differences(old, new, (), Field(new["kind"], ())), *_removed_estimates(old, new)]


def undo_differences(record: Data, differences: Iterable[Difference]) -> Data:
    """Return the later version with these differences undone."""
    differences = list(differences)
    record = apply_edits(record, [Edit(each.path, each.old) for each in differences if not each.is_row])
    # Inner lists come first, because a new row moves the rows after it.
    for row in sorted((d for d in differences if d.is_row), key=lambda d: (-len(d.path), d.old_path[-1])):
        rows, position = value_at(record, row.path), int(row.old_path[-1])
        rows = rows if isinstance(rows, list) else []
        record = apply_edits(record, [Edit(row.path, [*rows[:position], row.old, *rows[position:]])])
    return record


def _group_differences(old: Data, new: Data, old_path: FieldPath, group: Field) -> Iterator[Difference]:
    for name in old | new:
        field, before, after = group.child(name), old.get(name), new.get(name)
        if name in _NOT_FIGURES or before == after or ("x-label" in field.schema and not field.rows):
            continue
        here, others = (*old_path, name), [str(each.path[-1]) for each in field.alternatives]
        if not is_stated(before):
            if is_stated(after) and not any(is_stated(old.get(other)) for other in others):
                yield Difference(here, field.path, before, after, given_at=field.path)
        elif not is_stated(after):
            added = (other for other in others if is_stated(new.get(other)) and not is_stated(old.get(other)))
            instead = next(added, name)
            yield Difference(here, field.path, before, new.get(instead), given_at=(*group.path, instead))
        elif isinstance(before, dict) and isinstance(after, dict):
            yield from _group_differences(before, after, here, field)
        elif before and isinstance(before, list) and isinstance(after, list):
            yield from _list_differences(before, after, here, field)
        elif not same_figure(field, before, after):
            yield Difference(here, field.path, before, after, given_at=field.path)


def _list_differences(old: list[Any], new: list[Any], old_path: FieldPath, field: Field) -> Iterator[Difference]:
    partners = _match_rows(old, new, field) if is_table(field.schema) else {}
    for i, row in enumerate(old):
        if i in partners:
            yield from _group_differences(row, new[partners[i]], (*old_path, i), field.child(partners[i]))
        elif is_stated(row) and (isinstance(row, dict) or row not in new):
            yield Difference((*old_path, i), field.path, row, is_row=True)


def _match_rows(old: Sequence[Any], new: Sequence[Any], table: Field) -> dict[int, int]:
    """Return the position in `new` of each row of `old` that is still there, even if it was moved or edited.

    Rows with the same name are paired first, and then those that are most alike. Rows that are left over have gone.
    """

    def unlikeness(pair: tuple[int, int]) -> tuple[bool, int, int, int]:
        before, after = old[pair[0]], new[pair[1]]
        alike = sum(same_figure(table.child(0, name), before[name], after[name]) for name in before if name in after)
        # Without a name a row goes by its number, so two different numbers are given here.
        is_renamed = row_label(before, -2) != row_label(after, -3)
        return is_renamed, -alike, len(before | after), abs(pair[0] - pair[1])

    rows, later_rows = ([i for i, row in enumerate(side) if isinstance(row, dict)] for side in (old, new))
    if old == new:
        return {i: i for i in rows}
    found: dict[int, int] = {}
    for i, j in sorted(((i, j) for i in rows for j in later_rows), key=unlikeness):
        if i not in found and j not in found.values():
            found[i] = j
    return found


def _removed_estimates(old: Data, new: Data) -> Iterator[Difference]:
    """Yield each source that called a figure an estimate, unless the figure or its source has been stated anew."""
    for i, entry in source_entries(old):
        if entry.get("source") != ESTIMATE or not (estimated := paths_named(old, entry["field"])):
            continue
        without_entry = with_sources(old, [each for each in list_of(old, SOURCES) if each != entry])
        earlier_sources = [None, *(source_of(without_entry, path) for path in estimated)]
        figures = [value_at(old, path) for path in estimated]
        named = [path for path in paths_named(new, entry["field"]) if is_stated(value_at(new, path))]
        if not named or any(
            source_of(new, path) in earlier_sources
            and any(same_figure(Field(new["kind"], path), figure, value_at(new, path)) for figure in figures)
            for path in named
        ):
            yield Difference((SOURCES, i), (SOURCES,), entry, is_row=True)
