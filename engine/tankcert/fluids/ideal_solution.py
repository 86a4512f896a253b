"""A mixture of like substances that CoolProp does not know, as an ideal solution of the shipped tables.

Each component is read from its table at the mixture's pressure, and so at its own boiling point there. That keeps a
light component within its table when the mixture is hotter than its critical point.
"""

from collections.abc import Callable, Sequence
from math import exp, log

from tankcert.common.roots import root_between
from tankcert.fluids.catalogue import is_hydrocarbon
from tankcert.fluids.fluid import GAS_CONSTANT, OutsideRange, Saturation
from tankcert.fluids.mixture import Mixture, SaturationPoint
from tankcert.records.fingerprint import digest

_WIDEST_BOILING_RANGE = 16.0
"""In K. The tests compare the model with CoolProp up to this range."""
_OXIDES = {"ethylene oxide", "propylene oxide"}


class IdealSolution(Mixture):
    def _describe(self, makeup: str) -> None:
        self.source = f"ideal solution of the shipped tables; by mole {makeup}"
        shares = zip(self._components, self._fractions, strict=True)
        self.fingerprint = digest(["ideal solution", [(c.fingerprint, f"{x:.9g}") for c, x in shares]])
        self.assumptions += (f"{self.name} is taken as an ideal solution: no heat of mixing, and no azeotrope.",)

    def _load_or_flash(self, index: int) -> SaturationPoint | str:
        """Flash at a grid pressure. This is quick enough to need no cache on disk."""
        return self._checked_flash(index)

    def _flash_at(self, pressure: float) -> SaturationPoint:
        if not (set(self.composition) == _OXIDES or all(map(is_hydrocarbon, self.composition))):
            raise ValueError(f"there is no mixture model for {' with '.join(self.composition)}")
        try:
            states, higher = ([c.saturations(p)[0] for c in self._components] for p in (pressure, pressure * 1.002))
        except OutsideRange as error:
            raise ValueError(error) from None
        whole = self._fractions
        bubble, dew = _bubble_point(states, whole), _dew_point(states, whole)
        if dew - bubble > _WIDEST_BOILING_RANGE:
            raise ValueError(f"it boils over more than {_WIDEST_BOILING_RANGE:.0f} K, too wide for an ideal solution")
        first = [x * _volatility(state, bubble) for x, state in zip(whole, states, strict=True)]

        def per_kg(of: Callable[[Saturation], float]) -> float:
            return sum(x * s.molar_mass * of(s) for x, s in zip(whole, states, strict=True)) / self._molar_mass

        enthalpy = per_kg(lambda s: s.liquid_enthalpy + s.liquid_specific_heat * (bubble - s.temperature))
        dew_enthalpy = per_kg(
            lambda s: s.liquid_enthalpy + s.latent_heat + _gas_cp(s) / s.molar_mass * (dew - s.temperature)
        )
        liquid_volume = per_kg(lambda s: 1 / s.liquid_density)
        density, ratio, _ = _vapour(states, whole, dew)
        first_density, first_ratio, first_molar_mass = _vapour(states, first, bubble)
        # Clapeyron's equation along the bubble line gives the heat that the first vapour takes.
        slope = pressure * 0.002 / (_bubble_point(higher, whole) - bubble)
        return SaturationPoint(
            bubble,
            dew,
            enthalpy,
            1 / liquid_volume,
            per_kg(lambda s: s.liquid_specific_heat),
            dew_enthalpy - enthalpy,
            log(density),
            ratio,
            bubble * (1 / first_density - liquid_volume) * slope,
            log(first_density),
            first_ratio,
            first_molar_mass,
        )


def _volatility(state: Saturation, temperature: float) -> float:
    """Return K = y/x. It is 1 at the component's boiling point, and follows van 't Hoff's equation from there."""
    return exp(state.latent_heat * state.molar_mass / GAS_CONSTANT * (1 / state.temperature - 1 / temperature))


def _bubble_point(states: Sequence[Saturation], fractions: Sequence[float]) -> float:
    return _root(states, lambda t: sum(x * _volatility(s, t) for x, s in zip(fractions, states, strict=True)) - 1)


def _dew_point(states: Sequence[Saturation], fractions: Sequence[float]) -> float:
    return _root(states, lambda t: 1 - sum(y / _volatility(s, t) for y, s in zip(fractions, states, strict=True)))


def _root(states: Sequence[Saturation], excess: Callable[[float], float]) -> float:
    boiling = [state.temperature for state in states]
    return root_between(excess, min(boiling) - 1, max(boiling) + 1, tolerance=1e-10)


def _gas_cp(state: Saturation) -> float:
    """Return the molar heat capacity of the ideal gas, in J/(kmol K)."""
    assert state.heat_capacity_ratio  # every shipped table has it
    return GAS_CONSTANT * state.heat_capacity_ratio / (state.heat_capacity_ratio - 1)


def _vapour(states: Sequence[Saturation], fractions: Sequence[float], temperature: float) -> tuple[float, float, float]:
    """Return the density, cp/cv and molar mass. Each component keeps the compressibility of its saturated vapour."""
    shares = list(zip(fractions, states, strict=True))
    molar_mass = sum(y * s.molar_mass for y, s in shares)
    molar_volume = sum(y * s.molar_mass / s.vapour_density * temperature / s.temperature for y, s in shares)
    cp = sum(y * _gas_cp(s) for y, s in shares)
    return molar_mass / molar_volume, cp / (cp - GAS_CONSTANT), molar_mass
