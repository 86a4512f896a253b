"""An unusual figure is a doubt only if the result could change with it, and then the doubt says where."""

import random
import re
from pathlib import Path

import pytest

import fleet_generator
import tankcert
from samples import INPUTS, assess, bare_tank, changed, pump, ship, tank, write

KR = "relief_line.rupture_disk.kr"
SHARE = "fill_line.flow_share"
HARMLESS = "No plausible value of it changes the result."


def rules_of(assessment):
    return {each.rule for each in assessment.doubts}


def test_four_unusual_figures_are_notes_where_the_pump_cannot_reach_the_limit():
    (found,) = tankcert.check(INPUTS / "sound-microbulk.yaml")
    assert (found.verdict, sum(HARMLESS in note for note in found.notes)) == ("compliant", 4)


def test_the_doubt_gives_the_value_that_turns_the_result():
    record = tank({KR: 0.24, "fill_line.orifice": "0.47 in"})
    (doubt,) = assess(record).doubts
    turning = float(re.search(r"With Rupture disk KR at about ([\d.]+) or more, the asset fails", doubt.reason)[1])
    assert assess(changed(record, {KR: turning * 0.99})).verdict != "non_compliant"
    assert assess(changed(record, {KR: turning * 1.01})).verdict == "non_compliant"


def test_the_same_figure_is_a_note_where_there_is_room():
    found = assess(tank({KR: 0.24, "fill_line.orifice": "0.35 in"}))
    assert (found.verdict, sum(HARMLESS in note for note in found.notes)) == ("compliant", 1)


def test_two_figures_can_matter_where_neither_does_alone():
    both = {KR: 0.24, "relief_line.diverter_valve.cv": 60}
    together = []
    for thousandths in range(350, 460, 2):
        record = tank(both | {"fill_line.orifice": f"{thousandths / 1000} in"})
        at_worst = {KR: 3.5, "relief_line.diverter_valve.cv": 6}
        fails = [
            assess(changed(record, moves)).verdict == "non_compliant"
            for moves in (at_worst, *({k: v} for k, v in at_worst.items()))
        ]
        found = assess(record)
        assert (found.verdict == "compliant") == (not any(fails))
        if fails == [True, False, False]:
            together.append(found)
    assert together
    assert all("together with the other unusual figures" in doubt.reason for each in together for doubt in each.doubts)


def test_an_open_review_does_not_hide_that_a_figure_could_bring_a_further_one():
    valve = {"size": "1 in", "cv": 60, "locked_open": False}
    figures = {"fill_line.orifice": "0.36 in", "liquid_saturation_pressure": "6 barg", "relief_line.valves": [valve]}
    record = tank(figures | {KR: 0.24})
    at_worst = assess(changed(record, {KR: 3.5}))
    assert {each.rule for each in at_worst.open_findings} == {"refill.stop-valve", "refill.flashing"}
    (doubt,) = assess(record).doubts
    assert re.search(r"With Rupture disk KR at about [\d.]+ or more, a review is added or gets worse", doubt.reason)
    assert not assess(changed(record, {"liquid_saturation_pressure": "4 barg"})).doubts


def test_a_figure_that_could_make_an_open_review_worse_is_a_doubt():
    record = tank({KR: 0.24, "fill_line.orifice": "0.36 in", "liquid_saturation_pressure": "8 barg"})
    assert {each.rule for each in assess(record).open_findings} == {"refill.flashing", "refill.slip.disk.kr"}


def test_an_impossible_figure_is_a_doubt_whatever_the_margin():
    roomy = tank({"fill_line.orifice": "0.35 in", "relief_line.rupture_disk.net_flow_area": "0.6 in2"})
    assert rules_of(assess(roomy)) == {"refill.slip.disk.area"}


def test_nothing_is_let_off_while_the_tank_cannot_be_calculated():
    found = assess(tank({SHARE: "100 %", "fill_line.orifice": "0.35 in", "pumps": "unknown"}))
    assert "refill.slip.flow-share" in rules_of(found)


def test_a_figure_that_can_lower_a_loading_limit_matters_though_the_verdict_stands():
    found = assess(
        ship({"temperature_control": True, "highest_cargo_temperature": "20 degC", "tanks.0.filling_limit": "79 %"})
    )
    assert "record.unusual" in rules_of(found)


def test_a_disk_typed_ten_times_too_wide_earns_no_pass():
    record = tank({"fill_line.orifice": "0.42 in", "relief_line.rupture_disk.diameter": "0.4 in"})
    assert assess(record).verdict == "non_compliant"
    assert assess(changed(record, {"relief_line.rupture_disk.diameter": "4 in"})).verdict == "needs_review"


