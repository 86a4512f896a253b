"""What falls due: the page, its files, and the API's route."""

import io
from dataclasses import replace
from datetime import date, datetime
from typing import Any

from apiflask import APIBlueprint, Schema, fields, validators
from flask import abort, render_template, request, send_file
from flask.typing import ResponseReturnValue
from marshmallow import EXCLUDE, ValidationError

from tankcert.scans.due_calendar import calendar_bytes
from tankcert.scans.due_dates import DEFAULT_DAYS_AHEAD, DUE_KINDS, DUE_STATES, days_ahead
from tankcert.scans.due_lists import DUE_COLUMNS, DUE_ON_PAGE, DueFilter
from tankcert.services.falling_due import falling_due
from tankcert.services.people import VIEWER
from tankcert.web import schemas
from tankcert.web.access import allow
from tankcert.web.context import settings
from tankcert.web.downloads import is_download, table_file
from tankcert.web.listing import Listing, in_requested_order
from tankcert.web.schemas import described_as

blueprint = APIBlueprint("due", __name__, tag="Pages")


class DueQuerySchema(schemas.PageQuerySchema):
    within = fields.Integer(
        load_default=DEFAULT_DAYS_AHEAD, validate=validators.Range(0), metadata=described_as("Days to look ahead.")
    )
    since = fields.Date(metadata=described_as("Leave out what was due before this day."))
    until = fields.Date(metadata=described_as("The last due day, in place of within."))
    kind = fields.String(validate=validators.OneOf(DUE_KINDS))
    state = fields.String(
        validate=validators.OneOf(DUE_STATES),
        metadata=described_as("Jobs that are not recorded are listed only if asked for."),
    )
    site = fields.String()
    owner = fields.String()
    person = fields.String()


class DueItemSchema(Schema):
    due = fields.Date(
        allow_none=True, metadata=described_as("Null if the service date is not recorded, or in the future.")
    )
    asset = fields.String()
    kind = fields.String(validate=validators.OneOf(DUE_KINDS))
    what = fields.String()
    state = fields.String(validate=validators.OneOf(DUE_STATES))
    person = fields.String()
    site = fields.String()
    owner = fields.String()
    detail = fields.String()


class DueItemsSchema(schemas.PagedSchema):
    until = fields.Date()
    items = fields.List(fields.Nested(DueItemSchema))
    not_recorded = fields.Integer(metadata=described_as("The fleet's service jobs that have an interval and no date."))
    caveats = fields.List(fields.String(), metadata=described_as("What the list cannot show, in words."))


def _filter_of(asked: dict[str, Any], today: date) -> DueFilter:
    given = {name: asked[name] for name in DueFilter._fields if name in asked}
    return DueFilter(**{"until": days_ahead(today, asked["within"])} | given)


@blueprint.get("/due")
@allow(VIEWER, clients=True)
def page() -> ResponseReturnValue:
    """What is overdue or falls due soon. With format=csv, xlsx or ics, all that matches, as a file."""
    try:
        given = {name: value for name, value in request.args.items() if value and name != "page"}
        asked = DueQuerySchema().load(given, unknown=EXCLUDE)
    except ValidationError as error:
        abort(400, f"The filter cannot be read: {', '.join(error.messages_dict)}. Write a date as 2027-03-31.")
    today = date.today()
    wanted = _filter_of(asked, today)
    found = falling_due(settings(), today, wanted)
    if request.args.get("format") == "ics":
        content = io.BytesIO(calendar_bytes(found.items, datetime.now().astimezone()))
        return send_file(content, "text/calendar", as_attachment=True, download_name="due.ics")
    if is_download():
        return table_file("due", replace(found.table, rows=in_requested_order(DUE_COLUMNS, found.items)))
    choices = {"kind": list(DUE_KINDS), "state": list(DUE_STATES)} | {
        name: sorted({getattr(each, name) for each in (*found.items, wanted)} - {""}, key=str.casefold)
        for name in ("site", "owner", "person")
    }
    listing = Listing.of(DUE_ON_PAGE, found.items)
    return render_template("due.html", found=found, wanted=wanted, choices=choices, listing=listing)


@blueprint.get("/api/v1/due")
@allow(VIEWER, clients=True)
@blueprint.doc(tags=["Reading"])
@blueprint.input(DueQuerySchema, location="query", arg_name="asked")
@blueprint.output(DueItemsSchema)
def listed(asked: dict[str, Any]) -> dict[str, Any]:
    """The services, certificates, acceptances and actions that are overdue or fall due soon, the most urgent first."""
    today = date.today()
    found = falling_due(settings(), today, _filter_of(asked, today))
    about = {"until": found.until, "not_recorded": found.not_recorded, "caveats": found.caveats}
    return about | schemas.page_of("items", found.items, asked)
