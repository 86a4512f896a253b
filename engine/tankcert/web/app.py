"""Puts the application together."""

import importlib
import pkgutil
import secrets
from collections.abc import Sequence
from datetime import timedelta
from typing import Any

import jinja2
from apiflask import APIFlask
from flask import Response, g, redirect, request

from tankcert.assessment.answers import errors_in_words
from tankcert.common import display
from tankcert.common.version import __version__
from tankcert.register.accounts_database import sessions
from tankcert.services.fleet import FleetReader
from tankcert.services.settings import Settings
from tankcert.services.uploads import staging
from tankcert.web import access, error_pages, kept_forms, openapi, proxies, rate_limits, request_log, views
from tankcert.web.abbreviations import abbreviations_in
from tankcert.web.context import Site, site
from tankcert.workers.engine_fingerprint import engine_fingerprint

LOOPBACK_NAMES = ("localhost", "127.0.0.1", "[::1]")
LARGEST_UPLOAD = staging.LARGEST_UPLOAD
"""A view that takes a file raises its request's limit to this."""
_LARGEST_FORM = 2 * 2**20
_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self' data:; "
    "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Opener-Policy": "same-origin",
}


def create_app(
    settings: Settings,
    *,
    public_only: bool = False,
    names: Sequence[str] = (),
    behind_proxy: bool = False,
    public_rate: int = rate_limits.DEFAULT_REQUESTS_PER_MINUTE,
    config: dict[str, Any] | None = None,
) -> APIFlask:
    """Return the web application.

    `names` are the host names that it answers to, apart from the machine's own. `public_rate` is how many requests a
    minute the public routes take from one address.
    """
    app = APIFlask("tankcert.web", "tankcert", __version__, spec_path="/api/v1/openapi.json", docs_path=None)
    app.config.update(
        SECRET_KEY=secrets.token_bytes(32) if public_only else sessions.session_key(settings.register),
        TRUSTED_HOSTS=[*LOOPBACK_NAMES, *names],
        MAX_CONTENT_LENGTH=_LARGEST_FORM,
        MAX_FORM_MEMORY_SIZE=_LARGEST_FORM,
        MAX_FORM_PARTS=20_000,
        PERMANENT_SESSION_LIFETIME=timedelta(hours=12),
        SESSION_REFRESH_EACH_REQUEST=False,  # `access` renews it, so that no static file carries the cookie
        SESSION_COOKIE_NAME="tankcert",
        SESSION_COOKIE_SAMESITE="Lax",
        SESSION_COOKIE_SECURE=behind_proxy,
        WTF_CSRF_TIME_LIMIT=None,
        PUBLIC_RATE=public_rate,
        **config or {},
    )
    proxies.set_up(app, behind_proxy=behind_proxy)
    request_log.set_up(app)
    app.extensions["tankcert"] = Site(settings, FleetReader(settings), public_only)
    engine_fingerprint()  # now, so that it is of the code that runs and not of a later update
    _set_up_pages(app)
    kept_forms.set_up(app)
    access.guard(app)
    error_pages.register_error_handlers(app)
    app.after_request(_with_headers)
    for found in pkgutil.iter_modules(views.__path__):
        module = importlib.import_module(f"{views.__name__}.{found.name}")
        if not public_only or getattr(module, "IS_VERIFICATION", False):
            app.register_blueprint(module.blueprint)
    if public_only:
        app.add_url_rule("/", "start", access.allow(access.PUBLIC)(lambda: redirect("/verify")))
    openapi.describe(app)
    spec_view: Any = app.view_functions["openapi.spec"]
    app.view_functions["openapi.spec"] = rate_limits.public(spec_view)
    return app


def _set_up_pages(app: APIFlask) -> None:
    pages = app.jinja_env
    pages.trim_blocks = pages.lstrip_blocks = True
    pages.undefined = jinja2.StrictUndefined
    pages.finalize = lambda value: display.printable(value) if type(value) is str else value
    pages.filters["figure"] = lambda value: value if isinstance(value, str) else display.number(value)
    pages.filters["thousands"] = "{:,}".format
    pages.filters["not_assessed_note"] = display.not_assessed_note
    pages.filters["not_assessed_share"] = display.not_assessed_share
    pages.filters["abbreviations"] = abbreviations_in
    pages.filters["errors_in_words"] = errors_in_words
    pages.filters["moment"] = lambda written: written[:16].replace("T", " ")
    pages.globals.update(version=__version__, site=site, me=lambda: g.get("person"))


def _with_headers(response: Response) -> Response:
    for name, value in _HEADERS.items():
        response.headers.setdefault(name, value)  # An evidence file comes with a stricter policy.
    if request.endpoint != "static":
        response.headers["Cache-Control"] = "no-store"
    return response
