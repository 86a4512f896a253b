"""The facts that rules may use: those in `rules/facts.yaml`, and every field of a record."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cache
from typing import Any

from tankcert.common.subjects import Origin, Subject, Value
from tankcert.common.units import INCH, METRIC, NO_VALUE, STANDARD_ATMOSPHERE, from_si, to_si
from tankcert.records.entry import FieldPath
from tankcert.records.paths import row_label
from tankcert.records.pipe_sizes import bore_of, nominal_size
from tankcert.records.rule_data import rule_data
from tankcert.records.schemas import Schema, allows_type, expanded_schema

IN_SCOPE = "in_scope"
"""Where the shipped rules conclude this to be false, the verdict is `out_of_scope`."""
OPEN_FINDINGS = "open_findings"
"""The number of open findings. The engine supplies it once every requirement has been judged."""
OPEN_DOUBTS = "open_doubts"
"""The number of open doubts, supplied in the same way."""
ANY_KIND, QUERY = "any", "query"
"""What holds for every kind of asset, and the one subject that all kinds have."""

_SUFFIXES = {
    "l_min": ("L/min", "flow"),
    "m3_s": ("m3/s", "flow"),
    "kg_s": ("kg/s", ""),
    "kg_m3": ("kg/m3", "density"),
    "barg": ("barg", "gauge_pressure"),
    "bara": ("bara", "absolute_pressure"),
    "bar": ("bar", "pressure_difference"),
    "pct": ("%", "percent"),
    "mm": ("mm", "length"),
    "m": ("m", "length"),
    "m2": ("m2", "area"),
    "m3": ("m3", "volume"),
    "l": ("L", "volume"),
    "c": ("degC", "temperature"),
    "k": ("K", ""),
    "min": ("min", ""),
}


@dataclass(frozen=True, slots=True)
class Fact:
    """The definition of a value that rules may use."""

    name: str
    kind: str
    """`number`, `flag`, `word` or `date`."""
    description: str
    unit: str = ""
    dimension: str = ""
    words: tuple[str, ...] = ()
    field_name: str = ""
    """The record's field to ask for when the fact is missing."""
    path: str = ""
    """That field's path from the top of the asset's record, if it differs from `field_name`."""


@dataclass(frozen=True, slots=True)
class Scope:
    """A kind of subject that a rule can be written for, such as a tank or a valve, with its facts."""

    name: str
    description: str
    parent: str | None
    facts: Mapping[str, Fact]
    is_case: bool = False
    """Whether each such subject is a case of the result, to which some requirement must apply."""
    prefix: str = ""
    """What the names of its record fields start with."""
    fields: Mapping[str, tuple[Fact, Schema]] = field(default_factory=dict)


def number_fact(name: str, description: str, field_name: str = "") -> Fact:
    """Define a numeric fact. Its unit is read from the end of its name, as in `mawp_barg`."""
    unit, dimension = next((found for suffix, found in _SUFFIXES.items() if name.endswith(f"_{suffix}")), ("", ""))
    return Fact(name, "number", description, unit, dimension, field_name=field_name)


def without_unit(name: str) -> str:
    return next((name.removesuffix(f"_{suffix}") for suffix in _SUFFIXES if name.endswith(f"_{suffix}")), name)


def _declared(name: str, kind: Any, description: str, field_name: str = "", path: str = "") -> Fact:
    if kind == "number":
        return replace(number_fact(name, description, field_name), path=path)
    words = tuple(kind) if isinstance(kind, list) else ()
    return Fact(name, "word" if words else kind, description, words=words, field_name=field_name, path=path)


@cache
def scopes(kind: str) -> dict[str, Scope]:
    """Return the scopes of one kind of asset by name, parents first. The first is the asset as a whole."""
    found: dict[str, Scope] = {}
    root, catalogue = expanded_schema(kind), rule_data("facts.yaml")
    for name, declared in (catalogue[kind] | catalogue[ANY_KIND]).items():
        facts = {fact: _declared(fact, *entry) for fact, entry in declared["facts"].items()}
        prefix, node = ("record", root) if not found else (name, None)
        if "list" in declared:
            node = root["properties"][declared["list"]]["items"]
        elif "record" in declared:
            node = expanded_schema(declared["record"])
        fields = dict(_field_facts(node, prefix)) if node else {}
        found[name] = Scope(name, declared["about"], declared.get("within"), facts, "case" in declared, prefix, fields)
    top = next(iter(found))
    for path, items in _lists(root):
        found[path] = Scope(path, items["description"], top, {}, False, "item", dict(_field_facts(items, "item")))
    return found


