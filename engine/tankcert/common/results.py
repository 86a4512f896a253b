"""The results of an assessment. Every report, certificate and export is made from these values."""

from __future__ import annotations

import dataclasses
from collections.abc import Iterable, Mapping, Sized
from dataclasses import dataclass, field
from enum import StrEnum
from itertools import zip_longest
from math import inf
from typing import Any, NamedTuple

from tankcert.common import display
from tankcert.common.column_lists import with_each_sheet_once
from tankcert.common.pairs import Pair
from tankcert.common.problems import FieldPath, Problem

RESULT_FORMAT = 1
_STORED_WARNING = "Warning:"
"""The prefix that marks a warning among the notes of a stored result. It must not change with the wording of warnings.
"""


class Status(StrEnum):
    """The result of one rule on one subject. The members are in order, the worst first.

    Attributes:
        FAIL: The requirement is not met.
        UNKNOWN: The rule could not be evaluated, for example because data is missing.
        REVIEW: A person must accept or reject the finding.
        PASS: The requirement is met.
        NOT_APPLICABLE: The rule does not apply to this subject.
    """

    FAIL = "fail"
    UNKNOWN = "unknown"
    REVIEW = "review"
    PASS = "pass"
    NOT_APPLICABLE = "not_applicable"


class Verdict(StrEnum):
    """The overall result for one asset. The members are in the order in which they need attention.

    Attributes:
        INVALID: The record has errors, so the asset was not assessed.
        NON_COMPLIANT: At least one finding fails.
        INCOMPLETE: Nothing fails, but a finding is unknown, or no rule was shown to pass.
        NEEDS_REVIEW: Nothing fails or is unknown, but a person must decide on a review or a doubt.
        OUT_OF_SCOPE: The standard does not cover the asset. This is not a pass.
        COMPLIANT: Every requirement that was assessed is met. `Assessment.not_assessed` lists any others.
    """

    INVALID = "invalid"
    NON_COMPLIANT = "non_compliant"
    INCOMPLETE = "incomplete"
    NEEDS_REVIEW = "needs_review"
    OUT_OF_SCOPE = "out_of_scope"
    COMPLIANT = "compliant"

    @property
    def label(self) -> str:
        """The verdict in words, such as "non-compliant"."""
        return self.replace("non_", "non-").replace("_", " ")

    @property
    def exit_status(self) -> int:
        """The command's exit status: 0 if compliant or out of scope, 2 if invalid, and 1 otherwise."""
        if self is Verdict.INVALID:
            return 2
        return 0 if self in (Verdict.COMPLIANT, Verdict.OUT_OF_SCOPE) else 1


OPEN_STATUSES = (Status.FAIL, Status.UNKNOWN, Status.REVIEW)
"""The statuses that keep an asset from being compliant, the worst first."""


def finding_key(rule: str, subject: Mapping[str, str]) -> str:
    """Return the name that identifies one finding of an asset in every run."""
    return f"{rule} [{display.subject_text(dict(sorted(subject.items())))}]" if subject else rule


@dataclass(frozen=True, slots=True)
class ColumnName:
    """A field that is to be filled in, with its sheet and column in a workbook. A whole list has only its sheet."""

    sheet: str
    title: str = ""
    whose: str = ""
    """Which rows are meant, if not the asset's own: "for pump P1 with oxygen"."""
    path: FieldPath = field(default=(), compare=False)
    """The field's path. It has no row numbers if any row of a list may be meant."""
    record: str = field(default="", compare=False)
    """The label of the record that has the field, such as "pump P1". It is empty for the asset's own record."""
    is_in_a_list: bool = field(default=False, compare=False)

    @property
    def label(self) -> str:
        """The field's name for someone who may have no workbook."""
        return ", ".join(filter(None, (self.sheet if self.is_in_a_list or not self.title else "", self.title)))

    def __str__(self) -> str:
        return ", ".join(filter(None, (self.label, self.whose)))


class Place(NamedTuple):
    """Where something is to be filled in, as words that end a sentence. They are empty if that is not known."""

    text: str
    """Such as "in tanks.csv, row 12"."""
    in_general: str
    """The same for several assets at once, such as "in tanks.csv"."""


