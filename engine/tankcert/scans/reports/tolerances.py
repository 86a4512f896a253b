"""The compliant assets that tolerate least, such as the tanks with the least room for warm liquid."""

from collections.abc import Callable, Iterator
from math import floor
from typing import NamedTuple

from tankcert.common.results import Tolerance
from tankcert.documents.columns import ReportColumn, Row, TitledTable
from tankcert.methods.listing import METHODS
from tankcert.scans.excerpts import Excerpt
from tankcert.scans.results import AssetSummary

_TITLES = {kind: method.tolerance_titles for kind, method in METHODS.items() if method.tolerance_titles}


class _ListedAsset(NamedTuple):
    """A row of the section. Rows sort with the least room first."""

    share_pct: float
    name: str
    place: str
    tolerance: Tolerance


def _columns(kind: str, tolerance_of: Callable[[Row], Tolerance | None]) -> tuple[ReportColumn[Row], ...]:
    return (
        ReportColumn(_TITLES[kind].value, tolerance_of, lambda tolerance: tolerance.value),
        ReportColumn(_TITLES[kind].share, tolerance_of, lambda tolerance: floor(tolerance.share_pct)),
    )


def _columns_of_assets(kind: str) -> tuple[ReportColumn[AssetSummary], ...]:
    return _columns(kind, lambda asset: asset.tolerance if asset.kind == kind else None)


TOLERANCE_COLUMNS = tuple(column for kind in _TITLES for column in _columns_of_assets(kind))
_NAMES: tuple[ReportColumn[_ListedAsset], ...] = (
    ReportColumn("Asset", lambda asset: asset.name),
    ReportColumn("Site or ship", lambda asset: asset.place),
)
_MOST_LISTED = 100


class ToleranceSection:
    """The section that lists the compliant assets with the smallest tolerance."""

    def __init__(self) -> None:
        self._rows: dict[str, list[_ListedAsset]] = {}

    def add(self, asset: Excerpt) -> None:
        if tolerance := asset.tolerance:
            least = self._rows.setdefault(asset.kind, [])
            least.append(_ListedAsset(tolerance.share_pct, asset.name, asset.place, tolerance))
            if len(least) > 2 * _MOST_LISTED:  # Memory stays flat, however large the fleet.
                least[:] = sorted(least)[:_MOST_LISTED]

    def tables(self) -> Iterator[TitledTable[_ListedAsset]]:
        note = f"At most {_MOST_LISTED} compliant assets, with the least room first. The table of assets has them all."
        for kind, least in self._rows.items():
            columns: tuple[ReportColumn[_ListedAsset], ...] = _columns(kind, lambda asset: asset.tolerance)
            yield TitledTable(_TITLES[kind].heading, (*_NAMES, *columns), sorted(least)[:_MOST_LISTED], note)
