"""Finds where a function of one number is zero."""

from collections.abc import Callable
from typing import NamedTuple

Function = Callable[[float], float]


class NoRoot(ArithmeticError):
    """No root was found between the two ends."""

    def __init__(self, low: float, high: float) -> None:
        super().__init__(low, high)
        self.high = high


class Crossing(NamedTuple):
    """Where a function stops being negative."""

    value: float
    at_most: float
    """The upper end of the range in which it was found."""
    is_reached: bool
    """False if the function is still negative at the ceiling, which is then the value."""


def root_between(function: Function, low: float, high: float, tolerance: float, **ends: float) -> float:
    """Return a root by Brent's method. `fa` and `fb` may give the function's values at the two ends."""
    from fluids.numerics import NotBoundedError, UnconvergedError, brenth  # brings NumPy, which is slow to load

    try:
        return float(brenth(function, low, high, xtol=tolerance, **ends))
    except (NotBoundedError, UnconvergedError):
        raise NoRoot(low, high) from None


def first_crossing(function: Function, start: float, ceiling: float, growth: float, tolerance: float) -> Crossing:
    """Find where a function stops being negative, searching upwards from a positive `start` to `ceiling`.

    The search ends, because each step multiplies by `growth`, which must be above 1.
    """
    high = low = min(start, ceiling)
    at_high = at_low = function(low)
    while at_high < 0 and high < ceiling:
        low, at_low = high, at_high
        high = min(high * growth, ceiling)
        at_high = function(high)
    if at_high < 0 or at_low >= 0:
        return Crossing(high, high, is_reached=at_high >= 0)
    return Crossing(root_between(function, low, high, tolerance, fa=at_low, fb=at_high), high, is_reached=True)
