"""Actions for programs: listing, assigning, the work list and the time taken to fix."""

from datetime import date
from typing import Any

from apiflask import APIBlueprint, Schema, fields, validators

from tankcert.register.actions import CLOSED, STATES
from tankcert.scans import action_lists
from tankcert.scans.action_lists import ActionFilter
from tankcert.services import actions
from tankcert.services.people import ENGINEER, VIEWER
from tankcert.web import schemas
from tankcert.web.access import allow
from tankcert.web.context import person, settings
from tankcert.web.schemas import described_as

blueprint = APIBlueprint("api_actions", __name__, tag="Acting", url_prefix="/api/v1")
Json = dict[str, Any]


class WorkQuerySchema(schemas.PageQuerySchema):
    person = fields.String(metadata=described_as("Case and spacing do not matter, here or in `site`."))
    site = fields.String()
    state = fields.String(validate=validators.OneOf(STATES))
    due_from = fields.Date()
    due_until = fields.Date()


class ActionsQuerySchema(WorkQuerySchema):
    asset = fields.String()
    all = fields.Boolean(load_default=False, metadata=described_as("Also the closed actions."))


class ActionSchema(Schema):
    id = fields.Integer(metadata=described_as("The number of the decision that first assigned it."))
    asset = fields.String()
    to = fields.String()
    due = fields.String(metadata={"format": "date"})
    state = fields.String(validate=validators.OneOf(STATES))
    site = fields.String()
    note = fields.String()
    by = fields.String()
    found = fields.String(metadata=described_as("What was last found of the asset, in words."))
    assigned = fields.String(metadata=described_as("The day of the first assignment."))
    closed = fields.String(allow_none=True)
    outcome = fields.String(metadata=described_as("`mended`, `out of scope` or `withdrawn`; empty while it is open."))
    days_to_mend = fields.Integer(allow_none=True)


class TimeToMendSchema(Schema):
    group = fields.String(validate=validators.OneOf(["all", "person", "site"]))
    name = fields.String()
    mended = fields.Integer()
    median_days = fields.Float()


class ActionsSchema(schemas.PagedSchema):
    actions = fields.List(fields.Nested(ActionSchema))
    time_to_mend = fields.List(
        fields.Nested(TimeToMendSchema), metadata=described_as("For the listed actions, on all pages.")
    )


class PartSchema(Schema):
    part = fields.String()
    size_mm = fields.Float(allow_none=True)
    count = fields.Integer(metadata=described_as("Only in the totals."))


class JobSchema(Schema):
    asset = fields.String()
    site = fields.String()
    to = fields.String()
    due = fields.String(metadata={"format": "date"})
    note = fields.String()
    steps = fields.List(fields.String())
    parts = fields.List(fields.Nested(PartSchema))


class WorkListSchema(schemas.PagedSchema):
    jobs = fields.List(fields.Nested(JobSchema))
    parts = fields.List(fields.Nested(PartSchema), metadata=described_as("The totals of all pages."))


class AssigningSchema(schemas.BodySchema):
    assets = fields.List(fields.String(), required=True, validate=validators.Length(min=1))
    to = fields.String(required=True, metadata=described_as("Who is to fix them. It need not be an account."))
    due = fields.Date(required=True)
    note = fields.String(load_default="")


class AssignedSchema(Schema):
    actions = fields.List(fields.Nested(ActionSchema))
    skipped = fields.Dict(
        fields.String(), fields.String(), metadata=described_as("Why each other asset needs no action.")
    )


def _wanted(asked: Json) -> ActionFilter:
    return ActionFilter(**{name: asked[name] for name in ActionFilter._fields if name in asked})


@blueprint.get("/actions")
@allow(VIEWER, clients=True)
@blueprint.input(ActionsQuerySchema, location="query", arg_name="asked")
@blueprint.output(ActionsSchema)
def listed(asked: Json) -> Json:
    """Who is fixing what, the earliest due date first."""
    with_closed = asked["all"] or asked.get("state") == CLOSED
    found = actions.listed(settings(), _wanted(asked), with_closed=with_closed, asset=asked.get("asset"))
    return {
        "actions": [action_lists.as_json(each, date.today()) for each in found[schemas.page_slice(asked)]],
        "time_to_mend": [each._asdict() for each in action_lists.times_to_mend(found)],
        **schemas.paging(asked, len(found)),
    }


@blueprint.get("/actions/work")
@allow(VIEWER, clients=True)
@blueprint.input(WorkQuerySchema, location="query", arg_name="asked")
@blueprint.output(WorkListSchema)
def work(asked: Json) -> Json:
    """What to fit or measure for each open action, with the parts by size."""
    found = actions.work_list_of(settings(), _wanted(asked)).to_dict()
    return found | schemas.page_of("jobs", found["jobs"], asked)


@blueprint.post("/actions")
@allow(ENGINEER, clients=True)
@blueprint.input(AssigningSchema, arg_name="asked")
@blueprint.output(AssignedSchema, 201)
def assign(asked: Json) -> Json:
    """Assign assets as the last scan found them. An open action is assigned anew. Only a scan closes an action."""
    done = actions.assign(settings(), person(), asked["assets"], asked["to"], asked["due"], asked["note"])
    return {"actions": [action_lists.as_json(each, date.today()) for each in done.actions], "skipped": done.skipped}
