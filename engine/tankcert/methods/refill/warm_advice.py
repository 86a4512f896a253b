"""What to tell the owner of a tank about warm liquid: how warm it may be, and what would cover more."""

from collections.abc import Sequence
from typing import Any

from tankcert.common import display
from tankcert.common.results import Assessment, Finding, Tolerance
from tankcert.common.units import BAR, LITRE_PER_MINUTE
from tankcert.methods.method_result import MethodResult
from tankcert.methods.refill import calculation, equations
from tankcert.methods.refill.calculation import Filling
from tankcert.methods.refill.facts import RefillCalculation
from tankcert.methods.refill.warm_liquid import WarmFilling


def tolerance(result: MethodResult[RefillCalculation]) -> Tolerance | None:
    """Return the warmest liquid that the tank tolerates with all its pumps. A shut-off device needs no such limit."""
    known: Any = result.judged.known
    if "warmest_liquid_barg" not in known or known.get("shutoff_counts"):
        return None
    return Tolerance(known["warmest_liquid_barg"], 100 * known["least_saturation_limit_barg"] / known["mawp_barg"])


def answer(result: MethodResult[RefillCalculation], findings: Sequence[Finding]) -> tuple[str, str]:
    """Return how far the stated liquid takes the tank past its limit, and what to fit."""
    known: Any = result.judged.known
    peak, limit = display.pair(max(finding.actual or 0.0 for finding in findings), known["upl_barg"], 3)
    stated = display.number(known["saturation_pressure_barg"], 3)
    wrong = f"With liquid saturated at {stated} barg, it may reach {peak} barg; the limit is {limit}."
    cover = _describe_protection(result.calculation.fillings, known["saturation_pressure_barg"] * BAR)
    return wrong, f"Fit {cover}, or have a two-phase analysis approved."


def notes(result: MethodResult[RefillCalculation]) -> list[str]:
    """Offer the protection that covers the warmest liquid that the tank can hold, if that was not assessed."""
    found = result.calculation
    if found.relief is None or not _has_warm_liquid_not_assessed(result.assessment):
        return []
    mawp = found.relief.tank.mawp
    return [
        f"To cover liquid saturated at up to the MAWP of {display.number(mawp / BAR, 3)} barg, fit "
        f"{_describe_protection(found.fillings, mawp)}. Then give that saturation pressure in the record. "
        "If the liquid is known to be colder, its own saturation pressure may be enough."
    ]


def _has_warm_liquid_not_assessed(assessment: Assessment) -> bool:
    return any(each.rule == "refill.flashing" for each in assessment.not_assessed)


def covering_orifice(fillings: Sequence[Filling], saturation: float) -> tuple[str | None, float] | None:
    """Return the standard size, if one serves, and the bore of the largest orifice that covers every pump."""
    needed = [WarmFilling(each).k_to_cover(saturation) for each in fillings]
    if None in needed:
        return None
    k = max(each or 0.0 for each in needed)
    bore = display.round_down(equations.orifice_bore(k) * 1e3, 1) / 1e3
    return calculation.standard_orifice(k) or ((None, bore) if bore else None)


def orifice_name(size: str | None, bore: float) -> str:
    return f"orifice {size} ({bore * 1e3:.1f} mm)" if size else f"an orifice bored to {bore * 1e3:.1f} mm"


def device_name(upl_barg: float) -> str:
    return f"an automatic shut-off device that closes at {display.round_down(upl_barg, 1):g} barg or less"


def _describe_protection(fillings: Sequence[Filling], saturation: float) -> str:
    """Return, in words, the protection that covers liquid of this saturation pressure."""
    device = device_name(fillings[0].relief.upl / BAR)
    if not (orifice := covering_orifice(fillings, saturation)):
        return device
    size, bore = orifice
    rate = min(each.fill_rate(equations.orifice(bore)) for each in fillings) / LITRE_PER_MINUTE
    return f"{orifice_name(size, bore)}, which leaves a fill rate of {display.number(rate, 3)} L/min, or {device}"
