"""Signing in with an account, or with the one-time link of a server that has none."""

import getpass
import re
import secrets

from apiflask import APIBlueprint
from flask import abort, current_app, redirect, render_template, request, session, url_for
from flask.typing import ResponseReturnValue

from tankcert.register.accounts_database import sessions
from tankcert.register.accounts_database.accounts import folded
from tankcert.services import people
from tankcert.web import kept_forms
from tankcert.web.access import PUBLIC, STAMP_WITHOUT_ACCOUNT, allow, limiter, sign_in_as
from tankcert.web.context import person, settings, site

blueprint = APIBlueprint("signing_in", __name__, tag="Pages")


def _is_team() -> bool:
    with settings().open_accounts_database() as accounts_db:
        return accounts_db.accounts.any_exists()


def _page(*, refused: bool) -> str:
    has_kept_form = f"{kept_forms.PARAMETER}=" in request.args.get("next", "")
    return render_template("sign-in.html", is_team=_is_team(), refused=refused, has_kept_form=has_kept_form)


def _onwards() -> ResponseReturnValue:
    """Lead someone who has signed in to the page that they wanted, or to a form that waits for them."""
    wanted = request.args.get("next", "")
    if re.fullmatch(r"/(?![/\\])[^\s\\]*", wanted):
        return redirect(wanted)
    waiting = kept_forms.waiting()
    return redirect(kept_forms.address_of(waiting[-1]) if waiting else url_for("fleet.overview"))


@blueprint.get("/sign-in")
@allow(PUBLIC)
@limiter.limit("120/minute")
def form() -> str:
    """The form for signing in."""
    return _page(refused=False)


@blueprint.post("/sign-in")
@allow(PUBLIC)
@limiter.limit("20/10 minutes", deduct_when=lambda response: response.status_code == 401)
@limiter.limit(
    "5/10 minutes",
    key_func=lambda: f"{request.remote_addr} {folded(request.form.get('name', ''))[:80]}",
    deduct_when=lambda response: response.status_code == 401,
)
def sign_in() -> ResponseReturnValue:
    """Sign in."""
    name = request.form.get("name", "")
    account = people.authenticate_password(settings().register, name, request.form.get("password", ""))
    if account is None:
        # What was typed is not logged: it may be a password in the wrong box.
        settings().log("nobody", "refused sign-in", detail=f"from {request.remote_addr}")
        return _page(refused=True), 401
    sign_in_as(account.name, account.stamp)
    settings().log(account.name, "signed in", detail=f"from {request.remote_addr}")
    return _onwards()


@blueprint.get("/enter/<code>")
@allow(PUBLIC)
@limiter.limit("20/10 minutes")
def enter(code: str) -> ResponseReturnValue:
    """The one-time link of a server without accounts."""
    links = site().links
    if _is_team() or not any(secrets.compare_digest(code.encode(), each.encode()) for each in links):
        abort(403, "This link has been used, or is not this server's. Start the server again for a new one.")
    links.clear()
    sign_in_as(name := getpass.getuser(), STAMP_WITHOUT_ACCOUNT)
    settings().log(name, "signed in", detail="with the one-time link")
    return _onwards()


@blueprint.post("/sign-out")
@allow(people.VIEWER, clients=True)
def sign_out() -> ResponseReturnValue:
    """Sign out, in every browser."""
    if person().in_team:
        with settings().open_accounts_database() as accounts_db, accounts_db.transaction():
            if account := accounts_db.accounts.named(person().name):
                accounts_db.accounts.update(account)
    else:
        current_app.secret_key = sessions.new_session_key(settings().register)
    settings().log(person().name, "signed out")
    session.clear()
    return redirect(url_for("signing_in.form"))
