"""Every output leads with what is wrong, how badly and what to do."""

import csv
import re
from pathlib import Path

import pytest

import tankcert
from samples import FLEET, assess, bare_tank, ship, tank, write

NO_ORIFICE = "Can reach 26.5 barg; the limit is 8.6. Fit orifice L (11.4 mm)."
FIELD_PATH = re.compile(r"\b[a-z]+_[a-z_]+\b")


def test_a_missing_orifice_is_one_answer_for_its_two_findings():
    found = assess(bare_tank())
    assert len(found.open_findings) == 2
    assert [answer.text for answer in found.answers] == [NO_ORIFICE]


def test_the_orifice_that_the_answer_names_cures_the_tank():
    assert assess(bare_tank({"fill_line.orifice": "11.4 mm"})).verdict == "compliant"


def test_a_tank_is_ranked_by_its_pressure_and_not_by_its_orifices_resistance():
    worst = assess(bare_tank()).thinnest_margin
    assert worst.unit == "barg"
    assert worst.margin_pct < -200


def test_an_incomplete_asset_shows_no_margin():
    found = assess(ship({"valves.*.blowdown": None}))
    assert found.verdict == "incomplete"
    assert found.thinnest_margin is None


def test_one_cause_at_many_valves_is_one_answer():
    found = assess(ship({"valves.*.type": "unbalanced"}))
    causes = [answer for answer in found.answers if "vent.back-pressure.unbalanced" in answer.rules]
    assert len(causes) == 1
    assert "the worst of" in causes[0].wrong


@pytest.mark.parametrize(
    "record",
    [
        tank({"relief_line": None}),
        tank({"relief_line.segments": None}),
        tank({"fill_line": None}),
        tank({"mawp": "unknown"}),
        ship({"valves.*.blowdown": None}),
    ],
)
def test_a_gap_names_its_field_by_title_and_key(run, record):
    said = run("check", write(Path("one.yaml"), record)).text
    assert "Fill in " in said
    assert FIELD_PATH.findall(re.sub(r'\(key\s+"[^)]*\)', "", said)) == []


def test_tanks_that_share_a_cause_share_an_entry(run):
    said = run("check", write(Path("fleet.yaml"), *(bare_tank({"id": f"T{i}"}) for i in range(5)))).text
    assert said.count(NO_ORIFICE) == 1
    assert "5 assets: T0, T1, T2, T3, T4" in said


def test_the_sample_fleet_takes_fewer_than_two_lines_for_each_asset(run):
    lines = run("check", FLEET).out.splitlines()
    assets = int(lines[-1].partition(" assets: ")[0])
    assert len(lines) < 2 * assets


def test_the_json_has_no_answers():
    assert "answers" not in assess(bare_tank()).to_dict()


def test_a_scans_reports_have_the_answer_also_when_the_result_is_reused():
    fleet = write(Path("fleet.yaml"), bare_tank(), tank({"id": "SOUND"}))
    tankcert.scan(fleet, "out")
    assert NO_ORIFICE in Path("out/summary.txt").read_text()
    again = tankcert.scan(fleet, "out")
    assert again.assessed == 0
    assert [(cause.text, cause.assets) for cause in again.causes] == [(NO_ORIFICE, ["AIGA-075-B"])]
    with Path("out/assets.csv").open(encoding="utf-8-sig") as file:
        row = next(csv.DictReader(file))
    assert f"{row['What is wrong']} {row['What to do']}" == NO_ORIFICE
    for name in ("fleet.html", "junit.xml"):
        assert NO_ORIFICE in Path("out", name).read_text(encoding="utf-8")


def test_the_fleet_report_charts_the_tanks_to_survey_also_when_reused():
    fleet = write(Path("fleet.yaml"), tank({"id": "PLATE-ONLY", "relief_line": None}), tank({"id": "SOUND"}))
    for _ in range(2):
        tankcert.scan(fleet, "out")
        chart = re.search(r"<template.*</template>", Path("out/fleet.html").read_text(encoding="utf-8"), re.S)[0]
        assert ("PLATE-ONLY" in chart, "SOUND" in chart) == (True, False)
