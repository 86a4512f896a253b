"""Turns records into rows. It is the reverse of `assemble`."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from tankcert.common.units import NO_VALUE, UNITS
from tankcert.records.entry import Data
from tankcert.records.kinds import MODEL, ORDERED_KINDS
from tankcert.records.normaliser import says_none, says_unknown
from tankcert.records.paths import value_at
from tankcert.records.schemas import expanded_schema
from tankcert.records.tables.layout import EMPTY_LIST, SheetColumn, SheetLayout, ancestors, tables

REQUIRED_MARK = "*"


@dataclass(frozen=True, slots=True)
class SheetOut:
    """A sheet that is ready to be written."""

    table: SheetLayout
    columns: list[tuple[SheetColumn, str]]
    """Each column with the unit of its header."""
    rows: list[list[Any]]
    required: frozenset[str] = frozenset()
    """The titles of the columns to mark as required."""

    @property
    def headers(self) -> list[str]:
        headers = []
        for column, unit in self.columns:
            header = f"{column.title} ({unit})" if unit else column.title
            headers.append(f"{header} {REQUIRED_MARK}" if column.title in self.required else header)
        return headers


def sheets_of(records: Sequence[Data], *, complete: bool, units: Mapping[str, str] | None = None) -> list[SheetOut]:
    """Return the sheets that hold these records.

    `complete` keeps the tables and columns that no record uses. `units` replaces the schemas' usual units.
    """
    sheets = []
    for table in sorted(tables(), key=_tab_order):
        swaps = units if "x-local-units" in expanded_schema(table.kind) else None
        sheet = _sheet_of(table, records, complete, swaps)
        if sheet.rows or complete:
            sheets.append(sheet)
    return sheets


def _sheet_of(table: SheetLayout, records: Sequence[Data], complete: bool, swaps: Mapping[str, str] | None) -> SheetOut:
    items = list(_items(table, records))
    sheet = SheetOut(table, [], [[] for _ in items])
    for position, column in enumerate(table.columns):
        values = [_value(item, column, links) for item, links in items]
        used = [value for value in values if value is not None]
        # A header row is recognised by its first column and at least one more.
        is_kept_empty = position == 0 or ((complete or position == 1) and not column.is_rare)
        if used or is_kept_empty:
            unit = _header_unit(column, used, swaps)
            sheet.columns.append((column, unit))
            for row, value in zip(sheet.rows, values, strict=True):
                row.append(_cell(value, unit))
    return sheet


def _tab_order(table: SheetLayout) -> tuple[bool, int, int]:
    """Return the sort key of a table's sheet. The sheets that everyone needs come first."""
    rare = "bends" in table.name
    depth = 1.5 if table.is_model else len(list(ancestors(table)))
    return rare, ORDERED_KINDS.index(table.kind), int(2 * depth)


def _kind_of(record: Data) -> str:
    """Return the kind whose sheets hold a record. A model goes with the kind of asset that has its fields."""
    if record["kind"] != MODEL:
        return str(record["kind"])
    kinds = [kind for kind in ORDERED_KINDS if "x-model-sheet" in expanded_schema(kind)]
    for kind in kinds:
        if record.keys() <= expanded_schema(kind)["properties"].keys():
            return kind
    return kinds[-1]


def _items(
    table: SheetLayout, records: Sequence[Data], *, models_too: bool = False
) -> Iterator[tuple[Data, dict[str, Any]]]:
    """Yield each row's item, with the values of its link columns."""
    if table.parent is None:
        for record in records:
            if _kind_of(record) == table.kind and (models_too or (record["kind"] == MODEL) == table.is_model):
                yield record, {"owner": record["id"]}
        return
    for parent, links in _items(table.parent, records, models_too=True):
        found = value_at(parent, table.path) or []
        above = {"owner": links["owner"], "parent": parent.get("id", links.get("number"))}
        for key, items in found.items() if isinstance(found, dict) else [(None, found)]:
            for number, item in enumerate(items if isinstance(items, list) else (), 1):
                yield item, above | {"key": key, "number": number}


def _value(item: Data, column: SheetColumn, links: dict[str, Any]) -> Any:
    value = value_at(item, column.path) if column.path else links[column.role]
    if value is None or not column.path:
        return value
    if value in NO_VALUE:
        return value
    if column.role == "group":
        return None
    if column.role == "part":
        return None if value else "yes"
    if column.role == "empty":
        return None if value else EMPTY_LIST
    if column.role == "names":
        # Without its semicolon, a lone name might be split at a comma, or taken for a word on the whole list.
        is_lone = len(value) == 1 and ("," in value[0] or says_unknown(value[0]) or says_none(value[0].strip("()")))
        return "; ".join(value) + (";" if is_lone else "") or EMPTY_LIST
    return ("yes" if value else "no") if isinstance(value, bool) else value


def _header_unit(column: SheetColumn, used: list[Any], swaps: Mapping[str, str] | None) -> str:
    """Return the unit for a column's header: the chosen one, or else the one that most of its values have."""
    dimension = column.node.get("x-quantity")
    if dimension is None:
        return ""
    usual: str = column.node["examples"][0].split(" ")[1]
    if swaps is not None:
        return swaps.get(usual, usual)
    counts = Counter(unit for text in used if (unit := text.partition(" ")[2]) in UNITS[dimension])
    return str(counts.most_common(1)[0][0]) if counts else usual


def _cell(value: Any, unit: str) -> Any:
    """Return a value as a number if the header has its unit. One of over 15 digits stays text, to avoid rounding."""
    if unit and value is not None and value.partition(" ")[2] == unit:
        number = float(value.partition(" ")[0])
        return value if float(f"{number:.15g}") != number else int(number) if number % 1 == 0 else number
    return repr(value) if isinstance(value, float) and float(f"{value:.15g}") != value else value
