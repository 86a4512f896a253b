"""The few SVG shapes that the drawings need, and a line chart. All text is escaped."""

import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from math import ceil, floor, log10

from markupsafe import Markup, escape

from tankcert.common import display

Point = tuple[float, float]
INK, NAVY, RED, GREY = "#1b1f24", "#1f3552", "#b3261e", "#8a929b"
SERIES = ("#1f3552", "#c2571a", "#2e7d4f", "#8e3b8e", "#1c86b8", "#9a7b00", "#b3261e", "#5d6b2f", "#d4608c", "#555555")
VALVE_OUTLINE = "v12 l16,-12 v12 z"
"""The SVG path of a valve. It starts 8 to the left of the valve's centre, and 6 above it."""
LINE_HEIGHT = 11
"""The line height of the small labels of a flow sheet."""


def line(points: Iterable[Point], colour: str = INK, width: float = 1, *, dashed: bool = False) -> str:
    path = " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
    dash = ' stroke-dasharray="5 3"' if dashed else ""
    return f'<polyline points="{path}" fill="none" stroke="{colour}" stroke-width="{width:.1f}"{dash}/>'


def dot(x: float, y: float, colour: str = INK, radius: float = 2.5) -> str:
    return f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{radius}" fill="{colour}"/>'


def label(
    x: float, y: float, text: str, anchor: str = "middle", colour: str = INK, size: float = 9, most: int = 60
) -> str:
    """Draw a text, shortened to `most` characters."""
    text = text if len(text) <= most else f"{text[: most - 1]}…"
    return (
        f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}" font-size="{size}" fill="{colour}">{escape(text)}</text>'
    )


def _character_width(character: str) -> float:
    if not character.isascii():
        return 1.3 if unicodedata.category(character) == "So" else 0.85 if character == "×" else 1.1
    if character in "ijlI.,:;|' ":
        return 0.35
    if character in "frt()[]-/!":
        return 0.43
    return 1.0 if character in "mwMW@%#&+<=>^~" else 0.8 if character.isupper() else 0.65


def text_width(text: str, size: float = 8) -> float:
    """Return the room that a label needs. The reader's font is not known, so a wide one is assumed: DejaVu Sans."""
    return size * sum(map(_character_width, text))


def shortened(text: str, width: float, size: float = 8) -> str:
    """Return the text on one line of at most this width. The middle is left out, as names often differ at the end."""
    text = " ".join(text.split())
    shown, kept = text, min(len(text), int(width))
    while kept and text_width(shown, size) > width:
        kept -= 1
        shown = f"{text[: kept - kept // 2]}…{text[len(text) - kept // 2 :]}"
    return shown


def pipe(points: Iterable[Point], bore_share: float) -> str:
    """Draw a pipe of a flow sheet. Its thickness shows its bore, as a share of the widest."""
    return line(points, NAVY, 1 + 2.2 * min(bore_share, 1))


def symbol(path: str, colour: str = INK) -> str:
    """Draw an SVG path as an outline that is filled with white."""
    return f'<path d="{path}" fill="#fff" stroke="{colour}"/>'


def size_label(x: float, y: float, lines: Sequence[str]) -> str:
    """Write a part's size above it. The last line is at `y`."""
    return "".join(label(x, y - LINE_HEIGHT * i, row, size=8) for i, row in enumerate(reversed(lines)))


def picture(width: float, height: float, title: str, parts: Iterable[str]) -> Markup:
    """Wrap the parts in an SVG element. `title` is for screen readers."""
    frame = f'viewBox="0 0 {width:.0f} {height:.0f}" width="{width:.0f}" height="{height:.0f}" role="img"'
    head = f'<svg xmlns="http://www.w3.org/2000/svg" {frame} aria-label="{escape(title)}" font-family="sans-serif">'
    return Markup(f"{head}{''.join(parts)}</svg>")


