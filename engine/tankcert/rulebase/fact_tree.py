"""Collects the facts of an asset's subjects, before any rule is applied."""

import math

from tankcert.common.subjects import Subject
from tankcert.rulebase.fact_nodes import FactNode
from tankcert.rulebase.facts import field_value, list_items
from tankcert.rulebase.ruleset import RuleSet


def fact_tree(subject: Subject, rules: RuleSet) -> FactNode:
    """Return the tree of an asset's subjects, with a subject for each row of a list that a rule is about."""
    root = _build_node(subject, rules, None)
    for scope in rules.list_scopes:
        items = list_items(subject.record, scope, scope.split("."))
        root.children += [_build_node(item, rules, root) for item in items]
    return root


def _build_node(subject: Subject, rules: RuleSet, parent: FactNode | None) -> FactNode:
    """Build the node of a subject and its children. Each inherits the facts of its parent."""
    known, reasons = (parent.known.copy(), parent.reasons.copy()) if parent else ({}, {})
    reasons.update(subject.gaps)
    for name, value in subject.facts.items():
        if type(value) is float and not math.isfinite(value):
            reasons[name] = f"The calculation gave no finite value for {name}."
        elif value is not None:
            known[name] = value
    for fact, schema in rules.fields[subject.scope]:
        if (value := field_value(subject.record, fact, schema, rules.kind)) is not None:
            known[fact.name] = value
    node = FactNode(subject, known, reasons)
    _add_derived_quantities(node, rules)
    for child in subject.children:
        node.children.append(_build_node(child, rules, node))
    return node


def _add_derived_quantities(node: FactNode, rules: RuleSet) -> None:
    """Evaluate the packs' formulas for a subject. One that has no value takes the reason of a missing fact in it."""
    known, reasons = node.known, node.reasons
    for derived in rules.derived:
        if derived.scope != node.subject.scope:
            continue
        if (value := derived.formula.value(known)) is not None:
            known[derived.fact.name] = value
            continue
        explained = (name for name in derived.formula.names() if name in reasons and name not in known)
        if reason := next((reasons[name] for name in explained), ""):
            reasons[derived.fact.name] = reason
