"""Decides who may use each route. A route is closed to everyone unless it is marked with `allow`."""

import secrets
from collections.abc import Callable
from typing import Any, TypeVar

from flask import Flask, abort, current_app, g, redirect, request, session, url_for
from flask.typing import ResponseReturnValue
from flask_limiter import Limiter
from flask_limiter.util import get_remote_address
from flask_wtf.csrf import CSRFError, CSRFProtect

from tankcert.register.accounts_database.sessions import KeptForm
from tankcert.services import people
from tankcert.services.people import Person
from tankcert.web import kept_forms
from tankcert.web.context import settings, site

PUBLIC = "public"
STAMP_WITHOUT_ACCOUNT = "no account"
"""The stamp in the session of the one person who uses a server that has no accounts."""
View = TypeVar("View", bound=Callable[..., Any])

limiter = Limiter(get_remote_address, storage_uri="memory://", headers_enabled=True)
_csrf = CSRFProtect()
_PUBLIC_ENDPOINTS = ("static", "openapi.spec")
"""The endpoints that libraries add, which cannot be marked with `allow`."""


def allow(role: str, *, changes_nothing: bool = False, clients: bool = False) -> Callable[[View], View]:
    """Mark a view with the least role that may use it, or with PUBLIC.

    A POST that `changes_nothing` needs no CSRF token, and so no cookie.

    `clients` opens the view to accounts that are limited to some owners. It must then read only through `settings()`
    and `site()`, which contain nothing of the other owners.
    """

    def mark(view: View) -> View:
        view.__dict__.update(least_role=role, changes_nothing=changes_nothing, clients=clients)
        return view

    return mark


def least_role(app: Flask, endpoint: str) -> str | None:
    """Return the least role that may use an endpoint, PUBLIC, or None if it is closed to everyone."""
    return PUBLIC if endpoint in _PUBLIC_ENDPOINTS else getattr(app.view_functions[endpoint], "least_role", None)


def is_open_to_clients(app: Flask, endpoint: str) -> bool:
    return least_role(app, endpoint) == PUBLIC or getattr(app.view_functions[endpoint], "clients", False)


def may_use(endpoint: str) -> bool:
    """Return whether the current user may use an endpoint. A page checks this before it shows a link or a button."""
    role, who = least_role(current_app, endpoint), g.get("person")
    return role == PUBLIC or bool(role and who and not _why_closed(who, endpoint, role))


def _why_closed(who: Person, endpoint: str, role: str) -> str:
    if not who.may_act_as(role):
        return f"This needs the role {role}; yours is {who.role}."
    if who.owners is not None and not is_open_to_clients(current_app, endpoint):
        return "This is not open to an account that is limited to some owners."
    return ""


def guard(app: Flask) -> None:
    """Make the application check the role, the CSRF token and the rate limit of every request."""
    app.add_template_global(may_use)
    app.config["WTF_CSRF_CHECK_DEFAULT"] = False  # `_admit` asks for it, once it knows how the caller signed in
    _csrf.init_app(app)
    limiter.init_app(app)
    app.before_request(_admit)


def wants_json() -> bool:
    return request.path.startswith("/api/")


def sign_in_as(name: str, stamp: str) -> None:
    """Start a session. It ends when the account's `stamp` changes."""
    session.clear()
    session.update(name=name, stamp=stamp)
    session.permanent = True
    g.person = _by_session()


def _admit() -> ResponseReturnValue | None:
    """Run before each request. Return None to let it through, or else the response that replaces it."""
    g.person = g.site = None
    if request.endpoint is None:
        return None  # no such route
    role = least_role(current_app, request.endpoint)
    if role is None:
        abort(403, "This page is closed.")
    has_token = wants_json() and "Authorization" in request.headers
    if request.endpoint != "static" and not site().public_only:
        _identify_person(has_token=has_token)
    if role != PUBLIC:
        if g.person is None:
            return _to_sign_in()
        g.site = site().limited_to(g.person.owners)
        if why := _why_closed(g.person, request.endpoint, role):
            abort(403, why)
    if has_token or getattr(current_app.view_functions[request.endpoint], "changes_nothing", False):
        return None
    return _check_csrf_token(role)


def _identify_person(*, has_token: bool) -> None:
    """Set `g.person` from the request's API token or its session."""
    g.person = _by_token() if has_token else _by_session()
    if g.person and not has_token:
        session.modified = True  # the idle time starts again


def _check_csrf_token(role: str) -> ResponseReturnValue | None:
    """Return None if the CSRF check passes. A form from an earlier sign-in is kept, and a redirect to it returned."""
    try:
        _csrf.protect()
    except CSRFError:
        if role == PUBLIC or not (kept := _keep_form()):
            raise
        owner, form = kept
        if owner != g.person.name:
            abort(400, "Another person opened this form, so nothing was done. It is kept until they sign in here.")
        return redirect(kept_forms.address_of(form))
    if request.method == "POST":
        kept_forms.forget_sent()
    return None


def _keep_form() -> tuple[str, KeptForm] | None:
    """Keep a form whose sign-in has ended, and return its owner's name and the form, or None if it is not kept."""
    if request.headers.get("X-Requested-With") == "tankcert":
        abort(401, "Your sign-in has ended.")  # a script sent it, and the page still has all that was typed
    return None if wants_json() or request.endpoint == "signing_in.sign_out" else kept_forms.keep()


def _to_sign_in() -> ResponseReturnValue:
    """Redirect to the sign-in page, and from there back to the page or form that was asked for. The API gets 401."""
    if wants_json():
        abort(401, "Send a token in the header Authorization: Bearer.")
    back = kept_forms.own_address() if request.method == "GET" else None
    if kept := _keep_form():
        back = kept_forms.address_of(kept[1])
    return redirect(url_for("signing_in.form", next=back))


def _by_token() -> Person | None:
    given = request.authorization
    account = people.authenticate_token(settings().register, given.token) if given and given.token else None
    return Person(account.name, account.role, owners=account.owners) if account else None


def _by_session() -> Person | None:
    if "name" not in session:
        return None
    with settings().open_accounts_database() as accounts_db:
        account, is_team = accounts_db.accounts.named(session["name"]), accounts_db.accounts.any_exists()
    if not is_team and session["stamp"] == STAMP_WITHOUT_ACCOUNT:
        return Person(session["name"], people.APPROVER, in_team=False)
    if account and not account.closed and secrets.compare_digest(session["stamp"], account.stamp):
        return Person(account.name, account.role, owners=account.owners)
    return None