def round_ticks(low: float, high: float) -> list[float]:
    """Return about six round values that enclose the range."""
    span = (high - low) or abs(high) / 10 or 1.0
    power = 10.0 ** floor(log10(span / 6))
    step = next(power * factor for factor in (1, 2, 5, 10) if span / (power * factor) <= 8)
    first = floor(low / step + 1e-9)
    return [i * step for i in range(first, max(ceil(high / step - 1e-9), first + 1) + 1)]


@dataclass
class Chart:
    """A line chart with a key on its right. The first and last ticks of each axis give its range."""

    x_title: str
    y_title: str
    x_ticks: Sequence[tuple[float, str]]
    y_ticks: Sequence[float]
    height: float = 250
    parts: list[str] = field(default_factory=list)
    keys: list[str] = field(default_factory=list)

    WIDTH, LEFT, RIGHT, TOP, BOTTOM = 680, 52, 520, 22, 36

    def at(self, x: float, y: float) -> Point:
        """Convert a point from the chart's values to the picture's coordinates."""
        (x0, _), (x1, _), y0, y1 = self.x_ticks[0], self.x_ticks[-1], self.y_ticks[0], self.y_ticks[-1]
        rise = (y - y0) / (y1 - y0) * (self.height - self.TOP - self.BOTTOM)
        return self.LEFT + (x - x0) / (x1 - x0) * (self.RIGHT - self.LEFT), self.height - self.BOTTOM - rise

    def plot(
        self, points: Iterable[Point], colour: str, name: str = "", width: float = 1.6, *, dashed: bool = False
    ) -> None:
        """Draw a curve through the points that are within the vertical range. A `name` adds it to the key."""
        inside = [self.at(x, y) for x, y in points if self.y_ticks[0] <= y <= self.y_ticks[-1]]
        self.parts.append(dot(*inside[0], colour) if len(inside) == 1 else line(inside, colour, width, dashed=dashed))
        if name:
            y = self.TOP + 4 + 13 * len(self.keys)
            sample = line([(self.RIGHT + 12, y), (self.RIGHT + 32, y)], colour, width, dashed=dashed)
            self.keys.append(sample + label(self.RIGHT + 37, y + 3, name, "start", most=27))

    def mark(self, point: Point, name: str, colour: str = INK) -> None:
        """Draw a point and name it in the key, because a label beside it would cross the curves that meet there."""
        self.parts.append(dot(*self.at(*point), colour, 3.5))
        y = self.TOP + 4 + 13 * len(self.keys)
        self.keys.append(dot(self.RIGHT + 22, y, colour, 3.5) + label(self.RIGHT + 37, y + 3, name, "start", most=27))

    def svg(self, title: str) -> Markup:
        floor_y, frame = self.height - self.BOTTOM, []
        for tick in self.y_ticks:
            y = self.at(0, tick)[1]
            frame += [
                line([(self.LEFT, y), (self.RIGHT, y)], "#dde1e6", 0.7),
                label(self.LEFT - 6, y + 3, display.number(tick), "end"),
            ]
        room = int((self.RIGHT - self.LEFT) / len(self.x_ticks) / 4.6)
        for value, text in self.x_ticks:
            x = self.at(value, 0)[0]
            frame += [
                line([(x, self.TOP), (x, floor_y)], "#dde1e6", 0.7),
                label(x, floor_y + 13, text, most=max(room, 4)),
            ]
        frame.append(line([(self.LEFT, self.TOP), (self.LEFT, floor_y), (self.RIGHT, floor_y)]))
        frame += [
            label((self.LEFT + self.RIGHT) / 2, self.height - 6, self.x_title),
            label(4, 11, self.y_title, "start"),
        ]
        height = max(self.height, self.TOP + 13 * len(self.keys) + 6)
        return picture(self.WIDTH, height, title, [*frame, *self.parts, *self.keys])


def numbered(ticks: Iterable[float]) -> list[tuple[float, str]]:
    """Return each tick with its number as its label."""
    return [(tick, display.number(tick)) for tick in ticks]
