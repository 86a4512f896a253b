"""Joins the rows of all sheets into records. Every row ends in a record or in an error."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

from tankcert.common.errors import did_you_mean, nearest
from tankcert.common.problems import ProblemCode
from tankcert.common.units import UNKNOWN
from tankcert.records.entry import Doubt, FieldPath, Problem, RawRecord, Unreadable, WholeFile, quoted
from tankcert.records.near_names import NearNames
from tankcert.records.normaliser import key_of, says_ditto, says_none, says_unknown
from tankcert.records.tables.fitted_parts import typed
from tankcert.records.tables.layout import SheetLayout, header_key, tables
from tankcert.records.tables.record_builder import RecordBuilder, rows_were
from tankcert.records.tables.row import SheetRow
from tankcert.records.tables.sheet import ROWS_SEARCHED, Sheet, cell_text
from tankcert.records.tables.sheet_sorting import SortedSheets, UnusedRows, sort_sheets

_ALIKE = 0.75
_HINTS = 20
"""How many stray rows are compared with every id. The rest are compared only with ids that sort close by."""
_SHARED_WARNINGS = 20
"""The most warnings on the tables as a whole. Every record repeats them."""


_Items = dict[str, tuple[int, dict[str, Any]]]
"""The items of a list with their positions, by id or number."""


def records_from_sheets(sheets: Iterable[Sheet]) -> list[RawRecord]:
    return _Assembly(sort_sheets(sheets)).records()


class _Assembly:
    def __init__(self, sheets: SortedSheets) -> None:
        self._sheets, self._rows, self._strays, self._warnings = sheets, sheets.rows, sheets.strays, sheets.warnings
        self._records: list[RecordBuilder] = []
        self._owners: dict[tuple[str, str], RecordBuilder] = {}
        self._by_lower: dict[tuple[str, str], RecordBuilder | None] = {}
        self._near_owners: dict[str, NearNames] = {}
        self._totals: dict[str, list[int]] = {}

    def records(self) -> list[RawRecord]:
        present = tuple(table.name for table in self._rows)
        for table in tables():
            for file, rows in self._rows.pop(table, ()):
                if table.parent is None:
                    self._add_records(table, file, rows)
                else:
                    self._add_items(table, file, rows)
        self._doubt_unused_sheets()
        for table, sheet in self._sheets.headless:
            self._refuse_headless(table, sheet)
        shared = self._shared_warnings()
        made = [record.finished(shared, present) for record in self._records]
        if not made and not self._strays and shared:
            cause = f"holds no records: {'; '.join(shared)}. tankcert template writes a workbook to start from"
            raise Unreadable(cause, code=ProblemCode.NO_RECORDS)
        return made + self._strays

    def _shared_warnings(self) -> tuple[str, ...]:
        totals = [f"{rows_were(rows, sheet)} taken for totals and not used" for sheet, rows in self._totals.items()]
        warnings = [*totals, *self._warnings]
        if (more := len(warnings) - _SHARED_WARNINGS) > 1:
            warnings[_SHARED_WARNINGS:] = [f"there are {more:,} more such warnings on these tables"]
        return tuple(warnings)

    def _doubt_unused_sheets(self) -> None:
        named: dict[str, list[tuple[str, str]]] = {}
        for kind, name in self._owners if self._sheets.unused else ():
            named.setdefault(name.casefold(), []).append((kind, name))
        of_any_record = set()
        for unused in self._sheets.unused:
            if unused.names is not None:
                self._doubt_unused(unused, (owner for name in unused.names for owner in named.get(name, ())))
            elif (doubted := (*unused.tables, unused.is_copy)) not in of_any_record:  # a second would add nothing
                of_any_record.add(doubted)
                self._doubt_unused(unused, self._owners)

    def _doubt_unused(self, unused: UnusedRows, owners: Iterable[tuple[str, str]]) -> None:
        """Add a doubt to each record that may have rows on a sheet which was not used.

        A sheet that is not a copy matters only to a record that has no rows of that kind elsewhere.
        """
        for kind, name in owners:
            record, possible_tables = self._owners[kind, name], [table for table in unused.tables if table.kind == kind]
            if not possible_tables:
                continue
            names = {name.casefold(), cell_text(record.fields.get("model", name)).casefold()}
            lacking = [t for t in possible_tables if t.parent and not names & self._sheets.names.get(t, set())]
            if lacking:
                seen = f"may have rows on this sheet, which was not read; if so, name the sheet {lacking[0].name}"
                record.doubt(Doubt("stray-row", _list_path(lacking[0]), seen, unused.sheet.place))
            elif unused.is_copy:
                seen = "is also on this sheet, which looks like a copy and was not used"
                record.doubt(Doubt("copied-sheet", _list_path(possible_tables[0]), seen, unused.sheet.place))

    def _refuse_headless(self, table: SheetLayout, sheet: Sheet) -> None:
        """Report a sheet that has a table's name but not its header.

        It is only a warning if no record could own its rows: "Valves" in a workbook without ships is the user's own.
        """
        title = quoted(table.columns[0].title)
        cause = f"has no header row with the column {title} in its first {ROWS_SEARCHED} rows"
        owners = [record for (kind, _), record in self._owners.items() if kind == table.kind]
        if self._records and not owners and table.parent:
            self._warnings.append(f"the sheet {quoted(sheet.name)} {cause}, and was not used")
            return
        self._strays.append(RawRecord(None, sheet.file, WholeFile(sheet.place), (Problem((), cause),)))
        for record in owners if table.parent else ():
            record.fault((), f"may have rows in {sheet.title}, which {cause}")

    def _add_records(self, table: SheetLayout, file: str, rows: Iterable[SheetRow]) -> None:
        for row in rows:
            if self._is_totals(row.name, row):
                continue
            record = RecordBuilder(file, {"kind": "model" if table.is_model else table.kind} | row.fields)
            record.take(row, ())
            self._records.append(record)
            self._owners.setdefault((table.kind, row.name), record)
            lower = (table.kind, row.name.casefold())
            self._by_lower[lower] = None if lower in self._by_lower else record

    def _add_items(self, table: SheetLayout, file: str, rows: Iterable[SheetRow]) -> None:
        groups: dict[int, tuple[RecordBuilder, list[SheetRow]]] = {}
        above = None
        at_the_top: SheetRow | None = None
        for row in rows:
            name = row.links.get("owner", "")
            record = self._owners.get((table.kind, name)) or self._by_lower.get((table.kind, name.casefold()))
            if record is None and self._is_totals(name, row):
                continue
            if record is None or not name:
                if not self._report_stray(table, file, row, above):
                    at_the_top = at_the_top or row
            else:
                groups.setdefault(id(record), (record, []))[1].append(row)
                if at_the_top and not above:
                    _doubt_stray(record, table, at_the_top)
                above = record
        for record, own in groups.values():
            _add_list(record, table, own)

    def _is_totals(self, name: str, row: SheetRow) -> bool:
        """Return whether a row is a sum under a table, and note it if so. Such a row has no text but its label."""
        if row.texts > 1 or key_of(name).strip(":") not in ("total", "totals", "sum", "grand_total"):
            return False
        self._totals.setdefault(Path(row.sheet.name).name, []).append(row.number)
        return True

    def _report_stray(self, table: SheetLayout, file: str, row: SheetRow, above: RecordBuilder | None) -> bool:
        """Report a row that names no record, and return whether a record was marked because of it.

        The record that the row was probably meant for must not be judged without it.
        """
        name, title, meant = row.links.get("owner", ""), table.columns[0].title, None
        # People write a name once and leave the rows below it blank, or put ditto marks there.
        blank = not header_key(name) or says_ditto(name)
        likely = above
        if not blank and not (above and nearest(name, [cell_text(above.fields.get("id", ""))], _ALIKE)):
            meant = nearest(name, self._ids_to_compare(table.kind, name), _ALIKE)
            likely = self._owners.get((table.kind, meant)) if meant else None
        cause = f"{title} {quoted(name)} is not in these tables" if name else f"its {title} is blank"
        problem = Problem((), f"this row belongs to no record: {cause}{did_you_mean(meant)}")
        self._strays.append(RawRecord(None, file, WholeFile(f"{row.sheet.name}, row {row.number}"), (problem,)))
        if likely:
            likely.refuse(row, f"may belong to this record, but {cause}; correct the name")
        elif above:
            _doubt_stray(above, table, row)
        return bool(likely or above)

    def _ids_to_compare(self, kind: str, name: str) -> Iterable[str]:
        ids = (known for of_kind, known in self._owners if of_kind == kind)
        if len(self._strays) < _HINTS:
            return ids
        if kind not in self._near_owners:
            self._near_owners[kind] = NearNames(ids)
        return self._near_owners[kind].near(name)


def _list_path(table: SheetLayout) -> tuple[str, ...]:
    """Return the path from the record to the table's list, or to the outer list if it is nested."""
    return table.parent.path if table.parent and table.parent.parent else table.path


