"""The register's alerts on certificates and decisions. Each is stored once, however many runs it lasts."""

from collections.abc import Iterable
from typing import NamedTuple

from tankcert.register.database import DatabaseTable
from tankcert.register.runs import AT_RUN

_NOT_GRANTED_IN_VERSION_2 = "today's rules and data would no longer grant it"


class Alert(NamedTuple):
    asset: str
    kind: str
    text: str


class StaleAlert(NamedTuple):
    text: str
    cause: str
    """`inputs` or `rules`."""


class OpenAlert(NamedTuple):
    id: int
    first_seen: str
    """The day of the run that raised it."""


class Alerts(DatabaseTable):
    def still_open(self) -> dict[Alert, OpenAlert]:
        rows = self._db.execute(
            "SELECT name, kind, text, alerts.rowid, finished FROM alerts JOIN runs ON first_run = id"
            " WHERE ended_run IS NULL"
        )
        return {Alert(name, kind, text): OpenAlert(row, finished[:10]) for name, kind, text, row, finished in rows}

    def only_in(self, run: int, other: int) -> list[Alert]:
        """Return the alerts that were open in `run` and not in `other`."""
        query = f"SELECT name, kind, text FROM alerts WHERE {AT_RUN} AND NOT ({AT_RUN.replace(':run', ':other')})"
        return [Alert(*row) for row in self._db.execute(query, {"run": run, "other": other})]

    def by_first_run(self, asset: str) -> dict[int, list[Alert]]:
        """Return an asset's alerts, by the run that raised them."""
        found: dict[int, list[Alert]] = {}
        for run, kind, text in self._db.execute("SELECT first_run, kind, text FROM alerts WHERE name = ?", [asset]):
            found.setdefault(run, []).append(Alert(asset, kind, text))
        return found

    def stale(self, asset: str, certificate: str) -> StaleAlert | None:
        """Return the open alert that this certificate is stale, if there is one."""
        query = "SELECT text, certificate, cause FROM alerts WHERE name = ? AND kind = 'stale' AND ended_run IS NULL"
        for text, number, cause in self._db.execute(query, [asset]):
            if number == certificate:
                return StaleAlert(text, cause)
            if number is None and f" {certificate} " in text:  # Version 2 stored nothing but these words.
                return StaleAlert(text, "rules" if _NOT_GRANTED_IN_VERSION_2 in text else "inputs")
        return None

    def add(self, alert: Alert, run: int, certificate: str | None = None, cause: str | None = None) -> None:
        columns = {"name": alert.asset, "kind": alert.kind, "text": alert.text}
        self._insert("alerts", **columns, first_run=run, certificate=certificate, cause=cause)

    def end(self, alerts: Iterable[OpenAlert], run: int) -> None:
        self._db.executemany("UPDATE alerts SET ended_run = ? WHERE rowid = ?", ((run, each.id) for each in alerts))
