"""A volume curve gives what a flash gives, whether the cargo is still liquid, boils or has dried out."""

from itertools import combinations

import pytest

from tankcert.fluids.catalogue import pure_fluid
from tankcert.fluids.mixture import Mixture
from tankcert.methods.vent.volume_curve import VolumeCurve

PRESSURE = 2e5
QUALITIES = (-0.2, -0.1, 0.0, 0.001, 0.1, 0.6, 1.0, 1.05, 1.2)


def enthalpies(fluid, qualities):
    state = fluid.saturations(PRESSURE)[0]
    return [state.liquid_enthalpy + quality * state.latent_heat for quality in qualities]


def assert_follows_the_flash(fluid):
    for coolest, hottest in combinations(enthalpies(fluid, QUALITIES), 2):
        curve = VolumeCurve(fluid, PRESSURE, coolest, hottest)
        for tenths in range(11):
            enthalpy = coolest + (hottest - coolest) * tenths / 10
            assert curve.volume(enthalpy) == pytest.approx(fluid.flash(PRESSURE, enthalpy).volume, rel=1e-10)


@pytest.mark.parametrize("name", ["propane", "ammonia", "methane", "n-pentane"])
def test_a_pure_cargos_curve_follows_its_flash(name):
    assert_follows_the_flash(pure_fluid(name))


def test_a_mixtures_curve_follows_its_flash():
    assert_follows_the_flash(Mixture("LPG", (("propane", 0.6), ("n-butane", 0.4))))


@pytest.mark.parametrize(
    ("qualities", "weight", "is_bent"),
    [((0.1, 0.6), 1, False), ((0.1, 0.6), -1, False), ((-0.2, 0.6), 1, False), ((-0.2, 0.6), -1, True)],
)
def test_a_wet_cargo_needs_an_allowance_only_where_it_starts_to_boil(qualities, weight, is_bent):
    fluid = pure_fluid("propane")
    assert (VolumeCurve(fluid, PRESSURE, *enthalpies(fluid, qualities)).concavity(weight) > 0) is is_bent


@pytest.mark.parametrize("name", ["propane", "ammonia", "n-pentane"])
def test_the_allowance_covers_the_bend_where_a_cargo_dries_out(name):
    fluid = pure_fluid(name)
    coolest, dry, hottest = enthalpies(fluid, (0.8, 1.0, 1.2))
    cool, middle, hot = (fluid.flash(PRESSURE, enthalpy).volume for enthalpy in (coolest, dry, hottest))
    above_the_chord = middle - (cool + hot) / 2
    weight = 2 if above_the_chord > 0 else -2
    assert 0 < weight * above_the_chord <= VolumeCurve(fluid, PRESSURE, coolest, hottest).concavity(weight)
