"""The overview as tables, for the nightly report and the command line."""

from collections.abc import Iterator, Sequence
from datetime import date
from typing import Any

from tankcert.documents.columns import WIDE, ReportColumn, TitledTable
from tankcert.documents.trend_chart import TrendPoint, trend_chart, trend_text
from tankcert.register.fleet_index import GroupTotals
from tankcert.register.opening import Register
from tankcert.register.runs import Run
from tankcert.scans.excerpts import Excerpt
from tankcert.scans.overview import DEFINITIONS, CommonCause, Overview, overview_of

_MOST_IN_A_REPORT = 100
_RANKING = "Those with the most non-compliant assets come first, and then those with the most incomplete ones."
_TREND: tuple[ReportColumn[TrendPoint], ...] = (
    ReportColumn("Scanned", lambda point: f"{point.finished:%Y-%m-%d %H:%M}"),
    ReportColumn("Assets", lambda point: point.assets),
    ReportColumn("Compliant", lambda point: point.compliant),
    ReportColumn("Protected", lambda point: point.protected),
    ReportColumn("Certified", lambda point: point.certified),
)
_COUNTS: tuple[ReportColumn[GroupTotals], ...] = (
    ReportColumn("Non-compliant", lambda group: group.non_compliant),
    ReportColumn("Incomplete", lambda group: group.incomplete),
    ReportColumn("Assets", lambda group: group.assets),
)
_CAUSES: tuple[ReportColumn[CommonCause], ...] = (
    ReportColumn("Cause", lambda cause: cause.title, width=WIDE),
    ReportColumn("Assets", lambda cause: cause.assets),
    ReportColumn("Most urgent", lambda cause: cause.example),
)


def overview_tables(overview: Overview) -> Iterator[TitledTable[Any]]:
    """Yield the trend with the latest run first, and then each ranking that has rows."""
    trend = overview.trend
    headline = f"{overview.headline} {trend_text(trend)}" if len(trend) > 1 else overview.headline
    yield TitledTable("Trend", _TREND, trend[::-1], f"{headline} {DEFINITIONS}", headline, trend_chart(trend))
    rankings = [
        *(worst_table(field, groups) for field, groups in overview.worst.items()),
        causes_table(overview.causes),
    ]
    yield from (table for table in rankings if table.rows)


def worst_table(field: str, groups: Sequence[GroupTotals]) -> TitledTable[Any]:
    columns = (ReportColumn[GroupTotals](field.capitalize(), lambda group: group.name, width=WIDE), *_COUNTS)
    worst = ", ".join(f"{each.name} ({each.non_compliant:,})" for each in groups[:3] if each.non_compliant)
    headline = f"Sites with the most non-compliant assets: {worst}." if worst and field == "site" else ""
    return TitledTable(f"Worst {field}s", columns, groups, _RANKING, headline)


def causes_table(causes: Sequence[CommonCause]) -> TitledTable[Any]:
    note = "Failures come first. An asset counts once for each of its causes. Reviews that are accepted do not count."
    return TitledTable("Commonest causes", _CAUSES, causes, note)


class OverviewSection:
    def __init__(self, register: Register, run: Run, today: date) -> None:
        self._register, self._run, self._today = register, run, today

    def add(self, asset: Excerpt) -> None:
        """Do nothing, because the fleet's index has counted the asset."""

    def tables(self) -> Iterator[TitledTable[Any]]:
        register = self._register
        return overview_tables(overview_of(register, register.fleet, self._run, self._today, _MOST_IN_A_REPORT))
