"""An asset's own words. The code that governs it may have another word for a thing, such as fuel for cargo."""

import re
from collections.abc import Mapping

Terms = Mapping[str, str]
"""Usual words in lower case, each with the word to use in its place. `assessment.answers.terms_of` gives an asset's."""

# A word inside a field's name, a rule's id or a placeholder is left alone.
_WORD = re.compile(r"(?<![\w.{-])[A-Za-z]+(?![\w}-]|\.\w)")


def in_terms(text: str, terms: Terms) -> str:
    """Return a label or a sentence in an asset's own words. A first capital is kept.

    Give it only the product's own text: users' names, and the names of a workbook's sheets and columns, must stay.
    """

    def own_word(found: re.Match[str]) -> str:
        word = terms.get(found[0].lower())
        return found[0] if word is None else word.capitalize() if found[0][0].isupper() else word

    return _WORD.sub(own_word, text) if terms else text


def in_terms_outside_quotes(message: str, terms: Terms) -> str:
    """Return a message in an asset's own words. What it quotes is the user's text, and stays."""
    pieces = re.split(r'("[^"]*")', message)
    return "".join(piece if i % 2 else in_terms(piece, terms) for i, piece in enumerate(pieces))
