"""Uploading a file, seeing what it would do, and confirming it."""

from collections import Counter
from typing import Any

from apiflask import APIBlueprint
from flask import abort, flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from tankcert.common.results import Verdict, is_compliant_in_part
from tankcert.office import versions
from tankcert.office.people import ENGINEER
from tankcert.office.uploads import columns, files, places, staging, steps
from tankcert.office.uploads.preview import COLUMNS
from tankcert.web.access import allow
from tankcert.web.context import paged, person, settings
from tankcert.web.refusals import refusal

blueprint = APIBlueprint("uploads", __name__, tag="Pages")
_ROOM_FOR_THE_FORM = 2**16


@blueprint.url_value_preprocessor
def _raise_the_limit(endpoint: str | None, _: dict[str, Any] | None) -> None:
    """This runs before the check of the CSRF token, which reads the whole form."""
    if endpoint == "uploads.receive":
        request.max_content_length = staging.LARGEST_UPLOAD + _ROOM_FOR_THE_FORM


@blueprint.errorhandler(413)
def _too_large(_: Exception) -> ResponseReturnValue:
    return refusal(413, staging.TOO_LARGE)


@blueprint.get("/upload")
@allow(ENGINEER)
def start() -> str:
    """The form for an upload, the templates, and the fleet's files."""
    page = paged(files.listed(settings()), 25)
    return render_template(
        "upload.html",
        page=page,
        files=[files.about(file) for file in page.items],
        waiting=staging.waiting(settings(), person().name),
        no_folder=None if settings().records_folder else places.NO_FOLDER,
        suffixes=places.SUFFIXES,
        largest=staging.LARGEST_UPLOAD,
        too_large=staging.TOO_LARGE,
    )


@blueprint.post("/upload")
@allow(ENGINEER)
def receive() -> ResponseReturnValue:
    """Take a file, and start its check."""
    file = request.files.get("file")
    if file is None or not file.filename:
        abort(400, "Choose a file to upload.")
    staged = staging.receive(settings(), person().name, file.filename, file.stream)
    return _checking(staged, own_register="own_register" in request.form)


@blueprint.get("/upload/waiting/<token>")
@allow(ENGINEER)
def preview(token: str) -> ResponseReturnValue:
    """What an upload would do, or the columns of an own register."""
    staged = _staged(token)
    found = steps.preview_of(settings(), staged)
    if found is None:
        return redirect(url_for("tasks.one", number=staged.task))
    if found.proposal and (found.status == COLUMNS or "columns" in request.args):
        return render_template("upload-columns.html", staged=staged, preview=found, described=columns.described)
    return render_template(
        "upload-preview.html",
        staged=staged,
        preview=found,
        paged=paged,
        verdict=Verdict,
        counts=Counter(row["verdict"] for row in found.verdicts),
        compliant_in_part=sum(
            is_compliant_in_part(Verdict(row["verdict"]), row.get("not_assessed", ())) for row in found.verdicts
        ),
        is_table=staged.file.suffix.lower() in places.TABLES,
    )


@blueprint.post("/upload/waiting/<token>/columns")
@allow(ENGINEER)
def confirm_columns(token: str) -> ResponseReturnValue:
    """Say what each column means. Sent without columns, it has the file read as an own register."""
    staged, form = _staged(token), request.form
    found = steps.preview_of(settings(), staged)
    if found is None or found.proposal is None or "field-0" not in form:
        return _checking(staged, own_register=True)
    meanings = {}
    for number, column in enumerate(found.proposal["columns"]):
        words = [word.strip() for word in form.get(f"leave-{number}", "").split(";") if word.strip()]
        unit = form.get(f"unit-{number}", "").strip()
        meanings[column["name"]] = columns.Meaning(form[f"field-{number}"], unit, words, f"confirmed-{number}" in form)
    return _checking(staged, mapping=columns.with_meanings(found.proposal["mapping"], meanings))


@blueprint.post("/upload/waiting/<token>/confirm")
@allow(ENGINEER)
def confirm(token: str) -> ResponseReturnValue:
    """Put an upload in the fleet, and scan."""
    staged = _staged(token)
    try:
        number = steps.confirm(settings(), staged, request.form.get("check", 0, type=int))
    except versions.Stale as error:
        flash(f"{error} It is checked once more; look at the result, and confirm again.")
        return redirect(url_for("tasks.one", number=steps.check_again(settings(), staged)))
    flash(f"{staged.name} is in the fleet.")
    return redirect(url_for("tasks.one", number=number))


@blueprint.post("/upload/waiting/<token>/discard")
@allow(ENGINEER)
def discard(token: str) -> ResponseReturnValue:
    """Throw away an upload that was not confirmed."""
    (staged := _staged(token)).remove()
    flash(f"{staged.name} is discarded. The fleet is as it was.")
    return redirect(url_for("uploads.start"))


def _staged(token: str) -> staging.Staged:
    return staging.find(settings(), staging.UPLOAD, person().name, token)


def _checking(staged: staging.Staged, **how: Any) -> ResponseReturnValue:
    number = steps.check(settings(), staged, then=url_for("uploads.preview", token=staged.token), **how)
    return redirect(url_for("tasks.one", number=number))
