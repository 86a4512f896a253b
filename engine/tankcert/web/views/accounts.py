"""One's own password and tokens, and the team's accounts."""

from apiflask import APIBlueprint
from flask import abort, flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from tankcert.services import people
from tankcert.services.people import APPROVER, VIEWER
from tankcert.web.access import allow, limiter
from tankcert.web.context import person, settings

blueprint = APIBlueprint("accounts", __name__, tag="Pages")


@blueprint.get("/account")
@allow(VIEWER, clients=True)
def own(new_token: str = "") -> str:
    """One's own account, and for an approver the team's."""
    with settings().open_accounts_database() as accounts_db:
        tokens = accounts_db.accounts.tokens_of(person().name)
        team = accounts_db.accounts.listed() if person().may_administer else []
    shown = {"tokens": tokens, "team": team, "new_token": new_token}
    return render_template("account.html", **shown, roles=people.ROLES, shortest=people.SHORTEST_PASSWORD)


@blueprint.post("/account/password")
@allow(VIEWER, clients=True)
@limiter.limit("10/10 minutes")
def change_password() -> ResponseReturnValue:
    """Change one's password."""
    if not people.authenticate_password(settings().register, person().name, request.form["old"]):
        abort(403, "The present password is wrong, so nothing was changed.")
    people.change_account(settings().register, person().name, person().name, password=request.form["new"])
    flash("Your password is changed. Sign in with it.")
    return redirect(url_for("signing_in.form"))


@blueprint.post("/account/tokens")
@allow(VIEWER, clients=True)
def add_token() -> ResponseReturnValue:
    """Make a token for a program."""
    return own(people.new_token(settings().register, person().name, request.form["label"]))


@blueprint.post("/account/tokens/remove")
@allow(VIEWER, clients=True)
def remove_token() -> ResponseReturnValue:
    """End a token."""
    people.remove_token(settings().register, person().name, request.form["digest"])
    return redirect(url_for("accounts.own"))


def _owners() -> list[str] | None:
    """Return the owners that the form lists, one on each line. A form without that field changes no limit."""
    typed = request.form.get("owners")
    return None if typed is None else [line for line in typed.splitlines() if line.strip()]


@blueprint.post("/accounts")
@allow(APPROVER)
def add() -> ResponseReturnValue:
    """Add an account."""
    form = request.form
    people.add_account(
        settings().register, person().name, form["name"], form["role"], form["password"], _owners() or ()
    )
    flash(f"{form['name']} has an account." + ("" if person().in_team else " From now on everyone signs in."))
    return redirect(url_for("accounts.own"))


@blueprint.post("/accounts/change")
@allow(APPROVER)
def change() -> ResponseReturnValue:
    """Change an account's role or owners, or close or open it. No one can set another's password here."""
    name, role = request.form["name"], request.form["role"]
    closes = role == "closed"
    people.change_account(
        settings().register, person().name, name, role=None if closes else role, closed=closes, owners=_owners()
    )
    flash(f"The account of {name} is changed.")
    return redirect(url_for("accounts.own"))
