"""The defaults that were used for a tank's figures, each with the ends of its plausible range.

The peak pressure rises with the resistance of the relief line, and falls with that of the fill line.
"""

from collections.abc import Iterator
from math import ceil, floor, sqrt

from tankcert.common.units import BAR, INCH, STANDARD_ATMOSPHERE
from tankcert.methods.defaults import Default, usual_ends
from tankcert.methods.method_result import MethodResult
from tankcert.methods.refill import equations, tables
from tankcert.methods.refill.calculation import Relief
from tankcert.methods.refill.facts import RefillCalculation
from tankcert.methods.refill.model import Line, Pump, Tank
from tankcert.methods.refill.pump_record import typical_pump_record
from tankcert.methods.refill.triage_ranges import TriageRanges, read_ranges
from tankcert.records.entry import Data
from tankcert.records.fields import group_of
from tankcert.records.paths import value_at
from tankcert.records.rule_data import rule_data

_KIND = "cryogenic-tank"
_HIGHEST_TEST_RATIO = 1.5
"""The vessel codes test at up to this many times the design pressure, which includes the vacuum."""
_LEAST_RESISTING_RADIUS = 3
"""In bores. From here on, a wider bend resists more."""


def defaults_of(result: MethodResult[RefillCalculation]) -> Iterator[Default]:
    """Yield the defaults that the calculation of a tank and its pumps used."""
    relief, data = result.calculation.relief, result.record
    if relief is None:
        return
    ranges, tank = read_ranges(rule_data("triage-ranges.yaml")[_KIND]), relief.tank
    possible = (
        *_limit_defaults(relief, data),
        *_tank_defaults(tank, data, ranges),
        *_check_valve_defaults(relief, ranges),
        *_line_defaults("relief", tank.relief_line, data, ranges),
        *_line_defaults("fill", tank.fill_line, data, ranges),
    )
    yield from (each for each in possible if value_at(data, each.path) is None)
    subjects = (each.subject for each in result.judged.children if each.known.get("typical_pump") is False)
    records = {subject.key["pump"]: dict(subject.record) for subject in subjects}
    for pump in (filling.pump for filling in result.calculation.fillings):
        yield from _pump_defaults(pump, records.get(pump.id), data["product"], ranges)


def _has_estimated_limit(tank: Tank) -> bool:
    return tank.test_pressure is None and tank.declared_upl is None


def _limit_defaults(relief: Relief, data: Data) -> Iterator[Default]:
    """Yield the defaults behind the upper pressure limit."""
    tank, burst = relief.tank, "relief_line.rupture_disk.burst_pressure"
    highest = usual_ends(_KIND, burst, "gauge_pressure", "barg")[1:]
    yield Default("", tuple(burst.split(".")), "Burst pressure", relief.upl / BAR, "barg", highest, True)
    if _has_estimated_limit(tank):
        # Step 2 takes one atmosphere off a test pressure, so this is the one that the estimate amounts to.
        implied = (relief.upl + STANDARD_ATMOSPHERE) / BAR
        best = max(_HIGHEST_TEST_RATIO * (tank.mawp + STANDARD_ATMOSPHERE) / BAR, implied)
        yield Default("", ("test_pressure",), "Test pressure", implied, "barg", (tank.mawp / BAR,), True, (best,))
    densest, *lighter = sorted(tables.DENSITIES, key=lambda product: -tables.DENSITIES[product])
    label = "Design product, by its density"
    yield Default("", ("design_product",), label, densest, "", tuple(lighter), _has_estimated_limit(tank))


def _heights(data: Data, ranges: TriageRanges) -> tuple[float, float]:
    heights = ranges[f"{data['orientation']}_height"]
    return heights.least, heights.most


def _tank_defaults(tank: Tank, data: Data, ranges: TriageRanges) -> Iterator[Default]:
    if "height" not in data:
        # An estimated limit moves with the height, and the condition on the burst pressure would move with it.
        heights = _heights(data, ranges)
        yield Default("", ("height",), "Height", tank.height, "m", heights, _has_estimated_limit(tank), best=heights)
    kr = ("relief_line", "rupture_disk", "kr")
    yield Default(
        "", kr, "Rupture disk K_R", tank.rupture_disk.kr, "", (ranges["disk_kr"].most,), best=(ranges["disk_kr"].least,)
    )
    least, most = usual_ends(_KIND, "fill_line.flow_share", "percent", "%")
    yield Default("", ("fill_line", "flow_share"), "Flow share", 100 * tank.flow_share, "%", (least,), best=(most,))
    if tank.relief_line.roughness is not None or tank.fill_line.roughness is not None:
        ends = usual_ends(_KIND, "viscosity", "viscosity", "cP")
        yield Default("", ("viscosity",), "Viscosity", tank.viscosity * 1e3, "cP", ends, best=ends)


