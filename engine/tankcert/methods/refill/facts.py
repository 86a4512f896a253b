"""Calculates a tank, and states the outcome as the facts that `rules/facts.yaml` describes."""

from collections.abc import Mapping, Sequence, Set
from dataclasses import dataclass, replace

from tankcert.common import display
from tankcert.common.subjects import MissingData, Origin, Reason, Subject, Value, scaled
from tankcert.common.units import BAR, LITRE_PER_MINUTE, optional_si
from tankcert.methods.interface import MethodCalculation
from tankcert.methods.refill import calculation, equations
from tankcert.methods.refill.calculation import Filling, NoSolution, Relief
from tankcert.methods.refill.cross_checks import curve_check, needed_orifice, tank_checks
from tankcert.methods.refill.model import Pump
from tankcert.methods.refill.pump_curve import PumpCurve
from tankcert.methods.refill.pump_record import known_points, lacks_supply_pressure, read_pump, supply_and_truck_k
from tankcert.methods.refill.record import (
    IncompleteTankError,
    ends_in_a_bore,
    lacks_a_length,
    read_tank,
    stated_saturation,
)
from tankcert.methods.refill.stop_valves import stop_valve_subjects
from tankcert.methods.refill.warm_liquid import WarmFilling
from tankcert.records.entry import Data
from tankcert.records.fields import group_of, numbered_items
from tankcert.records.paths import Field
from tankcert.records.unknowns import PartialRecord

_TANK_RESULTS = ("upl_barg", "computed_upl_barg", "widest_fill_bore_mm")
_PUMP_RESULTS = (
    "orifice_drop_bar",
    "k_orifice_required",
    "k_orifice_fitted",
    "peak_pressure_barg",
    "flashing_peak_pressure_barg",
)
MAIN_SCOPES = frozenset({"tank", "pump", "stop_valve"})
DETAIL_FACTS = frozenset(
    {
        *("other_basis_upl_barg", "other_basis_orifice_drop_bar"),
        *("saturation_limit_barg", "least_saturation_limit_barg", "warmest_liquid_barg"),
        *("fill_rate_l_min", "fill_time_min", "recommended_fill_rate_l_min", "recommended_fill_time_min"),
        *("largest_orifice_mm", "standard_orifice_size", "standard_orifice_mm", "custom_orifice_mm"),
    }
)
"""The details of a calculation are these facts, and the subjects of all but the main scopes. They take half of its
time, and the standard's requirements use none of them."""


@dataclass(frozen=True, slots=True)
class RefillCalculation:
    """A tank's calculation: steps 2 to 6, and steps 7 to 9 for each pump that can be calculated."""

    relief: Relief | None
    """None if the tank cannot be calculated."""
    fillings: tuple[Filling, ...]
    saturation: float | None = None
    """The liquid's saturation pressure, if the record states one."""


def compute(
    known: PartialRecord, pumps: Mapping[tuple[str, str], PartialRecord], basis: str
) -> MethodCalculation[RefillCalculation]:
    """Calculate a tank with its pumps, on the basis "clauses" or "worksheets"."""
    return TankCalculator(known, basis).with_pumps(known, pumps)


def needs_details(facts: Set[str], scopes: Set[str]) -> bool:
    """Return whether rules of these scopes, which use these facts, need the details of the calculation."""
    return not (scopes <= MAIN_SCOPES and DETAIL_FACTS.isdisjoint(facts))


