"""The chart of the pressure along a vent."""

from collections.abc import Sequence

from markupsafe import Markup

from tankcert.common import drawing
from tankcert.common.drawing import GREY, NAVY, RED, Chart, round_ticks
from tankcert.common.unit_display import converted, unit_name
from tankcert.common.units import BAR
from tankcert.methods.vent.discharge import Discharge
from tankcert.methods.vent.network import Section


def vent_plot(solved: Discharge, path: Sequence[Section], limit_bara: float | None, units: str) -> Markup:
    """Draw the pressure from a valve to the exit of its mast.

    Each section is drawn equally wide, or the short and choked ones at the valve would not show.
    """

    def in_units(pressure: float) -> float:
        return converted(pressure / BAR, "bara", units)[0]

    flows = [solved.sections[section] for section in path]
    limit = None if limit_bara is None else in_units(limit_bara * BAR)
    nodes = [(float(i), name) for i, name in enumerate([*(section.start for section in path), path[-1].end])]
    top = max(*(in_units(flow.inlet_pressure) for flow in flows), limit or 0)
    chart = Chart(
        "Node, from valve to mast", f"Pressure ({unit_name('bara', units)})", nodes, round_ticks(0, 1.05 * top), 230
    )
    ends = [[(i, in_units(f.inlet_pressure)), (i + 1, in_units(f.exit_pressure))] for i, f in enumerate(flows)]
    chart.plot(
        [*(point for pair in ends for point in pair), (len(path), in_units(BAR))], NAVY, "At Code two-phase flow"
    )
    if limit:
        chart.plot([(0, limit), (len(path), limit)], GREY, "Limit at the valve", dashed=True)
    for count, pair in enumerate(pair for pair, flow in zip(ends, flows, strict=True) if flow.choked):
        chart.plot(pair, RED, "" if count else "Choked at its exit", 3.2)
    chart.parts += [drawing.dot(*chart.at(*pair[0]), NAVY) for pair in ends]
    return chart.svg("Pressure from the valve to the mast")