def _doubt_stray(record: RecordBuilder, table: SheetLayout, row: SheetRow) -> None:
    path = _list_path(table)
    if not record.has_doubt("stray-row", path):
        seen = f"may lack this row, which belongs to no record as it names {quoted(row.name)}"
        record.doubt(Doubt("stray-row", path, seen, f"{row.sheet.name}, row {row.number}"))


def _add_list(record: RecordBuilder, table: SheetLayout, rows: list[SheetRow]) -> None:
    places = [text for row in rows for link, text in row.links.items() if link != "owner" and not text.isdigit()]
    if any(map(says_unknown, places)):  # a list in which a row's place is unknown is not known
        path = _list_path(table)
        if isinstance(holder := _descend(record.fields, path[:-1]), dict):
            holder[path[-1]] = UNKNOWN
        _warn_of_unused_rows(record, table, rows)
        return
    parents = _parent_items(record, table.parent) if table.parent and table.parent.parent else {}
    unused = []
    for row in _in_order(rows):
        if not _attach(record, table, row, parents):
            unused.append(row)
    _warn_of_unused_rows(record, table, unused)


def _warn_of_unused_rows(record: RecordBuilder, table: SheetLayout, rows: list[SheetRow]) -> None:
    if rows:
        were, whose = rows_were([row.number for row in rows], table.name), "its" if len(rows) == 1 else "their"
        record.warn(f"{were} not used, as {whose} list is marked as unknown")


