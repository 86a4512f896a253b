"""The peak pressure for given resistances, with each pump at its weakest, as it likely is, and at its strongest."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from tankcert.common import display
from tankcert.common.units import BAR
from tankcert.methods.interface import LinkedRecords
from tankcert.methods.refill import tables
from tankcert.methods.refill.calculation import RELIEF_DERATING, Relief
from tankcert.methods.refill.equations import pressure_loss
from tankcert.methods.refill.model import Pump
from tankcert.methods.refill.pump_curve import PumpCurve
from tankcert.methods.refill.pump_record import TYPICAL, known_points, known_rises, read_pump, supply_and_truck_k
from tankcert.methods.refill.triage_curves import Points, bounds_of_known_points, bounds_of_whole_curve, flat, scaled
from tankcert.methods.refill.triage_ranges import TriageRanges
from tankcert.records.unknowns import PartialRecord

LOW, MIDDLE, HIGH = range(3)


class Delivery(NamedTuple):
    """One way in which a pump may deliver."""

    curve: PumpCurve
    supply: float
    truck_k: float

    def flow(self, k_relief: float, k_fill: float, heads: Relief) -> float:
        """Return the flow as `Filling.peak_flow` does.

        `k_fill` includes the orifice, and the line at its flow share.
        """
        static = heads.pump_head - heads.relief_head - self.supply
        k = self.truck_k + k_fill + k_relief / RELIEF_DERATING**2
        return self.curve.balance(static, pressure_loss(1.0, k, heads.tank.density))


@dataclass(frozen=True, slots=True)
class PumpRange:
    """One of a tank's pumps. At the low end the weakest of its deliveries counts, and at the others the strongest."""

    deliveries: tuple[tuple[Delivery, ...], tuple[Delivery, ...], tuple[Delivery, ...]]
    is_known: bool
    """The record names the pump, and its curve for the product is whole."""
    uses_typical: bool = False
    """The typical pump gives the likely peak, for want of a curve."""
    assumed: tuple[str, ...] = ()
    rising_end: tuple[str, float] | None = None
    """The pump's name and last flow, if its curve ends while it is still rising."""

    def peak(self, end: int, k_relief: float, k_fill: float, heads: Relief) -> float:
        """Return the peak pressure in Pa gauge at the `LOW`, `MIDDLE` or `HIGH` end."""
        flow = (min if end == LOW else max)([each.flow(k_relief, k_fill, heads) for each in self.deliveries[end]])
        return max(pressure_loss(flow / RELIEF_DERATING, k_relief, heads.tank.density) - heads.relief_head, 0.0)

    def reach(self, end: int, heads: Relief) -> float:
        """Return the pressure in Pa gauge that the pump puts on the top of the tank when nothing flows."""
        pressures = [each.curve.rise(0.0) + each.supply for each in self.deliveries[end]]
        return max((min if end == LOW else max)(pressures) - heads.pump_head, 0.0)

    def outruns_its_curve(self, k_relief: float, k_fill: float, heads: Relief) -> bool:
        """Return whether the flow may pass the end of a curve that is still rising, and so has no bound."""
        flows = (each.flow(k_relief, k_fill, heads) for each in self.deliveries[HIGH])
        return self.rising_end is not None and max(flows) > self.rising_end[1]


class StrongestPump(NamedTuple):
    """The most that a pump which is not known may give."""

    rise: float
    supply: float


