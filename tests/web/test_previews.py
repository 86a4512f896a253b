"""A change that assets depend on is shown first, and is saved only as it was shown."""

import io
from datetime import date, timedelta
from pathlib import Path

import pytest

import tankcert
from samples import ROOT, pump, ship, tank, write
from tankcert.services import file_versions

from .test_api import Program
from .test_record_forms import Form
from .test_uploads import Uploader, text_of, yaml_of

pytestmark = pytest.mark.slow

PUMPS = Path("fleet/pumps.yaml")
STRONGER = {"supply_pressure": "20 barg"}
PACK = (ROOT / "docs/rules.md").read_text(encoding="utf-8").partition("```yaml\n")[2].partition("```")[0].encode()


@pytest.fixture
def engineer(empty_webapp):
    empty_webapp.add_team()
    write(PUMPS, pump("P1"), pump("UNUSED"))
    doubted = tank({"id": "B", "pumps": ["P1"], "relief_line.rupture_disk.kr": 0.24})
    write(Path("fleet/tanks.yaml"), tank({"id": "A", "pumps": ["P1"]}), doubted)
    return Uploader(empty_webapp)


def send_form(person, action, typed, name="P1"):
    form = Form(person.browser, f"/records/edit/{name}?kind=pump")
    sent = form.values | {f"f.{field}": text for field, text in typed.items()} | {"action": action}
    return person.browser.client.post(form.path, data=sent)


def outcome(person, started):
    """Return the words of the page that a task ends on."""
    person.webapp.work()
    return text_of(person.browser.get(started.location, follow_redirects=True))


def test_a_pump_is_saved_only_after_its_effects_are_confirmed(engineer):
    before = PUMPS.read_bytes()
    page = engineer.follow(send_form(engineer, "save", STRONGER))
    assert "affects 2 of the 2 assets" in page
    assert "2 Assets that become non-compliant" in page
    assert PUMPS.read_bytes() == before
    rows = engineer.browser.get(f"{engineer.page}?format=csv&sort=-asset").text.splitlines()[1:]
    assert [row.split(",")[0] for row in rows] == ["B", "A"]
    engineer.confirm()
    assert "20 barg" in PUMPS.read_text()
    assert file_versions.earlier_content(PUMPS, 1) == before
    assert "become non-compliant: 2" in engineer.browser.get("/log").text
    engineer.webapp.work()
    assert "→ 20 barg" in text_of(engineer.browser.get("/assets/A?show=history"))


def test_a_change_that_affects_nothing_is_saved_and_says_so(engineer):
    send_form(engineer, "save", {"truck_k": "9"}, "UNUSED")
    assert "UNUSED is saved. The change affects no asset." in engineer.browser.get("/upload").text
    assert "truck_k" in PUMPS.read_text()
    page = outcome(engineer, send_form(engineer, "save", {"curves.oxygen.0.rise": "28.01 bar"}))
    assert "P1 is saved. The change affects no asset." in page
    assert "28.01" in PUMPS.read_text()


def test_a_trial_cannot_be_saved_and_leads_back_to_what_was_typed(engineer):
    before = PUMPS.read_bytes()
    assert "only a trial" in engineer.follow(send_form(engineer, "try", STRONGER))
    assert engineer.confirm().status_code == 400
    back = Form(engineer.browser, f"/records/edit/P1?kind=pump&draft={engineer.page.rpartition('/')[2]}")
    assert back.values["f.supply_pressure"] == "20 barg"
    assert "become non-compliant" in engineer.send("pumps.yaml", yaml_of(pump("P1", **STRONGER)), **{"try": "yes"})
    assert engineer.confirm().status_code == 400
    assert PUMPS.read_bytes() == before


def add_a_tank_of_the_pump():
    write(Path("fleet/more/c.yaml"), tank({"id": "C", "pumps": ["P1"]}))


def add_another_tank():
    write(Path("fleet/c.yaml"), tank({"id": "C"}))


def accept_a_doubt():
    about = {"asset": "B", "rule": "refill.slip.disk.kr", "by": "Approver", "reason": "Seen"}
    tankcert.decide("acceptance", "fleet", until=date.today() + timedelta(9), register="register.sqlite", **about)


def change_the_pump():
    write(PUMPS, pump("P1", truck_k=3))


