"""A rule's formula as a step of the calculation shows it: in the trade's words, and with the numbers put in."""

import re
from collections.abc import Callable

from tankcert.rulebase.conditions import SIGNS, Constant, Facts, Formula, Lookup, Operation
from tankcert.rulebase.facts import without_unit

_CAPITALS = ("marvs", "mawp", "upl", "igc", "c")


def fact_words(name: str) -> str:
    """Return a fact's name as words, without its unit."""
    words = re.split(r"[_.]", without_unit(name).removeprefix("record.").removeprefix("item."))
    return " ".join(word.upper() if word in _CAPITALS else word for word in words)


def in_words(formula: Formula, known: Facts) -> str:
    """Write a formula with the names of its facts. Where a default was used for a fact, the default is shown."""
    return _formula_text(formula, known, lambda lookup: fact_words(lookup.fact))


def in_numbers(formula: Formula, known: Facts) -> str:
    """Write a formula with the values of its facts."""
    return _formula_text(formula, known, lambda lookup: lookup.text(known))


def _resolve_default(formula: Formula, known: Facts) -> Formula:
    while isinstance(formula, Lookup) and formula.default and known.get(formula.fact) is None:
        formula = formula.default
    return formula


def _formula_text(formula: Formula, known: Facts, format_fact: Callable[[Lookup], str]) -> str:
    formula = _resolve_default(formula, known)
    if isinstance(formula, Constant):
        return formula.text()
    if isinstance(formula, Lookup):
        return format_fact(formula)
    if formula.name not in SIGNS:
        return f"{formula.name} of ({', '.join(_formula_text(term, known, format_fact) for term in formula.terms)})"
    texts = []
    for i, term in enumerate(_resolve_default(each, known) for each in formula.terms):
        text = _formula_text(term, known, format_fact)
        is_compound = isinstance(term, Operation) and term.name in SIGNS
        binds_first = isinstance(term, Operation) and term.name == "product" and formula.name in ("sum", "difference")
        is_long_divisor = formula.name == "quotient" and i > 0 and " " in text
        texts.append(f"({text})" if (is_compound and not binds_first) or is_long_divisor else text)
    return SIGNS[formula.name].join(texts)
