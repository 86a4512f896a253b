"""The rule packs that approvers upload. Each takes the steps of any upload: its check, its preview, a confirmation."""

import io

from apiflask import APIBlueprint
from flask import Response, abort, render_template, request, send_file
from flask.typing import ResponseReturnValue

from tankcert.api.judging import rule_paths
from tankcert.services import file_versions
from tankcert.services.people import APPROVER, ENGINEER
from tankcert.services.uploads import files, staged_changes
from tankcert.web.access import allow
from tankcert.web.context import person, settings
from tankcert.web.views.uploads import start_check

blueprint = APIBlueprint("rule_packs", __name__, tag="Pages")


@blueprint.get("/rule-packs")
@allow(ENGINEER)
def listed() -> str:
    """The uploaded rule packs with their earlier versions, and the form for another."""
    return render_template(
        "rule-packs.html",
        packs=[
            (file, file.is_file(), file_versions.earlier_versions_of(file))
            for file in staged_changes.rule_packs(settings())
        ],
        folder=settings().packs_folder,
        given_at_start=rule_paths(settings().judging),
    )


@blueprint.post("/rule-packs")
@allow(APPROVER)
def receive() -> ResponseReturnValue:
    """Take a rule pack, and start its check. With `try`, it cannot be saved."""
    file = request.files.get("file")
    if file is None or not file.filename:
        abort(400, "Choose a rule pack to upload.")
    is_trial = "try" in request.form
    return start_check(
        staged_changes.stage_rule_pack(settings(), person().name, file.filename, file.stream, is_trial=is_trial)
    )


@blueprint.post("/rule-packs/take-out")
@allow(APPROVER)
def take_out() -> ResponseReturnValue:
    """Start the check of what taking a rule pack out would do."""
    return start_check(staged_changes.stage_rule_pack_removal(settings(), person().name, request.form["name"]))


@blueprint.get("/rule-packs/file")
@allow(ENGINEER)
def fetch() -> Response:
    """An uploaded rule pack, or an earlier `version` of it."""
    file = staged_changes.rule_pack_named(settings(), request.args.get("name", ""))
    content = files.content(file, request.args.get("version", type=int))
    return send_file(io.BytesIO(content), as_attachment=True, download_name=file.name)
