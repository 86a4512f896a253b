"""Divides a rule set for judging many variants of one asset, so that what they have in common is judged once."""

from functools import lru_cache
from typing import NamedTuple

from tankcert.rulebase.facts import OPEN_DOUBTS, OPEN_FINDINGS, QUERY, scopes
from tankcert.rulebase.rules import Rule
from tankcert.rulebase.ruleset import RuleSet


class DividedRules(NamedTuple):
    """A rule set in two parts: the rules to judge once, and those to judge for each variant."""

    common: RuleSet
    """The rules that have the same outcome for every variant."""
    varying: RuleSet
    scopes: frozenset[str]
    """The subjects that the varying rules need."""


@lru_cache(maxsize=64)
def divide_rules(
    rules: RuleSet, varying_facts: frozenset[str], varying_scopes: frozenset[str], *, with_doubts: bool
) -> DividedRules:
    """Divide the rules that bear on a verdict or on what was not assessed. Notes and conditions are left out.

    A user's rule always counts as varying, since its texts and plausible values may use any fact.
    """
    all_scopes = scopes(rules.kind)
    relevant = [rule for rule in rules.rules if not rule.remark or (with_doubts and (rule.query or rule.left_out))]
    shipped = {rule.id for pack in rules.packs if pack.shipped for rule in pack.rules}
    facts = {*varying_facts, OPEN_FINDINGS, OPEN_DOUBTS, *(each.fact.name for each in rules.derived)}

    def varies(rule: Rule) -> bool:
        scope = all_scopes[rule.scope]
        if rule.scope in (*varying_scopes, QUERY) or (scope.parent and (rule.concludes or scope.is_case)):
            return True
        return rule.id not in shipped or bool(rule.left_out or facts & {*rule.uses, rule.concludes})

    while concluded := {rule.concludes for rule in relevant if rule.concludes and varies(rule)} - facts:
        facts |= concluded
    varying = [rule for rule in relevant if varies(rule)]
    needed = {rule.scope for rule in varying} | {name for name, scope in all_scopes.items() if scope.is_case}
    while parents := {parent for name in needed if (parent := all_scopes[name].parent)} - needed:
        needed |= parents
    common = [rule for rule in relevant if not varies(rule)]
    return DividedRules(rules.with_only(common), rules.with_only(varying), frozenset(needed))
