"""Accounts that are limited to some owners: keeping them, and whose each asset is."""

import io
import re
import sqlite3
from contextlib import closing
from datetime import date
from pathlib import Path

import pytest

import tankcert
from samples import bare_tank, pump, ship, tank, write
from tankcert.common.errors import TankcertError
from tankcert.common.owners import admits
from tankcert.register.accounts_database.client_views import CLIENT_VIEWS
from tankcert.register.client_views import REGISTER_VIEWS
from tankcert.scans.mail.notices import notices_for
from tankcert.scans.mail.settings import Recipient
from tankcert.services import file_versions, people, tasks
from tankcert.services.client_scope import client_scope_of
from tankcert.services.settings import Settings
from two_clients import PASSWORD, SOON
from web_users import yaml_of


def client(webapp, owner, role="engineer"):
    people.add_account(webapp.settings.register, "test", owner, role, PASSWORD, [owner])
    return webapp.browser(owner)


def ids(browser):
    return sorted(each["id"] for each in browser.get("/api/v1/assets").json["assets"])


@pytest.mark.parametrize(
    ("written", "is_own"),
    [(" north  GAS ", True), ("NorthGas", False), ("North Gas Ltd", False), ("North", False), ("", False)],
)
def test_an_owner_matches_by_case_and_spacing_and_nothing_looser(written, is_own):
    assert admits(("North Gas",), written) is is_own


@pytest.mark.parametrize(
    ("file", "views"), [("register.sqlite", REGISTER_VIEWS), ("register-office.sqlite", CLIENT_VIEWS)]
)
def test_every_table_declares_what_a_client_sees_of_it(webapp, file, views):
    with closing(sqlite3.connect(file)) as db:
        query = "SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT LIKE 'sqlite%'"
        assert {name for (name,) in db.execute(query)} == set(views)


def test_a_limited_register_is_never_written_and_tasks_never_run_limited(webapp):
    limited = webapp.settings.limited_to(("North",))
    with limited.open_register() as register, pytest.raises(RuntimeError):
        register.transaction()
    assert Settings.from_json(limited.to_json()).owners is None


def test_the_command_sets_replaces_and_lifts_a_limit(webapp, run, monkeypatch):
    monkeypatch.setenv("TANKCERT_REGISTER", "register.sqlite")
    monkeypatch.setattr("sys.stdin", io.StringIO(PASSWORD))
    run("accounts", "add", "Client", "--role", "viewer", "--owner", "North", "--owner", "north ", "--owner", "South")
    assert "Client viewer only North; South" in run("accounts", "list").text
    run("accounts", "change", "Client", "--role", "engineer")
    assert "Client engineer only North; South" in run("accounts", "list").text
    assert run("accounts", "change", "Client", "--owner", " ").status == 2
    run("accounts", "change", "Client", "--all-owners")
    assert "Client engineer all owners" in run("accounts", "list").text


def test_a_new_limit_ends_sessions_and_holds_for_old_tokens(webapp):
    write(Path("fleet/more.yaml"), tank({"id": "N", "owner": "North"}), ship({"id": "S", "ship.owner": "South, Inc"}))
    webapp.scan()
    viewer, token = webapp.browser("Viewer"), people.new_token(webapp.settings.register, "Viewer", "program")
    webapp.browser("First approver").post(
        "/accounts/change", name="Viewer", role="viewer", owners="north\r\nSouth, Inc"
    )
    assert viewer.get("/").status_code == 302
    listed = webapp.browser().get("/api/v1/assets", headers={"Authorization": f"Bearer {token}"}).json
    assert sorted(each["id"] for each in listed["assets"]) == ["N", "S"]
    assert sum(listed["run"]["counts"].values()) == 2


def test_an_approver_without_a_limit_stays(empty_webapp):
    register = empty_webapp.settings.register
    with pytest.raises(TankcertError, match="first account"):
        people.add_account(register, "test", "Only", "approver", PASSWORD, ["North"])
    people.add_account(register, "test", "Only", "approver", PASSWORD)
    people.add_account(register, "test", "Client", "approver", PASSWORD, ["North"])
    for change in ({"owners": ["North"]}, {"closed": True}):
        with pytest.raises(TankcertError, match="last approver"):
            people.change_account(register, "test", "Only", **change)


