"""Refuses text that no font on this machine can print. It would come out as boxes, and be signed as such."""

import html
import re
import unicodedata
from functools import cache

import plutoprint

from tankcert.common.errors import TankcertError
from tankcert.documents.pdf.engine import lay_out

_NOT_ASCII = re.compile(r"[^\x00-\x7f]")
_IN_NO_FONT = "\U000dfffd"
"""An unassigned code point, far from any that Unicode has assigned."""
_EAST_ASIAN = ("CJK", "HIRAGANA", "KATAKANA", "HANGUL", "BOPOMOFO", "IDEOGRAPHIC", "FULLWIDTH", "HALFWIDTH")
_PIXELS = 48


def check_printable(page: str) -> None:
    """Raise `TankcertError`, naming the font to install, if the page has a character that cannot be printed."""
    missing = [each for each in dict.fromkeys(_NOT_ASCII.findall(html.unescape(page))) if not _is_printable(each)]
    if missing:
        shown = " ".join(f"{each} (U+{ord(each):04X})" for each in missing[:5])
        needed = " and ".join(dict.fromkeys(map(_font_for, missing)))
        raise TankcertError(f"no font on this machine can print {shown}; install {needed}, or change the text")


def _font_for(character: str) -> str:
    script, *_ = unicodedata.name(character, "UNNAMED").split()
    if script in _EAST_ASIAN:
        return "the font Noto Sans CJK"
    if unicodedata.category(character).startswith(("L", "M")):
        return f"the font Noto Sans {script.title()}"
    return "a font that has the sign, such as Noto Sans Symbols"


@cache
def _is_printable(character: str) -> bool:
    """Return whether some font has this character.

    Only the engine knows which font it would fall back on, so it is asked to draw the character.
    """
    if unicodedata.category(character) in ("Cf", "Zs", "Zl", "Zp"):
        return True  # these leave no mark
    return _picture(character) != _picture(_IN_NO_FONT)


@cache
def _picture(character: str) -> bytes:
    book = lay_out(f'<body style="margin: 0; font: 24px/48px sans-serif">&#{ord(character)};')
    canvas = plutoprint.ImageCanvas(_PIXELS, _PIXELS)
    book.render_document(canvas)
    canvas.flush()
    return bytes(canvas.get_data())
