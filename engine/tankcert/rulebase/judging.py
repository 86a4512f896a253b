"""Runs a rule set over an asset's subjects, stage by stage. Each stage can use the conclusions of earlier ones."""

from __future__ import annotations

from collections.abc import Container
from dataclasses import dataclass, field, replace
from typing import NoReturn

from tankcert.common.results import Case, Finding, NotAssessed, Status, Verdict, finding_key, verdict_of
from tankcert.common.subjects import MissingData, Origin, Reason, Subject
from tankcert.records.entry import FieldPath
from tankcert.records.paths import Field
from tankcert.rulebase import evaluators
from tankcert.rulebase.conditions import deciding_comparison, missing_facts
from tankcert.rulebase.doubted_fields import (
    AlternativeReading,
    Locate,
    alternative_readings,
    doubts_on,
    field_finding,
)
from tankcert.rulebase.fact_nodes import FactNode, fill_placeholders
from tankcert.rulebase.fact_tree import fact_tree
from tankcert.rulebase.facts import (
    IN_SCOPE,
    OPEN_DOUBTS,
    OPEN_FINDINGS,
    Fact,
    field_path,
    scopes,
)
from tankcert.rulebase.not_assessed import not_assessed
from tankcert.rulebase.plausible import UnusualFigure, unusual_figure
from tankcert.rulebase.remarks import Remarks, notes_on
from tankcert.rulebase.rules import DoubtSpec, Rule, RuleOutcome
from tankcert.rulebase.ruleset import RuleSet
from tankcert.rulebase.stages import Stage

_UNKNOWN_REMEDY = "Supply what is missing. Where the method does not hold, a more exact analysis is needed."
_NUMBERS = frozenset({float, int})
_NO_QUANTITIES = frozenset({OPEN_FINDINGS, OPEN_DOUBTS, "keel_laid"})
_SETTLED = frozenset({Status.PASS, Status.NOT_APPLICABLE})
_FAILED_OR_UNKNOWN = frozenset({Status.FAIL, Status.UNKNOWN})


@dataclass(frozen=True, slots=True)
class Judgement:
    """The result of applying the rules to one asset."""

    verdict: Verdict
    findings: tuple[Finding, ...]
    warnings: tuple[str, ...]
    notes: tuple[str, ...]
    root: FactNode
    cases: tuple[Case, ...] = ()
    assumptions: tuple[str, ...] = ()
    conditions: tuple[str, ...] = ()
    readings: tuple[AlternativeReading, ...] = ()
    unusual: tuple[UnusualFigure, ...] = ()
    """The doubts that are about a merely unusual figure, and have not been shown to be harmless."""
    not_assessed: tuple[NotAssessed, ...] = ()
    remarks: Remarks = field(default_factory=Remarks)


@dataclass(frozen=True, slots=True)
class CommonPart:
    """The results of the rules that have the same outcome for every variant of an asset. See `dividing.py`."""

    root: FactNode
    findings: tuple[Finding, ...]
    unusual: tuple[UnusualFigure, ...]


def judge_common_part(subject: Subject, rules: RuleSet, evaluator: str, locate: Locate) -> CommonPart:
    """Apply the rules that all variants of an asset have in common. Pass the result to `judge` as `common`."""
    run = _Run(fact_tree(subject, rules), rules, locate, (), ()).apply_all(evaluator)
    return CommonPart(run.root, tuple(run.findings), tuple(run.unusual))


def judge(
    subject: Subject,
    rules: RuleSet,
    evaluator: str,
    locate: Locate,
    accepted: Container[str] = (),
    harmless: Container[str] = (),
    common: CommonPart | None = None,
) -> Judgement:
    """Apply the rules to an asset's subjects.

    `accepted` holds the keys of the reviews that an approver has accepted. `harmless` holds those of the doubts whose
    figures have been shown not to matter, and which become notes. With `common`, the rules are only the rest,
    and the judgement has no cases.
    """
    run = _Run(fact_tree(subject, rules), rules, locate, accepted, harmless)
    if common:
        run.start_from(common)
    return run.apply_all(evaluator).judgement()


