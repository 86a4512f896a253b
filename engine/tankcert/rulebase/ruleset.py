"""The packs that apply to one asset, with users' changes made and the rules ordered by their dependencies."""

import copy
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cached_property

from tankcert.common import display
from tankcert.common.errors import TankcertError, suggestion
from tankcert.common.subjects import Value
from tankcert.common.terms import Terms
from tankcert.records.fingerprint import digest
from tankcert.rulebase.citations import AS_WRITTEN, ClauseCitation, Wording
from tankcert.rulebase.conditions import Compare, Condition, ConditionGroup, Constant, Lookup, tests_in
from tankcert.rulebase.facts import IN_SCOPE, scopes
from tankcert.rulebase.rules import LimitChange, Pack, Rule
from tankcert.rulebase.stages import in_stages
from tankcert.rulebase.verdict_cache import VerdictCache


class RuleSet:
    """The rules for one asset, in stages that are ready to be evaluated."""

    def __init__(
        self, kind: str, packs: Sequence[Pack], wording: Wording = AS_WRITTEN, terms: Terms | None = None
    ) -> None:
        self.kind, self.packs, self.wording = kind, tuple(packs), wording
        self.terms = terms or {}
        self._reworded = {(wording, tuple(self.terms.items())): self}
        self.fingerprint = digest({pack.id: pack.fingerprint for pack in packs})
        derived = [entry for pack in packs for entry in pack.derived]
        self.derived = [replace(entry, citation=wording.cited(entry.citation)) for entry in derived]
        conditions = [condition for pack in packs for condition in pack.conditions]
        self.conditions = [f"{text} ({wording.cited(citation).text})" for text, citation in conditions]
        self.departures: list[str] = []
        """Where a user's pack asks less than a standard does."""
        self.rules = self._with_changes()
        self.causes = {rule.id: rule.cause for rule in self.rules if rule.cause}
        self.with_fallback = {rule.id for rule in self.rules if rule.has_fallback}
        self.needing_analysis = {rule.id for rule in self.rules if rule.needs_analysis}
        self._prepare(self.rules)
        lists = (name for name, scope in scopes(kind).items() if scope.prefix == "item")
        self.list_scopes = [name for name in lists if name in self.scopes_in_use]

    def _prepare(self, rules: Sequence[Rule]) -> None:
        """Put the rules that are to be applied in stages, and note what they read."""
        self.stages = in_stages(list(rules))
        self.depends_on_findings = bool(self.with_fallback) or any(stage.after_findings for stage in self.stages)
        """Whether a doubt, or the acceptance of a review, can change what a rule concludes."""
        self.verdicts = VerdictCache(self.stages)
        self.scopes_in_use = {rule.scope for rule in rules}
        self.facts_in_use = {name for rule in rules for name in rule.uses}
        self.facts_in_use |= {name for entry in self.derived for name in entry.formula.names()}
        self.fields = {
            name: [entry for fact, entry in scope.fields.items() if fact in self.facts_in_use]
            for name, scope in scopes(self.kind).items()
        }
        """For each scope, the record fields that some rule reads."""

    def with_only(self, rules: Sequence[Rule]) -> "RuleSet":
        """Return a copy that applies only these of its rules."""
        part = copy.copy(self)
        part._prepare(rules)
        return part

    def worded_for(self, facts: Mapping[str, Value | None], terms: Terms | None = None) -> "RuleSet":
        """Return the same rules in the words of the code that governs an asset.

        The wording of a pack that was requested takes priority.
        """
        known = {name: value for name, value in facts.items() if value is not None}
        for pack in sorted(self.packs, key=lambda pack: not pack.on_request):
            if pack.wording and pack.wording.when.truth(known):
                key = pack.wording, tuple((terms or {}).items())
                if key not in self._reworded:
                    self._reworded[key] = RuleSet(self.kind, self.packs, pack.wording, terms)
                return self._reworded[key]
        return self

    @cached_property
    def without_remarks(self) -> "RuleSet":
        """The rules that require or conclude something."""
        reduced = self.with_only([rule for rule in self.rules if not rule.remark])
        reduced.fields = self.fields  # The loading limits read fields too.
        return reduced

    def _with_changes(self) -> list[Rule]:
        """Return the rules that are not replaced, disabled or loosened, followed by the copies that have new limits.

        A user's tighter limit still runs where a shipped pack has replaced the rule that it tightens.
        """
        written = [rule for pack in self.packs for rule in self._in_terms(pack)]
        rules = {rule.id: replace(rule, citation=self.wording.cited(rule.citation)) for rule in written}
        copies, dropped = [], {name for pack in self.packs for name in pack.replaced}
        current_ids = {name: rule.id for rule in written for name in rule.former_ids} | {name: name for name in rules}
        for pack in self.packs:
            for name in current_ids.keys() & pack.disabled.keys():
                dropped.add(current_ids[name])
                self.departures.append(f"The pack {pack.id} disables {name}.")
            for change in pack.limits:
                if change.rule not in rules:
                    continue
                changed, is_looser = with_limit(rules[change.rule], change, pack)
                if is_looser:
                    copies.append(changed)
                    dropped.add(change.rule)
                    limit = display.number(change.limit)
                    self.departures.append(f"The pack {pack.id} loosens {change.rule} to {limit}.")
                    continue
                copies.append(replace(changed, concludes=""))
                for name in self._special_cases(change.rule, pack):
                    copies.append(replace(with_limit(rules[name], change, pack)[0], concludes=""))
        self.departures.sort()
        return [rule for rule in rules.values() if rule.id not in dropped] + copies

    def _in_terms(self, pack: Pack) -> Sequence[Rule]:
        """Reword the rules that are shipped for all assets. Any other pack has chosen its own words."""
        is_general = pack.shipped and not pack.on_request
        return [rule.in_terms(self.terms) for rule in pack.rules] if self.terms and is_general else pack.rules

    def _special_cases(self, name: str, own: Pack) -> list[str]:
        """Return the shipped rules to which a tighter limit on this one also applies, unless `own` changes them."""
        shipped = {rule.id: rule for pack in self.packs if pack.shipped for rule in pack.rules}
        changed_by_pack = {change.rule for change in own.limits} | own.disabled.keys()
        if name not in shipped:
            return []
        special = [rule.id for rule in shipped.values() if _is_special_case(rule, shipped[name])]
        return [other for other in special if other not in changed_by_pack]


