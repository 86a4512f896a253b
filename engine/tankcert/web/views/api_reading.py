"""What programs read: the same as the pages show."""

import io
from collections.abc import Iterable
from dataclasses import asdict
from datetime import date
from typing import Any

from apiflask import APIBlueprint
from flask import abort, send_file
from flask.typing import ResponseReturnValue

from tankcert.common.safe_files import file_stem
from tankcert.register.certificates import Certificate
from tankcert.services import assets, certificate_status, queue, tasks
from tankcert.services.filters import AssetFilter
from tankcert.services.log_text import with_details_in_words
from tankcert.services.people import VIEWER
from tankcert.services.results import results_of
from tankcert.services.snapshots import snapshot_of, snapshots_of
from tankcert.web import schemas
from tankcert.web.access import allow
from tankcert.web.context import person, settings, site

blueprint = APIBlueprint("api_reading", __name__, tag="Reading", url_prefix="/api/v1")
Json = dict[str, Any]
_PDF = {
    "description": "The file",
    "content": {"application/pdf": {"schema": {"type": "string", "format": "binary"}}},
}
_A_PDF: Any = {200: _PDF}


def _with_staleness(certificates: Iterable[Certificate]) -> list[Json]:
    with settings().open_register() as register:
        return [
            asdict(each) | {"stale": certificate_status.displayed_status(register, each) == "stale"}
            for each in certificates
        ]


@blueprint.get("/assets")
@allow(VIEWER, clients=True)
@blueprint.input(schemas.AssetsQuerySchema, location="query", arg_name="asked")
@blueprint.output(schemas.AssetsSchema)
def listed_assets(asked: Json) -> Json:
    """The assets as in the JSON results, the most urgent first unless `sort` is given."""
    fleet = site().fleet.latest()
    names, total = fleet.find(AssetFilter.of(asked), asked.get("sort", ""), schemas.page_slice(asked))
    return {"run": fleet.run, "assets": results_of(settings(), fleet, names), **schemas.paging(asked, total)}


@blueprint.get("/assets/<path:name>")
@allow(VIEWER, clients=True)
@blueprint.output(schemas.OneAssetSchema)
def one_asset(name: str) -> Json:
    """An asset, with the fingerprint of its inputs, its reviews and its certificates."""
    snapshot = snapshot_of(settings(), name)
    found = assets.scanned_asset(settings(), name)
    return {
        "run": found.run,
        "asset": found.assessment.to_dict(),
        "needs_scan": found.is_stored_only,
        "inputs": found.inputs,
        "state": snapshot.token,
        "revocation": snapshot.revocation,
        "reviews": [review._asdict() for review in queue.reviews_of(settings(), found)],
        "certificates": _with_staleness(found.certificates),
    }


@blueprint.get("/changes")
@allow(VIEWER, clients=True)
@blueprint.input(schemas.ChangesQuerySchema, location="query", arg_name="asked")
@blueprint.output(schemas.ChangesSchema)
def changes(asked: Json) -> Json:
    """What changed since the day before."""
    fleet = site().fleet.latest()
    found = [each for each in fleet.changes if each.kind == asked["kind"]] if "kind" in asked else fleet.changes
    return {"run": fleet.run, "since": fleet.since, **schemas.page_of("changes", found, asked)}


@blueprint.get("/triage")
@allow(VIEWER, clients=True)
@blueprint.input(schemas.PageQuerySchema, location="query", arg_name="asked")
@blueprint.output(schemas.TriageSchema)
def triage(asked: Json) -> Json:
    """Where to send the surveyor first."""
    fleet, shown = site().fleet.latest(), schemas.page_slice(asked)
    tanks = [row.to_dict() | {"rank": rank} for rank, row in enumerate(fleet.triage[shown], shown.start + 1)]
    return {"run": fleet.run, "tanks": tanks, **schemas.paging(asked, len(fleet.triage))}


@blueprint.get("/queue")
@allow(VIEWER, clients=True)
@blueprint.input(schemas.QueueQuerySchema, location="query", arg_name="asked")
@blueprint.output(schemas.QueueSchema)
def waiting(asked: Json) -> Json:
    """One part of the approver's queue."""
    fleet = site().fleet.latest()
    found = queue.queue_of(settings(), fleet)
    rejected = list(dict(found.rejected))
    parts = {
        "to_decide": found.to_decide,
        "to_issue": found.to_issue,
        "rejected": rejected,
        "revoked": found.revoked,
        "suspended": found.suspended,
    }
    rows = parts[asked["part"]]
    shown = [
        each._asdict() for each in queue.assets_to_issue(settings(), person(), fleet, rows[schemas.page_slice(asked)])
    ]
    return {"run": fleet.run, "waiting": shown, **schemas.paging(asked, len(rows))}


@blueprint.get("/certificates")
@allow(VIEWER, clients=True)
@blueprint.input(schemas.CertificatesQuerySchema, location="query", arg_name="asked")
@blueprint.output(schemas.CertificatesSchema)
def certificates(asked: Json) -> Json:
    """The register's certificates, oldest first."""
    with settings().open_register() as register:
        found = register.certificates.listed(date.today(), asked.get("asset"))
    listed = found[schemas.page_slice(asked)]
    snapshots = snapshots_of(settings(), [each.asset for each in listed])
    shown = _with_staleness(snapshots[each.asset].certificate(each.number) for each in listed)
    shown = [each | {"state": snapshots[each["asset"]].token} for each in shown]
    return {"certificates": shown, **schemas.paging(asked, len(found))}


@blueprint.get("/certificates/<path:number>.pdf")
@allow(VIEWER, clients=True)
@blueprint.doc(responses=_A_PDF)
def pdf(number: str) -> ResponseReturnValue:
    """A certificate's signed PDF."""
    content = certificate_status.signed_pdf(settings(), number) or abort(404, "The register holds no such PDF.")
    name = f"{file_stem(number)}.pdf"
    return send_file(io.BytesIO(content), "application/pdf", as_attachment=True, download_name=name)


@blueprint.get("/log")
@allow(VIEWER, clients=True)
@blueprint.input(schemas.PageQuerySchema, location="query", arg_name="asked")
@blueprint.output(schemas.LogSchema)
def log(asked: Json) -> Json:
    """Every action, the latest first."""
    with settings().open_accounts_database() as accounts_db:
        worded = with_details_in_words(
            settings(), accounts_db.log.newest(asked["per_page"], schemas.page_slice(asked).start)
        )
        entries = [entry._asdict() | {"detail_in_words": detail} for entry, detail in worded]
        return {
            "entries": entries,
            "first_broken": accounts_db.log.first_broken(),
            **schemas.paging(asked, accounts_db.log.count()),
        }


@blueprint.get("/tasks")
@allow(VIEWER, clients=True)
@blueprint.output(schemas.TasksSchema)
def listed_tasks() -> Json:
    """The latest 50 background tasks."""
    with settings().open_accounts_database() as accounts_db:
        return {"tasks": accounts_db.tasks.newest(50)}


@blueprint.get("/tasks/<int(max=999999999):number>")
@allow(VIEWER, clients=True)
@blueprint.output(schemas.TaskSchema)
def one_task(number: int) -> Json:
    """A task's progress or result."""
    with settings().open_accounts_database() as accounts_db:
        task = accounts_db.tasks.numbered(number) or abort(404, "There is no such task.")
    if not task.is_over:
        tasks.resume(settings())
    return asdict(task)
