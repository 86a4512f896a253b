"""The server behind nginx and Caddy, with the settings that the manual prints. Nothing leaves the loopback."""

import http.client
import os
import re
import shutil
import signal
import socket
import ssl
import subprocess
import sys
import time
from contextlib import closing, contextmanager, suppress
from datetime import UTC, datetime, timedelta
from pathlib import Path
from urllib.parse import urlencode

import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec

from samples import COMMAND, ROOT, need, program
from tankcert.services.uploads.staging import LARGEST_UPLOAD
from tankcert.web.app import create_app

NAME = "tankcert.example.org"
PASSWORD = "correct horse battery"
SECONDS = 120
"""Only so that a fault ends the test."""
AROUND_NGINX = """
daemon off; master_process off; pid nginx.pid; error_log stderr;
events {}
http {
    client_body_temp_path body; proxy_temp_path proxy; fastcgi_temp_path fast; uwsgi_temp_path u; scgi_temp_path s;
    include tankcert.conf;
}
"""
BEFORE_CADDY = """{
    admin off
    auto_https off
    skip_install_trust
    ocsp_stapling off
    default_bind 127.0.0.1
}
"""


def as_printed(language, replacements):
    manual = (ROOT / "docs" / "server.md").read_text(encoding="utf-8")
    (settings,) = re.findall(rf"```{language}\n(.*?)```", manual, re.S)
    for old, new in replacements.items():
        assert old in settings
        settings = settings.replace(old, new)
    return settings


def nginx(port, replacements):
    Path("tankcert.conf").write_text(as_printed("nginx", replacements | {"listen 443": f"listen 127.0.0.1:{port}"}))
    Path("nginx.conf").write_text(AROUND_NGINX)
    found = need(shutil.which("nginx") or shutil.which("/usr/sbin/nginx"), "nginx")
    return [found, "-e", "stderr", "-p", Path.cwd(), "-c", "nginx.conf"]


def caddy(port, replacements):
    Path("Caddyfile").write_text(BEFORE_CADDY + as_printed("caddyfile", replacements | {NAME: f"{NAME}:{port}"}))
    return [program("caddy"), "run", "--config", "Caddyfile"]


def write_certificate():
    key, now = ec.generate_private_key(ec.SECP256R1()), datetime.now(UTC)
    name = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, NAME)])
    builder = x509.CertificateBuilder(name, name, key.public_key(), 1, now - timedelta(1), now + timedelta(1))
    made = builder.add_extension(x509.SubjectAlternativeName([x509.DNSName(NAME)]), False).sign(key, hashes.SHA256())
    pem = serialization.Encoding.PEM
    Path("certificate.pem").write_bytes(made.public_bytes(pem))
    Path("key.pem").write_bytes(key.private_bytes(pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()))


@contextmanager
def running(command, **options):
    with subprocess.Popen(command, start_new_session=True, **options) as process:
        try:
            yield process
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)


@contextmanager
def behind(proxy, replacements=()):
    """Run the server and a proxy, and give the proxy's port. The server's warnings go to server.log."""
    need(sys.platform == "linux", "many loopback addresses")
    write_certificate()
    command = [*COMMAND, "serve", "fleet", "--register", "register.sqlite", "--behind-proxy", "--name", NAME]
    own_folders = dict.fromkeys(("HOME", "XDG_DATA_HOME", "XDG_CONFIG_HOME"), str(Path.cwd()))
    with (
        Path("server.log").open("w") as log,
        running([*command, "--port", "0"], stdout=subprocess.PIPE, stderr=log, text=True) as server,
    ):
        address = server.stdout.readline().split("//")[-1].strip()
        with socket.create_server(("127.0.0.1", 0)) as free:
            port = free.getsockname()[1]
        here = {"127.0.0.1:8829": address, "/etc/ssl/tankcert": str(Path.cwd()), **dict(replacements)}
        with running(proxy(port, here), env=own_folders) as process:
            deadline = time.monotonic() + SECONDS
            while not is_listening(port):
                assert (process.poll(), time.monotonic() < deadline) == (None, True)
                time.sleep(0.05)
            yield port


def is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


