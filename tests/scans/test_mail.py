"""The scan's mail, against real SMTP servers that the tests start on loopback."""

import email
import email.policy
import ipaddress
import socket
import ssl
from contextlib import ExitStack
from datetime import UTC, date, datetime, timedelta
from pathlib import Path

import pytest
import yaml
from aiosmtpd.controller import Controller
from aiosmtpd.smtp import AuthResult
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec

import tankcert
from samples import ROOT, bare_tank, free_port, tank, write
from tankcert.register.opening import open_register
from tankcert.rulebase.intervals import Interval
from tankcert.scans.mail.notices import notices_for
from tankcert.scans.mail.settings import read_mail_settings

TODAY = date.today()
REGISTER = Path("tankcert-register.sqlite")
FITTER = {"name": "Fitter", "address": "fitter@example.com"}
WATCHER = {"name": "Watcher", "address": "watcher@example.com", "sites": ["north"]}
APPROVER = {"name": "Approver", "address": "approver@example.com"}


class Inbox:
    def __init__(self):
        self.refused, self.logins, self._messages = set(), [], []

    async def handle_RCPT(self, server, session, envelope, address, options):
        if address in self.refused:
            return "550 No such mailbox"
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        self._messages.append((envelope.rcpt_tos, email.message_from_bytes(envelope.content, policy=email.policy.SMTP)))
        return "250 OK"

    def authenticate(self, server, session, envelope, mechanism, given):
        self.logins.append(given.password)
        return AuthResult(success=given.password == b"secret", handled=False)

    def take(self):
        """Return what has come since the last call, by the first part of the address. Nobody gets two messages."""
        taken, self._messages = self._messages, []
        by_name = {address.partition("@")[0]: message for (address,), message in taken}
        assert len(by_name) == len(taken)
        return by_name

    def texts(self):
        return {name: message.get_content() for name, message in self.take().items()}


@pytest.fixture
def port():
    return free_port()


@pytest.fixture
def start_server(port):
    def start(**options):
        inbox = Inbox()
        server = Controller(
            inbox, "127.0.0.1", port, authenticator=inbox.authenticate, server_hostname="test", **options
        )
        server.start()
        stack.callback(server.stop)
        return inbox

    with ExitStack() as stack:
        yield start


def settings(port, *people, **more):
    written = {"server": "127.0.0.1", "port": port, "security": "none", "sender": "tankcert@example.com"}
    Path("mail.yaml").write_text(yaml.safe_dump(written | {"people": list(people or (FITTER, WATCHER))} | more))


def fleet(*more):
    write(Path("fleet/tanks.yaml"), bare_tank({"id": "SOUTH-1", "site": "South"}), *more)


def scan(**options):
    return tankcert.scan("fleet", "out", **{"mail": "mail.yaml"} | options)


def assign(run, days, to="Fitter", note="Fit an orifice"):
    due = TODAY + timedelta(days)
    assert run("actions", "assign", "fleet", "--asset", "SOUTH-1", "--to", to, "--due", due, "--note", note).status == 0


def test_each_person_is_told_their_own_news_once_whatever_scans_come_between(run, port, start_server):
    inbox = start_server()
    settings(port, FITTER, WATCHER, APPROVER, web_address="https://tanks.example.com/")
    fleet(tank({"id": "NORTH 1", "site": "North"}))
    scan()
    assert inbox.take() == {}
    fleet(bare_tank({"id": "NORTH 1", "site": "North"}))
    assign(run, 30)
    scan(mail=None)
    assert inbox.take() == {}
    assert "2 messages would be sent" in run("mail", "mail.yaml").text and inbox.take() == {}
    assert "Mail: 2 messages sent." in scan().remarks
    texts = inbox.texts()
    assert texts.keys() == {"fitter", "watcher"}
    assert "Assigned to you (1)" in texts["fitter"] and "Fit an orifice" in texts["fitter"]
    assert "https://tanks.example.com/assets/NORTH%201" in texts["watcher"] and "FAIL" in texts["watcher"]
    assert "NORTH" not in texts["fitter"] and "SOUTH" not in texts["watcher"]
    scan()
    assert inbox.take() == {}
    assign(run, 40)
    scan()
    assert inbox.take().keys() == {"fitter"}


