"""The search for deciding figures, held against a scan that tries every figure at one value after another."""

import random
from itertools import islice, pairwise
from pathlib import Path

import pytest

import fleet_generator
import tankcert
from samples import FLEET, bare_tank, ship, tank, write
from tankcert.advice import threshold_search
from tankcert.advice.deciding_figures import deciding_figures
from tankcert.advice.movable_figures import MovableFigure, movable_figures_of
from tankcert.advice.round_values import DOWN, UP, RoundValues
from tankcert.advice.threshold_goals import TrialOutcome
from tankcert.advice.threshold_search import first_step
from tankcert.advice.trial_runner import TrialRunner
from tankcert.api.arguments import read_inventory
from tankcert.assessment.evaluation import assess_all, inventory_of
from tankcert.assessment.options import Options

pytestmark = pytest.mark.slow

FAULTS = Path(__file__).parents[1] / "data" / "faults"


def evaluated(records):
    return assess_all(inventory_of(records), Options())


@pytest.fixture
def at_most_2000_trials(monkeypatch):
    """A search that does not end fails its test, and does not hang it."""
    count, assess = iter(range(2000)), TrialRunner.assess

    def counted(*given):
        assert next(count, None) is not None, "the search does not end"
        return assess(*given)

    monkeypatch.setattr(TrialRunner, "assess", counted)


def test_the_search_ends_where_round_numbers_lose_a_digit(at_most_2000_trials):
    """The pump's rise raises a doubt above 33.33 bar, and the next round number is 33.4."""
    (found,) = tankcert.survey(FAULTS / "search-never-ends.yaml")
    assert found.verdict == "compliant"
    assert [(each.field, each.direction) for each in found.figures] == [("mawp", "below"), ("test_pressure", "below")]


def test_a_figure_shows_its_nearer_edge(run):
    """The MAWP starts to lower the limit only where it, and not the test pressure, governs."""
    file = FAULTS / "nearer-edge.yaml"
    assert "MAWP: 12 barg; fails below 11.26 barg." in run("survey", file).text
    verdicts = [tankcert.what_if(file, f"mawp={mawp} barg")[0].after.verdict for mawp in (11.26, 11.25)]
    assert verdicts == ["compliant", "non_compliant"]


@pytest.mark.parametrize(
    ("number", "shift", "is_count"),
    [(33.33, 0, False), (33.37, 0, False), (0.0045, 0, False), (25000, 0, False), (-42, 273.15, False), (3, 1, True)],
)
def test_steps_lead_strictly_away_from_the_value_to_ten_times_and_a_tenth(number, shift, is_count):
    figure = MovableFigure("", ("x",), ("x",), "X", number, "", shift, is_count=is_count)
    for direction in (UP, DOWN):
        steps = RoundValues(figure, direction)
        values = [steps.value(step) + shift for step in range(steps.last + 1)]
        assert all(direction * (after - before) > 0 for before, after in pairwise(values))
        if not is_count:
            assert values[-1] == pytest.approx(values[0] * 10**direction, rel=0.01)
        if not shift:
            assert all(abs(after / before - 1) <= 0.003 for before, after in pairwise(values))


def test_the_first_wanted_step_is_found_however_often_the_verdict_turns_back():
    rng = random.Random(1)
    for _ in range(300):
        edges = sorted(rng.sample(range(1, 3001), rng.randint(0, 6)))
        wanted = [False, *(rng.random() < 0.4 for _ in edges)]

        def outcome_at(step, edges=edges, wanted=wanted):
            stretch = sum(edge <= step for edge in edges)
            return TrialOutcome(wanted[stretch], frozenset({stretch}))

        expected = next((edge for edge, is_wanted in zip(edges, wanted[1:], strict=True) if is_wanted), None)
        assert first_step(outcome_at, 0, 3000) == expected


def scanned(trials, figure, margin, stride):
    """Yield the asset's assessments as the figure moves, on both sides, by less than this share of itself."""
    for direction in (1, -1):
        for count in range(1, 1000):
            number = (figure.number + figure.shift) * stride ** (direction * count) - figure.shift
            number = figure.number + direction * count if figure.is_count else number
            share = (number + figure.shift) / (figure.number + figure.shift)
            if figure.relative_margin(number) >= margin or number > figure.most or not 0.1 <= share <= 10:
                break
            yield number, trials.assess({figure: number})


