"""Evidence files on their way in and out. None is ever served as a page."""

import io
import mimetypes
from pathlib import PurePosixPath

from flask import Response, request, send_file

from tankcert.common.safe_files import file_stem
from tankcert.records.evidence import LARGEST_FILE, EvidenceFile

_ROOM_FOR_THE_FORM = 2**20
_SANDBOX = "sandbox; default-src 'none'; frame-ancestors 'none'"


def raise_size_limit_for_file() -> None:
    """Raise this request's size limit. Call it before the check of the CSRF token, which reads the whole form."""
    request.max_content_length = LARGEST_FILE + _ROOM_FOR_THE_FORM


def sent_file(*fields: str) -> tuple[str, bytes] | None:
    """Return the name and the content of the first of these fields in which a file was chosen."""
    chosen = (request.files.get(name) for name in fields)
    return next(((each.filename, each.read()) for each in chosen if each and each.filename), None)


def download(file: EvidenceFile, content: bytes) -> Response:
    """Return a file to save. Its suffix follows from its content, whatever the file was called."""
    suffix = mimetypes.guess_extension(file.media_type) or f".{file.media_type.partition('/')[2]}"
    name = file_stem(PurePosixPath(file.name).stem) + suffix
    response = send_file(io.BytesIO(content), file.media_type, as_attachment=True, download_name=name)
    response.headers["Content-Security-Policy"] = _SANDBOX
    return response
