"""The working of the back pressure of carbon dioxide vapour, for `explain` and the certificate's annex."""

from collections.abc import Iterator

from tankcert.common.steps import Step, Table, with_numbers
from tankcert.common.units import BAR
from tankcert.methods.vent.calculation import ValveCase
from tankcert.methods.vent.carbon_dioxide_facts import is_left_to_review
from tankcert.methods.vent.further_facts import percent_of_marvs
from tankcert.methods.vent.vapour_discharge import HEAT_CAPACITY_RATIO

_CLAUSE = "IGC Code 8.4.4, 17.21"
_COLUMNS = ("Section, at Code vapour flow", "W (kg/s)", "G_p (kg/m2/s)", "Y_i (kJ/kg)", "Y_e (kJ/kg)", "Exit")


def assumptions(case: ValveCase) -> Iterator[str]:
    """Yield the assumptions of a case with carbon dioxide."""
    if is_left_to_review(case):
        yield (
            f"Liquid {case.cargo} freezes in the vent, so its two-phase back pressure is not calculated. "
            "It is left to an outside analysis."
        )
    if case.vapour_path:
        yield (
            f"The vapour of {case.cargo} is taken as a dry ideal gas. After the valve it has the tank's temperature, "
            f"so Y = p v = R T / M. The fire adds (k − 1) / k × q a / W to Y, with k = {HEAT_CAPACITY_RATIO}. "
            "A section chokes at G_p √Y_e. The real vapour is colder and denser, and gives less back pressure."
        )


def vapour_working(case: ValveCase) -> Iterator[Step | Table]:
    """Yield the steps from the mast's exit to the back pressure at Code vapour flow, if that was solved."""
    if not case.vapour_path:
        return
    flows = case.vapour_path[::-1]
    rows = tuple(
        (
            *(f.section.name, f.flow, f.flux, f.inlet_pv / 1e3, f.exit_pv / 1e3, "choked" if f.choked else ""),
            *(f.exit_pressure / BAR, f.inlet_pressure / BAR),
        )
        for f in flows
    )
    yield Table((*_COLUMNS, "p_e (bara)", "p_i (bara)"), rows)
    for f in flows:
        at_inlet, at_exit = f.inlet_pressure / BAR, f.exit_pressure / BAR
        terms = at_exit, f.flux, f.exit_pv, f.section.resistance, at_inlet, at_exit, f.exit_pv, f.inlet_pv
        yield Step(
            f"Vapour pressure at the inlet, {f.section.name}",
            "p_i = √(p_e² + G_p² (Y_e (4fL/D + ΣN + 2 ln(p_i / p_e)) + 2 (Y_e − Y_i)))",
            with_numbers("√({}² + {}² × ({} × ({} + 2 × ln({} / {})) + 2 × ({} − {})) / 10⁵ / 10⁵)", *terms),
            at_inlet,
            "bara",
            _CLAUSE,
        )
    pressure, marvs = case.vapour_path[0].inlet_pressure, case.setting.marvs
    numbers, share = (
        with_numbers("100 × ({} − 1.0) / {}", pressure / BAR, marvs / BAR),
        percent_of_marvs(pressure, marvs),
    )
    yield Step("Back pressure at Code vapour flow", "100 (p − 1.0) / MARVS", numbers, share, "%", _CLAUSE)
