"""A tank's part of a certificate: what its first page says, and the drawings of its annex."""

from collections.abc import Mapping

from tankcert.common import display
from tankcert.common.steps import Table
from tankcert.common.subjects import Value
from tankcert.common.unit_display import quantity, unit_name
from tankcert.methods.method_result import MethodResult
from tankcert.methods.pages import AnnexContent, FirstPageContent, Illustration
from tankcert.methods.refill.facts import RefillCalculation
from tankcert.methods.refill.flow_sheet import flow_sheet
from tankcert.methods.refill.plot import pump_plot, saturation_limit_text
from tankcert.records.fields import group_of


def cover(result: MethodResult[RefillCalculation], units: str) -> FirstPageContent:
    """Return the tank's particulars, and a table of the protection that each pump needs."""
    tank = result.assessment.cases[0].quantities
    pressures = (quantity(tank[name], "barg", units) for name in ("mawp_barg", "upl_barg"))
    facts = (
        ("Product and capacity", f"{result.record['product']}, {quantity(tank['capacity_l'], 'L', units)}"),
        ("MAWP and UPL", " and ".join(pressures)),
        ("Basis", f"the standard's {result.assessment.basis}"),
    )
    pumps = (each for each in result.judged.walk() if each.subject.scope == "pump")
    rows = tuple(
        (each.subject.key["pump"], *_protection(each.known, units), _warmest_liquid(each.known, units))
        for each in pumps
    )
    return FirstPageContent(facts, Table(("Pump", "Protection required", "Fitted", "Warmest liquid"), rows))


def _warmest_liquid(known: Mapping[str, Value], units: str) -> str:
    if known.get("shutoff_counts"):
        return "Any"
    limit = float(known["saturation_limit_barg"])
    return f"Saturated at {saturation_limit_text(limit, units)}" if limit > 0 else "None"


def _protection(known: Mapping[str, Value], units: str) -> tuple[str, str]:
    """Return the protection that is required and the protection that is fitted, in words."""

    def shown(name: str, unit: str) -> str:
        return quantity(float(known[name]), unit, units)

    required = "None: the relief line passes the pump's flow"
    if "standard_orifice_mm" in known:
        required = (
            f"Orifice {known['standard_orifice_size']}, {shown('standard_orifice_mm', 'mm')}, or a shut-off device"
        )
    elif "custom_orifice_mm" in known:
        required = f"An orifice of {shown('custom_orifice_mm', 'mm')}, or a shut-off device"
    fitted = [f"Orifice of {shown('fitted_orifice_mm', 'mm')}"] if "fitted_orifice_mm" in known else []
    if known.get("shutoff_counts"):
        fitted.append(f"Automatic shut-off at {shown('shutoff_closing_pressure_barg', 'barg')}")
    return required, "; ".join(fitted) or "None"


def annex(result: MethodResult[RefillCalculation], units: str) -> AnnexContent:
    """Return the flow sheet, and a chart for each pump."""
    found, figures = result.calculation, []
    if found.relief:
        pumps = [each.pump.id for each in found.fillings]
        has_shutoff = isinstance(group_of(result.record, "fill_line").get("shutoff_device"), dict)
        caption = (
            f"Flow sheet of the relief and fill lines, with bore ({unit_name('mm', units)}) × length "
            f"({unit_name('m', units)}). The order of valves and devices along a line is schematic"
        )
        figures.append(Illustration(caption, flow_sheet(found.relief.tank, pumps, units, has_shutoff=has_shutoff)))
    for each in found.fillings:
        figures.append(
            Illustration(
                f"{display.named('Pump', each.pump.id)} against the relief line",
                pump_plot(each, found.saturation, units),
            )
        )
    return AnnexContent(tuple(figures))