def test_a_record_without_a_readable_owner_goes_with_a_file_of_one_owner_only(webapp):
    def broken(name):
        return {"kind": "cryogenic-tank", "id": name}

    write(Path("fleet/north.yaml"), tank({"id": "N1", "owner": "North"}), broken("IN-OWN"))
    mixed = tank({"id": "N2", "owner": "North"}), tank({"id": "S", "owner": "South"}), broken("IN-MIXED")
    write(Path("fleet/mixed.yaml"), *mixed)
    webapp.scan()
    north = client(webapp, "North")
    assert ids(north) == ["IN-OWN", "N1", "N2"]
    Path("fleet/north.yaml").write_text("id: [", encoding="utf-8")
    webapp.scan()
    assert ids(north) == ["N2", str(Path("fleet/north.yaml"))]


def test_errors_and_doubts_name_nothing_of_another_owner(webapp):
    def records(owner, mawp):
        return (
            tank({"id": "TWICE", "owner": owner}),
            tank({"id": f"{owner}-1", "owner": owner, "serial_number": "SN-4711", "mawp": mawp}),
            pump("SAME"),
            tank({"id": f"{owner}-2", "owner": owner, "pumps": ["SAME"]}),
        )

    write(Path("fleet/North.yaml"), *records("North", "250 psig"))
    write(Path("fleet/South.yaml"), *records("South", "111 psig"))
    webapp.scan()
    for own, other, figure in (("North", "South", "111 psig"), ("South", "North", "250 psig")):
        browser = client(webapp, own)
        text = "".join(browser.get(path).text for path in ("/api/v1/assets", "/assets", "/", "/triage"))
        assert "the id of the record at another file" in text
        assert "an asset of another owner also has the serial number SN-4711" in text
        assert other not in text and f"gives {figure}" not in text
        assert other not in str([each.errors for each in webapp.settings.limited_to((own,)).inventory().entries])
    assert "South.yaml" in webapp.browser("Viewer").get("/assets/TWICE").text


@pytest.mark.parametrize("is_of_an_earlier_release", [False, True])
def test_an_asset_that_changes_hands_leaves_its_past_behind(webapp, is_of_an_earlier_release):
    doubted = {"id": "SOLD", "relief_line.rupture_disk.kr": 0.24}
    write(Path("fleet/tanks.yaml"), tank(doubted | {"owner": "North", "site": "North Works"}))
    webapp.scan()
    staff = webapp.browser("First approver")
    about = {"asset": "SOLD", "rule": "refill.slip.disk.kr", "reason": "North says so", "until": SOON}
    staff.post("/decide", decision="accept", reviewed=staff.field("/assets/SOLD", "reviewed"), **about)
    north, south = client(webapp, "North"), client(webapp, "South")
    assert "North says so" in north.get("/log").text
    write(Path("fleet/tanks.yaml"), bare_tank({"id": "SOLD", "owner": "South"}))
    webapp.scan()
    if is_of_an_earlier_release:
        with closing(sqlite3.connect("register.sqlite", isolation_level=None)) as db:
            db.executescript("DELETE FROM ownerships; UPDATE states SET reuse_key = NULL")
        webapp.scan()
    assert (ids(north), ids(south), north.get("/assets/SOLD").status_code) == ([], ["SOLD"], 404)
    for path in ("/assets/SOLD", "/assets/SOLD?show=history", "/api/v1/history/SOLD", "/log", "/changes", "/due"):
        answer = south.get(path)
        assert (answer.status_code, "North" in answer.text) == (200, False), path
    assert [each["assets"] for each in south.get("/api/v1/overview").json["trend"]][:2] == [0, 1]


