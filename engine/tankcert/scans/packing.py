"""Makes a result ready for the register. The worker does it, so that the caller has little left to do."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from tankcert.advice.triage import Estimators, triage_row
from tankcert.assessment.evaluation import Evaluation, assessment_of
from tankcert.common.results import Assessment, Finding, Verdict, governing_among
from tankcert.common.triage import TriageRow
from tankcert.methods.listing import place_of
from tankcert.records.fingerprint import digest, digest_of_shared
from tankcert.register.compression import packed
from tankcert.register.drafts import Draft
from tankcert.register.packed_results import PackedResult, Provenance, pack_provenance, pack_summary
from tankcert.register.service_dates import ServiceRow
from tankcert.rulebase.intervals import jobs_with_intervals
from tankcert.workers.engine_fingerprint import engine_fingerprint


class WorkerResult(NamedTuple):
    """A packed result, with what the scan needs to know of it without unpacking it."""

    result: PackedResult
    evaluated: bool
    names_a_place: bool
    """A finding names a line or a cell, which moves when its file is sorted."""
    services: Sequence[ServiceRow] | None = None
    """None if the asset was not evaluated."""
    draft: Draft | None = None


def pack_result(
    result: Evaluation | Assessment, estimators: Estimators | None = None, triage: TriageRow | None = None
) -> WorkerResult:
    """Pack a result for the register.

    An evaluated result gets its triage from `estimators`. For any other result, the caller passes `triage`.
    """
    assessment = assessment_of(result)
    still_open = assessment.open_findings
    reported = [*still_open, *_settled_headlines(assessment)]
    fingerprint, provenance = "", None
    if isinstance(result, Evaluation):
        fingerprint, provenance = result.fingerprint, _provenance(result)
    figures = sorted((finding.key, finding.status, f"{finding.margin or 0:.6g}") for finding in reported)
    if estimators and fingerprint and assessment.verdict.exit_status:
        triage = triage_row(result, estimators)
    stored = PackedResult(
        verdict=assessment.verdict.value,
        outcome=digest([fingerprint, assessment.verdict, assessment.errors, figures]),
        open_keys=[finding.key for finding in still_open],
        summary=pack_summary(assessment, reported, fingerprint, triage),
        provenance=pack_provenance(provenance),
        result=packed(assessment.to_dict()),
    )
    names_a_place = any(finding.doubt or finding.field or finding.missing for finding in still_open)
    services = list(_services(result)) if isinstance(result, Evaluation) else None
    return WorkerResult(stored, bool(fingerprint), names_a_place, services)


def _services(result: Evaluation) -> Iterator[ServiceRow]:
    asset, identity = result.asset, result.assessment.identity
    owner, intervals = identity.get("owner", ""), result.options.book.intervals(result.rules)
    for service, interval in jobs_with_intervals(asset.data, asset.service_dates, owner, intervals):
        yield ServiceRow(
            kind=result.assessment.kind,
            owner=owner,
            site=place_of(identity),
            job=f"{service.field} {service.part}".rstrip(),
            what=service.what,
            last=str(service.last) if service.last else None,
            due=str(interval.after(service.last)) if interval and service.last else None,
            interval=interval.text if interval else "",
        )


def _settled_headlines(assessment: Assessment) -> list[Finding]:
    """Return the findings that the reports show although they are not open."""
    shown = assessment.findings
    if assessment.verdict is not Verdict.OUT_OF_SCOPE:
        shown = tuple(finding for finding in shown if finding.headline)
    return [finding for finding in governing_among(shown) if not finding.is_open]


def _provenance(result: Evaluation) -> Provenance:
    return Provenance(
        record=result.asset.data,
        shared=[digest_of_shared(record) for record in result.asset.records[1:]],
        packs={each.id: each.fingerprint for each in result.rules.packs},
        properties=result.fingerprints["property data"],
        basis=result.assessment.basis,
        doubts=result.asset.doubts,
        engine=engine_fingerprint(),
        options=result.options.stored_digest,
        inherited=result.asset.inherited,
        evidence=result.asset.evidence,
        disputed_answers=result.asset.disputed_answers,
    )
