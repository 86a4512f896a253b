"""The whole application, as `tankcert serve` runs it, in headless Chromium."""

import subprocess
from contextlib import nullcontext
from datetime import timedelta
from pathlib import Path

import pytest
import yaml
from playwright.sync_api import expect

import tankcert
from browsing import PASSWORD, REGISTER, Visitor, certificates, is_idle, serving, wait_until
from invent_history import MONTHLY, NORTH, SOUTH, History
from samples import COMMAND, bare_tank, pump, tank, write
from tankcert.services import people
from tankcert.services.settings import Settings

pytestmark = pytest.mark.slow


def test_from_upload_to_revocation(chromium):
    for name in ("First approver", "Second approver"):
        people.add_account(REGISTER, "test", name, "approver", PASSWORD)
    file = write(Path("tanks.yaml"), tank({"id": "T-1", "relief_line.rupture_disk.kr": 0.24}))
    with serving() as address:
        first = Visitor(chromium, address).sign_in("First approver")
        first.press("Upload")
        first.sees("Check the file")
        first.page.set_input_files("input[type=file]", file)
        first.press("Check the file")
        first.sees("Nothing has changed yet")
        first.press("Put it in the fleet")
        first.sees("To the fleet")
        first.page.goto("/assets/T-1")
        first.sees("another approver must approve it")
        assert first.page.get_by_role("button", name="Accept").count() == 0

        second = Visitor(chromium, address).sign_in("Second approver")
        second.sees("What needs action")
        second.press("Queue")
        second.sees("To decide (1)")
        second.press("T-1")
        second.sees("Accepted until")
        second.page.get_by_label("Reason").fill("The maker's data sheet gives this figure.")
        second.page.get_by_label("Reason").press("Enter")
        second.sees("so it has not passed")
        second.press("Accept")
        second.sees("by Second approver")
        second.press("Issue a certificate")
        second.sees("1 certificate issued")
        second.press("To the certificates")
        (issued,) = certificates()
        second.sees(issued.number)
        with second.page.expect_download() as download:
            second.page.get_by_role("link", name=issued.number).click()
        download.value.save_as("certificate.pdf")

        inspector = Visitor(chromium, address)
        inspector.page.goto(f"/verify/{issued.number}")
        inspector.sees("Not confirmed")
        assert "T-1" not in inspector.page.inner_text("main")
        inspector.page.set_input_files("input[type=file]", "certificate.pdf")
        inspector.press("Check the PDF")
        inspector.sees("The issuer signed this very file")
        assert "T-1" in inspector.page.inner_text("main")

        second.page.get_by_text(f"Revoke {issued.number}").click()
        second.page.get_by_label("Reason for revoking").fill("The tank was moved.")
        second.press("Revoke it permanently")
        second.sees("is revoked")
        for path in ("/", "/assets", "/queue", "/assets/T-1", "/assets/T-1?show=history"):
            second.page.goto(path)
            second.sees("The tank was moved.")
        second.page.goto("/log")
        second.sees("The tank was moved.")
        inspector.page.goto(f"/verify/{issued.number}")
        inspector.sees("Do not rely on it: revoked")


def test_two_approvers_with_the_same_page_open_and_a_renewal_that_is_sent_twice(chromium):
    for name in ("First approver", "Second approver"):
        people.add_account(REGISTER, "test", name, "approver", PASSWORD)
    write(Path("fleet/tanks.yaml"), tank({"id": "T-1", "relief_line.rupture_disk.kr": 0.24}))
    with serving() as address:
        wait_until(is_idle)
        first, second = (Visitor(chromium, address).sign_in(name) for name in ("First approver", "Second approver"))
        for visitor, reason in ((first, "The sheet gives this figure."), (second, "The sheet is of another disk.")):
            visitor.page.goto("/assets/T-1")
            visitor.page.get_by_label("Reason").fill(reason)
        second.press("Reject")
        second.sees("It comes back to the queue")
        first.press("Accept")
        first.page.get_by_role("alert").wait_for()
        assert "409" in first.troubles.pop()
        first.sees("The sheet is of another disk.")
        first.press("Look at it again")
        expect(first.page.get_by_label("Reason")).to_have_value("The sheet gives this figure.")
        first.press("Accept")
        first.sees("The rejection by Second approver")
        first.press("Yes, accept it")
        first.press("Issue a certificate")
        first.sees("1 certificate issued")

        first.page.goto("/assets/T-1")
        first.press("Renew the certificate")
        first.sees(f"Certificate {certificates()[0].number}, issued on")
        first.page.get_by_role("button", name="Yes, issue 1 certificate").dblclick()
        first.sees("is superseded")
        first.page.goto("/assets/T-1")  # as Back does, since no page is cached
        first.press("Renew the certificate")
        first.press("Yes, issue 1 certificate")
        first.sees("It was already renewed today")
        wait_until(is_idle)
    assert [each.status for each in certificates()] == ["superseded", "current"]