class Client:
    """A browser at a loopback address of its own. It knows where the name leads, and asks no name server."""

    def __init__(self, port, address):
        self.port, self.address, self.cookie = port, address, ""

    def request(self, path, body=None, headers=()):
        plain = socket.create_connection(("127.0.0.1", self.port), SECONDS, (self.address, 0))
        with closing(http.client.HTTPConnection(NAME, self.port)) as connection:
            trust = ssl.create_default_context(cafile="certificate.pem")
            connection.sock = trust.wrap_socket(plain, server_hostname=NAME)
            usual = {"Cookie": self.cookie, "Referer": f"https://{NAME}:{self.port}{path}"}
            connection.request("GET" if body is None else "POST", path, body, usual | dict(headers))
            answer = connection.getresponse()
            self.cookie = answer.getheader("Set-Cookie", self.cookie).partition(";")[0]
            return answer.status, answer.read().decode()

    def token(self, path):
        return re.search(r'name="csrf_token" value="([^"]+)"', self.request(path)[1])[1]

    def sign_in(self, password, claiming=None):
        headers = {"Content-Type": "application/x-www-form-urlencoded"}
        if claiming:
            headers |= dict.fromkeys(("X-Forwarded-For", "X_Forwarded_For", "X-Real-IP"), claiming)
            headers["Forwarded"] = f"for={claiming}"
        form = {"csrf_token": self.token("/sign-in"), "name": "Engineer", "password": password}
        return self.request("/sign-in", urlencode(form), headers)[0]

    def upload(self, size):
        part = '--edge\r\nContent-Disposition: form-data; name="{}"{}\r\n\r\n{}\r\n'.format
        body = part("csrf_token", "", self.token("/upload")) + part("file", '; filename="a.yaml"', "#" * size)
        return self.request("/upload", f"{body}--edge--\r\n", {"Content-Type": "multipart/form-data; boundary=edge"})[0]


@pytest.mark.slow
@pytest.mark.parametrize("proxy", [nginx, caddy])
def test_each_client_answers_for_its_own_wrong_passwords(webapp, proxy):
    with behind(proxy) as port:
        guesser, colleague = Client(port, "127.0.0.2"), Client(port, "127.0.0.3")
        assert [guesser.sign_in("wrong", claiming=colleague.address) for _ in range(6)] == [401] * 5 + [429]
        assert [guesser.sign_in(PASSWORD, claiming) for claiming in (None, "127.0.0.4")] == [429, 429]
        assert (colleague.sign_in(PASSWORD), colleague.request("/queue")[0]) == (302, 200)
        assert colleague.upload(LARGEST_UPLOAD) == 302
    with webapp.settings.open_accounts_database() as accounts_db:
        logged = {(each.action, each.detail) for each in accounts_db.log.newest(50) if "sign" in each.action}
    assert logged == {("refused sign-in", "from 127.0.0.2"), ("signed in", "from 127.0.0.3")}
    assert "X-Forwarded-For" not in Path("server.log").read_text()


@pytest.mark.slow
def test_nginx_without_the_address_is_warned_of(webapp):
    with behind(nginx, {"proxy_set_header X-Forwarded-For $remote_addr;": ""}) as port:
        assert Client(port, "127.0.0.2").sign_in(PASSWORD) == 302
    assert Path("server.log").read_text().count("without a client's address in X-Forwarded-For") == 1


@pytest.mark.parametrize(
    ("behind_proxy", "forwarded", "warning"),
    [
        (True, None, "without a client's address"),
        (True, "unknown", "without a client's address"),
        (True, "anything, ::1", None),
        (False, "127.0.0.2", "--behind-proxy"),
        (False, None, None),
    ],
)
@pytest.mark.parametrize("public_only", [False, True])
def test_a_warning_is_given_once(webapp, caplog, public_only, behind_proxy, forwarded, warning):
    client = create_app(webapp.settings, behind_proxy=behind_proxy, public_only=public_only).test_client()
    for _ in range(2):
        assert client.get("/verify", headers={"X-Forwarded-For": forwarded} if forwarded else {}).status_code == 200
    assert [warning in message for message in caplog.messages] == ([True] if warning else [])


def test_without_a_proxy_the_header_does_not_count(webapp):
    browser = webapp.browser()
    browser.client.environ_base["HTTP_X_FORWARDED_FOR"] = "127.0.0.9"
    browser.sign_in("Viewer")
    with webapp.settings.open_accounts_database() as accounts_db:
        assert accounts_db.log.newest(1)[0].detail == "from 127.0.0.1"
