"""Compares an asset with earlier versions of its records, to find whether it passes only because something has gone.

The cause is tested: what has gone is put back into today's records, and the asset is assessed again. Every earlier
version is compared, so a figure is not forgotten however many scans lie in between.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date
from functools import cache, cached_property
from typing import NamedTuple

from tankcert.assessment.contradictions import CONTRADICTION
from tankcert.assessment.evaluation import Evaluation, evaluate, inventory_of
from tankcert.assessment.inheritance import MergedRecord, fallen_back, overlap
from tankcert.assessment.inventory import Key, key_for
from tankcert.assessment.requirements import loading_limits_of
from tankcert.assessment.resolving import Asset, own_place, resolve
from tankcert.assessment.survey_parts import AnsweredField
from tankcert.assessment.withdrawn_answers import is_older_answer, is_withdrawn, withdrawn_unused_answers
from tankcert.common.results import Assessment, Status, Verdict
from tankcert.common.units import NONE, UNKNOWN
from tankcert.records.comparing import Difference, compare, is_stated, undo_differences
from tankcert.records.edits import Edit, apply_edits
from tankcert.records.entry import Data, Doubt, FieldPath, Invalid, quoted, record_label
from tankcert.records.fingerprint import brief
from tankcert.records.importing.disk_words import DISK_STATE, reports_disk_fault, says_more_about_the_disk
from tankcert.records.paths import Field, path_text, row_label, value_at
from tankcert.records.sources import SOURCES, paths_named
from tankcert.records.unknowns import known_part

GONE = "gone"
PASSING = (Verdict.COMPLIANT, Verdict.OUT_OF_SCOPE)
FAILING_OR_IN_DOUBT = (Verdict.NON_COMPLIANT, Verdict.NEEDS_REVIEW)
UNDATED = date.min
"""The day of a version for which the register has no date."""
_MOST_TRIED_ALONE = 30
"""With more differences than this, they are tried only together, and all are named if they matter."""
_UNUSABLE = "the record cannot be used, so nothing shows that it does not matter"
_MONTHS = "January February March April May June July August September October November December"
_OWN: Key = ("", "")
_REMARKS: FieldPath = ("remarks",)

Records = dict[Key, Data]
"""An asset's own record, which comes first, and those that it names."""


class EarlierVersion(NamedTuple):
    """An asset's records as a scan or `certify` found them."""

    records: Sequence[Data]
    day: date
    """The last day on which they were found so."""
    verdict: Verdict
    doubts: Sequence[Doubt] = ()
    is_certified: bool = False
    inherited: Sequence[FieldPath] = ()
    """The figures that came from the asset's model. Where that is not known, all count as the asset's own."""
    disputed_answers: Sequence[AnsweredField] = ()

    @property
    def when(self) -> str:
        """The words that say when the records were found so, such as "on 2 March 2026"."""
        return "earlier" if self.day == UNDATED else f"on {day_in_words(self.day)}"

    @property
    def has_unused_answers(self) -> bool:
        """Whether it has an answer that can be withdrawn without any change in the records."""
        return any(each.unused_value is not None for each in self.disputed_answers)


class VersionDifference(NamedTuple):
    """A difference between today's records and one earlier version."""

    version: int
    record: Key
    old_path: FieldPath
    """Empty if a whole pump's or cargo's record has gone."""


def with_doubts_on_what_has_gone(
    result: Evaluation | Assessment, versions: Sequence[EarlierVersion]
) -> Evaluation | Assessment:
    """Return the result with a doubt on each thing whose absence improves it. The latest version comes first."""
    if not versions or not isinstance(result, Evaluation) or not may_pass(result):
        return result
    comparison = VersionComparison(result, versions)
    sentences: dict[tuple[str, FieldPath], list[str]] = {}
    for candidate, effect in comparison.that_matter(comparison.gone()).items():
        label, path, seen = _describe_doubt(comparison, candidate)
        sentences.setdefault((label, path), []).append(f"{seen}. If that is put back, {effect}")
    for path, seen in _removed_contradictions(result, versions):
        sentences.setdefault(("", path), [seen])
    if not sentences:
        return result
    asset = result.asset
    doubts = [
        Doubt(GONE, path, ". It also ".join(seen), own_place(asset, label, path), label)
        for (label, path), seen in sentences.items()
    ]
    return evaluate(replace(asset, doubts=(*asset.doubts, *doubts)), result.options)


