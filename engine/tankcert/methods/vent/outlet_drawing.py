"""A tank in the attitude that brings the liquid nearest to a valve's inlet: a section and a side view."""

from collections.abc import Callable, Iterator, Sequence
from math import acos, cos, hypot, sin

from markupsafe import Markup

from tankcert.common.drawing import GREY, INK, NAVY, RED, Point, dot, label, line, picture
from tankcert.common.unit_display import quantity
from tankcert.methods.pages import Illustration
from tankcert.methods.vent.clearance import (
    LIST_DEGREES,
    TRIM_SLOPE,
    Outlet,
    TiltedOutlet,
    in_worst_attitude,
    liquid_height,
)
from tankcert.methods.vent.model import VentSystem
from tankcert.methods.vent.outlet_working import valves_by_outlet

_WIDTH, _HEIGHT, _MIDDLE = 680, 250, 128
_SECTION_AT, _SECTION_ROOM, _SIDE_AT, _SIDE_ROOM, _HALF_HEIGHT = 135, 120, 475, 190, 92
_LIQUID = "#cfe0f1"
_POINTS = 120

Placing = Callable[[Point], Point]


def outlet_figures(system: VentSystem, units: str) -> Iterator[Illustration]:
    """Draw the inlet with the least clearance, for each design of tank."""
    alike = valves_by_outlet(system)
    drawn = set()
    for outlet in sorted(alike, key=lambda each: in_worst_attitude(each).clearance):
        if outlet.shape not in drawn:
            drawn.add(outlet.shape)
            least = in_worst_attitude(outlet)
            held = ", liquid held in each lobe" if least.lobe else ""
            filled = f"{100 * outlet.filling_share:.6g} % full"
            caption = f"Inlet of {', '.join(alike[outlet])} at its worst: {filled}, {least.attitude.words}{held}"
            yield Illustration(caption, _drawing(outlet, least, units))


def _drawing(outlet: Outlet, least: TiltedOutlet, units: str) -> Markup:
    shape, (x, y, z), up = outlet.shape, outlet.position, least.attitude.up
    half_width = max(shape.radius + shape.lobe_spacing / 2, hypot(y, z))
    half_height = max(shape.radius + shape.lobe_spacing / 2 * abs(up.y), abs(least.inlet_height), abs(z))
    scale = min(_SECTION_ROOM / half_width, _SIDE_ROOM / max(shape.half_length, abs(x)), _HALF_HEIGHT / half_height)
    clearance = f"Clearance {quantity(least.clearance, 'm', units)}"
    seen = f"{_lobe_shown(least).capitalize()} lobe" if shape.lobe_spacing else "Side view"
    parts = [
        *_section(outlet, least, scale, clearance),
        *_side(outlet, least, scale),
        label(_SECTION_AT, _HEIGHT - 6, f"Section at the inlet, looking forward: {LIST_DEGREES}° of list"),
        label(_SIDE_AT, _HEIGHT - 6, f"{seen}, bow to the right: trim of {TRIM_SLOPE} L"),
    ]
    return picture(_WIDTH, _HEIGHT, "The tank under list and trim", parts)


def _turned(centre: Point, scale: float, sine: float, cosine: float) -> Placing:
    """Return the mapping from the ship's axes to the page, on which the true vertical (sine, cosine) points up."""
    length = hypot(sine, cosine)

    def place(point: Point) -> Point:
        right, high = point[0] * cosine - point[1] * sine, point[0] * sine + point[1] * cosine
        return centre[0] + scale * right / length, centre[1] - scale * high / length

    return place


def _liquid(outline: Sequence[Point], surface: float) -> list[str]:
    """Draw the part of a convex outline that is under the surface. Both are on the page, whose y runs down."""
    wet, ends = [], []
    for (x0, y0), (x1, y1) in zip(outline, [*outline[1:], outline[0]], strict=True):
        if y0 >= surface:
            wet.append((x0, y0))
        if (y0 >= surface) != (y1 >= surface):
            ends.append((x0 + (x1 - x0) * (surface - y0) / (y1 - y0), surface))
            wet.append(ends[-1])
    corners = " ".join(f"{x:.1f},{y:.1f}" for x, y in wet)
    return [f'<polygon points="{corners}" fill="{_LIQUID}"/>', line(ends, NAVY)]


def _inlet(inlet: Point, surface: float, least: TiltedOutlet) -> list[str]:
    colour = INK if least.clearance > 0 else RED
    return [line([inlet, (inlet[0], surface)], colour, 1.4), dot(*inlet, colour)]


def _section(outlet: Outlet, least: TiltedOutlet, scale: float, clearance: str) -> Iterator[str]:
    shape, (x, y, z), up = outlet.shape, outlet.position, least.attitude.up
    place = _turned((_SECTION_AT, _MIDDLE), scale, up.y, up.z)
    radius, offset = shape.radius_at(x) or shape.radius, shape.lobe_spacing / 2

    def surface(lobe: str) -> float:
        height = liquid_height(shape, least.attitude, outlet.filling_share, lobe if least.lobe else "")
        return _MIDDLE - scale * (height - x * up.x) / hypot(up.y, up.z)

    reach = acos(max(-offset / radius, -1.0))
    angles = [reach * (2 * i / _POINTS - 1) for i in range(_POINTS + 1)]
    for lobe, side in (("starboard", 1), ("port", -1)):
        outline = [place((side * (offset + radius * cos(angle)), radius * sin(angle))) for angle in angles]
        yield from _liquid(outline, surface(lobe))
        yield line([*outline, outline[0]] if least.lobe else outline, INK, 1.3)
    yield line([place((0, -1.08 * radius)), place((0, 1.08 * radius))], GREY, 0.7, dashed=True)
    inlet = place((y, z))
    yield from _inlet(inlet, surface(least.lobe), least)
    yield label(inlet[0], 14, clearance, colour=INK if least.clearance > 0 else RED)
    yield line([(inlet[0], 18), inlet], GREY, 0.5)


def _lobe_shown(least: TiltedOutlet) -> str:
    """Return the lobe that holds the liquid in question. With one surface it is the higher, which has the vapour."""
    return least.lobe or ("port" if least.attitude.to_starboard else "starboard")


def _side(outlet: Outlet, least: TiltedOutlet, scale: float) -> Iterator[str]:
    """Draw the side view, seen along the liquid's surface. A body of revolution keeps its outline under list."""
    shape, (x, y, z), up = outlet.shape, outlet.position, least.attitude.up
    across = hypot(up.y, up.z)
    axis = shape.lobe_spacing / 2 * (up.y if _lobe_shown(least) == "starboard" else -up.y)
    place = _turned((_SIDE_AT, _MIDDLE - scale * axis), scale, up.x, across)
    depth = shape.half_length - shape.shell_length / 2
    head = [shape.shell_length / 2 + depth * sin(acos(0) * i / _POINTS) for i in range(_POINTS + 1)]
    top = [(along, shape.radius_at(along)) for along in (*(-each for each in reversed(head)), *head)]
    outline = [place(point) for point in (*top, *((along, -radius) for along, radius in reversed(top)))]
    surface = _MIDDLE - scale * least.liquid_height
    yield from _liquid(outline, surface)
    yield line([*outline, outline[0]], INK, 1.3)
    yield line([place((-shape.half_length, 0)), place((shape.half_length, 0))], GREY, 0.7, dashed=True)
    yield from _inlet(place((x, (y * up.y + z * up.z - axis) / across)), surface, least)