class TankCalculator:
    """The part of a tank's calculation that does not depend on its pumps or its orifice."""

    def __init__(self, known: PartialRecord, basis: str, *, with_details: bool = True) -> None:
        self._basis, self._with_details = basis, with_details
        self._assumptions: list[str] = []
        self._why_not_calculated: Reason = ""
        relief = other_basis = None
        try:
            tank = read_tank(known, self._assumptions)
            relief = calculation.relief(tank, basis)
            if with_details:
                other_basis = calculation.relief(tank, next(b for b in calculation.BASES if b != basis))
        except (IncompleteTankError, NoSolution) as error:
            self._why_not_calculated = error.args[0]
        self._relief, self._other_basis = relief, other_basis
        unknown = {each.path for each in known.unknowns}
        self._parts = list(tank_checks(known.data, unknown) if with_details else stop_valve_subjects(known.data))
        self._facts = _stated_facts(known) | {"basis": basis} | (_relief_facts(relief) if relief else {})
        self._facts["other_basis_upl_barg"] = other_basis.upl / BAR if other_basis else None

    def with_pumps(
        self, known: PartialRecord, pumps: Mapping[tuple[str, str], PartialRecord]
    ) -> MethodCalculation[RefillCalculation]:
        """Finish the calculation. The record may differ from the first one only in its pumps and its orifice."""
        data, assumptions, relief = known.data, list(self._assumptions), self._relief
        orifice, saturation = optional_si(group_of(data, "fill_line").get("orifice"), "length"), stated_saturation(data)
        if relief and relief.tank.orifice != orifice:
            relief = relief._replace(tank=relief.tank._replace(orifice=orifice))
        names = sorted(name for _, name in numbered_items(data, "pumps"))
        fillings: list[Filling] = []
        subjects = []
        for name in names:
            record = pumps.get(("pump", name))
            filling = _filling(name, record, relief, data, assumptions) if relief else self._why_not_calculated
            fillings += [filling] if isinstance(filling, Filling) else []
            subjects.append(self._pump_subject(name, record, filling, data, assumptions))
        facts = self._facts | _warmest_liquid([subject.facts.get("saturation_limit_barg") for subject in subjects])
        facts["fitted_orifice_mm"] = scaled(orifice, 1e-3)
        facts["pump_count"] = len(names)
        facts["highest_pump_pressure_barg"] = scaled(max((f.highest_pressure for f in fillings), default=None), BAR)
        parts = self._parts
        if self._with_details:
            figures, *others = parts
            parts = [Subject("figures", {}, {**figures.facts, **needed_orifice(fillings, saturation)}), *others]
        children = (*subjects, *parts)
        root = Subject("tank", {}, facts, dict.fromkeys(_TANK_RESULTS, self._why_not_calculated), children, data)
        found = RefillCalculation(relief, tuple(fillings), saturation)
        return MethodCalculation(root, found, tuple(assumptions), basis=self._basis)

    def _pump_subject(
        self, name: str, record: PartialRecord | None, filling: Filling | Reason, tank: Data, assumptions: list[str]
    ) -> Subject:
        written, key = record.data if record else {"id": name}, {"pump": name}
        origin = Origin(record=f"pump {name}", pointers={"curve": ("curves", tank.get("product", ""))})
        if not isinstance(filling, Filling):
            gaps = dict.fromkeys(_PUMP_RESULTS, filling)
            return Subject("pump", key, {}, gaps, _curve_alone(name, record, tank, origin), written)
        facts = _pump_facts(filling, self._other_basis, assumptions) | {"typical_pump": record is None}
        warm, saturation = WarmFilling(filling), stated_saturation(tank)
        curves: tuple[Subject, ...] = ()
        if self._with_details:
            facts |= _orifice_facts(filling) | {"saturation_limit_barg": warm.saturation_limit / BAR}
            curves = (curve_check(filling.pump, (filling.relief.flow, filling.peak_flow), origin),)
        facts["flashing_peak_pressure_barg"] = None if saturation is None else warm.peak_pressure(saturation) / BAR
        return Subject("pump", key, facts, {}, curves, written, origin=origin)


def _warmest_liquid(limits_barg: Sequence[Value | None]) -> dict[str, Value | None]:
    """Return the least of the pumps' saturation limits, provided that every pump has one."""
    if not limits_barg or None in limits_barg:
        return {}
    least = min(float(limit or 0.0) for limit in limits_barg)
    return {
        "least_saturation_limit_barg": least,
        "warmest_liquid_barg": display.round_down(least, 2) if least > 0 else None,
    }


def _filling(
    name: str, record: PartialRecord | None, relief: Relief, tank: Data, assumptions: list[str]
) -> Filling | Reason:
    """Return the calculation of the tank with this pump, or the reason why there is none."""
    if record and record.unknowns:
        columns = [replace(Field("pump", unknown.path).column, record=f"pump {name}") for unknown in record.unknowns]
        return MissingData(f"Pump {name} has a field that is marked as unknown.", columns)
    if record and lacks_supply_pressure(record.data):
        reason = f"Pump {name} is mounted on the ground, so its supply pressure must be given."
        column = Field.in_any_row("pump", "supply_pressure").column
        return MissingData(
            reason, [replace(column, record=f"pump {name}", whose=f"for the ground-mounted pump {name}")]
        )
    pump = read_pump(name, tank["product"], {("pump", name): record.data} if record else {}, assumptions)
    if not pump.points:
        column = Field("pump", ("curves", tank["product"])).column
        column = replace(column, record=f"pump {name}", whose=f"for pump {name} with {tank['product']}")
        return MissingData(f"Pump {name} has no curve for {tank['product']}.", [column])
    return Filling(relief, pump, PumpCurve(pump.points))


def _curve_alone(name: str, record: PartialRecord | None, tank: Data, origin: Origin) -> tuple[Subject, ...]:
    """Return the check of a pump's curve for a tank that cannot be calculated.

    Triage still uses the curve, so a mistake in it must be reported.
    """
    if not (record and (points := known_points(record.data, tank.get("product", "")))):
        return ()
    return (curve_check(Pump(name, points, *supply_and_truck_k(record.data)), (), origin),)


def _barg(holder: Data, key: str) -> float | None:
    return scaled(optional_si(holder.get(key), "gauge_pressure"), BAR)


