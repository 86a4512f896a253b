"""What anyone learns from a number, a code or a PDF, and what they do not."""

import gzip
import io
import itertools
import re
import shutil
import subprocess
import threading
from dataclasses import replace
from datetime import date
from pathlib import Path
from types import SimpleNamespace

import pytest
import segno
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import sync_playwright

import tankcert
from samples import COMMAND, DATA, ROOT, program, tank, write
from tankcert.assessment.evaluation import assess_entry
from tankcert.certificates.codes import is_same_code, new_code
from tankcert.documents import certificate
from tankcert.documents.issuer import Issuer
from tankcert.services import verification
from tankcert.services.reliance import reliance_on
from tankcert.services.settings import Settings
from tankcert.web.app import create_app

REGISTER = Path("register.sqlite")
RECORD = {"id": "TANK-7", "owner": "Invented <b>Gases</b>"}
NUMBER = "GL/00001"
ADDRESS = "https://example.org/verify/{number}?code={code}"


def public(register=REGISTER, **options):
    return create_app(Settings([], register, Path()), public_only=True, **options).test_client()


def answers(page):
    return re.findall(r'<section id="answer".*\n<h2>(.*?)</h2>', page.text)


def dropped(content, register=REGISTER):
    return public(register).post("/verify", data={"pdf": (io.BytesIO(content), "../any.pdf")})


def the_pdf():
    return next(Path("out").glob("*.pdf")).read_bytes()


@pytest.fixture(scope="module")
def issued_once(tmp_path_factory):
    folder = tmp_path_factory.mktemp("issued")
    (folder / "issuer.yaml").write_text(f'name: Invented\nnumbering: "GL/{{number}}"\nverify_url: "{ADDRESS}"\n')
    fleet = write(folder / "tank.yaml", tank(RECORD))
    tankcert.certify(fleet, folder / "out", register=folder / REGISTER, issuer=folder / "issuer.yaml", jobs=1)
    return folder


@pytest.fixture
def code(issued_once):
    """Of the one certificate, as it is printed."""
    shutil.copytree(issued_once, Path(), dirs_exist_ok=True)
    return re.search(r"Verification code <strong>([-\w]{17})<", next(Path("out").glob("*.html")).read_text())[1]


def test_a_number_alone_shows_only_standing_and_dates(code):
    assert answers(public().get(f"/verify/{NUMBER}")) == ["Not confirmed"]
    held = tankcert.revoke(NUMBER, "Orifice missing", register=REGISTER)
    page = public().get("/verify", query_string={"number": " gl/00001 "})
    assert answers(page) == ["Do not rely on it: revoked"]
    assert [word for word in ("TANK-7", "Invented", "Orifice", code) if word in page.text] == []
    dates = {"issued": str(held.issued), "expires": str(held.expires)}
    standing = {"number": NUMBER, "status": "revoked", "stale": False, "current": False, **dates}
    found = public().get("/api/v1/verify/GL%2F00001").json
    assert (found.pop("reliance")["reason"], found) == ("revoked", standing)


@pytest.mark.parametrize("path", ["/verify/", "/api/v1/verify/"])
@pytest.mark.parametrize("number", ["GL/00002", "%25", "%00", "%FF", "9" * 3000])
def test_an_unknown_number_suggests_no_other(code, path, number):
    answer = public().get(path + number)
    assert (answer.status_code, NUMBER in answer.text, "no such number" in answer.text) == (404, False, True)


def test_the_code_shows_the_particulars_and_the_copy(code):
    page = public().get(f"/verify/{NUMBER}?code={code.lower().replace('-', ' ')}")
    assert answers(page) == ["Valid"]
    assert all(words in page.text for words in ("TANK-7", "Invented &lt;b&gt;Gases", "Self-issued."))
    assert public().get(f"/api/v1/verify/{NUMBER}?code={code}").json["particulars"]["asset"] == "TANK-7"
    assert public().get(f"/verify/{NUMBER}?code={code}&format=pdf").data == the_pdf()


def test_a_wrong_code_shows_nothing(code):
    for wrong in (new_code(), code[:-1], "-", "é"):
        page = public().get(f"/verify/{NUMBER}?code={wrong}")
        assert (answers(page), "TANK-7" in page.text) == (["Do not rely on it: wrong code"], False)
        assert public().get(f"/api/v1/verify/{NUMBER}?code={wrong}").status_code == 403
        assert public().get(f"/verify/{NUMBER}?code={wrong}&format=pdf").status_code == 404
    assert public().get(f"/verify/{NUMBER}?format=pdf").status_code == 404


PROOFS_AGAINST = ("wrong code", "unsigned", "altered", "other signer", "not as issued", "incomplete")