def with_notes(found: Judgement, harmless: Container[str], rules: RuleSet) -> Judgement | None:
    """Return the judgement with notes in place of the harmless doubts, or None if it must be made again for that."""
    if not is_independent_of_doubts(found, rules):
        return None
    findings = tuple(each for each in found.findings if not (each.doubt and each.key in harmless))
    return replace(
        found,
        verdict=verdict_of(findings),
        findings=findings,
        notes=(*notes_on((each for each in found.unusual if each.finding in harmless), rules.terms), *found.notes),
        readings=tuple(each for each in found.readings if each.finding not in harmless),
        unusual=tuple(each for each in found.unusual if each.finding not in harmless),
    )


def is_independent_of_doubts(found: Judgement, rules: RuleSet) -> bool:
    """Return whether the doubts can be left out without changing any other finding."""
    return not rules.depends_on_findings and found.root.known.get(IN_SCOPE) is not False


def judge_verdict(subject: Subject, rules: RuleSet, evaluator: str, accepted: Container[str]) -> Verdict:
    """Return the verdict that `judge` gives by rules without remarks. An earlier verdict is reused where it can be."""
    root = fact_tree(subject, rules)

    def verdict() -> Verdict:
        return _Run(root, rules, _locate_nothing, accepted, ()).apply_all(evaluator).judgement().verdict

    if rules.depends_on_findings or evaluator != evaluators.available()[0]:  # Another one gives a second opinion.
        return verdict()
    return rules.verdicts.verdict_of(root, verdict)


