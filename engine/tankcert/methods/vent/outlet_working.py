"""The clearance of each valve's inlet, written out (1.1)."""

from collections.abc import Iterator

from tankcert.common.steps import Passage, Step, Table, with_numbers
from tankcert.methods.vent.clearance import (
    LIST_DEGREES,
    TRIM_SLOPE,
    Outlet,
    highest_filling_limit,
    in_every_attitude,
    in_worst_attitude,
)
from tankcert.methods.vent.model import VentSystem
from tankcert.methods.vent.tank_shape import Vector, volume

_CLAUSE = "A.829(19) 1.1"


def valves_by_outlet(system: VentSystem) -> dict[Outlet, list[str]]:
    """Group the valves by outlet, so that like tanks with their inlets in the same places are shown once."""
    alike: dict[Outlet, list[str]] = {}
    for valve, outlet in system.tank_outlets.items():
        if isinstance(outlet, Outlet):
            alike.setdefault(outlet, []).append(valve)
    return alike


def outlet_passages(system: VentSystem) -> Iterator[Passage]:
    """Yield the calculation of the clearance for each different outlet."""
    tilt = f"{LIST_DEGREES}° of list and a trim of {TRIM_SLOPE} L"
    for outlet, valves in valves_by_outlet(system).items():
        yield Passage(f"Inlet of {', '.join(valves)}, with {tilt} (1.1)", tuple(_working(outlet)))


def _working(outlet: Outlet) -> Iterator[Step | Table]:
    whole, least = volume(outlet.shape), in_worst_attitude(outlet)
    yield _dimensions(outlet)
    liquid = outlet.filling_share * whole
    numbers = with_numbers("{} × {}", outlet.filling_share, whole)
    yield Step("Liquid in the shell and heads", "V_L = FL V", numbers, liquid, "m3", _CLAUSE)
    yield _attitudes(outlet)
    yield Step(
        f"Inlet above the tank's centre, with {least.attitude.words}",
        "h_i = z cos(list) cos(trim) ± y sin(list) cos(trim) ± x sin(trim)",
        _height_terms(outlet.position, least.attitude.up),
        least.inlet_height,
        "m",
        _CLAUSE,
    )
    numbers = with_numbers(
        "{} − {}" if least.liquid_height >= 0 else "{} + {}", least.inlet_height, abs(least.liquid_height)
    )
    yield Step("Least clearance", "h_i − h_L", numbers, least.clearance, "m", _CLAUSE)
    under = whole * min(each.share_under_inlet for each in in_every_attitude(outlet))
    label = "Highest filling limit that keeps it clear, rounded down"
    numbers = with_numbers("100 × {} / {}", under, whole)
    yield Step(label, "100 V_i / V", numbers, highest_filling_limit(outlet), "%", _CLAUSE)


def _dimensions(outlet: Outlet) -> Table:
    shape = outlet.shape
    cells: dict[str, str | float] = {"Diameter (m)": shape.diameter}
    if shape.shell_length:
        cells |= {"Shell (m)": shape.shell_length, "Heads": shape.heads}
    if shape.lobe_spacing:
        cells["Lobe spacing (m)"] = shape.lobe_spacing
    cells["V (m3)"] = volume(shape)
    cells |= zip(("Forward, x (m)", "Starboard, y (m)", "Above axis, z (m)"), outlet.position, strict=True)
    return Table(tuple(cells), (tuple(cells.values()),))


def _height_terms(position: Vector, up: Vector) -> str:
    terms = []
    for offset, factor in zip(reversed(position), reversed(up), strict=True):
        sign = "−" if offset * factor < 0 else "+"
        terms.append(sign + with_numbers(" {} × {}", abs(offset), abs(factor)))
    return " ".join(terms).removeprefix("+ ")


def _attitudes(outlet: Outlet) -> Table:
    whole, rows = volume(outlet.shape), []
    for each in in_every_attitude(outlet):
        held = f"; {each.lobe} lobe alone" if each.lobe else ""
        heights = each.inlet_height, each.liquid_height, each.clearance
        rows.append((each.attitude.words.capitalize() + held, *heights, each.share_under_inlet * whole))
    columns = ("Attitude", "Inlet, h_i (m)", "Liquid, h_L (m)", "Clearance (m)", "To inlet, V_i (m3)")
    return Table(columns, tuple(rows))