@dataclass(frozen=True, slots=True)
class Finding:
    """The result of one rule on one subject, such as a valve with a cargo.

    Attributes:
        rule: The rule's id.
        subject: What the rule was applied to, such as the names of a valve and a cargo. It is empty for the whole
            asset.
        status: The result.
        title: The requirement in a few words.
        clause: The clause of the standard that the rule comes from.
        standard: The name of that standard.
        edition: The edition of that standard.
        actual: The asset's value, or None if no numbers were compared.
        limit: The value that `actual` was compared with, or None.
        unit: The unit of `actual` and `limit`. It is empty for a pure number.
        comparison: How `actual` must compare with `limit`: `at_most`, `below`, `at_least` or `above`.
        reason: Why the finding has this status, if the figures alone do not say so.
        remedy: What to do if the finding is open.
        headline: Whether it is one of the main calculated results, and not a check on a stated value.
        doubt: Whether it is a review because the record may be wrong, and not because the standard leaves the matter
            open.
        field: The record's field that is doubted or unknown, as `--set` takes it.
        missing: What to fill in, if the finding is unknown because data is missing. It is for people; the JSON has
            `reason`.
        columns: The missing fields with their paths, sheets and columns. They are not stored.
        remark: A doubt's reason without the name and place of its field, for showing beside the field. It is not
            stored.
        places: Where to fill in each item of `missing`, if that is known. It is not in the JSON.

    Internal: `columns`, `remark`, `places`.
    """

    rule: str
    subject: Mapping[str, str]
    status: Status
    title: str
    clause: str
    standard: str
    edition: str
    actual: float | None = None
    limit: float | None = None
    unit: str = ""
    comparison: str = ""
    reason: str = ""
    remedy: str = ""
    headline: bool = False
    doubt: bool = False
    field: str = ""
    missing: tuple[str, ...] = ()
    columns: tuple[ColumnName, ...] = dataclasses.field(default=(), compare=False)
    remark: str = dataclasses.field(default="", compare=False)
    places: tuple[Place, ...] = dataclasses.field(default=(), compare=False)

    @property
    def key(self) -> str:
        """The rule and the subject as one name, which identifies the finding in every run."""
        return finding_key(self.rule, self.subject)

    @property
    def is_open(self) -> bool:
        """Whether the finding needs attention: it fails, is unknown or needs review."""
        return self.status in OPEN_STATUSES

    @property
    def margin(self) -> float | None:
        """The distance to the limit, in `unit`. It is negative past the limit, and None if no numbers were compared."""
        if self.actual is None or self.limit is None:
            return None
        room = self.limit - self.actual if self.comparison in ("at_most", "below") else self.actual - self.limit
        return 0.0 if abs(room) <= display.NOISE * abs(self.limit) else room

    @property
    def margin_pct(self) -> float | None:
        """The margin as a percentage of the limit. None if there is no margin, or the limit is zero."""
        margin = self.margin
        return None if margin is None or not self.limit else 100 * margin / abs(self.limit)

    @property
    def figures(self) -> str:
        """The value, the limit and the margin in words. It is empty for a rule that compares no numbers."""
        if self.actual is None or self.limit is None:
            return ""
        actual, limit = display.pair(self.actual, self.limit)
        margin, unit = display.number(self.margin or 0.0, 3), f" {self.unit}" if self.unit else ""
        room = display.points_past_the_limit(self.margin or 0.0, self.unit) or f"margin {margin}{unit}"
        return f"{actual}{unit}, must be {self.comparison.replace('_', ' ')} {limit}{unit} ({room})"

    @property
    def message(self) -> str:
        """The title, the figures and the reason as one text."""
        figures = self.figures
        head = f"{self.title}: {figures}." if figures else f"{self.title}."
        return f"{head} {self.reason}".rstrip()

    @property
    def plain_reason(self) -> str:
        """The reason for people to read. If data is missing, it says what to fill in and where."""
        return fill_in(self.missing, self.places) if self.missing else self.reason

    def to_dict(self) -> dict[str, Any]:
        """Return the finding as `check --format json` writes it."""
        return {
            "rule": self.rule,
            "subject": dict(self.subject),
            "status": str(self.status),
            "title": self.title,
            "clause": self.clause,
            "standard": self.standard,
            "edition": self.edition,
            "actual": self.actual,
            "limit": self.limit,
            "unit": self.unit,
            "comparison": self.comparison,
            "reason": self.reason,
            "remedy": self.remedy,
            "headline": self.headline,
            "doubt": self.doubt,
            "field": self.field,
            "margin": self.margin,
        }

    @classmethod
    def from_dict(cls, written: Mapping[str, Any]) -> Finding:
        """Read a finding that `to_dict` wrote."""
        fields = {name: written[name] for name in cls.__slots__ if name in written}
        return cls(**fields | {"status": Status(written["status"])})


