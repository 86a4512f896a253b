"""The fleet's overview, for programs."""

from typing import Any

from apiflask import APIBlueprint, Schema, fields, validators

from tankcert.common.results import RESULT_FORMAT
from tankcert.services.people import VIEWER
from tankcert.web.access import allow
from tankcert.web.context import site
from tankcert.web.schemas import RunSchema, described_as

blueprint = APIBlueprint("api_overview", __name__, tag="Reading", url_prefix="/api/v1")
_OLD_RUN = "Null for a run of a release that kept only the verdicts."


class OverviewQuerySchema(Schema):
    most = fields.Integer(
        load_default=10, validate=validators.Range(1, 10**6), metadata=described_as("Rows in each ranking.")
    )


class TrendPointSchema(Schema):
    run = fields.Integer()
    finished = fields.String()
    assets = fields.Integer()
    compliant = fields.Integer()
    protected = fields.Integer(allow_none=True, metadata=described_as(_OLD_RUN))
    certified = fields.Integer(allow_none=True, metadata=described_as(_OLD_RUN))


class WorstGroupSchema(Schema):
    name = fields.String()
    assets = fields.Integer()
    non_compliant = fields.Integer()
    incomplete = fields.Integer()


class CommonCauseSchema(Schema):
    cause = fields.String(metadata=described_as("As the filter `cause` of the assets takes it."))
    assets = fields.Integer()
    example = fields.String(metadata=described_as("The most urgent asset with this cause."))


class FleetOverviewSchema(Schema):
    format = fields.Constant(RESULT_FORMAT)
    run = fields.Nested(
        RunSchema, allow_none=True, metadata=described_as("Null before the first scan, and all else is left out.")
    )
    assets = fields.Integer()
    protected = fields.Integer(
        metadata=described_as("Compliant, or passed with every review accepted, and not revoked.")
    )
    protected_in_part = fields.Integer(metadata=described_as("Those of the protected with requirements not assessed."))
    certified = fields.Integer(metadata=described_as("Protected, with a valid certificate."))
    certificates = fields.Dict(
        fields.String(),
        fields.Integer(),
        metadata=described_as("Numbers of assets, by values of the filter `certificate`."),
    )
    acceptances_ending = fields.Integer(
        metadata=described_as("Protected assets with an acceptance that ends within 90 days.")
    )
    actions_not_closed = fields.Integer()
    actions_overdue = fields.Integer()
    services_overdue = fields.Integer()
    services_coming = fields.Integer(metadata=described_as("Service jobs that fall due within 90 days."))
    services_not_recorded = fields.Integer()
    trend = fields.List(
        fields.Nested(TrendPointSchema), metadata=described_as("The last run of each day, oldest first.")
    )
    worst_sites = fields.List(fields.Nested(WorstGroupSchema))
    worst_owners = fields.List(fields.Nested(WorstGroupSchema))
    worst_models = fields.List(fields.Nested(WorstGroupSchema))
    causes = fields.List(fields.Nested(CommonCauseSchema))


@blueprint.get("/overview")
@allow(VIEWER, clients=True)
@blueprint.input(OverviewQuerySchema, location="query", arg_name="asked")
@blueprint.output(FleetOverviewSchema)
def overview(asked: dict[str, Any]) -> dict[str, Any]:
    """How much of the fleet is protected and certified, the trend, the worst sites, and the commonest causes."""
    found = site().fleet.latest().overview(asked["most"])
    return found.to_dict() if found else {"run": None}
