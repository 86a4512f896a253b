"""The values that a mapping gives for all tanks. A column wins over them, so they fill only what a row leaves blank."""

from collections import Counter
from collections.abc import Collection, Iterator
from functools import cache
from typing import Any

from tankcert.common import display
from tankcert.common.errors import suggestion
from tankcert.common.units import NONE, UNKNOWN
from tankcert.records.entry import Unreadable, quoted
from tankcert.records.importing.cells import NotGiven, read_cell, read_pumps
from tankcert.records.importing.guesses import guess_entry
from tankcert.records.importing.mapping import ColumnMapping, Mapping
from tankcert.records.importing.rows import ImportNote, Row
from tankcert.records.importing.stop_valves import STOP_VALVE, STOP_VALVE_FIGURES
from tankcert.records.importing.vocabulary import KIND, fields
from tankcert.records.notation import Misread, Notation
from tankcert.records.paths import Field
from tankcert.records.sources import GUESSED_MEANING


def values_for_all(mapping: Mapping) -> dict[str, Any]:
    """Read each value for all tanks as a cell is read. Raise `Unreadable` if one is unclear or contradicts another."""
    values = {name: _read(name, each.value) for name, each in mapping.all_tanks.items()}
    for name in values:
        for other in _overlapping_fields(name) & values.keys():
            if not (_allows_figure(other, values[other], name) or _allows_figure(name, values[name], other)):
                titles = f"{quoted(fields()[name].title)} and {quoted(fields()[other].title)}"
                raise Unreadable(f"the values for all tanks of {titles} do not go together; remove one")
    return values


def _read(name: str, typed: str | tuple[str, ...]) -> Any:
    field, column = fields()[name], ColumnMapping(name)
    try:
        if isinstance(typed, tuple):
            return read_pumps(typed, column)
        if (value := read_cell(typed, column, "", Notation(lambda: [typed], native_point=False))) is None:
            raise NotGiven(quoted(typed))
    except Misread as error:
        why = f"{error} gives no value; remove it" if isinstance(error, NotGiven) else str(error)
        if known := field.node.get("enum"):
            why += suggestion(str(typed), known) or f"; give one of: {', '.join(known)}"
        raise Unreadable(why, f"{field.title} for all tanks") from None
    return value


@cache
def _overlapping_fields(name: str) -> frozenset[str]:
    """Return the other fields that describe the same thing, as Kv does for Cv and "Orifice fitted" for its bore."""
    path = fields()[name].path
    paths = {path, *(each.path for each in Field(KIND, path).alternatives)}
    same = {other for other, field in fields().items() if field.path in paths}
    parts = STOP_VALVE_FIGURES if name == STOP_VALVE else [STOP_VALVE] if name in STOP_VALVE_FIGURES else []
    return frozenset({*same, *parts} - {name})


def _allows_figure(part: str, value: Any, figure: str) -> bool:
    """Return whether a value says that a part is fitted, and so leaves room for this figure of the part."""
    if part == STOP_VALVE:
        return figure in STOP_VALVE_FIGURES and value not in ([], UNKNOWN)
    return (part, figure) == ("orifice_fitted", "orifice") and value != NONE


class AllTanks:
    """Puts a mapping's values for all tanks into the rows of a list."""

    def __init__(self, mapping: Mapping) -> None:
        self._mapping, self._values = mapping, values_for_all(mapping)
        self._filled: Counter[str] = Counter()
        self._rows = 0

    def fill(self, row: Row, not_read: Collection[str]) -> None:
        """Fill what the row leaves blank. `not_read` are the fields whose cells hold text, but gave no value."""
        own = dict(row.values)
        self._rows += 1
        for name, value in self._values.items():
            is_ruled_out = any(
                other in not_read or not (_allows_figure(other, own[other], name) or _allows_figure(name, value, other))
                for other in _overlapping_fields(name) & own.keys()
            )
            if name in own or name in not_read or is_ruled_out:
                continue
            row.values[name], row.in_cells_alone[name] = value, None
            self._filled[name] += 1
            if heading := self._mapping.all_tanks[name].guessed_from:
                entry = guess_entry(GUESSED_MEANING, fields()[name].path, value, heading)
                row.guesses.append(entry | {"reference": f"heading {quoted(heading)}"})

    def notes(self) -> Iterator[ImportNote]:
        """Yield a note on how many tanks took each value for which the list also has a column."""
        for name in self._values:
            mapped = self._mapping.mapped
            if column := next(
                (mapped[each] for each in (name, *sorted(_overlapping_fields(name))) if each in mapped), None
            ):
                yield ImportNote(
                    f"{fields()[name].title}: the column {quoted(column)} wins over the value for all tanks, which "
                    f"fills only blank cells. It was used for {self._filled[name]} of "
                    f"{display.counted(self._rows, 'tank')}."
                )
