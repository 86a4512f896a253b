"""An asset's survey, on a page for a phone and for programs."""

from collections.abc import Mapping
from typing import Any

from apiflask import APIBlueprint, Schema, fields, validators
from flask import Response, current_app, flash, jsonify, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from markupsafe import Markup
from werkzeug.datastructures import MultiDict

from tankcert.assessment.answers import terms_of
from tankcert.assessment.evaluation import Evaluation
from tankcert.assessment.survey_fields import paths_asked
from tankcert.common.results import Verdict
from tankcert.common.terms import in_terms
from tankcert.common.unit_display import typeset
from tankcert.documents.survey.questions import questions_of, statements_of
from tankcert.methods.listing import place_of
from tankcert.records.kinds import ASSET_KINDS
from tankcert.records.notation import Misread
from tankcert.records.sketches import svg_of
from tankcert.services import assets, tasks
from tankcert.services.filters import AssetFilter
from tankcert.services.people import ENGINEER
from tankcert.services.snapshots import snapshot_of
from tankcert.services.surveying import boxes, saving, walk
from tankcert.services.surveying.boxes import Answer, Sent
from tankcert.services.surveying.saving import WHOLE_FORM, RecordChanged, Refused, Visit
from tankcert.services.surveying.subject import Subject, deciding_fields, subject_of
from tankcert.services.uploads.staging import LARGEST_UPLOAD
from tankcert.web import kept_forms, schemas
from tankcert.web.access import allow
from tankcert.web.context import person, settings, site
from tankcert.web.error_pages import error_response
from tankcert.web.evidence_files import sent_file
from tankcert.web.schemas import described_as
from tankcert.web.views.api_acting import TaskResponse, task_response

blueprint = APIBlueprint("survey", __name__, tag="Survey")
blueprint.add_app_template_global(lambda kind: kind in ASSET_KINDS, "can_be_surveyed")
Json = dict[str, Any]
_WAIT_SECONDS = 6.0
"""Seconds for which a request waits for the deciding figures. That is enough for a tank."""


class SurveyQuestionSchema(Schema):
    field = fields.String(metadata=described_as("Hand it back with the answer."))
    text = fields.String()
    recorded = fields.String(metadata=described_as("What the record says now."))
    unit = fields.String(metadata=described_as("The usual unit for a plain number."))
    hint = fields.String()
    turns = fields.String(metadata=described_as("For a deciding figure: the value at which the verdict changes."))


class SurveyQuestionsSchema(Schema):
    version = fields.String(metadata=described_as("Hand it back with the answers."))
    questions = fields.List(fields.Nested(SurveyQuestionSchema))
    has_deciding_figures = fields.Boolean(metadata=described_as("False while they are being sought. Ask again later."))
    errors = fields.List(fields.String(), metadata=described_as("While the record has errors, nothing is asked."))


class SurveyAnswerSchema(Schema):
    field = fields.String(required=True)
    answer = fields.String(
        required=True, metadata=described_as("Written as in the workbook. Empty if it could not be seen.")
    )
    unit = fields.String(load_default="")
    source = fields.String(load_default="survey", validate=validators.OneOf(list(boxes.SOURCES)))


class SurveyAnswersSchema(schemas.BodySchema):
    version = fields.String(required=True, metadata=described_as("The answer is 409 if the record has changed since."))
    answers = fields.List(fields.Nested(SurveyAnswerSchema), load_default=list)
    take_back = fields.List(fields.String(), load_default=list, metadata=described_as("The fields of earlier answers."))
    remarks = fields.String(load_default="")


@blueprint.url_value_preprocessor
def _make_room_for_photos(endpoint: str | None, _: Json | None) -> None:
    if endpoint == "survey.page":
        request.max_content_length = LARGEST_UPLOAD


@blueprint.errorhandler(RecordChanged)
def _out_of_date(error: Exception) -> Response:
    return error_response(409, str(error))


@blueprint.route("/survey/<path:name>", methods=["GET", "POST"])
@allow(ENGINEER, clients=True)
def page(name: str) -> ResponseReturnValue:
    """Ask what is missing or deciding, and save the answers."""
    subject = subject_of(settings(), name)
    if request.method != "POST":
        kept = kept_forms.restored_form()
        return _form(subject, MultiDict(kept.fields if kept else []).to_dict(flat=False))
    sent = request.form.to_dict(flat=False)
    is_from_script = request.headers.get("X-Requested-With") == "tankcert"
    try:
        saving.save(settings(), person(), name, _visit(subject, sent))
    except RecordChanged:
        return (jsonify(problems={}) if is_from_script else _form(subject, sent)), 409
    except Refused as refused:
        return (jsonify(problems=refused.problems) if is_from_script else _form(subject, sent, refused.problems)), 422
    flash(f"The answers for {name} are saved.")
    scan = tasks.start(settings(), person().name, "scan", {"then": url_for("survey.verdict", name=name)})
    address = url_for("tasks.one", number=scan)
    return jsonify(next=address) if is_from_script else redirect(address)


