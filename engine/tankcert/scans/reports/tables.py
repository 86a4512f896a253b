"""The columns of a fleet's tables, for a scan's reports and for the web application.

Programs read the CSV files, so each table keeps its titles, their order and the form of its cells. That is why the
web's tables differ from the scan's.
"""

from typing import NamedTuple

from tankcert.common import display
from tankcert.common.results import Finding
from tankcert.documents.columns import WIDE, ReportColumn
from tankcert.documents.overview import SharedCause, listed_names
from tankcert.scans.reports.tolerances import TOLERANCE_COLUMNS
from tankcert.scans.results import AssetRow, AssetSummary, Change

_NAME = ReportColumn[AssetSummary]("Asset", lambda asset: asset.name)
_VERDICT = ReportColumn[AssetSummary]("Verdict", lambda asset: asset.verdict)
_OWNER = ReportColumn[AssetSummary]("Owner", lambda asset: asset.owner)
_PLACE = ReportColumn[AssetSummary]("Site or ship", lambda asset: asset.place)
_MARGIN = ReportColumn[AssetSummary]("Least margin (%)", lambda asset: asset.margin_pct)
_CERTIFICATE = ReportColumn[AssetSummary]("Certificate", lambda asset: asset.certificate)
_ANSWERS = ReportColumn[AssetSummary]("What is wrong", lambda asset: asset.answers)
_NOT_ASSESSED = ReportColumn[AssetSummary]("Not assessed", lambda asset: asset.not_assessed, " ".join, WIDE)
_MARGIN_IN_WORDS = ReportColumn[AssetSummary]("Least margin", lambda asset: asset.margin_in_words)
_MODEL = ReportColumn[AssetSummary]("Model", lambda asset: asset.model)
_PRODUCT = ReportColumn[AssetSummary]("Product", lambda asset: asset.products, ", ".join)
_OPEN_SINCE = ReportColumn[AssetSummary]("Open since", lambda asset: asset.open_since, str)
_EXPIRES = ReportColumn[AssetSummary]("Certificate expires", lambda asset: asset.certificate_expires, str)
_ASSIGNEE = ReportColumn[AssetSummary]("Assignee", lambda asset: asset.assignee)


ASSETS: tuple[ReportColumn[AssetSummary], ...] = (
    _NAME,
    ReportColumn("Kind", lambda asset: asset.kind),
    _VERDICT.shown_as(format=lambda verdict: verdict.value),
    _OWNER,
    _PLACE,
    _MARGIN.shown_as(format=lambda margin: round(margin or 0, 6)),
    ReportColumn("On rule", lambda asset: asset.margin_rule),
    ReportColumn("Open findings", lambda asset: asset.open_findings),
    _CERTIFICATE,
    ReportColumn("Source", lambda asset: asset.source, width=WIDE),
    ReportColumn("What is wrong", lambda asset: asset.faults, " ".join),
    ReportColumn("What to do", lambda asset: asset.actions, " ".join),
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
ASSETS_IN_TERMINAL: tuple[ReportColumn[AssetSummary], ...] = (
    _NAME,
    ReportColumn(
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


FINDINGS: tuple[ReportColumn[FindingRow], ...] = (
    ReportColumn("Asset", lambda row: row.asset.name),
    ReportColumn("Status", lambda row: row.finding.status.value if row.finding else "invalid"),
    ReportColumn("Rule", lambda row: row.finding and row.finding.rule),
    ReportColumn("Title", lambda row: row.finding and row.finding.title, width=WIDE),
    ReportColumn("Case", lambda row: row.finding and row.finding.subject, display.subject_text),
    ReportColumn("Value", lambda row: row.finding and row.finding.actual),
    ReportColumn("Limit", lambda row: row.finding and row.finding.limit),
    ReportColumn("Margin", lambda row: row.finding and row.finding.margin),
    ReportColumn("Unit", lambda row: row.finding and row.finding.unit),
    ReportColumn("Clause", lambda row: row.finding and row.finding.clause),
    ReportColumn("Reason", lambda row: row.finding.plain_reason if row.finding else row.error, width=WIDE),
    ReportColumn("Remedy", lambda row: row.finding and row.finding.remedy, width=WIDE),
    ReportColumn("First seen", lambda row: row.asset.first_seen.get(row.key)),
    ReportColumn("Decision", lambda row: row.asset.decisions.get(row.key)),
)
CAUSES: tuple[ReportColumn[SharedCause], ...] = (
    ReportColumn("Verdict", lambda cause: cause.verdict.label),
    ReportColumn("What is wrong, and what to do", lambda cause: cause.text, width=2 * WIDE),
    ReportColumn("Assets", lambda cause: len(cause.assets)),
    ReportColumn("Which", lambda cause: listed_names(cause.assets), width=WIDE),
)
CHANGES_TO_DOWNLOAD: tuple[ReportColumn[Change], ...] = (
    ReportColumn("Asset", lambda change: change.asset),
    ReportColumn("Change", lambda change: change.kind),
    ReportColumn("What", lambda change: change.text, width=WIDE),
    ReportColumn("Why", lambda change: change.why, width=WIDE),
)
CHANGES: tuple[ReportColumn[Change], ...] = (
    *CHANGES_TO_DOWNLOAD,
    ReportColumn("First seen", lambda change: change.first_seen),
    ReportColumn("New in this run", lambda change: "yes" if change.is_new else "no"),
)
