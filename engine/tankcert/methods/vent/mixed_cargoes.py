"""The back pressure when the tanks on one mast hold different cargoes.

The streams travel side by side. Each keeps its own enthalpy and shares the heat by mass, and their volumes add.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from tankcert.fluids.fluid import FlashResult, Fluid, OutsideRange
from tankcert.methods.vent import equations
from tankcert.methods.vent.discharge import Discharge, Load, Stream, work_upstream
from tankcert.methods.vent.line_ups import ClosedValveTest, MissingInput, Release, Solved, Unsolved
from tankcert.methods.vent.network import Mast, Section


class LoadedTank(NamedTuple):
    """A tank at one setting with a cargo of its own list. This package calls it a holding."""

    tank: str
    setting: str | None
    fluid: Fluid
    release: Release


Holdings = tuple[LoadedTank, ...]
"""One state of the ship: a holding for each tank on the mast."""
Choices = tuple[tuple[LoadedTank, ...], ...]
"""For each tank on the mast, every holding that it may have."""


class SideBySide(NamedTuple):
    """Several cargoes in one section. Its enthalpy counts from the section's inlet."""

    parts: tuple[tuple[Fluid, float, float], ...]
    """Each cargo with its share of the mass, and its own enthalpy at the inlet."""

    def flash(self, pressure: float, enthalpy: float) -> FlashResult:
        volume = quality = 0.0
        for fluid, share, own_enthalpy in self.parts:
            state = fluid.flash(pressure, own_enthalpy + enthalpy)
            volume, quality = volume + share * state.volume, quality + share * state.quality
        return FlashResult(volume, quality)


def solve_mix(
    mast: Mast,
    holdings: Holdings,
    sections: tuple[Section, ...],
    *,
    rated: bool = False,
    closed: str = "",
    with_bounds: bool = False,
) -> Solved:
    """Solve the pressures along `sections`, with every tank on the mast discharging what it holds."""
    arriving: dict[str, list[tuple[Fluid, Stream]]] = {}
    for holding in holdings:
        streams = holding.release.rated if rated else holding.release.code
        if isinstance(streams, OutsideRange | MissingInput):
            return streams
        for valve, stream in zip(holding.release.valves, streams, strict=True):
            arriving[valve] = [] if valve == closed else [(holding.fluid, stream)]
    loads = {}
    for section in reversed(mast.sections):
        if parts := _by_cargo(arriving.get(section.start, ())):
            loads[section.start] = load = _load(section, parts)
            heat = load.exit_enthalpy - load.stream.enthalpy
            leaving = [(fluid, stream._replace(enthalpy=stream.enthalpy + heat)) for fluid, stream in parts.items()]
            arriving.setdefault(section.end, []).extend(leaving)
    try:
        return work_upstream(sections, loads, with_bounds=with_bounds)
    except OutsideRange as error:
        return error.with_traceback(None)


def _by_cargo(arriving: Sequence[tuple[Fluid, Stream]]) -> dict[Fluid, Stream]:
    """Join the streams of each cargo, in the same way as when it is the only cargo on the mast."""
    parts: dict[Fluid, Stream] = {}
    for fluid, stream in arriving:
        if other := parts.get(fluid):
            flow = stream.flow + other.flow
            enthalpy = (stream.flow * stream.enthalpy + other.flow * other.enthalpy) / flow
            velocity = max(stream.choking_velocity, other.choking_velocity)
            parts[fluid] = Stream(flow, enthalpy, velocity, max(stream.tank_pressure, other.tank_pressure))
        else:
            parts[fluid] = stream
    return parts


def _load(section: Section, parts: Mapping[Fluid, Stream]) -> Load:
    flow = sum(stream.flow for stream in parts.values())
    velocity = sum(stream.flow * stream.choking_velocity for stream in parts.values()) / flow
    inlet = Stream(flow, 0.0, velocity, max(stream.tank_pressure for stream in parts.values()))
    cargoes = SideBySide(tuple((fluid, stream.flow / flow, stream.enthalpy) for fluid, stream in parts.items()))
    heat = equations.heated_enthalpy(0.0, section.heated_area, flow)
    return Load(cargoes, inlet, heat, equations.mass_flux(flow, section.bore))


def closed_valve_tests(mast: Mast, holdings: Holdings) -> Mapping[str, ClosedValveTest | Unsolved]:
    """Apply procedure 2.10 with each valve of the mast closed in turn, and return the test of each valve."""
    marvs = {valve: holding.release.marvs for holding in holdings for valve in holding.release.valves}
    pressures = {}
    for closed in mast.valves:
        solved = solve_mix(mast, holdings, mast.sections, rated=True, closed=closed)
        if not isinstance(solved, Discharge):
            return dict.fromkeys(mast.valves, solved)
        pressures[closed] = solved.pressures

    def share(closed: str, at: str) -> float:
        return (pressures[closed][at] - equations.ATMOSPHERE) / marvs[at]

    worst = max(share(closed, at) for closed in mast.valves for at in mast.valves)
    tests = {}
    for valve in mast.valves:
        others = max(share(valve, at) for at in mast.valves if at != valve)
        tests[valve] = ClosedValveTest(pressures[valve][valve], others, len(mast.valves) - 1, worst)
    return tests
