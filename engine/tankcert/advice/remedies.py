"""The remedies for one asset, ranked by how little they disturb, each proved on the amended record."""

from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass
from typing import Any

from tankcert.advice.remedy_search import ChosenSteps, RemedySearch
from tankcert.assessment.evaluation import Evaluation, assess_again, assessment_of
from tankcert.common.results import Assessment, Status, Verdict
from tankcert.methods.levers import Loss


@dataclass(frozen=True, slots=True)
class Remedy:
    changes: tuple[str, ...]
    """All of these together."""
    effects: tuple[str, ...]
    record: Mapping[str, Any]
    """The amended record."""
    assessment: Assessment
    """Of the amended record."""

    @property
    def doubts(self) -> list[str]:
        """The doubts and reviews that remain for a person to settle."""
        return [each.message for each in self.assessment.open_findings if each.status is Status.REVIEW]

    def to_dict(self) -> dict[str, Any]:
        return {
            "changes": list(self.changes),
            "effects": list(self.effects),
            "verdict": self.assessment.verdict.value,
            "record": self.record,
            "doubts": self.doubts,
            "not_assessed": [each.to_dict() for each in self.assessment.not_assessed],
        }


@dataclass(frozen=True, slots=True)
class Advice:
    assessment: Assessment
    remedies: tuple[Remedy, ...] = ()
    """Each cures every failure, and leaves at most doubts and reviews. The least disturbing comes first."""
    partial_remedies: tuple[Remedy, ...] = ()
    """Where there is no remedy: changes that cure every failure, but leave missing data."""
    reason: str = ""
    """Why there is no remedy."""
    losses: tuple[Loss, ...] = ()
    notes: tuple[str, ...] = ()
    """What else might help, and what would cover a requirement that was not assessed."""

    def to_dict(self) -> dict[str, Any]:
        return self.assessment.to_dict() | {
            "remedies": [remedy.to_dict() for remedy in self.remedies],
            "partial_remedies": [remedy.to_dict() for remedy in self.partial_remedies],
            "no_remedy_because": self.reason,
            "losses": [asdict(loss) for loss in self.losses],
            "advice_notes": list(self.notes),
        }


def advise(result: Evaluation | Assessment) -> Advice:
    assessment = assessment_of(result)
    if isinstance(result, Evaluation) and assessment.verdict is Verdict.COMPLIANT:
        return Advice(assessment, notes=tuple(result.method.advice_notes(result.worked)))
    if not assessment.verdict.exit_status:
        return Advice(assessment)
    if not isinstance(result, Evaluation):
        return Advice(assessment, reason="The record was not evaluated. Mend that first.")
    if not result.in_scope or not result.known.is_whole:
        return Advice(assessment, reason=_why_none(assessment, has_partial=False))
    search, losses = RemedySearch(result), tuple(result.method.losses(result.worked))
    notes = tuple(result.method.advice_notes(result.worked))
    proved = tuple(r for r in _proved(search) if r.assessment.verdict is Verdict.COMPLIANT)
    if proved:
        return Advice(assessment, proved, losses=losses, notes=notes)
    partial: tuple[Remedy, ...] = ()
    if assessment.verdict is Verdict.NON_COMPLIANT:
        search.tolerate(finding for finding in assessment.open_findings if finding.status is not Status.FAIL)
        found = tuple(_proved(search))
        if proved := tuple(r for r in found if r.assessment.verdict in (Verdict.COMPLIANT, Verdict.NEEDS_REVIEW)):
            return Advice(assessment, proved, losses=losses, notes=notes)
        partial = tuple(r for r in found if r.assessment.verdict is Verdict.INCOMPLETE)
    return Advice(assessment, (), partial, _why_none(assessment, bool(partial)), losses, notes)


def cures(search: RemedySearch) -> list[ChosenSteps]:
    """Each distinct set of changes that the search finds, the least disturbing first."""
    strategies = search.original.method.strategies(search.original.worked)
    found = list(filter(None, map(search.greedy_search, strategies.first)))
    if not found:  # these weigh dropping a cargo against hardware, which takes every cargo's findings
        found = list(filter(None, (search.greedy_search(way, in_full=True) for way in strategies.last_resort)))
    distinct = {frozenset(_texts(chosen)): chosen for chosen in found}
    return sorted(distinct.values(), key=lambda chosen: sum(lever.disturbance for lever in chosen))


def _texts(chosen: ChosenSteps) -> list[str]:
    return sorted(lever.steps[step - 1].text for lever, step in chosen.items())


def _proved(search: RemedySearch) -> Iterator[Remedy]:
    """The amended record goes the whole way that a user's file would: spelling, schema, checks and rules."""
    original = search.original
    for chosen in cures(search):
        record = search.record(chosen)
        asset = original.asset
        assessment = assessment_of(
            assess_again([record, *asset.records[1:]], asset.source, original.options, asset.doubts)
        )
        effects = (
            *_mended(original, assessment),
            *original.method.side_effects(original.assessment, assessment),
        )
        yield Remedy(tuple(_texts(chosen)), effects, record, assessment)


def _mended(before: Evaluation, after: Assessment) -> Iterator[str]:
    """Give the new figures of each headline rule that was not met, or that takes the place of one."""
    failed = {finding.rule for finding in before.assessment.open_findings}
    failed = failed.union(*(rules for rules in before.method.alternative_rules if rules & failed))
    for finding in after.governing:
        if finding.figures and finding.headline and finding.rule in failed:
            yield f"{finding.title}: {finding.figures}."


def _why_none(assessment: Assessment, has_partial: bool) -> str:
    reasons = []
    for status, text in (
        (Status.FAIL, "No change of a size or a setting was found that cures every failure."),
        (Status.UNKNOWN, "Nothing can be proved while a finding is unknown."),
        (Status.REVIEW, "A doubt or a review is for a person to settle."),
    ):
        found = [finding for finding in assessment.open_findings if finding.status is status]
        if not found or (has_partial and status is Status.FAIL):
            continue
        details = [each.plain_reason if status is Status.UNKNOWN else f"{each.title}: {each.remedy}" for each in found]
        reasons += [text, *dict.fromkeys(details)]
    return " ".join(reasons)
