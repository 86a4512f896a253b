"""Mixtures and users' tables."""

from pathlib import Path

import pytest
from CoolProp.CoolProp import PropsSI

import tankcert
from printed_propane import COLUMNS, printed_propane
from samples import assess, changed, quantities, ship, statuses, write
from tankcert.fluids.fluid import OutsideRange
from tankcert.fluids.mixture import Mixture
from tankcert.fluids.record import fluids_from_record
from tankcert.methods.vent import equations


def blend(by="mole", **shares):
    components = [{"name": name, "fraction": f"{share} %"} for name, share in shares.items()]
    return {"kind": "cargo", "id": "blend", "fractions_by": by, "components": components}


CARRIER = ship({"cargoes": ["blend"]})


def test_bubble_point_and_density_agree_with_coolprop():
    fluid, name = fluids_from_record(blend(propane=70, nC4=30))[0], "HEOS::Propane[0.7]&n-Butane[0.3]"
    bubble, dew = (PropsSI("T", "P", 9.3e5, "Q", quality, name) for quality in (0, 1))
    assert fluid.boiling_temperature(9.3e5) == pytest.approx(bubble, abs=0.02)
    assert fluid.boiling_range(9.3e5) == pytest.approx(dew - bubble, abs=0.02)
    for kelvin in (225, 290):
        assert fluid.liquid_density(kelvin) == pytest.approx(PropsSI("D", "T", kelvin, "Q", 0, name), rel=2e-4)


def test_mass_fractions_are_converted():
    moles = 100 * (50 / 44.0956) / (50 / 44.0956 + 50 / 58.1222)
    by_mole = quantities(CARRIER, blend(propane=moles, butane=100 - moles))
    assert quantities(CARRIER, blend("mass", propane=50, butane=50)) == pytest.approx(by_mole, rel=1e-4)


def test_a_nearly_pure_mixture_gives_what_the_pure_cargo_gives():
    found = quantities(CARRIER, blend(propane=99.99, isobutane=0.01)) | {"boiling_range_k": 0}
    assert found == pytest.approx(quantities(ship()), rel=5e-3)


def test_a_boiling_range_over_100_k_is_outside_the_method():
    found = assess(CARRIER, blend(methane=30, pentane=70))
    assert statuses(found, "vent.method") == statuses(found, "vent.back-pressure.pilot") == {"unknown"}


def test_a_mixture_without_a_model_never_falls_back_to_a_pure_fluid():
    found = assess(CARRIER, blend(chlorine=1, butadiene=99))
    assert statuses(found, "vent.method") == statuses(found, "vent.back-pressure.pilot") == {"unknown"}
    assert "no mixture model for 1,3-butadiene with chlorine" in " ".join(f.reason for f in found.findings)
    assert "back_pressure_pct" not in found.cases[0].quantities


def test_hydrocarbons_without_a_fitted_pair_are_mixed_by_a_rule_that_is_listed():
    found = assess(CARRIER, blend(propane=93, propylene=5, butane=2))
    assert found.verdict == "compliant"
    assert any("Lorentz-Berthelot rule is used for n-butane with propylene" in text for text in found.assumptions)


def own_table(*pressures):
    """Propane from CoolProp, under another name."""

    def row(bara):
        t, h, rho, c = (PropsSI(name, "P", bara * 1e5, "Q", 0, "Propane") for name in "THDC")
        vapour_h, vapour_rho = (PropsSI(name, "P", bara * 1e5, "Q", 1, "Propane") for name in "HD")
        values = f"{bara} bara, {t} K, {h} J/kg, {vapour_h - h} J/kg, {vapour_rho} kg/m3, {rho} kg/m3, {c} J/kg/K"
        return dict(zip((name for name, _ in COLUMNS.values()), values.split(", "), strict=True))

    about = {"kind": "cargo", "id": "blend", "molar_mass": 44.1, "heat_capacity_ratio": 1.12, "type_1g": False}
    return about | {"saturation": list(map(row, pressures))}


def test_a_table_from_the_normal_boiling_point_gives_what_the_shipped_one_gives():
    table = own_table(*(1.01325 * 1.1**i for i in range(30)))
    assert quantities(CARRIER, table) == pytest.approx(quantities(ship()), rel=5e-3)


def test_a_coarse_table_gives_no_loading_limit_between_its_rows():
    found = tankcert.limits(write(Path("ship.yaml"), CARRIER, own_table(1, 15, 30)), temperatures=[0])
    assert {row.loading_limit_pct for row in found.rows} == {None}
    assert any("coarse" in text for text in found.assessments[0].assumptions)


