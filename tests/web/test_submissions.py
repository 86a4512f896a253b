"""Submitting an asset, sending it back, and settling it with a certificate."""

from pathlib import Path

import pytest

from samples import tank, write
from tankcert.services import people, submissions


@pytest.fixture
def team(empty_webapp):
    empty_webapp.add_team()
    write(Path("fleet/tanks.yaml"), tank({"id": "T1"}))
    empty_webapp.scan()
    return empty_webapp, empty_webapp.browser("Engineer"), empty_webapp.browser("First approver")


def shown(webapp):
    token = people.new_token(webapp.settings.register, "Viewer", "test")
    return webapp.app.test_client().get("/api/v1/assets/T1", headers={"Authorization": f"Bearer {token}"}).json


def step(webapp, browser, path, reason, seen=None):
    seen = seen or shown(webapp)
    return browser.post(path, asset="T1", reviewed=seen["inputs"], state=seen["state"], reason=reason)


def statuses(webapp):
    return [each.status for each in submissions.open_submissions(webapp.settings)]


def edit(webapp, orifice):
    write(Path("fleet/tanks.yaml"), tank({"id": "T1", "fill_line.orifice": orifice}))
    webapp.scan()


def test_an_asset_is_submitted_sent_back_mended_and_issued(team):
    webapp, engineer, approver = team
    assert step(webapp, engineer, "/submit", "Plate <b>read</b> on site").status_code == 302
    queue = approver.get("/queue").text
    assert queue.index("Submitted for approval (1)") < queue.index("Plate &lt;b&gt;read") < queue.index("To decide")
    assert step(webapp, engineer, "/submit", "again").status_code == 400
    assert step(webapp, engineer, "/send-back", "mine").status_code == 403
    assert step(webapp, approver, "/send-back", " ").status_code == 400

    step(webapp, approver, "/send-back", "Measure the orifice")
    edit(webapp, "0.44 in")
    assert "Measure the orifice" in engineer.get("/assets/T1").text
    assert "Due a certificate (0)" in approver.get("/queue").text

    step(webapp, engineer, "/submit", "Measured")
    approver.post("/issue", reviewed=f"{shown(webapp)['inputs']} T1")
    webapp.work()
    edit(webapp, "0.43 in")
    assert statuses(webapp) == []
    history = engineer.get("/assets/T1?show=history").text
    assert (history.count("was submitted"), history.count("was sent back"), history.count("withdrawn")) == (2, 1, 0)
    assert "sent back with comments" in approver.get("/log").text


def test_an_edit_withdraws_a_submission_even_if_it_is_undone(team):
    webapp, engineer, approver = team
    step(webapp, engineer, "/submit", "")
    before = shown(webapp)
    edit(webapp, "0.44 in")
    assert statuses(webapp) == ["lapsed"]
    refused = step(webapp, approver, "/send-back", "Too late", before)
    assert (refused.status_code, "Too late" in refused.text) == (409, True)
    edit(webapp, "0.45 in")
    assert statuses(webapp) == ["lapsed"]
    step(webapp, engineer, "/submit", "")
    assert statuses(webapp) == ["submitted"]
    assert engineer.get("/assets/T1?show=history").text.count("was withdrawn") == 1


def test_a_program_submits_and_sends_back(team):
    webapp = team[0]
    client, asked = webapp.app.test_client(), {"asset": "T1", "reviewed": shown(webapp)["inputs"]}
    token = {"Authorization": f"Bearer {people.new_token(webapp.settings.register, 'First approver', 'test')}"}
    assert client.post("/api/v1/submit", json=asked | {"reviewed": "0"}, headers=token).status_code == 409
    assert client.post("/api/v1/submit", json=asked | {"asset": "T9"}, headers=token).status_code == 404
    assert client.post("/api/v1/send-back", json=asked | {"comments": "No"}, headers=token).status_code == 400
    assert client.post("/api/v1/submit", json=asked | {"note": "Ready"}, headers=token).status_code == 201
    client.post("/api/v1/send-back", json=asked | {"comments": "Add the plate"}, headers=token)
    (found,) = client.get("/api/v1/submissions", headers=token).json["submissions"]
    assert (found["status"], found["submitted"]["reason"]) == ("returned", "Ready")
    assert found["latest"]["reason"] == "Add the plate"