@pytest.mark.parametrize("meanwhile", [add_a_tank_of_the_pump, accept_a_doubt, change_the_pump, add_another_tank])
def test_a_confirmation_holds_only_while_the_preview_is_true(engineer, meanwhile):
    engineer.follow(send_form(engineer, "save", STRONGER))
    meanwhile()
    page = outcome(engineer, engineer.confirm())
    is_saved = meanwhile is add_another_tank
    assert ("20 barg" in PUMPS.read_text(), "Not saved." in page) == (is_saved, not is_saved)


def test_a_new_draft_ends_the_preview_of_the_one_before(engineer):
    engineer.follow(send_form(engineer, "save", STRONGER))
    check = engineer.browser.field(engineer.page, "check")
    send_form(engineer, "save", {"supply_pressure": "13 barg"})
    assert engineer.browser.post(f"{engineer.page}/confirm", check=check).status_code == 404


def test_renaming_or_taking_out_a_pump_is_a_change(engineer):
    assert "2 Assets that become invalid" in engineer.send("pumps.yaml", yaml_of(pump("RENAMED")))
    engineer.send("pumps.yaml", yaml_of(pump("P1")))
    engineer.confirm()
    asked = engineer.browser.post("/upload/take-out", name=str(PUMPS), seen=file_versions.digest_of(PUMPS))
    assert "2 Assets that become invalid" in engineer.follow(asked)
    assert PUMPS.exists()
    engineer.confirm()
    assert not PUMPS.exists()


def send_pack(person, content):
    return person.browser.post("/rule-packs", file=(io.BytesIO(content), "company.yaml"))


def test_an_approvers_pack_is_shown_kept_logged_and_used_by_scans(engineer):
    webapp = engineer.webapp
    approver = Uploader(webapp, "First approver")
    write(Path("fleet/ship.yaml"), ship({"id": "S", "valves.*.melting_point": "1000 degC"}))
    assert send_pack(engineer, PACK).status_code == 403
    assert "1 Assets that become non-compliant" in approver.follow(send_pack(approver, PACK))
    assert webapp.settings.uploaded_packs == []
    approver.confirm()
    webapp.work()
    assert Program(webapp, "Viewer").get("/assets/S").json["asset"]["verdict"] == "non_compliant"
    assert tankcert.scan("fleet", "out", register="register.sqlite", rules="register-rules").assessed == 0
    assert tankcert.scan("fleet", "out", register="register.sqlite").assessed == 0
    done = {each.assessment.id: each for each in tankcert.certify("fleet", "signed", register="register.sqlite")}
    assert (done["S"].assessment.verdict, done["S"].certificate) == ("non_compliant", None)
    assert "uploaded a rule pack" in approver.browser.get("/log").text
    page = approver.follow(approver.browser.post("/rule-packs/take-out", name="company.yaml"))
    assert "1 Assets that become compliant" in page
    approver.confirm()
    assert webapp.settings.options.user_packs == ()
    assert "taken out" in approver.browser.get("/rule-packs").text
    assert approver.browser.get("/rule-packs/file?name=company.yaml&version=1").data == PACK


@pytest.mark.parametrize(
    ("content", "cause"),
    [(PACK.replace(b"950", b"1950"), "expects fail"), (PACK.replace(b"for_each: valve", b"for_each: valv"), "valv")],
)
def test_a_faulty_pack_is_refused_with_its_place_and_cause(engineer, content, cause):
    approver = Uploader(engineer.webapp, "First approver")
    page = approver.follow(send_pack(approver, content))
    assert ("company.yaml, line" in page, cause in page) == (True, True)
    assert approver.confirm().status_code == 400


def test_a_program_can_try_records_and_hold_a_confirmation_to_its_effects(engineer):
    program = Program(engineer.webapp, "Engineer")

    def checked(route):
        started = program.client.post(f"/api/v1/uploads{route}", data=yaml_of(pump("P1", **STRONGER)))
        engineer.webapp.work()
        path = started.location.removeprefix("/api/v1")
        found = program.get(path).json
        assert found["effects"]["counts"] == {"non_compliant": 2}
        return f"{path}/confirm", found["check"]

    path, check = checked("/try-records?name=any.yaml")
    assert program.post(path, check=check).status_code == 400
    path, check = checked("?name=pumps.yaml")
    accept_a_doubt()
    assert program.post(path, check=check, hold_to_effects=True).status_code == 409
    assert program.post(path, check=check).status_code == 202
