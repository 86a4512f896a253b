"""The cap that a tank's design density puts on its loading limits.

A load may weigh no more than a full tank at the design density. That is tankcert's own reading: the standard's
formula allows for expansion alone, and the ship's loading manual governs.
"""

from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from tankcert.common import display
from tankcert.common.steps import Passage, Step, with_numbers
from tankcert.common.subjects import Value
from tankcert.common.units import ZERO_CELSIUS
from tankcert.fluids.fluid import Fluid, OutsideRange
from tankcert.methods.vent import equations
from tankcert.methods.vent.model import VentSystem

_KELVINS_SEARCHED = 100


class DensestLiquid(NamedTuple):
    """A cargo at its coldest, with its temperature in K and its density in kg/m³."""

    cargo: str
    temperature: float
    density: float


def strength_limit(design_density: float, liquid_density: float) -> float:
    """Return the percentage of a tank's volume at which the liquid weighs as much as the design load."""
    return 100 * design_density / liquid_density


def _at_its_coldest(fluid: Fluid, marvs: float) -> DensestLiquid | None:
    """Return the liquid at its normal boiling point or 0 °C, whichever is colder, or as near as its data reach."""
    try:
        coldest = min(fluid.boiling_temperature(equations.ATMOSPHERE), ZERO_CELSIUS)
    except OutsideRange:  # Carbon dioxide is no liquid at the atmosphere's pressure.
        try:
            coldest = fluid.boiling_temperature(marvs + equations.ATMOSPHERE) - _KELVINS_SEARCHED / 2
        except OutsideRange:
            return None
    for step in range(_KELVINS_SEARCHED):
        with suppress(OutsideRange):
            return DensestLiquid(fluid.name, coldest + step, fluid.liquid_density(coldest + step))
    return None


def _liquids(system: VentSystem, tank: str) -> list[DensestLiquid]:
    """Return each cargo that the tank may carry at any of its settings, at its coldest."""
    lowest_marvs = {cargo: setting.marvs for setting in system.tanks[tank] for cargo in setting.cargoes}
    found = (_at_its_coldest(system.cargoes[cargo], marvs) for cargo, marvs in lowest_marvs.items())
    return [liquid for liquid in found if liquid]


def design_density_facts(system: VentSystem, tank: str, *, is_unknown: bool) -> dict[str, Value | None]:
    """Return the facts that compare a tank's design density with its densest cargo."""
    facts: dict[str, Value | None] = {"design_density_unknown": is_unknown}
    if design := system.design_densities.get(tank):
        facts["design_density_kg_m3"] = design
        if densest := max((liquid.density for liquid in _liquids(system, tank)), default=None):
            facts["greatest_density_kg_m3"] = densest
            facts["strength_limit_pct"] = strength_limit(design, densest)
    return facts


def design_density_passage(system: VentSystem) -> Passage:
    """Return the steps for each cargo's cap at its coldest, where the cap is lowest. Like tanks are shown once."""
    tanks_by_case: dict[tuple[float, DensestLiquid], list[str]] = {}
    for tank, design in system.design_densities.items():
        for liquid in _liquids(system, tank):
            tanks_by_case.setdefault((design, liquid), []).append(tank)
    heading = "Cap on loading limits (tankcert's own reading): no load outweighs a full tank at the design density"
    return Passage(heading, tuple(_steps(tanks_by_case)))


def _steps(tanks_by_case: dict[tuple[float, DensestLiquid], list[str]]) -> Iterator[Step]:
    for (design, liquid), tanks in tanks_by_case.items():
        celsius = display.number(liquid.temperature - ZERO_CELSIUS, 3)
        yield Step(
            f"Cap for {', '.join(tanks)} with {liquid.cargo} loaded at {celsius} °C",
            "100 ρ_D / ρ_L",
            with_numbers("100 × {} / {}", design, liquid.density),
            strength_limit(design, liquid.density),
            "%",
            "A.829(19) Annex 1, 15.2",
        )
