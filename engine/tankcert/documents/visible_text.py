"""Looks for names, sentences and figures in what a reader sees of a PDF, however they are laid out."""

import math
import re
import unicodedata
from bisect import bisect_left
from collections.abc import Callable, Iterable
from functools import cached_property
from typing import NamedTuple

from tankcert.common.results import Finding
from tankcert.common.unit_display import in_units

_FIGURE = re.compile(r"[0-9]+(?:[.,](?P<decimals>[0-9]+))?(?P<exponent>e[-+][0-9]+)?")
_OTHER_SCRIPTS = re.compile("[^\x00-\u052f]+")
"""All scripts but Latin, Greek and Cyrillic. In a PDF their letters may be joined, reordered or unidentified."""
_UNNAMED = "\ufffd"
_FIGURES_APART = 4
"""A value and its limit belong together if no more figures than this apart."""


def letters(text: str) -> str:
    """Return only the letters and digits, in lower case and without accents."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", text).casefold()))


def figures_in(text: str) -> set[float]:
    """Return every number in the text, without its sign. A decimal comma counts as a point."""
    return {_value(each) for each in _FIGURE.finditer(text)}


def _value(figure: re.Match[str]) -> float:
    return float(figure[0].replace(",", "."))


class VisibleText:
    """The text of some pages of a document."""

    def __init__(self, text: str) -> None:
        self.text, self.letters = text, letters(text)

    def has_name(self, name: str) -> bool:
        """Return whether an id, a number or a code is there, and not merely as a part of a longer word or figure."""
        wanted = letters(name)
        if not wanted or _OTHER_SCRIPTS.search(wanted):
            return self.has_words(name)
        pattern = r"(?<![a-z0-9])" + r"[\W_]*".join(wanted) + r"(?![a-z0-9])"
        return wanted in self.letters and bool(re.search(pattern, unicodedata.normalize("NFKD", self.text).casefold()))

    def has_words(self, words: str) -> bool:
        """Return whether these words are there. A page break, with its footer, may come between them."""
        wanted = letters(words)
        if others := set("".join(_OTHER_SCRIPTS.findall(wanted))):
            found = sum(each in self.letters for each in others) + self.text.count(_UNNAMED)
            return 2 * found >= len(others) and all(each in self.letters for each in _OTHER_SCRIPTS.split(wanted))
        if wanted in self.letters:
            return True
        longest_start = bisect_left(range(len(wanted)), True, key=lambda end: wanted[: end + 1] not in self.letters)
        return longest_start > 0 and wanted[longest_start:] in self.letters

    def has_figures_of(self, texts: Iterable[str]) -> bool:
        """Return whether every number in these texts is there."""
        return figures_in(" ".join(texts)) <= {value for value, _ in self._figures}

    def has_result(self, finding: Finding) -> bool:
        """Return whether a finding's value is there, beside its limit or with its title, in either system of units."""
        for shown in (in_units(finding, units) for units in ("metric", "us")):
            if shown.actual is None or shown.limit is None:
                return True  # it has no figures, and its words may have been translated
            values, limits = self._places_of(shown.actual), set(self._places_of(shown.limit))
            steps = [step for step in range(-_FIGURES_APART, _FIGURES_APART + 1) if step]
            if any(place + step in limits for place in values for step in steps):
                return True
            if values and letters(finding.title) in self.letters:
                return True
        return False

    @cached_property
    def _figures(self) -> list[tuple[float, float]]:
        """Each figure in turn, with how far the value that it was rounded from can lie from it."""
        found = []
        for each in _FIGURE.finditer(self.text):
            half_step = 0.5 * 10.0 ** -len(each["decimals"] or "")
            if each["exponent"]:
                half_step = _value(each) * 1e-3
            is_one_digit = _value(each) < 19 * half_step  # such a figure stands only for itself
            found.append((_value(each), 0.0 if is_one_digit else half_step))
        return found

    def _places_of(self, value: float) -> list[int]:
        """Return the positions of the printed figures that could be this value, rounded."""
        return [
            place
            for place, (figure, rounding) in enumerate(self._figures)
            if math.isclose(figure, abs(value), rel_tol=1e-4, abs_tol=rounding * (1 + 1e-6))
        ]


class RequiredContent(NamedTuple):
    """Something that a document must show."""

    name: str
    """Words that complete the sentence "It does not show …"."""
    is_in: Callable[[VisibleText], bool]


def missing_contents(pdf: bytes, required: Iterable[RequiredContent]) -> list[str]:
    """Return the names of the required things that a reader of the PDF cannot see."""
    from tankcert.documents.pdf.reading import visible_pages  # only the commands that read a PDF load the library

    pages: list[str] = []
    lacking = list(required)
    for part in (slice(1), slice(1, 2), slice(2, None)):  # the first page mostly has it all, and reading is slow
        if lacking:
            pages += visible_pages(pdf, part)
            text = VisibleText("\n".join(pages))
            lacking = [each for each in lacking if not each.is_in(text)]
    return list(dict.fromkeys(each.name for each in lacking))


def join_with_or(names: list[str]) -> str:
    """Join names as in "its number, its asset or its results"."""
    return " or ".join(filter(None, (", ".join(names[:-1]), names[-1])))
