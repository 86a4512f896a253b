"""Reads the text in a header's brackets. All of it is read as a unit, unless it is plainly a remark."""

import re
from collections.abc import Iterable

from tankcert.common.units import UNITS
from tankcert.records.notation import fold
from tankcert.records.quantities import find_unit

_FIGURE_REMARK_WORDS = frozenset(
    [
        "optional",
        "opt",
        "required",
        "mandatory",
        "if",
        "any",
        "known",
        "fitted",
        "applicable",
        "or",
        "blank",
        "none",
        "unknown",
        "no",
        "nos",
        "nr",
        "number",
        "of",
        "count",
        "qty",
        "quantity",
        "pcs",
        "pieces",
        "off",
        "each",
        "ea",
        "dimensionless",
        "unitless",
    ]
)
_TEXT_REMARK_WORDS = _FIGURE_REMARK_WORDS | frozenset(
    [
        "yes",
        "y",
        "n",
        "true",
        "false",
        "id",
        "ids",
        "tag",
        "name",
        "names",
        "text",
        "list",
        "ref",
        "reference",
        "code",
        "choose",
        "select",
        "one",
        "from",
        "the",
        "and",
        "semicolon",
        "semicolons",
        "comma",
        "separated",
        "by",
        "unique",
        "order",
        "size",
        "schedule",
        "sch",
        "type",
        "designation",
    ]
)
_DATE_HINT = re.compile(r"(?i)date|iso|yyyy-mm-dd")


def bracketed(text: str) -> list[str] | None:
    """Return the text in each pair of brackets, or None if any is outside them. `(bar(g)) [optional]` has two."""
    parts: list[str] = []
    depth = 0
    for sign in text:
        depth -= sign in ")]}"
        if depth > 0:
            parts[-1] += sign
        elif sign in "([{":
            parts.append("")
        elif depth < 0 or sign not in ")]} ,*:":
            return None
        depth += sign in "([{"
    return parts if depth == 0 else None


def is_remark(text: str, choices: Iterable[str] | None = None) -> bool:
    """Return whether a text is only a remark. `choices` are a text column's words, and None for a column of figures."""
    words = re.findall(r"[^\s,;:./()\[\]*#–—_-]+", fold(text).casefold())
    if choices is None:
        return _FIGURE_REMARK_WORDS.issuperset(words) or bool(_DATE_HINT.fullmatch(text.strip()))
    return _TEXT_REMARK_WORDS.union(*(re.split(r"[ _-]", choice.casefold()) for choice in choices)).issuperset(words)


def without_remarks(parts: Iterable[str], choices: Iterable[str] | None) -> str:
    """Join the bracketed parts without their remarks, including one that follows a unit, as in `mm, optional`."""
    pieces = (piece.strip() for part in parts for piece in re.split(r"[,;] ", part))
    return " ".join(piece for piece in pieces if not is_remark(piece, choices))


def says_required(header: str) -> bool:
    """Return whether a header says "required".

    `Orifice (in) (required)` may mark a column to fill in, or may hold the bore that a calculation asks for.
    """
    return "required" in header.casefold()


def is_unit(text: str) -> bool:
    return len(text) < 30 and any(find_unit(text, dimension) for dimension in UNITS)
