"""What a worker is asked to render: a certificate, or a report of findings."""

from dataclasses import dataclass
from datetime import date

from tankcert.assessment.evaluation import evaluate
from tankcert.assessment.options import Options
from tankcert.assessment.resolving import Asset
from tankcert.certificates.embedded import ATTACHMENT, write_embedded
from tankcert.common.errors import TankcertError
from tankcert.common.results import Assessment
from tankcert.documents.certificate import CertificateParticulars
from tankcert.documents.issuer import Issuer
from tankcert.documents.rendering import RenderedDocument, render_certificate, render_findings
from tankcert.documents.template_faults import FaultyTemplate


@dataclass(frozen=True, slots=True)
class RenderRequest:
    subject: Asset | Assessment
    particulars: CertificateParticulars | None = None
    remark: str = ""


@dataclass(frozen=True, slots=True)
class RenderFailure:
    """Why one document cannot be made, such as a missing font. Other documents still can."""

    reason: str


def render_requested_document(
    context: tuple[Options, Issuer, date], request: RenderRequest
) -> RenderedDocument | RenderFailure | FaultyTemplate:
    """Render one document in a worker. Errors are returned, because one that is raised there loses its type."""
    try:
        return _render(context, request)
    except FaultyTemplate as fault:
        return fault
    except TankcertError as error:
        return RenderFailure(str(error))


def _render(context: tuple[Options, Issuer, date], request: RenderRequest) -> RenderedDocument:
    options, issuer, today = context
    if not isinstance(request.subject, Asset):
        return render_findings(request.subject, issuer, today, request.remark)
    if request.particulars is None:
        return render_findings(evaluate(request.subject, options), issuer, today, request.remark)
    accepted = {each.finding for each in request.particulars.acceptances}
    result = evaluate(request.subject, options, accepted)
    attachments = {ATTACHMENT: write_embedded(result, request.particulars, issuer)}
    return render_certificate(result, request.particulars, issuer, attachments)
