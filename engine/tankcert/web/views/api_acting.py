"""What programs do: the same as the pages, under the same roles and checks, and in the name of the token's account."""

from dataclasses import asdict
from typing import Any
from urllib.parse import quote

from apiflask import APIBlueprint
from flask import Response, abort, jsonify, url_for
from flask.typing import ResponseReturnValue

from tankcert.assessment.evaluation import Evaluation
from tankcert.common.errors import suggestion
from tankcert.records.entry import quoted
from tankcert.services import approving, assets, issue_requests, tasks, trials
from tankcert.services.endings import NotConfirmed
from tankcert.services.outdated import AssetChanged
from tankcert.services.people import APPROVER, ENGINEER, VIEWER
from tankcert.web import schemas
from tankcert.web.access import allow
from tankcert.web.context import person, settings

blueprint = APIBlueprint("api_acting", __name__, tag="Acting", url_prefix="/api/v1")
Json = dict[str, Any]
TaskResponse = tuple[Any, dict[str, str]]
_WITHOUT_A_BODY: Any = {
    204: {
        "description": "The request had no `state`",
        "headers": {
            "Tankcert-Ended": {"description": "What was ended, by kind and number", "schema": {"type": "string"}}
        },
    }
}
_MOST_IN_A_HEADER = 100
"""Proxies limit a header's size. A certificate comes first, so it is never left out."""


def task_response(number: int) -> TaskResponse:
    """Return the body and the headers of a 202 response: the task, and the address at which to watch it."""
    with settings().open_accounts_database() as accounts_db:
        return accounts_db.tasks.numbered(number), {"Location": url_for("api_reading.one_task", number=number)}


@blueprint.post("/scan")
@allow(ENGINEER, clients=True)
@blueprint.output(schemas.TaskSchema, 202)
def scan() -> TaskResponse:
    """Start a scan."""
    return task_response(tasks.start(settings(), person().name, "scan"))


def _evaluated(name: str) -> Evaluation:
    asset = assets.scanned_asset(settings(), name)
    asset.require_working()
    result = asset.result
    if not isinstance(result, Evaluation):
        abort(400, "The record has errors, so no change can be tried on it. Correct it first.")
    return result


@blueprint.get("/try/<path:name>")
@allow(VIEWER, clients=True)
@blueprint.output(schemas.TriableSchema)
def triable(name: str) -> Json:
    """The fields of an asset that a trial can change."""
    return {"triable": list(trials.fields_of(_evaluated(name)).values())}


@blueprint.post("/try/<path:name>")
@allow(VIEWER, changes_nothing=True, clients=True)
@blueprint.input(schemas.TrialSchema, arg_name="asked")
@blueprint.output(schemas.TriedSchema)
def try_changes(name: str, asked: Json) -> Json:
    """Judge an asset before and after some changes. Nothing is stored."""
    result = _evaluated(name)
    known = trials.fields_of(result)
    for key in asked["changes"]:
        if key not in known:
            abort(400, f"The record has no field {quoted(key)}{suggestion(key, list(known))}")
    tried = trials.tried(settings(), result, {known[key]: value.strip() for key, value in asked["changes"].items()})
    return {"before": tried.before.to_dict(), "after": tried.after.to_dict()}


@blueprint.errorhandler(AssetChanged)
def _out_of_date(changed: AssetChanged) -> ResponseReturnValue:
    return jsonify(message=str(changed), changes=changed.changes), 409


@blueprint.errorhandler(NotConfirmed)
def not_confirmed(question: NotConfirmed) -> ResponseReturnValue:
    message = f"{question} Send it again without ask_first."
    return jsonify(message=message, would_end=list(map(asdict, question.endings))), 409


@blueprint.post("/accept")
@allow(APPROVER, clients=True)
@blueprint.input(schemas.AcceptingSchema, arg_name="asked")
@blueprint.output(schemas.DecisionsSchema, 201)
def accept(asked: Json) -> Json:
    """Accept an asset's findings of one rule; 409 if it has changed since it was reviewed."""
    made, ended = approving.accept(settings(), person(), **asked)
    return {"decisions": made, "ended": ended}


@blueprint.post("/reject")
@allow(APPROVER, clients=True)
@blueprint.input(schemas.RejectingSchema, arg_name="asked")
@blueprint.output(schemas.EndedSchema, description="The request had a `state`")
@blueprint.doc(responses=_WITHOUT_A_BODY)
def reject(asked: Json) -> Json | Response:
    """Reject an asset's findings of one rule; 409 if it has changed since it was reviewed.

    Their acceptances are withdrawn, and a certificate that depends on one is revoked.
    """
    ended = approving.reject(settings(), person(), **asked)
    if "state" in asked:
        return {"ended": ended}
    named = ", ".join(f"{each.kind} {quote(each.number, safe='')}".strip() for each in ended[:_MOST_IN_A_HEADER])
    return Response(status=204, headers={"Tankcert-Ended": named} if named else {})


@blueprint.post("/issue")
@allow(APPROVER, clients=True)
@blueprint.input(schemas.IssuingSchema, arg_name="asked")
@blueprint.output(schemas.TaskSchema, 202)
def issue(asked: Json) -> TaskResponse:
    """Start to issue or renew certificates. The task's result says which were issued, and why others were not.

    A request that is sent again gets its first task: with `state` at any time, and without it until that task is over.
    """
    return task_response(issue_requests.issue(settings(), person(), **asked).task)


@blueprint.post("/revoke")
@allow(APPROVER, clients=True)
@blueprint.input(schemas.RevokingSchema, arg_name="asked")
@blueprint.output(schemas.RevokedSchema)
def revoke(asked: Json) -> Json:
    """Revoke a certificate."""
    revoked, ended = approving.revoke(settings(), person(), **asked)
    return asdict(revoked) | {"stale": False, "ended": ended}
