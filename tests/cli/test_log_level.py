"""The log says what happens, in every process, only when it is asked for, and never holds a secret."""

import io
import json
import os
import re
import subprocess
import time
import urllib.error
import urllib.request
from pathlib import Path

import pytest

from samples import COMMAND, tank, write


@pytest.fixture
def fleet():
    return write(Path("a.yaml"), tank())


def test_the_log_is_off_unless_it_is_asked_for_and_never_changes_the_result(run, fleet):
    debugged, plain = run("check", fleet, "--log-level", "debug"), run("check", fleet)
    assert (plain.err, plain.out, plain.status) == ("", debugged.out, debugged.status)
    assert "DEBUG: Reading a.yaml." in debugged.err
    assert "DEBUG: Assessing AIGA-075-B from a.yaml." in debugged.err
    assert "TANKCERT_LOG_LEVEL" not in os.environ


@pytest.mark.parametrize(
    ("variable", "command"),
    [
        ("", "--log-level info check"),
        ("", "check --log-level INFO"),
        ("info", "check"),
        ("debug", "check --log-level info"),
    ],
)
def test_each_way_to_ask_for_info(run, fleet, monkeypatch, variable, command):
    monkeypatch.setenv("TANKCERT_LOG_LEVEL", variable)
    started, read, finished = run(*command.split(), fleet).err.splitlines()
    assert "INFO: Running tankcert check (version" in started
    assert read.endswith("Records read: 1. Files and CSV folders: 1.")
    assert finished.endswith("with exit status 0.")


def test_an_unknown_level_in_the_environment_is_named(run, fleet, monkeypatch):
    monkeypatch.setenv("TANKCERT_LOG_LEVEL", "loud")
    done = run("check", fleet)
    assert (done.status, "TANKCERT_LOG_LEVEL" in done.err, "'info', 'debug'" in done.text) == (2, True, True)


def test_a_name_cannot_forge_a_line_of_the_log(run):
    lines = run("check", write(Path("a\nforged.yaml"), tank()), "--log-level", "debug").err.splitlines()
    assert all(re.match(r"\d{4}-.* tankcert\[\d+\] ", line) for line in lines)


def test_debug_shows_the_traceback_of_an_internal_error(run, fleet, monkeypatch):
    monkeypatch.setattr("tankcert.check", lambda *_, **__: 1 / 0)
    done = run("--log-level", "debug", "check", fleet)
    assert (done.status, "Traceback" in done.err, "run this again" in done.err) == (3, True, False)


def process_that_logged(text, log):
    return re.search(rf"tankcert\[(\d+)\] \w+: {re.escape(text)}", log)[1]


@pytest.mark.slow
def test_a_server_logs_its_requests_tasks_and_workers_but_no_secret(run, fleet, monkeypatch):
    monkeypatch.setenv("TANKCERT_KEY_PASSPHRASE", "passphrase-of-the-key")
    arguments = [*COMMAND, "serve", "a.yaml", "--port", "0", "--no-browser", "--log-level", "debug"]
    browser = urllib.request.build_opener(urllib.request.ProxyHandler({}), urllib.request.HTTPCookieProcessor())
    with (
        Path("log.txt").open("w") as stderr,
        subprocess.Popen(arguments, stdout=subprocess.PIPE, stderr=stderr, text=True) as server,
    ):
        try:
            address, _, code = server.stdout.readline().split()[-1].partition("/enter/")
            browser.open(f"{address}/enter/{code}").close()
            while json.load(browser.open(f"{address}/api/v1/tasks/1"))["status"] in ("waiting", "running"):
                time.sleep(0.2)
            with pytest.raises(urllib.error.HTTPError):
                headers = {"Authorization": "Bearer token-in-a-header"}
                browser.open(urllib.request.Request(f"{address}/api/v1/assets?code=code-in-a-query", headers=headers))
        finally:
            server.terminate()
    monkeypatch.setattr("sys.stdin", io.StringIO("password-of-an-account\n"))
    added = run("accounts", "add", "Approver", "--role", "approver", "--log-level", "debug")
    certified = run("certify", fleet, "--out", "out", "--log-level", "debug")
    log = Path("log.txt").read_text() + added.err + certified.err

    steps = ("Answered GET /api/v1/assets with status 401", "Starting task 1 (scan)", "Assessing AIGA-075-B")
    assert len({process_that_logged(step, log) for step in steps}) == 3
    assert (added.status, "INFO: Issued certificate" in log) == (0, True)
    secrets = (code, "token-in-a-header", "code-in-a-query", "password-of-an-account", "passphrase-of-the-key")
    assert [secret for secret in secrets if secret in log] == []
