"""The last scan's results in full, for programs."""

from collections.abc import Sequence
from dataclasses import asdict
from datetime import date

from tankcert.records.entry import Data
from tankcert.scans.alerts import AlertTracker
from tankcert.services.fleet import Fleet
from tankcert.services.settings import Settings

_WARNING_DAYS = 60
"""How many days before its expiry a certificate is reported, as in the server's own scans."""


def results_of(settings: Settings, fleet: Fleet, names: Sequence[str]) -> list[Data]:
    """Return these assets as the JSON results give them. They are from the fleet's run, even if a later one exists."""
    if fleet.run is None:
        return []
    revocations = fleet.revocations(names)
    with settings.open_register() as register:
        alerts, results = AlertTracker(register, date.today(), _WARNING_DAYS, names), []
        for state in filter(None, (register.states.at(name, fleet.run.number) for name in names)):
            known = alerts.row(state)
            more = {"first_seen": known.first_seen, "decisions": known.decisions, "certificate": known.certificate}
            if revocation := revocations.get(state.name):
                more["revocation"] = asdict(revocation) | {"day": str(revocation.day)}
            results.append(register.states.result_at(state.name, fleet.run.number) | more)
        return results
