"""What a method hands to the rule base: a tree of subjects, each with plain facts."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from tankcert.common.results import ColumnName

Value = float | bool | str


@dataclass(frozen=True, slots=True)
class MissingData:
    """Data that the record lacks: a sentence, and the fields that would supply it."""

    text: str
    columns: Sequence[ColumnName] = field(default=(), hash=False)

    def __str__(self) -> str:
        return self.text


Reason = str | MissingData
"""Why a fact is missing. A plain sentence is for what no column can supply, such as a limit of the method."""


@dataclass(frozen=True, slots=True)
class Origin:
    """Where a subject's fields are in the records, so that a finding can point to one."""

    path: tuple[str | int, ...] = ()
    record: str = ""
    """The label of the record that has the fields, such as "pump P1". It is empty for the asset's own record."""
    pointers: Mapping[str, tuple[str | int, ...]] = field(default_factory=dict)
    """The paths, by name, of fields that are elsewhere in the record, or that only the method can find."""
    place: str = ""
    """Where it was seen, if that is not the field's own place."""

    def path_of(self, name: str) -> tuple[str | int, ...]:
        """Return the path of a field, given as a pointer's name or as a dotted name within the subject."""
        return self.pointers[name] if name in self.pointers else (*self.path, *filter(None, name.split(".")))


@dataclass(frozen=True, slots=True)
class Subject:
    """Something that rules are applied to. It shares the facts of the subjects above it."""

    scope: str
    key: Mapping[str, str]
    facts: Mapping[str, Value | None]
    gaps: Mapping[str, Reason] = field(default_factory=dict)
    """Why a fact is missing, where that is more than a field left out."""
    children: tuple[Subject, ...] = ()
    record: Mapping[str, Any] = field(default_factory=dict)
    """The part of the record that describes it, for rules on record fields."""
    node_pressures_bara: Mapping[str, float] = field(default_factory=dict)
    origin: Origin = Origin()

    def walk(self) -> Iterator[Subject]:
        """Yield this subject and all the subjects below it."""
        yield self
        for child in self.children:
            yield from child.walk()


def scaled(value: float | None, unit: float) -> float | None:
    """Convert an SI value to the unit that a fact's name ends in. `unit` is that unit's size in SI."""
    return None if value is None else value / unit


def percent(part: float | None, whole: float | None) -> float | None:
    return None if part is None or not whole else 100 * part / whole
