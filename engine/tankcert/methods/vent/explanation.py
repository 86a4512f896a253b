"""The procedures written out for each valve and cargo, keyed to the standard's equations."""

from collections.abc import Iterator, Mapping, Sequence

from tankcert.common import display
from tankcert.common.steps import Passage, Step, Table, with_numbers
from tankcert.common.subjects import Value
from tankcert.common.units import BAR
from tankcert.fluids.fluid import Saturation
from tankcert.methods.vent import equations
from tankcert.methods.vent.calculation import ClosedValveTest, ValveCase, VentCalculation
from tankcert.methods.vent.design_density import design_density_passage
from tankcert.methods.vent.discharge import Discharge
from tankcert.methods.vent.flows import InletLosses, TankFlows
from tankcert.methods.vent.further_working import back_pressure_step, further_working
from tankcert.methods.vent.network import Network, Section
from tankcert.methods.vent.outlet_working import outlet_passages
from tankcert.methods.vent.vapour_working import vapour_working

_INLET_CASES = (
    "Code vapour flow at 1.2 MARVS",
    "rated vapour flow at MARVS",
    "Code two-phase flow at 1.2 MARVS",
    "rated two-phase flow at MARVS",
)
_CAPACITY_CLAUSE = "IGC Code 2016, 8.4.1.2; before 2016, 8.5.2"


def in_edition(clause: str, known: Mapping[str, Value]) -> str:
    """Return the clause in the edition of the IGC Code that the rules found to apply, or in both if they found none."""
    if clause != _CAPACITY_CLAUSE or "igc_2016" not in known:
        return clause
    return "IGC Code 2016, 8.4.1.2" if known["igc_2016"] else "IGC Code before 2016, 8.5.2"


def explain(found: VentCalculation, subjects: Sequence[Mapping[str, str]] | None) -> list[Passage]:
    """Return the steps of the ship, and those of the cases in `subjects`, or of all cases.

    They are always in SI units, since the constants in the standard's equations are valid for no others.
    """
    passages = [_sections(found.system.network), _capacities(found), _inerting(found), *outlet_passages(found.system)]
    for case in found.cases:
        if subjects is None or case.key in subjects:
            about = display.subject_text(found.worded(case.key))
            passages.append(Passage(about[0].upper() + about[1:], tuple(_case(case, found)), case.key))
    passages.append(design_density_passage(found.system))
    return [passage for passage in passages if passage.parts]


def _step(label: str, equation: str, numbers: str, value: float, unit: str, clause: str) -> Step:
    return Step(label, equation, numbers, value, unit, clause if clause.startswith("IGC") else f"A.829(19) {clause}")


def _sections(network: Network) -> Passage:
    inlets = dict.fromkeys(section for path in network.inlets.values() for section in path)
    outlets = dict.fromkeys(section for path in network.outlets.values() for section in path)
    rows = tuple(
        (
            s.name,
            s.bore * 1e3,
            s.length,
            (friction := equations.pipe_friction(s.length, s.bore)),
            round(s.resistance - friction, 9),
            s.resistance,
            "inlet" if s in inlets else s.heated_area,
        )
        for s in inlets | outlets
    )
    columns = ("Section", "Bore (mm)", "Length (m)", "4fL/D", "ΣN", "4fL/D + ΣN", "Heated area (m2)")
    return Passage("Sections (procedure 2.1), with f = 0.005", (Table(columns, rows),) if rows else ())


def _capacities(found: VentCalculation) -> Passage:
    rows = []
    for setting in found.capacities:
        cargo, capacity = found.governing(setting) or ("unknown", None)
        values = (setting.marvs / BAR, setting.fire_factor, setting.surface_area, capacity, setting.installed_capacity)
        rows.append((setting.tank, cargo, *("unknown" if value is None else value for value in values)))
    columns = ("Tank", f"Governing {found.contents}", "MARVS (barg)", "F", "A (m2)", "Q_GCC (m3/s)", "Q_IR (m3/s)")
    return Passage("Relief capacity (procedure 2.2)", (Table(columns, tuple(rows)),))


