"""The rows of one sheet as fields, with what is wrong in each."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

from tankcert.records.entry import Problem, WithUnit, quoted
from tankcert.records.notation import Notation, plain, split_names, trim
from tankcert.records.quantities import find_unit
from tankcert.records.spelling import key_of
from tankcert.records.tables.headers import Header, SheetPlace
from tankcert.records.tables.layout import EMPTY_LIST, Column
from tankcert.records.tables.sheet import BadCell, Percentage, Sheet, column_letters

_FITTED = {"yes": True, "fitted": True, "true": True, "no": False, "none": False, "false": False}


@dataclass(slots=True)
class Row:
    sheet: SheetPlace
    number: int
    fields: dict[str, Any] = field(default_factory=dict)
    links: dict[str, str] = field(default_factory=dict)
    problems: tuple[Problem, ...] = ()
    warnings: tuple[str, ...] = ()
    extras: tuple[str, ...] = ()
    texts: int = 0
    """How many of its cells are in columns for names and choices."""

    def refuse(self, path: tuple[str, ...], message: str) -> None:
        self.problems += (Problem(path, message),)


def cell_text(value: Any) -> str:
    if isinstance(value, Percentage):
        return f"{value.fraction * 100:.12g} %"
    return plain(value) if isinstance(value, float) else trim(str(value))


class RowReader:
    """`figures` gathers the file's typed numbers, from which `notation` is settled once all rows are in."""

    def __init__(self, sheet: Sheet, header: Header, notation: Notation, figures: set[str]) -> None:
        self._sheet, self._header, self._notation, self._figures = sheet, header, notation, figures
        self._columns = dict(header.columns)
        positions = {column.path: i for i, (column, _) in reversed(header.columns.items()) if column.path}
        self._place = SheetPlace(sheet.place, positions)
        self._unknown: dict[int, tuple[str, str | None]] = {}
        self._values: dict[tuple[int, Any], WithUnit] = {}

    def read(self, rows: Iterator[Sequence[Any]]) -> Iterator[Row]:
        """`rows` are those under the header."""
        header = self._header
        shifted: list[tuple[Row, int]] = []
        shortest = None
        for number, cells in enumerate(rows, header.row + 2):
            filled = [(i, cell) for i, cell in enumerate(cells) if cell != "" and (type(cell) is not str or trim(cell))]
            if not filled or (number == header.row + 2 and self._take_units(filled)):
                continue
            if all(i < len(header.texts) and cell == header.texts[i] for i, cell in filled) and len(filled) > 1:
                continue  # the header again, as at the top of a printed page
            row = Row(self._place, number)
            shortest = min(shortest or len(cells), len(cells))
            if self._sheet.delimiter and filled[-1][0] >= len(header.texts):
                shifted.append((row, 0))
            elif self._sheet.delimiter == "," and len(cells) > len(header.texts) and _splits_a_number(cells):
                shifted.append((row, len(cells)))
            for i, cell in filled:
                if i in self._columns:
                    self._cell(row, i, cell)
                else:
                    self._extra(row, i, cell)
            yield row
        for row, length in shifted:
            if length != shortest:  # where every row is that long, they merely end in a delimiter
                row.refuse(
                    (),
                    f"has more cells than the header; put quotes around a value that holds {self._sheet.delimiter!r}",
                )

    def _take_units(self, filled: list[tuple[int, Any]]) -> bool:
        """A row of nothing but units, right under the header."""
        units = {}
        for i, cell in filled:
            if cell in ("-", "–", "[-]"):  # a pure number has no unit
                continue
            column = self._columns[i][0] if i in self._columns else None
            if not (column and isinstance(cell, str) and find_unit(cell, column.node.get("x-quantity", "percent"))):
                return False
            units[i] = (column, cell)
        self._columns |= units
        return True

    def _extra(self, row: Row, i: int, cell: Any) -> None:
        if i not in self._unknown:
            texts = self._header.texts
            self._unknown[i] = (
                texts[i] if i < len(texts) and texts[i] else "no header",
                self._header.misspelling_of(i),
            )
        title, meant = self._unknown[i]
        column = f"column {column_letters(i)} ({quoted(trim(title))})"
        if meant:
            row.refuse((), f'has a value in the unknown {column}; did you mean "{meant}"? If not, rename the column')
        row.warnings += (f"{column} of {self._sheet.name} is not a tankcert column and was not used",)
        where = f"{self._sheet.name}, row {row.number}, " if self._header.table.parent else ""
        row.extras += (f"{where}{trim(title)}: {cell_text(cell)}",)

    def _cell(self, row: Row, i: int, cell: Any) -> None:
        column, unit = self._columns[i]
        row.texts += not column.is_figure and column.role != "number"
        if type(cell) is BadCell:
            row.refuse(column.path, cell.cause if column.path else f"column {column_letters(i)} {cell.cause}")
        elif not column.path:
            row.links[column.role] = cell_text(cell)
        elif column.role == "field":
            self._put(row, column, self._figure(column, i, cell, unit) if column.is_figure else _plain(cell))
        elif column.role == "names":
            text = cell if isinstance(cell, str) else cell_text(cell)
            self._put(row, column, [] if trim(text) == EMPTY_LIST else split_names(text))
        elif column.role == "empty" and key_of(cell_text(cell)).strip("()") == "none":
            self._put(row, column, [])
        elif column.role == "part" and (fitted := _FITTED.get(key_of(cell_text(cell)))) is not None:
            self._put(row, column, {} if fitted else "none")
        else:
            wanted = "yes, none or blank" if column.role == "part" else f"{EMPTY_LIST} or blank"
            row.refuse(column.path, f"{quoted(cell_text(cell))} must be {wanted}; the details have their own place")

    def _figure(self, column: Column, i: int, cell: Any, unit: str) -> Any:
        if type(cell) is Percentage:
            return WithUnit(float(f"{cell.fraction * 100:.12g}"), "%") if "x-quantity" in column.node else cell.fraction
        if type(cell) is bool:
            return cell
        # One object for each distinct value keeps a sheet of 100,000 rows small.
        found = self._values.get((i, cell))
        if found is None:
            found = self._values[i, cell] = WithUnit(cell, unit, self._notation)
            if type(cell) is str:
                self._figures.add(cell[:200])
        return found

    def _put(self, row: Row, column: Column, value: Any) -> None:
        holder = row.fields
        for step in column.path[:-1]:
            holder = holder.setdefault(step, {})
            if not isinstance(holder, dict):
                row.refuse(column.path, "is given, but the part is marked as none")
                return
        present = holder.setdefault(column.path[-1], value)
        if present is not value and not (value == {} and isinstance(present, dict)):
            row.refuse(column.path, "is given in two columns")


def _splits_a_number(cells: Sequence[Any]) -> bool:
    """As an unquoted 17,5 would, pushing the rest of the row one column along."""
    return any(str(left).lstrip("-").isdigit() and str(right)[:1].isdigit() for left, right in pairwise(cells))


def _plain(cell: Any) -> Any:
    return cell_text(cell) if type(cell) is Percentage else cell
