"""What a tank's cargo is made of, and what the codes' rules on single products ask about."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress

from tankcert.common.subjects import Subject, Value
from tankcert.common.units import BAR
from tankcert.fluids.catalogue import PRODUCTS, composition_of, pure_fluid, table_file
from tankcert.fluids.fluid import Fluid, OutsideRange
from tankcert.fluids.names import covered_products
from tankcert.fluids.ranges import named_substances
from tankcert.methods.vent import equations
from tankcert.methods.vent.model import Setting, VentSystem
from tankcert.methods.vent.network import Section
from tankcert.records.entry import Data
from tankcert.records.fields import group_of, numbered_items

_LONGEST_NAME_IN_WORDS = 4
_SAME_MOLAR_MASS = 0.01
_SAME_BOILING_POINT_K = 2.0


def product_subjects(
    setting: Setting, fluid: Fluid, system: VentSystem, ship: Data, key: Mapping[str, str]
) -> Iterator[Subject]:
    """Yield a subject for each product in a cargo, with its share and the tank's set pressures."""
    shares = composition_of(fluid) or dict.fromkeys(_likely_products(fluid, setting), 1.0)
    pressures = [valve.set_pressure / BAR for valve in setting.valves if valve.set_pressure is not None]
    exits = [system.network.outlets[valve.id][-1] for valve in setting.valves]
    of_tank: dict[str, Value | None] = {"outlets_screened": all(_is_screened(each, ship) for each in exits)}
    if pressures and len(pressures) == len(setting.valves):
        of_tank |= {"lowest_set_pressure_barg": min(pressures), "highest_set_pressure_barg": max(pressures)}
    for product, share in shares.items():
        others = {name: each for name, each in shares.items() if name != product}
        other = max(others, key=others.__getitem__, default="none")
        facts: dict[str, Value | None] = {
            "product": product,
            "product_pct": 100 * share,
            "other_product": other,
            "other_product_pct": 100 * others.get(other, 0.0),
        }
        yield Subject("product", key if product == fluid.name else {**key, "component": product}, facts | of_tank)


def _is_screened(last: Section, ship: Data) -> bool:
    """Return whether an exit has a flame screen or a safety head.

    A safety head counts only if its loss is stated. Otherwise, naming one would avoid the screen's resistance.
    """
    if any(pipe.fittings.get("flame_screen") for pipe in last.pipes):
        return True
    end = last.pipes[-1]
    return end.extra_k > 0 and group_of(ship["pipes"][end.index], "exit").get("safety_head") is True


def _likely_products(fluid: Fluid, setting: Setting) -> list[str]:
    """Return every product that a fluid's name mentions, or that it boils like.

    A user's own table has no composition, so the rules for all those products are applied to it.
    """
    words = re.findall(r"[^\W_]+", fluid.name)
    found: list[str] = []
    start = 0
    while start < len(words):
        # The longest name first: ethylene oxide is not ethylene.
        for count in range(_LONGEST_NAME_IN_WORDS, 0, -1):
            if named := covered_products(" ".join(words[start : start + count])):
                break
        found += (substance for name in named for substance in named_substances(name))
        start += count
    pressure = equations.relieving_pressure(setting.marvs)
    for name in PRODUCTS:
        with suppress(OutsideRange):
            if table_file(name).exists() and _boil_alike(fluid, pure_fluid(name), pressure):
                found.append(name)
    return found


def _boil_alike(one: Fluid, other: Fluid, pressure: float) -> bool:
    first, second = one.saturations(pressure)[0], other.saturations(pressure)[0]
    same_mass = abs(first.molar_mass / second.molar_mass - 1) < _SAME_MOLAR_MASS
    return same_mass and abs(first.temperature - second.temperature) < _SAME_BOILING_POINT_K


def fuel_shares(fluid: Fluid) -> dict[str, float]:
    """Return the shares by mole that tell one fuel from another. They are 0 if the composition is not known."""
    shares = composition_of(fluid)
    return {
        "methane_pct": 100 * shares.get("methane", 0.0),
        "propane_butane_pct": 100 * sum(shares.get(name, 0.0) for name in ("propane", "n-butane", "isobutane")),
    }


def most_methane_pct(system: VentSystem, tank: str) -> float:
    """Return the most methane in anything that the tank may hold, at any of its settings."""
    fluids = (system.cargoes[name] for setting in system.tanks[tank] for name in setting.cargoes)
    return max((fuel_shares(fluid)["methane_pct"] for fluid in fluids), default=0.0)


def code_facts(system: VentSystem, ship: Data) -> dict[str, Value | None]:
    """Return the facts that show whether the tanks hold cargo or fuel."""
    return {
        "fuel_tanks_stated": any(name.lower() == "igf" for _, name in numbered_items(ship, "rule_packs")),
        "tanks_surface_m2": sum((settings[0].surface_area or 0.0 for settings in system.tanks.values()), 0.0),
    }
