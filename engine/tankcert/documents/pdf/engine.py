"""The layout engine, set up with the shipped fonts and with no access to the network or the disk."""

import io
from html import escape
from urllib.parse import urlsplit

import plutoprint

from tankcert.common.shipped import REPORTS

plutoprint.plutobook_set_fontconfig_path(REPORTS / "fonts")

_OWN_ADDRESS = "file:///document.html"
"""The base address that links within a document need. Nothing is read from it."""
# The engine reads `anywhere` as "break at every line's end", and issuers' style sheets may well have it.
_STYLE_FIXES = "* { overflow-wrap: break-word !important; }"


class _EmbeddedOnly(plutoprint.ResourceFetcher):
    def __init__(self) -> None:
        super().__init__()
        self.refused: list[str] = []

    def fetch_url(self, url: str) -> plutoprint.ResourceData:
        if urlsplit(url).scheme == "data":
            return plutoprint.default_resource_fetcher.fetch_url(url)
        self.refused.append(url)
        return plutoprint.ResourceData(b"")


def lay_out(html: str, style: str = "") -> plutoprint.Book:
    """Lay out a page for printing, with `style` as a further style sheet."""
    book = plutoprint.Book(plutoprint.PAGE_SIZE_A4)
    book.custom_resource_fetcher = _EmbeddedOnly()
    book.load_html(html, user_style=_STYLE_FIXES + style, base_url=_OWN_ADDRESS)
    return book


def as_pdf(book: plutoprint.Book) -> bytes:
    book.write_to_pdf_stream(stream := io.BytesIO())
    return stream.getvalue()


def preview(html: str, *, on_screen: bool) -> tuple[bytes, list[str]]:
    """Return a plain PDF of the page as printed or as shown on a screen, and the outside addresses that it asks for."""
    media = plutoprint.MEDIA_TYPE_SCREEN if on_screen else plutoprint.MEDIA_TYPE_PRINT
    book = plutoprint.Book(plutoprint.PAGE_SIZE_A3 if on_screen else plutoprint.PAGE_SIZE_A4, media=media)
    book.custom_resource_fetcher = fetcher = _EmbeddedOnly()
    book.load_html(html, user_style=_STYLE_FIXES, base_url=_OWN_ADDRESS)
    pdf = as_pdf(book)
    return pdf, [url.removeprefix("file:///") for url in fetcher.refused]


def is_picture(url: str) -> bool:
    """Return whether the engine can draw the picture at this address. One that it cannot draw takes up no room."""
    book = plutoprint.Book(media=plutoprint.MEDIA_TYPE_SCREEN)
    book.custom_resource_fetcher = _EmbeddedOnly()
    book.load_html(f'<body style="margin: 0"><img style="display: block" src="{escape(url)}">')
    return book.get_document_height() > 0
