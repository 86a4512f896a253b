"""Finds which figures an asset takes from its model, and which of those it stated itself in an earlier version."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from tankcert.records.comparing import is_stated
from tankcert.records.entry import Data, FieldPath
from tankcert.records.fingerprint import same_figure
from tankcert.records.paths import Field, value_at
from tankcert.records.sources import SOURCES


def _figures(value: object, path: FieldPath = ()) -> Iterator[FieldPath]:
    """Yield the path of each stated figure. A list counts as one, since it is taken from a model whole."""
    if isinstance(value, dict):
        for name in value:
            yield from _figures(value[name], (*path, name)) if name != SOURCES else ()
    elif is_stated(value):
        yield path


def inherited_figures(record: Data, is_inherited: Callable[[FieldPath], bool]) -> tuple[FieldPath, ...]:
    """Return the paths of the stated figures that come from the model."""
    return tuple(filter(is_inherited, _figures(record)))


class MergedRecord(NamedTuple):
    """An asset's record with its model merged in."""

    record: Data
    inherited: Sequence[FieldPath]

    def own_figures(self) -> list[FieldPath]:
        return [path for path in _figures(self.record) if path not in self.inherited]


def fallen_back(today: MergedRecord, earlier: Sequence[MergedRecord]) -> list[list[FieldPath]]:
    """Return, for each earlier version, the model's figures that are used today where that version last had its own.

    The latest version comes first. A figure that was only moved into the model has not fallen back.
    """
    found: list[list[FieldPath]] = []
    pending = list(today.inherited)
    for later, version in zip([today, *earlier], earlier, strict=False):
        found.append([])
        for path in version.own_figures() if pending else ():
            field = Field(today.record["kind"], path)
            in_its_place = [each for each in pending if overlap(field, each)]
            pending = [each for each in pending if each not in in_its_place]
            if in_its_place and not same_figure(field, value_at(version.record, path), value_at(later.record, path)):
                found[-1] += in_its_place
    return found


def overlap(field: Field, other: FieldPath) -> bool:
    """Return whether the two state the same thing. A valve that is `none`, for example, overlaps its Cv."""
    return any(each.path[: len(other)] == other[: len(each.path)] for each in (field, *field.alternatives))
