"""Judges many variants of one asset quickly: what they have in common is done once, and nothing is explained.

The variants may differ only in their partner and in the field of the method's cure. A property test compares their
results with those of `evaluate`.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from tankcert.assessment.doubt_locator import DoubtLocator
from tankcert.assessment.options import Options, rules_for, with_base_packs
from tankcert.assessment.requirements import RequirementsResult, brief_outcome_of, brief_outcome_within
from tankcert.assessment.resolving import Asset
from tankcert.assessment.unusual_figures import UnusualFigureCheck
from tankcert.common.results import Assessment, Verdict
from tankcert.common.subjects import Subject
from tankcert.methods.interface import MethodCalculation
from tankcert.methods.listing import PAIRED_METHOD, PAIRING
from tankcert.methods.method_result import MethodResult
from tankcert.records.entry import Data, Doubt
from tankcert.records.unknowns import PartialRecord, known_part
from tankcert.records.usual import unusual_values
from tankcert.rulebase.dividing import divide_rules
from tankcert.rulebase.judging import CommonPart, Judgement, judge, judge_common_part, with_notes
from tankcert.rulebase.plausible import UnusualFigure


class OwnRecord(NamedTuple):
    """An asset's record without a partner, with what is slow to find in it."""

    data: Data
    known: PartialRecord
    unusual: Sequence[Doubt]

    @classmethod
    def of(cls, data: Data) -> "OwnRecord":
        known = known_part(data)
        return cls(data, known, list(unusual_values(known.data)))


class VariantResult(NamedTuple):
    """The result for one variant."""

    worked: MethodResult[Any]
    may_change: frozenset[str]
    """The keys of the findings that another variant may not have. Any other open finding stays, whatever is fitted."""


class VariantAssessor:
    """Judges the variants of one asset, and keeps the findings that they have in common."""

    def __init__(self, own: OwnRecord, options: Options) -> None:
        self._options = options
        self._compute = PAIRED_METHOD.calculator(with_base_packs(own.known, options), options.choices)
        self.rules = rules_for(own.known.data, options)
        self._common: dict[bool, CommonPart] = {}

    def tried(self, asset: Asset, own: OwnRecord, known_harmless: Sequence[UnusualFigure] = ()) -> VariantResult:
        """Judge an asset that is `own` with a partner. Its figures are not tried if all are known to be harmless."""
        known = own.known._replace(data=own.known.data | {PAIRING.field: asset.data[PAIRING.field]})
        computed, queries = self._computed(asset, known, own)
        judge_with = partial(self._judge, computed.subject, queries)
        found = judge_with(with_doubts=True)
        unusual = {figure.finding for figure in found.unusual}

        def outcome(moved: Asset) -> RequirementsResult:
            if moved.data is not asset.data:
                return brief_outcome_of(moved, self._options, ())
            again, its_queries = (computed, queries) if moved is asset else self._computed(moved, known, own)
            judged = self._judge(again.subject, its_queries, with_doubts=False)
            return RequirementsResult(judged.verdict, {}, judged.findings)

        if unusual and found.verdict is not Verdict.NON_COMPLIANT:
            harmless = frozenset(unusual)
            if not all(figure in known_harmless for figure in found.unusual):
                check = UnusualFigureCheck(asset, brief_outcome_within(found, self.rules) or outcome(asset), outcome)
                harmless = harmless.difference(check.that_matter(found.unusual))
            if harmless:
                found = with_notes(found, harmless, self.rules) or judge_with(with_doubts=True, harmless=harmless)
        about = asset.data["id"], PAIRED_METHOD.kind, asset.source, found.verdict
        assessment = Assessment(*about, findings=found.findings, not_assessed=found.not_assessed)
        if found.verdict is not Verdict.COMPLIANT:
            common = {finding.key for finding in self._common[True].findings if finding.is_open}
            unusual |= {each.key for each in found.findings if each.is_open and not each.doubt} - common
        return VariantResult(MethodResult(known.data, computed.calculation, assessment, found.root), frozenset(unusual))

    def _computed(
        self, asset: Asset, known: PartialRecord, own: OwnRecord
    ) -> tuple[MethodCalculation[Any], DoubtLocator]:
        linked = asset.known_linked
        computed = self._compute(with_base_packs(known, self._options), linked)
        return computed, DoubtLocator(asset, known, linked, own.unusual)

    def _judge(
        self, subject: Subject, queries: DoubtLocator, *, with_doubts: bool, harmless: frozenset[str] = frozenset()
    ) -> Judgement:
        """Apply the rules that depend on the variant. The other rules are applied only to the first variant."""
        evaluator = self._options.evaluator
        if not self._common:
            self.rules = self.rules.worded_for(subject.facts)
        rules = divide_rules(self.rules, PAIRING.varying_facts, PAIRING.varying_scopes, with_doubts=with_doubts)
        if with_doubts not in self._common:
            self._common[with_doubts] = judge_common_part(subject, rules.common, evaluator, queries.locate)
        children = [child for child in subject.children if child.scope in rules.scopes]
        subject = replace(subject, children=(*children, *(queries.subjects() if with_doubts else ())))
        return judge(subject, rules.varying, evaluator, queries.locate, (), harmless, self._common[with_doubts])
