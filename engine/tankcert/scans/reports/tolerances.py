"""The compliant assets that tolerate least, such as the tanks with the least room for warm liquid."""

from collections.abc import Iterator
from math import floor

from tankcert.common.results import Tolerance
from tankcert.documents.columns import ReportColumn, TitledTable
from tankcert.methods.listing import METHODS
from tankcert.scans.results import AssetRow, AssetSummary

_TITLES = {kind: method.tolerance_titles for kind, method in METHODS.items() if method.tolerance_titles}


def _columns(kind: str) -> tuple[ReportColumn[AssetSummary], ...]:
    def of(asset: AssetSummary) -> Tolerance | None:
        return asset.tolerance if asset.kind == kind else None

    return (
        ReportColumn(_TITLES[kind].value, lambda asset: (found := of(asset)) and found.value),
        ReportColumn(_TITLES[kind].share, lambda asset: (found := of(asset)) and floor(found.share_pct)),
    )


TOLERANCE_COLUMNS = tuple(column for kind in _TITLES for column in _columns(kind))
_NAMES: tuple[ReportColumn[AssetSummary], ...] = (
    ReportColumn("Asset", lambda asset: asset.name),
    ReportColumn("Site or ship", lambda asset: asset.place),
)
_MOST_LISTED = 100


class ToleranceSection:
    """The section that lists the compliant assets with the smallest tolerance."""

    def __init__(self) -> None:
        self._rows: dict[str, list[tuple[float, AssetSummary]]] = {}

    def add(self, row: AssetRow) -> None:
        if tolerance := row.assessment.tolerance:
            least = self._rows.setdefault(row.assessment.kind, [])
            least.append((tolerance.share_pct, AssetSummary.of(row.name, row.assessment, None)))
            if len(least) > 2 * _MOST_LISTED:  # Memory stays flat, however large the fleet.
                least[:] = sorted(least)[:_MOST_LISTED]

    def tables(self) -> Iterator[TitledTable[AssetSummary]]:
        note = f"At most {_MOST_LISTED} compliant assets, with the least room first. The table of assets has them all."
        for kind, least in self._rows.items():
            rows = [asset for _, asset in sorted(least)[:_MOST_LISTED]]
            yield TitledTable(_TITLES[kind].heading, (*_NAMES, *_columns(kind)), rows, note)
