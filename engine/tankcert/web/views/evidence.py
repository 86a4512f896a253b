"""Attaching, removing and fetching an asset's evidence files, in pages and for programs."""

from typing import Any

from apiflask import APIBlueprint, Schema, fields
from flask import Response, abort, flash, redirect, request, url_for
from flask.typing import ResponseReturnValue

from tankcert.certificates.file_checks import check_file
from tankcert.records.evidence import EvidenceFile
from tankcert.register.evidence import Attachment
from tankcert.services import approving, assets, evidence, issue_preview
from tankcert.services.endings import NotConfirmed
from tankcert.services.outdated import AssetChanged
from tankcert.services.people import APPROVER, ENGINEER, VIEWER
from tankcert.web import schemas
from tankcert.web.access import allow
from tankcert.web.context import person, settings
from tankcert.web.error_pages import error_response
from tankcert.web.evidence_files import download, raise_size_limit_for_file, sent_file
from tankcert.web.schemas import described_as

blueprint = APIBlueprint("evidence", __name__, tag="Evidence")
blueprint.add_app_template_global(lambda: issue_preview.requires_evidence(settings()), "requires_evidence")
Json = dict[str, Any]
_A_FILE = {"type": "string", "format": "binary"}


class CitedSchema(Schema):
    name = fields.String()
    sha256 = fields.String()
    media_type = fields.String()
    subject = fields.String(metadata=described_as("What it is evidence for, in words."))
    record = fields.String(metadata=described_as("The pump or cargo that holds the figure. Empty for the asset's own."))
    field = fields.String()


class AttachedSchema(Schema):
    id = fields.Integer()
    citation = fields.Nested(CitedSchema)
    account = fields.String()
    day = fields.Date()


class NewAttachmentSchema(AttachedSchema):
    pass


class AttachableFigureSchema(Schema):
    key = fields.String()
    title = fields.String()


class AssetEvidenceSchema(Schema):
    current = fields.List(fields.Nested(CitedSchema), metadata=described_as("For the figures as they are now."))
    attachments = fields.List(fields.Nested(AttachedSchema))
    of_decisions = fields.List(fields.Nested(CitedSchema))
    earlier = fields.List(
        fields.Nested(CitedSchema), metadata=described_as("Others that its certificates and decisions depend on.")
    )
    replaced = fields.List(
        fields.String(), metadata=described_as("A sentence for each file that was replaced after issue.")
    )
    figures = fields.List(fields.Nested(AttachableFigureSchema))


class AttachingSchema(Schema):
    figure = fields.String(required=True, metadata=described_as("The `key` of one of the asset's `figures`."))
    file = fields.Raw(metadata=_A_FILE)
    sha256 = fields.String(metadata=described_as("In place of `file`: one that the asset has already."))
    reviewed = fields.String(metadata=described_as("The asset's `inputs`, as you saw it."))


class DetachingSchema(schemas.BodySchema):
    asset = fields.String(required=True)
    id = fields.Integer(required=True)


AcceptingWithFile: Any = Schema.from_dict(
    {**schemas.AcceptingSchema().declared_fields, "file": fields.Raw(required=True, metadata=_A_FILE)},
    name="AcceptingWithFile",
)


@blueprint.url_value_preprocessor
def _raise_the_limit(endpoint: str | None, _: Json | None) -> None:
    if endpoint in ("evidence.attach", "evidence.api_attach", "evidence.api_accept"):
        raise_size_limit_for_file()


@blueprint.errorhandler(evidence.NoSuchEvidence)
def _not_found(error: Exception) -> Response:
    return error_response(404, str(error))


@blueprint.errorhandler(AssetChanged)
@blueprint.errorhandler(NotConfirmed)
def _not_done(error: Exception) -> Response:
    return error_response(409, str(error))


def _attach(name: str, figure: str, sha256: str | None, reviewed: str | None) -> Attachment:
    upload = sent_file("file", "photo") or sha256 or abort(400, "Choose a file, or take a photo.")
    return evidence.attach(settings(), person(), name, figure, upload, reviewed)


def _to_the_asset(name: str) -> ResponseReturnValue:
    return redirect(url_for("asset.page", name=name, show="evidence", _anchor="parts"))


@blueprint.post("/evidence/attach")
@allow(ENGINEER, clients=True)
def attach() -> ResponseReturnValue:
    """Attach a `file`, a `photo` or a file that the asset has already to one of its figures."""
    form = request.form
    cited = _attach(form["asset"], form["figure"], form.get("sha256"), form.get("reviewed")).citation
    flash(f"{cited.name} is attached to {cited.subject}.")
    return _to_the_asset(form["asset"])


@blueprint.post("/evidence/remove")
@allow(ENGINEER, clients=True)
def remove() -> ResponseReturnValue:
    """Take an attached file off its figure."""
    evidence.remove(settings(), person(), request.form["asset"], request.form.get("id", 0, type=int))
    flash("The file is no longer attached.")
    return _to_the_asset(request.form["asset"])


@blueprint.get("/evidence/file/<sha256>/<path:name>")
@allow(VIEWER, clients=True)
def file(sha256: str, name: str) -> Response:
    """One of an asset's evidence files, to save."""
    return download(*evidence.fetch(settings(), name, sha256))


@blueprint.get("/evidence/thumbnail/<sha256>/<path:name>")
@allow(VIEWER, clients=True)
def thumbnail(sha256: str, name: str) -> Response:
    """A small copy of a picture, without its metadata."""
    return download(EvidenceFile("thumbnail", "", "image/jpeg"), evidence.thumbnail(settings(), name, sha256))


@blueprint.get("/api/v1/evidence/<path:name>")
@allow(VIEWER, clients=True)
@blueprint.output(AssetEvidenceSchema)
def api_list(name: str) -> Json:
    """An asset's evidence, and the figures to which a file can be attached."""
    found = evidence.of_asset(settings(), assets.scanned_asset(settings(), name))
    return {name: getattr(found, name) for name in AssetEvidenceSchema().fields}


@blueprint.post("/api/v1/evidence/<path:name>")
@allow(ENGINEER, clients=True)
@blueprint.input(AttachingSchema, location="files", arg_name="asked")
@blueprint.output(NewAttachmentSchema, 201)
def api_attach(name: str, asked: Json) -> Json:
    """Attach a file to one of an asset's figures."""
    return _attach(name, asked["figure"], asked.get("sha256"), asked.get("reviewed"))._asdict()


@blueprint.post("/api/v1/evidence-removals")
@allow(ENGINEER, clients=True)
@blueprint.input(DetachingSchema, arg_name="asked")
@blueprint.output({}, 204)
def api_remove(asked: Json) -> str:
    """Take an attached file off its figure."""
    evidence.remove(settings(), person(), asked["asset"], asked["id"])
    return ""


@blueprint.get("/api/v1/evidence-files/<sha256>/<path:name>")
@allow(VIEWER, clients=True)
def api_file(sha256: str, name: str) -> Response:
    """One of an asset's evidence files."""
    return download(*evidence.fetch(settings(), name, sha256))


@blueprint.post("/api/v1/accept-with-file")
@allow(APPROVER, clients=True)
@blueprint.input(AcceptingWithFile, location="files", arg_name="asked")
@blueprint.output(schemas.DecisionsSchema, 201)
def api_accept(asked: Json) -> Json:
    """Accept an asset's findings of one rule, with a file that the decision depends on."""
    checked = check_file(*(sent_file("file") or abort(400, "Choose a file.")))
    made, ended = approving.accept(settings(), person(), **asked | {"file": checked})
    return {"decisions": made, "ended": ended}
