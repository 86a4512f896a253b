"""The facts that IGC Code 17.21 asks about. A ship without carbon dioxide has none of them."""

from tankcert.common.subjects import Origin, Reason, Subject, Value, percent, scaled
from tankcert.common.units import BAR, optional_si
from tankcert.fluids import carbon_dioxide
from tankcert.fluids.fluid import OutsideRange
from tankcert.methods.vent import equations
from tankcert.methods.vent.calculation import ValveCase, VentCalculation
from tankcert.methods.vent.flows import TankFlows
from tankcert.methods.vent.further_facts import percent_of_marvs, why_unsolved
from tankcert.methods.vent.line_ups import MissingInput
from tankcert.methods.vent.model import ReliefValve, Setting, VentSystem
from tankcert.methods.vent.network import Mast
from tankcert.records.entry import Data

Facts = dict[str, Value | None]


def _carries(setting: Setting, system: VentSystem) -> bool:
    return any(carbon_dioxide.is_carbon_dioxide(system.cargoes[name]) for name in setting.cargoes)


def _settings_on(mast: Mast, system: VentSystem) -> list[Setting]:
    settings = (setting for of_tank in system.tanks.values() for setting in of_tank)
    return [setting for setting in settings if any(valve.id in mast.valves for valve in setting.valves)]


def _tanks_beside_carbon_dioxide(system: VentSystem) -> set[str]:
    """Return the tanks that may hold another cargo while a different tank on their mast holds carbon dioxide."""
    found = set()
    for mast in system.network.masts:
        settings = _settings_on(mast, system)
        carriers = {setting.tank for setting in settings if _carries(setting, system)}
        for setting in settings:
            has_other = not all(carbon_dioxide.is_carbon_dioxide(system.cargoes[name]) for name in setting.cargoes)
            if has_other and carriers - {setting.tank}:
                found.add(setting.tank)
    return found


def _barg(written: str | None) -> float | None:
    return scaled(optional_si(written, "gauge_pressure", equations.ATMOSPHERE), BAR)


def ship_facts(found: VentCalculation) -> Facts:
    """Return the facts on carbon dioxide for the whole ship."""
    system = found.system
    if not any(map(carbon_dioxide.is_carbon_dioxide, system.cargoes.values())):
        return {}
    return {
        "carbon_dioxide_on_board": True,
        "tanks_beside_carbon_dioxide": ", ".join(sorted(_tanks_beside_carbon_dioxide(system))) or None,
        "vapour_outside_model": any(isinstance(case.vapour, OutsideRange) for case in found.cases) or None,
    }


def loading_facts(setting: Setting, cargo: str, system: VentSystem) -> Facts:
    """Return the facts on whether a cargo is carbon dioxide, or may share a mast with it."""
    if carbon_dioxide.is_carbon_dioxide(system.cargoes[cargo]):
        return {"is_carbon_dioxide": True}
    is_on_board = any(map(carbon_dioxide.is_carbon_dioxide, system.cargoes.values()))
    return {"beside_carbon_dioxide": (is_on_board and setting.tank in _tanks_beside_carbon_dioxide(system)) or None}


def tank_subjects(setting: Setting, system: VentSystem, ship: Data, index: int) -> list[Subject]:
    """Return a subject for the tank and one for each of its valves, if it may carry carbon dioxide at this setting."""
    if not _carries(setting, system):
        return []
    fluids = filter(carbon_dioxide.is_carbon_dioxide, (system.cargoes[name] for name in setting.cargoes))
    pure = (carbon_dioxide.pure_triple_pressure() - equations.ATMOSPHERE) / BAR
    stated = _barg(ship.get("cargo_triple_point"))
    lowest = min((setting.marvs, *(valve.set_pressure or setting.marvs for valve in setting.valves)))
    facts: Facts = {
        "triple_point_barg": max(pure, stated or pure),
        "triple_point_stated": stated is not None,
        "pure_carbon_dioxide": all(map(carbon_dioxide.has_known_triple_point, fluids)),
        "low_pressure_alarm_barg": _barg(ship["tanks"][index].get("low_pressure_alarm")),
        "lowest_opening_pressure_barg": lowest / BAR,
    }
    origin = Origin(("tanks", index), pointers={"cargo_triple_point": ("cargo_triple_point",)})
    subjects = [Subject("carbon_dioxide_tank", {"tank": setting.tank, **setting.key}, facts, origin=origin)]
    for place, valve in enumerate(ship.get("valves", ())):
        if valve["tank"] == setting.tank:
            key, of_valve = {"valve": valve["id"], **setting.key}, {"can_be_isolated": valve.get("can_be_isolated")}
            subjects.append(Subject("carbon_dioxide_valve", key, of_valve, origin=Origin(("valves", place))))
    return subjects


def exit_facts(mast: Mast, system: VentSystem) -> Facts:
    """Return the facts on the exit of a mast through which carbon dioxide may flow."""
    settings = _settings_on(mast, system)
    if not any(_carries(setting, system) for setting in settings):
        return {}
    fluids = (system.cargoes[name] for setting in settings for name in setting.cargoes)
    valves = (v.id for setting in settings if _carries(setting, system) for v in setting.valves if v.id in mast.valves)
    pipes = (pipe for valve in valves for section in system.network.outlets[valve] for pipe in section.pipes)
    return {
        "carbon_dioxide_alone": all(map(carbon_dioxide.is_nearly_pure, fluids)) or None,
        "screen_in_carbon_dioxide": any(pipe.fittings.get("flame_screen") for pipe in pipes),
    }


def is_left_to_review(case: ValveCase) -> bool:
    """Return whether the two-phase back pressure has all its inputs, but the liquid freezes in the vent."""
    has_flows = isinstance(case.flows, TankFlows) and bool(case.flows.two_phase)
    return case.vapour is not None and has_flows and isinstance(case.code, OutsideRange)


def case_facts(case: ValveCase, valve: ReliefValve) -> tuple[Facts, dict[str, Reason]]:
    """Return a case's facts on carbon dioxide, and the reason for each that is missing."""
    facts: Facts = {}
    if is_left_to_review(case):
        facts |= {"two_phase_left_to_review": True, "vent_line_outside_method": False}
    if case.vapour is None or isinstance(case.vapour, OutsideRange):
        return facts, {}
    facts["vapour_is_judged"] = True
    if isinstance(case.vapour, MissingInput):
        return facts, {"vapour_back_pressure_pct": why_unsolved(case.vapour)}
    pressure = case.vapour[0].inlet_pressure
    facts["vapour_back_pressure_pct"] = percent_of_marvs(pressure, case.setting.marvs)
    facts["vapour_back_pressure_of_set_pct"] = percent(pressure - equations.ATMOSPHERE, valve.set_pressure)
    return facts, {}
