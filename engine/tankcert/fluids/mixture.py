"""A mixture of known cargoes, flashed with CoolProp.

Bubble and dew points are found as they are needed, at fixed pressures, and interpolated between them. A flash that
fails or gives an implausible state raises `OutsideRange`. Nothing falls back to a pure fluid. Flashes are kept on
disk, and CoolProp is loaded only for one that is not there.
"""

import threading
from functools import cache
from itertools import combinations
from math import exp, floor, isfinite, log
from typing import Any, NamedTuple

from tankcert.common import display
from tankcert.fluids.catalogue import PRODUCTS, is_hydrocarbon, pure_fluid
from tankcert.fluids.flash_cache import FlashCache
from tankcert.fluids.fluid import GAS_CONSTANT, FlashResult, Fluid, OutsideRange, Saturation, superheated_ideal_gas
from tankcert.records.fingerprint import digest

_STEP = log(1.04)
"""The logarithm of the ratio between neighbouring grid pressures. The grid's index 0 is at 1 bar."""
_LOWEST_NODE, _HIGHEST_NODE = -120, 160
_MOST_UNFITTED_NITROGEN = 0.001
"""Mole fraction. The simple mixing rule is too rough for more."""

Fractions = tuple[tuple[str, float], ...]


class SaturationPoint(NamedTuple):
    """A mixture's saturated properties at one pressure.

    `first_` values are those of the vapour that boils off first. A `ratio` is cp/cv.
    """

    temperature: float
    dew_temperature: float
    liquid_enthalpy: float
    liquid_density: float
    liquid_specific_heat: float
    latent_heat: float
    log_vapour_density: float
    ratio: float
    first_latent_heat: float
    first_log_vapour_density: float
    first_ratio: float
    first_molar_mass: float


@cache
def _coolprop_version() -> str:
    from importlib.metadata import version  # slow to load, and only mixtures need it

    return version("CoolProp")


@cache
def _pair_model(one: str, other: str) -> str:
    """Return which model CoolProp has for a pair of substances: `fitted`, `estimated` or `none`.

    Two hydrocarbons mix almost ideally, so a simple mixing rule is given to CoolProp where it has no fitted model.
    """
    from CoolProp import CoolProp  # takes seconds, so only mixtures pay for it

    first, second = PRODUCTS[one], PRODUCTS[other]
    if not (first.coolprop and second.coolprop):
        return "none"
    try:
        CoolProp.AbstractState("HEOS", f"{first.coolprop}&{second.coolprop}")
    except ValueError:
        if not all(is_hydrocarbon(name) or name == "nitrogen" for name in (one, other)):
            return "none"
        CoolProp.apply_simple_mixing_rule(first.cas, second.cas, "Lorentz-Berthelot")
        return "estimated"
    return "fitted"