def test_a_clients_scan_counts_nothing_of_the_whole_fleet(webapp):
    north = client(webapp, "North")
    numbers = [tasks.enqueue(webapp.settings, account, "scan") for account in ("Engineer", "North")]
    webapp.work()
    assert [north.get(f"/tasks/{number}").status_code for number in numbers] == [404, 200]
    for path in ("/api/v1/tasks", "/api/v1/log"):
        assert not re.search("compliant|assets", north.get(path).text)


def test_mail_keeps_to_an_accounts_owners_whatever_the_settings_and_actions_say(webapp):
    write(Path("fleet/more.yaml"), bare_tank({"id": "N", "owner": "North"}), bare_tank({"id": "S", "owner": "South"}))
    people.add_account(webapp.settings.register, "test", "North Fitter", "viewer", PASSWORD, ["North"])
    webapp.scan()
    staff, assigning = webapp.browser("Engineer"), "/actions/assign?asset=S"
    staff.post(assigning, to="North Fitter", due=SOON, seen=staff.field(assigning, "seen"))
    assert len(tankcert.list_decisions(register="register.sqlite")) == 1
    recipients = [Recipient(name, "a@example.com", whole_fleet=True) for name in ("northfitter", "Engineer")]
    with webapp.settings.open_register() as register:
        told = {(each.person, each.asset) for each in notices_for(register, recipients, date.today(), 60)}
    assert {asset for person, asset in told if person == "northfitter"} == {"N"}
    assert {("engineer", "S"), ("engineer", "BARE")} <= told


def test_a_figure_that_went_under_the_earlier_owner_admits_no_pump_for_the_new_one(webapp, monkeypatch):
    monkeypatch.setattr("tankcert.services.analysis_jobs.run_alone", lambda task, context, job: task(context, job.item))
    monkeypatch.setattr("tankcert.web.views.pumps._WAIT_SECONDS", 60)
    sold = {"id": "SOLD", "pumps": ["P1"]}
    for changes in ({"owner": "North", "relief_line.rupture_disk.burst_pressure": "40 barg"}, {"owner": "South"}):
        write(Path("fleet/tanks.yaml"), tank(sold | changes), pump())
        webapp.scan()
    (row,) = client(webapp, "South").get("/api/v1/pumps").json["tanks"]
    assert row["pumps"] == {"P1": "not_known"}


def test_an_asset_that_is_named_like_a_file_or_a_pump_does_not_show_their_log_entries(webapp):
    write(Path("fleet/north.yaml"), *(tank({"id": name, "owner": "North"}) for name in ("list.yaml", "7")))
    webapp.scan()
    south = yaml_of(tank({"id": "S", "owner": "South"}), pump("7"))
    about = {"seen": file_versions.digest(None), "action": "uploaded", "detail": "from South"}
    seen = file_versions.save(webapp.settings, "Engineer", Path("fleet/list.yaml"), south, **about)
    south = yaml_of(tank({"id": "S", "owner": "South"}), pump("7", (20, 19, 15)))
    about = {"seen": seen, "action": "edited", "subject": "7", "detail": "the pump of South"}
    file_versions.save(webapp.settings, "Engineer", Path("fleet/list.yaml"), south, **about)
    webapp.settings.log("Engineer", "edited", "7", "the tank of North")
    log = client(webapp, "North").get("/api/v1/log").text
    assert ("the tank of North" in log, "South" in log) == (True, False)


def test_a_figure_in_a_survey_does_not_name_another_clients_pump(webapp):
    answer = {"field": "fill_line.valves[1].cv", "answer": "39", "source": "survey"}
    survey = {"kind": "survey", "id": "N", "answers": [answer]}
    write(Path("fleet/north.yaml"), tank({"id": "N", "owner": "North"}))
    write(Path("fleet/south.yaml"), tank({"id": "S", "owner": "South", "pumps": ["39"]}), pump("39"))
    client(webapp, "North")
    file = Path("fleet/client-uploads/owner=North/survey.yaml")
    file_versions.save(
        webapp.settings, "North", file, yaml_of(survey), seen=file_versions.digest(None), action="edited"
    )
    north = webapp.settings.limited_to(("North",))
    assert not north.inventory().named
    assert "39" not in {entry.id for entry in client_scope_of(north).usable}
