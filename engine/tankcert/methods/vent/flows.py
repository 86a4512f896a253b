"""Procedures 2.2 to 2.4: the Code capacity, the mass flows through each valve, and the four inlet losses."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from tankcert.fluids.carbon_dioxide import is_carbon_dioxide
from tankcert.fluids.fluid import Fluid, OutsideRange, Saturation
from tankcert.methods.vent import equations
from tankcert.methods.vent.model import Setting
from tankcert.methods.vent.network import Network, Section


class BoilingState(NamedTuple):
    """The cargo at one pressure. For a mixture, each of the two states is the one that gives more flow."""

    as_vapour: Saturation
    as_liquid: Saturation


@dataclass(frozen=True, slots=True)
class TankState:
    """How a cargo boils at the relieving pressure and at MARVS, and its boiling range in K."""

    relieving: BoilingState
    at_marvs: BoilingState
    boiling_range: float


def tank_state(fluid: Fluid, marvs: float) -> TankState | OutsideRange:
    """Return how the cargo boils at the relieving pressure and at the MARVS."""

    def boiling(pressure: float) -> BoilingState:
        states = fluid.saturations(pressure)
        return BoilingState(max(states, key=equations.gas_factor), max(states, key=equations.flashing_flux))

    relieving = equations.relieving_pressure(marvs)
    # Carbon dioxide has no liquid at the atmosphere's pressure.
    lowest = equations.ATMOSPHERE + (marvs if is_carbon_dioxide(fluid) else 0.0)
    try:
        spread = max(fluid.boiling_range(lowest), fluid.boiling_range(relieving))
        return TankState(boiling(relieving), boiling(marvs + equations.ATMOSPHERE), spread)
    except OutsideRange as error:
        return error.with_traceback(None)


def cargo_capacity(setting: Setting, state: TankState | OutsideRange) -> float | None:
    """Return the Code capacity Q_GCC for one cargo, or None if it cannot be calculated."""
    if isinstance(state, OutsideRange) or setting.fire_factor is None or setting.surface_area is None:
        return None
    return equations.code_capacity(setting.fire_factor, setting.surface_area, state.relieving.as_vapour)


@dataclass(frozen=True, slots=True)
class TankFlows:
    """The mass flows in kg/s, by valve. A kind of flow that cannot be computed for every valve of the tank is empty."""

    setting: Setting
    state: TankState
    cargo_capacity: float | None
    vapour: Mapping[str, float]
    """Code flow at 1.2 MARVS."""
    rated_vapour: Mapping[str, float]
    """Rated flow at MARVS."""
    two_phase: Mapping[str, float]
    """Code flow at 1.2 MARVS."""
    rated_two_phase: Mapping[str, float]
    """Rated flow at 1.2 MARVS."""
    rated_two_phase_at_marvs: Mapping[str, float]


def tank_flows(setting: Setting, state: TankState, governing_capacity: float | None) -> TankFlows:
    """Return the flows of equations (1) to (4). `governing_capacity` is the highest Q_GCC of the tank's cargoes."""
    own, installed = cargo_capacity(setting, state), setting.installed_capacity

    def rated(boiling: BoilingState) -> dict[str, float]:
        flux = equations.flashing_flux(boiling.as_liquid)
        flows = {
            valve.id: equations.rated_two_phase_flow(flux, valve.kw, valve.orifice_area)
            for valve in setting.valves
            if valve.kw and valve.orifice_area
        }
        return flows if len(flows) == len(setting.valves) else {}

    def vapour(boiling: BoilingState, scale: float) -> dict[str, float]:
        assert setting.fire_factor and setting.surface_area and installed
        whole = scale * equations.vapour_flow(setting.fire_factor, setting.surface_area, boiling.as_vapour.latent_heat)
        return {valve.id: whole * (valve.rated_capacity or 0.0) / installed for valve in setting.valves}

    rated_flows = rated(state.relieving)
    code_vapour, rated_vapour, code_two_phase = {}, {}, {}
    if own and installed:
        code_vapour, rated_vapour = vapour(state.relieving, 1.0), vapour(state.at_marvs, installed / own)
    if governing_capacity and installed:
        code_two_phase = {
            valve: equations.code_two_phase_flow(flow, governing_capacity, installed)
            for valve, flow in rated_flows.items()
        }
    return TankFlows(setting, state, own, code_vapour, rated_vapour, code_two_phase, rated_flows, rated(state.at_marvs))


class InletLoss(NamedTuple):
    """The loss in each section from the tank to one valve, taken as incompressible (2.3)."""

    volume: float
    """The specific volume of the flow, in m³/kg."""
    sections: tuple[tuple[Section, float, float], ...]
    """Each section with its mass flux and its loss."""

    @property
    def total(self) -> float:
        return sum(loss for _, _, loss in self.sections)


class InletLosses(NamedTuple):
    """A valve's inlet loss at each of the four flows (2.3, 2.4). It is None where the flow is not known."""

    vapour: InletLoss | None
    rated_vapour: InletLoss | None
    two_phase: InletLoss | None
    rated_two_phase: InletLoss | None


def inlet_losses(network: Network, flows: TankFlows, valve: str) -> InletLosses:
    """Return a valve's four inlet losses.

    A nozzle that several valves share carries all their flows.
    """
    sharers = [
        (section, [other.id for other in flows.setting.valves if section in network.inlets[other.id]])
        for section in network.inlets[valve]
    ]

    def loss(valve_flows: Mapping[str, float], density: float) -> InletLoss | None:
        if not valve_flows:
            return None
        fluxes = ((s, equations.mass_flux(sum(valve_flows[v] for v in valves), s.bore)) for s, valves in sharers)
        parts = tuple((s, flux, equations.stagnation_loss(flux, 1 / density, s.resistance)) for s, flux in fluxes)
        return InletLoss(1 / density, parts)

    relieving, at_marvs = flows.state.relieving, flows.state.at_marvs
    return InletLosses(
        loss(flows.vapour, relieving.as_vapour.vapour_density),
        loss(flows.rated_vapour, at_marvs.as_vapour.vapour_density),
        loss(flows.two_phase, relieving.as_liquid.liquid_density),
        loss(flows.rated_two_phase_at_marvs, at_marvs.as_liquid.liquid_density),
    )
