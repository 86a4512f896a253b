"""Replaces a trace that the mixture's model cannot handle by a similar substance, or leaves the trace out."""

from collections.abc import Mapping

from tankcert.common import display
from tankcert.fluids.catalogue import PRODUCTS, is_hydrocarbon, pure_fluid

_TRACE = 0.001
"""Mole fractions, like the next three."""
_FAINT_TRACE = 0.0001
_CARBON_DIOXIDE_TRACE = 0.005
_LOOKALIKE_SHARE = 0.02
_LOOKALIKES = {
    "1,3-butadiene": "1-butene",
    "1,2-butadiene": "cis-2-butene",
    "methyl acetylene": "propane",
    "propadiene": "propane",
}
"""CoolProp's hydrocarbons that boil nearest to those it lacks. For the other C5, that is isopentane."""
_COMPARED_AT = 6e5
_MUCH_LIGHTER_K = 30


def without_traces(fractions: Mapping[str, float]) -> tuple[dict[str, float], list[str]]:
    """Return mole fractions that add up to 1, and a phrase for each trace that was replaced or left out."""
    main = max(fractions, key=fractions.__getitem__)
    lacking = sum(x for name, x in fractions.items() if is_hydrocarbon(name) and not PRODUCTS[name].coolprop)
    remaining: dict[str, float] = {}
    treated = []
    for name, share in fractions.items():
        substitute = _counted_as(name, share, main, fits_coolprop=lacking <= _LOOKALIKE_SHARE + display.NOISE)
        if substitute:
            remaining[substitute] = remaining.get(substitute, 0.0) + share
        if substitute != name:
            treated.append(treatment_text(name, share, substitute))
    total = sum(sorted(remaining.values())) if treated else 1.0
    return {name: share / total for name, share in remaining.items()}, treated


def treatment_text(name: str, share: float, counted_as: str | None) -> str:
    """Return the phrase that says how a trace was handled."""
    handling = f"counted as {counted_as}" if counted_as else "left out"
    return f"{name} ({display.number(100 * share, 2)} % by mole) is {handling}"


def _counted_as(name: str, share: float, main: str, *, fits_coolprop: bool) -> str | None:
    """Return the substance to use for a component: itself, a similar one, or None to leave it out."""
    share -= display.NOISE
    if name == main:
        return name
    if not (is_hydrocarbon(main) and (is_hydrocarbon(name) or name in ("nitrogen", "carbon dioxide"))):
        return None if share <= _negligible(name, main) else name
    if name == "carbon dioxide" and main == "methane":  # more than a trace would freeze out
        return "ethane" if share <= _TRACE else name
    if name == "carbon dioxide":
        return "ethylene" if share <= _CARBON_DIOXIDE_TRACE else name
    if name == "nitrogen":
        return name if fits_coolprop or share > _FAINT_TRACE else None
    if name == "n-hexane" and share <= _TRACE:
        return None
    if fits_coolprop and not PRODUCTS[name].coolprop:
        return _LOOKALIKES.get(name, "isopentane")
    return name


def _negligible(name: str, main: str) -> float:
    """Return the largest mole fraction that may be left out, for a substance unlike the main one.

    A light gas gathers in the first vapour, so less of it is negligible.
    """
    own, mains = (pure_fluid(each).boiling_temperature(_COMPARED_AT) for each in (name, main))
    return _FAINT_TRACE if own < mains - _MUCH_LIGHTER_K else _TRACE
