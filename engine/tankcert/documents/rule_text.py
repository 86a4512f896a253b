"""The rule book as text: the rules, the clause list, and the facts that rules can use."""

from collections.abc import Iterator, Mapping

from click import style

from tankcert.documents.terminal import wrapped
from tankcert.records.schemas import ASSET_KINDS
from tankcert.rulebase.clauses import Clause, clause_list
from tankcert.rulebase.facts import Fact, scopes
from tankcert.rulebase.rulebook import RuleBook, rule_book
from tankcert.rulebase.rules import Rule

_MARKS = {"computed": "A computed step.", "no requirement": "States no requirement."}
_JUDGED = "Judged by"
_REMARKS = {
    "condition": "Where it applies, a condition by",
    "not_assessed": "Where it applies, listed as not assessed by",
    **dict.fromkeys(("note", "warning", "assumption"), "Remarked on by"),
}


def rule_lines(book: RuleBook) -> Iterator[str]:
    for pack in book.distinct_packs:
        asked = f" (only with --pack {pack.id})" if pack.on_request else ""
        yield style(f"Pack {pack.id}: {pack.title}{asked}", bold=True, underline=True)
        for rule in pack.rules:
            yield f"  {style(rule.id, bold=True)}  [{rule.citation.text}; edition {rule.citation.edition}]"
            yield from (wrapped(line, 6) for line in _rule(rule))
        yield from (wrapped(f"{change.rule}: limit changed to {change.limit}", 2) for change in pack.limits)
        yield from (wrapped(f"{each.field}: due again after {each.text}", 2) for each in pack.intervals)
        yield from (wrapped(f"{name}: disabled", 2) for name in pack.disabled)
        yield from (wrapped(f"{name}: replaced by this pack", 2) for name in pack.replaced)
        yield ""


def _rule(rule: Rule) -> Iterator[str]:
    yield f"{rule.title}."
    yield f"For each {rule.scope}" + (f", when {rule.when.text()}" if rule.when.text() else "")
    if rule.provided.text():
        yield f"Unknown unless {rule.provided.text()}"
    yield f"{'Require' if rule.role == 'requirement' else 'If'} {rule.condition.text()}"
    for outcome in rule.otherwise:
        yield f"Otherwise {outcome.status}" + (f" if {outcome.when.text()}" if outcome.when.text() else "")
    if rule.concludes:
        yield f"Concludes {rule.concludes}"
    if rule.remark or rule.remedy:
        yield f"{rule.role.replace('_', ' ').capitalize()}: {rule.remark}" if rule.remark else f"Remedy: {rule.remedy}"


def clause_lines() -> Iterator[str]:
    standard, roles = "", {rule.id: rule.role for pack in rule_book().packs for rule in pack.rules}
    for clause in clause_list():
        if clause.standard != standard:
            standard = clause.standard
            yield style(f"Clauses of {standard}", bold=True, underline=True)
        yield wrapped(f"{clause.number}  {clause.about}. {' '.join(_treatment(clause, roles))} {clause.remark}", 2)
    yield ""


def _treatment(clause: Clause, roles: Mapping[str, str]) -> Iterator[str]:
    """Yield the sentences that say how a clause is handled: judged, computed, a condition, not assessed, or none."""
    if clause.marked:
        yield _MARKS[clause.marked]
    for words in dict.fromkeys((_JUDGED, *_REMARKS.values())):
        if names := [name for name in clause.rules if _REMARKS.get(roles[name], _JUDGED) == words]:
            yield f"{words}: {', '.join(names)}."
    if clause.conditions_of:
        yield f"A condition of every certificate under the pack {' and '.join(clause.conditions_of)}."


def _fact(fact: Fact) -> str:
    form = fact.unit or ", ".join(fact.words) or {"flag": "true or false", "word": "text"}.get(fact.kind, fact.kind)
    return wrapped(f"{fact.name} ({form}): {fact.description}", 2)


def fact_lines(book: RuleBook) -> Iterator[str]:
    for kind in ASSET_KINDS:
        packs = [pack for pack in book.packs if pack.kind == kind]
        for name, scope in scopes(kind).items():
            within = f" It also has the facts of {scope.parent}." if scope.parent else ""
            yield style(f"Facts of a {kind}, for_each: {name}", bold=True, underline=True)
            yield wrapped(scope.description + within, 2)
            added = [derived.fact for pack in packs for derived in pack.derived if derived.scope == name]
            added += [r.facts[r.concludes] for pack in packs for r in pack.rules if r.concludes and r.scope == name]
            yield from map(
                _fact, dict.fromkeys([*scope.facts.values(), *added, *(f for f, _ in scope.fields.values())])
            )
            yield ""
