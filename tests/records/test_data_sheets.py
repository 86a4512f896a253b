"""Figures as makers print them. Expected values are by hand, unless a library is named."""

import random
import re

import pint
import pytest
from fluids.piping import schedule_lookup

import tankcert
from samples import assess, pump, quantities, ship, tank, write
from tankcert.common.units import UNITS, to_si
from tankcert.records.coefficients import read_number
from tankcert.records.fingerprint import canonical_form
from tankcert.records.name_lists import joined_neighbours, rejoin_known_names, split_names
from tankcert.records.normaliser import Normaliser
from tankcert.records.notation import Misread, Notation, WithUnit
from tankcert.records.pipe_sizes import bore_of
from tankcert.records.pipe_spelling import nominal_spelling, standard_spelling
from tankcert.records.pipe_tables import metric_pipe
from tankcert.records.quantities import read_quantity
from tankcert.records.reading import find_sources, read_source
from tankcert.records.schemas import expanded_schema
from tankcert.records.usual import unusual_values

PINT = pint.UnitRegistry()


def read(typed, dimension):
    return read_quantity(typed, dimension, Notation(), "1 m")


def spelt(record):
    speller = Normaliser(Notation())
    return speller.read(record, expanded_schema(record["kind"])), [problem.message for problem in speller.problems]


def head_pump(*heads):
    return pump(curves={"oxygen": [{"flow": f"{6 + 34 * i} m3/h", "head": head} for i, head in enumerate(heads)]})


@pytest.mark.parametrize(
    ("typed", "dimension", "meant"),
    [
        ("250 psig (17.24 bar)", "gauge_pressure", "250 psig"),
        ("250 psig (17.24 bar/1724 kPa)", "gauge_pressure", "250 psig"),
        ("250 PSI(G) [1,724 kPa(g)]", "gauge_pressure", "250 psig"),
        ("1,724 kPa (17.24 bar)", "gauge_pressure", "1724 kPa"),
        ("17.2 bar / 250 psi", "gauge_pressure", "17.2 bar"),
        ("17 barg (18 bara)", "gauge_pressure", "17 barg"),
        ("375 psig @ 72 °F", "gauge_pressure", "375 psig"),
        ("250 psig (17.24 barg) at -196°C", "gauge_pressure", "250 psig"),
        ("375 psig @ 72 °F (22 °C)", "gauge_pressure", "375 psig"),
        ("1.7 N/mm²", "gauge_pressure", "1.7 MPa"),
        ("17 barü", "gauge_pressure", "17 barg"),
        ("11 KL", "volume", "11 m3"),
        ("11000 Ltrs", "volume", "11000 L"),
        ("11 m3/2900 US gal", "volume", "11 m3"),
        ("2420 Imp. gal", "volume", "2420 impgal"),
        ("15' 9 1/2\"", "length", "189.5 in"),
        ("15′-9½″ (4813 mm)", "length", "189.5 in"),
        ("15 ft 9.125 in", "length", "189.125 in"),
        ('3/4" (19 mm)', "length", "0.75 in"),
        ("Ø19 mm", "length", "19 mm"),
        ("MNFA 0.44 sq. in. (284 mm²)", "area", "0.44 in2"),
        ("270 m LC", "pressure_or_head", "270 m"),
        ("885 ft head", "pressure_or_head", "885 ft"),
        ("102600 Nm³/hr air", "air_flow", "102600 m3/h"),
        ("108234 Sm3/h @ 15 °C", "air_flow", "108234 Sm3/h"),
        ("63800 scfm (102600 Nm3/h)", "air_flow", "63800 SCFM"),
        ("292470 lbs/hr", "air_flow", "292470 lb/h"),
        (WithUnit("2420 gal", "UK gal"), "volume", "2420 impgal"),
    ],
)
def test_printed_figures(typed, dimension, meant):
    assert read(typed, dimension) == meant


