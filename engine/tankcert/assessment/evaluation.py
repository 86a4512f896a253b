"""Assesses an asset: resolves its records, calculates it, and applies the rules."""

from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import Any

from tankcert.assessment.alternative_readings import with_alternative_readings
from tankcert.assessment.answers import answers_of, terms_for
from tankcert.assessment.doubt_locator import DoubtLocator
from tankcert.assessment.inventory import Inventory, Key
from tankcert.assessment.options import Options, rules_for, with_base_packs
from tankcert.assessment.places_to_fill_in import with_places
from tankcert.assessment.requirements import bare_assessment_of, brief_outcome_of, brief_outcome_within, outcome_of
from tankcert.assessment.resolving import Asset, resolve, unknowns_over_its_model
from tankcert.assessment.unknown_over_model import less_favourable_asset
from tankcert.assessment.unusual_figures import UnusualFigureCheck
from tankcert.common.activity_log import logger
from tankcert.common.errors import TankcertError
from tankcert.common.fault_log import log_fault
from tankcert.common.results import Answer, Assessment, Finding, Status, Verdict, as_warning
from tankcert.common.steps import Passage, Step
from tankcert.methods.defaults import Default
from tankcert.methods.interface import Method, MethodCalculation
from tankcert.methods.listing import METHODS
from tankcert.methods.method_result import MethodResult
from tankcert.records.citations import EvidenceCitation
from tankcert.records.entry import (
    Data,
    Doubt,
    Entry,
    Invalid,
    Problem,
    RawRecord,
    ResolvedRecord,
    WholeFile,
    unpack_doubts,
)
from tankcert.records.fingerprint import canonical_digest_of_shared, canonical_form, digest
from tankcert.records.paths import path_text
from tankcert.records.reading import read_records
from tankcert.records.unknowns import PartialRecord, known_part
from tankcert.rulebase.fact_nodes import FactNode
from tankcert.rulebase.facts import IN_SCOPE
from tankcert.rulebase.formula_text import fact_words, in_numbers, in_words
from tankcert.rulebase.judging import judge, with_notes
from tankcert.rulebase.plausible import UnusualFigure
from tankcert.rulebase.remarks import FieldsByCondition, Remarks
from tankcert.rulebase.rules import DerivedQuantity
from tankcert.rulebase.ruleset import RuleSet


@dataclass(frozen=True)
class Evaluation:
    """An assessment with the records, calculation and rules that gave it, for explanations and documents."""

    assessment: Assessment
    asset: Asset
    options: Options
    computed: MethodCalculation[Any]
    rules: RuleSet
    judged: FactNode
    """The tree of subjects, with the facts that were known when the rules had been applied."""
    known: PartialRecord
    """The asset's record without what it marks as unknown."""
    remarks: Remarks = field(default_factory=Remarks)
    noted_figures: tuple[UnusualFigure, ...] = ()
    """The unusual figures that cannot change the result, and so got a note instead of a doubt."""

    @property
    def defaults(self) -> list[Default]:
        """The defaults that were used for figures that the records leave out."""
        return list(self.method.defaults(self.worked)) if self.in_scope else []

    @cached_property
    def condition_fields(self) -> FieldsByCondition:
        return self.remarks.condition_fields()

    @property
    def method(self) -> Method[Any]:
        return METHODS[self.assessment.kind]

    @property
    def noun(self) -> str:
        """The word for this kind of asset. A rule pack may have its own."""
        return self.rules.wording.noun or self.method.noun

    @property
    def certificate_title(self) -> str:
        return self.rules.wording.certificate_title or self.method.certificate_title

    @property
    def worked(self) -> MethodResult[Any]:
        """The parts of the evaluation that the method's own functions take."""
        return MethodResult(self.known.data, self.computed.calculation, self.assessment, self.judged)

    @property
    def in_scope(self) -> bool:
        return self.judged.known.get(IN_SCOPE) is not False

    @cached_property
    def fingerprints(self) -> dict[str, str]:
        """A digest of each thing that the result depends on. Layout, units and order do not change them."""
        return {
            "inputs": inputs_fingerprint(self.asset.records, self.asset.doubts),
            "rule packs": self.rules.fingerprint,
            "property data": digest(dict(self.computed.property_data)),
        }

    @property
    def fingerprint(self) -> str:
        """One digest of the `fingerprints` and the basis."""
        return digest([self.fingerprints, self.assessment.basis])

    @property
    def governing_cases(self) -> list[Mapping[str, str]]:
        """The subjects of the cases that decide a headline rule."""
        deciding = [finding.subject for finding in self.assessment.governing if finding.headline]
        return [case.subject for case in self.assessment.cases if case.subject in deciding]

    def working(self, subjects: Sequence[Mapping[str, str]] | None = None, units: str = "metric") -> list[Passage]:
        """Return every step for the given cases, or for all, followed by the quantities that the rule packs derive."""
        if not self.in_scope:
            return []
        passages = [self._cited(each) for each in self.method.explain(self.computed.calculation, subjects, units)]
        of_subject = {frozenset(passage.subject.items()): i for i, passage in enumerate(passages) if passage.subject}
        for each in self.judged.walk():
            if (i := of_subject.get(frozenset(each.subject.key.items()))) is not None:
                own = [derived for derived in self.rules.derived if derived.scope == each.subject.scope]
                steps = [_derived_step(derived, each) for derived in own if derived.fact.name in each.known]
                passages[i] = replace(passages[i], parts=(*passages[i].parts, *steps))
        return passages

    def _cited(self, passage: Passage) -> Passage:
        """Return the passage with each step's clause as it is in the code and edition that govern the asset."""
        parts = list(passage.parts)
        for i, part in enumerate(parts):
            if isinstance(part, Step):
                instead = self.rules.wording.citations.get(part.clause)
                clause = instead.text if instead else self.method.in_edition(part.clause, self.judged.known)
                parts[i] = replace(part, clause=clause)
        return replace(passage, parts=tuple(parts))


