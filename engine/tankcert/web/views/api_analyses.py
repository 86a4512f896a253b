"""What programs can ask of one asset beyond its result."""

from typing import Any

from apiflask import APIBlueprint, Schema, fields
from flask import abort, jsonify
from flask.typing import ResponseReturnValue

from tankcert.common.loading_answer import LimitQuestion
from tankcert.services import assets, limit_questions
from tankcert.services.people import VIEWER
from tankcert.services.snapshots import snapshot_of
from tankcert.web import schemas
from tankcert.web.access import allow
from tankcert.web.context import settings, site

blueprint = APIBlueprint("api_studies", __name__, tag="Reading", url_prefix="/api/v1")
_WAIT_SECONDS = 1.0


def _json(description: str) -> dict[str, Any]:
    return {"description": description, "content": {"application/json": {"schema": {"type": "object"}}}}


def _answers(command: str) -> Any:
    return {200: _json(f"As tankcert {command} --format json writes it"), 202: _json("Not ready yet; ask again")}


class HistoryEntrySchema(Schema):
    run = fields.Nested(schemas.RunSchema)
    verdict = fields.String(
        allow_none=True, metadata=schemas.described_as("Null if the asset went missing in that run.")
    )
    changes = fields.List(fields.Nested(schemas.ChangeSchema))
    not_assessed = fields.List(
        fields.String(), metadata=schemas.described_as("What that run's verdict does not cover.")
    )


class HistorySchema(Schema):
    history = fields.List(fields.Nested(HistoryEntrySchema))
    events = fields.List(
        fields.Nested(schemas.EventSchema), metadata=schemas.described_as("Every decision and certificate.")
    )


@blueprint.get("/history/<path:name>")
@allow(VIEWER, clients=True)
@blueprint.output(HistorySchema)
def history(name: str) -> dict[str, Any]:
    """Each scan in which something changed for an asset, and each decision and certificate, the latest first."""
    return {"history": assets.history(settings(), name), "events": snapshot_of(settings(), name).events[::-1]}


def _analysis_response(name: str, kind: str) -> ResponseReturnValue:
    job = site().analysis_jobs.of(settings(), assets.scanned_asset(settings(), name), kind, _WAIT_SECONDS)
    if job is None:
        return jsonify(message="It is being worked out. Ask again."), 202, {"Retry-After": "1"}
    if job.failure:
        abort(400, job.failure)
    return jsonify(job.outcome.to_dict())


@blueprint.get("/remedies/<path:name>")
@allow(VIEWER, clients=True)
@blueprint.doc(responses=_answers("advise"))
def remedies(name: str) -> ResponseReturnValue:
    """The changes that would make an asset pass."""
    return _analysis_response(name, "remedies")


@blueprint.get("/deciding-figures/<path:name>")
@allow(VIEWER, clients=True)
@blueprint.doc(responses=_answers("survey"))
def deciding_figures(name: str) -> ResponseReturnValue:
    """The figures that an asset's verdict depends on."""
    return _analysis_response(name, "deciding")


@blueprint.get("/loading-limits/<path:name>")
@allow(VIEWER, clients=True)
@blueprint.doc(responses=_answers("limits"))
def loading_limits(name: str) -> ResponseReturnValue:
    """A ship's loading limits, with the acceptances in force. Another asset has no rows."""
    return _analysis_response(name, "loading-list")


_ONE_LIMIT: Any = {200: _json("As tankcert limits --cargo --temperature --format json writes one ship")}


class LimitQuerySchema(Schema):
    cargo = fields.String(required=True, metadata=schemas.described_as("The cargo or the fuel that is to be loaded."))
    temperature = fields.String(
        required=True, metadata=schemas.described_as("Such as -42.5 or 53 °F. A bare number is °C.")
    )
    setting = fields.String(
        metadata=schemas.described_as("The relief valves' setting. Without it, each setting is answered.")
    )
    tank = fields.String(metadata=schemas.described_as("Without it, each tank is answered."))


@blueprint.get("/loading-limit/<path:name>")
@allow(VIEWER, clients=True)
@blueprint.input(LimitQuerySchema, location="query", arg_name="asked")
@blueprint.doc(responses=_ONE_LIMIT)
def loading_limit(name: str, asked: dict[str, str]) -> ResponseReturnValue:
    """A ship's loading limit for one cargo at one temperature. Look at `not_for_use` before you use it."""
    asset = assets.scanned_asset(settings(), name)
    return jsonify(limit_questions.answer(settings(), asset, LimitQuestion(**asked)).to_dict())
