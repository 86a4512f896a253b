"""Judges a column by its values: ids are all different, products are gases, and figures have their ranges."""

import re
from collections.abc import Sequence
from itertools import pairwise

from tankcert.records.importing.vocabulary import ImportField, choice, with_unit_symbols
from tankcert.records.notation import NUMBER, Misread, Notation, fold

_LEAST_SHARE = 0.9
"""The share of a column's values that must fit. The rest may be totals or typing errors."""
_FIGURE = re.compile(rf"({NUMBER}) ?(.*)")
_DATE = re.compile(r"\d{1,4}([./年-])\d{1,2}(?:\1|月)\d{1,4}\b.*|\d{1,2}[ -][^\W\d]{3,9}[ -]\d{2,4}")
_LONGEST_CODE = 40
_DIGITS_OF_AN_ASSET_NUMBER = 5
"""Fewer digits may be a year, a capacity or a postcode."""


def counts_rows(texts: Sequence[str]) -> bool:
    """Return whether the values are a running number: 1, 2, 3, perhaps with a few rows taken out."""
    numbers = [int(text.rstrip(".")) for text in texts if re.fullmatch(r"[0-9]{1,6}\.?", text)]
    if not numbers or 2 * len(numbers) <= len(texts):
        return False
    steps = [after - before for before, after in pairwise(numbers)]
    return numbers[0] == 1 and 2 * steps.count(1) >= len(steps)


def repeats_a_lot(texts: Sequence[str]) -> bool:
    """Return whether each value appears in two rows or more, on average."""
    return len(texts) > 1 and 2 * len(set(texts)) <= len(texts)


def are_distinct_codes(texts: Sequence[str], *, may_be_numbers: bool) -> bool:
    """Return whether nearly all values are different codes such as V-101, and not figures, dates or names."""
    codes = {text for text in texts if _is_code(text) or (may_be_numbers and text.isdigit())}
    return bool(texts) and len(codes) >= _LEAST_SHARE * len(texts) and not counts_rows(texts)


def are_asset_numbers(texts: Sequence[str]) -> bool:
    """Return whether the values are numbers of one length: padded with zeros, or long and not round as a price is."""
    if len(set(map(len, texts))) == 1 and len(texts[0]) > 2 and all(text.startswith("0") for text in texts):
        return True
    is_long = len(set(map(len, texts))) == 1 and len(texts[0]) >= _DIGITS_OF_AN_ASSET_NUMBER
    return is_long and 2 * sum(text.endswith("0") for text in texts) < len(texts)


def _is_code(text: str) -> bool:
    text = fold(text)
    is_figure = re.fullmatch(rf"{NUMBER} ?(?:[^\d/-]*[23]?)", text)
    is_short = len(text) <= _LONGEST_CODE and text.count(" ") <= 1
    return (
        is_short and any(map(str.isdigit, text)) and not (is_figure or _DATE.fullmatch(text) or choice("product", text))
    )


def most_values_name(field: str, texts: Sequence[str]) -> bool:
    """Return whether most values name a product or an orientation. A bare 1977 may be a year, and not a UN number."""
    return 2 * sum(bool(choice(field, text)) for text in texts if _is_distinctive(text)) > len(texts)


def _is_distinctive(text: str) -> bool:
    return not text.isdigit() and (len(text) > 1 or not text.isascii())


def fit_the_range(figures: Sequence[float], field: ImportField, unit: str) -> bool:
    """Return whether nearly all figures lie in the range that a fleet may show in this unit."""
    low, high = field.units[unit]
    return sum(low <= figure <= high for figure in figures) >= _LEAST_SHARE * len(figures)


def range_fault(figures: Sequence[float], field: ImportField, unit: str) -> str:
    """Return "large" or "small" if most figures are outside the unit's range on that side, or else an empty text."""
    bounds = field.units.get(unit) or field.units.get(unit.removesuffix("g"))
    if bounds and 2 * sum(figure > bounds[1] for figure in figures) > len(figures):
        return "large"
    return "small" if bounds and 2 * sum(figure < bounds[0] for figure in figures) > len(figures) else ""


def is_bare_figure(text: str) -> bool:
    return bool(re.fullmatch(NUMBER, fold(text)))


def typed_unit(text: str) -> str:
    """Return what follows the figure in a cell."""
    found = _FIGURE.fullmatch(fold(text))
    return with_unit_symbols(found[2]) if found else ""


def has_unit(text: str, field: ImportField) -> bool:
    """Return whether a cell names a unit of the field, after its figure or before it, as in DN25."""
    return bool(field.unit(typed_unit(text) if _FIGURE.fullmatch(fold(text)) else text[:2]))


def bare_figures(texts: Sequence[str], notation: Notation | None = None) -> list[float]:
    """Return the positive numbers among the texts that have no unit."""
    notation, figures = notation or Notation(lambda: texts, native_point=False), []
    for text in filter(is_bare_figure, texts):
        try:
            figures.append(float(notation.number(fold(text))))
        except Misread:
            continue
    return [figure for figure in figures if 0 < figure < 1e12]
