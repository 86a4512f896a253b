"""Assesses an asset with each partner alone, such as a tank with each pump, and finds a cure for a pair that fails."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property, partial
from typing import Any

from tankcert.advice.earlier_partners import EarlierPartners, versions_with_earlier_partner
from tankcert.assessment.answers import answers_of
from tankcert.assessment.earlier_versions import GONE, EarlierVersion, with_doubts_on_what_has_gone
from tankcert.assessment.evaluation import Evaluation, evaluate
from tankcert.assessment.inventory import Key, key_for
from tankcert.assessment.options import Options
from tankcert.assessment.requirements import outcome_of
from tankcert.assessment.resolving import (
    Asset,
    resolve,
    unknowns_over_its_model,
    with_model_and_survey,
    with_named_record,
)
from tankcert.assessment.unknown_over_model import less_favourable_asset
from tankcert.assessment.variants import OwnRecord, VariantAssessor, VariantResult
from tankcert.common.errors import TankcertError
from tankcert.common.fault_log import log_fault
from tankcert.common.pairs import Pair, Permission
from tankcert.common.results import Assessment, Status, Verdict
from tankcert.methods.interface import Cure
from tankcert.methods.listing import NAMED_KINDS, PAIRED_METHOD, PAIRING
from tankcert.methods.method_result import MethodResult
from tankcert.records.edits import Edit, apply_edits
from tankcert.records.entry import Data, Entry, Invalid, ResolvedRecord
from tankcert.records.field_titles import error_in_words
from tankcert.records.unknowns import known_part
from tankcert.rulebase.plausible import UnusualFigure
from tankcert.rulebase.ruleset import RuleSet

_LIST = (PAIRING.field,)
_GONE_RULE = "record.gone"


def partners_in(shared: Mapping[Key, Entry]) -> list[str]:
    """Return the ids of all the partners that have a record, valid or not."""
    return sorted(entry.id for entry in shared.values() if entry.kind == PAIRING.kind)


def partners_listed_in(data: Data) -> list[str]:
    """Return the ids of the partners that an asset's record names."""
    return [reference.id for reference in PAIRED_METHOD.references(known_part(data).data)]


