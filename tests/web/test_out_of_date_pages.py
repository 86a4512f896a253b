"""No act goes ahead on a page that is out of date, none ends anything unannounced, and the history has them all."""

import random
import threading
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from datetime import date
from pathlib import Path

import pytest

import tankcert
from pages import Page
from samples import tank, write
from tankcert.certificates.issuing import Certifier
from tankcert.services import file_versions
from tankcert.web.app import create_app

pytestmark = pytest.mark.slow

RULE = "refill.slip.disk.kr"
REGISTER = "register.sqlite"
DOUBTED, GOOD = "/assets/DOUBTED", "/assets/GOOD"


@pytest.fixture
def first(webapp):
    webapp.scan()
    return webapp.browser("First approver")


@pytest.fixture
def second(webapp, first):
    return webapp.browser("Second approver")


def certificates():
    return tankcert.list_certificates(register=REGISTER)


def statuses():
    return [each.status for each in certificates()]


def decisions():
    return tankcert.list_decisions(register=REGISTER)


def decide_by_command(kind="acceptance", asset="DOUBTED", rule=RULE):
    about = {"asset": asset, "rule": rule, "by": "Surveyor", "reason": "By command", "until": date(2099, 1, 1)}
    return tankcert.decide(kind, "fleet", register=REGISTER, **about)[0]


def certify(webapp, browser, path):
    Page.open(browser, path).press("Issue a certificate")
    webapp.work()
    return certificates()[-1].number


def test_an_acceptance_from_an_old_page_does_not_override_a_rejection(first, second):
    old = Page.open(first, DOUBTED)
    Page.open(second, DOUBTED).press("Reject", reason="The disk is of another <make>")
    refused = old.press("Accept", reason='Seen on the "sheet"', until="2031-02-03")
    assert (refused.status, decisions()) == (409, [])
    assert all(words in refused.words for words in ("UTC, by Second approver", "was rejected", "another <make>"))
    assert "<make>" not in refused.html

    again = refused.press("Look at it again")
    assert (again.value("reason"), again.value("until")) == ('Seen on the "sheet"', "2031-02-03")
    question = again.press("Accept")
    assert ("The rejection by Second approver" in question.words, decisions()) == (True, [])
    assert "is set aside" in question.press("Yes").words
    assert [(each.reason, str(each.expires)) for each in decisions()] == [('Seen on the "sheet"', "2031-02-03")]


def test_a_rejection_from_an_old_page_revokes_nothing(webapp, first, second):
    old = Page.open(first, DOUBTED)
    Page.open(second, DOUBTED).press("Accept", reason="Seen")
    number = certify(webapp, second, DOUBTED)
    refused = old.press("Reject", reason="Not shown")
    assert (refused.status, statuses()) == (409, ["current"])
    assert f"by Second approver: Certificate {number} was issued" in refused.words


def test_a_withdrawal_names_the_certificate_before_and_after(webapp, first, second):
    Page.open(second, DOUBTED).press("Accept", reason="Seen")
    number = certify(webapp, second, DOUBTED)
    question = Page.open(first, DOUBTED).press("Withdraw", reason="The sheet is of another disk")
    assert statuses() == ["current"]
    assert (number in question.words, "acceptance by Second approver" in question.words) == (True, True)
    assert f"Certificate {number}, issued on" in question.press("Yes").words
    assert statuses() == ["revoked"]
    assert f"First approver,revoked,DOUBTED,{number}" in first.get("/log?format=csv").text


def test_the_question_itself_can_go_out_of_date(webapp, first, second):
    Page.open(second, DOUBTED).press("Accept", reason="Seen")
    question = Page.open(first, DOUBTED).press("Withdraw", reason="No")  # it names no certificate
    certify(webapp, second, DOUBTED)
    assert (question.press("Yes").status, statuses()) == (409, ["current"])


def test_a_rejection_revokes_a_certificate_that_rests_on_an_earlier_acceptance_of_the_finding(webapp, first):
    decide_by_command()
    certify(webapp, first, DOUBTED)
    decide_by_command()
    Page.open(first, DOUBTED).press("Withdraw", reason="No").press("Yes")
    assert (statuses(), [bool(each.withdrawn) for each in decisions()]) == (["revoked"], [True, True])


