"""The nine steps written out, keyed to the standard's clauses and worksheet lines."""

from collections.abc import Iterator, Mapping, Sequence

from tankcert.records.units import BAR, FOOT, GRAVITY, STANDARD_ATMOSPHERE
from tankcert.refill import calculation, equations
from tankcert.refill.calculation import Filling, Relief
from tankcert.refill.facts import LITRE_PER_MINUTE, RefillCalculation
from tankcert.refill.lines import Resistance
from tankcert.refill.tables import REFERENCE_BORE
from tankcert.working import Passage, Step, Table, put

_ATMOSPHERE = STANDARD_ATMOSPHERE / BAR
_BORE_MM = REFERENCE_BORE * 1e3
_C = equations.LOSS_CONSTANT * LITRE_PER_MINUTE**2 / 1e-12 / BAR
"""The constant of (1a) for bar, kg/m³, L/min and mm."""


def explain(found: RefillCalculation, subjects: Sequence[Mapping[str, str]] | None) -> list[Passage]:
    if found.relief is None:
        return []
    passages = list(_relief(found.relief))
    for filling in found.fillings:
        if subjects is None or {"pump": filling.pump.id} in subjects:
            passages.append(Passage(f"Steps 7 to 9 and peak pressure: pump {filling.pump.id}", tuple(_filling(filling))))
    return passages


def _step(label: str, equation: str, numbers: str, value: float, unit: str, clause: str, line: str = "") -> Step:
    return Step(label, equation, numbers, value, unit, f"AIGA 075/11 {clause}" + (f", line {line}" if line else ""))


def _head(label: str, feet: int, r: Relief, value: float, clause: str, line: str) -> Step:
    numbers = put("({} − {}) × {} × {} / 10⁵", r.tank.height, feet * FOOT, r.tank.density, GRAVITY)
    return _step(label, f"(V_tank − {feet} ft) ρ g", numbers, value / BAR, "bar", clause, line)


def _relief(r: Relief) -> Iterator[Passage]:
    tank = r.tank
    yield Passage("Step 1: tank data", (
        _step("Density of the product", "ρ", "", tank.density, "kg/m3", "Table E-1", "B2"),
        _step("Design density", "ρ_des", "", tank.design_density, "kg/m3", "Table E-1", "A2"),
        _step("Overall height", "V_tank", "", tank.height, "m", "5.1", "D2"),
        _step("MAWP", "P_mawp", "", tank.mawp / BAR, "barg", "5.1", "G1"),
    ))  # fmt: skip
    yield Passage(f"Step 2: upper pressure limit, on the {r.basis} basis", tuple(_limit(r)))
    yield Passage("Step 3: greatest loss through the relief line", (
        _head("Head in the relief line", 2, r, r.relief_head, "5.3", "E3"),
        _step("Greatest loss", "ΔP_rel_max = UPL + head", put("{} + {}", r.upl / BAR, r.relief_head / BAR),
              r.loss_max / BAR, "bar", "5.3", "F3"),
    ))  # fmt: skip
    yield _resistances("Step 4: resistance of the relief line", r.relief_parts, "K_rel", r.k_relief, "5.4", "BP4")
    numbers = put("0.9 × √({} × {}⁴ / ({} × {} × {}))", r.loss_max / BAR, _BORE_MM, _C, r.k_relief, tank.density)
    yield Passage("Step 5: flow through the relief line", (
        _step("Relief flow", "Q = 0.9 √(ΔP_rel_max d⁴ / (c K_rel ρ))", numbers, r.flow / LITRE_PER_MINUTE, "L/min",
              "5.5", "I5"),
    ))  # fmt: skip
    yield _resistances("Step 6: resistance of the fill line", r.fill_parts, "K_fill", r.k_fill, "5.6", "BO6")


def _limit(r: Relief) -> Iterator[Step]:
    tank, clauses = r.tank, r.basis == "clauses"
    if tank.test_pressure is None or not clauses:
        level, lighter = max(tank.height - 3 * FOOT, 0.0), tank.design_density - tank.density
        yield _step("Spare liquid head", "(V_tank − 3 ft) (ρ_des − ρ) g", put("{} × {} × {} / 10⁵", level, lighter, GRAVITY),
                    r.liquid_head / BAR, "bar", "5.2", "F2")  # fmt: skip
        numbers = put("{} + {} + {}", tank.mawp / BAR, r.liquid_head / BAR, _ATMOSPHERE)
        yield _step("Design pressure", "P_mawp + head + P_atm", numbers, r.design_pressure / BAR, "bar", "5.2", "J2")
    if tank.test_pressure is None:
        factor = 1.1 if clauses else 1.5
        equation, line = f"{factor} × design pressure − P_atm", "K2"
        numbers = put("{} × {} − {}", factor, r.design_pressure / BAR, _ATMOSPHERE)
    else:
        equation, line, numbers = "P_test − P_atm", "H2", put("{} − {}", tank.test_pressure / BAR, _ATMOSPHERE)
        if clauses:
            equation, numbers = f"least(1.5 P_mawp, {equation})", put(f"least(1.5 × {{}}, {numbers})", tank.mawp / BAR)
    yield _step("Computed limit", f"P_eop = {equation}", numbers, r.computed_upl / BAR, "barg", "5.2", line)
    if tank.declared_upl is not None:
        yield _step("Declared limit, used from here on", "UPL", "", r.upl / BAR, "barg", "5.2")


