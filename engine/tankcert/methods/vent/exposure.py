"""A tank's fire exposure factor F and surface area A, where the record describes the tank instead of stating them."""

from math import pi

from tankcert.common.units import optional_si, to_si
from tankcert.methods.vent import tank_shape
from tankcert.methods.vent.tank_shape import CROWN_RADIUS, KNUCKLE_RADIUS, Shape
from tankcert.records.entry import Data

_DIMENSIONS = {
    "sphere": ("diameter",),
    "cylinder": ("diameter", "shell_length", "heads"),
    "bilobe": ("diameter", "shell_length", "heads", "lobe_spacing"),
}


def dimensions_needed(tank: Data) -> tuple[str, ...]:
    """Return the fields that describe a tank of this shape completely."""
    return ("shape", *_DIMENSIONS[tank.get("shape", "sphere")])


def shape_of(tank: Data) -> Shape | None:
    """Return the tank's shape, or None if a dimension is missing or its lobes do not meet."""
    if any(key not in tank for key in dimensions_needed(tank)):
        return None
    diameter = to_si(tank["diameter"], "length")
    if tank["shape"] == "sphere":
        return Shape(diameter)
    spacing = to_si(tank["lobe_spacing"], "length") if tank["shape"] == "bilobe" else 0.0
    if spacing > diameter:
        return None
    return Shape(diameter, to_si(tank["shell_length"], "length"), tank["heads"], spacing)


def surface_area(tank: Data) -> float | None:
    """Return the surface in m² that the tank's dimensions give, or None if they are not complete."""
    shape = shape_of(tank)
    if shape is None:
        return None
    if shape.lobe_spacing:
        return tank_shape.bilobe_areas(shape)[0]
    return pi * shape.diameter * shape.shell_length + 2 * _head_area(shape)


def _head_area(shape: Shape) -> float:
    if shape.heads == "hemispherical":
        return pi * shape.diameter**2 / 2
    from fluids import geometry  # Imported here to keep start-up quick.

    if shape.heads == "ellipsoidal":
        return float(geometry.SA_ellipsoidal_head(shape.diameter, shape.diameter / 4))
    return float(geometry.SA_torispheroidal(shape.diameter, CROWN_RADIUS, KNUCKLE_RADIUS))


def least_surface_area(tank: Data) -> float | None:
    """Return the greatest of three areas in m²: from its dimensions, its shell alone, and a sphere of its volume.

    A bilobe's stated area may leave out the underside between its lobes (IGC Code 2016, figure 8.1).
    """
    diameter, length = (optional_si(tank.get(key), "length") or 0.0 for key in ("diameter", "shell_length"))
    described, shape = surface_area(tank) or 0.0, shape_of(tank)
    if shape and shape.lobe_spacing:
        described -= tank_shape.bilobe_areas(shape)[1]
    return max(described, pi * diameter * length, sphere_area(tank) or 0.0) or None


def shape_volume(tank: Data) -> float | None:
    shape = shape_of(tank)
    return tank_shape.volume(shape) if shape else None


def sphere_area(tank: Data) -> float | None:
    """Return the least surface that the tank's stated volume can have, in m²."""
    volume = optional_si(tank.get("volume"), "volume")
    return volume and float((36 * pi * volume**2) ** (1 / 3))


def outer_volume(tank: Data) -> float | None:
    """Return the most that the tank's dimensions can hold, in m³.

    That is with hemispherical heads, and lobes that only touch.
    """
    diameter, length = (optional_si(tank.get(key), "length") for key in ("diameter", "shell_length"))
    if diameter is None or (length is None and tank.get("shape") != "sphere"):
        return None
    lobes = 2 if tank.get("shape") == "bilobe" else 1
    return lobes * (pi * diameter**3 / 6 + pi * diameter**2 / 4 * (length or 0.0))


def least_fire_factor(tank: Data, area: float | None) -> float | None:
    """Return the F that the tank's description gives when its gaps are filled in the most favourable way."""
    if "location" in tank:
        return fire_factor(tank, area) or fire_factor(tank | {"location": "hold"}, area)
    best = {"location": "hold", "insulated": True, "hold_inerted": True}
    return fire_factor(best | tank, area) if best.keys() & tank.keys() else None


def fire_factor(tank: Data, area: float | None) -> float | None:
    """Return F by IGC Code 8.5.2 (8.4.1.2 in the 2016 edition), or None if the description is not enough.

    Protection that the record does not state is not counted.
    """
    insulated = tank.get("insulated", False)
    on_deck = 0.5 if insulated else 1.0
    if insulated or tank.get("hold_insulated", False):
        in_hold = 0.1 if tank.get("hold_inerted", False) else 0.2
    else:
        in_hold = 0.5
    if tank.get("location") != "through deck":
        return {"deck": on_deck, "hold": in_hold}.get(tank.get("location", ""))
    above = optional_si(tank.get("area_above_deck"), "area")
    if above is None or area is None:
        return None
    return in_hold + (on_deck - in_hold) * min(above / area, 1.0)
