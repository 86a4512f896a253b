"""The flow sheet of a tank: the vessel on the left, the relief line above and the fill line below."""

from collections.abc import Iterator, Sequence
from textwrap import wrap
from typing import Any, NamedTuple

from markupsafe import Markup

from tankcert.common import display, drawing
from tankcert.common.drawing import GREY, INK, NAVY, VALVE_OUTLINE
from tankcert.common.unit_display import converted, quantity
from tankcert.common.units import NONE
from tankcert.methods.pages import Illustration
from tankcert.methods.refill.model import Line, Segment, Tank
from tankcert.methods.refill.stop_valves import stop_valves
from tankcert.records.entry import Data
from tankcert.records.fields import group_of, list_of

_VESSEL, _CASING, _HEIGHT = 84, 220, 190
_LINES = (("Relief line", 58), ("Fill line", 138))
"""The title and the height of each."""
_LEAST_STEP, _WIDEST_LABEL, _GAP = 58, 110, 6

# Each is drawn about the point where it sits on the line.
_SYMBOLS = {
    "valve": f"m-8,-6 {VALVE_OUTLINE}",
    "check": "m8,-6 v12 l-16,-6 z m-16,0 v12",
    "shut-off": f"m-8,-6 {VALVE_OUTLINE} m8,6 v-8 h-4 v-5 h8 v5 h-4",
    "disk": "m-5,-8 h10 v16 h-10 z q12,8 0,16",
    "orifice": "m-2,-9 h4 v6 h-4 z m0,12 h4 v6 h-4 z",
    "pump": "m-10,0 a10,10 0 1 0 20,0 a10,10 0 1 0 -20,0 z m0,0 l15,-8 v16 z",
    "exit": "m0,-6 v12 l11,-6 z",
}


class _Part(NamedTuple):
    name: str
    size: str = ""
    symbol: str = ""
    bore: float = 0.0
    """The bore of a pipe. Any other part takes the bore of the pipe before it."""

    @property
    def size_lines(self) -> list[str]:
        return [drawing.shortened(line, _WIDEST_LABEL) for line in self.size.splitlines()]

    @property
    def width(self) -> float:
        """The room that its labels need."""
        return max(_LEAST_STEP, *(drawing.text_width(text) + _GAP for text in (self.name, *self.size_lines)))


_ATMOSPHERE = _Part("Atmosphere", "", "exit")


def flow_sheet(tank: Tank, pumps: Sequence[str], units: str, *, has_shutoff: bool) -> Markup:
    """Draw a calculated tank, with the pipes inside its casing."""
    disk = _Part("Rupture disk", quantity(tank.rupture_disk.bore * 1e3, "mm", units, 3), "disk")
    relief = [*_segments(tank.relief_line, units), *_valves(tank.relief_line), disk, _ATMOSPHERE]
    fill = [*reversed(_segments(tank.fill_line, units)), *_valves(tank.fill_line)]
    if tank.orifice:
        fill.append(_Part("Orifice", quantity(tank.orifice * 1e3, "mm", units), "orifice"))
    if has_shutoff:
        fill.append(_Part("Shut-off", "", "shut-off"))
    named = pumps[0] if len(pumps) == 1 else display.counted(len(pumps), "pump") if pumps else ""
    fill.append(_Part("Pump", named, "pump"))
    inside = [
        [_pipe("Nozzle", line.nozzle, units), _pipe("Internal pipe", line.internal, units)]
        for line in (tank.relief_line, tank.fill_line)
    ]
    return _diagram("Flow sheet of the relief line and the fill line", "Inner vessel", [relief, fill], inside, 680)


def sketch(data: Data) -> tuple[Illustration, ...]:
    """Draw the two lines of a record, as far as they are entered."""
    fill, relief = group_of(data, "fill_line"), group_of(data, "relief_line")
    outward = [
        *_typed_list("Segment", list_of(relief, "segments")),
        *_typed_part("Diverter valve", relief.get("diverter_valve"), "valve"),
        *(_Part(name, _typed_size(valve), "valve") for name, valve in stop_valves(data).items()),
        *_typed_part("Rupture disk", relief.get("rupture_disk"), "disk"),
        _ATMOSPHERE,
    ]
    inward = [
        *_typed_part("Pump", "; ".join(str(name) for name in list_of(data, "pumps") if name), "pump"),
        *_typed_part("Shut-off", fill.get("shutoff_device"), "shut-off"),
        *_typed_part("Orifice", fill.get("orifice"), "orifice"),
        *_typed_part("Check valve", fill.get("check_valve"), "check"),
        *_typed_list("Valve", list_of(fill, "valves"), "valve"),
        *_typed_list("Segment", list_of(fill, "segments")),
    ]
    vessel = str(data.get("id", "Tank"))
    picture = _diagram("Flow sheet of the tank's lines as entered", vessel, [outward, inward[::-1]], [], 500)
    return (Illustration("The relief line and the fill line as entered, not to scale.", picture),)


