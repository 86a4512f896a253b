"""Loading limits, against densities taken straight from CoolProp."""

import csv
import io
from datetime import date, timedelta
from math import inf
from pathlib import Path

import pytest
from CoolProp.CoolProp import PropsSI

import tankcert
from samples import FLEET, INPUTS, ship, write
from tankcert.fluids.catalogue import PRODUCTS

HELD_AT_20 = {"highest_cargo_temperature": "20 degC", "temperature_control": True}


def limits(changes, *temperatures, **options):
    found = tankcert.limits(write(Path("ship.yaml"), ship(changes)), temperatures=temperatures, **options)
    return {row.basis: row for row in found.rows if row.tank == "T1"}, " ".join(note.text for note in found.notes)


def at(barg, cargo):
    return {"cargoes": [cargo], "tanks.*.marvs": f"{barg} barg", "valves.*.set_pressure": f"{barg} barg"}


def density(fluid, celsius):
    return PropsSI("D", "T", celsius + 273.15, "Q", 0, fluid)


@pytest.mark.parametrize(
    ("cargo", "barg", "celsius", "printed"), [("propane", 16, 20, 88.1), ("ammonia", 5, -33, 90.0)]
)
def test_the_standard_basis(cargo, barg, celsius, printed):
    row = limits(at(barg, cargo), celsius)[0]["standard"]
    wanted = 98 * PropsSI("D", "P", (barg + 1) * 1e5, "Q", 0, cargo) / density(cargo, celsius)
    assert row.unrounded_limit_pct == pytest.approx(wanted, abs=0.05)
    assert row.unrounded_limit_pct == pytest.approx(printed, abs=0.1)
    assert (row.marvs_barg, row.set_pressure_barg) == (barg, barg)
    assert 0 <= row.unrounded_limit_pct - row.loading_limit_pct < 0.1


def test_every_row_of_the_sample_fleet():
    rows = [r for r in tankcert.limits(FLEET).rows if r.permitted and getattr(PRODUCTS.get(r.cargo), "coolprop", None)]
    assert {row.basis for row in rows} == {"standard", "type-c"}
    for row in rows:
        fluid = PRODUCTS[row.cargo].coolprop
        ratio = density(fluid, row.reference_temperature_c) / density(fluid, row.loading_temperature_c)
        full_weight = 100 * (row.design_density_kg_m3 or inf) / density(fluid, row.loading_temperature_c)
        assert row.unrounded_limit_pct == pytest.approx(min(row.filling_limit_pct * ratio, full_weight), abs=0.05)


def test_an_adequate_system_earns_extra_cargo():
    rows, _ = limits(at(11, "n-butane") | {"tanks.*.volume": "1000 m3"}, 10)
    assert rows["type-c"].reference_temperature_c == 45
    gain = rows["type-c"].loading_limit_pct - rows["standard"].loading_limit_pct
    assert rows["type-c"].extra_volume_m3 == pytest.approx(10 * gain)
    assert rows["type-c"].extra_mass_t == pytest.approx(10 * gain * density("n-Butane", 10) / 1000, rel=1e-3)
    assert gain > 5


def test_the_type_c_reference_is_the_stated_one_but_never_above_the_standard_one():
    assert limits(HELD_AT_20, 0)[0]["type-c"].reference_temperature_c == pytest.approx(20)
    own = HELD_AT_20 | {"cargo_temperatures": [{"cargo": "C3H8", "highest": "25 degC"}]}
    assert limits(own, 0)[0]["type-c"].reference_temperature_c == pytest.approx(25)
    rows, _ = limits({}, 0)
    assert rows["type-c"].reference_temperature_c == rows["standard"].reference_temperature_c < 45


def test_the_highest_set_pressure_gives_the_reference():
    row = limits({"valves.0.set_pressure": "11.5 barg"}, 0)[0]["standard"]
    assert row.reference_temperature_c + 273.15 == pytest.approx(PropsSI("T", "P", 12.5e5, "Q", 0, "Propane"), abs=0.05)


@pytest.mark.parametrize(
    ("changes", "clause"),
    [
        ({"valves.0.max_back_pressure": "5 %"}, "15.1.5"),
        ({"valves.0.blowdown": None}, "15.1.5"),
        ({"pipes.0.diameter": "45 mm"}, "15.1.5"),
        ({"cargoes": ["chlorine"]}, "15.1.5"),
        ({"rule_packs": ["us"], "pipes.21.exit.distance_to_air_intakes": "30 m"}, "154.1844"),
    ],
    ids=["failed", "unknown", "review", "type 1G", "US"],
)
def test_the_type_c_basis_is_withheld(changes, clause):
    rows, notes = limits(changes, 0)
    assert rows.keys() == {"standard"}
    assert "withheld" in notes
    assert clause in notes


