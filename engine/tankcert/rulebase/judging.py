"""Runs a rule set over an asset's subjects, stage by stage: what one stage concludes, the next takes as fact."""

from __future__ import annotations

import math
from collections.abc import Container, Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date

from tankcert import display
from tankcert.results import Case, Finding, Status, Verdict, verdict_of
from tankcert.rulebase.conditions import deciding, missing
from tankcert.rulebase.facts import IN_SCOPE, OPEN_FINDINGS, field_value, list_items, scopes
from tankcert.rulebase.rules import PLACEHOLDER, Outcome, Rule
from tankcert.rulebase.ruleset import RuleSet
from tankcert.subjects import Subject, Value

_UNKNOWN_REMEDY = "Supply what is missing. Where the method does not hold, a more exact analysis is needed."


@dataclass(slots=True)
class Judged:
    """A subject with everything that is known of it: its own facts, inherited ones, and the rules' conclusions."""

    subject: Subject
    known: dict[str, Value]
    reasons: dict[str, str]
    """Why a fact is missing, or why a conclusion is false."""
    children: list[Judged] = field(default_factory=list)
    votes: dict[str, list[bool | None]] = field(default_factory=dict)
    evaluated: bool = False

    def walk(self) -> Iterator[Judged]:
        yield self
        for child in self.children:
            yield from child.walk()

    def learn(self, name: str, value: Value | None, reason: str = "") -> None:
        for each in self.walk():
            if value is None:
                each.known.pop(name, None)
            else:
                each.known[name] = value
            if reason:
                each.reasons[name] = reason


@dataclass(frozen=True, slots=True)
class Judgement:
    verdict: Verdict
    findings: tuple[Finding, ...]
    cases: tuple[Case, ...]
    notes: tuple[str, ...]
    assumptions: tuple[str, ...]
    root: Judged


def judge(subject: Subject, rules: RuleSet, evaluator: str, accepted: Container[str] = ()) -> Judgement:
    """`accepted` holds the keys of review findings that an approver has accepted."""
    root = _with_facts(subject, rules, None)
    for scope in rules.list_scopes:
        root.children += [
            _with_facts(item, rules, root) for item in list_items(subject.record, scope, scope.split("."))
        ]
    by_scope: dict[str, list[Judged]] = {}
    for each in root.walk():
        by_scope.setdefault(each.subject.scope, []).append(each)
    cases = [each for name, scope in scopes(rules.kind).items() if scope.is_case for each in by_scope.get(name, ())]

    findings: list[Finding] = []
    remarks: dict[str, dict[str, list[Mapping[str, str]]]] = {"note": {}, "warning": {}, "assumption": {}}
    for stage in rules.stages:
        if stage.after_findings:
            unmet = [f for f in findings if f.is_open and not (f.status is Status.REVIEW and f.key in accepted)]
            root.learn(OPEN_FINDINGS, len(unmet) + len(_safeguards(cases, findings, rules)))
        for each in by_scope.get(stage.scope, ()):
            for rule, outcome in zip(stage.rules, stage.outcomes(each.known, evaluator), strict=True):
                if outcome and not outcome.applies and not outcome.reason:
                    continue
                if not rule.remark:
                    findings += _record(rule, outcome, each)
                elif outcome:
                    remarks[rule.role].setdefault(_filled(rule.remark, rule, each), []).append(each.subject.key)

    notes = dict.fromkeys(
        [*(f"Warning: {text}" for text in _sentences(remarks["warning"])), *_sentences(remarks["note"])]
    )
    if root.known.get(IN_SCOPE) is False:
        deciders = {rule.id for rule in rules.rules if rule.concludes == IN_SCOPE}
        kept = [f for f in findings if f.rule in deciders and f.status is Status.NOT_APPLICABLE]
        kept += _departures(rules)
        verdict = Verdict.INCOMPLETE if rules.departures else Verdict.OUT_OF_SCOPE
        return Judgement(verdict, tuple(kept), (), (*notes, *(f"Out of scope: {f.reason}" for f in kept)), (), root)
    findings += _safeguards(cases, findings, rules)
    assumptions = tuple(_sentences(remarks["assumption"]))
    return Judgement(verdict_of(findings), tuple(findings), tuple(map(_case, cases)), tuple(notes), assumptions, root)


def _with_facts(subject: Subject, rules: RuleSet, parent: Judged | None) -> Judged:
    known, reasons = (dict(parent.known), parent.reasons | dict(subject.gaps)) if parent else ({}, dict(subject.gaps))
    for name, value in subject.facts.items():
        if type(value) is float and not math.isfinite(value):
            reasons[name] = f"The calculation gave no finite value for {name}."
        elif value is not None:
            known[name] = value
    for fact, node in rules.fields[subject.scope]:
        if (value := field_value(subject.record, fact, node, rules.kind)) is not None:
            known[fact.name] = value
    for derived in rules.derived:
        if derived.scope == subject.scope:
            if (value := derived.formula.value(known)) is not None:
                known[derived.fact.name] = value
            elif reason := next((reasons[n] for n in derived.formula.names() if n in reasons and n not in known), ""):
                reasons[derived.fact.name] = reason
    judged = Judged(subject, known, reasons)
    judged.children = [_with_facts(child, rules, judged) for child in subject.children]
    return judged


