"""Validates records against the JSON Schemas.

jsonschema-rs accepts a valid record in microseconds. jsonschema is slow, and is imported only to explain a refusal.
"""

from collections.abc import Iterator
from functools import cache
from typing import Any

import jsonschema_rs

from tankcert.common.errors import suggestion
from tankcert.common.problems import ProblemCode
from tankcert.common.units import UNKNOWN
from tankcert.records.entry import Problem, quoted
from tankcert.records.kinds import ASSET_KINDS as ASSET_KINDS
from tankcert.records.kinds import MODEL, stored_schema
from tankcert.records.kinds import RECORD_KINDS as RECORD_KINDS
from tankcert.records.kinds import Schema as Schema
from tankcert.records.rule_data import rule_data

_TYPES = {
    "object": "a set of named fields",
    "array": "a list",
    "string": "text",
    "number": "a number",
    "integer": "a whole number",
    "boolean": "yes or no",
}
_BOUNDS = {
    "minimum": "must be at least {}",
    "maximum": "must be at most {}",
    "exclusiveMinimum": "must be more than {}",
    "minItems": "has too few entries; the least is {}",
    "maxItems": "has more entries than the limit of {}",
    "minProperties": "has too few entries; the least is {}",
    "maxProperties": "has too many entries; the most is {}",
    "maxLength": "is longer than the limit of {} characters",
    "minLength": "is empty",
    "uniqueItems": "lists an entry twice",
}


@cache
def schema(name: str) -> Schema:
    stored = stored_schema(name)
    if name != "rule-pack":
        return stored
    # The file lists the shipped kinds, for editors. A pack may apply to any kind of asset that has a schema.
    applies_to = stored["properties"]["applies_to"]
    choices = list(dict.fromkeys([*ASSET_KINDS, *applies_to["enum"]]))
    return stored | {"properties": stored["properties"] | {"applies_to": applies_to | {"enum": choices}}}


@cache
def expanded_schema(name: str) -> Schema:
    """Return a record's schema with each `$ref` written out, and with each usual range added as `x-usual`.

    Nearly every field also takes the word unknown. That is left out here, so that a field has one type.
    """
    root = schema(name)
    usual = _usual_ranges(name)

    def expand(node: Schema, path: str) -> Schema:
        if "$ref" in node:
            node = root["$defs"][node["$ref"].rpartition("/")[2]] | node
        node = _without_unknown(node)
        if path in usual:
            node = node | {"x-usual": usual[path]}
        if f"{path}.head" in usual:
            node = node | {"x-usual-head": usual[f"{path}.head"]}
        if "properties" in node:
            children = {key: expand(child, f"{path}.{key}".lstrip(".")) for key, child in node["properties"].items()}
            node = node | {"properties": children}
        return node | {"items": expand(node["items"], path)} if "items" in node else node

    return expand(root, "")


def _without_unknown(node: Schema) -> Schema:
    if "enum" in node:
        return node | {"enum": [choice for choice in node["enum"] if choice != UNKNOWN]}
    return node | {"type": node["type"][0]} if node.get("pattern") == f"^{UNKNOWN}$" else node


def _usual_ranges(name: str) -> Schema:
    kinds = ASSET_KINDS if name == MODEL else (name,)
    return {path: bounds for kind in kinds for path, bounds in rule_data("usual-values.yaml").get(kind, {}).items()}


def allows_type(node: Schema, kind: str) -> bool:
    """Return whether a schema node allows this JSON type."""
    types = node.get("type", ())
    return kind == types or (isinstance(types, list) and kind in types)


@cache
def _fast_validator(name: str) -> Any:
    return jsonschema_rs.validator_for(schema(name))


def validate(value: Any, name: str) -> list[Problem]:
    """Return a problem for each way in which `value` breaks the schema."""
    if _fast_validator(name).is_valid(value):
        return []
    from jsonschema import Draft202012Validator

    errors = Draft202012Validator(schema(name)).iter_errors(value)
    problems = list(dict.fromkeys(problem for error in errors for problem in _explain(error)))
    return problems or [Problem((), f"does not fit the {name} schema")]


def _explain(error: Any) -> Iterator[Problem]:
    """Put one of jsonschema's errors into plain words."""
    path, keyword, wanted = tuple(error.absolute_path), error.validator, error.validator_value
    if keyword in ("additionalProperties", "required", "dependentRequired"):
        yield from (Problem((*path, name), message) for name, message in _wrong_fields(error))
    elif keyword in ("oneOf", "anyOf") and all(set(option) == {"required"} for option in wanted):
        names = " or ".join(option["required"][0] for option in wanted)
        if isinstance(error.instance, dict) and error.context:
            yield Problem(path, f"needs {names}", ProblemCode.NO_ALTERNATIVE)
        elif isinstance(error.instance, dict):
            yield Problem(path, f"takes {names}, not both", ProblemCode.TWO_ALTERNATIVES)
    else:
        yield Problem(path, _wrong_value(error))


def _wrong_fields(error: Any) -> list[tuple[str, str]]:
    """Return the name of each field that a group lacks or should not have, with the message for it."""
    group, wanted = error.instance, error.validator_value
    if error.validator == "additionalProperties":
        known = error.schema.get("properties", {})
        return [(name, f"is not a known field{suggestion(name, known)}") for name in group if name not in known]
    if error.validator == "required":
        return [(name, "is missing") for name in wanted if name not in group]
    needed = ((name, given) for given in wanted if given in group for name in wanted[given])
    return [(name, f"is missing; it goes with {given}") for name, given in needed if name not in group]


def _wrong_value(error: Any) -> str:
    keyword, wanted = error.validator, error.validator_value
    if keyword in ("type", "enum") and UNKNOWN in str(error.schema.get("pattern", wanted)):
        wanted = _without_unknown(error.schema)[keyword]
    if keyword in ("enum", "const"):
        choices = [str(choice) for choice in (wanted if keyword == "enum" else [wanted])]
        hint = suggestion(str(error.instance), choices)
        if "x-instead" in error.schema:  # a near spelling may be another thing altogether
            hint += f" If not, {error.schema['x-instead']}" if hint else f"; {error.schema['x-instead']}"
        return f"{quoted(error.instance)} is not one of: {', '.join(choices)}{hint}"
    if keyword == "type":
        names = " or ".join(_TYPES.get(name, name) for name in ([wanted] if isinstance(wanted, str) else wanted))
        return f"must be {names}"
    if keyword in _BOUNDS:
        return _BOUNDS[keyword].format(wanted)
    hint = error.schema.get("description", "") if isinstance(error.schema, dict) else ""
    return f"{quoted(error.instance)} is not allowed here. {hint}".rstrip()
