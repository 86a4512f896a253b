"""How long a sign-in lasts, and what becomes of a form that is sent after it has ended."""

import html
import io
import os
import re
import time
from pathlib import Path

import pytest

import tankcert
from samples import ROOT, need, tank, write
from tankcert.services import people
from tankcert.web.app import create_app

pytestmark = pytest.mark.slow

PASSWORD = "correct horse battery"
FOLDER = Path(".register.sqlite.sessions")
TYPED = 'Seen on site: <b>"0.24"</b> & it\'s right'
DAY = 24 * 3600


def restart(webapp, *browsers):
    webapp.app = create_app(webapp.settings)
    for browser in browsers:
        browser.client.application = webapp.app


def is_signed_in(browser):
    return browser.get("/log").status_code == 200


def let_time_pass(monkeypatch, seconds):
    now = time.time
    monkeypatch.setattr(time, "time", lambda: now() + seconds)


def hidden_fields(browser, path):
    """Those of the page's last form that is sent by POST."""
    form = browser.get(path).text.rpartition('method="post"')[2].partition("</form>")[0]
    return {name: html.unescape(value) for name, value in re.findall(r'"hidden" name="(\w+)" value="([^"]*)"', form)}


def sign_in_at(browser, address, name, password=PASSWORD):
    fields = hidden_fields(browser, address) | {"name": name, "password": password}
    return browser.client.post(address, data=fields, follow_redirects=True)


def shows(answer, text=TYPED):
    return text in html.unescape(answer.text)


def kept():
    return b"".join(file.read_bytes() for file in FOLDER.glob("form-*"))


ENDINGS = {
    "signing out elsewhere": lambda webapp, name: webapp.browser(name).post("/sign-out"),
    "a new password": lambda webapp, name: people.change_account(webapp.settings.register, "", name, password=PASSWORD),
    "a closed account": lambda webapp, name: people.change_account(webapp.settings.register, "", name, closed=True),
}


@pytest.mark.parametrize("ending", ENDINGS)
def test_a_sign_in_outlasts_a_restart_but_not(webapp, ending):
    browser = webapp.browser("Engineer")
    form = hidden_fields(browser, "/")
    restart(webapp, browser)
    assert browser.client.post("/scan", data=form).headers["Location"].startswith("/tasks/")
    ENDINGS[ending](webapp, "Engineer")
    restart(webapp, browser)
    assert not is_signed_in(browser)


def test_a_sign_in_ends_after_twelve_idle_hours(webapp, monkeypatch):
    busy, idle = webapp.browser("Viewer"), webapp.browser("Viewer")
    let_time_pass(monkeypatch, 11 * 3600)
    assert is_signed_in(busy)
    let_time_pass(monkeypatch, 2 * 3600)
    restart(webapp, busy, idle)
    assert (is_signed_in(busy), is_signed_in(idle)) == (True, False)


def test_a_file_that_may_be_cached_carries_no_sign_in(webapp):
    browser = webapp.browser("Viewer")
    assert ["Set-Cookie" in browser.get(path).headers for path in ("/log", "/static/icon.svg")] == [True, False]


def enter(webapp, browser):
    webapp.app.extensions["tankcert"].links.append("code")
    return browser.get("/enter/code", follow_redirects=True)


def test_without_accounts_too_it_outlasts_a_restart_and_ends_on_signing_out(empty_webapp):
    first, second = empty_webapp.browser(), empty_webapp.browser()
    enter(empty_webapp, first), enter(empty_webapp, second)
    restart(empty_webapp, first, second)
    assert (is_signed_in(first), is_signed_in(second)) == (True, True)
    first.client.post("/sign-out", data=hidden_fields(first, "/"))
    assert not is_signed_in(second)
    restart(empty_webapp, second)
    assert not is_signed_in(second)


@pytest.mark.parametrize("harm", [lambda key: key.chmod(0o644), lambda key: key.write_bytes(b""), Path.unlink])
def test_the_key_is_private_and_is_replaced_if_it_was_not(webapp, harm):
    need(os.name == "posix", "file modes")
    browser = webapp.browser("Viewer")
    harm(FOLDER / "key")
    restart(webapp, browser)
    assert not is_signed_in(browser)
    assert [each.stat().st_mode & 0o777 for each in (FOLDER, FOLDER / "key")] == [0o700, 0o600]


def test_a_backup_has_no_key_and_its_accounts_bring_back_no_session(webapp):
    browser = webapp.browser("Engineer")
    webapp.scan()
    files = tankcert.back_up_register("saved/copy.sqlite", register="register.sqlite")
    assert sorted(files) == sorted(each for each in Path("saved").iterdir())
    assert not any((FOLDER / "key").read_bytes() in file.read_bytes() for file in files)
    webapp.browser("Engineer").post("/sign-out")
    Path("register-office.sqlite").unlink()
    tankcert.restore_register("saved/copy.sqlite", register="register.sqlite")
    restart(webapp, browser)
    assert not is_signed_in(browser)


@pytest.fixture
def approver(webapp):
    webapp.scan()
    return webapp.browser("First approver")


@pytest.fixture
def decision(approver):
    """An acceptance, typed but not yet sent."""
    return hidden_fields(approver, "/assets/DOUBTED") | {"reason": TYPED, "until": "2099-01-01", "decision": "accept"}


def send_signed_out(browser, path, form, **options):
    """Send a form without the session's cookie, which a browser drops after 12 hours. Give where that leads."""
    browser.client.delete_cookie("tankcert")
    return browser.client.post(path, data=form, **options).headers["Location"]


