"""Certificates are issued only when asked for by name, and a request that is sent again uses no second number."""

from pathlib import Path

import pytest

import tankcert
from pages import Page
from samples import tank, write
from tankcert.services.task_handlers import issue

pytestmark = pytest.mark.slow

REGISTER = "register.sqlite"


@pytest.fixture
def approver(webapp):
    write(Path("fleet/tanks.yaml"), *(tank({"id": name}) for name in "ABC"))
    webapp.scan()
    return webapp.browser("First approver")


@pytest.fixture
def certified(webapp, approver):
    """The page of A, which has a certificate."""
    Page.open(approver, "/assets/A").press("Issue a certificate")
    webapp.work()
    return Page.open(approver, "/assets/A")


def issued(webapp):
    """After the tasks that wait: each certificate's asset. No number may have been used for anything else."""
    webapp.work()
    assets = [each.asset for each in tankcert.list_certificates(register=REGISTER)]
    with webapp.settings.open_register() as register:
        assert register.certificates.last_drawn() == len(assets)
    return assets


def test_nothing_comes_ticked(webapp, approver):
    answer = Page.open(approver, "/queue").press("Issue the ticked ones")
    assert (issued(webapp), "No asset was chosen" in answer.words) == ([], True)


@pytest.mark.parametrize(("button", "chosen"), [("Issue the ticked", ["A", "C"]), ("Choose all 3", ["A", "B", "C"])])
def test_issuing_many_first_says_how_many_and_which(webapp, approver, button, chosen):
    question = Page.open(approver, "/queue").press(button, tick=["A", "C"])
    assert (f"Issue {len(chosen)} certificates?" in question.words, issued(webapp)) == (True, [])
    assert [name for name in "ABC" if f'href="/assets/{name}"' in question.html] == chosen
    question.press("Yes")
    assert Page.open(approver, "/queue").words.count("Being issued") == len(chosen)
    question.press("Yes")
    assert issued(webapp) == chosen


def test_when_one_of_many_is_out_of_date_the_others_stay_chosen(webapp, approver):
    old = Page.open(approver, "/queue")
    Page.open(webapp.browser("Second approver"), "/assets/B").press("Issue a certificate")
    refused = old.press("Choose all")
    assert (refused.status, "by Second approver: A certificate was asked for" in refused.words) == (409, True)
    refused.press("Go on with the other 2").press("Yes, issue 2")
    assert issued(webapp) == ["B", "A", "C"]


def test_a_renewal_names_the_certificate_that_it_ends(webapp, approver, certified):
    (held,) = tankcert.list_certificates(register=REGISTER)
    question = certified.press("Renew")
    assert (f"Certificate {held.number}, issued on" in question.words, issued(webapp)) == (True, ["A"])
    task = question.press("Yes")
    assert issued(webapp) == ["A", "A"]
    assert f"Certificate {held.number}, issued on" in Page.open(approver, task.path).words


def test_a_renewal_sent_again_leads_to_its_first_task_while_that_waits_or_runs_and_afterwards(
    webapp, approver, certified, monkeypatch
):
    question, answers, log = certified.press("Renew"), [], issue._log

    def send_again():
        answers.extend([question.press("Yes"), certified.press("Renew")])

    def while_running(*arguments):  # the certificate is in the register, and the task is not over
        send_again()
        assert 'name="renew"' not in approver.get("/assets/A").text
        log(*arguments)

    task = question.press("Yes")
    send_again()
    monkeypatch.setattr(issue, "_log", while_running)
    webapp.work()
    send_again()
    assert issued(webapp) == ["A", "A"]
    assert [(each.path, "already asked" in each.words) for each in answers] == [(task.path, True)] * 6


def test_a_second_renewal_in_one_day_from_a_fresh_page_needs_a_tick(webapp, approver, certified):
    """Pages are not cached, so Back may load the asset's page anew."""
    certified.press("Renew").press("Yes")
    webapp.work()
    question = Page.open(approver, "/assets/A").press("Renew")
    assert ("already renewed today" in question.press("Yes").words, issued(webapp)) == (True, ["A", "A"])
    question.press("Yes", tick=["yes"])
    assert issued(webapp) == ["A", "A", "A"]


@pytest.mark.parametrize("name", ["First approver", "Second approver"])
def test_without_a_state_a_renewal_sent_during_the_first_uses_no_number(webapp, approver, certified, monkeypatch, name):
    form, other, log = {"reviewed": certified.value("reviewed"), "renew": "yes"}, webapp.browser(name), issue._log

    def while_running(*arguments):
        monkeypatch.setattr(issue, "_log", log)
        assert other.post("/issue", **form).status_code == 302
        log(*arguments)

    monkeypatch.setattr(issue, "_log", while_running)
    approver.post("/issue", **form)
    assert issued(webapp) == ["A", "A"]
