"""Logs each request at the level `info`."""

import time

from flask import Flask, Response, g, request

from tankcert.common.activity_log import logger


def set_up(app: Flask) -> None:
    app.before_request(_note_start)
    app.after_request(_log_answer)


def _note_start() -> None:
    g.request_started = time.monotonic()


def _log_answer(response: Response) -> Response:
    """Log the route's pattern and not the URL, because a sign-in link and a certificate's code are parts of URLs."""
    if request.endpoint != "static":
        seconds = time.monotonic() - g.get("request_started", time.monotonic())
        route = request.url_rule or "an unknown address"
        logger.info("Answered %s %s with status %d in %.2f s.", request.method, route, response.status_code, seconds)
    return response
