"""An evaluator's answer is reused only for facts that meet the very same tests."""

import math
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tankcert.rulebase import evaluators
from tankcert.rulebase.conditions import COMPARISONS, Compare, Constant, Equals, Given, Lookup, Operation
from tankcert.rulebase.patterns import PatternReader
from tankcert.rulebase.rulebook import rule_book
from tankcert.rulebase.stages import Stage

LIMITS = (Constant(3), Constant(0), Constant(-3), Lookup("b"), Operation("quotient", (Constant(9), Lookup("b"))))
TESTS = [
    *(Compare("a", how, limit) for how in COMPARISONS for limit in LIMITS),
    *(Given("b", wanted) for wanted in (True, False)),
    Equals("w", "x"),
    Equals("w", "x", wanted=False),
]


def around(number):
    return [math.nextafter(number, -math.inf), number, math.nextafter(number, math.inf)]


BOUNDS = {test.bound({"b": 3}) for test in TESTS if isinstance(test, Compare)}
FIGURES = [None, 3, -3, 1e300, *(near for bound in sorted(BOUNDS) for near in around(bound))]
FACTS = [
    {name: value for name, value in {"a": a, "b": b, "w": w}.items() if value is not None}
    for a in FIGURES
    for b in (None, 0, 3, 4.5)
    for w in (None, "x", "X", "y")
]


@pytest.mark.parametrize("test", TESTS, ids=lambda test: test.text())
def test_facts_of_one_pattern_agree_on_the_test_down_to_the_last_bit(test):
    reader, truths = PatternReader([test]), {}
    for facts in FACTS:
        truths.setdefault(reader.read(facts), set()).add(test.truth(facts))
    assert {len(found) for found in truths.values()} == {1}
    assert len(truths) <= 4


def stage_of(condition):
    rule = next(rule for rule in rule_book().rule_set("vent-system").rules if rule.id == "vent.material")
    return Stage("valve", [replace(rule, condition=condition)])


@given(st.sampled_from(TESTS), st.lists(st.sampled_from(FACTS), min_size=20, max_size=20))
@settings(max_examples=40)
def test_a_remembered_answer_is_the_one_that_the_evaluator_would_give(test, subjects):
    stage, evaluator = stage_of(test), evaluators.available()[0]
    for facts in subjects:
        assert [outcome for _, outcome in stage.endings(facts, evaluator)] == stage.outcomes(facts, evaluator)


@pytest.mark.parametrize(("evaluator", "times"), [(evaluators.available()[0], 2), ("second opinion", 4)])
def test_only_the_preferred_evaluator_is_spared_a_pattern_that_it_has_seen(monkeypatch, evaluator, times):
    asked = []
    monkeypatch.setattr(evaluators, "matcher", lambda *_: lambda facts: asked.append(facts) or [])
    stage = stage_of(Compare("a", "at_most", Constant(3)))
    for figure in (1, 2, 4, 5):
        stage.endings({"a": figure}, evaluator)
    assert len(asked) == times