def inputs_fingerprint(records: Sequence[Data], doubts: Iterable[Doubt]) -> str:
    """Return a digest of an asset's records and the doubts on them. The asset's own record must come first."""
    own, *named = records
    doubted = {f"{doubt.cause} {doubt.record or path_text(doubt.path, own)}" for doubt in doubts}
    return digest([canonical_form(own), *map(canonical_digest_of_shared, named), *sorted(doubted)])


def _derived_step(derived: DerivedQuantity, each: FactNode) -> Step:
    """Return the step that shows how a rule pack derives a quantity."""
    fact, formula = derived.fact, derived.formula
    value = float(each.known[fact.name])
    label = fact.description.rstrip(".")
    equation = f"{fact_words(fact.name)} = {in_words(formula, each.known)}"
    return Step(label, equation, in_numbers(formula, each.known), value, fact.unit, derived.citation.text)


def evaluate(
    asset: Asset, options: Options, accepted: Container[str] = (), *, with_explanations: bool = True
) -> Evaluation:
    """Calculate an asset, apply the rules, and return the result.

    `with_explanations` adds the answers, and each doubt's less favourable reading. Searches need neither.
    """
    known, linked = known_part(asset.data), asset.known_linked
    data, method = known.data, METHODS[asset.data["kind"]]
    rules = rules_for(data, options)
    computed = method.compute(with_base_packs(known, options), linked, options.choices)
    rules = rules.worded_for(computed.subject.facts, computed.terms)
    queries = DoubtLocator(asset, known, linked)
    subject = computed.subject
    if queried := queries.subjects():
        subject = replace(subject, children=(*subject.children, *queried))
    judge_with = partial(judge, subject, rules, options.evaluator, queries.locate, accepted)
    found, unusual_check, mattering = judge_with(), None, {}
    noted: tuple[UnusualFigure, ...] = ()
    # A search asks only for the verdict, and no doubt changes that of a failing asset.
    if found.unusual and (with_explanations or found.verdict is not Verdict.NON_COMPLIANT):
        outcome = partial(brief_outcome_of, options=options, accepted=accepted)
        unusual_check = UnusualFigureCheck(asset, brief_outcome_within(found, rules) or outcome(asset), outcome)
        mattering = unusual_check.that_matter(found.unusual)
        if noted := tuple(figure for figure in found.unusual if figure.finding not in mattering):
            harmless = {figure.finding for figure in noted}
            found = with_notes(found, harmless, rules) or judge_with(harmless)

    def assess_instead(record: Data) -> Assessment:
        amended = replace(asset, data=ResolvedRecord(record))
        if brief_outcome_within(found, rules):  # The doubts change no other finding, so they need not be found again.
            return bare_assessment_of(amended, options)
        return evaluate(amended, options, with_explanations=False).assessment

    findings = found.findings
    if with_explanations and found.readings:
        findings = with_alternative_readings(findings, found.readings, asset.data, assess_instead)
    if with_explanations and unusual_check:
        has_reading = {reading.finding for reading in found.readings}
        findings = tuple(unusual_check.explained(findings, mattering, has_reading))
    if with_explanations and found.verdict.exit_status and any(finding.columns for finding in findings):
        findings = with_places(findings, asset, terms_for(method.kind, (pack.id for pack in rules.packs)))
    in_scope = found.root.known.get(IN_SCOPE) is not False
    warnings = _warning_notes(asset.warnings, found.warnings)
    assessment = Assessment(
        data["id"],
        method.kind,
        asset.source,
        found.verdict,
        assumptions=(*computed.assumptions, *found.assumptions) if in_scope else (),
        notes=(*warnings, *found.notes, *computed.notes),
        warning_notes=warnings,
        cases=found.cases,
        findings=findings,
        identity=method.identity(data),
        basis=computed.basis,
        rule_packs=tuple(pack.id for pack in rules.packs),
        evaluator=options.evaluator,
        not_assessed=found.not_assessed,
        conditions=found.conditions,
    )
    if with_explanations:
        assessment = _with_answers(MethodResult(data, computed.calculation, assessment, found.root), rules)
    return Evaluation(assessment, asset, options, computed, rules, found.root, known, found.remarks, noted)


