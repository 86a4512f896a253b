"""The tables and their columns. A list of things in a schema is a sheet; every other field is a column."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache, cached_property

from tankcert.records.kinds import MODEL, ORDERED_KINDS
from tankcert.records.notation import fold
from tankcert.records.quantities import find_unit
from tankcert.records.schemas import Schema, allows_type, expanded_schema
from tankcert.records.tables.brackets import bracketed, without_remarks

HELP_SHEET = "Help"
EMPTY_LIST = "(none)"
_ABOUT_EMPTY = {"description": f"{EMPTY_LIST} says that there are none, and unknown that they are not known."}


@dataclass(frozen=True, eq=False)
class SheetColumn:
    """One column of a table."""

    title: str
    role: str
    """`field`, `names`, `part` (fitted, none or unknown), `empty` (a list has no rows, or is unknown), `group` (a
    group of fields is unknown), or a link: `owner`, `parent`, `number`, `key`."""
    path: tuple[str, ...]
    node: Schema

    @cached_property
    def is_figure(self) -> bool:
        return "x-quantity" in self.node or "format" in self.node or allows_type(self.node, "number") or self.is_count

    @property
    def is_rare(self) -> bool:
        """Whether the column is written only where a record needs it."""
        return self.role in ("empty", "group") or "x-rare" in self.node

    @cached_property
    def is_label(self) -> bool:
        """Whether the column holds free text that no result depends on."""
        is_text = "x-label" in self.node or (self.node.get("type") == "string" and "pattern" not in self.node)
        return is_text and not self.is_figure and self.path != ("id",)

    @property
    def is_name(self) -> bool:
        return self.is_label or not self.path or self.path[-1] in ("id", "model", "tank", "from", "to")

    @property
    def choices(self) -> list[str] | None:
        """The words that a remark in its header may repeat. None for a column of figures."""
        return None if self.is_figure else [self.title, *self.node.get("enum", ()), *self.node.get("x-aliases", ())]

    @property
    def is_count(self) -> bool:
        return self.node.get("type") == "integer"


@dataclass(eq=False)
class SheetLayout:
    """A table: the columns of one sheet, and the place of its rows in a record."""

    name: str
    kind: str
    """The kind of record that it holds or belongs to. A model shares the lists of its kind of asset."""
    description: str
    parent: SheetLayout | None = None
    path: tuple[str, ...] = ()
    """The path from an item of the parent table to this list."""
    is_model: bool = False
    columns: list[SheetColumn] = field(default_factory=list)
    needs: list[set[str]] = field(default_factory=list)
    """For a list: a row must give one field of each set."""
    data_sheet: str = ""
    """How a list is printed, from `x-data-sheet` in its schema: "side by side", "one line", or else row by row."""

    @cached_property
    def _by_key(self) -> dict[str, SheetColumn]:
        leaves: dict[str, list[SheetColumn]] = {}
        by_path = [column for column in self.columns if column.path and column.role != "group"]
        for column in by_path:
            for start in range(len(column.path)):
                leaves.setdefault(header_key(" ".join(column.path[start:])), []).append(column)
        link = self.columns[0]
        found = dict.fromkeys(("id", "asset", header_key(f"{link.title} id")), link)
        found |= {key: columns[0] for key, columns in leaves.items() if len(columns) == 1}
        found |= {header_key(" ".join(column.path)): column for column in by_path}
        return found | {header_key(column.title): column for column in self.columns}

    def column(self, header: str) -> tuple[SheetColumn, str] | None:
        """Return the column that a header names, and its unit, as in `MAWP (psig)`, `MAWP [psig]` or `mawp_psig`."""
        text = fold(header)[:200]
        if column := self._by_key.get(header_key(text)):
            # A key has only the letters and digits, but a unit may be a sign.
            return column, " ".join(re.findall(r"""[%‰°'"?]+(?!\w)""", text.replace("90°", "").replace("45°", "")))
        for split in reversed(list(re.finditer(r"[ _,(\[{]", text))):
            name, rest = text[: split.start()], text[split.start() :].strip(" _,*")
            if re.search(r"[(\[{]\W*$|[(\[{]\W+[)\]}]", name) or not (column := self._by_key.get(header_key(name))):
                continue
            if parts := bracketed(rest):
                return column, without_remarks(parts, column.choices)
            if find_unit(rest, column.node.get("x-quantity", "percent")):
                return column, rest
        return None


def header_key(text: str) -> str:
    return re.sub(r"[\W_]+", "", fold(text).casefold())


@cache
def tables() -> tuple[SheetLayout, ...]:
    """Return all tables, each after the one that its rows belong to."""
    found: dict[str, SheetLayout] = {}
    for kind in ORDERED_KINDS:
        node = expanded_schema(kind)
        root = found[node["x-sheet"]] = SheetLayout(node["x-sheet"], kind, node["description"])
        _add_columns(root, node, (), found)
        if model_sheet := node.get("x-model-sheet"):
            about = f"Designs that rows of {root.name} share. A model's own lists go on the same sheets as theirs."
            model = found[model_sheet] = SheetLayout(model_sheet, kind, about, is_model=True)
            model.columns = [SheetColumn("Model", "field", ("id",), expanded_schema(MODEL)["properties"]["id"])]
            model.columns += [column for column in root.columns if column.path not in (("id",), ("model",))]
    return tuple(sorted(found.values(), key=lambda table: len(list(ancestors(table)))))


def ancestors(table: SheetLayout) -> Iterator[SheetLayout]:
    while table.parent:
        yield (table := table.parent)


def _add_columns(table: SheetLayout, node: Schema, path: tuple[str, ...], found: dict[str, SheetLayout]) -> None:
    for key, child in node["properties"].items():
        at = (*path, key)
        if "x-sheet" in child:
            if child["x-sheet"] not in found:
                _add_list(table, child, at, found, node)
            if "x-row-key" in child:
                table.columns.append(SheetColumn(f"{key.capitalize()} curve", "empty", at, _ABOUT_EMPTY))
        elif "properties" in child:
            if allows_type(child, "string"):
                table.columns.append(SheetColumn(child["title"], "part", at, child))
            else:
                table.columns.append(
                    SheetColumn(f"{' '.join(at).replace('_', ' ').capitalize()} data", "group", at, child)
                )
            _add_columns(table, child, at, found)
        elif key != "kind":
            table.columns.append(SheetColumn(child["title"], "names" if "items" in child else "field", at, child))


def _add_list(
    parent: SheetLayout, node: Schema, path: tuple[str, ...], found: dict[str, SheetLayout], holder: Schema
) -> None:
    keyed = "x-row-key" in node
    table = SheetLayout(
        node["x-sheet"], parent.kind, (holder if keyed else node)["description"], parent, path[: -1 if keyed else None]
    )
    found[table.name] = table
    root = list(ancestors(table))[-1]

    def link(title: str, role: str, description: str, **more: object) -> None:
        table.columns.append(SheetColumn(title, role, (), {"description": description, **more}))

    models = ", or of a model" if "x-model-sheet" in expanded_schema(root.kind) else ""
    link(root.columns[0].title, "owner", f"The id of a row of {root.name}{models}.")
    if parent is not root:
        named = next((column.title for column in parent.columns if column.path == ("id",)), "Segment")
        link(named, "parent", f"Which row of {parent.name} this belongs to.")
    if keyed:
        choices = {"enum": list(holder["properties"]), "x-aliases": holder["x-aliases"]}
        link(node["x-row-key"], "key", "The product that the curve is for.", **choices)
    else:
        parent.columns.append(SheetColumn(table.name, "empty", path, _ABOUT_EMPTY))
    if "x-unordered" not in node:
        link("No.", "number", "Place in the order of flow, from 1. Without it the order of the rows counts.")
    table.data_sheet = node.get("x-data-sheet", "")
    item = node["items"]
    _add_columns(table, item, (), found)
    table.needs = [{name} for name in item.get("required", ())]
    if "oneOf" in item:
        table.needs.append({option["required"][0] for option in item["oneOf"]})