class PumpRanges:
    """The source of the ranges of each tank's pumps. `fleet` has the pump records of the run, by their ids."""

    def __init__(self, ranges: TriageRanges, fleet: dict[str, PartialRecord]) -> None:
        self._ranges = ranges
        self._strongest = {product: _strongest_of(ranges, fleet.values(), product) for product in tables.DENSITIES}
        self._fleet = fleet
        self._cache: dict[tuple[str | None, str], PumpRange] = {}
        """By name and product, since one pump serves thousands of tanks."""

    def of_tank(self, known: PartialRecord, linked: LinkedRecords) -> list[PumpRange]:
        """Return a range for each pump that the tank names, and one for any that it leaves unknown."""
        product, names = known.data["product"], known.data.get("pumps") or [None]
        for name in names:
            if (name, product) not in self._cache:
                found = self._named(name, product, linked.get(("pump", name))) if name else self._unnamed(product)
                self._cache[name, product] = found
        return [self._cache[name, product] for name in names]

    def _unnamed(self, product: str) -> PumpRange:
        """Return the range of a pump that a tank's record does not name."""
        if names := self._ranges.fleet_pumps:
            each = [self._named(name, product, self._fleet.get(name)) for name in names]
            low, likely, high = (tuple(d for pump in each for d in pump.deliveries[end]) for end in (LOW, MIDDLE, HIGH))
            assumed = (f"a pump that is one of {', '.join(names)}", *(text for pump in each for text in pump.assumed))
            rising_end = next((pump.rising_end for pump in each if pump.rising_end), None)
            return PumpRange((low, likely, high), False, any(pump.uses_typical for pump in each), assumed, rising_end)
        (typical,), (rise, supply) = _typical(product).deliveries[MIDDLE], self._strongest[product]
        high = (typical, Delivery(flat(rise), supply, self._ranges["truck_k"].least))
        assumed = (_describe_ceiling(rise), self._ranges["supply_pressure"].text, self._ranges["truck_k"].text)
        return PumpRange(((typical,), (typical,), high), is_known=False, uses_typical=True, assumed=assumed)

    def _named(self, name: str, product: str, record: PartialRecord | None) -> PumpRange:
        if record is None:
            return _typical(product)
        points, is_whole = known_points(record.data, product), _has_whole_curve(record, product)
        ceiling = max(self._strongest[product].rise, _highest_rise(record, product))
        if is_whole:
            lower, upper = bounds_of_whole_curve(points)
            curves: tuple[list[PumpCurve], ...] = ([lower], [PumpCurve(points)], [upper])
        else:
            curves = self._around_part(record, product, ceiling)
        supply, truck_k = supply_and_truck_k(record.data)
        supplies, supply_text = self._span("supply_pressure", record, supply)
        resistances, truck_text = self._span("truck_k", record, truck_k)
        low, likely, high = (
            tuple(Delivery(curve, supplies[end], resistances[HIGH - end]) for curve in curves[end])
            for end in (LOW, MIDDLE, HIGH)
        )
        assumed = tuple(filter(None, ("" if is_whole else _describe_ceiling(ceiling), supply_text, truck_text)))
        is_rising = len(points) > 1 and points[-1][1] > points[-2][1]
        uses_typical = len(points) < 2 and not any(_other_curves(record, product))
        return PumpRange(
            (low, likely, high), is_whole, uses_typical, assumed, (name, points[-1][0]) if is_rising else None
        )

    def _around_part(self, record: PartialRecord, product: str, ceiling: float) -> tuple[list[PumpCurve], ...]:
        """Return the curves of the low, likely and high end, for a pump whose curve for the product is not whole."""
        typical, hump = _typical_pump(product).points, self._ranges.pump_hump
        if points := known_points(record.data, product):
            lower, upper = bounds_of_known_points(points, ceiling, hump)
            flow, rise = points[0]
            likely = points if len(points) > 1 else scaled(typical, rise / PumpCurve(typical).rise(flow))
            return [lower], [PumpCurve(likely)], [upper]
        # How a pump does with another liquid is not certain, so its other curves only widen the range.
        lows, likelies = [PumpCurve(typical)], []
        for other, points in _other_curves(record, product):
            lighter = min(tables.DENSITIES[product] / tables.DENSITIES[other], 1.0)
            lows.append(bounds_of_known_points(scaled(points, lighter), ceiling, hump)[0])
            likelies.append(PumpCurve(scaled(points, typical[0][1] / _typical_pump(other).points[0][1])))
        return lows, likelies or lows[:1], [flat(ceiling)]

    def _span(self, name: str, record: PartialRecord, default: float) -> tuple[tuple[float, float, float], str]:
        """Return the least, likely and most of one of a pump's figures, and the range in words if one was assumed."""
        if name in record.data:
            return (default, default, default), ""
        least, likely, most, text = self._ranges[name]
        if record.data.get("mounting") != "ground" or name == "truck_k":
            likely = default  # the standard's own figure
        return (min(least, likely), likely, max(most, likely)), text


def _strongest_of(ranges: TriageRanges, fleet: Iterable[PartialRecord], product: str) -> StrongestPump:
    """Return the high-pressure pump of the ranges, raised to whatever a pump of the fleet gives with the product."""
    rise, supply = ranges.pump_rise, ranges["supply_pressure"].most
    for record in fleet:
        rise = max(rise, _highest_rise(record, product))
        supply = max(supply, supply_and_truck_k(record.data)[0] if "supply_pressure" in record.data else 0.0)
    return StrongestPump(rise, supply)


def exceeds_assumed_pump(ranges: TriageRanges, record: PartialRecord) -> bool:
    """Return whether a pump is stronger than the high-pressure pump of the ranges, with any product."""
    return any(
        _strongest_of(ranges, [record], product) != _strongest_of(ranges, [], product) for product in tables.DENSITIES
    )


def _describe_ceiling(rise: float) -> str:
    return f"a pump with up to {display.number(rise / BAR, 3)} bar of rise"


def _has_whole_curve(record: PartialRecord, product: str) -> bool:
    path = ("curves", product)
    is_marked = any(unknown.path[:2] == path for unknown in record.unknowns)
    return not is_marked and len(known_points(record.data, product)) > 1


def _other_curves(record: PartialRecord, product: str) -> Iterator[tuple[str, Points]]:
    for other in tables.DENSITIES:
        if other != product and len(points := known_points(record.data, other)) > 1:
            yield other, points


def _highest_rise(record: PartialRecord, product: str) -> float:
    """Return the most that the record shows of the pump with the product, at any flow."""
    if known_points(record.data, product):
        return _highest_stated_rise(record, product)
    # At the same speed a pump gives the same head, and so more pressure with a heavier liquid.
    densities = tables.DENSITIES
    return max(_highest_stated_rise(record, each) * max(densities[product] / densities[each], 1) for each in densities)


def _highest_stated_rise(record: PartialRecord, product: str) -> float:
    points, rises = known_points(record.data, product), known_rises(record.data, product)
    if len(points) > 1:
        rises.append(PumpCurve(points).rise(0.0))
    elif points:  # the typical pump's shape leads back from a lone point to no flow
        typical = PumpCurve(_typical_pump(product).points)
        rises.append(points[0][1] * typical.rise(0.0) / typical.rise(points[0][0]))
    return max(rises, default=0.0)


def _typical_pump(product: str) -> Pump:
    return read_pump(TYPICAL, product, {}, [])


def _typical(product: str) -> PumpRange:
    pump = _typical_pump(product)
    only = (Delivery(PumpCurve(pump.points), pump.supply_pressure, pump.truck_k),)
    return PumpRange((only, only, only), is_known=True)
