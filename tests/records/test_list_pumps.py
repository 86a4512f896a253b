"""An owner's list that names pumps, or describes a stop valve. The lists are invented, and read off by hand."""

from pathlib import Path

import pytest
import yaml

import tankcert
from samples import pump, tank, write
from tankcert.api.importing import import_list
from tankcert.records.name_lists import split_at_any_sign
from tankcert.register.opening import open_register


def imported(headings, *rows):
    lines = [f"Tag,Gas,Volume (L),MAWP bar,{headings}", *(f"T{i},LIN,6000,17,{row}" for i, row in enumerate(rows))]
    Path("own.csv").write_text("\n".join(lines), encoding="utf-8")
    done = import_list("own.csv", "fleet.yaml")
    return done, list(yaml.safe_load_all(Path("fleet.yaml").read_text(encoding="utf-8")))


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("P1, P2;P3 / P4/P5\nP6、P7;", ["P1", "P2", "P3", "P4", "P5", "P6", "P7"]),
        ("101,102/103", ["101", "102", "103"]),
        ("CS 40/160, TC 2; Big 200 L/min", ["CS 40/160", "TC 2", "Big 200 L/min"]),
        ('Old (north, spare), "Smith, J"', ["Old (north, spare)", "Smith, J"]),
        ('"A/B"/C', ["A/B", "C"]),
    ],
)
def test_a_cell_is_parted_into_names_but_no_name_is_cut(text, names):
    assert split_at_any_sign(text) == names


@pytest.mark.parametrize("name", ["TC 2,5", "North/South", "North / South", "Truck 4; north", "Truck 4, north"])
def test_a_name_with_a_sign_is_whole_again_once_its_record_is_there(name):
    record = tank({"pumps": split_at_any_sign(f"{name}, typical")})
    (found,) = tankcert.check_records([record, pump(name)])
    assert {case.subject["pump"] for case in found.cases} == {name, "typical"}


def test_a_column_of_pumps_gives_each_pump_once_and_keeps_what_is_not_known():
    done, tanks = imported("Pumps", '"P1, p1\nP2"', "P1; TBC", "?", "", "none", "7")
    expected = [["P1", "P2"], ["P1", "unknown"], "unknown", None, "unknown", ["7"]]
    assert [each.get("pumps") for each in tanks] == expected
    assert [cell["cell"] for cell in done.unknown_cells] == ["E4", "E6"]


def test_a_stop_valve_gets_its_size_and_its_cv_or_kv():
    rows = ("locked open,1,12,", ",,,9", "yes,1,,", "no,,,", "no,,12,", "two,,12,", ",,big,", ",,,")
    done, tanks = imported("Stop valve,Stop valve size (in),Stop valve Cv,Stop valve Kv", *rows)
    assert [each["relief_line"].get("valves") for each in tanks] == [
        [{"size": "1 in", "cv": 12, "locked_open": True}],
        [{"kv": 9, "locked_open": "unknown"}],
        [{"size": "1 in", "cv": "unknown", "locked_open": "unknown"}],
        [],
        *["unknown"] * 3,
        None,
    ]
    assert [cell["cell"] for cell in done.unknown_cells] == ["G6", "E7", "G7", "G8"]


def test_a_pump_without_a_record_makes_the_tank_invalid_and_triage_still_gives_a_range():
    imported("Pumps", "P9; typical", "")
    assert [each.verdict for each in tankcert.check("fleet.yaml")] == ["invalid", "incomplete"]
    rows = {row.id: row for row in tankcert.triage("fleet.yaml").tanks}
    named, silent = rows["T0"].estimate, rows["T1"].estimate
    assert rows["T0"].verdict == "invalid"
    assert named.peak_high_barg == pytest.approx(silent.peak_high_barg)
    assert '"P9" is not a pump' in named.notes[-1]
    tankcert.scan("fleet.yaml", register="register.sqlite", out="report")
    with open_register(Path("register.sqlite")) as register:
        stored = {state.triage.id: state.triage for state in register.states.current()}
    assert stored["T0"].verdict == "invalid"
    assert stored["T0"].estimate.peak_high_barg == pytest.approx(named.peak_high_barg)


def test_a_strong_tank_with_such_a_pump_is_not_called_safe():
    write(Path("strong.yaml"), tank({"pumps": ["P9"], "mawp": "60 barg", "test_pressure": None}))
    (row,) = tankcert.triage("strong.yaml").tanks
    assert row.verdict == "invalid"
    assert row.estimate.outlook in ("uncertain", "unknown")


def test_a_pump_that_the_list_adds_to_an_edited_record_is_a_doubt_until_the_record_has_it():
    _, (first,) = imported("Pumps", "P1")
    Path("fleet.yaml").write_text(yaml.safe_dump(first | {"pumps": ["P1", "P3"]}), encoding="utf-8")
    for _ in range(2):
        _, (kept,) = imported("Pumps", "P1; P2")
        assert [(each["field"], each["source"]) for each in kept["sources"]] == [("pumps", "differs from list")]
    Path("fleet.yaml").write_text(yaml.safe_dump(kept | {"pumps": ["P1", "P2"]}), encoding="utf-8")
    assert "sources" not in imported("Pumps", "P1; P2")[1][0]


def test_a_record_that_drops_a_pump_of_the_list_stays_in_conflict():
    _, (first,) = imported("Pumps", "P1; P2")
    Path("fleet.yaml").write_text(yaml.safe_dump(first | {"pumps": ["P1"]}), encoding="utf-8")
    done, (kept,) = imported("Pumps", "P1; P2")
    assert kept["pumps"] == ["P1"]
    assert [conflict["title"] for conflict in done.conflicts] == ["Pumps"]