def as_warning(sentence: str) -> str:
    return f"Warning: {sentence}"


def fill_in(missing: Iterable[str], places: Iterable[Place] = ()) -> str:
    """Return one sentence for each place, which lists what is to be filled in there."""
    by_place: dict[str, list[str]] = {}
    for name, place in zip_longest(missing, places):
        by_place.setdefault(place.text if place else "", []).append(name)
    sentences = (f"Fill in {'; '.join(with_each_sheet_once(names))} {place}" for place, names in by_place.items())
    return " ".join(f"{sentence.rstrip()}." for sentence in sentences)


@dataclass(frozen=True, slots=True)
class Answer:
    """One cause of open findings in plain words: what is wrong, how badly, and what to do.

    Attributes:
        status: The worst status of the findings that have this cause.
        wrong: What is wrong.
        action: What to do.
        rules: The ids of the rules that gave those findings.
        doubt: Whether the cause is that the record may be wrong.
        missing: What to fill in, as the user's own file names it.
        columns: The missing fields with their paths, sheets and columns. They are not stored.
        places: Where to fill in each item of `missing`, if that is known.

    Internal: `columns`, `places`.
    """

    status: Status
    wrong: str
    action: str
    rules: tuple[str, ...] = ()
    doubt: bool = False
    missing: tuple[str, ...] = ()
    columns: tuple[ColumnName, ...] = field(default=(), compare=False)
    places: tuple[Place, ...] = field(default=(), compare=False)

    @property
    def label(self) -> str:
        """The word "doubt" for a doubt, and otherwise the status."""
        return "doubt" if self.doubt else self.status.value

    @property
    def text(self) -> str:
        """What is wrong and what to do, as one text."""
        return f"{self.wrong} {self.action}".strip()


@dataclass(frozen=True, slots=True)
class Case:
    """The calculated quantities for one pump, or for one valve with one cargo.

    Attributes:
        subject: What the case is about, such as the names of the valve and the cargo.
        quantities: The unrounded values by name. Each name ends in its unit.
        node_pressures_bara: The absolute pressure at each node of a vent system, in bar. It is empty for other assets.
    """

    subject: Mapping[str, str]
    quantities: Mapping[str, float]
    node_pressures_bara: Mapping[str, float] = field(default_factory=dict)

    def to_dict(self) -> dict[str, Any]:
        """Return the case as `check --format json` writes it."""
        nodes = {"node_pressures_bara": dict(self.node_pressures_bara)} if self.node_pressures_bara else {}
        return {"subject": dict(self.subject), "quantities": dict(self.quantities), **nodes}


@dataclass(frozen=True, slots=True)
class NotAssessed:
    """A requirement that was not assessed, because the record leaves out a figure. The verdict does not cover it.

    Attributes:
        rule: The rule's id.
        field: The figure that is left out, as `--set` takes it.
        text: What was not assessed, in words. Several items of one requirement may have the same text.
        brief: The text without the clause and the parts that it applies to, for a list of many assets. It is not in the
            JSON.

    Internal: `brief`.
    """

    rule: str
    field: str
    text: str
    brief: str = dataclasses.field(default="", compare=False)

    def to_dict(self) -> dict[str, str]:
        """Return the item as `check --format json` writes it."""
        return {"rule": self.rule, "field": self.field, "text": self.text}


class Tolerance(NamedTuple):
    """How much of a condition in service an asset tolerates, such as warm liquid. Its method puts it into words."""

    value: float
    share_pct: float
    """The value as a percentage of the most that the asset can be exposed to. Assets are ranked by it."""


