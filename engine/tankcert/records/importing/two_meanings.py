"""Finds the words of a list that have two meanings, so that they are asked about and not guessed.

"Ar" is the symbol of argon, and the Portuguese for air. "X" is a tick in English, and means no in East Asia.
Such a word is read only if nothing in the list suggests the language of its second meaning.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cache, cached_property, lru_cache
from typing import Any

from tankcert.records.importing.grid import Grid
from tankcert.records.importing.mapping import ColumnMapping
from tankcert.records.importing.vocabulary import (
    ENGLISH,
    Words,
    choice,
    entries,
    languages,
    plain_words,
    simplify,
    value_phrases,
    value_words,
    words_file,
)

PRODUCT_FIELDS = ("product", "design_product")
_YES_OR_NO_FIELDS = ("orifice_fitted", "orifice", "stop_valve")
_MARKS = dict.fromkeys("○◯〇⭕√", "yes") | dict.fromkeys("×✕✖✗✘❌", "no")
_LANGUAGES_WITH_MARKS = ("chinese", "japanese", "korean")
"""Elsewhere a circle may be an empty box, and a cross may be a tick."""
_ROWS_SAMPLED = 200
_CLEAR_LEAD = 2
"""One language rules out another if it explains all the same words, and this many more."""


class TwoMeanings:
    """The words that have two meanings in one list. Its languages are worked out only if such a word is met."""

    def __init__(self, grid: Grid) -> None:
        self._grid = grid
        self._all = frozenset(languages())

    @cached_property
    def _list_languages(self) -> Words:
        return languages_of(self._grid)

    def in_cell(self, field: str, text: str) -> str:
        """Return what a cell of this field may mean, as in "may mean argon, or air in Portuguese"; empty if clear."""
        if field in PRODUCT_FIELDS:
            return _product_meanings(text, self._all) and _product_meanings(text, self._list_languages)
        return "may mean yes or no" if field in _YES_OR_NO_FIELDS and self.is_yes_and_no(text) else ""

    def as_word(self, text: str) -> str:
        """Return yes or no for a circle or a cross in a list whose language makes that clear, or else the text."""
        return _MARKS[text] if text in _MARKS and self._list_languages.intersection(_LANGUAGES_WITH_MARKS) else text

    def with_mark_read(self, column: ColumnMapping, text: str) -> ColumnMapping:
        """Return the column with the meaning of this cell's mark among its values, if it asks for yes or no."""
        if column.field not in _YES_OR_NO_FIELDS or (word := self.as_word(text)) == text:
            return column
        return replace(column, values={text: word} | column.values)

    def is_yes_and_no(self, text: str) -> bool:
        return _is_yes_and_no(text, self._all) and _is_yes_and_no(text, self._list_languages)

    def in_heading(self, found: Words) -> str:
        """Return what else a heading of the MAWP may mean, or an empty text."""
        for name, language in languages().items():
            for word, meaning in language.get("uncertain_headings", {}).items():
                if word in found and found.isdisjoint({"max", "allowable", "mawp"}) and name in self._list_languages:
                    return str(meaning)
        return ""


def has_two_meanings(text: str) -> bool:
    """Return whether a product's name has two meanings in some language."""
    return bool(_product_meanings(text, frozenset(languages())))


def languages_of(grid: Grid) -> Words:
    """Return the languages in which a list may be written, judged by its headings and the names of its products."""
    cells = {text for name in grid.headings for text in grid.texts(name, _ROWS_SAMPLED)}
    products = [text for text in cells if choice("product", text)]
    used = {word for text in (*grid.headings, *products) for word in plain_words(text)}
    found = {language: used & own for language, own in _own_words().items() if used & own}
    return frozenset(
        language
        for language, own in found.items()
        if not any(own < other and len(other - own) >= _CLEAR_LEAD for other in found.values())
    ) | {ENGLISH}


@cache
def _own_words() -> dict[str, set[str]]:
    """Return the words that point to each language: those that English lacks, unless they are too short to tell."""

    def words_in(language: dict[str, Any]) -> set[str]:
        texts = _texts(value for key, value in language.items() if key != "uncertain_headings")
        return {word for text in texts for entry in entries(text) for word in plain_words(entry)}

    english = words_in(words_file()) | {"argon", "horizontal", "vertical"}
    return {
        name: {word for word in words_in(each) - english if len(word) > 2 or not word.isascii()}
        for name, each in languages().items()
    }


def _texts(values: Iterable[Any]) -> Iterator[str]:
    for value in values:
        if isinstance(value, dict):
            yield from _texts(value.values())
        elif isinstance(value, str):
            yield value


@lru_cache(maxsize=1024)
def _product_meanings(text: str, list_languages: Words) -> str:
    """Return why a cell's product has two meanings in a list of these languages; empty if it has not."""
    always = {plain_words(word): meanings for word, meanings in words_file()["two_meanings"]["always"].items()}
    known, phrases = value_words("product").meanings, value_phrases("product", text)
    by_phrase = [
        {name: value for name, value in known.get(phrase, {}).items() if name in list_languages} for phrase in phrases
    ]
    clear = {value for each in by_phrase if len(set(each.values())) == 1 for value in each.values()}
    for phrase, meanings in zip(phrases, by_phrase, strict=True):
        if phrase in always:
            return f"may mean {' or '.join(always[phrase])}"
        if len(set(meanings.values())) > 1 and meanings.get(ENGLISH) not in clear:  # "Argônio (Ar)" is clear
            (_, first), *others = meanings.items()
            return f"may mean {first}, or {' or '.join(f'{value} in {name.title()}' for name, value in others)}"
    return ""


@lru_cache(maxsize=1024)
def _is_yes_and_no(text: str, list_languages: Words) -> bool:
    """Return whether a cell means yes in one of these languages and no in another."""
    return all(
        any(simplify(text) in map(simplify, entries(languages()[name][answer])) for name in list_languages)
        for answer in ("yes", "no")
    )
