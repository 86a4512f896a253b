"""Leads to the place at which a record's field is given, and hands out a record as a workbook."""

import io
from pathlib import Path

from apiflask import APIBlueprint
from flask import Response, abort, redirect, request, send_file, url_for
from flask.typing import ResponseReturnValue

from tankcert.records.kinds import ASSET_KINDS, RECORD_KINDS, SURVEY
from tankcert.services import record_places, record_workbooks
from tankcert.services.forms.drafts import input_name
from tankcert.services.people import ENGINEER
from tankcert.web.access import allow
from tankcert.web.context import settings

blueprint = APIBlueprint("record_files", __name__, tag="Pages")


def _kind() -> str:
    kind = request.args.get("kind") or ASSET_KINDS[0]
    return kind if kind in RECORD_KINDS and kind != SURVEY else abort(404, "There is no such kind of record.")


@blueprint.get("/records/fill-in/<path:name>")
@allow(ENGINEER, clients=True)
def fill_in(name: str) -> ResponseReturnValue:
    """Lead to where a record's `field` is given: its form, its survey page or its workbook."""
    place = record_places.place_of(settings(), _kind(), name, request.args.get("field", ""))
    if isinstance(place, Path):
        return redirect(url_for("upload_files.fetch", name=place.as_posix()))
    if isinstance(place, record_places.InSurvey):
        return redirect(url_for("survey.page", name=place.asset))
    kind, anchor = None if place.kind in ASSET_KINDS else place.kind, input_name(place.path) if place.path else None
    return redirect(url_for("records.edit", name=place.id, kind=kind, _anchor=anchor))


@blueprint.get("/records/workbook/<path:name>")
@allow(ENGINEER, clients=True)
def workbook(name: str) -> Response:
    """An asset's record as a workbook, with the records that it uses. With `kind`, a model, a pump or a cargo."""
    try:
        file, content = record_workbooks.workbook_of(settings(), _kind(), name)
    except record_workbooks.NotWritten as refusal:
        abort(409, str(refusal))
    return send_file(io.BytesIO(content), as_attachment=True, download_name=file)


@blueprint.get("/api/v1/workbooks/<path:name>")
@allow(ENGINEER, clients=True)
@blueprint.doc(tags=["Reading"])
def workbook_for_programs(name: str) -> Response:
    """An asset's record as a workbook, with the records that it uses. With `kind`, a model, a pump or a cargo.

    The status is 409 if the workbook would lose a value or a doubt.
    """
    return workbook(name)
