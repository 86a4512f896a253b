"""Takes each client's address from the reverse proxy, and warns if the proxy and the server do not agree on that."""

import ipaddress
import math
import time

from flask import Flask, request
from werkzeug.middleware.proxy_fix import ProxyFix

from tankcert.register.waiting import notify

_SECONDS_BETWEEN_WARNINGS = 3600
_CONSEQUENCE = "one person's wrong passwords or many requests can lock everyone out"
_NO_ADDRESS = (
    "warning: a request came without a client's address in X-Forwarded-For. If the proxy sent it, all clients count "
    f"as one, and {_CONSEQUENCE}. Set that header in the proxy; for nginx: "
    "proxy_set_header X-Forwarded-For $remote_addr;"
)
_NOT_EXPECTED = (
    "warning: a request came with X-Forwarded-For, which this server ignores. If it came through a proxy, all clients "
    f"count as one, and {_CONSEQUENCE}. In that case, start the server with --behind-proxy"
)


def set_up(app: Flask, *, behind_proxy: bool) -> None:
    """Trust the last address in X-Forwarded-For, which the proxy wrote, and only if there is a proxy."""
    if behind_proxy:
        app.wsgi_app = ProxyFix(app.wsgi_app, x_for=1, x_proto=1)  # type: ignore[method-assign]
    last_warned = -math.inf

    @app.before_request
    def warn_of_a_shared_address() -> None:
        nonlocal last_warned
        forwarded = request.headers.get("X-Forwarded-For", "")
        is_wrong = not _is_address(forwarded.rpartition(",")[2].strip()) if behind_proxy else bool(forwarded)
        if is_wrong and time.monotonic() - last_warned > _SECONDS_BETWEEN_WARNINGS:
            last_warned = time.monotonic()
            notify(_NO_ADDRESS if behind_proxy else _NOT_EXPECTED)


def _is_address(text: str) -> bool:
    try:
        ipaddress.ip_address(text)
    except ValueError:
        return False
    return True
