"""Which pump may fill which tank: the page, the API route, and the labels for fill points."""

import io
from typing import Any

from apiflask import APIBlueprint, Schema, fields, validators
from flask import abort, jsonify, redirect, render_template, request, send_file, url_for
from flask.typing import ResponseReturnValue

from tankcert.common.pairs import PairMatrix, Permission
from tankcert.documents import pair_tables
from tankcert.documents.columns import TitledTable
from tankcert.methods.listing import place_of
from tankcert.records.entry import quoted
from tankcert.services.filters import AssetFilter
from tankcert.services.pairs import PairQuery, filter_matrix
from tankcert.services.people import VIEWER
from tankcert.web import schemas
from tankcert.web.access import allow
from tankcert.web.context import address_with, settings, site
from tankcert.web.downloads import is_download, table_file
from tankcert.web.listing import Listing, in_requested_order

blueprint = APIBlueprint("pumps", __name__, tag="Pages")
_WAIT_SECONDS = 0.5
_OWN_FILTERS = ("pump", "site", "tank", "answer")
_ALL_FILTERS = (*_OWN_FILTERS, *AssetFilter._fields)


def _wanted(matrix: PairMatrix) -> PairQuery:
    """Read the address. It may also hold the filters of the list of assets."""
    pump, place, tank, answer = (request.args.get(name, "").strip() for name in _OWN_FILTERS)
    if pump and pump not in matrix.partners:
        abort(404, f"There is no pump {quoted(pump)} in the records.")
    others = AssetFilter.of({name: value for name, value in request.args.items() if name not in _OWN_FILTERS})
    assets = set(site().fleet.latest().names(others)) if others != AssetFilter() else None
    if tank:
        assets = {tank} if assets is None else assets & {tank}
    return PairQuery(pump, place, answer, assets)


@blueprint.get("/pumps")
@allow(VIEWER, clients=True)
def page() -> ResponseReturnValue:
    """Which pump may fill which tank."""
    job, context = site().pairs.matrix(settings(), _WAIT_SECONDS), dict[str, Any]()
    if job and not job.failure:
        matrix, columns = job.outcome, pair_tables.LINE_COLUMNS
        wanted = _wanted(matrix)
        shown, is_filtered = filter_matrix(matrix, wanted), wanted != PairQuery()
        lines = pair_tables.lines_of(shown.rows) if is_filtered or is_download() else []
        lines.sort(key=lambda line: (line.pair.answer is Permission.MAY_FILL, line.pair.answer is Permission.NOT_KNOWN))
        if is_download():
            return table_file("pumps", TitledTable("Pumps", columns, in_requested_order(columns, lines)))
        query: dict[str, Any] = {name: value for name, value in request.args.items() if name in _ALL_FILTERS and value}
        context = {
            "chosen": {name: request.args.get(name, "") for name in _OWN_FILTERS},
            "other_filters": {name: value for name, value in query.items() if name not in _OWN_FILTERS},
            "labels_address": url_for("pumps.labels", **query),
            "places": sorted({place_of(row.identity) for row in matrix.rows} - {""}),
            "shown": shown,
            "counts": pair_tables.counts_by_partner(filter_matrix(matrix, wanted._replace(answer=""))),
            "listing": Listing.of(columns, lines) if is_filtered else None,
        }
    return render_template(
        "pumps.html", job=job, answers=list(Permission), tables=pair_tables, address_with=address_with, **context
    )


@blueprint.get("/pumps/labels")
@allow(VIEWER, clients=True)
def labels() -> ResponseReturnValue:
    """The fill-point labels of the tanks that the filters admit, as one PDF. Until it is ready, a page waits for it."""
    job = site().pairs.matrix(settings(), _WAIT_SECONDS)
    if job and not job.failure:
        matrix = filter_matrix(job.outcome, _wanted(job.outcome), whole_rows=True)
        if not matrix.rows:
            abort(404, "No tank fits these filters, so there is no label to print.")
        job = site().pairs.labels(settings(), matrix, _WAIT_SECONDS)
    if "wait" in request.args or (job and job.failure):
        return render_template("labels.html", job=job, address=address_with(wait=None))
    if job is None:
        return redirect(address_with(wait="yes"))
    return send_file(io.BytesIO(job.outcome), "application/pdf", as_attachment=True, download_name="labels.pdf")


class PumpQuerySchema(Schema):
    pump = fields.String(metadata=schemas.described_as("Only this pump."))
    site = fields.String(metadata=schemas.described_as("Only the tanks at this site."))
    tank = fields.String(metadata=schemas.described_as("Only this tank."))
    answer = fields.String(validate=validators.OneOf([each.value for each in Permission]))


_JSON = {"application/json": {"schema": {"type": "object"}}}
_RESPONSES: Any = {
    200: {"description": "As tankcert pumps --format json writes it", "content": _JSON},
    202: {"description": "Not ready yet; ask again", "content": _JSON},
}


@blueprint.get("/api/v1/pumps")
@allow(VIEWER, clients=True)
@blueprint.input(PumpQuerySchema, location="query")
@blueprint.doc(responses=_RESPONSES, tags=["Reading"])
def answers(query_data: dict[str, str]) -> ResponseReturnValue:
    """Which pump may fill which tank, with the reason for each no and the orifice that would make it a yes."""
    job = site().pairs.matrix(settings(), 2 * _WAIT_SECONDS)
    if job is None:
        return jsonify(message="It is being worked out. Ask again."), 202, {"Retry-After": "1"}
    if job.failure:
        abort(400, job.failure)
    return jsonify(pair_tables.as_dict(filter_matrix(job.outcome, _wanted(job.outcome))))