def test_a_form_comes_back_on_its_page_and_is_not_carried_out(webapp, approver, decision):
    address = send_signed_out(approver, "/decide", decision)
    assert "What you typed is kept" in approver.get(address).text
    assert not shows(sign_in_at(approver, address, "First approver", "wrong"))
    restart(webapp, approver)
    page = sign_in_at(approver, address, "first APPROVER")
    assert (page.request.path, shows(page), "<b>" in page.text) == ("/assets/DOUBTED", True, False)
    assert tankcert.list_decisions(register="register.sqlite") == []
    assert shows(approver.get(page.request.full_path))
    approver.client.post("/decide", data=decision | hidden_fields(approver, page.request.full_path))
    assert [each.reason for each in tankcert.list_decisions(register="register.sqlite")] == [TYPED]
    assert kept() == b""


def test_a_form_from_before_a_new_sign_in_comes_straight_back(approver, decision):
    approver.client.delete_cookie("tankcert")
    sign_in_at(approver, "/sign-in", "First approver")
    assert shows(approver.client.post("/decide", data=decision, follow_redirects=True))
    assert tankcert.list_decisions(register="register.sqlite") == []


def test_a_form_goes_to_no_other_person_and_no_other_browser(webapp, approver, decision):
    address = send_signed_out(approver, "/decide", decision)
    assert not shows(sign_in_at(webapp.browser(), address, "First approver"))
    assert not shows(sign_in_at(approver, address, "Second approver"))
    refused = approver.client.post("/decide", data=decision)
    assert (refused.status_code, shows(refused), tankcert.list_decisions(register="register.sqlite")) == (
        400,
        False,
        [],
    )
    approver.client.delete_cookie("tankcert")
    page = sign_in_at(approver, "/sign-in", "First approver")
    assert (shows(page), page.text.count("Get back what you typed")) == (True, 1)


@pytest.mark.parametrize(
    ("changed", "headers"),
    [
        ({"shown_to": ""}, {}),
        ({"shown_to": "made.up.note"}, {}),
        ({"csrf_token": "another"}, {}),
        ({}, {"Sec-Fetch-Site": "cross-site"}),
        ({}, {"Origin": "https://other.example"}),
    ],
)
def test_a_form_that_is_not_from_our_page_is_not_kept(approver, decision, changed, headers):
    assert send_signed_out(approver, "/decide", decision | changed, headers=headers) == "/sign-in"
    sign_in_at(approver, "/sign-in", "First approver")
    assert approver.client.post("/decide", data=decision | changed, headers=headers).status_code == 400
    assert kept() == b""


@pytest.mark.parametrize("path", ["/account/password", "/accounts"])
def test_no_password_is_kept(approver, path):
    pages = "".join(file.read_text() for file in (ROOT / "engine/tankcert/web/templates").rglob("*.html"))
    boxes = [each for each in re.findall(r"<input[^>]*>", pages) if 'type="password"' in each]
    passwords = dict.fromkeys(
        (re.search(r'(?:name=|described\()"(\w+)"', each)[1] for each in boxes), "a secret of some length"
    )
    address = send_signed_out(approver, path, hidden_fields(approver, "/account") | passwords | {"name": TYPED})
    page = sign_in_at(approver, address, "First approver")
    assert (shows(page), shows(page, "Passwords are never kept")) == (True, True)
    assert (len(passwords) >= 3, b"a secret" in kept(), shows(page, "a secret")) == (True, False, False)


def test_a_file_must_be_chosen_again(approver):
    form = hidden_fields(approver, "/upload") | {"file": (io.BytesIO(b"its content"), "tanks.xlsx")}
    page = sign_in_at(approver, send_signed_out(approver, "/upload", form), "First approver")
    assert (page.request.path, shows(page, "The file tanks.xlsx was not kept. Choose it again.")) == ("/upload", True)
    assert b"its content" not in kept()


@pytest.mark.parametrize("path", ["/records/edit/A/1 %3Cb%3E&%3F", "/records/new?kind=cryogenic-tank"])
def test_the_record_form_is_filled_in_again_and_not_saved(webapp, approver, path):
    before = write(Path("fleet/more.yaml"), tank({"id": "A/1 <b>&?"})).read_bytes()
    form = hidden_fields(approver, path) | {"f.id": "NEW", "f.site": TYPED, "action": "save"}
    page = sign_in_at(approver, send_signed_out(approver, path, form), "First approver")
    assert html.unescape(re.search(r'name="f.site"[^>]* value="([^"]*)"', page.text)[1]) == TYPED
    assert "data-unsaved" in page.text
    assert (Path("fleet/more.yaml").read_bytes(), len(list(Path("fleet").iterdir()))) == (before, 2)


def test_without_accounts_the_new_link_gives_the_form_back(empty_webapp):
    browser, path = empty_webapp.browser(), "/records/new?kind=pump"
    enter(empty_webapp, browser)
    send_signed_out(browser, path, hidden_fields(browser, path) | {"f.id": TYPED})
    restart(empty_webapp, browser)
    assert shows(enter(empty_webapp, browser))


def test_kept_forms_are_private_few_and_not_for_ever(approver, decision, monkeypatch):
    for _ in range(25):
        address = send_signed_out(approver, "/decide", decision)
    files = list(FOLDER.glob("form-*"))
    assert (len(files), os.name != "posix" or {file.stat().st_mode & 0o777 for file in files} == {0o600}) == (20, True)
    let_time_pass(monkeypatch, 15 * DAY)
    assert not shows(sign_in_at(approver, address, "First approver"))
    assert (send_signed_out(approver, "/decide", decision), kept()) == ("/sign-in", b"")
