"""What a search for a threshold looks for in each assessment."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from tankcert.advice.trial_runner import finding_id
from tankcert.common.results import Assessment, Finding, Status, Verdict


class TrialOutcome(NamedTuple):
    """Whether one trial reaches a goal."""

    is_reached: bool
    statuses: frozenset[tuple[str, Status]] = frozenset()
    """The statuses that each rule gave. Where two trials agree in these, the search expects no change between them."""


Goal = Callable[[Assessment], TrialOutcome]


def exactly_at_limit(assessment: Assessment) -> Iterator[Finding]:
    """Yield the checks that a stated value meets with nothing to spare, as a set pressure at MARVS does."""
    return (f for f in assessment.findings if f.status is Status.PASS and not f.headline and f.margin == 0)


def requirement_missed(start: Assessment) -> Goal:
    """Return the goal that a requirement fails, or comes to need a review.

    A doubt does not count, since it only asks whether the record is right. Nor does a check that has no margin by
    design: a stated value that is at its limit, or a difference that is zero, as between the sizes of twin valves.
    """
    missed = {Status.FAIL, Status.REVIEW} if start.verdict is Verdict.COMPLIANT else {Status.FAIL}
    nil = (f for f in start.findings if f.status is Status.PASS and not f.headline and f.actual == 0)
    by_design = set(map(finding_id, (*nil, *exactly_at_limit(start))))

    def outcome(trial: Assessment) -> TrialOutcome:
        counted = (f for f in trial.findings if not f.doubt and finding_id(f) not in by_design)
        statuses = frozenset((each.rule, each.status) for each in counted)
        return TrialOutcome(any(status in missed for _, status in statuses), statuses)

    return outcome


def verdict_among(*verdicts: Verdict) -> Goal:
    """Return the goal that the asset gets one of these verdicts."""
    return lambda trial: TrialOutcome(trial.verdict in verdicts, frozenset((f.rule, f.status) for f in trial.findings))


def failures_cured(start: Assessment) -> Goal:
    """Return the goal that the asset stops failing, and stays in scope.

    All trials that leave one of its failures uncured have the same outcome.
    """
    failures = {finding_id(each) for each in start.findings if each.status is Status.FAIL}

    def outcome(trial: Assessment) -> TrialOutcome:
        unmet = (each for each in trial.findings if each.status in (Status.FAIL, Status.UNKNOWN))
        if not failures.isdisjoint(map(finding_id, unmet)):
            return TrialOutcome(False, frozenset({("", Status.FAIL)}))
        statuses = frozenset((each.rule, each.status) for each in trial.findings)
        is_in_scope = any(status is Status.PASS for _, status in statuses)
        return TrialOutcome(is_in_scope and trial.verdict in (Verdict.COMPLIANT, Verdict.NEEDS_REVIEW), statuses)

    return outcome
