"""Estimates which figures are nearest to changing a verdict, from how fast they move the margins.

The search of a large asset starts with these, so that it need not follow the others far. A wrong estimate only costs
time.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from tankcert.advice.movable_figures import MovableFigure, columns_of
from tankcert.advice.round_values import DOWN, UP
from tankcert.advice.trial_runner import FindingId, TrialRunner, finding_id
from tankcert.common.results import Assessment, Status

_PROBE = 1.05
"""Figures are multiplied by this to see how the margins move."""


class ThresholdEstimate(NamedTuple):
    """How far some like figures would have to move together, in one direction, if the margins moved evenly."""

    relative_margin: float
    direction: int
    figures: Sequence[MovableFigure]


def likely_nearest(trials: TrialRunner, figures: Sequence[MovableFigure], most: int) -> list[ThresholdEstimate]:
    """Return up to `most` estimates, each for one figure, the nearest first."""
    before = _margins(trials.rough_start)

    def estimates(group: Sequence[MovableFigure]) -> Iterator[ThresholdEstimate]:
        moves = {each: (each.number + each.shift) * _PROBE - each.shift for each in group}
        after = _margins(trials.assess_roughly(moves))
        for direction in (UP, DOWN):
            if probes := _probes_needed(before, after, direction):
                yield ThresholdEstimate(probes * (_PROBE - 1), direction, group)

    # Like figures are moved together. Each round halves the most promising groups, so single figures remain.
    columns = columns_of(figure for figure in figures if not figure.is_count)
    best = sorted((estimate for column in columns for estimate in estimates(column)), key=_nearness)[:most]
    for _ in range(len(figures).bit_length()):
        groups = [each.figures for each in best if len(each.figures) > 1]
        halves = [estimate for group in groups for half in (group[::2], group[1::2]) for estimate in estimates(half)]
        best = sorted([*(each for each in best if len(each.figures) == 1), *halves], key=_nearness)[:most]
    return best


def _margins(trial: Assessment) -> dict[FindingId, float]:
    applied = (each for each in trial.findings if each.status is not Status.NOT_APPLICABLE)
    return {finding_id(each): margin for each in applied if (margin := each.margin_pct) is not None}


def _nearness(estimate: ThresholdEstimate) -> float:
    return estimate.relative_margin


def _probes_needed(before: dict[FindingId, float], after: dict[FindingId, float], direction: int) -> float | None:
    """Return the number of probes that would cure every failure, or else use up the first margin."""
    gains = {key: direction * (after.get(key, margin) - margin) for key, margin in before.items()}
    if failing := [key for key, margin in before.items() if margin < 0]:
        return max(-before[key] / gains[key] for key in failing) if all(gains[key] > 0 for key in failing) else None
    if any(gain < 0 and not before[key] for key, gain in gains.items()):
        return None  # the figure is exactly at its limit, and is not listed
    return min((before[key] / -gain for key, gain in gains.items() if gain < 0), default=None)
