"""What an assessment found. Every report, certificate and export is drawn from these values."""

from __future__ import annotations

import dataclasses
from collections.abc import Iterable, Mapping, Sized
from dataclasses import dataclass, field
from enum import StrEnum
from itertools import zip_longest
from math import inf
from typing import Any, NamedTuple

from tankcert.common import display
from tankcert.common.pairs import Pair
from tankcert.common.problems import FieldPath, Problem

RESULT_FORMAT = 1
_STORED_WARNING = "Warning:"
"""What marks a warning among the notes of a stored result. It stays, however warnings are worded."""


class Status(StrEnum):
    FAIL = "fail"
    UNKNOWN = "unknown"
    REVIEW = "review"
    PASS = "pass"
    NOT_APPLICABLE = "not_applicable"


class Verdict(StrEnum):
    """In the order in which they need attention."""

    INVALID = "invalid"
    NON_COMPLIANT = "non_compliant"
    INCOMPLETE = "incomplete"
    NEEDS_REVIEW = "needs_review"
    OUT_OF_SCOPE = "out_of_scope"
    COMPLIANT = "compliant"

    @property
    def label(self) -> str:
        return self.replace("non_", "non-").replace("_", " ")

    @property
    def exit_status(self) -> int:
        return 2 if self is Verdict.INVALID else 0 if self in (Verdict.COMPLIANT, Verdict.OUT_OF_SCOPE) else 1


OPEN_STATUSES = (Status.FAIL, Status.UNKNOWN, Status.REVIEW)
"""Statuses that stand between an asset and `compliant`, worst first."""


def finding_key(rule: str, subject: Mapping[str, str]) -> str:
    """Names one finding of an asset, from run to run."""
    return f"{rule} [{display.subject_text(dict(sorted(subject.items())))}]" if subject else rule


@dataclass(frozen=True, slots=True)
class ColumnName:
    """A field that is to be filled in, with its sheet and column in a workbook. A whole list has only its sheet."""

    sheet: str
    title: str = ""
    whose: str = ""
    """Which rows are meant, if not the asset's own: "for pump P1 with oxygen"."""
    path: FieldPath = field(default=(), compare=False)
    """It has no positions if any row of a list may be meant."""
    record: str = field(default="", compare=False)
    """Empty for the asset's own record; else the label of one that it names, such as "pump P1"."""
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
    """One rule applied to one subject, such as a valve with a cargo."""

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
    """`at_most`, `below`, `at_least` or `above`: how `actual` must stand to `limit`."""
    reason: str = ""
    remedy: str = ""
    headline: bool = False
    """One of the main computed results, as opposed to a check on a stated value."""
    doubt: bool = False
    """A `review` because the record may be wrong, not because the standard leaves the matter open."""
    field: str = ""
    """The record's field that is doubted or unknown, as `--set` takes it."""
    missing: tuple[str, ...] = ()
    """What to fill in, for an `unknown` that waits for data. For people; the JSON has `reason`."""
    columns: tuple[ColumnName, ...] = dataclasses.field(default=(), compare=False)
    """The same as values. Like `remark`, they are not stored."""
    remark: str = dataclasses.field(default="", compare=False)
    """A doubt's reason without the name and place of its field, to be shown beside the field."""
    places: tuple[Place, ...] = dataclasses.field(default=(), compare=False)
    """Where each of `missing` is filled in, if that is known. It is not in the JSON."""

    @property
    def key(self) -> str:
        return finding_key(self.rule, self.subject)

    @property
    def is_open(self) -> bool:
        return self.status in OPEN_STATUSES

    @property
    def margin(self) -> float | None:
        """Room left before the limit, in `unit`. Negative past the limit."""
        if self.actual is None or self.limit is None:
            return None
        room = self.limit - self.actual if self.comparison in ("at_most", "below") else self.actual - self.limit
        return 0.0 if abs(room) <= display.NOISE * abs(self.limit) else room

    @property
    def margin_pct(self) -> float | None:
        """`margin` as a percentage of the limit."""
        margin = self.margin
        return None if margin is None or not self.limit else 100 * margin / abs(self.limit)

    @property
    def figures(self) -> str:
        """Value, limit and margin in words; empty for a rule that compares no numbers."""
        if self.actual is None or self.limit is None:
            return ""
        actual, limit = display.pair(self.actual, self.limit)
        margin, unit = display.number(self.margin or 0.0, 3), f" {self.unit}" if self.unit else ""
        room = display.points_past_the_limit(self.margin or 0.0, self.unit) or f"margin {margin}{unit}"
        return f"{actual}{unit}, must be {self.comparison.replace('_', ' ')} {limit}{unit} ({room})"

    @property
    def message(self) -> str:
        head = f"{self.title}: {self.figures}." if self.figures else f"{self.title}."
        return f"{head} {self.reason}".rstrip()

    @property
    def plain_reason(self) -> str:
        """The reason as people are to read it."""
        return fill_in(self.missing, self.places) if self.missing else self.reason

    def to_dict(self) -> dict[str, Any]:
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
        fields = {name: written[name] for name in cls.__slots__ if name in written}
        return cls(**fields | {"status": Status(written["status"])})


