"""Infers the unit of a column whose heading does not give it, from a column of units or from its figures."""

from collections.abc import Sequence
from statistics import median

from tankcert.records.entry import quoted
from tankcert.records.importing.column_values import fit_the_range
from tankcert.records.importing.grid import Grid
from tankcert.records.importing.vocabulary import ImportField, header_words, words, words_file

_SCOPE_IN_GALLONS = (219.9, 264.2)
"""The standard covers tanks of over 1000 L. Between these figures it matters which gallon is meant."""


def column_of_units(grid: Grid, name: str, field: ImportField) -> str:
    """Return the column that gives this one's unit: the next one, or a shared one such as "Pressure unit"."""
    for other, heading in grid.headings.items():
        found = header_words(other)
        is_shared = field.measure in found and len(found) == 2
        is_next = heading.index == grid.headings[name].index + 1
        if found & words("unit_columns") and (is_next or is_shared) and any(map(field.unit, grid.texts(other))):
            return other
    return ""


def contradiction_of_unit(grid: Grid, name: str, field: ImportField, unit: str) -> str:
    """Return how a column of units contradicts the unit in a heading, or an empty text if it does not."""
    column = column_of_units(grid, name, field)
    for text in grid.texts(column) if column else ():
        if field.unit(text) not in (None, unit):
            return f"{quoted(column)} says {quoted(text)}"
    return ""


def implied_units(field: ImportField, figures: Sequence[float], mawps: Sequence[float], mawp_unit: str) -> list[str]:
    """Return the units in which these bare figures would be usual, given the list's MAWPs if they are known."""
    if field.name == "mawp" and len(set(figures)) > 1 and set(figures) <= set(words_file()["psi_ratings"]):
        return ["psi"]
    # A test or burst pressure lies somewhat above the MAWP, and so shares its unit if its figures do too.
    if field.measure == "pressure" and mawps and mawp_unit and min(mawps) <= median(figures) <= 2 * max(mawps):
        return [mawp_unit]
    return [unit for unit, bounds in field.units.items() if bounds and fit_the_range(figures, field, unit)]


def gallon_decides_scope(heading: str, gallons: float) -> bool:
    """Return whether a tank is in scope in imperial gallons only, under a heading that does not say US gallons."""
    low, high = _SCOPE_IN_GALLONS
    return low < gallons < high and not header_words(heading) & {"us", "usg", "usgal"}