def _visit(subject: Subject, sent: Sent) -> Visit:
    answers, problems = [], {}
    for field in boxes.fields_answered(sent):
        try:
            answers.append(boxes.answer_in(sent, field, subject.entry.kind, paths_asked(subject.data, field)[0]))
        except Misread as error:
            problems[field] = str(error)
    version = request.form.get("version", "")
    if problems:
        raise Refused(problems) if version == subject.version else RecordChanged()
    files = {name.removeprefix("photo:"): sent_file(name) for name in request.files}
    photos = {field: file for field, file in files.items() if file}
    return Visit(version, answers, photos, sent.get("take-back", []), request.form.get("remarks", "").strip())


def _form(subject: Subject, sent: Sent, problems: Mapping[str, str] | None = None) -> str:
    result, deciding = subject.result, deciding_fields(subject, site().analysis_jobs, _WAIT_SECONDS)
    sections = []
    if isinstance(result, Evaluation):
        sections = walk.sections_of(result, deciding or {}, boxes.fields_answered(sent))
    return render_template(
        "survey.html",
        subject=subject,
        sections=sections,
        to_correct=walk.boxes_to_correct(subject, sections),
        is_seeking=deciding is None,
        statements=statements_of(subject.data) if sections else [],
        sketch=Markup(in_terms(svg_of(subject.entry.kind) or "", terms_of(subject.assessment))),
        place=place_of(subject.assessment.identity),
        sent=sent,
        answered=boxes.fields_answered(sent),
        has_changed=bool(sent) and sent.get("version") != [subject.version],
        had_photos=any(file.filename for file in request.files.values()),
        problems=problems or {},
        whole_form=WHOLE_FORM,
        is_filled_in=True,
        sources=boxes.SOURCES,
        walls=boxes.WALLS,
        most_bytes=LARGEST_UPLOAD,
    )


@blueprint.get("/surveyed/<path:name>")
@allow(ENGINEER, clients=True)
def verdict(name: str) -> str:
    """The verdict of the scan that followed a survey, and the way to the next asset of the same site."""
    asset = assets.scanned_asset(settings(), name)
    place, fleet = place_of(asset.assessment.identity), site().fleet.latest()
    same_site = AssetFilter(verdict=Verdict.INCOMPLETE, site=place, owner=asset.assessment.identity.get("owner", ""))
    waiting = sorted(fleet.names(same_site)) if place else []
    return render_template(
        "survey-saved.html",
        asset=asset,
        snapshot=snapshot_of(settings(), name),
        place=place,
        waiting=[each for each in waiting if each > name] + [each for each in waiting if each < name],
        may_issue=False,
        typeset=typeset,
    )


@blueprint.get("/survey-worker.js")
@allow(ENGINEER, clients=True)
def worker() -> Response:
    """The script that opens a survey page without a connection. A browser needs it at the top of the site."""
    return current_app.send_static_file("survey-worker.js")


@blueprint.get("/api/v1/survey/<path:name>")
@allow(ENGINEER, clients=True)
@blueprint.output(SurveyQuestionsSchema)
def api_questions(name: str) -> Json:
    """What a survey asks of an asset."""
    subject = subject_of(settings(), name)
    result, deciding = subject.result, deciding_fields(subject, site().analysis_jobs, _WAIT_SECONDS)
    return {
        "version": subject.version,
        "questions": questions_of(result, deciding or {}) if isinstance(result, Evaluation) else [],
        "has_deciding_figures": deciding is not None,
        "errors": subject.assessment.errors,
    }


@blueprint.post("/api/v1/survey/<path:name>")
@allow(ENGINEER, clients=True)
@blueprint.input(SurveyAnswersSchema, arg_name="asked")
@blueprint.output(schemas.TaskSchema, 202)
def api_answer(name: str, asked: Json) -> TaskResponse:
    """Save a survey's answers, and start the scan that gives the new verdict."""
    answers = [Answer(**each) for each in asked["answers"]]
    saving.save(settings(), person(), name, Visit(asked["version"], answers, {}, asked["take_back"], asked["remarks"]))
    return task_response(tasks.start(settings(), person().name, "scan"))
