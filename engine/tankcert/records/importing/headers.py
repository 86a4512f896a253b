"""Finds the fields that a column's heading may name, and its unit."""

import re
from dataclasses import dataclass
from functools import lru_cache

from tankcert.records.importing.text import CJK
from tankcert.records.importing.vocabulary import (
    TIERS,
    ImportField,
    Words,
    choice,
    fields,
    header_words,
    with_unit_symbols,
    words,
)
from tankcert.records.notation import fold

_BRACKETS = re.compile(r"[(\[]([^()\[\]]*(?:\([ag]\))?)[)\]]")
_YES_OR_NO = re.compile(
    r"(?i)[(\[]?\b(y|yes|j|ja|o|oui|s[iíì]|sim|是|有|유|예) ?/ ?(n|no|nein|non|n[aã]o|nee|否|无|無|무|아니오)\b[)\]]?"
    r"|\(s/n\)$"
)
_DATE_FORMAT = re.compile(r"(?i)\b(dd?[./-]mm?[./-]y{2,4}|mm?[./-]dd?[./-]y{2,4}|yyyy-mm-dd)\b")
_BEFORE_A_UNIT = re.compile(rf"(?<=[{CJK}])/?(?=[A-Za-z])")
"""Chinese, Japanese and Korean put no space between a heading and its unit, or put a slash there."""
_LONGEST_UNIT = 3


@dataclass(frozen=True, slots=True)
class HeadingMatch:
    """A field that a heading may name, with how certain that is and the unit that it gives."""

    field: str
    tier: str
    """One of `TIERS`."""
    unit: str


def _without_unit(text: str, field: ImportField) -> tuple[str, str]:
    """Split a heading into the rest and its unit. The longest unit wins, so that "bar abs" is not taken for "bar"."""
    text = _BEFORE_A_UNIT.sub(" ", with_unit_symbols(text)).replace("/ ", " / ")
    tokens = re.findall(r'[^\s()\[\],_:"]+|"', text.replace(" / ", " "))
    for length in range(_LONGEST_UNIT, 0, -1):
        for start in range(len(tokens) - length, -1, -1):
            typed = " ".join(tokens[start : start + length])
            if unit := field.unit(typed):
                before = tokens[:start]
                if before and before[-1].lower() in ("in", "en", "em"):
                    before.pop()
                return " ".join(before + tokens[start + length :]), unit
    return text, ""


def _tier(found: Words, field: ImportField) -> str | None:
    """Return how certainly these words name the field, as one of `TIERS`, or None if they do not."""
    for candidate in (found, found - words("fillers")):
        for tier in TIERS:
            if candidate in field.headers[tier]:
                # "Tank No" names the tank, though "No" alone may only count the rows.
                return "names" if field.name == "id" and tier == "weaker" and candidate != found else tier
    # Two names of one figure, run together: "Max. allowable pressure PS".
    names, key_words = field.headers["names"], found - words("fillers")
    if field.measure and any(name <= key_words for name in names) and key_words <= frozenset().union(*names):
        return "names"
    # "LOX tank capacity" is the tank's own. "Oxygen capacity" may be a volume of gas.
    rest = frozenset(word for word in found if len(word) < 2 or not choice("product", word))
    if field.measure and rest != found and (rest_tier := _tier(rest, field)):
        return rest_tier if "tank" in rest else max(rest_tier, "weaker", key=TIERS.index)
    return None


def names_weight_or_gas(text: str) -> bool:
    """Return whether a heading or a unit names a weight or a volume of gas, neither of which is a capacity."""
    text = re.sub(r"(?i)\bgas (?=tank)", "", fold(text))  # the capacity of a gas tank is the tank's own
    return bool(header_words(with_unit_symbols(text)) & (words("weights") | words("gas_volumes")))


def unit_in_heading(parts: tuple[str, ...], field: ImportField) -> str:
    """Return the unit that a heading names, if it suits the field."""
    return _without_unit(" ".join(map(_plain, parts)), field)[1]


