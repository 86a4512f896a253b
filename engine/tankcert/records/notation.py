"""Reads numbers and dates as people type them. What the file leaves ambiguous is refused, never guessed."""

import re
import unicodedata
from collections.abc import Callable, Iterable
from datetime import date
from functools import cached_property
from typing import Any, NamedTuple

from tankcert.records.entry import quoted
from tankcert.records.name_lists import split_names as split_names


class Misread(ValueError):
    """A value that cannot be read. The message continues a sentence that starts with the field's name."""


_FRACTION_SIGNS = re.compile("([¼-¾⅐-⅞])")
_MARKS = str.maketrans(
    dict.fromkeys("−–—‐‑", "-") | dict.fromkeys("“”„″", '"') | dict.fromkeys("’‘′´", "'") | {"⁄": "/", "º": "°"}
)
_INVISIBLE = re.compile("[\u200b\u200e\u200f\u2060\ufeff\u00ad]")
_RAISED_DIGIT = re.compile(r"\d[⁰¹²³⁴-⁹]")


def trim(text: str) -> str:
    """Return a text without stray, doubled or non-breaking spaces."""
    return " ".join((text if text.isascii() else unicodedata.normalize("NFC", _INVISIBLE.sub("", text))).split())


def fold(text: str) -> str:
    """Return a text with typographic signs in their plain form: `1½″` becomes `1 1/2"`, and `m²` becomes `m2`."""
    if not text.isascii():
        if _RAISED_DIGIT.search(text):  # 10³ must not become 103
            return trim(text)
        text = unicodedata.normalize("NFKC", _FRACTION_SIGNS.sub(r" \1", text.translate(_MARKS))).translate(_MARKS)
    return trim(text)


NUMBER = (
    r"[+-]?(?:(?:[0-9]{1,3}[ -])?[0-9]{1,2}/[0-9]{1,2}(?![0-9])"
    r"|(?:[0-9]{1,3}(?:[ '][0-9]{3})+(?![0-9])(?:[.,][0-9]+)?|[0-9]+(?:[.,][0-9]+)*\.?|[.,][0-9]+)"
    r"(?:[eE][+-]?[0-9]{1,3})?)"
)
_LEADING_NUMBER = re.compile(NUMBER)
_FRACTION = re.compile(r"(?:(\d+)[ -])?(\d+)/(\d+)")
_EITHER = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")
_FORMS = {
    ".": re.compile(r"(?:\d+|[1-9]\d{0,2}(?:,\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})?(?:\.\d*)?(?:[eE][+-]?\d+)?"),
    ",": re.compile(r"(?:\d+|[1-9]\d{0,2}(?:\.\d{3})+)?(?:,\d+)?(?:[eE][+-]?\d+)?"),
}
_NUMERIC_DATE = re.compile(r"(\d{1,2})([./-]) ?(\d{1,2})\2 ?(\d{4})(?: 0?0:00(?::00)?)?")
_ISO_DATE = re.compile(r"(\d{4})([./-])(\d{1,2})\2(\d{1,2})(?:[ T]00:00(?::00(?:\.0+)?)?Z?)?")
_MONTHS = "january february march april may june july august september october november december".split()  # noqa: SIM905
_NAMED_DATE = re.compile(r"(?:(\d{1,2})(?:st|nd|rd|th)?[ .-]+([a-z]{3,})|([a-z]{3,})[ .]+(\d{1,2}))[ .,-]+(\d{4})")


def _digits(token: str) -> str:
    return token.lstrip("+-").replace(" ", "").replace("'", "")


def _possible_marks(token: str) -> list[str]:
    """Return the decimal marks with which a number can be read."""
    digits = _digits(token)
    marks = [mark for mark, form in _FORMS.items() if form.fullmatch(digits)]
    grouped = len(digits) < len(token.lstrip("+-"))
    return [mark for mark in marks if mark in digits] or marks if grouped else marks


def _notation_clues(texts: Iterable[str]) -> set[str]:
    """Return the decimal marks that texts show, and `day` or `month` for what comes first in their dates."""
    seen = set()
    for text in map(fold, texts):
        if found := _NUMERIC_DATE.fullmatch(text):
            first, second = int(found[1]), int(found[3])
            if (first > 12) != (second > 12):
                seen.add("day" if first > 12 else "month")
        elif (found := _LEADING_NUMBER.match(text)) and len(marks := _possible_marks(found[0])) == 1:
            seen.add(marks[0])
    return seen


class ServiceDate(NamedTuple):
    """A service date as it was typed. It helps to read other service dates, but nothing that a verdict depends on."""

    text: str


Typed = str | ServiceDate


