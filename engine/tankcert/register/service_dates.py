"""The service jobs of the assets as last scanned, each with the day on which it is next due."""

from collections.abc import Iterable, Sequence
from datetime import date
from typing import NamedTuple

from tankcert.register.database import DatabaseTable

_FIELDS = "kind, owner, site, job, what, last, due, interval"


class ServiceRow(NamedTuple):
    kind: str
    """The kind of the asset."""
    owner: str
    site: str
    job: str
    """A key that distinguishes the jobs of one asset."""
    what: str
    last: str | None
    """An ISO date, or None if it is not recorded."""
    due: str | None
    """An ISO date. None if the last date or the interval is missing."""
    interval: str
    """The interval in words, with its source. Empty if none applies."""


class ServiceCounts(NamedTuple):
    overdue: int
    due_soon: int
    undated: int
    """Jobs that have an interval and no date."""


class ServiceDates(DatabaseTable):
    def replace(self, asset: str, rows: Sequence[ServiceRow]) -> None:
        self._db.execute("DELETE FROM service_dates WHERE asset = ?", [asset])
        insertion = f"INSERT INTO service_dates (asset, {_FIELDS}) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)"
        self._db.executemany(insertion, ((asset, *row) for row in rows))

    def forget(self, assets: Iterable[str]) -> None:
        self._db.executemany("DELETE FROM service_dates WHERE asset = ?", ((asset,) for asset in assets))

    def add_up(self) -> None:
        """Count the jobs of each day, for each owner and for the whole fleet. Call it after the last change."""
        self._db.execute("DELETE FROM service_days")
        self._db.execute(
            "INSERT INTO service_days SELECT owner, due, count(*) FROM service_dates WHERE interval != ''"
            " GROUP BY owner, due"
        )
        self._db.execute("INSERT INTO service_days SELECT NULL, due, sum(jobs) FROM service_days GROUP BY due")

    def counts(self, today: date, until: date) -> ServiceCounts:
        """Count the whole fleet's jobs. The time grows with the number of days, and not of assets."""
        sums = ", ".join(
            f"total(jobs) FILTER (WHERE {test})"
            for test in ("due < :today", "due BETWEEN :today AND :until", "due IS NULL")
        )
        values = {"today": str(today), "until": str(until)}
        return ServiceCounts(
            *map(int, self._db.execute(f"SELECT {sums} FROM service_days WHERE owner IS NULL", values).fetchone())
        )

    def due_by(self, until: date) -> list[tuple[str, ServiceRow]]:
        """Return the jobs that are due on or before a day, each with its asset."""
        return self._selected("due <= ?", str(until))

    def of_asset(self, asset: str) -> list[ServiceRow]:
        return [job for _, job in self._selected("asset = ?", asset)]

    def dated_after(self, today: date) -> list[tuple[str, ServiceRow]]:
        return self._selected("last > ?", str(today))

    def undated(self) -> list[tuple[str, ServiceRow]]:
        return self._selected("last IS NULL")

    def kinds_with_an_interval(self) -> set[str]:
        return {row[0] for row in self._db.execute("SELECT DISTINCT kind FROM service_dates WHERE interval != ''")}

    def _selected(self, where: str, *values: str) -> list[tuple[str, ServiceRow]]:
        rows = self._db.execute(f"SELECT asset, {_FIELDS} FROM service_dates WHERE {where}", values)
        return [(asset, ServiceRow(*rest)) for asset, *rest in rows]
