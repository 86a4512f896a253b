"""Who may use which route, and the guards around all of them."""

import re
from pathlib import Path

import pytest

from tankcert.services import people
from tankcert.web.access import PUBLIC, least_role
from tankcert.web.app import create_app

PUBLIC_PATHS = ("/static/", "/sign-in", "/enter/", "/verify", "/api/v1/verify", "/api/v1/openapi.json")
APPROVERS_PATHS = ("/decide", "/issue", "/revoke", "/accounts")
OWN_ACCOUNT = ("/account/", "/sign-out")
PASSWORD = "correct horse battery"


def routes(app):
    for rule in app.url_map.iter_rules():
        for method in rule.methods - {"HEAD", "OPTIONS"}:
            yield method, re.sub(r"<[^>]*>", "1", rule.rule), least_role(app, rule.endpoint)


def test_every_route_says_who_may_use_it(webapp):
    for method, path, role in routes(webapp.app):
        assert role is not None, path
        assert role != PUBLIC or path.startswith(PUBLIC_PATHS), path
        if path.startswith(APPROVERS_PATHS):
            assert role == "approver", path
        if method != "GET" and not path.startswith((*PUBLIC_PATHS, *OWN_ACCOUNT)) and "try" not in path:
            assert role in ("engineer", "approver"), path


@pytest.mark.parametrize(("name", "rank"), [(None, -1), ("Viewer", 0), ("Engineer", 1), ("First approver", 2)])
def test_every_route_with_each_role(webapp, name, rank):
    browser = webapp.browser(name)
    for method, path, role in routes(webapp.app):
        if role == PUBLIC or (name and path == "/sign-out"):
            continue
        answer = browser.post(path) if method == "POST" else browser.client.open(path, method=method)
        to_sign_in = answer.status_code == 401 or answer.headers.get("Location", "").startswith("/sign-in")
        lacks_role = answer.status_code == 403 and "needs the role" in answer.text
        assert (to_sign_in, lacks_role) == (name is None, 0 <= rank < people.ROLES.index(role)), (method, path)
        assert answer.status_code < 500, (method, path)


def test_a_route_that_names_no_role_is_closed(webapp):
    webapp.app.add_url_rule("/forgotten", "forgotten", lambda: "open")
    assert webapp.browser("First approver").get("/forgotten").status_code == 403


def test_a_form_without_its_token_is_refused(webapp):
    answer = webapp.browser("Engineer").client.post("/scan")
    assert (answer.status_code, webapp.work()) == (400, [])


def test_another_host_name_is_refused(webapp):
    assert webapp.browser().get("/sign-in", headers={"Host": "other.example"}).status_code == 400
    named = create_app(webapp.settings, names=["other.example"]).test_client()
    assert named.get("/sign-in", headers={"Host": "other.example"}).status_code == 200


def test_pages_allow_nothing_inline_or_foreign(webapp):
    policy = webapp.browser().get("/sign-in").headers["Content-Security-Policy"]
    assert "default-src 'none'" in policy
    assert "unsafe" not in policy


def test_a_form_that_is_too_large_is_refused(webapp):
    answer = webapp.browser("Engineer").post("/account/tokens", label="x" * 3 * 2**20)
    assert (answer.status_code, "too large" in answer.text) == (413, True)


def test_guessing_a_password_is_stopped(webapp):
    browser = webapp.browser()
    tries = [browser.post("/sign-in", name="Viewer", password=f"guess {i}").status_code for i in range(6)]
    assert tries == [401] * 5 + [429]
    assert browser.post("/sign-in", name="VIEWER", password=PASSWORD).status_code == 429
    assert browser.post("/sign-in", name="Engineer", password=PASSWORD).status_code == 302


@pytest.mark.parametrize(
    ("wanted", "led_to"), [("/queue", "/queue"), ("//other.example", "/"), ("/%5Cother.example", "/")]
)
def test_signing_in_leads_only_to_this_site(webapp, wanted, led_to):
    answer = webapp.browser().post(f"/sign-in?next={wanted}", name="Viewer", password=PASSWORD)
    assert answer.headers["Location"] == led_to


def test_closing_an_account_or_signing_out_ends_its_sessions(webapp):
    viewer, engineer, elsewhere = (webapp.browser(name) for name in ("Viewer", "Engineer", "Engineer"))
    webapp.browser("First approver").post("/accounts/change", name="Viewer", role="closed")
    engineer.post("/sign-out")
    assert [each.get("/log").status_code for each in (viewer, engineer, elsewhere)] == [302] * 3
    assert webapp.browser().post("/sign-in", name="Viewer", password=PASSWORD).status_code == 401


def test_the_last_approver_stays(empty_webapp):
    people.add_account(empty_webapp.settings.register, "test", "Only", "approver", PASSWORD)
    assert empty_webapp.browser("Only").post("/accounts/change", name="Only", role="viewer").status_code == 400
    assert "Only, approver" in empty_webapp.browser("Only").get("/account").text


def test_the_link_works_once_and_only_until_there_are_accounts(empty_webapp):
    empty_webapp.app.extensions["tankcert"].links.append("code")
    first, second = empty_webapp.browser(), empty_webapp.browser()
    assert second.get("/enter/other").status_code == 403
    assert first.get("/enter/code", follow_redirects=True).status_code == 200
    assert (second.get("/enter/code").status_code, second.get("/").status_code) == (403, 302)
    empty_webapp.add_team()
    assert first.get("/").status_code == 302


@pytest.mark.parametrize("reach", [("--host", "0.0.0.0"), ("--behind-proxy",)])
def test_without_accounts_it_refuses_to_serve_beyond_the_machine(run, reach):
    Path("fleet").mkdir()
    done = run("serve", "fleet", *reach)
    assert (done.status, "tankcert accounts add" in done.err) == (2, True)


def test_passwords_and_tokens_are_not_stored(webapp):
    token = people.new_token(webapp.settings.register, "Viewer", "nightly")
    stored = Path("register-office.sqlite").read_bytes()
    assert (PASSWORD.encode() in stored, token.encode() in stored) == (False, False)
    assert people.authenticate_token(webapp.settings.register, token).name == "Viewer"
