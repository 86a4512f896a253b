"""Uploading a file, seeing what it would do, and confirming it."""

from collections import Counter
from dataclasses import replace
from typing import Any

from apiflask import APIBlueprint
from flask import abort, flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from tankcert.common.results import Verdict, is_compliant_in_part
from tankcert.documents.columns import TitledTable
from tankcert.scans.effects import AssetEffect, Effects
from tankcert.services import file_versions
from tankcert.services.people import ENGINEER
from tankcert.services.uploads import files, places, staged_changes, staging, steps
from tankcert.services.uploads.preview import COLUMNS
from tankcert.web import columns_form
from tankcert.web.access import allow
from tankcert.web.context import paged, person, settings
from tankcert.web.downloads import is_download, table_file
from tankcert.web.error_pages import error_response
from tankcert.web.listing import Listing, in_requested_order

blueprint = APIBlueprint("uploads", __name__, tag="Pages")
_ROOM_FOR_THE_FORM = 2**16


@blueprint.url_value_preprocessor
def _raise_the_limit(endpoint: str | None, _: dict[str, Any] | None) -> None:
    """Raise the size limit for a file. This runs before the check of the CSRF token, which reads the whole form."""
    if endpoint == "uploads.receive":
        request.max_content_length = staging.LARGEST_UPLOAD + _ROOM_FOR_THE_FORM


@blueprint.errorhandler(413)
def _too_large(_: Exception) -> ResponseReturnValue:
    return error_response(413, staging.TOO_LARGE)


@blueprint.get("/upload")
@allow(ENGINEER, clients=True)
def start() -> str:
    """The form for an upload, the templates, and the fleet's files."""
    page = paged(files.list_files(settings()), 25)
    return render_template(
        "upload.html",
        page=page,
        files=[files.describe_file(settings(), file) for file in page.items],
        waiting=staging.staged_files_of(settings(), person().name),
        no_folder=None if settings().records_folder else places.NO_FOLDER,
        suffixes=places.SUFFIXES,
        largest=staging.LARGEST_UPLOAD,
        too_large=staging.TOO_LARGE,
    )


@blueprint.post("/upload")
@allow(ENGINEER, clients=True)
def receive() -> ResponseReturnValue:
    """Take a file, and start its check. With `try`, it cannot be saved."""
    file = request.files.get("file")
    if file is None or not file.filename:
        abort(400, "Choose a file to upload.")
    staged = staging.receive(settings(), person().name, file.filename, file.stream, is_trial="try" in request.form)
    return start_check(staged, own_register="own_register" in request.form, prefer_list=True)


@blueprint.get("/upload/waiting/<token>")
@allow(ENGINEER, clients=True)
def preview(token: str) -> ResponseReturnValue:
    """What an upload would do, or the columns of an owner's list."""
    staged = own_upload(token)
    found = steps.preview_of(settings(), staged)
    if found is None:
        return redirect(url_for("tasks.one", number=staged.task))
    if found.proposal and (found.status == COLUMNS or "columns" in request.args):
        return columns_form.page(staged, found)
    effects = Effects.from_dict(found.effects) if found.effects else None
    table = (effects or Effects()).table(request.args.get("show", ""))
    if is_download():
        return table_file("effects", replace(table, rows=in_requested_order(table.columns, table.rows)))
    return render_template(
        "upload-preview.html",
        effects=effects,
        listing=_listing(table),
        its_form=_form_of(staged),
        staged=staged,
        preview=found,
        paged=paged,
        verdict=Verdict,
        counts=Counter(row["verdict"] for row in found.verdicts),
        compliant_in_part=sum(
            is_compliant_in_part(Verdict(row["verdict"]), row.get("not_assessed", ())) for row in found.verdicts
        ),
        is_table=not staged.writing and staged.file.suffix.lower() in places.TABLES,
    )


def _listing(table: TitledTable[AssetEffect]) -> Listing[AssetEffect]:
    """Leave out the columns that are empty in every row, such as the loading limits of a fleet of tanks."""
    return Listing.of([each for each in table.columns if any(map(each.value, table.rows))], table.rows)


def _form_of(staged: staging.StagedFile) -> str | None:
    """Return the address of the form that a change came from, which opens with what was typed."""
    if not (typed := staged_changes.typed_in(staged)):
        return None
    if typed["name"]:
        return url_for("records.edit", name=typed["name"], kind=typed["kind"], draft=staged.token)
    return url_for("records.new", kind=typed["kind"], draft=staged.token)


@blueprint.post("/upload/waiting/<token>/columns")
@allow(ENGINEER, clients=True)
def confirm_columns(token: str) -> ResponseReturnValue:
    """Say what each column means. Sent without columns, it has the file read as an owner's list.

    With `as_records`, the file is read as tankcert's own table instead.
    """
    staged, form = own_upload(token), request.form
    if "as_records" in form:
        return start_check(staged)
    found = steps.preview_of(settings(), staged)
    if found is None or found.proposal is None or "field-0" not in form:
        return start_check(staged, own_register=True)
    return start_check(staged, mapping=columns_form.mapping_in(form, found.proposal))


@blueprint.post("/upload/waiting/<token>/confirm")
@allow(ENGINEER, clients=True)
def confirm(token: str) -> ResponseReturnValue:
    """Put an upload in the fleet, and scan."""
    staged = own_upload(token)
    checked = request.form.get("check", 0, type=int)
    try:
        number = steps.confirm(settings(), staged, checked)
    except file_versions.FileChanged as error:
        flash(f"{error} It is checked once more, and is saved only if it still does just what you confirmed.")
        return redirect(url_for("tasks.one", number=steps.check_again(settings(), staged, checked)))
    flash(f"{staged.name} is {'taken out' if staged.is_removal else 'saved' if staged.writing else 'in the fleet'}.")
    return redirect(url_for("tasks.one", number=number))


@blueprint.post("/upload/waiting/<token>/discard")
@allow(ENGINEER, clients=True)
def discard(token: str) -> ResponseReturnValue:
    """Throw away an upload that was not confirmed."""
    (staged := own_upload(token)).remove()
    flash(f"{'The change to ' if staged.writing else ''}{staged.name} is discarded. The fleet is as it was.")
    return redirect(url_for("uploads.start"))


def own_upload(token: str) -> staging.StagedFile:
    """Return an upload of the person who asks. A rule pack needs the approver's role at every step."""
    staged = staging.find(settings(), staging.UPLOAD, person().name, token)
    if staged.sort == staging.PACK and not person().may_administer:
        abort(403, "Only an approver can change the rule packs.")
    return staged


def start_check(staged: staging.StagedFile, **how: Any) -> ResponseReturnValue:
    """Start the check of a change, and lead to its progress and then to its preview."""
    number = steps.check(settings(), staged, then=url_for("uploads.preview", token=staged.token), **how)
    return redirect(url_for("tasks.one", number=number))
