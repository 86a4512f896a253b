"""Formulas and conditions over facts. A condition is true, false, or None when a fact that it needs is missing."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from datetime import date
from itertools import product
from typing import Any

from tankcert.common import display
from tankcert.common.subjects import Value

Facts = Mapping[str, Value]

OPERATIONS: dict[str, Callable[[list[float]], float]] = {
    "sum": sum,
    "difference": lambda terms: terms[0] - terms[1],
    "product": math.prod,
    "quotient": lambda terms: terms[0] / terms[1] if terms[1] else math.nan,
    "least": min,
    "greatest": max,
}
SIGNS = {"sum": " + ", "difference": " − ", "product": " × ", "quotient": " / "}
_OPPOSITES = {"at_most": "above", "above": "at_most", "at_least": "below", "below": "at_least"}
COMPARISONS = tuple(_OPPOSITES)
_MOST_ALTERNATIVES = 256


@dataclass(frozen=True, slots=True)
class Constant:
    number: float
    is_date: bool = False

    def value(self, facts: Facts) -> float | None:
        return self.number

    def names(self) -> Iterator[str]:
        return iter(())

    def text(self, facts: Facts | None = None) -> str:
        return date.fromordinal(int(self.number)).isoformat() if self.is_date else display.number(self.number, 9)


@dataclass(frozen=True, slots=True)
class Lookup:
    """A formula that is the value of a fact, or `default` if the fact is missing."""

    fact: str
    default: Formula | None = None

    def value(self, facts: Facts) -> float | None:
        found: Any = facts.get(self.fact)
        return self.default.value(facts) if found is None and self.default else found

    def names(self) -> Iterator[str]:
        yield self.fact
        yield from self.default.names() if self.default else ()

    def text(self, facts: Facts | None = None) -> str:
        if facts is not None and (value := self.value(facts)) is not None:
            return display.number(value, 5)
        return f"({self.fact}, else {self.default.text()})" if self.default else self.fact


@dataclass(frozen=True, slots=True)
class Operation:
    """A formula that applies one of the `OPERATIONS`. It has no value if a term has none, or if it is not finite."""

    name: str
    terms: tuple[Formula, ...]

    def value(self, facts: Facts) -> float | None:
        values = []
        for term in self.terms:
            if (value := term.value(facts)) is None:
                return None
            values.append(value)
        result = OPERATIONS[self.name](values)
        return result if math.isfinite(result) else None

    def names(self) -> Iterator[str]:
        return (name for term in self.terms for name in term.names())

    def text(self, facts: Facts | None = None) -> str:
        terms = [term.text(facts) for term in self.terms]
        return f"({SIGNS[self.name].join(terms)})" if self.name in SIGNS else f"{self.name}({', '.join(terms)})"


Formula = Constant | Lookup | Operation


@dataclass(frozen=True, slots=True)
class Compare:
    """A test of a numeric fact against a limit."""

    fact: str
    comparison: str
    limit: Formula

    def bound(self, facts: Facts) -> float | None:
        """Return the limit, moved by float noise so that a value on the limit counts as equal to it."""
        limit = self.limit.value(facts)
        if limit is None:
            return None
        noise = display.NOISE * abs(limit)
        return limit + noise if self.comparison in ("at_most", "above") else limit - noise

    def truth(self, facts: Facts) -> bool | None:
        actual: Any = facts.get(self.fact)
        if actual is None or (bound := self.bound(facts)) is None:
            return None
        if self.comparison in ("at_most", "above"):
            return bool(actual <= bound) == (self.comparison == "at_most")
        return bool(actual >= bound) == (self.comparison == "at_least")

    def negated(self) -> Compare:
        return Compare(self.fact, _OPPOSITES[self.comparison], self.limit)

    def text(self) -> str:
        return f"{self.fact} {self.comparison.replace('_', ' ')} {self.limit.text()}"


def fold_case(value: Value) -> Value:
    """Return a value in the form in which it is compared.

    Case is ignored, so that a rule on "malta" does not miss a ship under "Malta".
    """
    return value.casefold() if isinstance(value, str) else value


@dataclass(frozen=True, slots=True)
class Equals:
    """A test that a flag or a word has this value or, if `wanted` is false, any other."""

    fact: str
    value: bool | str
    wanted: bool = True

    def truth(self, facts: Facts) -> bool | None:
        return (fold_case(facts[self.fact]) == fold_case(self.value)) == self.wanted if self.fact in facts else None

    def negated(self) -> Equals:
        if isinstance(self.value, bool):
            return Equals(self.fact, not self.value)
        return Equals(self.fact, self.value, not self.wanted)

    def text(self) -> str:
        if isinstance(self.value, bool):
            return self.fact if self.value else f"not {self.fact}"
        return f"{self.fact} is {'' if self.wanted else 'not '}{self.value}"


@dataclass(frozen=True, slots=True)
class Given:
    """A test that a fact is known or, if `wanted` is false, that it is missing."""

    fact: str
    wanted: bool

    def truth(self, facts: Facts) -> bool | None:
        return (self.fact in facts) == self.wanted

    def negated(self) -> Given:
        return Given(self.fact, not self.wanted)

    def text(self) -> str:
        return f"{self.fact} is {'' if self.wanted else 'not '}given"


Test = Compare | Equals | Given


@dataclass(frozen=True, slots=True)
class ConditionGroup:
    """A condition that needs all of its parts to be true, or any one of them."""

    needs_all: bool
    parts: tuple[Condition, ...]

    def truth(self, facts: Facts) -> bool | None:
        truths = [part.truth(facts) for part in self.parts]
        decisive = not self.needs_all  # one false part decides "all", and one true part decides "any"
        if decisive in truths:
            return decisive
        return None if None in truths else self.needs_all

    def negated(self) -> ConditionGroup:
        return ConditionGroup(not self.needs_all, tuple(part.negated() for part in self.parts))

    def text(self) -> str:
        texts = (f"({part.text()})" if isinstance(part, ConditionGroup) else part.text() for part in self.parts)
        return (" and " if self.needs_all else " or ").join(texts) or ("" if self.needs_all else "never")


Condition = Test | ConditionGroup
ALWAYS = ConditionGroup(True, ())


class TooManyAlternatives(Exception):
    """The error for a condition that expands to too many alternatives to compile."""

    pass


def alternatives(condition: Condition) -> list[tuple[Test, ...]]:
    """Return the condition in disjunctive normal form: it is true if all the tests of any one tuple are."""
    if not isinstance(condition, ConditionGroup):
        return [(condition,)]
    parts = [alternatives(part) for part in condition.parts]
    if not condition.needs_all:
        return [way for part in parts for way in part]
    if math.prod(map(len, parts)) > _MOST_ALTERNATIVES:
        raise TooManyAlternatives
    ways = (tuple(dict.fromkeys(test for way in choice for test in way)) for choice in product(*parts))
    return [way for way in dict.fromkeys(ways) if not any(test.negated() in way for test in way)]


def tests_in(condition: Condition) -> Iterator[Test]:
    """Yield every test in a condition, at any depth."""
    if isinstance(condition, ConditionGroup):
        for part in condition.parts:
            yield from tests_in(part)
    else:
        yield condition


def fact_names(test: Test) -> Iterator[str]:
    yield test.fact
    if isinstance(test, Compare):
        yield from test.limit.names()


def missing_facts(condition: Condition, facts: Facts) -> list[str]:
    """Return the names of the missing facts that leave the condition neither true nor false."""
    if condition.truth(facts) is not None:
        return []
    if isinstance(condition, ConditionGroup):
        return [name for part in condition.parts for name in missing_facts(part, facts)]
    if isinstance(condition, Compare) and condition.limit.value(facts) is not None:
        return [condition.fact]
    return [name for name in fact_names(condition) if name not in facts]


def deciding_comparison(condition: Condition, facts: Facts) -> Compare | None:
    """Return the comparison to show with a finding: the first that agrees with the outcome, at its governing limit."""
    if not isinstance(condition, ConditionGroup):
        return condition if isinstance(condition, Compare) and condition.truth(facts) is not None else None
    outcome = condition.truth(facts)
    found = [c for part in condition.parts if part.truth(facts) is outcome and (c := deciding_comparison(part, facts))]
    alike = [c for c in found if (c.fact, c.comparison) == (found[0].fact, found[0].comparison)]
    if not alike:
        return None
    pick = min if condition.needs_all == (alike[0].comparison in ("at_most", "below")) else max
    return pick(alike, key=lambda c: c.limit.value(facts) or 0.0)
