from pathlib import Path

import pytest

import tankcert
from samples import assert_same_result, assess, bare_tank, pump, ship, tank, write


@pytest.mark.parametrize(
    ("record", "change", "meant"),
    [
        (bare_tank(), 'fill_line.orifice=0,45"', tank()),
        (tank(), "fill_line.orifice=", bare_tank()),
        (tank(), "relief_line.segments[2].length=20 ft", tank({"relief_line.segments.1.length": "20 ft"})),
        (ship(), "valves.type=balanced", ship({"valves.*.type": "balanced"})),
        (ship(), "valves[PRV-2A].blowdown=1 %", ship({"valves.2.blowdown": "1 %"})),
        (ship(), "pipes[F>B].diameter=200 mm", ship({"pipes.20.diameter": "200 mm"})),
        (ship(), "cargoes+=NH3", ship({"cargoes": ["propane", "ammonia"]})),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_change_gives_what_editing_the_file_would(record, change, meant):
    before = write(Path("a.yaml"), record).read_bytes()
    (tried,) = tankcert.what_if("a.yaml", change)
    assert_same_result(tried.before, assess(record))
    assert_same_result(tried.after, assess(meant))
    assert Path("a.yaml").read_bytes() == before


def test_before_and_after_are_shown(run):
    done = run("check", write(Path("a.yaml"), bare_tank()), "--set", "fill_line.orifice=0.45 in")
    assert done.status == 0
    assert all(words in done.text for words in ("NON-COMPLIANT → COMPLIANT", "before: FAIL", "after: PASS"))


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ("orifice=1 in", 'did you mean "fill_line.orifice"'),
        ("mawp", "is not FIELD=VALUE"),
        ("relief_line.segments[9].length=1 m", "matches nothing"),
        ("mawp=high", "is not a number"),
    ],
)
def test_a_change_that_cannot_be_made_is_never_ignored(run, change, cause):
    done = run("check", write(Path("a.yaml"), tank()), "--set", change)
    assert done.status == 2
    assert cause in done.text


def test_which_tanks_may_a_new_pump_fill(run):
    write(
        Path("a.yaml"), tank({"id": "A"}), tank({"id": "B", "fill_line.orifice": "0.35 in"}), pump(rises=(40, 38, 30))
    )
    text = run("check", "a.yaml", "--with-pump", "P1").text
    assert "Would be compliant: B Would be non-compliant: A" in text


def test_which_ships_may_add_a_cargo(run):
    own_lists = {"id": "B", "valves.*.rated_capacity": "4 m3/s", "tanks.*.cargoes": ["propane"]}
    write(Path("a.yaml"), ship({"id": "A"}), ship(own_lists))
    assert "Would be compliant: A Would be non-compliant: B" in run("check", "a.yaml", "--with-cargo", "butane").text
