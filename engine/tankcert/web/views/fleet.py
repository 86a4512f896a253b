"""The fleet: its overview, every asset, the night's changes and triage. Each can be saved as it is filtered."""

import sys
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from apiflask import APIBlueprint
from flask import render_template, request
from flask.typing import ResponseReturnValue

from tankcert.common.results import Verdict
from tankcert.documents import triage_columns
from tankcert.documents.columns import TitledTable, grid
from tankcert.documents.trend_chart import trend_chart, trend_text
from tankcert.documents.triage_chart import triage_chart
from tankcert.methods.listing import METHODS
from tankcert.register.fleet_index import GROUPINGS
from tankcert.register.indexed_assets import EXPIRING_DAYS, OverviewMetric
from tankcert.scans.overview import Overview
from tankcert.scans.reports import tables
from tankcert.scans.reports.overview_tables import causes_table, worst_table
from tankcert.scans.results import ACTION_KINDS, CHANGE_KINDS, Change
from tankcert.services.filters import ASSIGNEE, CERTIFICATE_CHOICES, NOBODY, PROTECTION_CHOICES, AssetFilter
from tankcert.services.fleet import Fleet
from tankcert.services.people import VIEWER
from tankcert.web.access import allow
from tankcert.web.context import Page, page_number, paged, site
from tankcert.web.downloads import csv_file, is_download, table_file
from tankcert.web.listing import Listing, in_requested_order

blueprint = APIBlueprint("fleet", __name__, tag="Pages")

_ROWS_IN_A_RANKING, _LINES_OF_ACTION = 5, 6
"""The numbers of rows that let the overview fit on one screen."""
_ASSETS_ON_A_PAGE, _MOST_ASSETS, _MOST_CHOICES = 50, 10**9, 200
_AFTER_REVOCATION = "Fix the asset or correct its record, and then issue a new certificate from its page."
_CERTIFICATE_WORK = {
    OverviewMetric.LAPSED: ("Certificate to be renewed", "The last certificate is no longer valid."),
    OverviewMetric.DUE_AFTER_REVIEW: ("Certificate due after review", "Every review is accepted."),
}


@blueprint.get("/")
@allow(VIEWER, clients=True)
def overview() -> str:
    """How much of the fleet is protected and certified, the trend, where it is worst, and what needs action."""
    fleet = site().fleet.latest()
    found = fleet.overview(_ROWS_IN_A_RANKING)
    if found is None:
        return render_template("overview.html", fleet=fleet, overview=None)
    work = list(_certificate_work(fleet, found))
    return render_template(
        "overview.html",
        overview=found,
        verdicts=list(Verdict),
        chart=trend_chart(found.trend_with_assets),
        trend=trend_text(found.trend_with_assets),
        days=EXPIRING_DAYS,
        certificate_work=work,
        causes=found.causes[: _LINES_OF_ACTION - len(work)],
    )


def _certificate_work(fleet: Fleet, found: Overview) -> Iterator[tuple[str, str, str, str, str]]:
    """Yield the filter, title, colour, example and advice for each kind of work on certificates that waits."""
    for figure, asset in found.examples.items():
        if figure is OverviewMetric.SUSPENDED:
            yield figure, "Suspended, or survey overdue", "fail", asset, "Its page says what an approver must do."
        elif figure is not OverviewMetric.REVOKED:
            title, why = _CERTIFICATE_WORK[figure]
            yield figure, title, "plain", asset, f"{why} Issue a certificate from the queue."
        elif revocation := fleet.revocations([asset]).get(asset):
            yield figure, "Certificate revoked", "fail", asset, f"{revocation.text.rstrip('.')}. {_AFTER_REVOCATION}"


@blueprint.get("/worst")
@allow(VIEWER, clients=True)
def worst() -> ResponseReturnValue:
    """Every site, owner or model with an asset that is non-compliant or incomplete, the worst first."""
    fleet, field = site().fleet.latest(), request.args.get("field", "")
    field = field if field in GROUPINGS else GROUPINGS[0]
    found = fleet.overview(sys.maxsize)
    return _ranking(fleet, worst_table(field, found.worst[field] if found else ()), field)


