"""What an officer can say on the page of columns, and a program through the API, without writing a mapping."""

import re
from pathlib import Path

import pytest
import yaml

from samples import pump, write
from web_users import Uploader

pytestmark = pytest.mark.slow
HOSPITALS = (
    b"No,District,Hospital,LOX stock,Volume (L),MAWP (bar)\n1,North,General,a,6000,17\n2,North,Clinic,a,9000,17\n"
)


@pytest.fixture
def engineer(webapp, monkeypatch):
    monkeypatch.setattr("tankcert.services.task_handlers.scan.run", lambda *given: {"summary": "Scanned."})
    return Uploader(webapp)


def saved():
    return list(yaml.safe_load_all(Path("fleet/own-tanks.yaml").read_text(encoding="utf-8")))


def test_names_pumps_and_values_for_all_are_chosen_and_offered_again(engineer):
    write(Path("fleet/pumps.yaml"), pump("North/South"))
    page = engineer.send("own.csv", HOSPITALS, own_register="on")
    assert "North/South" in page
    assert "a guess from “LOX stock”" in page
    assert "whose Product depends on a guess" in engineer.columns()
    assert re.search("Height for all tanks: .*unit", engineer.columns(all_field_0="height", all_value_0="6"))
    choices = {"id_part_0": "1", "id_part_1": "2", "all_pumps": "North/South", "all_product_confirmed": "on"}
    engineer.columns(all_value_0="6 m", **choices)
    engineer.confirm()
    first = saved()[0]
    assert (first["id"], first["product"], first["height"]) == ("North - General", "oxygen", "6 m")
    assert (first["pumps"], first.get("sources")) == (["North/South"], None)
    engineer.send("own.csv", HOSPITALS, own_register="on")
    assert 'value="North/South" checked' in engineer.browser.get(engineer.page).text
    assert "stay the same: 2" in engineer.columns(all_value_0="6 m", all_pumps="North/South")


def test_a_word_that_is_not_understood_gets_a_choice(engineer):
    table = b"Tag,Product,Volume (L),MAWP (bar)\nT1,Blue,6000,17\nT2,Red,6000,17\nT3,LIN,9000,17\n"
    assert "“Blue” means" in engineer.send("own.csv", table, own_register="on")
    engineer.columns(word_1_0="argon")
    engineer.columns()
    engineer.confirm()
    assert [each["product"] for each in saved()] == ["argon", "unknown", "nitrogen"]


def test_a_word_with_two_meanings_gets_a_choice(engineer):
    table = "Tanque,Produto,Capacidade (L),PMTA (bar)\nT1,Ar,6000,17\nT2,Oxigênio,9000,17\n"
    assert "“Ar” means" in engineer.send("own.csv", table.encode(), own_register="on")
    engineer.columns(word_1_0="air")
    engineer.confirm()
    assert [each["product"] for each in saved()] == ["air", "oxygen"]


def test_the_page_says_which_shape_was_read(engineer):
    table = b"Model,,A1,B2\nGas,,LOX,LIN\nVolume,L,6000,3000\nMAWP,bar,17,17\n"
    assert "read as one column for each tank" in engineer.send("own.csv", table, own_register="on")


def test_a_unit_that_contradicts_the_heading_is_confirmed_with_a_tick(engineer):
    engineer.send("own.csv", b"Tag,Product,Volume (L),MAWP (psi)\nT1,LIN,6000,30\n", own_register="on")
    assert "on a guess" in engineer.columns(unit_3="bar")
    assert "The heading says psi, but bar is right" in engineer.browser.get(f"{engineer.page}?columns=1").text
    assert "on a guess" not in engineer.columns(confirmed_3="on")
    assert "on a guess" not in engineer.columns()
    engineer.confirm()
    assert (saved()[0]["mawp"], saved()[0].get("sources")) == ("30 bar", None)
