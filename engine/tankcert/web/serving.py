"""Starts the server."""

import logging
import secrets
import webbrowser
from collections.abc import Callable, Sequence

from waitress.server import create_server

from tankcert.common.errors import TankcertError
from tankcert.common.fault_log import always_show
from tankcert.common.hosts import is_loopback
from tankcert.register.accounts_database import sessions
from tankcert.register.opening import open_register
from tankcert.services import tasks
from tankcert.services.settings import Settings
from tankcert.web.app import LARGEST_UPLOAD, create_app

_THREADS = 8
_CONNECTIONS = 400
"""The most connections at a time. A browser keeps several open, and Windows allows 512."""
_SERVER = "the server"


def _name_in_address(host: str) -> str:
    """Return the name by which a browser on this machine reaches a server that listens on `host`."""
    if host in ("0.0.0.0", "::"):
        return "localhost"
    return f"[{host}]" if ":" in host else host


def serve(
    settings: Settings,
    host: str,
    port: int,
    *,
    public_only: bool,
    names: Sequence[str],
    behind_proxy: bool,
    public_rate: int,
    open_browser: bool,
    say: Callable[[str], None],
) -> None:
    """Run the server until it is interrupted. `say` is called with each line for the operator."""
    is_alone = not public_only and not _has_accounts(settings)
    if is_alone and (behind_proxy or names or not is_loopback(host)):
        raise TankcertError(
            "without accounts the server is for this machine alone. "
            "Add one first: tankcert accounts add NAME --role approver"
        )
    with open_register(settings.register, create=not public_only):
        pass
    own = _name_in_address(host)
    app = create_app(
        settings, public_only=public_only, names=[own, *names], behind_proxy=behind_proxy, public_rate=public_rate
    )
    always_show()
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # it warns of every request that waits its turn
    try:
        server = create_server(
            app,
            host="127.0.0.1" if host == "localhost" else host,
            port=port,
            threads=_THREADS,
            connection_limit=_CONNECTIONS,
            ident="tankcert",
            max_request_body_size=LARGEST_UPLOAD + 2**20,
            clear_untrusted_proxy_headers=False,  # `proxies` decides whether they count
        )
    except (OSError, ValueError) as error:
        raise TankcertError(f"cannot listen on {host}, port {port}: {error}. Choose another with --port") from None
    address = f"http://{own}:{server.effective_port}"  # type: ignore[union-attr]
    if public_only:
        address += "/verify"
    else:
        sessions.delete_old_forms(settings.register)
        tasks.start(settings, _SERVER, "scan")
    if is_alone:
        app.extensions["tankcert"].links.append(code := secrets.token_urlsafe(24))
        address += f"/enter/{code}"
    say(f"tankcert is at {address}")
    say("The link works once. Ctrl+C stops the server." if is_alone else "Ctrl+C stops the server.")
    if is_alone and open_browser:
        webbrowser.open(address)
    server.run()


def _has_accounts(settings: Settings) -> bool:
    with settings.open_accounts_database() as accounts_db:
        return accounts_db.accounts.any_exists()
