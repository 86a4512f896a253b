"""Which sections cause a valve's inlet loss and its back pressure."""

from collections.abc import Iterator, Mapping

from tankcert.common import display
from tankcert.methods.levers import Loss, ranked_losses
from tankcert.methods.method_result import MethodResult
from tankcert.methods.vent import equations
from tankcert.methods.vent.calculation import ValveCase, VentCalculation
from tankcert.methods.vent.discharge import Discharge
from tankcert.methods.vent.line_ups import Solved, pressure_at
from tankcert.methods.vent.network import Section


def case_of(found: VentCalculation, subject: Mapping[str, str]) -> ValveCase | None:
    """Return the case that a finding's subject names, if it names one."""
    return next((case for case in found.cases if case.key == subject), None)


def _highest(case: ValveCase) -> Solved:
    """Return the discharge with the higher back pressure: with one cargo on the mast, or with several."""
    if case.mix and isinstance(case.mix.code, Discharge):
        return max(case.code, case.mix.code, key=lambda solved: pressure_at(solved, case.valve))
    return case.code


def discharge_losses(found: VentCalculation, case: ValveCase) -> dict[Section, float]:
    """Return each section's part of the back pressure, in Pa. What lies beyond a choked exit has no part in it."""
    losses: dict[Section, float] = {}
    if isinstance(solved := _highest(case), Discharge):
        before = solved.pressures[case.valve]
        for section in found.system.network.outlets[case.valve]:
            flow = solved.sections[section]
            after = equations.ATMOSPHERE if flow.choked else flow.exit_pressure
            losses[section], before = before - after, after
            if flow.choked:
                break
    else:
        for vapour in case.vapour_path:
            losses[vapour.section] = vapour.inlet_pressure - (
                equations.ATMOSPHERE if vapour.choked else vapour.exit_pressure
            )
            if vapour.choked:
                break
    return losses


def inlet_losses(case: ValveCase) -> dict[Section, float]:
    """Return the loss in each inlet section at Code vapour flow, in Pa."""
    return {s: loss for s, _, loss in case.inlet.vapour.sections} if case.inlet and case.inlet.vapour else {}


def worst_losses(result: MethodResult[VentCalculation]) -> Iterator[Loss]:
    """Yield the losses of the worst case that does not pass, for the inlet and for the discharge."""
    found = result.calculation
    if case := _worst_case(result, "inlet-loss", "blowdown"):
        yield from _ranked("Inlet", found.worded(case.key), inlet_losses(case), choked=set())
    if (case := _worst_case(result, "back-pressure")) and isinstance(solved := _highest(case), Discharge):
        choked = {section for section, flow in solved.sections.items() if flow.choked}
        yield from _ranked("Discharge", found.worded(case.key), discharge_losses(found, case), choked)
    elif case and case.vapour_path:
        choked = {vapour.section for vapour in case.vapour_path if vapour.choked}
        yield from _ranked("Discharge", found.worded(case.key), discharge_losses(found, case), choked)


def _worst_case(result: MethodResult[VentCalculation], *rules: str) -> ValveCase | None:
    for finding in result.assessment.open_findings:
        if any(rule in finding.rule for rule in rules):
            return case_of(result.calculation, finding.subject)
    return None


def _ranked(
    line: str, about: Mapping[str, str], losses: Mapping[Section, float], choked: set[Section]
) -> Iterator[Loss]:
    named = {}
    for section, loss in losses.items():
        state = ", choked" if section in choked else ""
        named[f"{section.name} ({section.bore * 1e3:.0f} mm{state})"] = loss
    return ranked_losses(f"{line} pipe at Code flow: {display.subject_words(about)}", named)
