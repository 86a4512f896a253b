"""Evidence files: which types count, and how they are recognised without being parsed."""

import hashlib
import re
from pathlib import PureWindowsPath
from typing import NamedTuple

from tankcert.common import display
from tankcert.records.input_limits import MIB

LARGEST_FILE = 25 * MIB
PDF = "application/pdf"
TYPES_IN_WORDS = "a JPEG, PNG, WebP or TIFF picture, or a PDF"
_SIGNATURES = {
    "image/jpeg": rb"\xff\xd8\xff",
    "image/png": rb"\x89PNG\r\n\x1a\n",
    "image/webp": rb"RIFF....WEBP",
    "image/tiff": rb"II[*+]\x00|MM\x00[*+]",
    PDF: rb"(?:\xef\xbb\xbf)?\s{0,8}%PDF-",
}
MEDIA_TYPES = tuple(_SIGNATURES)
SIGNATURE_BYTES = 16
_HEIC = re.compile(rb"....ftyp(?:hei[cxms]|hev[cx]|m[is]f1)", re.DOTALL)
_LONGEST_NAME = 120


class EvidenceFile(NamedTuple):
    """A file that shows where a figure, a decision or an endorsement comes from."""

    name: str
    """The file's name, without its folder."""
    sha256: str
    media_type: str

    @property
    def is_picture(self) -> bool:
        return self.media_type.startswith("image/")


def media_type_of(content: bytes) -> str:
    """Return the type that a file's first bytes show. It is empty if that type does not count as evidence."""
    return next((kind for kind, start in _SIGNATURES.items() if re.match(start, content, re.DOTALL)), "")


def fault_of(content: bytes) -> str:
    """Return why a file cannot be evidence, in words that follow its name. The text is empty if it can."""
    if not content:
        return "is empty"
    if len(content) > LARGEST_FILE:
        return f"is larger than {LARGEST_FILE // MIB} MiB"
    if _HEIC.match(content):
        return 'is a HEIC picture. Save it as JPEG, or set the camera\'s format to "Most Compatible"'
    return "" if media_type_of(content) else f"is not {TYPES_IN_WORDS}"


def plain_name(path: str) -> str:
    """Return a file's name without its folders, whichever system wrote it."""
    return display.printable(PureWindowsPath(path).name.strip()[-_LONGEST_NAME:]) or "file"


def describe_evidence_file(path: str, content: bytes) -> EvidenceFile:
    return EvidenceFile(plain_name(path), hashlib.sha256(content).hexdigest(), media_type_of(content))
