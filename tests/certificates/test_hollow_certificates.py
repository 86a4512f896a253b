"""Certificates that an earlier release signed without looking at their pages.

That release wrote the register in data/hollow-certificates. It holds a certificate from an empty template, one from a
template with an open comment, and a sound one in German. It called all three valid.
"""

import gzip
import io
import json
from datetime import date
from pathlib import Path

import pytest

import tankcert
from own_templates import block, issuer_with, shipped
from samples import DATA, ship, tank, write
from tankcert.certificates import render_requests
from tankcert.documents.drafts import DocumentDraft
from tankcert.services.settings import Settings
from tankcert.web.app import create_app

pytestmark = pytest.mark.slow

ISSUED = date(2026, 12, 20)
EMPTY, OPEN_COMMENT, GERMAN = (f"TC-2026-0000{serial}" for serial in (1, 2, 3))


@pytest.fixture
def released():
    """The register of that release, with its certificates in the folder `pdfs`."""
    Path("tankcert-register.sqlite").write_bytes(
        gzip.decompress((DATA / "hollow-certificates" / "register.db.gz").read_bytes())
    )
    for number in (EMPTY, OPEN_COMMENT, GERMAN):
        tankcert.get_certificate(number, out=f"pdfs/{number}.pdf")


@pytest.fixture
def issue_unchecked(monkeypatch):
    """Issues a certificate as that release did."""
    write_embedded = render_requests.write_embedded

    def unchecked_embedded(*arguments):
        content = json.loads(write_embedded(*arguments))
        del content["contents_checked"]
        return json.dumps(content).encode()

    def issue(templates, record):
        with monkeypatch.context() as patch:
            patch.setattr(render_requests, "write_embedded", unchecked_embedded)
            patch.setattr(DocumentDraft, "_refuse_if_lacking", lambda *_: None)
            (done,) = tankcert.certify(write(Path("a.yaml"), record), "out", issuer=issuer_with(templates))
        return done.files[-1]

    return issue


def test_verify_reports_the_hollow_ones_in_a_folder(released, run):
    done = run("verify", "pdfs", "--on", ISSUED)
    assert done.status == 1
    assert f"NOT VALID certificate {EMPTY}" in done.text
    assert f"NOT VALID certificate {OPEN_COMMENT}" in done.text
    assert "It does not show its number, its asset, its results, all its conditions" in done.text
    assert run("verify", f"pdfs/{GERMAN}.pdf", "--on", ISSUED).status == 0


def test_a_hollow_one_is_not_genuine_even_without_the_register(released):
    Path("tankcert-register.sqlite").unlink()
    found = tankcert.verify(f"pdfs/{EMPTY}.pdf", on=ISSUED)
    assert (found.valid, found.genuine) == (False, False)


def test_the_public_page_says_so(released):
    client = create_app(Settings([], Path("tankcert-register.sqlite"), Path()), public_only=True).test_client()
    page = client.post("/verify", data={"pdf": (io.BytesIO(Path(f"pdfs/{EMPTY}.pdf").read_bytes()), "a.pdf")})
    assert "Do not rely on it" in page.text
    assert "Its pages do not show all that a certificate must show" in page.text


@pytest.mark.parametrize(
    ("templates", "record", "lacking"),
    [
        (block("conditions"), tank(), "all its conditions"),
        (block("conditions"), ship(), "all its conditions"),
        (block("conditions", "{{ page.conditions[1:]|join(' ') }}"), ship(), "all its conditions"),
        (block("signature"), tank(), "its verification code"),
        (block("style", ".caution { display: none }"), tank(), "that it is self-issued"),
        ({"certificate.html": shipped("certificate.html", "particulars.self_issued", "0")}, tank(), "that it is self"),
    ],
)
def test_a_single_gap_is_reported(issue_unchecked, templates, record, lacking):
    (failed,) = [each for each in tankcert.verify(issue_unchecked(templates, record)).checks if each.result == "failed"]
    assert failed.detail.startswith(f"It does not show {lacking}")


@pytest.mark.parametrize("command", [["certify"], ["scan", "--certify"]])
def test_certifying_again_replaces_a_hollow_one(issue_unchecked, run, command):
    issue_unchecked(block("conditions"), tank())
    issuer = issuer_with(block("statement", "Mended."))
    done = run(*command, "a.yaml", "--out", "again", "--issuer", issuer)
    assert done.status == 0
    assert "00001 does not show all its conditions" in done.text
    assert [each.status for each in tankcert.list_certificates()] == ["superseded", "current"]


def test_certifying_again_leaves_a_sound_one(issue_unchecked):
    assert tankcert.verify(issue_unchecked(block("statement", "Our words."), tank())).valid
    assert [each.outcome for each in tankcert.certify("a.yaml", "out", issuer="issuer/issuer.yaml")] == ["unchanged"]
