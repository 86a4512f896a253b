"""Finds the figures of a record that lie outside their usual range, as `rules/usual-values.yaml` gives it."""

from functools import cache, lru_cache
from typing import Any

from tankcert.common import display
from tankcert.common.units import INCH, NO_VALUE, is_head, to_si
from tankcert.records.entry import Data, Doubt, FieldPath
from tankcert.records.pipe_sizes import bore_of, nominal_size
from tankcert.records.schemas import Schema, expanded_schema


class _Field:
    """A figure that has a usual range. It is compared by identity, so that it can be part of a cache's key."""

    def __init__(self, node: Schema) -> None:
        self.node = node


def unusual_values(data: Data) -> list[Doubt]:
    """Return a doubt for each figure that is outside its usual range."""
    found: list[Doubt] = []
    _walk(data, _fields_of(data["kind"]), (), found)
    return found


def usual_range(value: Any, node: Schema) -> Any:
    """Return the lowest and the highest usual value of a field, as a head if the value is one."""
    return node.get("x-usual-head" if "x-usual-head" in node and is_head(value) else "x-usual")


@cache
def _fields_of(kind: str) -> dict[str, Any]:
    return _ranged_fields(expanded_schema(kind))


def _ranged_fields(node: Schema) -> dict[str, Any]:
    """Return the tree of the fields that have a usual range. A list has the fields of its items."""
    found: dict[str, Any] = {}
    for key, child in node.get("items", node).get("properties", {}).items():
        if "x-usual" in child or "x-usual-head" in child:
            found[key] = _Field(child)
        elif inner := _ranged_fields(child):
            found[key] = inner
    return found


def _walk(value: Any, fields: dict[str, Any], path: FieldPath, found: list[Doubt]) -> None:
    if type(value) is list:
        for i, item in enumerate(value):
            _walk(item, fields, (*path, i), found)
    elif type(value) is dict:
        for key, child in value.items():
            field = fields.get(key)
            if type(field) is dict:
                _walk(child, field, (*path, key), found)
            elif field and (seen := _how_unusual(child, field)):
                found.append(Doubt("unusual", (*path, key), seen))


@lru_cache(maxsize=16384, typed=True)
def _how_unusual(value: Any, field: _Field) -> str:
    """Return the text of the doubt on a value, or an empty text if the value is usual."""
    usual = usual_range(value, field.node)
    if not usual or value in NO_VALUE:
        return ""
    amount, least, most = _measured(value, usual[0], usual[1], field.node)
    if amount == 0 or least * (1 - display.NOISE) <= amount <= most * (1 + display.NOISE):
        return ""
    return f"is {value}, outside the usual {usual[0]} to {usual[1]}"


def _measured(value: Any, low: Any, high: Any, node: Schema) -> tuple[float, float, float]:
    """Return a value and the two ends of its range as numbers in the same unit."""
    is_size = "x-pipe" in node or "x-nominal" in node
    dimension = node.get("x-quantity", "length" if is_size else "")
    if not dimension:
        return value, low, high
    if is_size:
        amount = bore_of(value) if "x-pipe" in node else nominal_size(value) * INCH
    else:
        amount = to_si(value, dimension)
    return amount, to_si(low, dimension), to_si(high, dimension)