def test_one_person_enters_once_and_then_reads_and_mends_an_asset(chromium):
    file = write(Path("fleet/tanks.yaml"), tank({"id": "T-1", "fill_line.orifice": None}))
    with serving() as link:
        wait_until(is_idle)
        alone = Visitor(chromium, link)
        alone.page.goto(link)
        alone.press("T-1")
        for part, words in (("Inputs", "as recorded"), ("Working", "Calculation"), ("Remedies", "would be compliant")):
            alone.press(part)
            alone.sees(words)
        alone.press("Try a change")
        alone.page.get_by_label("Field").select_option("fill_line.orifice")
        alone.page.get_by_label("New value").fill("0.45 in")
        alone.press("Try it")
        alone.sees("In this trial compliant")

        alone.page.goto("/records/edit/T-1")
        alone.press("Insert before Relief segments 1")
        segment = alone.page.get_by_role("group", name="Relief segments 1", exact=True)
        expect(segment.get_by_label("Pipe")).to_be_focused()
        segment.get_by_label("Pipe").fill("1 in Sch 5S")
        segment.get_by_label("Length").fill("7 in")
        segment.get_by_label("Elbow 90").fill("1")
        orifice = alone.page.get_by_label("Orifice", exact=True)
        orifice.fill("0.4 in")
        orifice.blur()
        alone.sees("If saved like this compliant")
        assert segment.get_by_label("Fittings").locator("option:checked").inner_text() == "fitted"
        alone.press("Save")
        alone.page.get_by_text("It meets every requirement").wait_for()
        assert yaml.safe_load(file.read_text())["relief_line"]["segments"][0]["length"] == "7 in"

        other = Visitor(chromium, link)
        assert other.page.goto(link).status == 403
        other.page.goto("/assets/T-1")
        assert "/sign-in" in other.page.url


def test_killed_during_an_issue_run_it_loses_nothing_and_issues_nothing_twice(chromium):
    names = [f"T-{number}" for number in range(1, 7)]
    write(Path("fleet/tanks.yaml"), *(tank({"id": name}) for name in names))
    with serving() as link:
        wait_until(is_idle)
        alone = Visitor(chromium, link, java_script_enabled=False)
        alone.page.goto(link)
        alone.press("Queue")
        assert alone.page.locator("input:checked").count() == 0
        alone.press("Choose all 6")
        alone.press("Yes, issue 6 certificates")
        wait_until(certificates)
    before = certificates()
    assert not is_idle()

    with serving():
        wait_until(is_idle)
    after = certificates()
    assert sorted((each.asset, each.status) for each in after) == [(name, "current") for name in names]
    assert set(before) <= set(after)
    assert len(list(Path("out/certificates").glob("*.pdf"))) == len(names)
    with Settings([], REGISTER, Path("out")).open_accounts_database() as accounts_db:
        assert sorted(entry.subject for entry in accounts_db.log.newest(100) if entry.action == "issued") == names


