"""Recognises units that are in cells of their own, such as a row of them under the headings."""

import re
from collections.abc import Sequence
from functools import lru_cache

from tankcert.common.units import UNITS, to_si
from tankcert.records.importing.headers import date_format, heading_matches
from tankcert.records.importing.vocabulary import ImportField, choice, fields, simplify, words, words_file
from tankcert.records.notation import NUMBER
from tankcert.records.unit_spellings import find_unit

_LONGEST_UNIT = 30
_BETWEEN_TWO_UNITS = re.compile(r"\s*[/(\[|]\s*")
_LAST_WORD = re.compile(r"[(\[][^(\[]*$|[^\s_]*$")
_ENDS_IN_TWO_UNITS = re.compile(r"(?:(.*?)[ ,(\[]+)?([^\s/(\[]+) ?[/(\[|] ?([^\s)\]]+)[)\]]*")
TWO_FIGURES = re.compile(rf"({NUMBER})(?: ?[(\[|] ?| / ?|/ |/(?!(?:2|4|8|16)$))({NUMBER})[)\]]?")
"""Such as "250 (17.2)" or "250 / 17.2", but not the fraction 3/4."""


def bare_unit(text: str) -> str:
    """Return a unit's cell without its brackets, and in the usual spelling. Empty if it says that there is no unit."""
    if not text.strip("-–—_./[]() ") or simplify(text) in words("no_unit"):
        return ""
    text = text[1:-1].strip() if text[0] + text[-1] in ("()", "[]", "（）") else text
    return str(words_file()["unit_codes"].get(text.lower(), text))


@lru_cache(maxsize=4096)
def is_tank_unit(text: str) -> bool:
    """Return whether a text is a unit that one of a tank's figures takes, or two of them, as in "gal / L"."""
    if not 0 < len(text) <= _LONGEST_UNIT:
        return False
    unit = bare_unit(text)
    options = ([unit], _BETWEEN_TWO_UNITS.split(unit, maxsplit=1))
    return any(all(map(field.unit, parts)) for field in fields().values() if field.measure for parts in options)


def is_unit(text: str) -> bool:
    """Return whether a text is a unit of anything."""
    if is_tank_unit(text) or date_format(text) or simplify(text) in words("other_units"):
        return True
    return len(text) <= _LONGEST_UNIT and any(find_unit(text, dimension) for dimension in UNITS)


def is_unit_row(row: Sequence[str], above: Sequence[str]) -> bool:
    """Return whether a row holds units, and so is no tank. A cell merged with the one `above` repeats its text."""
    texts = [text for index, text in enumerate(row) if text and text not in above[index : index + 1]]
    if not texts or any(text[0].isdigit() for text in texts):
        return False
    candidates = [text for text in texts if bare_unit(text) and simplify(text) not in words("unit_headings")]
    others = [text for text in candidates if not is_unit(text) and text[0] not in "(["]
    if any(choice("product", text) or re.search(r"\d\d|-\d", text) for text in others):
        return False
    # A tank may be called "L" or "M", so a unit in the first column shows nothing.
    has_units = any(map(is_tank_unit if others else is_unit, filter(None, row[1:])))
    return not candidates or (has_units and 3 * len(others) <= len(texts))


def is_same_unit(field: ImportField, one: str, other: str) -> bool:
    """Return whether two texts spell one unit of the field, as bar and barg do."""
    first, second = field.unit(one), field.unit(other)
    if {first, second} <= UNITS[field.node["x-quantity"]].keys():
        return to_si(f"1 {first}", field.node["x-quantity"]) == to_si(f"1 {second}", field.node["x-quantity"])
    return first is not None and first == second


def adds_unit(parts: tuple[str, ...], text: str) -> bool:
    """Return whether the cell under a heading gives a unit that the heading does not state already."""
    unit = bare_unit(text)
    if not unit or text in parts or simplify(unit) in words("unit_headings"):
        return False
    if stated := [meaning for meaning in heading_matches(parts) if meaning.unit]:
        return not any(is_same_unit(fields()[meaning.field], meaning.unit, unit) for meaning in stated)
    return not any(f"({unit})" in part or f"[{unit}]" in part for part in parts)


def in_another_unit(before: tuple[str, ...], heading: str) -> tuple[str, ...]:
    """Return the whole heading for one that is only a unit, such as "(bar)" after "MAWP (psig)". Else it is empty."""
    if len(before) != 1 or not is_tank_unit(heading):
        return ()
    stated, unit = next((each for each in heading_matches(before) if each.unit), None), bare_unit(heading)
    if stated is None or not (field := fields()[stated.field]).unit(unit) or is_same_unit(field, stated.unit, unit):
        return ()
    return (f"{_LAST_WORD.sub('', before[0])} ({unit})",) if is_tank_unit(_LAST_WORD.findall(before[0])[0]) else ()


def split_two_units(parts: tuple[str, ...]) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """Return a heading such as "MAWP, psig (bar)" with only its first unit, and both units if it has two."""
    found = _ENDS_IN_TWO_UNITS.fullmatch(parts[-1][:120]) if parts else None
    if found and is_tank_unit(f"{found[2]} / {found[3]}") and is_tank_unit(found[2]):
        return (*parts[:-1], f"{found[1] or ''} ({found[2]})".strip()), (found[2], found[3])
    return parts, ()
