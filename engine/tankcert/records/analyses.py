"""Converts fractions as a laboratory prints them (`95.2 mol%`, `<0.01`, `40 ppm`, `n.d.`) to plain percentages."""

import re
from decimal import Decimal
from typing import Any

from tankcert.records.entry import Problem, quoted
from tankcert.records.notation import NUMBER, Misread, Notation, WithUnit, fold, plain

_BASES = {
    "mole": r"mol(?:e|es|ar)?|mol/mol|n/n",
    "mass": r"wt|weight|mass|w|w/w|m/m",
    "liquid volume": r"lv|liq(?:uid)?vol(?:ume)?",
    "gas volume": r"gasvol(?:ume)?",
    "volume": r"v|vol|volume|v/v",
}
_FIGURE = re.compile(rf"(<=?|≤|less than)? ?({NUMBER}) ?(.*)")
_NOT_FOUND = re.compile(r"nil|none|n\.?d\.?|n/d|not detected|bdl|< ?(?:lod|loq|dl)|traces?|[-–—]")
_SCALES = {"%": 1, "percent": 1, "pct": 1, "ppm": 10**4, "ppb": 10**7}
_SCALE = re.compile("|".join(_SCALES))
_HIGHEST_DETECTION_LIMIT = 0.5
_HIGHEST_TOTAL = 102
"""Percent. The line of the total, which nothing reads, may be a little over 100."""
_MOST_INHIBITOR = 0.05
"""Percent. Up to here, TBC is butadiene's inhibitor, and does not mean "to be confirmed"."""
_BASIS_MATTERS_FROM = 0.01
"""Percent. A laboratory gives its traces in ppm by mass even where the rest is by mole."""


def read_unit(unit: str) -> tuple[int, str | None] | None:
    """Return how many of a unit make one percent, and the basis that it names. Return None for any other unit."""
    text = re.sub(r"[ .()_-]|\bby\b", "", fold(unit).lower())
    text = {"mg/kg": "ppmw", "μmol/mol": "ppmmol", "umol/mol": "ppmmol"}.get(text, text)
    if len(scales := _SCALE.findall(text)) != 1:
        return None
    rest = _SCALE.sub("", text)
    basis = next((name for name, spellings in _BASES.items() if re.fullmatch(spellings, rest)), None)
    return (_SCALES[scales[0]], basis) if basis or not rest else None


def with_fractions_in_percent(
    record: dict[str, Any], stated: Any, notation: Notation
) -> tuple[dict[str, Any], list[Problem]]:
    """Return the record with its fractions in percent, and a problem for each fraction on a different basis.

    `stated` is the record's `fractions_by`. If that is missing, it is taken from the fractions' units. A value that is
    not understood is left unchanged, so that `read_quantity` reports it.
    """
    if type(record.get("components")) is not list:
        return record, []
    components, problems, basis = [], [], stated
    for i, line in enumerate(record["components"]):
        key = next((key for key in line if str(key).lower() == "fraction"), None) if type(line) is dict else None
        if key is None or not (read := _fraction(line[key], notation)):
            components.append(line)
            continue
        percent, line_basis = read
        if line.get("name") == "TBC" and percent <= _MOST_INHIBITOR:
            line = line | {"name": "TBC inhibitor"}
        components.append(line | {key: WithUnit(percent, "%")})
        if line_basis is None or percent <= _BASIS_MATTERS_FROM or basis == "unknown":
            continue
        if basis and basis != line_basis and not (line_basis == "volume" and str(basis).endswith("volume")):
            message = f"is by {line_basis}, but the analysis is by {quoted(basis)}; give every fraction on one basis"
            problems.append(Problem(("components", i, "fraction"), message))
        basis = basis or line_basis
    return record | {"components": components} | ({"fractions_by": basis} if basis and not stated else {}), problems


def _fraction(value: Any, notation: Notation) -> tuple[float, str | None] | None:
    """Return a fraction in percent, with the basis that its unit names. Return None if it is not understood."""
    typed, heading, own_notation = value if isinstance(value, WithUnit) else (value, "", None)
    if isinstance(typed, bool) or not isinstance(typed, str | int | float) or len(str(typed)) > 60:
        return None
    text = fold(typed).lower() if isinstance(typed, str) else plain(typed)
    if _NOT_FOUND.fullmatch(text):
        return 0.0, None
    if not (found := _FIGURE.fullmatch(text)):
        return None
    bound, token, unit = found.groups()
    scale = read_unit(unit or heading or ("%" if bound or not token.strip("0.,") else ""))
    if scale is None:
        return None
    try:
        # 95.123 % cannot be in the thousands, though 1,200 ppm can.
        is_decimal = not isinstance(typed, str) or (scale[0] == 1 and re.fullmatch(r"\d+[.,]\d{3}", token))
        number = float(token.replace(",", ".") if is_decimal else (own_notation or notation).number(token))
    except (Misread, ValueError):
        return None
    percent = float(Decimal(repr(number)) / scale[0])
    if not 0 <= percent <= (_HIGHEST_DETECTION_LIMIT if bound else _HIGHEST_TOTAL):
        return None
    return min(percent, 100), scale[1] or (read_unit(heading) or (1, None))[1]
