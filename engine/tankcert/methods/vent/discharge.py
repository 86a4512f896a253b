"""Procedures 2.5 to 2.8: flashing flow under fire, worked upstream from one mast. Pressures are absolute."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from math import sqrt
from typing import NamedTuple, Protocol

from tankcert.common.roots import NoRoot, first_crossing
from tankcert.fluids.fluid import FlashResult, OutsideRange, Saturation
from tankcert.methods.vent import equations
from tankcert.methods.vent.network import ATMOSPHERE, Mast, Section

_TOLERANCE = 1e-9
"""Of a section's inlet pressure."""


class FlashingFluid(Protocol):
    """What flows in a section: one cargo, or several side by side."""

    def __hash__(self) -> int: ...

    def flash(self, pressure: float, enthalpy: float) -> FlashResult: ...


class Stream(NamedTuple):
    """What a valve or a section delivers."""

    flow: float
    enthalpy: float
    choking_velocity: float
    """The highest √(p_o·ω/ρ_o), of equation (6), among the tanks that feed it."""
    tank_pressure: float
    """The highest pressure of the tanks that feed it. No pressure in the pipe can exceed it."""


def valve_stream(flow: float, state: Saturation) -> Stream:
    """Return the stream of saturated liquid that expands through a valve at constant enthalpy (1.4)."""
    return Stream(flow, state.liquid_enthalpy, equations.choking_velocity(state), state.pressure)


class Load(NamedTuple):
    """What a section carries."""

    fluid: FlashingFluid
    stream: Stream
    """The stream at the section's inlet."""
    exit_enthalpy: float
    flux: float


class SectionFlow(NamedTuple):
    """The solved flow in one section, with the pressure and the state at each end."""

    flow: float
    flux: float
    choking_pressure: float
    choked: bool
    exit_pressure: float
    exit: FlashResult
    inlet_pressure: float
    inlet: FlashResult
    blocked: bool
    """The section would need more than the tank's pressure. Its inlet pressure is then a lower bound."""


@dataclass(frozen=True, slots=True)
class Discharge:
    """The solved pressures from some valves to the exit of their mast."""

    sections: Mapping[Section, SectionFlow]
    """The sections that carry flow, from the valves in question to the exit."""
    pressures: Mapping[str, float]
    """The pressure at each node, which is the inlet pressure of the section that leaves it."""
    bounds: Mapping[str, float]
    """The highest that the procedure gives at each node with the pipes downstream as they are, or any shorter.

    Equation (5) averages the two end volumes. Close to choking, that makes a section's inlet pressure fall a little
    as its exit pressure rises, so a longer pipe downstream can show less back pressure. The bound never does.
    """
    loads: Mapping[str, Load]
    """What each of `sections` carries, by its start."""


def section_loads(
    mast: Mast,
    fluid: FlashingFluid,
    valves: Mapping[str, Stream],
    sections: Sequence[Section],
    others: Mapping[str, Load],
) -> dict[str, Load]:
    """Return each section's load, by its start node.

    Those of `sections` are calculated, and the rest are taken from `others`. A valve that is not in `valves` is closed.
    """
    loads = dict(others)
    for section in reversed(sections):
        inlet = valves.get(section.start) or _mixed(mast.feeders.get(section.start, ()), loads)
        if inlet:
            exit_enthalpy = equations.heated_enthalpy(inlet.enthalpy, section.heated_area, inlet.flow)
            loads[section.start] = Load(fluid, inlet, exit_enthalpy, equations.mass_flux(inlet.flow, section.bore))
    return loads


def _mixed(feeders: Sequence[str], loads: Mapping[str, Load]) -> Stream | None:
    """Return the stream that the feeders of a junction make together, or None if none carries flow."""
    flow = heat = velocity = pressure = 0.0
    for start in feeders:
        if start in loads:
            _, (own_flow, _, own_velocity, own_pressure), enthalpy, _ = loads[start]
            flow, heat = flow + own_flow, heat + own_flow * enthalpy
            velocity, pressure = max(velocity, own_velocity), max(pressure, own_pressure)
    return Stream(flow, heat / flow, velocity, pressure) if flow else None


def work_upstream(
    sections: Sequence[Section],
    loads: Mapping[str, Load],
    *,
    with_bounds: bool = False,
    solver: Callable[[Load, float, float], SectionFlow] | None = None,
) -> Discharge:
    """Solve the sections in turn, from the exit upstream. Raise `OutsideRange` where the method is not valid."""
    solve = solver or solve_section
    pressures = {ATMOSPHERE: equations.ATMOSPHERE}
    bounds = dict(pressures)
    leaving: dict[str, tuple[Section, SectionFlow]] = {}
    bounding: dict[str, tuple[Section, SectionFlow]] = {}
    for section in sections:
        load = loads.get(section.start)
        if load is None:  # behind a closed valve the gas stands still
            pressures[section.start] = pressures[section.end]
            if with_bounds:
                bounds[section.start] = bounds[section.end]
            continue
        solved = solve(load, section.resistance, _downstream(section, load.flux, leaving))
        leaving[section.start], pressures[section.start] = (section, solved), solved.inlet_pressure
        if with_bounds:
            highest = _highest(section, load, solved, _downstream(section, load.flux, bounding))
            bounding[section.start], bounds[section.start] = (section, highest), highest.inlet_pressure
    return Discharge(dict(leaving.values()), pressures, bounds, {start: loads[start] for start in leaving})


