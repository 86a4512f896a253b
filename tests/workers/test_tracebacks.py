"""A fault that the program survives leaves a traceback for whoever asks, and none in a user's terminal."""

import operator
import os
import subprocess
import sys
from pathlib import Path

import pytest

from samples import COMMAND, tank, write
from tankcert.register.opening import open_register
from tankcert.services import tasks
from tankcert.services.settings import Settings
from tankcert.workers.jobs import Fault, Job
from tankcert.workers.pools import open_pool

pytestmark = pytest.mark.slow

BREAK_THE_CALCULATION = """
from tankcert.assessment import evaluation

def broken_calculation(*_):
    raise ZeroDivisionError("invented")

evaluation.judge = broken_calculation
"""


@pytest.fixture
def broken_everywhere(monkeypatch):
    """Every process that is started from here on fails inside the calculation."""
    Path("site").mkdir()
    Path("site/sitecustomize.py").write_text(BREAK_THE_CALCULATION)
    monkeypatch.setenv("PYTHONPATH", str(Path("site").resolve()), prepend=os.pathsep)
    write(Path("a.yaml"), tank())


@pytest.mark.parametrize("command", [["check"], ["scan", "--out", "out", "--jobs", "1"]])
def test_a_fault_in_a_calculation(broken_everywhere, monkeypatch, command):
    plain = subprocess.run([*COMMAND, *command, "a.yaml"], capture_output=True, text=True)
    assert (plain.returncode, "Traceback" in plain.stdout + plain.stderr) == (3, False)
    assert plain.stderr.count("TANKCERT_DEBUG=1") == 1
    monkeypatch.setenv("TANKCERT_DEBUG", "1")
    debugged = subprocess.run([*COMMAND, *command, "a.yaml"], capture_output=True, text=True)
    assert (debugged.returncode, debugged.stderr.count("in broken_calculation")) == (3, 1)
    assert "the assessment of 'AIGA-075-B'" in debugged.stderr


def test_a_program_without_logging_sees_no_traceback(broken_everywhere):
    done = subprocess.run([sys.executable, "-c", "import tankcert; tankcert.check('a.yaml')"], capture_output=True)
    assert (done.returncode, done.stderr) == (0, b"")


def test_a_servers_log_always_has_it(broken_everywhere):
    settings = Settings(["a.yaml"], Path("register.sqlite"), Path("out"))
    with open_register(settings.register, create=True):
        tasks.enqueue(settings, "test", "scan")
        tasks.enqueue(settings, "test", "no_such_work")
    command, environment = tasks.module_command("tankcert.services.task_runner")
    log = subprocess.run([*command, settings.to_json()], env=environment, capture_output=True, text=True).stderr
    assert "in broken_calculation" in log
    assert "An internal error stopped task 2 (no_such_work).\nTraceback" in log


@pytest.mark.real_workers
def test_a_job_that_raises_is_logged_by_the_caller(caplog, capfd):
    with open_pool(1, None) as pool:
        results = dict(pool.run(operator.truediv, 1, [Job(0, 60), Job(2, 60)], 2))
    assert (type(results[0]), results[1]) == (Fault, 0.5)
    assert "Traceback" in caplog.text
    assert "ZeroDivisionError" in caplog.text
    assert capfd.readouterr().err == ""


def test_a_fault_in_the_command_itself_keeps_its_exit_status(run, monkeypatch):
    monkeypatch.setattr("tankcert.check", lambda *_, **__: 1 / 0)
    monkeypatch.setenv("TANKCERT_DEBUG", "1")
    done = run("check", write(Path("a.yaml"), tank()))
    assert (done.status, "Traceback" in done.err) == (3, True)
