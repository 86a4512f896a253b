"""Finds capacities and MAWPs so unusual that a column may not hold what its heading says."""

import re
from collections.abc import Iterator
from statistics import median
from typing import NamedTuple

from tankcert.common.units import UNITS
from tankcert.records.importing.column_values import bare_figures
from tankcert.records.importing.grid import Grid, filled_texts, text_of
from tankcert.records.importing.mapping import ColumnMapping
from tankcert.records.importing.vocabulary import ImportField, fields, header_words, simplify, words
from tankcert.records.notation import NUMBER, Notation, fold

_LARGE_TANK, _LARGEST_TANK = 120, 400
"""In cubic metres. Few tanks that come by road are larger, but even 200 L of liquid give about 140 m3 of gas."""
_UNITS_OF_GAS = ("m3", "ft3")


class _Figure(NamedTuple):
    number: float
    unit: str
    has_own_unit: bool


def doubts_about_figures(grid: Grid, name: str, column: ColumnMapping, notation: Notation) -> dict[str, str]:
    """Return why the "field" or the "unit" of a column is only a guess, judged by each of its figures.

    One figure is enough if it errs on the unsafe side: a high MAWP earns a pass, and a small tank is out of scope.
    """
    field, doubts = fields()[column.field], {}
    figures = list(_figures(grid, name, column, notation)) if field.name in ("capacity", "mawp") else []
    if odd := next((each for each in figures if _may_be_in_another_unit(each, field)), None):
        doubts["unit"] = f"its figure {odd.number:g} is unusual in {odd.unit}, and may be in another unit"
    if field.name == "capacity" and figures and not header_words(name) & words("liquid_volumes"):
        volumes = [(each.number * UNITS["volume"][each.unit].factor, each.unit) for each in figures]
        in_units_of_gas = [volume for volume, unit in volumes if unit in _UNITS_OF_GAS]
        if max(volumes)[0] > _LARGEST_TANK or median(in_units_of_gas or [0]) > _LARGE_TANK:
            doubts["field"] = "it has figures so large that they may be volumes of gas"
    return doubts


def _may_be_in_another_unit(figure: _Figure, field: ImportField) -> bool:
    bounds = field.units.get(figure.unit) or field.units.get(figure.unit.removesuffix("g"))
    if figure.has_own_unit or not bounds:
        return False
    return figure.number > bounds[1] if field.name == "mawp" else figure.number < bounds[0]


def _figures(grid: Grid, name: str, column: ColumnMapping, notation: Notation) -> Iterator[_Figure]:
    """Yield the figures of a column that have a unit, but not its totals."""
    for _, row in grid.body():
        found = re.fullmatch(rf"({NUMBER}) ?(.*)", fold(text_of(grid.cell(row, name))))
        first, *others = filled_texts(row)
        if not found or not others or words("totals").intersection((simplify(first), *simplify(first).split())):
            continue
        own = found[2] or (text_of(grid.cell(row, column.unit_from)) if column.unit_from else "")
        if unit := fields()[column.field].unit(own or column.unit):
            yield from (_Figure(number, unit, bool(own)) for number in bare_figures([found[1]], notation))