def _stated_facts(known: PartialRecord) -> dict[str, Value | None]:
    data = known.data
    relief_line, fill_line = group_of(data, "relief_line"), group_of(data, "fill_line")
    device = group_of(fill_line, "shutoff_device")
    return {
        "product": data.get("product"),
        "capacity_l": scaled(optional_si(data.get("capacity"), "volume"), 1e-3),
        "flat_bottom": None if known.lacks("flat_bottom") else data.get("flat_bottom", False),
        "filled_by": None if known.lacks("filled_by") else data.get("filled_by", "pump"),
        "without_rupture_disk": relief_line.get("rupture_disk") == "none",
        "disk_state": group_of(relief_line, "rupture_disk").get("state"),
        "relief_length_missing": lacks_a_length(relief_line),
        "relief_ends_in_a_bore": ends_in_a_bore(relief_line),
        "mawp_barg": _barg(data, "mawp"),
        "test_pressure_barg": _barg(data, "test_pressure"),
        "declared_upl_barg": _barg(data, "upper_pressure_limit"),
        "saturation_pressure_barg": scaled(stated_saturation(data), BAR),
        "burst_pressure_barg": _barg(group_of(relief_line, "rupture_disk"), "burst_pressure"),
        "fitted_orifice_mm": scaled(optional_si(fill_line.get("orifice"), "length"), 1e-3),
        "shutoff_fitted": None
        if known.lacks("fill_line", "shutoff_device")
        else isinstance(fill_line.get("shutoff_device"), dict),
        "shutoff_automatic": device.get("automatic"),
        "shutoff_closing_pressure_barg": _barg(device, "closing_pressure"),
        "fill_relief_valve": fill_line.get("relief_valve", False),
    }


def _relief_facts(relief: Relief) -> dict[str, Value | None]:
    return {
        "height_m": relief.tank.height,
        "density_kg_m3": relief.tank.density,
        "design_density_kg_m3": relief.tank.design_density,
        "computed_upl_barg": relief.computed_upl / BAR,
        "upl_barg": relief.upl / BAR,
        "relief_loss_max_bar": relief.loss_max / BAR,
        "k_relief": relief.k_relief,
        "relief_flow_l_min": relief.flow / LITRE_PER_MINUTE,
        "k_fill": relief.k_fill,
        "widest_fill_bore_mm": max(segment.bore for segment in relief.tank.fill_line.segments) * 1e3,
        "widest_relief_bore_mm": max(segment.bore for segment in relief.tank.relief_line.segments) * 1e3,
        "rupture_disk_mm": relief.tank.rupture_disk.bore * 1e3,
        "rupture_disk_kr": relief.tank.rupture_disk.kr,
        "flow_share_pct": 100 * relief.tank.flow_share,
    }


def _pump_facts(filling: Filling, other_basis: Relief | None, assumptions: list[str]) -> dict[str, Value | None]:
    relief, pump, curve = filling.relief, filling.pump, filling.curve
    peak_flow = filling.peak_flow
    if min(relief.flow, peak_flow) < pump.points[0][0]:
        assumptions.append(f"Below its first point, the curve of pump {pump.id} is extended, never downwards.")
    if past_the_end := max(relief.flow, peak_flow) > pump.points[-1][0]:
        assumptions.append(f"Above its last point, the curve of pump {pump.id} keeps its last pressure rise.")
    return {
        "k_truck": pump.truck_k,
        "supply_pressure_barg": pump.supply_pressure / BAR,
        "past_rising_curve": past_the_end and pump.points[-1][1] > pump.points[-2][1],
        "fill_loss_bar": filling.fill_loss / BAR,
        "pump_rise_bar": curve.rise(relief.flow) / BAR,
        "orifice_drop_bar": filling.orifice_drop / BAR,
        "other_basis_orifice_drop_bar": Filling(other_basis, pump, curve).orifice_drop / BAR if other_basis else None,
        "k_orifice_required": filling.k_required,
        "k_orifice_fitted": filling.k_fitted,
        "peak_flow_l_min": peak_flow / LITRE_PER_MINUTE,
        # Under a weak pump the relief line would siphon; the tank is then at the atmosphere's pressure.
        "peak_pressure_barg": max(relief.tank_pressure(peak_flow), 0.0) / BAR,
    }


def _orifice_facts(filling: Filling) -> dict[str, Value | None]:
    """Return the orifice that the pump needs, and the rate of a fill with that one and with the fitted one."""

    def fill_facts(prefix: str, k_orifice: float) -> dict[str, Value | None]:
        rate = filling.fill_rate(k_orifice)
        minutes = filling.relief.tank.capacity / rate / 60 if rate else None
        return {f"{prefix}fill_rate_l_min": rate / LITRE_PER_MINUTE, f"{prefix}fill_time_min": minutes}

    facts = fill_facts("", filling.k_fitted)
    if largest := filling.largest_orifice:
        standard = calculation.standard_orifice(filling.k_recommended)
        facts["largest_orifice_mm"] = largest * 1e3
        if standard:
            facts |= {"standard_orifice_size": standard[0], "standard_orifice_mm": standard[1] * 1e3}
        else:
            facts["custom_orifice_mm"] = display.round_down(largest * 1e3, 2)
        facts |= fill_facts("recommended_", equations.orifice(standard[1] if standard else largest))
    return facts
