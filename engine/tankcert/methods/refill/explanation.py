"""The nine steps written out in metric or US units, keyed to the standard's clauses and worksheet lines."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from tankcert.common.steps import Passage, Step, Table, with_numbers
from tankcert.common.units import BAR, FOOT, GALLON, GRAVITY, INCH, LITRE_PER_MINUTE, POUND, PSI, STANDARD_ATMOSPHERE
from tankcert.methods.refill import calculation, equations
from tankcert.methods.refill.calculation import Filling, Relief
from tankcert.methods.refill.facts import RefillCalculation
from tankcert.methods.refill.lines import Resistance
from tankcert.methods.refill.tables import REFERENCE_BORE
from tankcert.methods.refill.warm_liquid import WarmFilling


class _Unit(NamedTuple):
    name: str
    size: float


class _Units(NamedTuple):
    pressure: _Unit
    flow: _Unit
    density: _Unit
    height: _Unit
    bore: _Unit
    to_head: str
    """The printed factor that converts height × density to pressure."""


_SYSTEMS = {
    "metric": _Units(
        _Unit("bar", BAR),
        _Unit("L/min", LITRE_PER_MINUTE),
        _Unit("kg/m3", 1.0),
        _Unit("m", 1.0),
        _Unit("mm", 1e-3),
        f"× {GRAVITY} / 10⁵",
    ),
    "us": _Units(
        _Unit("psi", PSI),
        _Unit("gal/min", GALLON / 60),
        _Unit("lb/ft3", POUND / FOOT**3),
        _Unit("ft", FOOT),
        _Unit("in", INCH),
        "/ 144",
    ),
}
_NUMBER = _Unit("", 1.0)


def explain(found: RefillCalculation, subjects: Sequence[Mapping[str, str]] | None, units: str) -> list[Passage]:
    """Return the steps of the tank, and those of the pumps in `subjects`, or of all pumps."""
    if found.relief is None:
        return []
    sheet = _Worksheet(found.relief, _SYSTEMS[units])
    passages = list(sheet.relief())
    for filling in found.fillings:
        if subjects is None or {"pump": filling.pump.id} in subjects:
            steps = (*sheet.orifice_drop(filling), *sheet.orifice(filling), *sheet.peak(filling))
            passages.append(Passage(f"Steps 7 to 9 and peak pressure: pump {filling.pump.id}", steps))
            warm = tuple(sheet.warm_liquid(WarmFilling(filling), found.saturation))
            passages.append(Passage(f"Warm liquid: pump {filling.pump.id}", warm))
    return passages


def _step(label: str, equation: str, numbers: str, value: float, unit: _Unit, clause: str, line: str = "") -> Step:
    cited = f"AIGA 075/11 {clause}" + (f", line {line}" if line else "")
    return Step(label, equation, numbers, value / unit.size, unit.name, cited)


class _Worksheet:
    """A writer of one tank's steps in one system of units."""

    def __init__(self, relief: Relief, units: _Units) -> None:
        self.tank_relief, self.tank, self.units = relief, relief.tank, units
        self.gauge = _Unit(f"{units.pressure.name}g", units.pressure.size)
        self.density, self.bore = relief.tank.density / units.density.size, REFERENCE_BORE / units.bore.size
        self.c = equations.LOSS_CONSTANT * units.density.size * units.flow.size**2 / units.bore.size**4
        self.c /= units.pressure.size

    def pressures(self, template: str, *values: float) -> str:
        """Fill a template with pressures, which are given in Pa."""
        return with_numbers(template, *(value / self.units.pressure.size for value in values))

    def loss(self, k: float, flow: float) -> str:
        """Return equation (1a) with the numbers filled in."""
        return with_numbers("{} × {} × {} × {}² / {}⁴", self.c, k, self.density, flow / self.units.flow.size, self.bore)

    def head(self, label: str, feet: int, value: float, clause: str, line: str) -> Step:
        heights = self.tank.height / self.units.height.size, feet * FOOT / self.units.height.size
        numbers = with_numbers(f"({{}} − {{}}) × {{}} {self.units.to_head}", *heights, self.density)
        return _step(label, f"(V_tank − {feet} ft) ρ g", numbers, value, self.units.pressure, clause, line)

    def relief(self) -> Iterator[Passage]:
        tank_relief, tank, units = self.tank_relief, self.tank, self.units
        data = (
            _step("Density of the product", "ρ", "", tank.density, units.density, "Table E-1", "B2"),
            _step("Design density", "ρ_des", "", tank.design_density, units.density, "Table E-1", "A2"),
            _step("Overall height", "V_tank", "", tank.height, units.height, "5.1", "D2"),
            _step("MAWP", "P_mawp", "", tank.mawp, self.gauge, "5.1", "G1"),
        )
        yield Passage("Step 1: tank data", data)
        yield Passage(f"Step 2: upper pressure limit, on the {tank_relief.basis} basis", tuple(self.limit()))
        numbers = self.pressures("{} + {}", tank_relief.upl, tank_relief.relief_head)
        greatest = _step(
            "Greatest loss", "ΔP_rel_max = UPL + head", numbers, tank_relief.loss_max, units.pressure, "5.3", "F3"
        )
        head = self.head("Head in the relief line", 2, tank_relief.relief_head, "5.3", "E3")
        yield Passage("Step 3: greatest loss through the relief line", (head, greatest))
        total = _step("Total", "K_rel = Σ K (d_ref / d)⁴", "", tank_relief.k_relief, _NUMBER, "5.4", "BP4")
        yield Passage(
            "Step 4: resistance of the relief line", (self.resistances(tank_relief.relief_parts, relief=True), total)
        )
        terms = tank_relief.loss_max / units.pressure.size, self.bore, self.c, tank_relief.k_relief, self.density
        equation, numbers = (
            "Q = 0.9 √(ΔP_rel_max d⁴ / (c K_rel ρ))",
            with_numbers("0.9 × √({} × {}⁴ / ({} × {} × {}))", *terms),
        )
        flow = _step("Relief flow", equation, numbers, tank_relief.flow, units.flow, "5.5", "I5")
        yield Passage("Step 5: flow through the relief line", (flow,))
        total = _step("Total", "K_fill = Σ K (d_ref / d)⁴", "", tank_relief.k_fill, _NUMBER, "5.6", "BO6")
        yield Passage(
            "Step 6: resistance of the fill line", (self.resistances(tank_relief.fill_parts, relief=False), total)
        )

    def limit(self) -> Iterator[Step]:
        tank_relief, tank, units, clauses = self.tank_relief, self.tank, self.units, self.tank_relief.basis == "clauses"
        if tank.test_pressure is None or not clauses:
            level, lighter = max(tank.height - 3 * FOOT, 0.0), tank.design_density - tank.density
            numbers = with_numbers(
                f"{{}} × {{}} {units.to_head}", level / units.height.size, lighter / units.density.size
            )
            yield _step(
                "Spare head",
                "(V_tank − 3 ft) (ρ_des − ρ) g",
                numbers,
                tank_relief.liquid_head,
                units.pressure,
                "5.2",
                "F2",
            )
            numbers = self.pressures("{} + {} + {}", tank.mawp, tank_relief.liquid_head, STANDARD_ATMOSPHERE)
            yield _step(
                "Design pressure",
                "P_mawp + head + P_atm",
                numbers,
                tank_relief.design_pressure,
                units.pressure,
                "5.2",
                "J2",
            )
        if tank.test_pressure is None:
            factor = 1.1 if clauses else 1.5
            equation, line = f"{factor} × design pressure − P_atm", "K2"
            numbers = self.pressures(f"{factor} × {{}} − {{}}", tank_relief.design_pressure, STANDARD_ATMOSPHERE)
        else:
            equation, line = "P_test − P_atm", "H2"
            numbers = self.pressures("{} − {}", tank.test_pressure, STANDARD_ATMOSPHERE)
            if clauses:
                equation = f"least(1.5 P_mawp, {equation})"
                numbers = self.pressures(f"least(1.5 × {{}}, {numbers})", tank.mawp)
        if clauses:
            line += " amended"
        yield _step("Computed limit", f"P_eop = {equation}", numbers, tank_relief.computed_upl, self.gauge, "5.2", line)
        if tank.declared_upl is not None:
            yield _step("Declared limit, used from here on", "UPL", "", tank_relief.upl, self.gauge, "5.2")

    def resistances(self, parts: tuple[Resistance, ...], *, relief: bool) -> Table:
        bore = self.units.bore
        rows = (
            (p.label, p.equation, p.worksheet_line(relief=relief), p.bore / bore.size, p.k, p.at_reference)
            for p in parts
        )
        return Table(("Part", "Equation", "Line", f"Bore ({bore.name})", "K", "K at 1.481 in"), tuple(rows))

    def orifice_drop(self, filling: Filling) -> Iterator[Step]:
        tank_relief, units, share = self.tank_relief, self.units, self.tank.flow_share
        numbers = self.loss(filling.pump.truck_k, tank_relief.flow)
        yield _step(
            "Loss in truck and hose", "c K_truck ρ Q² / d⁴", numbers, filling.truck_loss, units.pressure, "5.7", "I7"
        )
        equation, numbers = f"c K_fill ρ ({share:g} Q)² / d⁴", self.loss(tank_relief.k_fill, tank_relief.flow * share)
        yield _step("Loss in the fill line", equation, numbers, filling.line_loss, units.pressure, "5.7", "N7")
        numbers = self.pressures("{} + {}", filling.truck_loss, filling.line_loss)
        yield _step("Loss in the fill system", "ΔP_fill_line", numbers, filling.fill_loss, units.pressure, "5.7", "O7")
        rise, numbers = (
            filling.curve.rise(tank_relief.flow),
            with_numbers(f"curve at {{}} {units.flow.name}", tank_relief.flow / units.flow.size),
        )
        yield _step("Pump rise", "ΔP_pmp(Q)", numbers, rise, units.pressure, "5.8", "K8")
        yield self.head("Head from pump to tank top", 6, tank_relief.pump_head, "5.8", "P8")
        opposing = "UPL" if tank_relief.basis == "clauses" else "design pressure"
        equation = f"ΔP_ori = ΔP_pmp + P_sup − ΔP_fill_line − head − {opposing}"
        terms = (
            rise,
            filling.pump.supply_pressure,
            filling.fill_loss,
            tank_relief.pump_head,
            tank_relief.opposing_pressure,
        )
        numbers = self.pressures("{} + {} − {} − {} − {}", *terms)
        line = "S8 amended" if tank_relief.basis == "clauses" else "S8"
        yield _step(
            "Drop that an orifice must take", equation, numbers, filling.orifice_drop, units.pressure, "5.8", line
        )

    def orifice(self, filling: Filling) -> Iterator[Step]:
        units, equation = self.units, "K = (1 − β²) / (C² β⁴)"
        if filling.k_required:
            terms = (
                filling.orifice_drop / units.pressure.size,
                self.bore,
                self.c,
                self.density,
                self.tank_relief.flow / units.flow.size,
            )
            numbers = with_numbers("{} × {}⁴ / ({} × {} × {}²)", *terms)
            yield _step(
                "Resistance required", "K_ori = ΔP_ori d⁴ / (c ρ Q²)", numbers, filling.k_required, _NUMBER, "5.9", "E9"
            )
        if (k := filling.k_recommended) > 0:
            numbers = with_numbers("solved for K = {}", k)
            bore = _step("Largest bore that suffices", equation, numbers, equations.orifice_bore(k), units.bore, "5.9")
            yield replace(bore, is_solved=True)
            if size := calculation.standard_orifice(k):
                yield _step(f"Standard orifice, size {size[0]}", "d_ori", "", size[1], units.bore, "Table E-5", "G9")
        if self.tank.orifice and filling.k_fitted:
            beta = self.tank.orifice / REFERENCE_BORE
            numbers = with_numbers(
                "(1 − {}²) / ({}² × {}⁴)", beta, ((1 - beta**2) / (filling.k_fitted * beta**4)) ** 0.5, beta
            )
            yield _step("Fitted orifice", equation, numbers, filling.k_fitted, _NUMBER, "Appendix A (2c)")

    def peak(self, filling: Filling) -> Iterator[Step]:
        tank_relief, flow = self.tank_relief, filling.peak_flow
        equation = "pump pressure at tank top = relief loss − head"
        numbers = with_numbers("solved with K_orifice = {}", filling.k_fitted)
        through = _step("Flow through the overfilled tank", equation, numbers, flow, self.units.flow, "5.3 to 5.8")
        yield replace(through, is_solved=True)
        numbers = self.loss(tank_relief.k_relief, flow / calculation.RELIEF_DERATING) + self.pressures(
            " − {}", tank_relief.relief_head
        )
        peak = max(tank_relief.tank_pressure(flow), 0.0)
        yield _step(
            "Peak pressure", "c K_rel ρ (Q / 0.9)² / d⁴ − head, at least 0", numbers, peak, self.gauge, "5.3, 5.5"
        )

    def warm_liquid(self, warm: WarmFilling, saturation: float | None) -> Iterator[Step]:
        tank_relief, units, clause = self.tank_relief, self.units, "5, note"
        numbers = with_numbers("solved with K_orifice = {}", warm.filling.k_fitted)
        flow = _step(
            "Flow against the UPL", "pump pressure at tank top = UPL", numbers, warm.flow_at_upl, units.flow, clause
        )
        yield replace(flow, is_solved=True)
        equation = "UPL + head − c K_rel ρ Q² / d⁴, at most UPL"
        numbers = self.pressures("{} + {} − ", tank_relief.upl, tank_relief.relief_head) + self.loss(
            tank_relief.k_relief, warm.flow_at_upl
        )
        yield _step("Saturation limit", equation, numbers, warm.saturation_limit, self.gauge, clause)
        if saturation is None:
            return
        equation, through = "pump pressure at tank top = P_sat + relief loss − head", warm.peak_flow(saturation)
        numbers = self.pressures("solved with P_sat = {}", saturation)
        yield replace(
            _step("Flow with the stated liquid", equation, numbers, through, units.flow, clause), is_solved=True
        )
        equation = "P_sat + c K_rel ρ Q² / d⁴ − head, at least P_sat"
        numbers = self.pressures("{} + ", saturation) + self.loss(tank_relief.k_relief, through)
        numbers += self.pressures(" − {}", tank_relief.relief_head)
        yield _step(
            "Peak with the stated liquid", equation, numbers, warm.peak_pressure(saturation), self.gauge, clause
        )