def hold_against_a_scan(result, stride):
    """No listed figure turns the verdict nearer than it says, and no other misses a requirement, or cures, sooner."""
    start, trials, listed = result.assessment, TrialRunner(result), deciding_figures(result)
    own, *named = result.asset.records
    figures = {
        each.label: each
        for each in (*movable_figures_of(own), *(f for r in named for f in movable_figures_of(r, named=True)))
    }
    is_failing = start.verdict == "non_compliant"
    by_design = {f.key for f in start.findings if f.status == "pass" and not f.headline and 0 in (f.margin, f.actual)}

    def has_turned(trial):
        if is_failing:
            return trial.verdict in ("compliant", "needs_review")
        return trial.verdict not in (start.verdict, "compliant", "invalid", "out_of_scope")

    def is_deciding(trial):
        failures = {each.key for each in trial.findings if each.status == "fail"}
        return has_turned(trial) if is_failing else bool(failures) and not failures & by_design

    farthest = 0.0
    for each in listed:
        figure = figures.pop(each.label)
        for number, trial in scanned(trials, figure, abs(each.room_pct) / 100 - 0.003, stride):
            is_at_limit = any(finding.is_open and finding.key in by_design for finding in trial.findings)
            assert is_at_limit or not has_turned(trial), (start.id, each.label, number)
        shown = trials.assess({figure: float(each.fails_beyond.split()[0])})
        assert has_turned(shown) == is_failing, (start.id, each.label)
        decides_at = each.further_limit.value if each.further_limit and not is_failing else each.fails_beyond
        farthest = max(farthest, figure.relative_margin(float(decides_at.split()[0])))
    for figure in figures.values():
        for number, trial in scanned(trials, figure, farthest - 0.003 if len(listed) == 3 else 10, stride):
            assert not is_deciding(trial), (start.id, figure.label, number)


@pytest.mark.parametrize(
    ("seed", "count", "stride"), [(1, 2, 1.3), *(pytest.param(seed, 2, 1.1, marks=pytest.mark.slow) for seed in (2, 3))]
)
def test_a_scan_finds_nothing_nearer_in_a_tank(seed, count, stride):
    results = list(evaluated(fleet_generator.fleet(40, 0, seed)))
    for verdict in ("compliant", "non_compliant"):
        for result in islice((each for each in results if each.assessment.verdict == verdict), count // 2):
            hold_against_a_scan(result, stride)


@pytest.mark.parametrize("seed", [0, *(pytest.param(seed, marks=pytest.mark.slow) for seed in (1, 2, 3))])
def test_the_short_cuts_for_a_large_ship_find_what_trying_each_figure_finds(monkeypatch, seed):
    rng = random.Random(seed)
    results = (next(evaluated([fleet_generator.ship(rng, "S", 1 + bool(seed), 4)])) for _ in range(200))
    result = next(each for each in results if each.assessment.verdict == "compliant")
    one_by_one = deciding_figures(result)
    monkeypatch.setattr(threshold_search, "_MOST_WORK", 0)
    assert deciding_figures(result) == one_by_one
    if seed:
        hold_against_a_scan(result, 1.02)


def test_a_poor_ranking_changes_nothing(monkeypatch):
    (result,) = evaluated([tank()])
    monkeypatch.setattr(threshold_search, "_MOST_WORK", 0)
    ranked = deciding_figures(result)
    monkeypatch.setattr(threshold_search, "likely_nearest", lambda *_: [])
    assert deciding_figures(result) == ranked


def test_a_doubt_that_comes_first_does_not_hide_where_the_asset_fails():
    paths = [FLEET / "tanks" / "harbour-hospital.yaml", FLEET / "tanks" / "pumps.yaml"]
    result = next(assess_all(read_inventory(paths, []), Options()))
    (figure,) = (each for each in deciding_figures(result, 12) if each.field == "supply_pressure")
    assert figure.limit_text == "needs review below 0.3 barg, and fails above 11.05 barg"
    (supply,) = (
        each for each in movable_figures_of(result.asset.records[1], named=True) if each.path == ("supply_pressure",)
    )
    verdicts = [TrialRunner(result).assess({supply: barg}).verdict for barg in (0.299, 0.3, 11.06)]
    assert verdicts == ["needs_review", "compliant", "non_compliant"]


def test_a_cure_that_lies_between_two_failures_is_found_with_both_its_ends():
    """A declared limit may be neither below the MAWP nor above the computed limit."""
    file = write(Path("a.yaml"), tank({"upper_pressure_limit": "30 psig", "fill_line.orifice": "0.37 in"}))
    (found,) = tankcert.survey(file)
    (limit,) = (each for each in found.figures if each.field == "upper_pressure_limit")
    assert (
        limit.limit_text
        == f"would not fail at {limit.fails_beyond} or more, but fails above {limit.further_limit.value}"
    )
    least, most = (float(each.split()[0]) for each in (limit.fails_beyond, limit.further_limit.value))
    tried = (tankcert.what_if(file, f"{limit.field}={psig:g} psig") for psig in (least - 0.1, least, most, most + 0.1))
    assert [each.after.verdict == "non_compliant" for (each,) in tried] == [True, False, False, True]


def test_a_value_that_only_puts_a_tank_out_of_scope_is_no_cure():
    (result,) = evaluated([bare_tank({"capacity": "3000 L"})])
    fields = [each.field for each in deciding_figures(result, 30)]
    assert fields
    assert "capacity" not in fields


def test_twin_valves_are_not_deciding_only_because_they_must_be_of_one_size():
    (result,) = evaluated([ship({"ship.keel_laid": "2020-01-01"})])
    assert any(each.rule == "vent.valves.size" and each.status == "pass" for each in result.assessment.findings)
    assert not [each for each in deciding_figures(result) if each.field.endswith("orifice_area")]
