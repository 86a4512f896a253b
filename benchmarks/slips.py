"""One honest slip at a time in every field of a record."""

import random
import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations, pairwise
from typing import Any

from tankcert.records.edits import Edit, apply_edits
from tankcert.records.paths import value_at
from tankcert.records.pipe_sizes import bore_of
from tankcert.records.schemas import expanded_schema

Path = tuple[str | int, ...]
Record = dict[str, Any]

KINDS = (
    *("neighbouring unit", "decimal place", "radius for diameter", "wrong column", "field left out", "row left out"),
    *("digits transposed", "fields swapped", "row doubled", "sister half edited"),
)
HALVES_TRIED = 10
NEIGHBOURING_UNITS = {
    "psig": ["barg", "kPag"],
    "barg": ["psig", "bara", "MPag"],
    "bar": ["psi", "MPa"],
    "gal": ["L"],
    "m3": ["L", "ft3"],
    "ft": ["m", "in"],
    "in": ["mm", "ft"],
    "m": ["ft", "mm"],
    "mm": ["in", "cm"],
    "m2": ["ft2"],
    "mm2": ["cm2", "in2"],
    "L/min": ["gal/min", "m3/h"],
    "m3/s": ["m3/min"],
    "degC": ["degF", "K"],
}
_BORES = ("diameter", "orifice", "pipe", "size")
_QUANTITY = re.compile(r"(-?[0-9.]+) (\S+)")
_LEFT_OUT = None


@dataclass(frozen=True)
class Slip:
    kind: str
    field: str
    """The path without its row numbers."""
    record: Record


def slips_of(record: Record) -> Iterator[Slip]:
    """Yield every slip that needs no other record."""
    fields = list(_fields(record, expanded_schema(record["kind"]), ()))
    for path, value, node in fields:
        for kind, changes in _changes(record, path, value, node):
            yield Slip(kind, _name(path), _changed(record, changes))
    figures = [(path, value, node) for path, value, node in fields if _figure(value, node) or path[-1] == "pipe"]
    for (path, value, node), (other_path, other, other_node) in combinations(figures, 2):
        if value != other and _can_be_swapped(path, node, other_path, other_node):
            name = f"{_name(path)}, {'next row' if _name(path) == _name(other_path) else _name(other_path)}"
            yield Slip("fields swapped", name, _changed(record, {path: other, other_path: value}))