class _Run:
    """The state of one pass of the rules over one asset."""

    def __init__(
        self, root: FactNode, rules: RuleSet, locate: Locate, accepted: Container[str], harmless: Container[str]
    ) -> None:
        self.rules, self.locate, self.accepted, self.harmless = rules, locate, accepted, harmless
        self.unusual: list[UnusualFigure] = []
        self.noted: list[UnusualFigure] = []
        self.root = root
        self.by_scope: dict[str, list[FactNode]] = {}
        for each in self.root.walk():
            self.by_scope.setdefault(each.subject.scope, []).append(each)
        case_scopes = [name for name, scope in scopes(rules.kind).items() if scope.is_case]
        self.cases = [each for name in case_scopes for each in self.by_scope.get(name, ())]
        self.findings: list[Finding] = []
        self.readings: list[AlternativeReading] = []
        self.left_out: list[tuple[Rule, FactNode]] = []
        self.remarks = Remarks(rules.terms)
        self.reports_cases = True

    def start_from(self, common: CommonPart) -> None:
        """Start from the conclusions and findings of the rules that were judged once for all variants."""
        self.reports_cases = False
        self.root.evaluated = common.root.evaluated
        for name in common.root.votes:
            self.root.learn(name, common.root.known.get(name), common.root.reasons.get(name, ""))
        self.findings += [each for each in common.findings if not (each.doubt and each.key in self.harmless)]
        self.unusual += [each for each in common.unusual if each.finding not in self.harmless]

    def apply_all(self, evaluator: str) -> _Run:
        for stage in self.rules.stages:
            self._apply(stage, evaluator)
        return self

    def _apply(self, stage: Stage, evaluator: str) -> None:
        if stage.after_findings:
            self._count_open_findings()
        for node in self.by_scope.get(stage.scope, ()):
            for rule, outcome in stage.endings(node.known, evaluator):
                if not rule.remark:
                    self._record_outcome(rule, outcome, node)
                elif rule.query:
                    self._add_field_finding(rule, rule.query, node)
                elif rule.left_out:
                    self.left_out.append((rule, node))
                else:
                    self.remarks.add(rule, node)

    def _record_outcome(self, rule: Rule, outcome: RuleOutcome | None, node: FactNode) -> None:
        """Store the rule's conclusion on the subject, and add its finding if it is a requirement."""
        kind = self.rules.kind
        status, reason = (
            (outcome.status, outcome.reason) if outcome else (Status.UNKNOWN, _why_unknown(rule, node, kind))
        )
        if rule.concludes and (outcome is None or outcome.applies):
            _conclude(rule, status, reason, node, self.accepted)
        if rule.role == "requirement":
            node.evaluated |= status is not Status.NOT_APPLICABLE
            self.findings.append(_requirement_finding(rule, outcome, reason, node, kind))

    def _add_field_finding(self, rule: Rule, query: DoubtSpec, node: FactNode) -> None:
        origin = node.subject.origin
        location, remark = self.locate(origin, origin.path_of(query.field)), fill_placeholders(rule.remark, rule, node)
        finding = field_finding(rule, node, location, remark)
        if query.is_unusual:
            note = f"{location.title} {remark} No plausible value of it changes the result."
            figure = unusual_figure(rule, node, self.rules.kind, finding.key, note)
            if figure.finding in self.harmless:
                self.noted.append(figure)
                return
            self.unusual.append(figure)
        self.findings.append(finding)
        self.readings += alternative_readings(rule, node, finding)

    def _count_open_findings(self) -> None:
        def is_settled(finding: Finding) -> bool:
            has_fallback = finding.rule in self.rules.with_fallback
            return finding.status is Status.REVIEW and (has_fallback or finding.key in self.accepted)

        unmet = [finding for finding in self.findings if finding.is_open and not is_settled(finding)]
        self.root.learn(OPEN_FINDINGS, len(unmet) + len(_safeguards(self.cases, self.findings, self.rules)))
        self.root.learn(OPEN_DOUBTS, sum(finding.doubt for finding in unmet))

    def _notes(self) -> tuple[str, ...]:
        return (*notes_on(self.noted, self.rules.terms), *self.remarks.sentences("note"))

    def judgement(self) -> Judgement:
        return self._out_of_scope() if self.root.known.get(IN_SCOPE) is False else self._in_scope()

    def _in_scope(self) -> Judgement:
        findings = (*self.findings, *_safeguards(self.cases, self.findings, self.rules))
        return Judgement(
            verdict_of(findings),
            findings,
            self.remarks.sentences("warning"),
            self._notes(),
            self.root,
            tuple(map(_case, self.cases)) if self.reports_cases else (),
            self.remarks.sentences("assumption"),
            self.remarks.sentences("condition"),
            tuple(self.readings),
            tuple(self.unusual),
            not_assessed=tuple(not_assessed(self.left_out, self.by_scope, findings, self.locate)),
            remarks=self.remarks,
        )

    def _out_of_scope(self) -> Judgement:
        """Return the judgement of an asset that is outside the standard's scope.

        One undoubted reason is enough. If every reason depends on a doubted field, the asset needs review.
        """
        deciders = {rule.id: rule for rule in self.rules.rules if rule.concludes == IN_SCOPE}
        outside = [f for f in self.findings if f.rule in deciders and f.status is Status.NOT_APPLICABLE]
        doubts_by_fact = [doubts_on(deciders[finding.rule], self.findings) for finding in outside]
        doubts = {doubt.key: doubt for each in doubts_by_fact for doubt in each} if all(doubts_by_fact) else {}
        verdict = Verdict.NEEDS_REVIEW if doubts else Verdict.OUT_OF_SCOPE
        findings = (*outside, *doubts.values(), *_departure_findings(self.rules))
        notes = (
            *self._notes(),
            *(f"Out of scope: {finding.reason}" for finding in findings if not finding.doubt),
        )
        return Judgement(
            Verdict.INCOMPLETE if self.rules.departures else verdict,
            findings,
            self.remarks.sentences("warning"),
            notes,
            self.root,
            readings=tuple(reading for reading in self.readings if reading.finding in doubts),
            unusual=tuple(figure for figure in self.unusual if figure.finding in doubts),
        )


def _locate_nothing(origin: Origin, path: FieldPath) -> NoReturn:
    raise AssertionError("Only a remark names a field.")


def _conclude(rule: Rule, status: Status, reason: Reason, node: FactNode, accepted: Container[str]) -> None:
    """Update the fact that a rule concludes. If several rules conclude it, it is true only if all of them are met."""
    votes = node.votes.setdefault(rule.concludes, [])
    vote = None if status is Status.UNKNOWN else status is Status.PASS
    if rule.has_fallback and status is Status.REVIEW:
        vote = finding_key(rule.id, node.subject.key) in accepted
    why = "" if vote or False in votes else reason or f"Not met: {rule.title} ({rule.citation.text})."
    votes.append(vote)
    if False in votes:
        node.learn(rule.concludes, False, why)
    else:
        node.learn(rule.concludes, None if None in votes else True, why)


