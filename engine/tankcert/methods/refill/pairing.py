"""Which pump may fill which tank: what depends on the pump, the orifices to try, and the figures for a label."""

from collections.abc import Iterator

from tankcert.common import display
from tankcert.common.unit_display import quantity
from tankcert.common.units import BAR, INCH, PSI
from tankcert.methods.interface import Cure, Pairing
from tankcert.methods.method_result import MethodResult
from tankcert.methods.refill import equations, tables
from tankcert.methods.refill.facts import RefillCalculation
from tankcert.methods.refill.levers import CUSTOM_BORES_MM
from tankcert.methods.refill.warm_liquid import WarmFilling
from tankcert.records.fields import group_of
from tankcert.records.notation import plain

PAIRING = Pairing(
    kind="pump",
    field="pumps",
    cure_path=("fill_line", "orifice"),
    no_cure="No orifice alone makes it a yes.",
    varying_scopes=frozenset({"pump", "curve"}),
    varying_facts=frozenset(
        {
            *("highest_pump_pressure_barg", "least_saturation_limit_barg", "warmest_liquid_barg"),
            *("needed_orifice_mm", "fitted_orifice_mm", "record.fill_line.orifice"),
        }
    ),
)
_STANDARD = [
    (inches * INCH, Cure(f"orifice {size} ({inches * 25.4:.2f} mm, {inches:.3f} in)", f"{plain(inches)} in"))
    for size, (inches, _) in tables.STANDARD_ORIFICES.items()
]
_BORED = [(mm / 1e3, Cure(f"an orifice bored to {mm:.1f} mm", f"{plain(mm)} mm")) for mm in CUSTOM_BORES_MM]
_BY_RESISTANCE = [(equations.orifice(bore), cure) for bore, cure in (*_STANDARD, *_BORED)]


def orifices(found: RefillCalculation) -> Iterator[Cure]:
    """Yield the orifices that resist enough and more than the fitted one, from the largest down."""
    for filling in found.fillings:
        for_warm_liquid = None if found.saturation is None else WarmFilling(filling).k_to_cover(found.saturation)
        needed, fitted = for_warm_liquid or filling.k_recommended, filling.k_fitted
        yield from (cure for k, cure in _BY_RESISTANCE if k >= needed and k > fitted)


def label_figures(result: MethodResult[RefillCalculation], units: str) -> list[tuple[str, str]]:
    """Return what a driver checks at the fill point. The limit is rounded down."""
    known, relief = result.judged.known, result.calculation.relief
    limit = orifice = "not known"
    if relief and known.get("in_scope"):
        in_bar, in_psi = display.round_down(relief.upl / BAR, 1), display.round_down(relief.upl / PSI, 0)
        limit = f"{in_psi:g} psig ({in_bar:g} barg)" if units == "us" else f"{in_bar:g} barg ({in_psi:g} psig)"
    if "fitted_orifice_mm" in known:
        orifice = quantity(float(known["fitted_orifice_mm"]), "mm", units)
    elif relief and "orifice" not in group_of(result.record, "fill_line"):
        orifice = "none on record"
    figures = [("Product", str(known.get("product", "not known"))), ("Pressure limit", limit), ("Orifice", orifice)]
    if known.get("shutoff_counts"):
        figures.append(("Shut-off closes at", quantity(float(known["shutoff_closing_pressure_barg"]), "barg", units)))
    if "saturation_pressure_barg" in known:
        figures.append(("Liquid saturated at up to", quantity(float(known["saturation_pressure_barg"]), "barg", units)))
    return figures