def _record(rule: Rule, outcome: Outcome | None, each: Judged) -> list[Finding]:
    """Passes the rule's conclusion on, and gives its finding if it has one."""
    status, reason = (outcome.status, outcome.reason) if outcome else (Status.UNKNOWN, _why_unknown(rule, each))
    applies = outcome is None or outcome.applies
    if rule.concludes and applies:
        # Where several rules conclude one fact, it is true only if all of them hold.
        votes = each.votes.setdefault(rule.concludes, [])
        vote = None if status is Status.UNKNOWN else status is Status.PASS
        why = "" if vote or False in votes else reason or f"Not met: {rule.title} ({rule.citation.text})."
        votes.append(vote)
        each.learn(rule.concludes, False if False in votes else None if None in votes else True, why)
    if rule.role != "requirement":
        return []
    each.evaluated |= status is not Status.NOT_APPLICABLE
    compared = None
    if outcome and applies:
        compared = deciding(outcome.when if status is Status.PASS and not outcome.met else rule.condition, each.known)
        reason = f"{reason} {_filled(rule.detail, rule, each)}".strip() if rule.detail else reason
    figures: tuple[float | None, float | None, str, str] = (None, None, "", "")
    if compared and rule.facts[compared.fact].kind == "number":
        actual, unit = float(each.known[compared.fact]), rule.facts[compared.fact].unit
        figures = (actual, compared.limit.value(each.known), unit, compared.comparison)
    cited = rule.citation
    remedy = "" if status in (Status.PASS, Status.NOT_APPLICABLE) else rule.remedy if outcome else _UNKNOWN_REMEDY
    about = (rule.id, each.subject.key, status, rule.title, cited.text, cited.standard, cited.edition)
    return [Finding(*about, *figures, reason, remedy, rule.headline)]


def _why_unknown(rule: Rule, each: Judged) -> str:
    names = next((found for condition in rule.conditions if (found := missing(condition, each.known))), [])
    sentences = (
        each.reasons.get(name) or f"The record does not give {rule.facts[name].field_name or f'what {name} needs'}."
        for name in names
    )
    fallback = f"The rule can be judged only if {rule.provided.text()}." if rule.provided.text() else ""
    return " ".join(dict.fromkeys(sentences)) or fallback or "No branch of the rule matched."


def _filled(text: str, rule: Rule, each: Judged) -> str:
    def shown(name: str) -> str:
        value, fact = each.known.get(name), rule.facts[name]
        if value is None or isinstance(value, str | bool):
            return "unknown" if value is None else str(value)
        if fact.kind == "date":
            return date.fromordinal(int(value)).isoformat()
        return display.with_unit(display.number(value), fact.unit)

    return PLACEHOLDER.sub(lambda found: shown(found[1]), text)


def _sentences(remarks: dict[str, list[Mapping[str, str]]]) -> Iterator[str]:
    """A remark that holds for every combination of some valves and cargoes is made once."""
    for text, subjects in remarks.items():
        values = {name: list(dict.fromkeys(each.get(name, "") for each in subjects)) for name in subjects[0]}
        combined = math.prod(map(len, values.values())) == len(subjects)
        for subject in [{name: " / ".join(names) for name, names in values.items()}] if combined else subjects:
            about = display.subject_text(subject)
            yield f"{about[:1].upper()}{about[1:]}: {text}" if about else text


def _engine_finding(
    rule: str, subject: Subject | None, title: str, reason: str, remedy: str, rules: RuleSet
) -> Finding:
    pack, key = rules.packs[0], subject.key if subject else {}
    clause = pack.standard.removeprefix("IMO ")
    return Finding(rule, key, Status.UNKNOWN, title, clause, pack.standard, pack.edition, reason=reason, remedy=remedy)


def _departures(rules: RuleSet) -> list[Finding]:
    if not rules.departures:
        return []
    reason = " ".join(rules.departures) + " The asset was not judged by the standard as published."
    return [_engine_finding("rules.departure", None, "Rules as published", reason, "Check without that pack.", rules)]


def _safeguards(cases: list[Judged], findings: list[Finding], rules: RuleSet) -> list[Finding]:
    """A case that no requirement reached, or a weakened rule book, must not end as compliant."""
    found = _departures(rules)
    if not any(finding.status in (Status.FAIL, Status.UNKNOWN) for finding in findings):
        unjudged = [each.subject for each in cases if not each.evaluated] if cases else [None]
        title, reason = "Every case is judged", "No requirement was applied here."
        found += [_engine_finding("rules.coverage", s, title, reason, "Check the rule packs.", rules) for s in unjudged]
    return found


def _case(each: Judged) -> Case:
    quantities = {
        name: value
        for name, value in each.known.items()
        if type(value) in (float, int) and "." not in name and name not in (OPEN_FINDINGS, "keel_laid")
    }
    return Case(each.subject.key, quantities, each.subject.node_pressures_bara)  # type: ignore[arg-type]
