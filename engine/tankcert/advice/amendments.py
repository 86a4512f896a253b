"""Reads changes of the form FIELD=VALUE, and turns them into edits of a record."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from tankcert.common.errors import TankcertError, suggestion
from tankcert.common.units import UNKNOWN
from tankcert.methods.listing import METHODS
from tankcert.records.edits import Edit, apply_edits
from tankcert.records.entry import Data, Unreadable, quoted
from tankcert.records.notation import split_names
from tankcert.records.paths import Field, FieldPattern, is_table, value_at
from tankcert.records.schemas import ASSET_KINDS, Schema, expanded_schema
from tankcert.records.yaml_text import parse_yaml

_ASSIGNMENT = re.compile(r"((?:[^=\[]|\[[^\]]*\])+?)\s*([+-]?=)(.*)", re.S)


@dataclass(frozen=True, slots=True)
class Amendment:
    """A change that a user asks for, to be tried on any number of records."""

    text: str
    pattern: FieldPattern
    operator: str
    """`=` sets the field. `+=` and `-=` add names to a list of names, and take them off it."""
    value: Any
    """The new value. None removes the field."""

    def edits_of(self, record: Data) -> list[Edit]:
        """Return the edits that make this change in a record. There are none if the record has no such field."""
        method, name = METHODS[record["kind"]], self.pattern.names[-1]
        paths = [field.path for field in self.pattern.fields_in(record)]
        if self.operator == "=":
            return [Edit(path, self.value) for path in reversed(paths)]  # Taking out a row moves those after it.
        edits = []
        for path in method.linked_list_paths(record, name) if paths == [(name,)] else paths:
            stated = value_at(record, path)
            kept = [UNKNOWN] if stated == UNKNOWN else stated or []
            for each in self.value:
                kept = method.without(name, kept, str(each))
            edits.append(Edit(path, kept + self.value if self.operator == "+=" else kept))
        return edits


def parse_amendment(text: str) -> Amendment:
    """Read FIELD=VALUE, as `--set` takes it."""
    found = _ASSIGNMENT.fullmatch(text.strip())
    pattern = FieldPattern.parse(found[1]) if found else None
    if not found or not pattern:
        raise TankcertError(f'{quoted(text)} is not FIELD=VALUE; write e.g. "fill_line.orifice=0.45 in"')
    return amendment_of(pattern, found[2], found[3].strip(), text)


def amendment_of(pattern: FieldPattern, operator: str, written: str, text: str) -> Amendment:
    """Read the value that is written for a field. `text` names the whole change in an error."""
    if pattern.names[0] in ("id", "kind", "model"):
        raise TankcertError(f"{quoted(text)}: the {pattern.names[0]} of a record cannot be changed here")
    node = next(filter(None, (Field(kind, pattern.names).schema for kind in ASSET_KINDS)), None)
    if node is None:
        known = [name for kind in ASSET_KINDS for name in _field_names(expanded_schema(kind))]
        name = ".".join(pattern.names)
        ending = next((f'; did you mean "{full}"?' for full in known if full.endswith(f".{name}")), None)
        raise TankcertError(f"{quoted(text)}: no record has the field {name}{ending or suggestion(name, known)}")
    is_names = "items" in node and not is_table(node) and pattern.steps[-1].label is None
    if operator != "=" and not is_names:
        raise TankcertError(f"{quoted(text)}: {operator} works only on a list of names, such as pumps or cargoes")
    value: Any = written or None
    if written[:1] in ("[", "{"):
        try:
            value = parse_yaml(written)[0][0]
        except Unreadable as error:
            raise TankcertError(f"{quoted(text)}: the value {error}") from None
    elif is_names:
        value = split_names(written)
    return Amendment(text, pattern, operator, value)


def _field_names(node: Schema, prefix: str = "") -> Iterator[str]:
    """Yield the dotted name of every field in a schema."""
    for name, child in node.get("items", node).get("properties", {}).items():
        yield prefix + name
        yield from _field_names(child, f"{prefix}{name}.")


def apply_amendments(record: Data, amendments: Iterable[Amendment]) -> tuple[Data, set[str]]:
    """Return the changed record, and the texts of the amendments that found something to change."""
    applied = set()
    for amendment in amendments:
        if edits := amendment.edits_of(record):
            record = apply_edits(record, edits)
            applied.add(amendment.text)
    return record, applied
