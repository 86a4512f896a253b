"""The issuer's settings for programs."""

import base64
from typing import Any

from apiflask import APIBlueprint, Schema, fields
from flask import Response, abort, jsonify, request
from flask.typing import ResponseReturnValue

from tankcert.services.issuer import proposals, saving, specimens
from tankcert.services.issuer.proposals import FileChoice, ProposedSettings
from tankcert.services.people import APPROVER
from tankcert.services.uploads.staging import LARGEST_UPLOAD
from tankcert.web.access import allow
from tankcert.web.context import person, settings
from tankcert.web.schemas import described_as
from tankcert.web.views.issuer import specimen_file

blueprint = APIBlueprint("api_issuer", __name__, tag="Acting", url_prefix="/api/v1/issuer")
Json = dict[str, Any]
_PDF: Any = {200: {"description": "The specimen", "content": {"application/pdf": {}}}}


class IssuerSettingsSchema(Schema):
    settings = fields.Dict(
        metadata=described_as("The settings that can be changed here, by their names in the issuer's file.")
    )
    version = fields.String(metadata=described_as("Send it back with a change."))
    has_logo = fields.Boolean()
    key = fields.String(
        allow_none=True, metadata=described_as("Whose key signs. Null if certificates are self-issued.")
    )


class IssuerTrialSchema(Schema):
    settings = fields.Dict(
        load_default=dict, metadata=described_as("The settings to change. Null puts one back to its default.")
    )
    logo = fields.String(allow_none=True, metadata=described_as("A picture, in Base64. Null takes the logo out."))
    key = fields.String(
        allow_none=True, metadata=described_as("A PKCS#12 file, in Base64. Null means the self-made key.")
    )
    passphrase = fields.String(load_default="", metadata=described_as("The passphrase of `key`. It is not stored."))


class IssuerChangeSchema(IssuerTrialSchema):
    version = fields.String(
        required=True, metadata=described_as("As it was read. The answer is 409 if it is out of date.")
    )
    confirmed = fields.String(load_default="", metadata=described_as("The `confirmation` of an answer 409."))


@blueprint.url_value_preprocessor
def _raise_the_limit(endpoint: str | None, _: dict[str, Any] | None) -> None:
    request.max_content_length = LARGEST_UPLOAD


def _choice(sent: Json, name: str, passphrase: str = "") -> FileChoice:
    try:
        content = base64.b64decode(sent.get(name) or "", validate=True)
    except ValueError:
        abort(400, f"The {name} is not in Base64.")
    return FileChoice(content, passphrase, remove=name in sent and sent[name] is None)


def _proposal(sent: Json) -> ProposedSettings:
    key = _choice(sent, "key", sent["passphrase"])
    return proposals.propose(settings(), sent["settings"], _choice(sent, "logo"), key)


def _in_force() -> Json:
    saved = proposals.as_saved(settings())
    key = (saved.key.description if saved.key else "A key that cannot be opened") if saved.has_own_key else None
    return {"settings": saved.values, "version": saved.seen, "has_logo": bool(saved.logo), "key": key}


@blueprint.get("")
@allow(APPROVER)
@blueprint.output(IssuerSettingsSchema)
def read() -> Json:
    """The issuer's settings."""
    return _in_force()


@blueprint.post("")
@allow(APPROVER)
@blueprint.input(IssuerChangeSchema, arg_name="sent")
@blueprint.output(IssuerSettingsSchema)
def change(sent: Json) -> Json:
    """Change the issuer's settings.

    A new name or key answers 409, with the certificates that it `would_replace` and a `confirmation`.
    """
    saving.save(_proposal(sent), person().name, sent["version"], sent["confirmed"])
    return _in_force()


@blueprint.errorhandler(saving.MustConfirm)
def _ask_first(question: saving.MustConfirm) -> ResponseReturnValue:
    numbers = [each.number for each in question.succession.replaced]
    return jsonify(message=str(question), would_replace=numbers, confirmation=question.succession.token), 409


@blueprint.post("/specimen")
@allow(APPROVER)
@blueprint.input(IssuerTrialSchema, arg_name="sent")
@blueprint.doc(responses=_PDF)
def specimen(sent: Json) -> Response:
    """A specimen certificate with these changes. Nothing is saved."""
    return specimen_file(specimens.specimen_of(_proposal(sent), person().name))
