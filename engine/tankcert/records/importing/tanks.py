"""Reads the rows of an owner's list as records of tanks. Every row becomes a tank, or is counted as left out."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, NamedTuple

from tankcert.common.units import NONE, UNKNOWN
from tankcert.records.entry import Data, RawRecord, quoted
from tankcert.records.importing.all_tanks import AllTanks
from tankcert.records.importing.cells import NotGiven, has_own_unit, id_built_from
from tankcert.records.importing.disk_states import DiskFault, DiskStates
from tankcert.records.importing.disk_words import DISK_STATE
from tankcert.records.importing.grid import Grid, filled_texts, text_of
from tankcert.records.importing.guesses import guess_entry, was_imported_without
from tankcert.records.importing.header_rows import best_grids, lists_other_tanks
from tankcert.records.importing.headers import date_format
from tankcert.records.importing.heading_units import contradiction, heading_unit
from tankcert.records.importing.long_rows import TOO_MANY_CELLS, long_rows
from tankcert.records.importing.mapped_sheets import mapped_grids, refuse_other_tables, refuse_other_units
from tankcert.records.importing.mapping import ColumnMapping, Mapping
from tankcert.records.importing.merging import read_memory
from tankcert.records.importing.naming import name_rows
from tankcert.records.importing.rows import ImportNote, Row, RowPlace, record_of
from tankcert.records.importing.shapes import as_mapped
from tankcert.records.importing.sheet_notes import notes_on_long_rows, notes_on_sheet
from tankcert.records.importing.stop_valves import STOP_VALVE, STOP_VALVE_FIGURES
from tankcert.records.importing.two_meanings import TwoMeanings
from tankcert.records.importing.two_units import read_agreed, statements_in
from tankcert.records.importing.unusual_figures import UnusualCell, unusual_cells
from tankcert.records.importing.vocabulary import PLATE, fields, simplify, words
from tankcert.records.notation import Misread, Notation
from tankcert.records.sources import GUESSED_MEANING, GUESSED_UNIT
from tankcert.records.tables.sheet import Sheet, StruckCell

_TO_CONFIRM = "Correct it, give its source in the tank's record, or list it under unusual in the column's mapping."


class UnknownCell(NamedTuple):
    """A cell whose value was taken as unknown."""

    sheet: str
    cell: str
    column: str
    why: str
    is_unreadable: bool
    """False if the cell itself says that its value is not known."""


@dataclass(slots=True)
class ImportedTanks:
    """The result of reading an owner's list."""

    records: list[RawRecord] = field(default_factory=list)
    left_out: Counter[str] = field(default_factory=Counter)
    """The number of rows that were left out, by the reason."""
    unknown_cells: list[UnknownCell] = field(default_factory=list)
    notes: list[ImportNote] = field(default_factory=list)
    missed_sheets: list[Sheet] = field(default_factory=list)
    """The sheets of tanks that were not read, though the mapping does not list them under `other_sheets`."""


def read_tanks(
    sheets: Sequence[tuple[Sheet, Sequence[Sequence[Any]]]], mapping: Mapping, source: str, remembered: bytes
) -> ImportedTanks:
    """Read the tanks of a list. `remembered` is the content of the last import's file, and empty if there is none."""
    tanks = ImportedTanks()
    real_rows = {sheet.name: rows for sheet, rows in sheets}
    sheets = as_mapped(sheets, mapping.shape, mapping.sheets)
    found = mapped_grids(sheets, mapping)
    all_tanks = AllTanks(mapping)
    rows = [row for grid in found for row in _SheetReader(grid, mapping, tanks, all_tanks).rows()]
    tanks.notes += all_tanks.notes()
    tanks.notes[:0] = [ImportNote(row.disk_fault.note, row.place.place(())) for row in rows if row.disk_fault]
    name_rows(rows, tanks.notes)
    _add_guesses_for_new_figures(rows, remembered, tanks.notes)
    tanks.records = [RawRecord(record_of(row), source, row.place, warnings=tuple(row.warnings)) for row in rows]
    tanks.notes[:0] = [note for grid in found for note in notes_on_sheet(grid, real_rows[grid.sheet.name])]
    _note_other_sheets(sheets, found, mapping, tanks)
    return tanks