def as_warning(sentence: str) -> str:
    return f"Warning: {sentence}"


def fill_in(missing: Iterable[str], places: Iterable[Place] = ()) -> str:
    """Return one sentence for each place, which lists what is to be filled in there."""
    by_place: dict[str, list[str]] = {}
    for name, place in zip_longest(missing, places):
        by_place.setdefault(place.text if place else "", []).append(name)
    return " ".join(f"Fill in {'; '.join(names)} {place}".rstrip() + "." for place, names in by_place.items())


@dataclass(frozen=True, slots=True)
class Answer:
    """One cause, however many findings it gives: what is wrong, how badly, and what to do."""

    status: Status
    wrong: str
    action: str
    rules: tuple[str, ...] = ()
    doubt: bool = False
    missing: tuple[str, ...] = ()
    """What to fill in, as the user's own file names it."""
    columns: tuple[ColumnName, ...] = field(default=(), compare=False)
    """The same as values. They are not stored."""
    places: tuple[Place, ...] = field(default=(), compare=False)
    """Where each of `missing` is filled in, if that is known."""

    @property
    def label(self) -> str:
        return "doubt" if self.doubt else self.status.value

    @property
    def text(self) -> str:
        return f"{self.wrong} {self.action}".strip()


@dataclass(frozen=True, slots=True)
class Case:
    """The unrounded quantities for one pump, or one valve with one cargo. Each name ends in its unit."""

    subject: Mapping[str, str]
    quantities: Mapping[str, float]
    node_pressures_bara: Mapping[str, float] = field(default_factory=dict)

    def to_dict(self) -> dict[str, Any]:
        nodes = {"node_pressures_bara": dict(self.node_pressures_bara)} if self.node_pressures_bara else {}
        return {"subject": dict(self.subject), "quantities": dict(self.quantities), **nodes}


@dataclass(frozen=True, slots=True)
class NotAssessed:
    """A requirement that was not assessed, because the record leaves out a figure. The verdict does not cover it."""

    rule: str
    field: str
    """The figure that is left out, as `--set` takes it."""
    text: str
    """What was not assessed, for people. The items of one requirement may share it."""
    brief: str = dataclasses.field(default="", compare=False)
    """The text without the clause and the parts that it applies to, for a list of many assets. Not in the JSON."""

    def to_dict(self) -> dict[str, str]:
        return {"rule": self.rule, "field": self.field, "text": self.text}


class Tolerance(NamedTuple):
    """How much an asset tolerates of a condition in service, such as warm liquid. Its method has the words for it."""

    value: float
    share_pct: float
    """The same as a share of the most that the asset can meet. Assets are ranked by it."""


