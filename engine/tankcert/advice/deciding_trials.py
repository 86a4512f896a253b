"""Assesses an asset with some of its figures moved, either whole or cut down to the cases that govern it."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace

from tankcert.advice.deciding_inputs import Input, with_value
from tankcert.advice.shortlists import Shortlists, shortened
from tankcert.assessment.evaluation import Evaluated, evaluate, requirements_of
from tankcert.assessment.resolving import Asset
from tankcert.common.results import Finding, Status, Verdict
from tankcert.methods.listing import NAMED_KINDS
from tankcert.records.entry import Data, record_label
from tankcert.records.sources import SOURCES
from tankcert.records.unknowns import known_part
from tankcert.rulebase.conditions import Compare, Facts, tests

Moves = Mapping[Input, float]
"""The new number of each figure."""
FindingId = tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Outcome:
    verdict: Verdict
    slack: Mapping[FindingId, float]
    """For each finding that compares two numbers. Negative past the limit."""
    result: Evaluated | None = None


def finding_id(finding: Finding) -> FindingId:
    return finding.rule, *finding.subject.values()


def _slack(finding: Finding) -> float | None:
    """As a logarithm where it can be. Losses go with powers of the figures, so this is nearly straight in a move."""
    if finding.actual is None or not finding.limit or finding.status is Status.NOT_APPLICABLE:
        return None
    margin = finding.margin or 0.0
    if margin and finding.actual > 0 and finding.limit > 0:
        return math.copysign(math.log(finding.actual / finding.limit), margin)
    return margin / abs(finding.limit)


def _slacks(findings: Iterable[Finding]) -> dict[FindingId, float]:
    return {finding_id(finding): slack for finding in findings if (slack := _slack(finding)) is not None}


def outcome_of(result: Evaluated) -> Outcome:
    return Outcome(result.assessment.verdict, _slacks(result.assessment.findings), result)


def doubt_crossings(near: Outcome, far: Outcome) -> Iterator[float]:
    """A doubt has no slack. For each one of `far`: the share of the way at which a comparison in its rule turns."""
    if not (near.result and far.result):
        return
    rules = {rule.id: rule for rule in far.result.rules.rules}
    for doubt in far.result.assessment.doubts:
        rule = rules[doubt.rule]
        before, after = (_facts_of(each, rule.scope, doubt.subject) for each in (near.result, far.result))
        for test in tests(rule.condition):
            if isinstance(test, Compare):
                start, end = _excess(test, before), _excess(test, after)
                if start is not None and end is not None and start * end < 0:
                    yield start / (start - end)


def _facts_of(result: Evaluated, scope: str, key: Mapping[str, str]) -> Facts:
    judged = result.judged.walk()
    return next((each.known for each in judged if (each.subject.scope, each.subject.key) == (scope, key)), {})


def _excess(test: Compare, facts: Facts) -> float | None:
    actual, limit = facts.get(test.fact), test.limit.value(facts)
    if isinstance(actual, str) or actual is None or limit is None:
        return None
    return math.log(actual / limit) if actual > 0 and limit > 0 else actual - limit


class Trials:
    def __init__(self, result: Evaluated, names: Shortlists) -> None:
        self._result, self._names = result, names
        linked = {key: _without_sources(record) for key, record in result.asset.linked.items()}
        self._asset = replace(result.asset, data=_without_sources(result.asset.data), linked=linked)
        self.start = self.assess({}) if names else outcome_of(result)

    def _amended(self, moves: Moves) -> Asset:
        data, linked, method = self._asset.data, dict(self._asset.linked), self._result.method
        for figure, number in moves.items():
            if not figure.record:
                data = with_value(data, figure.path, figure.stored(number), method)
            for key, record in linked.items() if figure.record else ():
                if record_label(record) == figure.record:
                    linked[key] = with_value(record, figure.path, figure.stored(number), method)
        return replace(self._asset, data=data, linked=linked)

    def _is_valid(self, asset: Asset) -> bool:
        for key, record in asset.linked.items():
            if record is not self._asset.linked[key] and any(NAMED_KINDS[key[0]].check(known_part(record).data)):
                return False
        known = known_part(asset.data)
        return not any(self._result.method.check(known.data, [each.path for each in known.unknowns if each.essential]))

    def assess(self, moves: Moves) -> Outcome:
        asset = self._cut_down(moves)
        if asset is None:
            return Outcome(Verdict.INVALID, {})
        return outcome_of(evaluate(asset, self._result.options, for_people=False))

    def slack(self, moves: Moves) -> Mapping[FindingId, float]:
        """As `assess` gives it, but quicker, since no doubt has one."""
        asset = self._cut_down(moves)
        return _slacks(requirements_of(asset, self._result.options).findings) if asset else {}

    def _cut_down(self, moves: Moves) -> Asset | None:
        asset = self._amended(moves)
        if not self._is_valid(asset):
            return None
        return replace(asset, data=shortened(asset.data, self._names, self._result.method))


def _without_sources(record: Data) -> Data:
    return {key: value for key, value in record.items() if key != SOURCES} if SOURCES in record else record
