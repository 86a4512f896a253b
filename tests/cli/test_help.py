"""The help lists every command under a task, and the shell completes commands, choices and paths."""

import inspect
import os
import shutil
import subprocess
import sys
from pathlib import Path

import click
import pytest

from tankcert.cli import commands
from tankcert.cli.help import TASKS


def all_commands(command=commands, words=()):
    yield words, command
    for name, subcommand in getattr(command, "commands", {}).items():
        yield from all_commands(subcommand, (*words, name))


GROUPS = [(words, command) for words, command in all_commands() if isinstance(command, click.Group)]


@pytest.mark.parametrize(("words", "group"), GROUPS, ids=[group.name for _, group in GROUPS])
def test_each_command_is_under_one_task_with_a_whole_summary_on_one_line(run, monkeypatch, words, group):
    monkeypatch.setenv("COLUMNS", "80")
    lines = run(*words, "--help").out.splitlines()
    assert max(map(len, lines)) <= 80
    assert sorted(name for names in TASKS[group.name].values() for name in names) == sorted(group.commands)
    for heading, names in TASKS[group.name].items():
        below = lines[lines.index(f"{heading}:") + 1 :]
        for name, line in zip(names, below, strict=False):
            summary = inspect.cleandoc(group.commands[name].help).partition("\n\n")[0]
            assert (line.split(maxsplit=1), summary[-1]) == ([name, summary], ".")


def test_every_option_is_explained():
    options = [(words, each) for words, command in all_commands() for each in command.params]
    assert [(words, each.name) for words, each in options if isinstance(each, click.Option) and not each.help] == []


@pytest.mark.parametrize(("shell", "status"), [("bash", 0), ("zsh", 0), ("fish", 0), ("no-such-shell", 2)])
def test_the_script_for_a_shell_is_printed_without_an_error(run, monkeypatch, shell, status):
    monkeypatch.setenv("_TANKCERT_COMPLETE", f"{shell}_source")
    done = run()
    assert (done.status, "_tankcert_completion" in done.out) == (status, status == 0)


@pytest.mark.parametrize(
    ("typed", "offered"),
    [
        ("cert", "plain,certificates plain,certify"),
        ("certificates rev", "plain,revoke"),
        ("check --log", "plain,--log-level"),
        ("--log-level d", "plain,debug"),
        ("check --format j", "plain,json"),
        ("check --pack us", "plain,us"),
        ("template --for s", "plain,ships"),
        ("check a.yaml fl", "file,fl"),
        ("check --rules fl", "file,fl"),
        ("verify --fleet fl", "file,fl"),
        ("preview --with fl", "file,fl"),
        ("preview --with-rules fl", "file,fl"),
        ("scan --out re", "dir,re"),
        ("limits --temperatures x --format c", "plain,csv"),
        ("decisions accept --subject x --b", "plain,--by"),
    ],
)
def test_what_is_offered(run, monkeypatch, typed, offered):
    monkeypatch.setenv("_TANKCERT_COMPLETE", "bash_complete")
    monkeypatch.setenv("TANKCERT_LOG_LEVEL", "info")
    monkeypatch.setenv("COMP_WORDS", f"tankcert {typed}")
    monkeypatch.setenv("COMP_CWORD", str(len(typed.split())))
    done = run()
    assert (done.status, sorted(done.out.split()), done.err) == (0, offered.split(), "")


IN_BASH = """
    set -e
    _TANKCERT_COMPLETE=bash_source tankcert > completion.bash
    . ./completion.bash
    COMP_WORDS=(tankcert register ba) COMP_CWORD=2
    _tankcert_completion tankcert
    echo "${COMPREPLY[@]}"
"""
IN_FISH = "_TANKCERT_COMPLETE=fish_source tankcert | source; complete --do-complete 'tankcert regi'"


@pytest.mark.slow
@pytest.mark.parametrize(
    ("shell", "script", "offered"),
    [("bash", IN_BASH, "backup"), ("fish", IN_FISH, "register\tBack up, check and restore the register.")],
    ids=["bash", "fish"],
)
def test_a_real_shell_loads_the_script_and_completes(shell, script, offered):
    if not shutil.which(shell):
        pytest.skip(f"{shell} is not installed")
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    environment = os.environ | {"PATH": path, "HOME": str(Path.cwd())}
    done = subprocess.run([shell, "-c", script], env=environment, capture_output=True, text=True)
    assert done.stdout.strip() == offered
