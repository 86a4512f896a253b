"""Deciding, issuing and downloading for many assets at once."""

import csv
import html
import io
import re
import zipfile
from dataclasses import replace
from datetime import date, timedelta
from pathlib import Path

import pytest

import tankcert
from samples import bare_tank, tank, write
from tankcert.services import people
from tankcert.services.settings import Settings
from tankcert.services.snapshots import snapshot_of
from tankcert.services.task_handlers import decide

RULE, UNTIL = "refill.slip.disk.kr", str(date.today() + timedelta(days=400))
ODD = "../=G <b>"
KR = {"A": 0.24, "B": 0.23, "C": 0.22, "D": 0.21}
TERMS = {"rule": RULE, "reason": "Seen on the maker's sheet", "until": UNTIL}


def write_fleet(**changed):
    doubted = [tank({"id": n, "owner": "North", "relief_line.rupture_disk.kr": kr}) for n, kr in (KR | changed).items()]
    write(Path("fleet/tanks.yaml"), *doubted, tank({"id": ODD, "owner": "South"}), bare_tank({"id": "BARE"}))


def fields(page):
    found = {}
    for name, value in re.findall(r'<input type="(?:hidden|checkbox)" name="(\w+)" value="([^"]*)"', page.text):
        if name not in ("csrf_token", "shown_to"):
            found.setdefault(name, []).append(html.unescape(value))
    return found


def decisions():
    return [each.asset for each in tankcert.list_decisions(register="register.sqlite")]


