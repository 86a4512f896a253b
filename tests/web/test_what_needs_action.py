"""A revoked certificate shows everywhere until it is dealt with, and a settled asset needs no action."""

from pathlib import Path

import pytest

import tankcert
from pages import Page
from samples import tank, write

pytestmark = pytest.mark.slow

REGISTER = "register.sqlite"
REASON = "Orifice <b>missing</b>"
PAGES = ("/", "/assets", "/assets?certificate=revoked", "/assets?format=csv", "/queue")
API = ("/assets", "/assets?certificate=revoked", "/queue?part=revoked")


@pytest.fixture
def approver(webapp):
    """GOOD is certified, and the overview has been shown since the last scan."""
    webapp.scan()
    browser = webapp.browser("First approver")
    Page.open(browser, "/assets/GOOD").press("Issue a certificate")
    webapp.work()
    assert "GOOD" not in needing_action(browser)
    return browser


def needing_action(browser):
    return Page.open(browser, "/").words.partition("What needs action")[2]


def revoke():
    tankcert.revoke(tankcert.list_certificates(register=REGISTER)[-1].number, REASON, register=REGISTER)


def lists_with_the_revocation(browser):
    lists = (*PAGES, *(f"/api/v1{path}" for path in API))
    return [path for path in lists if "Orifice &lt;b" in (text := browser.get(path).text) or REASON in text]


def test_a_revocation_shows_at_once_with_its_reason(webapp, approver):
    revoke()
    assert len(lists_with_the_revocation(approver)) == 8
    assert REASON in needing_action(approver)
    for path in ("/assets/GOOD", "/assets/GOOD?show=inputs", "/assets"):
        page = Page.open(approver, path)
        assert (REASON in page.words, REASON in page.html, "certificate revoked" in page.words) == (True, False, True)
        assert not any(green in page.html for green in ("badge compliant", "verdict compliant"))
    assert approver.get("/api/v1/assets/GOOD").json["revocation"]["reason"] == REASON
    assert [each["id"] for each in approver.get("/api/v1/assets?certificate=revoked").json["assets"]] == ["GOOD"]


@pytest.mark.parametrize(
    "change", [{}, {"fill_line.orifice": "0.44 in"}, {"fill_line.orifice": "0.9 in"}, {"mawp": "x"}]
)
def test_neither_a_scan_nor_a_changed_record_deals_with_it(webapp, approver, change):
    revoke()
    write(Path("fleet/tanks.yaml"), tank({"id": "GOOD"} | change))
    webapp.scan()
    assert len(lists_with_the_revocation(approver)) == 8
    assert "Its certificate was revoked" in Page.open(approver, "/assets/GOOD").words


def test_a_new_certificate_deals_with_it_after_the_reason_was_shown_once_more(webapp, approver):
    revoke()
    question = Page.open(approver, "/assets/GOOD").press("Issue another")
    assert REASON in question.words
    question.press("Yes")
    webapp.work()
    assert lists_with_the_revocation(approver) == []
    assert approver.get("/api/v1/assets/GOOD").json["revocation"] is None


@pytest.mark.parametrize("record", [{"id": "OTHER"}, {"id": "GOOD", "product": "carbon dioxide"}])
def test_so_does_leaving_the_fleet_or_the_standards_scope(webapp, approver, record):
    revoke()
    write(Path("fleet/tanks.yaml"), tank(record))
    webapp.scan()
    # The column of certificates still tells what became of the last one.
    assert set(lists_with_the_revocation(approver)) <= {"/assets", "/assets?format=csv"}
    assert "certificate revoked" not in Page.open(approver, "/assets").words


def test_an_accepted_asset_needs_a_certificate_and_then_nothing_until_that_is_undone(webapp, approver):
    Page.open(approver, "/assets/DOUBTED").press("Accept", reason="Seen")
    assert "DOUBTED Every review is accepted. Issue a certificate" in needing_action(approver)
    Page.open(approver, "/assets/DOUBTED").press("Issue a certificate")
    webapp.work()
    assert ("DOUBTED" in needing_action(approver), "BARE" in needing_action(approver)) == (False, True)
    tankcert.withdraw_decision(1, register=REGISTER)
    assert needing_action(approver).count("DOUBTED") == 2  # the revocation, and the doubt that is open again


def test_a_stale_certificate_of_a_compliant_asset_needs_action(webapp, approver):
    write(Path("fleet/tanks.yaml"), tank({"id": "GOOD", "fill_line.orifice": "0.44 in"}))
    webapp.scan()
    assert "GOOD The last certificate is no longer valid" in needing_action(approver)
    assert "is replaced by" in Page.open(approver, "/queue").press("Issue the ticked", tick=["GOOD"]).words
