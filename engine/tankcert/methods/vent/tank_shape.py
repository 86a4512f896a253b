"""The shell and heads of a tank: their volume and surface, and how much of them lies under a tilted plane.

x runs forward from mid-length, y to starboard of the centreline, and z up from the axis. Every section across the
axis is a circle, or two that overlap. Its area under a line is exact, and the sections are summed along x.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from math import acos, asin, atan2, cos, hypot, pi, sin, sqrt
from typing import NamedTuple

CROWN_RADIUS, KNUCKLE_RADIUS = 0.8, 0.154
"""Of a torispherical head, in diameters (DIN 28013)."""
_GAUSS = ((0.5 - sqrt(0.15), 5 / 18), (0.5, 8 / 18), (0.5 + sqrt(0.15), 5 / 18))
"""Three-point Gauss-Legendre quadrature, from 0 to 1."""
_PANELS = 12


class Vector(NamedTuple):
    """A position in m, or a direction, in the tank's axes."""

    x: float
    y: float
    z: float

    def along(self, direction: "Vector") -> float:
        """Return the component along a unit vector."""
        return self.x * direction.x + self.y * direction.y + self.z * direction.z


@dataclass(frozen=True, slots=True)
class Shape:
    """A tank's dimensions in m. A sphere is two hemispherical heads with no shell."""

    diameter: float
    shell_length: float = 0.0
    heads: str = "hemispherical"
    lobe_spacing: float = 0.0
    """Between the axes of a bilobe's lobes. Zero for a cylinder or a sphere."""

    @property
    def radius(self) -> float:
        return self.diameter / 2

    @property
    def half_length(self) -> float:
        tip = _head_arcs(self)[-1]
        return self.shell_length / 2 + tip.x + tip.along

    def radius_at(self, x: float) -> float:
        """Return the radius of the cross-section at `x`, or zero beyond the ends."""
        into_head = abs(x) - self.shell_length / 2
        if into_head <= 0:
            return self.radius
        for arc in _head_arcs(self):
            if (sine := (into_head - arc.x) / arc.along) <= sin(arc.end):
                return arc.r + arc.across * sqrt(1 - sine**2)
        return 0.0


class _Arc(NamedTuple):
    """A piece of a head's profile: an ellipse about (x, r), between two angles from the shell's end."""

    x: float
    r: float
    along: float
    across: float
    start: float
    end: float


class _Slice(NamedTuple):
    x: float
    radius: float
    thickness: float
    slant: float
    """The length of profile that it spans."""


def _head_arcs(shape: Shape) -> tuple[_Arc, ...]:
    radius = shape.radius
    if shape.heads != "torispherical":
        depth = radius if shape.heads == "hemispherical" else radius / 2
        return (_Arc(0, 0, depth, radius, 0, pi / 2),)
    crown, knuckle = CROWN_RADIUS * shape.diameter, KNUCKLE_RADIUS * shape.diameter
    joint = acos((radius - knuckle) / (crown - knuckle))
    return (
        _Arc(0, radius - knuckle, knuckle, knuckle, 0, joint),
        _Arc(-(crown - knuckle) * sin(joint), 0, crown, crown, joint, pi / 2),
    )


def _nodes(start: float, end: float) -> Iterator[tuple[float, float]]:
    """Yield the points and weights of the quadrature from `start` to `end`."""
    width = (end - start) / _PANELS
    for panel in range(_PANELS if width else 0):
        for place, weight in _GAUSS:
            yield start + (panel + place) * width, weight * width


@lru_cache(maxsize=256)
def _slices(shape: Shape) -> tuple[_Slice, ...]:
    half_shell = shape.shell_length / 2
    slices = [_Slice(x, shape.radius, width, width) for x, width in _nodes(-half_shell, half_shell)]
    for arc in _head_arcs(shape):
        for angle, step in _nodes(arc.start, arc.end):
            x, radius = half_shell + arc.x + arc.along * sin(angle), arc.r + arc.across * cos(angle)
            thickness = arc.along * cos(angle) * step
            slant = hypot(thickness, arc.across * sin(angle) * step)
            slices += [_Slice(x, radius, thickness, slant), _Slice(-x, radius, thickness, slant)]
    return tuple(slices)


