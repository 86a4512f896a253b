"""The approver's queue, decisions, and certificates."""

import io
from collections.abc import Mapping, Sequence
from datetime import date

from apiflask import APIBlueprint
from flask import abort, flash, redirect, render_template, request, send_file, url_for
from flask.typing import ResponseReturnValue

from tankcert.certificates.file_checks import check_file
from tankcert.common.safe_files import file_stem
from tankcert.services import (
    approving,
    bulk_decisions,
    certificate_archive,
    certificate_status,
    endings,
    issue_preview,
    issue_requests,
    queue,
)
from tankcert.services.endings import Ending, NotConfirmed
from tankcert.services.outdated import AssetChanged
from tankcert.services.people import APPROVER, VIEWER
from tankcert.services.snapshots import snapshots_of
from tankcert.web.access import allow
from tankcert.web.context import address_with, paged, person, settings, site
from tankcert.web.evidence_files import raise_size_limit_for_file, sent_file

blueprint = APIBlueprint("approving", __name__, tag="Pages")


@blueprint.get("/queue")
@allow(VIEWER, clients=True)
def waiting() -> str:
    """The doubts and reviews to decide, the revoked certificates, and the assets that are due a certificate."""
    fleet = site().fleet.latest()
    found = queue.queue_of(settings(), fleet)
    to_issue = paged(found.to_issue, 200, "due")
    to_decide = paged(found.to_decide, 25)
    pages = {"to_decide": to_decide, "rejected": paged(found.rejected, 25, "rejected")}
    due = queue.assets_to_issue(settings(), person(), fleet, to_issue.items)
    revoked = paged(found.revoked, 25, "revoked")
    pages["suspended"] = suspended = paged(found.suspended, 25, "suspended")
    rows = {row.name: row for row in fleet.rows([*revoked.items, *suspended.items, *to_decide.items])}
    shown = {"submissions": found.submissions, "rows": rows, "revocations": fleet.revocations(revoked.items)}
    groups = bulk_decisions.groups_of(settings(), fleet, found.to_decide)
    return render_template(
        "queue.html", fleet=fleet, groups=groups, to_issue=to_issue, due=due, revoked=revoked, **pages, **shown
    )


def _asks_first() -> bool:
    """Return whether to ask for confirmation. A form without a state comes from a program, which cannot confirm."""
    return "state" in request.form and "confirmed" not in request.form


def by_asset(field: str) -> dict[str, str]:
    """Return a form field's fingerprints or tokens by asset. Each value is one of them, a space, and the name."""
    pairs = (each.partition(" ") for each in request.form.getlist(field))
    return {asset: value for value, _, asset in pairs}


def _chosen() -> dict[str, str]:
    """Return the input fingerprints of the assets to certify: those ticked, or all that the queue's page listed."""
    return by_asset("listed" if "all" in request.form else "reviewed")


def _flash_outcome(done: str, ended: Sequence[Ending]) -> None:
    """Flash what was done and what it ended, cut short to fit in a cookie. The asset's history has all of it."""
    flash(" ".join([done, *(text[:200] for text in endings.texts(ended)[:3])]))


@blueprint.errorhandler(AssetChanged)
def _out_of_date(changed: AssetChanged) -> ResponseReturnValue:
    """Show what changed, and keep what was typed or ticked."""
    unchanged = {asset: inputs for asset, inputs in _chosen().items() if asset and asset not in changed.changes}
    return render_template("out-of-date.html", changed=changed, unchanged=unchanged, states=by_asset("state")), 409


@blueprint.url_value_preprocessor
def _raise_the_limit(endpoint: str | None, _: object) -> None:
    if endpoint == "approving.decide":
        raise_size_limit_for_file()


