"""A vent system in SI units. Pressures are gauge. None stands for what the record does not give."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from tankcert.common.subjects import MissingData
from tankcert.fluids.fluid import Fluid
from tankcert.methods.vent.clearance import Outlet
from tankcert.methods.vent.network import Network


@dataclass(frozen=True, slots=True)
class ReliefValve:
    """A relief valve at one of its tank's settings."""

    id: str
    orifice_area: float | None
    kw: float | None
    rated_capacity: float | None
    set_pressure: float | None
    blowdown: float | None


@dataclass(frozen=True, slots=True, eq=False)
class Setting:
    """A tank at one MARVS."""

    tank: str
    name: str | None
    """None for a tank that has just one."""
    marvs: float
    cargoes: tuple[str, ...]
    valves: tuple[ReliefValve, ...]
    fire_factor: float | None
    surface_area: float | None

    @property
    def installed_capacity(self) -> float | None:
        """Q_IR."""
        capacities = [valve.rated_capacity for valve in self.valves if valve.rated_capacity is not None]
        return sum(capacities, 0.0) if len(capacities) == len(self.valves) else None

    @property
    def key(self) -> dict[str, str]:
        return {"setting": self.name} if self.name else {}


@dataclass(frozen=True, slots=True)
class VentSystem:
    tanks: Mapping[str, tuple[Setting, ...]]
    """Each tank's settings, the highest MARVS first."""
    cargoes: Mapping[str, Fluid]
    network: Network
    unbalanced_valves: frozenset[str]
    tank_outlets: Mapping[str, Outlet | MissingData] = field(default_factory=dict)
    """For each valve that gives its inlet: where that is, or what is lacking to place it."""
    design_densities: Mapping[str, float] = field(default_factory=dict)
    """For each tank that gives one."""
