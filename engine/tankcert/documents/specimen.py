"""A specimen certificate for an invented tank. It has no number, code, signature or embedded data."""

import io
from datetime import date

from tankcert.assessment.evaluation import Evaluation, assess_all
from tankcert.assessment.inventory import Inventory
from tankcert.assessment.options import Options
from tankcert.common.survey_windows import survey_windows
from tankcert.documents import pdf
from tankcert.documents.certificate import CertificateParticulars
from tankcert.documents.issuer import Issuer
from tankcert.documents.rendering import may_be_certified, render_certificate
from tankcert.records.reading import example_entries

SPECIMEN = "SPECIMEN"
_MARK = """<style>@page { margin: 0; size: %s; } body { margin: 0; font: 700 11pt "Noto Sans"; text-align: center; }
</style><div style="color: #b3261e; padding-top: 4mm">SPECIMEN. This is not a certificate, and it is not valid.</div>
<div style="margin-top: 115mm; font-size: 84pt; color: rgba(179, 38, 30, 0.22); transform: rotate(-35deg)">
SPECIMEN</div>"""


def render_specimen(issuer: Issuer, today: date, *, key_name: str | None, issued_by: str) -> bytes:
    """Return the PDF. `key_name` is None for an issuer who has no key of their own."""
    results = assess_all(Inventory(example_entries()), Options.read([], []))
    result = next(each for each in results if isinstance(each, Evaluation) and may_be_certified(each.assessment, set()))
    particulars = CertificateParticulars(
        number=issuer.numbering.replace("{year}", str(today.year)).replace("{number}", SPECIMEN),
        issued=today,
        expires=issuer.last_valid_day(today),
        self_issued=key_name is None,
        signer=key_name or "Self-issued with tankcert",
        key_fingerprint="",
        acceptances=(),
        code=SPECIMEN,
        issued_by=issued_by,
        survey_windows=survey_windows(today, issuer.last_valid_day(today)) if issuer.annual_survey else None,
    )
    unsigned_copy = render_certificate(result, particulars, issuer, {}).html
    return _marked(pdf.to_pdf(unsigned_copy, {}), issuer.paper)


def _marked(document: bytes, paper: str) -> bytes:
    """Lay the mark over each finished page, so that no template can leave it out."""
    import pikepdf  # the PDF libraries are slow to load

    from tankcert.documents.pdf.engine import as_pdf, lay_out

    with pikepdf.open(io.BytesIO(document)) as pages, pikepdf.open(io.BytesIO(as_pdf(lay_out(_MARK % paper)))) as mark:
        for page in pages.pages:
            page.add_overlay(mark.pages[0], None)
        pages.save(written := io.BytesIO())
    return written.getvalue()