@pytest.mark.parametrize(
    ("typed", "dimension", "cause"),
    [
        ("250 psig (25 bar)", "gauge_pressure", "do not agree"),
        ("250 psig (17.24 bar/172 kPa)", "gauge_pressure", "do not agree"),
        ("17.5 bar (251 psi)", "gauge_pressure", "do not agree"),
        ("1 in (19 mm)", "length", "do not agree"),
        ("375 psig ±5 %", "gauge_pressure", "tolerance"),
        ("375 psig @ 72 °F ±5 %", "gauge_pressure", "condition"),
        ("17-18 bar", "gauge_pressure", "range"),
        ("FV/17 barg", "gauge_pressure", "range"),
        ("ca. 5.4 m", "length", "estimate"),
        ("17 bar max.", "gauge_pressure", "bound"),
        ("7 % (1.2 bar)", "percent_or_pressure", "two kinds"),
        ("12000 kg", "volume", "whole inside volume"),
        ("OD 33.7 mm", "length", "outside diameter"),
        ("270 mWC", "pressure_or_head", "head of the product"),
        ("600 SCFM", "flow", "flow of liquid"),
        ("6000 ACFM", "air_flow", "standard conditions"),
        ("6000 m3/h (actual)", "air_flow", "standard conditions"),
        ("9000 kg/h steam", "air_flow", "capacity on air"),
        (WithUnit("9000 kg/h", "kg/h steam"), "air_flow", "capacity on air"),
        ("9000 Nm3/h @ 20 °C", "air_flow", "other conditions"),
        ("9000 SCFM @ 10 % overpressure", "air_flow", "1.2 times MARVS"),
    ],
)
def test_figures_that_are_refused_with_advice(typed, dimension, cause):
    with pytest.raises(Misread, match=cause):
        read(typed, dimension)


@pytest.mark.parametrize("name", UNITS["air_flow"])
def test_air_units_agree_with_pint(name):
    volume = {"SCFM": "ft3/min", "SCFH": "ft3/h"}.get(name, name.removeprefix("S"))
    flow = PINT.Quantity(7.0, re.sub(r"(\d)", r"^\1", volume).replace("/h", "/hour")).to_base_units().magnitude
    fahrenheit = PINT.Quantity(60, "degF").to("K").magnitude
    factor = {"Sm": 273.15 / 288.15, "SC": 273.15 / fahrenheit, "kg": 1 / 1.293, "lb": 1 / 1.293}.get(name[:2], 1)
    assert to_si(f"7 {name}", "air_flow") == pytest.approx(flow * factor, rel=1e-12)


def test_standard_air_gives_the_same_result_and_is_listed_once():
    normal, standard = (ship({"valves.*.rated_capacity": each}) for each in ("10 m3/s", "37976.936 Sm3/h"))
    assert quantities(standard) == pytest.approx(quantities(normal), rel=1e-5)
    assert sum("15 degC" in text for text in assess(standard).assumptions) == 1


def test_a_head_is_a_pressure_at_the_density_of_the_curves_product():
    filled = tank({"pumps": ["P1"]})
    by_head, by_pressure = head_pump("270 mlc", "590.551 ft"), head_pump("29.5071 bar", "19.6714 bar")
    assert quantities(filled, by_head) == pytest.approx(quantities(filled, by_pressure), rel=1e-4)
    assert any("head of pump P1" in text for text in assess(filled, by_head).assumptions)


def test_a_head_has_its_own_fingerprint_and_usual_range():
    metres, pascals = (spelt(head_pump(*each))[0] for each in (("270 m", "180 m"), ("0.27 kPa", "0.18 kPa")))
    assert canonical_form(metres) != canonical_form(pascals)
    assert unusual_values(metres) == []
    assert len(unusual_values(spelt(head_pump("2700 m", "180 m"))[0])) == 1


def test_the_new_forms_survive_a_workbook(run, tmp_path):
    pipes = [{"diameter": each, "length": "1 m"} for each in ("28 mm", "Ø28x1.5", "25A SGP", "DN25 EN 10255 M")]
    pipes.append({"pipe": '1.315" x 0.065"', "length": "1 m"})
    records = tank({"relief_line.segments": pipes}), head_pump("270 m", "19 bar"), ship()
    records[2]["valves"][0]["rated_capacity"] = "23000 SCFM"
    write(tmp_path / "in.yaml", *records)
    assert run("convert", tmp_path / "in.yaml", "--out", tmp_path / "out.xlsx").status == 0
    before, after = (
        {
            entry.id: canonical_form(entry.data)
            for each in find_sources([tmp_path / name], ())
            for entry in read_source(each)
        }
        for name in ("in.yaml", "out.xlsx")
    )
    assert after == before


@pytest.mark.parametrize("typed", ["0.44 in2", "0.44 in²", WithUnit(0.44, "sq in")])
def test_an_area_under_the_disks_diameter_is_its_net_flow_area(typed):
    data, problems = spelt(tank({"relief_line.rupture_disk": {"diameter": typed}}))
    assert (data["relief_line"]["rupture_disk"], problems) == ({"net_flow_area": "0.44 in2"}, [])