def _typed_size(part: Any) -> str:
    """Return a part's size in the record's own words, on up to three short lines."""
    sizes = [str(part or "")]
    if isinstance(part, dict):
        sizes = [str(part[key]) for key in ("pipe", "diameter", "net_flow_area", "size") if key in part][:1]
        sizes += [f"{key.capitalize()} {part[key]}".removesuffix(".0") for key in ("cv", "kv") if key in part]
        sizes += [f"× {part['length']}".replace(" ", "\N{NO-BREAK SPACE}")] if "length" in part else []
    return "\n".join(wrap(" ".join(sizes), 13, max_lines=3, placeholder="…"))


def _typed_part(name: str, part: Any, symbol: str) -> list[_Part]:
    return [] if part in (None, NONE) else [_Part(name, _typed_size(part), symbol)]


def _typed_list(noun: str, parts: list[Any], symbol: str = "") -> list[_Part]:
    return [_Part(f"{noun} {number}", _typed_size(part), symbol) for number, part in enumerate(parts, 1)]


def _pipe(name: str, segment: Segment, units: str) -> _Part:
    size = display.number(converted(segment.bore * 1e3, "mm", units)[0], 4 if units == "us" else 3)
    if segment.length:
        size += f" × {display.number(converted(segment.length, 'm', units)[0], 3)}"
    return _Part(name, size, bore=segment.bore)


def _segments(line: Line, units: str) -> list[_Part]:
    return [_pipe(f"Segment {number}", segment, units) for number, segment in enumerate(line.segments, 1)]


def _valves(line: Line) -> Iterator[_Part]:
    for valve in line.valves:
        size = "" if valve.cv is None else f"Cv {display.number(valve.cv, 3)}"
        yield _Part(valve.name, size, "check" if valve.name == "Check valve" else "valve")


def _diagram(title: str, vessel: str, outside: list[list[_Part]], inside: list[list[_Part]], width: float) -> Markup:
    """Draw the relief line's parts and the fill line's. Each is listed from the vessel outwards.

    The casing is drawn only if there are parts `inside` it. The picture grows beyond `width` if the parts need that.
    """
    left = max(_CASING, _VESSEL + _widest_run(inside)) if inside else _VESSEL
    width = max(width, left + _widest_run(outside))
    rise = drawing.LINE_HEIGHT * max(len(part.size_lines[1:]) for parts in outside for part in parts)
    height = _HEIGHT + 2 * rise
    widest = max(part.bore for parts in outside for part in parts) or 1.0
    shapes = [
        f'<rect x="14" y="16" width="{_VESSEL - 14}" height="{height - 32}" rx="30" fill="#e9edf2" stroke="{INK}"/>',
        drawing.label((14 + _VESSEL) / 2, height / 2 + 3, drawing.shortened(vessel, _VESSEL - 18, 9)),
    ]
    if inside:
        casing = f'x="1" y="4" width="{left - 1:.0f}" height="{height - 8}" rx="16"'
        shapes.insert(0, f'<rect {casing} fill="#f7f8fa" stroke="{GREY}" stroke-dasharray="5 3"/>')
        shapes.append(drawing.label((_VESSEL + left) / 2, height / 2 + 5, "Inside the casing", colour=GREY))
    for i, (name, least_y) in enumerate(_LINES):
        y = least_y + rise * (i + 1)
        shapes += _run(inside[i], _VESSEL, left, y, widest) if inside else ()
        shapes += _run(outside[i], left, width, y, widest)
        shapes.append(drawing.label(left + 8, y - 30 - rise, name, "start", NAVY, 10))
    return drawing.picture(width, height, title, shapes)


def _widest_run(runs: Sequence[Sequence[_Part]]) -> float:
    return max(sum(part.width for part in parts) for parts in runs)


def _run(parts: Sequence[_Part], left: float, right: float, y: float, widest: float) -> Iterator[str]:
    """Draw parts in a row from `left` to `right`. `widest` is the bore that gets the thickest line."""
    spare, bore, start = (right - left - _widest_run([parts])) / len(parts), widest, left
    for i, part in enumerate(parts):
        step, bore = part.width + spare, part.bore or bore
        middle = start + step / 2
        end = middle if part.symbol in ("exit", "pump") else start + step
        yield drawing.pipe([(start, y), (end, y)], bore / widest)
        if part.symbol:
            yield drawing.symbol(f"M{middle:.1f},{y} {_SYMBOLS[part.symbol]}")
        if not part.symbol or (i and not parts[i - 1].symbol):
            yield drawing.dot(start, y)
        yield drawing.size_label(middle, y - (16 if part.symbol else 7), part.size_lines)
        yield drawing.label(middle, y + 20, part.name, colour="#555555", size=8)
        start += step