@blueprint.post("/decide")
@allow(APPROVER, clients=True)
def decide() -> ResponseReturnValue:
    """Accept or reject an asset's findings of one rule. A step that would end something is first shown."""
    form = request.form
    about = (settings(), person(), form["asset"], form["rule"], form["reviewed"], form["reason"])
    try:
        if form["decision"] == "accept":
            until = form.get("until", type=date.fromisoformat) or abort(
                400, "Give the last day on which the acceptance is valid."
            )
            file = check_file(*sent) if (sent := sent_file("file")) else None
            _, ended = approving.accept(
                *about,
                until,
                analysis=form.get("analysis"),
                file=file,
                state=form.get("state"),
                ask_first=_asks_first(),
            )
            _flash_outcome("Accepted.", ended)
        else:
            ended = approving.reject(*about, state=form.get("state"), ask_first=_asks_first())
            _flash_outcome("Rejected. It comes back to the queue when the record changes.", ended)
    except NotConfirmed as question:
        return render_template("confirm-decision.html", endings=endings.texts(question.endings))
    return redirect(url_for("asset.page", name=form["asset"]))


@blueprint.post("/issue")
@allow(APPROVER, clients=True)
def issue() -> ResponseReturnValue:
    """Issue or renew certificates. Several, or one that takes the place of another, are first shown.

    Each `reviewed` is the fingerprint of an asset's inputs, a space, and its name. Each `state` is written likewise.
    """
    reviewed, states, renew = _chosen(), by_asset("state"), "renew" in request.form
    if "signer" in request.form and request.form["signer"] != issue_preview.signer_of(settings()).token:
        flash("Nothing was issued, because the issuer, the key or the validity has changed. Please look again.")
        return confirm_issue(reviewed, states, issue_requests.would_end(settings(), reviewed, renew=renew))
    try:
        asked = issue_requests.issue(
            settings(), person(), reviewed, renew=renew, state=states or None, ask_first=_asks_first()
        )
    except NotConfirmed as question:
        return confirm_issue(reviewed, states, question.endings)
    if asked.is_repeat:
        flash("You had already asked for this, so no other certificate is issued. This is the first request.")
    return redirect(url_for("tasks.one", number=asked.task))


def confirm_issue(
    reviewed: Mapping[str, str],
    states: Mapping[str, str],
    ended: Sequence[Ending],
    left_out: Mapping[str, list[str]] | None = None,
) -> str:
    """Show what will be signed, and ask. `left_out` has the other assets of a filtered list, by the reason.

    The Back button can lead to a fresh page, so a second renewal in one day needs a tick as well.
    """
    renewing = snapshots_of(settings(), reviewed if "renew" in request.values else ()).values()
    signer = issue_preview.signer_of(settings())
    return render_template(
        "confirm-issue.html",
        reviewed=reviewed,
        states=states,
        endings={each.asset: each for each in ended},
        renewed_today=[each.certificates[-1].number for each in renewing if each.is_renewed_today],
        signer=signer,
        contents=issue_preview.contents_of(settings(), signer, reviewed),
        left_out=left_out or {},
        renewal_link=issue_preview.HAS_A_CERTIFICATE in (left_out or {}) and address_with(renew="yes"),
    )


@blueprint.post("/revoke")
@allow(APPROVER, clients=True)
def revoke() -> ResponseReturnValue:
    """Revoke a certificate. The form is itself the question: it opens on request, and names the certificate."""
    form = request.form
    revoked, _ = approving.revoke(settings(), person(), form["number"], form["reason"], state=form.get("state"))
    flash(f"{revoked.number} is revoked.")
    return redirect(url_for("approving.certificates", words=revoked.number))


@blueprint.get("/certificates")
@allow(VIEWER, clients=True)
def certificates() -> str:
    """The register's certificates, the latest first."""
    words = request.args.get("words", "").strip()
    with settings().open_register() as register:
        page = paged(certificate_archive.matching(register, words))
        snapshots = snapshots_of(settings(), [each.asset for each in page.items])
        # Each row is drawn from the snapshot that its form hands back.
        shown = [snapshots[each.asset].certificate(each.number) for each in page.items]
        rows = [(each, certificate_status.displayed_status(register, each)) for each in shown]
    return render_template("certificates.html", page=page, rows=rows, words=words, snapshots=snapshots)


@blueprint.get("/certificates/<path:number>.pdf")
@allow(VIEWER, clients=True)
def pdf(number: str) -> ResponseReturnValue:
    """A certificate's signed PDF."""
    content = certificate_status.signed_pdf(settings(), number) or abort(404, "The register holds no such PDF.")
    return send_file(
        io.BytesIO(content), "application/pdf", as_attachment=True, download_name=f"{file_stem(number)}.pdf"
    )
