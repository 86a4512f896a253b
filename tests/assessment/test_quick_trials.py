"""The shortcuts that trials of unusual figures take give the same results as the slow way."""

import random
from dataclasses import replace

import pytest

from fleet_generator import dirty_fleet
from partial_tanks import hide_at_random
from samples import changed, ship, tank, write
from slips import slips_of
from tankcert.assessment.doubt_locator import DoubtLocator
from tankcert.assessment.evaluation import inventory_of
from tankcert.assessment.options import Options, rules_for
from tankcert.assessment.requirements import brief_outcome_of, brief_outcome_within, outcome_of
from tankcert.assessment.resolving import resolve
from tankcert.common.results import Verdict
from tankcert.methods.refill.facts import DETAIL_FACTS, MAIN_SCOPES, TankCalculator, needs_details
from tankcert.records.entry import RawRecord, WholeFile
from tankcert.records.reading import read_edited, read_records
from tankcert.records.unknowns import known_part
from tankcert.rulebase.judging import judge, with_notes

QUIRKS = [
    {},
    {"relief_line.rupture_disk.state": "blocked"},
    {"relief_line.valves": [{"size": "1 in", "cv": 30}]},
    {"relief_line.roughness": "0.0015 mm"},
    {"liquid_saturation_pressure": "3 barg"},
    {"upper_pressure_limit": "30 barg"},
    {"capacity": "200 L"},
    {"fill_line.orifice": "unknown"},
]
OWN_REQUIREMENTS = {
    "a main fact": ("tank", {"highest_pump_pressure_barg": {"at_most": 30}}),
    "a detail": ("pump", {"fill_time_min": {"at_most": 60}}),
    "another scope": ("line", {"line_length_m": {"at_most": 5}}),
    "a list's rows": ("fill_line.valves", {"item.cv": {"at_most": 45}}),
}


@pytest.fixture(scope="module")
def assets():
    rng = random.Random(1)
    records = list(dirty_fleet(tanks=160, ships=0, seed=5))
    pumps = [each for each in records if each["kind"] == "pump"]
    tanks = [changed(each, rng.choice(QUIRKS)) for each in records[len(pumps) :]]
    inventory = inventory_of([*pumps, *tanks[:140], *(hide_at_random(rng, each, 0.05) for each in tanks[140:])])
    sound = [entry for entry in inventory.reported() if not entry.problems]
    return [resolve(entry, inventory.shared, Options().check_packs) for entry in sound]


def subject_of(asset, *, with_details):
    known = known_part(asset.data)
    return TankCalculator(known, "clauses", with_details=with_details).with_pumps(known, asset.known_linked).subject


def main_facts(root):
    return [
        (each.scope, each.key, each.gaps, {name: each.facts[name] for name in each.facts.keys() - DETAIL_FACTS})
        for each in root.walk()
        if each.scope in MAIN_SCOPES
    ]


def test_a_calculation_without_details_has_every_other_fact(assets):
    for asset in assets:
        assert main_facts(subject_of(asset, with_details=False)) == main_facts(subject_of(asset, with_details=True))


def test_the_standards_requirements_need_no_details():
    rules = rules_for(tank(), Options()).without_remarks
    assert not needs_details(rules.facts_in_use, rules.scopes_in_use)


def options_with(folder, scope, require):
    rule = {"id": "own.rule", "title": "Own", "source": {"clause": "1"}, "for_each": scope, "require": require}
    pack = {"format": 1, "id": "own", "title": "Own", "applies_to": "cryogenic-tank", "standard": "Own", "edition": "1"}
    return Options.read(rules=[write(folder / "own.yaml", pack | {"rules": [rule | {"remedy": "Fix it."}]})])


@pytest.mark.parametrize("own", [None, *OWN_REQUIREMENTS])
def test_a_trial_gives_the_result_of_the_whole_calculation(assets, own, tmp_path):
    options = options_with(tmp_path, *OWN_REQUIREMENTS[own]) if own else Options()
    verdicts = set()
    for asset in assets:
        locate = DoubtLocator(asset, known_part(asset.data), asset.known_linked).locate
        rules = rules_for(asset.data, options).without_remarks
        slow = judge(subject_of(asset, with_details=True), rules, options.evaluator, locate)
        assert outcome_of(asset, options, ()).findings == slow.findings
        assert brief_outcome_of(asset, options, ()).verdict is slow.verdict
        verdicts.add(slow.verdict)
    assert verdicts >= {Verdict.COMPLIANT, Verdict.NON_COMPLIANT, Verdict.INCOMPLETE, Verdict.OUT_OF_SCOPE}


def judged_with_doubts(asset, options, harmless=()):
    """Return the judgement by all the rules, and those rules."""
    locator, rules = DoubtLocator(asset, known_part(asset.data), asset.known_linked), rules_for(asset.data, options)
    subject = subject_of(asset, with_details=True)
    subject = replace(subject, children=(*subject.children, *locator.subjects()))
    return judge(subject, rules, options.evaluator, locator.locate, (), harmless), rules


def test_the_result_without_doubts_is_that_of_the_requirements_alone(assets):
    outcomes = [(brief_outcome_within(*judged_with_doubts(asset, Options())), asset) for asset in assets]
    for outcome, asset in outcomes:
        assert outcome is None or outcome.verdict is outcome_of(asset, Options(), ()).verdict
    expected = {None, Verdict.COMPLIANT, Verdict.NEEDS_REVIEW, Verdict.NON_COMPLIANT}
    assert {outcome and outcome.verdict for outcome, _ in outcomes} == expected


def test_doubts_that_are_turned_into_notes_give_the_result_of_judging_again(assets):
    rng, compared = random.Random(1), 0
    for asset in assets:
        found, rules = judged_with_doubts(asset, Options())
        harmless = {figure.finding for figure in found.unusual if rng.random() < 0.7}
        if harmless and (quick := with_notes(found, harmless, rules)):
            assert quick == judged_with_doubts(asset, Options(), harmless)[0]
            compared += 1
    assert compared > 20


def test_a_trial_with_contradicting_fields_is_invalid(assets):
    data = changed(assets[0].data, {"fill_line.roughness": "0.01 mm", "fill_line.friction_factor": 0.02})
    assert brief_outcome_of(replace(assets[0], data=data), Options(), ()).verdict is Verdict.INVALID


@pytest.mark.parametrize("sample", [tank, ship])
def test_an_edited_record_is_read_as_a_whole_one_is(sample):
    original = inventory_of([sample()]).entries[0].data
    before, slips = repr(original), list(slips_of(original))
    usable = set()
    for slip in random.Random(1).sample(slips, 150):
        (entry,) = read_records([RawRecord(slip.record, "", WholeFile(""))])
        assert read_edited(slip.record, original) == (None if entry.errors else entry.data)
        usable.add(not entry.errors)
    assert usable == {True, False}
    assert repr(original) == before
