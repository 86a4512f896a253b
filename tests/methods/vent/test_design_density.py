"""The cap that a tank's design density puts on its loading limits. Densities come straight from CoolProp."""

import csv
import random
from datetime import date
from pathlib import Path

import pypdf
import pytest
from CoolProp.CoolProp import PropsSI

import tankcert
from own_templates import issuer_with
from samples import FLEET, assess, changed, load, statuses, write
from tankcert.assessment.earlier_versions import EarlierVersion, with_doubts_on_what_has_gone
from tankcert.assessment.evaluation import assess_again, evaluate
from tankcert.assessment.loading_limits import loading_list
from tankcert.assessment.options import Options
from tankcert.documents.loading.sheets import ship_sheets
from tankcert.documents.loading.tables import text_lines
from tankcert.fluids.catalogue import PRODUCTS

RULE, DENSITY = "vent.loading.design-density", "tanks.*.design_density"
NOT_ASSESSED = "Tank strength was not assessed"
CARGO_BASES = {"standard", "type-c"}
FIRST_TEMPLATES = Path(__file__).parents[2] / "stored/1-templates"
ONLY_THE_LIMITS = "{% for tank in ship.tanks %}{% for strip in tank.strips %}<p>{{ strip.lines[0][1]|join(' ') }}</p>"
ONLY_THE_LIMITS += "{% endfor %}{% endfor %}"


def carrier(changes=()):
    """A ship for propane and vinyl chloride, with one tank that is designed for 690 kg/m3."""
    return changed(load(FLEET / "ships" / "kelp-narrows.yaml"), dict(changes))


def ferry(changes=()):
    return changed(load(FLEET / "ships" / "gull-sound.yaml"), dict(changes))


def evaluated(record):
    return assess_again([record], "a.yaml", Options(), ())


def with_reviews_accepted(record):
    result = evaluated(record)
    return evaluate(result.asset, result.options, {each.key for each in result.assessment.open_findings})


def squeezed(text):
    return " ".join(text.split())


def test_vinyl_chloride_in_a_tank_for_690_kg_m3():
    """By hand: at -14 °C it has 970 kg/m3, and 690 / 970 is 71.1 %. Propane is lighter than 690 kg/m3."""
    result = evaluated(carrier())
    listed = loading_list([result], [-14])
    assert {(row.basis, row.loading_limit_pct) for row in listed.rows if row.capped} == {
        ("standard", 71.1),
        ("type-c", 71.1),
    }
    assert all(row.capped == (row.cargo == "vinyl chloride") for row in listed.rows)
    assert [row.extra_mass_t for row in listed.rows if row.capped and row.basis == "type-c"] == [0]
    assert result.assessment.verdict == "compliant"
    assert RULE not in {each.rule for each in result.assessment.not_assessed}
    assert any("loading manual governs" in text for text in result.assessment.conditions)
    (sheets,) = ship_sheets(listed, "metric")
    assert "71.1*" in sheets.tanks[0].strips[1].lines[0][1]
    text = squeezed(" ".join(text_lines(listed)))
    assert all(words in text for words in ("71.1*", "marked * is capped", "690 kg/m³", "loading manual governs"))
    steps = [step for passage in result.working([]) if "design density" in passage.heading for step in passage.parts]
    assert min(step.value for step in steps) == pytest.approx(71.1, abs=0.1)


@pytest.mark.parametrize(
    ("record", "bases", "lightest", "heaviest"),
    [
        (carrier({"cargoes": ["butane", "VCM"], "cargo_temperatures": None, DENSITY: None}), CARGO_BASES, 480, 1000),
        (carrier({"additional_relief_system": True, DENSITY: None}), CARGO_BASES, 480, 1000),
        (ferry({"tanks.*.special_loading_limit": "95 %"}), {"standard", "special"}, 340, 430),
    ],
    ids=["a range of isomers", "temperature control", "a fuel tank"],
)
def test_no_load_outweighs_the_design_load_and_a_design_density_raises_no_limit(record, bases, lightest, heaviest):
    rng, capped = random.Random(1), set()
    temperatures = [rng.uniform(*((-161, -125) if "special" in bases else (-42, 40))) for _ in range(12)]
    without = with_reviews_accepted(record)
    before = {
        (row.tank, row.cargo, row.basis, row.loading_temperature_c): row.loading_limit_pct
        for row in loading_list([without], temperatures).rows
    }
    for design in (lightest, *(rng.randint(lightest, heaviest) for _ in range(4)), heaviest):
        result = with_reviews_accepted(changed(record, {DENSITY: f"{design} kg/m3"}))
        for row in (row for row in loading_list([result], temperatures).rows if row.permitted):
            fluid = PRODUCTS[row.cargo].coolprop
            liquid = PropsSI("D", "T", row.loading_temperature_c + 273.15, "Q", 0, fluid)
            uncapped = before[row.tank, row.cargo, row.basis, row.loading_temperature_c]
            # The shipped tables are within 0.1 % of CoolProp.
            assert row.loading_limit_pct / 100 * liquid <= design * 1.001
            assert row.loading_limit_pct == min(uncapped, row.strength_limit_pct)
            assert row.strength_limit_pct == pytest.approx(100 * design / liquid, abs=0.25)
            capped |= {row.basis} if row.capped else set()
    assert capped >= bases - {"special"}


