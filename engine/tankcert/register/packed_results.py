"""Converts an asset's result to and from its stored form. There is no SQL here, because workers do the packing."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from operator import attrgetter
from typing import Any, NamedTuple

from tankcert.assessment.survey_parts import SURVEY_DIFFERS, AnsweredField
from tankcert.common.pairs import Pair, Permission
from tankcert.common.results import (
    Answer,
    Assessment,
    Finding,
    NotAssessed,
    PartToFit,
    Place,
    Status,
    Tolerance,
    Verdict,
)
from tankcert.common.triage import TriageRow
from tankcert.records.citations import EvidenceCitation
from tankcert.records.entry import Data, Doubt, FieldPath, unpack_doubts
from tankcert.register.compression import packed, unpacked

_STORED_FIELDS = (
    "rule",
    "subject",
    "status",
    "title",
    "clause",
    "standard",
    "edition",
    "actual",
    "limit",
    "unit",
    "comparison",
    "reason",
    "remedy",
    "headline",
    "doubt",
    "field",
    "missing",
)
"""A stored finding is a list in this order, which is that of `Finding`. Its `places` follow them."""
_stored_values = attrgetter(*_STORED_FIELDS)
_STATUSES = {status.value: status for status in Status}


@dataclass(frozen=True, slots=True)
class Provenance:
    """The records, rules, data and options from which a result was calculated."""

    record: Data
    shared: Sequence[str]
    """The digests of the records that it names."""
    packs: Mapping[str, str]
    """Each rule pack's fingerprint, by its id."""
    properties: str
    """The fingerprint of the property data."""
    basis: str | None
    doubts: Sequence[Doubt]
    engine: str
    options: str = ""
    """The digest of the scan's options and users' packs. Earlier releases did not keep them."""
    inherited: Sequence[FieldPath] = ()
    """The figures of the record that came from its model. Earlier releases did not keep them either."""
    evidence: Sequence[EvidenceCitation] = ()
    disputed_answers: Sequence[AnsweredField] = ()


class PackedResult(NamedTuple):
    verdict: str
    outcome: str
    """A value that is equal for two results whose differences do not deserve a line of history."""
    open_keys: list[str]
    summary: bytes
    provenance: bytes
    result: bytes


def pack_provenance(provenance: Provenance | None) -> bytes:
    """Pack a result's provenance, which is None for an asset that was not evaluated."""
    if provenance is None:
        return packed(None)
    stored: Data = {
        "record": provenance.record,
        "shared": provenance.shared,
        "packs": provenance.packs,
        "properties": provenance.properties,
        "basis": provenance.basis,
        "doubts": [list(doubt) for doubt in provenance.doubts],
        "engine": provenance.engine,
        "options": provenance.options,
        "inherited": provenance.inherited,
    }
    if provenance.evidence:
        stored["evidence"] = [list(each) for each in provenance.evidence]
    if provenance.disputed_answers or any(doubt.cause == SURVEY_DIFFERS for doubt in provenance.doubts):
        stored["disputed_answers"] = [list(each) for each in provenance.disputed_answers]
    return packed(stored)


def unpack_disputed_answers(stored: Iterable[Sequence[Any]] | None, doubts: Iterable[Doubt]) -> list[AnsweredField]:
    """Return the answers that were stored as JSON lists.

    Earlier releases stored none, and had no survey page. Their doubts show which answers differed from the record.
    """
    if stored is None:
        return [AnsweredField(doubt.path, is_from_page=False) for doubt in doubts if doubt.cause == SURVEY_DIFFERS]
    return [AnsweredField(tuple(path), *rest) for path, *rest in stored]


def unpack_provenance(blob: bytes) -> Provenance:
    stored = unpacked(blob)
    doubts = unpack_doubts(stored.get("doubts", ()))
    return Provenance(
        record=stored["record"],
        shared=stored["shared"],
        packs=stored["packs"],
        properties=stored["properties"],
        basis=stored["basis"],
        doubts=doubts,
        engine=stored["engine"],
        options=stored.get("options", ""),
        inherited=tuple(map(tuple, stored.get("inherited", ()))),
        evidence=tuple(EvidenceCitation(*each) for each in stored.get("evidence", ())),
        disputed_answers=tuple(unpack_disputed_answers(stored.get("disputed_answers"), doubts)),
    )


def pack_summary(
    assessment: Assessment, findings: Sequence[Finding], fingerprint: str, triage: TriageRow | None
) -> bytes:
    """Pack the assessment without its cases, and with only these findings."""
    about = [assessment.id, assessment.kind, assessment.source, assessment.verdict]
    details = [assessment.errors, assessment.warnings, assessment.identity, assessment.basis]
    answers = [[a.status, a.wrong, a.action, a.rules, a.doubt, a.missing, *_places(a)] for a in assessment.answers]
    not_assessed = [[each.rule, each.field, each.text, each.brief] for each in assessment.not_assessed]
    parts = [list(part) for part in assessment.parts]
    later = [answers, triage and triage.to_dict(), not_assessed, assessment.tolerance and list(assessment.tolerance)]
    stored = [[*_stored_values(each), *_places(each)] if each.places else _stored_values(each) for each in findings]
    pairs = [list(pair) for pair in assessment.pairs]
    return packed([*about, *details, stored, fingerprint, *later, parts, pairs])


def _places(holder: Finding | Answer) -> list[list[str]]:
    return [list(place) for place in holder.places]


def _read_places(stored: Sequence[Sequence[str]]) -> tuple[Place, ...]:
    return tuple([Place(*each) for each in stored]) if stored else ()


def _finding(stored: Sequence[Any]) -> Finding:
    rule, subject, status, *rest = stored[: len(_STORED_FIELDS)]
    placed: dict[str, Any] = {"places": _read_places(stored[len(_STORED_FIELDS) :])}
    return Finding(rule, subject, _STATUSES[status], *rest, **placed)


def unpack_summary(blob: bytes) -> tuple[Assessment, str, TriageRow | None]:
    """Return the assessment, its fingerprint and its triage. A summary of an earlier release lacks the last items."""
    name, kind, source, verdict, errors, warnings, identity, basis, stored, fingerprint, *later = unpacked(blob)
    stored_answers, triage = later[:2] or ((), None)
    not_assessed = later[2] if len(later) > 2 else ()
    tolerance = later[3] if len(later) > 3 else None
    parts = later[4] if len(later) > 4 else ()
    pairs = later[5] if len(later) > 5 else ()
    answers = [
        Answer(Status(status), wrong, action, tuple(rules), doubt, tuple(missing), (), _read_places(places))
        for status, wrong, action, rules, doubt, missing, *places in stored_answers
    ]
    assessment = Assessment(
        name,
        kind,
        source,
        Verdict(verdict),
        errors=tuple(errors),
        notes=tuple(warnings),
        warning_notes=tuple(warnings),
        findings=tuple(map(_finding, stored)),
        identity=identity,
        basis=basis,
        answers=tuple(answers),
        not_assessed=tuple(NotAssessed(*each) for each in not_assessed),
        tolerance=Tolerance(*tolerance) if tolerance else None,
        pairs=tuple([Pair(partner, Permission(answer), *rest) for partner, answer, *rest in pairs]),
        parts=tuple(PartToFit(text, size_mm, tuple(rules)) for text, size_mm, rules in parts),
    )
    return assessment, fingerprint, triage and TriageRow.from_dict(triage)
