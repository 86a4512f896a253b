"""Queues background tasks. They run in a process of their own, which outlasts a closed tab and a stopped server."""

import subprocess
import threading
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout

from tankcert.register.accounts_database.tasks import WAITING
from tankcert.services.settings import Settings
from tankcert.workers.local import module_command

_STARTING = threading.Lock()
_RUNNERS: dict[Path, "subprocess.Popen[bytes]"] = {}
"""The last runner started for each register. A runner takes a while to get its lock, and pages poll every second."""


def runner_lock(settings: Settings) -> FileLock:
    """Return the lock that is held by the one process that works through the queue."""
    return FileLock(settings.register.with_name(f".{settings.register.name}.tasks-lock"))


def enqueue(settings: Settings, account: str, kind: str, request: dict[str, Any] | None = None) -> int:
    """Queue a task and return its number. If the same task is still waiting, return that one's number instead."""
    request = request or {}
    with settings.open_accounts_database() as accounts_db, accounts_db.transaction():
        owners = accounts_db.accounts.limit_of(account)
        for task in accounts_db.tasks.unfinished():
            if (task.status, task.kind, task.request, task.owners) == (WAITING, kind, request, owners):
                return task.id
        return accounts_db.tasks.add(kind, account, request)


def start(settings: Settings, account: str, kind: str, request: dict[str, Any] | None = None) -> int:
    """Queue a task, make sure that a runner is at work, and return the task's number.

    `kind` names a module of `services.task_handlers`.
    """
    number = enqueue(settings, account, kind, request)
    resume(settings)
    return number


def resume(settings: Settings) -> None:
    """Start a runner, unless one is starting or at work. It also resumes a task whose runner was killed."""
    settings = settings.unlimited
    with _STARTING:
        last = _RUNNERS.get(settings.register.resolve())
        if (last and last.poll() is None) or _is_at_work(settings):
            return
        command, environment = module_command("tankcert.services.task_runner")
        runner = subprocess.Popen([*command, settings.to_json()], stdin=subprocess.DEVNULL, env=environment)
        _RUNNERS[settings.register.resolve()] = runner
    threading.Thread(target=_restart_if_needed, args=(runner, settings), daemon=True).start()


def _is_at_work(settings: Settings) -> bool:
    try:
        with runner_lock(settings).acquire(timeout=0):
            return False
    except Timeout:
        return True


def _restart_if_needed(runner: "subprocess.Popen[bytes]", settings: Settings) -> None:
    """Wait for a runner to end, and start another if a task was queued while it was ending."""
    if runner.wait() == 0:
        with settings.open_accounts_database() as accounts_db:
            is_wanted = bool(accounts_db.tasks.unfinished())
        if is_wanted:
            resume(settings)
