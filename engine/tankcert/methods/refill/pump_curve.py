"""A pump's pressure rise against flow (equation 4), and where it meets a system curve."""

from bisect import bisect_left
from collections.abc import Iterator
from itertools import pairwise
from math import inf, sqrt
from typing import NamedTuple


class _Piece(NamedTuple):
    """A straight piece of a curve: rise = intercept + slope × flow, for flows from `start` to `end`."""

    start: float
    end: float
    intercept: float
    slope: float


class PumpCurve:
    """A pump's curve, which is straight between its points.

    Outside them it overstates the pump, which is the safe side. Above the last point, the rise stays the same. Below
    the first, the first piece is extended, but never downwards.
    """

    def __init__(self, points: tuple[tuple[float, float], ...]) -> None:
        self.points = points
        pieces = []
        for (q0, p0), (q1, p1) in pairwise(points):
            slope = (p1 - p0) / (q1 - q0)
            pieces.append(_Piece(q0, q1, p0 - slope * q0, slope))
        (first_flow, first_rise), (last_flow, last_rise) = points[0], points[-1]
        slope = min(pieces[0].slope, 0.0)
        first = _Piece(0.0, first_flow, first_rise - slope * first_flow, slope)
        self._pieces = (first, *pieces, _Piece(last_flow, inf, last_rise, 0.0))
        self._ends = [piece.end for piece in self._pieces]

    def rise(self, flow: float) -> float:
        piece = self._pieces[bisect_left(self._ends, flow)]
        return piece.intercept + piece.slope * flow

    def balance(self, static: float, steepness: float) -> float:
        """Return the highest flow at which rise = static + steepness × flow²; 0 if the pump never gets there."""
        for start, end, intercept, slope in reversed(self._pieces):
            discriminant = slope**2 + 4 * steepness * (intercept - static)
            if discriminant >= 0:
                flow = (slope + sqrt(discriminant)) / (2 * steepness)
                if start * (1 - 1e-9) <= flow <= end * (1 + 1e-9):
                    return flow
        return 0.0

    def steepness_to_hold(self, static: float, flow: float) -> float:
        """Return the least steepness with which no balance lies above `flow`, even on a curve with a hump."""
        return max((self.rise(q) - static) / q**2 for q in self._candidates(static, flow))

    def _candidates(self, static: float, flow: float) -> Iterator[float]:
        """Yield the flows, from `flow` up, at which (rise − static)/flow² can be greatest."""
        yield flow
        for start, end, intercept, slope in self._pieces:
            if slope > 0 and end > flow:
                yield end
                if max(start, flow) < (crest := -2 * (intercept - static) / slope) < end:
                    yield crest
