"""The issuer's settings in the browser: saving, the specimen, a change of issuer, and who issued a certificate."""

import base64
import html
import io
import json
import os
import re
from datetime import UTC, datetime, timedelta
from pathlib import Path

import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.serialization import pkcs12
from PIL import Image
from pypdf import PdfReader

import tankcert
from samples import tank, write
from tankcert.documents.issuer import read_issuer
from tankcert.records.schemas import schema
from tankcert.services import people
from tankcert.services.issuer import proposals, specimens, uploads
from tankcert.services.settings import Settings
from tankcert.web.app import create_app

SAVED, REGISTER, PASSPHRASE = Path("register-issuer/issuer.yaml"), "register.sqlite", "a passphrase of the key"
NAME = "Example Register (invented)"


def key_file(days=(-1, 4000), may_sign=True):
    key, now = ec.generate_private_key(ec.SECP256R1()), datetime.now(UTC)
    subject = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, "Example signing key")])
    certificate = (
        x509.CertificateBuilder(subject, subject, key.public_key(), 1, *(now + timedelta(each) for each in days))
        .add_extension(x509.KeyUsage(may_sign, may_sign, False, False, True, False, False, False, False), True)
        .sign(key, hashes.SHA256())
    )
    lock = serialization.BestAvailableEncryption(PASSPHRASE.encode())
    return pkcs12.serialize_key_and_certificates(None, key, certificate, None, lock)


def png():
    Image.new("RGB", (8, 8), "navy").save(written := io.BytesIO(), "PNG")
    return written.getvalue()


def send(browser, **fields):
    files = {name: (io.BytesIO(value), "any.txt") for name, value in fields.items() if isinstance(value, bytes)}
    return browser.post("/issuer", **{"name": NAME, "seen": browser.field("/issuer", "seen")} | fields | files)


def fields_of(answer):
    """The hidden fields and the ticks of a page, and its button that confirms."""
    found = re.findall(r'(?:type="hidden"|type="checkbox"|class="primary") name="(\w+)" value="([^"]*)"', answer.text)
    return {name: html.unescape(value) for name, value in found if name != "csrf_token"}


def beside(answer, name):
    return html.unescape(re.search(rf'<div id="{name}-notes">(.*?)<p class="quiet">', answer.text, re.S)[1])


def log_of(webapp):
    with webapp.settings.open_accounts_database() as accounts_db:
        return [f"{each.account} {each.action} {each.detail}" for each in accounts_db.log.newest(50)]


def issue(webapp, browser, asset):
    browser.post("/issue", reviewed=browser.field(f"/assets/{asset}", "reviewed"))
    webapp.work()
    return tankcert.list_certificates(register=REGISTER, asset=asset)[-1]


def verify(certificate):
    tankcert.get_certificate(certificate.number, register=REGISTER, out="one.pdf")
    return tankcert.verify("one.pdf", register=REGISTER)


@pytest.fixture
def approver(empty_webapp, monkeypatch):
    for module in (proposals, specimens, uploads):
        monkeypatch.setattr(module, "run_alone", lambda task, context, job: task(context, job.item))
    empty_webapp.add_team()
    return empty_webapp.browser("First approver")


def test_saved_settings_are_those_of_the_command_line_and_of_a_backup(empty_webapp, approver, run):
    sent = {"logo": png(), "key": key_file(), "passphrase": PASSPHRASE, "validity_months": "12", "address": "1e3"}
    barred = {"templates": "/etc", "time_stamp_url": "https://stamps.invalid"}
    assert send(approver, **sent, **barred, require_sources="yes").status_code == 302
    issuer = read_issuer(SAVED)
    assert (issuer.name, issuer.address, issuer.validity_months, issuer.require_sources) == (NAME, "1e3", 12, True)
    assert (issuer.templates, issuer.time_stamp_url, issuer.logo[:15]) == ({}, "", "data:image/png;")
    assert os.name == "nt" or Path(issuer.key).stat().st_mode & 0o077 == 0
    assert not any(PASSPHRASE.encode() in file.read_bytes() for file in Path().rglob("*") if file.is_file())
    assert re.search(r"First approver changed.*Validity in months: 60 → 12.*Example signing", log_of(empty_webapp)[0])
    assert run("register", "backup", "copy.sqlite", "--register", REGISTER).status == 0
    SAVED.parent.rename("lost")
    assert run("register", "restore", "copy.sqlite", "--register", REGISTER, "--certificates", "fleet").status == 0
    assert (read_issuer(SAVED), Path(issuer.key).exists()) == (issuer, True)


