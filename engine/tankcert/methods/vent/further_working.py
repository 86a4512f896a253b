"""The working of what lies beyond the standard's own back pressure, and what 1.6 would do for a ship that fails."""

from collections.abc import Iterator, Sequence

from tankcert.common import display
from tankcert.common.results import Finding, Status
from tankcert.common.steps import Step, Table, with_numbers
from tankcert.common.terms import Terms, in_terms
from tankcert.common.units import BAR
from tankcert.methods.method_result import MethodResult
from tankcert.methods.vent.calculation import ValveCase, VentCalculation
from tankcert.methods.vent.discharge import Discharge
from tankcert.methods.vent.further_facts import percent_of_marvs
from tankcert.methods.vent.integrated import integrate, worst_to_integrate
from tankcert.methods.vent.line_ups import ClosedValveTest, MissingInput, Solved, pressure_at
from tankcert.methods.vent.losses import case_of
from tankcert.methods.vent.network import Section
from tankcert.methods.vent.worst_mixes import Mix


def further_working(case: ValveCase, found: VentCalculation) -> Iterator[Step | Table]:
    """Yield a case's steps for its bounds, for different cargoes and for the integrated procedure.

    Both procedures are shown whichever was asked for, so that a surveyor sees how far they lie apart.
    """
    path = found.system.network.outlets[case.valve]
    if isinstance(case.envelope, Discharge):
        label = "Bound on back pressure with any mix of settings"
        yield back_pressure_step(label, case.envelope.bounds[case.valve], case, "2.9")
    yield from _both_procedures("at Code flow", case.all_solved, case, path, found.integrated)
    mixed = in_terms("with different cargoes", found.terms)
    if mix := case.mix:
        yield _holdings(mix, found.terms)
        if isinstance(mix.code, Discharge):
            yield back_pressure_step(f"Back pressure {mixed}", mix.code.pressures[case.valve], case, "2.9")
        if isinstance(mix.closed, ClosedValveTest):
            yield back_pressure_step(
                "The same at rated flow, with this valve closed", mix.closed.pressure, case, "2.10"
            )
        yield from _both_procedures(mixed, mix.all_solved, case, path, found.integrated)
    if case.worst_mix and not case.worst_mix.is_exhaustive and isinstance(case.worst_mix.bound, float):
        label = in_terms("Bound on back pressure with any mix of cargoes", found.terms)
        yield back_pressure_step(label, case.worst_mix.bound, case, "2.9")


def back_pressure_step(label: str, pressure: float, case: ValveCase, clause: str) -> Step:
    """Return the step that gives an absolute pressure at the valve in percent of MARVS."""
    marvs = case.setting.marvs
    numbers = with_numbers("100 × ({} − 1.0) / {}", pressure / BAR, marvs / BAR)
    return Step(label, "100 (p − 1.0) / MARVS", numbers, percent_of_marvs(pressure, marvs), "%", f"A.829(19) {clause}")


def _holdings(mix: Mix, terms: Terms) -> Table:
    rows = []
    for holding in mix.holdings:
        streams = holding.release.code
        flow = "unknown" if isinstance(streams, Exception | MissingInput) else sum(stream.flow for stream in streams)
        rows.append((holding.tank, holding.release.marvs / BAR, holding.fluid.name, flow))
    titles = ("Tank, with different cargoes", "MARVS (barg)", "Cargo", "W' (kg/s)")
    return Table(tuple(in_terms(title, terms) for title in titles), tuple(rows))


def _both_procedures(
    about: str, line_ups: Sequence[Solved], case: ValveCase, path: Sequence[Section], judged: bool
) -> Iterator[Step | Table]:
    """Show the worst of the line-ups by both procedures. Where the integrated one is judged, it picks the line-up."""
    if judged:
        simplified = worst_to_integrate(line_ups, path)
    else:
        simplified = max(line_ups, key=lambda solved: pressure_at(solved, case.valve))
    if not isinstance(simplified, Discharge):
        return
    integrated = integrate(simplified, path)
    rows = []
    for section in reversed(path):
        cells: list[str | float] = [section.name]
        for solved in (simplified, integrated):
            if isinstance(solved, Discharge):
                flow = solved.sections[section]
                cells += ["choked" if flow.choked else "", flow.exit_pressure / BAR, flow.inlet_pressure / BAR]
            else:
                cells += ["", "unknown", "unknown"]
        rows.append(tuple(cells))
    ends = ("p_e (bara)", "p_i (bara)")
    yield Table((f"Section, {about}", "Simplified", *ends, "Integrated", *ends), tuple(rows))
    if isinstance(integrated, Discharge):
        label = f"Integrated back pressure {about}" + ("" if judged else ", for comparison")
        yield back_pressure_step(label, integrated.pressures[case.valve], case, "1.6")


def integrated_method_notes(result: MethodResult[VentCalculation]) -> Iterator[str]:
    """Yield a note on whether the integrated procedure would change every failure on back pressure to a review."""
    found = result.calculation
    failures = [finding for finding in result.assessment.open_findings if finding.status is Status.FAIL]
    on_back_pressure = [finding for finding in failures if "vent.back-pressure" in finding.rule]
    if found.integrated or not on_back_pressure:
        return
    method = "The integrated procedure of 1.6 (--vent-method integrated)"
    for finding in on_back_pressure:
        if obstacle := _obstacle(finding, found):
            yield f"{method} would not bring the back pressure to review: {obstacle}."
            return
    rest = "The other failures would remain." if failures != on_back_pressure else "The approving body then decides."
    yield f"{method} would bring the back pressure from a failure to a review. {rest}"


def _obstacle(finding: Finding, found: VentCalculation) -> str:
    """Return why the integrated procedure would not bring this failure to a review, or "" if it would."""
    case, about = case_of(found, finding.subject), display.subject_words(found.worded(finding.subject))
    if case is None or finding.limit is None or not finding.rule.startswith("vent."):
        return f"a limit of your own is exceeded at {about}"
    if finding.rule.endswith("tank-pressure"):
        return f"the vent cannot pass the Code flow at {about}"
    line_ups = case.mix.all_solved if case.mix and ".mixed." in finding.rule else case.all_solved
    path = found.system.network.outlets[case.valve]
    integrated = integrate(worst_to_integrate(line_ups, path), path)
    if not isinstance(integrated, Discharge):
        return f"it has no solution at {about}"
    share = percent_of_marvs(integrated.pressures[case.valve], case.setting.marvs)
    if share > finding.limit * (1 + display.NOISE):
        return f"it gives {display.number(share)} % against {display.number(finding.limit)} % at {about}"
    return ""
