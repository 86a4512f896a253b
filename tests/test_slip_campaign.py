"""The slip campaign makes the slips that it names, and can run each kind on its own."""

import copy

import pytest

import slip_campaign
import tankcert
from slips import HALVES_TRIED, KINDS, differences, half_edited, slips_of

FIRST, SECOND = {"diameter": "30 mm", "length": "1.25 m"}, {"diameter": "22 mm", "length": "4 m"}
TANK = {
    "kind": "cryogenic-tank",
    "id": "T",
    "mawp": "175 psig",
    "test_pressure": "250 psig",
    "relief_line": {"segments": [FIRST, SECOND]},
}
SEGMENTS = ("relief_line", "segments")


def changes_made(kind):
    return [differences(TANK, slip.record) for slip in slips_of(TANK) if slip.kind == kind]


def test_each_pair_of_neighbouring_digits_is_transposed():
    written = [value for changes in changes_made("digits transposed") for value in changes.values()]
    assert written == ["715 psig", "157 psig", "520 psig", "205 psig", "3 mm", "2.15 m", "1.52 m"]


def test_like_figures_are_swapped_within_a_row_and_between_neighbouring_rows():
    assert changes_made("fields swapped") == [
        {("mawp",): "250 psig", ("test_pressure",): "175 psig"},
        {(*SEGMENTS, 0, "diameter"): "1.25 m", (*SEGMENTS, 0, "length"): "30 mm"},
        {(*SEGMENTS, 0, "diameter"): "22 mm", (*SEGMENTS, 1, "diameter"): "30 mm"},
        {(*SEGMENTS, 0, "length"): "4 m", (*SEGMENTS, 1, "length"): "1.25 m"},
        {(*SEGMENTS, 1, "diameter"): "4 m", (*SEGMENTS, 1, "length"): "22 mm"},
    ]


def test_each_row_is_doubled_in_its_place():
    assert changes_made("row doubled") == [{SEGMENTS: [FIRST, FIRST, SECOND]}, {SEGMENTS: [FIRST, SECOND, SECOND]}]


def test_a_half_edited_sister_has_half_of_the_fields_of_each():
    sister = TANK | {"id": "S", "mawp": "250 psig", "test_pressure": "345 psig", "height": "5 m", "product": "argon"}
    records = [slip.record for slip in half_edited(TANK, sister)]
    counts = [(each["id"], len(differences(each, TANK)), len(differences(each, sister))) for each in records]
    assert counts == [("T", 2, 2)] * HALVES_TRIED
    assert any(each != records[0] for each in records)
    assert records == [slip.record for slip in half_edited(TANK, sister)]


@pytest.fixture(scope="module")
def failing():
    return next(slip_campaign.failing_assets(tanks=2, ships=0, seed=1))


def test_a_failing_asset_has_a_compliant_sister(failing):
    results = tankcert.check_records([failing.record, failing.sister, *failing.pumps])
    assert [each.verdict for each in results] == ["non_compliant", "compliant"]


def test_every_kind_is_tried_and_gives_the_same_outcomes_on_its_own(failing):
    before = copy.deepcopy(failing)
    outcomes = slip_campaign.outcomes_of(failing)
    assert {each.slip for each in outcomes} == set(KINDS)
    chosen = ("row doubled", "sister half edited")
    assert slip_campaign.outcomes_of(failing, chosen) == [each for each in outcomes if each.slip in chosen]
    assert failing == before


@pytest.mark.parametrize(("tanks", "ships", "step"), [(2, 0, 7), (0, 1, 200)])
def test_a_slip_that_is_not_assessed_in_full_would_fail_there_too(tanks, ships, step):
    failing = next(slip_campaign.failing_assets(tanks, ships, seed=1))
    cargo = slip_campaign.hardest_cargo(failing.record)
    tried = [[slip.record, *failing.pumps] for slip in list(slips_of(failing.record))[::step]]
    skipped = [records for records in tried if slip_campaign.still_fails(records, cargo)]
    assert {tankcert.check_records(records)[0].verdict for records in skipped} == {"non_compliant"}
