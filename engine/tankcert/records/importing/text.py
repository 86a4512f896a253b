"""Cuts text into words, in scripts with spaces and without, and finds known phrases among them."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from typing import Generic, TypeVar

Phrase = tuple[str, ...]
T = TypeVar("T")

CJK = "\u3005\u3040-\u30ff\u3400-\u9fff\uac00-\ud7a3"
"""The Chinese, Japanese and Korean letters, for use between square brackets in a pattern."""
_WORD = re.compile(rf"[{CJK}]|[^\s{CJK}]+")
_SPACE_WITHIN_CJK = re.compile(rf"(?<=[{CJK}]) (?=[{CJK}])")
_ACCENT = re.compile("[\u0300-\u036f]")


def without_accents(text: str) -> str:
    """Return a text in lower case and plain letters. Hangul syllables and the voicing marks of kana stay whole."""
    if text.isascii():
        return text.lower()
    letters = unicodedata.normalize("NFKD", text).casefold().replace("ø", " dia ")
    return _SPACE_WITHIN_CJK.sub("", unicodedata.normalize("NFC", _ACCENT.sub("", letters)))


def split_words(text: str) -> Phrase:
    """Split a text at its spaces. Each Chinese, Japanese or Korean letter counts as a word."""
    return tuple(_WORD.findall(text))


class Phrases(Generic[T]):
    """Known phrases, each with its meaning."""

    def __init__(self, meanings: dict[Phrase, T]) -> None:
        self.meanings = meanings
        self._longest: dict[str, int] = {}
        for phrase in filter(None, meanings):
            self._longest[phrase[0]] = max(len(phrase), self._longest.get(phrase[0], 0))

    def split(self, words: Sequence[str]) -> Iterator[Phrase]:
        """Yield the longest known phrase at each place in turn, or else the single word there."""
        start = 0
        while start < len(words):
            lengths = range(self._longest.get(words[start], 0), 1, -1)
            longer = (tuple(words[start : start + length]) for length in lengths)
            phrase = next((each for each in longer if each in self.meanings), (words[start],))
            yield phrase
            start += len(phrase)
