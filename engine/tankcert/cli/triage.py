"""The command `triage`."""

from pathlib import Path
from typing import Any

import click

from tankcert.api import triage as api
from tankcert.cli import output, parameters
from tankcert.common import display
from tankcert.common.results import exit_status
from tankcert.documents import triage_tables

_ROWS_SHOWN = 40


@click.command()
@parameters.paths
@parameters.output_format()
@parameters.judging
@click.option("--out", type=parameters.FILE, help="Also write every tank to an .xlsx, .csv or .json file.")
@click.option("--ranges", type=parameters.FILE, help="A file with your own ranges for the figures that are not known.")
@click.option("--all", "every", is_flag=True, help=f"List every tank, not just the {_ROWS_SHOWN} most urgent.")
def triage(paths: tuple[str, ...], output_format: str, out: Path | None, every: bool, **options: Any) -> int:
    """Rank tanks by urgency, even where data is missing.

    It estimates the pressure that each tank may reach, and says what to measure.
    """
    found = api.triage(paths, out=out, **options)
    if output_format == "json":
        output.print_json(found.to_dict())
    elif found.tanks:
        output.print_lines(triage_tables.text_lines(found, None if every else _ROWS_SHOWN))
        if out:
            click.echo(f"The whole list is in {display.printable(str(out))}.")
    if not found.tanks:
        click.echo("tankcert: there is no tank in these paths.", err=True)
    return exit_status(row.verdict for row in found.tanks)


COMMANDS = (triage,)
