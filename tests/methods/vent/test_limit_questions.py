"""The answer for one cargo, setting and temperature is the list's own."""

import json
import random
from pathlib import Path

import pytest
from CoolProp.CoolProp import PropsSI

from samples import FLEET, changed, load, ship, write
from tankcert.assessment.evaluation import assess_all, assessment_of, inventory_of
from tankcert.assessment.limit_questions import answer_from, covered_by, read_temperature
from tankcert.assessment.loading_limits import loading_list
from tankcert.assessment.options import Options
from tankcert.common.errors import TankcertError
from tankcert.common.loading_answer import LimitQuestion
from tankcert.documents.loading.answers import answer_lines
from tankcert.documents.loading.sheets import ship_sheets

PURE_CARGOES = {"cargoes": ["propane", "butane"]} | {f"tanks.{i}.settings.1.cargoes": ["butane"] for i in (0, 1)}
SHIPS = {
    "sound": ship,
    "failing": lambda: ship({"valves.0.blowdown": "1 %"}),
    "doubted": lambda: ship({"tanks.0.design_density": "100 kg/m3"}),
    "capped": lambda: ship({"tanks.0.design_density": "450 kg/m3"}),
    "density unknown": lambda: ship({"tanks.0.design_density": "unknown"}),
    "invalid": lambda: ship({"tanks.0.marvs": "much"}),
    "two settings": lambda: changed(load(FLEET / "ships" / "aurora-bay.yaml"), PURE_CARGOES),
    "fuel": lambda: changed(load(FLEET / "ships" / "gull-sound.yaml"), {"tanks.0.special_loading_limit": "95 %"}),
}


def evaluated(record):
    (result,) = assess_all(inventory_of([record]), Options())
    return result


def asked(result, cargo, celsius, setting="", tank=""):
    question = LimitQuestion(cargo, str(celsius), setting, tank)
    read = read_temperature(question.temperature)
    return answer_from(loading_list([result], [read]), assessment_of(result), question, read)


@pytest.mark.parametrize("name", SHIPS)
def test_the_answer_is_never_more_than_the_list_and_is_nothing_where_the_list_has_nothing(name):
    result, rng = evaluated(SHIPS[name]()), random.Random(name)
    listed = loading_list([result])
    (printed,) = ship_sheets(listed, "metric")
    assert printed.not_for_use == (name in ("doubted", "density unknown"))
    assert {row["not_for_use"] for row in listed.to_dict()["rows"]} <= {printed.not_for_use}
    covered = covered_by(listed, printed.assessment.id)
    cells = {}
    for row in listed.rows:
        cells.setdefault((row.tank, row.setting, row.cargo, row.loading_temperature_c), []).append(
            row.loading_limit_pct
        )
    assert bool(cells) == (name != "invalid")
    on_the_list = {cell[:3] for cell in cells}
    questions = [(cargo, celsius) for _, _, cargo, celsius in rng.sample(list(cells), min(len(cells), 15))]
    compared = 0
    for cargo, celsius in (*questions, ("chlorine", 0.0)):
        setting, tank = rng.choice(["", *covered.settings]), rng.choice(["", *covered.tanks])
        answer = asked(result, cargo, celsius, setting, tank)
        assert answer.not_for_use == printed.not_for_use == ("NOT FOR USE" in "".join(answer_lines(answer)))
        assert bool(answer.limits) != bool(answer.withheld)
        for each in answer.limits:
            assert (each.cargo, each.setting or "", each.tank) == (
                cargo,
                setting or each.setting or "",
                tank or each.tank,
            )
            assert bool(each.withheld) == (each.loading_limit_pct is None)
            if (cell := (each.tank, each.setting, cargo, celsius)) in cells:
                assert each.loading_limit_pct == max(filter(None, cells[cell]), default=None)
                compared += 1
            elif cell[:3] not in on_the_list:
                assert each.withheld
    assert compared >= len(questions) / 2
    assert answer.limits == ()


@pytest.fixture(scope="module")
def sound():
    return evaluated(ship())


@pytest.mark.parametrize("celsius", [12, 12.5, -37.3, 44])
def test_the_limit_is_calculated_at_the_temperature_and_rounded_down(sound, celsius):
    """The expected value is FL · ρ_R / ρ_L with CoolProp's densities."""
    for row in asked(sound, "Propane ", celsius).limits[0].rows:
        if row.permitted:
            reference, loaded = (
                PropsSI("D", "T", each + 273.15, "Q", 0, "Propane") for each in (row.reference_temperature_c, celsius)
            )
            assert -0.005 < row.filling_limit_pct * reference / loaded - row.loading_limit_pct < 0.105


@pytest.mark.parametrize(
    ("question", "why"),
    [
        (("propane", 80), "above the reference temperature"),
        (("propane", -250), "The limit is not known"),
        (("ammonia", 12), 'does not cover the cargo "ammonia"'),
        (("propane", 12, "harbour"), 'does not cover the setting "harbour"'),
        (("propane", 12, "", "T9"), 'does not cover the tank "T9"'),
    ],
)
def test_a_withheld_limit_says_why(sound, question, why):
    answer = asked(sound, *question)
    assert not any(each.loading_limit_pct for each in answer.limits)
    assert why in " ".join("\n".join(answer_lines(answer)).split())


@pytest.mark.parametrize(
    ("typed", "celsius"),
    [
        ("12", 12),
        ("12,5", 12.5),
        (" -42 ", -42),
        ("−42 °C", -42),
        ("53 °F", 35 / 3),
        ("+12°", 12),
        ("0", 0),
        ("12c", 12),
    ],
)
def test_temperatures_as_people_type_them(typed, celsius):
    assert read_temperature(typed) == pytest.approx(celsius)


@pytest.mark.parametrize("typed", ["", "warm", "10-20", "12 bar", "nan", "1e999", "-300", "12, 15", "12,500", "<12"])
def test_what_is_no_temperature_is_refused(typed):
    with pytest.raises(TankcertError, match="temperature"):
        read_temperature(typed)


def test_a_name_that_covers_several_products_is_answered_for_each():
    answer = asked(evaluated(ship({"cargoes": ["butane"]})), "butane", 12)
    assert {each.cargo for each in answer.limits} == {"n-butane", "isobutane"}
    assert "use the lowest limit" in answer.notes[-1]


def test_the_command_answers(run, sound):
    file = write(Path("ship.yaml"), ship())
    done = run("limits", file, "--cargo", "propane", "--temperature", "53,6 °F", "--format", "json")
    assert json.loads(done.out)["assets"][0]["limits"] == asked(sound, "propane", 12).to_dict()["limits"]
    assert run("limits", file, "--cargo", "ammonia", "--temperature", "-12").status == 1
    assert "give both" in run("limits", file, "--temperature", "12").err
