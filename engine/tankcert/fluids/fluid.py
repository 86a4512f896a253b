"""What the vent calculations need to know of a cargo. All values are SI, and pressures are absolute."""

from dataclasses import dataclass
from typing import NamedTuple, Protocol

GAS_CONSTANT = 8314.462618
"""In J/(kmol K)."""


class OutsideRange(Exception):
    """The error for a state that the cargo's property data does not cover. The method then gives no result."""


@dataclass(frozen=True, slots=True)
class Saturation:
    """Boiling liquid and its vapour at one pressure."""

    pressure: float
    temperature: float
    liquid_enthalpy: float
    latent_heat: float
    liquid_density: float
    vapour_density: float
    liquid_specific_heat: float
    heat_capacity_ratio: float | None
    """Of the ideal gas at `temperature`."""
    molar_mass: float
    """In kg/kmol."""


class FlashResult(NamedTuple):
    """The cargo in a vent pipe. A quality above 1 is superheated vapour."""

    volume: float
    quality: float


class Fluid(Protocol):
    """The properties of a cargo, whether they come from a table or from a mixture model."""

    name: str
    source: str
    fingerprint: str
    type_1g: bool | None
    """Whether the cargo needs a type 1G ship, or None if that is not known."""
    assumptions: tuple[str, ...]

    def __hash__(self) -> int:
        """Hash by identity, so that results can be cached for each fluid."""

    def saturations(self, pressure: float) -> tuple[Saturation, ...]:
        """Return the saturated states at a pressure.

        A pure cargo has one. A mixture has two: as a whole, and by the vapour that boils off first.
        """

    def flash(self, pressure: float, enthalpy: float) -> FlashResult: ...

    def boiling_temperature(self, pressure: float) -> float: ...

    def boiling_range(self, pressure: float) -> float:
        """Return the dew point minus the bubble point."""

    def liquid_density(self, temperature: float) -> float:
        """Return the density of the saturated liquid."""


def superheated_ideal_gas(saturated_volume: float, pressure: float, superheat: float, ratio: float) -> float:
    """Return the specific volume of vapour whose enthalpy is `superheat` above saturation. `ratio` is k = cp/cv.

    At constant pressure an ideal gas has p·dv = (k − 1)/k · dh.
    """
    return saturated_volume + superheat * (ratio - 1) / (ratio * pressure)
