"""Finds the unit that a column's heading names, for a column whose meaning is already known."""

import re

from tankcert.records.entry import quoted
from tankcert.records.importing.grid import Heading
from tankcert.records.importing.headers import heading_matches, other_unit
from tankcert.records.importing.unit_rows import is_same_unit
from tankcert.records.importing.vocabulary import ImportField, header_words, with_unit_symbols
from tankcert.records.notation import fold

_BRACKETED = re.compile(r"[(\[【]((?:[^()\[\]【】]|\([ag]\))*)[)\]】]")
_START_OF_A_WORD = re.compile(r"(?<![A-Za-z0-9])(?=\S)")
_SCALE = re.compile(
    r"(?i)00\b|\b10 ?[\^⁰¹²³⁴⁵⁶]|\bx ?10|\b10 ?x|\b(?:thousand|hundred|million|lakh|tsd|mil)s?\b|[千万천]"
)
_NOMINAL = ("DN", "NB", "NPS")


def heading_unit(heading: Heading, field: ImportField) -> str:
    """Return the one unit of the field that a heading names, or an empty text.

    A heading gives none if it names two, or if it changes what the unit means, as "1000 L" and "abs (bar)" do.
    """
    if not field.measure:
        return ""
    known = {each.unit for each in heading_matches(heading.parts) if each.field == field.name and each.tier == "names"}
    units = known - {""} or {_unit_in(with_unit_symbols(fold(part[:120])), field) for part in heading.parts} - {""}
    if len(units) != 1 or names_a_scale(heading):
        return ""
    (unit,) = units
    is_absolute = field.measure == "pressure" and header_words(heading.name) & {"abs", "absolute", "absolut"}
    if is_absolute and field.unit(f"{unit} abs") not in (None, unit):
        return ""
    return "" if other_unit(heading.parts, field, unit) else unit


def names_a_scale(heading: Heading) -> bool:
    """Return whether a heading may multiply its unit, as "x100 kPa" does."""
    return bool(_SCALE.search(heading.name))


def _unit_in(text: str, field: ImportField) -> str:
    """Return the unit that is in brackets, or else the one that ends the text."""
    for piece in (*map(str.strip, _BRACKETED.findall(text)), text):
        endings = (piece[start.start() :] for start in _START_OF_A_WORD.finditer(piece))
        if unit := next(filter(None, map(field.unit, endings)), None):
            return unit
    return ""


def units_differ(field: ImportField, named: str, typed: str) -> bool:
    """Return whether a heading's unit and a typed one are both units of the field, and not the same."""
    given = field.unit(typed)
    return bool(named and given) and {named, given}.isdisjoint(_NOMINAL) and not is_same_unit(field, named, typed)


def contradiction(heading: Heading, field: ImportField, typed: str) -> str:
    """Return a warning if a mapping's unit is not the one that the heading names, or else an empty text."""
    named = heading_unit(heading, field)
    if not units_differ(field, named, typed):
        return ""
    return (
        f"The heading {quoted(heading.name)} says {named}, but the unit of this column is given as {typed}. "
        f"Its figures were read in {typed}, and are in doubt. If the heading is right, take that unit out. "
        f'If it is wrong, add "confirmed_unit: {typed}" to the column in the mapping, or tick its box in the browser'
    )