def test_what_was_typed_comes_back_after_signing_in_again(chromium):
    people.add_account(REGISTER, "test", "Approver", "approver", PASSWORD)
    write(Path("fleet/tanks.yaml"), tank({"id": "T-1", "relief_line.rupture_disk.kr": 0.24}), tank({"id": "T-2"}))
    reason = "The maker's <data sheet> gives this figure."

    def sign_in_again():
        visitor.sees("What you typed is kept")
        page.get_by_label("Name").fill("Approver")
        page.get_by_label("Password").fill(PASSWORD)
        page.get_by_role("button", name="Sign in").click()

    with serving() as address:
        wait_until(is_idle)
        visitor = Visitor(chromium, address).sign_in("Approver")
        page = visitor.page
        page.goto("/assets/T-1")
        page.get_by_label("Reason").fill(reason)
        page.get_by_label("Accepted until").fill("2099-02-03")
    with serving(port=address.rpartition(":")[2]):
        assert page.request.get("/log", max_redirects=0).status == 200
        page.context.clear_cookies(name="tankcert")
        visitor.press("Accept")
        sign_in_again()
        visitor.sees("What you typed is back in the form. Check it")
        expect(page.get_by_label("Reason")).to_have_value(reason)
        expect(page.get_by_label("Accepted until")).to_have_value("2099-02-03")
        assert tankcert.list_decisions(register=REGISTER) == []
        visitor.press("Accept")
        visitor.sees("by Approver")

        page.goto("/queue")
        page.get_by_label("Issue for T-1").uncheck()
        page.get_by_label("Issue for T-2").check()
        people.change_account(REGISTER, "test", "Approver", password=PASSWORD)
        page.locator("form:has([type=checkbox]) button.primary").click()
        sign_in_again()
        visitor.sees("What you typed is back in the form. Check it")
        assert [page.get_by_label(f"Issue for {name}").is_checked() for name in ("T-1", "T-2")] == [False, True]

        page.goto("/records/edit/T-2")
        page.context.clear_cookies(name="tankcert")
        page.locator("[name='f.site']").fill("North yard")
        page.locator("[name='f.site']").blur()
        page.get_by_text("Your sign-in has ended").wait_for()
        visitor.troubles.clear()  # the browser reports the refused check
        visitor.press("Save")
        sign_in_again()
        visitor.sees("What you typed is back in the form")
        expect(page.locator("[name='f.site']")).to_have_value("North yard")
        visitor.press("Save")
        visitor.sees("Site: North yard")


def test_a_kept_form_is_not_filled_in_once_its_asset_has_changed(chromium):
    people.add_account(REGISTER, "test", "Approver", "approver", PASSWORD)
    write(Path("fleet/tanks.yaml"), tank({"id": "T-1", "relief_line.rupture_disk.kr": 0.24}))
    with serving() as address:
        wait_until(is_idle)
        visitor = Visitor(chromium, address).sign_in("Approver")
        visitor.page.goto("/assets/T-1")
        visitor.page.get_by_label("Reason").fill("The figure of 0.24 is right.")
        visitor.page.context.clear_cookies(name="tankcert")
        visitor.press("Accept")
        write(Path("fleet/tanks.yaml"), tank({"id": "T-1", "relief_line.rupture_disk.kr": 0.2}))
        tankcert.scan("fleet", "out", register=REGISTER)
        visitor.sign_in("Approver").press("Get back what you typed")
        visitor.sees("The page has changed since you opened it")
        visitor.sees("The figure of 0.24 is right.")
        expect(visitor.page.get_by_label("Reason")).to_be_empty()


def test_a_kept_reason_goes_back_to_its_own_certificate(chromium):
    people.add_account(REGISTER, "test", "Approver", "approver", PASSWORD)
    write(Path("fleet/tanks.yaml"), tank({"id": "T-1"}), tank({"id": "T-2"}))
    subprocess.run([*COMMAND, "certify", "fleet", "--out", "certificates", "--register", REGISTER], check=True)
    with serving() as address:
        wait_until(is_idle)
        visitor = Visitor(chromium, address).sign_in("Approver")
        visitor.press("Certificates")
        visitor.page.locator("summary").last.click()
        reasons = visitor.page.locator("[name=reason]")
        reasons.last.fill("The orifice is missing.")
        visitor.page.context.clear_cookies(name="tankcert")
        visitor.page.locator("details button").last.click()
        visitor.sign_in("Approver").press("Get back what you typed")
        visitor.sees("What you typed is back in the form. Check it")
        assert [each.input_value() for each in reasons.all()] == ["", "The orifice is missing."]
        assert reasons.last.is_visible()


