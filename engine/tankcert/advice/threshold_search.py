"""Finds the figures that are nearest to a threshold, and the value at which each crosses it.

Figures are tried in both directions, and every threshold is found on the whole asset. The search ends because it only
ever halves: a list of figures until one is left, and a range of whole-numbered steps until two neighbours are left.
"""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import pairwise, product
from math import inf

from tankcert.advice.movable_figures import MovableFigure, columns_of
from tankcert.advice.round_values import DOWN, UP, RoundValues
from tankcert.advice.threshold_goals import Goal, TrialOutcome, exactly_at_limit
from tankcert.advice.threshold_ranking import likely_nearest
from tankcert.advice.trial_runner import Moves, TrialRunner, finding_id
from tankcert.common.results import Assessment, Verdict

_LONGEST_STRIDE = 1500
"""A range of more steps than this is searched even if its ends are alike. Ten times a value is 3000 steps away."""
_MOST_WORK = 3000
"""An asset's figures are tried one by one, unless their number times its number of cases is more than this."""


@dataclass(frozen=True, slots=True)
class Threshold:
    """Where one figure reaches a goal, between two neighbouring round values."""

    steps: RoundValues
    step: int
    """The first step at which the goal is reached."""
    relative_margin: float
    becomes: Verdict


def first_step(outcome_at: Callable[[int], TrialOutcome], near: int, far: int) -> int | None:
    """Return the first step after `near`, and up to `far`, at which the goal is reached.

    A verdict can change and change back. So every range whose ends differ in any rule is searched, the nearer half
    first, even if the goal is reached at neither end.
    """
    if far - near <= 1:
        return far if far > near and outcome_at(far).is_reached else None
    if far - near <= _LONGEST_STRIDE and outcome_at(near) == outcome_at(far):
        return None
    middle = (near + far) // 2
    return first_step(outcome_at, near, middle) or first_step(outcome_at, middle, far)