def _removed_contradictions(result: Evaluation, versions: Sequence[EarlierVersion]) -> Iterator[tuple[FieldPath, str]]:
    """Yield each number or figure that has gone, and through which the asset last contradicted another asset.

    The other asset is not assessed again, so the stored doubt is the evidence.
    """
    contradicted = [[doubt.path for doubt in each.doubts if doubt.cause == CONTRADICTION] for each in versions]
    today, settled = result.asset.data, set[FieldPath]()
    if not any(contradicted) or any(doubt.cause == CONTRADICTION for doubt in result.asset.doubts):
        return
    numbers_today = [claim.path for claim in result.method.claims(result.known.data)]
    for version, doubted in zip(versions, contradicted, strict=True):
        old = version.records[0]
        claims = list(result.method.claims(known_part(old).data)) if old["kind"] == today["kind"] else []
        numbers = [claim.path for claim in claims]
        paths = {*numbers, *(figure.path for claim in claims for figure in claim.figures)}
        for path in sorted(paths - settled) if doubted else ():
            # Lists hold "n/a" for a number, so a number has gone once it makes no claim.
            has_gone = path not in numbers_today if path in numbers else not is_stated(value_at(today, path))
            if has_gone and path in (*doubted, *numbers):
                was = f"was {value_in_words(old, path, value_at(old, path))} {version.when}"
                yield path, f"{was}, and is now left out. With it, the record contradicted that of another asset"
        settled |= paths


def _removed_report_on_the_disk(old: Data, new: Data) -> Iterator[Difference]:
    """Yield remarks that reported a blocked or missing rupture disk, unless something new is said about the disk."""
    before, after, state = old.get("remarks", ""), new.get("remarks", ""), value_at(new, DISK_STATE)
    has_new_state = is_stated(state) and state != value_at(old, DISK_STATE)
    if before == after or has_new_state or not reports_disk_fault(before) or reports_disk_fault(after):
        return
    if not says_more_about_the_disk(after, before):
        yield Difference(_REMARKS, _REMARKS, before, given_at=_REMARKS)


def may_pass(result: Evaluation) -> bool:
    """Return whether the asset passes, or would if its doubts and reviews were accepted."""
    return result.assessment.verdict in (*PASSING, Verdict.NEEDS_REVIEW)


def day_in_words(day: date) -> str:
    """Write a date in English, whatever the locale is."""
    return f"{day.day} {_MONTHS.split()[day.month - 1]} {day.year}"


def _by_key(records: Sequence[Data]) -> Records:
    """Index an asset's records. Its own must come first."""
    return {_OWN: records[0]} | {key_for(each["kind"], each["id"]): each for each in records[1:]}


def _read_again(version: EarlierVersion) -> Records:
    """Return the stored records in today's spelling, since a later reader may spell a value in another way."""
    return _by_key([entry.data for entry in inventory_of(version.records).entries])


