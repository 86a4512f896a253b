"""A program's upload. As in the pages, it is checked first, and enters the fleet only when it is confirmed."""

import io
from dataclasses import asdict
from typing import Any

from apiflask import APIBlueprint, Schema, fields, validators
from flask import abort, request, url_for
from marshmallow import ValidationError

from tankcert.records.entry import quoted
from tankcert.services import tasks
from tankcert.services.people import APPROVER, ENGINEER
from tankcert.services.uploads import columns, staged_changes, staging, steps
from tankcert.services.uploads.preview import COLUMNS, READY, REFUSED
from tankcert.web import schemas
from tankcert.web.access import allow
from tankcert.web.context import person, settings
from tankcert.web.schemas import described_as
from tankcert.web.views.api_acting import Json, TaskResponse, task_response
from tankcert.web.views.uploads import own_upload

blueprint = APIBlueprint("api_uploads", __name__, tag="Uploading", url_prefix="/api/v1/uploads")
_CHECKING = "checking"


def _records() -> fields.List[Any]:
    return fields.List(fields.List(fields.String()), metadata=described_as("Each is a record's kind and id."))


class FileQuerySchema(Schema):
    name = fields.String(required=True, metadata=described_as("The file's name. Its ending says what it is."))


class PackQuerySchema(FileQuerySchema):
    trial = fields.Boolean(load_default=False, metadata=described_as("Only try it. It can then not be confirmed."))


class UploadQuerySchema(PackQuerySchema):
    own_register = fields.Boolean(
        load_default=False, metadata=described_as("Read it as a table with columns of your own.")
    )


class UploadSchema(Schema):
    upload = fields.String()
    status = fields.String(validate=validators.OneOf([_CHECKING, READY, COLUMNS, REFUSED]))
    check = fields.Integer(metadata=described_as("The task that checks it. Hand it back to confirm."))
    target = fields.String(metadata=described_as("Its name in the fleet's folder."))
    errors = fields.List(fields.String())
    added, changed, gone = _records(), _records(), _records()
    unchanged = fields.Integer()
    clashes = fields.List(fields.Dict(), metadata=described_as("Ids that another file holds."))
    verdicts = fields.List(fields.Dict())
    proposal = fields.Dict(
        allow_none=True, metadata=described_as("For an owner's list: its columns, and their mapping.")
    )
    imported = fields.Dict(
        allow_none=True, metadata=described_as("For an owner's list: what was read, and what was not.")
    )
    effects = fields.Dict(
        allow_none=True, metadata=described_as("What it would do, as `tankcert preview` gives it in JSON.")
    )


class MeaningSchema(Schema):
    field = fields.String(required=True, metadata=described_as("As in the proposal's mapping, or `ignore`."))
    unit = fields.String()
    leave_out = fields.List(fields.String(), metadata=described_as("Rows with these words in the column are left out."))
    confirmed = fields.Boolean(
        metadata=described_as("What the proposal guessed of the column is right. Else it stays a doubt.")
    )
    values = fields.Dict(
        fields.String(),
        fields.String(),
        metadata=described_as("Words in the column, each with what to read in its place."),
    )


def _text_or_names(value: Any) -> None:
    if not all(isinstance(each, str) for each in (value if isinstance(value, list) else [value])):
        raise ValidationError("Must be a text, or a list of pumps' names.")


class MeaningsSchema(schemas.BodySchema):
    columns = fields.Dict(
        fields.String(),
        fields.Nested(MeaningSchema),
        load_default=dict,
        metadata=described_as("Those that differ from the proposal."),
    )
    all_tanks = fields.Dict(
        fields.String(),
        fields.Raw(allow_none=True, validate=_text_or_names),
        load_default=dict,
        metadata=described_as("By field, a value for all tanks. Giving one confirms a guess, and null takes one out."),
    )
    id_from = fields.List(fields.String(), metadata=described_as("The columns whose texts name a tank that has no id."))


class ConfirmingSchema(schemas.BodySchema):
    check = fields.Integer(required=True)
    hold_to_effects = fields.Boolean(
        load_default=False,
        metadata=described_as("Refuse it also if the register, the rules or any record changed since."),
    )


def _checking(staged: staging.StagedFile, check: int) -> TaskResponse:
    where = url_for("api_uploads.preview", upload=staged.token)
    return {"upload": staged.token, "status": _CHECKING, "check": check}, {"Location": where}


