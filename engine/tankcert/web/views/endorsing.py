"""Annual surveys: endorsing, suspending and reinstating, from an asset's page and through the API."""

import base64
import io
from dataclasses import asdict
from datetime import date
from typing import Any

from apiflask import APIBlueprint, Schema, fields, validators
from flask import abort, flash, jsonify, redirect, render_template, request, send_file, url_for
from flask.typing import ResponseReturnValue

from tankcert.certificates.endorsing import SurveyReport
from tankcert.certificates.file_checks import check_file
from tankcert.records.evidence import LARGEST_FILE, media_type_of
from tankcert.register.endorsements import SURVEY_ACTIONS
from tankcert.services import certificate_status, endorsing
from tankcert.services.outdated import AssetChanged
from tankcert.services.people import APPROVER, VIEWER
from tankcert.web import schemas
from tankcert.web.access import allow, wants_json
from tankcert.web.context import person, settings
from tankcert.web.evidence_files import sent_file
from tankcert.web.schemas import described_as
from tankcert.web.views.verifying import AnnualSurveysSchema

blueprint = APIBlueprint("endorsing", __name__, tag="Annual surveys")
Json = dict[str, Any]
_LARGEST_REQUEST = LARGEST_FILE * 3 // 2
"""A file grows by a third in Base64."""


class OnCertificateSchema(schemas.BodySchema):
    number = fields.String(required=True)
    state = fields.String(
        metadata=described_as("The asset's `state`. If anything has changed since, the answer is 409.")
    )


class WithReasonSchema(OnCertificateSchema):
    reason = fields.String(required=True)


class ReportFileSchema(schemas.BodySchema):
    name = fields.String(required=True)
    content = fields.String(required=True, metadata=described_as("A picture or a PDF, in Base64."))


class WithSurveySchema(OnCertificateSchema):
    surveyed = fields.Date(required=True, metadata=described_as("The day of the survey."))
    reference = fields.String(required=True, metadata=described_as("The number or title of the survey's report."))
    file = fields.Nested(ReportFileSchema)


class AfterActSchema(schemas.CertificateSchema):
    message = fields.String(metadata=described_as("What was done, and whether the certificate is still suspended."))


class SurveyActSchema(Schema):
    action = fields.String(validate=validators.OneOf(SURVEY_ACTIONS))
    day = fields.Date()
    by = fields.String()
    text = fields.String(metadata=described_as("The reference of a survey's report, or the approver's reason."))
    surveyed = fields.Date(allow_none=True)
    file_name = fields.String()
    file_sha256 = fields.String()


class SurveysAndActsSchema(AnnualSurveysSchema):
    acts = fields.List(
        fields.Nested(SurveyActSchema), metadata=described_as("Oldest first. Their positions count from 1.")
    )


@blueprint.url_value_preprocessor
def _raise_the_limit(endpoint: str | None, _: Json | None) -> None:
    """Raise the size limit for a file. This runs before the check of the CSRF token, which reads the whole form."""
    if endpoint in ("endorsing.endorse", "endorsing.endorse_by_api", "endorsing.renewal_survey_by_api"):
        request.max_content_length = _LARGEST_REQUEST


@blueprint.errorhandler(AssetChanged)
def _out_of_date(changed: AssetChanged) -> ResponseReturnValue:
    if wants_json():
        return jsonify(message=str(changed), changes=changed.changes), 409
    return render_template("out-of-date.html", changed=changed, back_to_asset=next(iter(changed.changes))), 409


def _report_in_form() -> SurveyReport:
    surveyed = request.form.get("surveyed", type=date.fromisoformat) or abort(400, "Give the day of the survey.")
    sent = sent_file("file")
    checked = check_file(*sent) if sent else None
    return SurveyReport(surveyed, request.form["reference"], checked)


def _back_to_the_asset(done: endorsing.EndorsingResult) -> ResponseReturnValue:
    flash(done.text[:1000])  # The message travels in a cookie.
    return redirect(url_for("asset.page", name=done.certificate.asset))


@blueprint.post("/endorse")
@allow(APPROVER, clients=True)
def endorse() -> ResponseReturnValue:
    """Endorse a certificate for an annual survey. With `renewal`, record the survey as a renewal survey."""
    form = request.form
    act = endorsing.record_renewal_survey if "renewal" in form else endorsing.endorse
    return _back_to_the_asset(act(settings(), person(), form["number"], _report_in_form(), form.get("state")))