def test_an_item_is_told_again_only_when_it_moves_on(run, port):
    settings(port, FITTER, WATCHER, APPROVER)
    fitted = Interval("", -60, "").after(TODAY + timedelta(20))
    doubted = tank({"id": "N", "site": "North", "disk_fitted_on": str(fitted), "relief_line.rupture_disk.kr": 0.24})
    fleet(doubted)
    (finding,) = (each for result in tankcert.check("fleet") if result.id == "N" for each in result.open_findings)
    assign(run, 20)
    options = ("--asset", "N", "--rule", finding.rule, "--by", "approver", "--reason", "Seen")
    assert run("decisions", "accept", "fleet", *options, "--until", TODAY + timedelta(25)).status == 0
    scan(mail=None, rules=[ROOT / "examples" / "rules" / "tank-intervals.yaml"])
    people, told = read_mail_settings("mail.yaml").people, []
    with open_register(REGISTER) as register, register.transaction():
        for day in range(40):
            notices = notices_for(register, people, TODAY + timedelta(day), 10)
            told += [(day, each.person, each.stage.name) for each in notices if each.is_waiting and each.due]
            register.notices.replace_all((each._replace(is_waiting=False) for each in notices), TODAY + timedelta(day))
    disk = (Interval("", 60, "").after(fitted) - TODAY).days
    assert set(told) == {
        (0, "fitter", "ASSIGNED"),
        (13, "fitter", "DUE_SOON"),
        (21, "fitter", "OVERDUE"),
        (disk - 10, "watcher", "DUE_SOON"),
        (disk + 1, "watcher", "OVERDUE"),
        (15, "approver", "DUE_SOON"),
        (26, "approver", "OVERDUE"),
    }


def test_a_server_that_is_down_loses_neither_run_nor_notice_and_what_is_settled_drops_out(run, port, start_server):
    settings(port)
    fleet(*(bare_tank({"id": name, "site": "North"}) for name in ("STAYS", "MENDED")))
    done = run("scan", "fleet", "--out", "out", "--mail", "mail.yaml", "--fail-on", "new", "--quiet")
    assert done.status == 2 and "No mail was sent to: Watcher" in done.text
    assert "could not be used" in " ".join(Path("out/summary.txt").read_text().split())
    assert len(tankcert.list_runs()) == 1
    inbox = start_server()
    fleet(bare_tank({"id": "STAYS", "site": "North"}), tank({"id": "MENDED", "site": "North"}))
    assert scan().exit_statuses["new"] == 0
    text = inbox.texts()["watcher"]
    assert "STAYS" in text and "MENDED" not in text


def test_a_refused_address_holds_up_nobody_else_and_is_tried_again(run, port, start_server):
    inbox = start_server()
    inbox.refused.add(FITTER["address"])
    settings(port)
    fleet(bare_tank({"id": "N", "site": "North"}))
    assign(run, 3)
    done = scan()
    assert inbox.take().keys() == {"watcher"} and min(done.exit_statuses.values()) == 2
    assert "fitter@example.com: the server refused the address (550 No such mailbox)" in done.remarks[-1]
    inbox.refused.clear()
    scan()
    assert inbox.take().keys() == {"fitter"}


def test_a_person_without_an_address_is_named_and_is_told_once_they_have_one(run, port, start_server):
    inbox = start_server()
    settings(port, WATCHER)
    fleet()
    assign(run, 3)
    assert "no address in the mail settings: Fitter." in scan().remarks[-1]
    settings(port)
    scan()
    assert inbox.take().keys() == {"fitter"}


def test_findings_are_not_told_again_after_a_night_on_which_the_record_was_invalid(port, start_server):
    inbox = start_server()
    settings(port)
    told = []
    for changes in ({}, {"mawp": "high"}, {}):
        fleet(bare_tank({"id": "N", "site": "North"} | changes))
        scan()
        told.append(inbox.texts().get("watcher", ""))
    assert "FAIL" in told[0] and "cannot be used" in told[1] and "FAIL" not in told[1] and not told[2]
    assert "MAWP" in told[1] and "mawp" not in told[1]


