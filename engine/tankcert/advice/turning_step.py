"""Finds the step at which defaults that are moved together change a result, in as few trials as it can."""

from bisect import bisect_right
from collections.abc import Sequence

from tankcert.advice.default_trials import DefaultSteps, DefaultTrials
from tankcert.advice.threshold_goals import TrialOutcome
from tankcert.advice.threshold_search import first_step
from tankcert.common.results import Finding

_MOST_ESTIMATES = 5


class DefaultsInStep:
    """Defaults that move towards their worst together. Step 0 has them as assumed, and step `last` at their worst."""

    def __init__(self, corner: Sequence[DefaultSteps]) -> None:
        self._corner = corner
        self._finest = max(corner, key=lambda each: len(each.values))
        self._finest_alike = {each.default.column: each for each in sorted(corner, key=lambda each: len(each.values))}
        self.last = len(self._finest.values) - 1

    def share(self, step: int) -> float:
        """Return how far a step is along the way, from 0 to 1."""
        return self._finest.share(step)

    def at(self, step: int) -> list[tuple[DefaultSteps, float | str]]:
        """Return each default with its value at this step.

        Like figures go the same share of their way, so that one percentage can describe them all.
        """
        leaders = self._finest_alike.items()
        shares = {column: each.share((len(each.values) - 1) * step // self.last) for column, each in leaders}
        return [(each, each.values[each.step_at(shares[each.default.column])]) for each in self._corner]


def turning_step(trials: DefaultTrials, way: DefaultsInStep) -> int:
    """Return the first step at which the result is worse. It must be known to be worse at the last one.

    A ship's trials are slow, so the margins are used to estimate the step before the range is halved. An estimate only
    chooses what to try: the returned step is always worse, and the one before it is not.
    """
    near, far = 0, way.last
    for _ in range(_MOST_ESTIMATES):
        if far - near <= 1:
            break
        before, after = trials.outcome(way.at(near) if near else ()), trials.outcome(way.at(far))
        share = way.share(near) + _crossing(before.findings, after.findings) * (way.share(far) - way.share(near))
        step = min(max(bisect_right(range(way.last), share, key=way.share) - 1, near + 1), far - 1)
        near, far = (near, step) if trials.is_worse(way.at(step)) else (step, far)
    return first_step(lambda step: TrialOutcome(trials.is_worse(way.at(step))), near, far) or far


def _crossing(before: Sequence[Finding], after: Sequence[Finding]) -> float:
    """Return the share of the way between two trials at which the first margin runs out, or 0 if none does."""
    left = {each.key: each.margin for each in before if each.margin and each.margin > 0}
    missed = ((left[each.key], each.margin or 0.0) for each in after if each.is_open and each.key in left)
    return min((had / (had - has) for had, has in missed if has < 0), default=0.0)
