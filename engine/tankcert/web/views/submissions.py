"""Submitting an asset for approval and sending it back, in the pages and in the API."""

from typing import Any

from apiflask import APIBlueprint, Schema, fields, validators
from flask import flash, jsonify, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from tankcert.services import submissions
from tankcert.services.outdated import AssetChanged
from tankcert.services.people import APPROVER, ENGINEER, VIEWER
from tankcert.services.submissions import Submission
from tankcert.web import schemas
from tankcert.web.access import allow, wants_json
from tankcert.web.context import person, settings
from tankcert.web.schemas import described_as

blueprint = APIBlueprint("submissions", __name__, tag="Submitting")
blueprint.add_app_template_global(submissions.submission_in)
blueprint.add_app_template_global(lambda: submissions.open_submissions(settings()), "open_submissions")


class _Step(schemas.BodySchema):
    asset = fields.String(required=True)
    reviewed = fields.String(required=True, metadata=described_as("The asset's `inputs`, as you saw them."))
    state = fields.String(metadata=described_as("The asset's `state`, as you saw it."))


class SubmittingSchema(_Step):
    note = fields.String(load_default="")


class SendingBackSchema(_Step):
    comments = fields.String(required=True)


class OpenSubmissionSchema(Schema):
    asset = fields.String()
    status = fields.String(
        validate=validators.OneOf(submissions.STATUSES),
        metadata=described_as("`returned` if it was sent back, and `lapsed` if its record has changed."),
    )
    submitted = fields.Nested(schemas.EventSchema, metadata=described_as("Its `reason` is the engineer's note."))
    latest = fields.Nested(
        schemas.EventSchema, metadata=described_as("If it was sent back, its `reason` has the comments.")
    )


class OpenSubmissionsSchema(Schema):
    submissions = fields.List(fields.Nested(OpenSubmissionSchema))


@blueprint.errorhandler(AssetChanged)
def _out_of_date(changed: AssetChanged) -> ResponseReturnValue:
    if wants_json():
        return jsonify(message=str(changed), changes=changed.changes), 409
    return render_template("out-of-date.html", changed=changed), 409


@blueprint.post("/submit")
@allow(ENGINEER, clients=True)
def submit() -> ResponseReturnValue:
    """Submit an asset for approval."""
    form = request.form
    submissions.submit(
        settings(), person(), form["asset"], form["reviewed"], form.get("reason", ""), state=form.get("state")
    )
    flash("Submitted. If you change the record, submit it again.")
    return redirect(url_for("asset.page", name=form["asset"]))


@blueprint.post("/send-back")
@allow(APPROVER, clients=True)
def send_back() -> ResponseReturnValue:
    """Send a submitted asset back with comments."""
    form = request.form
    submissions.send_back(
        settings(), person(), form["asset"], form["reviewed"], form["reason"], state=form.get("state")
    )
    flash("Sent back. It returns to the queue when it is submitted again.")
    return redirect(url_for("asset.page", name=form["asset"]))


@blueprint.get("/api/v1/submissions")
@allow(VIEWER, clients=True)
@blueprint.output(OpenSubmissionsSchema)
def listed() -> dict[str, Any]:
    """The submissions that no certificate has settled, the oldest first."""
    return {"submissions": list(map(_as_json, submissions.open_submissions(settings())))}


@blueprint.post("/api/v1/submit")
@allow(ENGINEER, clients=True)
@blueprint.input(SubmittingSchema, arg_name="asked")
@blueprint.output(OpenSubmissionSchema, 201)
def submit_by_program(asked: dict[str, Any]) -> dict[str, Any]:
    """Submit an asset for approval; 409 if it has changed since it was reviewed."""
    return _as_json(submissions.submit(settings(), person(), **asked))


@blueprint.post("/api/v1/send-back")
@allow(APPROVER, clients=True)
@blueprint.input(SendingBackSchema, arg_name="asked")
@blueprint.output(OpenSubmissionSchema)
def send_back_by_program(asked: dict[str, Any]) -> dict[str, Any]:
    """Send a submitted asset back with comments; 409 if it has changed since it was reviewed."""
    return _as_json(submissions.send_back(settings(), person(), **asked))


def _as_json(submission: Submission) -> dict[str, Any]:
    return submission._asdict() | {"status": submission.status}
