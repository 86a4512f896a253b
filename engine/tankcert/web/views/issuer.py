"""The page on which approvers set up and change the issuer."""

import io
from typing import Any

from apiflask import APIBlueprint
from flask import Response, flash, redirect, render_template, request, send_file, url_for
from flask.typing import ResponseReturnValue

from tankcert.common.errors import TankcertError
from tankcert.services import file_versions, queue
from tankcert.services.issuer import proposals, saving, specimens, uploads
from tankcert.services.issuer.fields import editable
from tankcert.services.issuer.proposals import FileChoice, ProposedSettings
from tankcert.services.people import APPROVER
from tankcert.services.uploads.staging import LARGEST_UPLOAD
from tankcert.web.access import allow, may_use
from tankcert.web.context import paged, person, settings, site

blueprint = APIBlueprint("issuer", __name__, tag="Pages", url_prefix="/issuer")


@blueprint.url_value_preprocessor
def _raise_the_limit(endpoint: str | None, _: dict[str, Any] | None) -> None:
    """Raise the size limit, so that a logo that is too large is refused beside its field and the typing is kept."""
    request.max_content_length = LARGEST_UPLOAD


@blueprint.app_template_global()
def is_first_start() -> bool:
    return may_use("issuer.form") and saving.is_first_start(settings())


@blueprint.get("")
@allow(APPROVER)
def form() -> str:
    """The issuer's settings, and the certificates of an earlier issuer that are yet to be replaced."""
    saved = proposals.as_saved(settings())
    succession = saving.issuer_change_of(saved)
    earlier = paged(succession.replaced if succession else [])
    fleet = site().fleet.latest()
    scanned = fleet.verdicts() if succession and succession.is_confirmed else {}
    names = [each.asset for each in earlier.items if each.asset in scanned]
    due = {each.row.name: each for each in queue.assets_to_issue(settings(), person(), fleet, names)} if names else {}
    return _form(saved, saved.values, saved.seen, succession=succession, earlier=earlier, due=due)


def _form(proposal: ProposedSettings, typed: dict[str, Any], seen: str, message: str = "", **more: Any) -> str:
    context = {"succession": None, "fields": editable(), "typed": typed, "seen": seen, "message": message} | more
    return render_template("issuer.html", proposal=proposal, **context)


def _typed() -> dict[str, Any]:
    return {each.name: request.form.get(each.name, "") for each in editable()}


def _choice(name: str) -> FileChoice:
    file, form = request.files.get(name), request.form
    content = file.read() if file else b""
    if file and not content:
        content = b" "  # An empty file is refused like any other that is no logo or key.
    passphrase = form.get("passphrase", "") if name == "key" else ""
    return FileChoice(content, passphrase, form.get(f"waiting_{name}", ""), f"remove_{name}" in form)


@blueprint.post("")
@allow(APPROVER)
def save() -> ResponseReturnValue:
    """Save the settings, or with `specimen` show them on a specimen. A new name or key is first confirmed."""
    typed, seen = _typed(), request.form.get("seen", "")
    values = {each.name: each.value_of(typed[each.name]) for each in editable()}
    proposal = proposals.propose(settings(), values, _choice("logo"), _choice("key"))
    try:
        if "specimen" in request.form:
            return specimen_file(specimens.specimen_of(proposal, person().name))
        if "back" not in request.form:
            saving.save(proposal, person().name, seen, request.form.get("confirmed", ""))
            flash("The issuer's settings are saved. They apply to each certificate that is issued from now on.")
            return redirect(url_for("issuer.form"))
        message, status = "", 200
    except saving.MustConfirm as question:
        proposal.keep_uploads()
        return render_template(
            "issuer-confirm.html", proposal=proposal, typed=typed, seen=seen, succession=question.succession
        )
    except saving.InvalidSettings:
        message, status = "Nothing was saved. Correct the fields that are marked below.", 400
    except file_versions.FileChanged as error:
        advice = " The log says what changed. Save again to put yours in their place." if seen != proposal.seen else ""
        message, status, seen = f"{error}{advice}", 409, proposal.seen
    except TankcertError as error:
        message, status = str(error), 400
    proposal.keep_uploads()
    return _form(proposal, typed, seen, message), status


def specimen_file(content: bytes) -> Response:
    return send_file(io.BytesIO(content), "application/pdf", as_attachment=True, download_name="specimen.pdf")


@blueprint.post("/cancel")
@allow(APPROVER)
def cancel() -> ResponseReturnValue:
    """Drop a change that was not confirmed, with its uploads."""
    for name in ("logo", "key"):
        uploads.discard(settings().register, request.form.get(f"waiting_{name}", ""))
    return redirect(url_for("issuer.form"))


@blueprint.post("/skip")
@allow(APPROVER)
def skip() -> ResponseReturnValue:
    """Stop the home page from asking for the issuer's settings."""
    saving.skip_first_start(settings(), person().name)
    flash('Certificates will say "Self-issued" until you fill in the page Issuer.')
    return redirect("/")