def test_every_proof_and_status_gives_one_answer_and_only_a_proved_current_one_is_valid(code, monkeypatch):
    proofs = ("pdf", "code", "number", "has no code", "not confirmed", *PROOFS_AGAINST)
    statuses = ("current", "stale", "not yet in date", "expired", "superseded", "revoked", "suspended", None)
    held, client = verification.by_number(Settings([], REGISTER, Path()), NUMBER, code), public()
    for proof, status in itertools.product(proofs, statuses):
        stored = "current" if status in ("stale", "not yet in date") else status
        stands = status and replace(
            held.certificate, status=stored, stale=status == "stale", current=status == "current"
        )
        is_proved = proof in ("pdf", "code")
        about = replace(held.particulars, not_assessed=["The vent mast."]) if is_proved and stands else None
        answer = verification.VerificationAnswer(proof, stands, about)
        if proof in PROOFS_AGAINST:
            expected = f"Do not rely on it: {proof}"
        elif status not in ("current", None):
            expected = f"Do not rely on it: {status}"
        elif is_proved:
            expected = "Valid" if status else "Do not rely on it: no such number"
        else:
            expected = "Not confirmed"
        monkeypatch.setattr(verification, "by_number", lambda *asked, answer=answer: answer)
        page = client.get(f"/verify/{NUMBER}")
        assert answers(page) == [expected]
        assert ("said pass" in page.text, re.search(r"\b[Yy]es\b", page.text)) == (expected == "Valid", None)
        if expected == "Valid":
            assert "1 requirement not assessed" in page.text.partition("</section>")[0]
        told = client.get(f"/api/v1/verify/{NUMBER}").json["reliance"]
        assert expected.lower() in (told["answer"], f"{told['answer']} on it: {told['reason']}")


def test_letters_that_look_like_digits_are_read_as_them():
    assert (is_same_code("oil-2", "0112"), is_same_code("0113", "0112")) == (True, False)


@pytest.mark.parametrize("address", [ADDRESS, "https://example.org/own/{number}"])
def test_the_qr_code_holds_the_code_only_where_the_issuer_asks(monkeypatch, address):

    settings, drawn = Settings([str(write(Path("t.yaml"), tank()))], REGISTER, Path("out")), []
    result = assess_entry(settings.inventory().reported()[0], settings.inventory().shared, settings.options)
    make = segno.make
    monkeypatch.setattr(segno, "make", lambda text, **how: drawn.append(text) or make(text, **how))
    particulars = certificate.CertificateParticulars(NUMBER, date.today(), date.today(), True, "", "", (), "AB-CD")
    certificate.first_page(result, particulars, Issuer(verify_url=address))
    assert drawn == [address.format(number="GL%2F00001", code="AB-CD")]


def test_a_stale_certificate_does_not_look_current(code):
    tankcert.scan(write(Path("tank.yaml"), tank(RECORD | {"owner": "Next owner"})), "reports", register=REGISTER)
    found = public().get(f"/api/v1/verify/{NUMBER}").json
    assert (found["status"], found["stale"], found["current"]) == ("current", True, False)
    for page in (public().get(f"/verify/{NUMBER}?code={code}"), dropped(the_pdf())):
        assert answers(page) == ["Do not rely on it: stale"]
        assert ("Next owner" in page.text, "said pass" in page.text) == (False, False)


def test_a_pdf_that_was_altered_or_is_anothers_learns_nothing(code):
    page = dropped(the_pdf() + b"\n% more")
    assert (answers(page), "TANK-7" in page.text) == (["Do not rely on it: altered"], False)
    shutil.copy(ROOT / "tests/stored/1/register.db", "other.db")
    found = public(Path("other.db")).post("/api/v1/verify", data=the_pdf(), content_type="application/pdf").json
    assert found.pop("reliance")["answer"] == "do not rely"
    assert found == {"genuine": False, "current": False, "cause": "other signer"}
    assert verification.inspect(REGISTER, b"no PDF").proof == "unsigned"


@pytest.mark.real_workers
def test_a_pdf_is_limited_in_size_time_and_number(code, monkeypatch):
    assert (dropped(b"").status_code, dropped(bytes(verification.LARGEST_PDF)).status_code) == (400, 413)
    verification._for_own_files.close()  # a warm worker could answer before the limit is next looked at
    monkeypatch.setattr(verification, "_PDF_SECONDS", 0.0)
    assert answers(dropped(the_pdf())) == ["Not confirmed"]
    monkeypatch.setattr(verification, "_pdf_places", threading.Semaphore(0))
    busy = dropped(the_pdf())
    assert (busy.status_code, int(busy.headers["Retry-After"]) > 0) == (503, True)


@pytest.mark.parametrize("can_fork", [True, False])
def test_only_the_issuers_own_files_share_a_process(code, monkeypatch, can_fork):
    monkeypatch.setattr(verification, "CAN_FORK", can_fork)
    monkeypatch.setattr(verification, "_for_own_files", SimpleNamespace(run=lambda *job: "shared"))
    monkeypatch.setattr(verification, "_for_other_files", SimpleNamespace(run=lambda *job: "fork"))
    monkeypatch.setattr(verification, "run_alone", lambda *job: "new")
    places = [verification.by_pdf(Settings([], REGISTER, Path()), pdf) for pdf in (the_pdf(), the_pdf() + b" ")]
    assert places == ["shared", "fork" if can_fork else "new"]


