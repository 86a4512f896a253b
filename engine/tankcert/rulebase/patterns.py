"""The pattern of a subject's facts: on which side of each of a stage's limits they lie, and which are missing.

Subjects with one pattern meet the very same tests, so an evaluator's answer for one of them holds for all.
"""

import math
import operator
from collections.abc import Hashable, Iterable
from itertools import repeat
from typing import Any

from tankcert.rulebase.conditions import Compare, Constant, Equals, Facts, Test

MOST_PATTERNS = 4096
"""A cache of answers by pattern is emptied when it has this many."""


class PatternReader:
    def __init__(self, tests: Iterable[Test]) -> None:
        distinct = list(dict.fromkeys(map(_normalised, tests)))
        comparisons = [test for test in distinct if isinstance(test, Compare)]
        fixed = [test for test in comparisons if isinstance(test.limit, Constant)]
        self._words = list(dict.fromkeys(test.fact for test in distinct if isinstance(test, Equals)))
        self._others = list(dict.fromkeys(test.fact for test in distinct if not isinstance(test, Equals)))
        self._numbers = [test.fact for test in fixed]
        self._edges = [_edge(test) for test in fixed]
        self._variable_limits = [test for test in comparisons if not isinstance(test.limit, Constant)]

    def read(self, facts: Facts) -> Hashable:
        """Return a key that is equal only for facts which give the same result in every test.

        This runs for every subject of a fleet, so `map` does the looping for speed.
        """
        numbers: Any = map(facts.get, self._numbers, repeat(0.0))
        return (
            *map(facts.get, self._words),
            bytes(map(facts.__contains__, self._others)),
            bytes(map(operator.lt, numbers, self._edges)),
            *map(Compare.truth, self._variable_limits, repeat(facts)),
        )


def _normalised(test: Test) -> Test:
    """Return a comparison as `at_most` or `at_least`, so that it and its opposite are tested only once."""
    return test.negated() if isinstance(test, Compare) and not test.comparison.startswith("at_") else test


def _edge(test: Compare) -> float:
    """Return the least number on the upper side of a fixed limit."""
    bound = test.bound({}) or 0.0
    return math.nextafter(bound, math.inf) if test.comparison == "at_most" else bound
