"""Checks a file that is offered as evidence. The file is untrusted, so it is parsed in a worker with a time limit."""

import io
import threading
from typing import NamedTuple

from tankcert.common.errors import TankcertError
from tankcert.records.evidence import PDF, EvidenceFile, describe_evidence_file, fault_of, media_type_of, plain_name
from tankcert.workers.jobs import Fault, Job
from tankcert.workers.local import run_alone

MOST_PIXELS = 120_000_000
_THUMBNAIL_PIXELS = 480
_SECONDS = 30.0
_worker_slots = threading.BoundedSemaphore(2)


class CheckedFile(NamedTuple):
    """A file that may be stored as evidence."""

    file: EvidenceFile
    content: bytes
    thumbnail: bytes
    """A new JPEG without metadata. A PDF has none."""


def check_file(name: str, content: bytes) -> CheckedFile:
    """Return the checked file. Raise `TankcertError` unless it is a readable picture or PDF of an allowed size."""
    answer = fault_of(content)
    if not answer:
        with _worker_slots:
            answer = run_alone(_parse, None, Job(content, _SECONDS))
    if isinstance(answer, bytes):
        return CheckedFile(describe_evidence_file(name, content), content, answer)
    fault = f"could not be read: {answer.reason}" if isinstance(answer, Fault) else answer
    raise TankcertError(f'The file "{plain_name(name)}" {fault}.')


def _parse(context: None, content: bytes) -> bytes | str:
    """Return the thumbnail, or a phrase that says what is wrong with the file.

    This runs in a worker. The parsing libraries are imported inside the functions, so that only workers load them.
    """
    media_type = media_type_of(content)
    return _parse_pdf(content) if media_type == PDF else _thumbnail(content, media_type.removeprefix("image/"))


def _parse_pdf(content: bytes) -> bytes | str:
    import pypdfium2

    try:
        pypdfium2.PdfDocument(content).close()
    except pypdfium2.PdfiumError:
        return "is a PDF that is damaged, or that needs a password"
    return b""


def _thumbnail(content: bytes, picture_format: str) -> bytes | str:
    from PIL import Image, ImageOps

    Image.MAX_IMAGE_PIXELS = None  # The size is checked below, before any pixel is read.
    try:
        with Image.open(io.BytesIO(content), formats=[picture_format.upper()]) as picture:
            if picture.width * picture.height > MOST_PIXELS:
                return f"has more than {MOST_PIXELS // 10**6} million pixels. Save it at a smaller size"
            picture.thumbnail((_THUMBNAIL_PIXELS, _THUMBNAIL_PIXELS))
            upright = ImageOps.exif_transpose(picture).convert("RGBA")
    except Exception:  # Pillow's readers raise many kinds of error.
        return "is a damaged picture"
    fresh, written = Image.new("RGB", upright.size, "white"), io.BytesIO()
    fresh.paste(upright, mask=upright)
    fresh.save(written, "JPEG", quality=80)
    return written.getvalue()