@pytest.mark.slow
@pytest.mark.real_workers
def test_warm_workers_answer_as_the_full_check_does_and_remember_no_standing(code):
    def proof(register, pdf):
        answer = verification.by_pdf(Settings([], register, Path()), pdf)
        assert answer == verification.inspect(register, pdf)
        return reliance_on(answer).reason

    assert [proof(REGISTER, pdf) for pdf in (the_pdf(), the_pdf() + b"\n%", b"no PDF")] == ["", "altered", "unsigned"]
    tankcert.scan(write(Path("tank.yaml"), tank(RECORD | {"owner": "Next owner"})), "reports", register=REGISTER)
    assert proof(REGISTER, the_pdf()) == "stale"
    tankcert.revoke(NUMBER, "Moved", register=REGISTER)
    assert proof(REGISTER, the_pdf()) == "revoked"
    of_releases = set()
    Path("hollow.db").write_bytes(gzip.decompress((DATA / "hollow-certificates/register.db.gz").read_bytes()))
    for old in (Path("hollow.db"), Path(shutil.copy(ROOT / "tests/stored/1-decisions/register.db", "first.db"))):
        for each in (each for each in tankcert.list_certificates(register=old) if each.sha256):
            tankcert.get_certificate(each.number, register=old, out="old.pdf")
            of_releases.add(proof(old, Path("old.pdf").read_bytes()))
    assert "incomplete" in of_releases


@pytest.mark.parametrize("stored", ["1", "1-decisions"])
def test_certificates_of_the_first_release_verify(stored):
    old = Path(shutil.copy(ROOT / "tests/stored" / stored / "register.db", "old.db"))
    before, held = old.read_bytes(), tankcert.list_certificates(register=old)
    assert held
    for each in held:
        assert public(old).get(f"/api/v1/verify/{each.number}").json["status"] == each.status
        expected = "Not confirmed" if each.status == "current" else f"Do not rely on it: {each.status}"
        assert answers(public(old).get(f"/verify/{each.number}?code=-")) == [expected]
        if each.sha256:
            tankcert.get_certificate(each.number, register=old, out="old.pdf")
            found = verification.inspect(old, Path("old.pdf").read_bytes())
            assert (found.genuine, found.particulars.asset, found.certificate.status) == (True, each.asset, each.status)
    assert old.read_bytes() == before


def test_the_public_routes_share_a_rate_for_each_address(code):
    client, paths = public(public_rate=3), ("/verify", f"/api/v1/verify/{NUMBER}", "/api/v1/openapi.json")
    assert [client.get(path).status_code for path in paths * 2] == [200] * 3 + [429] * 3
    refused = client.get(paths[1])
    assert (0 < int(refused.headers["Retry-After"]) <= 61, "too many" in refused.json["message"]) == (True, True)
    assert client.get("/verify", environ_base={"REMOTE_ADDR": "127.0.0.2"}).status_code == 200
    assert [client.post("/verify").status_code for _ in range(2)] == [400, 429]


def test_a_register_that_is_gone_confirms_nothing_and_is_not_named(code):
    REGISTER.unlink()
    answer = public().get(f"/api/v1/verify/{NUMBER}")
    assert (answer.status_code, REGISTER.name in answer.text) == (503, False)


@pytest.mark.slow
def test_a_public_server_needs_no_key_writes_nothing_and_serves_nothing_else(code):
    Path("public").mkdir()
    shutil.copy(REGISTER, "public")
    command = [*COMMAND, "serve", "--public-only", "--port", "0", "--register", f"public/{REGISTER}"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server, sync_playwright() as driver:
        try:
            address = server.stdout.readline().split()[-1].removesuffix("/verify")
            browser = driver.chromium.launch(executable_path=program("chromium"))
            page = browser.new_page(viewport={"width": 360, "height": 667})
            page.goto(address)
            page.set_input_files("[name=pdf]", next(Path("out").glob("*.pdf")))
            page.click("text=Check the PDF", timeout=120_000)
            assert page.locator("#answer h2").all_inner_texts() == ["Valid"]
            box = page.locator("#answer").bounding_box()
            assert box["y"] + box["height"] <= 667
            assert "TANK-7" in page.inner_text("dl")
            assert Axe().run(page).violations_count == 0
            assert page.evaluate("document.documentElement.scrollWidth") <= 360
            others = ("/assets", "/sign-in", "/api/v1/assets")
            assert [page.goto(address + path).status for path in others] == [404] * 3
            assert page.context.cookies() == []
        finally:
            server.kill()
    assert [(file.name, file.read_bytes()) for file in Path("public").iterdir()] == [
        (REGISTER.name, REGISTER.read_bytes())
    ]
