"""Submitting an asset, sending it back, and settling it with a certificate."""

from pathlib import Path

import pytest

from samples import tank, write
from tankcert.office import people, submissions


@pytest.fixture
def team(empty_office):
    empty_office.add_team()
    write(Path("fleet/tanks.yaml"), tank({"id": "T1"}))
    empty_office.scan()
    return empty_office, empty_office.browser("Engineer"), empty_office.browser("First approver")


def shown(office):
    token = people.new_token(office.settings.register, "Viewer", "test")
    return office.app.test_client().get("/api/v1/assets/T1", headers={"Authorization": f"Bearer {token}"}).json


def step(office, browser, path, reason, seen=None):
    seen = seen or shown(office)
    return browser.post(path, asset="T1", reviewed=seen["inputs"], state=seen["state"], reason=reason)


def statuses(office):
    return [each.status for each in submissions.open_submissions(office.settings)]


def edit(office, orifice):
    write(Path("fleet/tanks.yaml"), tank({"id": "T1", "fill_line.orifice": orifice}))
    office.scan()


def test_an_asset_is_submitted_sent_back_mended_and_issued(team):
    office, engineer, approver = team
    assert step(office, engineer, "/submit", "Plate <b>read</b> on site").status_code == 302
    queue = approver.get("/queue").text
    assert queue.index("Submitted for approval (1)") < queue.index("Plate &lt;b&gt;read") < queue.index("To decide")
    assert step(office, engineer, "/submit", "again").status_code == 400
    assert step(office, engineer, "/send-back", "mine").status_code == 403
    assert step(office, approver, "/send-back", " ").status_code == 400

    step(office, approver, "/send-back", "Measure the orifice")
    edit(office, "0.44 in")
    assert "Measure the orifice" in engineer.get("/assets/T1").text
    assert "Due a certificate (0)" in approver.get("/queue").text

    step(office, engineer, "/submit", "Measured")
    approver.post("/issue", reviewed=f"{shown(office)['inputs']} T1")
    office.work()
    edit(office, "0.43 in")
    assert statuses(office) == []
    history = engineer.get("/assets/T1?show=history").text
    assert (history.count("was submitted"), history.count("was sent back"), history.count("withdrawn")) == (2, 1, 0)
    assert "sent back with comments" in approver.get("/log").text


def test_an_edit_withdraws_a_submission_even_if_it_is_undone(team):
    office, engineer, approver = team
    step(office, engineer, "/submit", "")
    before = shown(office)
    edit(office, "0.44 in")
    assert statuses(office) == ["lapsed"]
    refused = step(office, approver, "/send-back", "Too late", before)
    assert (refused.status_code, "Too late" in refused.text) == (409, True)
    edit(office, "0.45 in")
    assert statuses(office) == ["lapsed"]
    step(office, engineer, "/submit", "")
    assert statuses(office) == ["submitted"]
    assert engineer.get("/assets/T1?show=history").text.count("was withdrawn") == 1


def test_a_program_submits_and_sends_back(team):
    office = team[0]
    client, asked = office.app.test_client(), {"asset": "T1", "reviewed": shown(office)["inputs"]}
    token = {"Authorization": f"Bearer {people.new_token(office.settings.register, 'First approver', 'test')}"}
    assert client.post("/api/v1/submit", json=asked | {"reviewed": "0"}, headers=token).status_code == 409
    assert client.post("/api/v1/submit", json=asked | {"asset": "T9"}, headers=token).status_code == 404
    assert client.post("/api/v1/send-back", json=asked | {"comments": "No"}, headers=token).status_code == 400
    assert client.post("/api/v1/submit", json=asked | {"note": "Ready"}, headers=token).status_code == 201
    client.post("/api/v1/send-back", json=asked | {"comments": "Add the plate"}, headers=token)
    (found,) = client.get("/api/v1/submissions", headers=token).json["submissions"]
    assert (found["status"], found["submitted"]["reason"]) == ("returned", "Ready")
    assert found["latest"]["reason"] == "Add the plate"
