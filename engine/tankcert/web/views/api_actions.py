"""Actions for programs: listing, assigning, the work list and the time taken to mend."""

from datetime import date
from typing import Any

from apiflask import APIBlueprint, Schema, fields, validators

from tankcert.office import actions
from tankcert.office.people import ENGINEER, VIEWER
from tankcert.register.actions import CLOSED, STATES
from tankcert.scans import action_lists
from tankcert.scans.action_lists import ActionFilter
from tankcert.web import shapes
from tankcert.web.access import allow
from tankcert.web.context import person, settings
from tankcert.web.shapes import said

blueprint = APIBlueprint("api_actions", __name__, tag="Acting", url_prefix="/api/v1")
Json = dict[str, Any]


class WorkQuery(shapes.PageQuery):
    person = fields.String(metadata=said("Case and spacing do not matter, here or in `site`."))
    site = fields.String()
    state = fields.String(validate=validators.OneOf(STATES))
    due_from = fields.Date()
    due_until = fields.Date()


class ActionsQuery(WorkQuery):
    asset = fields.String()
    all = fields.Boolean(load_default=False, metadata=said("Also the closed actions."))


class Action(Schema):
    id = fields.Integer(metadata=said("The number of the decision that first assigned it."))
    asset = fields.String()
    to = fields.String()
    due = fields.String(metadata={"format": "date"})
    state = fields.String(validate=validators.OneOf(STATES))
    site = fields.String()
    note = fields.String()
    by = fields.String()
    found = fields.String(metadata=said("What was last found of the asset, in words."))
    assigned = fields.String(metadata=said("The day of the first assignment."))
    closed = fields.String(allow_none=True)
    outcome = fields.String(metadata=said("`mended`, `out of scope` or `withdrawn`; empty while it is open."))
    days_to_mend = fields.Integer(allow_none=True)


class TimeToMend(Schema):
    group = fields.String(validate=validators.OneOf(["all", "person", "site"]))
    name = fields.String()
    mended = fields.Integer()
    median_days = fields.Float()


class Actions(shapes.Paged):
    actions = fields.List(fields.Nested(Action))
    time_to_mend = fields.List(fields.Nested(TimeToMend), metadata=said("Of the listed actions, on all pages."))


class Part(Schema):
    part = fields.String()
    size_mm = fields.Float(allow_none=True)
    count = fields.Integer(metadata=said("Only in the totals."))


class Job(Schema):
    asset = fields.String()
    site = fields.String()
    to = fields.String()
    due = fields.String(metadata={"format": "date"})
    note = fields.String()
    steps = fields.List(fields.String())
    parts = fields.List(fields.Nested(Part))


class WorkList(shapes.Paged):
    jobs = fields.List(fields.Nested(Job))
    parts = fields.List(fields.Nested(Part), metadata=said("The totals of all pages."))


class Assigning(shapes.Body):
    assets = fields.List(fields.String(), required=True, validate=validators.Length(min=1))
    to = fields.String(required=True, metadata=said("Who is to mend them. It need not be an account."))
    due = fields.Date(required=True)
    note = fields.String(load_default="")


class Assigned(Schema):
    actions = fields.List(fields.Nested(Action))
    skipped = fields.Dict(fields.String(), fields.String(), metadata=said("Why each other asset needs no action."))


def _wanted(asked: Json) -> ActionFilter:
    return ActionFilter(**{name: asked[name] for name in ActionFilter._fields if name in asked})


@blueprint.get("/actions")
@allow(VIEWER, clients=True)
@blueprint.input(ActionsQuery, location="query", arg_name="asked")
@blueprint.output(Actions)
def listed(asked: Json) -> Json:
    """Who is mending what, the earliest due date first."""
    with_closed = asked["all"] or asked.get("state") == CLOSED
    found = actions.listed(settings(), _wanted(asked), with_closed=with_closed, asset=asked.get("asset"))
    return {
        "actions": [action_lists.as_json(each, date.today()) for each in found[shapes.window(asked)]],
        "time_to_mend": [each._asdict() for each in action_lists.times_to_mend(found)],
        **shapes.paging(asked, len(found)),
    }


@blueprint.get("/actions/work")
@allow(VIEWER, clients=True)
@blueprint.input(WorkQuery, location="query", arg_name="asked")
@blueprint.output(WorkList)
def work(asked: Json) -> Json:
    """What to fit or measure for each open action, with the parts by size."""
    found = actions.work(settings(), _wanted(asked)).to_dict()
    return found | shapes.page_of("jobs", found["jobs"], asked)


@blueprint.post("/actions")
@allow(ENGINEER, clients=True)
@blueprint.input(Assigning, arg_name="asked")
@blueprint.output(Assigned, 201)
def assign(asked: Json) -> Json:
    """Assign assets as the last scan found them. An open action is assigned anew. Only a scan closes an action."""
    done = actions.assign(settings(), person(), asked["assets"], asked["to"], asked["due"], asked["note"])
    return {"actions": [action_lists.as_json(each, date.today()) for each in done.actions], "skipped": done.skipped}
