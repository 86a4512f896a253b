"""The tables and their columns. A list of things in a schema is a sheet; every other field is a column."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache, cached_property

from tankcert.records.notation import fold
from tankcert.records.quantities import find_unit
from tankcert.records.schemas import Schema, expanded, is_a

HELP_SHEET = "Help"
EMPTY_LIST = "(none)"
_MODEL_SHEETS = {"cryogenic-tank": "Tank models", "vent-system": "Ship models"}


@dataclass(frozen=True, eq=False)
class Column:
    title: str
    role: str
    """`field`, `names`, `part` (fitted or none), `empty` (says that a list has no rows), or a link: `owner`,
    `parent`, `number`, `key`."""
    path: tuple[str, ...]
    node: Schema

    @cached_property
    def is_figure(self) -> bool:
        return "x-quantity" in self.node or "format" in self.node or is_a(self.node, "number") or self.is_count

    @property
    def is_count(self) -> bool:
        return self.node.get("type") == "integer"


@dataclass(eq=False)
class Table:
    name: str
    kind: str
    """The kind of record that it holds or belongs to. A model shares the lists of its kind of asset."""
    description: str
    parent: Table | None = None
    path: tuple[str, ...] = ()
    """From an item of the parent table to this list."""
    is_model: bool = False
    columns: list[Column] = field(default_factory=list)

    @cached_property
    def _by_key(self) -> dict[str, Column]:
        leaves: dict[str, list[Column]] = {}
        for column in self.columns:
            for start in range(len(column.path)):
                leaves.setdefault(header_key(" ".join(column.path[start:])), []).append(column)
        link = self.columns[0]
        found = dict.fromkeys(("id", "asset", header_key(f"{link.title} id")), link)
        found |= {key: columns[0] for key, columns in leaves.items() if len(columns) == 1}
        found |= {header_key(" ".join(column.path)): column for column in self.columns if column.path}
        return found | {header_key(column.title): column for column in self.columns}

    def column(self, header: str) -> tuple[Column, str] | None:
        """The column that a header names, and the unit in it: `MAWP (psig)`, `MAWP [psig]` or `mawp_psig`."""
        text = fold(header)[:200]
        if column := self._by_key.get(header_key(text)):
            return column, "%" if "%" in text else ""
        for split in reversed(list(re.finditer(r"[ _,(\[]", text))):
            if column := self._by_key.get(header_key(text[: split.start()])):
                rest = text[split.start() :].strip(" _,*")
                bracketed = rest[:1] in ("(", "[") and rest[-1:] in (")", "]")
                if bracketed or find_unit(rest, column.node.get("x-quantity", "percent")):
                    return column, rest[1:-1].strip() if bracketed else rest
        return None


def header_key(text: str) -> str:
    return re.sub(r"[\W_]+", "", fold(text).casefold())


@cache
def tables() -> tuple[Table, ...]:
    """Each table comes after the one that its rows belong to."""
    found: dict[str, Table] = {}
    for kind in ("cryogenic-tank", "pump", "vent-system", "cargo"):
        node = expanded(kind)
        root = found[node["x-sheet"]] = Table(node["x-sheet"], kind, node["description"])
        _fill(root, node, (), found)
        if kind in _MODEL_SHEETS:
            about = f"Designs that rows of {root.name} share. A model's own lists go on the same sheets as theirs."
            model = found[_MODEL_SHEETS[kind]] = Table(_MODEL_SHEETS[kind], kind, about, is_model=True)
            model.columns = [Column("Model", "field", ("id",), expanded("model")["properties"]["id"])]
            model.columns += [column for column in root.columns if column.path not in (("id",), ("model",))]
    return tuple(sorted(found.values(), key=lambda table: len(list(ancestors(table)))))


def ancestors(table: Table) -> Iterator[Table]:
    while table.parent:
        yield (table := table.parent)


def _fill(table: Table, node: Schema, path: tuple[str, ...], found: dict[str, Table]) -> None:
    for key, child in node["properties"].items():
        at = (*path, key)
        if "x-sheet" in child:
            if child["x-sheet"] not in found:
                _add_list(table, child, at, found, node)
        elif "properties" in child:
            if is_a(child, "string"):
                table.columns.append(Column(child["title"], "part", at, child))
            _fill(table, child, at, found)
        elif key != "kind":
            table.columns.append(Column(child["title"], "names" if "items" in child else "field", at, child))


def _add_list(parent: Table, node: Schema, path: tuple[str, ...], found: dict[str, Table], holder: Schema) -> None:
    keyed = "x-row-key" in node
    table = Table(
        node["x-sheet"], parent.kind, (holder if keyed else node)["description"], parent, path[: -1 if keyed else None]
    )
    found[table.name] = table
    root = list(ancestors(table))[-1]

    def link(title: str, role: str, description: str, **more: object) -> None:
        table.columns.append(Column(title, role, (), {"description": description, **more}))

    models = ", or of a model" if root.kind in _MODEL_SHEETS else ""
    link(root.columns[0].title, "owner", f"The id of a row of {root.name}{models}.")
    if parent is not root:
        named = next((column.title for column in parent.columns if column.path == ("id",)), "Segment")
        link(named, "parent", f"Which row of {parent.name} this belongs to.")
    if keyed:
        choices = {"enum": list(holder["properties"]), "x-aliases": holder["x-aliases"]}
        link(node["x-row-key"], "key", "The product that the curve is for.", **choices)
    else:
        parent.columns.append(Column(table.name, "empty", path, {"description": f"{EMPTY_LIST} says there are none."}))
    if "x-unordered" not in node:
        link("No.", "number", "Place in the order of flow, from 1. Without it the order of the rows counts.")
    _fill(table, node["items"], (), found)
