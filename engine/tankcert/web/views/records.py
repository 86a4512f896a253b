"""The forms that enter and change records."""

import dataclasses
import json
from collections.abc import Mapping

from apiflask import APIBlueprint
from flask import abort, flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from tankcert.records.entry import FieldPath
from tankcert.records.kinds import ASSET_KINDS, RECORD_KINDS
from tankcert.records.schemas import expanded_schema
from tankcert.services import tasks
from tankcert.services.assets import NoSuchAsset
from tankcert.services.forms import copying, drafts, editing, layout, shortcuts
from tankcert.services.forms.editing import FormSession
from tankcert.services.forms.record_locations import FleetRecords, NotEditableInForm
from tankcert.services.people import ENGINEER
from tankcert.services.uploads import staged_changes, staging
from tankcert.web import kept_forms
from tankcert.web.access import allow
from tankcert.web.context import paged, person, settings
from tankcert.web.views.uploads import start_check

blueprint = APIBlueprint("records", __name__, tag="Pages")
_MOST_NAMES_OFFERED = 500


@blueprint.route("/records/new", methods=["GET", "POST"])
@allow(ENGINEER, clients=True)
def new() -> ResponseReturnValue:
    """Enter a record of the chosen kind: from nothing, from a layout, or with `like` from another asset."""
    kind, like = request.args.get("kind", ""), request.args.get("like", "").strip()
    try:
        if kind in layout.kinds_offered():
            return _answer(kind, None)
        if like:
            return redirect(url_for("records.new", kind=FleetRecords(settings()).asset(like).kind, like=like))
    except NoSuchAsset:
        return _choice_of_forms("There is no asset of that name. Check its spelling."), 404
    except (copying.CannotStart, NotEditableInForm) as refusal:
        return _choice_of_forms(str(refusal)), 422
    return _choice_of_forms()


def _choice_of_forms(refusal: str = "") -> str:
    files, offered = FleetRecords(settings()), layout.kinds_offered()
    return render_template(
        "record-kinds.html",
        kinds=[(each, layout.noun(each), expanded_schema(each)["description"]) for each in offered],
        shared=paged(files.named()),
        counts={each: copying.form_help(each).counts for each in offered},
        like_nouns=[copying.form_help(each).like_noun for each in ASSET_KINDS],
        asset_names=files.asset_names(_MOST_NAMES_OFFERED),
        refusal=refusal,
    )


def _start(form: FormSession) -> str:
    """Fill in a new record's form as the address asks. Return what to tell the user."""
    if like := request.args.get("like", "").strip():
        original = form.files.asset(like)
        if original.kind != form.kind:
            raise copying.CannotStart(f"{like} is not a {layout.noun(form.kind)}.")
        form.draft = copying.from_asset(original, form)
        return (
            f"These figures are copied from {like}. Check each one against this {layout.noun(form.kind)}'s own papers. "
            "Its identity, sources and service dates are not copied. Figures in doubt are unknown or estimates here."
        )
    if any(count.name in request.args for count in copying.form_help(form.kind).counts):
        form.draft = copying.from_layout(form.kind, request.args)
        return (
            "The layout gives names and connections only. Check them in the drawing. "
            "Fill in the first tank, its first valve and that valve's pipes. "
            "Then copy the valve to the tank's other valves, and after that the tank to the other tanks."
        )
    layout.add_first_rows(form.draft, form.kind)
    return ""


def _change_rows(form: FormSession, action: str) -> str:
    """Do what one of the rows' buttons says, and show the form again."""
    node = expanded_schema(form.kind)
    verb, _, rest = action.partition(" ")
    name, _, offer = rest.partition(" ")
    rows = (path for path, _, _ in drafts.parts_of(form.draft, node) if path and isinstance(path[-1], int))
    if verb == "copy" and (row := next((path for path in rows if drafts.input_name(path) == name), None)):
        notice = copying.copy_rows(form, row, offer)
        return _page(dataclasses.replace(form), focus=row, notice=notice)  # A new form forgets the earlier result.
    return _page(form, focus=drafts.change_rows(form.draft, node, action))


@blueprint.route("/records/edit/<path:name>", methods=["GET", "POST"])
@allow(ENGINEER, clients=True)
def edit(name: str) -> ResponseReturnValue:
    """Change an asset's record, or with `kind` a pump's or a cargo's."""
    kind = request.args.get("kind", "")
    if kind and kind not in RECORD_KINDS:
        abort(404)
    return _answer(kind, name)