class PartToFit(NamedTuple):
    """A part to fit to an asset, such as an orifice. Equal parts are counted together in a work list."""

    text: str
    size_mm: float | None
    rules: tuple[str, ...]
    """The rules whose findings the part fixes."""


@dataclass(frozen=True, slots=True)
class Assessment:
    """The result for one asset.

    Attributes:
        id: The asset's id.
        kind: The kind of its record.
        source: The file that the record came from.
        verdict: The overall result.
        errors: What is wrong with the record, if the verdict is `invalid`.
        assumptions: What the calculation assumed.
        notes: Advice that does not change the verdict. It includes the `warnings`.
        cases: The calculated quantities of each case.
        findings: The result of each rule on each subject.
        identity: The owner, site, ship's name and the like, as far as the record states them.
        basis: The basis of the calculation, where the method offers a choice.
        rule_packs: The ids of the rule packs that were applied.
        evaluator: The name of the evaluator that applied the rules.
        conditions: The standard's defaults that were used instead of the asset's own figures. A certificate is valid
            only if they are true of the asset.
        answers: The open findings in plain words, the worst first. They are not in the JSON.
        problems: The `errors` with their fields and places. They are not stored.
        warning_notes: Which of the `notes` are warnings. None for a result that was read from stored text; use
            `warnings`.
        not_assessed: The requirements that the verdict does not cover. Show them wherever the verdict is shown.
        tolerance: How much of a condition in service, such as warm liquid, a compliant asset tolerates. The JSON has
            this figure among the quantities of the cases.
        pairs: The results with each partner alone, such as each pump. Only a scan fills them in, for its report. They
            are not in the JSON.
        parts: What to fit to an asset that needs action, for a work list. They are not in the JSON.

    Internal: `problems`, `warning_notes`, `tolerance`, `pairs`, `parts`.
    """

    id: str
    kind: str
    source: str
    verdict: Verdict
    errors: tuple[str, ...] = ()
    assumptions: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    cases: tuple[Case, ...] = ()
    findings: tuple[Finding, ...] = ()
    identity: Mapping[str, str] = field(default_factory=dict)
    basis: str = ""
    rule_packs: tuple[str, ...] = ()
    evaluator: str = ""
    conditions: tuple[str, ...] = ()
    answers: tuple[Answer, ...] = field(default=(), compare=False)
    problems: tuple[Problem, ...] = field(default=(), compare=False, repr=False)
    warning_notes: tuple[str, ...] | None = field(default=None, compare=False, repr=False)
    not_assessed: tuple[NotAssessed, ...] = ()
    tolerance: Tolerance | None = field(default=None, compare=False)
    pairs: tuple[Pair, ...] = field(default=(), compare=False, repr=False)
    parts: tuple[PartToFit, ...] = field(default=(), compare=False)

    @property
    def not_assessed_texts(self) -> list[str]:
        """What was not assessed, with each text once."""
        return list(dict.fromkeys(each.text for each in self.not_assessed))

    @property
    def verdict_in_words(self) -> str:
        """The verdict as people read it, such as "compliant (2 requirements not assessed)"."""
        return display.with_note(self.verdict.label, display.not_assessed_note(self.not_assessed_texts))

    @property
    def open_findings(self) -> list[Finding]:
        """The findings that need attention, worst first."""
        return sorted((finding for finding in self.findings if finding.is_open), key=severity)

    @property
    def doubts(self) -> list[Finding]:
        """The findings that say that a recorded value may be wrong."""
        return [finding for finding in self.findings if finding.doubt]

    @property
    def warnings(self) -> list[str]:
        """The notes on what should be checked, but cannot change the result."""
        if self.warning_notes is None:
            return [note for note in self.notes if note.startswith(_STORED_WARNING)]
        return [note for note in self.notes if note in self.warning_notes]

    @property
    def governing(self) -> list[Finding]:
        """For each rule, the finding with the worst status and then the least margin."""
        return governing_among(self.findings)

    @property
    def thinnest_margin(self) -> Finding | None:
        """The headline finding that is nearest to its limit, or furthest past it.

        A pure number, such as an orifice's resistance, says nothing of how bad things are. An asset that is
        incomplete or in doubt has no margin to rely on.
        """
        thinnest, least = None, inf
        for finding in self.findings:
            if finding.headline and finding.unit and (margin := severity(finding)[1]) < least:
                thinnest, least = finding, margin
        is_shown = self.verdict is Verdict.COMPLIANT or (thinnest is not None and thinnest.is_open)
        return thinnest if is_shown else None

    @property
    def urgency(self) -> tuple[int, float, str]:
        """The sort key that orders assets by verdict, and then puts the one furthest past its limit first."""
        thinnest = self.thinnest_margin
        return _VERDICT_RANK[self.verdict], severity(thinnest)[1] if thinnest else inf, self.id

    def to_dict(self) -> dict[str, Any]:
        """Return the assessment as `check --format json` writes it."""
        return {
            "id": self.id,
            "kind": self.kind,
            "source": self.source,
            "verdict": self.verdict.value,
            "identity": dict(self.identity),
            "basis": self.basis,
            "rule_packs": list(self.rule_packs),
            "evaluator": self.evaluator,
            "errors": list(self.errors),
            "assumptions": list(self.assumptions),
            "notes": list(self.notes),
            "conditions": list(self.conditions),
            "not_assessed": [each.to_dict() for each in self.not_assessed],
            "governing": {f.rule: dict(f.subject) for f in self.governing if f.subject},
            "cases": [case.to_dict() for case in self.cases],
            "findings": [finding.to_dict() for finding in self.findings],
        }

    @classmethod
    def from_dict(cls, written: Mapping[str, Any]) -> Assessment:
        """Read an assessment that `to_dict` wrote. The fields that are not in the JSON stay empty."""
        fields = {name: written[name] for name in ("id", "kind", "source", "identity", "basis", "evaluator")}
        fields |= {name: tuple(written[name]) for name in ("errors", "assumptions", "notes", "rule_packs")}
        return cls(
            **fields,
            verdict=Verdict(written["verdict"]),
            conditions=tuple(written.get("conditions", ())),
            not_assessed=tuple(NotAssessed(**each) for each in written.get("not_assessed", ())),
            cases=tuple(Case(**case) for case in written["cases"]),
            findings=tuple(Finding.from_dict(finding) for finding in written["findings"]),
        )