def _inerting(found: VentCalculation) -> Passage:
    steps = []
    for setting in found.capacities:
        if (flow := found.inerting_flow) and (installed := setting.installed_capacity):
            label = f"Share of the capacity needed, {display.subject_words({'tank': setting.tank, **setting.key})}"
            numbers, share = with_numbers("100 × {} / {}", flow, installed), 100 * flow / installed
            steps.append(_step(label, "100 Q_inerting / Q_IR", numbers, share, "%", "IGC Code 8.4.1.1"))
    return Passage("Inerting flow, in m3/s of air at 0 °C and 1.013 bar", tuple(steps))


def _case(case: ValveCase, found: VentCalculation) -> Iterator[Step | Table]:
    if not isinstance(case.flows, TankFlows):
        return
    marvs = case.setting.marvs / BAR
    yield _step(
        "Relieving pressure",
        "p_o = 1.2 MARVS + 1.0",
        with_numbers("1.2 × {} + 1.0", marvs),
        1.2 * marvs + 1,
        "bara",
        "2.2",
    )
    yield _properties(case.flows)
    yield from _flows(case, case.flows, found)
    if case.inlet:
        yield from _inlet(case.inlet, marvs)
    liquid = case.flows.state.relieving.as_liquid
    expansion = 1 / liquid.vapour_density - 1 / liquid.liquid_density
    terms = liquid.liquid_density, liquid.liquid_specific_heat, liquid.temperature, liquid.pressure, expansion
    yield _step(
        "Compressibility",
        "ω = ρ_o c T_o p_o (v_go − v_fo)² / h_fg²",
        with_numbers("{} × {} × {} × {} × {}² / {}²", *terms, liquid.latent_heat),
        equations.omega(liquid),
        "",
        "(6)",
    )
    yield _step(
        "Choking pressure for unit mass flux",
        "p_ec / G_p = √(p_o ω / ρ_o)",
        with_numbers("√({} × {} / {})", liquid.pressure, equations.omega(liquid), liquid.liquid_density),
        equations.choking_velocity(liquid),
        "m/s",
        "(6)",
    )
    path = found.system.network.outlets[case.valve]
    if isinstance(case.code, Discharge):
        yield node_table(case.code, path)
        yield from _section_losses(case.code, path)
        yield back_pressure_step("Back pressure at Code flow", case.code.pressures[case.valve], case, "2.9")
    if isinstance(case.rated, Discharge):
        yield back_pressure_step("Back pressure at rated flow", case.rated.pressures[case.valve], case, "2.10")
    if isinstance(case.closed, ClosedValveTest):
        yield back_pressure_step("The same with this valve closed", case.closed.pressure, case, "2.10")
    yield from further_working(case, found)
    yield from vapour_working(case)


def _properties(flows: TankFlows) -> Table:
    states: dict[Saturation, str] = {}
    for name, boiling in (("1.2 MARVS", flows.state.relieving), ("MARVS", flows.state.at_marvs)):
        alike = boiling.as_vapour == boiling.as_liquid
        states[boiling.as_vapour] = name if alike else f"{name}, vapour flow"
        states.setdefault(boiling.as_liquid, f"{name}, two-phase flow")
    rows = tuple(
        (
            name,
            s.pressure / BAR,
            s.temperature,
            s.liquid_enthalpy / 1e3,
            s.latent_heat / 1e3,
            s.liquid_density,
            s.vapour_density,
            s.liquid_specific_heat,
            s.heat_capacity_ratio or "unknown",
            s.molar_mass,
        )
        for s, name in states.items()
    )
    units = ("p (bara)", "T (K)", "h_f (kJ/kg)", "h_fg (kJ/kg)", "ρ_f (kg/m3)", "ρ_g (kg/m3)", "c (J/kg/K)", "k", "M")
    return Table(("Saturated at", *units), rows)


