"""Two evaluators for the same compiled branches: durable-rules, and a direct one for where that cannot run."""

import struct
import threading
from collections.abc import Callable, Sequence
from functools import cache
from itertools import count
from typing import Any

from tankcert.errors import TankcertError
from tankcert.rulebase.conditions import Compare, Constant, Equals, Facts, Given, Test

Branches = Sequence[tuple[Test, ...]]
Matcher = Callable[[Facts], list[int]]
"""Gives the positions of the branches whose tests all hold."""

DURABLE, DIRECT = "durable-rules", "direct"


@cache
def available() -> tuple[str, ...]:
    """The evaluators that run here, the preferred one first."""
    try:
        import durable.engine  # noqa: F401
    except ImportError:
        return (DIRECT,)
    return (DURABLE, DIRECT)


def matcher(evaluator: str, branches: Branches) -> Matcher:
    if evaluator not in available():
        raise TankcertError(f"the evaluator {evaluator} is not available here; there is {', '.join(available())}")
    if evaluator == DIRECT:
        return lambda facts: [i for i, tests in enumerate(branches) if all(test.truth(facts) for test in tests)]
    # durable-rules refuses a fact with hundreds of fields, so a long list of branches is spread over several rulesets.
    rulesets = [_DurableRuleset()]
    for position, tests in enumerate(branches):
        if rulesets[-1].field_count > 40:
            rulesets.append(_DurableRuleset())
        rulesets[-1].add(position, tests)
    return lambda facts: [position for ruleset in rulesets for position in ruleset.match(facts)]


_FLOAT, _INTEGER = struct.Struct("<d"), struct.Struct("<q")
_OPERATORS = {"at_most": "$lte", "below": "$lt", "at_least": "$gte", "above": "$gt"}
_NAMES = count()
_LOCK = threading.Lock()


def encode(number: float) -> int:
    """A float as an integer in the same order. durable-rules cannot parse 1e-07 or 1e+16, but any integer works."""
    bits: int = _INTEGER.unpack(_FLOAT.pack(abs(number)))[0]
    return bits if number >= 0 else -bits


class _DurableRuleset:
    """Branches as one `durable.engine.Ruleset`, used without a `Host`, whose timer threads never stop.

    Its memory is never freed, so it is made once and kept for the life of the process.
    """

    def __init__(self) -> None:
        self._numbers: dict[str, str] = {}
        self._words: dict[str, str] = {}
        self._presences: dict[str, str] = {}
        self._bounds: dict[Compare, str] = {}
        self._codes: dict[Any, int] = {}
        self._positions: dict[frozenset[Test], list[int]] = {}
        self._definition: dict[str, Any] = {}
        self._fired: list[int] = []
        self._ruleset: Any = None
        self.field_count = 0

    def add(self, position: int, tests: tuple[Test, ...]) -> None:
        if frozenset(tests) not in self._positions:
            positions = self._positions[frozenset(tests)] = []
            patterns = [{"asserted": 1}, *(pattern for test in tests for pattern in self._patterns(test))]
            # An exception in an action would be swallowed, so the action only records.
            self._definition[f"b{position}"] = {
                "all": [{"m": {"$and": patterns}}],
                "run": lambda _: self._fired.extend(positions),
            }
        self._positions[frozenset(tests)].append(position)

    def _field(self, fields: dict[Any, str], key: object) -> str:
        if key not in fields:
            self.field_count += 1
            fields[key] = f"f{self.field_count}"
        return fields[key]

    def _patterns(self, test: Test) -> list[dict[str, Any]]:
        if isinstance(test, Given):
            return [{self._field(self._presences, test.fact): int(test.wanted)}]
        if isinstance(test, Equals):
            # Words travel as numbers, so that no user's text reaches the C parser.
            equality = {self._field(self._words, test.fact): self._codes.setdefault(test.value, len(self._codes) + 1)}
            return [equality if test.wanted else {"$neq": equality}]
        operator, actual = _OPERATORS[test.comparison], self._field(self._numbers, test.fact)
        if isinstance(test.limit, Constant):
            return [{operator: {actual: encode(test.bound({}) or 0.0)}}]
        # A comparison with a field that is absent can match, so the limit travels with a flag that it is known.
        bound = self._field(self._bounds, test if test.comparison.startswith("at_") else test.negated())
        return [{f"{bound}known": 1}, {operator: {actual: {"$m": bound}}}]

    def _fact(self, facts: Any) -> dict[str, int]:
        fact = {field: encode(facts[name]) for name, field in self._numbers.items() if name in facts}
        fact["asserted"] = 1
        for name, field in self._words.items():
            if name in facts:
                fact[field] = self._codes.get(facts[name], 0)
        for name, field in self._presences.items():
            fact[field] = int(name in facts)
        for test, field in self._bounds.items():
            bound = test.bound(facts)
            fact[field], fact[f"{field}known"] = encode(bound or 0.0), int(bound is not None)
        return fact

    def match(self, facts: Facts) -> list[int]:
        from durable.engine import MessageNotHandledException, Ruleset

        fact = self._fact(facts)
        endings: list[object] = []
        with _LOCK:
            if self._ruleset is None:
                self._ruleset = Ruleset(f"tankcert{next(_NAMES)}", None, self._definition)
            self._fired.clear()
            try:
                # An event would fire one matching rule; a fact fires them all.
                handle = self._ruleset.assert_fact(fact)
            except MessageNotHandledException:
                return []
            try:
                self._ruleset.do_actions(handle, lambda error, _: endings.append(error))
            finally:
                self._ruleset.retract_fact(fact)
            if endings != [None]:
                raise RuntimeError(f"durable-rules did not finish its actions: {endings}")
            return list(self._fired)
