"""The round values that a figure is tried at, numbered so that a search can work on whole numbers alone."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Callable

from tankcert.advice.movable_figures import MovableFigure

UP, DOWN = 1, -1
_REACH = 10
"""A figure is tried up to this multiple of its value, and down to this fraction of it."""
_FIRST_DIGITS, _PER_DECADE = 334, 3000
"""Round numbers have the digits 334 to 3333, so neighbours are at most 0.3 % apart: 33.32, 33.33, 33.4, 33.5."""
_INDEXES = range(-(10**6), 10**6)


def _round_number(index: int) -> float:
    decade, offset = divmod(index, _PER_DECADE)
    return float(f"{_FIRST_DIGITS + offset}e{decade}")


def _scale(figure: MovableFigure) -> Callable[[int], float]:
    """Return a function from whole numbers to the figure's round values. It never falls as its argument rises."""
    if figure.is_count:
        return float
    if figure.shift:  # a temperature may pass through zero, so its steps are all of one size
        exponent = math.floor(math.log10((figure.number + figure.shift) / _FIRST_DIGITS))
        return lambda index: float(f"{index}e{exponent}")
    return _round_number


class RoundValues:
    """A figure's values in one direction. Step 0 is the recorded value, and steps 1 to `last` lead away from it."""

    def __init__(self, figure: MovableFigure, direction: int) -> None:
        self.figure, self.direction = figure, direction
        self._scale = _scale(figure)
        end = (figure.number + figure.shift) * _REACH**direction - figure.shift
        if direction == UP:
            self._origin = self._index_at_most(figure.number)
            self.last = max(self._index_at_most(min(end, figure.most)) - self._origin, 0)
        else:
            self._origin = self._index_at_least(figure.number)
            self.last = max(self._origin - self._index_at_least(0 if figure.is_count else end), 0)

    def value(self, step: int) -> float:
        return self._scale(self._origin + self.direction * step) if step else self.figure.number

    def _index_at_most(self, number: float) -> int:
        return _INDEXES.start + bisect_right(_INDEXES, number, key=self._scale) - 1

    def _index_at_least(self, number: float) -> int:
        return _INDEXES.start + bisect_left(_INDEXES, number, key=self._scale)
