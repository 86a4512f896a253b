"""The figures of a record that can be moved: every quantity, number, count and bore that its schema describes."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from tankcert.common import display
from tankcert.common.terms import Terms, in_terms
from tankcert.common.units import NO_VALUE, UNITS, from_si
from tankcert.records.edits import Edit
from tankcert.records.entry import Data, FieldPath, record_label
from tankcert.records.notation import plain
from tankcert.records.paths import row_label
from tankcert.records.pipe_sizes import bore_of
from tankcert.records.schemas import Schema, allows_type, expanded_schema
from tankcert.records.sources import SOURCES


@dataclass(frozen=True, slots=True)
class MovableFigure:
    """One figure of a record, with what is needed to write another value in its place."""

    record: str
    """The label of the record that has the figure, such as "pump P1". It is empty for the asset's own record."""
    path: FieldPath
    """Where a new value goes. For a pipe given by its size, that is its diameter."""
    given_at: FieldPath
    """Where the record gives the figure. For a pipe given by its size, that is the size."""
    label: str
    number: float
    unit: str
    shift: float = 0.0
    """The offset that makes the number safe to scale: it gives an absolute temperature, or a count plus one."""
    most: float = math.inf
    """The greatest value that the field allows."""
    is_count: bool = False
    designation: str = ""
    """The pipe size that the number is the bore of."""

    @property
    def column(self) -> tuple[str, ...]:
        """The key that like figures share, such as the diameters of all the pipes."""
        return self.record, *(step for step in self.path if isinstance(step, str))

    def written(self, number: float) -> str:
        """Return a number as a record would give it, with this figure's unit."""
        return f"{plain(float(number))} {self.unit}".rstrip()

    def moved_to(self, number: float) -> Edit:
        """Return the edit that gives the figure this number."""
        return Edit(self.path, self.written(number) if self.unit else int(number) if self.is_count else number)

    def relative_margin(self, number: float) -> float:
        """Return how far a number is from the recorded one, as a share of it."""
        return abs(number - self.number) / (max(self.number, 1) if self.is_count else self.number + self.shift)


def columns_of(figures: Iterable[MovableFigure]) -> list[list[MovableFigure]]:
    """Sort the figures into lists of like ones, each in the record's order."""
    columns: dict[tuple[str, ...], list[MovableFigure]] = {}
    for figure in figures:
        columns.setdefault(figure.column, []).append(figure)
    return list(columns.values())


def movable_figures_of(data: Data, *, named: bool = False, terms: Terms | None = None) -> list[MovableFigure]:
    """Return the figures of a record that can be moved. `named` marks a record that the asset names.

    A named record whose schema has no sources, such as a cargo, gives none, since a surveyor could measure nothing in
    it.
    """
    node = expanded_schema(data["kind"])
    if named and SOURCES not in node["properties"]:
        return []
    record = record_label(data) if named else ""
    return list(_figures_in(data, node, record, (), (record,) if named else (), terms or {}))


def _figures_in(
    holder: Data, node: Schema, record: str, path: FieldPath, where: tuple[str, ...], terms: Terms
) -> Iterator[MovableFigure]:
    """Yield the figures in one part of a record. `where` has the words that lead to that part, for the labels."""
    for key, value in holder.items():
        child, at = node["properties"][key], (*path, key)
        if key in ("kind", SOURCES) or value in NO_VALUE:
            continue
        if isinstance(value, dict):
            yield from _figures_in(value, child, record, at, where, terms)
        elif isinstance(value, list):
            for i, item in enumerate(value):
                if isinstance(item, dict):
                    yield from _figures_in(
                        item, child["items"], record, (*at, i), (*where, _row_words(child, key, item, i, terms)), terms
                    )
        elif "x-pipe" in child and (value.count(" ") != 1):
            bore_path = at if "x-quantity" in child else (*path, _bore_field(node))
            bore, unit = _bore_in_own_unit(value)
            label = _label(where, node["properties"][bore_path[-1]], terms)
            yield MovableFigure(record, bore_path, at, label, bore, unit, designation=value)
        else:
            figure = _as_figure(value, child, record, at, _label(where, child, terms))
            if figure and figure.number + figure.shift > 0:
                yield figure


def _bore_in_own_unit(size: str) -> tuple[float, str]:
    """Return the bore of a pipe size and its unit: inches if the size is given in inches, and otherwise millimetres."""
    unit = "in" if " in " in size or size.endswith("in") else "mm"
    return float(f"{from_si(bore_of(size), 'length', unit):.5g}"), unit


def _bore_field(node: Schema) -> str:
    fields: dict[str, Schema] = node["properties"]
    return next(key for key, child in fields.items() if "x-pipe" in child and "x-quantity" in child)


def _as_figure(value: Any, node: Schema, record: str, path: FieldPath, label: str) -> MovableFigure | None:
    """Return a quantity, a number or a count as a movable figure, or None for any other value."""
    if "x-quantity" in node and "x-nominal" not in node:
        number, name = value.split(" ")
        unit = UNITS[node["x-quantity"]][name]
        most = 100 if name == "%" else math.inf
        return MovableFigure(record, path, path, label, float(number), name, unit.offset / unit.factor, most)
    if isinstance(value, bool) or not isinstance(value, int | float):
        return None
    is_count = allows_type(node, "integer")
    return MovableFigure(record, path, path, label, value, "", int(is_count), node.get("maximum", math.inf), is_count)


def _row_words(node: Schema, key: str, item: Data, index: int, terms: Terms) -> str:
    """Return the words for one row of a list, such as "segment 2"."""
    if "x-row-key" in node:
        return f"{key} curve, point {index + 1}"
    noun = in_terms(node["x-sheet"].removesuffix("s").lower(), terms)
    return f"{noun} {row_label(item, index).replace('>', ' to ')}"


def _label(where: tuple[str, ...], node: Schema, terms: Terms) -> str:
    title = in_terms(node["title"], terms)
    is_symbol = len(title) < 3 or title[:2].isupper()
    label = ", ".join([*where, title if is_symbol else title[0].lower() + title[1:]])
    return display.capitalised(label)
