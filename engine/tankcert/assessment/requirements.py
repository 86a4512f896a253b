"""Judges an asset by the requirements alone, without doubts, notes or conditions.

That is much faster than a full evaluation, so searches and trials use it. Its result is never shown as a verdict.
"""

from collections.abc import Container, Mapping, Sequence
from typing import Any, NamedTuple

from tankcert.assessment.doubt_locator import DoubtLocator
from tankcert.assessment.options import Options, rules_for, with_base_packs
from tankcert.assessment.resolving import Asset
from tankcert.common import display
from tankcert.common.results import Assessment, Finding, Verdict, verdict_of
from tankcert.methods.interface import MethodCalculation
from tankcert.methods.listing import METHODS
from tankcert.methods.method_result import MethodResult
from tankcert.records.unknowns import PartialRecord, known_part
from tankcert.rulebase.judging import Judgement, is_independent_of_doubts, judge, judge_verdict
from tankcert.rulebase.ruleset import RuleSet


class RequirementsResult(NamedTuple):
    """An asset's result by the requirements alone, without doubts."""

    verdict: Verdict
    loading_limits: Mapping[Any, float]
    findings: Sequence[Finding] = ()
    """They may be left out, unless the verdict is that the asset needs review."""

    def misses_more_than(self, before: "RequirementsResult") -> bool:
        """Return whether a further finding is open here, or one that was open is further from its limit."""
        margins = {each.key: each.margin or 0.0 for each in before.findings if each.is_open}
        still_open = (each for each in self.findings if each.is_open)
        return any(each.key not in margins or (each.margin or 0.0) < margins[each.key] for each in still_open)

    def lowers_a_limit_of(self, before: "RequirementsResult") -> bool:
        """Return whether any loading limit of `before` is lower here, or is gone."""
        return any(self.loading_limits.get(key, 0.0) < limit for key, limit in before.loading_limits.items())

    def change_from(self, before: "RequirementsResult") -> str:
        """Describe how this result differs, as in "the asset fails". The text is empty if at most a limit rises."""
        if self.verdict is not before.verdict:
            is_failing = self.verdict is Verdict.NON_COMPLIANT
            return "the asset fails" if is_failing else f"the asset is {display.verdict_after_is(self.verdict.label)}"
        if self.lowers_a_limit_of(before):
            return "a loading limit falls"
        # The verdict stays the same, but the approver would have accepted less than is really the case.
        has_more_to_review = self.verdict is Verdict.NEEDS_REVIEW and self.misses_more_than(before)
        return "a review is added or gets worse" if has_more_to_review else ""


def requirements_of(asset: Asset, options: Options) -> Judgement:
    """Judge an asset without doubts, notes or conditions. Use this only to guide a search, and never as a result."""
    return _by_requirements(asset, known_part(asset.data), options, ())[0]


def bare_assessment_of(asset: Asset, options: Options) -> Assessment:
    """Return an assessment that has only the requirements' findings and their verdict."""
    return _by_requirements(asset, known_part(asset.data), options, ())[1].assessment


def _by_requirements(
    asset: Asset, known: PartialRecord, options: Options, accepted: Container[str]
) -> tuple[Judgement, MethodResult[Any]]:
    computed, rules = _compute_for_requirements(asset, known, options)
    locator = DoubtLocator(asset, known, asset.known_linked)
    found = judge(computed.subject, rules, options.evaluator, locator.locate, accepted)
    bare = Assessment(asset.data["id"], asset.data["kind"], asset.source, found.verdict, findings=found.findings)
    return found, MethodResult(known.data, computed.calculation, bare, found.root)


def _compute_for_requirements(
    asset: Asset, known: PartialRecord, options: Options
) -> tuple[MethodCalculation[Any], RuleSet]:
    """Calculate as much of an asset as its requirements read. Return that calculation and the requirements."""
    rules, method = rules_for(known.data, options).without_remarks, METHODS[known.data["kind"]]
    records = with_base_packs(known, options), asset.known_linked
    return method.compute_for(rules.facts_in_use, rules.scopes_in_use, *records, options.choices), rules


def _has_problems(known: PartialRecord) -> bool:
    return any(METHODS[known.data["kind"]].check(known.data, [each.path for each in known.unknowns if each.essential]))


def outcome_of(asset: Asset, options: Options, accepted: Container[str]) -> RequirementsResult:
    """Return the verdict, the loading limits and the findings that the requirements alone give."""
    known = known_part(asset.data)
    if _has_problems(known):
        return RequirementsResult(Verdict.INVALID, {})
    found, worked = _by_requirements(asset, known, options, accepted)
    return RequirementsResult(found.verdict, _limits(worked), found.findings)


def brief_outcome_of(asset: Asset, options: Options, accepted: Container[str]) -> RequirementsResult:
    """Return the result of `outcome_of`, without the findings where they are not needed. That is faster."""
    known = known_part(asset.data)
    if METHODS[known.data["kind"]].has_loading_limits or _has_problems(known):
        return outcome_of(asset, options, accepted)
    computed, rules = _compute_for_requirements(asset, known, options)
    verdict = judge_verdict(computed.subject, rules, options.evaluator, accepted)
    return outcome_of(asset, options, accepted) if verdict is Verdict.NEEDS_REVIEW else RequirementsResult(verdict, {})


def brief_outcome_within(found: Judgement, rules: RuleSet) -> RequirementsResult | None:
    """Return what `brief_outcome_of` gives, if the judgement with all the rules already shows it."""
    if METHODS[rules.kind].has_loading_limits or not is_independent_of_doubts(found, rules):
        return None
    if found.verdict not in (Verdict.NON_COMPLIANT, Verdict.NEEDS_REVIEW):  # A remark may have made it incomplete.
        return None
    findings = [each for each in found.findings if not each.doubt]
    return RequirementsResult(verdict_of(findings), {}, findings)


def loading_limits_of(
    asset: Asset, options: Options, temperatures: Sequence[float] | None = None
) -> dict[tuple[str, str | None, str, str, float], float]:
    """Return the limits that the requirements alone give, by tank, setting, cargo, basis and temperature."""
    return _limits(_by_requirements(asset, known_part(asset.data), options, ())[1], temperatures)


def _limits(
    worked: MethodResult[Any], temperatures: Sequence[float] | None = None
) -> dict[tuple[str, str | None, str, str, float], float]:
    rows, _ = METHODS[worked.assessment.kind].loading_limits(worked, temperatures)
    return {(r.tank, r.setting, r.cargo, r.basis, r.loading_temperature_c): r.loading_limit_pct or 0.0 for r in rows}
