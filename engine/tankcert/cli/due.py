"""The command `due`."""

from pathlib import Path
from typing import Any

import click

from tankcert.api.due import list_due, write_due_list
from tankcert.cli import output, parameters
from tankcert.common import display
from tankcert.documents import terminal
from tankcert.documents.columns import cells, titles
from tankcert.scans.due_dates import DEFAULT_DAYS_AHEAD, DUE_KINDS, DUE_STATES, NOT_RECORDED
from tankcert.scans.due_lists import DUE_IN_TERMINAL


@click.command()
@click.option(
    "--within",
    type=click.IntRange(min=0),
    default=DEFAULT_DAYS_AHEAD,
    show_default=True,
    metavar="DAYS",
    help="How many days to look ahead.",
)
@click.option("--kind", type=click.Choice(DUE_KINDS), help="Only this kind.")
@click.option("--state", type=click.Choice(DUE_STATES), help="Only this state.")
@click.option("--site", metavar="NAME", help="Only this site or ship.")
@click.option("--owner", metavar="NAME", help="Only this owner's assets.")
@click.option("--person", metavar="NAME", help="Only this person's actions and acceptances.")
@click.option("--out", type=parameters.FILE, help="Also write the list to an .xlsx, .csv or .ics (calendar) file.")
@parameters.register
@parameters.output_format()
def due(within: int, out: Path | None, register: Path | None, output_format: str, **filters: Any) -> None:
    """List what is overdue, or will be due soon.

    The list covers services, certificates, acceptances and actions.
    """
    found = list_due(within, register=register, **{name: value for name, value in filters.items() if value})
    if out:
        write_due_list(found, out)
    if output_format == "json":
        items = [item.to_dict() for item in found.items]
        output.print_result(until=found.until, items=items, not_recorded=found.not_recorded, caveats=found.caveats)
        return
    rows = [cells(DUE_IN_TERMINAL, item) for item in found.items]
    lines = [*terminal.table(titles(DUE_IN_TERMINAL), rows), ""] if rows and not out else []
    lines.append(terminal.wrapped(found.tally))
    if found.not_recorded and filters["state"] != NOT_RECORDED:
        lines.append(f'To list those, add --state "{NOT_RECORDED}".')
    lines += map(terminal.wrapped, found.caveats)
    output.print_lines([*lines, f"Written: {display.printable(str(out))}"] if out else lines)


COMMANDS = (due,)
