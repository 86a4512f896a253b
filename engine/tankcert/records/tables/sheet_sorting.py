"""Sorts sheets into tankcert's tables (whatever they are called), copies of those, and sheets of the user's own."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain, islice
from pathlib import Path
from typing import Any, NamedTuple

from tankcert.common.errors import suggestion
from tankcert.records.entry import Problem, RawRecord, Unreadable, WholeFile, quoted
from tankcert.records.notation import Notation, Typed
from tankcert.records.tables.fitted_parts import as_typed
from tankcert.records.tables.headers import Header, matching_headers, named_table, tables_like
from tankcert.records.tables.layout import HELP_SHEET, SheetLayout, tables
from tankcert.records.tables.row import SheetRow
from tankcert.records.tables.rows import RowReader
from tankcert.records.tables.sheet import ROWS_SEARCHED, Sheet, cell_text

_OUTDATED = re.compile(
    r"(?i)(?<![a-z])(copy|copie|copia|kopie|old|backup|bak|obsolete|superseded|previous|archived?)(?![a-z])"
)
_NUMBERED = re.compile(r"\(\d+\)|_\d$")


class UnusedRows(NamedTuple):
    """Rows that were left out, though they may belong to a record."""

    tables: Sequence[SheetLayout]
    """The tables that the rows may belong to."""
    sheet: Sheet
    names: set[str] | None
    """The ids of the records, in lower case, or None if they are not known."""
    is_copy: bool = False


@dataclass(slots=True)
class SortedSheets:
    rows: dict[SheetLayout, list[tuple[str, list[SheetRow]]]] = field(default_factory=dict)
    """Each sheet's rows, with its file."""
    names: dict[SheetLayout, set[str]] = field(default_factory=dict)
    """The ids of the records that have rows in each table, in lower case."""
    unused: list[UnusedRows] = field(default_factory=list)
    headless: list[tuple[SheetLayout, Sheet]] = field(default_factory=list)
    """Sheets with a table's name, but not its header."""
    strays: list[RawRecord] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


@dataclass(slots=True)
class _Candidate:
    sheet: Sheet
    headers: list[Header]
    """Its header, or more than one if its columns fit several tables equally."""
    is_named_for_table: bool
    rows: list[SheetRow]
    fault: Unreadable | None

    @property
    def is_named_as_copy(self) -> bool:
        """Whether its name marks it as a copy."""
        return bool(_OUTDATED.search(self.sheet.name) or _NUMBERED.search(self.sheet.name))

    @property
    def precedence(self) -> tuple[bool, bool, bool, bool, int]:
        """The sort key that puts an original before its copies."""
        width = 0 if self.is_named_for_table else len(self.headers[0].columns)
        return (
            not named_table(self.sheet.name),
            not self.is_named_for_table,
            self.sheet.hidden.sheet,
            self.is_named_as_copy,
            -width,
        )


def sort_sheets(sheets: Iterable[Sheet]) -> SortedSheets:
    sorter = _Sorter()
    candidates = [candidate for sheet in sheets if (candidate := sorter.candidate(sheet))]
    for candidate in sorted(candidates, key=lambda each: each.precedence):
        sorter.place(candidate)
    sorter.place_unknown()
    return sorter.sorted


def _top(sheet: Sheet, rows: Iterator[Sequence[Any]]) -> tuple[list[Sequence[Any]], Unreadable | None]:
    top: list[Sequence[Any]] = []
    try:
        top.extend(islice(rows, ROWS_SEARCHED))
    except Unreadable as error:
        return top, error
    return top, Unreadable(sheet.fault, sheet.title) if sheet.fault else None


