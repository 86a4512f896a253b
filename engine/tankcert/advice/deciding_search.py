"""Which figures are nearest to turning a verdict, and the value at which each does."""

import heapq
import itertools
import math
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from tankcert.advice.deciding_inputs import REACH, Input
from tankcert.advice.deciding_trials import FindingId, Outcome, Trials, doubt_crossings
from tankcert.common.results import Verdict

_PROBE = 0.05
_FLAT = 1e-3
"""A slope below this is rounding, and could not turn a verdict within reach."""
_OVERSHOOT = 1.05


class Lead(NamedTuple):
    """A figure, with the move at which the margins suggest that the verdict turns."""

    figure: Input
    move: float

    @property
    def room(self) -> float:
        return _room(self.move)


class _Point(NamedTuple):
    number: float
    outcome: Outcome


@dataclass(frozen=True, slots=True)
class Turn:
    lead: Lead
    safe: float
    """The last round number with which the asset does not fail."""
    beyond: float
    """The next round number."""
    becomes: Verdict
    """The verdict on the far side, as seen from the figure's own value."""

    @property
    def room(self) -> float:
        """A count moves by whole steps, so one with none to spare is still a step away."""
        figure = self.lead.figure
        is_spent = figure.is_count and figure.room(self.beyond) > figure.room(self.safe)
        return figure.room(self.beyond if is_spent else self.safe)


def _room(move: float) -> float:
    return abs(math.expm1(max(-REACH, min(REACH, move))))


