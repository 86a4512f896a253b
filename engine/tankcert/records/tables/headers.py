"""Finds which table a sheet holds, and its header row under any titles."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cached_property
from pathlib import Path
from typing import Any

from tankcert.common import results
from tankcert.common.column_lists import ADD_COLUMN
from tankcert.records.entry import FieldPath
from tankcert.records.schemas import expanded_schema
from tankcert.records.tables.layout import SheetColumn, SheetLayout, header_key, tables
from tankcert.records.tables.sheet import StruckCell, cell_text, column_letters

_BRACKETS = re.compile(r"[(\[][^)\]]*[)\]]*")
_FITTING = re.compile(r"(?i)\b(elbow|bend|tee|mitre|miter|fitting|cowl|screen)s?\b")


@dataclass(frozen=True, slots=True)
class Header:
    """A sheet's header row, read as that of one table."""

    table: SheetLayout
    row: int
    """The row's index, from 0."""
    texts: tuple[str, ...]
    columns: dict[int, tuple[SheetColumn, str]]
    """The column at each position, with the unit in its header."""
    struck: frozenset[int] = frozenset()

    @property
    def name_position(self) -> int:
        return next(i for i, (column, _) in self.columns.items() if column is self.table.columns[0])

    @property
    def is_mostly_known(self) -> bool:
        return 3 * len(self.columns) >= 2 * sum(map(bool, self.texts))

    @property
    def is_usable(self) -> bool:
        """Whether rows of the table could be made from its columns. Tank and Remarks, or Tank and Length, make none."""
        data_columns = [column for column, _ in self.columns.values() if column.path not in ((), ("id",))]
        data_columns = [column for column in data_columns if not column.is_label]
        given = {column.path[0] for column in data_columns} | {c.path[0] for c, _ in self.columns.values() if c.path}
        if self.table.parent and not self.table.needs:
            # No field is required, so only a full title tells this table from others that have a Size or a Cv.
            typed = [header_key(text) for text in self.texts]
            return any(text.startswith(header_key(column.title)) for column in data_columns for text in typed)
        if self.table.parent:
            return bool(data_columns) and all(needed & given for needed in self.table.needs)
        least: int = expanded_schema(self.table.kind).get("x-telling-columns", 1 if self.is_mostly_known else 2)
        return len(data_columns) >= least

    def namesakes_of(self, position: int) -> list[int | None]:
        """Return the positions of the figure columns that an unknown header may mean, with None for each absent one."""
        typed = _words(self.texts[position]) if position < len(self.texts) else set()
        positions = {column: i for i, (column, _) in self.columns.items()}
        figures = ((column, _words(column.title)) for column in self.table.columns if column.is_figure)
        return [positions.get(c) for c, words in figures if words <= typed or (len(typed) > 1 and typed <= words)]

    def misspelling_of(self, position: int) -> str | None:
        """Return the absent column whose title is very close to an unknown header, or the nearest one for a fitting."""
        present = {column for column, _ in self.columns.values()}
        absent = {header_key(c.title): c.title for c in self.table.columns if c not in present and c.role != "group"}
        typed = header_key(_BRACKETS.sub("", self.texts[position])) if position < len(self.texts) else ""
        near = get_close_matches(typed, absent, n=1, cutoff=0.8)
        fittings = {header_key(c.title): c.title for c in self.table.columns if "fittings" in c.path}
        if not near and fittings and _FITTING.search(self.texts[position] if typed else ""):
            return fittings[get_close_matches(typed, fittings, n=1, cutoff=0)[0]]
        return absent[near[0]] if near else None


def _words(text: str) -> set[str]:
    return set(re.findall(r"[^\W_]+", _BRACKETS.sub("", text).casefold().replace("disc", "disk")))


@dataclass(frozen=True, slots=True)
class SheetPlace:
    """A sheet's name for messages, the position of each field's column, and the name of its table."""

    name: str
    positions: dict[tuple[str, ...], int]
    table: str
    has_table_name: bool = True
    """False if the sheet or CSV file was taken for this table by its headings, and not by its name."""


