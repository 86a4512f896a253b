"""Reads coefficients and counts, with the name or unit that a data sheet or a column's heading prints beside them."""

import re
from typing import Any

from tankcert.common.units import GALLON, IMPERIAL_GALLON
from tankcert.records.entry import quoted
from tankcert.records.notation import NUMBER, Misread, Notation, fold, plain
from tankcert.records.quantities import CV_PER_KV, LONGEST_FIGURE, agree, refuse_inexact, rounding

_DERATING = 0.9
"""ISO 4126-1: the certified coefficient Kdr is 0.9 of the measured Kd. The lower one would understate the flow."""

# For each field, the words that may stand beside its figure, and what each multiplies it by.
_PERCENT = {"%": 0.01, "percent": 0.01}
_LOSS = {"k": 1.0, "zeta": 1.0, "ζ": 1.0}
_WORDS: dict[str, dict[str, float]] = {
    "kd": {"kd": 1.0, "cd": 1.0, "air": 1.0, "gas": 1.0, "actual": 1.0, "kdr": 1 / _DERATING} | _PERCENT,
    "kw": {"kw": 1.0, "water": 1.0, "liquid": 1.0, "actual": 1.0} | _PERCENT,
    "kr": {"kr": 1.0, "krg": 1.0, "krl": 1.0, "krgl": 1.0, "k": 1.0, "certified": 1.0},
    "friction_factor": {"f": 1.0, "fd": 1.0, "λ": 1.0, "darcy": 1.0, "weisbach": 1.0, "moody": 1.0, "fanning": 4.0},
    "fire_factor": {"f": 1.0} | _PERCENT,
    "nozzle_k": _LOSS,
    "truck_k": _LOSS,
    "extra_k": _LOSS | {"n": 1.0},
    "molar_mass": dict.fromkeys(("m", "mw", "kg/kmol", "g/mol", "lb/lbmol"), 1.0) | {"kg/mol": 1e3},
    "heat_capacity_ratio": dict.fromkeys(("k", "γ", "κ", "cp/cv"), 1.0),
}
_COUNT = dict.fromkeys(("no", "nos", "nr", "number", "qty", "quantity", "count", "pc", "pcs", "off", "ea", "x"), 1.0)
_IGNORED_WORDS = {"optional", "required", "dimensionless", "unitless", "if", "any", "known", "value", "factor", "of"}

_FLOW_NAMES = {"cv": "cv", "cvs": "cv", "kv": "kv", "kvs": "kv"}
_UK = IMPERIAL_GALLON / GALLON
_FLOW_UNITS = {
    "cv": dict.fromkeys(("us", "gpm", "usgpm", "gal/min", "usgal/min"), 1.0)
    | dict.fromkeys(("uk", "imp", "imperial", "igpm", "ukgpm"), _UK),
    "kv": {"m3/h": 1.0, "m3/hr": 1.0, "l/min": 0.06, "lpm": 0.06, "l/h": 1e-3, "l/s": 3.6},
}
_IN_CV = {"cv": 1.0, "kv": CV_PER_KV}
_DEFINITION = re.compile(r"(?:@|\bat) ?(?:δp ?=? ?)?1 ?(?:bar|psi)\b")
_FIGURE = re.compile(rf"(?<![\d.,])(?!(?<=m)3|(?<=m\^)3){NUMBER}")
_SECOND_FIGURE = re.compile(r"(?:[(;]|[/,](?!\d)|(?<!\d)/) ?(?=[ck]vs?[ =:]*\d|\d[\d.,]* ?[ck]v)")


def read_number(value: Any, notation: Notation, field: str = "", heading: str = "") -> float:
    """Read a number without dimension for `field`. `heading` is the text in brackets in its column's heading."""
    beside = ""
    if isinstance(value, str):
        text = fold(value)
        if re.fullmatch(NUMBER, text):
            value = float(notation.number(text))
        elif field in _IN_CV and len(parts := _SECOND_FIGURE.split(text[:LONGEST_FIGURE].lower())) == 2:
            return _cv_and_kv(text, parts, notation, field, heading)
        else:
            number, beside = _figure_and_words(text, notation)
            value = float(number)
    if isinstance(value, bool) or not isinstance(value, int | float) or not (value == 0 or 1e-12 < abs(value) < 1e12):
        raise Misread(f"{quoted(value)} is not a usable number")
    if beside or heading:
        try:
            factor = _factor(field, beside, heading)
        except Misread as error:
            raise Misread(f"{quoted(text if beside else plain(value))} {error}") from None
        # Cv from Kv keeps every digit, because stored fingerprints depend on them. Otherwise 88 % is 0.88 exactly.
        value = value * factor if factor in (1.0, CV_PER_KV) else float(f"{value * factor:.12g}")
    return int(value) if value == int(value) else value


