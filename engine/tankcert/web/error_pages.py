"""Every error as a short page, or as JSON for programs. None shows a traceback."""

from apiflask import HTTPError
from flask import Flask, Response, jsonify, make_response, render_template
from flask_wtf.csrf import CSRFError
from werkzeug.exceptions import HTTPException, SecurityError

from tankcert.common import display
from tankcert.common.errors import TankcertError
from tankcert.services.actions import SelectionChanged
from tankcert.services.acts import OwnWork
from tankcert.services.assets import NeedsScan, NoSuchAsset
from tankcert.services.client_guard import OutOfReach
from tankcert.services.file_versions import FileChanged
from tankcert.services.uploads.files import NoSuchFile
from tankcert.services.uploads.staging import NoSuchStagedFile
from tankcert.services.verification import Unavailable
from tankcert.web.access import wants_json

_STATUSES: dict[type[Exception], int] = {
    NoSuchAsset: 404,
    NeedsScan: 409,
    SelectionChanged: 409,
    OwnWork: 403,
    OutOfReach: 403,
    FileChanged: 409,
    NoSuchStagedFile: 404,
    NoSuchFile: 404,
    Unavailable: 503,
}
_WORDS = {
    404: "There is no such page.",
    413: "That is too large. Nothing was kept.",
    429: "There have been too many requests from this address. Wait a few minutes, and try again.",
    500: "An internal error stopped the work. The server's own output has the details.",
}


def register_error_handlers(app: Flask) -> None:
    """Register the handlers that turn errors into pages or JSON."""
    app.register_error_handler(TankcertError, lambda error: error_response(_STATUSES.get(type(error), 400), str(error)))
    app.register_error_handler(HTTPException, _of_http)
    app.register_error_handler(HTTPError, _of_schema)


def _of_schema(error: HTTPError) -> Response:
    """Refuse a request that does not match its schema. The library groups the faults by place, then by field."""
    places = error.detail.values() if isinstance(error.detail, dict) else ()
    faults = [fault for place in places for fault in _faults(place, ())]
    return error_response(error.status_code, f"The request does not fit. {' '.join(faults[:10]) or error.message}")


def _faults(found: object, path: tuple[str, ...]) -> list[str]:
    if isinstance(found, dict):
        return [fault for name, inner in found.items() for fault in _faults(inner, (*path, str(name)[:80]))]
    text = " ".join(map(str, found)) if isinstance(found, list) else str(found)
    return [f"{'.'.join(path).replace('_schema', 'body') or 'body'}: {text}"]


def _of_http(error: HTTPException) -> Response:
    status = error.code or 500
    if isinstance(error, SecurityError):  # no link can be built for a host that is not trusted
        return Response("This server does not answer to that name. Start it with --name.\n", 400, mimetype="text/plain")
    if isinstance(error, CSRFError):
        return error_response(400, "The form is out of date. Go back, load it again, and send it once more.")
    is_own = error.description != type(error).description and status not in (429, 500)
    return error_response(status, str(error.description) if is_own else _WORDS.get(status, str(error.description)))


def error_response(status: int, message: str) -> Response:
    """Return an error response: JSON for the API, and otherwise a page."""
    message = display.capitalised(message)
    if wants_json():
        response = make_response(jsonify(message=message), status)
    else:
        response = make_response(render_template("refusal.html", status=status, message=message), status)
    if status == 401:
        response.headers["WWW-Authenticate"] = "Bearer"
    if status == 503:
        response.headers["Retry-After"] = "10"
    return response
