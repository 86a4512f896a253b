"""The fields of a record: how to name one in text, find it, read it, and call it by the words that people know.

A `FieldPattern` is what a user types, such as `valves[PRV-1A].kd`. In a record it matches any number of `Field`s.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from tankcert.common.results import ColumnName
from tankcert.common.units import UNKNOWN
from tankcert.records.entry import Data, FieldPath
from tankcert.records.schemas import Schema, expanded_schema

_STEP = re.compile(r"(\w+)(?:\[(.+?)\])?(?:\.|\Z)", re.S)
EVERY_ROW = "*"


def value_at(holder: Any, path: FieldPath) -> Any:
    """Return the value at a path in a record, or in a part of one. Return None if there is none."""
    for step in path:
        if isinstance(holder, list) and isinstance(step, int):
            holder = holder[step] if step < len(holder) else None
        else:
            holder = holder.get(step) if isinstance(holder, dict) else None
    return holder


def row_label(row: Any, index: int) -> str:
    """Return what a user calls a row of a list: its id, its name, its two ends, or else its number from 1."""
    if not isinstance(row, Mapping):
        return str(index + 1)
    ends = f"{row['from']}>{row['to']}" if "from" in row and "to" in row else None
    return str(row.get("id") or row.get("name") or ends or index + 1)


def path_text(path: FieldPath, record: Data | None = None) -> str:
    """Write a path as a user would type it. Rows go by their labels in `record`, or by their numbers without one."""
    text = ""
    for depth, step in enumerate(path, 1):
        text += f"[{row_label(value_at(record, path[:depth]), step)}]" if isinstance(step, int) else f".{step}"
    return text.lstrip(".")


def is_table(node: Schema) -> bool:
    """Return whether a schema describes a list of rows, as opposed to a list of names or a single value."""
    return "properties" in node.get("items", ())


@dataclass(frozen=True, slots=True)
class Field:
    """One place in a record of some kind. It may be a single value, a group of fields, a list or a row of one."""

    kind: str
    path: FieldPath

    @classmethod
    def in_any_row(cls, kind: str, names: str) -> Field:
        """Return the field for dotted names such as "tanks.marvs". Only its title and its column can be used."""
        return cls(kind, tuple(names.split(".")))

    def _nodes(self) -> Iterator[tuple[str | int, Schema]]:
        """Yield each step with the schema that it leads to. That is empty for a field that no record has."""
        node = expanded_schema(self.kind)
        for step in self.path:
            inside = node.get("items", node)
            node = inside if isinstance(step, int) else inside.get("properties", {}).get(step, {})
            yield step, node

    @property
    def schema(self) -> Schema:
        return [expanded_schema(self.kind), *(node for _, node in self._nodes())][-1]

    @property
    def parent(self) -> Field:
        return Field(self.kind, self.path[:-1])

    def child(self, *steps: str | int) -> Field:
        return Field(self.kind, (*self.path, *steps))

    @property
    def rows(self) -> list[tuple[Field, int]]:
        """Each list on the way to this field, the outermost first, with the position of the row that holds it."""
        return [(Field(self.kind, self.path[:i]), step) for i, step in enumerate(self.path) if isinstance(step, int)]

    @property
    def alternatives(self) -> list[Field]:
        """The fields that state the same thing in another way, as Kv does for Cv. Setting this one removes them."""
        groups = (names for names in expanded_schema(self.kind).get("x-alternatives", ()) if self.path[-1] in names)
        others = {name for names in groups for name in names} - {self.path[-1]}
        return [self.parent.child(name) for name in sorted(others)]

    @property
    def title(self) -> str:
        """The name of the field's column in a workbook, or of its sheet."""
        if not self.path:
            return "The record"
        node, step = self.schema, self.path[-1]
        if isinstance(step, int):
            return f"A row of {self.parent.title}" if "x-sheet" in self.parent.schema else self.parent.title
        return str(node.get("title") or node.get("x-sheet") or step.replace("_", " ").capitalize())

    @property
    def column(self) -> ColumnName:
        """The sheet and the column in which the field is filled in."""
        sheet, title = expanded_schema(self.kind)["x-sheet"], ""
        for step, node in self._nodes():
            if isinstance(step, str):
                sheet, title = (node["x-sheet"], "") if "x-sheet" in node else (sheet, node.get("title", ""))
        return ColumnName(sheet, title, path=self.path, is_in_a_list=sheet != expanded_schema(self.kind)["x-sheet"])


FurtherRow = Callable[[Field, str | None], int]


class PathStep(NamedTuple):
    name: str
    label: str | None = None
    """Which rows of a list are meant. None means the list itself at the end of a pattern, and else all its rows."""


@dataclass(frozen=True, slots=True)
class FieldPattern:
    """The name of a field as it is typed in `--set`, in a source and in a survey.

    Names may be in any case. A row goes by its label or by its number from 1, and `[*]` or no label means every row.
    """

    steps: tuple[PathStep, ...]

    @classmethod
    def parse(cls, text: str) -> FieldPattern | None:
        """Read a pattern. Return None if the text is not written as one."""
        found = list(_STEP.finditer(text := text.strip()))
        if not found or "".join(match[0] for match in found) != text:
            return None
        return cls(tuple(PathStep(match[1].lower(), match[2]) for match in found))

    def __str__(self) -> str:
        return ".".join(name if label is None else f"{name}[{label}]" for name, label in self.steps)

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(step.name for step in self.steps)

    def fields_in(self, record: Data, *, given: bool = False, further_row: FurtherRow | None = None) -> list[Field]:
        """Return the fields that the pattern names in the rows that the record has.

        With `given`, a field counts only if the record gives it, or gives it in its other spelling, as a pipe for a
        diameter. A part that is marked as unknown then stands for all the fields within it.
        `further_row` is asked for a position where no row of a list matches the label.
        """

        def find(holder: Any, field: Field, steps: tuple[PathStep, ...]) -> Iterator[Field]:
            if not steps or (given and holder == UNKNOWN):
                yield field
                return
            (name, label), rest = steps[0], steps[1:]
            name = _as_spelt(holder, field.schema, name) if given else name
            child, value = field.child(name), value_at(holder, (name,))
            if name not in field.schema.get("properties", ()) or (given and value is None):
                return
            if (given and value == UNKNOWN) or (label is None and not (rest and "items" in child.schema)):
                yield from find(value, child, rest)
                return
            positions = _positions(value, label) if isinstance(value, list) else []
            for position in positions or ([further_row(child, label)] if further_row else []):
                yield from find(value_at(value, (position,)), child.child(position), rest)

        return list(find(record, Field(record["kind"], ()), self.steps))


def _as_spelt(holder: Any, schema: Schema, name: str) -> str:
    """Return the name under which a row gives a figure that it must give in one of several ways."""
    spellings = [option["required"][0] for option in schema.get("oneOf", ())]
    stated = (each for each in spellings if value_at(holder, (each,)) is not None)
    return next(stated, name) if name in spellings else name


def _positions(rows: list[Any], label: str | None) -> list[int]:
    """Return the positions of the rows that match a label. A number is a position, unless the rows' ids are numbers."""
    if label in (None, EVERY_ROW):
        return list(range(len(rows)))
    labelled = [i for i, row in enumerate(rows) if label in (row, row_label(row, i))]
    has_numbered_ids = any(str(value_at(row, ("id",))).isdecimal() for row in rows)
    return labelled or [i for i in range(len(rows)) if label == str(i + 1) and not has_numbered_ids]
