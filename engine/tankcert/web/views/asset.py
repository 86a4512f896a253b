"""One asset's page, and its documents."""

import io
from datetime import date
from typing import Any

from apiflask import APIBlueprint
from flask import abort, redirect, render_template, request, send_file, url_for
from flask.typing import ResponseReturnValue

from tankcert.assessment.answers import terms_of
from tankcert.assessment.evaluation import Evaluation
from tankcert.common.errors import TankcertError
from tankcert.common.loading_answer import LimitQuestion
from tankcert.common.results import severity
from tankcert.common.safe_files import file_stem
from tankcert.common.steps import Step
from tankcert.common.terms import in_terms
from tankcert.common.unit_display import quantity, typeset
from tankcert.documents import equations, pair_tables
from tankcert.documents.annex import annex, finding_row
from tankcert.documents.data_sheets import data_sheets
from tankcert.documents.issuer import read_issuer
from tankcert.documents.loading.answers import answer_blocks, temperature_text
from tankcert.documents.rendering import may_be_certified
from tankcert.methods.listing import IDENTITY_LABELS, PAIRED_METHOD, PAIRING
from tankcert.records.client_folders import source_for_display
from tankcert.records.evidence import MEDIA_TYPES
from tankcert.services import (
    actions,
    acts,
    assets,
    certificate_status,
    edit_history,
    evidence,
    limit_questions,
    queue,
    record_places,
    trials,
)
from tankcert.services.assets import ScannedAsset
from tankcert.services.endorsing import surveyed_certificate
from tankcert.services.falling_due import falling_due_for
from tankcert.services.pairs import PairQuery, filter_matrix
from tankcert.services.people import VIEWER
from tankcert.services.snapshots import snapshot_of
from tankcert.web.access import allow
from tankcert.web.context import paged, person, settings, site

blueprint = APIBlueprint("asset", __name__, tag="Pages")

_TITLES = {
    "findings": "Findings",
    "inputs": "Inputs",
    "drawings": "Drawings",
    "working": "Working",
    "deciding": "Deciding figures",
    "evidence": "Evidence",
    "remedies": "Remedies",
    "pairs": PAIRING.field.capitalize(),
    "limits": "Loading limits",
    "history": "History",
}
_DOCUMENTS = {"findings": "Findings report", "loading-limits": "List of loading limits"}
_WAIT_SECONDS = 0.3
"""Seconds for which a request waits for an analysis job, and so occupies one of the server's few threads."""


def _parts_of(asset: ScannedAsset) -> dict[str, str]:
    """Return the titles of the page's tabs, but only of those in which the asset can have something to show."""
    result, shown = asset.result, {"findings", "evidence", "history"}
    if asset.assessment.kind == PAIRED_METHOD.kind:
        shown.add("pairs")
    if isinstance(result, Evaluation):
        shown.add("inputs")
        if result.in_scope:
            shown |= {"drawings", "working", "deciding"}
            shown |= {"remedies"} if result.assessment.verdict.exit_status else set()
            shown |= {"limits"} if result.method.has_loading_limits else set()
    return {part: title for part, title in _TITLES.items() if part in shown}


def _to_fill_in(asset: ScannedAsset) -> list[record_places.RequestedField]:
    if not isinstance(asset.result, Evaluation):
        return []
    return record_places.requested_fields(asset.assessment, asset.result.asset.data, terms_of(asset.assessment))


def _page(asset: ScannedAsset, template: str, units: str, **context: Any) -> str:
    terms = terms_of(asset.assessment)
    return render_template(
        f"asset/{template}.html",
        asset=asset,
        part=template,
        titles=_parts_of(asset),
        has_other_rules=assets.has_other_rules(settings(), asset),
        labels=IDENTITY_LABELS,
        evidence=evidence.of_asset(settings(), asset),
        evidence_types=",".join(MEDIA_TYPES),
        figure_key=evidence.figure_key,
        units=units,
        row_of=lambda finding: finding_row(finding, units, terms=terms),
        own_words=lambda text: in_terms(text, terms),
        is_step=lambda part: isinstance(part, Step),
        equations=equations,
        typeset=typeset,
        quantity=quantity,
        shown_source=source_for_display,
        to_fill_in=_to_fill_in(asset),
        **context,
    )


