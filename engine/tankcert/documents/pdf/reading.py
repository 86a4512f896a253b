"""Reads from a PDF the text that a person can see.

A PDF may hold text that is white, covered, cut off, outside the page or too small to read. So each page is drawn twice,
with and without its text, and a character counts only if the two pictures differ where it stands.
"""

import math
import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import Any

import numpy as np
import pypdfium2 as pdfium
from pypdfium2 import raw

from tankcert.common.errors import TankcertError

_PIXELS_PER_POINT = 1.25
_LONGEST_SIDE_PIXELS = 2500
_LEAST_CONTRAST = 24
"""Of 255 levels of grey."""
_LEAST_LINE_HEIGHT_POINTS = 3.5
_ONE_THREAD = threading.Lock()
"""PDFium must not be called from two threads at once."""


@contextmanager
def _opened(pdf: bytes) -> Iterator[Any]:
    try:
        with _ONE_THREAD, closing(pdfium.PdfDocument(pdf)) as document:
            yield document
    except pdfium.PdfiumError as error:
        raise TankcertError(f"the PDF is damaged ({error})") from None


def visible_pages(pdf: bytes, pages: slice) -> list[str]:
    """Return the visible text of each of these pages."""
    with _opened(pdf) as document:
        return [_visible_text(document[number]) for number in range(len(document))[pages]]


def attached_file(pdf: bytes, name: str) -> bytes | None:
    """Return the content of an attached file. The PDF's signature is not checked."""
    with _opened(pdf) as document:
        files = map(document.get_attachment, range(document.count_attachments()))
        return next((bytes(file.get_data()) for file in files if file.get_name() == name), None)


def _visible_text(page: Any) -> str:
    width, height = page.get_size()
    scale = min(_PIXELS_PER_POINT, _LONGEST_SIDE_PIXELS / max(width, height))
    text, shown = page.get_textpage(), []
    inked = _pixels_of_text(page, scale)
    for index in range(text.count_chars()):
        code = raw.FPDFText_GetUnicode(text.raw, index)
        character = "\ufffd" if 0xD800 <= code <= 0xDFFF else chr(code)  # a rare sign comes in two halves
        if character.isalnum() or character == "\ufffd":  # a full stop is too faint to test, and says nothing alone
            left, bottom, right, top = text.get_charbox(index, loose=True)
            rows, columns = _span(height - top, height - bottom, scale), _span(left, right, scale)
            if max(top - bottom, right - left) < _LEAST_LINE_HEIGHT_POINTS or not inked[rows, columns].any():
                character = " "
        shown.append(character)
    page.close()
    return "".join(shown)


def _span(start: float, end: float, scale: float) -> slice:
    return slice(max(0, math.floor(start * scale)), max(0, math.ceil(end * scale)))


def _pixels_of_text(page: Any, scale: float) -> Any:
    """Return a picture of the page that is true where text leaves a mark."""

    def picture() -> Any:
        with closing(page.render(scale, grayscale=True)) as bitmap:
            return bitmap.to_numpy().astype(np.int16)

    with_text = picture()
    for each in page.get_objects(filter=[raw.FPDF_PAGEOBJ_TEXT]):
        raw.FPDFTextObj_SetTextRenderMode(each.raw, raw.FPDF_TEXTRENDERMODE_INVISIBLE)
    return np.abs(with_text - picture()) >= _LEAST_CONTRAST