@blueprint.post("/suspend")
@allow(APPROVER, clients=True)
def suspend() -> ResponseReturnValue:
    """Suspend a certificate that is subject to annual survey."""
    form = request.form
    done = endorsing.suspend(settings(), person(), form["number"], form["reason"], form.get("state"))
    return _back_to_the_asset(done)


@blueprint.post("/reinstate")
@allow(APPROVER, clients=True)
def reinstate() -> ResponseReturnValue:
    """Lift an approver's suspension."""
    form = request.form
    done = endorsing.reinstate(settings(), person(), form["number"], form["reason"], form.get("state"))
    return _back_to_the_asset(done)


def _report_in_json(asked: Json) -> SurveyReport:
    if "file" not in asked:
        return SurveyReport(asked["surveyed"], asked["reference"])
    try:
        content = base64.b64decode(asked["file"]["content"], validate=True)
    except ValueError:
        abort(400, "The content of the file is not in Base64.")
    return SurveyReport(asked["surveyed"], asked["reference"], check_file(asked["file"]["name"], content))


def _as_json(done: endorsing.EndorsingResult) -> Json:
    with settings().open_register() as register:
        is_stale = certificate_status.displayed_status(register, done.certificate) == "stale"
    return asdict(done.certificate) | {"stale": is_stale, "message": done.text}


@blueprint.post("/api/v1/endorse")
@allow(APPROVER, clients=True)
@blueprint.input(WithSurveySchema, arg_name="asked")
@blueprint.output(AfterActSchema)
def endorse_by_api(asked: Json) -> Json:
    """Endorse a certificate for its earliest window that has no endorsement."""
    return _as_json(
        endorsing.endorse(settings(), person(), asked["number"], _report_in_json(asked), asked.get("state"))
    )


@blueprint.post("/api/v1/renewal-survey")
@allow(APPROVER, clients=True)
@blueprint.input(WithSurveySchema, arg_name="asked")
@blueprint.output(AfterActSchema)
def renewal_survey_by_api(asked: Json) -> Json:
    """Record a survey on which a new certificate may follow this one."""
    report = _report_in_json(asked)
    return _as_json(endorsing.record_renewal_survey(settings(), person(), asked["number"], report, asked.get("state")))


@blueprint.post("/api/v1/suspend")
@allow(APPROVER, clients=True)
@blueprint.input(WithReasonSchema, arg_name="asked")
@blueprint.output(AfterActSchema)
def suspend_by_api(asked: Json) -> Json:
    """Suspend a certificate that is subject to annual survey."""
    return _as_json(endorsing.suspend(settings(), person(), **asked))


@blueprint.post("/api/v1/reinstate")
@allow(APPROVER, clients=True)
@blueprint.input(WithReasonSchema, arg_name="asked")
@blueprint.output(AfterActSchema)
def reinstate_by_api(asked: Json) -> Json:
    """Lift an approver's suspension. A suspension for a missed survey stays."""
    return _as_json(endorsing.reinstate(settings(), person(), **asked))


@blueprint.get("/api/v1/endorsements/<path:number>")
@allow(VIEWER, clients=True)
@blueprint.output(SurveysAndActsSchema)
def endorsements(number: str) -> Json:
    """A certificate's windows and suspensions, with who recorded what; 404 unless it is subject to annual survey."""
    found = endorsing.surveyed_certificate(settings(), number)
    if found is None:
        abort(404, "The register has no certificate of that number that is subject to annual survey.")
    return asdict(found.surveys) | {"acts": [act._asdict() for act in found.record.acts]}


@blueprint.get("/survey-reports/<int:position>/<path:number>")
@allow(VIEWER, clients=True)
def report(position: int, number: str) -> ResponseReturnValue:
    """The file of a survey. It is always a download, and never shown as a page."""
    name, content = endorsing.survey_file(settings(), number, position) or abort(404, "The register has no such file.")
    return send_file(io.BytesIO(content), media_type_of(content), as_attachment=True, download_name=name)


@blueprint.get("/api/v1/survey-reports/<int:position>/<path:number>")
@allow(VIEWER, clients=True)
def report_by_api(position: int, number: str) -> ResponseReturnValue:
    """The file of a certificate's act at this position."""
    return report(position, number)
