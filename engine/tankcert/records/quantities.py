"""Quantities as people type them (`17,5 bar(g)`, `1½"`, `3,000 gal`) to their standard spelling."""

import re
from datetime import date
from functools import lru_cache
from typing import Any

from tankcert.records.entry import WithUnit, quoted
from tankcert.records.notation import NUMBER, Misread, Notation, fold, plain
from tankcert.records.units import UNITS

CV_PER_KV = 1.1560992

_SYNONYMS = {
    "mm": "millimeter millimeters millimetre millimetres",
    "m": "meter meters metre metres",
    "in": "\" '' inch inches",
    "ft": "' foot feet",
    "m2": "sqm",
    "in2": "sqin",
    "ft2": "sqft",
    "L": "ltr liter liters litre litres",
    "m3": "cbm cum",
    "ft3": "cuft",
    "gal": "gallon gallons usgal galus usgallons",
    "L/min": "lpm",
    "gal/min": "gpm usgpm",
    "m3/h": "m3/hr nm3/h",
    "m3/min": "nm3/min",
    "m3/s": "m3/sec nm3/s",
    "degC": "°c c celsius",
    "degF": "°f f fahrenheit",
    "K": "°k kelvin",
    "%": "percent pct",
    "deg": "° degree degrees",
    "kJ/kg/K": "kj/kgk",
    "J/kg/K": "j/kgk",
    "cP": "mpas",
}
_QUANTITY = re.compile(rf"({NUMBER}) ?(.*)")
_FEET_AND_INCHES = re.compile(r"(\d+) ?(?:'|ft\.?) ?-? ?(\d{1,2}(?:\.\d+)?) ?(?:\"|in\.?)")
_FLOW_COEFFICIENT = re.compile(r"(?i)(?:(kvs?|cv) ?[=:]? ?)?(.*?)(?: ?(kvs?|cv))?")


def _squeeze(unit: str) -> str:
    text = re.sub(r"[ ().^·*\[\]_-]", "", fold(unit).lower())
    return re.sub("abs(olute)?$", "a", re.sub("gauge$", "g", text)).replace("kg/cm2", "kgf/cm2")


@lru_cache(maxsize=1024)
def find_unit(typed: str, dimension: str) -> str | None:
    """The unit of `dimension` that `typed` spells."""
    wanted = _squeeze(typed)
    for name in UNITS[dimension]:
        if wanted == _squeeze(name) or wanted in _SYNONYMS.get(name, "").split():
            return name
    return None


def read_quantity(value: Any, dimension: str, notation: Notation, example: str) -> str:
    """`value` as "<decimal> <unit>". A unit in the cell wins over one in the header."""
    header_unit = ""
    if isinstance(value, WithUnit):
        value, header_unit, _ = value
    if isinstance(value, date):
        raise Misread(
            f'is the date {value:%Y-%m-%d}: the spreadsheet may have changed a fraction; write e.g. "{example}"'
        )
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        raise Misread(f'{quoted(value)} is not a number with a unit; write e.g. "{example}"')
    token, typed_unit = None, header_unit
    if isinstance(value, str):
        text = fold(value)
        if dimension == "length" and (found := _FEET_AND_INCHES.fullmatch(text)):
            return f"{plain(int(found[1]) * 12 + float(found[2]))} in"
        if not (found := _QUANTITY.fullmatch(text)):
            raise Misread(f'{quoted(value)} is not a number with a unit; write e.g. "{example}"')
        token, typed_unit = found[1], found[2] or header_unit
    if not typed_unit:
        raise Misread(f'{quoted(value)} has no unit; write e.g. "{example}"')
    unit = find_unit(typed_unit, dimension)
    if unit is None:
        raise Misread(
            f"{quoted(value)} has the unit {quoted(typed_unit)}, which is not one of: {', '.join(UNITS[dimension])}"
        )
    if header_unit and "pressure" in dimension:
        unit = _with_datum(unit, find_unit(header_unit, dimension), dimension)
    return f"{plain(float(value)) if token is None else notation.number(token, us_unit=unit == 'gal')} {unit}"


def _with_datum(unit: str, header: str | None, dimension: str) -> str:
    """A cell that says just `bar` under a header that says `bara` is absolute."""
    units = UNITS[dimension]
    return f"{unit}a" if header and units[header].atmospheres < 0 and f"{unit}a" in units else unit


def read_number(value: Any, notation: Notation, *, flow_coefficient: bool = False) -> float:
    """A pure number. A valve's Cv may be typed as `Kv 16`, and is converted."""
    factor = 1.0
    if isinstance(value, str):
        text = fold(value)
        if flow_coefficient and (found := _FLOW_COEFFICIENT.fullmatch(text)):
            text = found[2]
            factor = CV_PER_KV if (found[1] or found[3] or "").lower().startswith("k") else 1.0
        if not re.fullmatch(NUMBER, text):
            raise Misread(f"{quoted(value)} is not a number")
        value = float(notation.number(text))
    if isinstance(value, bool) or not isinstance(value, int | float) or not (value == 0 or 1e-12 < abs(value) < 1e12):
        raise Misread(f"{quoted(value)} is not a usable number")
    value = value * factor
    return int(value) if value == int(value) else value