def _resistances(heading: str, parts: tuple[Resistance, ...], name: str, k: float, clause: str, line: str) -> Passage:
    rows = tuple(
        (p.label, p.equation, p.worksheet_line(relief=name == "K_rel"), p.bore * 1e3, p.k, p.at_reference) for p in parts
    )
    table = Table(("Part", "Equation", "Line", "Bore (mm)", "K", "K at 1.481 in"), rows)
    return Passage(heading, (table, _step("Total", f"{name} = Σ K (d_ref / d)⁴", "", k, "", clause, line)))


def _filling(f: Filling) -> Iterator[Step]:
    r, density = f.relief, f.relief.tank.density
    flow, rise, supply = r.flow / LITRE_PER_MINUTE, f.curve.rise(r.flow) / BAR, f.pump.supply_pressure / BAR
    loss = "{} × {} × {} × {}² / {}⁴"
    yield _step("Loss in truck and hose", "c K_truck ρ Q² / d⁴", put(loss, _C, f.pump.truck_k, density, flow, _BORE_MM),
                f.truck_loss / BAR, "bar", "5.7", "I7")  # fmt: skip
    yield _step("Loss in the fill line", f"c K_fill ρ ({r.tank.flow_share:g} Q)² / d⁴",
                put(loss, _C, r.k_fill, density, flow * r.tank.flow_share, _BORE_MM), f.line_loss / BAR, "bar", "5.7",
                "N7")  # fmt: skip
    numbers = put("{} + {}", f.truck_loss / BAR, f.line_loss / BAR)
    yield _step("Loss in the fill system", "ΔP_fill_line", numbers, f.fill_loss / BAR, "bar", "5.7", "O7")
    yield _step("Pump rise", "ΔP_pmp(Q)", put("curve at {} L/min", flow), rise, "bar", "5.8", "K8")
    yield _head("Head from pump to tank top", 6, r, r.pump_head, "5.8", "P8")
    opposing = "UPL" if r.basis == "clauses" else "design pressure"
    numbers = put("{} + {} − {} − {} − {}", rise, supply, f.fill_loss / BAR, r.pump_head / BAR, r.opposing_pressure / BAR)
    yield _step("Drop that an orifice must take", f"ΔP_ori = ΔP_pmp + P_sup − ΔP_fill_line − head − {opposing}", numbers,
                f.orifice_drop / BAR, "bar", "5.8", "S8")  # fmt: skip
    if f.k_required:
        numbers = put("{} × {}⁴ / ({} × {} × {}²)", f.orifice_drop / BAR, _BORE_MM, _C, density, flow)
        yield _step("Resistance required", "K_ori = ΔP_ori d⁴ / (c ρ Q²)", numbers, f.k_required, "", "5.9", "E9")
    if f.k_recommended > 0:
        yield _step("Largest bore that suffices", "(1 − β²) / (C² β⁴) = K", put("solved for K = {}", f.k_recommended),
                    equations.orifice_bore(f.k_recommended) * 1e3, "mm", "5.9")  # fmt: skip
        if size := calculation.standard_orifice(f.k_recommended):
            yield _step(f"Standard orifice, size {size[0]}", "d_ori", "", size[1] * 1e3, "mm", "Table E-5", "G9")
    if r.tank.orifice and f.k_fitted:
        beta = r.tank.orifice / REFERENCE_BORE
        numbers = put("(1 − {}²) / ({}² × {}⁴)", beta, ((1 - beta**2) / (f.k_fitted * beta**4)) ** 0.5, beta)
        yield _step("Fitted orifice", "K = (1 − β²) / (C² β⁴)", numbers, f.k_fitted, "", "Appendix A (2c)")
    peak_flow = f.peak_flow / LITRE_PER_MINUTE
    numbers = put("solved with K_orifice = {}", f.k_fitted)
    yield _step("Flow through the overfilled tank", "pump pressure at tank top = relief loss − head", numbers, peak_flow,
                "L/min", "5.3 to 5.8")  # fmt: skip
    numbers = put("{} × {} × {} × ({} / 0.9)² / {}⁴ − {}", _C, r.k_relief, density, peak_flow, _BORE_MM, r.relief_head / BAR)
    yield _step("Peak pressure", "c K_rel ρ (Q / 0.9)² / d⁴ − head, at least 0", numbers,
                max(r.tank_pressure(f.peak_flow), 0.0) / BAR, "barg", "5.3, 5.5")  # fmt: skip
