"""The fleet in a few figures, for the first page, the command, the API and the nightly report alike.

They are read from totals, so the time that they take does not depend on the number of assets.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from itertools import dropwhile
from typing import Any, NamedTuple

from tankcert.common.results import Verdict
from tankcert.documents.trend_chart import TrendPoint, share_text
from tankcert.register.fleet_index import GROUPINGS, FleetIndex, GroupTotals
from tankcert.register.indexed_assets import EXPIRING_DAYS, OverviewMetric, cause_tag
from tankcert.register.opening import Register
from tankcert.register.runs import Run

DEFINITIONS = (
    "An asset is protected if it is compliant, or has passed with every review accepted, unless its certificate is "
    "revoked. It is certified if it also has a certificate that holds. Assets out of scope count only in the total."
)
_CERTIFICATE_WORK = (
    OverviewMetric.REVOKED,
    OverviewMetric.SUSPENDED,
    OverviewMetric.LAPSED,
    OverviewMetric.DUE_AFTER_REVIEW,
)
"""The kinds of work on certificates. Revocations come first, as they say that a record may not describe its asset."""


@dataclass(frozen=True, slots=True)
class CommonCause:
    """A cause of open findings, with the number of assets that have it."""

    title: str
    assets: int
    example: str
    """The name of the most urgent asset with this cause."""
    text: str
    """What is wrong with that asset."""
    verdict: Verdict
    is_failure: bool
    """Whether the cause makes that asset fail. An asset that fails may also lack data or be in doubt."""


class Deadlines(NamedTuple):
    """Numbers of actions and of service jobs. Certificates and acceptances are among the `OverviewMetric`s."""

    actions_not_closed: int
    actions_overdue: int
    services_overdue: int
    services_coming: int
    services_not_recorded: int


@dataclass(frozen=True, slots=True)
class Overview:
    """The totals, trend and rankings of a fleet after one run."""

    run: Run
    figures: Mapping[OverviewMetric, int]
    trend: Sequence[TrendPoint]
    worst: Mapping[str, Sequence[GroupTotals]]
    """The worst sites, owners and models, by the name of their filter."""
    causes: Sequence[CommonCause]
    examples: Mapping[OverviewMetric, str]
    """The most urgent asset for each kind of work on certificates that waits."""
    deadlines: Deadlines

    @property
    def assets(self) -> int:
        return sum(self.run.counts.values())

    @property
    def trend_with_assets(self) -> Sequence[TrendPoint]:
        """The trend without the runs before a client's first asset, which would read as 0 % compliant."""
        return list(dropwhile(lambda point: not point.assets, self.trend)) or self.trend

    def share(self, figure: OverviewMetric) -> str:
        return share_text(self.figures[figure], self.assets)

    @property
    def headline(self) -> str:
        protected, in_part = self.figures[OverviewMetric.PROTECTED], self.figures[OverviewMetric.PROTECTED_IN_PART]
        note = f", {in_part:,} of them with requirements not assessed" if in_part else ""
        return (
            f"Protected: {protected:,} of {self.assets:,} ({self.share(OverviewMetric.PROTECTED)}){note}. "
            f"Certified: {self.figures[OverviewMetric.CERTIFIED]:,} ({self.share(OverviewMetric.CERTIFIED)})."
        )

    def to_dict(self) -> dict[str, Any]:
        figures = self.figures
        return {
            "run": self.run.to_dict(),
            "assets": self.assets,
            "protected": figures[OverviewMetric.PROTECTED],
            "protected_in_part": figures[OverviewMetric.PROTECTED_IN_PART],
            "certified": figures[OverviewMetric.CERTIFIED],
            "certificates": {
                each.value: figures[each]
                for each in (
                    OverviewMetric.EXPIRING,
                    OverviewMetric.DUE,
                    OverviewMetric.LAPSED,
                    OverviewMetric.REVOKED,
                    OverviewMetric.SUSPENDED,
                )
            },
            "acceptances_ending": figures[OverviewMetric.ACCEPTANCE_ENDING],
            **self.deadlines._asdict(),
            "trend": [each._asdict() | {"finished": each.finished.isoformat()} for each in self.trend],
            **{f"worst_{field}s": [each._asdict() for each in groups] for field, groups in self.worst.items()},
            "causes": [{"cause": each.title, "assets": each.assets, "example": each.example} for each in self.causes],
        }


def overview_of(register: Register, index: FleetIndex, run: Run, today: date, most: int) -> Overview:
    """Return the overview of the last run, with at most `most` rows in each ranking."""
    totals = index.totals(today)
    causes = _causes(index, totals, today)[:most]
    worst = {
        field: [each for each in index.groups(field, most) if each.non_compliant or each.incomplete]
        for field in GROUPINGS
    }
    examples = {
        each: asset.name for each in _CERTIFICATE_WORK if totals[each] and (asset := index.example(each, today))
    }
    services = register.service_dates.counts(today, today + timedelta(EXPIRING_DAYS))
    deadlines = Deadlines(*register.actions.counts(today), *services)
    figures = {figure: totals[figure] for figure in OverviewMetric}
    return Overview(run, figures, _trend(register), worst, causes, examples, deadlines)


def _causes(index: FleetIndex, totals: Mapping[str, int], today: date) -> list[CommonCause]:
    """Return every cause: first the failures, and then the others, each with the most common first."""
    causes = []
    for tag in totals:
        if tag.startswith(cause_tag("")) and (asset := index.example(tag, today)):
            cause = next(each for each in asset.causes if cause_tag(each.title) == tag)
            causes.append(
                CommonCause(cause.title, totals[tag], asset.name, cause.text, asset.verdict, cause.is_failure)
            )
    return sorted(causes, key=lambda each: (not each.is_failure, -each.assets, each.title))


def _trend(register: Register) -> list[TrendPoint]:
    """Return a point for the last run of each day, or for every run while all are of one day."""
    runs = register.runs.last_of_each_day()
    points = []
    for run in runs if len(runs) > 1 else register.runs.listed():
        protected, certified = register.fleet.totals_of(run.number) or (None, None)
        assets, compliant = sum(run.counts.values()), run.counts.get(Verdict.COMPLIANT, 0)
        points.append(
            TrendPoint(run.number, datetime.fromisoformat(run.finished), assets, compliant, protected, certified)
        )
    return points
