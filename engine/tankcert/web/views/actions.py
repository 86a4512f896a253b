"""Who is fixing what and by when, the work lists, and assigning."""

from collections import Counter
from datetime import date

from apiflask import APIBlueprint
from flask import abort, flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from tankcert.common import display
from tankcert.documents.columns import TitledTable, grid
from tankcert.register.actions import CLOSED, STATES
from tankcert.scans import action_lists
from tankcert.scans.action_lists import ActionFilter
from tankcert.services import actions
from tankcert.services.filters import AssetFilter
from tankcert.services.people import ENGINEER, VIEWER
from tankcert.web.access import allow
from tankcert.web.context import paged, person, settings, site
from tankcert.web.downloads import is_download, table_file
from tankcert.web.listing import Listing, in_requested_order

blueprint = APIBlueprint("actions", __name__, tag="Pages")
_ALL = "all"


def _date(text: str) -> date | None:
    try:
        return date.fromisoformat(text) if text else None
    except ValueError:
        abort(400, "A date must be written as year, month and day, such as 2027-03-31.")


def _wanted(state: str = "") -> ActionFilter:
    asked = request.args
    dates = (_date(asked.get(name, "")) for name in ("due_from", "due_until"))
    return ActionFilter(asked.get("person", ""), asked.get("site", ""), state, *dates)


@blueprint.get("/actions")
@allow(VIEWER, clients=True)
def listed() -> ResponseReturnValue:
    """The actions, the earliest due date first, and the time taken to fix."""
    today, state = date.today(), request.args.get("state", "")
    if state not in ("", _ALL, *STATES):
        abort(400, f"The state must be one of: {', '.join((*STATES, _ALL))}.")
    everything = actions.listed(settings(), _wanted(), with_closed=True)
    still_open = [each for each in everything if not each.closed]
    if state == _ALL:
        found = everything
    elif state:
        found = ActionFilter(state=state).among(everything, today)
    else:
        found = still_open
    columns = action_lists.action_columns(today, with_closed=state in (_ALL, CLOSED))
    if is_download():
        return table_file("actions", TitledTable("Actions", columns, in_requested_order(columns, found)))
    times = action_lists.time_table(action_lists.times_to_mend(everything))
    time_page = paged(times.rows, 20, "times")
    return render_template(
        "actions.html",
        listing=Listing.of(columns, found),
        tally=action_lists.open_actions_text(still_open, today),
        times=times,
        time_page=time_page,
        time_rows=grid(times.columns, time_page.items),
        people=actions.people(settings()),
        sites=sorted({each.site for each in everything} - {""}),
        states=STATES,
        today=today,
    )


@blueprint.get("/actions/work")
@allow(VIEWER, clients=True)
def work() -> ResponseReturnValue:
    """What to fit or measure, for a site or a person, with the parts by size."""
    state = request.args.get("state", "")
    found = actions.work_list_of(settings(), _wanted("" if state == _ALL else state))
    if is_download():
        return table_file("work-list", *found.tables())
    return render_template("work-list.html", work=found, page=paged(found.jobs, 500), today=date.today())


def _chosen() -> list[str]:
    """Return the assets that the address names: one `asset`, or all that the asset list's filters admit."""
    if "asset" in request.args:
        return [request.args["asset"]]
    return site().fleet.latest().names(AssetFilter.of(request.args))


@blueprint.get("/actions/assign")
@allow(ENGINEER, clients=True)
def confirm() -> str:
    """Show which assets of a filtered list would be assigned, and ask to whom."""
    choice = actions.selection_of(settings(), _chosen())
    return render_template(
        "assign.html",
        choice=choice,
        page=paged(choice.states, 200),
        skipped=Counter(choice.skipped.values()),
        people=actions.people(settings()),
    )


@blueprint.post("/actions/assign")
@allow(ENGINEER, clients=True)
def assign() -> ResponseReturnValue:
    """Assign the assets that the address names, if they are still as they were shown."""
    form = request.form
    due = _date(form["due"]) or abort(400, "Give the due date.")
    done = actions.assign(settings(), person(), _chosen(), form["to"], due, form.get("note", ""), form["seen"])
    to = done.actions[0].to
    sentences = [f"Assigned to {to}, due {due}: {display.counted(len(done.actions), 'asset')}."]
    if done.skipped:
        sentences.append(f"Skipped, as there is nothing to fix: {len(done.skipped):,}.")
    if due < date.today():
        sentences.append("The due date has passed, so the work is overdue already.")
    flash(" ".join(sentences))
    if "asset" in request.args:
        return redirect(url_for("asset.page", name=request.args["asset"]))
    return redirect(url_for("actions.listed", person=to))
