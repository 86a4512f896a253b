"""Curves that enclose a pump's real curve from below and from above, however little of it is known.

The peak pressure rises with the relief line's resistance only on a curve that never climbs, so no enclosing curve does.
"""

from collections.abc import Iterable, Sequence
from itertools import accumulate, pairwise

from tankcert.methods.refill.pump_curve import PumpCurve

Points = tuple[tuple[float, float], ...]
"""Flow and pressure rise in SI units, by rising flow."""

_ANY_FLOW = 0.01
_RAMP = 0.05
"""A curve cannot drop straight down, so a step takes this share of the way to the next point."""


def flat(rise: float) -> PumpCurve:
    """Return the curve of a pump that gives this rise at any flow."""
    return PumpCurve(((0.0, rise), (_ANY_FLOW, rise)))


def scaled(points: Iterable[tuple[float, float]], factor: float) -> Points:
    """Return the points with each rise multiplied by `factor`."""
    return tuple((flow, rise * factor) for flow, rise in points)


def bounds_of_whole_curve(points: Points) -> tuple[PumpCurve, PumpCurve]:
    """Return the lower and the upper curve. They are the curve itself, unless it has a hump."""
    from_zero = points if points[0][0] == 0 else ((0.0, PumpCurve(points).rise(0.0)), *points)
    flows, rises = zip(*from_zero, strict=True)
    below, above = accumulate(rises, min), _highest_from_here_on(rises)
    return PumpCurve(tuple(zip(flows, below, strict=True))), PumpCurve(tuple(zip(flows, above, strict=True)))


def bounds_of_known_points(points: Points, ceiling: float, hump: float) -> tuple[PumpCurve, PumpCurve]:
    """Return the lower and the upper curve for a pump of which only these points are known.

    As the flow grows, the rise may grow by the share `hump` at most. So each point bounds the curve from above at
    higher flows, and from below at lower flows. Before the first, only `ceiling` bounds it; after the last, only zero.
    """
    flows = [flow for flow, _ in points]
    lowest = [rise / (1 + hump) for rise in accumulate((rise for _, rise in points), min)]
    highest = [min(rise * (1 + hump), ceiling) for rise in _highest_from_here_on([rise for _, rise in points])]
    lower, upper = {0.0: lowest[0]}, {0.0: ceiling}
    for (before, flow), rise, after in zip(pairwise([0.0, *flows]), lowest, [*lowest[1:], 0.0], strict=True):
        lower |= {flow - _RAMP * (flow - before): rise} | {flow: after}
    ends = pairwise([*flows, flows[-1] + _ANY_FLOW])
    for (flow, following), before, rise in zip(ends, [ceiling, *highest[:-1]], highest, strict=True):
        upper |= {flow: before, flow + _RAMP * (following - flow): rise}
    return PumpCurve(tuple((lower | {flows[-1] + _ANY_FLOW: 0.0}).items())), PumpCurve(tuple(upper.items()))


def _highest_from_here_on(rises: Sequence[float]) -> list[float]:
    return list(accumulate(reversed(rises), max))[::-1]
