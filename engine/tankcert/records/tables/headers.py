"""Finds which table a sheet holds, and its header row under any titles."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from typing import Any

from tankcert.records.entry import FieldPath
from tankcert.records.tables.layout import Column, Table, header_key, tables
from tankcert.records.tables.sheet import column_letters

ROWS_SEARCHED = 50
_FITTING = re.compile(r"(?i)\b(elbow|bend|tee|mitre|miter|fitting|cowl|screen)s?\b")


@dataclass(frozen=True, slots=True)
class Header:
    table: Table
    row: int
    """Counted from 0."""
    texts: tuple[str, ...]
    columns: dict[int, tuple[Column, str]]
    """By position: the column, and the unit in its header."""

    def misspelling_of(self, position: int) -> str | None:
        """The absent column that an unknown header comes very close to; for what sounds like a fitting, the nearest."""
        present = {column for column, _ in self.columns.values()}
        absent = {header_key(c.title): c.title for c in self.table.columns if c not in present}
        typed = header_key(self.texts[position].partition("(")[0]) if position < len(self.texts) else ""
        near = get_close_matches(typed, absent, n=1, cutoff=0.8)
        fittings = {header_key(c.title): c.title for c in self.table.columns if "fittings" in c.path}
        if not near and fittings and _FITTING.search(self.texts[position] if typed else ""):
            return fittings[get_close_matches(typed, fittings, n=1, cutoff=0)[0]]
        return absent[near[0]] if near else None


@dataclass(frozen=True, slots=True)
class SheetPlace:
    name: str
    positions: dict[tuple[str, ...], int]


@dataclass(frozen=True, slots=True)
class Cells:
    """The rows that a record was made of: where each went in the record, its sheet and its number."""

    rows: tuple[tuple[FieldPath, SheetPlace, int], ...]

    def place(self, path: FieldPath) -> str:
        prefix, sheet, number = max((r for r in self.rows if path[: len(r[0])] == r[0]), key=lambda r: len(r[0]))
        rest = tuple(step for step in path[len(prefix) :] if isinstance(step, str))
        if rest in sheet.positions:
            return f"{sheet.name}, cell {column_letters(sheet.positions[rest])}{number}"
        return f"{sheet.name}, row {number}"


def named_table(name: str) -> Table | None:
    """Also for `fleet - Pipes`, as spreadsheets name what they export."""
    by_key = {header_key(table.name): table for table in tables()}
    return by_key.get(header_key(name)) or by_key.get(header_key(name.rpartition(" - ")[2]))


def find_header(name: str, rows: Sequence[Sequence[Any]]) -> Header | None:
    """By the sheet's name; for any other name, by the one table that the headers fit best."""
    named = named_table(name)
    found = [header for table in ([named] if named else tables()) if (header := _best_row(table, rows))]
    found.sort(key=lambda header: -len(header.columns))
    if named or not found:
        return found[0] if found else None
    rivals = [header for header in found if len(header.columns) == len(found[0].columns)]
    if len(rivals) > 1:
        rivals = [h for h in rivals if header_key(h.table.name) in header_key(name)] or [
            h for h in rivals if h.table.parent is None and not h.table.is_model
        ]
    filled = sum(bool(text) for text in found[0].texts)
    return rivals[0] if len(rivals) == 1 and 3 * len(rivals[0].columns) >= filled else None


def _best_row(table: Table, rows: Sequence[Sequence[Any]]) -> Header | None:
    best = None
    for number, row in enumerate(rows):
        texts = tuple(cell.strip() if isinstance(cell, str) else str(cell) for cell in row)
        columns = {i: found for i, text in enumerate(texts) if text and (found := table.column(text))}
        has_id = any(column is table.columns[0] for column, _ in columns.values())
        if has_id and len(columns) > (len(best.columns) if best else 1):
            best = Header(table, number, texts, columns)
            if len(columns) == sum(map(bool, texts)):
                break
    return best
