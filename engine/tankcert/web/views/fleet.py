"""The fleet: what needs action, every asset, the night's changes and triage. Each can be saved as it is filtered."""

from collections.abc import Sequence

from apiflask import APIBlueprint
from flask import render_template, request
from flask.typing import ResponseReturnValue

from tankcert.common.results import Verdict
from tankcert.documents import triage_columns
from tankcert.documents.columns import TitledTable, grid
from tankcert.documents.triage_chart import triage_chart
from tankcert.methods.listing import METHODS
from tankcert.office.fleet import Filter
from tankcert.office.people import VIEWER
from tankcert.office.standing import certificate_texts
from tankcert.scans.reports import tables
from tankcert.scans.results import ACTION_KINDS, CHANGE_KINDS, Change
from tankcert.web.access import allow
from tankcert.web.context import paged, settings, site
from tankcert.web.downloads import csv_file, is_download, table_file
from tankcert.web.listing import Listing, in_asked_order

blueprint = APIBlueprint("fleet", __name__, tag="Pages")


def _is_export() -> bool:
    return request.args.get("format") == "csv"


@blueprint.get("/")
@allow(VIEWER)
def overview() -> str:
    """The verdicts, and each cause that needs action."""
    fleet = site().fleet.latest()
    return render_template("overview.html", fleet=fleet, verdicts=list(Verdict), actions=paged(fleet.actions, 15))


@blueprint.get("/assets")
@allow(VIEWER)
def assets() -> ResponseReturnValue:
    """The assets, the most urgent first. With format=csv, all that match."""
    fleet = site().fleet.latest()
    wanted = Filter.of(request.args)
    matching = fleet.matching(wanted)
    page = paged(matching)
    rows = matching if _is_export() else page.items
    held = certificate_texts(settings(), [row.name for row in rows])
    rows = [row._replace(certificate=held[row.name]) for row in rows]
    if _is_export():
        return csv_file("assets", grid(tables.ASSETS_TO_DOWNLOAD, rows))
    table = grid(tables.ASSETS_ON_PAGE, rows)
    choices = {"verdicts": list(Verdict), "kinds": {kind: method.noun for kind, method in METHODS.items()}}
    return render_template("assets.html", fleet=fleet, page=page, wanted=wanted, table=table, **choices)


@blueprint.get("/changes")
@allow(VIEWER)
def changes() -> ResponseReturnValue:
    """What changed since the day before."""
    fleet, kind = site().fleet.latest(), request.args.get("kind", "")
    found: Sequence[Change] = [each for each in fleet.changes if each.kind == kind] if kind else fleet.changes
    if is_download():
        rows = in_asked_order(tables.CHANGES_TO_DOWNLOAD, found)
        return table_file("changes", TitledTable("Changes", tables.CHANGES_TO_DOWNLOAD, rows))
    kinds = {"kind": kind, "kinds": CHANGE_KINDS, "action_kinds": ACTION_KINDS}
    return render_template("changes.html", fleet=fleet, listing=Listing.of(tables.CHANGES_TO_DOWNLOAD, found), **kinds)


@blueprint.get("/triage")
@allow(VIEWER)
def triage() -> ResponseReturnValue:
    """Where to send the surveyor first."""
    fleet = site().fleet.latest()
    if _is_export():
        return csv_file("triage", grid(triage_columns.TO_DOWNLOAD, triage_columns.with_ranks(fleet.triage)))
    page = paged(fleet.triage, 25)
    table = grid(triage_columns.ON_PAGE, triage_columns.with_ranks(page.items, page.first))
    return render_template("triage.html", fleet=fleet, page=page, chart=triage_chart(page.items), table=table)
