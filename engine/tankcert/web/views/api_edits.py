"""Who edited an asset, for programs."""

from typing import Any

from apiflask import APIBlueprint, Schema, fields

from tankcert.services import assets, edit_history
from tankcert.services.people import VIEWER
from tankcert.web.access import allow
from tankcert.web.context import settings
from tankcert.web.schemas import described_as

blueprint = APIBlueprint("api_edits", __name__, tag="Reading", url_prefix="/api/v1")


class EditsQuerySchema(Schema):
    asset = fields.String(required=True)


class EditedFieldSchema(Schema):
    title = fields.String()
    old = fields.String()
    new = fields.String()


class RecordEditSchema(Schema):
    at = fields.String(metadata=described_as("If the author is not known, the time of the scan that found the change."))
    by = fields.String(metadata=described_as("Empty if the author is not known."))
    kind = fields.String()
    record = fields.String(metadata=described_as("The id of the asset, or of a record that it depends on."))
    event = fields.String(metadata=described_as("`entered`, `changed` or `taken out`."))
    changes = fields.List(fields.Nested(EditedFieldSchema), attribute="fields")


class RecordEditsSchema(Schema):
    edits = fields.List(fields.Nested(RecordEditSchema), metadata=described_as("The latest first."))


@blueprint.get("/edits")
@allow(VIEWER, clients=True)
@blueprint.input(EditsQuerySchema, location="query", arg_name="query")
@blueprint.output(RecordEditsSchema)
def listed(query: dict[str, str]) -> dict[str, Any]:
    """Who edited an asset's records, when, and what they changed."""
    with settings().open_register() as register:
        assets.state_of(register, query["asset"])
    return {"edits": edit_history.edits_of(settings(), query["asset"])}