class Mixture:
    """A `Fluid` of several shipped substances."""

    def __init__(self, name: str, mole_fractions: Fractions, type_1g: bool = False) -> None:
        self.name, self.composition = name, dict(mole_fractions)
        self.type_1g: bool | None = type_1g
        self._components = [pure_fluid(component) for component, _ in mole_fractions]
        self._fractions = [fraction for _, fraction in mole_fractions]
        self._molar_mass = sum(c.molar_mass * x for c, x in zip(self._components, self._fractions, strict=True))
        self.assumptions: tuple[str, ...] = (
            f"{name} is a mixture. Each flow is the higher of two: for the mixture as a whole, and for the vapour "
            "that boils off first.",
        )
        self.boiling_range_fluid: Fluid | None = None
        """The mixture without a heavy trace, which alone would set the dew point. It gives the boiling range."""
        self._nodes: dict[int, SaturationPoint | str] = {}
        self._lock = threading.Lock()
        self._state: Any = None
        self._describe(", ".join(f"{component} {display.number(100 * x)} %" for component, x in mole_fractions))

    def _describe(self, makeup: str) -> None:
        """Set the source and the fingerprint, open the cache, and add the model's assumptions."""
        version = _coolprop_version()
        self.source = f"CoolProp {version}; by mole {makeup}"
        self.fingerprint = digest([version, [(c, f"{x:.9g}") for c, x in self.composition.items()]])
        self._cache = FlashCache((version, self.composition, [c.fingerprint for c in self._components]))
        if self._cache.get("pairs") is None:
            self._cache.put("pairs", self._pair_models())
        if estimated := [pair for pair, model in self._cache.get("pairs").items() if model == "estimated"]:
            self.assumptions += (f"In {self.name}, the Lorentz-Berthelot rule is used for {'; '.join(estimated)}.",)

    def _pair_models(self) -> dict[str, str]:
        """Return the model of each pair. This loads CoolProp, and gives it the simple rule where that is needed."""
        models = {}
        for pair in combinations(self.composition, 2):
            model = _pair_model(*pair)
            too_rough = "nitrogen" in pair and self.composition["nitrogen"] > _MOST_UNFITTED_NITROGEN + display.NOISE
            models[" with ".join(pair)] = "none" if model == "estimated" and too_rough else model
        return models

    def _interpolate(self, pressure: float) -> SaturationPoint:
        """Interpolate the properties between the two nearest grid pressures."""
        position = log(pressure / 1e5) / _STEP
        index = floor(position)
        low, high = self._node(index), self._node(index + 1)
        if not high.temperature > low.temperature or not high.liquid_density < low.liquid_density:
            raise OutsideRange(f"the flash of {self.name} near {display.number(pressure / 1e5)} bara is implausible")
        return SaturationPoint._make(a + (b - a) * (position - index) for a, b in zip(low, high, strict=True))

    def _node(self, index: int) -> SaturationPoint:
        """Return the properties at a grid pressure, or raise `OutsideRange` if its flash failed."""
        if index not in self._nodes:
            with self._lock:
                self._nodes[index] = self._load_or_flash(index)
        found = self._nodes[index]
        if isinstance(found, str):
            raise OutsideRange(f"the flash of {self.name} at {display.number(exp(index * _STEP))} bara {found}")
        return found

    def _load_or_flash(self, index: int) -> SaturationPoint | str:
        if (cached := self._cache.get(str(index))) is None:
            self._cache.put(str(index), cached := self._checked_flash(index))
        return cached if isinstance(cached, str) else SaturationPoint(*cached)

    def _checked_flash(self, index: int) -> SaturationPoint | str:
        """Return the state at a grid pressure, or in words what went wrong."""
        pressure = 1e5 * exp(index * _STEP)
        try:
            point = self._flash_at(pressure)
            fault = self._implausibility(point, pressure)
        except (ValueError, RuntimeError, ArithmeticError) as error:
            return f"failed ({str(error)[:120]})"
        return f"gives an implausible state: {fault}" if fault else point

    def _flash_at(self, pressure: float) -> SaturationPoint:
        import CoolProp

        names = [PRODUCTS[component.name].coolprop for component in self._components]
        for pair, model in self._pair_models().items():
            if model == "none":
                raise ValueError(f"there is no mixture model for {pair}")
        state = self._state or CoolProp.AbstractState("HEOS", "&".join(map(str, names)))
        self._state = None  # until the flash has succeeded: a failed one must not affect the next
        state.set_mole_fractions(self._fractions)
        state.update(CoolProp.PQ_INPUTS, pressure * 1.002, 0)
        warmer = state.T()
        state.update(CoolProp.PQ_INPUTS, pressure, 0)
        temperature, enthalpy, density = state.T(), state.hmass(), state.rhomass()
        specific_heat = state.saturated_liquid_keyed_output(CoolProp.iCpmass)
        first_fractions = state.mole_fractions_vapor()
        first_molar_mass = sum(c.molar_mass * y for c, y in zip(self._components, first_fractions, strict=True))
        first_density = state.saturated_vapor_keyed_output(CoolProp.iDmolar) * first_molar_mass / 1000
        first_cp = state.saturated_vapor_keyed_output(CoolProp.iCp0molar) * 1000
        whole_cp = state.saturated_liquid_keyed_output(CoolProp.iCp0molar) * 1000
        # Clapeyron's equation along the bubble line gives the heat that the first vapour takes.
        slope = pressure * 0.002 / (warmer - temperature)
        first_latent_heat = temperature * (1 / first_density - 1 / density) * slope
        state.update(CoolProp.PQ_INPUTS, pressure, 1)
        self._state = state
        return SaturationPoint(
            temperature,
            state.T(),
            enthalpy,
            density,
            specific_heat,
            state.hmass() - enthalpy,
            log(state.rhomass()),
            whole_cp / (whole_cp - GAS_CONSTANT),
            first_latent_heat,
            log(first_density),
            first_cp / (first_cp - GAS_CONSTANT),
            first_molar_mass,
        )

    def _implausibility(self, point: SaturationPoint, pressure: float) -> str | None:
        """Return why a state is physically implausible, or None. CoolProp can converge on a false root silently."""
        if not all(map(isfinite, point)):
            return "a property is not a number"
        if point.dew_temperature < point.temperature - 0.01:
            return "the dew point is below the bubble point"
        if min(point.latent_heat, point.first_latent_heat, point.liquid_specific_heat) <= 0:
            return "a latent or specific heat is not positive"
        if point.liquid_density < 2 * exp(max(point.log_vapour_density, point.first_log_vapour_density)):
            return "liquid and vapour are too much alike"
        if not 0.2 < point.first_latent_heat / point.latent_heat < 2:
            return "the latent heats disagree"
        for log_density, molar_mass, temperature in (
            (point.log_vapour_density, self._molar_mass, point.dew_temperature),
            (point.first_log_vapour_density, point.first_molar_mass, point.temperature),
        ):
            if not 0.35 < pressure * molar_mass / (exp(log_density) * GAS_CONSTANT * temperature) < 1.02:
                return "the vapour is not a gas"
        if any(
            c.triple_pressure > 1e5 and point.temperature < c.boiling_temperature(c.triple_pressure * 1.001)
            for c in self._components
        ):
            return "carbon dioxide may freeze out"
        return None

    def saturations(self, pressure: float) -> tuple[Saturation, ...]:
        p = self._interpolate(pressure)
        return tuple(
            Saturation(
                pressure,
                p.temperature,
                p.liquid_enthalpy,
                latent_heat,
                p.liquid_density,
                exp(log_density),
                p.liquid_specific_heat,
                ratio,
                molar_mass,
            )
            for latent_heat, log_density, ratio, molar_mass in (
                (p.latent_heat, p.log_vapour_density, p.ratio, self._molar_mass),
                (p.first_latent_heat, p.first_log_vapour_density, p.first_ratio, p.first_molar_mass),
            )
        )

    def flash(self, pressure: float, enthalpy: float) -> FlashResult:
        p = self._interpolate(pressure)
        heat = enthalpy - p.liquid_enthalpy
        quality, dew_volume = heat / p.latent_heat, exp(-p.log_vapour_density)
        if quality > 1:
            whole = superheated_ideal_gas(dew_volume, pressure, heat - p.latent_heat, p.ratio)
        else:
            whole = quality * dew_volume
        first = heat / p.first_latent_heat * exp(-p.first_log_vapour_density)
        return FlashResult(max(whole, first, 1 / p.liquid_density), quality)

    def boiling_temperature(self, pressure: float) -> float:
        return self._interpolate(pressure).temperature

    def boiling_range(self, pressure: float) -> float:
        if self.boiling_range_fluid:
            return self.boiling_range_fluid.boiling_range(pressure)
        point = self._interpolate(pressure)
        return point.dew_temperature - point.temperature

    def _no_liquid(self, temperature: float) -> OutsideRange:
        return OutsideRange(f"{self.name} has no known liquid at {display.number(temperature - 273.15)} °C")

    def liquid_density(self, temperature: float) -> float:
        index = 0
        while self._node(index).temperature > temperature:
            if (index := index - 1) < _LOWEST_NODE:
                raise self._no_liquid(temperature)
        while self._node(index + 1).temperature < temperature:
            if (index := index + 1) > _HIGHEST_NODE:
                raise self._no_liquid(temperature)
        low, high = self._node(index).temperature, self._node(index + 1).temperature
        return self._interpolate(1e5 * exp((index + (temperature - low) / (high - low)) * _STEP)).liquid_density
