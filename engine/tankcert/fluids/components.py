"""The names of components on a laboratory's analysis."""

import re
from typing import NamedTuple

from tankcert.fluids.catalogue import PRODUCTS
from tankcert.fluids.names import covered_products


class Impurity(NamedTuple):
    """A substance without a table, which may be present as a trace."""

    name: str
    molar_mass: float
    most_pct: float
    """The largest share, in percent by mole, with which the cargo can still be judged."""
    counted_as: str | None = None
    """The shipped substance that is used instead of it, or None if it is left out."""


_SHORTHAND = {
    "methane": "C1",
    "ethane": "C2",
    "ethylene": "C2=",
    "propane": "C3",
    "propylene": "C3=",
    "butanes": "C4, C4s, C4H10, C4+, butanes+",
    "n-butane": "nC4, nC4H10, nor-butane",
    "isobutane": "iC4, isoC4, iC4H10",
    "butenes": "C4=, C4H8, C4 olefins",
    "1-butene": "1-C4=",
    "isobutene": "iC4=, i-butene, i-butylene",
    "cis-2-butene": "c-2-butene, cis-butene, c-2-C4=",
    "trans-2-butene": "t-2-butene, trans-butene, t-2-C4=",
    "1,3-butadiene": "C4==, C4H6, 1,3-BD, BD, butadiene-1,3, dienes",
    "1,2-butadiene": "1,2-BD, butadiene-1,2",
    "pentanes": "C5, C5s, C5H12, C5+, pentanes+, pentane+",
    "n-pentane": "nC5, nC5H12",
    "isopentane": "iC5, isoC5, iC5H12",
    "neopentane": "neoC5, neoC5H12",
    "n-hexane": "C6, C6s, nC6, C6H14, nC6H14, hexane, hexanes, C6+, nC6+, C6H14+, hexane+, hexanes+, n-hexane+",
    "methyl acetylene": "MAPD",
}
_IMPURITIES = {
    Impurity("oxygen", 32.0, 0.1, "nitrogen"): "O2",
    Impurity("argon", 39.9, 0.1, "nitrogen"): "Ar, oxygen/argon, O2/Ar",
    Impurity("carbon monoxide", 28.0, 0.1, "nitrogen"): "CO",
    Impurity("hydrogen", 2.0, 0.01, "nitrogen"): "H2",
    Impurity("helium", 4.0, 0.01, "nitrogen"): "He",
    Impurity("acetylene", 26.0, 0.1, "ethane"): "C2H2, ethyne",
    Impurity("hydrogen sulphide", 34.1, 0.1, "ethane"): "H2S",
    Impurity("carbonyl sulphide", 60.1, 0.1, "propane"): "COS",
    Impurity("C4 acetylenes", 53.0, 2, "1,2-butadiene"): "vinyl acetylene, ethyl acetylene, 1-butyne, acetylenes",
    Impurity("water", 18.0, 0.6): "H2O, moisture",
    Impurity("methanol", 32.0, 0.1): "MeOH",
    Impurity("sulphur", 32.1, 0.1): "total sulphur, mercaptans, mercaptan, methyl mercaptan, ethyl mercaptan",
    Impurity("heavier hydrocarbons", 100.0, 0.1): "C7, nC7, C7+, C8, nC8, C8+, C9, C9+, C10, C10+, heptane, heptanes, "
    "heptanes+, n-heptane, octane, octanes, n-octane, nonane, decane, benzene, toluene, oil, dimer, heavies",
    Impurity("inhibitor", 166.0, 0.1): "TBC inhibitor, tert-butylcatechol, tertiary butyl catechol",
}
_TOTALS = {"total", "sum", "totals"}


def _key(name: str) -> str:
    text = re.sub(r"\b(?:and (?:heavier|higher|above)|plus)$", "+", name.casefold().replace("sulf", "sulph").strip())
    return re.sub(r"[^\w+=]", "", text.translate(str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")))


_STANDARD = {_key(each): name for name, others in _SHORTHAND.items() for each in others.split(", ")}
_IMPURITY = {_key(each): found for found, others in _IMPURITIES.items() for each in (found.name, *others.split(", "))}


def is_total(name: str) -> bool:
    return _key(name) in _TOTALS


def identify_component(name: str) -> tuple[str, ...] | Impurity:
    """Return the shipped substance, the isomers or the impurity that a name means, or () if it is not known."""
    if found := _one_name(name):
        return found
    # "Methane (C1)": both must be known, and agree.
    meanings = {_one_name(part) for part in re.split(r"[()]", name) if part.strip()}
    return meanings.pop() if len(meanings) == 1 else ()


def _one_name(name: str) -> tuple[str, ...] | Impurity:
    products = covered_products(_STANDARD.get(_key(name), name))
    return products if products and products[0] in PRODUCTS else _IMPURITY.get(_key(name), ())