class Notation:
    """The decimal mark and the order of day and month in one file, as its unambiguous values show them.

    `texts` gives the file's typed numbers and dates; it is called only when a value is in doubt. In YAML and JSON
    the point is the format's own decimal mark (`native_point`), so there it is never taken to group thousands.
    Where nothing speaks against it, a point is a decimal mark, except in a file with `semicolons` between its cells.
    """

    def __init__(
        self, texts: Callable[[], Iterable[Typed]] = tuple, *, native_point: bool = True, semicolons: bool = False
    ) -> None:
        self._texts, self._native_point, self._semicolons = texts, native_point, semicolons

    @cached_property
    def _clues(self) -> set[str]:
        return _notation_clues(text for text in set(self._texts()) if isinstance(text, str))

    @cached_property
    def for_service_dates(self) -> "Notation":
        """The notation in which the file's service dates count as evidence too."""
        return Notation(lambda: (text if isinstance(text, str) else text.text for text in self._texts()))

    def number(self, token: str, *, us_unit: bool = False) -> str:
        """Return a match of `NUMBER` as a plain decimal. `us_unit` says that its unit implies US digit grouping."""
        sign = "-" if token.startswith("-") else ""
        if found := _FRACTION.fullmatch(token.lstrip("+-")):
            if not 0 < int(found[2]) < int(found[3]) or int(found[3]) not in (2, 4, 8, 16, 32, 64):
                raise Misread(f"{quoted(token)} is not a fraction like 3/4 or 1 1/2")
            return sign + plain(int(found[1] or 0) + int(found[2]) / int(found[3]))
        digits, marks = _digits(token), _possible_marks(token)
        if not marks:
            raise Misread(f"{quoted(token)} is not a number")
        either = _EITHER.fullmatch(digits) if len(marks) == 2 else None
        mark = self._decimal_mark(digits, either[1], us_unit) if either else marks[0]
        return sign + plain(float(digits.replace("," if mark == "." else ".", "").replace(",", ".")))

    def _decimal_mark(self, digits: str, separator: str, us_unit: bool) -> str:
        """Return the decimal mark of a number such as 1,234. Raise `Misread` if the file does not show which it is."""
        marks = self._clues & {".", ","}
        if marks == {"."} or (not marks and not self._semicolons and (separator == "." or us_unit)):
            return "."
        if marks == {","} and not (separator == "." and self._native_point):
            return ","
        cause = "the file uses both decimal marks" if marks else "nothing else in the file settles the decimal mark"
        decimal = digits.replace(",", ".")
        raise Misread(
            f"{quoted(digits)} is ambiguous: {cause}; write {digits.replace(separator, '')} or "
            f"{decimal.rstrip('0').rstrip('.') if decimal.endswith('0') else decimal + '0'}"
        )

    def date(self, text: str, heading: str = "") -> str:
        """Return a date in ISO form. `heading` is the text in brackets in the column's heading, such as dd/mm/yyyy."""
        text = fold(text)
        if found := _ISO_DATE.fullmatch(text):
            year, month, day = int(found[1]), int(found[3]), int(found[4])
        elif found := _NUMERIC_DATE.fullmatch(text):
            day, month, year = int(found[1]), int(found[3]), int(found[4])
            if day != month and day <= 12 and (month > 12 or self._month_first(text, heading)):
                day, month = month, day
        elif found := _NAMED_DATE.fullmatch(text.lower()):
            name = found[2] or found[3]
            month = next((i for i, full in enumerate(_MONTHS, 1) if full.startswith(name)), 0)
            day, year = int(found[1] or found[4]), int(found[5])
        else:
            raise Misread(f'{quoted(text)} is not a date with a four-digit year; write e.g. "2016-04-03"')
        try:
            return date(year, month, day).isoformat()
        except ValueError:
            raise Misread(f"{quoted(text)} is not a day of the calendar") from None

    def _month_first(self, text: str, heading: str) -> bool:
        orders = self._clues & {"day", "month"}
        if stated := re.match(r"(?i)(d)d?[./-]m|mm?[./-]d", heading):
            orders.add("day" if stated[1] else "month")
        if len(orders) != 1:
            raise Misread(
                f"{quoted(text)} is ambiguous: nothing else in the file settles the order of day and month; "
                'write year-month-day, e.g. "2016-04-03"'
            )
        return orders == {"month"}


class WithUnit(NamedTuple):
    """A table's cell, with the unit that its header names and the notation of its file."""

    value: Any
    unit: str
    notation: Notation | None = None


def plain(value: float) -> str:
    """Return the shortest decimal that reads back as `value`."""
    return repr(float(value)).removesuffix(".0")
