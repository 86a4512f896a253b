"""Finds assets by what is typed into a search box. `reports/fleet.js` does the same, and one test covers both.

Every word must be found in the asset. Words that are adjacent anywhere in the fleet, such as "Site 12", must be
adjacent in the asset too. Any part of an id is found; elsewhere a number is found only whole, so 12 is not in 120.
"""

import re
from collections.abc import Iterable, Iterator

_NUMBER_STARTS, _NUMBER_ENDS = r"(?<![0-9])(?<![0-9]\.)", r"(?!\.?[0-9])"
_WORD_STARTS, _WORD_ENDS = r"(?<![^\W_])", r"(?![^\W_])"
_LABEL = rf"(?:[0-9]|[a-z]{_WORD_ENDS})"
"""The start of what tells one of several apart, as in "Site 12" or "Plant B"."""


def _plain(text: str) -> str:
    return " ".join(text.casefold().split())


class SearchIndex:
    """The searchable texts of a fleet's assets. Each asset gives its id, and then its other fields."""

    def __init__(self, assets: Iterable[tuple[str, Iterable[str]]]) -> None:
        self._ids: list[str] = []
        self._texts: list[str] = []
        for name, fields in assets:
            self._ids.append(_plain(name))
            self._texts.append("\n".join(map(_plain, fields)))

    def find(self, typed: str) -> list[int]:
        """Return the positions of the assets that match, in order."""
        found = set(range(len(self._ids)))
        for phrase in self._phrases(typed.casefold().split()):
            found &= self._holding(phrase)
            if not found:
                break
        return sorted(found)

    def _phrases(self, words: list[str]) -> Iterator[str]:
        """Join the words that belong together, and yield each such phrase once."""
        seen = set()
        while words:
            phrase = words.pop(0)
            while words and self._continues(phrase, words[0]):
                phrase += f" {words.pop(0)}"
            if phrase not in seen:
                seen.add(phrase)
                yield phrase

    def _continues(self, phrase: str, word: str) -> bool:
        """Return whether a word belongs to the phrase before it.

        "Site 99" is one name even if only other sites exist.
        """
        if self._holding(f"{phrase} {word}"):
            return True
        numbered = f"{re.escape(phrase)} {_LABEL}"
        return bool(re.match(_LABEL, word) and _matching(self._texts, f"{phrase} ", numbered))

    def _holding(self, phrase: str) -> set[int]:
        """Return the assets that have a phrase. If some field has it as whole words, "Star II" is not in "Star III"."""
        starts = _NUMBER_STARTS if phrase[0] in "0123456789" else ""
        ends = _NUMBER_ENDS if phrase[-1] in "0123456789" else ""
        in_part = f"{starts}{re.escape(phrase)}{ends}"
        as_words = f"{_WORD_STARTS}{in_part}{_WORD_ENDS}"
        if " " in phrase and (named := _matching(self._texts, phrase, as_words)):
            return named | _matching(self._ids, phrase, as_words)
        return _matching(self._texts, phrase, in_part) | {i for i, name in enumerate(self._ids) if phrase in name}


def _matching(texts: list[str], needed: str, pattern: str) -> set[int]:
    """Return the positions of the texts with the pattern. Each match contains `needed`, which is quicker to find."""
    search = re.compile(pattern).search
    return {i for i, text in enumerate(texts) if needed in text and search(text)}
