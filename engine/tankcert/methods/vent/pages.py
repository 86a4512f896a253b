"""A ship's part of a certificate: what its first page says, and the drawings and cases of its annex."""

from collections.abc import Iterator

from tankcert.common import display
from tankcert.common.results import Case
from tankcert.common.steps import Table
from tankcert.common.terms import in_terms
from tankcert.common.unit_display import converted, quantity, unit_name
from tankcert.methods.method_result import MethodResult
from tankcert.methods.pages import AnnexContent, FirstPageContent, Illustration
from tankcert.methods.vent.calculation import VentCalculation
from tankcert.methods.vent.carbon_dioxide_facts import is_left_to_review
from tankcert.methods.vent.discharge import Discharge
from tankcert.methods.vent.flow_sheet import flow_sheet
from tankcert.methods.vent.losses import case_of
from tankcert.methods.vent.outlet_drawing import outlet_figures
from tankcert.methods.vent.plot import vent_plot

_CASE_COLUMNS = {
    "vapour_flow_kg_s": ("Code vapour flow", "kg/s"),
    "two_phase_flow_kg_s": ("Code two-phase flow", "kg/s"),
    "inlet_loss_pct": ("Inlet loss", "%"),
    "rated_inlet_loss_pct": ("Inlet loss, rated", "%"),
    "highest_closing_pressure_barg": ("Highest closing pressure", "barg"),
    "back_pressure_pct": ("Back pressure", "%"),
    "vapour_back_pressure_pct": ("Back pressure, vapour", "%"),
    "integrated_back_pressure_pct": ("Back pressure, integrated", "%"),
    "mixed_back_pressure_pct": ("Back pressure, different cargoes", "%"),
    "rated_back_pressure_pct": ("Back pressure, rated", "%"),
    "closed_back_pressure_pct": ("Back pressure, closed", "%"),
}


def cover(result: MethodResult[VentCalculation], units: str) -> FirstPageContent:
    """Return the basis, and a table of the tanks with their settings and cargoes."""
    contents = "Fuels" if result.judged.known.get("fuel_tanks") else "Cargoes"
    both = ", and integrated flow (1.6)" if result.calculation.integrated else ""
    return FirstPageContent(
        (("Basis", f"the standard's simplified procedures{both}"),),
        _tanks(result.calculation, contents, units),
        result.calculation.terms,
    )


def _tanks(found: VentCalculation, contents: str, units: str) -> Table:
    alike: dict[tuple[str, str, str], list[str]] = {}
    for setting in found.capacities:
        about = (setting.name or "", quantity(setting.marvs / 1e5, "barg", units), ", ".join(setting.cargoes))
        alike.setdefault(about, []).append(setting.tank)
    named = any(name for name, _, _ in alike)
    rows = tuple((", ".join(tanks), *about[0 if named else 1 :]) for about, tanks in alike.items())
    return Table(("Tanks", *(["Setting"] if named else []), "MARVS", contents), rows)


def annex(result: MethodResult[VentCalculation], units: str) -> AnnexContent:
    """Return the drawings, the sources of the cargoes' properties, and the table of cases."""
    sources = tuple(f"{name}: {fluid.source}" for name, fluid in result.calculation.system.cargoes.items())
    return AnnexContent(tuple(_figures(result, units)), sources, _case_table(result, units), result.calculation.terms)


def _figures(result: MethodResult[VentCalculation], units: str) -> Iterator[Illustration]:
    network = result.calculation.system.network
    sizes = f"bore ({unit_name('mm', units)}) × length ({unit_name('m', units)})"
    for mast in network.masts:
        yield Illustration(
            f"Flow sheet to {display.named('mast', mast.name)}, with {sizes}", flow_sheet(network, mast, units)
        )
    for finding in result.assessment.governing:
        is_back_pressure = finding.headline and finding.rule.rpartition(".")[0] == "vent.back-pressure"
        case = case_of(result.calculation, finding.subject) if is_back_pressure else None
        if case and isinstance(case.code, Discharge):
            limit = 1 + finding.limit / 100 * case.setting.marvs / 1e5 if finding.limit else None
            drawing = vent_plot(case.code, network.outlets[case.valve], limit, units)
            about = display.subject_words(result.calculation.worded(case.key))
            yield Illustration(f"Pressure in the discharge pipe: {about}", drawing)
    yield from outlet_figures(result.calculation.system, units)


def _case_table(result: MethodResult[VentCalculation], units: str) -> Table | None:
    assessment = result.assessment
    cases = assessment.cases
    keys = list(dict.fromkeys(key for case in cases for key in case.subject))
    shown = {name: column for name, column in _CASE_COLUMNS.items() if any(name in case.quantities for case in cases)}
    worst: dict[str, str] = {}
    for finding in assessment.open_findings:
        worst.setdefault(display.subject_text(finding.subject), finding.status.value)
    for each in filter(is_left_to_review, result.calculation.cases):
        worst.setdefault(display.subject_text(each.key), "review")

    def row(case: Case) -> tuple[str | float, ...]:
        cells: list[str | float] = [case.subject.get(key, "") for key in keys]
        for name, (_, unit) in shown.items():
            cells.append(converted(case.quantities[name], unit, units)[0] if name in case.quantities else "–")
        return *cells, worst.get(display.subject_text(case.subject), "pass")

    titles = (
        f"{in_terms(title, result.calculation.terms)} ({unit_name(unit, units)})" for title, unit in shown.values()
    )
    nouns = result.calculation.worded(dict.fromkeys(keys, ""))
    return Table((*map(str.capitalize, nouns), *titles, "Status"), tuple(map(row, cases))) if cases else None
