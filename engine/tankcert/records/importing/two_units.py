"""Reads a figure that a list gives more than once, in one unit or in two. It is used only if all values agree."""

import re
from collections.abc import Callable, Sequence
from decimal import Decimal
from typing import Any

from tankcert.common.units import UNITS, to_si
from tankcert.records.entry import quoted
from tankcert.records.importing.cells import NotGiven, read_cell
from tankcert.records.importing.grid import Grid, text_of
from tankcert.records.importing.mapping import ColumnMapping
from tankcert.records.importing.unit_rows import TWO_FIGURES
from tankcert.records.importing.views import Repeated, Statement
from tankcert.records.importing.vocabulary import ImportField, fields
from tankcert.records.notation import NUMBER, Misread, Notation, fold
from tankcert.records.quantities import MOST_ROUNDING
from tankcert.records.tables.sheet import BadCell

_SIGNIFICANT_DIGITS = 3
"""This many digits of a number such as 11,000 count as significant. Further zeros may come from rounding."""
_EITHER_MARK = (Notation(lambda: ["0.5"], native_point=False), Notation(lambda: ["0,5"], native_point=False))


def statements_in(grid: Grid, number: int, row: Sequence[Any], heading: str, unit: str) -> list[Statement]:
    """Return what one column says of a tank's figure: one statement, or more if it is repeated or in two units."""
    cell, pair = grid.cell(row, heading), grid.headings[heading].two_units
    if isinstance(cell, Repeated):
        return [each._replace(unit=unit) for each in cell.statements]
    name = grid.cell_name(number, heading)
    if pair and isinstance(cell, str) and (found := TWO_FIGURES.fullmatch(fold(cell))):
        return [Statement(figure, name, each) for figure, each in zip(found.groups(), pair, strict=True)]
    if pair and re.fullmatch(NUMBER, text_of(cell)):
        cell = BadCell(f"{quoted(text_of(cell))} may be in {pair[0]} or in {pair[1]}")
    return [Statement(cell, name, unit)]


def read_agreed(statements: Sequence[Statement], column: ColumnMapping, notation: Notation) -> Any:
    """Return the value that the cells give, or None if all are empty. Raise `Misread` if they do not agree."""
    field = fields()[column.field]
    if len(statements) == 1:
        return read_cell(statements[0].cell, column, statements[0].unit, notation)
    read: list[tuple[Statement, Any]] = []
    faults: list[tuple[Statement, Misread]] = []
    for each in statements:
        try:
            if (value := read_cell(each.cell, column, each.unit, notation)) is not None:
                read.append((each, value))
        except Misread as error:
            faults.append((each, error))
    if not read and faults:
        raise faults[0][1]
    if field.name == "remarks":
        return "; ".join(value for _, value in read)[: field.node.get("maxLength")] or None
    for n, (one, value) in enumerate(read):
        differing = [other for other, second in read[n + 1 :] if not _agree(field, value, second)]
        # Where "3,558" could be read in two ways, the other figure shows which is meant.
        differing += [
            other
            for other, error in faults
            if not isinstance(error, NotGiven)
            and not any(_agree(field, value, second) for second in _readings(other, column))
        ]
        if differing:
            raise Misread(f"is given as {_describe(one)} and as {_describe(differing[0])}, which do not agree")
    return read[0][1] if read else None


def mostly_agree(grid: Grid, field: ImportField, units: dict[str, str]) -> bool:
    """Return whether columns, each with its unit, agree in at least half of the rows that fill more than one."""
    outcomes = []
    for _, row in grid.body():
        stated = [Statement(grid.cell(row, name), "", unit) for name, unit in units.items()]
        if sum(text_of(each.cell)[:1].isdigit() for each in stated) > 1:
            outcomes.append(
                any(_or_none(read_agreed, stated, ColumnMapping(field.name), each) for each in _EITHER_MARK)
            )
    return 2 * sum(outcomes) >= len(outcomes)


def _or_none(read: Callable[..., Any], *arguments: Any) -> Any:
    try:
        return read(*arguments)
    except Misread:
        return None


def _readings(statement: Statement, column: ColumnMapping) -> list[Any]:
    return [_or_none(read_cell, statement.cell, column, statement.unit, each) for each in _EITHER_MARK]


def _describe(statement: Statement) -> str:
    text = text_of(statement.cell)
    text = f"{text} {statement.unit}".strip() if re.fullmatch(NUMBER, text) else text
    return f"{quoted(text)} in cell {statement.name}"


def _amount(field: ImportField, value: Any) -> tuple[float, float] | None:
    """Return a quantity in SI, and by how much its rounding may have changed it. None for any other value."""
    number, _, unit = str(value).partition(" ")
    if not field.measure or not re.fullmatch(r"[\d.]+", number) or unit not in UNITS[field.node["x-quantity"]]:
        return None
    digits = Decimal(number).normalize()
    last_place = min(int(digits.as_tuple().exponent), max(0, digits.adjusted() + 1 - _SIGNIFICANT_DIGITS))
    return to_si(value, field.node["x-quantity"]), 10.0**last_place / 2 * UNITS[field.node["x-quantity"]][unit].factor


def _agree(field: ImportField, one: Any, other: Any) -> bool:
    first, second = _amount(field, one), _amount(field, other)
    if first is None or second is None:
        return bool(one == other)
    # Two figures in one unit were not converted, so rounding explains no difference between them.
    rounding = 0 if one.partition(" ")[2] == other.partition(" ")[2] else first[1] + second[1]
    return abs(first[0] - second[0]) <= min(rounding, MOST_ROUNDING * first[0]) + 1e-9 * first[0]