class Seeker:
    def __init__(self, trials: Trials, verdict: Verdict, at_limit: Collection[FindingId]) -> None:
        """`at_limit` are the checks on stated values that have no margin by design."""
        self._trials, self._at_limit = trials, at_limit
        self._fails = verdict is Verdict.NON_COMPLIANT
        self._good = {Verdict.COMPLIANT} if verdict is Verdict.COMPLIANT else {Verdict.COMPLIANT, Verdict.NEEDS_REVIEW}
        self._bores_stand_for_sizes = False

    def holds(self, figure: Input, number: float) -> bool:
        return self._trials.assess({figure: number}).verdict in self._good

    def leads(self, figures: Sequence[Input]) -> Iterator[Lead]:
        """The nearest first. Like figures are moved together, and the group is halved only when its turn comes."""
        self._bores_stand_for_sizes = self._are_alike(self._unmoved(figures))
        columns: dict[tuple[str, ...], list[Input]] = {}
        for figure in figures:
            columns.setdefault(figure.column, []).append(figure)
        queue: list[tuple[float, int, int, list[Input], float]] = []
        order = itertools.count()

        def probe(group: list[Input]) -> None:
            least = min(figure.move_to(figure.number + 1) if figure.is_count else 0.0 for figure in group)
            moves = sorted((math.copysign(max(abs(move), least), move) for move in self._estimates(group)), key=_room)
            for move in moves if len(group) == 1 else moves[:1]:
                heapq.heappush(queue, (round(_room(move), 4), len(group), next(order), group, move))

        for group in columns.values():
            probe(group)
        while queue:
            *_, group, move = heapq.heappop(queue)
            if len(group) == 1:
                yield Lead(group[0], move)
            else:
                probe(group[: len(group) // 2])
                probe(group[len(group) // 2 :])

    def _unmoved(self, group: Sequence[Input]) -> Outcome:
        """A bore in place of a pipe size may itself change a default, which must not be taken for a slope."""
        bores = {figure: figure.number for figure in group if figure.designation}
        return self._trials.assess(bores) if bores and not self._bores_stand_for_sizes else self._trials.start

    def _are_alike(self, outcome: Outcome) -> bool:
        start = self._trials.start.slack
        return all(abs(outcome.slack.get(key, math.inf) - slack) < _FLAT for key, slack in start.items())

    def _slopes(self, group: Sequence[Input]) -> dict[FindingId, float]:
        """How each slack changes with a move. Downwards, if the figures cannot rise."""
        before = self._unmoved(group).slack
        for sign in (1, -1):
            moves = {f: max(f.number + sign, 0) if f.is_count else f.moved(sign * _PROBE) for f in group}
            steps = [abs(figure.move_to(number)) for figure, number in moves.items()]
            if min(steps) > _PROBE / 10 or (sign < 0 and max(steps) > 0):
                after = self._trials.slack(moves)
                if after:
                    step = sign * max(min(steps), _PROBE / 10)
                    return {key: (after[key] - slack) / step for key, slack in before.items() if key in after}
        return {}

    def _estimates(self, group: Sequence[Input]) -> Iterator[float]:
        """For each direction in which the verdict may turn, the move at which it would if all were straight."""
        slack = self._trials.start.slack
        slopes = {key: slope for key, slope in self._slopes(group).items() if abs(slope) > _FLAT and key in slack}
        for sign in (1, -1):
            worsened = [key for key, slope in slopes.items() if sign * slope < 0]
            if len(group) == 1 and any(key in self._at_limit for key in worsened):
                continue
            if self._fails:
                cures = [-slack[key] / abs(slope) for key, slope in slopes.items() if slack[key] < 0 < sign * slope]
                if cures:
                    yield sign * max(cures)
                continue
            ends = [slack[key] / abs(slopes[key]) for key in worsened if slack[key] >= 0 and key not in self._at_limit]
            if ends:
                yield sign * max(min(ends), _FLAT)

    def turns_within(self, lead: Lead, room: float) -> bool:
        """One trial, to spare the search for a figure that is no nearer than those already found."""
        ratio = max(1 + math.copysign(room, lead.move), math.exp(-REACH))
        number = lead.figure.moved(math.log(ratio))
        return self._has_turned(_Point(number, self._trials.assess({lead.figure: number})))

    def turn(self, lead: Lead) -> Turn | None:
        """None if the verdict stays within reach, or only leaves the standard's scope or the valid records."""
        figure = lead.figure
        near, distance = _Point(figure.number, self._trials.start), min(abs(lead.move) * _OVERSHOOT, REACH)
        while True:
            number = figure.moved(math.copysign(distance, lead.move))
            if (number - near.number) * lead.move > 0:
                far = _Point(number, self._trials.assess({figure: number}))
                if self._has_turned(far):
                    break
                near = far
            if distance >= REACH:
                return None
            distance = min(2 * distance, REACH)
        near, far = self._closed_in(figure, near, far)
        if far.outcome.verdict in (Verdict.INVALID, Verdict.OUT_OF_SCOPE):
            return None
        if self._fails:
            is_cured = far.outcome.verdict in self._good
            return Turn(lead, far.number, near.number, far.outcome.verdict) if is_cured else None
        if near.number == figure.number and figure.designation and not self.holds(figure, near.number):
            return None
        return Turn(lead, near.number, far.number, far.outcome.verdict)

    def _has_turned(self, point: _Point) -> bool:
        verdict = point.outcome.verdict
        return verdict is not Verdict.NON_COMPLIANT if self._fails else verdict not in self._good

    def _closed_in(self, figure: Input, near: _Point, far: _Point) -> tuple[_Point, _Point]:
        """Down to neighbouring round numbers: by false position, and by halving where one end has stuck."""
        stuck = 0
        while True:
            low, high = sorted((near.number, far.number))
            least, most = _next_round(figure, low, 1), _next_round(figure, high, -1)
            if least >= high:
                return near, far
            share = _crossing(near.outcome, far.outcome) if abs(stuck) < 3 else 0.5
            move = (1 - share) * figure.move_to(near.number) + share * figure.move_to(far.number)
            number = max(least, min(most, figure.moved(move)))
            point = _Point(number, self._trials.assess({figure: number}))
            if self._has_turned(point):
                far, stuck = point, max(stuck, 0) + 1
            else:
                near, stuck = point, min(stuck, 0) - 1


def _next_round(figure: Input, number: float, sign: int) -> float:
    nearest = figure.rounded(number)
    return nearest if (nearest - number) * sign > 0 else figure.rounded(nearest + sign * figure.step_at(number))


def _crossing(near: Outcome, far: Outcome) -> float:
    """The share of the way at which the deciding slack is nil; half way if no margin tells."""
    pairs = [(slack, far.slack[key]) for key, slack in near.slack.items() if key in far.slack]
    failures = [before / (before - after) for before, after in pairs if before >= 0 > after]
    cures = [before / (before - after) for before, after in pairs if after >= 0 > before]
    if far.verdict is Verdict.NEEDS_REVIEW and near.verdict is Verdict.COMPLIANT:
        failures += doubt_crossings(near, far)
    return min(failures) if failures else max(cures, default=0.5)
