"""Reads the valves' inlets of a `vent-system` record into the calculation model."""

from tankcert.common.subjects import MissingData
from tankcert.common.units import to_si
from tankcert.methods.vent.clearance import Outlet
from tankcert.methods.vent.exposure import dimensions_needed, shape_of
from tankcert.methods.vent.tank_shape import Shape, Vector
from tankcert.records.entry import Data
from tankcert.records.paths import Field

_OFFSETS = {
    "forward": "how far forward the inlet is",
    "starboard": "how far to starboard the inlet is",
    "above_top": "how far above the top of the shell the inlet is",
}


def _position(inlet: Data, shape: Shape) -> Vector:
    forward, starboard, above_top = (to_si(inlet[key], "length") for key in _OFFSETS)
    return Vector(forward, starboard, shape.radius + above_top)


def _outlet(inlet: Data, tank: Data) -> Outlet | MissingData:
    lacking = {f"valves.inlet.{key}": words for key, words in _OFFSETS.items() if key not in inlet}
    for key in (*dimensions_needed(tank), "filling_limit"):
        if key not in tank:
            lacking[f"tanks.{key}"] = f"the tank's {key.replace('_', ' ')}"
    if lacking:
        sentence = f"The inlet's clearance cannot be computed: the record does not give {', '.join(lacking.values())}."
        return MissingData(sentence, [Field.in_any_row("vent-system", path).column for path in lacking])
    shape = shape_of(tank)
    if shape is None:
        sentence = "The inlet's clearance cannot be computed: lobes that are over a diameter apart do not meet."
        return MissingData(sentence, [Field.in_any_row("vent-system", "tanks.lobe_spacing").column])
    share = to_si(tank["filling_limit"], "percent") / 100
    return Outlet(shape, _position(inlet, shape), share, tank.get("liquid_crosses"))


def read_outlets(tanks: list[Data], valves: list[Data], assumptions: list[str]) -> dict[str, Outlet | MissingData]:
    """Return, for each valve that gives its inlet, where that is or what the record lacks to place it."""
    by_id = {tank["id"]: tank for tank in tanks}
    outlets = {}
    for valve in valves:
        if "inlet" in valve:
            outlet = outlets[valve["id"]] = _outlet(valve["inlet"], by_id[valve["tank"]])
            if isinstance(outlet, Outlet) and outlet.shape.lobe_spacing and outlet.liquid_crosses is None:
                assumptions.append(
                    f"Liquid may or may not cross between the lobes of tank {valve['tank']}; the worse counts."
                )
    return outlets