def scope_and_parents(kind: str, scope: str) -> list[Scope]:
    """Return the scope and those above it."""
    here = scopes(kind)[scope]
    return [here, *(scope_and_parents(kind, here.parent) if here.parent else [])]


def _judged_fields(node: Schema) -> list[tuple[str, Schema]]:
    """Return the fields that a rule may read. No verdict depends on a service date."""
    return [(key, child) for key, child in node["properties"].items() if "x-service" not in child]


def _lists(node: Schema, prefix: str = "") -> Iterator[tuple[str, Schema]]:
    for key, child in _judged_fields(node):
        inner = child.get("items", child)
        if "properties" in inner:
            if inner is not child:
                yield prefix + key, inner
            yield from _lists(inner, f"{prefix}{key}.")


def _field_facts(node: Schema, prefix: str) -> Iterator[tuple[str, tuple[Fact, Schema]]]:
    for key, child in _judged_fields(node):
        name = f"{prefix}.{key}"
        if "properties" in child:
            yield from _field_facts(child, name)
        elif "items" not in child and child.get("x-quantity") != "percent_or_pressure":
            yield name, (_field_fact(name, child), child)


def _field_fact(name: str, node: Schema) -> Fact:
    dimension, unit = node.get("x-quantity", ""), ""
    if dimension:
        usual = node["examples"][0].split(" ")[1]
        unit = METRIC.get(usual, usual)
    words = tuple(node.get("enum", ()))
    return Fact(name, _fact_kind(node), node["description"], unit, dimension, words, name.partition(".")[2])


def _fact_kind(node: Schema) -> str:
    if "x-quantity" in node:
        return "number"
    if node.get("format") == "date":
        return "date"
    if allows_type(node, "boolean"):
        return "flag"
    return "word" if allows_type(node, "string") or "enum" in node else "number"


def atmosphere(kind: str) -> float:
    """Return the atmospheric pressure in Pa that gauge pressures refer to, for this kind of asset."""
    return float(expanded_schema(kind).get("x-atmosphere", STANDARD_ATMOSPHERE))


def field_value(record: Mapping[str, Any], fact: Fact, node: Schema, kind: str) -> Value | None:
    """Return a record's field as a fact: a quantity in the fact's unit, a date as a day number."""
    *parents, leaf = fact.field_name.split(".")
    holder: Any = record
    for step in parents:
        holder = holder.get(step) if isinstance(holder, dict) else None
    holder = holder if isinstance(holder, dict) else {}
    value = holder.get(leaf, holder.get("pipe") if leaf == "diameter" else None)
    if value is None:
        return 0 if parents[-1:] == ["fittings"] else None
    if fact.dimension:
        if value in NO_VALUE:
            return None
        if "x-pipe" in node or "x-nominal" in node:
            si = bore_of(value) if "x-pipe" in node else nominal_size(value) * INCH
        else:
            si = to_si(value, fact.dimension, atmosphere(kind))
        return from_si(si, fact.dimension, fact.unit)
    plain: Value = date.fromisoformat(value).toordinal() if fact.kind == "date" else value
    return plain


def list_items(holder: Any, scope: str, steps: list[str], label: str = "", path: FieldPath = ()) -> Iterator[Subject]:
    """Yield a subject for each item of the record's list that `scope` names."""
    if not steps:
        yield Subject(scope, {"item": label}, {}, record=holder, origin=Origin(path))
        return
    child = holder.get(steps[0]) if isinstance(holder, dict) else None
    name = f"{label}.{steps[0]}".lstrip(".")
    if isinstance(child, list):
        for index, item in enumerate(child):
            if item is not None:
                yield from list_items(
                    item, scope, steps[1:], f"{name}[{row_label(item, index)}]", (*path, steps[0], index)
                )
    elif child is not None:
        yield from list_items(child, scope, steps[1:], name, (*path, steps[0]))


def field_path(kind: str, fact: Fact) -> str:
    """Return the path of a fact's field from the top of the asset's record, or "" if its name does not show it."""
    prefix, dot, _ = fact.name.partition(".")
    if not dot or prefix == "record":
        return fact.field_name
    in_list = rule_data("facts.yaml")[kind].get(prefix, {}).get("list")
    return f"{in_list}.{fact.field_name}" if in_list else ""
