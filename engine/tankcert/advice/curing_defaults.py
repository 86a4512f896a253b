"""Finds the defaults of a failing asset that are worth measuring: those whose plausible best would cure it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from tankcert.advice.deciding_defaults import describe_turning_values, group_like_defaults
from tankcert.advice.default_trials import PASSING, DefaultSteps, DefaultTrials
from tankcert.advice.threshold_goals import TrialOutcome
from tankcert.advice.threshold_search import first_step
from tankcert.advice.turning_step import DefaultsInStep
from tankcert.advice.turning_values import SIDES, DecidingFigure
from tankcert.assessment.evaluation import Evaluation
from tankcert.common.results import Status, Verdict
from tankcert.methods.defaults import Default

_OTHER_SIDE = {side: SIDES[-direction] for direction, side in SIDES.items()}


def curing_defaults(result: Evaluation) -> tuple[DecidingFigure, ...]:
    """Return each default that alone could end all failures, with the nearest value that does. Nearest first."""
    assessment = result.assessment
    lacks_data = any(finding.status is Status.UNKNOWN for finding in assessment.findings)
    if assessment.verdict is not Verdict.NON_COMPLIANT or lacks_data:
        return ()
    # Trials move a default towards the values in `worst`, so its best values are put there.
    towards_best = [replace(each, worst=each.best) for each in result.defaults if each.best]
    trials = DefaultTrials(result, ())
    if not any(_curing_corners(trials, towards_best)):
        return ()
    corners = (corner for group in group_like_defaults(towards_best) for corner in _curing_corners(trials, group))
    figures = (figure for corner in corners for figure in _figures_at_cure(result, trials, corner))
    return tuple(sorted(figures, key=lambda figure: -figure.room_pct))


def _curing_corners(trials: DefaultTrials, defaults: Sequence[Default]) -> Iterator[tuple[DefaultSteps, ...]]:
    """Yield each way to move all of these defaults to the end of their ranges that makes the asset pass."""
    for corner in filter(None, trials.corners(defaults)):
        if trials.outcome((each, each.values[-1]) for each in corner).verdict in PASSING:
            yield corner


def _figures_at_cure(
    result: Evaluation, trials: DefaultTrials, corner: Sequence[DefaultSteps]
) -> Iterator[DecidingFigure]:
    """Yield each default with the first value at which the asset passes, when all are moved in step."""
    way = DefaultsInStep(corner)

    def passes_at(step: int) -> TrialOutcome:
        return TrialOutcome(trials.outcome(way.at(step)).verdict in PASSING)

    step = first_step(passes_at, 0, way.last) or way.last
    for figure, _ in describe_turning_values(result, way.at(step), trials.outcome(way.at(step)).verdict):
        yield replace(figure, direction=_OTHER_SIDE[figure.direction], room_pct=-figure.room_pct)