def _add_guesses_for_new_figures(rows: Sequence[Row], remembered: bytes, notes: list[ImportNote]) -> None:
    """Add the guesses that apply only to new or changed figures. Older mappings do not list their unusual figures."""
    memory = read_memory(remembered) if any(row.guesses_if_new for row in rows) else {}
    for row in rows:
        for guess, note in row.guesses_if_new:
            before = memory.get(row.values["id"])
            if not (before and was_imported_without(guess, before)):
                row.guesses.append(guess)
                notes.append(note)


def _note_other_sheets(
    sheets: Sequence[tuple[Sheet, Sequence[Sequence[Any]]]],
    read: Sequence[Grid],
    mapping: Mapping,
    tanks: ImportedTanks,
) -> None:
    known = {*(grid.sheet.name for grid in read), *mapping.other_sheets}
    id_column = mapping.mapped.get("id") or mapping.mapped.get("serial_number") or "".join(mapping.id_from[-1:])
    seen = {text for grid in read if id_column for text in grid.texts(id_column)}
    for grid in best_grids([each for each in sheets if each[0].name not in known]):
        text = f"The sheet {quoted(grid.sheet.name)} was not read. If it lists tanks, add it to sheets."
        tanks.notes.append(ImportNote(text, is_about_unread_data=True))
        is_alike = 2 * len(mapping.needed & grid.headings.keys()) > len(mapping.needed)
        if is_alike and lists_other_tanks(grid, id_column, seen):
            tanks.missed_sheets.append(grid.sheet)