def test_loading_above_the_reference_temperature_is_not_permitted():
    rows, _ = limits(HELD_AT_20, 25)
    assert (rows["type-c"].permitted, rows["type-c"].loading_limit_pct) == (False, None)
    assert rows["standard"].permitted
    assert limits(HELD_AT_20, 20)[0]["type-c"].loading_limit_pct == 98


def test_a_higher_filling_limit_is_not_used_until_it_is_accepted():
    assert limits({"tanks.*.filling_limit": "99 %"}, 0)[0]["standard"].filling_limit_pct == 98


def test_temperature_control_counts_only_while_the_tank_cannot_fill_with_liquid():
    def reference(celsius, **more):
        changes = {"temperature_control": True, "highest_cargo_temperature": f"{celsius} degC"} | more
        return limits(changes, -42)[0]["standard"].reference_temperature_c

    uncontrolled = limits({}, -42)[0]["standard"].reference_temperature_c
    assert limits({"highest_cargo_temperature": "30 degC"}, -42)[0]["standard"].reference_temperature_c == uncontrolled
    assert reference(30) == pytest.approx(30)
    assert reference(-30) == reference(30, temperature_control=False) == uncontrolled
    assert reference(-30, additional_relief_system=True) == pytest.approx(-30)


def test_the_usual_temperatures_run_from_the_boiling_point_to_the_reference():
    rows = tankcert.limits(write(Path("ship.yaml"), ship({"cargoes": ["propane", "butane"]}))).rows
    listed = {
        cargo: sorted({r.loading_temperature_c for r in rows if r.cargo == cargo}) for cargo in ("propane", "n-butane")
    }
    assert listed == {"propane": [-42, *range(-40, 31, 10)], "n-butane": list(range(0, 46, 5))}


class TestUncooledCargo:
    """Propane at 18 barg, stated to stay at 15 °C with nothing to keep it so."""

    record = (INPUTS / "type-c-uncooled.yaml",)

    def type_c(self, **options):
        rows = tankcert.limits(self.record, temperatures=[15], **options).rows
        return next(row for row in rows if row.basis == "type-c")

    def test_the_ambient_temperature_stands_in(self):
        expected = 98 * density("Propane", 45) / density("Propane", 15)
        assert self.type_c().unrounded_limit_pct == pytest.approx(expected, abs=0.02)
        assert self.type_c().loading_limit_pct == 88.5

    def test_the_stated_one_counts_once_accepted(self):
        until = date.today() + timedelta(days=9)
        about = {"asset": "F02", "rule": "vent.loading.stated", "by": "The approver", "reason": "Winter service"}
        tankcert.decide("acceptance", self.record, **about, until=until, register="r.sqlite")
        row = self.type_c(register="r.sqlite")
        assert row.loading_limit_pct == 98
        assert "at or below 15 °C" in row.conditions


def test_a_doubt_blocks_every_relaxed_limit():
    controlled = {
        "temperature_control": True,
        "additional_relief_system": True,
        "highest_cargo_temperature": "-30 degC",
    }
    assert limits(controlled, -42)[0]["standard"].reference_temperature_c == pytest.approx(-30)
    rows, notes = limits(controlled | {"tanks.0.location": "deck"}, -42)
    assert rows.keys() == {"standard"}
    assert rows["standard"].loading_limit_pct == limits({}, -42)[0]["standard"].loading_limit_pct
    assert "in doubt" in notes
    assert "Not for use" in rows["standard"].conditions


def test_a_set_pressure_typed_too_low_does_not_raise_the_limit():
    slipped = limits({"valves.*.set_pressure": "11 psig"}, -42)[0]["standard"]
    assert slipped.loading_limit_pct == limits({}, -42)[0]["standard"].loading_limit_pct


def test_every_row_of_the_csv_carries_its_conditions(run):
    out = run("limits", write(Path("ship.yaml"), ship(HELD_AT_20)), "--format", "csv").out
    rows = list(csv.DictReader(io.StringIO(out)))
    assert all("Administration has approved" in row["conditions"] for row in rows)
    assert {"is held at or below 20 °C" in row["conditions"] for row in rows if row["basis"] == "type-c"} == {True}


@pytest.mark.parametrize(("cargo", "is_range"), [("mixed C4 cargoes", True), ("propane", False)])
def test_the_list_says_which_limit_of_a_range_applies(cargo, is_range):
    rows, notes = limits({"cargoes": [cargo]}, 0)
    assert ["the lowest of their limits" in text for text in (notes, rows["standard"].conditions)] == [is_range] * 2
