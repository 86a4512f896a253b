"""Reads one cell of an owner's list as the value of a field."""

from collections.abc import Iterable, Sequence
from datetime import date
from typing import Any

from tankcert.common.units import NONE, UNKNOWN
from tankcert.records.entry import quoted
from tankcert.records.importing.grid import text_of
from tankcert.records.importing.mapping import ColumnMapping
from tankcert.records.importing.stop_valves import STOP_VALVE, stop_valves_in
from tankcert.records.importing.vocabulary import (
    KIND,
    PUMPS,
    ImportField,
    choice,
    fields,
    simplify,
    with_unit_symbols,
    words,
)
from tankcert.records.name_lists import split_at_any_sign
from tankcert.records.normaliser import Normaliser, says_ditto, says_none, says_unknown
from tankcert.records.notation import Misread, Notation, WithUnit
from tankcert.records.schemas import Schema, expanded_schema
from tankcert.records.tables.sheet import BadCell, FormattedCell, Percentage, StruckCell

_LONGEST_LABEL = 160
"""This leaves room, within the schema's limit, for the suffix that tells apart two tanks with the same id."""


class NotGiven(Misread):
    """A cell that says that its value is not known."""


def read_cell(cell: Any, column: ColumnMapping, unit: str, notation: Notation) -> Any:
    """Return a cell's value, or None if it is empty. Raise `Misread` if it holds text but gives no usable value."""
    field, text = fields()[column.field], text_of(cell)
    if isinstance(cell, BadCell):
        raise Misread(cell.cause)
    if not text:
        return None
    if isinstance(cell, StruckCell) and not field.is_label:
        raise Misread(f"{quoted(text)} is struck through")
    if (meant := column.translated(text)) != text:
        cell = text = meant
    if says_ditto(text):
        raise Misread("is a ditto mark")
    if says_not_known(text):
        raise NotGiven(quoted(text))
    return _value_for_field(cell, text, column, unit, notation)


def _value_for_field(cell: Any, text: str, column: ColumnMapping, unit: str, notation: Notation) -> Any:
    """Read a filled cell, whose text is `text`, according to the type of its column's field."""
    field = fields()[column.field]
    if field.name == PUMPS:  # The cell's own text still has its line breaks.
        return read_pumps(split_at_any_sign(cell if isinstance(cell, str) else _label(cell, field)), column)
    if field.is_label:
        return _label(cell, field)
    if "enum" in field.node:
        if found := choice(field.name, text):
            return found
        raise Misread(f"{quoted(text)} is not a known {field.title.lower()}")
    if field.is_date:
        return _normalised(WithUnit(text, unit, notation), field.node, field, notation)
    if field.name == STOP_VALVE:
        if (valves := stop_valves_in(text)) is None:
            raise Misread(f"{quoted(text)} is not yes, no, locked open or not locked")
        return valves
    if field.name.startswith("orifice") and (answer := _orifice_answer(text, field)):
        return answer
    return _figure(cell, field, unit, notation)


def says_not_known(text: str) -> bool:
    return says_unknown(text) or simplify(text) in words("blanks") or not simplify(text.replace("✓", "x"))


def read_pumps(names: Sequence[str], column: ColumnMapping) -> list[str]:
    """Return each pump once. One that is not known stays in the list, so that the others cannot earn a pass."""
    pumps: dict[str, str] = {}
    for typed in names:
        meant = column.translated(name := text_of(typed))
        for each in [name] if meant == name else split_at_any_sign(meant):
            if says_none(each) or says_ditto(each) or len(each) > _LONGEST_LABEL or not each.isprintable():
                raise Misread(f"{quoted(each)} is not the name of a pump")
            pump = UNKNOWN if says_not_known(each) else each
            pumps.setdefault(pump.casefold(), pump)
    most = fields()[PUMPS].node["maxItems"]
    if not 0 < len(pumps) <= most:
        raise Misread(f"must name between 1 and {most} pumps")
    return list(pumps.values())


def has_own_unit(cell: Any, column: ColumnMapping, notation: Notation) -> bool:
    """Return whether a cell that gives a figure also says in which unit."""
    try:
        read_cell(cell, column, "", notation)
    except Misread:
        return False
    return True


def id_built_from(cells: Iterable[Any]) -> str:
    """Return the name that these cells give a tank together. A cell that is blank or says "unknown" adds nothing."""
    labels = (_label(cell, fields()["id"]) for cell in cells if not isinstance(cell, BadCell))
    parts = [label for label in labels if not (says_not_known(label) or says_ditto(label))]
    return " - ".join(parts)[:_LONGEST_LABEL].strip()


def _label(cell: Any, field: ImportField) -> str:
    if isinstance(cell, date) and field.name == "year_built":
        return str(cell.year)
    text = f"{cell.before}{text_of(cell)}{cell.after}".strip() if isinstance(cell, FormattedCell) else text_of(cell)
    return "".join(filter(str.isprintable, text))[: 2000 if field.name == "remarks" else _LONGEST_LABEL]


def _orifice_answer(text: str, field: ImportField) -> str | None:
    """Read a yes or a no about an orifice. Yes gives an unknown bore. Return None if the cell may give the bore."""
    asks_whether = field.name == "orifice_fitted"
    if "?" not in text and (simplify(text) in words("no") or (asks_whether and text == "0")):
        return NONE
    if simplify(text) in words("yes") or text == "✓" or (asks_whether and text == "1"):
        return UNKNOWN
    if asks_whether:
        raise Misread(f"{quoted(text)} is neither yes nor no")
    return None


def _figure(cell: Any, field: ImportField, unit: str, notation: Notation) -> Any:
    if isinstance(cell, FormattedCell):
        format_text = f"{cell.before} {cell.after}".strip()
        if cell.scale != 1 or not cell.is_visible or (format_text and not field.unit(format_text)):
            raise Misread(f"{quoted(text_of(cell))} is not what its number format shows")
        cell, unit = cell.value, format_text or unit
    if field.measure and isinstance(cell, str):
        cell = with_unit_symbols(cell)
    unit = with_unit_symbols(unit)
    value = WithUnit(text_of(cell) if isinstance(cell, Percentage) else cell, unit, notation)
    try:
        found = _normalised(value, field.node, field, notation)
    except Misread:
        if field.path[-1] == "size" and "segments" in field.path and (pipe := _whole_pipe(value, field, notation)):
            return {"pipe": pipe}
        raise
    if not field.measure and not (isinstance(found, int | float) and found > 0):
        raise Misread(f"{quoted(text_of(cell))} must be a number above zero")
    return found


def _whole_pipe(value: WithUnit, field: ImportField, notation: Notation) -> Any:
    """Read a size with its schedule from a column that is meant only for the size. Return None if it is not one."""
    segment = expanded_schema(KIND)["properties"][field.path[0]]["properties"]["segments"]["items"]
    return Normaliser(notation).read(value, segment["properties"]["pipe"])


def _normalised(value: WithUnit, node: Schema, field: ImportField, notation: Notation) -> Any:
    normaliser = Normaliser(notation)
    found = normaliser.read(value, node, field.path)
    if normaliser.problems:
        raise Misread(normaliser.problems[0].message)
    return found
