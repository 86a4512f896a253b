"""Service intervals: how long after its last service a part is due again. They take no part in any verdict."""

from collections.abc import Iterable, Iterator
from datetime import date
from typing import NamedTuple

from tankcert.common import display
from tankcert.common.months import add_months
from tankcert.records.entry import Data
from tankcert.records.service_dates import ServiceJob, services_of

_MONTHS_IN_A_YEAR = 12


class Interval(NamedTuple):
    """The number of months after the date in `field` at which a service is due again."""

    field: str
    months: int
    source: str
    owners: tuple[str, ...] = ()
    """In lower case. If there are none, it applies to every owner."""

    @property
    def text(self) -> str:
        years, odd_months = divmod(self.months, _MONTHS_IN_A_YEAR)
        length = display.counted(self.months, "month") if odd_months else display.counted(years, "year")
        return f"{length} ({self.source})"

    def after(self, last: date) -> date:
        """Return the due day: the same day of the month, or the last day of a month that is shorter."""
        return add_months(last, self.months)


def jobs_with_intervals(
    record: Data, dates: Data, owner: str, intervals: Iterable[Interval]
) -> Iterator[tuple[ServiceJob, Interval | None]]:
    """Yield each of an asset's jobs that has a date or an interval, with the shortest interval that applies."""
    applying = [each for each in intervals if not each.owners or owner.casefold() in each.owners]
    shortest = {each.field: each for each in sorted(applying, key=lambda each: -each.months)}
    for service in services_of(record, dates) if dates or shortest else ():
        if service.last or service.field in shortest:
            yield service, shortest.get(service.field)
