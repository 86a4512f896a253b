"""What a scan gives back, and what its reports are drawn from."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from typing import Any, NamedTuple

from tankcert.assessment.answers import errors_in_words
from tankcert.common.results import Assessment, Finding, Tolerance, Verdict
from tankcert.common.triage import TriageRow
from tankcert.documents.columns import TitledTable
from tankcert.documents.overview import SharedCause
from tankcert.methods.listing import place_of
from tankcert.register.runs import Run

CHANGE_KINDS = (
    "invalid",
    "new",
    "worsened",
    "missing",
    "suspended",
    "stale",
    "expired",
    "lapsed",
    "replaced",
    "expiring",
    "verdict",
    "eased",
    "resolved",
    "added",
    "edited",
)
"""In the order in which they need attention."""
ACTION_KINDS = CHANGE_KINDS[: CHANGE_KINDS.index("verdict")]


@dataclass(frozen=True, slots=True)
class Change:
    """One difference between two runs, or one alert, for one asset.

    Attributes:
        asset: The asset's id.
        kind: The kind of change. From the most urgent to the least: `invalid`, `new`, `worsened`, `missing`,
            `suspended`, `stale`, `expired`, `lapsed`, `replaced`, `expiring`, `verdict`, `eased`, `resolved`, `added`
            or `edited`.
        text: The change in words.
        why: Which field, pump or rule changed.
        first_seen: The day on which it first appeared, if that is known.
        finding: The key of the finding, if the change is about one.
        is_new: False for a suspended, stale or expiring certificate, or a lapsed decision, that the previous run also
            reported.
    """

    asset: str
    kind: str
    text: str
    why: str = ""
    first_seen: str = ""
    finding: str = ""
    is_new: bool = True

    @property
    def order(self) -> tuple[bool, int, str, str]:
        """The sort key that puts new changes first, and then the most urgent kinds."""
        return not self.is_new, CHANGE_KINDS.index(self.kind), self.asset, self.finding

    def to_dict(self) -> dict[str, Any]:
        """Return the change as JSON values."""
        return {name: getattr(self, name) for name in self.__slots__}


@dataclass(frozen=True, slots=True)
class AssetRow:
    """An asset in a run. Its assessment has no cases, and only the open findings and the governing headline ones."""

    name: str
    assessment: Assessment
    first_seen: Mapping[str, str]
    """The day on which each open finding first appeared, by key."""
    decisions: Mapping[str, str]
    certificate: str
    thinnest_margin: Finding | None
    triage: TriageRow | None = None
    in_hand: frozenset[str] = frozenset()
    """The keys of the findings that are accepted, or covered by an action that is not overdue."""


class AssetSummary(NamedTuple):
    """What the tables of a fleet say of one asset."""

    name: str
    kind: str
    verdict: Verdict
    owner: str
    place: str
    source: str
    margin_pct: float | None
    margin_rule: str
    open_findings: int
    answers: tuple[str, ...]
    """Each says what is wrong and what to do. `faults` and `actions` hold these two parts."""
    faults: tuple[str, ...]
    actions: tuple[str, ...]
    outlook: str
    """What triage expects of the asset. Empty unless it is incomplete."""
    certificate: str
    not_assessed: tuple[str, ...] = ()
    tolerance: Tolerance | None = None
    margin_in_words: str = ""
    """This and the fields below are filled in only for the list of assets, and not for a scan's reports."""
    model: str = ""
    products: tuple[str, ...] = ()
    open_since: date | None = None
    certificate_expires: date | None = None
    assignee: str = ""
    is_accepted: bool = False
    """It needs review, and every review is accepted."""

    @classmethod
    def of(cls, name: str, found: Assessment, triage: TriageRow | None, certificate: str = "") -> "AssetSummary":
        thinnest, errors = found.thinnest_margin, errors_in_words(found)
        return cls(
            name=name,
            kind=found.kind,
            verdict=found.verdict,
            owner=found.identity.get("owner", ""),
            place=place_of(found.identity),
            source=found.source,
            margin_pct=thinnest.margin_pct if thinnest else None,
            margin_rule=thinnest.rule if thinnest else "",
            open_findings=sum(finding.is_open for finding in found.findings) + len(found.errors),
            answers=(*errors, *(answer.text for answer in found.answers)),
            faults=(*errors, *(answer.wrong for answer in found.answers)),
            actions=tuple(dict.fromkeys(answer.action for answer in found.answers)),
            outlook=triage.outlook_text if triage and found.verdict is Verdict.INCOMPLETE else "",
            certificate=certificate,
            not_assessed=tuple(found.not_assessed_texts),
            tolerance=found.tolerance,
        )


@dataclass(frozen=True, slots=True)
class Scan:
    """The result of `scan`.

    Attributes:
        run: The run that was recorded.
        previous: The run before it, or None if this is the first.
        changes: What changed since the previous run, and the alerts that still apply.
        assessed: How many assets were calculated in this run. The results of the others were reused.
        exit_statuses: The command's exit status for each way of counting findings: `all`, `unacknowledged` and `new`.
        unacknowledged: How many assets have an invalid record, or a finding that no decision covers.
        issued: The certificates that this scan issued, each as "NUMBER for ASSET".
        remarks: Messages for the user about the scan itself.
        files: The reports that were written.
        causes: What needs action, whether new or not. Each cause is listed once with its assets, the most urgent first.
        not_assessed: For each requirement that was not assessed, the assets concerned.
        compliant_in_part: How many of the compliant assets have requirements that were not assessed.
        tables: The report's further tables. They are for people, and may change from release to release.
        overdue_status: The exit status when a finding counts only if it has no action, or an overdue one.

    Internal: `tables`.
    """

    run: Run
    previous: Run | None
    changes: tuple[Change, ...]
    assessed: int
    exit_statuses: Mapping[str, int]
    unacknowledged: int
    issued: tuple[str, ...] = ()
    remarks: tuple[str, ...] = ()
    files: tuple[Path, ...] = ()
    causes: tuple[SharedCause, ...] = ()
    not_assessed: Mapping[str, Sequence[str]] = field(default_factory=dict)
    compliant_in_part: int = 0
    tables: tuple[TitledTable[Any], ...] = ()
    overdue_status: int = 0


@dataclass(frozen=True, slots=True)
class HistoryEntry:
    """What one run found to have changed for one asset.

    Attributes:
        run: The run.
        verdict: The asset's verdict in that run, or None if the asset went missing in it.
        changes: What changed for the asset.
        not_assessed: The requirements that the verdict does not cover.
    """

    run: Run
    verdict: Verdict | None
    changes: tuple[Change, ...]
    not_assessed: tuple[str, ...] = ()
