"""Recognises the cargoes that are carbon dioxide, whatever they are called."""

import re
from contextlib import suppress
from functools import lru_cache

from tankcert.fluids.catalogue import composition_of, pure_fluid
from tankcert.fluids.fluid import Fluid, OutsideRange
from tankcert.fluids.table import TableFluid

NAME = "carbon dioxide"
_MOSTLY = 0.5
_NEARLY_PURE = 0.95
"""By mole. The Code gives no share for reclaimed quality, so this one is tankcert's reading."""
_IN_A_NAME = re.compile(r"co[2₂]|carbon[\W_]*dioxide|un[\W_]*(2187|1013)", re.IGNORECASE)
_COMPARED_AT = [bar * 1e5 for bar in range(6, 71)]
_CLOSE_K, _NEAR_K = 2.0, 15.0
"""Nitrous oxide has the same molar mass, and boils about 3 K warmer."""
_SAME_MOLAR_MASS = 0.03


def is_carbon_dioxide(fluid: Fluid) -> bool:
    """Return whether more than half of the cargo is carbon dioxide."""
    return _share(fluid) > _MOSTLY


def is_nearly_pure(fluid: Fluid) -> bool:
    """Return whether the cargo contains so little else that its vapour behaves as carbon dioxide, and cannot burn."""
    return _share(fluid) >= _NEARLY_PURE


def has_known_triple_point(fluid: Fluid) -> bool:
    """Return whether the cargo is the shipped pure substance. Impurities move the triple point."""
    return fluid is pure_fluid(NAME)


def pure_triple_pressure() -> float:
    """Return the absolute pressure at the triple point of pure carbon dioxide."""
    return pure_fluid(NAME).triple_pressure


@lru_cache(maxsize=256)
def _share(fluid: Fluid) -> float:
    """Return the mole fraction. A user's own table counts in full if it boils as carbon dioxide does."""
    stated = composition_of(fluid).get(NAME, 0.0)
    if not isinstance(fluid, TableFluid) or fluid.triple_pressure:
        return stated
    pure, differences = pure_fluid(NAME), []
    for pressure in _COMPARED_AT:
        with suppress(OutsideRange):
            differences.append(abs(fluid.boiling_temperature(pressure) - pure.boiling_temperature(pressure)))
    if not differences:
        return stated
    if stated or _IN_A_NAME.search(fluid.name):
        return float(min(differences) < _NEAR_K)
    return float(max(differences) < _CLOSE_K and abs(fluid.molar_mass / pure.molar_mass - 1) < _SAME_MOLAR_MASS)