def test_the_stored_key_is_locked_with_the_servers_own_passphrase_if_it_has_one(approver, monkeypatch):
    monkeypatch.setenv("TANKCERT_KEY_PASSPHRASE", "of the server")
    send(approver, key=key_file(), passphrase=PASSPHRASE)
    stored = Path(read_issuer(SAVED).key).read_bytes()
    assert pkcs12.load_key_and_certificates(stored, b"of the server")[0]
    monkeypatch.delenv("TANKCERT_KEY_PASSPHRASE")
    assert "cannot open the issuer's key" in approver.get("/issuer").text


def test_a_given_file_keeps_its_other_keys_and_an_earlier_version(empty_webapp, approver):
    before = "# Ours\nname: Old\ntime_stamp_url: https://stamps.invalid\n"
    Path("own.yaml").write_text(before)
    empty_webapp.app = create_app(Settings(["fleet"], Path(REGISTER), Path("out"), "own.yaml"))
    assert send(empty_webapp.browser("First approver"), logo=png()).status_code == 302
    issuer = read_issuer("own.yaml")
    assert (issuer.name, issuer.time_stamp_url, bool(issuer.logo)) == (NAME, "https://stamps.invalid", True)
    assert (Path(".versions/own.yaml/1.yaml").read_text(), SAVED.exists()) == (before, False)
    assert Path("own.yaml").read_text().startswith("# Ours\n")


def test_every_tick_box_of_the_schema_is_on_the_page(approver):
    ticks = [name for name, node in schema("issuer")["properties"].items() if node.get("type") == "boolean"]
    assert re.findall(r'type="checkbox" id="(\w+)"', approver.get("/issuer").text) == ticks


def test_bad_input_is_told_beside_its_field_and_nothing_is_lost(approver):
    faults = [
        ({"name": " "}, "name", "is missing"),
        ({"numbering": "TC-{year}"}, "numbering", "must hold {number}"),
        ({"validity_months": "five"}, "validity_months", "whole number"),
        ({"validity_months": "0"}, "validity_months", "at least 1"),
        ({"verify_url": "javascript:x"}, "verify_url", "begins with https"),
        ({"signatory": "A\x1bB"}, "signatory", "control character"),
        ({"logo": b"<html></html>"}, "logo", "not a PNG"),
        ({"logo": png()[:-30]}, "logo", "damaged"),
        ({"logo": png() + bytes(2**21)}, "logo", "larger than 2 MiB"),
        ({"key": key_file(), "passphrase": "wrong"}, "key", "passphrase is wrong"),
        ({"key": key_file(days=(-9, -2)), "passphrase": PASSPHRASE}, "key", "valid only from"),
        ({"key": key_file(may_sign=False), "passphrase": PASSPHRASE}, "key", "cannot sign"),
        ({"waiting_key": "../../register.sqlite"}, "key", "Choose it again"),
    ]
    for fields, name, words in faults:
        answer = send(approver, place="Typed <here>", **fields)
        assert (answer.status_code, words in beside(answer, name)) == (400, True), fields
        assert ('value="Typed &lt;here&gt;"' in answer.text, PASSPHRASE in answer.text) == (True, False)
    assert not SAVED.exists()
    refused = fields_of(send(approver, name="", logo=png(), key=key_file(), passphrase=PASSPHRASE))
    send(approver, waiting_logo=refused["waiting_logo"], waiting_key=refused["waiting_key"])
    assert (bool(read_issuer(SAVED).logo), Path(read_issuer(SAVED).key).is_file()) == (True, True)
    assert list(SAVED.parent.glob(".waiting/*")) == []


def test_a_form_does_not_overwrite_what_another_approver_saved_meanwhile(approver):
    send(approver)
    assert (send(approver, name="Another", seen="").status_code, read_issuer(SAVED).name) == (409, NAME)


