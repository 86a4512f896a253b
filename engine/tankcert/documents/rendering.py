"""Puts the documents together: certificates, findings reports and the loading-limit list."""

import io
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path

from markupsafe import escape

from tankcert.advice.remedies import advise
from tankcert.assessment.answers import errors_in_words, terms_of
from tankcert.assessment.evaluation import Evaluation, assessment_of
from tankcert.assessment.loading_limits import loading_list
from tankcert.common.errors import TankcertError
from tankcert.common.loading_list import LoadingList
from tankcert.common.results import Assessment, Status, Verdict
from tankcert.common.safe_files import write_whole
from tankcert.common.steps import Step
from tankcert.common.unit_display import quantity, typeset
from tankcert.documents import equations, html_text, required_contents
from tankcert.documents.annex import annex, finding_row
from tankcert.documents.certificate import CertificateParticulars, FirstPage, first_page
from tankcert.documents.drafts import DocumentDraft, FillIn
from tankcert.documents.issuer import Issuer
from tankcert.documents.loading.sheets import ShipSheets, ship_sheets, without_note
from tankcert.documents.loading.tables import write_rows
from tankcert.documents.templates import render
from tankcert.methods.listing import IDENTITY_LABELS

_ANNEX_MARK = "<span data-annex></span>"
_ATTACHED = "file tankcert.json, which is attached to the signed PDF"
_WITHOUT_ANNEX = {
    "by calculation from the data in the annex.": f"by calculation from the data in the {_ATTACHED}.",
    # Copies of earlier releases' templates say "rests on", and today's template says "depends on".
    "on the assumptions in the annex.": f"on the assumptions in the {_ATTACHED}.",
    "The annex has further warnings.": f"There are further warnings in the {_ATTACHED}.",
}


@dataclass(frozen=True, slots=True)
class RenderedDocument:
    html: str
    pdf: bytes
    """Not signed."""


def _render(name: str, issuer: Issuer, **context: object) -> str:
    def step_result(step: Step) -> str:
        """The vent equations hold only in SI units, so US units are given beside them."""
        other = quantity(step.value, step.unit, issuer.units, 5)
        return other if other == typeset(step.result) else f"{typeset(step.result)} ({other})"

    shared = {
        "issuer": issuer,
        "step_result": step_result,
        "equation": equations.equation,
        "column_title": equations.column_title,
        "sentence": equations.sentence,
        "typeset": typeset,
        "quantity": quantity,
        "labels": IDENTITY_LABELS,
    }
    return render(name, issuer.templates, **shared, **context)


def _template_filler(name: str, issuer: Issuer, **context: object) -> FillIn:
    """Return a function that fills in this template, given the issuer's templates and any changes to the context."""
    return lambda templates, /, **changes: _render(name, replace(issuer, templates=templates), **context | changes)


def may_be_certified(assessment: Assessment, accepted: set[str]) -> bool:
    """Return whether the asset is compliant, or its only open findings are reviews whose keys are in `accepted`.

    An asset that is doubtfully out of scope also needs review, but it has passed nothing.
    """
    has_passed = any(finding.status is Status.PASS for finding in assessment.findings)
    is_settled = all(f.status is Status.REVIEW and f.key in accepted for f in assessment.open_findings)
    return assessment.verdict in (Verdict.COMPLIANT, Verdict.NEEDS_REVIEW) and has_passed and is_settled


def render_certificate(
    result: Evaluation, particulars: CertificateParticulars, issuer: Issuer, attachments: Mapping[str, bytes]
) -> RenderedDocument:
    """Make an unsigned certificate, and check that a reader can see all that it must show.

    Raise `ValueError` if the asset may not be certified, and `FaultyTemplate` if an issuer's template is at fault.
    """
    if not may_be_certified(result.assessment, {each.finding for each in particulars.acceptances}):
        raise ValueError(f"{result.assessment.id} is {result.assessment.verdict} and cannot have a certificate")
    page = first_page(result, particulars, issuer)
    details = annex(result, issuer.units, particulars.changed, particulars.evidence)
    loading = ship_sheets(loading_list([result]), issuer.units)
    context = {
        "assessment": result.assessment,
        "particulars": particulars,
        "page": page,
        "annex": details,
        "once": lambda name, caller: caller(),  # an issuer's copy of certificate.html may call it
        "fingerprints": result.fingerprints,
        "loading": loading,
    }

    as_written = _template_filler("certificate.html", issuer, signed=True, **context)
    if issuer.templates and page.not_assessed and not _uses_not_assessed(as_written, issuer.templates, page):
        context["page"] = page = page.with_not_assessed_as_conditions()
        as_written = _template_filler("certificate.html", issuer, signed=True, **context)

    def fill_in(templates: Mapping[str, str], /, **changes: object) -> str:
        html = as_written(templates, **changes)
        if not templates:
            return html
        if _ANNEX_MARK not in as_written({**templates, "annex.html": _ANNEX_MARK}, **changes):
            html = _without_references_to_annex(html)
        if "loading-sheets.html" in templates:
            html = _append_paragraphs(html, _notes_left_out(as_written, templates, loading))
        return _with_code(html, page.qr_code, particulars.code)

    draft = DocumentDraft(
        "certificate",
        fill_in,
        lambda wording: required_contents.of_certificate(result.assessment, particulars, page, issuer.name, wording),
        {
            "annex.html": required_contents.of_annex(details, result.assessment),
            "loading-sheets.html": required_contents.of_limits(loading),
        },
    )
    return RenderedDocument(*draft.checked(issuer.templates, attachments, for_html={"signed": False}))


