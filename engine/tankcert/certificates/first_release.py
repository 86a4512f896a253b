"""The fingerprints that the first release would have given today's records.

Its decisions store one fingerprint of the inputs, rule packs and property data together. A match proves that the inputs
are the same. This module repeats that release's calculation, so it must not change with `records.fingerprint`.
"""

import json
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any

from tankcert.assessment.evaluation import Evaluation
from tankcert.common.units import NO_VALUE, STANDARD_ATMOSPHERE, to_si
from tankcert.fluids.catalogue import product_name
from tankcert.methods.listing import CHOICES
from tankcert.records.entry import Data
from tankcert.records.fingerprint import digest
from tankcert.records.notation import Misread
from tankcert.records.pipe_sizes import nominal_size, read_pipe_size
from tankcert.records.schemas import Schema, allows_type, expanded_schema
from tankcert.records.sources import SOURCES, estimated_fields
from tankcert.rulebase.rulebook import rule_book


@cache
def _shipped() -> Data:
    """Return the fingerprints of that release's rule packs and cargo tables."""
    found: Data = json.loads(Path(__file__).with_suffix(".json").read_bytes())
    return found


def inputs_fingerprint(records: Sequence[Data]) -> str | None:
    """Return that release's fingerprint of the records, or None if they contain something that it could not read."""
    if any(estimated_fields(record) for record in records):
        return None
    try:
        own, *named = map(_canonical_record, records)
    except (Misread, ValueError, LookupError):
        return None
    return digest([own, *map(digest, named)])


def _canonical_record(record: Data) -> Any:
    node = expanded_schema(record["kind"])
    return _canonical(record, node, node.get("x-atmosphere", STANDARD_ATMOSPHERE))


def _canonical(value: Any, node: Schema, atmosphere: float) -> Any:
    """Return a value as that release hashed it: in SI units, and without remarks and sources."""
    if isinstance(value, dict):
        fields = {}
        for key in value.keys() - {"remarks", SOURCES}:
            child = node["properties"][key]
            canonical = _canonical(value[key], child, atmosphere)
            if canonical != {} or allows_type(child, "string"):
                fields[key] = canonical
        return fields
    if isinstance(value, list):
        items = [_canonical(item, node["items"], atmosphere) for item in value]
        if "x-unordered" in node:
            items.sort(key=lambda item: json.dumps(item, sort_keys=True, separators=(",", ":")))
        return items
    if not isinstance(value, str) or value in NO_VALUE or not ("x-quantity" in node or "x-pipe" in node):
        return value
    if value.count(" ") > 1:
        return str(read_pipe_size(value))
    if "x-nominal" in node:
        return f"{nominal_size(value):.9g}"
    return f"{to_si(value, node.get('x-quantity', ''), atmosphere):.9g}" + ("%" if value.endswith("%") else "")


def fingerprints(result: Evaluation, packs_today: Mapping[str, str]) -> Iterator[str]:
    """Yield a fingerprint for each set of options with which that release may have assessed these records.

    `packs_today` has the fingerprint of each pack in force, the user's among them.
    """
    inputs = inputs_fingerprint(result.asset.records)
    if inputs is None:
        return
    bases = ["", *(value for choice in CHOICES.values() for value in choice.values)]
    for packs in _rule_sets(result.assessment.kind, packs_today):
        for fluids in _property_data(result):
            parts = {"inputs": inputs, "rule packs": digest(packs), "property data": digest(fluids)}
            yield from (digest([parts, basis]) for basis in bases)


def _rule_sets(kind: str, packs_today: Mapping[str, str]) -> Iterator[dict[str, str]]:
    shipped = _shipped()["packs"].get(kind, {})
    always = {name: pack["fingerprint"] for name, pack in shipped.items() if not pack["on_request"]}
    every = {name: pack["fingerprint"] for name, pack in shipped.items()}
    ours = {pack.id for pack in rule_book().packs}
    users = {name: fingerprint for name, fingerprint in packs_today.items() if name not in ours}
    yield from (always, every, always | users, every | users)


def _property_data(result: Evaluation) -> Iterator[dict[str, str]]:
    today, tables = dict(result.computed.property_data), _shipped()["tables"]
    yield today
    own = {record["id"] for record in result.asset.records[1:]}
    yield today | {name: tables[product_name(name)] for name in today.keys() - own if product_name(name) in tables}
