"""Converts the layout engine's PDF to PDF/A-3b (ISO 19005-3), and attaches files to it."""

import io
from collections.abc import Mapping
from datetime import UTC, datetime
from functools import cache

import pikepdf
from pikepdf import Array, Dictionary, Name
from pikepdf.models.metadata import encode_pdf_date

from tankcert.common.shipped import REPORTS
from tankcert.common.version import __version__

_PRINT_FLAG = 4


def as_pdfa(plain: bytes, attachments: Mapping[str, bytes]) -> bytes:
    with pikepdf.open(io.BytesIO(plain)) as pdf:
        _fix_objects(pdf)
        _add_colour_profile(pdf)
        _add_metadata(pdf)
        _attach(pdf, attachments)
        pdf.save(
            written := io.BytesIO(), stream_decode_level=pikepdf.StreamDecodeLevel.none, fix_metadata_version=False
        )
    return written.getvalue()


def _fix_objects(pdf: pikepdf.Pdf) -> None:
    """Correct the objects that do not conform to PDF/A. The comments give the clauses of ISO 19005-3."""
    # The engine tags links alone, which would only mislead a screen reader.
    if "/StructTreeRoot" in pdf.Root:
        del pdf.Root["/StructTreeRoot"]
    for each in pdf.objects:
        subtype = each.get("/Subtype") if isinstance(each, Dictionary | pikepdf.Stream) else None
        if subtype == Name.CIDFontType2 and "/CIDToGIDMap" not in each:
            each.CIDToGIDMap = Name.Identity  # 6.2.11.3.2
        elif subtype == Name.Image:
            each.Interpolate = False  # 6.2.8.1
        elif subtype == Name.Link:
            each.F = _PRINT_FLAG  # 6.3.2


@cache
def _profile() -> bytes:
    return (REPORTS / "sRGB.icc").read_bytes()


def _add_colour_profile(pdf: pikepdf.Pdf) -> None:
    intent = Dictionary(
        Type=Name.OutputIntent,
        S=Name.GTS_PDFA1,
        OutputConditionIdentifier="sRGB",
        DestOutputProfile=pdf.make_stream(_profile(), N=3),
    )
    pdf.Root.OutputIntents = Array([intent])


def _add_metadata(pdf: pikepdf.Pdf) -> None:
    pdf.docinfo.Creator = f"tankcert {__version__}"
    pdf.docinfo.Producer = "PlutoBook"
    pdf.Root.Lang = "en"
    with pdf.open_metadata(set_pikepdf_as_editor=False, update_docinfo=False) as metadata:
        metadata.load_from_docinfo(pdf.docinfo)
        metadata["pdfaid:part"] = "3"
        metadata["pdfaid:conformance"] = "B"


def _attach(pdf: pikepdf.Pdf, attachments: Mapping[str, bytes]) -> None:
    now = encode_pdf_date(datetime.now(UTC))
    for name, content in attachments.items():
        pdf.attachments[name] = pikepdf.AttachedFileSpec(
            pdf,
            content,
            description=name,
            filename=name,
            mime_type="application/json" if name.endswith(".json") else "application/octet-stream",
            creation_date=now,
            mod_date=now,
            relationship=Name.Source,
        )
    if attachments:
        pdf.Root.AF = Array([pdf.attachments[name].obj for name in attachments])  # 6.8
