"""Annex 1, chapter 15: the facts on which the rule base grants a reference temperature, and the loading limit."""

from contextlib import suppress

from tankcert.fluids.fluid import Fluid, OutsideRange
from tankcert.records.entry import Data
from tankcert.records.units import ZERO_CELSIUS, optional_si
from tankcert.subjects import Subject, Value
from tankcert.vent import equations
from tankcert.vent.checks import cargo_key
from tankcert.vent.model import Setting


def loading_limit(filling_limit: float, fluid: Fluid, reference: float, loading: float) -> float:
    """15.1.2 and 15.1.5: LL = FL·ρ_R/ρ_L with saturated liquid densities, never above FL. Temperatures are in K."""
    return filling_limit * min(fluid.liquid_density(reference) / fluid.liquid_density(loading), 1.0)


def highest_set_pressure(setting: Setting) -> float:
    """Gauge. The highest gives the warmest reference temperature, and so the lowest limit."""
    return max((valve.set_pressure or setting.marvs for valve in setting.valves), default=setting.marvs)


def loading_subject(setting: Setting, fluid: Fluid, tank: Data, ship: Data) -> Subject:
    own = (e["highest"] for e in ship.get("cargo_temperatures", ()) if cargo_key(e["cargo"]) == cargo_key(fluid.name))
    stated = optional_si(next(own, ship.get("highest_cargo_temperature")), "temperature")
    filling_limit = optional_si(tank.get("filling_limit"), "percent")
    facts: dict[str, Value | None] = {"cargo": fluid.name, "type_1g": fluid.type_1g}
    facts["stated_temperature_c"] = None if stated is None else stated - ZERO_CELSIUS
    gaps = {"type_1g": f"The cargo record {fluid.name} does not give type_1g."}
    try:
        at_set = fluid.boiling_temperature(highest_set_pressure(setting) + equations.ATMOSPHERE)
    except OutsideRange as error:
        gaps["set_pressure_temperature_c"] = f"There is no reference temperature: {error}."
    else:
        facts["set_pressure_temperature_c"] = at_set - ZERO_CELSIUS
        if stated is not None and filling_limit is not None:
            with suppress(OutsideRange):
                expansion = fluid.liquid_density(min(stated, at_set)) / fluid.liquid_density(at_set)
                facts["level_at_set_pressure_pct"] = filling_limit * expansion
    with suppress(OutsideRange):
        facts["boiling_point_c"] = fluid.boiling_temperature(equations.ATMOSPHERE) - ZERO_CELSIUS
    return Subject("loading", {"tank": setting.tank, "cargo": fluid.name, **setting.key}, facts, gaps)
