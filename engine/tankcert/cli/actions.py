"""The commands under `actions`."""

from datetime import date, datetime
from pathlib import Path
from typing import Any

import click

import tankcert
from tankcert.api.actions import work_list_at
from tankcert.cli import output, parameters
from tankcert.cli.help import TaskGroup
from tankcert.common import display
from tankcert.common.safe_files import write_whole
from tankcert.documents import terminal
from tankcert.documents.columns import TitledTable, grid
from tankcert.documents.report_workbook import workbook_bytes
from tankcert.scans import action_lists
from tankcert.scans.action_lists import ActionFilter

_person_option = click.option("--to", "person", default="", metavar="NAME", help="Only the actions of this person.")
_site_option = click.option("--site", default="", help="Only the assets at this site, or on this ship.")


@click.group(cls=TaskGroup)
def actions() -> None:
    """Assign failing assets to people, and follow the work."""


@actions.command()
@parameters.paths
@click.option("--asset", "assets", multiple=True, metavar="ID", help="An asset's id. Repeat it for several.")
@_site_option
@click.option("--owner", default="", help="Only the assets of this owner.")
@click.option("--to", required=True, metavar="NAME", help="The person who must fix them.")
@click.option("--due", required=True, type=parameters.DATE, help="The last day for the work.")
@click.option("--note", default="", help="What that person should know.")
@click.option("--by", default="", metavar="NAME", help="Your own name, for the history.")
@parameters.register
@parameters.judging
def assign(paths: tuple[str, ...], due: datetime, **options: Any) -> int:
    """Assign assets to a person, with a due date.

    To change the person or the date, assign the asset again.
    """
    done = tankcert.assign(paths, due=due.date(), **options)
    lines = [f"Action {each.id}: {each.asset} is assigned to {each.to}, due {each.due}." for each in done.actions]
    lines += [f"{asset} is skipped: {reason}." for asset, reason in done.skipped.items()]
    if done.actions and due.date() < date.today():
        lines.append("The due date has passed, so the work is overdue already.")
    output.print_lines(map(display.printable, lines))
    if not done.actions:
        raise tankcert.TankcertError("no asset needs to be fixed, so nothing was assigned")
    return 0


def _print_table(table: TitledTable[Any]) -> None:
    if table.rows:
        titles, *rows = grid(table.columns, table.rows)
        output.print_lines([table.title, *terminal.table(titles, rows), ""])


@actions.command("list")
@click.option("--all", "with_closed", is_flag=True, help="Also list closed actions, and how long they took.")
@_person_option
@_site_option
@parameters.register
@parameters.output_format()
def list_actions(with_closed: bool, person: str, site: str, register: Path | None, output_format: str) -> None:
    """List who must fix which asset, and by when."""
    today = date.today()
    found = ActionFilter(person, site).among(tankcert.list_actions(with_closed=with_closed, register=register), today)
    times = action_lists.times_to_mend(found)
    if output_format == "json":
        more = {"time_to_mend": [each._asdict() for each in times]} if with_closed else {}
        output.print_result(actions=[action_lists.as_json(each, today) for each in found], **more)
        return
    _print_table(TitledTable("Actions", action_lists.action_columns(today, with_closed), found))
    _print_table(action_lists.time_table(times))
    output.print_lines([action_lists.open_actions_text([each for each in found if not each.closed], today)])


@actions.command()
@_person_option
@_site_option
@click.option("--out", type=parameters.FILE, help="Write the list to this workbook (.xlsx).")
@parameters.register
@parameters.output_format()
def work(person: str, site: str, out: Path | None, register: Path | None, output_format: str) -> None:
    """List what to fit or measure for each open action.

    The parts that are needed are counted by size.
    """
    if out and out.suffix.lower() != ".xlsx":
        raise tankcert.TankcertError(f"{out}: the work list is a workbook, so its name must end in .xlsx")
    found = work_list_at(register, ActionFilter(person, site))
    if out:
        write_whole(out, workbook_bytes(found.tables()))
    if output_format == "json":
        output.print_result(**found.to_dict())
        return
    for job in found.jobs:
        head = ", ".join(filter(None, (job.action.asset, job.action.site, job.action.to, f"due {job.action.due}")))
        output.print_lines(
            map(display.printable, [head, *(f"  {line}" for line in (*job.steps, job.action.note) if line), ""])
        )
    _print_table(found.tables()[1])
    output.print_lines([action_lists.open_actions_text([job.action for job in found.jobs], date.today())])


COMMANDS = (actions,)
