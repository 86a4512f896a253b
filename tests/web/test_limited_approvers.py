"""An approver who is limited to some owners acts on their assets. `test_clients_walk.py` tries those of others."""

from pathlib import Path

import pytest

import tankcert
from samples import bare_tank, tank, write
from tankcert.services import people
from two_clients import PASSWORD, SOON

RULE = "refill.slip.disk.kr"


def write_fleet(owner):
    doubted = {"owner": owner, "relief_line.rupture_disk.kr": 0.24}
    tanks = (tank({"id": name} | doubted) for name in ("ONE", "TWO"))
    write(Path("fleet/tanks.yaml"), *tanks, bare_tank({"id": "BARE", "owner": owner}))


@pytest.fixture
def webapp(empty_webapp):
    empty_webapp.add_team()
    for owner in ("North", "South"):
        people.add_account(empty_webapp.settings.register, "test", owner, "approver", PASSWORD, [owner])
    write_fleet("North")
    empty_webapp.scan()
    return empty_webapp


def as_shown(browser, name):
    shown = browser.get(f"/api/v1/assets/{name}").json
    return {"reviewed": shown["inputs"], "state": shown["state"]}


def as_ticked(browser, name):
    return {field: f"{value} {name}" for field, value in as_shown(browser, name).items()}


def accept(browser, name):
    terms = {"decision": "accept", "rule": RULE, "reason": "The sheet was seen", "until": SOON}
    return browser.post("/decide", asset=name, **terms, **as_shown(browser, name))


def assign(browser):
    page = "/actions/assign?asset=BARE"
    return browser.post(page, to="Fitter", due=SOON, seen=browser.field(page, "seen"))


def decide_in_bulk(browser, name):
    terms = {"decision": "accept", "rule": RULE, "reason": "The sheet was seen", "until": SOON}
    return browser.post("/decide/many", confirmed="yes", **terms, **as_ticked(browser, name))


def decided(webapp):
    return {each.asset for each in tankcert.list_decisions(register=webapp.settings.register)}


def test_assigning_deciding_issuing_and_revoking(webapp):
    north = webapp.browser("North")
    assert [each.status_code for each in (assign(north), accept(north, "ONE"), decide_in_bulk(north, "TWO"))] == [
        302
    ] * 3
    webapp.work()
    assert decided(webapp) == {"BARE", "ONE", "TWO"}
    assert list(north.get("/api/v1/issue-preview").json["certificates"]) == ["ONE", "TWO"]
    task = north.post("/issue", **as_ticked(north, "ONE")).location
    webapp.work()
    (issued,) = tankcert.list_certificates(register=webapp.settings.register)
    assert issued.number in north.get(task).text
    north.post("/revoke", number=issued.number, reason="A leak", state=as_shown(north, "ONE")["state"])
    assert tankcert.get_certificate(issued.number, register=webapp.settings.register).status == "revoked"


def test_a_waiting_task_keeps_to_the_limit_that_the_account_has_when_it_runs(webapp):
    north = webapp.browser("North")
    accept(north, "ONE")
    assert (
        north.post("/issue", **as_ticked(north, "ONE")).status_code == decide_in_bulk(north, "TWO").status_code == 302
    )
    people.change_account(webapp.settings.register, "test", "North", owners=["South"])
    webapp.work()
    assert (decided(webapp), tankcert.list_certificates(register=webapp.settings.register)) == ({"ONE"}, [])


def test_an_asset_that_changes_hands(webapp):
    north, south = webapp.browser("North"), webapp.browser("South")
    accept(north, "ONE")
    assign(north)
    write_fleet("South")
    before_the_scan = accept(north, "TWO")
    assert (before_the_scan.status_code, "South" in before_the_scan.text) == (409, False)
    webapp.scan()
    for refused in (accept(south, "ONE"), assign(south)):
        assert (refused.status_code, "limit" in refused.text, "North" in refused.text) == (400, True, False)