def index_of(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        rows = list(csv.DictReader(io.StringIO(archive.read("index.csv").decode("utf-8-sig"))))
        assert sorted(archive.namelist()) == sorted(["index.csv", *(row["File"] for row in rows)])
        assert all(archive.read(row["File"]).startswith(b"%PDF") for row in rows)
    return {row["Asset"]: row for row in rows}


@pytest.fixture
def approver(webapp):
    write_fleet()
    webapp.scan()
    return webapp.browser("First approver")


def call(webapp, method, path, **body):
    token = people.new_token(webapp.settings.register, "First approver", f"test {path} {len(str(body))}")
    headers = {"Authorization": f"Bearer {token}"}
    return webapp.app.test_client().open(f"/api/v1{path}", method=method, json=body or None, headers=headers)


def test_each_is_shown_and_logged_and_the_changed_and_own_are_left_out(webapp, approver, monkeypatch):
    assert f"/decide/many?rule={RULE}" in approver.get("/queue").text
    page = approver.get(f"/decide/many?rule={RULE}")
    assert all(str(kr) in page.text for kr in KR.values())
    form = fields(page) | TERMS | {"decision": "accept"}
    form["reviewed"] = [each for each in form["reviewed"] if not each.endswith(" D")]
    question = approver.post("/decide/many", **form)
    assert ("Yes, accept for 3 assets" in question.text, decisions()) == (True, [])

    write_fleet(B=0.2)
    with webapp.settings.open_accounts_database() as accounts_db, accounts_db.transaction():
        accounts_db.reviews.note_edits(
            [("cryogenic-tank", "C")], "First approver", accounts_db.log.add("First approver", "edited")
        )
    sent = [approver.post("/decide/many", **fields(question), confirmed="yes").location for _ in range(2)]
    readings, inventory = [], Settings.inventory
    monkeypatch.setattr(Settings, "inventory", lambda self: readings.append(1) or inventory(self))
    (task,) = (each for each in webapp.work() if each.kind == "decide")
    assert (sent, readings, decisions()) == ([f"/tasks/{task.id}"] * 2, [1], ["A"])
    assert ("has changed" in task.result["left_out"]["B"], "You changed" in task.result["left_out"]["C"]) == (
        True,
        True,
    )
    assert [(e.action, e.by) for e in snapshot_of(webapp.settings, "A").events] == [("accepted", "First approver")]
    with webapp.settings.open_accounts_database() as accounts_db:
        assert [e.subject for e in accounts_db.log.newest(50) if e.action == "accepted"] == ["A"]

    again = decide.run(webapp.settings, replace(task, tries=1), lambda *progress: None)  # as after a cut
    assert (again["decided"], decisions()) == (["A"], ["A"])


def test_a_program_is_asked_before_anything_ends_and_bad_terms_start_nothing(webapp, approver):
    assert [(g["rule"], g["assets"]) for g in call(webapp, "GET", "/to-decide").json["groups"]] == [(RULE, 4)]
    reviewed = {each["asset"]: each["inputs"] for each in call(webapp, "GET", f"/to-decide/{RULE}").json["assets"]}
    asked = TERMS | {"reviewed": reviewed, "decision": "accept"}
    for bad in ({"reason": " "}, {"until": "2001-01-01"}, {"reviewed": {}}, {"state": dict.fromkeys(KR, "?")}):
        assert call(webapp, "POST", "/decide-many", **asked | bad).status_code == 400
    assert call(webapp, "POST", "/decide-many", **asked | {"decision": "reject"}).status_code == 202
    assert (webapp.work()[-1].result["decided"], call(webapp, "GET", "/to-decide").json["groups"]) == (
        list(reviewed),
        [],
    )
    question = call(webapp, "POST", "/decide-many", **asked, ask_first=True)
    assert (question.status_code, [each["kind"] for each in question.json["would_end"]]) == (409, ["rejection"] * 4)
    call(webapp, "POST", "/decide-many", **asked)
    tankcert.decide("acceptance", "fleet", asset="A", by="X", register="register.sqlite", **TERMS | {"until": date.max})
    result = webapp.work()[-1].result
    assert (sorted(decisions()), list(result["left_out"]), len(result["ended"])) == (list(KR), ["A"], 3)


def test_the_command_lists_each_asset(webapp, run):
    write_fleet()
    command = ["decisions", "accept", "fleet", "--register", "register.sqlite", "--by", "Surveyor"]
    command += [part for name, value in TERMS.items() for part in (f"--{name}", value)]
    assert (run(*command).status, run(*command, "--asset", "A", "--asset", "Z").status) == (2, 2)
    assert ("0.21" in run(*command, "--all", "--dry-run").text, decisions()) == (True, [])
    some = run(*command, "--asset", "A", "--asset", ODD)
    assert (some.status, f"{ODD} was left out" in some.text, decisions()) == (1, True, ["A"])
    run(*command, "--all")
    assert (decisions(), run(*command, "--all").status) == (list(KR), 1)


def test_issuing_from_a_list_says_what_is_signed_and_the_batch_can_be_downloaded(webapp, approver, run):
    terms = TERMS | {"until": date.fromisoformat(UNTIL)}
    tankcert.decide("acceptance", "fleet", asset="A", by="Surveyor", register="register.sqlite", **terms)
    page, told = approver.get("/issue/preview"), call(webapp, "GET", "/issue-preview").json
    for words in (
        "Issue 2 certificates?",
        "Self-issued",
        "a new key",
        "accepted by Surveyor",
        UNTIL,
        "It is non-compliant",
    ):
        assert words in page.text
    assert sorted(told["left_out"]) == ["B", "BARE", "C", "D"]
    assert "Issue 1 certificate?" in approver.get("/issue/preview?owner=North").text
    assert "has changed" in approver.post("/issue", **fields(page) | {"signer": "another"}).text
    task = approver.post("/issue", **fields(page)).location
    webapp.work()
    held = {each.asset: each for each in tankcert.list_certificates(register="register.sqlite")}
    assert {n: str(c.expires) for n, c in held.items()} == {
        n: c["valid_until"] for n, c in told["certificates"].items()
    }
    assert "It has a valid certificate" in approver.get("/issue/preview").text
    renewal = approver.get("/issue/preview?renew=yes")
    assert (held["A"].number in renewal.text, "fingerprint" in renewal.text, fields(renewal)["renew"]) == (
        True,
        True,
        ["yes"],
    )

    tankcert.revoke(held["A"].number, "Moved", register="register.sqlite")
    assert "revoked" in call(webapp, "GET", "/issue-preview?renew=true").json["left_out"]["A"]
    rows = index_of(approver.get(f"{task}/certificates.zip").data)
    assert (rows["A"]["File"].startswith("NOT-VALID-revoked_"), rows["A"]["Standing"]) == (True, "revoked")
    assert re.fullmatch(r"G[\w-]+\.pdf", rows[ODD]["File"])
    assert index_of(call(webapp, "GET", "/certificates.zip").data) == rows
    assert list(index_of(approver.get("/certificates-of-assets.zip?owner=South").data)) == [ODD]
    done = run("certificates", "download", "--owner", "North", "--out", "a.zip", "--register", "register.sqlite")
    assert (list(index_of(Path("a.zip").read_bytes())), "NOT VALID" in done.text) == (["A"], True)

    people.add_account(webapp.settings.register, "test", "Client", "viewer", "correct horse battery", ["South"])
    client = webapp.browser("Client")
    assert list(index_of(client.get("/certificates.zip").data)) == [ODD]
    for others, absent in (
        (f"/certificates.zip?words={held['A'].number}", "/certificates.zip?words=none"),
        ("/certificates-of-assets.zip?owner=North", "/certificates-of-assets.zip?owner=West"),
        (f"{task}/certificates.zip", "/tasks/999/certificates.zip"),
    ):
        assert (client.get(others).status_code, client.get(absent).status_code) == (404, 404)
