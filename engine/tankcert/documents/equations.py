"""Typesets the plain text of a step as an equation in HTML and CSS: subscripts, powers, roots and stacked fractions.

Every character is escaped, and text that does not read as an equation is left as it is.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from markupsafe import Markup, escape

from tankcert.common import display
from tankcert.common.unit_display import typeset

_TOKEN = re.compile(r"\s+|√?\(|[),]|\^[\d.]+|[²³⁴⁵]+|[^\s(),^²³⁴⁵√]+|.")
_SYMBOL = re.compile(r"([ΔΣ]?)([A-Za-zρωβ])('?)(?:_(\w+))?")
_SUBSCRIPTED = re.compile(r"\b([A-Za-zρ])_(\w+)")
_IN_SENTENCES = re.compile(r"\b(K(?=_[Rdw]\b)|Q(?=_(?:GCC|IR)\b)|P(?=_eop\b))_(\w+)")
_DIGITS = str.maketrans("²³⁴⁵", "2345", "^")
_BETWEEN_TERMS = ("=", "+", "−", ",")
_PASCALS_TO_BAR = "10<sup>5</sup>"
"""Division by this keeps its slash, because a fraction as long as the line could not be broken to fit the page."""


class _NotAnEquation(Exception):
    pass


class _Piece(NamedTuple):
    html: str
    bare: str = ""
    """The HTML without its outer brackets, which are not needed in a fraction."""
    is_tall: bool = False


def equation(text: str) -> Markup:
    """Return the HTML of an equation, or the escaped text if it cannot be parsed as one."""
    text = display.printable(text)
    try:
        return Markup(_expression(iter(_TOKEN.findall(text)), is_bracketed=False).html)
    except (_NotAnEquation, RecursionError):
        return escape(text)


def column_title(text: str) -> Markup:
    """Typeset the symbols in a column title of the calculation. Do not use it for text that a user wrote."""
    return Markup(_SUBSCRIPTED.sub(r"<i>\1</i><sub>\2</sub>", str(escape(typeset(text)))))


def sentence(text: str) -> Markup:
    """Typeset the units and the standards' own symbols in a sentence.

    Other names get no subscript, because a tank may well be named T_1.
    """
    html = _IN_SENTENCES.sub(r"<i>\1</i><sub>\2</sub>", str(escape(display.printable(text))))
    return Markup(re.sub(r"(?<=\d )(?:(?:kg/)?m[23]|degC)\b", lambda unit: typeset(unit[0]), html))


def _expression(tokens: Iterator[str], *, is_bracketed: bool) -> _Piece:
    """Typeset tokens up to the closing bracket, or to the end if the expression is not in brackets."""
    pieces: list[_Piece] = []
    factors: list[_Piece] = []
    for token in tokens:
        if token == ")":
            if not is_bracketed:
                raise _NotAnEquation
            return _joined([*pieces, *_term(factors)])
        if token in _BETWEEN_TERMS:
            pieces += [*_term(factors), _Piece(", " if token == "," else f" {token} ")]
            factors = []
        elif token in ("(", "√("):
            inner = _expression(tokens, is_bracketed=True)
            factors.append(_bracketed(inner) if token == "(" else _root(inner))
        elif token[0] in "^²³⁴⁵":
            if not factors:
                raise _NotAnEquation
            base = factors.pop()
            lift = ' class="high"' if base.is_tall else ""
            factors.append(_Piece(f"{base.html}<sup{lift}>{token.translate(_DIGITS)}</sup>", "", base.is_tall))
        elif not token.isspace():
            factors.append(_word(token))
    if is_bracketed:
        raise _NotAnEquation
    return _joined([*pieces, *_term(factors)])


def _term(factors: list[_Piece]) -> list[_Piece]:
    """Typeset a product, with each division as a stacked fraction.

    As in arithmetic, a slash divides by the one factor after it. The factors before it are the numerator.
    """
    done: list[_Piece] = []
    above: list[_Piece] = []
    remaining = iter(factors)
    for factor in remaining:
        if factor.html == "/":
            below = next(remaining, None)
            if below is None or not above:
                raise _NotAnEquation
            if below.html == _PASCALS_TO_BAR:
                above += [factor, below]
                continue
            done.append(_fraction(above[0] if len(above) == 1 else _joined(above, " "), below))
            above = []
        elif factor.html == "×" and not above:
            done.append(factor)
        else:
            above.append(factor)
    return [_joined([*done, *above], " ")]


def _joined(pieces: list[_Piece], gap: str = "") -> _Piece:
    return _Piece(gap.join(piece.html for piece in pieces), "", any(piece.is_tall for piece in pieces))


def _word(token: str) -> _Piece:
    if token == "4fL/D":
        return _fraction(_Piece("4<i>fL</i>"), _Piece("<i>D</i>"))
    symbol = _SYMBOL.fullmatch(token)
    if not symbol:
        return _Piece(str(escape(token)))
    operator, letter, prime, index = symbol.groups()
    subscript = f"<sub>{index.replace('_', ',')}</sub>" if index else ""
    return _Piece(f"{operator}<i>{letter}</i>{'′' if prime else ''}{subscript}")


def _fraction(above: _Piece, below: _Piece) -> _Piece:
    parts = (
        f'<span class="above">{above.bare or above.html}</span><span class="below">{below.bare or below.html}</span>'
    )
    return _Piece(f'<span class="fraction">{parts}</span>', "", True)


def _bracketed(inner: _Piece) -> _Piece:
    if inner.is_tall:
        return _Piece(f'<span class="tall">(</span>{inner.html}<span class="tall">)</span>', inner.html, True)
    return _Piece(f"({inner.html})", inner.html)


def _root(inner: _Piece) -> _Piece:
    size = " large" if inner.is_tall else ""
    parts = f'<span class="radical{size}">√</span><span class="radicand">{inner.html}</span>'
    return _Piece(f'<span class="root">{parts}</span>', "", inner.is_tall)
