"""Decides which document each asset gets. Nothing is written here, so a run that is refused changes nothing."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from pathlib import Path
from typing import NamedTuple

from tankcert.advice.deciding_figures import deciding_figures
from tankcert.advice.turning_values import DecidingFigure
from tankcert.assessment.answers import terms_of
from tankcert.assessment.changed_figures import ChangedFigure
from tankcert.assessment.evaluation import Evaluation, assessment_of, evaluate, not_evaluated
from tankcert.assessment.places_to_fill_in import to_fill_in
from tankcert.assessment.resolving import Asset
from tankcert.certificates.contents import missing_contents_in_register
from tankcert.certificates.decisions import DecisionsInForce
from tankcert.certificates.endorsing import inherited_window, why_no_new_certificate
from tankcert.certificates.evidence import evidence_of, files_of_decisions, has_unscanned_evidence, replaced_since
from tankcert.certificates.identity import SignerIdentity
from tankcert.certificates.record_history import RecordHistory
from tankcert.certificates.staleness import has_same_inputs, staleness
from tankcert.common import display
from tankcert.common.results import Assessment, Place, fill_in
from tankcert.common.safe_files import file_stem
from tankcert.common.survey_windows import SurveyWindow, survey_windows
from tankcert.common.terms import Terms
from tankcert.documents.issuer import Issuer
from tankcert.documents.rendering import may_be_certified
from tankcert.documents.visible_text import join_with_or
from tankcert.records.citations import EvidenceCitation, citations_for
from tankcert.records.field_titles import label_title
from tankcert.records.fingerprint import digest
from tankcert.records.paths import Field, FieldPattern
from tankcert.register.certificates import Certificate
from tankcert.register.decisions import Decision
from tankcert.register.opening import Register
from tankcert.rulebase import evaluators


@dataclass(slots=True)
class Plan:
    """What is to be done for one asset. `Certifier` updates it with what was done."""

    assessment: Assessment
    stem: str
    """The start of the names of the asset's files."""
    last: Certificate | None = None
    """The asset's latest certificate when the plan was made."""
    asset: Asset | None = None
    fingerprint: str = ""
    outcome: str = "findings"
    has_document: bool = True
    ends_last: str = ""
    """Why the last certificate is to end without a successor, if it is."""
    remarks: list[str] = field(default_factory=list)
    certificate: Certificate | None = None
    accepted: Sequence[Decision] = ()
    changed: Sequence[ChangedFigure] = ()
    windows: tuple[SurveyWindow, ...] | None = None
    """The survey windows of the new certificate, if it is subject to annual survey."""
    evidence: Sequence[EvidenceCitation] = ()
    serial: int = 0
    files: list[Path] = field(default_factory=list)

    @property
    def current(self) -> Certificate | None:
        """The last certificate, unless it has ended or expired. It may be suspended."""
        return self.last if self.last and self.last.is_in_term else None

    def refuse(self, *remarks: str) -> None:
        self.outcome, self.certificate = "refused", None
        self.remarks += remarks


class _UnmetRequirement(NamedTuple):
    cause: str
    """The words that complete "the record changed, and …" if the current certificate ends."""
    remarks: list[str]


def _in_place_of_a_source(figure: DecidingFigure | ChangedFigure) -> str:
    if isinstance(figure, ChangedFigure) and figure.has_outdated_source:
        return "only the source of an earlier value, with the same reference and date"
    return "only an estimate" if figure.source else "none"


def _sources_of(figure: DecidingFigure | ChangedFigure, terms: Terms) -> str:
    record = label_title("", figure.record, terms) if figure.record else "its record"
    return f'the sources of {record} (type "{figure.field}" as the field)'


def _without_sources(figures: Sequence[DecidingFigure | ChangedFigure], terms: Terms) -> list[str]:
    """Return a remark for each figure that has no source, or only an estimate."""
    return [
        f"{figure.label} ({figure.value}) has {_in_place_of_a_source(figure)}. "
        f"Give one in {_sources_of(figure, terms)}, or in a survey."
        for figure in figures
        if figure.source is None or figure.source.is_estimate
    ]


def _without_evidence(result: Evaluation, cited: Sequence[EvidenceCitation]) -> list[str]:
    """Return a remark for each deciding figure that has no evidence file. An estimate with a file is still listed."""
    remarks = []
    for figure in deciding_figures(result):
        is_estimate = figure.source is not None and figure.source.is_estimate
        if is_estimate or not citations_for(result.asset.records, cited, figure.record, figure.given_in):
            remarks.append(
                f"{figure.label} ({figure.value}) has {'only an estimate' if is_estimate else 'none'}. "
                f"Attach one on the asset's page, or name one in {_sources_of(figure, terms_of(result.assessment))}."
            )
    return remarks