def _highest(section: Section, load: Load, solved: SectionFlow, bound_downstream: float) -> SectionFlow:
    """Return the solution with the highest inlet pressure, for any pressure downstream up to its bound."""
    highest = solved
    for downstream in (bound_downstream, equations.ATMOSPHERE):
        if max(downstream, solved.choking_pressure) == solved.exit_pressure:
            continue
        try:
            tried = solve_section(load, section.resistance, downstream)
        except OutsideRange:  # these states are not in the pipe, so they must not spoil its result
            continue
        if tried.inlet_pressure > highest.inlet_pressure:
            highest = tried
    return highest


def _downstream(section: Section, flux: float, solved: Mapping[str, tuple[Section, SectionFlow]]) -> float:
    """Return the pressure after a section (2.7).

    A narrower bore after it adds its gain in velocity head. A wider one recovers nothing.
    """
    if section.end == ATMOSPHERE:
        return equations.ATMOSPHERE
    following, flow = solved[section.end]
    if following.bore >= section.bore * (1 - 1e-6):
        return flow.inlet_pressure
    return flow.inlet_pressure + max(0.5 * (flow.flux**2 - flux**2) * flow.inlet.volume, 0.0)


@lru_cache(maxsize=8192)
def solve_section(load: Load, resistance: float, downstream: float) -> SectionFlow:
    """Solve (5) for the inlet pressure. Results are cached, since mirrored branches have the same inputs."""
    fluid, (flow, _, velocity, ceiling), exit_enthalpy, flux = load
    choking_pressure = flux * velocity  # (6)
    exit_pressure = min(max(downstream, choking_pressure), ceiling)
    at_exit = fluid.flash(exit_pressure, exit_enthalpy)
    if root := _fitted_root(load, resistance, exit_pressure, at_exit.volume):
        (inlet_pressure, at_inlet), blocked = root, False
    else:
        inlet_pressure, blocked = _bracketed_root(load, resistance, exit_pressure, at_exit.volume)
        inlet_pressure = max(inlet_pressure, downstream)
        at_inlet = fluid.flash(min(inlet_pressure, ceiling), load.stream.enthalpy)
    choked = choking_pressure > downstream
    return SectionFlow(flow, flux, choking_pressure, choked, exit_pressure, at_exit, inlet_pressure, at_inlet, blocked)


def _fitted_root(
    load: Load, resistance: float, exit_pressure: float, exit_volume: float
) -> tuple[float, FlashResult] | None:
    """Return the inlet pressure and its state by a quick iteration, or None if that does not converge.

    Equation (5) is linear in the inlet volume, and a flashing volume is close to a/p + b. Fitted to the last two
    flashes, that makes (5) a quadratic, whose root is the next trial.
    """
    flash, enthalpy, ceiling = load.fluid.flash, load.stream.enthalpy, load.stream.tank_pressure
    squared = load.flux**2
    fixed, per_volume = exit_pressure + squared * exit_volume * (resistance / 4 + 1), squared * (resistance / 4 - 1)
    lowest = exit_pressure * (1 + 1e-6)
    a, b, pressure, state = exit_volume * exit_pressure, 0.0, 0.0, None
    for _ in range(9):
        half = (fixed + per_volume * b) / 2
        discriminant = half * half + per_volume * a
        if discriminant < 0 or not lowest < (trial := half + sqrt(discriminant)) < ceiling:
            return None
        if state and abs(trial - pressure) < _TOLERANCE * pressure:
            return pressure, state
        try:
            flashed = flash(trial, enthalpy)
        except OutsideRange:
            return None
        a = (flashed.volume - state.volume) / (1 / trial - 1 / pressure) if state else flashed.volume * trial
        b, pressure, state = flashed.volume - a / trial, trial, flashed
    return None


def _bracketed_root(load: Load, resistance: float, exit_pressure: float, exit_volume: float) -> tuple[float, bool]:
    """Return the inlet pressure, and whether the section would need more than the tank's."""
    ceiling = load.stream.tank_pressure

    def surplus(pressure: float) -> float:
        volume = load.fluid.flash(pressure, load.stream.enthalpy).volume
        return pressure - exit_pressure - equations.section_loss(load.flux, exit_volume, volume, resistance)

    # Near choking, substitution stalls far short of the root, so the root is bracketed. The bracket starts just
    # above the exit, since a section with no loss at all has a false root there.
    try:
        crossing = first_crossing(surplus, exit_pressure * (1 + 1e-9), ceiling, growth=1.5, tolerance=1e-6)
    except NoRoot:
        raise OutsideRange("equation (5) has no solution for a section of the vent") from None
    return crossing.value, not crossing.is_reached or exit_pressure >= ceiling
