"""Each tank's range of peak pressure against its UPL, as inline SVG. All text is escaped."""

from collections.abc import Iterator, Sequence

from markupsafe import Markup, escape

from tankcert.common import display
from tankcert.common.drawing import GREY, INK, RED, dot, label, line, round_ticks
from tankcert.common.triage import Outlook, TriageRow
from tankcert.documents.triage_columns import risk_summary
from tankcert.documents.triage_figures import likely_text, range_text

_WIDTH, _LEFT, _RIGHT, _TOP, _ROW = 900, 170, 600, 58, 18
_AMBER, _GREEN, _GRID = "#b86e00", "#2e7d4f", "#dde1e6"
_TITLE = "Range of peak pressure against the upper pressure limit"


def triage_chart(rows: Sequence[TriageRow], most: int = 40) -> Markup:
    """Draw the first `most` rows, and count the rest. Return empty markup if there are no rows.

    `rows` must be ranked, the most urgent first.
    """
    if not rows:
        return Markup("")
    shown = rows[:most]
    pressures = [figure or 0.0 for row in shown for figure in (row.estimate.peak_high_barg, row.estimate.upl_barg)]
    ticks = round_ticks(0.0, max(*pressures, 1.0))
    floor = _TOP + _ROW * len(shown)
    parts = [*_key(), *_axis(ticks, floor)]
    for i, row in enumerate(shown):
        parts += _row(row, _TOP + _ROW * (i + 0.5), ticks[-1])
    remarks = list(_remarks(rows, shown))
    parts += (label(4, floor + 18 + 14 * i, text, "start", size=11, most=150) for i, text in enumerate(remarks))
    height = floor + 12 + 14 * len(remarks)
    summary = f"{risk_summary(rows)} The most urgent come first."
    description = " ".join([summary, *map(_in_words, shown), *remarks])
    frame = f'viewBox="0 0 {_WIDTH} {height}" width="{_WIDTH}" height="{height}" role="img" font-family="sans-serif"'
    named = f"<title>{_TITLE}</title><desc>{escape(description)}</desc>"
    return Markup(f'<svg xmlns="http://www.w3.org/2000/svg" {frame}>{named}{"".join(parts)}</svg>')


def _x(pressure: float, top: float) -> float:
    return _LEFT + pressure / top * (_RIGHT - _LEFT)


def _key() -> Iterator[str]:
    yield line([(_LEFT, 11), (_LEFT + 26, 11)], GREY, 6)
    yield label(_LEFT + 32, 15, "range of the peak", "start", size=11)
    yield dot(_LEFT + 160, 11, INK, 3)
    yield label(_LEFT + 168, 15, "likely peak", "start", size=11)
    yield line([(_LEFT + 260, 4), (_LEFT + 260, 18)], INK, 2)
    yield label(_LEFT + 268, 15, "upper pressure limit (UPL)", "start", size=11)


def _axis(ticks: Sequence[float], floor: float) -> Iterator[str]:
    for tick in ticks:
        x = _x(tick, ticks[-1])
        yield line([(x, _TOP - 4), (x, floor)], _GRID, 0.7)
        yield label(x, _TOP - 9, display.number(tick), size=11)
    yield label((_LEFT + _RIGHT) / 2, _TOP - 24, "Pressure, barg", size=11)
    yield label(_RIGHT + 54, _TOP - 24, "Likely", "end", size=11)
    yield label(_RIGHT + 54, _TOP - 9, "peak", "end", size=11)


def _colour(row: TriageRow) -> str:
    estimate = row.estimate
    if estimate.alarm:
        return RED
    if estimate.may_exceed:
        return _AMBER if estimate.outlook is Outlook.UNCERTAIN else RED
    # Green is kept for a verdict: an estimate is no pass.
    return _GREEN if row.verdict == "compliant" else GREY


def _row(row: TriageRow, y: float, top: float) -> Iterator[str]:
    estimate = row.estimate
    low, high, upl = estimate.peak_low_barg, estimate.peak_high_barg, estimate.upl_barg
    yield label(_LEFT - 10, y + 4, display.printable(row.id), "end", size=11, most=20)
    mark = ", above test pressure" if estimate.above_test_pressure else ""
    yield label(_RIGHT + 54, y + 4, likely_text(estimate), "end", size=11)
    yield label(_RIGHT + 66, y + 4, row.outlook_text + mark, "start", size=11)
    if low is None or high is None or upl is None:
        yield label(_LEFT + 6, y + 4, "no range can be given", "start", size=11)
        return
    yield line([(_x(low, top) - 4 * (low == high), y), (_x(high, top) + 4 * (low == high), y)], _colour(row), 8)
    yield line([(_x(upl, top), y - 7), (_x(upl, top), y + 7)], INK, 2)
    if estimate.peak_likely_barg is not None and low < high:
        yield dot(_x(estimate.peak_likely_barg, top), y, INK, 3)


def _in_words(row: TriageRow) -> str:
    estimate, against = row.estimate, ""
    if estimate.upl_barg is not None:
        span = f" ({range_text(estimate)})" if range_text(estimate) else ""
        against = f", likely peak {likely_text(estimate)} barg{span} against {display.number(estimate.upl_barg, 3)}"
    return f"{display.printable(row.id)}: {row.outlook_text}{against}."


def _remarks(rows: Sequence[TriageRow], shown: Sequence[TriageRow]) -> Iterator[str]:
    if rest := rows[len(shown) :]:
        yield f"Not shown: {display.counted(len(rest), 'less urgent tank')}. Among them:"
        yield risk_summary(rest)
    if typical := sum(row.estimate.typical_pump for row in shown):
        yield f"At {display.counted(typical, 'tank')} with no pump curve, the likely peak is with the typical pump."
    yield "A range is an estimate from what is known. It is not a verdict."