def _without_new_evidence(
    figures: Sequence[ChangedFigure], result: Evaluation, cited: Sequence[EvidenceCitation]
) -> list[str]:
    """Return a remark for each changed figure that has no evidence file for its new value."""
    return [
        f"{figure.label} ({figure.value}) has "
        f"{'only the file of an earlier value' if figure.outdated_file_fields else 'none'}. Attach one on the asset's "
        f"page, or name a file with a new name in {_sources_of(figure, terms_of(result.assessment))}."
        for figure in figures
        if not figure.has_new_evidence(result.asset.records, cited)
    ]


def _how_to_have_it_assessed(result: Evaluation) -> list[str]:
    """Return remarks that name the columns to fill in, and the figures that are given but are not enough."""
    empty: dict[str, Place] = {}
    unsettled: dict[str, None] = {}
    for each in result.assessment.not_assessed:
        if pattern := FieldPattern.parse(each.field):
            named = Field(result.assessment.kind, pattern.names)
            if pattern.fields_in(result.known.data, given=True):
                unsettled[f"{named.title} is given, but with that value this stays not assessed: {each.text}"] = None
            else:
                name, place = to_fill_in(named.column, result.asset, terms_of(result.assessment))
                empty[name] = place
    return [*([fill_in(empty, empty.values())] if empty else []), *unsettled]


def _evaluators_disagreement(result: Evaluation) -> str:
    """Assess again with every other evaluator. Return a sentence if one disagrees, or else an empty string."""
    first = result.options.evaluator
    for other in set(evaluators.available()) - {first}:
        again = evaluate(result.asset, replace(result.options, evaluator=other)).assessment
        if (again.verdict, again.findings) != (result.assessment.verdict, result.assessment.findings):
            return f"The evaluators {first} and {other} disagree, so no certificate is issued."
    return ""


