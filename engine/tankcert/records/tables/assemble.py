"""Joins the rows of all sheets into records. Every row ends in a record or in an error."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import chain, islice
from pathlib import Path
from typing import Any

from tankcert.errors import suggestion
from tankcert.records.entry import FieldPath, Problem, RawRecord, Unreadable, WholeFile, quoted
from tankcert.records.notation import Notation
from tankcert.records.spelling import key_of
from tankcert.records.tables.headers import ROWS_SEARCHED, Cells, SheetPlace, find_header, named_table
from tankcert.records.tables.layout import HELP_SHEET, Table, header_key, tables
from tankcert.records.tables.rows import Row, RowReader, cell_text
from tankcert.records.tables.sheet import Sheet

_ALIKE = 0.75
_HINTS = 20
"""Stray rows that get a suggestion; each one is compared with every id."""


@dataclass(slots=True)
class _Record:
    file: str
    fields: dict[str, Any]
    rows: list[tuple[FieldPath, SheetPlace, int]] = field(default_factory=list)
    problems: tuple[Problem, ...] = ()
    warnings: tuple[str, ...] = ()
    extras: tuple[str, ...] = ()

    def take(self, row: Row, path: FieldPath) -> None:
        self.rows.append((path, row.sheet, row.number))
        self.problems += tuple(Problem((*path, *problem.path), problem.message) for problem in row.problems)
        self.warnings += tuple(warning for warning in row.warnings if warning not in self.warnings)
        self.extras += row.extras

    def refuse(self, row: Row, message: str) -> None:
        """For a row that has no place in the record."""
        path = (f"row {row.number}",)
        self.rows.append((path, row.sheet, row.number))
        self.problems += (Problem(path, message),)


def records_from_sheets(sheets: Iterable[Sheet]) -> list[RawRecord]:
    assembly = _Assembly()
    for sheet in sheets:
        assembly.read(sheet)
    return assembly.records()


class _Assembly:
    def __init__(self) -> None:
        self._rows: dict[Table, list[tuple[str, Iterable[Row]]]] = {}
        self._notations: dict[str, tuple[Notation, set[str]]] = {}
        self._records: list[_Record] = []
        self._owners: dict[tuple[str, str], _Record] = {}
        self._by_lower: dict[tuple[str, str], _Record | None] = {}
        self._strays: list[RawRecord] = []
        self._warnings: list[str] = []

    def read(self, sheet: Sheet) -> None:
        rows = iter(sheet.rows)
        top = list(islice(rows, ROWS_SEARCHED))
        self._warnings += [f"{Path(sheet.file).name} {sheet.warning}"] if sheet.warning else []
        header = None if sheet.name == HELP_SHEET else find_header(sheet.name, top)
        if header is None:
            if sheet.name != HELP_SHEET and any(cell_text(cell) for row in chain(top, rows) for cell in row):
                self._unrecognised(sheet)
            return
        if header.table in self._rows:
            self._warnings.append(f"the rows of {sheet.name} were added to those of another {header.table.name} table")
        if sheet.file not in self._notations:
            figures: set[str] = set()
            notation = Notation(lambda: figures, native_point=False, semicolons=sheet.delimiter == ";")
            self._notations[sheet.file] = notation, figures
        reader = RowReader(sheet, header, *self._notations[sheet.file])
        self._rows.setdefault(header.table, []).append(
            (sheet.file, list(reader.read(chain(top[header.row + 1 :], rows))))
        )

    def _unrecognised(self, sheet: Sheet) -> None:
        if table := named_table(sheet.name):
            cause = (
                f"has no header row with the column {quoted(table.columns[0].title)} in its first {ROWS_SEARCHED} rows"
            )
            raise Unreadable(cause, Path(sheet.file).name if sheet.delimiter else f"sheet {sheet.name}")
        names = [table.name for table in tables()]
        cause = f"was not read: neither its name nor its headers show which table it is{suggestion(sheet.name, names)}"
        if sheet.delimiter or suggestion(sheet.name, names, closeness=0.8):
            self._strays.append(RawRecord(None, sheet.file, WholeFile(sheet.place), (Problem((), cause),)))
        else:
            self._warnings.append(f"the sheet {quoted(sheet.name)} is not a tankcert table and was not used")

    def records(self) -> list[RawRecord]:
        for table in tables():
            for file, rows in self._rows.pop(table, ()):
                if table.parent is None:
                    self._add_records(table, file, rows)
                else:
                    self._add_items(table, file, rows)
        shared = tuple(self._warnings)
        made = [
            RawRecord(r.fields, r.file, Cells(tuple(r.rows)), r.problems, shared + r.warnings, r.extras)
            for r in self._records
        ]
        if not made and not self._strays and shared:
            raise Unreadable(
                f"holds no records: {'; '.join(shared)}. tankcert template writes a workbook to start from"
            )
        return made + self._strays

    def _add_records(self, table: Table, file: str, rows: Iterable[Row]) -> None:
        for row in rows:
            if self._is_totals(cell_text(row.fields.get("id", "")), row):
                continue
            record = _Record(file, {"kind": "model" if table.is_model else table.kind} | row.fields)
            record.take(row, ())
            self._records.append(record)
            name = cell_text(row.fields.get("id", ""))
            self._owners.setdefault((table.kind, name), record)
            lower = (table.kind, name.casefold())
            self._by_lower[lower] = None if lower in self._by_lower else record

    def _add_items(self, table: Table, file: str, rows: Iterable[Row]) -> None:
        groups: dict[int, tuple[_Record, list[Row]]] = {}
        above = None
        for row in rows:
            name = row.links.get("owner", "")
            record = self._owners.get((table.kind, name)) or self._by_lower.get((table.kind, name.casefold()))
            if record is None and self._is_totals(name, row):
                continue
            if record is None or not name:
                self._stray(table, file, row, above)
            else:
                groups.setdefault(id(record), (record, []))[1].append(row)
                above = record
        for record, own in groups.values():
            for row in _in_order(own):
                _attach(record, table, row)

    def _is_totals(self, name: str, row: Row) -> bool:
        """A sum under a table. It has no text but its label, so it cannot be a record of that name."""
        if key_of(name).strip(":") not in ("total", "totals", "sum", "grand_total") or row.texts > 1:
            return False
        self._warnings.append(f"row {row.number} of {Path(row.sheet.name).name} was taken for totals and not used")
        return True

    def _stray(self, table: Table, file: str, row: Row, above: _Record | None) -> None:
        """The record that the row was probably meant for must not be judged without it."""
        name, title, hint = row.links.get("owner", ""), table.columns[0].title, ""
        # People write a name once and leave the rows below it blank, or put ditto marks there.
        blank = header_key(name) in ("", "do", "ditto", "same")
        likely = above
        if not blank and not (above and suggestion(name, [cell_text(above.fields.get("id", ""))], _ALIKE)):
            if len(self._strays) < _HINTS:
                hint = suggestion(name, (known for kind, known in self._owners if kind == table.kind), _ALIKE)
            likely = self._owners.get((table.kind, hint.partition('"')[2].rpartition('"')[0])) if hint else None
        cause = f"{title} {quoted(name)} is not in these tables{hint}" if name else f"its {title} is blank"
        problem = Problem((), f"this row belongs to no record: {cause}")
        self._strays.append(RawRecord(None, file, WholeFile(f"{row.sheet.name}, row {row.number}"), (problem,)))
        if likely:
            likely.refuse(row, f"may belong to this record, but {cause.partition(';')[0]}; mend the name")
        elif above and len(above.warnings) < _HINTS:
            above.warnings += (f"row {row.number} of {table.name} belongs to no record, and may be meant for this one",)


def _in_order(rows: list[Row]) -> list[Row]:
    """By their No. if they have one, so that sorting a sheet cannot reorder a line. A gap means a lost row."""
    if not any("number" in row.links for row in rows):
        return rows
    rows = sorted(rows, key=lambda row: row.links.get("number", "").rjust(9))
    for expected, row in enumerate(rows, 1):
        if (typed := row.links.get("number", "")).lstrip("0") not in (str(expected), f"{expected}.0", f"{expected},0"):
            row.refuse(
                (), f"has No. {quoted(typed)} where {expected} is due; give all its rows, from 1 and without gaps"
            )
            break
    return rows


def _descend(holder: Any, path: Iterable[str]) -> Any:
    for step in path:
        holder = holder.setdefault(step, {}) if isinstance(holder, dict) else None
    return holder


def _parent_items(record: _Record, parent: Table) -> Iterator[tuple[int, str, dict[str, Any]]]:
    holder = _descend(record.fields, parent.path[:-1])
    for i, item in enumerate(holder.get(parent.path[-1], ()) if isinstance(holder, dict) else ()):
        yield i, cell_text(item.get("id", i + 1)).casefold(), item


def _attach(record: _Record, table: Table, row: Row) -> None:
    assert table.parent
    holder, path = record.fields, table.path
    prefix: FieldPath = ()
    if table.parent.parent:
        wanted = row.links.get("parent", "")
        found = next((each for each in _parent_items(record, table.parent) if each[1] == wanted.casefold()), None)
        if found is None:
            record.refuse(row, f"names {table.columns[1].title} {quoted(wanted)}, which is not in {table.parent.name}")
            return
        holder, prefix = found[2], (*table.parent.path, found[0])
    if keyed := next((column for column in table.columns if column.role == "key"), None):
        key = key_of(row.links.get("key", ""))
        key = keyed.node["x-aliases"].get(key, key)
        if key not in keyed.node["enum"]:
            record.refuse(row, f"has {keyed.title} {quoted(key)}, which is not one of: {', '.join(keyed.node['enum'])}")
            return
        path = (*path, key)
    items = _descend(holder, path[:-1]).setdefault(path[-1], [])
    record.take(row, (*prefix, *path, len(items)))
    items.append(row.fields)
