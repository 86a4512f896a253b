"""From the queue to a certificate, and what can prevent it."""

import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

import tankcert
from samples import FLEET, load, tank, write
from tankcert.services.task_handlers import issue


@pytest.fixture
def scanned(webapp):
    webapp.scan()
    return webapp


def decide(browser, decision, reviewed=None):
    page = "/assets/DOUBTED"
    fields = {"asset": "DOUBTED", "rule": "refill.slip.disk.kr", "reason": "Seen on the maker's sheet"}
    reviewed = reviewed or browser.field(page, "reviewed")
    return browser.post("/decide", decision=decision, until="2099-01-01", reviewed=reviewed, **fields)


def certificates():
    return [(each.asset, each.status) for each in tankcert.list_certificates(register="register.sqlite")]


def changed_by(webapp, name, key):
    with webapp.settings.open_accounts_database() as accounts_db, accounts_db.transaction():
        accounts_db.reviews.note_edits([key], name, accounts_db.log.add(name, "edited", key[1]))


def test_the_page_asks_for_an_outside_analysis_where_the_rule_needs_one(webapp):
    write(Path("fleet/ice.yaml"), load(FLEET / "ships" / "ember-sound.yaml"))
    webapp.scan()
    approver, page = webapp.browser("First approver"), "/assets/EMBER-SOUND"
    assert 'name="analysis"' in approver.get(page).text
    assert 'name="analysis"' not in approver.get("/assets/DOUBTED").text
    fields = {"asset": "EMBER-SOUND", "rule": "vent.carbon-dioxide.two-phase", "reason": "No clogging"}
    fields |= {"decision": "accept", "until": "2099-01-01", "reviewed": approver.field(page, "reviewed")}
    approver.post("/decide", **fields)
    approver.post("/decide", **fields, analysis="TN-4471")
    made = tankcert.list_decisions(register="register.sqlite")
    assert [each.reason for each in made] == ["No clogging. Outside analysis: TN-4471"]


def test_a_doubt_is_accepted_in_the_accounts_name_and_then_issued_and_revoked(scanned):
    approver = scanned.browser("First approver")
    assert "To decide (1)" in approver.get("/queue").text
    assert decide(approver, "accept").status_code == 302
    assert [each.approver for each in tankcert.list_decisions(register="register.sqlite")] == ["First approver"]
    assert all(words in approver.get("/queue").text for words in ("To decide (0)", "Due a certificate (2)"))
    approver.post("/issue", reviewed=approver.field("/queue", "reviewed"))
    scanned.work()
    assert certificates() == [("GOOD", "current")]
    (issued,) = tankcert.list_certificates(register="register.sqlite")
    assert approver.get(f"/certificates/{issued.number}.pdf").data.startswith(b"%PDF")
    approver.post("/revoke", number=issued.number, reason="Orifice missing")
    assert certificates() == [("GOOD", "revoked")]
    assert "Due a certificate (1)" in approver.get("/queue").text
    log = approver.get("/log?format=csv").text
    assert all(f"First approver,{action}," in log for action in ("accepted", "issued", "revoked"))


def test_a_rejection_leaves_the_queue_and_no_certificate_can_be_forced(scanned):
    approver = scanned.browser("First approver")
    reviewed = approver.field("/assets/DOUBTED", "reviewed")
    decide(approver, "reject")
    assert all(words in approver.get("/queue").text for words in ("To decide (0)", "Rejected, until"))
    approver.post("/issue", reviewed=f"{reviewed} DOUBTED")
    scanned.work()
    assert certificates() == []


def test_a_record_that_changed_after_the_review_goes_back(scanned):
    approver = scanned.browser("First approver")
    to_issue, to_decide = approver.field("/assets/GOOD", "reviewed"), approver.field("/assets/DOUBTED", "reviewed")
    changed = {"fill_line.orifice": "0.44 in"}
    doubted = tank(changed | {"id": "DOUBTED", "relief_line.rupture_disk.kr": 0.24})
    write(Path("fleet/tanks.yaml"), tank(changed | {"id": "GOOD"}), doubted)
    approver.post("/issue", reviewed=to_issue)  # no scan has seen the change yet
    assert decide(approver, "accept", to_decide).status_code == 409
    assert any(task.result["summary"].startswith("0 certificates") for task in scanned.work())
    assert approver.post("/issue", reviewed=to_issue).status_code == 409
    assert (certificates(), tankcert.list_decisions(register="register.sqlite")) == ([], [])


def test_whoever_changed_a_record_cannot_approve_it(scanned):
    first, second = scanned.browser("First approver"), scanned.browser("Second approver")
    to_issue, to_decide = first.field("/assets/GOOD", "reviewed"), first.field("/assets/DOUBTED", "reviewed")
    changed_by(scanned, "First approver", ("cryogenic-tank", "GOOD"))
    changed_by(scanned, "First approver", ("survey", "DOUBTED"))
    assert [first.post("/issue", reviewed=to_issue).status_code, decide(first, "accept", to_decide).status_code] == [
        403
    ] * 2
    second.post("/issue", reviewed=to_issue)
    scanned.work()
    first.post("/issue", reviewed=to_issue, renew="yes")  # another has approved the change by now
    scanned.work()
    assert certificates() == [("GOOD", "superseded"), ("GOOD", "current")]


def test_the_log_cannot_be_edited_and_shows_a_change_made_behind_its_back(webapp):
    viewer = webapp.browser("Viewer")
    assert "does not match" not in viewer.get("/log").text
    with closing(sqlite3.connect("register-office.sqlite", isolation_level=None)) as db:
        for statement in ("UPDATE log SET account = 'x'", "DELETE FROM log"):
            with pytest.raises(sqlite3.IntegrityError):
                db.execute(statement)
        db.executescript("DROP TRIGGER log_is_not_edited; UPDATE log SET account = 'x' WHERE id = 2")
    assert "Entry 2 does not match" in viewer.get("/log").text


def test_a_run_that_was_cut_off_writes_the_missing_files_and_logs_each_certificate_once(scanned):
    approver = scanned.browser("First approver")
    approver.post("/issue", reviewed=approver.field("/queue", "reviewed"))
    task = next(task for task in scanned.work() if task.kind == "issue")
    (pdf,) = Path("out/certificates").glob("*.pdf")
    signed = pdf.read_bytes()
    pdf.unlink()
    assert issue.run(scanned.settings, task, lambda *_: None) == task.result
    assert (pdf.read_bytes(), certificates()) == (signed, [("GOOD", "current")])
    assert approver.get("/log?format=csv").text.count("First approver,issued,") == 1


def test_an_approver_is_told_beforehand_that_no_issuer_is_named(webapp):
    webapp.scan()
    approver = webapp.browser("First approver")
    for page in ("/queue", "/assets/GOOD"):
        assert "Self-issued" in approver.get(page).text