class PairAssessor:
    """Assesses one asset with any partner. `versions` and `earlier_partners` are what the register remembers."""

    def __init__(
        self,
        entry: Entry,
        shared: Mapping[Key, Entry],
        options: Options,
        versions: Sequence[EarlierVersion] = (),
        earlier_partners: EarlierPartners | None = None,
    ) -> None:
        # The asset's own list is replaced, so a fault in that list does not count.
        self._entry = replace(
            entry,
            problems=tuple(each for each in entry.problems if each.path[:1] != _LIST),
            damaged=tuple(path for path in entry.damaged if path[:1] != _LIST),
        )
        self._shared, self._options, self._versions = shared, options, versions
        self._earlier_partners = earlier_partners or {}
        self._unknown_over_model = unknowns_over_its_model(self._entry, shared)
        self._alone: Asset | None = None
        self._own_records: dict[str, OwnRecord] = {}
        self._variants: VariantAssessor | None = None
        self.worked: MethodResult[Any] | None = None
        """The asset as it was judged with one of the partners, for the figures that do not depend on the partner."""

    @cached_property
    def _recorded(self) -> Data:
        """The asset's record with its own list, and with its model and its survey if they can be used."""
        with suppress(Invalid):
            return with_model_and_survey(self._entry, self._shared).data
        return self._entry.data

    @property
    def identity(self) -> dict[str, str]:
        """The asset's owner, site and the like."""
        return PAIRED_METHOD.identity(known_part(self._recorded).data)

    @property
    def listed(self) -> list[str]:
        """The ids of the partners that the asset's record names."""
        return partners_listed_in(self._recorded)

    def with_listed_partner(self, name: str, whole: Evaluation) -> Pair:
        """Return what `with_partner` does without a cure, and reuse the asset's result with all its listed partners.

        The shipped requirements judge each partner by itself. So a failure with this partner stays a failure without
        the others. And if all of them pass with any plausible value of a figure, then so does this one alone.
        """
        if self._unknown_over_model or not all(pack.shipped for pack in whole.rules.packs):
            return self.with_partner(name, find_cure=False)
        findings = whole.assessment.open_findings
        own = tuple(each for each in findings if each.subject.get(PAIRING.kind, name) == name)
        if any(each.status is Status.FAIL for each in own):
            alone = replace(whole.assessment, findings=own)
            return pair_of(name, replace(whole.worked, assessment=alone), whole.rules)
        meets_requirements = whole.in_scope and all(each.doubt for each in findings)
        return self.with_partner(name, find_cure=False, harmless=whole.noted_figures if meets_requirements else ())

    def with_partner(self, name: str, *, find_cure: bool = True, harmless: Sequence[UnusualFigure] = ()) -> Pair:
        """Return the answer with this partner alone. A fault never stops the other pairs.

        `harmless` are the unusual figures that are already known not to change the answer, alone or together.
        """
        try:
            tried, rules = self._assess_variant(name, None, harmless)
            pair = pair_of(name, tried.worked, rules)
            if not self._unknown_over_model:
                self.worked = tried.worked
            return self._with_cure(pair, tried) if find_cure and pair.answer is Permission.MUST_NOT_FILL else pair
        except Invalid as invalid:
            reason = error_in_words(str(invalid.problems[0]), self._entry.kind)
            return Pair(name, Permission.NOT_KNOWN, Verdict.INVALID.value, reason)
        except TankcertError:
            raise
        except Exception as error:
            log_fault(f"the assessment of {self._entry.id!r} with {name!r}")
            reason = f"An internal error stopped the work: {error!r}."
            return Pair(name, Permission.NOT_KNOWN, Verdict.INCOMPLETE.value, reason)

    def _resolved(self, entry: Entry, edits: Iterable[Edit]) -> Asset:
        return resolve(entry, self._shared, self._options.check_packs, edits)

    def _assess_variant(
        self, name: str, cure: Cure | None, harmless: Sequence[UnusualFigure] = ()
    ) -> tuple[VariantResult, RuleSet]:
        """Assess the asset with this partner alone, and with the cure if one is given. Return the rules too."""
        edits = [Edit(PAIRING.cure_path, cure.value)] if cure else []
        partner = self._shared.get(key_for(PAIRING.kind, name))
        is_usable = not partner.problems if partner else NAMED_KINDS[PAIRING.kind].is_built_in(name)
        # Which of a model's figures is the less favourable depends on the partner, so nothing is in common then.
        if self._unknown_over_model or not is_usable:
            resolver = partial(self._resolved, edits=[Edit(_LIST, [name]), *edits])
            outcome = partial(outcome_of, options=self._options, accepted=())
            asset = less_favourable_asset(self._entry, self._unknown_over_model, resolver, outcome)
            return self._assess_in_full(asset, name)
        if self._alone is None:
            self._alone = self._resolved(self._entry, [Edit(_LIST, [])])
        if (key := cure.value if cure else "") not in self._own_records:
            self._own_records[key] = OwnRecord.of(apply_edits(self._alone.data, edits))
        own = self._own_records[key]
        self._variants = self._variants or VariantAssessor(own, self._options)
        data = ResolvedRecord(own.data | {PAIRING.field: [name]})
        asset = with_named_record(self._alone, data, partner) if partner else replace(self._alone, data=data)
        tried, versions = self._variants.tried(asset, own, harmless), self._versions_with(name)
        has_deletion = name in self._earlier_partners
        if (versions or has_deletion) and tried.worked.assessment.verdict is not Verdict.NON_COMPLIANT:
            # A cure only adds or changes a figure, so nothing has gone unless the records differ without it.
            today = [self._alone.data | {PAIRING.field: [name]}, *asset.linked.values()]
            differs = any(each.records != today[: len(each.records)] or each.has_unused_answers for each in versions)
            if differs or has_deletion:
                return self._assess_in_full(asset, name)
        return tried, self._variants.rules

    def _assess_in_full(self, asset: Asset, name: str) -> tuple[VariantResult, RuleSet]:
        """Assess a variant without sharing work with the others, and compare it with its earlier versions."""
        versions = self._versions_with(name)
        of_partner = versions_with_earlier_partner(asset, self._earlier_partners.get(name, ()), versions, self._options)
        today = evaluate(asset, self._options, with_explanations=False)
        result = with_doubts_on_what_has_gone(today, [*of_partner, *versions])
        assert isinstance(result, Evaluation)
        # A cure can end these doubts, since they are raised only while their figure changes the result.
        curable = {_GONE_RULE, *(rule.id for rule in result.rules.rules if rule.query and rule.query.is_unusual)}
        may_change = (each.key for each in result.assessment.open_findings if not each.doubt or each.rule in curable)
        return VariantResult(result.worked, frozenset(may_change)), result.rules

    def _versions_with(self, name: str) -> list[EarlierVersion]:
        """Return the earlier versions as if they had named this partner alone, so that no other seems to have gone."""
        found = []
        for version in self._versions:
            own, *named = version.records
            records = [own | {PAIRING.field: [name]}, *(each for each in named if each["id"] == name)]
            # A pass with other partners does not show that the version passed with this one.
            is_untried = version.verdict is Verdict.COMPLIANT and name not in partners_listed_in(own)
            verdict = Verdict.INCOMPLETE if is_untried else version.verdict
            found.append(version._replace(records=records, verdict=verdict))
        return found

    def _with_cure(self, pair: Pair, failing: VariantResult) -> Pair:
        """Fit each cure in turn, from the mildest, until the answer is a yes or no further one can help."""
        remedy = PAIRING.no_cure
        if _is_beyond_cure(failing, Status.FAIL):
            return pair._replace(remedy=remedy)
        with suppress(Invalid):
            for cure in PAIRED_METHOD.cures(failing.worked):
                tried, rules = self._assess_variant(pair.partner, cure)
                after = pair_of(pair.partner, tried.worked, rules)
                if after.answer is Permission.MAY_FILL:
                    remedy = " ".join([f"Fit {cure.text}.", *(f"Not assessed then: {each}" for each in after.in_brief)])
                    return pair._replace(remedy=remedy, cure=cure.value)
                if after.answer is Permission.NOT_KNOWN and remedy == PAIRING.no_cure:
                    remedy += f" With {cure.text} it does not fail, but this is still open: {after.reason}"
                if _is_beyond_cure(tried, Status.FAIL, Status.UNKNOWN, Status.REVIEW):
                    break
        return pair._replace(remedy=remedy)


