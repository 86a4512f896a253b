"""The tree of an asset's subjects with their facts, and the filling in of rules' texts from those facts."""

from __future__ import annotations

from dataclasses import dataclass, field
from datetime import date
from math import floor, log10

from tankcert.common import display
from tankcert.common.subjects import Reason, Subject, Value
from tankcert.common.units import BAR, PSI
from tankcert.rulebase.facts import Fact
from tankcert.rulebase.rules import PLACEHOLDER, Rule


@dataclass(slots=True)
class FactNode:
    """A subject with everything that is known of it: its own facts, inherited ones, and the rules' conclusions."""

    subject: Subject
    known: dict[str, Value]
    reasons: dict[str, Reason]
    """Why a fact is missing, or why a conclusion is false."""
    children: list[FactNode] = field(default_factory=list)
    votes: dict[str, list[bool | None]] = field(default_factory=dict)
    """For each concluded fact, what each rule concluded. None means that the rule could not be judged."""
    evaluated: bool = False
    """Whether any requirement applied to this subject."""

    def walk(self) -> list[FactNode]:
        """Return this subject and all below it, each before its children."""
        found = [self]
        for child in self.children:
            found += child.walk() if child.children else (child,)
        return found

    def learn(self, name: str, value: Value | None, reason: Reason = "") -> None:
        """Set a fact on this subject and all below it. A value of None makes the fact missing."""
        if value is None:
            self.known.pop(name, None)
        else:
            self.known[name] = value
        if reason:
            self.reasons[name] = reason
        for child in self.children:
            child.learn(name, value, reason)


def fill_placeholders(text: str, rule: Rule, node: FactNode) -> str:
    """Return the text with each {fact} replaced by its value and unit."""
    parts = PLACEHOLDER.split(text)
    for i in range(1, len(parts), 2):
        parts[i] = _format_value(node.known.get(parts[i]), rule.facts[parts[i]], rule.role)
    return "".join(parts)


def _format_value(value: Value | None, fact: Fact, role: str) -> str:
    if value is None or isinstance(value, str | bool):
        return "unknown" if value is None else str(value)
    if fact.kind == "date":
        return date.fromordinal(int(value)).isoformat()
    if role == "condition" and fact.unit == "barg" and value > 0:
        return f"{_rounded_down(value)} barg ({_rounded_down(value * BAR / PSI)} psig)"
    return display.with_unit(display.number(value), fact.unit)


def _rounded_down(pressure: float) -> str:
    """Format a pressure rounded down to three digits, as it is a maximum that someone checks against a plate."""
    return display.number(display.round_down(pressure, 2 - floor(log10(pressure))))
