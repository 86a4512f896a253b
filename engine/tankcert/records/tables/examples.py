"""Notices the template's invented figures under a real name.

A schema lists what to look for under `x-example-marks`. Each mark has a `title` for the message, the name of a
comparison (`by`) and, where the comparison needs them, the path of a list (`at`) and the `fields` to compare.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from tankcert.records.entry import Data, Doubt, FieldPath
from tankcert.records.kinds import ASSET_KINDS, MODEL, stored_schema
from tankcert.records.paths import value_at

_PREFIX = "example"
_SHARE = 0.8
"""The share of the figures that must match. Real assets share a size or a length with the example, but few more."""
_NAMES = frozenset(("id", "from", "to", "tank"))


@dataclass(frozen=True, slots=True)
class _Mark:
    title: str
    by: str
    path: FieldPath
    fields: tuple[FieldPath, ...]
    example: Data
    rows: list[set[tuple[str, Any]]]
    """The figures of the example's rows at `path`."""


def _items(data: Any, path: FieldPath) -> list[Data]:
    items = value_at(data, path)
    return [item for item in items if isinstance(item, dict)] if isinstance(items, list) else []


def _figures(item: Data) -> set[tuple[str, Any]]:
    """Return an item's figures with their keys. The word none is left out, since some templates have a blank."""
    found = set()
    for key, value in item.items():
        if isinstance(value, dict):
            found |= _figures(value)
        elif key not in _NAMES and not isinstance(value, list | bool) and value != "none":
            found.add((key, value))
    return found


def _repeats(items: list[Data], invented: list[set[tuple[str, Any]]]) -> bool:
    if not items or not invented:
        return False
    rows = [_figures(item) for item in items]
    same = sum(max(len(row & wanted) for row in rows) for wanted in invented)
    return same >= _SHARE * sum(map(len, invented))


def _same_figures(data: Data, mark: _Mark) -> bool:
    same: int = sum(value_at(data, field) == value_at(mark.example, field) for field in mark.fields)
    return same >= _SHARE * len(mark.fields)


def _same_rows(data: Data, mark: _Mark) -> bool:
    return _repeats(_items(data, mark.path), mark.rows)


def _same_item(data: Data, mark: _Mark) -> bool:
    """Return whether any one item of the list matches the example's first item."""
    invented = _items(mark.example, mark.path)[0]
    return any(_agree(item, invented, mark.fields) for item in _items(data, mark.path))


def _same_names(data: Data, mark: _Mark) -> bool:
    names = value_at(data, mark.path)
    return isinstance(names, list) and any(name in names for name in value_at(mark.example, mark.path))


def _same_curves(data: Data, mark: _Mark) -> bool:
    """Return whether a pump has the example's curve.

    Three round points can be another pump's too, so the product or the fields must be the example's as well.
    """
    curves = value_at(data, mark.path)
    if not isinstance(curves, dict):
        return False
    products = curves if _agree(data, mark.example, mark.fields) else value_at(mark.example, mark.path)
    return any(_repeats(_items(curves, (product,)), mark.rows) for product in products)


def _agree(one: Data, other: Data, fields: Sequence[FieldPath]) -> bool:
    return all(value_at(one, field) == value_at(other, field) for field in fields)


_COMPARISONS: dict[str, Callable[[Data, _Mark], bool]] = {
    "figures": _same_figures,
    "rows": _same_rows,
    "item": _same_item,
    "names": _same_names,
    "curves": _same_curves,
}


def _mark(declared: Data, example: Data) -> _Mark:
    path = tuple(declared["at"].split(".")) if "at" in declared else ()
    fields = tuple(tuple(field.split(".")) for field in declared.get("fields", ()))
    rows = _items(example, path)
    if declared["by"] == "curves":
        rows = [point for curve in value_at(example, path).values() for point in curve]
    return _Mark(declared["title"], declared["by"], path, fields, example, [_figures(row) for row in rows])


class Examples:
    """Compares records with the template's invented ones."""

    def __init__(self, records: Sequence[Data]) -> None:
        self._marks: dict[str, list[_Mark]] = {MODEL: []}
        for record in records:
            kind = record["kind"]
            self._marks[kind] = [_mark(each, record) for each in stored_schema(kind).get("x-example-marks", ())]
            if kind in ASSET_KINDS:
                self._marks[MODEL] += self._marks[kind]

    def doubts(self, kind: str, data: Data) -> tuple[Doubt, ...]:
        if str(data.get("id", "")).lower().startswith(_PREFIX):
            return ()
        left = [mark for mark in self._marks.get(kind, ()) if _COMPARISONS[mark.by](data, mark)]
        if not left:
            return ()
        *others, last = (mark.title for mark in left)
        listed = f"{', '.join(others)} and {last}" if others else last
        path = () if others else left[0].path
        return (Doubt("example-figures", path, f"still has the template's invented {listed}"),)
