"""Decodes bytes to text, whichever encoding the editor or the spreadsheet program used."""

import codecs
import re

from tankcert.records.code_pages import likeliest_code_page
from tankcert.records.entry import Unreadable

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
LOST = "\ufffd"
"""The character that replaces a byte that could not be read."""
_FOLLOWING = "\x80-\xbf" + re.escape(bytes(range(0x80, 0xA0)).decode("cp1252", "ignore"))
# UTF-8 that was once read as cp1252. French has a no-break space between "é" and "»", which is no such fault.
_MISREAD_UTF8 = re.compile(f"[ÂÃÅÐÑ][{_FOLLOWING}]|[â-íï](?!\xa0)[{_FOLLOWING}]{{2}}|锟斤拷")
# Some pairs of bytes in Chinese or Korean text are valid UTF-8 by chance. They give lone letters of other scripts.
_LIKELY_UTF8 = re.compile("[\xa0-\u017f\u1e00-\ud7a3\uff00-\uffef]|[\u0370-\u045f\u05d0-\u064a\u0e00-\u0e7f]{3,}")
_MOST_LINES = 10


def decode(content: bytes) -> tuple[str, str | None]:
    """Return the text, and a warning if the code page had to be guessed or some bytes could not be read."""
    encoding = next((name for mark, name in _BYTE_ORDER_MARKS if content.startswith(mark)), None) or _unmarked_utf16(
        content
    )
    warning = None
    try:
        text = content.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding not in (None, "utf-8-sig"):
            raise Unreadable(f"is not valid {encoding} text at byte {error.start}; save it again as UTF-8") from None
        text, warning = _decode_invalid_utf8(content, is_marked_as_utf8=bool(encoding))
    if "\0" in text:
        raise Unreadable("is not a text file")
    return text.lstrip("\ufeff").removesuffix("\x1a"), warning


def is_garbled(text: str) -> bool:
    """Return whether a text has lost a character, or shows the signs of a wrong encoding, such as "Ã¼" for "ü"."""
    return not text.isascii() and (LOST in text or bool(_MISREAD_UTF8.search(text)))


def _unmarked_utf16(content: bytes) -> str | None:
    """Recognise UTF-16 by the zero byte that each plain letter, digit and line end has."""
    if b"\0" in content[:2]:
        return "utf-16-be" if content[0] == 0 else "utf-16-le"
    start = content[:2000]
    if 10 * start.count(0) < len(start):
        return None
    return next((name for name in ("utf-16-le", "utf-16-be") if "\n" in start.decode(name, "ignore")), None)


def _decode_invalid_utf8(content: bytes, *, is_marked_as_utf8: bool) -> tuple[str, str]:
    """Decode what is not valid UTF-8: either UTF-8 with stray bytes, or text in a code page."""
    text = content.decode("utf-8", "replace")
    lost = text.count(LOST)
    valid = sum(map(len, _LIKELY_UTF8.findall(text)))
    if not is_marked_as_utf8 and valid < lost:
        if code_page := likeliest_code_page(content):
            advice = "if a name looks wrong, save the file as UTF-8"
            return content.decode(code_page), f"is not UTF-8 and was read as {code_page}; {advice}"
        if lost > _MOST_LINES:
            raise Unreadable("is in no known text encoding; save it as UTF-8")
    lines = [str(number) for number, line in enumerate(re.split(r"\r\n?|\n", text), 1) if LOST in line]
    where = f"line{'s' * (len(lines) > 1)} {', '.join(lines[:_MOST_LINES])}{' and more' * (len(lines) > _MOST_LINES)}"
    return text, f"has bytes that are not UTF-8 in {where}; they are shown as {LOST}, so type that text again"
