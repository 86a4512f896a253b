"""The chart of a pump against the relief line."""

from markupsafe import Markup

from tankcert.common import display, drawing
from tankcert.common.drawing import GREY, NAVY, RED, Chart, numbered, round_ticks
from tankcert.common.unit_display import converted, quantity, unit_name
from tankcert.common.units import BAR, LITRE_PER_MINUTE
from tankcert.methods.refill.calculation import Filling
from tankcert.methods.refill.warm_liquid import WarmFilling


def saturation_limit_text(limit_barg: float, units: str) -> str:
    """Return a saturation limit with its unit, rounded down."""
    return f"{display.round_down(converted(limit_barg, 'barg', units)[0], 2):.2f} {unit_name('barg', units)}"


def pump_plot(filling: Filling, saturation: float | None, units: str) -> Markup:
    """Draw the pump's curve and the relief line's, with the UPL and the peak pressure.

    The tank's pressure settles where the pump's curve meets the relief line's.
    """
    relief, k_fitted = filling.relief, filling.k_fitted

    def point(flow: float, pressure: float) -> drawing.Point:
        return converted(flow / LITRE_PER_MINUTE, "L/min", units)[0], converted(pressure / BAR, "barg", units)[0]

    warm = WarmFilling(filling)
    pressures = filling.delivered_pressure(0, 0), relief.upl, saturation or 0.0
    widest, highest = point(1.3 * max(filling.peak_flow, relief.flow), max(pressures))
    x_ticks = round_ticks(0, widest)
    titles = f"Flow ({unit_name('L/min', units)})", f"Pressure at the top of the tank ({unit_name('barg', units)})"
    chart = Chart(*titles, numbered(x_ticks), round_ticks(0, 1.05 * highest), 215)
    flows = [x_ticks[-1] / point(1, 0)[0] * i / 240 for i in range(241)]
    chart.plot((point(q, filling.delivered_pressure(q, k_fitted)) for q in flows), NAVY, "Pump, less fill losses")
    if k_fitted:
        chart.plot(
            (point(q, filling.delivered_pressure(q, 0)) for q in flows), GREY, "The same with no orifice", dashed=True
        )
    chart.plot((point(q, relief.tank_pressure(q)) for q in flows), drawing.SERIES[2], "Relief line")
    if warm.saturation_limit > 0:
        name = f"Warmest liquid, {saturation_limit_text(warm.saturation_limit / BAR, units)}"
        at_limit = (point(q, warm.tank_pressure(q, warm.saturation_limit)) for q in flows)
        chart.plot(at_limit, drawing.SERIES[1], name, dashed=True)
    if saturation is not None:
        name = f"Stated liquid, {quantity(saturation / BAR, 'barg', units, 3)}"
        chart.plot((point(q, warm.tank_pressure(q, saturation)) for q in flows), drawing.SERIES[3], name)
    limit = f"UPL, {quantity(relief.upl / BAR, 'barg', units)}"
    chart.plot([point(0, relief.upl), point(flows[-1], relief.upl)], RED, limit, dashed=True)
    peak = max(relief.tank_pressure(filling.peak_flow), 0.0)
    chart.mark(point(filling.peak_flow, peak), f"Peak, {quantity(peak / BAR, 'barg', units)}")
    if saturation is not None:
        warm_peak = warm.peak_pressure(saturation)
        name = f"Warm peak, {quantity(warm_peak / BAR, 'barg', units)}"
        chart.mark(point(warm.peak_flow(saturation), warm_peak), name, drawing.SERIES[3])
    return chart.svg(f"Pump and system curves for pump {filling.pump.id}")