def test_users_text_stays_in_the_body(run, port, start_server):
    inbox = start_server()
    settings(port, FITTER | {"name": "Fitter\r\n"})
    fleet()
    assign(run, 3, note="Größe\r\nBcc: other@example.com\r\n.\r\nQUIT")
    scan()
    message = inbox.take()["fitter"]
    assert "Bcc" not in message and "Größe" in message.get_content() and "QUIT" in message.get_content()


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"server": "mail.example.com", "user": "u"}, "could read the password"),
        ({"server": "127.0.0.1.example.com", "user": "u"}, "could read the password"),
        ({"sender": "a@example.com\nBcc: b@example.com"}, "one mail address"),
        ({"sender": "a@example.com\n"}, "one mail address"),
        ({"people": [FITTER | {"address": "a@example.com, b@example.com"}]}, "one mail address"),
        ({"people": [FITTER, WATCHER | {"name": "fitter"}]}, "listed twice"),
        ({"password": "secret"}, "is not a known field"),
    ],
)
def test_bad_settings_are_refused_with_their_line(changes, words):
    settings(25, **changes)
    with pytest.raises(tankcert.TankcertError, match=rf"(?s)mail\.yaml, line \d+.*{words}"):
        read_mail_settings("mail.yaml")


def server_context():
    """Make a self-signed certificate for 127.0.0.1, in server.pem."""
    key, now = ec.generate_private_key(ec.SECP256R1()), datetime.now(UTC)
    name = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, "test")])
    builder = x509.CertificateBuilder(name, name, key.public_key(), 1, now - timedelta(1), now + timedelta(1))
    address = x509.SubjectAlternativeName([x509.IPAddress(ipaddress.ip_address("127.0.0.1"))])
    pem = serialization.Encoding.PEM
    Path("server.pem").write_bytes(builder.add_extension(address, False).sign(key, hashes.SHA256()).public_bytes(pem))
    Path("key.pem").write_bytes(key.private_bytes(pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()))
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain("server.pem", "key.pem")
    return context


@pytest.mark.filterwarnings("ignore:Session.login_data")
@pytest.mark.parametrize("security", ["starttls", "tls"])
def test_the_password_goes_only_to_a_server_whose_certificate_is_trusted(
    run, port, start_server, monkeypatch, security
):
    if security == "tls":
        inbox = start_server(ssl_context=server_context(), auth_require_tls=False)
    else:
        inbox = start_server(tls_context=server_context(), require_starttls=True, auth_required=True)
    monkeypatch.setenv("TANKCERT_MAIL_PASSWORD", "secret")
    settings(port, security=security, user="u")
    done = run("mail", "mail.yaml", "--test", "fitter")
    assert (done.status, inbox.logins) == (2, []) and "certificate is not trusted" in done.text
    settings(port, security=security, user="u", ca_file="server.pem")
    assert run("mail", "mail.yaml", "--test", "fitter").status == 0
    assert "This is a test" in inbox.texts()["fitter"] and inbox.logins == [b"secret"]
    for password, words in (("wrong", "refused the user or the password"), ("", "holds no password")):
        monkeypatch.setenv("TANKCERT_MAIL_PASSWORD", password)
        assert words in run("mail", "mail.yaml", "--test", "fitter").text


def test_a_server_without_starttls_gets_no_password_and_no_message(run, port, start_server, monkeypatch):
    inbox = start_server(auth_require_tls=False)
    monkeypatch.setenv("TANKCERT_MAIL_PASSWORD", "secret")
    settings(port, security="starttls", user="u")
    assert "STARTTLS" in run("mail", "mail.yaml", "--test", "fitter").text
    assert (inbox.logins, inbox.take()) == ([], {})


def test_a_server_that_never_answers_is_given_up(run):
    with socket.create_server(("127.0.0.1", 0)) as silent:
        settings(silent.getsockname()[1], timeout_seconds=0.2)
        assert "did not answer in time" in run("mail", "mail.yaml", "--test", "fitter").text