def _figure_and_words(text: str, notation: Notation) -> tuple[str, str]:
    """Split a text into its one number and the words beside that number."""
    lowered = _DEFINITION.sub("", text.lower())
    if len(text) <= LONGEST_FIGURE:
        refuse_inexact(text)
        if len(figures := list(_FIGURE.finditer(lowered))) == 1:
            found = figures[0]
            beside = f"{lowered[: found.start()]} {lowered[found.end() :]}"
            if not re.search(r"[-+.,]", lowered[: found.start()][-2:]):
                return notation.number(found[0]), beside
    raise Misread(f"{quoted(text)} is not a number")


def _cv_and_kv(text: str, parts: list[str], notation: Notation, field: str, heading: str) -> float:
    """Read a cell that gives both coefficients, as in `Cv 18.5 (Kv 16)`. They must agree, and the first is used."""
    amounts, slack = [], 0.0
    for part in parts:
        number, _ = _figure_and_words(part, notation)
        amounts.append(read_number(part.strip(), notation, field, heading))
        slack += rounding(number) * amounts[-1] / (float(number) or 1)
    if len(text) > LONGEST_FIGURE or not agree(amounts[0], amounts[1], slack):
        raise Misread(f"{quoted(text)} holds figures that do not agree; give the right one alone")
    return amounts[0]


def _words(text: str) -> list[str]:
    joined = re.sub(r"(?<=\bk)[_ ](?=(?:[vdrw]|dr|vs)\b)|\^| (?=/)|(?<=/) ", "", fold(text).lower())
    words = re.findall(r"%|[^ ()\[\]=:,;.*#%-]+", _DEFINITION.sub("", joined))
    return [word for word in words if word not in _IGNORED_WORDS]


def _factor(field: str, beside: str, heading: str) -> float:
    """Return the factor that the words in the cell and in the heading apply to the number."""
    in_cell, in_heading = _words(beside), _words(heading)
    if field in _IN_CV:
        return _flow_factor(field, in_cell, in_heading)
    known = _WORDS.get(field, _COUNT)
    words = set(in_cell + in_heading)
    for word in in_cell + in_heading:
        if word not in known:
            raise Misread(_unknown_word_message(word, field, word in in_cell))
    if {"fanning", "darcy"} <= words or {"kdr", "actual"} <= words:
        raise Misread("is named in two ways that contradict each other; give one")
    factor = 1.0
    for each in {known[word] for word in words}:
        factor *= each
    return factor


def _unknown_word_message(word: str, field: str, in_cell: bool) -> str:
    """Return the message for a word that is neither a name nor a unit of the field."""
    where = f"is not a number: it is marked {quoted(word)}" if in_cell else f"is under the heading {quoted(word)}"
    for other, title in (("kd", "Kd"), ("kw", "Kw")):
        if field in ("kd", "kw") and word in _WORDS[other]:
            return f"{where}, which belongs to {title}; give it there instead"
    return f"{where}, which is no name or unit of this figure; give the plain figure that the field asks for"


def _flow_factor(field: str, own: list[str], above: list[str]) -> float:
    """Return the factor that converts a Cv or a Kv to the field's own coefficient.

    The name and unit in the cell take precedence, then those in the heading, and then the field's.
    """
    column = next((_FLOW_NAMES[word] for word in above if word in _FLOW_NAMES), field)
    name = next((_FLOW_NAMES[word] for word in own if word in _FLOW_NAMES), column)
    of_column, of_cell = _flow_unit(column, above, in_cell=False), _flow_unit(name, own, in_cell=True)
    unit = of_cell or (of_column if name == column else None) or 1.0
    return unit if name == field else unit * _IN_CV[name] / _IN_CV[field]


def _flow_unit(name: str, words: list[str], *, in_cell: bool) -> float | None:
    """Return the factor of the unit that the words name for a Cv or a Kv, or None if they name no unit."""
    units = [word for word in words if _FLOW_NAMES.get(word) != name]
    for word in units:
        if word in _FLOW_UNITS["cv"] | _FLOW_UNITS["kv"] and word not in _FLOW_UNITS[name]:
            raise Misread(
                f"is a {name.title()} in {quoted(word)}, which is a unit of the other coefficient; "
                'write e.g. "Cv 18.5" or "Kv 16 m3/h"'
            )
        if word not in _FLOW_UNITS[name]:
            raise Misread(_unknown_word_message(word, name, in_cell))
    factors = [_FLOW_UNITS[name][word] for word in units]
    if (name == "kv" and len(set(factors)) > 1) or ("us" in units and _UK in factors):
        raise Misread("has two units; give one")
    return max(factors, default=None)  # "UK gpm" is imperial
