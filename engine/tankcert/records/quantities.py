"""Converts quantities as people type and print them (`17,5 bar(g)`, `250 psig (17.24 bar)`) to standard spelling."""

import re
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple

from tankcert.common.units import UNITS, is_head, to_si
from tankcert.records.entry import quoted
from tankcert.records.notation import NUMBER, Misread, Notation, WithUnit, fold, plain
from tankcert.records.unit_spellings import advice_on_unit, find_unit

__all__ = [
    "CV_PER_KV",
    "LONGEST_FIGURE",
    "agree",
    "find_unit",
    "read_quantity",
    "refuse_inexact",
    "rounding",
    "unit_refined_by_header",
]

CV_PER_KV = 1.1560992
LONGEST_FIGURE = 200
"""The most characters that a figure can have. Longer text is not searched for one."""
MOST_ROUNDING = 0.02
"""The largest relative difference that counts as rounding.

1 in may be printed as 25 mm, but not as 19 mm, though that also rounds to 1 in.
"""

_QUANTITY = re.compile(rf"({NUMBER}) ?(.*)")
_FEET_AND_INCHES = re.compile(
    r"(?i)(\d{1,9}) ?(?:'|ft\.?|feet|foot) ?-? ?((?:\d{1,2}[ -])?\d{1,2}/\d{1,2}|\d{1,2}(?:\.\d+)?)"
    r" ?(?:\"|''|inch(?:es)?|in\.?)"
)
_NEXT_FIGURE = re.compile(r"(?:[(\[/=;]|\bor )(?= ?-?\.?\d)")
_AT = re.compile(r"(?i)[ ,(]*(?:@|\bat\b) ?")
_LABELS = {
    "length": re.compile(r"(?i)^(?:[øφ⌀∅]|dia\b\.?|i\.?d\b\.?)[ =:]*| (?:dia\.?|i\.?d\.?)$"),
    "area": re.compile(r"(?i)^m?nfa[ =:]*| \(?m?nfa\)?$"),
}
_INEXACT = (
    (r"±|\+ ?/? ?-|\+ ?\d[\d.,]* ?%? ?/ ?-", "has a tolerance; give the marked figure alone"),
    (r"^~|^≈|\b(?:approx|appr|ca|circa|about|abt|est|typ)\b", "is not a number but an estimate; give the real figure"),
    (r"^[<>≤≥]|(?<!/)\b(?:max|min|maximum|minimum|up to)\b", "is a bound; give the figure itself, and nothing else"),
    (r"\d ?(?:-|\.\.\.?|to|~) ?\+?\d+(?![\d/])|^f\.?v\b", "is a range; give the one figure that applies"),
)
_GAS_FLOWS = {
    "air_flow": ("the capacity with the tank at 1.2 times MARVS", "air"),
    "inert_gas_flow": ("the greatest flow", "nitrogen"),
}
_STANDARD_AIR_AT = {"m3": 273.15, "Sm3": 288.15, "SCFM": 288.71, "SCFH": 288.71}


class _Figure(NamedTuple):
    token: str
    unit: str


def read_quantity(value: Any, dimension: str, notation: Notation, example: str) -> str:
    """Return `value` as "<decimal> <unit>". A unit in the cell takes precedence over one in the header."""
    header = ""
    if isinstance(value, WithUnit):
        value, header, _ = value
    if isinstance(value, date):
        raise Misread(
            f'is the date {value:%Y-%m-%d}: the spreadsheet may have changed a fraction; write e.g. "{example}"'
        )
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        raise Misread(f'{quoted(value)} is not a number with a unit; write e.g. "{example}"')
    if header and not find_unit(header, dimension) and (advice := advice_on_unit(header, dimension)):
        raise Misread(f"{quoted(value)} under the heading {quoted(header)} {advice}")
    if not isinstance(value, str):
        return f"{plain(float(value))} {_unit(value, '', header, dimension, example)}"
    text = fold(value)
    found = _QUANTITY.fullmatch(text)
    if found and (not found[2] or find_unit(found[2], dimension)):
        unit = _unit(value, found[2], header, dimension, example)
        return f"{notation.number(found[1], us_unit=unit == 'gal')} {unit}"
    if len(text) > LONGEST_FIGURE:
        raise Misread(f'{quoted(value)} is not a number with a unit; write e.g. "{example}"')
    return _read_annotated(text, header, dimension, notation, example)


def _unit(value: Any, typed: str, header: str, dimension: str, example: str) -> str:
    if not (typed or header):
        raise Misread(f'{quoted(value)} has no unit; write e.g. "{example}"')
    unit = find_unit(typed or header, dimension)
    if unit is None:
        choices = f"has the unit {quoted(typed or header)}, which is not one of: {', '.join(UNITS[dimension])}"
        raise Misread(f"{quoted(value)} {advice_on_unit(typed or header, dimension) or choices}")
    return unit_refined_by_header(unit, find_unit(header, dimension), dimension) if typed and header else unit


def unit_refined_by_header(unit: str, header: str | None, dimension: str) -> str:
    """Return the cell's unit as the header refines it: `bar` under `bara` is absolute, and likewise for `imp gal`."""
    units = UNITS[dimension]
    if header and units[header].atmospheres < 0 and f"{unit}a" in units:
        return f"{unit}a"
    return header if header == f"imp{unit}" else unit