def _in_order(rows: list[SheetRow]) -> list[SheetRow]:
    """Return the rows sorted by their No., if they have one, so that sorting a sheet cannot reorder a line.

    A gap in the numbers means a lost row, and is refused.
    """
    if not any("number" in row.links for row in rows):
        return rows
    rows = sorted(rows, key=lambda row: row.links.get("number", "").rjust(9))
    for expected, row in enumerate(rows, 1):
        if (typed := row.links.get("number", "")).lstrip("0") not in (str(expected), f"{expected}.0", f"{expected},0"):
            row.refuse(
                (), f"has No. {quoted(typed)} where {expected} is expected; give all its rows, from 1 and without gaps"
            )
            break
    return rows


def _descend(holder: Any, path: Iterable[str]) -> Any:
    """Return the group at a path, creating groups as needed. A value on the way that is not a group gives None."""
    for step in path:
        holder = holder.setdefault(step, {}) if isinstance(holder, dict) else None
    return holder


def _parent_items(record: RecordBuilder, parent: SheetLayout) -> _Items:
    holder = _descend(record.fields, parent.path[:-1])
    items: _Items = {}
    for i, item in enumerate(holder.get(parent.path[-1], ()) if isinstance(holder, dict) else ()):
        if isinstance(item, dict):
            items.setdefault(cell_text(item.get("id", i + 1)).casefold(), (i, item))
    return items


def _attach(record: RecordBuilder, table: SheetLayout, row: SheetRow, parents: _Items) -> bool:
    """Add a row to its list in the record, or refuse it. Return False if that list is marked as unknown."""
    assert table.parent
    holder, path = record.fields, table.path
    prefix: FieldPath = ()
    if table.parent.parent:
        above = _descend(record.fields, table.parent.path[:-1])
        if not isinstance(above, dict) or above.get(table.parent.path[-1]) == UNKNOWN:
            return False
        wanted = row.links.get("parent", "")
        found = parents.get(wanted.casefold())
        if found is None:
            record.refuse(row, f"names {table.columns[1].title} {quoted(wanted)}, which is not in {table.parent.name}")
            return True
        holder, prefix = found[1], (*table.parent.path, found[0])
    if keyed := next((column for column in table.columns if column.role == "key"), None):
        key = key_of(row.links.get("key", ""))
        key = keyed.node["x-aliases"].get(key, key)
        if key not in keyed.node["enum"]:
            record.refuse(row, f"has {keyed.title} {quoted(key)}, which is not one of: {', '.join(keyed.node['enum'])}")
            return True
        path = (*path, key)
    holder = _descend(holder, path[:-1])
    items = holder.setdefault(path[-1], []) if isinstance(holder, dict) else UNKNOWN
    if not isinstance(items, list):
        return False
    if row.fields and all(map(says_none, map(typed, row.fields.values()))):  # says that there are none
        record.take(row, (*prefix, *path))
    else:
        record.take(row, (*prefix, *path, len(items)))
        items.append(row.fields)
    return True
