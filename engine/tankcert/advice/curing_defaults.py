"""Finds the defaults of a failing asset that are worth measuring: those whose plausible best would cure it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from tankcert.advice.deciding_defaults import like_figures, with_values
from tankcert.advice.default_trials import PASSING, DefaultSteps, DefaultTrials
from tankcert.advice.threshold_goals import TrialOutcome
from tankcert.advice.threshold_search import first_step
from tankcert.advice.turning_step import InStep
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
    # Trials lead a default to the ends in `worst`, so its best ends take that place.
    hopeful = [replace(each, worst=each.best) for each in result.defaults if each.best]
    trials = DefaultTrials(result, ())
    if not any(_that_cure(trials, hopeful)):
        return ()
    corners = (corner for group in like_figures(hopeful) for corner in _that_cure(trials, group))
    figures = (figure for corner in corners for figure in _at_cure(result, trials, corner))
    return tuple(sorted(figures, key=lambda figure: -figure.room_pct))


def _that_cure(trials: DefaultTrials, defaults: Sequence[Default]) -> Iterator[tuple[DefaultSteps, ...]]:
    for corner in filter(None, trials.corners(defaults)):
        if trials.outcome((each, each.values[-1]) for each in corner).verdict in PASSING:
            yield corner


def _at_cure(result: Evaluation, trials: DefaultTrials, corner: Sequence[DefaultSteps]) -> Iterator[DecidingFigure]:
    way = InStep(corner)
    step = (
        first_step(lambda step: TrialOutcome(trials.outcome(way.at(step)).verdict in PASSING), 0, way.last) or way.last
    )
    for figure, _ in with_values(result, way.at(step), trials.outcome(way.at(step)).verdict):
        yield replace(figure, direction=_OTHER_SIDE[figure.direction], room_pct=-figure.room_pct)
