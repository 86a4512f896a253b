"""The fluids by which a standard name is judged: its table, compositions that span its range, or none yet."""

from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

from tankcert.fluids import names
from tankcert.fluids.blending import blend, to_mole_fractions
from tankcert.fluids.catalogue import PRODUCTS, pure_fluid
from tankcert.fluids.fluid import Fluid
from tankcert.fluids.unknown_fluid import UnknownFluid


class CompositionRange(NamedTuple):
    """The compositions that span a name such as "butane-propane mixture". `extent` describes them in words."""

    extent: str
    compositions: Mapping[str, Mapping[str, float]]
    """By the words that name each."""
    basis: str = "mole"


def _pure(*products: str) -> dict[str, dict[str, float]]:
    return {product: {product: 100} for product in products}


def _binaries(light: str, heavy: str, *shares: float) -> dict[str, dict[str, float]]:
    return {f"{share} % {light} in {heavy}": {light: share, heavy: 100 - share} for share in shares}


RANGES = {
    names.BUTANE_PROPANE: CompositionRange(
        "from pure butane, of either isomer, to pure propane, by mole, with no ethane",
        _pure("propane", "n-butane", "isobutane")
        | _binaries("propane", "n-butane", 25, 50, 75)
        | _binaries("propane", "isobutane", 50),
    ),
    names.MIXED_C4: CompositionRange(
        "each butane, butylene and butadiene alone, as their mixtures lie between these",
        _pure(*(isomer for name in ("butanes", "butenes", "butadienes") for isomer in names.covered_products(name))),
    ),
    names.OXIDES: CompositionRange(
        "up to 30 % of ethylene oxide by mass", _binaries("ethylene oxide", "propylene oxide", 0.1, 15, 30), "mass"
    ),
    names.NATURAL_GAS: CompositionRange(
        "from pure methane to 1 % of nitrogen, 8 % of ethane and 3 % of propane, by mole",
        _pure("methane")
        | _binaries("nitrogen", "methane", 1)
        | {"rich LNG": {"nitrogen": 1, "methane": 88, "ethane": 8, "propane": 3}},
    ),
}
_ANALYSIS = "covers mixtures that differ too much; give its analysis, as a cargo record of that name with components"
_REQUESTS = {
    names.REFRIGERANTS: "covers many gases; list each in its place: R-12, R-22, R-134a, or a cargo record with a table",
    names.VINYL_ETHYL_ETHER: "has no shipped table, as there is no reliable data; give a cargo record of that name "
    "with the maker's saturation table",
    **dict.fromkeys(("hydrogen", "methanol"), "has no shipped table, and no rules for it are known to tankcert"),
}
_MAIN_SUBSTANCES = {
    names.PART_REFINED_ISOPRENE: {"isoprene": 1.0},
    names.RECLAIMED_CARBON_DIOXIDE: {"carbon dioxide": 1.0},
    names.VINYL_ETHYL_ETHER: {names.VINYL_ETHYL_ETHER: 1.0},
    names.OXIDES: to_mole_fractions({"ethylene oxide": 30, "propylene oxide": 70}, "mass"),
}


def named_substances(name: str) -> Mapping[str, float]:
    """Return the mole fractions that a cargo's name alone implies, for the rules on products.

    Of several isomers, the first represents them all.
    """
    standard = next(iter(names.covered_products(name)), "")
    return {standard: 1.0} if standard in PRODUCTS else _MAIN_SUBSTANCES.get(standard, {})


@cache
def shipped_fluids(name: str) -> tuple[Fluid, ...]:
    """Return the fluids by which a standard name is judged. `name` is one that `covered_products` returns."""
    if name in PRODUCTS:
        return (pure_fluid(name),)
    if name not in RANGES:
        return (UnknownFluid(name, f"{name} {_REQUESTS.get(name, _ANALYSIS)}", named_substances(name), type_1g=False),)
    extent, compositions, basis = RANGES[name]
    note = (
        f"The name {name} is judged over its range: {extent}. A mixture outside that range needs its own analysis. "
        "Without an analysis, the lowest loading limit of the range applies."
    )
    return tuple(
        blend(names.variant_name(name, words), to_mole_fractions(shares, basis), notes=(note,))
        for words, shares in compositions.items()
    )
