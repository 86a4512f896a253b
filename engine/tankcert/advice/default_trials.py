"""Tries an asset with its defaults moved, in round steps, towards the worst that they can plausibly be."""

from bisect import bisect_right
from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache, partial
from itertools import chain, product, takewhile
from operator import gt, lt

from tankcert.advice.movable_figures import MovableFigure
from tankcert.advice.round_values import DOWN, UP, RoundValues
from tankcert.assessment.evaluation import Evaluation
from tankcert.assessment.plausible_values import plausible_edits, with_plausible_edits
from tankcert.assessment.requirements import RequirementsResult, outcome_of
from tankcert.assessment.unusual_figures import Moves
from tankcert.common.fault_log import log_fault
from tankcert.common.results import Verdict
from tankcert.methods.defaults import Default
from tankcert.records.entry import record_label
from tankcert.records.notation import plain
from tankcert.rulebase.plausible import PlausibleChange, ValueSource

_EVEN_STEPS = 100
PASSING = (Verdict.COMPLIANT, Verdict.NEEDS_REVIEW)
"""The verdicts with which an asset can have a certificate."""


class DefaultSteps:
    """The values of one default on its way to one end of its range. The first is the default, or slightly better."""

    def __init__(self, default: Default, direction: int, values: Sequence[float | str]) -> None:
        self.default, self.direction, self.values = default, direction, values

    def changes(self, value: float | str) -> Iterator[PlausibleChange]:
        """Yield the changes that state this value in the record, with any fields that must be stated with it."""
        default = self.default
        record = record_label(default.stand_in[1]) if default.stand_in else default.record
        yield PlausibleChange(record, default.path, ValueSource.STATED, self.written(value) if default.unit else value)
        yield from (PlausibleChange(record, path, ValueSource.STATED, other) for path, other in default.stated_with)

    def share(self, step: int) -> float:
        """Return how far a step is along the way, from 0 to 1."""
        first, value, last = self.values[0], self.values[step], self.values[-1]
        if isinstance(first, str) or first == last:
            return step / (len(self.values) - 1)
        return (float(value) - first) / (float(last) - first)

    def step_at(self, share: float) -> int:
        """Return the last step that goes no further than this share of the way."""
        return max(bisect_right(range(len(self.values)), share, key=self.share) - 1, 0)

    def written(self, value: float | str) -> str:
        """Return a value as a record would give it, with its unit."""
        return value if isinstance(value, str) else f"{plain(float(f'{value:.4g}'))} {self.default.unit}".rstrip()


Trial = Iterable[tuple[DefaultSteps, float | str]]
"""The value that each of some defaults is tried at."""


@lru_cache(maxsize=256)
def ways_to_worsen(default: Default) -> tuple[DefaultSteps, ...]:
    """Return the ways in which a default can get worse: one, or two if either end of its range may be the worse."""
    return tuple(_worsenings(default))


def _worsenings(default: Default) -> Iterator[DefaultSteps]:
    if isinstance(default.value, str):
        yield DefaultSteps(default, DOWN, (default.value, *default.worst))
        return
    ends = [float(end) for end in default.worst]
    for end in ends if len(ends) == 1 else (min(default.value, *ends), max(default.value, *ends)):
        direction = UP if end > default.value else DOWN
        if default.is_count:
            yield DefaultSteps(default, direction, range(round(default.value), round(end) + direction, direction))
            continue
        figure = MovableFigure(default.record, default.path, default.path, default.label, default.value, default.unit)
        steps = RoundValues(figure, direction)
        start = RoundValues(replace(figure, number=steps.value(1)), -direction).value(1)
        # Round steps end at a tenth of the default. Even ones go on from there, for a range that reaches to zero.
        reach = steps.value(steps.last)
        further = (float(f"{reach + (end - reach) * i / _EVEN_STEPS:.3g}") for i in range(1, _EVEN_STEPS))
        values = chain(map(steps.value, range(1, steps.last + 1)), further)
        between = takewhile(partial(gt if direction == UP else lt, end), values)
        yield DefaultSteps(default, direction, (start, *between, end))


class DefaultTrials:
    """Judges one asset by the requirements alone, since a value that is only tried is no reason for a doubt.

    `reading` moves the asset's unusual figures in every trial, even in the one that the others are compared with.
    """

    def __init__(self, result: Evaluation, accepted: Container[str], reading: Moves = ()) -> None:
        self._result, self._accepted, self.reading = result, accepted, reading
        stand_ins = dict(each.stand_in for each in result.defaults if each.stand_in)
        self._asset = replace(result.asset, linked={**result.asset.linked, **stand_ins})
        self._outcomes: dict[frozenset[PlausibleChange], RequirementsResult] = {}

    def outcome(self, trial: Trial = ()) -> RequirementsResult:
        """Return the result with these values. Each trial is calculated only once."""
        changes = frozenset(change for worsening, value in trial for change in worsening.changes(value))
        if changes not in self._outcomes:
            self._outcomes[changes] = self._judge(changes)
        return self._outcomes[changes]

    def _judge(self, changes: frozenset[PlausibleChange]) -> RequirementsResult:
        """Judge the asset with these changes. A trial that cannot be made is incomplete, and so counts as worse."""
        result = self._result
        try:
            moves = plausible_edits(self._asset, changes)
            asset = with_plausible_edits(self._asset, (*self.reading, *moves)) if len(moves) == len(changes) else None
            return (
                outcome_of(asset, result.options, self._accepted)
                if asset
                else RequirementsResult(Verdict.INCOMPLETE, {})
            )
        except Exception:
            log_fault(f"a trial of {result.assessment.id!r} with other defaults")
            return RequirementsResult(Verdict.INCOMPLETE, {})

    def misses_more(self, trial: Trial) -> bool:
        """Return whether a further requirement is missed, or one under review is missed by more."""
        outcome = self.outcome(trial)
        return outcome.misses_more_than(self.outcome()) or outcome.verdict not in PASSING

    def is_worse(self, trial: Trial) -> bool:
        """Return whether the trial misses more requirements, or lowers a loading limit."""
        trial = list(trial)
        return self.misses_more(trial) or self.outcome(trial).lowers_a_limit_of(self.outcome())

    def corners(self, defaults: Iterable[Default]) -> Iterator[tuple[DefaultSteps, ...]]:
        """Yield every way to take all of these defaults to an end of their ranges."""
        return product(*map(ways_to_worsen, defaults))

    def worsening_corner(self, defaults: Sequence[Default]) -> tuple[DefaultSteps, ...]:
        """Return a way to take all these defaults to their worst that worsens the result, or () if there is none."""
        return next((each for each in self.corners(defaults) if each and self.is_worse(_at_worst(each))), ())

    def margin_left(self, defaults: Sequence[Default]) -> float:
        """Return the sum of the main results' margins with these defaults at their worst. It serves only to rank."""
        outcomes = (self.outcome(_at_worst(corner)) for corner in self.corners(defaults))
        return min(sum(each.margin_pct or 0.0 for each in outcome.findings if each.headline) for outcome in outcomes)


def _at_worst(corner: Iterable[DefaultSteps]) -> Trial:
    return [(each, each.values[-1]) for each in corner]
