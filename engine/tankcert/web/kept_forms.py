"""Keeps a form that comes after its sign-in has ended, and gives it back once the same person has signed in again.

A kept form is never carried out. Its page is shown again with what was typed, and the person sends it anew, with a
fresh CSRF token. Each form carries a signed note of whom it was shown to, so another site cannot have a form kept.
"""

import re
import secrets
from urllib.parse import quote, unquote, urlencode, urlsplit

from flask import Flask, Response, after_this_request, current_app, g, request
from flask_wtf.csrf import generate_csrf
from itsdangerous import BadSignature, URLSafeTimedSerializer

from tankcert.register.accounts_database.sessions import FORM_LIFETIME, KeptForm, KeptForms
from tankcert.web.context import settings

PARAMETER = "_kept"
"""In a page's address, the id of the form to give back."""
PASSWORD_FIELDS = frozenset({"password", "old", "new", "passphrase"})
"""These are never kept. A test checks that every password field of the pages is listed."""
_TOKEN_FIELDS = ("csrf_token", "shown_to")
_FIELDS_FOR_THE_SERVER = ("check", "confirmed", "digest", "listed", "opened", "rule", "seen", "signer", "state")
"""These are kept, but would mean nothing in a list of what was typed."""
_FINGERPRINT = re.compile(r"^[0-9a-f]{64}\b")
"""Matches the fingerprint that comes before an asset's name in the value of a checkbox."""
_COOKIE = "tankcert-browser"
"""Tells browsers apart. It is not the session's cookie, which signing in and out must clear."""


def set_up(app: Flask) -> None:
    """Give the pages what they need to mark a form, and to show one that is given back."""
    app.jinja_env.globals.update(shown_to=_note, form_given_back=restored_form, forms_waiting=waiting)
    app.jinja_env.filters.update(kept_address=address_of, as_typed=_as_typed)


def own_address(without: str = "") -> str:
    """Return the address that this request asked for, without the host, and without the parameter of that name."""
    query = urlencode([each for each in request.args.items(multi=True) if each[0] != without])
    return quote(request.path) + (f"?{query}" if query else "")


def address_of(form: KeptForm) -> str:
    """Return the address at which a form is given back."""
    return f"{form.page}{'&' if '?' in form.page else '?'}{PARAMETER}={form.id}"


def _signer(csrf_token: str) -> URLSafeTimedSerializer:
    """Return the signer of notes. A note is valid only with the CSRF token that it was issued with."""
    return URLSafeTimedSerializer(current_app.config["SECRET_KEY"], salt=f"shown to {csrf_token}")


def _note() -> str:
    """Return a signed note of whom a form is shown to, and on which page."""
    return _signer(generate_csrf()).dumps([g.person.name, _page()])


def _note_received() -> tuple[str, str] | None:
    """Return the person and the page in the note of the form that was sent, if it is genuine."""
    try:
        signer = _signer(request.form.get("csrf_token", ""))
        name, page = signer.loads(request.form.get("shown_to", ""), max_age=int(FORM_LIFETIME.total_seconds()))
    except BadSignature:
        return None
    return name, page


def _page() -> str:
    """Return the page that this request belongs to. A path that only takes forms has none of its own."""
    routes = current_app.create_url_adapter(request)
    if request.method == "GET" or (routes and "GET" in routes.allowed_methods()):
        return own_address(without=PARAMETER)
    note = _note_received()
    return note[1] if note else "/"


def _is_from_this_site() -> bool:
    """Return whether the browser's headers allow that the form came from this site.

    A program sends no such headers, so only its note is checked.
    """
    if site := request.headers.get("Sec-Fetch-Site"):
        return site == "same-origin"
    return request.origin is None or urlsplit(request.origin).netloc == request.host


def keep() -> tuple[str, KeptForm] | None:
    """Keep the form that was sent, and return its owner's name and the form, or None if no page of ours showed it."""
    note = _note_received() if request.method == "POST" and _is_from_this_site() else None
    if note is None:
        return None
    left_out = PASSWORD_FIELDS.union(_TOKEN_FIELDS)
    form = KeptForm(
        id=secrets.token_hex(8),
        page=_page(),
        action=request.path,
        fields=[(name, value) for name, value in request.form.items(multi=True) if name not in left_out],
        file_names=[file.filename for file in request.files.values() if file.filename],
        had_password=not PASSWORD_FIELDS.isdisjoint(request.form),
    )
    browser = request.cookies.get(_COOKIE) or secrets.token_urlsafe(32)
    KeptForms(settings().register, note[0], browser).add(form)

    @after_this_request
    def mark_the_browser(response: Response) -> Response:
        is_secure = current_app.config["SESSION_COOKIE_SECURE"]
        response.set_cookie(_COOKIE, browser, FORM_LIFETIME, secure=is_secure, httponly=True, samesite="Lax")
        return response

    return note[0], form


def _own_forms() -> KeptForms | None:
    """Return the forms of the person who is signed in, as far as they came from this browser."""
    browser = request.cookies.get(_COOKIE)
    return KeptForms(settings().register, g.person.name, browser) if browser and g.get("person") else None


def waiting() -> list[KeptForm]:
    """List the person's forms that have not been given back yet, oldest first."""
    forms = _own_forms()
    return forms.waiting() if forms else []


def restored_form() -> KeptForm | None:
    """Return the form that this page's address asks for, if it is the person's own and belongs on this page."""
    forms = _own_forms() if request.method == "GET" and PARAMETER in request.args else None
    form = forms.give_back(request.args[PARAMETER]) if forms else None
    return form if form and form.page == own_address(without=PARAMETER) else None


def forget_sent() -> None:
    """Delete what was given back for this request's path, as it has been sent again."""
    if forms := _own_forms():
        forms.forget_sent(request.path)


def _as_typed(form: KeptForm) -> list[tuple[str, str]]:
    """List what was typed, under rough titles, for a page that no longer has the form."""
    typed = []
    for name, value in form.fields:
        if name not in _FIELDS_FOR_THE_SERVER and (text := _FINGERPRINT.sub("", value).strip()):
            typed.append((re.sub(r"[._-]", " ", unquote(name.removeprefix("f."))).capitalize(), text))
    return typed
