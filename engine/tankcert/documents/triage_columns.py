"""The columns of a triage, for the terminal, the command's files and the web application.

Programs read the CSV files, so each table keeps its titles, their order and the form of its cells. That is why the
web's tables differ from the command's.
"""

from collections.abc import Iterable, Sequence
from functools import partial
from operator import itemgetter
from typing import NamedTuple

from tankcert.common import display
from tankcert.common.triage import Estimate, TriageRow
from tankcert.documents.columns import WIDE, ReportColumn
from tankcert.documents.triage_figures import likely_text, peak_range, range_text


class RankedTank(NamedTuple):
    rank: int
    tank: TriageRow
    estimate: Estimate


def with_ranks(tanks: Iterable[TriageRow], first: int = 1) -> list[RankedTank]:
    """Number tanks that are in order of urgency."""
    return [RankedTank(rank, tank, tank.estimate) for rank, tank in enumerate(tanks, first)]


def _marked_ratio(row: RankedTank) -> str:
    estimate = row.estimate
    ratio = "" if estimate.ratio is None or estimate.shutoff_counts else f"{estimate.ratio:.2f}"
    return ratio + " !" * estimate.above_test_pressure


def _remarks(row: RankedTank) -> str:
    estimate = row.estimate
    remarks = [estimate.reason] if estimate.reason else [*estimate.doubts, *estimate.notes]
    remarks += ["A shut-off device stops the fill first; the peak is that without it."] * estimate.shutoff_counts
    return " ".join(remarks)


_rounded = partial(round, ndigits=2)
_RANK = ReportColumn[RankedTank]("Rank", lambda row: row.rank)
_TANK = ReportColumn[RankedTank]("Tank", lambda row: row.tank.id)
_OUTLOOK = ReportColumn[RankedTank]("Outlook", lambda row: row.tank.outlook_text)
_UPL = ReportColumn[RankedTank]("UPL (barg)", lambda row: row.estimate.upl_barg)
_LOWEST = ReportColumn[RankedTank]("Peak from (barg)", lambda row: peak_range(row.estimate), itemgetter(0))
_HIGHEST = ReportColumn[RankedTank]("Peak to (barg)", lambda row: peak_range(row.estimate), itemgetter(1))
_RANGE = ReportColumn[RankedTank]("Range (barg)", lambda row: range_text(row.estimate))
_LIKELY = ReportColumn[RankedTank]("Likely peak (barg)", lambda row: row.estimate.peak_likely_barg)
_LIKELY_TEXT = ReportColumn[RankedTank](_LIKELY.title, lambda row: likely_text(row.estimate))
_MEASURE = ReportColumn[RankedTank]("Measure first", lambda row: row.estimate.measure_titles)

IN_FILE: tuple[ReportColumn[RankedTank], ...] = (
    _RANK,
    _TANK,
    ReportColumn("Owner", lambda row: row.tank.identity.get("owner")),
    ReportColumn("Site", lambda row: row.tank.identity.get("site")),
    _OUTLOOK,
    _UPL.shown_as(format=_rounded),
    _LOWEST,
    _HIGHEST,
    _LIKELY.shown_as(format=_rounded),
    ReportColumn("Likely peak / UPL", lambda row: row.estimate.ratio, _rounded),
    ReportColumn("Above test pressure", lambda row: "yes" * row.estimate.above_test_pressure),
    _MEASURE.shown_as("What to measure", "; ".join),
    ReportColumn("Typical pump used", lambda row: "yes" * row.estimate.typical_pump),
    ReportColumn("Verdict", lambda row: row.tank.verdict.label),
    ReportColumn("Remarks", _remarks),
    ReportColumn("Ranges assumed", lambda row: row.estimate.assumed, "; ".join),
    ReportColumn("Source", lambda row: row.tank.source, width=WIDE),
    ReportColumn("Not assessed", lambda row: row.tank.not_assessed, " ".join, WIDE),
)
IN_TERMINAL: tuple[ReportColumn[RankedTank], ...] = (
    _RANK.shown_as(format=str),
    _TANK,
    ReportColumn(_OUTLOOK.title, lambda row: _OUTLOOK.cell(row) + " ?" * bool(row.estimate.doubts)),
    _UPL.shown_as("UPL", "{:.2f}".format),
    _LIKELY_TEXT.shown_as("Likely peak"),
    ReportColumn("Likely/UPL", _marked_ratio),
    _RANGE.shown_as("Range"),
    _MEASURE.shown_as(format=lambda names: ", ".join(names[:2])),
)
TO_DOWNLOAD = (
    _TANK,
    _OUTLOOK,
    _UPL,
    _LOWEST.shown_as("Lowest peak (barg)"),
    _HIGHEST.shown_as("Highest peak (barg)"),
    _MEASURE.shown_as(format=", ".join),
    _LIKELY,
)
ON_PAGE = (
    _RANK,
    _TANK,
    _OUTLOOK,
    _UPL.shown_as("Limit (barg)", "{:.1f}".format),
    _LIKELY_TEXT,
    _RANGE,
    _MEASURE.shown_as(format=lambda names: ", ".join(names[:3])),
)


def risk_summary(rows: Sequence[TriageRow]) -> str:
    """Say how many tanks could not be estimated, and then how many of the others may exceed their limit.

    A tank without a range is never counted among those that stay within the limit.
    """
    estimated = [row for row in rows if row.estimate.peak_high_barg is not None and row.estimate.upl_barg is not None]
    at_risk = sum(row.estimate.may_exceed for row in estimated)
    tanks, risk = display.counted(len(rows), "tank"), "may exceed the upper pressure limit (UPL) if overfilled."
    if len(estimated) == len(rows):
        return f"{at_risk:,} of {tanks} {risk}"
    unknown = f"{len(rows) - len(estimated):,} of {tanks} could not be estimated, and so {risk}"
    if not estimated:
        return unknown
    if len(estimated) == 1:
        return f"{unknown} The other tank {'may also' if at_risk else 'is not expected to'} exceed it."
    share = "none is expected to" if not at_risk else "all may" if at_risk == len(estimated) else f"{at_risk:,} may"
    return f"{unknown} Of the other {len(estimated):,} tanks, {share} exceed it."
