"""The nine steps of AIGA 075/11 section 5, and the peak pressure. Values are SI, and pressures are gauge."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

from tankcert.common.units import FOOT, INCH, STANDARD_ATMOSPHERE
from tankcert.methods.refill import equations, lines, tables
from tankcert.methods.refill.equations import head, pressure_loss
from tankcert.methods.refill.lines import Friction, Resistance
from tankcert.methods.refill.model import Line, Pump, RuptureDisk, Tank
from tankcert.methods.refill.pump_curve import PumpCurve

BASES = ("clauses", "worksheets")
RELIEF_DERATING = 0.9
_TURBULENT = 4000
"""The Reynolds number from which equation (1e) is valid."""


class NoSolution(Exception):
    """The method's equations are not valid for this tank."""


class Relief(NamedTuple):
    """The results of steps 2 to 6, which do not depend on the pump."""

    tank: Tank
    basis: str
    liquid_head: float
    design_pressure: float
    """MAWP + head + atmosphere: worksheet line J2."""
    computed_upl: float
    upl: float
    """The upper pressure limit: the declared one if there is one, or else `computed_upl`."""
    relief_head: float
    pump_head: float
    relief_parts: tuple[Resistance, ...]
    k_relief: float
    flow: float
    """The flow that the relief line passes at the UPL, after derating (step 5)."""
    fill_parts: tuple[Resistance, ...]
    k_fill: float

    @property
    def loss_max(self) -> float:
        """The greatest pressure loss that is allowed in the relief line (step 3)."""
        return self.upl + self.relief_head

    @property
    def opposing_pressure(self) -> float:
        """The tank pressure that step 8 subtracts. The worksheets take line J2 where clause 5.8 takes the limit."""
        return self.upl if self.basis == "clauses" else self.design_pressure

    def tank_pressure(self, flow: float) -> float:
        """Return the pressure at the top of the full tank while `flow` leaves through the burst disk."""
        return pressure_loss(flow / RELIEF_DERATING, self.k_relief, self.tank.density) - self.relief_head


def emergency_overpressure(tank: Tank, design_pressure: float, basis: str) -> float:
    """Return the upper pressure limit of step 2.

    Clause 5.2 and the worksheets disagree, both with and without a test pressure.
    """
    if tank.test_pressure is None:
        return (1.1 if basis == "clauses" else 1.5) * design_pressure - STANDARD_ATMOSPHERE
    by_test = tank.test_pressure - STANDARD_ATMOSPHERE
    return min(1.5 * tank.mawp, by_test) if basis == "clauses" else by_test


def _friction(line: Line, tank: Tank, flow: float | None) -> Friction:
    """Return the friction factor as a function of the bore. It is constant unless a roughness and a flow are given."""
    roughness = line.roughness
    if roughness is None or flow is None:
        return _constant(line.friction_factor)

    def from_roughness(bore: float) -> float:
        reynolds = equations.reynolds(flow, tank.density, bore, tank.viscosity)
        if reynolds < _TURBULENT or roughness > bore / 10:
            raise NoSolution("Equation (1e) does not hold at this roughness and flow.")
        return equations.friction_factor(roughness, bore, reynolds)

    return from_roughness


@lru_cache(maxsize=16)
def _constant(factor: float) -> Friction:
    """Return a constant friction factor. Equal ones are the same object, so that they are equal keys of a cache."""
    return lambda _: factor


# A tank is calculated many times with the same lines: on the other basis, with each pump, and with other figures.
@lru_cache(maxsize=16)
def _relief_line(line: Line, disk: RuptureDisk, friction: Friction) -> tuple[tuple[Resistance, ...], float]:
    parts = lines.relief_resistances(line, disk, friction)
    return parts, lines.total(parts)


@lru_cache(maxsize=16)
def _fill_line(line: Line, friction: Friction) -> tuple[tuple[Resistance, ...], float]:
    parts = lines.fill_resistances(line, friction)
    return parts, lines.total(parts)


def relief(tank: Tank, basis: str) -> Relief:
    """Calculate steps 2 to 6."""
    liquid_head = head(max(tank.height - 3 * FOOT, 0.0), tank.design_density - tank.density)
    design_pressure = tank.mawp + liquid_head + STANDARD_ATMOSPHERE
    computed_upl = emergency_overpressure(tank, design_pressure, basis)
    upl = computed_upl if tank.declared_upl is None else tank.declared_upl
    relief_head = head(tank.height - 2 * FOOT, tank.density)  # step 3
    if upl <= 0 or upl + relief_head <= 0:
        raise NoSolution("The upper pressure limit leaves no pressure to drive the relief flow.")

    # Steps 4 and 5. With a roughness the friction factor depends on the flow, so they are repeated until it settles.
    flow = None
    for _ in range(50):
        friction = _friction(tank.relief_line, tank, flow)
        relief_parts, k_relief = _relief_line(tank.relief_line, tank.rupture_disk, friction)
        before, flow = flow, RELIEF_DERATING * equations.flow_for_loss(upl + relief_head, k_relief, tank.density)
        if tank.relief_line.roughness is None or (before and abs(flow / before - 1) < 1e-12):
            break
    else:
        raise NoSolution("The friction factor and the relief flow do not settle.")

    fill_parts, k_fill = _fill_line(tank.fill_line, _friction(tank.fill_line, tank, flow * tank.flow_share))  # step 6
    pump_head = head(tank.height - 6 * FOOT, tank.density)
    return Relief(
        tank,
        basis,
        liquid_head,
        design_pressure,
        computed_upl,
        upl,
        relief_head,
        pump_head,
        relief_parts,
        k_relief,
        flow,
        fill_parts,
        k_fill,
    )


