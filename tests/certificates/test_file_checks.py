"""A file counts as evidence by its content, and never by its name."""

import hashlib
import io

import pytest
from PIL import Image

from tankcert.certificates.file_checks import check_file
from tankcert.common.errors import TankcertError
from tankcert.register.opening import open_register


def picture(form, size=(900, 600), mode="RGB", **options):
    written = io.BytesIO()
    Image.new(mode, size).save(written, form, **options)
    return written.getvalue()


@pytest.mark.parametrize(
    ("form", "media_type"),
    [("PNG", "image/png"), ("WEBP", "image/webp"), ("TIFF", "image/tiff"), ("PDF", "application/pdf")],
)
def test_a_file_is_kept_by_its_digest_with_the_type_of_its_content(tmp_path, form, media_type):
    content = picture(form)
    with open_register(tmp_path / "register.sqlite", create=True) as register:
        checked = check_file("C:\\photos\\plate.html", content)
        register.evidence.keep(*checked)
        file = checked.file
        assert file == ("plate.html", hashlib.sha256(content).hexdigest(), media_type)
        assert register.evidence.content(file.sha256) == content


def test_a_thumbnail_is_upright_and_has_no_metadata():
    exif = Image.Exif()
    exif.update({0x0112: 6, 0x010F: "Secret camera"})  # turned by 90 degrees, and the maker
    thumbnail = check_file("plate.jpg", picture("JPEG", exif=exif, comment="Secret place")).thumbnail
    assert Image.open(io.BytesIO(thumbnail)).size == (320, 480)
    assert b"Secret" not in thumbnail


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: b"", "is empty"),
        (lambda: b"<svg onload='alert(1)'/>", "is not a JPEG"),
        (lambda: b"\0\0\0\x18ftypheic", "Save it as JPEG"),
        (lambda: b"%PDF-" + bytes(25 * 2**20), "larger than 25 MiB"),
        (lambda: b"%PDF-1.7 <html>", "damaged"),
        (lambda: picture("PNG")[:100], "damaged"),
        (lambda: picture("PNG", (12000, 11000), "1"), "million pixels"),
    ],
)
def test_other_files_are_refused(make, words):
    with pytest.raises(TankcertError, match=words):
        check_file("plate.jpg", make())
