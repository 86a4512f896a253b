"""Warm liquid: the limit that every tank gets, a stated saturation pressure, and what would cover more."""

import csv
import random
import re
from pathlib import Path

import pytest

import tankcert
from fleet_generator import pump as generated_pump
from fleet_generator import tank as generated_tank
from samples import assess, bare_tank, changed, pump, quantities, statuses, tank, write

FIELD = "liquid_saturation_pressure"
DEVICE = {"fill_line.shutoff_device": {"closing_pressure": "8 barg", "automatic": True}}


def not_assessed(assessment):
    return [(each.rule, each.field) for each in assessment.not_assessed]


def test_sample_b_by_hand():
    """The limit is UPL + head − loss. The relief line's loss is the greatest one at 1/0.9 of the flow of step 5."""
    found = quantities(tank({FIELD: "5 barg"}))
    assert found["saturation_limit_barg"] == pytest.approx(1.80, abs=0.005)
    assert found["flashing_peak_pressure_barg"] == pytest.approx(11.02, abs=0.005)
    by_hand = found["relief_loss_max_bar"] * (1 - (0.9 * found["peak_flow_l_min"] / found["relief_flow_l_min"]) ** 2)
    assert found["saturation_limit_barg"] == pytest.approx(by_hand, abs=0.05)


@pytest.mark.parametrize(
    ("changes", "verdict", "is_listed"),
    [
        ({}, "compliant", True),
        ({FIELD: "0 barg"}, "compliant", False),
        ({FIELD: "1.7 barg"}, "compliant", False),
        ({FIELD: "1.9 barg"}, "needs_review", False),
        ({FIELD: "unknown"}, "incomplete", False),
        ({"fill_line.orifice": "0.35 in"}, "compliant", False),
        ({"fill_line.orifice": "7 mm", FIELD: "7.5 barg"}, "compliant", False),
        (DEVICE, "compliant", False),
        (DEVICE | {FIELD: "5 barg"}, "compliant", False),
    ],
)
def test_verdicts(changes, verdict, is_listed):
    found = assess(tank(changes))
    assert (found.verdict, not_assessed(found)) == (verdict, [("refill.flashing", FIELD)] * is_listed)


@pytest.mark.parametrize("stated", ["0 barg", "5 barg", "unknown"])
def test_no_saturation_pressure_hides_a_failure_with_cold_liquid(stated):
    assert assess(bare_tank({FIELD: stated})).verdict == "non_compliant"


def test_the_tank_is_told_its_limit_and_the_weakest_case_sets_it():
    found = assess(tank({"pumps": ["typical", "P1"]}), pump(rises=(20, 18, 12)))
    limits = [case.quantities["saturation_limit_barg"] for case in found.cases]
    assert max(limits) > 3
    assert found.not_assessed_texts[0].endswith("tolerates liquid saturated at up to 1.79 barg.")
    assert "tolerates" not in assess(bare_tank()).not_assessed_texts[0]


def test_a_stated_pressure_is_a_condition():
    assert any("saturated at or below 1.5 barg" in each for each in assess(tank({FIELD: "1.5 barg"})).conditions)


def test_liquid_above_the_limit_is_not_safe_behind_a_weak_pump():
    found = assess(tank({"pumps": ["P1"], FIELD: "8.7 barg"}), pump(rises=(6, 5, 3)))
    assert found.cases[0].quantities["flashing_peak_pressure_barg"] == pytest.approx(8.7)
    assert statuses(found, "refill.flashing") == {"review"}


def generated(count):
    rng = random.Random(23)
    for _ in range(count):
        record = changed(generated_tank(rng, "T", ["P"]), {"fill_line.shutoff_device": "none"})
        yield record, generated_pump(rng, "P")


def test_the_peak_passes_the_upl_exactly_where_the_liquid_passes_the_limit():
    tried = 0
    for record, its_pump in generated(40):
        limit = quantities(record, its_pump)["saturation_limit_barg"]
        for share, status in ((0.999, "pass"), (1.001, "review")) if limit > 0 else ():
            found = assess(record | {FIELD: f"{share * limit:.6f} barg"}, its_pump)
            assert statuses(found, "refill.flashing") == {status}
            tried += 1
    assert tried > 30


