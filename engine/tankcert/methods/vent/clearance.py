"""How far a valve's inlet is above the liquid under list and trim (1.1; Annex 1, 8.2.17)."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import product
from math import atan, cos, radians, sin
from typing import NamedTuple

from tankcert.common.roots import root_between
from tankcert.methods.vent.tank_shape import (
    Shape,
    Vector,
    starboard_heights,
    starboard_volume_under,
    volume,
    volume_under,
)

LIST_DEGREES = 15
TRIM_SLOPE = 0.015


class Attitude(NamedTuple):
    """One of the four combinations of list and trim."""

    to_starboard: bool
    by_the_head: bool

    @property
    def up(self) -> Vector:
        """The true vertical in the ship's axes. The ship lists about its own keel, which slopes by the trim."""
        heel = radians(-LIST_DEGREES if self.to_starboard else LIST_DEGREES)
        trim = atan(-TRIM_SLOPE if self.by_the_head else TRIM_SLOPE)
        return Vector(sin(trim), cos(trim) * sin(heel), cos(trim) * cos(heel))

    @property
    def words(self) -> str:
        side, end = "starboard" if self.to_starboard else "port", "head" if self.by_the_head else "stern"
        return f"list to {side}, trim by the {end}"


ATTITUDES = tuple(Attitude(*pair) for pair in product((True, False), repeat=2))


@dataclass(frozen=True, slots=True)
class Outlet:
    """Where the pipe to a valve opens in its tank."""

    shape: Shape
    position: Vector
    """The offset in m from the tank's centre."""
    filling_share: float
    liquid_crosses: bool | None = None
    """Whether liquid can cross from one lobe of a bilobe to the other. None if the record does not say."""


class TiltedOutlet(NamedTuple):
    """An outlet in one attitude. Heights are along the true vertical, above the tank's centre."""

    attitude: Attitude
    lobe: str
    """The lobe in which a bulkhead holds the liquid. Empty where the tank has one surface."""
    inlet_height: float
    liquid_height: float
    share_under_inlet: float

    @property
    def clearance(self) -> float:
        return self.inlet_height - self.liquid_height


def _seen_from(lobe: str, up: Vector) -> Vector:
    """Return `up`, mirrored so that attitudes with the same liquid level share one cached result.

    The tank is symmetric fore and aft, and the port lobe mirrors the starboard one.
    """
    across = {"starboard": up.y, "port": -up.y, "": abs(up.y)}[lobe]
    return Vector(abs(up.x), across, up.z)


def _share_under(shape: Shape, up: Vector, level: float, in_one_lobe: bool) -> float:
    under = 2 * starboard_volume_under(shape, up, level) if in_one_lobe else volume_under(shape, up, level)
    return under / volume(shape)


@lru_cache(maxsize=1024)
def _level(shape: Shape, up: Vector, share: float, in_one_lobe: bool) -> float:
    def surplus(level: float) -> float:
        return _share_under(shape, up, level, in_one_lobe) - share

    lowest, highest = starboard_heights(shape, up)
    lowest = lowest if in_one_lobe else -highest
    if surplus(highest) <= 1e-12:
        return highest
    if surplus(lowest) >= 0:
        return lowest
    return root_between(surplus, lowest, highest, tolerance=1e-9 * shape.diameter)


def liquid_height(shape: Shape, attitude: Attitude, share: float, lobe: str = "") -> float:
    """Return the height of the liquid above the tank's centre, when it fills `share` of the tank or of one lobe."""
    return _level(shape, _seen_from(lobe, attitude.up), share, bool(lobe))


def _lobes(outlet: Outlet) -> Iterator[str]:
    """Yield the lobes whose liquid may reach the inlet, with "" for one surface over the whole tank.

    On the centreline, the liquid of either lobe may reach it.
    """
    is_bilobe = outlet.shape.lobe_spacing > 0
    if not is_bilobe or outlet.liquid_crosses is not False:
        yield ""
    if is_bilobe and not outlet.liquid_crosses:
        if outlet.position.y >= 0:
            yield "starboard"
        if outlet.position.y <= 0:
            yield "port"


@lru_cache(maxsize=1024)
def in_every_attitude(outlet: Outlet) -> tuple[TiltedOutlet, ...]:
    """Return the outlet in every attitude, for each body of liquid that may reach it."""
    found = []
    for lobe, attitude in product(_lobes(outlet), ATTITUDES):
        height = outlet.position.along(attitude.up)
        liquid = liquid_height(outlet.shape, attitude, outlet.filling_share, lobe)
        share = _share_under(outlet.shape, _seen_from(lobe, attitude.up), height, bool(lobe))
        found.append(TiltedOutlet(attitude, lobe, height, liquid, share))
    return tuple(found)


def in_worst_attitude(outlet: Outlet) -> TiltedOutlet:
    """Return the outlet in the attitude that leaves the least clearance."""
    return min(in_every_attitude(outlet), key=lambda each: each.clearance)


def highest_filling_limit(outlet: Outlet) -> float:
    """Return the highest filling in percent, to the hundredth, at which the liquid stays below the inlet."""
    touching = 100 * min(each.share_under_inlet for each in in_every_attitude(outlet))
    return 100.0 if touching > 100 - 1e-9 else max(int(100 * touching - 1e-6), 0) / 100