def test_the_turning_value_of_a_curve_is_that_of_its_highest_point():
    record = bare_tank({"pumps": ["P1"], "mawp": "20 barg", "test_pressure": "23.2 barg"})
    (doubt,) = assess(record, weak_pump(18.9)).doubts
    assert float(re.search(r"at about ([\d.]+) bar or more", doubt.reason)[1]) > 18.9


def weak_pump(rise):
    return pump(rises=(rise, rise - 0.2, rise - 0.6), supply_pressure="1 barg")


@pytest.mark.parametrize(
    ("rule", "records"),
    [
        (
            "refill.slip.disk.holder",
            lambda size: [
                tank(
                    {
                        "relief_line.segments.*.pipe": "3/4 in Type K",
                        "relief_line.segments.3.length": "1 in",
                        "relief_line.rupture_disk.diameter": "26 mm",
                        "fill_line.orifice": f"{size} in",
                    }
                )
            ],
        ),
        (
            "refill.slip.repeated-row",
            lambda size: [
                tank({"fill_line.valves": [{"cv": 8, "size": "1 in"}] * 2, "fill_line.orifice": f"{size} in"})
            ],
        ),
    ],
)
def test_a_pass_that_rests_on_such_a_figure_is_in_doubt_and_no_other(rule, records):
    found = [assess(*records(size / 1000)) for size in range(350, 520, 2)]
    verdicts = list(dict.fromkeys(each.verdict for each in found))
    assert verdicts == ["compliant", "needs_review", "non_compliant"]
    assert all(rule in rules_of(each) for each in found if each.verdict == "needs_review")


def test_a_pass_that_rests_on_a_pump_that_barely_fills_the_tank_is_in_doubt():
    record = bare_tank({"pumps": ["P1"], "mawp": "20 barg", "test_pressure": "23.2 barg"})
    assert rules_of(assess(record, weak_pump(18.9))) == {"refill.slip.pumps.barely"}
    assert assess(changed(record, {"fill_line.orifice": "0.35 in"}), weak_pump(18.9)).verdict == "compliant"


SLIPS = [
    (KR, lambda rng: round(rng.uniform(0.7, 3.5), 2), lambda true: round(true / 10, 3)),
    (SHARE, lambda rng: "50 %", lambda true: "100 %"),
    ("relief_line.diverter_valve.cv", lambda rng: rng.randint(9, 30), lambda true: true * 10),
]


@pytest.mark.parametrize("seed", range(4))
def test_named_slips_in_any_combination_never_make_a_failing_tank_compliant(seed):
    rng, outcomes = random.Random(seed), set()
    for _ in range(25):
        record = fleet_generator.tank(rng, "T", ["typical"])
        record = changed(record, {"relief_line.diverter_valve": {"size": "1 in"}})
        truth = {path: true(rng) for path, true, _ in SLIPS}
        slipped = truth | {path: slip(truth[path]) for path, _, slip in rng.sample(SLIPS, rng.randint(1, 3))}
        verdicts = assess(changed(record, truth)).verdict, assess(changed(record, slipped)).verdict
        assert verdicts != ("non_compliant", "compliant")
        outcomes.add(verdicts[1])
    assert {"compliant", "needs_review"} <= outcomes


def test_a_remedy_that_cures_every_failure_is_proved_and_written_with_the_doubts(run):
    file = write(Path("a.yaml"), bare_tank({"relief_line.rupture_disk.net_flow_area": "0.6 in2"}))
    (advice,) = tankcert.advise(file, out="amended")
    assert {remedy.assessment.verdict for remedy in advice.remedies} == {"needs_review"}
    assert "net flow area" in advice.to_dict()["remedies"][0]["doubts"][0]
    (written,) = Path("amended").iterdir()
    assert "# Still to settle: " in written.read_text(encoding="utf-8")
    assert "Still to settle: " in run("advise", file).text


def test_a_pack_that_names_an_unknown_range_is_refused(run):
    rule = {"id": "own.kr", "title": "Low KR", "source": {"clause": "1"}, "for_each": "tank"}
    rule |= {"if": {"rupture_disk_kr": {"below": 1}}, "doubt": "is low.", "slip": "a typing error."}
    rule |= {"plausible": [{KR: {"most": "disk_k"}}]}
    pack = {"format": 1, "id": "own", "title": "Own", "applies_to": "cryogenic-tank", "standard": "Own", "edition": "1"}
    done = run("check", write(Path("a.yaml"), tank()), "--rules", write(Path("own.yaml"), pack | {"rules": [rule]}))
    assert done.status == 2
    assert 'is not a range; did you mean "disk_kr"' in done.text
