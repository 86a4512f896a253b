"""Background tasks: starting a scan, and watching any task."""

from apiflask import APIBlueprint
from flask import abort, redirect, render_template, url_for
from flask.typing import ResponseReturnValue

from tankcert.services import tasks
from tankcert.services.people import ENGINEER, VIEWER
from tankcert.web.access import allow
from tankcert.web.context import person, settings

blueprint = APIBlueprint("tasks", __name__, tag="Pages")


@blueprint.post("/scan")
@allow(ENGINEER, clients=True)
def scan() -> ResponseReturnValue:
    """Scan the fleet now."""
    return redirect(url_for("tasks.one", number=tasks.start(settings(), person().name, "scan")))


@blueprint.get("/tasks")
@allow(VIEWER, clients=True)
def listed() -> str:
    """The latest tasks."""
    with settings().open_accounts_database() as accounts_db:
        return render_template("tasks.html", tasks=accounts_db.tasks.newest(50))


@blueprint.get("/tasks/<int(max=999999999):number>")
@allow(VIEWER, clients=True)
def one(number: int) -> ResponseReturnValue:
    """A task's progress or result. One that names a page to go on to leads its own person there when it is done."""
    with settings().open_accounts_database() as accounts_db:
        task = accounts_db.tasks.numbered(number)
    if task is None:
        abort(404, "There is no such task.")
    then = task.request.get("then") if task.account == person().name else None
    if not task.is_over:
        tasks.resume(settings())
    elif task.status == "done" and not task.result.get("saved") and then:
        return redirect(then)
    return render_template("task.html", task=task)