@dataclass(frozen=True)
class Filling:
    """Steps 7 to 9 for one pump."""

    relief: Relief
    pump: Pump
    curve: PumpCurve

    @property
    def truck_loss(self) -> float:
        return pressure_loss(self.relief.flow, self.pump.truck_k, self.relief.tank.density)

    @property
    def line_loss(self) -> float:
        tank = self.relief.tank
        return pressure_loss(self.relief.flow * tank.flow_share, self.relief.k_fill, tank.density)

    @property
    def fill_loss(self) -> float:
        """The pressure loss of the whole fill system at the relief flow (step 7)."""
        return self.truck_loss + self.line_loss

    @cached_property
    def orifice_drop(self) -> float:
        """The pressure drop that an orifice must take (step 8). It is negative if none is needed."""
        r = self.relief
        return self.curve.rise(r.flow) + self.pump.supply_pressure - self.fill_loss - r.pump_head - r.opposing_pressure

    @property
    def k_required(self) -> float:
        """The resistance that the orifice must have (step 9), or 0 if none is needed."""
        return max(equations.resistance_for_loss(self.orifice_drop, self.relief.flow, self.relief.tank.density), 0.0)

    @property
    def k_fitted(self) -> float:
        bore = self.relief.tank.orifice
        return equations.orifice(bore) if bore else 0.0

    def steepness(self, k_orifice: float) -> float:
        """Return the fill system's loss at unit flow."""
        tank = self.relief.tank
        return pressure_loss(1.0, self.pump.truck_k + self.relief.k_fill * tank.flow_share**2 + k_orifice, tank.density)

    def delivered_pressure(self, flow: float, k_orifice: float) -> float:
        """Return the pressure that the pump can put on the top of the tank at this flow."""
        supplied = self.curve.rise(flow) + self.pump.supply_pressure - self.relief.pump_head
        return supplied - self.steepness(k_orifice) * flow**2

    def _overflow_system(self, k_orifice: float) -> tuple[float, float]:
        """Return the static pressure and the steepness of the system curve while the tank overflows."""
        r = self.relief
        static = r.pump_head - r.relief_head - self.pump.supply_pressure
        return static, self.steepness(k_orifice) + r.tank_pressure(1.0) + r.relief_head

    @cached_property
    def peak_flow(self) -> float:
        """The flow through the overfilled tank, with the fitted orifice."""
        return self.curve.balance(*self._overflow_system(self.k_fitted))

    def fill_rate(self, k_orifice: float) -> float:
        """Return the flow of an ordinary fill at its slowest, which is against a tank at MAWP."""
        static = self.relief.tank.mawp + self.relief.pump_head - self.pump.supply_pressure
        return self.curve.balance(static, self.steepness(k_orifice))

    @property
    def highest_pressure(self) -> float:
        """The most that the pump can put on the top of the tank, at any flow and with no loss at all."""
        rise = max(self.curve.rise(0.0), *(rise for _, rise in self.pump.points))
        return rise + self.pump.supply_pressure - self.relief.pump_head

    @cached_property
    def largest_orifice(self) -> float | None:
        """The largest bore that gives `k_recommended`, or None if no orifice is needed."""
        return equations.orifice_bore(self.k_recommended) if self.k_recommended > 0 else None

    @cached_property
    def k_recommended(self) -> float:
        """The orifice resistance that satisfies step 9 and also keeps the peak within the UPL.

        On the worksheets basis, these two differ.
        """
        static, steepness = self._overflow_system(0.0)
        lacking = self.curve.steepness_to_hold(static, self.relief.flow) - steepness
        return max(self.k_required, equations.resistance_for_loss(lacking, 1.0, self.relief.tank.density))


_STANDARD_SIZES = [(size, inches * INCH) for size, (inches, _) in tables.STANDARD_ORIFICES.items()]
_STANDARD_KS = [equations.orifice(bore) for _, bore in _STANDARD_SIZES]


def standard_orifice(k: float) -> tuple[str, float] | None:
    """Return the letter and bore of the largest size of Table E-5 that gives `k`, or None if size N does not.

    Its resistance comes from equation (2c), as that of a fitted orifice does.
    """
    return next((size for size, size_k in zip(_STANDARD_SIZES, _STANDARD_KS, strict=True) if size_k >= k), None)
