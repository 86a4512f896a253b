"""Each answer is held against the slow way: write that pump alone into the tank's record, and check the fleet."""

import random
from collections import Counter
from datetime import date
from itertools import cycle
from pathlib import Path

import pytest

from fleet_generator import pump as random_pump
from fleet_generator import tank as random_tank
from partial_tanks import hide_at_random
from samples import bare_tank, changed, pump, tank, write
from tankcert.advice.pairs import PairAssessor, pairs_in_scan
from tankcert.assessment.evaluation import assess_entry, assessment_of, inventory_of
from tankcert.assessment.options import Options
from tankcert.certificates.pair_rows import pair_matrix
from tankcert.methods.listing import PAIRING

ANSWERS = {"compliant": "may_fill", "non_compliant": "must_not_fill"}
QUIRKS = [
    {"relief_line.rupture_disk.kr": 0.24},
    {"relief_line.rupture_disk.state": "blocked"},
    {"relief_line.rupture_disk.burst_pressure": "900 psig"},
    {"relief_line.diverter_valve.cv": 400},
    {"relief_line.valves": [{"size": "1 in", "cv": 30, "locked_open": True}]},
    {"relief_line.valves": [{"size": "1 in", "cv": 30}]},
    {"fill_line.orifice": "4 mm"},
    {"fill_line.orifice": "7 mm"},
    {"fill_line.orifice": "unknown"},
    {"fill_line.segments.0.pipe": "3/4 in Type K", "fill_line.segments.1.pipe": "3/4 in Type K"},
    {"fill_line.shutoff_device": {"closing_pressure": "80 psig", "automatic": False}},
    {"liquid_saturation_pressure": "3 barg"},
    {"liquid_saturation_pressure": "9 barg"},
    {"height": "3 ft"},
    {"mawp": "45 barg"},
    {"mawp": "60 psig"},
    {"mawp": "many"},
    {"capacity": "200 L"},
    {"product": "hydrogen"},
    {"filled_by": "pressure"},
    {"serial_number": "4711"},
    {"sources": [{"field": "mawp", "source": "estimate"}]},
    {"pumps": None},
    {"pumps": "unknown"},
    {"pumps": ["NO-SUCH-PUMP"]},
    {"pumps": ["P1", "P1"]},
    {"model": "MODEL"},
    {"model": "MODEL", "relief_line.rupture_disk.kr": "unknown"},
]
OWN_PACK = {
    "format": 1,
    "id": "company",
    "title": "Our margins",
    "applies_to": "cryogenic-tank",
    "standard": "Company standard",
    "edition": "2026",
    "rules": [
        {
            "id": f"company.{name}",
            "title": name,
            "source": {"clause": "1"},
            "for_each": scope,
            "when": when,
            "require": require,
            "remedy": "Mend it.",
        }
        for name, scope, when, require in [
            ("peak", "pump", {}, {"peak_pressure_barg": {"at_most": {"product": [0.9, "upl_barg"]}}}),
            ("strongest", "tank", {}, {"highest_pump_pressure_barg": {"at_most": 36}}),
        ]
    ],
}


def generated(seed, count):
    rng = random.Random(seed)
    pumps = [random_pump(rng, f"P{i}") for i in range(1, 4)]
    pumps += [
        pump("OXYGEN-ONLY", (40, 38, 30)),
        changed(random_pump(rng, "WEAK"), {"curves.nitrogen": pump(rises=(5, 4, 3))["curves"]["oxygen"]}),
        changed(random_pump(rng, "DOUBTED"), {"sources": [{"field": "supply_pressure", "source": "estimate"}]}),
        changed(random_pump(rng, "ODD"), {"supply_pressure": "unknown"} if seed % 2 else {"truck_k": -1}),
    ]
    model = {"kind": "model", "id": "MODEL", "relief_line": {"rupture_disk": {"kr": 6}}, "pumps": ["P2"]}
    tanks = []
    for i in range(count):
        record = random_tank(rng, f"T{i}", ["P1", "P2", "typical"])
        if rng.random() < 0.5:
            record["fill_line"] = {key: record["fill_line"][key] for key in ("segments", "valves")}
        for quirk in (QUIRKS[(seed + i) % len(QUIRKS)], *rng.sample(QUIRKS, i % 2)) if i % 5 else ():
            record = changed(record | {"pumps": record.get("pumps", [])}, quirk)
        tanks.append(hide_at_random(rng, record, 0.05) if rng.random() < 0.1 else record)
    twins = [changed(random_tank(rng, f"TWIN{i}", ["P1"]), {"serial_number": "99"}) for i in range(2)]
    surveys = [
        {"kind": "survey", "id": each["id"], "answers": [{"field": "height", "answer": height, "source": "measured"}]}
        for each, height in zip(tanks[::7], cycle(["20 ft", "60 ft"]))
    ]
    return [*pumps, model, *surveys], [*tanks, *twins]


def checked(shared, tanks, options):
    inventory = inventory_of([*shared, *tanks])
    entries = (entry for entry in inventory.entries if entry.kind == "cryogenic-tank")
    return {entry.id: assessment_of(assess_entry(entry, inventory.shared, options)) for entry in entries}