def _uses_not_assessed(fill_in: FillIn, templates: Mapping[str, str], page: FirstPage) -> bool:
    """Return whether an issuer's templates print the texts of `page.not_assessed`, in whatever words."""
    return fill_in(templates) != fill_in(templates, page=replace(page, not_assessed=()))


def _notes_left_out(fill_in: FillIn, templates: Mapping[str, str], ships: Sequence[ShipSheets]) -> list[str]:
    """Return the required notes of a loading list that an issuer's templates do not print, in whatever words."""
    return [
        f"Loading limits of {ship.assessment.id}, {note}"
        for ship in ships
        for note in ship.required_notes
        if fill_in(templates, loading=[ship]) == fill_in(templates, loading=[without_note(ship, note)])
    ]


def _append_paragraphs(html: str, paragraphs: Sequence[str]) -> str:
    added = "".join(f"<p>{escape(text)}</p>" for text in paragraphs)
    end = html.rfind("</body>")
    return html + added if end < 0 else html[:end] + added + html[end:]


def _without_references_to_annex(html: str) -> str:
    """Make the shipped sentences refer to the attached file, for a certificate that has no annex.

    The HTML is changed, because an issuer's copy of a template has the same sentences, word for word.
    """
    for shipped, replacement in _WITHOUT_ANNEX.items():
        html = html.replace(shipped, replacement)
    return html


def _with_code(html: str, qr_code: str, code: str) -> str:
    """Put the verification code under the QR code, if a template from before there were codes prints only that."""
    picture = html.find(escape(qr_code))
    if picture < 0 or code in html_text.text_of(html):
        return html
    end = html.find(">", picture) + 1
    line = f'<div style="font-size: 6pt; margin-top: 1.5mm">Verification code<br>{code}</div>'
    return html[:end] + line + html[end:]


def render_findings(result: Evaluation | Assessment, issuer: Issuer, today: date, remark: str = "") -> RenderedDocument:
    """Make the findings report of an asset that gets no certificate. `remark` is printed at the top."""
    assessment = assessment_of(result)
    in_scope = isinstance(result, Evaluation) and result.in_scope
    shown = (
        assessment.findings
        if assessment.verdict is Verdict.OUT_OF_SCOPE
        else [f for f in assessment.open_findings if not f.missing]
    )
    groups: dict[tuple[str, Status], list[object]] = {}
    for finding in shown:
        row = finding_row(finding, issuer.units, terms=terms_of(assessment))
        groups.setdefault((finding.rule, finding.status), []).append(row)
    details = annex(result, issuer.units) if in_scope and isinstance(result, Evaluation) else None
    fill_in = _template_filler(
        "findings.html",
        issuer,
        assessment=replace(assessment, errors=tuple(errors_in_words(assessment))),
        today=today,
        remark=remark,
        groups=list(groups.values()),
        advice=advise(result),
        annex=details,
    )
    parts = {"annex.html": required_contents.of_annex(details, assessment)} if details else {}
    draft = DocumentDraft("findings report", fill_in, lambda _: required_contents.of_findings(assessment, shown), parts)
    return RenderedDocument(*draft.checked(issuer.templates, {}, trust_shipped=True))


def write_loading_list(listed: LoadingList, out: Path, issuer: Issuer) -> None:
    """Write the list of loading limits as PDF, HTML or CSV, by the suffix of `out`."""
    suffix = out.suffix.lower()
    if suffix == ".csv":
        write_rows(text := io.StringIO(), listed)
        content = text.getvalue().encode("utf-8-sig")
        if out.is_file() and out.stat().st_size and not out.read_bytes().startswith(content[:20]):
            raise TankcertError(f"{out}: is not a list of loading limits, and would be overwritten; give another name")
        write_whole(out, content)
        return
    if suffix not in (".html", ".pdf"):
        raise TankcertError(f"{out}: give a name that ends in .pdf, .html or .csv")
    ships = ship_sheets(listed, issuer.units)
    as_written = _template_filler("loading-list.html", issuer, loading=ships, today=date.today())

    def fill_in(templates: Mapping[str, str], /, **changes: object) -> str:
        html = as_written(templates, **changes)
        return _append_paragraphs(html, _notes_left_out(as_written, templates, ships)) if templates else html

    draft = DocumentDraft(
        "list of loading limits",
        fill_in,
        lambda wording: required_contents.of_loading_list(ships, wording),
        whole=required_contents.of_limits([ship for ship in ships if not ship.assessment.errors]),
    )
    if suffix == ".pdf":
        write_whole(out, draft.checked(issuer.templates, {}, trust_shipped=True)[1])
    else:
        write_whole(out, draft.checked_html(issuer.templates))
