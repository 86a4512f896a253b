"""What a scan's reports show of one asset, in a form that the register keeps for the next scan.

Putting a result into words takes most of the time of writing the reports. So a scan that reuses an asset's result also
reuses its excerpt, as long as its certificate and its decisions read the same. An excerpt therefore depends on nothing
but the asset's `AssetRow`: not on the day, the run or another asset.
"""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from tankcert.common.results import Place, Tolerance, Verdict
from tankcert.common.triage import TriageRow
from tankcert.documents.overview import SharedCause
from tankcert.documents.report_workbook import FormattedRows
from tankcert.scans.results import AssetRow


class PairCells(NamedTuple):
    """An asset's answers with each partner alone, without the warning about its certificate."""

    partners: Sequence[Sequence[str]]
    """The partners that have each answer, in the order of `Permission`."""
    reasons: str
    not_assessed: str


class Excerpt(NamedTuple):
    """One asset's share of the reports, the summary and the exit statuses."""

    verdict: Verdict
    urgency: tuple[int, float, str]
    causes: Sequence[SharedCause]
    """The causes of a verdict that needs action."""
    asset_row: FormattedRows
    finding_rows: FormattedRows
    tolerance: Tolerance | None
    triage: TriageRow | None
    pairs: PairCells | None
    # The fields from here on are JSON values, and are stored as they are.
    name: str
    id: str
    kind: str
    place: str
    first_seen: Mapping[str, str]
    certificate: str
    decisions: Mapping[str, str]
    in_hand: list[str]
    """The keys of `AssetRow.in_hand`, sorted."""
    exit_status: int
    is_acknowledged: bool
    """Whether the record is valid, and a decision covers every open finding."""
    is_in_hand: bool
    """Whether it has open findings, and all of them are among `in_hand`."""
    not_assessed: Sequence[str]
    """What was not assessed, in brief."""
    page_entry: Sequence[Any]
    junit_case: str

    @property
    def has_certificate_or_decision(self) -> bool:
        return bool(self.certificate or self.decisions or self.in_hand)

    def matches(self, row: AssetRow) -> bool:
        """Return whether the excerpt is still true of a row with the same result."""
        return (self.certificate, self.decisions, self.in_hand) == (row.certificate, row.decisions, sorted(row.in_hand))

    def to_stored(self) -> list[Any]:
        """Return the excerpt as JSON values. Only the same engine reads them, so their form may change freely."""
        verdict, (rank, margin, asset_id), causes, asset_row, finding_rows, tolerance, triage, pairs, *plain = self
        return [
            verdict,
            [rank, repr(margin), asset_id],  # JSON has no infinity
            [[c.text, c.plain_text, c.missing, c.in_general, list(map(list, c.places))] for c in causes],
            list(asset_row),
            list(finding_rows),
            tolerance and list(tolerance),
            triage and triage.to_dict(),
            pairs and list(pairs),
            *plain,
        ]

    @classmethod
    def from_stored(cls, stored: Sequence[Any]) -> "Excerpt":
        """Read what `to_stored` returned."""
        value, (rank, margin, asset_id), causes, asset_row, finding_rows, tolerance, triage, pairs, *plain = stored
        verdict = Verdict(value)
        return cls(
            verdict,
            (rank, float(margin), asset_id),
            [
                SharedCause(verdict, text, plain_text, tuple(missing), in_general, tuple(map(Place._make, places)))
                for text, plain_text, missing, in_general, places in causes
            ],
            FormattedRows(*asset_row),
            FormattedRows(*finding_rows),
            tolerance and Tolerance(*tolerance),
            triage and TriageRow.from_dict(triage),
            pairs and PairCells(*pairs),
            *plain,
        )
