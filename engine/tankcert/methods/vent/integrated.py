"""The more accurate procedure of 1.6: homogeneous equilibrium flow, integrated along each section.

Energy: h + ½(G·v)² is the stagnation enthalpy, which is what a `Load` carries.
Momentum: d(p + G²v) = −½G²v·dK, with friction, fittings and heat spread evenly over the section.
"""

from collections.abc import Callable, Sequence
from functools import lru_cache
from math import exp, log1p, sqrt

from tankcert.common.roots import NoRoot, root_between
from tankcert.fluids.fluid import FlashResult, OutsideRange
from tankcert.methods.vent import equations
from tankcert.methods.vent.discharge import Discharge, FlashingFluid, Load, SectionFlow, work_upstream
from tankcert.methods.vent.line_ups import Solved, pressure_at
from tankcert.methods.vent.mixed_cargoes import SideBySide
from tankcert.methods.vent.network import Section

STEPS = 16
"""The approximate number of steps in a section. There are more where the pressure changes much."""
_FAR_SUBCOOLED = -1e8
"""An enthalpy at which every cargo flashes to its liquid's volume."""
_GOLDEN = (sqrt(5) - 1) / 2

Isobar = Callable[[float], FlashResult]
"""A function that returns the state for an enthalpy, at one pressure."""


def integrate(simplified: Solved, path: Sequence[Section]) -> Solved:
    """Solve the same flows by the integrated procedure, along a path from a valve to the exit."""
    if not isinstance(simplified, Discharge):
        return simplified
    try:
        return work_upstream(path[::-1], simplified.loads, solver=integrate_section)
    except OutsideRange as error:
        return error


def worst_to_integrate(line_ups: Sequence[Solved], path: Sequence[Section]) -> Solved:
    """Return the line-up that is worst by the integrated procedure. It need not be the simplified one's worst."""
    return max(line_ups, key=lambda solved: pressure_at(integrate(solved, path), path[0].start))


@lru_cache(maxsize=8192)
def integrate_section(load: Load, resistance: float, downstream: float, steps: int = STEPS) -> SectionFlow:
    """Solve one section by the integrated procedure, as `discharge.solve_section` does by equation (5)."""
    ceiling = load.stream.tank_pressure
    choking_pressure = _choking_pressure(load, min(downstream, ceiling))
    exit_pressure = min(max(downstream, choking_pressure), ceiling)
    at_exit = _moving_state(_isobar(load.fluid, exit_pressure), load.exit_enthalpy, load.flux)
    pressure = _March(load, resistance, exit_pressure, at_exit.volume).to_inlet(steps)
    at_inlet = _moving_state(_isobar(load.fluid, pressure), load.stream.enthalpy, load.flux)
    choked, blocked = choking_pressure > downstream, pressure >= ceiling
    ends = exit_pressure, at_exit, max(pressure, downstream), at_inlet
    return SectionFlow(load.stream.flow, load.flux, choking_pressure, choked, *ends, blocked)


def _isobar(fluid: FlashingFluid, pressure: float) -> Isobar:
    """Return the fluid's states at one pressure, with the full volume v_f + x·v_fg.

    `flash` follows equation (8), which leaves the liquid's part out.
    """
    if isinstance(fluid, SideBySide):
        parts = [(_isobar(cargo, pressure), share, own) for cargo, share, own in fluid.parts]

        def together(enthalpy: float) -> FlashResult:
            volume = quality = 0.0
            for isobar, share, own in parts:
                state = isobar(own + enthalpy)
                volume, quality = volume + share * state.volume, quality + share * state.quality
            return FlashResult(volume, quality)

        return together

    # Quality is linear in enthalpy, so two states of the liquid give the boiling line.
    liquid, colder = fluid.flash(pressure, _FAR_SUBCOOLED), fluid.flash(pressure, 2 * _FAR_SUBCOOLED)
    latent_heat = -_FAR_SUBCOOLED / (liquid.quality - colder.quality)
    liquid_enthalpy = _FAR_SUBCOOLED - liquid.quality * latent_heat
    expansion = 2 * fluid.flash(pressure, liquid_enthalpy + latent_heat / 2).volume - liquid.volume

    def alone(enthalpy: float) -> FlashResult:
        quality = (enthalpy - liquid_enthalpy) / latent_heat
        if quality > 1:
            return fluid.flash(pressure, enthalpy)
        return FlashResult(liquid.volume + quality * expansion if quality > 0 else liquid.volume, quality)

    return alone


def _moving_state(isobar: Isobar, stagnation_enthalpy: float, flux: float) -> FlashResult:
    """Return the state whose enthalpy and ½(G·v)² add up to the stagnation enthalpy."""
    squared, at_rest = flux * flux, isobar(stagnation_enthalpy)
    kinetic = squared * at_rest.volume**2 / 2
    # While the cargo boils, its volume is linear in enthalpy, and the balance is a quadratic.
    slope = max(at_rest.volume - isobar(stagnation_enthalpy - kinetic).volume, 0.0) / kinetic
    volume = 2 * at_rest.volume / (1 + sqrt(1 + 2 * slope * squared * at_rest.volume))
    state = isobar(stagnation_enthalpy - squared * volume**2 / 2)
    if abs(state.volume - volume) < 1e-9 * volume:
        return state
    volume = _root(lambda v: v - isobar(stagnation_enthalpy - squared * v * v / 2).volume, 0.0, at_rest.volume, 1e-12)
    return isobar(stagnation_enthalpy - squared * volume**2 / 2)


