"""The files that the upload page offers: templates, a survey, and the fleet's own with their earlier versions."""

import io

from apiflask import APIBlueprint
from flask import Response, abort, flash, redirect, render_template, request, send_file, url_for
from flask.typing import ResponseReturnValue

from tankcert.common import display
from tankcert.register.accounts_database.tasks import DONE
from tankcert.services.forms.record_locations import FleetRecords
from tankcert.services.people import ENGINEER
from tankcert.services.uploads import blanks, files, staged_changes, staging
from tankcert.web.access import allow
from tankcert.web.context import person, settings
from tankcert.web.views.uploads import start_check

blueprint = APIBlueprint("upload_files", __name__, tag="Pages")


@blueprint.get("/upload/template")
@allow(ENGINEER, clients=True)
def template() -> Response:
    """A workbook to fill in: `for` tanks, ships or full, in metric or us `units`."""
    which = request.args.get("for", "full")
    content = blanks.template(which, request.args.get("units", "metric"))
    return _to_save(content, "fleet.xlsx" if which == "full" else f"{which}.xlsx")


@blueprint.post("/upload/survey")
@allow(ENGINEER, clients=True)
def start_survey() -> ResponseReturnValue:
    """Prepare the survey's forms and answers workbook."""
    number = blanks.start_survey(settings(), person().name, lambda token: url_for("upload_files.survey", token=token))
    return redirect(url_for("tasks.one", number=number))


@blueprint.get("/upload/survey/<token>")
@allow(ENGINEER, clients=True)
def survey(token: str) -> ResponseReturnValue:
    """A survey that was prepared, or one `file` of it."""
    staged = staging.find(settings(), staging.SURVEY, person().name, token)
    with settings().open_accounts_database() as accounts_db:
        task = accounts_db.tasks.numbered(staged.task)
    if task is None or task.status != DONE:
        return redirect(url_for("tasks.one", number=staged.task))
    offered = blanks.survey_files(staged)
    if "file" not in request.args:
        return render_template("upload-survey.html", staged=staged, task=task, offered=offered)
    file = offered.get(request.args["file"]) or abort(404, "The survey has no such file.")
    return _to_save(file.read_bytes(), file.name)


@blueprint.get("/upload/file")
@allow(ENGINEER, clients=True)
def fetch() -> Response:
    """One of the fleet's files, or an earlier `version` of it."""
    file = files.file_named(settings(), request.args.get("name", ""))
    return _to_save(files.fetch_content(settings(), file, request.args.get("version", type=int)), file.name)


@blueprint.post("/upload/take-out")
@allow(ENGINEER, clients=True)
def take_out() -> ResponseReturnValue:
    """Take an uploaded file out of the fleet, and scan. If assets may depend on it, the effects are shown first."""
    file = files.file_named(settings(), request.form["name"])
    if FleetRecords(settings()).has_referenced_records(file):
        return start_check(
            staged_changes.stage_removal(settings(), person().name, file, request.form["seen"]), save_if_harmless=True
        )
    number = files.take_out(settings(), person().name, file, request.form["seen"])
    flash(f"{file.name} is taken out. It is kept as an earlier version.")
    return redirect(url_for("tasks.one", number=number))


def _to_save(content: bytes, name: str) -> Response:
    return send_file(io.BytesIO(content), as_attachment=True, download_name=display.printable(name))