def _is_beyond_cure(tried: VariantResult, *statuses: Status) -> bool:
    """Return whether a finding has one of these statuses, and would keep it whatever is fitted."""
    findings = tried.worked.assessment.findings
    return any(each.status in statuses and each.key not in tried.may_change for each in findings)


def not_assessed_in_brief(found: Assessment) -> tuple[str, ...]:
    """Return the short text of each requirement that was not assessed, without repeats."""
    return tuple(dict.fromkeys(each.brief or each.text for each in found.not_assessed))


def pair_of(name: str, worked: MethodResult[Any], rules: RuleSet) -> Pair:
    """Return the answer that an assessment with this partner alone gives."""
    found = worked.assessment
    verdict = found.verdict.value
    not_assessed, in_brief = tuple(found.not_assessed_texts), not_assessed_in_brief(found)
    if found.verdict is Verdict.COMPLIANT:
        return Pair(name, Permission.MAY_FILL, verdict, not_assessed=not_assessed, in_brief=in_brief)
    answers = answers_of(found, rules.causes, partial(PAIRED_METHOD.answer, worked))
    if found.verdict is Verdict.NON_COMPLIANT:
        failures = (answer.wrong for answer in answers if answer.status is Status.FAIL)
        return Pair(name, Permission.MUST_NOT_FILL, verdict, " ".join(failures))
    reasons = [answer.text if answer.missing else answer.wrong for answer in answers]
    reason = " ".join(reasons or (f"Out of scope: {finding.reason}" for finding in found.findings))
    # Under some users' rules an acceptance brings further requirements into force, so it is not enough by itself.
    is_final = not rules.depends_on_findings
    if found.verdict is Verdict.NEEDS_REVIEW and is_final and any(f.status is Status.PASS for f in found.findings):
        reviews = tuple(finding.key for finding in found.open_findings)
        return Pair(name, Permission.NOT_KNOWN, verdict, reason, "", "", not_assessed, in_brief, reviews)
    return Pair(name, Permission.NOT_KNOWN, verdict, reason)


def pairs_in_scan(
    pairs: PairAssessor, result: Evaluation | Assessment, further_partners: Sequence[str]
) -> Iterator[Pair]:
    """Yield the answers for the partners that a scanned asset lists. With further ones, the cures are found too."""
    listed = partners_listed_in(result.asset.data) if isinstance(result, Evaluation) else pairs.listed
    if further_partners or not isinstance(result, Evaluation):
        for name in sorted({*listed, *further_partners}):
            pair = pairs.with_partner(name, find_cure=bool(further_partners))
            yield pair if name in listed else pair._replace(reviews=())
    # With one partner, the scan's own result is that of the pair, unless it doubts that another has gone.
    elif len(listed) == 1 and not any(each.cause == GONE for each in result.asset.doubts):
        yield pair_of(listed[0], result.worked, result.rules)
    else:
        yield from (pairs.with_listed_partner(name, result) for name in sorted(set(listed)))
