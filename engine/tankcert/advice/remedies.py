"""Finds the remedies for one asset, proves each on the amended record, and ranks them by how little they disturb."""

from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass
from typing import Any

from tankcert.advice.remedy_search import ChosenSteps, RemedySearch
from tankcert.assessment.evaluation import Evaluation, assess_again, assessment_of
from tankcert.common.results import Assessment, Status, Verdict
from tankcert.methods.levers import Loss


@dataclass(frozen=True, slots=True)
class Remedy:
    """A set of changes that together cure an asset's failures.

    Attributes:
        changes: The changes in words. All of them must be made.
        effects: The new figures of the main results, and any side effects.
        record: The amended record.
        assessment: The assessment of the amended record.
    """

    changes: tuple[str, ...]
    effects: tuple[str, ...]
    record: Mapping[str, Any]
    assessment: Assessment

    @property
    def doubts(self) -> list[str]:
        """The doubts and reviews that remain for a person to decide."""
        return [each.message for each in self.assessment.open_findings if each.status is Status.REVIEW]

    def to_dict(self) -> dict[str, Any]:
        """Return the remedy as `advise --format json` writes it."""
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
    """The result of `advise` for one asset.

    Attributes:
        assessment: The assessment of the asset as it is.
        remedies: The remedies, the least disturbing first. Each cures every failure, and leaves at most doubts and
            reviews.
        partial_remedies: If there is no remedy, the changes that cure every failure but leave data missing.
        reason: Why there is no remedy.
        losses: The pressure that is lost in each component of the asset's lines.
        notes: What else might help, and what would cover a requirement that was not assessed.
    """

    assessment: Assessment
    remedies: tuple[Remedy, ...] = ()
    partial_remedies: tuple[Remedy, ...] = ()
    reason: str = ""
    losses: tuple[Loss, ...] = ()
    notes: tuple[str, ...] = ()

    def to_dict(self) -> dict[str, Any]:
        """Return the assessment and the advice as `advise --format json` writes them."""
        return self.assessment.to_dict() | {
            "remedies": [remedy.to_dict() for remedy in self.remedies],
            "partial_remedies": [remedy.to_dict() for remedy in self.partial_remedies],
            "no_remedy_because": self.reason,
            "losses": [asdict(loss) for loss in self.losses],
            "advice_notes": list(self.notes),
        }


def advise(result: Evaluation | Assessment) -> Advice:
    """Return the proved remedies for an asset, or the reason why there are none."""
    assessment = assessment_of(result)
    if isinstance(result, Evaluation) and assessment.verdict is Verdict.COMPLIANT:
        return Advice(assessment, notes=tuple(result.method.advice_notes(result.worked)))
    if not assessment.verdict.exit_status:
        return Advice(assessment)
    if not isinstance(result, Evaluation):
        return Advice(assessment, reason="The record was not evaluated. Correct its errors first.")
    if not result.in_scope or not result.known.is_whole:
        return Advice(assessment, reason=_why_no_remedy(assessment, has_partial=False))
    search, losses = RemedySearch(result), tuple(result.method.losses(result.worked))
    notes = tuple(result.method.advice_notes(result.worked))
    proved = tuple(r for r in _proved_remedies(search) if r.assessment.verdict is Verdict.COMPLIANT)
    if proved:
        return Advice(assessment, proved, losses=losses, notes=notes)
    partial: tuple[Remedy, ...] = ()
    if assessment.verdict is Verdict.NON_COMPLIANT:
        search.tolerate(finding for finding in assessment.open_findings if finding.status is not Status.FAIL)
        found = tuple(_proved_remedies(search))
        if proved := tuple(r for r in found if r.assessment.verdict in (Verdict.COMPLIANT, Verdict.NEEDS_REVIEW)):
            return Advice(assessment, proved, losses=losses, notes=notes)
        partial = tuple(r for r in found if r.assessment.verdict is Verdict.INCOMPLETE)
    return Advice(assessment, (), partial, _why_no_remedy(assessment, bool(partial)), losses, notes)


def find_cures(search: RemedySearch) -> list[ChosenSteps]:
    """Return each distinct set of changes that the search finds, the least disturbing first."""
    strategies = search.original.method.strategies(search.original.worked)
    found = list(filter(None, map(search.greedy_search, strategies.first)))
    if not found:  # these weigh dropping a cargo against hardware, which takes every cargo's findings
        found = list(filter(None, (search.greedy_search(way, in_full=True) for way in strategies.last_resort)))
    distinct = {frozenset(_step_texts(chosen)): chosen for chosen in found}
    return sorted(distinct.values(), key=lambda chosen: sum(lever.disturbance for lever in chosen))


def _step_texts(chosen: ChosenSteps) -> list[str]:
    return sorted(lever.steps[step - 1].text for lever, step in chosen.items())


def _proved_remedies(search: RemedySearch) -> Iterator[Remedy]:
    """Yield each cure as a remedy, with the assessment of its amended record.

    The record goes through every stage that a user's file would: normalising, the schema, the checks and the rules.
    """
    original = search.original
    for chosen in find_cures(search):
        record = search.record(chosen)
        asset = original.asset
        assessment = assessment_of(
            assess_again([record, *asset.records[1:]], asset.source, original.options, asset.doubts)
        )
        effects = (
            *_new_figures(original, assessment),
            *original.method.side_effects(original.assessment, assessment),
        )
        yield Remedy(tuple(_step_texts(chosen)), effects, record, assessment)


def _new_figures(before: Evaluation, after: Assessment) -> Iterator[str]:
    """Yield the new figures of each headline rule that was not met, or that takes the place of one."""
    failed = {finding.rule for finding in before.assessment.open_findings}
    failed = failed.union(*(rules for rules in before.method.alternative_rules if rules & failed))
    for finding in after.governing:
        if finding.figures and finding.headline and finding.rule in failed:
            yield f"{finding.title}: {finding.figures}."


def _why_no_remedy(assessment: Assessment, has_partial: bool) -> str:
    """Return why no remedy is offered, with the findings that prevent one."""
    reasons = []
    for status, text in (
        (Status.FAIL, "No change of a size or a setting was found that cures every failure."),
        (Status.UNKNOWN, "Nothing can be proved while a finding is unknown."),
        (Status.REVIEW, "A person must decide on each doubt or review."),
    ):
        found = [finding for finding in assessment.open_findings if finding.status is status]
        if not found or (has_partial and status is Status.FAIL):
            continue
        details = [each.plain_reason if status is Status.UNKNOWN else f"{each.title}: {each.remedy}" for each in found]
        reasons += [text, *dict.fromkeys(details)]
    return " ".join(reasons)
