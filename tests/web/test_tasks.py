"""Starting the process that does background work."""

import sys
from pathlib import Path

from tankcert.services import task_runner, tasks
from tankcert.services.settings import Settings


def test_a_runner_that_is_slow_to_start_is_not_started_again(monkeypatch):
    started = []

    def slow_program(module):
        started.append(module)
        return [sys.executable, "-c", "import time; time.sleep(600)"], None

    monkeypatch.setattr(tasks, "module_command", slow_program)
    settings = Settings(["fleet"], Path("register.sqlite"), Path("out"))
    for _ in range(5):
        tasks.resume(settings)
    tasks._RUNNERS.pop(settings.register.resolve()).kill()
    assert len(started) == 1


def test_a_task_that_was_cut_off_twice_is_given_up_whatever_its_stage_says():
    settings = Settings(["fleet"], Path("register.sqlite"), Path("out"))
    with settings.open_accounts_database() as accounts_db:
        number = accounts_db.tasks.add("scan", "someone", {})
        for _ in range(2):
            accounts_db.tasks.record_attempt(number)
        task = accounts_db.tasks.numbered(number)
    status, result = task_runner._outcome(settings, task)
    assert (status, "cut off twice" in result["summary"]) == ("failed", True)


def test_a_first_start_without_records_is_no_failure(empty_webapp):
    assert [(task.status, task.result["summary"]) for task in empty_webapp.scan()] == [
        ("done", "There are no records yet.")
    ]