class VersionComparison:
    """Tries today's asset with parts of its earlier versions put back."""

    def __init__(self, result: Evaluation, versions: Sequence[EarlierVersion], *, of_changes: bool = False) -> None:
        """Compare what has gone, or, with `of_changes`, the figures that were changed or added."""
        self._result, self._of_changes, records = result, of_changes, result.asset.records
        self.today = _by_key(records)
        versions = [each for each in versions if each.records[0]["kind"] == records[0]["kind"]]
        read = [self.today if each.records == records else _read_again(each) for each in versions]
        merged = [MergedRecord(old[_OWN], each.inherited) for old, each in zip(read, versions, strict=True)]
        fallen = fallen_back(MergedRecord(records[0], result.asset.inherited), merged)
        differing = [i for i, old in enumerate(read) if old is not self.today or versions[i].has_unused_answers]
        self.versions, self.earlier = [versions[i] for i in differing], [read[i] for i in differing]
        self.fallen_back = [fallen[i] for i in differing]
        self._limit_rose_since = cache(lambda version: self._has_lower_limit(self._asset(self.earlier[version])))

    def differences(self, version: int, records: Records) -> dict[VersionDifference, Difference]:
        """Return how the records differ from an earlier version. A figure has gone even if its model fills the gap."""
        found: dict[VersionDifference, Difference] = {}
        records = records | {_OWN: apply_edits(records[_OWN], [Edit(path, None) for path in self.fallen_back[version]])}
        for key, old in self.earlier[version].items():
            if key in records:
                compared = [*compare(old, records[key]), *_removed_report_on_the_disk(old, records[key])]
                if key == _OWN and not self._of_changes:
                    compared = list(self._with_withdrawn_answers(version, records[key], compared))
                found |= {VersionDifference(version, key, each.old_path): each for each in compared}
            elif key in self._names_in_use:  # A built-in cargo has taken the place of the user's record.
                found[VersionDifference(version, key, ())] = Difference((), (), old)
        return {candidate: each for candidate, each in found.items() if each.has_gone != self._of_changes}

    def _with_withdrawn_answers(self, version: int, record: Data, found: Iterable[Difference]) -> Iterator[Difference]:
        """Yield the differences of the asset's own record, with each withdrawn answer as a figure that has gone."""
        old, today = self.earlier[version][_OWN], self._result.asset.answered
        disputed = self.versions[version].disputed_answers
        for each in found:
            has_gone = is_withdrawn(each, old["kind"], disputed, today) or self.has_older_answer(version, each)
            yield each._replace(new=None) if has_gone else each
        yield from withdrawn_unused_answers(old, record, disputed, today)

    def has_older_answer(self, version: int, difference: Difference) -> bool:
        """Return whether an answer that is older than the version's figure is used today."""
        return is_older_answer(difference, self.earlier[version][_OWN], self.today[_OWN], self._result.asset.answered)

    def gone(self) -> list[VersionDifference]:
        """Return all that today's records lack, each from the latest version that had it."""
        found: list[VersionDifference] = []
        records = self.today
        for version in range(len(self.versions)):
            lacking = self.differences(version, records)
            records = self._undo(records, version, lacking)
            found += lacking
        return found

    def that_matter(self, candidates: Sequence[VersionDifference]) -> dict[VersionDifference, str]:
        """Return the differences that worsen the result when they are put back, alone or together, with each effect."""
        candidates = [each for each in candidates if self._could_have_improved(each.version)]

        @cache
        def effect(*chosen: VersionDifference) -> str:
            return self._effect(chosen) if chosen else ""

        are_few = len(candidates) <= _MOST_TRIED_ALONE
        found = {each: effect(each) for each in candidates if are_few and effect(each) not in ("", _UNUSABLE)}
        rest: list[VersionDifference] = []
        for version in sorted({each.version for each in candidates}):
            rest += [each for each in candidates if each.version == version and each not in found]
            group, together = list(rest), effect(*rest)
            if together == _UNUSABLE:
                group = [each for each in rest if not are_few or effect(each)] or group
                # A tank's valves and pipes cannot be put back without the tank, which may have been found alone.
                together = effect(*rest, *found) or together
            elif together and are_few:
                for each in rest:
                    fewer = [other for other in group if other != each]
                    group = fewer if effect(*fewer) == together else group
            if together:
                rest = [each for each in rest if each not in group]
                is_shown = together != _UNUSABLE or self.versions[version].verdict not in PASSING
                found |= dict.fromkeys(group if is_shown else (), together)
        return found

    def _could_have_improved(self, version: int) -> bool:
        """Return whether the asset did not pass then, or had a lower loading limit."""
        has_limits = self._result.method.has_loading_limits
        return self.versions[version].verdict not in PASSING or (has_limits and self._limit_rose_since(version))

    def _effect(self, chosen: Sequence[VersionDifference]) -> str:
        """Describe how the result is worse with these put back, or return an empty string if it is no worse."""
        records, versions = self.today, sorted({each.version for each in chosen})
        for version in versions:
            found = self.differences(version, records).items()
            records = self._undo(records, version, {key: d for key, d in found if key in chosen})
        asset = self._asset(records)
        if asset is None:
            return _UNUSABLE
        then = evaluate(asset, self._result.options, with_explanations=False).assessment
        was_open = any(self.versions[version].verdict in FAILING_OR_IN_DOUBT for version in versions)
        if then.verdict is Verdict.NON_COMPLIANT:
            return "the asset fails"
        if _review_counts(then) - _review_counts(self._result.assessment):
            return "the asset needs review"
        if then.verdict is Verdict.INCOMPLETE:
            return "the asset is incomplete" if was_open else ""
        return "a loading limit is lower" if self._has_lower_limit(asset) else ""

    def _undo(self, records: Records, version: int, differences: Mapping[VersionDifference, Difference]) -> Records:
        """Undo the differences. The version's pumps and cargoes are added too, in case their names are put back."""
        old = self.earlier[version]
        brought = {key: old[key] for key in old.keys() - records.keys() - self._names_in_use}
        brought |= {key.record: old[key.record] for key in differences if not key.old_path}
        return {
            key: undo_differences(record, (each for candidate, each in differences.items() if candidate.record == key))
            for key, record in records.items()
        } | brought

    def _asset(self, records: Records) -> Asset | None:
        """Return the asset that these records make, or None if they cannot be used."""
        inventory = inventory_of(records.values())
        try:
            return resolve(inventory.entries[0], inventory.shared, self._result.options.check_packs)
        except Invalid:
            return None

    def _has_lower_limit(self, asset: Asset | None) -> bool:
        """Return whether this asset has a lower loading limit than today's. An unusable one counts as lower."""
        if not self._limits or asset is None:
            return bool(self._limits)
        temperatures = sorted({key[-1] for key in self._limits})
        limits = loading_limits_of(asset, self._result.options, temperatures)
        listed = {key[:3] for key in limits}  # A tank, a setting or a cargo that is new had no limit to rise from.
        return any(limits.get(key, 0.0) < limit for key, limit in self._limits.items() if key[:3] in listed)

    @cached_property
    def _limits(self) -> Mapping[tuple[str, str | None, str, str, float], float]:
        result = self._result
        return loading_limits_of(result.asset, result.options) if result.method.has_loading_limits else {}

    @cached_property
    def _names_in_use(self) -> set[Key]:
        """The keys of the pumps or cargoes that today's record names."""
        references = self._result.method.references(known_part(self.today[_OWN]).data)
        return {key_for(each.kind, each.id) for each in references}

    def label(self, key: Key) -> str:
        """Return what a doubt calls one of today's records. That is empty for the asset's own."""
        return "" if key == _OWN else record_label(self.today[key])


