"""actions."""

from datetime import date, datetime
from pathlib import Path
from typing import Any

import click

import tankcert
from tankcert.api.actions import work_list_at
from tankcert.cli import output, parameters
from tankcert.common import display
from tankcert.common.safe_files import write_whole
from tankcert.documents import terminal
from tankcert.documents.columns import TitledTable, grid
from tankcert.documents.report_workbook import workbook_bytes
from tankcert.scans import action_lists
from tankcert.scans.action_lists import ActionFilter

_person = click.option("--to", "person", default="", metavar="NAME", help="Only the actions of this person.")
_site = click.option("--site", default="", help="Only the assets at this site, or on this ship.")


@click.group()
def actions() -> None:
    """Say who mends an asset and by when, and follow it up."""


@actions.command()
@parameters.paths
@click.option("--asset", "assets", multiple=True, metavar="ID", help="An asset's id. Repeat it for several.")
@_site
@click.option("--owner", default="", help="Only the assets of this owner.")
@click.option("--to", required=True, metavar="NAME", help="Who is to mend them.")
@click.option("--due", required=True, type=click.DateTime(["%Y-%m-%d"]), help="The last day for the work.")
@click.option("--note", default="", help="What that person should know.")
@click.option("--by", default="", metavar="NAME", help="Your own name, for the history.")
@parameters.register
@parameters.judging
def assign(paths: tuple[str, ...], due: datetime, **options: Any) -> int:
    """Assign assets to a person. Assign an asset again to change the person or the date."""
    done = tankcert.assign(paths, due=due.date(), **options)
    lines = [f"Action {each.id}: {each.asset} is assigned to {each.to}, due {each.due}." for each in done.actions]
    lines += [f"{asset} is skipped: {reason}." for asset, reason in done.skipped.items()]
    if done.actions and due.date() < date.today():
        lines.append("The due date has passed, so the work is overdue already.")
    output.say(map(display.printable, lines))
    if not done.actions:
        raise tankcert.TankcertError("nothing needs mending, so nothing was assigned")
    return 0


def _say_table(table: TitledTable[Any]) -> None:
    if table.rows:
        titles, *rows = grid(table.columns, table.rows)
        output.say([table.title, *terminal.table(titles, rows), ""])


@actions.command("list")
@click.option("--all", "with_closed", is_flag=True, help="Also the closed actions, and the time taken to mend.")
@_person
@_site
@parameters.register
@parameters.output_format()
def list_actions(with_closed: bool, person: str, site: str, register: Path | None, form: str) -> None:
    """List who is mending what, and by when."""
    today = date.today()
    found = ActionFilter(person, site).among(tankcert.list_actions(with_closed=with_closed, register=register), today)
    times = action_lists.times_to_mend(found)
    if form == "json":
        more = {"time_to_mend": [each._asdict() for each in times]} if with_closed else {}
        output.say_result(actions=[action_lists.as_json(each, today) for each in found], **more)
        return
    _say_table(TitledTable("Actions", action_lists.action_columns(today, with_closed), found))
    _say_table(action_lists.time_table(times))
    output.say([action_lists.tally([each for each in found if not each.closed], today)])


@actions.command()
@_person
@_site
@click.option("--out", type=parameters.FILE, help="Write the list to this workbook (.xlsx).")
@parameters.register
@parameters.output_format()
def work(person: str, site: str, out: Path | None, register: Path | None, form: str) -> None:
    """Say what to fit or measure for each open action, and count the parts by size."""
    if out and out.suffix.lower() != ".xlsx":
        raise tankcert.TankcertError(f"{out}: the work list is a workbook, so its name must end in .xlsx")
    found = work_list_at(register, ActionFilter(person, site))
    if out:
        write_whole(out, workbook_bytes(found.tables()))
    if form == "json":
        output.say_result(**found.to_dict())
        return
    for job in found.jobs:
        head = ", ".join(filter(None, (job.action.asset, job.action.site, job.action.to, f"due {job.action.due}")))
        output.say(map(display.printable, [head, *(f"  {line}" for line in (*job.steps, job.action.note) if line), ""]))
    _say_table(found.tables()[1])
    output.say([action_lists.tally([job.action for job in found.jobs], date.today())])


COMMANDS = (actions,)
