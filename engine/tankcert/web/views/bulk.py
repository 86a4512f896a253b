"""Deciding and issuing for many assets at once: the pages, and the same for programs."""

from dataclasses import asdict
from datetime import date
from typing import Any

from apiflask import APIBlueprint, Schema, fields, validators
from flask import make_response, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from tankcert.scans.changes import terms_of_state
from tankcert.services import bulk_decisions, issue_preview, issue_requests, queue
from tankcert.services.assets import state_of
from tankcert.services.bulk_decisions import ACCEPT, REJECT, DecisionTerms
from tankcert.services.endings import NotConfirmed
from tankcert.services.filters import AssetFilter
from tankcert.services.people import APPROVER
from tankcert.web import schemas
from tankcert.web.access import allow
from tankcert.web.context import paged, person, settings, site
from tankcert.web.schemas import described_as
from tankcert.web.views.api_acting import Json, TaskResponse, not_confirmed, task_response
from tankcert.web.views.approving import by_asset, confirm_issue

blueprint = APIBlueprint("bulk", __name__, tag="In bulk")
_ON_A_PAGE = 1000


class GroupSchema(Schema):
    rule = fields.String()
    title = fields.String()
    is_doubt = fields.Boolean()
    assets = fields.Integer(metadata=described_as("How many wait."))


class GroupsSchema(Schema):
    groups = fields.List(fields.Nested(GroupSchema))


class WaitingAssetSchema(Schema):
    asset = fields.String()
    inputs = fields.String(metadata=described_as("Hand it back in `reviewed`."))
    state = fields.String(metadata=described_as("Hand it back in `state`."))
    is_own_work = fields.Boolean()
    findings = fields.List(fields.Dict(), metadata=described_as("Each with its `subject`, `figures` and `reason`."))


class WaitingAssetsSchema(schemas.PagedSchema):
    assets = fields.List(fields.Nested(WaitingAssetSchema))


class DecidingManySchema(schemas.ActSchema):
    decision = fields.String(required=True, validate=validators.OneOf([ACCEPT, REJECT]))
    rule = fields.String(required=True)
    reason = fields.String(required=True)
    until = fields.Date(metadata=described_as("The last day on which an acceptance is valid."))
    analysis = fields.String(metadata=described_as("An outside analysis, by title or reference."))
    reviewed = fields.Dict(fields.String(), fields.String(), required=True, metadata=described_as("`inputs` by asset."))
    state = fields.Dict(fields.String(), fields.String(), metadata=described_as("`state` by asset."))


class IssueQuerySchema(schemas.FilterQuerySchema):
    renew = fields.Boolean(
        load_default=False, metadata=described_as("Also choose those that have a valid certificate.")
    )


class ToBeSignedSchema(Schema):
    valid_until = fields.Date()
    acceptances = fields.List(fields.String())
    not_assessed = fields.List(fields.String())


class IssuePreviewSchema(Schema):
    issuer = fields.String()
    key = fields.String()
    obstacle = fields.String(metadata=described_as("Why nothing could be signed; empty if it can."))
    certificates = fields.Dict(fields.String(), fields.Nested(ToBeSignedSchema), metadata=described_as("By asset."))
    would_end = fields.List(fields.Nested(schemas.EndingSchema))
    left_out = fields.Dict(fields.String(), fields.String(), metadata=described_as("The reason, by asset."))
    reviewed = fields.Dict(fields.String(), fields.String(), metadata=described_as("Send this and `state` to /issue."))
    state = fields.Dict(fields.String(), fields.String())


@blueprint.get("/decide/many")
@allow(APPROVER, clients=True)
def choose() -> str:
    """Every asset that waits for a decision on one `rule`, with its own figures."""
    fleet, rule = site().fleet.latest(), request.args.get("rule", "")
    findings = bulk_decisions.waiting_on(settings(), fleet, rule)
    page = paged(list(findings), _ON_A_PAGE)
    with settings().open_register() as register:
        own_words = {name: terms_of_state(state_of(register, name)) for name in page.items}
    return render_template(
        "decide-many.html",
        own_words=own_words,
        fleet=fleet,
        rule=rule,
        findings=findings,
        page=page,
        rows=queue.assets_to_issue(settings(), person(), fleet, page.items),
        needs_analysis=bulk_decisions.needs_analysis(settings(), rule),
        today=date.today(),
    )