def hold_against_full_assessments(seed, count, options):
    shared, tanks = generated(seed, count)
    matrix, seen = pair_matrix(inventory_of([*shared, *tanks]), options, None, date.today()), Counter()
    for position, name in enumerate(matrix.partners):
        alone = {each["id"]: each | {"pumps": [name]} for each in tanks}
        slow, pairs = checked(shared, alone.values(), options), {r.asset: r.pairs[position] for r in matrix.rows}
        for asset, pair in pairs.items():
            found = slow[asset]
            assert (pair.verdict, pair.answer) == (found.verdict, ANSWERS.get(found.verdict, "not_known")), (
                asset,
                pair,
            )
            assert bool(pair.reason) == (pair.answer != "may_fill")
            assert bool(pair.remedy) == (pair.answer == "must_not_fill")
            assert "internal error" not in pair.reason
            if pair.answer == "may_fill":
                assert list(pair.not_assessed) == found.not_assessed_texts
            seen[pair.verdict] += 1
        cured = [changed(alone[asset], {"fill_line.orifice": pair.cure}) for asset, pair in pairs.items() if pair.cure]
        assert {each.verdict for each in checked(shared, cured, options).values()} <= {"compliant"}
        seen["cured"] += len(cured)
        hopeless = [alone[asset] for asset, pair in pairs.items() if pair.remedy and not pair.cure]
        for bore in ("0.8 in", "0.5 in", "0.35 in", "6 mm") if hopeless else ():
            fitted = {each["id"]: changed(each, {"fill_line.orifice": bore}) for each in hopeless}
            found = checked(
                shared,
                [*fitted.values(), *(t for t in tanks if "serial_number" in t and t["id"] not in fitted)],
                options,
            )
            assert [asset for asset in fitted if found[asset].verdict == "compliant"] == [], (name, bore)
        seen["hopeless"] += len(hopeless)
    return seen


def test_every_answer_and_orifice_is_that_of_a_full_assessment():
    seen = hold_against_full_assessments(1, 35, Options())
    kinds = {"compliant", "non_compliant", "needs_review", "incomplete", "invalid", "out_of_scope", "cured", "hopeless"}
    assert set(+seen) == kinds


def test_the_same_with_a_users_rules_on_the_worksheets_basis():
    rules = [{key: value for key, value in rule.items() if value} for rule in OWN_PACK["rules"]]
    pack = write(Path("pack.yaml"), OWN_PACK | {"rules": rules})
    assert hold_against_full_assessments(2, 12, Options.read(rules=[pack], refill_basis="worksheets"))["cured"]


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(3, 5))
def test_the_same_on_larger_fleets(seed):
    hold_against_full_assessments(seed, 140, Options())


@pytest.mark.parametrize("has_own_rules", [False, True])
def test_a_scans_answers_for_listed_pumps_are_those_of_each_pump_alone(has_own_rules):
    # Two pumps together fail this rule, and each alone meets it.
    single = OWN_PACK["rules"][1] | {"require": {"pump_count": {"at_most": 1}}}
    pack = OWN_PACK | {"rules": [{key: value for key, value in single.items() if value}]}
    options = Options.read(rules=[write(Path("pack.yaml"), pack)] if has_own_rules else [])
    rng, seen = random.Random(3), Counter()
    shared, tanks = generated(3, 20 if has_own_rules else 120)
    for record in tanks:
        if isinstance(record.get("pumps"), list):
            record["pumps"] = rng.sample(["P1", "P2", "P3", "typical", "WEAK", "OXYGEN-ONLY", "DOUBTED"], 2)
    inventory = inventory_of([*shared, *tanks])
    for entry in (each for each in inventory.entries if each.kind == "cryogenic-tank"):
        whole = assess_entry(entry, inventory.shared, options)
        for pair in pairs_in_scan(PairAssessor(entry, inventory.shared, options), whole, ()):
            assert pair == PairAssessor(entry, inventory.shared, options).with_partner(pair.partner, find_cure=False)
            seen[pair.answer] += 1
    assert set(seen) == {"may_fill", "must_not_fill", "not_known"}


def test_a_figure_that_is_harmless_for_a_failing_tank_can_matter_with_one_of_its_pumps():
    """The strong pump fails the tank with any KR, which says nothing about the weak one."""
    record = tank({"relief_line.rupture_disk.kr": 0.24, "fill_line.orifice": "0.47 in", "pumps": ["typical", "P1"]})
    inventory = inventory_of([record, pump(rises=(60, 58, 50))])
    entry = inventory.entries[0]
    whole = assess_entry(entry, inventory.shared, Options())
    assert whole.noted_figures
    pairs = pairs_in_scan(PairAssessor(entry, inventory.shared, Options()), whole, ())
    assert {pair.partner: pair.answer for pair in pairs} == {"P1": "must_not_fill", "typical": "not_known"}


def test_only_the_facts_that_are_declared_to_vary_do():
    def facts(record, linked):
        inventory = inventory_of([record | {"pumps": ["P1"]}, linked])
        judged = assess_entry(inventory.entries[0], inventory.shared, Options()).judged.walk()
        own = [each for each in judged if each.subject.scope not in PAIRING.varying_scopes]
        return {(i, name, value) for i, each in enumerate(own) for name, value in each.known.items()}

    differing = facts(bare_tank(), pump(rises=(40, 38, 30))) ^ facts(tank(), pump(rises=(22, 20, 15)))
    assert {name for _, name, _ in differing} <= PAIRING.varying_facts