def test_what_a_command_did_puts_a_page_out_of_date_too(webapp, first):
    old = Page.open(first, DOUBTED)
    made = decide_by_command()
    assert "by Surveyor: The finding" in old.press("Reject", reason="No").words
    old = Page.open(first, DOUBTED)
    tankcert.withdraw_decision(made.id, register=REGISTER)
    assert "with a command: The acceptance" in old.press("Issue a certificate").words

    number = certify(webapp, first, GOOD)
    old = Page.open(first, GOOD)
    tankcert.revoke(number, "Orifice missing", register=REGISTER)
    refused = old.press("Renew")
    webapp.work()
    assert (refused.status, "Orifice missing" in refused.words, statuses()) == (409, True, ["revoked"])


@pytest.mark.parametrize("path", [GOOD, "/certificates"])
def test_a_revocation_from_an_old_page_does_not_miss_the_renewal(webapp, first, second, path):
    certify(webapp, first, GOOD)
    old = Page.open(first, path)
    Page.open(second, GOOD).press("Renew").press("Yes")
    webapp.work()
    refused = old.press("Revoke it", reason="Orifice missing")
    assert (refused.status, statuses()) == (409, ["superseded", "current"])
    assert f"{certificates()[1].number} was issued" in refused.words
    again = refused.press("Look at it again")
    assert again.value("reason") == "Orifice missing"
    again.press("Revoke it")
    assert statuses() == ["superseded", "revoked"]


def test_a_changed_record_is_told_with_its_field_and_its_author(webapp, first):
    old = Page.open(first, DOUBTED)
    file = Path("fleet/tanks.yaml")
    content = file.read_bytes().replace(b"0.45 in", b"0.44 in")
    file_versions.save(
        webapp.settings, "Engineer", file, content, seen=file_versions.digest_of(file), action="uploaded"
    )
    refused = old.press("Accept", reason="Seen")
    assert (refused.status, refused.value("reason")) == (409, "Seen")
    assert all(words in refused.words for words in ("0.44 in", "was by Engineer, on"))


def set_rules(limit):
    about = {"format": 1, "id": "own", "title": "Own", "standard": "Own standard", "edition": "2026"}
    rule = {"id": "own.mawp", "title": "MAWP", "source": {"clause": "1"}, "for_each": "tank", "remedy": "Lower it."}
    rule["require"] = {"mawp_barg": {"at_most": limit}}
    rule["cases"] = {"low": {"mawp_barg": 1, "expect": "pass"}}
    write(Path("own.yaml"), about | {"applies_to": "cryogenic-tank", "rules": [rule]})


@pytest.mark.parametrize("is_scanned", [False, True])
def test_changed_rules_put_a_page_out_of_date(webapp, is_scanned):
    set_rules(100)
    webapp.settings = replace(webapp.settings, judging={"rules": ["own.yaml"]})
    webapp.app = create_app(webapp.settings)
    webapp.scan()
    approver = webapp.browser("First approver")
    to_decide, to_issue = Page.open(approver, DOUBTED), Page.open(approver, GOOD)
    set_rules(99)
    if is_scanned:
        webapp.scan()
    asked = to_issue.press("Issue a certificate")
    assert "The rules or the property data have changed" in to_decide.press("Accept", reason="Seen").words
    webapp.work()
    assert "have changed" in (asked if is_scanned else Page.open(approver, asked.path)).words
    assert (decisions(), certificates()) == ([], [])
    assert certify(webapp, approver, GOOD).endswith("00001")


def test_a_scan_and_another_assets_decision_leave_a_page_good(webapp, first, second):
    old = Page.open(first, GOOD)
    Page.open(second, DOUBTED).press("Accept", reason="Seen")
    webapp.scan()
    old.press("Issue a certificate")
    webapp.work()
    assert statuses() == ["current"]


def test_of_simultaneous_acts_on_the_same_state_exactly_one_wins(webapp, first):
    names = ["First approver", "Second approver"] * 3
    pages = [Page.open(webapp.browser(name), DOUBTED) for name in names]
    together = threading.Barrier(len(pages))

    def press(page, button):
        together.wait()
        return page.press(button, reason="Mine").status

    with ThreadPoolExecutor(len(pages)) as threads:
        answers = list(threads.map(press, pages, ["Accept", "Reject"] * 3))
    with webapp.settings.open_accounts_database() as accounts_db:
        assert (sorted(answers), len(decisions()) + len(accounts_db.reviews.rejections())) == ([200] + [409] * 5, 1)