@dataclass
class Planner:
    register: Register
    issuer: Issuer
    identity: SignerIdentity
    today: date
    renew: bool
    reviewed: Mapping[str, str] | None
    """The fingerprint that each asset's inputs must have."""

    def __post_init__(self) -> None:
        self._decisions = DecisionsInForce(self.register, self.today)
        self._history = RecordHistory(self.register)
        self._stems: set[str] = set()

    def plan(self, result: Evaluation | Assessment) -> Plan:
        """Decide whether an asset gets a new certificate, keeps its certificate, is refused, or gets a report."""
        assessment = assessment_of(result)
        history = self.register.certificates.listed(self.today, assessment.id)
        plan = Plan(assessment, file_stem(assessment.id, self._stems), history[-1] if history else None)
        if not isinstance(result, Evaluation):
            if plan.current:
                plan.remarks.append(f"Certificate {plan.current.number} was left as it is, and could not be checked.")
            return plan
        plan.asset, plan.fingerprint, accepted = result.asset, result.fingerprint, self._decisions.accepted(result)
        if unreviewed := self._why_not_reviewed(result):
            plan.has_document = False
            plan.refuse(unreviewed)
        elif not may_be_certified(assessment, set(accepted)):
            self._plan_end(plan, result, f"the asset is now {display.verdict_after_is(assessment.verdict.label)}")
        elif disagreement := _evaluators_disagreement(result):
            return Plan(not_evaluated(assessment.id, assessment.kind, assessment.source, disagreement), plan.stem)
        elif unmet := self._unmet_requirement(result):
            plan.refuse(*unmet.remarks)
            self._plan_end(plan, result, unmet.cause)
        else:
            plan.accepted = list(accepted.values())
            self._plan_certificate(plan, result)
        self._remark_on_replaced_evidence(plan, result)
        return plan

    def _why_not_reviewed(self, result: Evaluation) -> str:
        """Return how the asset differs from what the approver reviewed, or an empty string if it does not."""
        if self.reviewed is None:
            return ""
        if self.reviewed.get(result.assessment.id) != result.fingerprints["inputs"]:
            return "Its inputs are not those that were reviewed. Review them again."
        if has_unscanned_evidence(self.register, result.asset):
            return "An evidence file was added or replaced after the last scan. Scan again, and review the new file."
        return ""

    def _unmet_requirement(self, result: Evaluation) -> _UnmetRequirement | None:
        """Return the first of the issuer's own requirements that the asset does not meet."""
        if self.issuer.require_all_assessed and result.assessment.not_assessed:
            remarks = ["The issuer requires that every requirement is assessed.", *_how_to_have_it_assessed(result)]
            return _UnmetRequirement("a requirement is not assessed", remarks)
        if self.issuer.require_sources:
            figures = self._deciding_figures(result)
            if lacking := _without_sources(figures, terms_of(result.assessment)):
                remarks = ["The issuer requires a source for each deciding figure.", *lacking]
                return _UnmetRequirement("a deciding figure has no source", remarks)
        if self.issuer.require_evidence:
            cited = evidence_of(self.register, result.asset)
            if lacking := _without_evidence(result, cited):
                remarks = ["The issuer requires an evidence file for each deciding figure.", *lacking]
                return _UnmetRequirement("a deciding figure has no evidence file", remarks)
        return None

    def _remark_on_replaced_evidence(self, plan: Plan, result: Evaluation) -> None:
        if plan.current and (replaced := replaced_since(self.register, plan.current, result.asset.evidence)):
            plan.remarks += [f"Certificate {plan.current.number}: {text}" for text in replaced]
            if plan.outcome == "unchanged":
                plan.remarks.append("Check the new file. --renew issues a certificate that lists it.")

    def _deciding_figures(self, result: Evaluation) -> list[DecidingFigure]:
        cited = evidence_of(self.register, result.asset)
        return [each.with_evidence(result.asset.records, cited) for each in deciding_figures(result)]

    def _plan_certificate(self, plan: Plan, result: Evaluation) -> None:
        """Plan a new certificate, unless the last one prevents that or is still good."""
        last = plan.last
        if last and (bar := why_no_new_certificate(self.register, last, self.today)):
            plan.refuse(bar)
            return
        if last and last.status == "revoked":
            if not self.renew and has_same_inputs(self.register, last, result) is not False:
                plan.refuse(
                    f"Certificate {last.number} for these inputs was revoked {last.reason}. --renew issues another."
                )
                return
            plan.remarks.append(f"Its last certificate, {last.number}, was revoked {last.reason}.")
        if plan.current and self._can_keep(plan.current, plan, result):
            plan.outcome, plan.certificate = "unchanged", last
            return
        records, of_figures = result.asset.records, evidence_of(self.register, result.asset)
        plan.changed = [each.with_evidence(records, of_figures) for each in self._history.changed_figures(result)]
        if self.issuer.require_sources and (unsourced := _without_sources(plan.changed, terms_of(result.assessment))):
            plan.refuse("The issuer requires a source for each changed figure that the result depends on.", *unsourced)
            self._plan_end(plan, result, "a changed figure has no source")
        elif self.issuer.require_evidence and (lacking := _without_new_evidence(plan.changed, result, of_figures)):
            plan.refuse(
                "The issuer requires a new evidence file for each changed figure that the result depends on.", *lacking
            )
            self._plan_end(plan, result, "a changed figure has no evidence file")
        else:
            plan.outcome, plan.certificate = "issued", self._draft(result, plan.accepted)
            if self.issuer.annual_survey:
                inherited = inherited_window(self.register, last, self.today)
                plan.windows = survey_windows(self.today, plan.certificate.expires, inherited)
            plan.evidence = [*of_figures, *files_of_decisions(self.register, plan.accepted)]

    def _can_keep(self, certificate: Certificate, plan: Plan, result: Evaluation) -> bool:
        """Return whether the current certificate can be kept instead of issuing a new one."""
        if (
            not self.identity.has_signed(certificate)
            or self.renew
            or not certificate.sha256
            or certificate.status == "suspended"
        ):
            return False
        if certificate.is_postdated(self.today):
            plan.remarks.append(
                f"Certificate {certificate.number} is dated {certificate.issued}, which is in the future."
            )
            return False
        printed = self.register.certificates.acceptances_of_current(certificate.asset)
        if any(each.id not in printed for each in plan.accepted):
            return False
        if staleness(self.register, certificate, result):
            return False
        if lacking := missing_contents_in_register(self.register, certificate):
            plan.remarks.append(f"Certificate {certificate.number} does not show {join_with_or(lacking)}.")
        return not lacking

    def _draft(self, result: Evaluation, accepted: Sequence[Decision]) -> Certificate:
        """Return the certificate that the asset would get today, still without a number."""
        decisions = [each.id for each in accepted]
        return Certificate(
            number="",
            asset=result.assessment.id,
            kind=result.assessment.kind,
            issuer=self.issuer.name,
            issued=self.today,
            expires=min([self.issuer.last_valid_day(self.today), *(each.expires for each in accepted)]),
            status="current",
            reason="",
            sha256=None,
            fingerprint=result.fingerprint,
            inputs_fingerprint=result.fingerprints["inputs"],
            grounds=digest([result.fingerprint, decisions, self.issuer.name, self.identity.key.fingerprint]),
        )

    def _plan_end(self, plan: Plan, result: Evaluation, cause: str) -> None:
        """Plan to end the current certificate if its record has changed. Otherwise add a remark about it.

        A trial with other rules or another basis does not end a certificate.
        """
        certificate = plan.current
        if certificate is None:
            return
        stale = staleness(self.register, certificate, result)
        if stale and stale.inputs_changed:
            plan.ends_last = f"the record changed, and {cause}"
        elif stale:
            plan.remarks.append(
                f"Certificate {certificate.number} is still in force, but is stale: {stale.text}. "
                "Revoke it if it should no longer be used."
            )
        else:
            plan.remarks.append(
                f"Certificate {certificate.number} for these same inputs is still in force. "
                "Revoke it if it should no longer be used."
            )