def test_an_accepted_special_limit_is_capped_where_the_fuel_is_colder_than_its_boiling_point():
    result = with_reviews_accepted(ferry({"tanks.*.special_loading_limit": "95 %", DENSITY: "403 kg/m3"}))
    rows = [row for row in loading_list([result], [-165, -150]).rows if (row.tank, row.basis) == ("FT1", "special")]
    assert [(row.capped, row.loading_limit_pct < 95) for row in rows] == [(True, True), (False, False)]


@pytest.mark.parametrize(("design", "status"), [("400 kg/m3", "fail"), ("403 kg/m3", "pass")])
def test_a_stated_limit_is_judged(design, status):
    """Methane boils at 422.6 kg/m3, so 95 % of a tank weighs 401.5 kg for each cubic metre."""
    assert statuses(assess(ferry({"tanks.*.special_loading_limit": "95 %", DENSITY: design})), RULE) == {status}


@pytest.mark.parametrize(
    "written", ["0.69 t/m3", "0,69 t/m³", "690 kg/m³", "0.69 kg/l", "0.690 g/cm3", "43.08 lbs/ft3"]
)
def test_the_units_that_people_use(written):
    rows = loading_list([evaluated(carrier({DENSITY: written}))], [-14]).rows
    assert rows[0].design_density_kg_m3 == pytest.approx(690, abs=0.1)


@pytest.mark.parametrize(
    ("written", "words"),
    [
        (0.69, "has no unit"),
        ("SG 0.69", "is a relative density"),
        ("0.69 s.g.", "is a relative density"),
        ("0.69 kg/m3", "lighter than any liquefied gas"),
    ],
)
def test_a_relative_density_is_never_read_as_kg_m3(written, words):
    found = assess(carrier({DENSITY: written}))
    assert found.verdict == "invalid"
    assert words in found.errors[0]


@pytest.mark.parametrize("written", ["6900 kg/m3", "690 lb/ft3", "690 t/m3", "1690 kg/m3"])
def test_a_slip_that_would_lift_the_cap_is_a_doubt(written):
    result = evaluated(carrier({DENSITY: written}))
    assert {each.field for each in result.assessment.doubts} == {"tanks[T1].design_density"}
    assert ship_sheets(loading_list([result]), "metric")[0].not_for_use


def test_unknown_gives_incomplete_and_no_limit():
    result = evaluated(carrier({DENSITY: "unknown"}))
    listed = loading_list([result])
    assert result.assessment.verdict == "incomplete"
    assert {(row.permitted, row.conditions[:11]) for row in listed.rows} == {(False, "Not for use")}
    assert ship_sheets(listed, "metric")[0].not_for_use


def test_the_register_notices_that_the_design_density_has_gone():
    before = evaluated(carrier())
    version = EarlierVersion(before.asset.records, date(2026, 1, 1), before.assessment.verdict)
    (doubt,) = with_doubts_on_what_has_gone(evaluated(carrier({DENSITY: None})), [version]).assessment.doubts
    assert (doubt.rule, doubt.field) == ("record.gone", "tanks[T1].design_density")
    assert "a loading limit is lower" in doubt.reason


def test_the_item_that_is_not_assessed_names_the_field_that_has_it_assessed():
    record = carrier({DENSITY: None})
    (item,) = (each for each in assess(record).not_assessed if each.rule == RULE)
    after = tankcert.what_if(write(Path("a.yaml"), record), [f"{item.field}=0.69 t/m3"])[0].after
    assert RULE not in {each.rule for each in after.not_assessed}


def test_without_it_the_text_the_json_the_csv_and_the_sheets_say_so():
    listed = tankcert.limits(write(Path("a.yaml"), carrier({DENSITY: None})), out="list.csv")
    assert NOT_ASSESSED in squeezed(" ".join(text_lines(listed)))
    assert all(NOT_ASSESSED in row["conditions"] for row in listed.to_dict()["rows"])
    assert any(NOT_ASSESSED in note["text"] for note in listed.to_dict()["notes"])
    rows = list(csv.DictReader(Path("list.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert all(NOT_ASSESSED in row["conditions"] and "design density" in row["not_assessed"] for row in rows)
    assert any(NOT_ASSESSED in note for note in ship_sheets(listed, "us")[0].notes)


@pytest.mark.parametrize("design", [None, "690 kg/m3"])
@pytest.mark.parametrize("whose", ["shipped", "first release", "no notes"])
def test_every_template_prints_the_note_on_strength_once(whose, design):
    first = {file.name: file.read_text(encoding="utf-8") for file in FIRST_TEMPLATES.glob("loading-*")}
    templates = {"shipped": None, "first release": first, "no notes": {"loading-sheets.html": ONLY_THE_LIMITS}}[whose]
    records = write(Path("a.yaml"), carrier({DENSITY: design}))
    tankcert.limits(records, temperatures=[-14], out="list.html", issuer=templates and issuer_with(templates))
    html = Path("list.html").read_text(encoding="utf-8")
    assert html.count("marked * is capped" if design else NOT_ASSESSED) == 1


@pytest.mark.slow
@pytest.mark.parametrize("templates", [None, {"loading-sheets.html": ONLY_THE_LIMITS}], ids=["shipped", "no notes"])
def test_the_sheets_of_a_certificate_say_that_strength_was_not_assessed(templates):
    records = write(Path("a.yaml"), carrier({DENSITY: None}))
    (done,) = tankcert.certify(records, "out", issuer=templates and issuer_with(templates), jobs=1)
    first, *rest = (squeezed(page.extract_text()) for page in pypdf.PdfReader(done.files[1]).pages)
    assert "Tank strength at the loading limits" in first
    assert NOT_ASSESSED in " ".join(rest)
