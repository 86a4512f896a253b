"""A cryogenic tank and its pumps, in SI units with every default filled in. Pressures are gauge."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Bend:
    angle: float
    radius_in_bores: float
    count: int = 1


@dataclass(frozen=True, slots=True)
class Segment:
    bore: float
    length: float
    fittings: tuple[tuple[str, int], ...] = ()
    bends: tuple[Bend, ...] = ()


@dataclass(frozen=True, slots=True)
class LineValve:
    name: str
    bore: float
    cv: float | None
    """None for a swing check valve taken by its size."""


@dataclass(frozen=True, slots=True)
class Line:
    """The relief line, or the liquid fill line."""

    segments: tuple[Segment, ...]
    nozzle: Segment
    nozzle_k: float
    internal: Segment
    valves: tuple[LineValve, ...]
    friction_factor: float
    roughness: float | None


@dataclass(frozen=True, slots=True)
class RuptureDisk:
    bore: float
    kr: float


@dataclass(frozen=True, slots=True)
class Pump:
    id: str
    points: tuple[tuple[float, float], ...]
    """Flow and pressure rise with the tank's product, by rising flow. Empty if the pump has no such curve."""
    supply_pressure: float
    truck_k: float


@dataclass(frozen=True, slots=True)
class Tank:
    capacity: float
    density: float
    design_density: float
    viscosity: float
    mawp: float
    test_pressure: float | None
    declared_upl: float | None
    height: float
    relief_line: Line
    rupture_disk: RuptureDisk
    fill_line: Line
    flow_share: float
    orifice: float | None
