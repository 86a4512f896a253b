"""Two evaluators for the same compiled branches: durable-rules, and a direct one for where that cannot run."""

import struct
import threading
from collections.abc import Callable, Sequence
from functools import cache
from itertools import count
from typing import Any

import orjson

from tankcert.common.errors import TankcertError
from tankcert.rulebase.conditions import Compare, Constant, Equals, Facts, Given, Test, fold_case

Branches = Sequence[tuple[Test, ...]]
Matcher = Callable[[Facts], list[int]]
"""A function that returns the positions of the branches whose tests are all true."""

DURABLE, DIRECT = "durable-rules", "direct"


@cache
def available() -> tuple[str, ...]:
    """Return the evaluators that run here, the preferred one first."""
    try:
        import durable.engine  # noqa: F401
    except ImportError:
        return (DIRECT,)
    return (DURABLE, DIRECT)


def matcher(evaluator: str, branches: Branches) -> Matcher:
    """Compile the branches for an evaluator. Raise `TankcertError` if it is not installed."""
    if evaluator not in available():
        raise TankcertError(f"the evaluator {evaluator} is not available here; there is {', '.join(available())}")
    if evaluator == DIRECT:
        return _Direct(branches).match
    # durable-rules refuses a fact with hundreds of fields, so a long list of branches is spread over several rulesets.
    rulesets = [_DurableRuleset()]
    for position, tests in enumerate(branches):
        if rulesets[-1].field_count > 40:
            rulesets.append(_DurableRuleset())
        rulesets[-1].add(position, tests)
    return lambda facts: [position for ruleset in rulesets for position in ruleset.match(facts)]


class _Direct:
    """The built-in evaluator. Branches share most of their tests, so it tries each test only once."""

    def __init__(self, branches: Branches) -> None:
        self._numbers = {test: i for i, test in enumerate({test for tests in branches for test in tests})}
        self._needs = [{self._numbers[test] for test in tests} for tests in branches]

    def match(self, facts: Facts) -> list[int]:
        holding = {number for test, number in self._numbers.items() if test.truth(facts)}
        return [position for position, needed in enumerate(self._needs) if needed <= holding]


_FLOAT, _INTEGER = struct.Struct("<d"), struct.Struct("<q")
_OPERATORS = {"at_most": "$lte", "below": "$lt", "at_least": "$gte", "above": "$gt"}
_NO_RULE_MATCHED = 1
_NAMES = count()
_LOCK = threading.Lock()


def encode(number: float) -> int:
    """Map a float to an integer, keeping the order.

    durable-rules cannot parse 1e-07 or 1e+16, but any integer works.
    """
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
        self._names: dict[frozenset[Test], str] = {}
        self._positions: dict[str, list[int]] = {}
        self._definition: dict[str, Any] = {}
        self._ruleset: Any = None
        self.field_count = 0

    def add(self, position: int, tests: tuple[Test, ...]) -> None:
        name = self._names.setdefault(frozenset(tests), f"b{position}")
        if name not in self._positions:
            patterns = [{"asserted": 1}, *(pattern for test in tests for pattern in self._patterns(test))]
            self._definition[name] = {"all": [{"m": {"$and": patterns}}], "run": None}
        self._positions.setdefault(name, []).append(position)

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
            equality = {
                self._field(self._words, test.fact): self._codes.setdefault(fold_case(test.value), len(self._codes) + 1)
            }
            return [equality if test.wanted else {"$neq": equality}]
        operator, actual = _OPERATORS[test.comparison], self._field(self._numbers, test.fact)
        if isinstance(test.limit, Constant):
            return [{operator: {actual: encode(test.bound({}) or 0.0)}}]
        # A comparison with a field that is absent can match, so the limit travels with a flag that it is known.
        bound = self._field(self._bounds, test if test.comparison.startswith("at_") else test.negated())
        return [{f"{bound}known": 1}, {operator: {actual: {"$m": bound}}}]

    def _fact(self, facts: Any) -> str:
        """Encode the facts as a JSON object in which every value is an integer."""
        fields = {field: encode(facts[name]) for name, field in self._numbers.items() if name in facts}
        for name, field in self._words.items():
            if name in facts:
                fields[field] = self._codes.get(fold_case(facts[name]), 0)
        for name, field in self._presences.items():
            fields[field] = int(name in facts)
        for test, field in self._bounds.items():
            bound = test.bound(facts)
            fields[field], fields[f"{field}known"] = encode(bound or 0.0), int(bound is not None)
        fields["asserted"] = 1
        return orjson.dumps(fields).decode()

    def match(self, facts: Facts) -> list[int]:
        """Assert the facts, take the rules that fire off the agenda, and retract the facts.

        An event would fire just one of the matching rules; a fact fires them all. The agenda is read here and not by
        `Ruleset.do_actions`, which swallows an action's exceptions and takes four times as long.
        """
        import durable_rules_engine as engine  # durable-rules is optional, so it is imported only where it is used

        fact = self._fact(facts)
        fired: list[int] = []
        with _LOCK:
            if self._ruleset is None:
                from durable.engine import Ruleset

                self._ruleset = Ruleset(f"tankcert{next(_NAMES)}", None, self._definition)
            handle = self._ruleset._handle
            code, state = engine.assert_fact(handle, fact)
            if code == _NO_RULE_MATCHED:
                return fired
            try:
                if code != 0:
                    raise RuntimeError(f"durable-rules did not take a fact (code {code})")
                action = (engine.start_action_for_state(handle, state) or (None, None))[1]
                while action:  # {"rule name": …}
                    fired += self._positions[action.split('"', 2)[1]]
                    action = engine.complete_and_start_action(handle, state)
            finally:
                engine.retract_fact(handle, fact)
        return fired
