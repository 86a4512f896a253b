"""Scans the fleet, as the command does."""

from typing import Any

from tankcert.api import scans
from tankcert.common import display
from tankcert.common.progress import Progress
from tankcert.documents.terminal import tally
from tankcert.records.reading import find_sources
from tankcert.register.accounts_database.tasks import Task
from tankcert.services.settings import Settings


def run(settings: Settings, task: Task, progress: Progress) -> dict[str, Any]:
    if _has_never_had_records(settings):
        return {"summary": "There are no records yet."}
    done = scans.scan(
        settings.paths,
        settings.out,
        register=settings.register,
        issuer=settings.issuer,
        time_limit=settings.time_limit,
        progress=progress,
        **settings.judging_in_force,
    )
    changes = display.counted(sum(change.is_new for change in done.changes), "change")
    settings.log(task.account, "scanned", f"run {done.run.number}", tally(done.run.counts))
    return {"summary": f"{tally(done.run.counts)} {changes}.", "run": done.run.number, "lines": list(done.remarks)}


def _has_never_had_records(settings: Settings) -> bool:
    """Return whether the fleet is new and empty. That is no failure, whereas a fleet that has vanished is one."""
    with settings.open_register() as register:
        return register.runs.last() is None and not find_sources(settings.paths, [settings.register, settings.out])
