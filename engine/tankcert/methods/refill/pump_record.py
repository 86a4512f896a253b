"""Reads a `pump` record into the calculation model. Each default that is used is listed as an assumption."""

from collections.abc import Iterable, Iterator
from itertools import pairwise

from tankcert.common import display
from tankcert.common.units import BAR, GALLON, GRAVITY, PSI, is_head, to_si
from tankcert.methods.interface import Linked
from tankcert.methods.refill import tables
from tankcert.methods.refill.model import Pump
from tankcert.records.entry import Data, Problem, quoted
from tankcert.records.fields import group_of, list_of
from tankcert.records.fingerprint import cache_by_identity
from tankcert.records.notation import plain

TYPICAL = "typical"
_SUPPLY_PRESSURE = 30 * PSI
_TRUCK_K = 11.519


def check_pump(data: Data) -> Iterator[Problem]:
    """Yield a problem for a reserved id, and for each flow that is on a curve twice."""
    if data["id"].lower() == TYPICAL:
        yield Problem(("id",), f"{quoted(data['id'])} is the pump of Table E-4; choose another id")
    for product, points in data["curves"].items():
        flows = sorted((to_si(point["flow"], "flow"), i) for i, point in enumerate(points))
        for (before, _), (flow, i) in pairwise(flows):
            if flow <= before * (1 + display.NOISE):
                yield Problem(("curves", product, i, "flow"), "is on the curve twice")


def rise_of(text: str, product: str) -> float:
    """Return a pressure rise in Pa, from a pressure or from a head of the product."""
    amount = to_si(text, "pressure_or_head")
    return amount * tables.DENSITIES[product] * GRAVITY if is_head(text) else amount


def _in_si(curve: Iterable[Data], product: str) -> tuple[tuple[float, float], ...]:
    """Return the flow and the pressure rise of each point, by rising flow."""
    return tuple(sorted((to_si(point["flow"], "flow"), rise_of(point["rise"], product)) for point in curve))


@cache_by_identity
def _curves_of(data: Data) -> dict[str, tuple[tuple[tuple[float, float], ...], bool]]:
    """Return each product's points, and whether any of them was given as a head."""
    return {
        product: (_in_si(curve, product), any(is_head(point["rise"]) for point in curve))
        for product, curve in data["curves"].items()
    }


def typical_pump_record(pump: Pump, product: str) -> Data:
    """Return a record with the curve of the typical pump. No record may have that pump's own id."""
    curve = [{"flow": f"{plain(flow * 60e3)} L/min", "rise": f"{plain(rise / BAR)} bar"} for flow, rise in pump.points]
    return {"kind": "pump", "id": "Table E-4", "curves": {product: curve}}


def read_pump(name: str, product: str, linked: Linked, assumptions: list[str]) -> Pump:
    """Return the pump of this name with its curve for the product. Without a record, it is that of Table E-4."""
    data = linked.get(("pump", name), {})
    if data:
        points, has_heads = _curves_of(data).get(product, ((), False))
        if has_heads:
            density = display.number(tables.DENSITIES[product])
            assumptions.append(
                f"The head of pump {name} is converted to a pressure with "
                f"the density of {product}, {density} kg/m3 (Table E-1)."
            )
    else:
        rises = tables.TYPICAL_PUMP_RISES.get(product, ())
        points = tuple(((50 + 10 * i) * GALLON / 60, rise * PSI) for i, rise in enumerate(rises))
        assumptions.append(
            "The pump named typical has the curve of the standard's Table E-4. Clause 5.8 asks for the real curve."
        )
    on_a_truck = data.get("mounting") != "ground"
    if on_a_truck and "supply_pressure" not in data:
        assumptions.append(f"Pump {name} has a supply pressure of 30 psig (line L8 of the standard's worksheet).")
    if on_a_truck and "truck_k" not in data:
        assumptions.append(
            f"Pump {name} has the standard's truck, hose and connection, "
            f"with a resistance K of {_TRUCK_K} (clause 5.6)."
        )
    return Pump(name, points, *supply_and_truck_k(data))


def supply_and_truck_k(data: Data) -> tuple[float, float]:
    """Return the pump's supply pressure and the resistance up to the fill tee, as stated or by the standard."""
    supply = to_si(data["supply_pressure"], "gauge_pressure") if "supply_pressure" in data else _SUPPLY_PRESSURE
    return supply, data.get("truck_k", 0.0 if data.get("mounting") == "ground" else _TRUCK_K)


def _written_points(data: Data, product: str) -> list[Data]:
    return [point for point in list_of(group_of(data, "curves"), product) if point and "rise" in point]


def known_points(data: Data, product: str) -> tuple[tuple[float, float], ...]:
    """Return the points of a curve whose flow and rise are both known. Of two at one flow, the higher counts."""
    curve = [point for point in _written_points(data, product) if "flow" in point]
    return tuple(dict(_in_si(curve, product)).items())


def known_rises(data: Data, product: str) -> list[float]:
    """Return every rise that a curve gives, even at a flow that is not known."""
    return [rise_of(point["rise"], product) for point in _written_points(data, product)]


def lacks_supply_pressure(data: Data) -> bool:
    """Return whether a pump on the ground has no supply pressure. The standard's 30 psig is a trailer's."""
    return data.get("mounting") == "ground" and "supply_pressure" not in data