def _contents(asset: ScannedAsset, part: str, units: str) -> dict[str, Any]:
    """Return the template variables of one tab."""
    result = asset.result
    if part == "evidence":
        return {}
    if part == "history":
        edits = paged(edit_history.edits_of(settings(), asset.name), 25, "edits")
        return {"history": paged(assets.history(settings(), asset.name), 25), "edits": edits}
    if part == "pairs":
        job, wanted = site().pairs.matrix(settings(), _WAIT_SECONDS), PairQuery(assets={asset.assessment.id})
        own = filter_matrix(job.outcome, wanted).rows if job and not job.failure else []
        return {"job": job, "lines": pair_tables.lines_of(own), "tables": pair_tables}
    if part == "findings" or not isinstance(result, Evaluation):
        with settings().open_register() as register:
            rows = [
                (each, certificate_status.displayed_status(register, each)) for each in reversed(asset.certificates)
            ]
        found = asset.assessment.findings if "all" in request.args else asset.assessment.governing
        in_order = sorted(
            found, key=lambda each: (not each.is_open, not (each.is_open or each.headline), severity(each))
        )
        due = falling_due_for(settings(), asset.name, date.today())
        return {"rows": rows, "due": due, "findings": paged(in_order, 100)}
    if part == "inputs":
        return {"sheets": list(data_sheets(result.asset.records, result.computed.terms))}
    if part in ("drawings", "working"):
        return {"annex": annex(result, units)}
    job = site().analysis_jobs.of(settings(), asset, part, _WAIT_SECONDS)
    return {"job": job} | (_limit_box(asset, units) if part == "limits" else {})


def _limit_box(asset: ScannedAsset, units: str) -> dict[str, Any]:
    """Return the question in the page's address, with its answer or with the reason why it cannot be read."""
    question = LimitQuestion(*(request.args.get(name, "") for name in LimitQuestion._fields))
    limit, refused = None, ""
    if any(question):
        try:
            # Beside a table in °F, a bare number could be meant either way.
            limit = limit_questions.answer(settings(), asset, question, needs_unit=units == "us")
        except TankcertError as error:
            refused = str(error)
    return {
        "question": question,
        "choices": limit_questions.choices_of(asset),
        "limit": limit,
        "refused": refused,
        "answer_blocks": answer_blocks,
        "temperature_text": temperature_text,
    }


@blueprint.get("/assets/<path:name>")
@allow(VIEWER, clients=True)
def page(name: str) -> str:
    """All that is known of an asset. `show` chooses what is shown below the verdict."""
    snapshot = snapshot_of(settings(), name)
    asset, units = assets.scanned_asset(settings(), name), read_issuer(settings().issuer_in_force).units
    part = request.args.get("show", "")
    part = part if part in _parts_of(asset) else "findings"
    reviews = queue.reviews_of(settings(), asset)
    accepted = {finding.key for review in reviews if review.acceptance for finding in review.findings}
    result = asset.result
    return _page(
        asset,
        part,
        units,
        snapshot=snapshot,
        surveyed=surveyed_certificate(settings(), snapshot.last_certificate.number)
        if snapshot.last_certificate
        else None,
        action_status=actions.action_status_of(settings(), name),
        reviews=reviews,
        changed_figures=assets.changed_figures_of(settings(), asset),
        may_issue=not asset.is_stored_only and may_be_certified(asset.assessment, accepted),
        is_own_work=isinstance(result, Evaluation) and acts.has_edited(settings(), person(), result.asset.records),
        today=date.today(),
        **_contents(asset, part, units),
    )


@blueprint.get("/try/<path:name>")
@allow(VIEWER, clients=True)
def trial(name: str) -> ResponseReturnValue:
    """The asset before and after each `field` is given its `value`. Nothing is stored."""
    asset = assets.scanned_asset(settings(), name)
    asset.require_working()
    if not isinstance(asset.result, Evaluation):
        abort(400, "The record has errors, so no change can be tried on it. Correct it first.")
    fields = trials.fields_of(asset.result)
    asked = dict(zip(request.args.getlist("field"), request.args.getlist("value"), strict=False))
    asked.pop(request.args.get("drop", ""), None)
    asked.pop("", None)
    if not asked.keys() <= fields.keys():
        abort(400, "The record has no such field. It may have changed; open the asset again.")
    changes = {fields[key]: value.strip() for key, value in asked.items()}
    outcome = trials.tried(settings(), asset.result, changes) if changes else None
    groups: dict[str, list[trials.TrialField]] = {}
    for field in fields.values():
        groups.setdefault(field.group, []).append(field)
    return _page(
        asset, "trial", read_issuer(settings().issuer_in_force).units, groups=groups, changes=changes, outcome=outcome
    )


@blueprint.get("/documents/<kind>/<path:name>")
@allow(VIEWER, clients=True)
def document(kind: str, name: str) -> ResponseReturnValue:
    """An asset's `findings` or `loading-limits` as a PDF. Until it is ready, this leads to a page that waits for it."""
    asset = assets.scanned_asset(settings(), name)
    asset.require_working()
    if kind not in _DOCUMENTS or (kind == "loading-limits" and "limits" not in _parts_of(asset)):
        abort(404, "The asset has no such document.")
    job = site().analysis_jobs.of(settings(), asset, f"{kind}.pdf", _WAIT_SECONDS)
    if "wait" in request.args or (job and job.failure):
        return render_template("asset/document.html", asset=asset, title=_DOCUMENTS[kind], job=job)
    if job is None:
        return redirect(url_for("asset.document", kind=kind, name=name, wait="yes"))
    saved_as = f"{file_stem(name)}-{kind}.pdf"
    return send_file(io.BytesIO(job.outcome), "application/pdf", as_attachment=True, download_name=saved_as)
