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
    """This document cannot be made, such as for want of a font. Others still can."""

    reason: str


def render_order(
    context: tuple[Options, Issuer, date], order: RenderRequest
) -> RenderedDocument | RenderFailure | FaultyTemplate:
    """A template's fault is returned, as an error that is raised in a worker loses its type."""
    try:
        return _render(context, order)
    except FaultyTemplate as fault:
        return fault
    except TankcertError as error:
        return RenderFailure(str(error))


def _render(context: tuple[Options, Issuer, date], order: RenderRequest) -> RenderedDocument:
    options, issuer, today = context
    if not isinstance(order.subject, Asset):
        return render_findings(order.subject, issuer, today, order.remark)
    if order.particulars is None:
        return render_findings(evaluate(order.subject, options), issuer, today, order.remark)
    accepted = {each.finding for each in order.particulars.acceptances}
    result = evaluate(order.subject, options, accepted)
    attachments = {ATTACHMENT: write_embedded(result, order.particulars, issuer)}
    return render_certificate(result, order.particulars, issuer, attachments)