class PartToFit(NamedTuple):
    """A part to fit to an asset, such as an orifice. Equal parts are counted together in a work list."""

    text: str
    size_mm: float | None
    rules: tuple[str, ...]
    """The rules whose findings it mends."""


@dataclass(frozen=True, slots=True)
class Assessment:
    """The result for one asset."""

    id: str
    kind: str
    source: str
    verdict: Verdict
    errors: tuple[str, ...] = ()
    assumptions: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    """Advice, which changes no verdict. It includes the `warnings`."""
    cases: tuple[Case, ...] = ()
    findings: tuple[Finding, ...] = ()
    identity: Mapping[str, str] = field(default_factory=dict)
    """Owner, site, ship name and the like, as far as the record states them."""
    basis: str = ""
    rule_packs: tuple[str, ...] = ()
    evaluator: str = ""
    conditions: tuple[str, ...] = ()
    """The standard's defaults that stood in for this asset's own figures. Its certificate holds only if they do."""
    answers: tuple[Answer, ...] = field(default=(), compare=False)
    """The open findings in plain words, the worst first. They are not in the JSON."""
    problems: tuple[Problem, ...] = field(default=(), compare=False, repr=False)
    """The `errors` with their fields and places. They are not stored."""
    warning_notes: tuple[str, ...] | None = field(default=None, compare=False, repr=False)
    """Which of the `notes` are warnings. None for a result that was made from stored text."""
    not_assessed: tuple[NotAssessed, ...] = ()
    """The requirements that the verdict does not cover. Show them wherever the verdict is shown."""
    tolerance: Tolerance | None = field(default=None, compare=False)
    """Only a compliant asset has it, for a fleet's reports. The JSON has the figure among its cases' quantities."""
    pairs: tuple[Pair, ...] = field(default=(), compare=False, repr=False)
    """The answers with each partner alone. Only a scan fills them in, for its report. They are not in the JSON."""
    parts: tuple[PartToFit, ...] = field(default=(), compare=False)
    """What to fit to an asset that needs action, for a work list. It is not in the JSON."""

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
        return [finding for finding in self.findings if finding.doubt]

    @property
    def warnings(self) -> list[str]:
        """The notes on what needs a look, but cannot change a result."""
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
        """Sort key: by verdict, and within it the one that is furthest past its limit first."""
        thinnest = self.thinnest_margin
        return _VERDICT_RANK[self.verdict], severity(thinnest)[1] if thinnest else inf, self.id

    def to_dict(self) -> dict[str, Any]:
        """The asset as `check --format json` writes it."""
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
    """Sort key: worst status first, then least margin. Rounded, so that float noise cannot break a tie."""
    margin = finding.margin_pct
    return _RANK[finding.status], inf if margin is None else round(margin, 6)


def governing_among(findings: Iterable[Finding]) -> list[Finding]:
    by_rule: dict[str, list[Finding]] = {}
    for finding in findings:
        by_rule.setdefault(finding.rule, []).append(finding)
    return [found[0] if len(found) == 1 else min(found, key=severity) for found in by_rule.values()]


def is_compliant_in_part(verdict: Verdict, not_assessed: Sized) -> bool:
    """Say whether an asset is compliant, but has requirements that were not assessed."""
    return verdict is Verdict.COMPLIANT and len(not_assessed) > 0


def verdict_of(findings: Iterable[Finding]) -> Verdict:
    """The verdict on an asset in scope. Without a single pass, nothing has been shown."""
    statuses = {finding.status for finding in findings}
    if Status.FAIL in statuses:
        return Verdict.NON_COMPLIANT
    if Status.UNKNOWN in statuses:
        return Verdict.INCOMPLETE
    if Status.REVIEW in statuses:
        return Verdict.NEEDS_REVIEW
    return Verdict.COMPLIANT if Status.PASS in statuses else Verdict.INCOMPLETE


def exit_status(verdicts: Iterable[Verdict]) -> int:
    """The highest status of the verdicts; 2 when there was nothing to check."""
    return max((verdict.exit_status for verdict in verdicts), default=2)