def a_year_of_a_generated_fleet():
    """Twelve tanks, of which only the nine at three known sites ever fail, and a pump that none of them lists."""
    history = History(Path())
    sites = {"Invented quay": 4, "Invented mill": 3, "Invented farm": 2, "Invented clinic": 3}
    places = [site for site, count in sites.items() for _ in range(count)]
    mended = {"T-1": 300, "T-2": 210, "T-3": 90, "T-8": 60, "T-10": 360, "T-11": 360, "T-12": 360}
    write(Path("fleet/pumps.yaml"), pump("NEW-PUMP", rises=(34, 32, 26)))
    for days_ago in (*MONTHLY, 0):
        records = []
        for number, site in enumerate(places, 1):
            orifice = {"fill_line.orifice": "0.4 in"} if days_ago <= mended.get(f"T-{number}", -1) else {}
            records.append(bare_tank({"id": f"T-{number}", "site": site, **orifice}))
        write(Path("fleet/tanks.yaml"), *records)
        with history.clock_set_back(days_ago) if days_ago else nullcontext():
            if asset := {330: "T-10", 210: "T-11"}.get(days_ago):
                history.certify(history.fleet, [asset])
            if days_ago == 30:
                history.assign("T-4", NORTH, days_allowed=10)
                history.assign("T-5", SOUTH, days_allowed=150)
            history.scan()
    return history


def test_each_of_the_five_questions_is_answered_within_two_clicks(chromium):
    history = a_year_of_a_generated_fleet()

    def from_home(*links):
        assert len(links) <= 2
        page.goto("/")
        for words in links:
            page.get_by_role("link", name=words, exact=True).first.click()

    def rows(table):
        found = page.get_by_role("region", name=table, exact=True).locator("tbody tr")
        found.first.wait_for()
        return [[cell.strip() for cell in row.locator("td").all_text_contents()] for row in found.all()]

    with serving() as link:
        wait_until(is_idle)
        officer = Visitor(chromium, link)
        page = officer.page
        page.goto(link)

        # Is it getting better? Three of the twelve tanks were protected at first, and seven are today.
        from_home()
        officer.sees(f"Protected: 25 % on {history.day(360)}, and 58 % at the last scan.")

        # Which sites are worst? The quay was, until three of its four tanks were fixed.
        from_home("Worst sites")
        worst = [row[:2] for row in rows("Worst sites")]
        assert worst[0] == ["Invented mill", "3"]
        assert sorted(worst[1:3]) == [["Invented farm", "1"], ["Invented quay", "1"]]
        officer.sees("Invented mill")

        # What expires in 90 days? The certificate of eleven months ago, and not that of seven months ago.
        from_home("Due")
        expires = {each.asset: str(each.expires) for each in certificates()}
        assert expires.keys() == {"T-10", "T-11"}
        due = [row[:3] for row in rows("What falls due")]
        assert due == [[str(history.day(20)), "overdue", "T-4"], [expires["T-10"], "coming", "T-10"]]
        officer.sees("1 overdue")
        from_home("1 Certificates that expire within 90 days")
        assert [row[0] for row in rows("Assets")] == ["T-10"]
        officer.sees("1 asset")

        # Who is fixing this one, and by when?
        from_home("Actions")
        assert {row[0]: row[2:5] for row in rows("Actions")} == {
            "T-4": [NORTH, str(history.day(20)), "overdue"],
            "T-5": [SOUTH, str(history.today + timedelta(120)), "open"],
        }
        officer.sees("No action has been closed")

        # May our new pump fill these tanks? It may fill only those that have an orifice.
        from_home("Pumps", "NEW-PUMP")
        answers = {row[0]: row[3] for row in rows("Answers")}
        without_orifice = {"T-4", "T-5", "T-6", "T-7", "T-9"}
        tanks = [f"T-{number}" for number in range(1, 13)]
        assert answers == {name: "must not fill" if name in without_orifice else "may fill" for name in tanks}
        officer.sees("Labels for 12 tanks")
