"""What it means that a record leaves a field out, and the fields that it marks as unknown."""

from collections.abc import Iterable
from enum import StrEnum
from typing import Any, NamedTuple

from tankcert.common.units import UNKNOWN
from tankcert.records.edits import Edit
from tankcert.records.entry import Data, FieldPath
from tankcert.records.paths import value_at
from tankcert.records.schemas import Schema, expanded_schema


class Absence(StrEnum):
    """What follows if a field or a row is left out. Each declares one of these in its schema, as `x-absent`.

    The word unknown makes the asset incomplete, unless the field has a default or declares `x-unknown-is-blank`.
    """

    REQUIRED = "required"
    """The record is invalid, unless it gives the figure in another way or takes it from its model."""
    INCOMPLETE = "incomplete"
    """The asset is incomplete wherever a requirement needs the figure."""
    LEAST_FAVOURABLE = "least-favourable"
    """The least favourable value is used instead. A protection, for example, is not counted."""
    DEFAULT = "default"
    """The standard's default is used instead. The first page names the figure if it can change the result."""
    CONDITION = "condition"
    """As for `DEFAULT`, but the value follows from the rest of the record, or nearly every asset has it."""
    NOT_ASSESSED = "not-assessed"
    """Only a requirement beside the method needs it, and that is listed as not assessed."""
    DOUBT = "doubt"
    """It may have been forgotten, which is a doubt wherever that could change the result."""
    CROSS_CHECK = "cross-check"
    """It serves to check other figures. Without it no result is better, but a contradiction may go unseen."""
    DESCRIPTIVE = "descriptive"
    """No verdict and no loading limit depends on it."""
    UNREVEALED = "unrevealed"
    """No record can reveal that it is missing, as with a pump left off the list."""


class UnknownField(NamedTuple):
    """A field that a record marks as unknown."""

    path: FieldPath
    essential: bool
    """Whether the record is unusable without it, as with a required field, a list, or an item of a list."""


class PartialRecord(NamedTuple):
    """A record without what it marks as unknown. An unknown item of a list keeps its place, as None."""

    data: Data
    unknowns: tuple[UnknownField, ...]
    """The unknown fields, except those that have a default or that no calculation reads. Those are in `blanks`."""
    blanks: tuple[FieldPath, ...] = ()
    """The fields that are marked as unknown, and count as left blank."""

    @property
    def is_whole(self) -> bool:
        return not any(unknown.essential for unknown in self.unknowns)

    def lacks(self, *path: str | int) -> bool:
        """Return whether the field, or a part of the record that contains it, is marked as unknown."""
        return any(path[: len(unknown.path)] == unknown.path for unknown in self.unknowns)


def known_part(data: Data) -> PartialRecord:
    """Split a record into its known values and the fields that it marks as unknown."""
    if UNKNOWN not in repr(data):  # nearly every record, and many times as fast as the walk
        return PartialRecord(data, ())
    unknowns: list[UnknownField] = []
    blanks: list[FieldPath] = []
    return PartialRecord(
        _known(data, expanded_schema(data["kind"]), (), unknowns, blanks), tuple(unknowns), tuple(blanks)
    )


def unknown_is_blank(node: Schema) -> bool:
    """Return whether the word unknown in this field counts as leaving it blank."""
    return node.get("x-absent") == Absence.DEFAULT or "x-unknown-is-blank" in node


def _is_unknown(value: Any, node: Schema) -> bool:
    is_free_text = "x-label" in node or (node.get("type") == "string" and UNKNOWN not in node.get("pattern", ""))
    return bool(value == UNKNOWN) and not is_free_text


def _required(node: Schema) -> set[str]:
    options = (node, node.get("else", {}), *node.get("oneOf", ()))
    names = {name for option in options for name in option.get("required", ())}
    return names.union(*node.get("dependentRequired", {}).values(), {"model"})


def _known(value: Any, node: Schema, path: FieldPath, unknowns: list[UnknownField], blanks: list[FieldPath]) -> Any:
    """Return a value without its unknown fields, and add their paths to `unknowns` or to `blanks`."""
    if isinstance(value, list) and "items" in node:
        items: list[Any] = []
        for i, item in enumerate(value):
            if _is_unknown(item, node["items"]):
                unknowns.append(UnknownField((*path, i), essential=True))
                items.append(None)
            else:
                items.append(_known(item, node["items"], (*path, i), unknowns, blanks))
        return items
    if not (isinstance(value, dict) and "properties" in node):
        return value
    fields = {}
    for key, child in value.items():
        child_node = node["properties"][key]
        if not _is_unknown(child, child_node):
            fields[key] = _known(child, child_node, (*path, key), unknowns, blanks)
        elif unknown_is_blank(child_node):
            blanks.append((*path, key))
        else:
            unknowns.append(UnknownField((*path, key), "items" in child_node or key in _required(node)))
    return fields


def unknown_marks(data: Data, unknowns: Iterable[UnknownField]) -> list[Edit]:
    """Return the edits that put the marks back into a changed copy of the known part, wherever it gives no value."""
    return [Edit(path, UNKNOWN) for path, _ in unknowns if value_at(data, path) is None]
