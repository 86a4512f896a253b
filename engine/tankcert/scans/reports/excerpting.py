"""Makes an asset's excerpt for a scan's reports."""

from collections.abc import Sequence

from tankcert.assessment.answers import errors_in_words
from tankcert.common.results import Finding
from tankcert.documents.overview import causes_of_verdict, not_assessed_in_brief
from tankcert.documents.report_workbook import FormattedRows, format_rows
from tankcert.methods.listing import place_of
from tankcert.scans.excerpts import Excerpt
from tankcert.scans.exit_statuses import exit_status_of
from tankcert.scans.reports import tables
from tankcert.scans.reports.pairs import pair_cells
from tankcert.scans.reports.writers import junit_case, page_entry
from tankcert.scans.results import AssetRow, AssetSummary


def make_excerpt(row: AssetRow) -> Excerpt:
    assessment = row.assessment
    needs_action = bool(assessment.verdict.exit_status)
    findings = assessment.open_findings if needs_action else []
    open_keys = {finding.key for finding in findings}
    summary = AssetSummary.of(row.name, assessment, row.triage, row.certificate)
    return Excerpt(
        verdict=assessment.verdict,
        urgency=assessment.urgency,
        causes=causes_of_verdict(assessment, errors_in_words(assessment)) if needs_action else [],
        asset_row=format_rows(tables.ASSETS, [summary]),
        finding_rows=_finding_rows(row, findings),
        tolerance=assessment.tolerance,
        triage=row.triage,
        pairs=pair_cells(row),
        name=row.name,
        id=assessment.id,
        kind=assessment.kind,
        place=place_of(assessment.identity),
        first_seen=row.first_seen,
        certificate=row.certificate,
        decisions=row.decisions,
        in_hand=sorted(row.in_hand),
        exit_status=exit_status_of(assessment),
        is_acknowledged=not assessment.errors and open_keys <= row.decisions.keys(),
        is_in_hand=bool(open_keys) and open_keys <= row.in_hand,
        not_assessed=not_assessed_in_brief(assessment),
        page_entry=page_entry(row),
        junit_case=junit_case(row),
    )


def _finding_rows(row: AssetRow, findings: Sequence[Finding]) -> FormattedRows:
    """Return the rows of a record's errors and open findings."""

    def rows_with(errors: Sequence[str]) -> FormattedRows:
        rows = [tables.FindingRow(row, None, error) for error in errors]
        return format_rows(tables.FINDINGS, [*rows, *(tables.FindingRow(row, finding) for finding in findings)])

    rows = rows_with(errors_in_words(row.assessment))
    # Programs read the CSV file, so its errors keep the fields' paths.
    return rows._replace(csv=rows_with(row.assessment.errors).csv) if row.assessment.errors else rows
