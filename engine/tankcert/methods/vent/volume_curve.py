"""How a cargo's specific volume grows with its enthalpy, at one pressure."""

from itertools import pairwise
from math import isclose

from tankcert.fluids.fluid import Fluid

_CONCAVITY_STEPS = 4


class VolumeCurve:
    """A cargo's specific volume at one pressure, from its `coolest` enthalpy to its `hottest`.

    Until the cargo dries out, its volume is convex in its enthalpy: the liquid's at first, and then a straight line.
    On that line the volume is in proportion to the quality, by equation (8). If both ends lie on it, so does all
    between them, and the cargo need not be flashed again.
    """

    def __init__(self, fluid: Fluid, pressure: float, coolest: float, hottest: float) -> None:
        self._fluid, self._pressure, self._coolest, self._hottest = fluid, pressure, coolest, hottest
        cool = fluid.flash(pressure, coolest)
        self._coolest_volume, self._slope = cool.volume, 0.0
        self._is_straight = self._is_convex = True
        if hottest > coolest:
            hot = fluid.flash(pressure, hottest)
            self._slope = (hot.volume - cool.volume) / (hottest - coolest)
            self._is_convex = hot.quality <= 1
            is_in_proportion = isclose(cool.volume * hot.quality, hot.volume * cool.quality, rel_tol=1e-12)
            self._is_straight = self._is_convex and is_in_proportion

    def volume(self, enthalpy: float) -> float:
        """Return the specific volume at an enthalpy within the curve's range."""
        if self._is_straight:
            return self._coolest_volume + self._slope * (enthalpy - self._coolest)
        return self._fluid.flash(self._pressure, enthalpy).volume

    def concavity(self, weight: float) -> float:
        """Return how far `weight` times the volume can rise above a chord between two points of the curve."""
        if self._is_straight or (self._is_convex and weight > 0):
            return 0.0
        step = (self._hottest - self._coolest) / _CONCAVITY_STEPS
        volumes = [weight * self.volume(self._coolest + i * step) for i in range(_CONCAVITY_STEPS + 1)]
        slopes = [after - before for before, after in pairwise(volumes)]
        return sum(max(before - after, 0.0) for before, after in pairwise(slopes)) * _CONCAVITY_STEPS / 4
