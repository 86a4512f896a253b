"""The text and the pictures of an HTML page, and the places where a page leaves something open."""

import re
from html import unescape

_WITHOUT_MARKUP = "style|script|title|textarea|template|noscript|iframe|xmp"
_UNSEEN = re.compile(
    rf"<!--(?P<comment>.*?)(?P<comment_end>-->|\Z)|<(?P<tag>{_WITHOUT_MARKUP})(?=[\s>])[^>]*>"
    r"(?P<inner>.*?)(?P<tag_end></(?P=tag)\s*>|\Z)",
    re.DOTALL | re.IGNORECASE,
)
_CSS_PIECES = re.compile(r"""url\([^)]*\)|"[^"\n]*"|'[^'\n]*'|(?P<start>/\*).*?(?P<end>\*/|\Z)""", re.DOTALL)
_PICTURE = re.compile(r"""<img\b(?:"[^"]*"|'[^']*'|[^'">])*>""", re.IGNORECASE)
_ADDRESS = re.compile(r"""\ssrc\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]*))""", re.IGNORECASE)
_CSS_PICTURE = re.compile(r"""url\(\s*["']?(data:image/[\w+]+;base64,[^"')]*)""")


def picture_addresses(page: str) -> list[str]:
    """Return the address of each <img>, which is empty if it has none, and of each picture that a style embeds."""
    sources = (_ADDRESS.search(tag) for tag in _PICTURE.findall(_UNSEEN.sub("", page)))
    addresses = [unescape("".join(found.groups(""))).strip() if found else "" for found in sources]
    return addresses + _CSS_PICTURE.findall(page)


def pieces_of_text(page: str) -> list[str]:
    """Return each stretch of text between two tags, without comments, styles and scripts."""
    pieces = (" ".join(unescape(each).split()) for each in re.split(r"<[^<>]*>", _UNSEEN.sub("<>", page)))
    return [each for each in pieces if each]


def text_of(page: str) -> str:
    return " ".join(pieces_of_text(page))


def find_unclosed(page: str) -> tuple[int, str] | None:
    """Return the position and a description of the first comment or element that is never closed, or None.

    Such a comment or element hides all that follows it.
    """
    for found in _UNSEEN.finditer(page):
        if found["tag"] is None:
            if not found["comment_end"]:
                return found.start(), 'a comment is opened with "<!--", and never closed with "-->"'
        elif not found["tag_end"]:
            return found.start(), f"<{found['tag']}> is opened, and never closed with </{found['tag']}>"
        elif found["tag"].lower() == "style" and (in_style := find_unclosed_in_css(found["inner"])):
            return found.start("inner") + in_style[0], in_style[1]
    return None


def find_unclosed_in_css(css: str) -> tuple[int, str] | None:
    """Return the position and a description of a comment in a style sheet that is never closed, or None."""
    for found in _CSS_PIECES.finditer(css):
        if found["start"] and not found["end"]:
            return found.start(), 'a comment is opened with "/*", and never closed with "*/"'
    return None
