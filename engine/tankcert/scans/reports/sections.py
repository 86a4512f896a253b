"""The further tables of a scan's report. Each is a section of the page, a sheet of the workbook and a summary line."""

from collections.abc import Iterable
from datetime import date
from typing import Any, NamedTuple, Protocol

from tankcert.documents.columns import TitledTable
from tankcert.register.opening import Register
from tankcert.register.runs import Run
from tankcert.scans.excerpts import Excerpt
from tankcert.scans.reports.actions import ActionsSection
from tankcert.scans.reports.falling_due import DueSection
from tankcert.scans.reports.overview_tables import OverviewSection
from tankcert.scans.reports.pairs import PairsSection
from tankcert.scans.reports.tolerances import ToleranceSection


class FinishingRun(NamedTuple):
    """The run that is being reported. Its states are in the register, in a transaction that is still open."""

    register: Register
    run: Run
    today: date


class ReportSection(Protocol):
    def add(self, asset: Excerpt) -> None:
        """Take note of one asset of the run."""

    def tables(self) -> Iterable[TitledTable[Any]]:
        """Return the section's tables, once every asset has been added."""


def sections_of(finishing: FinishingRun) -> list[ReportSection]:
    """Return the sections in the order in which the report shows them."""
    return [
        OverviewSection(finishing.register, finishing.run, finishing.today),
        ActionsSection(finishing.register, finishing.today),
        DueSection(finishing.register, finishing.today),
        ToleranceSection(),
        PairsSection(finishing.register, finishing.today),
    ]