def _with_answers(result: MethodResult[Any], rules: RuleSet) -> Assessment:
    """Return the assessment with its answers and parts if it needs action, or with its tolerance if it is compliant."""
    assessment = result.assessment
    method = METHODS[assessment.kind]
    if assessment.verdict.exit_status:
        answers = answers_of(assessment, rules.causes, partial(method.answer, result))
        return replace(assessment, answers=answers, parts=method.parts(result))
    if assessment.verdict is Verdict.COMPLIANT:
        return replace(assessment, tolerance=method.tolerance(result))
    return assessment


def assess_entry(
    entry: Entry, shared: Mapping[Key, Entry], options: Options, doubts: Iterable[Doubt] = ()
) -> Evaluation | Assessment:
    """Evaluate one entry. If that is not possible, return only an assessment, so that the other assets go on.

    Pass the `doubts` of the file that the record first came from, if it is being read from elsewhere.
    """
    logger.debug("Assessing %s from %s.", entry.id, entry.source)
    try:
        asset = less_favourable_asset(
            entry,
            unknowns_over_its_model(entry, shared),
            partial(resolve, shared=shared, more_checks=options.check_packs),
            partial(outcome_of, options=options, accepted=()),
        )
        if doubts:
            asset = replace(asset, doubts=(*asset.doubts, *doubts))
        return evaluate(asset, options)
    except Invalid as invalid:
        return invalid_assessment(entry, invalid.problems)
    except TankcertError:
        raise
    except Exception as error:
        log_fault(f"the assessment of {entry.id!r}")
        return not_evaluated(entry.id, entry.kind, entry.source, f"An internal error stopped the work: {error!r}.")


def _warning_notes(on_the_record: Iterable[str], from_rules: Iterable[str] = ()) -> tuple[str, ...]:
    return tuple(map(as_warning, [*(f"{text}." for text in on_the_record), *from_rules]))


def invalid_assessment(entry: Entry, problems: tuple[Problem, ...]) -> Assessment:
    """Return the result for a record that cannot be used."""
    identity = METHODS[entry.kind].identity(entry.data) if entry.kind in METHODS else {}
    about = (entry.id, entry.kind, entry.source, Verdict.INVALID, tuple(map(str, problems)))
    warnings = _warning_notes(entry.warnings)
    return Assessment(*about, notes=warnings, identity=identity, problems=problems, warning_notes=warnings)


FAULT_RULE = "engine.fault"


def not_evaluated(name: str, kind: str, source: str, reason: str) -> Assessment:
    """Return the incomplete result for an asset whose evaluation was stopped, for example by an internal error."""
    remedy = "Run it again. If it happens again, report it with the record."
    finding = Finding(
        FAULT_RULE, {}, Status.UNKNOWN, "The asset was not evaluated", "", "", "", reason=reason, remedy=remedy
    )
    answer = Answer(Status.UNKNOWN, f"{finding.title}. {reason}", remedy, (FAULT_RULE,))
    return Assessment(name, kind, source, Verdict.INCOMPLETE, findings=(finding,), answers=(answer,))


def assessment_of(result: Evaluation | Assessment) -> Assessment:
    return result.assessment if isinstance(result, Evaluation) else result


def assess_all(inventory: Inventory, options: Options) -> Iterator[Evaluation | Assessment]:
    """Assess each asset, and each other record that has an error."""
    return (assess_entry(entry, inventory.shared, options) for entry in inventory.reported())


def inventory_of(records: Iterable[Data], source: str = "<records>") -> Inventory:
    """Return an inventory of records that are already in memory."""
    return Inventory(read_records([RawRecord(record, source, WholeFile(source)) for record in records]))


def assess_again(
    records: Sequence[Data],
    source: str,
    options: Options,
    doubts: Iterable[Sequence[Any]],
    evidence: Sequence[EvidenceCitation] = (),
) -> Evaluation | Assessment:
    """Assess an asset from its stored or amended records, with the doubts of the file that they came from.

    The asset's own record must come first.
    """
    inventory = inventory_of(records, source)
    result = assess_entry(inventory.entries[0], inventory.shared, options, unpack_doubts(doubts))
    if evidence and isinstance(result, Evaluation):
        return replace(result, asset=replace(result.asset, evidence=tuple(evidence)))
    return result
