"""Rules and packs, as loaded and checked."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from tankcert.common.results import Status
from tankcert.common.terms import Terms, in_terms
from tankcert.rulebase.citations import ClauseCitation, Wording
from tankcert.rulebase.conditions import (
    ALWAYS,
    Condition,
    ConditionGroup,
    Formula,
    Test,
    alternatives,
    fact_names,
    tests_in,
)
from tankcert.rulebase.facts import Fact
from tankcert.rulebase.intervals import Interval

PLACEHOLDER = re.compile(r"\{([\w.]+)\}")


@dataclass(frozen=True, slots=True)
class RuleOutcome:
    """One possible result of a rule, with the condition that leads to it."""

    status: Status
    reason: str = ""
    when: Condition = ALWAYS
    applies: bool = True
    met: bool = False
    """Whether the rule's main condition held."""


@dataclass(frozen=True, slots=True)
class DoubtSpec:
    """What a rule says of the field that it doubts."""

    field: str
    slip: str
    instead: Mapping[str, str | None]
    """The less favourable reading: fields with their values, or None to leave one out."""
    plausible: Sequence[Mapping[str, Any]] = ()
    is_unusual: bool = False
    """The figure is merely unusual. It is a doubt only if `instead`, or a `plausible` reading, changes the result."""


@dataclass(frozen=True, eq=False)
class Rule:
    """One rule of a pack. Most fields are the keys of the same name in the rule pack's schema."""

    id: str
    title: str
    citation: ClauseCitation
    scope: str
    place: str
    """The file and line where it is written."""
    role: str
    """`requirement`, `conclusion`, or a remark: `doubt`, `unknown`, `note`, `warning`, `assumption`, `condition`
    or `not_assessed`."""
    condition: Condition
    when: Condition = ALWAYS
    provided: Condition = ALWAYS
    otherwise: tuple[RuleOutcome, ...] = ()
    not_applicable: str = ""
    remedy: str = ""
    concludes: str = ""
    remark: str = ""
    facts: Mapping[str, Fact] = field(default_factory=dict)
    """Everything that the rule may refer to."""
    typical: Mapping[str, Any] = field(default_factory=dict)
    cases: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)
    headline: bool = False
    detail: str = ""
    query: DoubtSpec | None = None
    """For a doubt or an unknown."""
    has_fallback: bool = False
    cause: str = ""
    """Findings of rules with the same cause are reported as one."""
    asks_for: str = ""
    """The field to fill in when an outcome of its own is `unknown`."""
    requirement: str = ""
    """For a `not_assessed` remark: the id of the requirement that it is about, if that has a rule."""
    left_out: str = ""
    """For a `not_assessed` remark: the field of the subject's record that is left out."""
    former_ids: tuple[str, ...] = ()
    """The ids of the rules that this one took over from. A user's pack may still name them."""
    default_for: str = ""
    """For a shipped condition that only states a default: the field of the subject's record that is left out."""
    needs_analysis: bool = False
    """Its review can be accepted only on an outside analysis, which the acceptance must name."""

    @property
    def conditions(self) -> list[Condition]:
        return [self.when, self.provided, self.condition, *(outcome.when for outcome in self.otherwise)]

    @property
    def uses(self) -> set[str]:
        """The names of the facts that the rule's conditions and texts refer to."""
        names = {name for condition in self.conditions for test in tests_in(condition) for name in fact_names(test)}
        readings = filter(None, self.query.instead.values()) if self.query else ()
        return names | set(PLACEHOLDER.findall(" ".join((self.remark, self.detail, *readings))))

    @property
    def gives_findings(self) -> bool:
        return self.role in ("requirement", "doubt", "unknown")

    def in_terms(self, terms: Terms) -> "Rule":
        """Return the rule reworded in an asset's own terms.

        A text that already uses one of those terms contrasts it with the general word, and so is not changed.
        """

        def own(text: str) -> str:
            return text if any(word in text.lower() for word in terms.values()) else in_terms(text, terms)

        return replace(
            self,
            title=own(self.title),
            not_applicable=own(self.not_applicable),
            remedy=own(self.remedy),
            remark=own(self.remark),
            detail=own(self.detail),
            otherwise=tuple(replace(each, reason=own(each.reason)) for each in self.otherwise),
            query=self.query and replace(self.query, slip=own(self.query.slip)),
        )

    def branches(self) -> list[tuple[RuleOutcome, list[tuple[Test, ...]]]]:
        """Return each outcome with the alternative sets of tests that lead to it.

        No two outcomes can hold at once, and none holds by default: a pass and a fail each need facts that show it.
        When facts are missing no branch matches, and the rule is unknown.
        """
        so_far = [self.when, self.provided]
        paths: list[tuple[RuleOutcome, Condition]] = [
            (RuleOutcome(Status.PASS, met=True), ConditionGroup(True, (*so_far, self.condition)))
        ]
        if not self.remark:
            paths.append((RuleOutcome(Status.NOT_APPLICABLE, self.not_applicable, applies=False), self.when.negated()))
            so_far.append(self.condition.negated())
            for outcome in (*self.otherwise, RuleOutcome(Status.FAIL)):
                paths.append((outcome, ConditionGroup(True, (*so_far, outcome.when))))
                so_far.append(outcome.when.negated())
        return [(outcome, ways) for outcome, path in paths if (ways := alternatives(path))]


@dataclass(frozen=True, slots=True)
class DerivedQuantity:
    """A quantity that a pack defines by a formula."""

    fact: Fact
    scope: str
    citation: ClauseCitation
    formula: Formula


@dataclass(frozen=True, slots=True)
class LimitChange:
    """A pack's new limit for a rule of another pack."""

    rule: str
    limit: float
    clause: str
    place: str


@dataclass(frozen=True, eq=False)
class Pack:
    """A rule pack, loaded for one kind of asset."""

    id: str
    title: str
    kind: str
    standard: str
    edition: str
    shipped: bool
    on_request: bool
    fingerprint: str
    rules: tuple[Rule, ...]
    derived: tuple[DerivedQuantity, ...]
    conditions: tuple[tuple[str, ClauseCitation], ...]
    limits: tuple[LimitChange, ...]
    disabled: Mapping[str, str]
    """The file and line that disable each rule, by the rule's id."""
    written: Mapping[str, Any]
    """Each rule and quantity as it is written, without its cases, by name."""
    replaced: Mapping[str, str]
    """The file and line that replace each rule by this pack's rules, by its id. Only a shipped pack has any."""
    wording: Wording | None
    builds_on: tuple[str, ...] = ()
    """The packs that are applied wherever this one is asked for. Only a shipped pack has any."""
    intervals: tuple[Interval, ...] = ()
    """They are not in the fingerprint."""
    has_only_intervals: bool = False
    """Such a pack judges nothing, so no result names it."""
