"""HTML to PDF/A-3, with the fonts that tankcert ships and nothing fetched from the network or the disk."""

from collections.abc import Mapping


def to_pdf(html: str, attachments: Mapping[str, bytes]) -> bytes:
    """Return a page as an unsigned PDF/A-3 with these files attached. Raise `TankcertError` if a font is missing."""
    # The libraries are loaded only by the commands that make a PDF.
    from tankcert.documents.pdf import archive, fonts, paging

    fonts.check_printable(html)
    return archive.as_pdfa(paging.paginated_pdf(html), attachments)
