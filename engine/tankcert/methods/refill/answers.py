"""The two-sentence summary for a tank that its pump can overpressure."""

from collections.abc import Sequence
from typing import Any

from tankcert.common import display
from tankcert.common.results import Finding
from tankcert.methods.method_result import MethodResult
from tankcert.methods.refill.facts import RefillCalculation
from tankcert.methods.refill.warm_advice import covering_orifice, device_name, orifice_name


def overpressure(result: MethodResult[RefillCalculation], findings: Sequence[Finding]) -> tuple[str, str]:
    """Return how far the worst pump takes the tank past its limit, and what to fit."""
    failing = {finding.subject["pump"] for finding in findings}
    pumps: list[Any] = [
        each.known
        for each in result.judged.walk()
        if each.subject.scope == "pump" and each.subject.key["pump"] in failing
    ]
    worst = max(pumps, key=lambda known: known["peak_pressure_barg"])
    return _describe_excess(worst), _what_to_do(result.calculation, pumps, worst)


def _describe_excess(known: Any) -> str:
    peak, limit = known["peak_pressure_barg"], known["upl_barg"]
    if peak <= limit:  # the worksheets subtract less in step 8 than the limit
        return "The worksheets ask for more resistance in the fill line than it has."
    shown = (f"{peak:.1f}", f"{limit:.1f}") if round(peak, 1) > round(limit, 1) else display.pair(peak, limit)
    return f"Can reach {shown[0]} barg; the limit is {shown[1]}."


def _what_to_do(found: RefillCalculation, pumps: Sequence[Any], worst: Any) -> str:
    sized = [known for known in pumps if "largest_orifice_mm" in known]
    if not sized:
        return "Fit an orifice or an automatic shut-off device."
    tightest = min(sized, key=lambda known: known["largest_orifice_mm"])
    if found.saturation is not None:
        if not (covering := covering_orifice(found.fillings, found.saturation)):
            return f"Fit {device_name(worst['upl_barg'])}. No orifice covers the warm liquid that the record states."
        orifice = orifice_name(*covering)
    elif "standard_orifice_size" in tightest:
        orifice = f"orifice {tightest['standard_orifice_size']} ({tightest['standard_orifice_mm']:.1f} mm)"
    else:
        orifice = f"an orifice bored to {tightest['custom_orifice_mm']:g} mm"
    fitted = worst.get("fitted_orifice_mm")
    action = f"fit {orifice}" + (f" in place of the {fitted:.1f} mm one" if fitted else "")
    if worst.get("shutoff_fitted"):
        closing = display.round_down(worst["upl_barg"], 1)
        return f"Make the shut-off device close by itself at {closing:g} barg or less, or {action}."
    return f"{display.capitalised(action)}."