class _Sorter:
    def __init__(self) -> None:
        self.sorted = SortedSheets()
        self._notations: dict[str, tuple[Notation, set[Typed]]] = {}
        self._headers: dict[SheetLayout, set[tuple[str, ...]]] = {}
        self._seen: dict[SheetLayout, tuple[int, set[tuple[str, str]]]] = {}
        """How many of a table's sheets were compared with a later one, and their rows."""
        self._unknown: list[tuple[Sheet, Unreadable | None]] = []

    def candidate(self, sheet: Sheet) -> _Candidate | None:
        rows = iter(sheet.rows)
        top, fault = _top(sheet, rows)
        if sheet.name == HELP_SHEET:
            return None
        headers = matching_headers(sheet.name, top)
        if not headers:
            if fault or len(top) == ROWS_SEARCHED or any(cell_text(cell) for row in top for cell in row):
                self._unknown.append((sheet, fault))
            return None
        header = headers[0]
        is_named_for_table = len(headers) == 1 and header.table in tables_like(sheet.name)
        if sheet.file not in self._notations:
            figures: set[Typed] = set()
            notation = Notation(lambda: figures, native_point=False, semicolons=sheet.delimiter == ";")
            self._notations[sheet.file] = notation, figures
        notation, figures = self._notations[sheet.file]
        # A sheet that may be the user's own must not decide how the others' decimal marks are read.
        reader = RowReader(sheet, header, notation, figures if is_named_for_table or sheet.delimiter else set())
        read: list[SheetRow] = []
        try:
            read.extend(reader.read(chain(top[header.row + 1 :], rows)))
        except Unreadable as error:
            fault = error
        return _Candidate(sheet, headers, is_named_for_table, read, fault)

    def place(self, candidate: _Candidate) -> None:
        sheet, header = candidate.sheet, candidate.headers[0]
        table, rivals = header.table, [each.table for each in candidate.headers]
        names = {row.name.casefold() for row in candidate.rows} - {""}
        shared = names & self.sorted.names.get(table, set())
        is_twin = any(header.texts in self._headers.get(each, ()) for each in rivals)
        is_ours = is_twin or named_table(sheet.name) or (candidate.is_named_for_table and candidate.is_named_as_copy)
        if len(rivals) == 1 and (is_ours or self._is_renamed(candidate, names, shared)):
            self._take(candidate, shared)
        else:
            self.sorted.unused.append(UnusedRows(rivals, sheet, None if candidate.fault else names, is_twin))
            self._warn_unused(sheet, candidate.fault)

    def _is_renamed(self, candidate: _Candidate, names: set[str], shared: set[str]) -> bool:
        """Return whether a sheet under another name is one of the tables.

        An overview of the user's own repeats the records of another sheet, but a second site's sheet has new ones.
        """
        header = candidate.headers[0]
        has_new_records = 2 * len(shared) < len(names)
        if header.table.parent is None:
            return has_new_records or (candidate.is_named_for_table and not shared)
        if candidate.is_named_for_table:
            return has_new_records or not shared or len(header.columns) == sum(map(bool, header.texts))
        return header.table not in self._headers and header.is_mostly_known

    def _take(self, candidate: _Candidate, shared: set[str]) -> None:
        sheet, header, rows = candidate.sheet, candidate.headers[0], candidate.rows
        if candidate.fault:
            raise candidate.fault
        table = header.table
        names = self.sorted.names.setdefault(table, set())
        is_outdated = bool(_OUTDATED.search(sheet.name)) and table in self._headers
        if shared or is_outdated:
            rows = self._without_copies(candidate, shared)
        names.update(row.name.casefold() for row in rows)
        self._headers.setdefault(table, set()).add(header.texts)
        self.sorted.rows.setdefault(table, []).append((sheet.file, rows))
        if sheet.warning:
            self.sorted.warnings.append(f"{Path(sheet.file).name} {sheet.warning}")

    def _without_copies(self, candidate: _Candidate, shared: set[str]) -> list[SheetRow]:
        """Return the rows to use from a sheet that may be a copy.

        A plain copy is left out where the original has rows. A sheet that may continue the original is read, with a
        doubt.
        """
        sheet, table = candidate.sheet, candidate.headers[0].table
        is_plain = (
            candidate.is_named_as_copy
            or sheet.hidden.sheet
            or not candidate.is_named_for_table
            or self._repeats(candidate)
        )
        left_out = shared if is_plain else set()
        self.sorted.unused.append(UnusedRows([table], sheet, left_out, is_copy=True))
        kept = [row for row in candidate.rows if row.name.casefold() not in left_out]
        for row in kept:
            if row.name.casefold() in shared:
                row.doubt("copied-sheet", (), f"was added to the rows on another {table.name} sheet", sheet.place)
            elif is_plain:
                row.doubt("copied-sheet", (), f"was read from what looks like a copy of {table.name}", sheet.place)
        return kept

    def _repeats(self, candidate: _Candidate) -> bool:
        """Return whether at least half of a sheet's rows are on an earlier sheet too."""
        table = candidate.headers[0].table
        earlier, (compared, known) = self.sorted.rows[table], self._seen.get(table, (0, set()))
        known.update((row.name, repr(as_typed(row.fields))) for _, rows in earlier[compared:] for row in rows)
        self._seen[table] = len(earlier), known
        return 2 * sum((row.name, repr(as_typed(row.fields))) in known for row in candidate.rows) >= len(candidate.rows)

    def place_unknown(self) -> None:
        for sheet, fault in self._unknown:
            if table := named_table(sheet.name):
                if fault:
                    raise fault
                self.sorted.headless.append((table, sheet))
                continue
            missing = [table for table in tables_like(sheet.name, whole=True) if table not in self._headers]
            if missing:
                self.sorted.unused.append(UnusedRows(missing, sheet, None))
            if missing or sheet.delimiter:
                hint = suggestion(sheet.name, [table.name for table in tables()])
                cause = str(fault or f"was not read: neither its name nor its headers show which table it is{hint}")
                self.sorted.strays.append(RawRecord(None, sheet.file, WholeFile(sheet.place), (Problem((), cause),)))
            else:
                self._warn_unused(sheet, fault)

    def _warn_unused(self, sheet: Sheet, fault: Unreadable | None) -> None:
        why = f" (it {fault})" if fault else ""
        self.sorted.warnings.append(f"the sheet {quoted(sheet.name)} is not a tankcert table and was not used{why}")
