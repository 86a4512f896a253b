"""Chooses the model for a composition."""

import copy
from collections.abc import Mapping
from functools import lru_cache

from tankcert.common import display
from tankcert.fluids.catalogue import PRODUCTS, pure_fluid
from tankcert.fluids.fluid import Fluid
from tankcert.fluids.ideal_solution import IdealSolution
from tankcert.fluids.mixture import Fractions, Mixture

_STANDARD_TEMPERATURE = 288.15
_APPARENT_DENSITIES = {"methane": 300.0, "nitrogen": 807.0}
"""In kg/m³: the trade's conventional figures for gases that are not liquid at 15 °C."""
_MOST_ETHYLENE_OXIDE = 0.30
"""By mass. With no more than this in propylene oxide, chapter 19 does not ask for a type 1G ship."""
_HEXANE_TRACE_IN_LNG = 0.005
"""By mole. A quarter of this can lift the dew point of an ordinary LNG to 100 K above its bubble point."""


def to_mole_fractions(amounts: Mapping[str, float], basis: str) -> dict[str, float]:
    """Convert amounts to mole fractions that add up to 1.

    Raise `OutsideRange` for a liquid volume of a substance that has no liquid at 15 °C.
    """
    moles = {name: amount * moles_in_unit(name, basis) for name, amount in amounts.items()}
    total = sum(sorted(moles.values()))
    return {name: amount / total for name, amount in sorted(moles.items())}


def moles_in_unit(name: str, basis: str) -> float:
    """Return the kmol in a kg, or in a m³ of liquid at 15 °C, by the `basis`. For any other basis, return 1."""
    fluid = pure_fluid(name)
    if basis == "liquid volume":
        return (_APPARENT_DENSITIES.get(name) or fluid.liquid_density(_STANDARD_TEMPERATURE)) / fluid.molar_mass
    return 1 / fluid.molar_mass if basis == "mass" else 1.0


def blend(name: str, fractions: Mapping[str, float], type_1g: bool = False, notes: tuple[str, ...] = ()) -> Fluid:
    """Return the fluid with these mole fractions of shipped substances."""
    return _blend(name, tuple(sorted(fractions.items())), type_1g or _needs_type_1g(fractions), notes)


def _needs_type_1g(fractions: Mapping[str, float]) -> bool:
    if set(fractions) == {"ethylene oxide", "propylene oxide"}:
        masses = {name: share * pure_fluid(name).molar_mass for name, share in fractions.items()}
        return round(masses["ethylene oxide"] / sum(masses.values()), 9) > _MOST_ETHYLENE_OXIDE
    return any(PRODUCTS[name].type_1g for name in fractions)


@lru_cache(maxsize=256)
def _blend(name: str, fractions: Fractions, type_1g: bool, notes: tuple[str, ...]) -> Fluid:
    """Build the fluid. It is cached, so that ships with the same cargo share its flashes."""
    if len(fractions) == 1:
        table = copy.copy(pure_fluid(fractions[0][0]))
        table.name, table.type_1g, table.assumptions, table.composition = name, type_1g, notes, dict(fractions)
        return table
    model = Mixture if all(PRODUCTS[component].coolprop for component, _ in fractions) else IdealSolution
    mixture = model(name, fractions, type_1g)
    mixture.assumptions += notes
    if rest := _lng_without_hexane(dict(fractions)):
        mixture.boiling_range_fluid = blend(name, rest)
        mixture.assumptions += (f"In {name}, the trace of hexane counts in every flow, but not in the boiling range.",)
    return mixture


def _lng_without_hexane(fractions: dict[str, float]) -> dict[str, float]:
    """Return the fractions of an LNG without its trace of hexane. For any other cargo, return an empty dict."""
    hexane = fractions.pop("n-hexane", 0.0)
    is_lng = fractions.get("methane", 0.0) > 0.5
    return to_mole_fractions(fractions, "mole") if is_lng and 0 < hexane <= _HEXANE_TRACE_IN_LNG + display.NOISE else {}