def test_an_act_is_refused_exactly_when_something_was_done_since_its_page_was_opened(first, second):
    """The check is a plain count of what was done, in a seeded run of two approvers and the commands."""
    chance, done, refusals = random.Random(20), 0, 0
    pages = {browser: (Page.open(browser, DOUBTED), done) for browser in (first, second)}
    for _ in range(60):
        browser, step = chance.choice([first, second]), chance.choice(["open"] * 3 + ["act"] * 3 + ["command"])
        page, done_when_opened = pages[browser]
        if step == "open":
            pages[browser] = Page.open(browser, DOUBTED), done
        elif step == "command":
            if standing := [each for each in decisions() if not each.withdrawn]:
                tankcert.withdraw_decision(standing[-1].id, register=REGISTER)
            else:
                decide_by_command()
            done += 1
        else:
            button = "Withdraw" if "Withdraw the" in page.words else chance.choice(["Accept", "Reject"])
            answer = page.press(button, reason="Mine")
            answer = answer.press("Yes") if "If you go on" in answer.words else answer
            assert answer.status == (200 if done == done_when_opened else 409)
            done, refusals = done + (answer.status == 200), refusals + (answer.status == 409)
    assert (done > 10, refusals > 5) == (True, True)


@pytest.mark.parametrize("step", ["certify", "_sign"])
def test_a_renewal_does_not_undo_a_revocation_that_came_after_it_was_asked_for(webapp, first, monkeypatch, step):
    number = certify(webapp, first, GOOD)
    task = Page.open(first, GOOD).press("Renew").press("Yes")
    original = getattr(Certifier, step)

    def after_a_revocation(*arguments):
        tankcert.revoke(number, "Orifice missing", register=REGISTER)
        return original(*arguments)

    monkeypatch.setattr(Certifier, step, after_a_revocation)
    webapp.work()
    assert (statuses(), "was revoked" in Page.open(first, task.path).words) == (["revoked"], True)


def test_the_history_has_every_decision_in_its_order(webapp, first, second):
    Page.open(first, DOUBTED).press("Reject", reason="No sheet")
    tankcert.withdraw_decision(decide_by_command().id, register=REGISTER)
    Page.open(second, DOUBTED).press("Accept", reason="The sheet came").press("Yes")
    number = certify(webapp, second, DOUBTED)
    Page.open(first, DOUBTED).press("Withdraw", reason="Another disk").press("Yes")
    events = first.get("/api/v1/history/DOUBTED").json["events"][::-1]
    assert [(each["action"], each["by"]) for each in events] == [
        ("rejected", "First approver"),
        ("accepted", "Surveyor"),
        ("withdrawn", ""),
        ("accepted", "Second approver"),
        ("requested", "Second approver"),
        ("issued", "Second approver"),
        ("rejected", "First approver"),
        ("withdrawn", "First approver"),
        ("revoked", "First approver"),
    ]
    write(Path("fleet/tanks.yaml"), tank({"id": "DOUBTED"}))  # the finding goes, and its history stays
    webapp.scan()
    shown = Page.open(first, f"{DOUBTED}?show=history").words.partition("Decisions and certificates")[2]
    places = [shown.index(words) for words in ("Another disk", f"{number} was issued", "The sheet came", "No sheet")]
    assert (places == sorted(places), "By command" in shown, RULE in shown) == (True, True, False)


def test_the_history_has_an_acknowledgement(first):
    failed = next(f for f in first.get("/api/v1/assets/BARE").json["asset"]["findings"] if f["status"] == "fail")
    decide_by_command("acknowledgement", "BARE", failed["rule"])
    assert "was acknowledged until 2099-01-01. It is in force." in Page.open(first, "/assets/BARE?show=history").words


def test_an_acceptance_by_command_ends_a_rejection_in_the_queue_too(first):
    Page.open(first, DOUBTED).press("Reject", reason="No sheet")
    decide_by_command()
    queue = Page.open(first, "/queue").words
    assert ("Rejected, until" in queue, "Due a certificate (2)" in queue) == (False, True)