@pytest.mark.parametrize(
    ("millimetres", "forms"),
    [
        (27.3, ["33.7 x 3.2", "33,7×3,2 mm", "DN 25 EN 10255 M", '1" BS 1387 medium', "DN25 (33.7 x 3.2)"]),
        (25, ["Ø28x1.5", "φ 28 x 1.5 mm", "28 mm OD x 1.5 mm wall", "28*1.5t"]),
        (30.099, ['1.315" x 0.065"', "1.315 x 0.065", "1.315 in OD x .065 in WT", "NPS 1 Sch 5S"]),
        (22.098, ['1" OD x 0.065"', '1" x 0.065" tube']),
        (54.76, ["OD 60.3 WT 2.77", "OD=60.3 mm, t=2.77 mm"]),
        (28.4, ["25A Sch 10S", "25ASch10S", "1B Sch 10S", "SUS304TP 25A Sch10S", "DN25 JIS Sch 10S"]),
        (27.6, ["25A SGP"]),
        (24.3, ["DN25 XS", '1"XS']),
        (27.8638, ["25 NB Sch 10S", "NB25 SCH 10S", '1" NB Sch 10S', "DN-25, Sch.10S", "25 mm Sch 10S"]),
        (27.8638, ['DN25 (1") Sch 10S', '1" Sch 10S SS304', '1" 316L 10S', "25 Sch 10S", '1" x Sch 10S']),
    ],
)
def test_pipes(millimetres, forms):
    for typed in forms:
        standard = standard_spelling(typed)
        assert bore_of(standard) * 1000 == pytest.approx(millimetres), typed
        assert standard_spelling(standard) == standard
        for field in ("pipe", "diameter"):
            assert assess(tank({"relief_line.segments": [{field: typed, "length": "1 m"}]})).cases, typed


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("DN25", "has no wall"),
        ('1"', "has no wall"),
        ('2" x 0.154"', "nominal size"),
        ("200 x 8", "nominal size"),
        ("40 x 25", "not an outside diameter"),
        ("12.75 x 0.5", "add the unit"),
        ('DN25 (2") Sch 10S', "do not agree"),
        ("DN50 33.7 x 3.2", "do not agree"),
        ("DN25 EN 10255 L", "outside diameter and wall"),
    ],
)
def test_refused_pipes(typed, cause):
    with pytest.raises(Misread, match=cause):
        standard_spelling(typed)


def test_a_bare_size_is_read_by_the_kind_of_line():
    def on_a_tank(size):
        data, problems = spelt(tank({"relief_line.segments": [{"pipe": f"{size} Sch 10S"}]}))
        return data["relief_line"]["segments"][0].get("pipe") or problems[0]

    def on_a_ship(size):
        data, problems = spelt(ship({"pipes": [{"pipe": f"{size} Sch 10S"}]}))
        return data["pipes"][0].get("pipe") or problems[0]

    assert [on_a_tank(size).removesuffix(" Sch 10S") for size in (2, 8, 10, 20)] == ["2 in", "DN8", "DN10", "DN20"]
    assert [on_a_ship(size).removesuffix(" Sch 10S") for size in (8, 12, 300)] == ["8 in", "12 in", "DN300"]
    assert 'write "DN20 Sch 10S" or "20 in Sch 10S"' in on_a_ship(20)
    assert "ambiguous" in on_a_ship(10)
    assert "ambiguous" in on_a_tank(6)
    assert unusual_values(spelt(tank({"relief_line.segments": [{"pipe": "20 in Sch 10S"}]}))[0])


@pytest.mark.parametrize(("series", "older"), [("M", "BS1387MEDIUM"), ("H", "BS1387HEAVY")])
def test_en_10255_has_the_walls_that_fluids_lists_for_bs_1387(series, older):
    for dn, _, greatest, wall in zip(*schedule_lookup[older], strict=True):
        assert metric_pipe(int(dn), f"EN 10255 {series}") == (pytest.approx(greatest, rel=0.03), wall)


@pytest.mark.parametrize(
    ("typed", "heading", "meant"),
    [
        *((each, "", "DN25") for each in ("25A", "25 NB", "dn 25", 'DN25 (1")', "DN25 PN40")),
        *((each, "", "1 in") for each in ("NPS 1", '1" NPT', "1B", '1" (25 mm)')),
        ("25", "DN", "DN25"),
    ],
)
def test_valve_sizes(typed, heading, meant):
    assert nominal_spelling(typed, heading) == meant


