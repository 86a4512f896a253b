"""The bound for warm liquid, held against measured flows and against an equilibrium calculation made here."""

import csv
import random
from dataclasses import replace
from functools import cache
from math import pi, sqrt

import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI

from samples import DATA, tank
from tankcert.assessment.evaluation import assess_all, inventory_of
from tankcert.assessment.options import Options
from tankcert.methods.refill.warm_liquid import WarmFilling

ATMOSPHERE = 101325.0


def filling_of(record):
    (result,) = assess_all(inventory_of([record]), Options())
    return result.computed.calculation.fillings[0]


def bounded_flow(filling, driving_pressure):
    return sqrt(driving_pressure / WarmFilling(filling).relief_loss(1.0))


def test_measured_nitrogen_flows_reach_the_bound_within_three_percent():
    """Simoneau and Hendricks (NASA, 1979), as tabulated in turbo-sim/barotropy. The nozzle is taken as free of loss."""
    filling = filling_of(tank({"product": "nitrogen"}))
    nozzle = replace(filling, relief=filling.relief._replace(k_relief=1.0))
    area, shares = pi * (1.481 * 0.0254) ** 2 / 4, []
    with (DATA / "nitrogen-nozzle.csv").open(encoding="utf-8") as file:
        for run in csv.DictReader(file):
            pressure, temperature = float(run["p0_bara"]) * 1e5, float(run["T0_K"])
            if temperature >= PropsSI("Tcrit", "nitrogen"):
                continue
            saturation = PropsSI("P", "T", temperature, "Q", 0, "nitrogen")
            if pressure > saturation:
                density = PropsSI("D", "T", temperature, "P", pressure, "nitrogen")
                measured = float(run["mass_flux_kg_m2s"]) * area / density
                shares.append(measured / bounded_flow(nozzle, pressure - saturation))
    assert len(shares) == 87
    assert (min(shares), max(shares)) == pytest.approx((0.97, 2.34), abs=0.005)


class EquilibriumFlow:
    """Homogeneous equilibrium flow at constant enthalpy, on a grid of pressures from the tank down to the air.

    A change of bore keeps ∫v dp + ½(Gv)². A resistance takes dp + G² dv = −½G²v dK. Either can choke.
    """

    def __init__(self, product, inlet, saturation):
        temperature = PropsSI("T", "P", saturation, "Q", 0, product)
        enthalpy = PropsSI("H", "T", temperature, "P", inlet, product)
        self.pressures = np.geomspace(inlet, ATMOSPHERE, 300)
        self.volumes = 1 / PropsSI("D", "H", enthalpy, "P", self.pressures, product)
        self.work = self._integral(self.volumes)
        self.density_integral = self._integral(1 / self.volumes)

    def _integral(self, values):
        return np.concatenate([[0], np.cumsum(np.diff(self.pressures) * (values[1:] + values[:-1]) / 2)])

    def _at(self, values, pressure):
        return np.interp(-pressure, -self.pressures, values)

    def _fall_to(self, values, target):
        """Return the pressure at which the values have fallen to the target, or None if they turn first (choking)."""
        end = int(np.argmin(values)) + 1
        return None if target < values[end - 1] else np.interp(-target, -values[:end], self.pressures[:end])

    def passes(self, mass_flow, parts):
        energy = 0.0
        for part in parts:
            flux = mass_flow / (pi * part.bore**2 / 4)
            energies = self.work + (flux * self.volumes) ** 2 / 2
            if (pressure := self._fall_to(energies, energy)) is None:
                return False
            resistances = 2 * self.density_integral / flux**2 + 2 * np.log(self.volumes)
            if (pressure := self._fall_to(resistances, self._at(resistances, pressure) - part.k)) is None:
                return False
            energy = self._at(energies, pressure)
        return True

    def greatest_volume_flow(self, parts):
        low, high = 0.0, 200.0
        for _ in range(24):
            middle = (low + high) / 2
            low, high = (middle, high) if self.passes(middle, parts) else (low, middle)
        return low * self.volumes[0]


@cache
def generated_fillings():
    rng = random.Random(5)

    def generated():
        size, disk = rng.choice([("3/4", 15), ("1", 13), ("1", 19), ("1", 25), ("1-1/2", 25), ("1-1/2", 38), ("2", 50)])
        segment = {"pipe": f"{size} in Sch 5S", "length": f"{rng.uniform(0.5, 10):.1f} m"}
        line = {
            "segments": [segment | {"fittings": {"elbow_90": rng.randint(1, 12)}}],
            "diverter_valve": rng.choice(["none", {"size": f"{size} in", "cv": round(0.03 * disk**2 + 5)}]),
            "rupture_disk": {"diameter": f"{disk} mm", "kr": round(rng.uniform(0.7, 3.5), 1)},
        }
        product, mawp = rng.choice(["oxygen", "nitrogen", "argon"]), rng.uniform(3, 18)
        plate = {"product": product, "mawp": f"{mawp:.1f} barg", "test_pressure": f"{1.5 * mawp + 1:.1f} barg"}
        return product, filling_of(tank(plate | {"relief_line": line}))

    return [generated() for _ in range(20)]


def parts_of(relief):
    """The exit's K is the velocity head, which the integration counts by itself."""
    return [part._replace(k=0) if part.kind == "exit" else part for part in relief.relief_parts]


def in_the_pipe(parts):
    """Refer the resistance of the valve and the disk to the pipe before them. They are too short to choke in."""
    bore = parts[0].bore
    for part in parts:
        bore = bore if part.kind in ("disk", "Diverter valve") else part.bore
        yield part._replace(bore=bore, k=part.k * (bore / part.bore) ** 4)


def share_of_the_bound(product, filling, share_of_upl, arranged=in_the_pipe):
    relief = filling.relief
    saturation = share_of_upl * relief.upl
    flow = EquilibriumFlow(product, relief.loss_max + ATMOSPHERE, saturation + ATMOSPHERE)
    parts = list(arranged(parts_of(relief)))
    return flow.greatest_volume_flow(parts) / bounded_flow(filling, relief.loss_max - saturation)


def test_the_integration_gives_equation_1a_for_liquid_that_does_not_boil():
    filling = filling_of(tank())
    relief = filling.relief
    flow = EquilibriumFlow("oxygen", relief.loss_max + ATMOSPHERE, ATMOSPHERE / 5)
    by_density = sqrt(relief.tank.density * flow.volumes[0])
    expected = bounded_flow(filling, relief.loss_max) * by_density
    assert flow.greatest_volume_flow(list(in_the_pipe(parts_of(relief)))) == pytest.approx(expected, rel=0.005)


@pytest.mark.parametrize("share_of_upl", [0.1, 0.3, 0.5, 0.7, 0.9])
def test_equilibrium_flow_reaches_the_bound(share_of_upl):
    shares = [share_of_the_bound(*each, share_of_upl) for each in generated_fillings()]
    assert min(shares) > 0.99


def test_choking_within_a_narrow_disk_is_not_covered():
    """The manual states this limit of the bound, with the figure."""
    shares = [share_of_the_bound(*each, 0.1, arranged=list) for each in generated_fillings()]
    assert min(shares) == pytest.approx(0.78, abs=0.005)
