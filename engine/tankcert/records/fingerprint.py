"""Reduces a record to its meaning, whatever its spelling. Fingerprints and lists of changes are made from that."""

import hashlib
import json
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import Any, NamedTuple, TypeVar

from tankcert.common.units import NO_VALUE, STANDARD_ATMOSPHERE, is_head, to_si
from tankcert.records.entry import Data
from tankcert.records.paths import Field, is_table, row_label
from tankcert.records.pipe_sizes import bore_of, nominal_size, read_pipe_size
from tankcert.records.schemas import Schema, allows_type, expanded_schema
from tankcert.records.sources import SOURCES, estimated_fields

Answer = TypeVar("Answer")
_NOT_FIGURES = ("remarks", SOURCES)
_canonical = json.JSONEncoder(sort_keys=True, separators=(",", ":"), check_circular=False).encode


def digest(value: Any) -> str:
    return hashlib.sha256(_canonical(value).encode()).hexdigest()


def cache_by_identity(function: Callable[[Data], Answer]) -> Callable[[Data], Answer]:
    """Cache a function's result for each record object. One pump serves thousands of tanks, and is never changed."""
    known: dict[int, tuple[Data, Answer]] = {}

    def remembering(record: Data) -> Answer:
        found = known.get(id(record))
        if found is None:
            if len(known) > 2000:
                known.clear()
            found = known[id(record)] = record, function(record)  # holding the record keeps its id from being reused
        return found[1]

    return remembering


def canonical_form(data: Data) -> Any:
    """Return the record in SI units to nine digits, without remarks, and with its unordered lists sorted.

    Of its sources, only estimates and open guesses count, so that naming a drawing does not make a certificate stale.
    """
    node = expanded_schema(data["kind"])
    meant = _canonical_value(data, node, node.get("x-atmosphere", STANDARD_ATMOSPHERE))
    estimates = estimated_fields(data)
    return meant | {SOURCES: estimates} if estimates else meant


def _canonical_value(value: Any, node: Schema, atmosphere: float) -> Any:
    kind = type(value)
    if kind is str:
        if "x-quantity" in node or "x-pipe" in node:
            return _measure(value, "size" if "x-nominal" in node else node.get("x-quantity", ""), atmosphere)
    elif kind is dict:
        known, fields = node["properties"], {}
        for key, child in value.items():
            if key not in _NOT_FIGURES:
                meant = _canonical_value(child, known[key], atmosphere)
                if meant != {} or allows_type(known[key], "string"):
                    fields[key] = meant
        return fields
    elif kind is list:
        items = [_canonical_value(item, node["items"], atmosphere) for item in value]
        return sorted(items, key=_canonical) if "x-unordered" in node and len(items) > 1 else items
    return value


@lru_cache(maxsize=16384)
def _measure(text: str, dimension: str, atmosphere: float) -> str:
    """Return a quantity or a pipe size in the one spelling that fingerprints use."""
    if text in NO_VALUE:
        return text
    if text.count(" ") > 1:
        return str(read_pipe_size(text))
    if text.startswith("OD"):
        return f"{bore_of(text):.9g}"
    if is_head(text, dimension):
        return f"{to_si(text, dimension):.9g} m"
    if dimension == "size":
        return f"{nominal_size(text):.9g}"
    return f"{to_si(text, dimension, atmosphere):.9g}" + ("%" if text.endswith("%") else "")


def same_figure(field: Field, one: Any, other: Any) -> bool:
    """Return whether two values of a field mean the same, whatever their units. Remarks and sources always do."""
    atmosphere = expanded_schema(field.kind).get("x-atmosphere", STANDARD_ATMOSPHERE)
    if one == other or field.path[-1] in _NOT_FIGURES:
        return True
    return bool(_canonical_value(one, field.schema, atmosphere) == _canonical_value(other, field.schema, atmosphere))


def changed_fields(old: Data, new: Data) -> Iterator[tuple[str, Field, Any, Any]]:
    """Yield the path, the field and both values wherever two records of one kind differ in meaning."""
    node = expanded_schema(new["kind"])
    atmosphere = node.get("x-atmosphere", STANDARD_ATMOSPHERE)
    for place, was, now in _differences(old, new, node, _Place(Field(new["kind"], ())), atmosphere):
        yield place.path, place.field, was, now


class _Place(NamedTuple):
    """A field that is being compared. Rows go by their labels, since their positions may differ."""

    field: Field
    path: str = ""

    def child(self, key: str) -> "_Place":
        return _Place(self.field.child(key), f"{self.path}.{key}".lstrip("."))

    def row(self, label: str) -> "_Place":
        return _Place(self.field.child(0), f"{self.path}[{label}]")


def _differences(
    old: Any, new: Any, node: Schema, place: _Place, atmosphere: float
) -> Iterator[tuple[_Place, Any, Any]]:
    if _canonical_value(old, node, atmosphere) == _canonical_value(new, node, atmosphere):
        return
    if isinstance(old, dict) and isinstance(new, dict):
        for key, child in ((key, child) for key, child in node["properties"].items() if key not in _NOT_FIGURES):
            yield from _differences(old.get(key), new.get(key), child, place.child(key), atmosphere)
    elif isinstance(old, list) and isinstance(new, list) and is_table(node):
        before, after = ({row_label(item, i): item for i, item in enumerate(side)} for side in (old, new))
        for label in before | after:
            yield from _differences(before.get(label), after.get(label), node["items"], place.row(label), atmosphere)
    else:
        yield place, old, new


def brief(value: Any) -> str:
    """Return a value as short text for people."""
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key}: {brief(child)}" for key, child in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(brief, value)) + "]"
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "not given" if value is None else str(value)


@cache_by_identity
def digest_of_shared(record: Data) -> str:
    """Return the digest of a pump or a cargo as it is written."""
    return digest(record)


@cache_by_identity
def canonical_digest_of_shared(record: Data) -> str:
    """Return the digest of the canonical form of a pump or a cargo."""
    return digest(canonical_form(record))
