"""The columns of a fleet's tables, for a scan's reports and for the web application.

Programs read the CSV files, so each table keeps its titles, their order and the form of its cells. That is why the
web's tables differ from the scan's.
"""

from typing import NamedTuple

from tankcert.common import display
from tankcert.common.results import Finding
from tankcert.documents.columns import WIDE, Column
from tankcert.documents.overview import Entry, listed_names
from tankcert.scans.reports.tolerances import TOLERANCE_COLUMNS
from tankcert.scans.results import AssetRow, AssetSummary, Change

_NAME = Column[AssetSummary]("Asset", lambda asset: asset.name)
_VERDICT = Column[AssetSummary]("Verdict", lambda asset: asset.verdict)
_OWNER = Column[AssetSummary]("Owner", lambda asset: asset.owner)
_PLACE = Column[AssetSummary]("Site or ship", lambda asset: asset.place)
_MARGIN = Column[AssetSummary]("Least margin (%)", lambda asset: asset.margin_pct)
_CERTIFICATE = Column[AssetSummary]("Certificate", lambda asset: asset.certificate)
_ANSWERS = Column[AssetSummary]("What is wrong", lambda asset: asset.answers)
_NOT_ASSESSED = Column[AssetSummary]("Not assessed", lambda asset: asset.not_assessed, " ".join, WIDE)
_MARGIN_IN_WORDS = Column[AssetSummary]("Least margin", lambda asset: asset.margin_in_words)
_MODEL = Column[AssetSummary]("Model", lambda asset: asset.model)
_PRODUCT = Column[AssetSummary]("Product", lambda asset: asset.products, ", ".join)
_OPEN_SINCE = Column[AssetSummary]("Open since", lambda asset: asset.open_since, str)
_EXPIRES = Column[AssetSummary]("Certificate expires", lambda asset: asset.certificate_expires, str)
_ASSIGNEE = Column[AssetSummary]("Assignee", lambda asset: asset.assignee)


ASSETS: tuple[Column[AssetSummary], ...] = (
    _NAME,
    Column("Kind", lambda asset: asset.kind),
    _VERDICT.shown_as(format=lambda verdict: verdict.value),
    _OWNER,
    _PLACE,
    _MARGIN.shown_as(format=lambda margin: round(margin or 0, 6)),
    Column("On rule", lambda asset: asset.margin_rule),
    Column("Open findings", lambda asset: asset.open_findings),
    _CERTIFICATE,
    Column("Source", lambda asset: asset.source, width=WIDE),
    Column("What is wrong", lambda asset: asset.faults, " ".join),
    Column("What to do", lambda asset: asset.actions, " ".join),
    _NOT_ASSESSED,
    *TOLERANCE_COLUMNS,
)
ASSETS_TO_DOWNLOAD = (
    _NAME,
    _VERDICT.shown_as(format=lambda verdict: verdict.label),
    _OWNER,
    _PLACE,
    _MARGIN,
    _ANSWERS.shown_as(format=" ".join),
    _CERTIFICATE,
    _NOT_ASSESSED,
    *TOLERANCE_COLUMNS,
    _MODEL,
    _PRODUCT,
    _OPEN_SINCE,
    _EXPIRES,
    _ASSIGNEE,
)
ASSETS_TO_SAVE_AS_WORKBOOK = tuple(_MARGIN_IN_WORDS if each is _MARGIN else each for each in ASSETS_TO_DOWNLOAD)
ASSETS_ON_PAGE = (
    _NAME,
    _VERDICT,
    _OWNER,
    _PLACE,
    _MODEL,
    _PRODUCT,
    _ANSWERS,
    _MARGIN_IN_WORDS,
    TOLERANCE_COLUMNS[0],
    _OPEN_SINCE,
    _EXPIRES.shown_as("Certificate"),
    _ASSIGNEE,
)
ASSETS_IN_TERMINAL: tuple[Column[AssetSummary], ...] = (
    _NAME,
    Column(
        "Verdict", lambda asset: display.with_note(asset.verdict.label, display.not_assessed_note(asset.not_assessed))
    ),
    _PLACE,
    _MARGIN_IN_WORDS,
    _OPEN_SINCE,
    _CERTIFICATE,
    _ASSIGNEE,
)


class FindingRow(NamedTuple):
    """An open finding of an asset, or else an error in its record."""

    asset: AssetRow
    finding: Finding | None
    error: str = ""

    @property
    def key(self) -> str:
        return self.finding.key if self.finding else ""


FINDINGS: tuple[Column[FindingRow], ...] = (
    Column("Asset", lambda row: row.asset.name),
    Column("Status", lambda row: row.finding.status.value if row.finding else "invalid"),
    Column("Rule", lambda row: row.finding and row.finding.rule),
    Column("Title", lambda row: row.finding and row.finding.title, width=WIDE),
    Column("Case", lambda row: row.finding and row.finding.subject, display.subject_text),
    Column("Value", lambda row: row.finding and row.finding.actual),
    Column("Limit", lambda row: row.finding and row.finding.limit),
    Column("Margin", lambda row: row.finding and row.finding.margin),
    Column("Unit", lambda row: row.finding and row.finding.unit),
    Column("Clause", lambda row: row.finding and row.finding.clause),
    Column("Reason", lambda row: row.finding.plain_reason if row.finding else row.error, width=WIDE),
    Column("Remedy", lambda row: row.finding and row.finding.remedy, width=WIDE),
    Column("First seen", lambda row: row.asset.first_seen.get(row.key)),
    Column("Decision", lambda row: row.asset.decisions.get(row.key)),
)
CAUSES: tuple[Column[Entry], ...] = (
    Column("Verdict", lambda cause: cause.verdict.label),
    Column("What is wrong, and what to do", lambda cause: cause.text, width=2 * WIDE),
    Column("Assets", lambda cause: len(cause.assets)),
    Column("Which", lambda cause: listed_names(cause.assets), width=WIDE),
)
CHANGES_TO_DOWNLOAD: tuple[Column[Change], ...] = (
    Column("Asset", lambda change: change.asset),
    Column("Change", lambda change: change.kind),
    Column("What", lambda change: change.text, width=WIDE),
    Column("Why", lambda change: change.why, width=WIDE),
)
CHANGES: tuple[Column[Change], ...] = (
    *CHANGES_TO_DOWNLOAD,
    Column("First seen", lambda change: change.first_seen),
    Column("New in this run", lambda change: "yes" if change.is_new else "no"),
)
