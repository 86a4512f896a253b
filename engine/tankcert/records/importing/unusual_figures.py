"""Finds the figures of a list that are so unusual that they may not be what their heading says."""

import re
from collections.abc import Iterator, Sequence
from statistics import median
from typing import NamedTuple

from tankcert.common.units import UNITS
from tankcert.records.importing.column_units import gallon_decides_scope
from tankcert.records.importing.column_values import bare_figures
from tankcert.records.importing.grid import Grid, filled_texts, text_of
from tankcert.records.importing.heading_units import heading_unit
from tankcert.records.importing.long_rows import rows_with_figures_for_remarks
from tankcert.records.importing.mapping import ColumnMapping
from tankcert.records.importing.vocabulary import ImportField, fields, header_words, simplify, words
from tankcert.records.notation import NUMBER, Notation, fold

_LARGE_TANK, _LARGEST_TANK = 120, 400
"""In cubic metres. Few tanks that come by road are larger, but even 200 L of liquid give about 140 m3 of gas."""
_UNITS_OF_GAS = ("m3", "ft3")
_GALLONS = ("gal", "impgal")
_GAS = "it has figures so large that they may be volumes of gas"
_MOVED = "the remarks hold figures, so a decimal comma (17,5) may have moved the cells of a row"
_WHICH_GALLON = "it does not say whether its gallons are US or imperial, which decides a tank's scope"


class UnusualCell(NamedTuple):
    """A cell whose figure can be read only as a guess."""

    row: int
    text: str
    guessed: str
    """What is uncertain: the "field" or the "unit"."""
    why: str
    """The reason, as a remark on the column."""
    may_hide_a_failure: bool = True
    """False for a large capacity, which keeps a tank in scope, and a high MAWP, which the assessment itself doubts."""


class _Figure(NamedTuple):
    row: int
    text: str
    number: float
    unit: str
    has_own_unit: bool


def unusual_cells(grid: Grid, name: str, column: ColumnMapping, notation: Notation) -> Iterator[UnusualCell]:
    """Yield the cells of a column that may not be what the mapping says.

    One figure is enough if it errs on the unsafe side: a high MAWP earns a pass, and a small tank is out of scope.
    """
    field = fields()[column.field]
    for number, row in rows_with_figures_for_remarks(grid) if field.measure else ():
        if text := text_of(grid.cell(row, name)):
            yield UnusualCell(number, text, "field", _MOVED)
    figures = list(_figures(grid, name, column, notation)) if field.name in ("capacity", "mawp") else []
    is_headed_gallons = bool(figures) and heading_unit(grid.headings[name], field) == column.unit == "gal"
    for each in figures:
        if _may_be_in_another_unit(each, field):
            why = f"its figure {each.number:g} is unusual in {each.unit}, and may be in another unit"
            yield UnusualCell(each.row, each.text, "unit", why, may_hide_a_failure=field.name != "mawp")
        elif is_headed_gallons and not each.has_own_unit and gallon_decides_scope(name, each.number):
            yield UnusualCell(each.row, each.text, "unit", _WHICH_GALLON)
    if field.name == "capacity" and not header_words(name) & words("liquid_volumes"):
        for each in _volumes_of_gas(figures):
            yield UnusualCell(each.row, each.text, "field", _GAS, may_hide_a_failure=False)


def _volumes_of_gas(figures: Sequence[_Figure]) -> Iterator[_Figure]:
    """Yield the capacities that are so large that they may be volumes of gas. Gas is not measured in gallons."""
    volumes = {each: each.number * UNITS["volume"][each.unit].factor for each in figures if each.unit not in _GALLONS}
    in_units_of_gas = [volume for each, volume in volumes.items() if each.unit in _UNITS_OF_GAS]
    largest = _LARGE_TANK if median(in_units_of_gas or [0]) > _LARGE_TANK else _LARGEST_TANK
    return (each for each, volume in volumes.items() if volume > largest)


def _may_be_in_another_unit(figure: _Figure, field: ImportField) -> bool:
    bounds = field.units.get(figure.unit) or field.units.get(figure.unit.removesuffix("g"))
    if figure.has_own_unit or not bounds:
        return False
    return figure.number > bounds[1] if field.name == "mawp" else figure.number < bounds[0]


def _figures(grid: Grid, name: str, column: ColumnMapping, notation: Notation) -> Iterator[_Figure]:
    """Yield the figures of a column that have a unit, but not its totals."""
    for row_number, row in grid.body():
        text = text_of(grid.cell(row, name))
        found = re.fullmatch(rf"({NUMBER}) ?(.*)", fold(text))
        first, *others = filled_texts(row)
        if not found or not others or words("totals").intersection((simplify(first), *simplify(first).split())):
            continue
        own = found[2] or (text_of(grid.cell(row, column.unit_from)) if column.unit_from else "")
        if unit := fields()[column.field].unit(own or column.unit):
            yield from (_Figure(row_number, text, each, unit, bool(own)) for each in bare_figures([found[1]], notation))
