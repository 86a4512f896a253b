"""The chart of a tank's loading limits."""

from collections.abc import Sequence
from math import ceil

from markupsafe import Markup

from tankcert.common import drawing
from tankcert.common.drawing import Chart, numbered, round_ticks
from tankcert.common.loading_list import LoadingRow
from tankcert.common.unit_display import converted, unit_name
from tankcert.documents.loading.tables import CargoBlock, TankBlock

_LINE_WIDTH = 1.5


def _curve(rows: Sequence[LoadingRow], units: str) -> list[drawing.Point]:
    return [
        (converted(row.loading_temperature_c, "degC", units)[0], row.loading_limit_pct)
        for row in rows
        if row.loading_limit_pct
    ]


def loading_plots(block: TankBlock, units: str) -> list[Markup]:
    """Draw a tank's limits on as many charts as are needed to give each cargo on a chart its own colour."""
    count = ceil(len(block.cargoes) / len(drawing.SERIES))
    size = ceil(len(block.cargoes) / count)
    groups = [block.cargoes[start : start + size] for start in range(0, len(block.cargoes), size)]
    return [chart for group in groups if (chart := _plot(group, block.title, units))]


def _plot(cargoes: Sequence[CargoBlock], title: str, units: str) -> Markup | None:
    curves = [(_curve(cargo.standard, units), _curve(cargo.type_c, units)) for cargo in cargoes]
    points = [point for pair in curves for curve in pair for point in curve]
    if not points:
        return None
    xs, ys = zip(*points, strict=True)
    titles = f"Loading temperature ({unit_name('degC', units)})", "Loading limit (%)"
    chart = Chart(*titles, numbered(round_ticks(min(xs), max(xs))), round_ticks(min(ys), 100), 220)
    for cargo, (standard, type_c), colour in zip(cargoes, curves, drawing.SERIES, strict=False):
        chart.plot(standard, colour, "" if type_c else cargo.first.cargo, _LINE_WIDTH, dashed=True)
        if type_c:
            chart.plot(type_c, colour, cargo.first.cargo, _LINE_WIDTH)
    return chart.svg(f"Loading limits of {title}")
