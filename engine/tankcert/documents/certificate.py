"""What the first page of a certificate shows."""

from dataclasses import dataclass, replace
from datetime import date
from urllib.parse import quote

from tankcert.advice.deciding_defaults import weigh_defaults
from tankcert.advice.deciding_figures import deciding_figures
from tankcert.advice.turning_values import DecidingFigure
from tankcert.assessment.changed_figures import ChangedFigure
from tankcert.assessment.evaluation import Evaluation
from tankcert.common.results import Status
from tankcert.common.steps import Table
from tankcert.common.survey_windows import SurveyWindow
from tankcert.documents.annex import AnnexFinding, finding_row
from tankcert.documents.conditions import divide_conditions
from tankcert.documents.issuer import Issuer
from tankcert.records.citations import EvidenceCitation


@dataclass(frozen=True, slots=True)
class Acceptance:
    """An approver's acceptance of one review, as the certificate prints it."""

    finding: str
    """The finding's key."""
    approver: str
    reason: str
    decided: str
    expires: str


@dataclass(frozen=True, slots=True)
class CertificateParticulars:
    """What the register adds to an assessment to make it a certificate."""

    number: str
    issued: date
    expires: date
    self_issued: bool
    signer: str
    key_fingerprint: str
    acceptances: tuple[Acceptance, ...]
    code: str = ""
    """The verification code. The verification page names the asset only to someone who gives it."""
    changed: tuple[ChangedFigure, ...] = ()
    issued_by: str = ""
    """The approver who issued it, if a name was given."""
    survey_windows: tuple[SurveyWindow, ...] | None = None
    """None unless the certificate is subject to annual survey."""
    evidence: tuple[EvidenceCitation, ...] = ()


@dataclass(frozen=True, slots=True)
class FirstPage:
    """Everything that `certificate.html` prints on the first page."""

    title: str
    facts: tuple[tuple[str, str], ...]
    covered: Table
    results: tuple[AnnexFinding, ...]
    accepted: tuple[tuple[AnnexFinding, Acceptance], ...]
    conditions: tuple[str, ...]
    qr_code: str
    verify_url: str
    noun: str
    deciding: tuple[DecidingFigure, ...] = ()
    assumed: tuple[DecidingFigure, ...] = ()
    """The defaults for which `conditions` gives the value at which the result changes."""
    conditions_in_annex: tuple[str, ...] = ()
    not_assessed: tuple[str, ...] = ()
    on_analysis: frozenset[str] = frozenset()
    """The rules whose reviews are accepted only on an outside analysis. The acceptance's reason names it."""

    def with_not_assessed_as_conditions(self) -> "FirstPage":
        """Return the page for an issuer's template that has no place of its own for what was not assessed."""
        added = (f"Not assessed: {text}" for text in self.not_assessed)
        return replace(self, conditions=(*added, *self.conditions), not_assessed=())


def first_page(result: Evaluation, particulars: CertificateParticulars, issuer: Issuer) -> FirstPage:
    """Build the first page from an assessment and the certificate's particulars."""
    assessment, units = result.assessment, issuer.units
    method, cover = result.method, result.method.cover(result.worked, units)
    facts = [(result.noun.capitalize(), assessment.id)]
    facts += [(method.identity_labels[key], value) for key, value in assessment.identity.items()]
    facts += cover.facts
    editions = dict.fromkeys(f"{finding.standard}, {finding.edition}" for finding in assessment.findings)
    facts.append(("Standards", "; ".join(sorted(editions, key=lambda text: not text.startswith(("IMO", "AIGA"))))))
    by_key = {finding.key: finding for finding in assessment.findings}
    url = _verify_url(issuer, particulars.number, particulars.code)
    code = qr_text(
        issuer, particulars.number, particulars.code, result.fingerprints["inputs"], particulars.key_fingerprint
    )
    shown = (f for f in assessment.governing if f.headline and f.status is not Status.NOT_APPLICABLE)
    weighed = weigh_defaults(result, {each.finding for each in particulars.acceptances})
    conditions = divide_conditions(result, weighed)
    deciding = (each.with_evidence(result.asset.records, particulars.evidence) for each in deciding_figures(result))
    return FirstPage(
        result.certificate_title,
        tuple(facts),
        cover.covered,
        tuple(finding_row(finding, units, terms=cover.terms) for finding in shown),
        tuple((finding_row(by_key[each.finding], units, terms=cover.terms), each) for each in particulars.acceptances),
        (*_survey_conditions(particulars.survey_windows), *conditions.first_page),
        qr_code(code),
        url,
        result.noun,
        tuple(deciding),
        assumed=tuple(each.figure for each in weighed.deciding),
        conditions_in_annex=conditions.annex,
        not_assessed=tuple(assessment.not_assessed_texts),
        on_analysis=frozenset(result.rules.needing_analysis),
    )


def _survey_conditions(windows: tuple[SurveyWindow, ...] | None) -> list[str]:
    """Return the condition that states the survey windows, if the certificate is subject to annual survey.

    The windows are printed as a condition, because an issuer's own template must show every condition.
    """
    if windows is None:
        return []
    due = "It expires before a survey is due, but the issuer may suspend it."
    if windows:
        listed = "; ".join(each.text for each in windows)
        due = f"It is suspended unless the issuer endorses it within each window: {listed}."
    return [f"This certificate is subject to annual survey. {due} Ask the issuer whether it is still valid."]


def _verify_url(issuer: Issuer, number: str, code: str) -> str:
    return issuer.verify_url.replace("{number}", quote(number, safe="")).replace("{code}", code)


def qr_text(issuer: Issuer, number: str, code: str, inputs_fingerprint: str, key_fingerprint: str) -> str:
    """Return what a certificate's QR code holds."""
    prints = f"inputs {inputs_fingerprint[:16]} key {key_fingerprint[:16]}"
    return _verify_url(issuer, number, code) or f"tankcert {number} {prints} code {code}"


def qr_code(text: str) -> str:
    """Return the QR code of a text, as an SVG picture in a data: address."""
    import segno  # brings an HTTP client, which would slow the start of every command and worker

    # Any of the eight masks reads, and trying them all takes most of the time.
    return segno.make(text, error="m", micro=False, mask=2).svg_data_uri(border=0, omitsize=True)