def test_what_advise_offers_covers_liquid_at_the_mawp_and_a_wider_orifice_does_not():
    tried = 0
    for record, its_pump in generated(25):
        (advice,) = tankcert.advise(write(Path("a.yaml"), record, its_pump))
        assert bool(advice.notes) == bool(advice.assessment.not_assessed)
        if not (advice.notes and (offer := re.search(r"orifice (?:(\w) \(|bored to )([\d.]+) mm", advice.notes[0]))):
            continue
        warm, bore = record | {FIELD: record["mawp"]}, float(offer[2])
        # A standard size is printed to a tenth of a millimetre, and the next is at most 15 % wider.
        fitted, wider = (bore - 0.05, 1.15 * bore) if offer[1] else (bore, bore + 0.1)
        for size, status in ((fitted, "pass"), (wider, "review")):
            found = assess(changed(warm, {"fill_line.orifice": f"{size:.3f} mm"}), its_pump)
            assert statuses(found, "refill.flashing") == {status}
        tried += 1
    assert tried > 8


def test_advise_proves_an_orifice_and_a_device_for_a_stated_pressure(run):
    (advice,) = tankcert.advise(write(Path("a.yaml"), tank({FIELD: "5 barg"})))
    assert {remedy.assessment.verdict for remedy in advice.remedies} == {"compliant"}
    changes = " ".join(change for remedy in advice.remedies for change in remedy.changes)
    assert "size N orifice" in changes
    assert "shut-off device" in changes
    assert "it may reach 11 barg; the limit is 8.58. Fit orifice N" in run("check", "a.yaml").text


def test_advise_speaks_to_a_compliant_tank_too(run):
    done = run("advise", write(Path("a.yaml"), tank()), "--out", "amended")
    assert (done.status, list(Path().glob("amended/*"))) == (0, [])
    assert "To cover liquid saturated at up to the MAWP of 5.72 barg, fit orifice N (8.9 mm)" in done.text


def test_triage_does_not_call_a_tank_safe_that_its_warm_liquid_may_overpressure():
    partly_known = {"relief_line.rupture_disk.kr": 1, "fill_line.segments": "unknown", "fill_line.orifice": "0.4 in"}
    records = tank(partly_known | {"id": "cold"}), tank(partly_known | {"id": "warm", FIELD: "5.5 barg"})
    rows = {row.id: row.estimate for row in tankcert.triage(write(Path("a.yaml"), *records)).tanks}
    assert (rows["cold"].outlook, rows["warm"].outlook) == ("likely_safe", "uncertain")


def test_a_scans_table_has_the_room_of_each_compliant_tank():
    fleet = tank({"id": "A"}), tank({"id": "B", "fill_line.orifice": "0.4 in"}), tank(DEVICE | {"id": "C"})
    write(Path("a.yaml"), *fleet, bare_tank({"id": "D"}))
    for _ in ("assessed", "reused"):
        tankcert.scan("a.yaml", "out")
        with Path("out/assets.csv").open(encoding="utf-8-sig") as file:
            rows = [
                (row["Saturation limit (barg)"], row["Saturation limit (% of MAWP)"]) for row in csv.DictReader(file)
            ]
        assert (rows[0], rows[2], rows[3]) == (("1.79", "31"), ("", ""), ("", ""))
        assert float(rows[1][0]) > 1.79


@pytest.mark.parametrize(("stated", "part"), [("5 barg", "orifice"), ("8.7 barg", "automatic shut-off device")])
def test_a_failing_tank_is_told_to_fit_what_also_covers_its_stated_liquid(stated, part):
    action = assess(bare_tank({FIELD: stated})).answers[0].action
    assert action.startswith((f"Fit {part}", f"Fit an {part}"))
    bore = re.search(r"([\d.]+) mm", action)
    fitted = {"fill_line.orifice": bore[0]} if bore else DEVICE
    assert assess(bare_tank({FIELD: stated} | fitted)).verdict == "compliant"
