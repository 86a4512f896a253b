"""Helpers for lists without a row for each tank: the field that a label names, and a value joined with its unit."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Any

from tankcert.records.entry import quoted
from tankcert.records.importing.grid import text_of
from tankcert.records.importing.headers import HeadingMatch, heading_matches
from tankcert.records.importing.unit_rows import bare_unit, is_same_unit
from tankcert.records.importing.vocabulary import fields, header_words, words
from tankcert.records.notation import NUMBER, fold
from tankcert.records.tables.sheet import BadCell, FormattedCell, StruckCell

_FIGURE = re.compile(rf"({NUMBER}) ?(.*)")
_LONGEST_LABEL = 80
_MOST_MISSES = 40
"""A column is not searched further for names of figures if so many of its texts name none."""


def cell_at(row: Sequence[Any], index: int) -> Any:
    return row[index] if index < len(row) else ""


def text_at(row: Sequence[Any], index: int) -> str:
    return text_of(cell_at(row, index))


def without_prefix(label: str) -> str:
    """Take off the Z that SAP's users put before the names of their own characteristics, as in ZTK_MAWP."""
    found = re.fullmatch(r"ZZ?([A-Z]{0,5})_(\w+)", label)
    if not found:
        return label
    readings = [label, f"{found[1]} {found[2]}".strip()]
    if not header_words(found[1]) & (words("other_parts") | words("qualifiers") | words("group_qualifiers")):
        readings.append(found[2])
    return next(
        (text for text in readings if any(each.tier == "names" for each in heading_matches((text,)))), readings[1]
    )


@lru_cache(maxsize=4096)
def meaning_of(label: str) -> HeadingMatch | None:
    if not label[:1].isalpha() or len(label) > _LONGEST_LABEL:
        return None
    return next(iter(heading_matches((without_prefix(label),))), None)


def fields_named(labels: Iterable[str]) -> int:
    """Return how many different fields the labels name; 0 unless one of them is a figure with a unit."""
    found, misses = set(), 0
    for label in dict.fromkeys(filter(None, labels)):
        if meaning := meaning_of(label):
            found.add(meaning.field)
        elif not found and (misses := misses + 1) > _MOST_MISSES:
            break
    return len(found) if any(fields()[name].measure for name in found) else 0


def with_unit(cell: Any, unit_text: str, label: str) -> Any:
    """Return a value with its unit written in, or a `BadCell` if the value or its `label` states another unit."""
    unit, found = bare_unit(unit_text), _FIGURE.fullmatch(fold(text_of(cell)))
    meaning = meaning_of(label)
    if not unit or not found or isinstance(cell, StruckCell) or (meaning and not fields()[meaning.field].measure):
        return cell
    own = f"{cell.before} {cell.after}".strip() if isinstance(cell, FormattedCell) else found[2]
    for stated in (own, meaning.unit) if meaning else ():
        if meaning and (field := fields()[meaning.field]).unit(stated) and not is_same_unit(field, stated, unit):
            return BadCell(f"is given in {stated}, but its unit is {quoted(unit_text)}")
    if own or isinstance(cell, FormattedCell):
        return cell
    # The workbook's number 1.724 must not be mistaken for 1,724 once it is text.
    figure = found[1] + "0" * bool(isinstance(cell, float) and re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", found[1]))
    return f"{unit} {figure}" if unit.upper() in ("DN", "NPS") else f"{figure} {unit}"
