"""The part to order for a tank that its pumps can overpressure."""

from tankcert.common import display
from tankcert.common.results import PartToFit, Status
from tankcert.common.units import BAR
from tankcert.methods.method_result import MethodResult
from tankcert.methods.refill import calculation, equations
from tankcert.methods.refill.facts import RefillCalculation
from tankcert.methods.refill.warm_advice import covering_orifice

_RULES = ("refill.orifice", "refill.shutoff", "refill.upl", "refill.flashing")


def parts_to_fit(result: MethodResult[RefillCalculation]) -> tuple[PartToFit, ...]:
    """Return the largest orifice that serves all of the tank's pumps and its stated warm liquid, if it needs one.

    If no orifice covers the warm liquid, the part is a shut-off device.
    """
    found = result.calculation
    statuses = {each.status for each in result.assessment.findings if each.rule in _RULES}
    if found.relief is None or not found.fillings or not statuses & {Status.FAIL, Status.REVIEW}:
        return ()
    if Status.UNKNOWN in statuses:
        return (PartToFit("Orifice of a size that is not known until the missing data is filled in", None, _RULES),)
    if found.saturation is not None:
        orifice = covering_orifice(found.fillings, found.saturation)
    elif (k := max(each.k_recommended for each in found.fillings)) > 0:
        orifice = calculation.standard_orifice(k) or (
            None,
            display.round_down(equations.orifice_bore(k) * 1e3, 2) / 1e3,
        )
    else:
        return ()
    if orifice is None:
        closing = display.round_down(found.relief.upl / BAR, 1)
        return (PartToFit(f"Automatic shut-off device that closes at {closing:g} barg or less", None, _RULES),)
    size, bore_mm = orifice[0], round(orifice[1] * 1e3, 4)
    return (
        PartToFit(
            f"Orifice {size} ({bore_mm:.2f} mm)" if size else f"Orifice bored to {bore_mm:g} mm", bore_mm, _RULES
        ),
    )
