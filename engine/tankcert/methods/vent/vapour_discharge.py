"""The back pressure of carbon dioxide vapour under fire. Pressures are absolute, unless named gauge.

The property table ends at the triple point, and the vent lies far below it. So the vapour is taken as an ideal gas
that is still at the tank's temperature after the valve, and that has its lowest specific heat while the fire warms it.
The real vapour is colder and denser, so it needs less pressure.

With Y = p·v, the momentum balance of a section is −p·dp = G²·(dY − Y·dp/p + ½·Y·dK). Y is highest at the exit, so

    p_i² − p_e² ≤ G²·(Y_e·(K + 2·ln(p_i/p_e)) + 2·(Y_e − Y_i)),  where p_e is at least G·√Y_e.

The result grows with every valve's flow and Y. The highest of each over a tank's settings therefore covers them all.
"""

from collections.abc import Mapping, Sequence
from math import log, sqrt
from typing import NamedTuple

from tankcert.fluids.fluid import GAS_CONSTANT, Saturation
from tankcert.methods.vent import equations
from tankcert.methods.vent.network import Mast, Section

HEAT_CAPACITY_RATIO = 1.34
"""Of the ideal gas at the triple point, rounded up. It is lower at every warmer state."""
LOWEST_DRY_MARVS_GAUGE = 7e5
HIGHEST_DRY_MARVS_GAUGE = 30e5
"""Outside these settings, part of the vapour can condense or freeze as it expands."""
_NEWTON_STEPS = 30


class Vapour(NamedTuple):
    """A stream of vapour, with its mass flow in kg/s."""

    flow: float
    pv: float
    """Pressure times specific volume, Y = R·T/M, in J/kg."""


class VapourFlow(NamedTuple):
    """The vapour in one section."""

    section: Section
    flow: float
    flux: float
    inlet_pv: float
    exit_pv: float
    choked: bool
    exit_pressure: float
    inlet_pressure: float


VapourPath = tuple[VapourFlow, ...]
"""From a valve to the exit of its mast."""


def stays_dry(marvs_gauge: float) -> bool:
    """Return whether vapour from a tank with this MARVS neither condenses nor freezes as it expands."""
    return LOWEST_DRY_MARVS_GAUGE <= round(marvs_gauge) <= HIGHEST_DRY_MARVS_GAUGE


def from_tank(flow: float, states: Sequence[Saturation]) -> Vapour:
    """Return what a valve delivers. Of a mixture's states, the one with the lightest vapour counts."""
    return Vapour(flow, max(GAS_CONSTANT * state.temperature / state.molar_mass for state in states))


def solve_path(mast: Mast, valves: Mapping[str, Vapour], path: Sequence[Section]) -> VapourPath:
    """Work upstream along the path of one of `valves`, while all of them discharge."""
    arriving = {valve: [vapour] for valve, vapour in valves.items()}
    carried: dict[Section, tuple[float, float, float]] = {}
    for section in reversed(mast.sections):
        if streams := arriving.get(section.start):
            flow = sum(stream.flow for stream in streams)
            inlet_pv = sum(stream.flow * stream.pv for stream in streams) / flow
            heat = equations.heated_enthalpy(0.0, section.heated_area, flow)
            exit_pv = inlet_pv + heat * (HEAT_CAPACITY_RATIO - 1) / HEAT_CAPACITY_RATIO
            carried[section] = flow, inlet_pv, exit_pv
            arriving.setdefault(section.end, []).append(Vapour(flow, exit_pv))
    solved: list[VapourFlow] = []
    for section in reversed(path):
        flow, inlet_pv, exit_pv = carried[section]
        flux = equations.mass_flux(flow, section.bore)
        downstream = _pressure_before(solved[-1], section) if solved else equations.ATMOSPHERE
        at_exit = max(downstream, flux * sqrt(exit_pv))
        at_inlet = _inlet_pressure(at_exit, flux, inlet_pv, exit_pv, section.resistance)
        solved.append(VapourFlow(section, flow, flux, inlet_pv, exit_pv, at_exit > downstream, at_exit, at_inlet))
    return tuple(reversed(solved))


def _pressure_before(following: VapourFlow, section: Section) -> float:
    """Return the pressure after `section`. A narrower pipe adds its whole velocity head; a wider recovers nothing."""
    if following.section.bore >= section.bore * (1 - 1e-6):
        return following.inlet_pressure
    return following.inlet_pressure + 0.5 * following.flux**2 * following.inlet_pv / following.inlet_pressure


def _inlet_pressure(at_exit: float, flux: float, inlet_pv: float, exit_pv: float, resistance: float) -> float:
    """Solve the module's equation. It is convex, so Newton's steps from above never fall below its root."""
    choking_squared = flux**2 * exit_pv
    fixed = at_exit**2 + choking_squared * resistance + 2 * flux**2 * (exit_pv - inlet_pv)
    half = choking_squared / at_exit
    pressure = half + sqrt(max(half**2 + fixed - 2 * choking_squared, 0.0))  # the root with ln x taken as x − 1
    for _ in range(_NEWTON_STEPS):
        surplus = pressure**2 - fixed - 2 * choking_squared * log(pressure / at_exit)
        if surplus <= 1e-12 * fixed:
            break
        pressure -= surplus / (2 * pressure - 2 * choking_squared / pressure)
    return pressure
