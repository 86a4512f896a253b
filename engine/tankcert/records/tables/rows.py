"""Reads the rows of one sheet as fields, with what is wrong or doubtful in each."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

from tankcert.common.units import NONE, UNKNOWN
from tankcert.records.entry import quoted
from tankcert.records.normaliser import DITTO_ADVICE, key_of, says_ditto, says_none, says_unknown
from tankcert.records.notation import NUMBER, Notation, ServiceDate, Typed, WithUnit, fold, split_names, trim
from tankcert.records.quantities import find_unit
from tankcert.records.tables import fitted_parts
from tankcert.records.tables.brackets import bracketed, is_remark, is_unit, says_required, without_remarks
from tankcert.records.tables.headers import Header, SheetPlace, header_in, named_table
from tankcert.records.tables.layout import EMPTY_LIST, SheetColumn
from tankcert.records.tables.row import SheetRow
from tankcert.records.tables.sheet import (
    BadCell,
    FormattedCell,
    Percentage,
    Sheet,
    StruckCell,
    cell_text,
    column_letters,
)
from tankcert.records.tables.shown_text import read_formatted_cell
from tankcert.records.tables.unread_cells import UnreadCells

_MAY_HOLD_A_QUOTE_MARK = ((), ("remarks",), ("unit",))
"""The paths at which a quote mark is not refused as a ditto mark.