def _answer(kind: str, name: str | None) -> ResponseReturnValue:
    """Show the form of a record, or act on the button that was pressed. `name` is None for a new record."""
    try:
        form = editing.begin(settings(), kind, name)
    except NotEditableInForm as refusal:
        status = 200 if request.method == "GET" else 409
        return render_template("record-elsewhere.html", name=name, reason=str(refusal), file=refusal.file), status
    if (kept := kept_forms.restored_form()) and kept.action == request.path:
        _fill_in_from(form, dict(kept.fields))
        return _page(form, is_filled_in=True)
    if request.method != "POST" and (token := request.args.get("draft")):
        _fill_in_from(form, staged_changes.typed_in(staging.find(settings(), staging.UPLOAD, person().name, token)))
        return _page(form, is_filled_in=True)
    if request.method != "POST":
        return _page(form, is_checked=False, notice=_start(form)) if name is None else _page(form)
    _fill_in_from(form, request.form)
    action = request.form.get("action", "")
    if action not in ("save", "save with errors", "try"):
        return _change_rows(form, action)
    return _save(form, name, action)


def _save(form: FormSession, name: str | None, action: str) -> ResponseReturnValue:
    """Save or try the form's record. A change that affects other assets goes to its preview first."""
    is_trial = action == "try"
    outcome = editing.save(form, person().name, with_errors=action != "save", is_trial=is_trial)
    form, is_saved, has_changed, writing = outcome
    if writing:
        typed = {name: text for name, text in request.form.items() if name != "csrf_token"}
        typed |= {"kind": form.kind, "name": name or ""}
        staged = staged_changes.stage_record(settings(), person().name, writing, typed, is_trial=is_trial)
        return start_check(staged, save_if_harmless=not is_trial)
    if is_saved and is_trial:
        flash("The form holds no change to try.")
        return _page(form)
    if not is_saved:
        return _page(form, is_refused=True), 409 if form.conflicts else 422
    return _after_saving(form, has_changed=has_changed)


def _after_saving(form: FormSession, *, has_changed: bool) -> ResponseReturnValue:
    """Tell the user that the record is saved, and start a scan if it has changed."""
    name = form.proposal.entry.id
    is_asset = form.kind in ASSET_KINDS
    its_form = url_for("records.edit", name=name, kind=None if is_asset else form.kind)
    saved = f"{name} is saved." if is_asset else f"{name} is saved. The change affects no asset."
    flash(saved if has_changed else "Nothing was changed.")
    if not has_changed:
        return redirect(its_form)
    then = url_for("asset.page", name=name) if is_asset else its_form
    return redirect(url_for("tasks.one", number=tasks.start(settings(), person().name, "scan", {"then": then})))


def _fill_in_from(form: FormSession, sent: Mapping[str, str]) -> None:
    """Fill in the form from the fields that were sent.

    They include the version of the record that the form was opened on, so the form stays usable after another person's
    save.
    """
    if form.home is not None:
        try:
            opened = json.loads(sent.get("opened", ""))
        except (ValueError, RecursionError):
            opened = None
        if not isinstance(opened, dict) or any(opened.get(key) != form.opened.get(key) for key in ("kind", "id")):
            abort(400, "The form is not that of this record. Load it again.")
        form.opened = opened
    fixed = [drafts.input_name((key,)) for key in ("kind", "id") if key in form.opened] + [drafts.input_name(())]
    typed = {name: text for name, text in sent.items() if name not in fixed}
    form.draft = drafts.draft_from_form(typed, form.opened, expanded_schema(form.kind))
    shortcuts.apply_shortcuts(form, sent)


def _page(
    form: FormSession,
    *,
    is_checked: bool = True,
    is_refused: bool = False,
    is_filled_in: bool = False,
    focus: FieldPath | None = None,
    notice: str = "",
) -> str:
    return render_template(
        "record-form.html",
        form=form,
        record=layout.FormLayout(form, is_checked=is_checked, focus=focus).record,
        noun=layout.noun(form.kind),
        opened=json.dumps(form.opened),
        is_checked=is_checked,
        is_refused=is_refused,
        is_filled_in=is_filled_in,
        focus=None if focus is None else drafts.input_name(focus),
        notice=notice,
        input_name=drafts.input_name,
        in_a_form=layout.answer_text_for_form,
    )
