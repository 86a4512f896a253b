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
    """The discharge coefficient for water."""
    rated_capacity: float | None
    """In m³/s of standard air."""
    set_pressure: float | None
    blowdown: float | None
    """The set pressure less the closing pressure, in Pa."""


@dataclass(frozen=True, slots=True, eq=False)
class Setting:
    """A tank at one MARVS."""

    tank: str
    name: str | None
    """The setting's name, or None for a tank whose record lists no settings."""
    marvs: float
    cargoes: tuple[str, ...]
    valves: tuple[ReliefValve, ...]
    fire_factor: float | None
    surface_area: float | None

    @property
    def installed_capacity(self) -> float | None:
        """Q_IR, the sum of the valves' rated capacities. It is None if any is not given."""
        capacities = [valve.rated_capacity for valve in self.valves if valve.rated_capacity is not None]
        return sum(capacities, 0.0) if len(capacities) == len(self.valves) else None

    @property
    def key(self) -> dict[str, str]:
        """What the setting adds to the key of a subject."""
        return {"setting": self.name} if self.name else {}


@dataclass(frozen=True, slots=True)
class VentSystem:
    """A ship's tanks, cargoes and pipes."""

    tanks: Mapping[str, tuple[Setting, ...]]
    """Each tank's settings, the highest MARVS first."""
    cargoes: Mapping[str, Fluid]
    network: Network
    unbalanced_valves: frozenset[str]
    tank_outlets: Mapping[str, Outlet | MissingData] = field(default_factory=dict)
    """For each valve that gives its inlet: where that is, or what is lacking to place it."""
    design_densities: Mapping[str, float] = field(default_factory=dict)
    """The design density of each tank that gives one."""
