"""A cargo whose properties are not known. Every case with it is `unknown`, and says what would give an answer."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from tankcert.fluids.fluid import FlashResult, OutsideRange, Saturation


@dataclass(eq=False)
class UnknownFluid:
    """A `Fluid` for which every property raises `OutsideRange` with the `reason`."""

    name: str
    reason: str
    composition: Mapping[str, float] = field(default_factory=dict)
    type_1g: bool | None = None
    source: str = "no property data"
    fingerprint: str = "none"
    assumptions: tuple[str, ...] = ()

    def saturations(self, pressure: float) -> tuple[Saturation, ...]:
        raise OutsideRange(self.reason)

    def flash(self, pressure: float, enthalpy: float) -> FlashResult:
        raise OutsideRange(self.reason)

    def boiling_temperature(self, pressure: float) -> float:
        raise OutsideRange(self.reason)

    def boiling_range(self, pressure: float) -> float:
        raise OutsideRange(self.reason)

    def liquid_density(self, temperature: float) -> float:
        raise OutsideRange(self.reason)
