"""A case's back pressure beyond the standard's own: with any settings, with different cargoes, and by 1.6."""

from collections.abc import Iterator, Sequence

from tankcert.common.subjects import Reason, Value
from tankcert.methods.vent import equations
from tankcert.methods.vent.calculation import ValveCase
from tankcert.methods.vent.discharge import Discharge
from tankcert.methods.vent.integrated import integrate, worst_to_integrate
from tankcert.methods.vent.line_ups import ClosedValveTest, MissingInput, Solved, Unsolved, highest_bound, pressure_at
from tankcert.methods.vent.network import Network, Section


def why_unsolved(gap: Unsolved) -> Reason:
    """Return the reason, for people, why a result is missing."""
    return gap.reason if isinstance(gap, MissingInput) else f"The method does not hold: {gap}."


def percent_of_marvs(absolute_pressure: float, marvs: float) -> float:
    """Return an absolute pressure as a gauge pressure in percent of MARVS."""
    return 100 * (absolute_pressure - equations.ATMOSPHERE) / marvs


def further_facts(case: ValveCase, network: Network, integrated: bool) -> tuple[dict[str, Value], dict[str, Reason]]:
    """Return a case's facts on bounds, mixes and the integrated procedure, and the reason for each that is missing."""
    marvs, mix = case.setting.marvs, case.mix
    facts: dict[str, Value] = {
        "settings_bounded": case.envelope is not None and isinstance(case.code, Discharge),
        "cargoes_mixed": mix is not None,
        "mixes_bounded": case.worst_mix is not None and not case.worst_mix.is_exhaustive,
        "integrated_method": integrated,
    }
    gaps = {}
    for name, result in _back_pressures(case, network.outlets[case.valve], integrated):
        if isinstance(result, Unsolved):
            gaps[name] = why_unsolved(result)
        else:
            pressure = result.pressures[case.valve] if isinstance(result, Discharge) else result
            facts[name] = percent_of_marvs(pressure, marvs)
    closed = mix.closed if mix else None
    if isinstance(closed, ClosedValveTest):
        facts["mixed_closed_back_pressure_pct"] = percent_of_marvs(closed.pressure, marvs)
        facts["mixed_any_closed_back_pressure_pct"] = 100 * closed.worst_share
    elif closed is not None:
        needs = ("mixed_closed_back_pressure_pct", "mixed_any_closed_back_pressure_pct")
        gaps |= dict.fromkeys(needs, why_unsolved(closed))
    return facts, gaps


def _back_pressures(case: ValveCase, path: Sequence[Section], integrated: bool) -> Iterator[tuple[str, Solved | float]]:
    """Yield the name of each back pressure that applies to the case, with its discharge or its absolute pressure."""
    mix = case.mix
    yield "back_pressure_bound_pct", highest_bound(case.all_solved, case.valve)
    if case.envelope is not None:
        # The first name is the one that was released. The second ends as the name of every bound does.
        for name in ("any_settings_back_pressure_pct", "any_settings_back_pressure_bound_pct"):
            yield name, highest_bound([case.envelope], case.valve)
    if integrated:
        yield "integrated_back_pressure_pct", integrate(worst_to_integrate(case.all_solved, path), path)
    if case.worst_mix is not None:
        yield "mixed_back_pressure_bound_pct", case.worst_mix.bound
        solved = [case.code, mix.code] if mix else [case.code]
        yield "highest_solved_back_pressure_pct", max(solved, key=lambda each: pressure_at(each, case.valve))
    if mix is not None:
        yield "mixed_back_pressure_pct", mix.code
        if integrated:
            yield "integrated_mixed_back_pressure_pct", integrate(worst_to_integrate(mix.all_solved, path), path)
