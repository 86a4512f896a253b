"""A bound on the peak pressure when warm liquid boils in the relief line (the note to section 5).

The line passes at least what it would if cold liquid discharged into the saturation pressure. The standard's factor of
0.9 is its allowance for such effects, so it is not applied again. Values are SI, and pressures are gauge.
"""

from dataclasses import dataclass
from functools import cached_property

from tankcert.methods.refill import equations
from tankcert.methods.refill.calculation import Filling


@dataclass(frozen=True)
class WarmFilling:
    """A tank with one pump, when its liquid may boil on the way to the rupture disk."""

    filling: Filling

    def tank_pressure(self, flow: float, saturation: float) -> float:
        """Return the pressure at the top of the full tank. It is never below the liquid's own vapour pressure."""
        return max(saturation + self.relief_loss(flow) - self.filling.relief.relief_head, saturation)

    def relief_loss(self, flow: float) -> float:
        relief = self.filling.relief
        return equations.pressure_loss(flow, relief.k_relief, relief.tank.density)

    def peak_flow(self, saturation: float) -> float:
        """Return the flow at which the pump balances the relief line."""
        filling = self.filling
        static = self._rise_to_hold(saturation - filling.relief.relief_head)
        return filling.curve.balance(static, filling.steepness(filling.k_fitted) + self.relief_loss(1.0))

    def peak_pressure(self, saturation: float) -> float:
        return self.tank_pressure(self.peak_flow(saturation), saturation)

    @cached_property
    def flow_at_upl(self) -> float:
        """The pump's flow, through the fitted orifice, into a tank that is at the UPL."""
        filling = self.filling
        return filling.curve.balance(self._rise_to_hold(filling.relief.upl), filling.steepness(filling.k_fitted))

    @property
    def saturation_limit(self) -> float:
        """The highest saturation pressure with which the peak stays within the UPL. It is negative if none does."""
        relief = self.filling.relief
        return min(relief.loss_max - self.relief_loss(self.flow_at_upl), relief.upl)

    def k_to_cover(self, saturation: float) -> float | None:
        """Return the resistance that an orifice needs for this liquid, and for cold liquid too.

        It is None if no orifice will do, because the liquid's own pressure leaves none to drive the relief flow.
        """
        filling, relief = self.filling, self.filling.relief
        if saturation > relief.upl or saturation >= relief.loss_max:
            return None
        relieved = equations.flow_for_loss(relief.loss_max - saturation, relief.k_relief, relief.tank.density)
        lacking = filling.curve.steepness_to_hold(self._rise_to_hold(relief.upl), relieved) - filling.steepness(0.0)
        return max(filling.k_recommended, equations.resistance_for_loss(lacking, 1.0, relief.tank.density))

    def _rise_to_hold(self, tank_pressure: float) -> float:
        """Return the pump's rise that holds this pressure at the top of the tank when nothing flows."""
        return tank_pressure + self.filling.relief.pump_head - self.filling.pump.supply_pressure