def half_edited(asset: Record, sister: Record) -> Iterator[Slip]:
    """Yield copies of the sister's record that have the asset's id, and only half of the other edits that it needs.

    The halves are drawn with the asset's id as the seed, so they do not depend on which other slips are tried.
    """
    edits = differences(sister, asset)
    rng = random.Random(asset["id"])
    for _ in range(HALVES_TRIED if len(edits) > 1 else 0):
        half = dict(rng.sample(list(edits.items()), len(edits) // 2))
        yield Slip("sister half edited", "half of the fields", _changed(sister, half | {("id",): asset["id"]}))


def differences(old: Any, new: Any, path: Path = ()) -> dict[Path, Any]:
    """Return the edits that turn one record into another, but for its id. Lists of unlike length are replaced whole."""
    if isinstance(old, dict) and isinstance(new, dict):
        steps = [key for key in old | new if path or key != "id"]
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        steps = list(range(len(old)))
    else:
        return {} if old == new else {path: new}
    edits: dict[Path, Any] = {}
    for step in steps:
        edits |= differences(value_at(old, (step,)), value_at(new, (step,)), (*path, step))
    return edits


def _name(path: Path) -> str:
    return ".".join(step for step in path if isinstance(step, str))


def _can_be_swapped(path: Path, node: Record, other_path: Path, other_node: Record) -> bool:
    """Return whether two fields are one column in neighbouring rows, or hold one kind of figure in the same row.

    The fields of a record that are in no list count as one row, as they are in a workbook.
    """
    rows, other_rows = (_row_of(each) for each in (path, other_path))
    if _name(path) == _name(other_path):
        return rows[:-1] == other_rows[:-1] and other_rows[-1] == int(rows[-1]) + 1
    return rows == other_rows and _kind_of_figure(node) == _kind_of_figure(other_node)


def _row_of(path: Path) -> Path:
    return path[: max((depth for depth, step in enumerate(path, 1) if isinstance(step, int)), default=0)]


def _kind_of_figure(node: Record) -> str:
    return node.get("x-quantity") or node["type"]


def _fields(value: Any, node: Record, path: Path) -> Iterator[tuple[Path, Any, Record]]:
    if path and path not in (("kind",), ("id",)):
        yield path, value, node
    if isinstance(value, dict):
        for key, child in value.items():
            yield from _fields(child, node["properties"][key], (*path, key))
    elif isinstance(value, list):
        for i, item in enumerate(value):
            yield from _fields(item, node["items"], (*path, i))


def _changes(record: Record, path: Path, value: Any, node: Record) -> Iterator[tuple[str, dict[Path, Any]]]:
    yield ("row left out" if isinstance(path[-1], int) else "field left out"), {path: _LEFT_OUT}
    if isinstance(path[-1], int) and isinstance(value, dict):
        rows = value_at(record, path[:-1])
        yield "row doubled", {path[:-1]: [*rows[: path[-1]], value, *rows[path[-1] :]]}
    if path[-1] == "pipe":
        radius = f"{bore_of(value) * 500:.4g} mm"
        yield "radius for diameter", {path: _LEFT_OUT, (*path[:-1], "diameter"): radius}
    figure = _figure(value, node)
    if figure is None:
        return
    number, unit = figure
    for other in NEIGHBOURING_UNITS.get(unit, ()):
        yield "neighbouring unit", {path: _written(number, other)}
    for factor in (10, 0.1):
        yield "decimal place", {path: _written(number * factor, unit)}
    if path[-1] in _BORES:
        yield "radius for diameter", {path: _written(number / 2, unit)}
    yield from (("wrong column", changes) for changes in _wrong_columns(record, path, number, unit))
    for transposed in _transposed(str(value).removesuffix(unit).strip()):
        yield "digits transposed", {path: _written(transposed, unit)}


def _transposed(number: str) -> Iterator[float]:
    """Yield the number with each pair of neighbouring digits exchanged, also across the decimal point."""
    places = [place for place, character in enumerate(number) if character.isdigit()]
    for left, right in pairwise(places):
        if number[left] != number[right]:
            yield float(number[:left] + number[right] + number[left + 1 : right] + number[left] + number[right + 1 :])


def _figure(value: Any, node: Record) -> tuple[float, str] | None:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return value, ""
    found = _QUANTITY.fullmatch(value) if "x-quantity" in node else None
    return (float(found[1]), found[2]) if found else None


def _written(number: float, unit: str) -> Any:
    number = float(f"{number:.9g}")
    return f"{number:g} {unit}" if unit else int(number) if number % 1 == 0 else number


def _wrong_columns(record: Record, path: Path, number: float, unit: str) -> Iterator[dict[Path, Any]]:
    """The figure changes places with that in the next column of figures, or moves there if it is empty."""
    holder, node = record, expanded_schema(record["kind"])
    for step in path[:-1]:
        holder, node = holder[step], node["items"] if isinstance(step, int) else node["properties"][step]
    columns = [key for key, child in node["properties"].items() if "x-quantity" in child or _is_number(child)]
    at = columns.index(path[-1])
    for key in columns[max(at - 1, 0) : at] + columns[at + 1 : at + 2]:
        there, child = (*path[:-1], key), node["properties"][key]
        if key not in holder:
            own_unit = child["examples"][0].split(" ")[1] if "x-quantity" in child else ""
            same_kind = child.get("x-quantity") == node["properties"][path[-1]].get("x-quantity")
            yield {path: _LEFT_OUT, there: _written(number, unit if same_kind else own_unit)}
        elif columns.index(key) > at and (other := _figure(holder[key], child)):
            yield {path: _written(other[0], unit), there: _written(number, other[1])}


def _is_number(node: Record) -> bool:
    return node.get("type") in ("number", "integer")


def _changed(record: Record, changes: dict[Path, Any]) -> Record:
    return apply_edits(record, [Edit(path, value) for path, value in changes.items()], keep_alternatives=True)