def _root(function: Callable[[float], float], low: float, high: float, tolerance: float, **ends: float) -> float:
    try:
        return root_between(function, low, high, tolerance, **ends)
    except NoRoot:
        raise OutsideRange("the integrated procedure has no solution for a section of the vent") from None


def _choking_pressure(load: Load, downstream: float) -> float:
    """Return the exit pressure at which p + G²v is least, or 0 if that lies below the pressure downstream."""
    ceiling = load.stream.tank_pressure

    def momentum(pressure: float) -> float:
        return (
            pressure + load.flux**2 * _moving_state(_isobar(load.fluid, pressure), load.exit_enthalpy, load.flux).volume
        )

    if momentum(min(downstream * 1.0001, ceiling)) > momentum(downstream):
        return 0.0
    # Bracketed from the tank's pressure down, so that nothing beyond a choked exit can move the result.
    high = middle = ceiling
    least = momentum(ceiling)
    # This ends at the atmosphere at the latest, where the momentum repeats and so is not less.
    while (at_low := momentum(low := max(middle / 1.2, equations.ATMOSPHERE))) < least:
        high, middle, least = middle, low, at_low
    left, right = high - _GOLDEN * (high - low), low + _GOLDEN * (high - low)
    at_left, at_right = momentum(left), momentum(right)
    while high - low > 1e-4 * high:
        if at_left < at_right:
            high, right, at_right = right, left, at_left
            at_left = momentum(left := high - _GOLDEN * (high - low))
        else:
            low, left, at_left = left, right, at_right
            at_right = momentum(right := low + _GOLDEN * (high - low))
    return high


class _March:
    """An integration from a section's exit to its inlet, by the trapezoidal rule.

    It steps in pressure and finds the length that each step takes. At a choked exit the pressure is infinitely steep
    along the pipe, but the length is smooth in pressure, so the steps there are as short as they need to be.
    """

    def __init__(self, load: Load, resistance: float, pressure: float, volume: float) -> None:
        self.load, self.resistance = load, resistance
        self.pressure, self.volume = pressure, volume
        self.momentum = pressure + load.flux**2 * volume
        self.left = 1.0
        """The share of the section that is still upstream."""

    def to_inlet(self, steps: int) -> float:
        """Return the inlet pressure, or the tank's if the section would need more."""
        ceiling = self.load.stream.tank_pressure
        loss = -self._surplus_at_inlet(self.pressure)
        if loss <= 1e-9 * self.pressure:
            return self.pressure
        stride = log1p(loss / self.pressure) / steps
        # This ends: a turn either uses up a fixed share of the section, or doubles the stride up to its greatest.
        while self.pressure < ceiling:
            stride = min(stride, 0.5 / steps)
            pressure = min(self.pressure * exp(stride), ceiling)
            isobar = _isobar(self.load.fluid, pressure)
            beyond = self._surplus(isobar, pressure, self.left)
            if beyond >= 0:
                if (short := self._surplus_at_inlet(self.pressure)) >= 0:
                    return self.pressure
                return _root(self._surplus_at_inlet, self.pressure, pressure, 1e-4, fa=short, fb=beyond)
            length = self._step(isobar, pressure, beyond)
            stride /= max(length * steps, 0.5)
        return ceiling

    def _step(self, isobar: Isobar, pressure: float, beyond: float) -> float:
        """Move upstream to where the pressure is this, and return the share of the section that the step took."""
        length = 0.0
        # Beside the choking pressure, a kink in the property table can make a step gain no momentum at all.
        if (gain := self._surplus(isobar, pressure, 0.0)) > 0:
            length = _root(lambda s: self._surplus(isobar, pressure, s), 0.0, self.left, 1e-6, fa=gain, fb=beyond)
        self.pressure, self.volume = pressure, self._volume(isobar, length)
        self.momentum = max(self.momentum, pressure + self.load.flux**2 * self.volume)
        self.left -= length
        return length

    def _volume(self, isobar: Isobar, length: float) -> float:
        load = self.load
        heat = (load.exit_enthalpy - load.stream.enthalpy) * (self.left - length)
        return _moving_state(isobar, load.stream.enthalpy + heat, load.flux).volume

    def _surplus(self, isobar: Isobar, pressure: float, length: float) -> float:
        """Return the momentum at this pressure, `length` further upstream, less what is needed to overcome friction."""
        volume, squared = self._volume(isobar, length), self.load.flux**2
        friction = squared * (volume + self.volume) / 4 * self.resistance * length
        return pressure + squared * volume - self.momentum - friction

    def _surplus_at_inlet(self, pressure: float) -> float:
        return self._surplus(_isobar(self.load.fluid, pressure), pressure, self.left)
