"""Calculates a vent system, and states the outcome as the facts that `rules/facts.yaml` describes."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date

from tankcert.common import display
from tankcert.common.subjects import MissingData, Origin, Reason, Subject, Value, percent, scaled
from tankcert.common.units import BAR, UNKNOWN, ZERO_CELSIUS, optional_si
from tankcert.fluids.fluid import OutsideRange
from tankcert.methods.interface import MethodCalculation
from tankcert.methods.vent import carbon_dioxide_facts, equations, exposure, vapour_working
from tankcert.methods.vent.calculation import (
    ClosedValveTest,
    ValveCase,
    VentCalculation,
    calculate,
    missing_inputs,
    valve_field_path,
)
from tankcert.methods.vent.cross_checks import (
    cargo_checks,
    is_us_flag,
    names_a_source,
    overridden_figure,
    section_checks,
    tank_check,
    valve_origin,
)
from tankcert.methods.vent.design_density import design_density_facts
from tankcert.methods.vent.discharge import Discharge
from tankcert.methods.vent.flows import TankFlows
from tankcert.methods.vent.further_facts import further_facts, percent_of_marvs, why_unsolved
from tankcert.methods.vent.left_out_facts import cargo_list_subject, pipes_without_heated_area, valves_without_limit
from tankcert.methods.vent.loading_facts import loading_subject
from tankcert.methods.vent.model import ReliefValve, Setting, VentSystem
from tankcert.methods.vent.network import Mast
from tankcert.methods.vent.outlet_facts import with_outlets
from tankcert.methods.vent.product_facts import code_facts, most_methane_pct
from tankcert.methods.vent.record import read_system
from tankcert.methods.vent.unknowns import calculable_part
from tankcert.records.entry import Data
from tankcert.records.paths import Field
from tankcert.records.unknowns import PartialRecord

Facts = dict[str, Value | None]
_CLOSED_VALVE_FACTS = (
    "closed_back_pressure_pct",
    "others_back_pressure_pct",
    "any_closed_back_pressure_pct",
    "discharging_valves",
)
_INLET_FACTS = ("inlet_loss_pct", "rated_inlet_loss_pct", "two_phase_inlet_loss_pct", "rated_two_phase_inlet_loss_pct")


def compute(
    known: PartialRecord, cargoes: Mapping[tuple[str, str], PartialRecord], vent_method: str
) -> MethodCalculation[VentCalculation]:
    """Calculate a ship with its cargo records, by the method "simplified" or "integrated"."""
    data = calculable_part(known, cargoes.values())
    assumptions: list[str] = []
    linked = {key: cargo.data for key, cargo in cargoes.items()}
    system = read_system(data, linked, assumptions)
    found = calculate(system, integrated=vent_method == "integrated")
    if "inerting_flow" in data:
        found = replace(found, inerting_flow=optional_si(data["inerting_flow"], "inert_gas_flow") or 0.0)
    of_codes = code_facts(system, data)
    if of_codes["fuel_tanks_stated"]:
        found = replace(found, contents="fuel")
    children = list(_tank_subjects(found, data, known))
    children += [cargo_list_subject(children), *valves_without_limit(children)]
    children += [_exit_subject(mast, system, data) for mast in system.network.masts]
    children += [*section_checks(system, data), *cargo_checks(system, linked)]
    ship = data.get("ship", {})
    facts: Facts = {
        "breadth_m": optional_si(ship.get("breadth"), "length"),
        "ship_length_m": optional_si(ship.get("length"), "length"),
        "keel_laid": date.fromisoformat(ship["keel_laid"]).toordinal() if "keel_laid" in ship else None,
        "us_flag": is_us_flag(ship.get("flag", "")),
        "inerting_flow_m3_s": found.inerting_flow,
        **of_codes,
        **carbon_dioxide_facts.ship_facts(found),
        "heated_area_left_out": bool(pipes_without_heated_area(system, data)),
        "temperature_control": data.get("temperature_control", False),
        "additional_relief_system": data.get("additional_relief_system", False),
        "temperature_unknown": ("highest_cargo_temperature",) in known.blanks,
    }
    return MethodCalculation(
        Subject("system", {}, facts, children=(*children,), record=data),
        found,
        tuple(dict.fromkeys([*assumptions, *_case_assumptions(found)])),
        tuple(dict.fromkeys(_notes(found))),
        basis="integrated" if found.integrated else "",
        property_data={name: fluid.fingerprint for name, fluid in system.cargoes.items()},
        terms=found.terms,
    )


def _tank_subjects(found: VentCalculation, data: Data, known: PartialRecord) -> Iterator[Subject]:
    """Yield a subject for each tank at each of its settings, with its valves and its cargoes."""
    system = found.system
    cases: dict[tuple[Setting, str], list[ValveCase]] = {}
    for case in found.cases:
        cases.setdefault((case.setting, case.valve), []).append(case)
    for index, tank in sorted(enumerate(data["tanks"]), key=lambda entry: entry[1]["id"]):
        settings = system.tanks[tank["id"]]
        strength = design_density_facts(system, tank["id"], is_unknown=known.lacks("tanks", index, "design_density"))
        for setting in settings:
            subjects = [
                _valve_subject(setting, valve, cases[setting, valve.id], found, data) for valve in setting.valves
            ]
            subjects += [loading_subject(setting, name, system, tank, data) for name in setting.cargoes]
            if setting is settings[0]:
                subjects.append(tank_check(setting, tank, index))
            subjects += carbon_dioxide_facts.tank_subjects(setting, system, data, index)
            yield with_outlets(_tank_subject(setting, tank, index, found, subjects, strength), setting, system)


def _spread(values: Sequence[float | None]) -> float | None:
    """Return by how many percent the largest value exceeds the smallest, or None if any is missing."""
    known = [value for value in values if value]
    return 100 * (max(known) / min(known) - 1) if known and len(known) == len(values) else None


def _tank_subject(
    setting: Setting, tank: Data, index: int, found: VentCalculation, subjects: list[Subject], strength: Facts
) -> Subject:
    governing, valves = found.governing(setting), setting.valves
    unsized = [cargo for cargo, capacity in found.capacities[setting].items() if capacity is None]
    # A valve whose set pressure is not given may be above MARVS.
    above = [v for v in valves if v.set_pressure is None or v.set_pressure > setting.marvs * (1 + display.NOISE)]
    facts: Facts = {
        "marvs_barg": setting.marvs / BAR,
        "relieving_pressure_bara": equations.relieving_pressure(setting.marvs) / BAR,
        "volume_m3": optional_si(tank.get("volume"), "volume"),
        "surface_area_m2": setting.surface_area,
        "least_surface_area_m2": exposure.least_surface_area(tank),
        "fire_factor": setting.fire_factor,
        "described_fire_factor": exposure.fire_factor(tank, setting.surface_area),
        "filling_limit_pct": optional_si(tank.get("filling_limit"), "percent"),
        "outlet_in_vapour_space": tank.get("outlet_in_vapour_space"),
        "tank_methane_pct": most_methane_pct(found.system, setting.tank),
        "valve_count": len(valves),
        "installed_capacity_m3_s": setting.installed_capacity,
        "code_capacity_m3_s": governing[1] if governing else None,
        "governing_cargo": governing[0] if governing else None,
        "every_cargo_sized": None if unsized else True,
        "orifice_spread_pct": _spread([valve.orifice_area for valve in valves]),
        "capacity_spread_pct": _spread([valve.rated_capacity for valve in valves]),
        "capacity_above_marvs_pct": percent(sum(v.rated_capacity or 0.0 for v in above), setting.installed_capacity),
        **strength,
    }
    reason = (
        missing_inputs(setting, orifices=False) or f"The Code capacity cannot be computed for {', '.join(unsized)}."
    )
    needs = ("code_capacity_m3_s", "installed_capacity_m3_s", "every_cargo_sized", "capacity_above_marvs_pct")
    key = {"tank": setting.tank, **setting.key}
    return Subject(
        "tank", key, facts, dict.fromkeys(needs, reason), tuple(subjects), tank, origin=Origin(("tanks", index))
    )


def _valve_subject(
    setting: Setting, valve: ReliefValve, cases: list[ValveCase], found: VentCalculation, data: Data
) -> Subject:
    origin = valve_origin(data, valve.id, setting)
    written = data["valves"][origin.path[1]]
    possible = None
    if valve.kw and valve.orifice_area:
        kd = written.get("kd", valve.kw / equations.WATER_TO_AIR_COEFFICIENT)
        possible = equations.orifice_air_capacity(valve.orifice_area, kd, equations.relieving_pressure(setting.marvs))
    melting_point = optional_si(written.get("melting_point"), "temperature")
    facts: Facts = {
        "valve_type": written.get("type"),
        "remote_sensing": None if written.get("remote_sensing") == UNKNOWN else written.get("remote_sensing", False),
        "set_pressure_barg": scaled(valve.set_pressure, BAR),
        "set_pressure_pct": percent(valve.set_pressure, setting.marvs),
        "blowdown_pct": percent(valve.blowdown, setting.marvs),
        "rated_capacity_m3_s": valve.rated_capacity,
        "orifice_capacity_m3_s": possible,
        "rated_to_orifice_pct": percent(valve.rated_capacity, possible),
        "maker_limit_pct": optional_si(written.get("max_back_pressure"), "percent"),
        "maker_source_named": names_a_source(written.get("max_back_pressure_source", "")),
        "setting_overridden": overridden_figure(data, valve.id, setting) is not None,
        "melting_point_c": None if melting_point is None else melting_point - ZERO_CELSIUS,
    }
    gaps = _valve_gaps(setting, valve)
    lacking = missing_inputs(setting, orifices=False)
    subjects = tuple(_case_subject(case, valve, found, origin, lacking) for case in cases)
    return Subject("valve", {"valve": valve.id, **setting.key}, facts, gaps, subjects, written, origin=origin)


def _valve_gaps(setting: Setting, valve: ReliefValve) -> dict[str, Reason]:
    set_pressure = [Field.in_any_row("vent-system", valve_field_path(setting, "set_pressure")).column]
    no_set_pressure = MissingData("The record does not give the valve's set_pressure.", set_pressure)
    blowdown = [Field.in_any_row("vent-system", "valves.blowdown").column] if valve.set_pressure else set_pressure
    no_blowdown = MissingData(
        "The record does not give blowdown, or the set_pressure that it is a percentage of.", blowdown
    )
    return {"blowdown_pct": no_blowdown, "set_pressure_pct": no_set_pressure, "set_pressure_barg": no_set_pressure}


def _case_subject(
    case: ValveCase, valve: ReliefValve, found: VentCalculation, origin: Origin, lacking: Reason
) -> Subject:
    """Return the facts of one case. `lacking` says what the record lacks for the vapour flows, if anything."""
    marvs, flows = case.setting.marvs, case.flows
    facts: Facts = {"cargo": case.cargo, "cargo_carried": case.carried}
    gaps = dict.fromkeys((*_INLET_FACTS, "inlet_loss_of_set_pct"), lacking)
    if isinstance(flows, TankFlows):
        facts |= {
            "boiling_range_k": flows.state.boiling_range,
            "relieving_temperature_c": flows.state.relieving.as_liquid.temperature - ZERO_CELSIUS,
            "cargo_code_capacity_m3_s": flows.cargo_capacity,
            "vapour_flow_kg_s": flows.vapour.get(valve.id),
            "rated_vapour_flow_kg_s": flows.rated_vapour.get(valve.id),
            "two_phase_flow_kg_s": flows.two_phase.get(valve.id),
            "rated_two_phase_flow_kg_s": flows.rated_two_phase.get(valve.id),
            "omega": equations.omega(flows.state.relieving.as_liquid),
        }
    else:
        gaps["boiling_range_k"] = why_unsolved(flows)
    if case.inlet:
        losses = [loss.total if loss else None for loss in case.inlet]
        facts |= {name: percent(loss, marvs) for name, loss in zip(_INLET_FACTS, losses, strict=True)}
        facts["inlet_loss_of_set_pct"] = percent(losses[0], valve.set_pressure)

    nodes = {}
    if isinstance(case.code, Discharge):
        path = found.system.network.outlets[valve.id]
        nodes = {section.start: case.code.pressures[section.start] / BAR for section in path}
        facts["back_pressure_bara"] = nodes[valve.id]
        facts["back_pressure_pct"] = percent_of_marvs(case.code.pressures[valve.id], marvs)
        facts["back_pressure_of_set_pct"] = percent(
            case.code.pressures[valve.id] - equations.ATMOSPHERE, valve.set_pressure
        )
        facts["highest_quality"] = max(case.code.sections[section].exit.quality for section in path)
    else:
        gaps |= dict.fromkeys(
            ("back_pressure_pct", "back_pressure_bara", "back_pressure_of_set_pct"), why_unsolved(case.code)
        )
    facts["vent_line_outside_method"] = isinstance(case.code, OutsideRange) and isinstance(flows, TankFlows)
    if isinstance(case.rated, Discharge):
        facts["rated_back_pressure_pct"] = percent_of_marvs(case.rated.pressures[valve.id], marvs)
    closed, closed_gaps = _closed_valve_facts(case)
    further, further_gaps = further_facts(case, found.system.network, found.integrated)
    of_vapour, vapour_gaps = carbon_dioxide_facts.case_facts(case, valve)
    facts |= {**closed, **further, **of_vapour}
    gaps |= closed_gaps | further_gaps | vapour_gaps
    return Subject("case", case.key, facts, gaps, node_pressures_bara=nodes, origin=origin)


def _closed_valve_facts(case: ValveCase) -> tuple[Facts, dict[str, Reason]]:
    """Return the facts of procedure 2.10, and the reason for each that is missing."""
    if case.closed is None:
        return {}, {}
    if not isinstance(case.closed, ClosedValveTest):
        return {}, dict.fromkeys(_CLOSED_VALVE_FACTS, why_unsolved(case.closed))
    facts: Facts = {
        "closed_back_pressure_pct": percent_of_marvs(case.closed.pressure, case.setting.marvs),
        "others_back_pressure_pct": 100 * case.closed.others_share,
        "discharging_valves": case.closed.discharging,
        "any_closed_back_pressure_pct": 100 * case.closed.worst_share,
    }
    return facts, {}


def _exit_subject(mast: Mast, system: VentSystem, data: Data) -> Subject:
    index = mast.sections[0].pipes[-1].index
    written = data["pipes"][index].get("exit", {})
    facts: Facts = {
        f"{key}_m": optional_si(written.get(key), "length")
        for key in ("height_above_deck", "height_above_working_area", "distance_to_air_intakes")
    }
    return Subject(
        "exit",
        {"mast": mast.name},
        facts | {"vertical": written.get("vertical")} | carbon_dioxide_facts.exit_facts(mast, system),
        origin=Origin(("pipes", index, "exit")),
    )


def _case_assumptions(found: VentCalculation) -> Iterator[str]:
    if any(not case.carried for case in found.cases):
        held = f"any {found.contents} that one of them may carry"
        yield f"For back pressure, every tank on a mast is taken to hold {held}."
    if any(len(settings) > 1 for settings in found.system.tanks.values()):
        yield "Each tank is judged at each of its settings, with the other tanks at the worst mix of theirs."
    for case in found.cases:
        yield from vapour_working.assumptions(case)


def _notes(found: VentCalculation) -> Iterator[str]:
    """Yield notes on unusual states that the solver met. Notes that depend on a limit are in the rule packs."""
    for case in found.cases:
        for name, solved in (("Code", case.code), ("rated", case.rated)):
            if isinstance(solved, Discharge):
                path = [solved.sections[section] for section in found.system.network.outlets[case.valve]]
                if any(flow.blocked for flow in path):
                    yield (
                        f"With {case.cargo} at {name} flow, the vent would need more than the tank's pressure. "
                        "The back pressure given is a lower bound."
                    )
                if name == "Code" and any(flow.exit.quality > 1 for flow in path):
                    yield f"The fire dries out {case.cargo} in the vent; the density of superheated vapour is used."