def _plain(part: str) -> str:
    return _YES_OR_NO.sub("", fold(part[:120].replace("º", "°").replace("【", "(").replace("】", ")")))


def _meaning(parts: tuple[str, ...], field: ImportField) -> HeadingMatch | None:
    if field.measure == "volume" and names_weight_or_gas(" ".join(parts)):
        return None
    if field.is_date:
        parts = tuple(_DATE_FORMAT.sub("", part) for part in parts)
    text, unit = _without_unit(" ".join(parts), field) if field.measure else (" ".join(parts), "")
    if tier := _tier(header_words(text), field):
        return HeadingMatch(field.name, tier, unit)
    # A group such as "Data plate" adds nothing to the header under it. One such as "Safety valve" does.
    grouped = len(parts) > 1 and not header_words(parts[0]) & words("other_parts")
    if grouped and (lower := _meaning(parts[1:], field)):
        is_qualified = not field.is_label and header_words(parts[0]) & words("group_qualifiers")
        has_two_units = field.measure and lower.unit and _without_unit(parts[0], field)[1] not in ("", lower.unit)
        return HeadingMatch(field.name, "doubtful" if is_qualified or has_two_units else lower.tier, lower.unit or unit)
    if len(parts) == 1 and (bracket := _BRACKETS.search(parts[0])):
        outside, inside = parts[0].replace(bracket[0], " "), header_words(bracket[1])
        if outer := _meaning((outside,), field):
            is_harmless = inside in field.headers["names"] or (field.is_label and not inside & words("other_parts"))
            if is_harmless or not field.headers["marks"]:
                return HeadingMatch(field.name, outer.tier if is_harmless else "doubtful", unit)
            return _match_among_other_words(text, unit, field) or HeadingMatch(field.name, "doubtful", unit)
    return _match_among_other_words(text, unit, field)


def _match_among_other_words(text: str, unit: str, field: ImportField) -> HeadingMatch | None:
    """Match a heading that has the field's name among other words, such as "MAWP on drawing (bar)".

    The match is doubtful without a known unit, because the other words may be an unknown one.
    """
    found = header_words(text)
    if any(mark <= found for mark in field.headers["marks"]):
        is_qualified = found & (words("other_parts") | words("qualifiers")) or any(map(str.isdigit, found))
        return HeadingMatch(field.name, "doubtful" if is_qualified or not unit else "weaker", unit)
    return None


@lru_cache(maxsize=8192)
def heading_matches(parts: tuple[str, ...]) -> tuple[HeadingMatch, ...]:
    """Return the fields that a heading may name, the most certain first."""
    parts = tuple(map(_plain, parts))
    found = [meaning for field in fields().values() if (meaning := _meaning(parts, field))]
    return tuple(sorted(found, key=lambda each: (TIERS.index(each.tier), not each.unit)))


def date_format(header: str) -> str:
    """Return the order of day and month that a header states, such as dd/mm/yyyy; empty if it states none."""
    found = _DATE_FORMAT.search(header)
    return found[0] if found else ""


def other_unit(parts: tuple[str, ...], field: ImportField, unit: str) -> str:
    """Return a second unit that a header names, as in "Capacity (L/gal)"; empty if it names only `unit`."""
    text = fold(" ".join(parts)[:360])
    text = text if "/" in unit else text.replace("/", " ")
    while True:  # each turn takes a word out of the text
        text, found = _without_unit(text, field)
        if found not in (unit, "DN", "NB", "NPS"):  # these three say that a size is nominal
            return found


def resembled_field(parts: tuple[str, ...]) -> ImportField | None:
    """Return the field with a unit whose name appears in a heading among other words, or None."""
    found = header_words(" ".join(parts))
    if found & words("other_parts") - {"disk", "orifice"}:
        return None
    figures = [field for field in fields().values() if field.measure]
    if names_weight_or_gas(" ".join(parts)):
        figures = [field for field in figures if field.measure != "volume"]
    sizes = [(len(name), field) for field in figures for name in field.headers["names"] if name <= found]
    return max(sizes, key=lambda each: each[0])[1] if sizes else None