@blueprint.post("/decide/many")
@allow(APPROVER, clients=True)
def decide() -> ResponseReturnValue:
    """Accept or reject one rule's findings for the ticked assets. The step is first shown."""
    form, reviewed, states = request.form, by_asset("reviewed"), by_asset("state")
    decision = ACCEPT if form["decision"] == ACCEPT else REJECT
    until = form.get("until", type=date.fromisoformat) if decision == ACCEPT else None
    terms = DecisionTerms(decision, form["rule"], form["reason"], until, form.get("analysis"))
    try:
        task = bulk_decisions.decide(
            settings(), person(), terms, reviewed, state=states, ask_first="confirmed" not in form
        )
    except NotConfirmed as question:
        ended = dict.fromkeys((each.asset, each.text) for each in question.endings)
        return render_template("confirm-decisions.html", terms=terms, reviewed=reviewed, states=states, endings=ended)
    return redirect(url_for("tasks.one", number=task))


def _issue_preview(wanted: AssetFilter, renew: bool) -> tuple[dict[str, str], dict[str, str], dict[str, list[str]]]:
    """Return the inputs and the states of the assets that can be certified, and the others by reason."""
    chosen, left_out = issue_preview.choose(settings(), person(), site().fleet.latest(), wanted, renew=renew)
    return {each.row.name: each.inputs for each in chosen}, {each.row.name: each.state for each in chosen}, left_out


@blueprint.get("/issue/preview")
@allow(APPROVER, clients=True)
def issue_from_list() -> str:
    """What would be signed for the assets of a filter, which is that of /assets. It asks for the confirmation."""
    renew = "renew" in request.args
    reviewed, states, left_out = _issue_preview(AssetFilter.of(request.args), renew)
    return confirm_issue(reviewed, states, issue_requests.would_end(settings(), reviewed, renew=renew), left_out)


@blueprint.get("/api/v1/to-decide")
@allow(APPROVER, clients=True)
@blueprint.output(GroupsSchema)
def groups() -> Json:
    """The rules on which assets wait for a decision, the commonest first."""
    fleet = site().fleet.latest()
    found = bulk_decisions.groups_of(settings(), fleet, queue.queue_of(settings(), fleet).to_decide)
    return {"groups": [each._asdict() for each in found]}


@blueprint.get("/api/v1/to-decide/<path:rule>")
@allow(APPROVER, clients=True)
@blueprint.input(schemas.PageQuerySchema, location="query", arg_name="asked")
@blueprint.output(WaitingAssetsSchema)
def waiting(rule: str, asked: Json) -> Json:
    """The assets that wait for a decision on one rule, each with its findings."""
    fleet = site().fleet.latest()
    findings = bulk_decisions.waiting_on(settings(), fleet, rule)
    assets = [
        {
            "asset": each.row.name,
            "inputs": each.inputs,
            "state": each.state,
            "is_own_work": each.is_own_work,
            "findings": [
                {"subject": dict(f.subject), "figures": f.figures, "reason": f.reason} for f in findings[each.row.name]
            ],
        }
        for each in queue.assets_to_issue(settings(), person(), fleet, list(findings)[schemas.page_slice(asked)])
    ]
    return {"assets": assets, **schemas.paging(asked, len(findings))}


@blueprint.post("/api/v1/decide-many")
@allow(APPROVER, clients=True)
@blueprint.input(DecidingManySchema, arg_name="asked")
@blueprint.output(schemas.TaskSchema, 202)
def decide_many(asked: Json) -> TaskResponse | ResponseReturnValue:
    """Start to accept or reject one rule's findings for many assets.

    The task's result has `decided`, `ended`, and `left_out` with the reason for each asset.
    """
    terms = DecisionTerms(**{name: asked.pop(name) for name in DecisionTerms._fields if name in asked})
    try:
        return task_response(bulk_decisions.decide(settings(), person(), terms, **asked))
    except NotConfirmed as question:
        return make_response(not_confirmed(question))


@blueprint.get("/api/v1/issue-preview")
@allow(APPROVER, clients=True)
@blueprint.input(IssueQuerySchema, location="query", arg_name="asked")
@blueprint.output(IssuePreviewSchema)
def preview(asked: Json) -> dict[str, Any]:
    """What would be signed for the assets of a filter, and which would be left out. Nothing is issued."""
    reviewed, states, left_out = _issue_preview(AssetFilter.of(asked), asked["renew"])
    signer = issue_preview.signer_of(settings())
    contents = issue_preview.contents_of(settings(), signer, reviewed)
    return signer._asdict() | {
        "certificates": {name: each._asdict() for name, each in contents.items()},
        "would_end": list(map(asdict, issue_requests.would_end(settings(), reviewed, renew=asked["renew"]))),
        "left_out": {name: why for why, names in left_out.items() for name in names},
        "reviewed": reviewed,
        "state": states,
    }
