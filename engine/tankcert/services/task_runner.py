"""Works through the queue of tasks, oldest first, and ends when it is empty."""

import importlib
import sys
import time
from contextlib import suppress
from typing import Any

from filelock import Timeout

from tankcert.common import activity_log
from tankcert.common.errors import TankcertError
from tankcert.common.fault_log import always_show, log_fault
from tankcert.common.safe_files import cause_of
from tankcert.register.accounts_database.tasks import DONE, FAILED, Task
from tankcert.services.settings import Settings
from tankcert.services.tasks import runner_lock

_SECONDS_BETWEEN_REPORTS = 0.5


def run_queued_tasks(settings: Settings) -> None:
    # The queue is looked at again once the lock is free, since a task may have come while it was being let go.
    with suppress(Timeout):
        while _next(settings):
            with runner_lock(settings).acquire(timeout=1):
                while task := _next(settings):
                    activity_log.logger.info("Starting task %d (%s).", task.id, task.kind)
                    status, result = _outcome(settings, task)
                    activity_log.logger.info("Task %d has ended: %s.", task.id, status)
                    with settings.open_accounts_database() as accounts_db:
                        accounts_db.tasks.finish(task.id, status, result)


def _next(settings: Settings) -> Task | None:
    with settings.open_accounts_database() as accounts_db:
        return next(iter(accounts_db.tasks.unfinished()), None)


def _outcome(settings: Settings, task: Task) -> tuple[str, dict[str, Any]]:
    """Run a task, and return its status and result.

    A task that is found running was interrupted. It gets one more try, so that it cannot block the queue for ever.
    """
    if task.tries >= 2:
        return FAILED, {"summary": "It was cut off twice. What it had finished is kept; ask for the rest again."}
    with settings.open_accounts_database() as accounts_db:
        accounts_db.tasks.record_attempt(task.id)
    prefix, last_report = "Taken up again: " if task.tries else "", 0.0

    def progress(stage: str, done: int, total: int) -> None:
        nonlocal last_report
        if time.monotonic() - last_report > _SECONDS_BETWEEN_REPORTS:
            with settings.open_accounts_database() as accounts_db:
                accounts_db.tasks.advance(task.id, prefix + stage, done, total)
            last_report = time.monotonic()

    try:
        progress("Starting", 0, 0)
        handler = importlib.import_module(f"tankcert.services.task_handlers.{task.kind}")
        return DONE, handler.run(settings, task, progress)
    except TankcertError as error:
        return FAILED, {"summary": str(error)}
    except OSError as error:
        return FAILED, {"summary": f"{error.filename or 'A file'}: {cause_of(error)}"}
    except Exception as error:  # one task never stops the others
        log_fault(f"task {task.id} ({task.kind})")
        return FAILED, {"summary": f"An internal error stopped the work: {error!r}."}


if __name__ == "__main__":
    always_show()
    activity_log.start()
    try:
        run_queued_tasks(Settings.from_json(sys.argv[1]))
    except KeyboardInterrupt:
        sys.exit(130)
