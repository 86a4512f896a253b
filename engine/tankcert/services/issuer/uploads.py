"""Checks an uploaded logo or signing key, and keeps it on the server while its form is corrected or confirmed."""

# The signing, PDF and image code is imported inside the functions that use it, to keep start-up quick.

import base64
import hashlib
import io
import re
import time
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

from tankcert.common.errors import TankcertError
from tankcert.common.safe_files import write_private
from tankcert.documents.issuer import IMAGE_TYPES, LARGEST_LOGO
from tankcert.records.evidence import media_type_of
from tankcert.register.issuer_files import issuer_folder, private_folder, waiting_folder
from tankcert.workers.jobs import Job
from tankcert.workers.local import run_alone

_MOST_PIXELS = 16_000_000
_SECONDS_TO_CHECK, _SECONDS_TO_WAIT = 30.0, 3600
_NAME = re.compile(r"(logo|key)-[0-9a-f]{32}\.(png|jpg|svg|p12)")


class IssuerUpload(NamedTuple):
    """A checked logo or key. Its name comes from its content, and never from the sender."""

    name: str
    content: bytes

    def __repr__(self) -> str:
        return f"IssuerUpload({self.name!r})"  # A key's content must not reach a log.

    @property
    def as_picture(self) -> str:
        return f"data:{IMAGE_TYPES[Path(self.name).suffix]};base64,{base64.b64encode(self.content).decode()}"

    def write_to(self, folder: Path) -> Path:
        return write_private(private_folder(folder) / self.name, self.content)


def checked_logo(content: bytes) -> IssuerUpload:
    if len(content) > LARGEST_LOGO:
        raise TankcertError("The logo is larger than 2 MiB. Save it at a smaller size.")
    suffix = {"image/png": ".png", "image/jpeg": ".jpg"}.get(media_type_of(content), ".svg")
    logo = IssuerUpload(f"logo-{hashlib.sha256(content).hexdigest()[:32]}{suffix}", content)
    if fault := run_alone(_fault_of_logo, None, Job(logo, _SECONDS_TO_CHECK)):
        raise TankcertError(fault if isinstance(fault, str) else f"The logo could not be read: {fault.reason}.")
    return logo


def _fault_of_logo(context: None, logo: IssuerUpload) -> str:
    """Return what is wrong with the logo, or an empty text. This runs in a worker."""
    from PIL import Image

    from tankcert.documents.pdf.engine import is_picture

    no_picture = "This is not a PNG, JPEG or SVG picture, or it is damaged. Save the logo again in one of these forms."
    try:
        if logo.name.endswith(".svg"):
            tags = [each.tag.rpartition("}")[2] for each in ElementTree.fromstring(logo.content).iter()]
            if tags[0] != "svg":
                return no_picture
            if "script" in tags or "foreignObject" in tags:
                return "This SVG file contains a script or a web page. Save the logo as PNG."
        else:
            with Image.open(io.BytesIO(logo.content), formats=["PNG", "JPEG"]) as picture:
                if picture.width * picture.height > _MOST_PIXELS:
                    return f"The logo has more than {_MOST_PIXELS // 10**6} million pixels. Save it at a smaller size."
                picture.load()
    except Exception:  # The readers raise many kinds of error.
        return no_picture
    return "" if is_picture(logo.as_picture) else no_picture


def checked_key(content: bytes, passphrase: str) -> IssuerUpload:
    from tankcert.certificates import signing

    key, copy = signing.import_key(content, passphrase)
    return IssuerUpload(f"key-{key.fingerprint[:32]}.p12", copy)


def store_pending_upload(register: Path, upload: IssuerUpload) -> None:
    """Store an upload until its form is sent again."""
    private_folder(issuer_folder(register))
    upload.write_to(waiting_folder(register))


def pending_upload(register: Path, sort: str, name: str) -> IssuerUpload:
    """Return the `logo` or `key` that a form names."""
    clear_old(register)
    file = waiting_folder(register) / name
    if not (_NAME.fullmatch(name) and name.startswith(sort) and file.is_file()):
        raise TankcertError(f"The {sort} that you sent is no longer kept. Choose it again.")
    return IssuerUpload(name, file.read_bytes())


def discard(register: Path, name: str) -> None:
    if _NAME.fullmatch(name):
        (waiting_folder(register) / name).unlink(missing_ok=True)


def clear_old(register: Path) -> None:
    for file in waiting_folder(register).glob("[!.]*"):
        if time.time() - file.stat().st_mtime > _SECONDS_TO_WAIT:
            file.unlink(missing_ok=True)


def is_uploaded_key(register: Path, file: Path) -> bool:
    return bool(_NAME.fullmatch(file.name)) and file.resolve().parent == issuer_folder(register).resolve()
