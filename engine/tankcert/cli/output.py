"""Prints results, shows progress and chooses the exit status, for all commands."""

import json
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager

import click

from tankcert.assessment.evaluation import FAULT_RULE
from tankcert.common import activity_log
from tankcert.common.results import RESULT_FORMAT, Assessment, exit_status


def passphrase_prompt() -> Callable[[], str] | None:
    """Return a function that asks for the signing key's passphrase, or None if there is no terminal to ask in."""
    if not sys.stdin.isatty():
        return None
    return lambda: str(click.prompt("Passphrase of the signing key", hide_input=True, err=True))


def print_lines(lines: Iterable[str]) -> None:
    click.echo("\n".join(lines))


def print_json(value: object) -> None:
    click.echo(json.dumps(value, allow_nan=False, default=str))


def print_result(**fields: object) -> None:
    """Print a command's result as JSON, with the version of its format."""
    print_json({"format": RESULT_FORMAT, **fields})


def exit_status_of(assessments: Iterable[Assessment], if_none: str = "there is nothing to check") -> int:
    """Return the highest exit status of the assessments. If there are none, print `if_none` as an error."""
    assessments = list(assessments)
    if not assessments:
        click.echo(f"tankcert: {if_none} in these paths.", err=True)
    if any(finding.rule == FAULT_RULE for assessment in assessments for finding in assessment.findings):
        return 3
    return exit_status(assessment.verdict for assessment in assessments)


@contextmanager
def progress_bar() -> Iterator[Callable[[str, int, int], None] | None]:
    """Show a progress bar on standard error, if that is a terminal and no log is being written to it."""
    if not sys.stderr.isatty() or activity_log.level() != "warning":
        yield None
        return
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    bar = Progress(*columns, console=Console(stderr=True), transient=True)
    task = bar.add_task("")

    def show(stage: str, done: int, total: int) -> None:
        """Update the bar. It is visible only while there is work to count, so that it never covers a prompt."""
        bar.update(task, description=stage, completed=done, total=total)
        if done < total:
            bar.start()
        else:
            bar.stop()

    try:
        yield show
    finally:
        bar.stop()
