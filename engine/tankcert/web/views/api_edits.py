"""Who edited an asset, for programs."""

from typing import Any

from apiflask import APIBlueprint, Schema, fields

from tankcert.office import assets, edit_history
from tankcert.office.people import VIEWER
from tankcert.web.access import allow
from tankcert.web.context import settings
from tankcert.web.shapes import said

blueprint = APIBlueprint("api_edits", __name__, tag="Reading", url_prefix="/api/v1")


class EditsQuery(Schema):
    asset = fields.String(required=True)


class EditedField(Schema):
    title = fields.String()
    old = fields.String()
    new = fields.String()


class RecordEdit(Schema):
    at = fields.String(metadata=said("If the author is not known, the time of the scan that found the change."))
    by = fields.String(metadata=said("Empty if the author is not known."))
    kind = fields.String()
    record = fields.String(metadata=said("The id of the asset, or of a record that it rests on."))
    event = fields.String(metadata=said("`entered`, `changed` or `taken out`."))
    changes = fields.List(fields.Nested(EditedField), attribute="fields")


class RecordEdits(Schema):
    edits = fields.List(fields.Nested(RecordEdit), metadata=said("The latest first."))


@blueprint.get("/edits")
@allow(VIEWER, clients=True)
@blueprint.input(EditsQuery, location="query", arg_name="query")
@blueprint.output(RecordEdits)
def listed(query: dict[str, str]) -> dict[str, Any]:
    """Who edited an asset's records, when, and what they changed."""
    with settings().open_register() as register:
        assets.state_of(register, query["asset"])
    return {"edits": edit_history.edits_of(settings(), query["asset"])}