@dataclass(frozen=True)
class CellLocator:
    """A locator for a record that was made from rows. Each of `rows` has its path, its sheet and its number."""

    rows: tuple[tuple[FieldPath, SheetPlace, int], ...]
    file: str
    tables: tuple[str, ...]
    """The names of the tables that the workbook or the folder has."""

    @cached_property
    def _first_rows(self) -> dict[FieldPath, tuple[SheetPlace, int]]:
        """The first row for each path. It is cached, because a record may have thousands of faulty rows."""
        return {path: (sheet, number) for path, sheet, number in reversed(self.rows)}

    def place(self, path: FieldPath) -> str:
        prefix = next(path[:n] for n in range(len(path), -1, -1) if path[:n] in self._first_rows)
        sheet, number = self._first_rows[prefix]
        rest = tuple(step for step in path[len(prefix) :] if isinstance(step, str))
        if rest in sheet.positions:
            return f"{sheet.name}, cell {column_letters(sheet.positions[rest])}{number}"
        return f"{sheet.name}, row {number}"

    def to_fill_in(self, column: results.ColumnName, label: str) -> tuple[str, results.Place]:
        file = Path(self.file)
        is_csv = file.suffix.lower() in (".csv", ".tsv")
        is_in_models = self.rows[0][1].table != column.sheet and not column.is_in_a_list
        name = self.rows[0][1].table if is_in_models else column.sheet
        own = next((sheet for _, sheet, _ in self.rows if sheet.table == name), None)
        is_new_column = bool(own and column.title and not _has_column(named_table(name), column.title, own))
        if is_csv and len(self.tables) == 1 and not (column.record or is_in_models):
            return _in_a_single_csv_file(column, own, is_new_column=is_new_column)
        words = f"{'table' if is_csv else 'sheet'} {name}" + (f", column {column.title}" if column.title else "")
        if name not in self.tables:
            words += f" (add this {'table as a CSV file' if is_csv else 'sheet'}, as in the full template)"
        elif is_new_column:
            words += ADD_COLUMN
        if is_csv:
            place = f"in {Path(own.name).name}" if own else f"in the folder {file.absolute().parent.name}"
            return words, results.Place(place, "in each asset's CSV files")
        return words, results.Place(f"in {file.name}", "in each asset's workbook")


def _in_a_single_csv_file(
    column: results.ColumnName, own: SheetPlace | None, *, is_new_column: bool
) -> tuple[str, results.Place]:
    """Return what to fill in and where, for a user who has one CSV file and so does not know the tables' names."""
    if own is None:
        where = "in a survey, or in further CSV files as in the full template"
        return ", ".join(filter(None, (column.sheet, column.title))), results.Place(where, where)
    how = "as new columns in" if is_new_column else "in"
    return column.title or column.sheet, results.Place(f"{how} {Path(own.name).name}", f"{how} each asset's CSV file")


def _has_column(table: SheetLayout | None, title: str, sheet: SheetPlace) -> bool:
    """Return whether a sheet has the column of this title."""
    return table is not None and any(each.title == title and each.path in sheet.positions for each in table.columns)


def named_table(name: str) -> SheetLayout | None:
    """Return the table of this name, or None. A name such as `fleet - Pipes` counts, as spreadsheets export it so."""
    by_key = {header_key(table.name): table for table in tables()}
    return by_key.get(header_key(name)) or by_key.get(header_key(name.rpartition(" - ")[2]))


def tables_like(name: str, *, whole: bool = False) -> list[SheetLayout]:
    """Return the table that a sheet is named after: exactly, misspelt, or among other words (unless `whole`)."""
    if named := named_table(name):
        return [named]
    key = header_key(name)
    by_key = {header_key(table.name): table for table in tables()}
    within = [] if whole else sorted((each for each in by_key if each in key), key=len, reverse=True)
    return [by_key[each] for each in (within or get_close_matches(key, by_key, n=1, cutoff=0.8))[:1]]


def matching_headers(name: str, rows: Sequence[Sequence[Any]]) -> list[Header]:
    """Return the header of the table that a sheet is named for, or else those of the tables that fit it best."""
    if named := named_table(name):
        return [header] if (header := _best_row(named, rows)) else []
    found = [header for table in tables() if (header := _best_row(table, rows))]
    most = max((len(header.columns) for header in found), default=0)
    best = [header for header in found if len(header.columns) == most and header.is_usable]
    # Under a table's name, a sheet that lacks a column is read all the same, so that the lack is reported.
    plain = [header for header in found if len(header.columns) == most == sum(map(bool, header.texts)) > 2]
    if called := [header for header in best + plain if header.table in tables_like(name)][:1]:
        # "Tanks due for test", with mostly other columns, is the user's own.
        return called if called[0].is_mostly_known or most > 4 else []
    best = [header for header in best if 3 * most >= sum(map(bool, header.texts)) or most > 4]
    hinted = [header for header in best if header.table.name.split()[0].lower() in _words(name)]
    return [h for h in best if h.table.parent is None and not h.table.is_model] or hinted or best


def header_in(table: SheetLayout, number: int, row: Sequence[Any]) -> Header | None:
    """Read a row as the table's header. Return None unless it has the first column and at least one more."""
    texts = tuple(cell.strip() if isinstance(cell, str) else cell_text(cell) for cell in row)
    columns = {i: found for i, text in enumerate(texts) if text and (found := table.column(text))}
    if len(columns) < 2 or not any(column is table.columns[0] for column, _ in columns.values()):
        return None
    return Header(table, number, texts, columns, frozenset(i for i in columns if type(row[i]) is StruckCell))


def _best_row(table: SheetLayout, rows: Sequence[Sequence[Any]]) -> Header | None:
    best = None
    for number, row in enumerate(rows):
        header = header_in(table, number, row)
        if header and (best is None or len(header.columns) > len(best.columns)):
            best = header
            if len(header.columns) == sum(map(bool, header.texts)):
                break
    return best
