"""The fleet's overview, for programs."""

from typing import Any

from apiflask import APIBlueprint, Schema, fields, validators

from tankcert.common.results import RESULT_FORMAT
from tankcert.office.people import VIEWER
from tankcert.web.access import allow
from tankcert.web.context import site
from tankcert.web.shapes import Run, said

blueprint = APIBlueprint("api_overview", __name__, tag="Reading", url_prefix="/api/v1")
_OLD_RUN = "Null for a run of a release that kept only the verdicts."


class OverviewQuery(Schema):
    most = fields.Integer(load_default=10, validate=validators.Range(1, 10**6), metadata=said("Rows in each ranking."))


class TrendPoint(Schema):
    run = fields.Integer()
    finished = fields.String()
    assets = fields.Integer()
    compliant = fields.Integer()
    protected = fields.Integer(allow_none=True, metadata=said(_OLD_RUN))
    certified = fields.Integer(allow_none=True, metadata=said(_OLD_RUN))


class WorstGroup(Schema):
    name = fields.String()
    assets = fields.Integer()
    non_compliant = fields.Integer()
    incomplete = fields.Integer()


class CommonCause(Schema):
    cause = fields.String(metadata=said("As the filter `cause` of the assets takes it."))
    assets = fields.Integer()
    example = fields.String(metadata=said("The most urgent asset with this cause."))


class FleetOverview(Schema):
    format = fields.Constant(RESULT_FORMAT)
    run = fields.Nested(Run, allow_none=True, metadata=said("Null before the first scan, and all else is left out."))
    assets = fields.Integer()
    protected = fields.Integer(metadata=said("Compliant, or passed with every review accepted, and not revoked."))
    protected_in_part = fields.Integer(metadata=said("Those of the protected with requirements not assessed."))
    certified = fields.Integer(metadata=said("Protected, with a certificate that holds."))
    certificates = fields.Dict(
        fields.String(), fields.Integer(), metadata=said("Numbers of assets, by values of the filter `certificate`.")
    )
    acceptances_ending = fields.Integer(metadata=said("Protected assets with an acceptance that ends within 90 days."))
    actions_not_closed = fields.Integer()
    actions_overdue = fields.Integer()
    services_overdue = fields.Integer()
    services_coming = fields.Integer(metadata=said("Service jobs that fall due within 90 days."))
    services_not_recorded = fields.Integer()
    trend = fields.List(fields.Nested(TrendPoint), metadata=said("The last run of each day, oldest first."))
    worst_sites = fields.List(fields.Nested(WorstGroup))
    worst_owners = fields.List(fields.Nested(WorstGroup))
    worst_models = fields.List(fields.Nested(WorstGroup))
    causes = fields.List(fields.Nested(CommonCause))


@blueprint.get("/overview")
@allow(VIEWER, clients=True)
@blueprint.input(OverviewQuery, location="query", arg_name="asked")
@blueprint.output(FleetOverview)
def overview(asked: dict[str, Any]) -> dict[str, Any]:
    """How much of the fleet is protected and certified, the trend, the worst sites, and the commonest causes."""
    found = site().fleet.latest().overview(asked["most"])
    return found.to_dict() if found else {"run": None}
