"""Reads the conditions, formulas and cases of a pack, against the facts that one scope can see."""

import re
from datetime import date
from typing import Any

from tankcert.common.errors import suggestion
from tankcert.common.units import from_si, to_si
from tankcert.records.entry import Data, FieldPath, quoted
from tankcert.records.notation import Misread, Notation
from tankcert.records.quantities import read_quantity
from tankcert.rulebase import conditions as c
from tankcert.rulebase.facts import Fact, atmosphere, scope_and_parents
from tankcert.rulebase.pack_documents import AddedFact, PackDocument
from tankcert.rulebase.rules import PLACEHOLDER


def _are_compatible(unit: str, other: str, *, in_sum: bool) -> bool:
    """Return whether two units are compatible.

    Within a sum, a difference of pressures or temperatures may be added to one, or come from two.
    """
    return unit == other or (
        in_sum and any({unit, other} <= family for family in ({"bar", "barg", "bara"}, {"K", "degC"}))
    )


class ConditionReader:
    """A parser for the parts of a pack that name facts. It refuses a fact that its scope cannot see."""

    def __init__(self, document: PackDocument, scope: str, added: dict[str, AddedFact]) -> None:
        self._document, self._kind = document, document.data["applies_to"]
        above = scope_and_parents(self._kind, scope)
        self.visible: dict[str, Fact] = {}
        for each in above:
            self.visible |= each.facts
        for each in above:
            self.visible |= {name: fact for name, (fact, _) in each.fields.items()}
        names = {each.name for each in above}
        self.visible |= {name: entry.fact for name, entry in added.items() if entry.scope in names}

    def check_placeholders(self, text: str, path: FieldPath) -> None:
        for name in PLACEHOLDER.findall(text):
            self.fact(name, path)

    def case_facts(self, given: Data, path: FieldPath) -> Data:
        """Check the facts of a rule's test case, and return them with each quantity in its fact's unit."""
        facts = {}
        for name, value in given.items():
            if name != "expect" and value is not None:
                fact, at = self.fact(name, (*path, name)), (*path, name)
                if fact.kind in ("number", "date"):
                    value = self._constant(value, fact, at).number
                else:
                    self._equals(fact, value, at)
            facts[name] = value
        return facts

    def fact(self, name: str, path: FieldPath) -> Fact:
        if name not in self.visible:
            self._document.refuse(path, f"uses the unknown fact {quoted(name)}{suggestion(name, self.visible)}")
        return self.visible[name]

    def condition(self, written: Data | str, path: FieldPath) -> c.Condition:
        if isinstance(written, str):
            return c.ConditionGroup(written == "always", ())
        parts: list[c.Condition] = []
        for name, test in written.items():
            at = (*path, name)
            if name in ("any", "all"):
                parts.append(
                    c.ConditionGroup(name == "all", tuple(self.condition(t, (*at, i)) for i, t in enumerate(test)))
                )
            elif isinstance(test, dict):
                parts += [self._test(self.fact(name, at), how, operand, at) for how, operand in test.items()]
            else:
                parts.append(self._equals(self.fact(name, at), test, at))
        return parts[0] if len(parts) == 1 else c.ConditionGroup(True, tuple(parts))

    def _test(self, fact: Fact, how: str, operand: Any, path: FieldPath) -> c.Condition:
        if how == "given":
            return c.Given(fact.name, operand)
        if how == "is_not":
            return self._equals(fact, operand, path).negated()
        if how == "one_of":
            return c.ConditionGroup(False, tuple(self._equals(fact, word, path) for word in operand))
        if fact.kind not in ("number", "date"):
            self._document.refuse(path, f"is a {fact.kind}, so {how} does not apply to it")
        return c.Compare(fact.name, how, self.formula(operand, fact, (*path, how)))

    def _equals(self, fact: Fact, value: Any, path: FieldPath) -> c.Equals:
        if fact.kind in ("number", "date"):
            self._document.refuse(path, f"is a {fact.kind}; compare it with one of: {', '.join(c.COMPARISONS)}")
        if not isinstance(value, bool if fact.kind == "flag" else str):
            self._document.refuse(path, "takes true or false" if fact.kind == "flag" else "takes text")
        if fact.words and value not in fact.words:
            self._document.refuse(path, f"{quoted(value)} is not one of: {', '.join(fact.words)}")
        return c.Equals(fact.name, value)

    def formula(self, written: Any, target: Fact, path: FieldPath, *, is_factor: bool = False) -> c.Formula:
        """Parse a formula whose result is compared with, or stored as, the fact `target`.

        Units are not converted between facts, so a fact in the formula must have the target's unit, unless it is only a
        factor.
        """
        unit = "" if is_factor else target.unit
        if isinstance(written, str) and re.match("[a-z]", written):
            written = {"fact": written}
        if not isinstance(written, dict):
            return self._constant(written, target, path)
        if set(written) in ({"fact"}, {"fact", "default"}):
            fact = self.fact(written["fact"], path)
            if fact.kind not in ("number", "date"):
                self._document.refuse(path, f"uses {fact.name}, which is not a number")
            if unit and fact.unit and not _are_compatible(fact.unit, unit, in_sum=isinstance(path[-1], int)):
                self._document.refuse(path, f"sets {fact.name} in {fact.unit} against a value in {unit}")
            default = self.formula(written["default"], fact, (*path, "default")) if "default" in written else None
            return c.Lookup(fact.name, default)
        if len(written) != 1 or "default" in written:
            self._document.refuse(path, "takes one operation, or a fact with its default")
        ((name, terms),) = written.items()
        is_factor |= name in ("product", "quotient") and sum(map(self._has_unit, terms)) != 1
        read = (self.formula(term, target, (*path, name, i), is_factor=is_factor) for i, term in enumerate(terms))
        return c.Operation(name, tuple(read))

    def _has_unit(self, written: Any) -> bool:
        if isinstance(written, dict | list):
            return any(map(self._has_unit, written.values() if isinstance(written, dict) else written))
        return isinstance(written, str) and (written not in self.visible or bool(self.visible[written].unit))

    def _constant(self, written: Any, target: Fact, path: FieldPath) -> c.Constant:
        """Parse a number, a quantity or a date.

        A bare number is in the fact's own unit. A quantity is converted to it.
        """
        try:
            if target.kind == "date":
                return c.Constant(date.fromisoformat(Notation().date(str(written))).toordinal(), is_date=True)
            if isinstance(written, int | float) and not isinstance(written, bool):
                return c.Constant(written)
            if not target.dimension:
                raise Misread(f"{quoted(written)} is not a number")
            text = read_quantity(written, target.dimension, Notation(), f"3 {target.unit}")
        except Misread as error:
            self._document.refuse(path, str(error))
        si = to_si(text, target.dimension, atmosphere(self._kind))
        return c.Constant(from_si(si, target.dimension, target.unit))
