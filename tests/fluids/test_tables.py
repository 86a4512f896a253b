"""The shipped tables against their sources, and against figures that do not come from those."""

import json
import random
from math import exp, log

import pytest
from CoolProp.CoolProp import PropsSI

from make_cargo_tables import table
from property_sources import source_of
from tankcert.fluids.catalogue import PRODUCTS, product_name, pure_fluid, table_file
from tankcert.fluids.fluid import OutsideRange
from tankcert.fluids.table import COLUMNS


@pytest.mark.parametrize("name", PRODUCTS)
def test_interpolation_is_within_a_thousandth_of_the_source(name):
    source, fluid, rng = source_of(name), pure_fluid(name), random.Random(1)
    lowest, highest = json.loads(table_file(name).read_text())["saturation"][0][0], 0.9 * source.critical_pressure
    for pressure in (highest, *(exp(rng.uniform(log(lowest), log(highest))) for _ in range(150))):
        (state,), wanted = fluid.saturations(pressure), source.saturation(pressure)
        found = [getattr(state, column) for column in (*COLUMNS, "heat_capacity_ratio")]
        # An enthalpy has no natural zero, so its error counts against the latent heat.
        assert found.pop(1) == pytest.approx(wanted.pop(1), abs=1e-3 * state.latent_heat)
        assert found == pytest.approx(wanted, rel=1e-3)


@pytest.mark.parametrize("name", sorted(PRODUCTS.keys() - {"carbon dioxide"}))
def test_normal_boiling_point(name):
    """Against the measured values that `chemicals` lists from two handbooks, which no table is made from."""
    from chemicals import Tb, Tb_methods

    cas = PRODUCTS[name].cas
    measured = Tb(cas, method=next(method for method in Tb_methods(cas) if method.startswith(("CRC", "WEBBOOK"))))
    assert pure_fluid(name).boiling_temperature(101_325) == pytest.approx(measured, abs=1)


def test_carbon_dioxide_has_no_boiling_point_but_a_triple_point():
    fluid = pure_fluid("carbon dioxide")
    assert fluid.boiling_temperature(5.185e5) == pytest.approx(216.6, abs=0.1)  # 216.59 K at 5.18 bar
    with pytest.raises(OutsideRange, match="solid"):
        fluid.flash(1e5, 200e3)


@pytest.mark.parametrize("name", ["propane", "1,3-butadiene"])
def test_the_script_makes_the_shipped_table_again(name):
    made, shipped = json.loads(table(name)), json.loads(table_file(name).read_text())
    assert made["source"] == shipped["source"]
    for one, other in zip(made["saturation"], shipped["saturation"], strict=True):
        assert one == pytest.approx(other, rel=1e-6)


@pytest.mark.parametrize(
    ("typed", "name"),
    [("VCM", "vinyl chloride"), ("NH3", "ammonia"), ("Butane", "n-butane"), ("UN1010", "1,3-butadiene"), ("x", None)],
)
def test_trade_names(typed, name):
    assert product_name(typed) == name


def test_the_type_1g_products():
    marked = {name for name in PRODUCTS if pure_fluid(name).type_1g}
    assert marked == {"chlorine", "ethylene oxide", "methyl bromide", "sulphur dioxide"}


def test_nothing_is_extrapolated():
    with pytest.raises(OutsideRange, match="critical"):
        pure_fluid("propane").saturations(43e5)
    with pytest.raises(OutsideRange, match="no liquid"):
        pure_fluid("propane").liquid_density(400)
    with pytest.raises(OutsideRange, match="past the end"):
        pure_fluid("propane").flash(1e5, 1e8)


def test_specific_volume_is_never_below_the_liquids():
    (state,) = pure_fluid("propane").saturations(5e5)
    flashed = pure_fluid("propane").flash(5e5, state.liquid_enthalpy - 1e3)
    assert flashed.volume == pytest.approx(1 / state.liquid_density)


@pytest.mark.parametrize("bara", [1.0, 2.7, 30])
@pytest.mark.parametrize("quality", [0.5, 1.3, 3])
def test_volume_in_the_vent_agrees_with_coolprop(bara, quality):
    liquid, vapour = (PropsSI("H", "P", bara * 1e5, "Q", q, "Propane") for q in (0, 1))
    enthalpy = liquid + quality * (vapour - liquid)
    # Equation (8) leaves the liquid's volume out.
    state = ("Q", 1) if quality < 1 else ("H", enthalpy)
    wanted = min(quality, 1) / PropsSI("D", "P", bara * 1e5, *state, "Propane")
    assert pure_fluid("propane").flash(bara * 1e5, enthalpy) == pytest.approx((wanted, quality), rel=5e-3)