def _is_special_case(rule: Rule, general: Rule) -> bool:
    """Return whether `rule` applies the same limit of the same clause as `general`, in narrower circumstances."""
    test, general_test = rule.condition, general.condition
    if rule.role != "requirement" or not (isinstance(test, Compare) and isinstance(general_test, Compare)):
        return False
    same_clause = (rule.citation, rule.scope) == (general.citation, general.scope)
    same_limit = (test.comparison, test.limit) == (general_test.comparison, general_test.limit)
    return same_clause and same_limit and set(tests_in(rule.when)) > set(tests_in(general.when))


def with_limit(rule: Rule, change: LimitChange, pack: Pack) -> tuple[Rule, bool]:
    """Return a copy of the rule under the pack's name with the new limit, and whether that limit is looser.

    A tighter copy runs beside the standard's rule, so whatever it says, the standard is still checked.
    """
    test = rule.condition
    limit = test.limit if isinstance(test, Compare) and rule.role == "requirement" else None
    fixed = limit.default if isinstance(limit, Lookup) else limit
    if not isinstance(test, Compare) or not isinstance(fixed, Constant) or rule.concludes == IN_SCOPE:
        raise TankcertError(f"{change.place}: {rule.id} has no fixed limit to change; write a rule of your own")
    excess = change.limit - fixed.number
    own_limit = Constant(change.limit)
    short_of_a_pass = [outcome for outcome in rule.otherwise if outcome.status != "pass"]
    changed = replace(
        rule,
        id=f"{pack.id}.{rule.id}",
        citation=ClauseCitation(pack.standard, pack.edition, change.clause or f"on {rule.citation.text}"),
        place=change.place,
        condition=replace(test, limit=own_limit),
        otherwise=tuple(replace(each, when=_with_new_limit(each.when, test, own_limit)) for each in short_of_a_pass),
        typical={},
        cases={},
    )
    is_looser = excess > 0 if test.comparison in ("at_most", "below") else excess < 0
    return changed, is_looser


def _with_new_limit(condition: Condition, main: Compare, limit: Constant) -> Condition:
    """Return an outcome's condition with each comparison against the rule's own limit changed to the new limit."""
    if isinstance(condition, ConditionGroup):
        return replace(condition, parts=tuple(_with_new_limit(part, main, limit) for part in condition.parts))
    same_side = (main.comparison, main.negated().comparison)
    if isinstance(condition, Compare) and condition.limit == main.limit and condition.comparison in same_side:
        return replace(condition, limit=limit)
    return condition


def check_references(packs: Sequence[Pack]) -> None:
    """Raise `TankcertError` if a pack names a rule that does not exist, or changes a rule twice."""
    for pack in packs:
        others = [rule for other in packs if other.kind == pack.kind and other is not pack for rule in other.rules]
        names = [name for rule in others for name in (rule.id, *rule.former_ids)]
        required = [rule.id for rule in (*pack.rules, *others) if rule.role == "requirement"]
        for rule in pack.rules:
            if (name := rule.requirement) and name not in required:
                raise TankcertError(f'{rule.place}: there is no requirement "{name}"{suggestion(name, required)}')
        changed = set()
        limits = [(change.rule, change.place) for change in pack.limits]
        for name, place in [*pack.replaced.items(), *pack.disabled.items(), *limits]:
            if name not in names:
                raise TankcertError(f'{place}: there is no rule "{name}" for a {pack.kind}{suggestion(name, names)}')
            if f"{pack.id}.{name}" in (*names, *(rule.id for rule in pack.rules)):
                raise TankcertError(f'{place}: its copy would be called "{pack.id}.{name}", as another rule is')
            if name in changed:
                raise TankcertError(f'{place}: the rule "{name}" is changed twice')
            changed.add(name)