In a unit's column it means inches, and a row that names its record by one is reported as a stray row.
"""
_FITTED = ("yes", "y", "x", "✓", "fitted", "true")

Filled = list[tuple[int, Any]]


class RowReader:
    """Reads the rows under one header.

    It adds the file's typed numbers to `figures`, from which `notation` is inferred once all rows have been read.
    """

    def __init__(self, sheet: Sheet, header: Header, notation: Notation, figures: set[Typed]) -> None:
        self._sheet, self._notation, self._figures = sheet, notation, figures
        self._values: dict[tuple[int, Any, str], WithUnit] = {}
        self._part_states: dict[SheetColumn, str] = {}
        self._has_none = False
        """Whether any figure so far was the word none. Until then, only a part's own column describes the part."""
        self._use(header)

    def _use(self, header: Header) -> None:
        self._header, self._columns = header, dict(header.columns)
        positions = {column.path: i for i, (column, _) in reversed(header.columns.items()) if column.path}
        has_table_name = named_table(self._sheet.name) is not None
        self._place = SheetPlace(self._sheet.place, positions, header.table.name, has_table_name)
        self._unread = UnreadCells(self._sheet, header, self._columns)
        self._headed_required = {
            i for i, (c, _) in header.columns.items() if _is_sized(c) and says_required(header.texts[i])
        }
        self._parts = [column for column in reversed(header.table.columns) if column.role in ("part", "group")]
        self._has_data = False

    def read(self, rows: Iterator[Sequence[Any]]) -> Iterator[SheetRow]:
        """Yield each of the rows under the header that holds data."""
        shifted: list[tuple[SheetRow, int]] = []
        shortest = None
        for number, cells in enumerate(rows, self._header.row + 2):
            filled = [(i, cell) for i, cell in enumerate(cells) if cell != "" and (type(cell) is not str or trim(cell))]
            if (
                not filled
                or self._take_header(number, cells, filled)
                or (not self._has_data and self._take_units(filled))
            ):
                continue
            self._has_data = True
            row, width = self._row(number, filled), len(self._header.texts)
            shortest = min(shortest or len(cells), len(cells))
            if self._sheet.delimiter and filled[-1][0] >= width:
                shifted.append((row, 0))
            elif self._sheet.delimiter == "," and len(cells) > width and _splits_a_number(cells):
                shifted.append((row, len(cells)))
            yield row
        for row, length in shifted:
            if length != shortest:  # where every row is that long, they merely end in a delimiter
                row.refuse(
                    (),
                    f"has more cells than the header; put quotes around a value that holds {self._sheet.delimiter!r}",
                )

    def _take_header(self, number: int, cells: Sequence[Any], filled: Filled) -> bool:
        """Return whether a row is the header again, as on a printed page. A pasted table's header replaces this one."""
        texts = self._header.texts
        first, text = filled[0]
        if len(filled) < 2 or first >= len(texts) or cell_text(text).casefold() != texts[first].casefold():
            return False
        if all(i < len(texts) and cell == texts[i] for i, cell in filled):
            self._has_data = False
            return True
        again = header_in(self._header.table, number - 1, cells)
        if again and 2 * len(again.columns) > len(filled):
            self._use(again)
            return True
        return False

    def _take_units(self, filled: Filled) -> bool:
        """Return whether a row holds units. If so, they are applied as if they were in the header's brackets."""
        texts = {i: cell_text(cell) for i, cell in filled if i in self._columns}
        if texts.get(self._header.name_position, "").lower().strip("[]():") in ("", "-", "–", "unit", "units"):
            texts.pop(self._header.name_position, None)
        else:
            return False
        if any(text[:1].isdigit() for text in texts.values()):
            return False
        is_on_figures = all(self._columns[i][0].is_figure or is_remark(text, ()) for i, text in texts.items())
        if not is_on_figures and not any(map(is_unit, texts.values())):
            return False
        for i, text in texts.items():
            column, unit = self._columns[i]
            more = without_remarks(bracketed(text) or [text], column.choices)
            dimension = column.node.get("x-quantity", "percent")
            if (find_unit(more, dimension) or more) != (find_unit(unit, dimension) or unit):
                self._columns[i] = column, f"{unit} {more}".strip()
        return True

    def _row(self, number: int, filled: Filled) -> SheetRow:
        row = SheetRow(self._place, number)
        struck: list[int] = []
        texts: dict[int, str] = {}
        for i, cell in filled:
            if type(cell) is StruckCell:
                struck.append(i)
                cell = cell.value
            if i in self._columns:
                self._cell(row, i, cell)
            else:
                texts = texts or {position: cell_text(each) for position, each in filled}
                self._unread.note(row, i, texts)
        row.name = row.links.get("owner", "") if self._header.table.parent else cell_text(row.fields.get("id", ""))
        for part in self._parts if self._part_states or self._has_none else ():
            if problem := fitted_parts.reconcile_part(row.fields, part, self._part_states.pop(part, None)):
                row.problems += (problem,)
        if struck or self._header.struck or any(self._sheet.hidden):
            self._doubt_struck_or_hidden(
                row, [i for i, _ in filled if self._is_data_column(i)], [i for i in struck if self._is_data_column(i)]
            )
        return row

    def _is_data_column(self, i: int) -> bool:
        return i in self._columns and self._columns[i][0].path != ("remarks",)

    def _doubt_struck_or_hidden(self, row: SheetRow, used: list[int], struck: list[int]) -> None:
        """Add a doubt for whatever is struck through or hidden among the cells that were read."""
        hidden = self._sheet.hidden
        if len(struck) == 1 and not self._columns[struck[0]][0].is_name:
            row.doubt("struck-through", self._columns[struck[0]][0].path, "is struck through")
        elif struck:
            titles = ", ".join(self._columns[i][0].title for i in struck)
            row.doubt("struck-through", (), "is struck through" + ("" if struck == used else f" under {titles}"))
        if hidden.sheet:
            row.doubt("hidden", (), "is on a hidden sheet", self._sheet.place)
        elif row.number - 1 in hidden.rows:
            row.doubt("hidden", (), "is in a hidden row")
        for i in used:
            path = self._columns[i][0].path
            if i in self._header.struck and i not in struck:
                row.doubt("struck-through", path, "has a header that is struck through", self._sheet.column_place(i))
            if i in hidden.columns and not hidden.sheet:
                row.doubt("hidden", path, "is in a hidden column", self._sheet.column_place(i))

    def _cell(self, row: SheetRow, i: int, cell: Any) -> None:
        column, unit = self._columns[i]
        if type(cell) is FormattedCell:
            cell, unit, cause, seen = read_formatted_cell(cell, column, unit)
            if cause:
                row.doubt(cause, column.path, seen)
        if i in self._headed_required:
            seen = 'has "required" in its header, so it may be what is needed and not what is fitted'
            row.doubt("unread-text", column.path, seen, self._sheet.column_place(i))
        row.texts += not column.is_figure and column.role != "number"
        if unit and (not column.is_figure or (type(cell) is str and _hides_header(column, cell, unit))):
            self._unread_header(row, i, unit, cell_text(cell))
        if type(cell) is str and says_ditto(cell) and column.path not in _MAY_HOLD_A_QUOTE_MARK:
            if column.is_label and column.path != ("id",):
                row.warnings += (f"cell {column_letters(i)}{row.number} of {self._sheet.name} {DITTO_ADVICE}",)
            else:
                cell = BadCell(DITTO_ADVICE)
        if type(cell) is BadCell:
            row.refuse(column.path, cell.cause if column.path else f"column {column_letters(i)} {cell.cause}")
        elif not column.path:
            row.links[column.role] = cell_text(cell)
        elif column.role == "field":
            self._put(row, column, self._figure(column, i, cell, unit) if column.is_figure else _plain(cell))
        else:
            self._words(row, column, cell if isinstance(cell, str) else cell_text(cell))

    def _unread_header(self, row: SheetRow, i: int, text: str, cell: str) -> None:
        column = self._columns[i][0]
        if "x-pipe" in column.node and text.casefold() in cell.casefold():  # Pipe (DN), above DN50 Sch 10S
            return
        seen = f"has {quoted(text)} in its header, which was not read"
        if column.is_label:
            row.warnings += (f"column {column_letters(i)} of {self._sheet.name} {seen}",)
        else:
            row.doubt("unread-text", column.path, seen, self._sheet.column_place(i))

    def _words(self, row: SheetRow, column: SheetColumn, text: str) -> None:
        """Read a cell whose column describes a list, a part or a group of fields."""
        is_unknown, is_none = says_unknown(text), says_none(trim(text).strip("()"))
        if column.role == "names":
            self._put(row, column, UNKNOWN if is_unknown else [] if is_none else split_names(text))
        elif column.role == "empty" and (is_unknown or is_none):
            self._put(row, column, UNKNOWN if is_unknown else [])
        elif is_unknown or (column.role == "part" and (is_none or key_of(text) in _FITTED)):
            state = UNKNOWN if is_unknown else NONE if is_none else fitted_parts.FITTED
            if self._part_states.setdefault(column, state) != state:
                row.refuse(column.path, "is given in two columns")
        else:
            wanted = {"part": "yes, none, ", "empty": f"{EMPTY_LIST}, "}.get(column.role, "")
            row.refuse(
                column.path, f"{quoted(trim(text))} must be {wanted}unknown or blank; the details have their own place"
            )

    def _figure(self, column: SheetColumn, i: int, cell: Any, unit: str) -> Any:
        if type(cell) is Percentage:
            if "x-quantity" not in column.node:
                return cell.fraction if unit in ("", "%") else WithUnit(cell.fraction, unit)
            is_read = not unit or find_unit(unit, column.node["x-quantity"])
            return WithUnit(float(f"{cell.fraction * 100:.12g}"), "%" if is_read else unit)
        if type(cell) is bool:
            self._has_none = True
            return cell
        # One object for each distinct value keeps a sheet of 100,000 rows small.
        found = self._values.get((i, cell, unit))
        if found is None:
            found = self._values[i, cell, unit] = WithUnit(cell, unit, self._notation)
            if type(cell) is str:
                is_service_date = "x-service" in self._columns[i][0].node
                self._figures.add(ServiceDate(cell[:200]) if is_service_date else cell[:200])
                self._has_none |= says_none(cell)
        return found

    def _put(self, row: SheetRow, column: SheetColumn, value: Any) -> None:
        holder = row.fields
        for step in column.path[:-1]:
            holder = holder.setdefault(step, {})
        if holder.setdefault(column.path[-1], value) is not value:
            row.refuse(column.path, "is given in two columns")


def _is_sized(column: SheetColumn) -> bool:
    return column.is_figure and not column.is_count and "format" not in column.node


def _hides_header(column: SheetColumn, cell: str, unit: str) -> bool:
    """Return whether a cell has its own unit under brackets that hold something else, which would then go unread."""
    if "x-quantity" not in column.node or is_unit(unit) or unit.upper() in ("DN", "NPS", "NB"):
        return False
    return any(map(str.isdigit, cell)) and not re.fullmatch(NUMBER, fold(cell))


def _splits_a_number(cells: Sequence[Any]) -> bool:
    """Return whether two neighbouring cells look like the halves of an unquoted 17,5."""
    return any(str(left).lstrip("-").isdigit() and str(right)[:1].isdigit() for left, right in pairwise(cells))


def _plain(cell: Any) -> Any:
    return cell_text(cell) if type(cell) is Percentage else cell