def _flows(case: ValveCase, flows: TankFlows, found: VentCalculation) -> Iterator[Step]:
    setting, name = case.setting, case.valve
    valve = next(valve for valve in setting.valves if valve.id == name)
    vapour, liquid = flows.state.relieving
    factor, area, installed = setting.fire_factor or 0, setting.surface_area or 0, setting.installed_capacity or 0
    if flows.cargo_capacity:
        numbers = with_numbers(
            "{} × 12.4 / ({} × {}) × √({} / {}) × {}^0.82",
            factor,
            vapour.latent_heat / 1e3,
            equations.flow_constant(vapour.heat_capacity_ratio),
            vapour.temperature,
            vapour.molar_mass,
            area,
        )
        yield _step(
            f"Code capacity for this {found.contents}",
            "Q = F 12.4 / (L D) √(T / M) A^0.82",
            numbers,
            flows.cargo_capacity,
            "m3/s",
            _CAPACITY_CLAUSE,
        )
    if flows.vapour and flows.cargo_capacity:
        rated, fire = valve.rated_capacity or 0, "71000 × {} × {}^0.82 / {} × {} / {}"
        yield _step(
            "Code vapour flow",
            "71000 F A^0.82 / h_fg × Q_valve / Q_IR",
            with_numbers(fire, factor, area, vapour.latent_heat, rated, installed),
            flows.vapour[name],
            "kg/s",
            "(1)",
        )
        numbers = with_numbers(
            fire, factor, area, flows.state.at_marvs.as_vapour.latent_heat, rated, flows.cargo_capacity
        )
        yield _step(
            "Rated vapour flow at MARVS",
            "71000 F A^0.82 / h_fg × Q_valve / Q",
            numbers,
            flows.rated_vapour[name],
            "kg/s",
            "(1)",
        )
    flux = equations.flashing_flux(liquid)
    numbers = with_numbers(
        "{} × {} / √({} × {})",
        liquid.latent_heat,
        liquid.vapour_density,
        liquid.temperature,
        liquid.liquid_specific_heat,
    )
    yield _step("Flashing mass flux", "G_v = h_fg ρ_g / √(T_o c)", numbers, flux, "kg/m2/s", "(2)")
    if flows.rated_two_phase:
        numbers = with_numbers("{} × {} × {}", flux, valve.kw or 0, valve.orifice_area or 0)
        yield _step("Rated two-phase flow", "W = G_v K_w A_v", numbers, flows.rated_two_phase[name], "kg/s", "(3)")
    if flows.two_phase and (governing := found.governing(setting)):
        numbers = with_numbers("{} × {} / {}", flows.rated_two_phase[name], governing[1], installed)
        yield _step("Code two-phase flow", "W' = W Q_GCC / Q_IR", numbers, flows.two_phase[name], "kg/s", "(4)")


def _inlet(losses: InletLosses, marvs: float) -> Iterator[Step]:
    for label, loss in zip(_INLET_CASES, losses, strict=True):
        if loss:
            terms = " + ".join(with_numbers("{}² × {}", flux, section.resistance) for section, flux, _ in loss.sections)
            numbers = with_numbers(f"100 × ½ × {{}} × ({terms}) / {{}}", loss.volume, marvs * BAR)
            yield _step(
                f"Inlet loss: {label}",
                "100 × ½ v Σ G_p² (4fL/D + ΣN) / MARVS",
                numbers,
                100 * loss.total / (marvs * BAR),
                "%",
                "2.3, 2.4",
            )


def node_table(solved: Discharge, path: Sequence[Section]) -> Table:
    """Return the state of each section of a path, from the mast back to the valve, in the procedure's order."""
    flows = [(section, solved.sections[section]) for section in reversed(path)]
    rows = tuple(
        (
            s.name,
            f.flow,
            f.flux,
            f.choking_pressure / BAR,
            "choked" if f.choked else "",
            f.exit_pressure / BAR,
            f.exit.quality,
            f.exit.volume,
            f.inlet_pressure / BAR,
            f.inlet.quality,
            f.inlet.volume,
        )
        for s, f in flows
    )
    ends = ("p_e (bara)", "x_e", "v_e (m3/kg)", "p_i (bara)", "x_i", "v_i (m3/kg)")
    return Table(("Section, at Code flow", "W (kg/s)", "G_p (kg/m2/s)", "p_ec (bara)", "Exit", *ends), rows)


def _section_losses(solved: Discharge, path: Sequence[Section]) -> Iterator[Step]:
    for section in reversed(path):
        flow = solved.sections[section]
        volumes = flow.exit.volume, flow.inlet.volume
        numbers = with_numbers(
            "{}² × (({} − {}) + ({} + {}) / 4 × {}) / 10⁵", flow.flux, *volumes, *volumes, section.resistance
        )
        loss = equations.section_loss(flow.flux, *volumes, section.resistance) / BAR
        label = f"Loss, {section.name}" + (" (more than the tank can give)" if flow.blocked else "")
        yield _step(label, "Δp = G_p² ((v_e − v_i) + (v_e + v_i) / 4 × (4fL/D + ΣN))", numbers, loss, "bar", "2.7, (5)")
