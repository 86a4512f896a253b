"""Every remedy offered must pass, and one size smaller must not."""

import random
from itertools import count, islice
from pathlib import Path

import pytest

import fleet_generator
import tankcert
from samples import FLEET, assess, bare_tank, pump, ship, write
from tankcert.advice import remedy_search
from tankcert.advice.remedies import advise, find_cures
from tankcert.advice.remedy_search import RemedySearch, with_one_step_less
from tankcert.assessment.evaluation import assess_all, evaluate, inventory_of
from tankcert.assessment.options import Options


def failing(make, seed):
    rng = random.Random(seed)
    results = (next(assess_all(inventory_of(make(rng)), Options())) for _ in count())
    return (result for result in results if result.assessment.verdict == "non_compliant")


def some_tank(rng):
    pumps = [fleet_generator.pump(rng, name) for name in ("P1", "P2")]
    return [fleet_generator.tank(rng, "T", ["P1", "P2", "typical"]), *pumps]


def some_ship(rng):
    return [fleet_generator.ship(rng, "S", rng.randint(1, 3), rng.randint(1, 3))]


@pytest.mark.parametrize("seed", [0, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(1, 5))])
@pytest.mark.parametrize(("make", "number"), [(some_tank, 40), (some_ship, 10)], ids=["200 tanks", "50 ships"])
def test_every_remedy_passes_and_one_size_smaller_does_not(make, number, seed):
    for result in islice(failing(make, seed), number):
        seeking, linked = RemedySearch(result), result.asset.records[1:]
        offered = find_cures(seeking)
        assert offered
        for chosen in offered:
            assert assess(seeking.record(chosen), *linked).verdict == "compliant"
            for lever in chosen:
                assert assess(seeking.record(with_one_step_less(chosen, lever)), *linked).verdict != "compliant"


def test_a_ship_with_many_cargoes_is_tried_on_its_worst_and_gets_the_same_remedies(monkeypatch):
    def searched(result):
        solved = []
        monkeypatch.setattr(remedy_search, "evaluate", lambda *given, **more: count_cases(solved, *given, **more))
        changes = [remedy.changes for remedy in advise(result).remedies]
        return changes, sum(solved)

    def count_cases(solved, *given, **more):
        found = evaluate(*given, **more)
        solved.append(len(found.assessment.cases))
        return found

    ships = failing(lambda rng: [fleet_generator.ship(rng, "S", 2, 8)], 1)
    result = next(each for each in ships if any("back-pressure" in f.rule for f in each.assessment.open_findings))
    changes, cases = searched(result)
    monkeypatch.setattr(remedy_search, "shortlists", lambda *_, **__: {})
    changes_in_full, cases_in_full = searched(result)
    assert changes
    assert changes == changes_in_full
    assert cases < cases_in_full


def test_cargoes_are_taken_off_one_after_another_until_the_valves_serve():
    record = fleet_generator.ship(random.Random(127), "S", 2, 4)
    dropped = ["1,3-butadiene", "1-butene", "isobutene", "trans-2-butene"]
    record["cargoes"] = [*dropped, "ethylene oxide"]
    for tank in record["tanks"]:
        tank["surface_area"] = f"{float(tank['surface_area'].split()[0]) * 2:.0f} m2"
        del tank["volume"]
    advice, _ = advice_on(record)
    assert tuple(f"Take {name} off the cargo list" for name in dropped) in [each.changes for each in advice.remedies]


def advice_on(*records):
    (advice,) = tankcert.advise(write(Path("a.yaml"), *records))
    return advice, " | ".join("; ".join(remedy.changes) for remedy in advice.remedies)


def test_a_tanks_remedies_start_with_the_orifice_and_its_fill_rate():
    advice, text = advice_on(bare_tank())
    assert text.startswith("Fit a size L orifice")  # as Appendix B finds
    assert "shut-off device that closes at 124 psig" in text
    assert any("fills at" in effect and " min" in effect for effect in advice.remedies[0].effects)
    shares = [loss.share_pct for loss in advice.losses]
    assert (advice.losses[0].component, shares, sum(shares)) == (
        "Rupture disk",
        sorted(shares)[::-1],
        pytest.approx(100),
    )


def test_one_orifice_serves_all_pumps_and_is_bored_where_no_size_serves():
    assert "size M" in advice_on(bare_tank({"pumps": ["typical", "P1"]}), pump(rises=(40, 38, 30)))[1]
    assert "bored to" in advice_on(bare_tank({"relief_line.diverter_valve.cv": 4}))[1]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        (
            {"valves.*.type": "unbalanced", "valves.*.remote_sensing": False},
            ["Enlarge PRV-1A to L1A", "balanced valve"],
        ),
        ({"valves.0.blowdown": "1 %"}, ["blowdown of PRV-1A to 7 %"]),
        (
            {
                "valves.*.rated_capacity": "4 m3/s",
                "valves.*.orifice_area": "1600 mm2",
                "cargoes": ["propane", "n-butane"],
            },
            ["Fit valves", "Take n-butane off"],
        ),
        ({"pipes.20.diameter": "250 mm", "valves.*.max_back_pressure": "27 %"}, ["Insulate F to B", "Enlarge F to B"]),
        ({"ship.breadth": "27 m", "tanks.0.filling_limit": "99.9 %"}, ["Raise mast B by 1 m", "Lower the filling"]),
    ],
)
def test_a_ships_remedies(changes, words):
    text = advice_on(ship(changes))[1]
    assert all(each in text for each in words), text


def test_where_there_is_no_remedy_it_says_why():
    advice, _ = advice_on(ship({"tanks.0.outlet_in_vapour_space": False}))
    assert not advice.remedies
    assert "Move the outlet" in advice.reason
    advice, _ = advice_on(ship({"valves.0.blowdown": "1 %", "valves.0.melting_point": None}))
    assert (advice.remedies, advice.partial_remedies[0].assessment.verdict) == ((), "incomplete")
    assert "Melting point" in advice.reason


def test_assets_that_only_lack_data_do_not_hide_a_remedy(run):
    lacking = [bare_tank({"id": name, "relief_line.rupture_disk.diameter": "unknown"}) for name in ("L1", "L2")]
    done = run("advise", write(Path("several.yaml"), *lacking, bare_tank({"id": "FAILS"})))
    assert (done.status, done.text.startswith("NON-COMPLIANT FAILS"), "Remedy 1" in done.text) == (1, True, True)
    assert ("No remedy can be proved for 2 assets" in done.text, "L1, L2" in done.text) == (True, True)
    assert "Fill in" not in done.text
    assert "Rupture disk diameter" in run("advise", write(Path("one.yaml"), lacking[0])).text


def test_out_writes_amended_records_that_pass_and_never_the_originals(run):
    assert run("advise", FLEET / "tanks", "--out", "amended").status == 1
    assert {each.verdict for each in tankcert.check("amended")} == {"compliant"}
    before = write(Path("own/AIGA-075-B.yaml"), bare_tank()).read_bytes()
    assert run("advise", "own", "--out", "own").status == 2
    assert Path("own/AIGA-075-B.yaml").read_bytes() == before