def _review_counts(assessment: Assessment) -> Counter[str]:
    """Count the reviews of each rule."""
    return Counter(finding.rule for finding in assessment.findings if finding.status is Status.REVIEW)


def _describe_doubt(comparison: VersionComparison, candidate: VersionDifference) -> tuple[str, FieldPath, str]:
    """Return the record and the field that a doubt is about, and the words that follow the field's name."""
    version, key, old_path = candidate
    old, when = comparison.earlier[version][key], comparison.versions[version].when
    difference = comparison.differences(version, comparison.today).get(candidate)
    if not old_path or difference is None:  # It is a whole record, or was part of something that has gone too.
        what = ", ".join(filter(None, ("" if key == _OWN else record_label(old), path_text(old_path, old))))
        return "", (), f"had {what} {when}, which is now left out"
    label, path = comparison.label(key), difference.path
    if path == _REMARKS:
        return label, path, f"said {quoted(difference.old)} {when}, and now do not say that the disk was repaired"
    if path == (SOURCES,):
        named = next(iter(paths_named(comparison.today[key], difference.old["field"])), None)
        if named:
            return label, named, f"was an estimate {when}, and now has no source"
        title = Field(old["kind"], paths_named(old, difference.old["field"])[0]).title
        return label, (), f"had an estimate for {title} {when}, which is now left out"
    if difference.is_row:
        row = difference.old
        name = f"the row {row_label(row, int(old_path[-1]))} ({value_in_words(old, old_path, row)})"
        return label, path, f"had {name if isinstance(row, dict) else quoted(row)} {when}, which is now left out"
    now = {UNKNOWN: "marked as unknown", NONE: "marked as not there"}.get(difference.new, "left out")
    was = f"was {value_in_words(old, old_path, difference.old)} {when}"
    if key == _OWN and any(overlap(Field(old["kind"], path), each) for each in comparison.fallen_back[version]):
        return label, path, f"{was}, and is now {now}, so that the model's figure is used"
    if key == _OWN and comparison.has_older_answer(version, difference):
        return label, path, f"{was}, and is now taken from an older answer of a survey"
    if difference.new is None and is_stated(value_at(comparison.today[key], difference.given_at)):
        return label, path, f"{was} by a survey, whose answer is now left out"
    return label, path, f"{was}, and is now {now}"


def value_in_words(record: Data, path: FieldPath, value: object) -> str:
    """Write a figure, or the figures of a group or a list, with the titles that people know."""

    def parts(path: FieldPath, value: object) -> Iterator[str]:
        items: Iterable[tuple[str | int, object]] = ()
        if isinstance(value, dict | list):
            items = value.items() if isinstance(value, dict) else enumerate(value)
        for step, item in items:
            if isinstance(item, dict | list):
                yield from parts((*path, step), item)
            else:
                title = "" if isinstance(step, int) else f"{Field(record['kind'], (*path, step)).title} "
                yield f"{title}{brief(item)}"

    if not isinstance(value, dict | list):
        return brief(value)
    if value == []:
        return NONE
    found = list(parts(path, value))
    return ", ".join(found[:4]) + (" and more" if len(found) > 4 else "")