@blueprint.get("/causes")
@allow(VIEWER, clients=True)
def causes() -> ResponseReturnValue:
    """Every cause that needs action: failures first, and then the most common."""
    fleet = site().fleet.latest()
    found = fleet.overview(sys.maxsize)
    return _ranking(fleet, causes_table(found.causes if found else ()), "")


def _ranking(fleet: Fleet, table: TitledTable[Any], field: str) -> ResponseReturnValue:
    if is_download():
        rows = in_requested_order(table.columns, table.rows)
        return table_file(table.title.lower().replace(" ", "-"), replace(table, rows=rows))
    listing = Listing.of(table.columns, table.rows)
    return render_template("ranking.html", fleet=fleet, table=table, listing=listing, field=field)


@blueprint.get("/assets")
@allow(VIEWER, clients=True)
def assets() -> ResponseReturnValue:
    """The assets, the most urgent first. With format=csv or xlsx, all that match."""
    fleet, wanted, order = site().fleet.latest(), AssetFilter.of(request.args), request.args.get("sort", "")
    if is_download():
        rows = fleet.rows(fleet.names(wanted, order))
        columns = tables.ASSETS_TO_SAVE_AS_WORKBOOK if request.args["format"] == "xlsx" else tables.ASSETS_TO_DOWNLOAD
        return table_file("assets", TitledTable("Assets", columns, rows))
    number = page_number(_MOST_ASSETS, _ASSETS_ON_A_PAGE)
    names, total = fleet.find(wanted, order, _part(number))
    if number != (last := page_number(total, _ASSETS_ON_A_PAGE)):
        number, names = last, fleet.find(wanted, order, _part(last)).names
    page = Page(fleet.rows(names), number, _ASSETS_ON_A_PAGE, total)
    return render_template(
        "assets.html",
        fleet=fleet,
        wanted=wanted,
        chosen={name: value for name, value in wanted._asdict().items() if value},
        choices=_choices(fleet),
        page=page,
        listing=Listing(tables.ASSETS_ON_PAGE, page),
        revocations=fleet.revocations(names),
        suspended=fleet.suspended(names),
        revoked=fleet.count(OverviewMetric.REVOKED),
    )


def _part(page: int) -> slice:
    return slice((page - 1) * _ASSETS_ON_A_PAGE, page * _ASSETS_ON_A_PAGE)


def _choices(fleet: Fleet) -> dict[str, Mapping[str, str] | None]:
    """Return each filter's values with their words. A filter with too many has None, and is typed instead."""
    choices: dict[str, Mapping[str, str] | None] = {
        "verdict": {each.value: each.label for each in Verdict},
        "kind": {kind: method.noun for kind, method in METHODS.items()},
        "protection": PROTECTION_CHOICES,
        "certificate": CERTIFICATE_CHOICES,
    }
    for field, names in fleet.choices(_MOST_CHOICES).items():
        first = {NOBODY: "Nobody"} if field == ASSIGNEE else {}
        choices[field] = None if names is None else first | {name: name for name in names}
    return choices


@blueprint.get("/changes")
@allow(VIEWER, clients=True)
def changes() -> ResponseReturnValue:
    """What changed since the day before."""
    fleet, kind = site().fleet.latest(), request.args.get("kind", "")
    found: Sequence[Change] = [each for each in fleet.changes if each.kind == kind] if kind else fleet.changes
    if is_download():
        rows = in_requested_order(tables.CHANGES_TO_DOWNLOAD, found)
        return table_file("changes", TitledTable("Changes", tables.CHANGES_TO_DOWNLOAD, rows))
    kinds = {"kind": kind, "kinds": CHANGE_KINDS, "action_kinds": ACTION_KINDS}
    return render_template("changes.html", fleet=fleet, listing=Listing.of(tables.CHANGES_TO_DOWNLOAD, found), **kinds)


@blueprint.get("/triage")
@allow(VIEWER, clients=True)
def triage() -> ResponseReturnValue:
    """Where to send the surveyor first."""
    fleet = site().fleet.latest()
    if request.args.get("format") == "csv":
        return csv_file("triage", grid(triage_columns.TO_DOWNLOAD, triage_columns.with_ranks(fleet.triage)))
    page = paged(fleet.triage, 25)
    table = grid(triage_columns.ON_PAGE, triage_columns.with_ranks(page.items, page.first))
    return render_template("triage.html", fleet=fleet, page=page, chart=triage_chart(page.items), table=table)
