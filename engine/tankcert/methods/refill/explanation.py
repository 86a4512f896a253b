"""The nine steps written out in metric or US units, keyed to the standard's clauses and worksheet lines."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from tankcert.common.steps import Passage, Step, Table, put
from tankcert.common.units import BAR, FOOT, GALLON, GRAVITY, INCH, POUND, PSI, STANDARD_ATMOSPHERE
from tankcert.methods.refill import calculation, equations
from tankcert.methods.refill.calculation import Filling, Relief
from tankcert.methods.refill.facts import LITRE_PER_MINUTE, RefillCalculation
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
    """What turns height × density into pressure."""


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
    def __init__(self, relief: Relief, units: _Units) -> None:
        self.r, self.tank, self.u = relief, relief.tank, units
        self.gauge = _Unit(f"{units.pressure.name}g", units.pressure.size)
        self.density, self.bore = relief.tank.density / units.density.size, REFERENCE_BORE / units.bore.size
        self.c = equations.LOSS_CONSTANT * units.density.size * units.flow.size**2 / units.bore.size**4
        self.c /= units.pressure.size

    def pressures(self, template: str, *values: float) -> str:
        return put(template, *(value / self.u.pressure.size for value in values))

    def loss(self, k: float, flow: float) -> str:
        return put("{} × {} × {} × {}² / {}⁴", self.c, k, self.density, flow / self.u.flow.size, self.bore)

    def head(self, label: str, feet: int, value: float, clause: str, line: str) -> Step:
        heights = self.tank.height / self.u.height.size, feet * FOOT / self.u.height.size
        numbers = put(f"({{}} − {{}}) × {{}} {self.u.to_head}", *heights, self.density)
        return _step(label, f"(V_tank − {feet} ft) ρ g", numbers, value, self.u.pressure, clause, line)

    def relief(self) -> Iterator[Passage]:
        r, tank, u = self.r, self.tank, self.u
        data = (
            _step("Density of the product", "ρ", "", tank.density, u.density, "Table E-1", "B2"),
            _step("Design density", "ρ_des", "", tank.design_density, u.density, "Table E-1", "A2"),
            _step("Overall height", "V_tank", "", tank.height, u.height, "5.1", "D2"),
            _step("MAWP", "P_mawp", "", tank.mawp, self.gauge, "5.1", "G1"),
        )
        yield Passage("Step 1: tank data", data)
        yield Passage(f"Step 2: upper pressure limit, on the {r.basis} basis", tuple(self.limit()))
        numbers = self.pressures("{} + {}", r.upl, r.relief_head)
        greatest = _step("Greatest loss", "ΔP_rel_max = UPL + head", numbers, r.loss_max, u.pressure, "5.3", "F3")
        head = self.head("Head in the relief line", 2, r.relief_head, "5.3", "E3")
        yield Passage("Step 3: greatest loss through the relief line", (head, greatest))
        total = _step("Total", "K_rel = Σ K (d_ref / d)⁴", "", r.k_relief, _NUMBER, "5.4", "BP4")
        yield Passage("Step 4: resistance of the relief line", (self.resistances(r.relief_parts, relief=True), total))
        terms = r.loss_max / u.pressure.size, self.bore, self.c, r.k_relief, self.density
        equation, numbers = "Q = 0.9 √(ΔP_rel_max d⁴ / (c K_rel ρ))", put("0.9 × √({} × {}⁴ / ({} × {} × {}))", *terms)
        flow = _step("Relief flow", equation, numbers, r.flow, u.flow, "5.5", "I5")
        yield Passage("Step 5: flow through the relief line", (flow,))
        total = _step("Total", "K_fill = Σ K (d_ref / d)⁴", "", r.k_fill, _NUMBER, "5.6", "BO6")
        yield Passage("Step 6: resistance of the fill line", (self.resistances(r.fill_parts, relief=False), total))

    def limit(self) -> Iterator[Step]:
        r, tank, u, clauses = self.r, self.tank, self.u, self.r.basis == "clauses"
        if tank.test_pressure is None or not clauses:
            level, lighter = max(tank.height - 3 * FOOT, 0.0), tank.design_density - tank.density
            numbers = put(f"{{}} × {{}} {u.to_head}", level / u.height.size, lighter / u.density.size)
            yield _step("Spare head", "(V_tank − 3 ft) (ρ_des − ρ) g", numbers, r.liquid_head, u.pressure, "5.2", "F2")
            numbers = self.pressures("{} + {} + {}", tank.mawp, r.liquid_head, STANDARD_ATMOSPHERE)
            yield _step("Design pressure", "P_mawp + head + P_atm", numbers, r.design_pressure, u.pressure, "5.2", "J2")
        if tank.test_pressure is None:
            factor = 1.1 if clauses else 1.5
            equation, line = f"{factor} × design pressure − P_atm", "K2"
            numbers = self.pressures(f"{factor} × {{}} − {{}}", r.design_pressure, STANDARD_ATMOSPHERE)
        else:
            equation, line = "P_test − P_atm", "H2"
            numbers = self.pressures("{} − {}", tank.test_pressure, STANDARD_ATMOSPHERE)
            if clauses:
                equation = f"least(1.5 P_mawp, {equation})"
                numbers = self.pressures(f"least(1.5 × {{}}, {numbers})", tank.mawp)
        line += " amended" * clauses
        yield _step("Computed limit", f"P_eop = {equation}", numbers, r.computed_upl, self.gauge, "5.2", line)
        if tank.declared_upl is not None:
            yield _step("Declared limit, used from here on", "UPL", "", r.upl, self.gauge, "5.2")

    def resistances(self, parts: tuple[Resistance, ...], *, relief: bool) -> Table:
        bore = self.u.bore
        rows = (
            (p.label, p.equation, p.worksheet_line(relief=relief), p.bore / bore.size, p.k, p.at_reference)
            for p in parts
        )
        return Table(("Part", "Equation", "Line", f"Bore ({bore.name})", "K", "K at 1.481 in"), tuple(rows))

    def orifice_drop(self, f: Filling) -> Iterator[Step]:
        r, u, share = self.r, self.u, self.tank.flow_share
        numbers = self.loss(f.pump.truck_k, r.flow)
        yield _step("Loss in truck and hose", "c K_truck ρ Q² / d⁴", numbers, f.truck_loss, u.pressure, "5.7", "I7")
        equation, numbers = f"c K_fill ρ ({share:g} Q)² / d⁴", self.loss(r.k_fill, r.flow * share)
        yield _step("Loss in the fill line", equation, numbers, f.line_loss, u.pressure, "5.7", "N7")
        numbers = self.pressures("{} + {}", f.truck_loss, f.line_loss)
        yield _step("Loss in the fill system", "ΔP_fill_line", numbers, f.fill_loss, u.pressure, "5.7", "O7")
        rise, numbers = f.curve.rise(r.flow), put(f"curve at {{}} {u.flow.name}", r.flow / u.flow.size)
        yield _step("Pump rise", "ΔP_pmp(Q)", numbers, rise, u.pressure, "5.8", "K8")
        yield self.head("Head from pump to tank top", 6, r.pump_head, "5.8", "P8")
        opposing = "UPL" if r.basis == "clauses" else "design pressure"
        equation = f"ΔP_ori = ΔP_pmp + P_sup − ΔP_fill_line − head − {opposing}"
        terms = rise, f.pump.supply_pressure, f.fill_loss, r.pump_head, r.opposing_pressure
        numbers = self.pressures("{} + {} − {} − {} − {}", *terms)
        line = "S8" + " amended" * (r.basis == "clauses")
        yield _step("Drop that an orifice must take", equation, numbers, f.orifice_drop, u.pressure, "5.8", line)

    def orifice(self, f: Filling) -> Iterator[Step]:
        u, equation = self.u, "K = (1 − β²) / (C² β⁴)"
        if f.k_required:
            terms = f.orifice_drop / u.pressure.size, self.bore, self.c, self.density, self.r.flow / u.flow.size
            numbers = put("{} × {}⁴ / ({} × {} × {}²)", *terms)
            yield _step(
                "Resistance required", "K_ori = ΔP_ori d⁴ / (c ρ Q²)", numbers, f.k_required, _NUMBER, "5.9", "E9"
            )
        if (k := f.k_recommended) > 0:
            numbers = put("solved for K = {}", k)
            bore = _step("Largest bore that suffices", equation, numbers, equations.orifice_bore(k), u.bore, "5.9")
            yield replace(bore, is_solved=True)
            if size := calculation.standard_orifice(k):
                yield _step(f"Standard orifice, size {size[0]}", "d_ori", "", size[1], u.bore, "Table E-5", "G9")
        if self.tank.orifice and f.k_fitted:
            beta = self.tank.orifice / REFERENCE_BORE
            numbers = put("(1 − {}²) / ({}² × {}⁴)", beta, ((1 - beta**2) / (f.k_fitted * beta**4)) ** 0.5, beta)
            yield _step("Fitted orifice", equation, numbers, f.k_fitted, _NUMBER, "Appendix A (2c)")

    def peak(self, f: Filling) -> Iterator[Step]:
        r, flow = self.r, f.peak_flow
        equation = "pump pressure at tank top = relief loss − head"
        numbers = put("solved with K_orifice = {}", f.k_fitted)
        through = _step("Flow through the overfilled tank", equation, numbers, flow, self.u.flow, "5.3 to 5.8")
        yield replace(through, is_solved=True)
        numbers = self.loss(r.k_relief, flow / calculation.RELIEF_DERATING) + self.pressures(" − {}", r.relief_head)
        peak = max(r.tank_pressure(flow), 0.0)
        yield _step(
            "Peak pressure", "c K_rel ρ (Q / 0.9)² / d⁴ − head, at least 0", numbers, peak, self.gauge, "5.3, 5.5"
        )

    def warm_liquid(self, warm: WarmFilling, saturation: float | None) -> Iterator[Step]:
        r, u, clause = self.r, self.u, "5, note"
        numbers = put("solved with K_orifice = {}", warm.filling.k_fitted)
        flow = _step(
            "Flow against the UPL", "pump pressure at tank top = UPL", numbers, warm.flow_at_upl, u.flow, clause
        )
        yield replace(flow, is_solved=True)
        equation = "UPL + head − c K_rel ρ Q² / d⁴, at most UPL"
        numbers = self.pressures("{} + {} − ", r.upl, r.relief_head) + self.loss(r.k_relief, warm.flow_at_upl)
        yield _step("Saturation limit", equation, numbers, warm.saturation_limit, self.gauge, clause)
        if saturation is None:
            return
        equation, through = "pump pressure at tank top = P_sat + relief loss − head", warm.peak_flow(saturation)
        numbers = self.pressures("solved with P_sat = {}", saturation)
        yield replace(_step("Flow with the stated liquid", equation, numbers, through, u.flow, clause), is_solved=True)
        equation = "P_sat + c K_rel ρ Q² / d⁴ − head, at least P_sat"
        numbers = self.pressures("{} + ", saturation) + self.loss(r.k_relief, through)
        numbers += self.pressures(" − {}", r.relief_head)
        yield _step(
            "Peak with the stated liquid", equation, numbers, warm.peak_pressure(saturation), self.gauge, clause
        )
