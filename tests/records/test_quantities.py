"""Values as people type them."""

import re

import pint
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import tankcert
from samples import assess, pump, quantities, ship, tank
from tankcert.common.units import UNITS, to_si
from tankcert.records.notation import Misread, Notation
from tankcert.records.pipe_sizes import bore_of
from tankcert.records.pipe_spelling import standard_spelling
from tankcert.records.quantities import read_quantity

PINT = pint.UnitRegistry()
GAS_FLOWS = ("air_flow", "inert_gas_flow")  # counted as normal volumes, and tested with their fields
EVERY_UNIT = [(dimension, name) for dimension, units in UNITS.items() for name in units if name != "%"]


def read(text, dimension, *others):
    return read_quantity(text, dimension, Notation(lambda: others), "1 m")


@pytest.mark.parametrize(("dimension", "name"), [each for each in EVERY_UNIT if each[0] not in GAS_FLOWS])
def test_the_unit_table_agrees_with_pint(dimension, name):
    datum = name[-1] if re.search("(bar|Pa|psi|cm2)[ga]$", name) else ""
    spelt = re.sub(r"(\d)", r"^\1", name.removesuffix(datum)).replace("gal", "gallon").replace(".", "*")
    spelt = spelt.replace("imp", "imperial_")
    shift = {("gauge_pressure", "a"): -101_325, ("absolute_pressure", "g"): 101_325}.get((dimension, datum), 0)
    wanted = PINT.Quantity(7.0, "inch" if spelt == "in" else spelt).to_base_units().magnitude + shift
    assert to_si(f"7 {name}", dimension) == pytest.approx(wanted, rel=1e-12)


@pytest.mark.parametrize(
    ("typed", "dimension", "meant"),
    [
        ("17.5barg", "gauge_pressure", "17.5 barg"),
        ("17,5 bar(g)", "gauge_pressure", "17.5 barg"),
        ("250 PSIG", "gauge_pressure", "250 psig"),
        ("18 kg/cm²", "gauge_pressure", "18 kgf/cm2"),
        ("12 bar abs", "gauge_pressure", "12 bara"),
        ("3,000 gal", "volume", "3000 gal"),
        ("11 356 L", "volume", "11356 L"),
        ("11\u202f356\u00a0l", "volume", "11356 L"),
        ("1.234,5 m³", "volume", "1234.5 m3"),
        ('1 1/2"', "length", "1.5 in"),
        ("1½ in", "length", "1.5 in"),
        ('3/4"', "length", "0.75 in"),
        ("15' 6\"", "length", "186 in"),
        ("−42 °C", "temperature", "-42 degC"),
    ],
)
def test_typed_values(typed, dimension, meant):
    assert read(typed, dimension) == meant


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("1,250 m", "ambiguous"),
        ("17", "has no unit"),
        (17, "has no unit"),
        ("17 bar", "not one of"),
        ("10³ mm", "not one of"),
        ("1,2,3 m", "not a number"),
        ("5/3 in", "not a fraction"),
        ("nan m", "not a number"),
        ("about 3 m", "not a number"),
    ],
)
def test_refused_values(typed, cause):
    with pytest.raises(Misread, match=cause):
        read(typed, "length")


def test_the_rest_of_the_file_settles_the_decimal_mark():
    assert read("1,250 m", "length", "17,5 barg") == "1.25 m"
    assert read("1,250 m", "length", "17.5 barg") == "1250 m"
    with pytest.raises(Misread, match="both decimal marks"):
        read("1,250 m", "length", "17.5 barg", "0,2")


def test_the_rest_of_the_file_settles_day_and_month():
    assert Notation(lambda: ["25/12/2001"]).date("03/04/2016") == "2016-04-03"
    assert Notation(lambda: ["12/25/2001"]).date("03/04/2016") == "2016-03-04"
    assert "ambiguous" in assess(ship({"ship.keel_laid": "03/04/2016"})).errors[0]


def test_a_reading_that_is_far_from_usual_is_not_chosen_over_a_usual_one():
    assert "ambiguous" in assess(tank({"capacity": "11.356 L"})).errors[0]
    assert "ambiguous" in tankcert.check_records([pump(rises=(28.5, 26), truck_k="11,519")])[0].errors[0]


def test_a_pump_curve_is_not_in_normal_cubic_metres():
    curve = [{"flow": f"{flow} Nm³/h", "rise": "9 bar"} for flow in (10, 20)]
    assert "flow of liquid" in tankcert.check_records([pump(curves={"argon": curve})])[0].errors[0]


@given(
    st.integers(0, 10**7),
    st.text("0123456789", max_size=5),
    st.sampled_from([(".", ""), (".", ","), (".", " "), (",", ""), (",", "."), (",", "\u00a0"), (".", "'")]),
    st.sampled_from(EVERY_UNIT),
    st.sampled_from(["", " ", "\u00a0", "  "]),
    st.sampled_from([str, str.upper, str.lower]),
)
@settings(max_examples=600)
def test_any_spelling_reads_as_what_was_meant(whole, decimals, marks, unit, gap, case):
    (mark, grouping), (dimension, name) = marks, unit
    typed = f"{whole:,}".replace(",", grouping) + (mark + decimals if decimals else "") + gap + case(name)
    number, found = read_quantity(typed, dimension, Notation(lambda: [f"0{mark}5"], native_point=False), "").split()
    assert (float(number), found) == (float(f"{whole}.{decimals}0"), name)


@given(st.text("0123456789.,/ '\"-+eE½²minft", max_size=14))
@settings(max_examples=600)
def test_any_text_is_refused_or_reads_the_same_a_second_time(typed):
    try:
        standard = read(typed, "length")
    except Misread as error:
        assert str(error)
    else:
        assert "inf" in standard or read(standard, "length") == standard


@pytest.mark.parametrize(
    "typed", ["1-1/2 in Sch 5S", '1 1/2" Sch. 5S', "1½ in schedule 5s", "DN40 SCH5S", "1.5in sch 5S"]
)
def test_pipe_sizes(typed):
    assert bore_of(standard_spelling(typed)) == pytest.approx(1.770 * 0.0254)  # Table E-3


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ({"product": "LOX", "design_product": "LAr"}, {}),
        ({"product": "O2"}, {}),
        ({"product": "LIN"}, {"product": "nitrogen"}),
        ({"test_pressure": "Unknown"}, {"test_pressure": None}),
        ({"mawp": "83 psi"}, {}),
        ({"mawp": "7.01325 bara"}, {"mawp": "6 barg"}),
        ({"fill_line.check_valve.size": "DN40"}, {}),
        ({"relief_line.diverter_valve.cv": "Kv 10"}, {"relief_line.diverter_valve.cv": 11.560992}),
    ],
)
def test_typed_fields(typed, meant):
    assert quantities(tank(typed)) == pytest.approx(quantities(tank(meant)))


def test_an_imo_number_with_a_wrong_check_digit_gets_a_warning():
    assert "check digit" in assess(ship({"ship.imo_number": "8814274"})).warnings[0]
    assert assess(tank()).warnings == assess(ship({"ship.imo_number": "9319466"})).warnings == []
