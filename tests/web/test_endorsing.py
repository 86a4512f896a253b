"""Endorsing, suspending and reinstating in the browser and through the API, and what the public sees of it."""

import base64
import io
from datetime import date, datetime
from pathlib import Path

import pytest
from PIL import Image

import tankcert
from samples import tank, write
from tankcert.services import people

NUMBER, PAGE = "TC-2027-00001", "/assets/GOOD"


def picture():
    Image.new("RGB", (4, 4)).save(written := io.BytesIO(), "PNG")
    return written.getvalue()


@pytest.fixture
def overdue(webapp, time_machine):
    """The first window of GOOD's certificate closed yesterday, and no scan has run since."""
    time_machine.move_to(datetime(2027, 6, 10, 12))
    Path("issuer.yaml").write_text("name: Invented Society\nannual_survey: true\n")
    write(Path("fleet/tanks.yaml"), tank({"id": "GOOD", "owner": "North"}))
    webapp.scan()
    tankcert.certify("fleet", "out", register=webapp.settings.register, issuer="issuer.yaml")
    time_machine.move_to(datetime(2028, 9, 10, 12))
    tankcert.confirm_date(register=webapp.settings.register)
    return webapp


def test_from_a_missed_window_to_an_endorsement_in_the_browser(overdue):
    approver, public = overdue.browser("First approver"), overdue.browser()
    for path in (PAGE, "/queue", "/", "/assets", "/certificates", f"/verify/{NUMBER}"):
        assert "suspended" in approver.get(path).text.lower(), path
    assert 'action="/issue"' not in approver.get(PAGE).text + approver.get("/queue").text
    assert approver.get("/api/v1/overview").json["certified"] == 0
    assert approver.post("/reinstate", number=NUMBER, reason="Please").status_code == 400

    old_state = approver.field(PAGE, "state")
    approver.post("/suspend", number=NUMBER, reason="A <b>seal</b> is broken", state=old_state)
    survey = {"number": NUMBER, "surveyed": "2028-09-01", "reference": "Report 17"}
    assert approver.post("/endorse", **survey, state=old_state).status_code == 409
    file = (io.BytesIO(picture()), "seal.png")
    page = approver.post("/endorse", follow=True, **survey, file=file, state=approver.field(PAGE, "state")).text
    assert ("is still suspended" in page, "<b>seal" in page) == (True, False)
    saved = approver.get(f"/survey-reports/2/{NUMBER}")
    assert (saved.data, saved.headers["Content-Disposition"].startswith("attachment")) == (picture(), True)
    assert public.get(f"/survey-reports/2/{NUMBER}").status_code == 302

    shown = public.get(f"/verify/{NUMBER}").text + public.get(f"/api/v1/verify/{NUMBER}").text
    assert [word for word in ("is broken", "Report 17", "seal.png", "First approver") if word in shown] == []
    assert "Do not rely on it: suspended" in shown
    approver.post("/reinstate", number=NUMBER, reason="It was sealed again")
    found = public.get(f"/api/v1/verify/{NUMBER}").json
    assert (found["current"], found["annual_surveys"]["endorsements"][0]["state"]) == (True, "endorsed late")
    assert approver.get("/api/v1/overview").json["certified"] == 1
    for path in (f"{PAGE}?show=history", "/log"):
        text = approver.get(path).text
        assert all(words in text for words in ("was suspended", "was endorsed late", "was reinstated")), path


def test_through_the_api_and_what_two_clients_see(overdue):
    def send(name, path, **body):
        token = people.new_token(overdue.settings.register, name, path)
        client = overdue.app.test_client()
        return client.post(
            f"/api/v1/{path}", json={"number": NUMBER, **body}, headers={"Authorization": f"Bearer {token}"}
        )

    file = {"name": "seal.png", "content": base64.b64encode(picture()).decode()}
    survey = {"surveyed": str(date.today()), "reference": "Report 17", "file": file}
    assert send("Engineer", "endorse", **survey).status_code == 403
    assert send("Second approver", "renewal-survey", **survey).json["status"] == "suspended"
    assert send("Second approver", "endorse", **survey).json["status"] == "current"
    assert send("Second approver", "suspend", reason="Why").json["status"] == "suspended"
    assert send("Second approver", "reinstate", reason="Why").json["status"] == "current"
    viewer = overdue.browser("Viewer")
    acts = viewer.get(f"/api/v1/endorsements/{NUMBER}").json["acts"]
    assert [each["action"] for each in acts] == ["surveyed for renewal", "endorsed", "suspended", "reinstated"]
    assert viewer.get(f"/api/v1/survey-reports/1/{NUMBER}").data == picture()

    for owner in ("North", "South"):
        people.add_account(overdue.settings.register, "test", owner, "approver", "correct horse battery", [owner])
    own, other = overdue.browser("North"), overdue.browser("South")
    for path in ("/api/v1/endorsements/", "/api/v1/survey-reports/1/", "/survey-reports/1/"):
        real, unknown = other.get(path + NUMBER), other.get(path + "TC-0")
        assert (own.get(path + NUMBER).status_code, real.status_code, unknown.status_code) == (200, 404, 404)
        assert real.json == unknown.json
    real, unknown = (other.post("/suspend", number=each, reason="Why") for each in (NUMBER, "TC-0"))
    assert real.status_code == unknown.status_code == 400
    for path in ("/suspend", "/reinstate"):
        state = own.get(f"/api/v1{PAGE}").json["state"]
        assert own.post(path, number=NUMBER, reason="Why", state=state).status_code == 302


def test_nobody_endorses_their_own_work(overdue):
    with overdue.settings.open_accounts_database() as accounts_db, accounts_db.transaction():
        entry = accounts_db.log.add("First approver", "edited", "GOOD")
        accounts_db.reviews.note_edits({("cryogenic-tank", "GOOD")}, "First approver", entry)
    answer = overdue.browser("First approver").post("/endorse", number=NUMBER, surveyed="2028-09-01", reference="R")
    assert "another approver must approve" in answer.text
    assert tankcert.get_certificate(NUMBER, register=overdue.settings.register).status == "suspended"

    Path("fleet/tanks.yaml").write_text("{kind: cryogenic-tank, id: GOOD}")
    overdue.browser("Second approver").post("/suspend", number=NUMBER, reason="A leak")
    for path, more in (("/reinstate", {"reason": "Mended"}), ("/endorse", {"renewal": "yes", "reference": "R"})):
        answer = overdue.browser("First approver").post(path, number=NUMBER, surveyed="2028-09-01", **more)
        assert "another approver must approve" in answer.text, "a record that cannot be evaluated is still their work"
