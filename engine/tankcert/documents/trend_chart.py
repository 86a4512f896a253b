"""The shares of a fleet that were compliant, protected and certified in each run, as inline SVG."""

from collections.abc import Sequence
from datetime import datetime
from itertools import groupby
from typing import NamedTuple

from markupsafe import Markup

from tankcert.common.drawing import GREY, NAVY, Point, dot, label, line, picture

_WIDTH, _HEIGHT, _LEFT, _RIGHT, _TOP, _FLOOR = 460, 190, 42, 450, 28, 168
_GREEN, _GRID, _TEXT_SIZE = "#1b6e3e", "#dde1e6", 12
_SERIES = (("compliant", GREY), ("protected", _GREEN), ("certified", NAVY))


class TrendPoint(NamedTuple):
    """The counts of a fleet's assets at the end of one run."""

    run: int
    finished: datetime
    assets: int
    compliant: int
    protected: int | None
    """None for a run of a release that kept only the verdicts. So is `certified`."""
    certified: int | None


def share_text(part: int, whole: int) -> str:
    """Return a share in per cent, rounded down so that only the whole is 100 %."""
    percent = 100 * part // max(whole, 1)
    return "under 1 %" if part and not percent else f"{percent} %"


def trend_text(points: Sequence[TrendPoint]) -> str:
    """Describe how the fleet has changed since the first run.

    The share of protected assets is used if both runs have it, and otherwise the share of compliant ones.
    """
    if len(points) < 2:
        return "There is no earlier run to compare with."
    first, last = points[0], points[-1]
    word = "compliant" if first.protected is None or last.protected is None else "protected"
    then, now = (share_text(getattr(each, word), each.assets) for each in (first, last))
    return f"{word.capitalize()}: {then} on {first.finished:%Y-%m-%d}, and {now} at the last scan."


def trend_chart(points: Sequence[TrendPoint]) -> Markup:
    points = sorted(points, key=lambda each: each.finished.timestamp())
    start, end = points[0].finished, points[-1].finished
    seconds = end.timestamp() - start.timestamp()

    def at(point: TrendPoint, count: int) -> Point:
        along = (point.finished.timestamp() - start.timestamp()) / seconds if seconds else 1.0
        return _LEFT + along * (_RIGHT - _LEFT), _FLOOR - count / max(point.assets, 1) * (_FLOOR - _TOP)

    parts = []
    for percent in range(0, 101, 25):
        y = _FLOOR - percent / 100 * (_FLOOR - _TOP)
        parts.append(line([(_LEFT, y), (_RIGHT, y)], _GRID))
        parts.append(label(_LEFT - 5, y + 4, f"{percent} %", "end", size=_TEXT_SIZE))
    form = "%Y-%m-%d %H:%M" if start.date() == end.date() else "%Y-%m-%d"
    parts.append(label(_RIGHT, _HEIGHT - 5, f"{end:{form}}", "end", size=_TEXT_SIZE))
    if seconds:
        parts.append(label(_LEFT, _HEIGHT - 5, f"{start:{form}}", "start", size=_TEXT_SIZE))
    for position, (name, colour) in enumerate(_SERIES):
        x, dashed = _LEFT + 120 * position, name == "compliant"
        parts.append(line([(x, 10), (x + 22, 10)], colour, 2, dashed=dashed))
        parts.append(label(x + 28, 14, name, "start", size=_TEXT_SIZE))
        counts = [(each, getattr(each, name)) for each in points]
        for is_known, stretch in groupby(counts, lambda each: each[1] is not None):
            if is_known:
                places = [at(point, count) for point, count in stretch]
                parts += [line(places, colour, 2, dashed=dashed), dot(*places[-1], colour, 3)]
    return picture(_WIDTH, _HEIGHT, f"The fleet's trend. {trend_text(points)}", parts)