def _requirement_finding(rule: Rule, outcome: RuleOutcome | None, reason: Reason, node: FactNode, kind: str) -> Finding:
    """Build a requirement's finding, with the figures that decided it or the columns that are missing."""
    status = outcome.status if outcome else Status.UNKNOWN
    compared = None
    if outcome and outcome.applies:
        compared = deciding_comparison(
            outcome.when if status is Status.PASS and not outcome.met else rule.condition, node.known
        )
        reason = f"{reason} {fill_placeholders(rule.detail, rule, node)}".strip() if rule.detail else reason
    figures: tuple[float | None, float | None, str, str] = (None, None, "", "")
    if compared and rule.facts[compared.fact].kind == "number":
        actual, unit = float(node.known[compared.fact]), rule.facts[compared.fact].unit
        figures = (actual, compared.limit.value(node.known), unit, compared.comparison)
    cited = rule.citation
    remedy = "" if status in _SETTLED else rule.remedy if outcome else _UNKNOWN_REMEDY
    about = (rule.id, node.subject.key, status, rule.title, cited.text, cited.standard, cited.edition)
    columns = tuple(dict.fromkeys(reason.columns)) if isinstance(reason, MissingData) else ()
    if outcome and status is Status.UNKNOWN and rule.asks_for:
        columns = (Field.in_any_row(kind, rule.asks_for).column,)
    to_fill_in = tuple(map(str, columns))
    return Finding(*about, *figures, str(reason), remedy, rule.headline, missing=to_fill_in, columns=columns)


def _why_unknown(rule: Rule, node: FactNode, kind: str) -> MissingData:
    names = next((found for condition in rule.conditions if (found := missing_facts(condition, node.known))), [])
    gaps = [node.reasons.get(name) or _not_given(rule.facts[name], kind) for name in names]
    fallback = f"The rule can be judged only if {rule.provided.text()}." if rule.provided.text() else ""
    sentences = " ".join(dict.fromkeys(map(str, gaps))) or fallback or "No branch of the rule matched."
    return MissingData(sentences, [column for gap in gaps if isinstance(gap, MissingData) for column in gap.columns])


def _not_given(fact: Fact, kind: str) -> MissingData:
    if not fact.field_name:
        return MissingData(f"The record does not give what {fact.name} needs.")
    path = fact.path or field_path(kind, fact)
    return MissingData(
        f"The record does not give {fact.field_name}.", [Field.in_any_row(kind, path).column] if path else []
    )


def _engine_finding(
    rule: str, subject: Subject | None, title: str, reason: str, remedy: str, rules: RuleSet
) -> Finding:
    pack, key = rules.packs[0], subject.key if subject else {}
    clause = pack.standard.removeprefix("IMO ")
    return Finding(rule, key, Status.UNKNOWN, title, clause, pack.standard, pack.edition, reason=reason, remedy=remedy)


def _departure_findings(rules: RuleSet) -> list[Finding]:
    """Return a finding that prevents a compliant verdict, if a user's pack disables or loosens a rule."""
    if not rules.departures:
        return []
    reason = " ".join(rules.departures) + " The asset was not judged by the standard as published."
    return [_engine_finding("rules.departure", None, "Rules as published", reason, "Check without that pack.", rules)]


def _safeguards(cases: list[FactNode], findings: list[Finding], rules: RuleSet) -> list[Finding]:
    """Return the findings that prevent a compliant verdict if no requirement reached a case, or a rule is weakened."""
    found = _departure_findings(rules)
    if _FAILED_OR_UNKNOWN.isdisjoint([finding.status for finding in findings]):
        unjudged = [each.subject for each in cases if not each.evaluated] if cases else [None]
        title, reason = "Every case is judged", "No requirement was applied here."
        found += [_engine_finding("rules.coverage", s, title, reason, "Check the rule packs.", rules) for s in unjudged]
    return found


def _case(node: FactNode) -> Case:
    quantities = {
        name: value
        for name, value in node.known.items()
        if type(value) in _NUMBERS and name not in _NO_QUANTITIES and "." not in name
    }
    return Case(node.subject.key, quantities, node.subject.node_pressures_bara)  # type: ignore[arg-type]