class ThresholdSearch:
    """Keeps the nearest thresholds found so far, and moves each further figure only as far as it could be nearer."""

    def __init__(self, trials: TrialRunner, goal: Goal, most: int, known: Sequence[Threshold] = ()) -> None:
        self._trials, self._goal, self._most = trials, goal, most
        self._is_failing = trials.start.verdict is Verdict.NON_COMPLIANT
        self._at_limit = set(map(finding_id, exactly_at_limit(trials.start)))
        self._nearest = list(known)
        self._is_large = False

    def nearest(self, figures: Sequence[MovableFigure]) -> list[Threshold]:
        """Return the nearest thresholds in order, at most one for each figure."""
        self._is_large = len(figures) * len(self._trials.start.cases) > _MOST_WORK
        if self._is_large:
            for relative_margin, direction, (figure,) in likely_nearest(self._trials, figures, self._most):
                self._search_one(RoundValues(figure, direction), 2 * relative_margin)
            if 0 < len(self._nearest) < self._most:
                # Far values cost the most to try, so the list is filled from near ones if that can be done.
                self._search_all(figures, 3 * self._nearest[-1].relative_margin)
                if len(self._nearest) == self._most:
                    return self._nearest
        self._search_all(figures, inf)
        return self._nearest

    def _search_all(self, figures: Sequence[MovableFigure], within: float) -> None:
        """Search every figure in both directions, up to the relative margin `within`."""
        for column, direction in product(columns_of(figures), (UP, DOWN)):
            group = [RoundValues(each, direction) for each in column]
            if self._is_large:
                self._search_halves(group, within)
            elif len(group) == 1 or self._changes_any_finding(group):
                for steps in group:
                    self._search_one(steps, within)

    def _changes_any_finding(self, group: Sequence[RoundValues]) -> bool:
        """Return whether the figures affect the result at all. A pump's curves for other products do not."""
        moves = self._farthest_moves(group, inf, 1)
        return bool(moves) and self._trials.assess(moves).findings != self._trials.start.findings

    def _search_halves(self, group: Sequence[RoundValues], within: float) -> None:
        """Search each half of the figures, unless moving it twice as far as needed opens or cures no finding."""
        unmoved = self._open_statuses(self._trials.rough_start)
        # Neighbours go into different halves, since the effects of two neighbours may cancel each other.
        for half in (group[::2], group[1::2]):
            moves = self._farthest_moves(half, within, 2)
            if not moves or (unmoved and self._open_statuses(self._trials.assess_roughly(moves)) == unmoved):
                continue
            if len(half) == 1:
                self._search_one(half[0], within)
            else:
                self._search_halves(half, within)

    def _farthest_moves(self, group: Sequence[RoundValues], within: float, times: int) -> Moves:
        """Return the moves that take each figure to a multiple of its last useful step."""
        ends = {steps: min(times * self._last_useful_step(steps, within), steps.last) for steps in group}
        return {steps.figure: steps.value(end) for steps, end in ends.items() if end}

    def _search_one(self, steps: RoundValues, within: float) -> None:
        """Find one figure's threshold in one direction, and keep it if it is among the nearest."""

        @cache
        def trial(step: int) -> Assessment:
            return self._trials.assess({steps.figure: steps.value(step)}) if step else self._trials.start

        last = self._last_useful_step(steps, within)
        if self._is_past_limit(trial(last)) and self._is_past_limit(trial(1)):
            return  # it is listed separately, as met with nothing to spare
        ends = [0, last]
        if self._is_large and self._goal(trial(last)).is_reached:
            # Rough trials are quicker, and say where to divide the range. If they are right, little is left to try.
            roughly = cache(lambda step: self._goal(self._trials.assess_roughly({steps.figure: steps.value(step)})))
            if likely := first_step(roughly, 0, last):
                ends = [0, likely - 1, likely, last]
        found_in_parts = (first_step(lambda step: self._goal(trial(step)), *part) for part in pairwise(ends))
        step = next(filter(None, found_in_parts), None)
        if step is None or (step == 1 and self._bore_alone_reaches_goal(steps.figure)):
            return
        found = Threshold(steps, step, self._rank(steps, step)[0], trial(step).verdict)
        others = (each for each in self._nearest if each.steps.figure != steps.figure)
        self._nearest = sorted([found, *others], key=lambda each: self._rank(each.steps, each.step))[: self._most]

    def _last_useful_step(self, steps: RoundValues, within: float) -> int:
        """Return the last step at which a threshold would be kept, and be nearer than this figure's other one."""
        rivals = [each for each in self._nearest if each.steps.figure == steps.figure] + self._nearest[self._most - 1 :]
        to_beat = min([(within, "", 0), *(self._rank(each.steps, each.step) for each in rivals)])
        return bisect_left(range(1, steps.last + 1), to_beat, key=lambda step: self._rank(steps, step))

    def _rank(self, steps: RoundValues, step: int) -> tuple[float, str, int]:
        """Return the sort key of a threshold at this step. A count with none to spare is still a step away."""
        figure = steps.figure
        number = steps.value(step if self._is_failing or figure.is_count else step - 1)
        return round(figure.relative_margin(number), 12), figure.label, steps.direction

    def _is_past_limit(self, trial: Assessment) -> bool:
        """Return whether the trial opens a check that the asset met with nothing to spare."""
        return any(each.is_open and finding_id(each) in self._at_limit for each in trial.findings)

    def _open_statuses(self, trial: Assessment) -> TrialOutcome | None:
        """Judge a trial by its open findings alone. Return None if it is out of scope or has no findings."""
        if trial.verdict is Verdict.OUT_OF_SCOPE or not trial.findings:
            return None
        return self._goal(replace(trial, findings=tuple(each for each in trial.findings if each.is_open)))

    def _bore_alone_reaches_goal(self, figure: MovableFigure) -> bool:
        """Return whether the goal is reached just by giving the bore instead of the pipe size.

        That can change a default, which is not a threshold of the bore.
        """
        return bool(figure.designation) and self._goal(self._trials.assess({figure: figure.number})).is_reached
