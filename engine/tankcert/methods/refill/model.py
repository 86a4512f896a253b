"""A cryogenic tank and its pumps, in SI units with every default filled in. Pressures are gauge."""

from typing import NamedTuple


class Bend(NamedTuple):
    angle: float
    radius_in_bores: float
    number: int = 1


class Segment(NamedTuple):
    """A run of pipe of one bore. Each of `fittings` is a name with a count."""

    bore: float
    length: float
    fittings: tuple[tuple[str, int], ...] = ()
    bends: tuple[Bend, ...] = ()


class LineValve(NamedTuple):
    name: str
    bore: float
    cv: float | None
    """None for a swing check valve taken by its size."""


class Line(NamedTuple):
    """The relief line, or the liquid fill line."""

    segments: tuple[Segment, ...]
    nozzle: Segment
    nozzle_k: float
    internal: Segment
    """The pipe inside the casing."""
    valves: tuple[LineValve, ...]
    friction_factor: float
    roughness: float | None


class RuptureDisk(NamedTuple):
    """A rupture disk's net flow diameter, and its resistance K_R at that diameter."""

    bore: float
    kr: float


class Pump(NamedTuple):
    id: str
    points: tuple[tuple[float, float], ...]
    """Flow and pressure rise with the tank's product, by rising flow. Empty if the pump has no such curve."""
    supply_pressure: float
    truck_k: float
    """The resistance of the truck, hose and connection, at the reference bore."""


class Tank(NamedTuple):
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
    """The fraction of the pump's flow that takes the liquid fill line."""
    orifice: float | None
    """The bore of the fitted orifice, if there is one."""