@pytest.mark.parametrize(
    ("field", "typed", "heading", "meant"),
    [
        *(("kv", each, "", 16) for each in ("Kv 16 m3/h", "Kvs=16", "16 m³/h", "Kv (m3/h): 16", "Kv 16 at 1 bar")),
        ("kv", "Kv 267 l/min", "", 16.02),
        ("kv", 267, "l/min", 16.02),
        ("kv", "16,5 Kv", "", 16.5),
        ("kv", "Cv 18.5", "l/min", 16.002),
        ("kv", 18.5, "Cv", 16.002),
        ("cv", "Kv 267 l/min", "", 18.521),
        ("cv", "Cv (UK) 15.4", "", 18.495),
        ("cv", 15.4, "UK gpm", 18.495),
        ("cv", "Cv 18.5 (Kv 16)", "US gpm", 18.5),
        ("kr", "KR = 2.4", "", 2.4),
        ("kr", "K_R 2,4", "-", 2.4),
        ("kd", "Kd 0.88", "optional", 0.88),
        ("kd", "88 %", "", 0.88),
        ("kd", 88, "%", 0.88),
        ("kd", "Kdr 0.792", "", 0.88),
        ("friction_factor", 0.0125, "Darcy", 0.0125),
        ("friction_factor", 0.003125, "Fanning", 0.0125),
        ("molar_mass", "44.1 g/mol", "kg/kmol", 44.1),
        ("elbow_90", "3 off", "no.", 3),
    ],
)
def test_coefficients(field, typed, heading, meant):
    assert read_number(typed, Notation(), field, heading) == pytest.approx(meant, rel=1e-4)


@pytest.mark.parametrize(
    ("field", "typed", "heading", "cause"),
    [
        ("kd", "Kw 0.7", "", "belongs to Kw"),
        ("kd", 0.7, "water", "belongs to Kw"),
        ("kw", "Kd 0.88", "", "belongs to Kd"),
        ("kr", "Kv 16", "", "no name or unit"),
        ("cv", 16, "m3/h", "other coefficient"),
        ("cv", "Cv 18.5 (Kv 10)", "", "do not agree"),
        ("cv", "16-18", "", "range"),
        ("kv", 16, "kg/h", "no name or unit"),
        ("elbow_90", 3, "m", "no name or unit"),
    ],
)
def test_refused_coefficients(field, typed, heading, cause):
    with pytest.raises(Misread, match=cause):
        read_number(typed, Notation(), field, heading)


def test_a_heading_reaches_a_coefficient():
    data, _ = spelt(tank({"relief_line.diverter_valve": {"kv": WithUnit(267, "l/min")}}))
    assert data["relief_line"]["diverter_valve"] == {"kv": 16.02}


def test_a_heading_settles_day_and_month():
    assert Notation().date("03/04/2016", "dd/mm/yyyy") == "2016-04-03"
    with pytest.raises(Misread, match="ambiguous"):
        Notation(lambda: ["12/25/2001"]).date("03/04/2016", "dd/mm/yyyy")


@pytest.mark.parametrize(
    ("cell", "names"),
    [
        ("Ammonia, anhydrous, Propane, commercial, butane", ["Ammonia, anhydrous", "Propane, commercial", "butane"]),
        ("propane,1,3-butadiene", ["propane", "1,3-butadiene"]),
        ("P1, Truck (north, old)", ["P1", "Truck (north, old)"]),
        ('P1, "Truck 4, north", P2', ["P1", "Truck 4, north", "P2"]),
        ("Truck 4, north; P1", ["Truck 4, north", "P1"]),
    ],
)
def test_names_with_commas(cell, names):
    assert split_names(cell) == names


def test_pieces_are_joined_only_into_a_known_name():
    pieces = split_names("P1, Truck 4, north")
    assert rejoin_known_names(pieces, {"P1", "Truck 4", "Truck 4, north"}.__contains__) == ["P1", "Truck 4, north"]
    assert rejoin_known_names(pieces, {"P1"}.__contains__) == pieces
    assert "Truck 4, north" in joined_neighbours(pieces)


def test_another_shape_is_told_what_to_give():
    (result,) = tankcert.check_records([ship({"tanks.0.shape": "prismatic"})])
    assert "give the surface area and leave the shape out" in result.errors[0]


def test_any_jumble_is_refused_or_reads_the_same_again():
    words = [*"0125689 .,/()x-'\"@=%±Ø", "25", "1/2", "1e999", "33.7", " Sch 10S", "DN", "NB", "A", "mm", "in", "OD"]
    words += ["bar", "psi", "Kv", "Cv", "m3/h", "°F", "SGP", "9999", "NPS", "B"]
    readers = [
        standard_spelling,
        nominal_spelling,
        lambda text: read_number(text, Notation(), "cv"),
        *(lambda text, each=each: read(text, each) for each in ("length", "gauge_pressure", "air_flow")),
    ]
    chance, read_at_all = random.Random(10), 0
    for _ in range(6000):
        text = "".join(chance.choices(words, k=chance.randint(1, 7)))
        for reader in readers:
            try:
                standard = reader(text)
            except Misread:
                continue
            if isinstance(standard, str) and "inf" not in standard and reader is not nominal_spelling:
                assert reader(standard) == standard, text
                read_at_all += 1
    assert read_at_all > 20
