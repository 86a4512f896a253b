"""The commands `scan`, `history`, `diff` and `runs`."""

import shutil
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import click

import tankcert
from tankcert.api.importing import with_mapping
from tankcert.cli import output, parameters
from tankcert.common import display
from tankcert.documents import terminal
from tankcert.scans.reports import change_text
from tankcert.scans.results import ACTION_KINDS, HistoryEntry


@click.command()
@parameters.paths
@click.option("--mapping", type=parameters.FILE, help="Read your own list of tanks with this mapping. See import.")
@parameters.register
@click.option("--out", required=True, type=parameters.FOLDER, help="Folder for the reports.")
@parameters.output_format()
@click.option(
    "--fail-on",
    type=click.Choice(["all", "unacknowledged", "new", "overdue"]),
    default="all",
    show_default=True,
    help="What counts for the exit status. all: every verdict. unacknowledged: findings that no decision covers. "
    "new: only what is new in this run. overdue: assets with no action, or with an overdue one.",
)
@click.option("--quiet", is_flag=True, help="Print the summary only if something new needs action.")
@click.option("--full", is_flag=True, help="Assess every asset again, even if it has not changed.")
@click.option(
    "--time-limit",
    type=click.FloatRange(min=0, min_open=True),
    default=120,
    show_default=True,
    help="The most seconds to spend on one asset.",
)
@parameters.warning_days
@click.option("--all-pumps", is_flag=True, help="Report on every pump for each tank, not only those that it lists.")
@click.option("--certify", is_flag=True, help="Also issue the certificates that are due, to OUT/certificates.")
@click.option("--mail", type=parameters.FILE, help="Send mail about the changes, with the settings in this file.")
@parameters.issuer
@parameters.trust_clock
@parameters.judging
@parameters.workers
def scan(
    paths: tuple[str, ...], out: Path, output_format: str, fail_on: str, quiet: bool, full: bool, **options: Any
) -> int:
    """Check a whole fleet, record the run, and report changes."""
    mapping = options.pop("mapping")
    given = with_mapping(paths, mapping) if mapping else paths
    with output.progress_bar() as progress:
        done = tankcert.scan(
            given, out, reuse=not full, progress=progress, ask_passphrase=output.passphrase_prompt(), **options
        )
    status = done.overdue_status if fail_on == "overdue" else done.exit_statuses[fail_on]
    if output_format == "json":
        with next(file for file in done.files if file.suffix == ".json").open("rb") as results:
            shutil.copyfileobj(results, sys.stdout.buffer)
    elif not quiet or status == 3 or any(change.is_new and change.kind in ACTION_KINDS for change in done.changes):
        output.print_lines(change_text.summary_lines(done))
    return status


@click.command()
@click.argument("asset")
@parameters.register
@parameters.output_format()
def history(asset: str, register: Path | None, output_format: str) -> None:
    """Show each scan in which something changed for an asset."""
    entries = tankcert.history(asset, register=register)
    if output_format == "json":
        listed = [
            {
                "run": entry.run.to_dict(),
                "verdict": entry.verdict,
                "changes": [change.to_dict() for change in entry.changes],
                "not_assessed": list(entry.not_assessed),
            }
            for entry in entries
        ]
        output.print_result(asset=asset, history=listed)
    else:
        output.print_lines(_history_lines(entries))


def _history_lines(entries: Sequence[HistoryEntry]) -> Iterator[str]:
    """Yield the lines of each run. What was not assessed is listed only where it differs from the run before."""
    before: tuple[str, ...] = ()
    for entry in entries:
        verdict = terminal.verdict_with_note(entry.verdict, entry.not_assessed) if entry.verdict else "MISSING"
        yield f"{change_text.run_name(entry.run).capitalize()}: {verdict}"
        if entry.not_assessed != before:
            yield from terminal.not_assessed_list(entry.not_assessed)
        yield from change_text.change_lines(entry.changes)
        before = entry.not_assessed


@click.command()
@click.argument("earlier", type=click.IntRange(min=1), required=False)
@click.argument("later", type=click.IntRange(min=1), required=False)
@parameters.register
@parameters.output_format()
def diff(earlier: int | None, later: int | None, register: Path | None, output_format: str) -> None:
    """Show what changed between two scans.

    Give the numbers of their runs. Without numbers, the last two are compared.
    """
    changes = tankcert.diff(earlier or -2, later or -1, register=register)
    if output_format == "json":
        output.print_result(changes=[change.to_dict() for change in changes])
    else:
        output.print_lines([f"Changes: {change_text.change_counts(changes)}.", *change_text.change_lines(changes)])


@click.command()
@parameters.register
@parameters.output_format()
def runs(register: Path | None, output_format: str) -> None:
    """List the finished scans."""
    found = tankcert.list_runs(register=register)
    if output_format == "json":
        output.print_result(runs=[run.to_dict() for run in found])
    else:
        lines = [f"{change_text.run_name(run).capitalize()}  {terminal.tally(run.counts)}" for run in found]
        output.print_lines([*lines, f"{display.counted(len(found), 'run')}."])


COMMANDS = (scan, history, diff, runs)