class _SheetReader:
    def __init__(self, grid: Grid, mapping: Mapping, tanks: ImportedTanks, all_tanks: AllTanks) -> None:
        self._grid, self._mapping, self._tanks, self._mapped = grid, mapping, tanks, mapping.mapped
        confirmed = [each for each in self._mapped.values() if not mapping.columns[each].open_guesses]
        figures = [each for name, each in self._mapped.items() if fields()[name].measure]
        self._has_moved = long_rows(grid, confirmed, figures)
        self._all_tanks = all_tanks
        self._heading_units = {
            each: heading_unit(grid.headings[each], fields()[name]) for name, each in self._mapped.items()
        }
        self._unit_warnings = {
            each: text
            for name, each in self._mapped.items()
            if (unit := mapping.columns[each].unit) != mapping.columns[each].confirmed_unit
            and (text := contradiction(grid.headings[each], fields()[name], unit))
        }
        self._notation = Notation(self._typed_figures, native_point=False, semicolons=grid.sheet.delimiter == ";")
        # Only a column's own dates and header settle the order of its days and months.
        self._date_notations = {
            name: Notation(partial(grid.texts, each)) for name, each in self._mapped.items() if fields()[name].is_date
        }
        self._unusual = {each: self._unconfirmed_cells(each) for each in figures}
        self._guessed = {
            name: each
            for name, each in self._mapped.items()
            if mapping.columns[each].open_guesses or each in self._unit_warnings or self._unusual.get(each)
        }
        self._two_meanings = TwoMeanings(grid)
        self._header = grid.header_texts()

    def _unconfirmed_cells(self, heading: str) -> dict[int, list[UnusualCell]]:
        """Return a column's unusual cells that the mapping does not name, such as those added later, by their row."""
        column, found = self._mapping.columns[heading], dict[int, list[UnusualCell]]()
        with_unit = replace(column, unit=column.unit or self._heading_units[heading])
        for cell in unusual_cells(self._grid, heading, with_unit, self._notation):
            if cell.text not in column.unusual:
                found.setdefault(cell.row, []).append(cell)
        return found

    def _built_id(self, row: Sequence[Any]) -> str:
        return id_built_from(self._grid.cell(row, column) for column in self._mapping.id_from)

    def _typed_figures(self) -> Iterator[str]:
        columns = [column for name, column in self._mapped.items() if fields()[name].measure]
        for _, row in self._grid.body():
            yield from (cell for column in columns if isinstance(cell := self._grid.cell(row, column), str))

    def rows(self) -> Iterator[Row]:
        refuse_other_tables(self._grid, self._mapping)
        refuse_other_units(self._grid, self._mapping)
        grid, notes = self._grid, self._tanks.notes
        notes += notes_on_long_rows(grid, self._has_moved)
        indexes = {fields()[name].path: grid.headings[column].index for name, column in self._mapped.items()}
        headings = {fields()[name].path: column for name, column in self._mapped.items()}
        named = {*self._mapping.columns, *self._mapping.id_from}
        if new := [name for name, each in grid.headings.items() if each.parts and name not in named]:
            text = f"The mapping does not name these columns, which were not read: {', '.join(new)}."
            notes.append(ImportNote(text, is_about_unread_data=True))
        notes[:0] = [ImportNote(f"{text}.", is_about_unread_data=True) for text in self._unit_warnings.values()]
        disks = DiskStates(grid, self._mapping, self._notation)
        for number, row in grid.body():
            place = RowPlace(grid.sheet.place, number, indexes, grid.origin(number), headings)
            disk_fault = disks.fault_in(row)
            if not self._has_moved.get(number) and (reason := self._left_out_by(row)):
                self._tanks.left_out[reason] += 1
            elif self._is_no_tank(row):
                self._tanks.left_out["a total, heading or note"] += 1
                text = f"{quoted(filled_texts(row)[0])} was taken for a total, heading or note."
                notes.append(ImportNote(text, place.place(())))
            else:
                if number - 1 in grid.sheet.hidden.rows or any(isinstance(cell, StruckCell) for cell in row):
                    notes.append(ImportNote("is hidden or struck through, but was imported.", place.place(())))
                yield self._read(row, place, disk_fault)

    def _value(self, number: int, row: Sequence[Any], name: str, unit: str) -> Any:
        """Return what a row gives for a field, or None. Raise `Misread` if it gives something that cannot be used."""
        grid, heading = self._grid, self._mapped[name]
        if self._has_moved.get(number) and not fields()[name].is_label and name != "product":
            raise Misread(TOO_MANY_CELLS.cause)
        column = self._two_meanings.with_mark_read(self._mapping.columns[heading], text_of(grid.cell(row, heading)))
        units = {heading: unit} | column.must_agree_with
        statements = [each for other in units for each in statements_in(grid, number, row, other, units[other])]
        return read_agreed(statements, column, self._date_notations.get(name, self._notation))

    def _left_out_by(self, row: Sequence[Any]) -> str:
        for column, values in self._mapping.leave_out.items():
            cell = self._grid.cell(row, column)
            for value in () if isinstance(cell, StruckCell) else values:
                if value.casefold() == text_of(cell).casefold():
                    return f"{column} is {value or 'empty'}"
        return ""

    def _is_no_tank(self, row: Sequence[Any]) -> bool:
        filled = filled_texts(row)
        given = {name: text for name, each in self._mapped.items() if (text := text_of(self._grid.cell(row, each)))}
        if "id" not in given and (built := self._built_id(row)):
            given["id"] = built
            if "mawp" not in given and simplify(built).rpartition(" ")[2] in words("totals"):  # as in "North - Total"
                return True
        name = given.get("id", "")
        if filled in self._header or simplify(name) in words("totals"):
            return True
        if "product" in given and len(filled) > 1:
            return False
        first = simplify(filled[0]).partition(" ")[0]
        if simplify(filled[0]) in words("totals") or (first in words("totals") and "mawp" not in given):
            return True
        looks_like_an_id = any(map(str.isdigit, name)) and name.count(" ") < 2
        return (len(filled) == 1 and not looks_like_an_id) or given.keys() <= {"capacity"}

    def _read(self, row: Sequence[Any], place: RowPlace, disk_fault: DiskFault | None) -> Row:
        grid = self._grid
        read = Row({}, place, list(self._unit_warnings.values()), disk_fault=disk_fault)
        not_read: set[str] = set()
        for name, heading in self._mapped.items():
            column = self._mapping.columns[heading]
            unit = (text_of(grid.cell(row, column.unit_from)) if column.unit_from else "") or column.unit
            if not unit and (unit := self._heading_units[heading]) and name in PLATE:
                cell = grid.cell(row, heading)
                if not (self._mapping.id_from or has_own_unit(cell, column, self._notation)):
                    read.in_cells_alone[name] = UNKNOWN
            unit = date_format(heading) if fields()[name].is_date else unit
            try:
                self._refuse_two_meanings(text_of(grid.cell(row, heading)), column)
                value = self._value(place.number, row, name, unit)
            except Misread as error:
                value = None if fields()[name].is_label else UNKNOWN
                not_read.add(name)
                if not (disk_fault and disk_fault.column == heading and disk_fault.state != UNKNOWN):
                    self._note_unknown(read, heading, str(error), not isinstance(error, NotGiven))
            if value is not None:
                read.values[name] = value
        values = read.values
        self._check_orifice(read, not_read)
        self._check_stop_valve(read)
        read.guesses += self._guesses(read, row)
        self._all_tanks.fill(read, not_read)
        if "id" not in values and (built := self._built_id(row)):
            values["id"] = built
        if disk_fault and disk_fault.state == UNKNOWN:
            read.guesses.append(guess_entry(GUESSED_MEANING, DISK_STATE, UNKNOWN, disk_fault.column, disk_fault.text))
        return read

    def _refuse_two_meanings(self, text: str, column: ColumnMapping) -> None:
        """Raise `Misread` for a word with two meanings, unless the column's `values` say which is meant."""
        if (why := self._two_meanings.in_cell(column.field, text)) and column.translated(text) in (text, UNKNOWN):
            raise Misread(f"{quoted(text)} {why}; say which under the column's values in the mapping")

    def _check_orifice(self, read: Row, not_read: set[str]) -> None:
        """Take the orifice as unknown where a row gives its bore, but does not clearly say that it is fitted."""
        values = read.values
        if values.get("orifice_fitted") == NONE and values.get("orifice", NONE) not in (NONE, UNKNOWN):
            self._note_unknown(read, self._mapped["orifice"], "gives a bore, though no orifice is fitted", True)
            values["orifice"] = values["orifice_fitted"] = UNKNOWN
        if "orifice_fitted" in not_read and values.get("orifice", NONE) not in (NONE, UNKNOWN):
            self._note_unknown(read, self._mapped["orifice"], "gives a bore, but the orifice may not be fitted", True)
            values["orifice"] = UNKNOWN

    def _check_stop_valve(self, read: Row) -> None:
        """Take the stop valve as unknown where a row gives its figures, but does not clearly say that there is one."""
        if (valves := read.values.get(STOP_VALVE)) not in ([], UNKNOWN):
            return
        why = "the stop valve may not be fitted" if valves else "no stop valve is fitted"
        for name in STOP_VALVE_FIGURES:
            if read.values.get(name, UNKNOWN) != UNKNOWN:
                self._note_unknown(read, self._mapped[name], f"gives a figure, though {why}", True)
                read.values[name] = read.values[STOP_VALVE] = UNKNOWN

    def _guesses(self, read: Row, row: Sequence[Any]) -> Iterator[Data]:
        place, values = read.place, read.values
        for name, heading in self._guessed.items():
            column, value, path = self._mapping.columns[heading], values.get(name, UNKNOWN), fields()[name].path
            if isinstance(value, dict):  # a size with its schedule goes into another field
                ((key, value),) = value.items()
                path = (*path[:-1], key)
            if value == UNKNOWN:
                continue
            guessed = set(column.open_guesses)
            for cell in self._unusual.get(heading, {}).get(place.number, ()):
                if cell.guessed not in guessed:
                    text = f"{quoted(cell.text)} in the column {quoted(heading)} is a guess: {cell.why}. {_TO_CONFIRM}"
                    note = ImportNote(text, place.place(fields()[name].path))
                    if cell.may_hide_a_failure:
                        guessed.add(cell.guessed)
                        self._tanks.notes.append(note)
                    elif cell.guessed == "field" or heading not in self._unit_warnings:
                        source = GUESSED_MEANING if cell.guessed == "field" else GUESSED_UNIT
                        read.guesses_if_new.append((guess_entry(source, path, value, heading), note))
            if "field" in guessed:
                yield guess_entry(GUESSED_MEANING, path, value, heading)
            is_unit_in_doubt = "unit" in guessed or heading in self._unit_warnings
            if is_unit_in_doubt and not has_own_unit(self._grid.cell(row, heading), column, self._notation):
                yield guess_entry(GUESSED_UNIT, path, value, heading)

    def _note_unknown(self, read: Row, heading: str, why: str, is_unreadable: bool) -> None:
        cell, sheet = self._grid.cell_name(read.place.number, heading), self._grid.sheet
        self._tanks.unknown_cells.append(UnknownCell(sheet.name, cell, heading, why, is_unreadable))
        if is_unreadable:
            read.warnings.append(f"{sheet.place}, cell {cell}: {heading} {why}, so it is taken as unknown")