@pytest.mark.parametrize(
    ("column", "typed", "for_unit"),
    [("liquid_enthalpy", "kJ/kg", "J/kg"), ("latent_heat", "kJ/kg", "J/kg"), ("vapour_density", "lb/ft3", "kg/m3")],
)
def test_a_column_in_the_wrong_unit_is_refused(column, typed, for_unit):
    table = own_table(1, 2, 5)
    for row in table["saturation"]:
        row[column] = row[column].replace(for_unit, typed)
    assert f"has a {column} that is" in " ".join(tankcert.check_records([table])[0].errors)


@pytest.mark.parametrize(
    ("share", "false_root"),
    [(61, {"latent_heat": -1.0}), (62, {"dew_temperature": 1.0}), (63, {"liquid_density": float("nan")})],
)
def test_an_implausible_flash_is_unknown(monkeypatch, share, false_root):
    monkeypatch.setenv("TANKCERT_CACHE", "off")  # or other tests would be given the false root
    flash = Mixture._flash_at
    monkeypatch.setattr(Mixture, "_flash_at", lambda *arguments: flash(*arguments)._replace(**false_root))
    found = assess(CARRIER, blend(propane=share, butane=100 - share))
    assert found.verdict == "incomplete"
    assert "implausible" in " ".join(f.reason for f in found.findings)


def test_a_table_that_does_not_reach_the_relieving_pressure_is_unknown():
    found = assess(ship({"tanks.*.marvs": "12 barg"}), printed_propane())
    assert found.verdict == "incomplete"
    assert "has no temperature at 15.4 bara" in " ".join(f.reason for f in found.findings)


@pytest.mark.parametrize(
    ("cargo", "words"),
    [
        (blend(propane=70, butane=20), "add up to 90 %"),
        (blend(propane=70, buttane=30), "is not a pure cargo"),
        (changed(blend(propane=70, butane=30), {"fractions_by": None}), "fractions_by is missing"),
        (changed(printed_propane(), {"id": "blend", "saturation.2.vapour_density": "1 kg/m3"}), "must rise"),
        (changed(printed_propane(), {"id": "blend", "saturation.2.pressure": "1.18 bara"}), "twice"),
        (changed(printed_propane(), {"id": "blend", "saturation.2.pressure": "1.51 bar"}), "bara"),
    ],
)
def test_a_faulty_cargo_makes_its_ship_invalid(cargo, words):
    found = tankcert.check_records([CARRIER, cargo])
    assert [each.verdict for each in found] == ["invalid", "invalid"]
    assert all(words in " ".join(each.errors) for each in found)


def test_a_table_holds_to_its_very_ends_and_no_further():
    fluid = fluids_from_record(own_table(1, 2, 4, 8))[0]
    for bara, beyond in ((1, 0.999), (8, 8.01)):
        (state,) = fluid.saturations(bara * 1e5)
        assert state.temperature == pytest.approx(PropsSI("T", "P", bara * 1e5, "Q", 0, "Propane"))
        half = fluid.flash(bara * 1e5, state.liquid_enthalpy + state.latent_heat / 2)
        assert half == pytest.approx((0.5 / state.vapour_density, 0.5))
        with pytest.raises(OutsideRange):
            fluid.flash(beyond * 1e5, 4e5)


def test_a_liquid_density_is_given_only_near_a_row():
    fluid = fluids_from_record(own_table(1, 4, 15))[0]
    row = PropsSI("T", "P", 4e5, "Q", 0, "Propane")
    for kelvin in (row - 5.9, row + 5.9):
        assert fluid.liquid_density(kelvin) == pytest.approx(PropsSI("D", "T", kelvin, "Q", 0, "Propane"), rel=4e-3)
    with pytest.raises(OutsideRange):
        fluid.liquid_density(row + 6.1)


def test_a_mixture_takes_the_higher_of_each_flow_and_the_wider_boiling_range():
    cargo = blend(ethane=15, nC4=85)
    fluid, found = fluids_from_record(cargo)[0], quantities(CARRIER, cargo)
    states = fluid.saturations(14.2e5)
    assert found["code_capacity_m3_s"] == pytest.approx(max(equations.code_capacity(0.2, 747, s) for s in states))
    flux = max(map(equations.flashing_flux, states))
    assert found["rated_two_phase_flow_kg_s"] == pytest.approx(flux * 0.72 * 0.004032)
    assert found["boiling_range_k"] == fluid.boiling_range(1e5) > fluid.boiling_range(14.2e5)


def test_the_search_for_a_liquid_density_ends_if_no_flash_is_ever_warm_enough(monkeypatch):
    mixture = Mixture("blend", (("n-butane", 0.5), ("propane", 0.5)))
    node, calls = mixture._node(0), iter(range(1000))
    monkeypatch.setattr(mixture, "_node", lambda _: (next(calls), node)[1])
    with pytest.raises(OutsideRange, match="no known liquid"):
        mixture.liquid_density(node.temperature + 10)
