"""Annex 1, chapter 15: the facts on which the rule base grants a reference temperature, and the loading limit."""

from contextlib import suppress

from tankcert.common.subjects import Origin, Subject, Value, scaled
from tankcert.common.units import BAR, ZERO_CELSIUS, optional_si, to_si
from tankcert.fluids.fluid import Fluid, OutsideRange
from tankcert.methods.vent import carbon_dioxide_facts, equations
from tankcert.methods.vent.cargo_lists import cargo_key, cargo_keys
from tankcert.methods.vent.model import Setting, VentSystem
from tankcert.methods.vent.product_facts import fuel_shares, product_subjects
from tankcert.methods.vent.record_checks import setting_name
from tankcert.records.entry import Data, FieldPath


def loading_limit(filling_limit: float, fluid: Fluid, reference: float, loading: float) -> float:
    """Return LL = FL·ρ_R/ρ_L (15.1.2, 15.1.5), but never more than FL.

    The densities are those of saturated liquid at the two temperatures, which are in K.
    """
    return filling_limit * min(fluid.liquid_density(reference) / fluid.liquid_density(loading), 1.0)


def highest_set_pressure(setting: Setting) -> float:
    """Return the valves' highest set pressure in Pa gauge. It gives the warmest reference, and so the lowest limit."""
    return max((valve.set_pressure or setting.marvs for valve in setting.valves), default=setting.marvs)


def _stated_temperature(fluid: Fluid, ship: Data) -> tuple[float | None, FieldPath]:
    """Return the cargo's highest stated temperature in K, and the path of its field.

    Several entries may cover one cargo, as "butane" and "isobutane" do, and the warmest counts. Without any, the ship's
    counts.
    """
    own = [
        (to_si(entry["highest"], "temperature"), ("cargo_temperatures", i, "highest"))
        for i, entry in enumerate(ship.get("cargo_temperatures", ()))
        if cargo_key(fluid.name) in cargo_keys(entry["cargo"])
    ]
    whole_ship = optional_si(ship.get("highest_cargo_temperature"), "temperature"), ("highest_cargo_temperature",)
    return max(own) if own else whole_ship


def _additional_set_pressure(setting: Setting, tank: Data) -> float | None:
    """Return the additional relief system's set pressure in Pa gauge: the setting's own, else the tank's."""
    own: Data = next((each for each in tank.get("settings", ()) if setting_name(each) == setting.name), {})
    written = own.get("additional_set_pressure", tank.get("additional_set_pressure"))
    return optional_si(written, "gauge_pressure", equations.ATMOSPHERE)


def loading_subject(setting: Setting, cargo: str, system: VentSystem, tank: Data, ship: Data) -> Subject:
    """Return the facts on loading one cargo into a tank at one setting."""
    fluid = system.cargoes[cargo]
    stated, stated_at = _stated_temperature(fluid, ship)
    filling_limit = optional_si(tank.get("filling_limit"), "percent")
    facts: dict[str, Value | None] = {"cargo": fluid.name, "type_1g": fluid.type_1g}
    facts["stated_temperature_c"] = None if stated is None else stated - ZERO_CELSIUS
    facts["additional_set_pressure_barg"] = scaled(_additional_set_pressure(setting, tank), BAR)
    facts |= fuel_shares(fluid)
    facts |= carbon_dioxide_facts.loading_facts(setting, cargo, system)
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
    with suppress(OutsideRange):
        facts["marvs_temperature_c"] = fluid.boiling_temperature(setting.marvs + equations.ATMOSPHERE) - ZERO_CELSIUS
    key = {"tank": setting.tank, "cargo": fluid.name, **setting.key}
    products = tuple(product_subjects(setting, fluid, system, ship, key))
    return Subject("loading", key, facts, gaps, products, origin=Origin(pointers={"stated_temperature": stated_at}))