def _segment(radius: float, level: float) -> float:
    """Return the area of a circle under a line at `level` above its centre."""
    if abs(level) >= radius:
        return pi * radius**2 if level > 0 else 0.0
    return radius**2 * acos(-level / radius) + level * sqrt(radius**2 - level**2)


def _lobe_under(radius: float, offset: float, sine: float, cosine: float, level: float) -> float:
    """Return the area of a circle with y ≥ −offset and y·sine + z·cosine ≤ level, about its own centre."""
    if offset >= radius:
        return _segment(radius, level)
    half_wall = sqrt(radius**2 - offset**2)
    on_wall = (level + offset * sine) / cosine
    if on_wall <= -half_wall or on_wall >= half_wall:
        # The line misses the wall, so it cuts a plain segment from the lobe, or nothing.
        whole = _segment(radius, offset)
        foot_is_in_lobe = level * sine >= -offset
        if on_wall < 0:
            return _segment(radius, level) if foot_is_in_lobe else 0.0
        return whole - _segment(radius, -level) if foot_is_in_lobe else whole
    # Three pieces about the centre: the wetted wall's triangle, the surface's triangle, and the wetted arc's sector.
    half_chord = sqrt(max(radius**2 - level**2, 0.0))
    surface = half_chord + offset * cosine + on_wall * sine
    arc_end = atan2(level * cosine - half_chord * sine, level * sine + half_chord * cosine)
    arc = arc_end + acos(-offset / radius)
    return (offset * (on_wall + half_wall) + level * surface + radius**2 * arc) / 2


def starboard_volume_under(shape: Shape, up: Vector, level: float) -> float:
    """Return the volume of a bilobe's starboard lobe under a plane.

    `level` is the plane's height along `up`, above the tank's centre.
    """
    offset, across = shape.lobe_spacing / 2, hypot(up.y, up.z)
    sine, cosine, over_axis = up.y / across, up.z / across, level - offset * up.y
    return sum(
        thickness * _lobe_under(radius, offset, sine, cosine, (over_axis - x * up.x) / across)
        for x, radius, thickness, _ in _slices(shape)
    )


def volume_under(shape: Shape, up: Vector, level: float) -> float:
    """Return the tank's volume under a plane whose height along `up`, above the tank's centre, is `level`."""
    if shape.lobe_spacing:
        return starboard_volume_under(shape, up, level) + starboard_volume_under(shape, up._replace(y=-up.y), level)
    across = hypot(up.y, up.z)
    return sum(thickness * _segment(radius, (level - x * up.x) / across) for x, radius, thickness, _ in _slices(shape))


def starboard_heights(shape: Shape, up: Vector) -> tuple[float, float]:
    """Return the lowest and the highest level that touch the tank, or a bilobe's starboard lobe."""
    across, axis = hypot(up.y, up.z), shape.lobe_spacing / 2 * up.y
    reach = max(each.x * up.x + each.radius * across for each in _slices(shape))
    return axis - reach, axis + reach


@lru_cache(maxsize=1024)
def volume(shape: Shape) -> float:
    return sum(2 * each.thickness * _segment(each.radius, shape.lobe_spacing / 2) for each in _slices(shape))


@lru_cache(maxsize=1024)
def bilobe_areas(shape: Shape) -> tuple[float, float]:
    """Return the whole outer surface, and the underside between the lobes' axes (IGC Code 2016, figure 8.1)."""
    whole = underside = 0.0
    for each in _slices(shape):
        inboard = asin(min(shape.lobe_spacing / 2 / each.radius, 1.0))
        whole += 2 * each.radius * (pi + 2 * inboard) * each.slant
        underside += 2 * each.radius * inboard * each.slant
    return whole, underside
