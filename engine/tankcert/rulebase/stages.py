"""Orders rules by their dependencies, into stages whose rules are evaluated together."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from functools import cached_property
from graphlib import CycleError, TopologicalSorter

from tankcert.common.errors import TankcertError
from tankcert.rulebase import evaluators
from tankcert.rulebase.conditions import Facts, Test
from tankcert.rulebase.facts import OPEN_DOUBTS, OPEN_FINDINGS
from tankcert.rulebase.patterns import MOST_PATTERNS, PatternReader
from tankcert.rulebase.rules import Rule, RuleOutcome

RuleResult = tuple[Rule, RuleOutcome | None]
_COUNTS = {OPEN_FINDINGS, OPEN_DOUBTS}


@dataclass(eq=False)
class Stage:
    """Rules of one scope that do not depend on each other."""

    scope: str
    rules: list[Rule] = field(default_factory=list)
    after_findings: bool = False
    """Whether a rule of this stage uses the number of open findings or doubts."""
    _matchers: dict[str, evaluators.Matcher] = field(default_factory=dict)
    _by_pattern: dict[Hashable, list[RuleResult]] = field(default_factory=dict)

    @cached_property
    def _branches(self) -> list[tuple[int, RuleOutcome, tuple[Test, ...]]]:
        return [
            (i, outcome, tests)
            for i, rule in enumerate(self.rules)
            for outcome, alternatives in rule.branches()
            for tests in alternatives
        ]

    @cached_property
    def _patterns(self) -> PatternReader:
        return PatternReader(self.tests)

    @property
    def tests(self) -> list[Test]:
        """Every test that the rules of this stage make of the facts."""
        return [test for _, _, tests in self._branches for test in tests]

    def outcomes(self, facts: Facts, evaluator: str) -> list[RuleOutcome | None]:
        """Return each rule's outcome, or None for a rule where no branch matched or the matching branches disagree."""
        branches = self._branches
        if evaluator not in self._matchers:
            self._matchers[evaluator] = evaluators.matcher(evaluator, [tests for _, _, tests in branches])
        found: list[RuleOutcome | None] = [None] * len(self.rules)
        disputed = []
        for position in self._matchers[evaluator](facts):
            i, outcome, _ = branches[position]
            if found[i] is not None and found[i] is not outcome:
                disputed.append(i)
            found[i] = outcome
        for i in disputed:
            found[i] = None
        return found

    def endings(self, facts: Facts, evaluator: str) -> list[RuleResult]:
        """Return the rules that give a finding, a conclusion or a remark, each with its outcome.

        The preferred evaluator is asked once for each pattern of facts. Any other gives a second opinion, so it is
        asked every time, and thereby checks the patterns too.
        """
        if evaluator != evaluators.available()[0]:
            return self._evaluate(facts, evaluator)
        pattern = self._patterns.read(facts)
        found = self._by_pattern.get(pattern)
        if found is None:
            if len(self._by_pattern) >= MOST_PATTERNS:
                self._by_pattern.clear()
            found = self._by_pattern[pattern] = self._evaluate(facts, evaluator)
        return found

    def _evaluate(self, facts: Facts, evaluator: str) -> list[RuleResult]:
        endings = zip(self.rules, self.outcomes(facts, evaluator), strict=True)
        return [(rule, outcome) for rule, outcome in endings if _must_be_recorded(rule, outcome)]


def _must_be_recorded(rule: Rule, outcome: RuleOutcome | None) -> bool:
    """Return whether an outcome must be recorded.

    A remark is recorded only if its condition is true. Any other rule is skipped only if it does not apply and gives no
    reason for that.
    """
    if rule.remark:
        return outcome is not None
    return outcome is None or outcome.applies or bool(outcome.reason)


def in_stages(rules: list[Rule]) -> list[Stage]:
    """Group the rules into stages. The rules of a stage have one scope, and depend only on earlier stages."""
    levels = _levels(rules)
    stages: dict[tuple[int, str], Stage] = {}
    for rule in rules:
        stage = stages.setdefault((levels[rule.id], rule.scope), Stage(rule.scope))
        stage.rules.append(rule)
        stage.after_findings |= bool(rule.uses & _COUNTS)
    return [stages[key] for key in sorted(stages)]


def _levels(rules: list[Rule]) -> dict[str, int]:
    """Return each rule's level: one more than the highest level among the rules that it depends on."""
    dependencies = {rule.id: _dependencies(rule, rules) for rule in rules}
    try:
        order = list(TopologicalSorter(dependencies).static_order())
    except CycleError as error:
        cycle = error.args[1]
        last = [rule for rule in rules if rule.id in cycle][-1]
        raise TankcertError(f"{last.place}: rules depend on each other in a circle: {' → '.join(cycle)}") from None
    levels: dict[str, int] = {}
    for name in order:
        levels[name] = 1 + max((levels[other] for other in dependencies[name]), default=0)
    return levels


def _dependencies(rule: Rule, rules: list[Rule]) -> list[str]:
    """Return the ids of the rules that must be judged before this one."""
    uses = rule.uses
    counts_findings = bool(uses & _COUNTS)
    return [other.id for other in rules if other.concludes in uses or (counts_findings and other.gives_findings)]