def test_a_specimen_is_marked_on_every_page_and_leaves_no_trace(empty_webapp, approver):
    answer = send(approver, specimen="yes", numbering="ER-{number}", key=key_file(), passphrase=PASSPHRASE)
    pages = [page.extract_text() for page in PdfReader(io.BytesIO(answer.data)).pages]
    assert all("This is not a certificate" in page for page in pages)
    assert (NAME in pages[0], "ER-SPECIMEN" in pages[0], "Not signed" in pages[0]) == (True, True, True)
    assert (b"/ByteRange" in answer.data, SAVED.parent.exists()) == (False, False)
    Path("specimen.pdf").write_bytes(answer.data)
    assert not tankcert.verify("specimen.pdf", register=REGISTER).genuine
    with empty_webapp.settings.open_register() as register:
        assert register.certificates.last_drawn() == 0


def test_the_first_start_leads_only_an_approver_to_the_settings_and_can_be_skipped(empty_webapp, approver):
    assert "Set up the issuer" in approver.get("/").text
    engineer = empty_webapp.browser("Engineer")
    assert ("/issuer" in engineer.get("/").text, engineer.get("/issuer").status_code) == (False, 403)
    assert "Set up the issuer" not in approver.post("/issuer/skip", follow=True).text


def test_a_trial_certificate_is_replaced_by_a_confirmed_change_of_issuer(empty_webapp, approver, run):
    webapp = empty_webapp
    write(Path("fleet/tanks.yaml"), tank({"id": "TRIAL"}), tank({"id": "NEXT"}))
    webapp.scan()
    send(approver, name="Trial", numbering="TC-{number}9")
    trial = issue(webapp, approver, "TRIAL")
    assert "TC-000019 a second time" in beside(send(approver, name="Trial", numbering="tc-0{number}"), "numbering")

    asked = send(approver, key=key_file(), passphrase=PASSPHRASE)
    assert ("This replaces 1 certificate" in asked.text, trial.number in asked.text) == (True, True)
    approver.post("/issuer", **fields_of(asked) | {"confirmed": "something else"})
    assert read_issuer(SAVED).name == "Trial"
    assert approver.post("/issuer", **fields_of(asked)).status_code == 302
    following = issue(webapp, webapp.browser("Second approver"), "NEXT")
    assert (following.issuer, verify(trial).current, verify(following).current) == (NAME, True, True)
    pdf = PdfReader("one.pdf")
    assert "Issued by Second approver" in " ".join(pdf.pages[0].extract_text().split())
    assert json.loads(pdf.attachments["tankcert.json"][0])["issued_by"] == "Second approver"

    listed = fields_of(approver.get("/issuer"))
    approver.post("/issue", **{name: listed[name] for name in ("reviewed", "state", "renew")}, confirmed="yes")
    webapp.work()
    assert [each.status for each in tankcert.list_certificates(register=REGISTER)] == ["superseded", *["current"] * 2]
    assert "earlier issuer" not in approver.get("/issuer").text

    # The command needs no flag, and another approver's name is no reason to issue again.
    assert {each.outcome for each in tankcert.certify("fleet", "cli", register=REGISTER, by="Third")} == {"unchanged"}
    # A confirmation covers only the name and key that were shown.
    SAVED.write_text(SAVED.read_text().replace(NAME, "Edited by hand"))
    assert "--change-issuer" in run("certify", "fleet", "--out", "cli", "--register", REGISTER).err
    assert "to confirm it" in approver.get("/issuer").text


def test_the_command_names_the_approver_in_the_history(empty_webapp, approver, run):
    write(Path("fleet/tanks.yaml"), tank({"id": "T"}))
    empty_webapp.scan()
    certify = ("certify", "fleet", "--out", "cli", "--register", REGISTER, "--by")
    assert (run(*certify, " ").status, run(*certify, "Duty surveyor").status) == (2, 0)
    assert "<td>Duty surveyor</td>" in approver.get("/assets/T?show=history").text

    headers = {"Authorization": f"Bearer {people.new_token(Path(REGISTER), 'First approver', 'test')}"}
    client = empty_webapp.app.test_client()
    sent = {"settings": {"name": NAME}, "logo": base64.b64encode(png()).decode(), "version": ""}
    barred = client.post("/api/v1/issuer", json=sent | {"settings": {"name": NAME, "key": "x"}}, headers=headers)
    asked = client.post("/api/v1/issuer", json=sent, headers=headers)
    assert (barred.status_code, asked.status_code, len(asked.json["would_replace"])) == (400, 409, 1)
    saved = client.post("/api/v1/issuer", json=sent | {"confirmed": asked.json["confirmation"]}, headers=headers)
    assert (saved.json["settings"]["name"], saved.json["has_logo"], saved.json["key"]) == (NAME, True, None)
