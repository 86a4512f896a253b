"""One row of an owner's list after it has been read, and the tank's record that is built from it."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from tankcert.common.results import ColumnName, Place
from tankcert.common.units import UNKNOWN
from tankcert.records.entry import Data, FieldPath, Locator, quoted
from tankcert.records.importing.disk_states import DiskFault
from tankcert.records.importing.disk_words import DISK_STATE
from tankcert.records.importing.stop_valves import with_whole_stop_valve
from tankcert.records.importing.views import Origin
from tankcert.records.importing.vocabulary import KIND, PLATE, fields, words_file
from tankcert.records.sources import with_sources
from tankcert.records.tables.sheet import column_letters


@dataclass(frozen=True, slots=True)
class RowPlace:
    """A locator for a tank's row in an owner's list."""

    sheet: str
    number: int
    """The row's number in the grid, from 1."""
    columns: dict[FieldPath, int]
    origin: Origin | None = None
    """Where the tank really is, if the list has another shape."""
    headings: dict[FieldPath, str] = field(default_factory=dict)
    """The list's own heading for each field that it has a column for."""

    def place(self, path: FieldPath) -> str:
        index = self.columns.get(path)
        if self.origin:
            cell = None if index is None else self.origin.cells.get(index)
            return f"{self.sheet}, cell {cell}" if cell else f"{self.sheet}, {self.origin.name}"
        if index is None:
            return f"{self.sheet}, row {self.number}"
        return f"{self.sheet}, cell {column_letters(index)}{self.number}"

    def to_fill_in(self, column: ColumnName, label: str) -> tuple[str, Place]:
        """Return what the list calls a field, and where it goes.

        A column that gives a part of the field counts, as a line's length does for its segments.
        """
        wanted = _names(column.path)
        headings = dict.fromkeys(each for path, each in self.headings.items() if _names(path)[: len(wanted)] == wanted)
        file, comma, rest = self.sheet.partition(", ")
        sheet = f"{Path(file).name}{comma}{rest}"
        if headings:
            noun = "" if self.origin else "columns " if len(headings) > 1 else "column "
            words = noun + " and ".join(map(quoted, headings))
            return words, Place(f"in {sheet}{self.place(()).removeprefix(self.sheet)}", f"in {sheet}")
        place = "in a survey (tankcert survey)"
        if any(_names(each.path) == wanted for each in fields().values()):
            place += f", or as one value for all tanks in the mapping of {Path(file).name}"
        return label, Place(place, place)


def _names(path: FieldPath) -> list[str]:
    return [step for step in path if isinstance(step, str)]


@dataclass(frozen=True, slots=True)
class Imported:
    """The places of a tank that is read from its imported record and from the owner's list together."""

    record: Locator
    row: Locator

    def place(self, path: FieldPath) -> str:
        return self.record.place(path)

    def to_fill_in(self, column: ColumnName, label: str) -> tuple[str, Place]:
        assert isinstance(self.row, RowPlace)
        return self.row.to_fill_in(column, label)


@dataclass(slots=True)
class Row:
    """One tank's values, by the name of the field."""

    values: dict[str, Any]
    place: RowPlace
    warnings: list[str]
    guesses: list[Data] = field(default_factory=list)
    """Entries for the record's sources."""
    disk_fault: DiskFault | None = None
    in_cells_alone: dict[str, Any] = field(default_factory=dict)
    """What the cells alone give, where a value for all tanks or a heading's unit gave more. Made-up ids use this."""
    guesses_if_new: list[tuple[Data, "ImportNote"]] = field(default_factory=list)
    """Further guesses with their notes. They do not apply to a figure that an earlier import took without a doubt."""


class ImportNote(NamedTuple):
    """A remark on how an owner's list was read."""

    text: str
    place: str = ""
    is_about_unread_data: bool = False

    def __str__(self) -> str:
        return f"{self.place}: {self.text}" if self.place else self.text


def record_of(row: Row) -> Data:
    """Build a tank's record. What the list does not give is marked as unknown, or it would count as not fitted."""
    record: Data = {"kind": KIND, "id": row.values["id"]}
    values = dict.fromkeys((*PLATE, "orifice_fitted"), UNKNOWN) | with_whole_stop_valve(row.values)
    if values.get("orifice") == UNKNOWN:
        del values["orifice"]
    for name, about in fields().items():
        if name in values and not (values[name] == UNKNOWN and "segments" in about.path):
            _put(record, about.path, values[name])
    record.setdefault("relief_line", {}).setdefault("diverter_valve", UNKNOWN)
    if row.disk_fault:
        _put(record, DISK_STATE, row.disk_fault.state)
    return with_sources(record, row.guesses)


def _put(record: Data, path: FieldPath, value: Any) -> None:
    holder = record
    for step in path[:-1]:
        if step == "segments":
            holder = holder.setdefault("segments", [dict(words_file()["blank_segment"])])[0]
        elif isinstance(step, str):
            holder = holder.setdefault(step, {})
    holder.update(value if isinstance(value, dict) else {str(path[-1]): value})
