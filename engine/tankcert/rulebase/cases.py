"""Runs the test cases that are written with each rule, and checks that they are enough."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from tankcert.common import display
from tankcert.common.results import Status
from tankcert.rulebase import evaluators
from tankcert.rulebase.conditions import Compare, Facts, tests_in
from tankcert.rulebase.rules import Rule, RuleOutcome
from tankcert.rulebase.stages import Stage


@dataclass(frozen=True, slots=True)
class RuleTest:
    rule: Rule
    failures: tuple[str, ...]
    """Cases that gave another result than they expect."""
    shortfalls: tuple[str, ...]
    """Cases that the rule lacks."""


def run_cases(rule: Rule) -> RuleTest:
    """Run a rule's cases on every available evaluator, and report wrong results and missing cases."""
    stage = Stage(rule.scope, [rule])
    failures, runs = [], []
    for name, case in rule.cases.items():
        facts = {k: v for k, v in {**rule.typical, **case}.items() if v is not None and k != "expect"}
        for evaluator in evaluators.available():
            outcome = stage.outcomes(facts, evaluator)[0]
            if (result := _result(rule, outcome)) != (expected := str(case["expect"]).lower()):
                failures.append(f'case "{name}" expects {expected}, but {evaluator} gives {result}')
        runs.append((facts, outcome))
    return RuleTest(rule, tuple(failures), tuple(_shortfalls(rule, runs)) if runs else ("has no cases",))


def _result(rule: Rule, outcome: RuleOutcome | None) -> str:
    if rule.remark:
        return "true" if outcome else "false"
    if outcome is None:
        return Status.UNKNOWN
    return str(outcome.met).lower() if rule.role == "conclusion" and outcome.applies else outcome.status


def _shortfalls(rule: Rule, runs: Sequence[tuple[Facts, RuleOutcome | None]]) -> Iterator[str]:
    """Yield a message for each case that the rule lacks.

    This is found from the cases' facts, so that a case cannot merely claim to be at a limit.
    """
    for test in dict.fromkeys(
        t for condition in rule.conditions for t in tests_in(condition) if isinstance(t, Compare)
    ):
        sides = {_side(test, facts) for facts, _ in runs}
        for side in ("below", "at", "above"):
            if side not in sides:
                yield f"has no case with {test.fact} {side} {test.limit.text()}"
    if rule.uses and not any(rule.uses - facts.keys() for facts, _ in runs):
        yield "has no case with data missing"
    reached = [outcome for _, outcome in runs]
    for outcome, _ in rule.branches():
        if outcome not in reached:
            yield f"has no case that ends in {_result(rule, outcome)} {outcome.reason}".rstrip()


def _side(test: Compare, facts: Facts) -> str | None:
    limit = test.limit.value(facts)
    if limit is None or test.fact not in facts:
        return None
    excess = float(facts[test.fact]) - limit
    return "at" if abs(excess) <= display.NOISE * abs(limit) else "above" if excess > 0 else "below"
