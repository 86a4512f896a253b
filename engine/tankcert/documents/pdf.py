"""HTML to PDF/A-3, with nothing fetched from the network or the disk."""

import contextlib
import io
import logging
from collections.abc import Mapping
from functools import cache

NO_PANGO = (
    "PDF needs the Pango library, which was not found. Install it (Debian or Ubuntu: apt install libpango-1.0-0 "
    "libpangoft2-1.0-0; Fedora: dnf install pango; macOS: brew install pango; Windows: through MSYS2, pacman -S "
    "mingw-w64-x86_64-pango) and run this again."
)


@cache
def pdf_available() -> bool:
    try:
        with contextlib.redirect_stdout(io.StringIO()):  # WeasyPrint prints its own advice before it raises
            import weasyprint  # noqa: F401
    except (OSError, ImportError):
        return False
    return True


def to_pdf(html: str, attachments: Mapping[str, bytes]) -> bytes:
    import weasyprint

    logging.getLogger("fontTools").setLevel(logging.ERROR)
    fetcher = weasyprint.urls.URLFetcher(allowed_protocols={"data"})
    attached = [
        weasyprint.Attachment(file_obj=io.BytesIO(content), name=name, description=name, relationship="Source")
        for name, content in attachments.items()
    ]
    document = weasyprint.HTML(string=html, url_fetcher=fetcher)
    written: bytes = document.write_pdf(pdf_variant="pdf/a-3b", attachments=attached)
    return written