def refuse_inexact(text: str) -> None:
    """Raise `Misread` if the text is a range, a bound, an estimate or a figure with a tolerance.

    Which end of a range is the safe one depends on the field and the case, so neither is chosen.
    """
    for pattern, words in _INEXACT:
        if re.search(pattern, text.lower()):
            raise Misread(f"{quoted(text)} {words}")


def _read_annotated(text: str, header: str, dimension: str, notation: Notation, example: str) -> str:
    """Read a figure that comes with a label, with its value in other units, or with the temperature it applies at."""
    rest, *conditions = _AT.split(text, maxsplit=1)
    if dimension in _LABELS:
        rest = _LABELS[dimension].sub("", rest)
    figures: list[_Figure] = []
    while rest:
        if dimension == "length" and (found := _FEET_AND_INCHES.match(rest)):
            inches = int(found[1]) * 12 + float(notation.number(found[2]))
            token, after = plain(inches) + "e0", "in" + rest[found.end() :]  # e0: its point is a decimal mark
        elif found := _QUANTITY.fullmatch(rest):
            token, after = found[1], found[2]
        else:
            break
        typed, *more = _NEXT_FIGURE.split(after, maxsplit=1)
        rest, typed = "".join(more).strip(), typed.strip(" ,")
        if not find_unit(typed or header, dimension):
            refuse_inexact(_FEET_AND_INCHES.sub("", text) or text)
        if not typed and (figures or rest):
            raise Misread(f'{quoted(text)} holds more than one figure; write e.g. "{example}"')
        figures.append(_Figure(token, _unit(text, typed, header, dimension, example)))
    if rest or not figures:
        refuse_inexact(text)
        advice = advice_on_unit(rest, dimension) or f'is not a number with a unit; write e.g. "{example}"'
        raise Misread(f"{quoted(text)} {advice}")
    if conditions:
        _check_condition(text, conditions[0], figures[0].unit, dimension)
    return _first_if_all_agree(text, figures, dimension, notation)


def _check_condition(text: str, condition: str, unit: str, dimension: str) -> None:
    """Raise `Misread` unless the condition after "at" or "@" leaves the figure unchanged.

    A marked pressure is the same at any temperature, but a volume of air is not.
    """
    try:
        if _AT.search(condition):
            raise Misread("has two conditions")
        kelvin = to_si(read_quantity(condition.rstrip(")"), "temperature", Notation(), ""), "temperature")
    except Misread:
        kelvin = None
    if dimension in _GAS_FLOWS:
        if kelvin is None or abs(kelvin - _STANDARD_AIR_AT.get(unit.partition("/")[0], kelvin)) > 0.6:
            wanted, gas = _GAS_FLOWS[dimension]
            raise Misread(
                f"{quoted(text)} is stated at other conditions; give {wanted}, "
                f"in Nm3/h (0 degC), Sm3/h (15 degC), SCFM (60 degF) or kg/h of {gas}"
            )
    elif kelvin is None or dimension not in ("gauge_pressure", "volume"):
        raise Misread(f"{quoted(text)} has a condition that cannot be taken into account; give the figure that applies")


def _readings(figure: _Figure, notation: Notation) -> list[str]:
    """Return the possible values of a number. One such as 1,724 has two, if the file does not show its decimal mark."""
    try:
        return [notation.number(figure.token, us_unit=figure.unit == "gal")]
    except Misread:
        if not re.fullmatch(r"\d{1,3}[.,]\d{3}", figure.token):
            raise
        return [plain(float(re.sub("[.,]", mark, figure.token))) for mark in ("", ".")]


def _first_if_all_agree(text: str, figures: list[_Figure], dimension: str, notation: Notation) -> str:
    """Return the first figure, which governs on a name plate. Raise `Misread` if the others do not agree with it."""
    first, *others = ([f"{number} {figure.unit}" for number in _readings(figure, notation)] for figure in figures)
    if len({(figure.unit == "%", is_head(f"1 {figure.unit}", dimension)) for figure in figures}) > 1:
        raise Misread(f"{quoted(text)} holds figures of two kinds; give one of them")
    for readings in others:
        first = [one for one in first if any(_same(one, other, dimension) for other in readings)]
    if not first:
        raise Misread(f"{quoted(text)} holds figures that do not agree; give the right one alone")
    return first[0] if len(first) == 1 else f"{notation.number(figures[0].token)} {figures[0].unit}"


def _same(one: str, other: str, dimension: str) -> bool:
    slack = 0.0
    for number, unit in (one.split(" "), other.split(" ")):
        slack += rounding(number) * UNITS[dimension][unit].factor
    return agree(to_si(one, dimension), to_si(other, dimension), slack)


def rounding(number: str) -> float:
    """Return the possible rounding error of a number, which is half a unit of its last digit that is not zero."""
    exponent = Decimal(number).normalize().as_tuple().exponent
    return 0.5 * 10.0**exponent if isinstance(exponent, int) else 0.0


def agree(one: float, other: float, slack: float) -> bool:
    """Return whether two amounts differ by no more than their rounding error, `slack`."""
    return abs(one - other) <= min(slack, MOST_ROUNDING * abs(one))