@blueprint.post("")
@allow(ENGINEER, clients=True)
@blueprint.input(UploadQuerySchema, location="query", arg_name="asked")
@blueprint.output(UploadSchema, 202)
def receive(asked: Json) -> TaskResponse:
    """Take the request's body as a file, and start its check."""
    staged = staging.receive(settings(), person().name, asked["name"], _body(), is_trial=asked["trial"])
    return _checking(staged, steps.check(settings(), staged, own_register=asked["own_register"]))


@blueprint.post("/try-records")
@allow(ENGINEER, clients=True)
@blueprint.input(FileQuerySchema, location="query", arg_name="asked")
@blueprint.output(UploadSchema, 202)
def try_records(asked: Json) -> TaskResponse:
    """Try the records in the request's body in the place of those of the same id. They cannot be confirmed."""
    staged = staging.receive(settings(), person().name, asked["name"], _body(), by_id=True)
    return _checking(staged, steps.check(settings(), staged))


@blueprint.post("/rule-pack")
@allow(APPROVER)
@blueprint.input(PackQuerySchema, location="query", arg_name="asked")
@blueprint.output(UploadSchema, 202)
def receive_rule_pack(asked: Json) -> TaskResponse:
    """Take the request's body as a rule pack, and start its check."""
    staged = staged_changes.stage_rule_pack(settings(), person().name, asked["name"], _body(), is_trial=asked["trial"])
    return _checking(staged, steps.check(settings(), staged))


def _body() -> io.BytesIO:
    request.max_content_length = staging.LARGEST_UPLOAD
    return io.BytesIO(request.get_data())


@blueprint.get("/<upload>")
@allow(ENGINEER, clients=True)
@blueprint.output(UploadSchema)
def preview(upload: str) -> Json:
    """What an upload would do."""
    staged = own_upload(upload)
    if found := steps.preview_of(settings(), staged):
        return {"upload": upload, **asdict(found)}
    tasks.resume(settings())
    return {"upload": upload, "status": _CHECKING, "check": staged.task}


@blueprint.post("/<upload>/columns")
@allow(ENGINEER, clients=True)
@blueprint.input(MeaningsSchema, arg_name="asked")
@blueprint.output(UploadSchema, 202)
def confirm_columns(upload: str, asked: Json) -> TaskResponse:
    """Confirm or correct the proposal for the columns of an owner's list, and have it checked with them."""
    staged = own_upload(upload)
    found = steps.preview_of(settings(), staged)
    if found is None or found.proposal is None:
        abort(400, "No columns are proposed for this upload.")
    mapping, names = found.proposal["mapping"], [column["name"] for column in found.proposal["columns"]]
    if unknown := [name for name in (*asked["columns"], *asked.get("id_from", ())) if name not in names]:
        abort(400, f"The list has no column {quoted(unknown[0])}.")
    meanings = {name: _column_choice(mapping, name, asked["columns"].get(name, {})) for name in names}
    mapping = columns.with_column_choices(mapping, meanings) | {
        "id_from": asked.get("id_from", mapping.get("id_from", []))
    }
    values = {name: each.value for name, each in columns.for_all_tanks(mapping).items()} | asked["all_tanks"]
    mapping = columns.with_values_for_all(mapping, values, confirmed=asked["all_tanks"])
    return _checking(staged, steps.check(settings(), staged, mapping=mapping))


def _column_choice(mapping: Json, name: str, corrections: Json) -> columns.ColumnChoice:
    """Return a column's proposed meaning with the request's corrections. Another field drops the proposed unit."""
    offered = columns.column_settings(mapping, name) | {"leave_out": mapping.get("leave_out", {}).get(name, [])}
    if corrections.get("field", offered["field"]) != offered["field"]:
        offered["unit"] = ""
    chosen = offered | {"confirmed": False, "values": {}} | corrections
    return columns.ColumnChoice(*(chosen[part] for part in columns.ColumnChoice._fields))


@blueprint.post("/<upload>/confirm")
@allow(ENGINEER, clients=True)
@blueprint.input(ConfirmingSchema, arg_name="asked")
@blueprint.output(schemas.TaskSchema, 202)
def confirm(upload: str, asked: Json) -> TaskResponse:
    """Put an upload in the fleet, and scan. After a 409 the fleet has changed since its check: send it again."""
    staged = own_upload(upload)
    return task_response(steps.confirm(settings(), staged, asked["check"], hold_to_effects=asked["hold_to_effects"]))


@blueprint.post("/<upload>/discard")
@allow(ENGINEER, clients=True)
@blueprint.output({}, 204)
def discard(upload: str) -> str:
    """Throw away an upload that was not confirmed."""
    own_upload(upload).remove()
    return ""