def _check_valve_defaults(relief: Relief, ranges: TriageRanges) -> Iterator[Default]:
    """Yield the Cv that is implied for a check valve that states none.

    A check valve without a Cv counts as a swing check valve, and the real one may resist less.
    """
    unrated = {valve.name for valve in relief.tank.fill_line.valves if valve.cv is None}
    for part in (each for each in relief.fill_parts if each.kind in unrated):
        implied = sqrt(equations.valve(1.0, part.bore) / part.k)
        most = max(ranges["cv_per_square_inch"].most * (part.bore / INCH) ** 2, ranges["check_valve_cv"].most)
        if most > implied:
            yield Default("", ("fill_line", "check_valve", "cv"), "Check valve, Cv", implied, "", (most,))


def _line_defaults(name: str, line: Line, data: Data, ranges: TriageRanges) -> Iterator[Default]:
    is_relief, group = name == "relief", f"{name}_line"

    def ends(of_range: str, *, resists: bool, times: float = 1.0) -> tuple[float, float]:
        """Return the worst and the best end for a figure with which the line resists more, or less, as it grows."""
        least, most = ranges[of_range].least * times, ranges[of_range].most * times
        return (most, least) if resists == is_relief else (least, most)

    def inside(key: str, words: str, value: float, unit: str, worst: float, best: float) -> Default:
        label = f"{name.capitalize()} line, {words} inside the casing"
        return Default("", (group, "internal", key), label, value, unit, (worst,), best=(best,))

    if "roughness" not in group_of(data, group):
        label, (worst, best) = f"{name.capitalize()} line, friction factor", ends("friction_factor", resists=True)
        yield Default("", (group, "friction_factor"), label, line.friction_factor, "", (worst,), best=(best,))
    for part, segment in (("nozzle", line.nozzle), ("pipe", line.internal)):
        bore, length = segment.bore * 1e3, segment.length
        bores = ends("inner_bore", resists=False, times=bore / 100)
        yield inside(f"{part}_diameter", f"{part} bore", bore, "mm", *bores)
        follows_height = is_relief and part == "pipe" and "height" not in data
        longest = max(length, *_heights(data, ranges)) if follows_height else length
        worst, best = ends("inner_length", resists=True, times=1 / 100)
        yield inside(f"{part}_length", f"{part} length", length, "m", longest * worst, length * best)
    yield inside("nozzle_k", "nozzle K", line.nozzle_k, "", *ends("nozzle_k", resists=True))
    if value_at(data, (group, "internal", "bends")) is None:
        yield _bends_default(name, line, ranges["inner_bends"].likely, *ends("inner_bends", resists=True))


def _bends_default(name: str, line: Line, count: float, worst: float, best: float) -> Default:
    """Return the default for the bends inside the casing, as a number of 90° bends.

    Their radius is the one at which `count` bends resist as much as the standard's own.
    """
    total = sum(bend.number * equations.bend(bend.angle, bend.radius_in_bores, 1.0) for bend in line.internal.bends)
    wide_bends = tuple((factor, radius) for radius, factor in tables.BEND_FACTORS if radius >= _LEAST_RESISTING_RADIUS)
    radius = tables.interpolate(wide_bends, total / count) * line.internal.bore * 1e3
    # Rounded so that stating them is no worse than leaving them out.
    rounded, row = floor(radius) if name == "relief" else ceil(radius), (f"{name}_line", "internal", "bends", 0)
    label = f"{name.capitalize()} line, number of 90° bends inside the casing"
    shape = (((*row, "angle"), "90 deg"), ((*row, "radius"), f"{rounded} mm"))
    return Default("", (*row, "count"), label, count, "", (worst,), best=(best,), is_count=True, stated_with=shape)


def _pump_defaults(pump: Pump, record: Data | None, product: str, ranges: TriageRanges) -> Iterator[Default]:
    """Yield the defaults for a pump's supply pressure and for the resistance of its truck.

    The typical pump has no record, so its figures are tried in one that has its curve.
    """
    stated, stand_in = record or {}, None if record else (("pump", pump.id), typical_pump_record(pump, product))

    def default(key: str, words: str, value: float, unit: str, worst: float, best: float) -> Default:
        label = f"Pump {pump.id}, {words}"
        return Default(f"pump {pump.id}", (key,), label, value, unit, (worst,), best=(best,), stand_in=stand_in)

    if "supply_pressure" not in stated:
        ends = ranges["supply_pressure"].most / BAR, ranges["supply_pressure"].least / BAR
        yield default("supply_pressure", "supply pressure", pump.supply_pressure / BAR, "barg", *ends)
    if "truck_k" not in stated and pump.truck_k:
        ends = ranges["truck_k"].least, ranges["truck_k"].most
        yield default("truck_k", "K of truck and hose", pump.truck_k, "", *ends)