_VERDICT_RANK = {verdict: rank for rank, verdict in enumerate(Verdict)}
_RANK = {status: rank for rank, status in enumerate(Status)}


def severity(finding: Finding) -> tuple[int, float]:
    """Return the sort key that puts the worst status first, and then the least margin.

    The margin is rounded, so that floating-point noise cannot break a tie.
    """
    margin = finding.margin_pct
    return _RANK[finding.status], inf if margin is None else round(margin, 6)


def governing_among(findings: Iterable[Finding]) -> list[Finding]:
    """Return the most severe finding of each rule."""
    by_rule: dict[str, list[Finding]] = {}
    for finding in findings:
        by_rule.setdefault(finding.rule, []).append(finding)
    return [found[0] if len(found) == 1 else min(found, key=severity) for found in by_rule.values()]


def is_compliant_in_part(verdict: Verdict, not_assessed: Sized) -> bool:
    """Return whether an asset is compliant, but has requirements that were not assessed."""
    return verdict is Verdict.COMPLIANT and len(not_assessed) > 0


def verdict_of(findings: Iterable[Finding]) -> Verdict:
    """Return the verdict on an asset that is in scope. It is never compliant unless at least one finding passes."""
    statuses = {finding.status for finding in findings}
    if Status.FAIL in statuses:
        return Verdict.NON_COMPLIANT
    if Status.UNKNOWN in statuses:
        return Verdict.INCOMPLETE
    if Status.REVIEW in statuses:
        return Verdict.NEEDS_REVIEW
    return Verdict.COMPLIANT if Status.PASS in statuses else Verdict.INCOMPLETE


def exit_status(verdicts: Iterable[Verdict]) -> int:
    """Return the highest exit status of the verdicts, or 2 if there was nothing to check."""
    return max((verdict.exit_status for verdict in verdicts), default=2)
