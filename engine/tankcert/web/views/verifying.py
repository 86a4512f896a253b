"""Verification, for anyone: as a page, and as JSON."""

import io
from dataclasses import asdict
from typing import Any

from apiflask import APIBlueprint, Schema, fields, validators
from flask import Response, abort, jsonify, make_response, render_template, request, send_file
from flask.typing import ResponseReturnValue

from tankcert.common.safe_files import file_stem
from tankcert.register.certificates import STATUSES
from tankcert.register.endorsements import WINDOW_STATES
from tankcert.services import verification
from tankcert.services.reliance import DO_NOT_RELY, NOT_CONFIRMED, REASONS, VALID, reliance_on
from tankcert.services.verification import LARGEST_PDF, VerificationAnswer
from tankcert.web import rate_limits
from tankcert.web.access import PUBLIC, allow
from tankcert.web.context import settings

IS_VERIFICATION = True
blueprint = APIBlueprint("verifying", __name__, tag="Verification")

_MEGABYTES = LARGEST_PDF // 2**20


class ParticularsSchema(Schema):
    asset = fields.String()
    kind = fields.String()
    issuer = fields.String()
    self_issued = fields.Boolean()
    identity = fields.Dict(fields.String(), fields.String())
    reason = fields.String(metadata={"description": "When and why it was suspended, superseded or revoked."})
    not_assessed = fields.List(fields.String(), metadata={"description": "What the certificate does not cover."})


class RelianceSchema(Schema):
    answer = fields.String(validate=validators.OneOf([VALID, DO_NOT_RELY, NOT_CONFIRMED]))
    reason = fields.String(validate=validators.OneOf(["", *REASONS]), metadata={"description": "Empty if valid."})
    text = fields.String(metadata={"description": "What it means and what to do, for people."})


class EndorsementSchema(Schema):
    opens = fields.Date()
    closes = fields.Date(metadata={"description": "The last day of the window."})
    state = fields.String(validate=validators.OneOf(WINDOW_STATES))
    surveyed = fields.Date(allow_none=True)
    endorsed = fields.Date(allow_none=True)


class SuspendedPeriodSchema(Schema):
    since = fields.Date()
    lifted = fields.Date(allow_none=True)


class AnnualSurveysSchema(Schema):
    endorsements = fields.List(fields.Nested(EndorsementSchema))
    suspensions = fields.List(fields.Nested(SuspendedPeriodSchema))


class StandingSchema(Schema):
    reliance = fields.Nested(
        RelianceSchema, metadata={"description": "The single answer. A number alone is never valid."}
    )
    number = fields.String()
    status = fields.String(validate=validators.OneOf(STATUSES))
    stale = fields.Boolean(metadata={"description": "Its status is current, but its data or the rules have changed."})
    current = fields.Boolean(metadata={"description": "In date, not ended, not suspended and not stale."})
    issued = fields.Date()
    expires = fields.Date()
    annual_surveys = fields.Nested(
        AnnualSurveysSchema, metadata={"description": "Only if it is subject to annual survey."}
    )
    particulars = fields.Nested(ParticularsSchema, metadata={"description": "Only with the code or the PDF."})


class CheckedPdfSchema(StandingSchema):
    genuine = fields.Boolean(allow_none=True, metadata={"description": "Null if it could not be confirmed."})
    cause = fields.String(metadata={"description": "Why it is not genuine, or not confirmed."})


class CodeQuerySchema(Schema):
    code = fields.String(load_default="", metadata={"description": "As printed. A wrong one is refused with 403."})


def _page(answer: VerificationAnswer | None, number: str = "", code: str = "") -> str:
    reliance = reliance_on(answer) if answer or number else None
    asked = {"number": number, "code": code}
    return render_template("verify.html", answer=answer, reliance=reliance, megabytes=_MEGABYTES, **asked)


@blueprint.get("/verify")
@allow(PUBLIC)
@rate_limits.public
def form() -> ResponseReturnValue:
    """The verification page. It takes `number` and `code`."""
    number = request.args.get("number", "")
    return _looked_up(number) if number.strip() else _page(None)


@blueprint.get("/verify/<path:number>")
@allow(PUBLIC)
@rate_limits.public
def page(number: str) -> ResponseReturnValue:
    """A certificate's status. With `code`, whom it is for; with `format=pdf` too, the register's copy."""
    if request.args.get("format") != "pdf":
        return _looked_up(number)
    copy = verification.copy_for(settings(), number, request.args.get("code", ""))
    if copy is None:
        abort(404, "There is no PDF for that number and code.")
    return send_file(io.BytesIO(copy), "application/pdf", as_attachment=True, download_name=f"{file_stem(number)}.pdf")


def _looked_up(number: str) -> ResponseReturnValue:
    code = request.args.get("code", "")
    answer = verification.by_number(settings(), number, code)
    return _page(answer, number[:200], code[:200]), 200 if answer else 404


@blueprint.post("/verify")
@allow(PUBLIC, changes_nothing=True)
@rate_limits.pdfs
def dropped() -> str:
    """Check a PDF, sent as the form's field `pdf`."""
    return _page(_of_the_pdf())


def _of_the_pdf() -> VerificationAnswer:
    request.max_content_length = LARGEST_PDF
    if (request.content_length or 0) > LARGEST_PDF:
        abort(413, f"The file is larger than {_MEGABYTES} MB. Type the certificate's number and code instead.")
    is_form = request.mimetype == "multipart/form-data"
    content = b"".join(file.read() for file in request.files.getlist("pdf")[:1]) if is_form else request.get_data()
    if not content:
        abort(400, "No file was sent. Choose the certificate's PDF.")
    return verification.by_pdf(settings(), content)


def _as_json(answer: VerificationAnswer) -> dict[str, Any]:
    known = asdict(answer.certificate) if answer.certificate else {"current": False}
    written: dict[str, Any] = {name: value for name, value in known.items() if value is not None}
    written["reliance"] = reliance_on(answer)._asdict()
    return written | ({"particulars": answer.particulars} if answer.particulars else {})


def _refused(status: int, message: str, answer: VerificationAnswer | None) -> Response:
    """Return a JSON refusal that also has `reliance`, as every other answer does."""
    return make_response(jsonify(message=message, reliance=reliance_on(answer)._asdict()), status)


@blueprint.get("/api/v1/verify/<path:number>")
@allow(PUBLIC)
@rate_limits.public
@blueprint.input(CodeQuerySchema, location="query", arg_name="asked")
@blueprint.output(StandingSchema)
def standing(number: str, asked: dict[str, str]) -> dict[str, Any] | Response:
    """A certificate's status; 404 if there is none."""
    answer = verification.by_number(settings(), number, asked["code"])
    if answer is None:
        return _refused(404, "The register has no certificate of that number.", answer)
    if answer.proof in ("wrong code", "has no code"):
        return _refused(403, "That is not the code of this certificate.", answer)
    return _as_json(answer)


@blueprint.post("/api/v1/verify")
@allow(PUBLIC, changes_nothing=True)
@rate_limits.pdfs
@blueprint.output(CheckedPdfSchema)
def checked() -> dict[str, Any]:
    """Check a PDF, sent as the request's body."""
    answer = _of_the_pdf()
    return _as_json(answer) | {"genuine": answer.genuine} | ({} if answer.genuine else {"cause": answer.proof})
