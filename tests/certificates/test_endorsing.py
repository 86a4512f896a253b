"""A certificate that is subject to annual survey holds only while it is endorsed."""

import io
import json
import random
import shutil
from datetime import date, datetime, timedelta
from pathlib import Path
from types import SimpleNamespace

import pypdf
import pytest
import time_machine
from PIL import Image

import tankcert
from samples import pump, ship, tank, write
from tankcert import TankcertError
from tankcert.api import pairs
from tankcert.certificates import endorsing
from tankcert.common.survey_windows import survey_windows
from tankcert.register.certificates import Certificate, Documents
from tankcert.register.opening import open_register
from tankcert.scans.mail.notices import notices_for

REGISTER, NUMBER = Path("tankcert-register.sqlite"), "TC-2027-00001"
ISSUED, OPENS, CLOSES, AFTER = "2027-06-10", "2028-03-09", "2028-09-09", "2028-09-10"
TANK = tank({"id": "T1", "pumps": ["P1"]})
day = date.fromisoformat


@pytest.fixture(scope="module")
def issued(tmp_path_factory):
    folder = tmp_path_factory.mktemp("issued")
    write(folder / "fleet.yaml", TANK, pump())
    (folder / "issuer.yaml").write_text("name: Invented Society\nannual_survey: true\n")
    with time_machine.travel(datetime.fromisoformat(f"{ISSUED}T12:00")):
        (done,) = tankcert.certify(
            folder / "fleet.yaml", folder / "out", register=folder / REGISTER, issuer=folder / "issuer.yaml"
        )
    shutil.copy(done.files[1], folder / "c.pdf")
    return folder


@pytest.fixture
def on(issued, tmp_path, time_machine):
    """Gives a copy of the issued certificate, and a function that sets the date."""
    shutil.copytree(issued, tmp_path, dirs_exist_ok=True)

    def move(today):
        time_machine.move_to(datetime.fromisoformat(f"{today}T12:00"))
        tankcert.confirm_date()

    move(ISSUED)
    return move


def statuses():
    return [each.status for each in tankcert.list_certificates()]


def endorse(surveyed, **more):
    return tankcert.endorse(NUMBER, "fleet.yaml", surveyed=day(surveyed), reference="R-1", by="Approver", **more)


def certify(**options):
    return tankcert.certify("fleet.yaml", "out", **{"issuer": "issuer.yaml"} | options)[0]


def change_the_record():
    write(Path("fleet.yaml"), tank({"id": "T1", "pumps": ["P1"], "relief_line.rupture_disk.kr": 2.3}), pump())


def test_the_certificate_says_so_and_lists_its_windows(on):
    reader = pypdf.PdfReader("c.pdf")
    text = " ".join(reader.pages[0].extract_text().split()).replace("- ", "-")
    assert "subject to annual survey" in text
    assert "Signed electronically" in text
    assert f"{OPENS} to {CLOSES}" in text
    windows = json.loads(reader.attachments["tankcert.json"][0])["annual_survey"]["windows"]
    assert (len(windows), windows[0]) == (4, {"opens": OPENS, "closes": CLOSES})


def test_it_is_suspended_the_day_after_the_window_until_it_is_endorsed(on, run):
    on(CLOSES)
    assert run("verify", "c.pdf").out.startswith("VALID")
    on(AFTER)
    done = run("verify", "c.pdf")
    assert (done.status, done.out.split()[0], "missed" in done.text) == (1, "SUSPENDED", True)
    assert "suspended" in run("certificates", "list").text
    on("2028-10-01")
    done = run("certificates", "endorse", NUMBER, "fleet.yaml", "--surveyed", CLOSES, "--reference", "R", "--by", "A")
    assert "endorsed late" in done.text
    assert f"suspended from {AFTER}" in run("certificates", "endorsements", NUMBER).text
    assert (tankcert.verify("c.pdf").valid, tankcert.verify("c.pdf", on=day("2028-09-30")).valid) == (True, False)
    tankcert.get_certificate(NUMBER, out="again.pdf")
    assert Path("again.pdf").read_bytes() == Path("c.pdf").read_bytes()


def test_without_the_register_it_is_never_valid(on, run):
    Path("keys.pem").write_text(tankcert.public_keys())
    REGISTER.unlink()
    done = run("verify", "c.pdf", "--trust", "keys.pem", "--fleet", "fleet.yaml")
    assert (done.status, done.out.startswith("NOT CONFIRMED"), "annual survey" in done.text) == (1, True, True)


def test_what_cannot_be_endorsed(on):
    on("2028-04-01")
    for surveyed, why in (("2028-04-02", "in the future"), ("2028-03-08", "too early")):
        with pytest.raises(TankcertError, match=why):
            endorse(surveyed)
    Path("report.pdf").write_text("<html>")
    with pytest.raises(TankcertError, match="is not a JPEG"):
        endorse(OPENS, file="report.pdf")
    change_the_record()
    with pytest.raises(TankcertError, match="is stale"):
        endorse(OPENS)
    write(Path("fleet.yaml"), TANK, pump())
    on("2032-06-10")
    with pytest.raises(TankcertError, match="is expired"):
        endorse(OPENS)
    tankcert.revoke(NUMBER, "Sold")
    with pytest.raises(TankcertError, match="is revoked"):
        endorse(OPENS)


def test_one_survey_does_not_stand_for_two_years(on):
    on("2029-10-01")
    assert endorse("2029-10-01").status == "suspended"
    with pytest.raises(TankcertError, match="survey of its own"):
        endorse("2029-10-01")


@pytest.mark.parametrize("cause", ["missed survey", "approver"])
def test_no_new_certificate_washes_a_suspension_away(on, cause):
    if cause == "approver":
        tankcert.suspend(NUMBER, "A seal is broken", by="Approver")
    else:
        on(AFTER)
    Path("other.yaml").write_text("name: Another Society\n")
    assert certify(renew=True, issuer="other.yaml", change_issuer=True).outcome == "refused"
    change_the_record()
    assert tankcert.scan("fleet.yaml", "reports", certify=True, issuer="issuer.yaml").issued == ()
    assert statuses() == ["suspended"]
    tankcert.revoke(NUMBER, "To get a new one")
    on("2033-01-01")
    with open_register(REGISTER) as register:
        assert endorsing.why_no_new_certificate(register, tankcert.get_certificate(NUMBER), date.today())


def test_a_suspension_while_the_new_certificate_is_made_stops_it(on):
    def suspend_meanwhile(stage, done, total):
        if stage == "Rendering" and not done:
            tankcert.suspend(NUMBER, "A seal is broken", by="Approver")

    assert (certify(renew=True, progress=suspend_meanwhile).outcome, statuses()) == ("refused", ["suspended"])


def test_a_renewal_survey_lets_a_new_certificate_follow(on):
    on("2029-01-10")
    with pytest.raises(TankcertError, match="too old"):
        tankcert.record_renewal_survey(NUMBER, surveyed=day("2028-10-09"), reference="R", by="A")
    held = tankcert.record_renewal_survey(NUMBER, surveyed=day("2028-10-10"), reference="R", by="A")
    assert held.status == "suspended"
    new = certify().certificate
    assert (statuses(), len(tankcert.list_endorsements(new.number))) == (["superseded", "current"], 4)


def test_renewing_does_not_put_off_the_survey_and_a_backup_does_not_lift_the_suspension(on):
    tankcert.back_up_register("backup.sqlite")
    on(CLOSES)
    certify(renew=True)
    on(AFTER)
    assert statuses() == ["superseded", "suspended"]
    tankcert.restore_register("backup.sqlite")
    on(AFTER)
    assert certify(renew=True).outcome == "refused"


def test_an_older_backup_keeps_an_approvers_suspension(on):
    tankcert.back_up_register("backup.sqlite")
    tankcert.suspend(NUMBER, "A seal is broken", by="Approver")
    shutil.copy("backup.sqlite", REGISTER)
    with pytest.raises(TankcertError, match="older copy"):
        statuses()
    tankcert.restore_register("backup.sqlite")
    assert (statuses(), tankcert.check_register()) == (["suspended"], [])


def test_the_register_check_misses_the_file_of_a_survey(on):
    tankcert.back_up_register("backup.sqlite")
    on(OPENS)
    Image.new("RGB", (4, 4)).save(picture := io.BytesIO(), "PNG")
    Path("seal.png").write_bytes(picture.getvalue())
    endorse(OPENS, file="seal.png")
    assert tankcert.check_register() == []
    tankcert.restore_register("backup.sqlite")
    assert tankcert.list_endorsements(NUMBER)[0].state == "endorsed"
    assert "seal.png" in tankcert.check_register()[0]


def test_scans_the_index_the_due_list_and_the_pump_matrix(on, run):
    on("2028-08-01")
    assert run("scan", "fleet.yaml", "--out", "reports").status == 0
    assert [(each.due, each.state) for each in tankcert.list_due().items] == [(day(CLOSES), "coming")]
    with open_register(REGISTER) as register:
        totals = [register.fleet.totals(day(each)) for each in (CLOSES, AFTER)]
    assert [(each["valid"], each["suspended"], each["due"]) for each in totals] == [(1, 0, 0), (0, 1, 0)]
    on(AFTER)
    first, second = (tankcert.scan("fleet.yaml", "reports") for _ in range(2))
    assert [each.kind for each in first.changes] == ["suspended"]
    assert (first.exit_statuses["new"], second.overdue_status) == (1, 1)
    assert second.exit_statuses == {"all": 1, "unacknowledged": 1, "new": 0}
    with open_register(REGISTER) as register:
        watcher = SimpleNamespace(key="w", is_watcher=True, watches=lambda site, owner: True)
        topics = {each.topic for each in notices_for(register, [watcher], date.today(), 60)}
    assert topics == {"suspended certificate", f"certificate survey {CLOSES}"}
    assert "was suspended" in run("pumps", "fleet.yaml").text
    run("labels", "fleet.yaml", "--out", "labels.pdf")
    assert "NO CURRENT CERTIFICATE" in pypdf.PdfReader("labels.pdf").pages[0].extract_text()
    endorse(AFTER)
    with open_register(REGISTER) as register:
        assert (register.fleet.totals(day(AFTER))["valid"], register.fleet.totals_agree()) == (1, True)


def add_certificate(register, issued, expires, windows, asset="T"):
    new = Certificate("N", asset, "", "", issued, expires, "current", "", None, "", "", "")
    register.certificates.add(1, new, [], Documents(b"", None), b"key", windows)


def test_a_ships_loading_limits_name_the_suspension(run):
    record = ship()
    write(Path("ship.yaml"), record)
    with open_register(REGISTER, create=True) as register, register.transaction():
        add_certificate(register, date.today(), date.today() + timedelta(300), (), record["id"])
    tankcert.suspend("N", "A seal is broken", by="Approver")
    done = run("limits", "ship.yaml", "--register", REGISTER, "--temperatures", "0")
    assert f"Certificate N was suspended on {date.today()}: A seal is broken." in done.text
    assert run("certificates", "revoke", "N", "--reason", "A valve is missing").status == 0
    done = run("limits", "ship.yaml", "--register", REGISTER, "--temperatures", "0")
    assert f"Certificate N was revoked on {date.today()}: A valve is missing." in done.text


@pytest.mark.parametrize("status", ["expired", "superseded"])
def test_an_approvers_suspension_is_named_until_it_is_lifted_even_if_the_certificate_has_ended(on, run, status):
    def warnings():
        run("scan", "fleet.yaml", "--out", "reports")
        report = "".join(file.read_text() for file in Path("reports").glob("*.html"))
        warning = f"{NUMBER} was suspended on {ISSUED}: The orifice is missing"
        (row,) = pairs.matrix("fleet.yaml").rows
        return warning in row.warning, warning in report

    tankcert.suspend(NUMBER, "The orifice is missing", by="Approver")
    if status == "expired":
        on("2032-06-10")
    else:
        with open_register(REGISTER) as register, register.transaction():
            register.certificates.end_current("T1", "superseded", "the record changed", date.today())
    assert (statuses(), warnings()) == ([status], (True, True))
    tankcert.reinstate(NUMBER, "It was fitted", by="Approver")
    assert warnings() == (False, False)


def test_a_certificate_without_the_setting_cannot_be_suspended():
    with open_register(REGISTER, create=True) as register, register.transaction():
        add_certificate(register, date.today(), date.today() + timedelta(900), None)
    with pytest.raises(TankcertError, match="not subject to annual survey"):
        tankcert.suspend("N", "Why not", by="Approver")
    assert (statuses(), tankcert.list_endorsements("N")) == (["current"], [])


@pytest.mark.parametrize("seed", range(6))
def test_the_status_is_that_of_a_day_by_day_model(seed, monkeypatch):
    """The model keeps a list of the windows that have opened and a flag, and looks at nothing but the day."""
    monkeypatch.setattr(endorsing, "staleness", lambda *_: None)
    chance = random.Random(seed)
    issued = date(2027, 1, 1) + timedelta(chance.randrange(1500))
    expires = issued + timedelta(chance.choice([1825, chance.randrange(300, 1800)]))
    windows, rate = survey_windows(issued, expires), chance.choice([0.005, 0.02, 0.1])
    waiting, last_survey, by_approver, lived = [], date.min, False, {}
    with open_register(REGISTER, create=True) as register, register.transaction():
        add_certificate(register, issued, expires, windows)
        for today in (issued + timedelta(n) for n in range((expires - issued).days + 20)):
            waiting += [each for each in windows if each.opens == today]
            if chance.random() < rate:
                register.clock.confirm(today)
                act = chance.choice(["endorse", "endorse", "endorse", "suspend", "reinstate", "reinstate"])
                surveyed = today - timedelta(chance.randrange(-5, 60))
                is_in_time = bool(waiting) and waiting[0].opens <= surveyed <= today and surveyed > last_survey
                is_allowed = {
                    "endorse": is_in_time and today <= expires,
                    "suspend": not by_approver and today <= expires,
                    "reinstate": by_approver,
                }[act]
                given = ("result", "A", endorsing.SurveyReport(surveyed, "R")) if act == "endorse" else ("A", "Why")
                if not is_allowed:
                    with pytest.raises(TankcertError):
                        getattr(endorsing, act)(register, "N", *given, today)
                else:
                    getattr(endorsing, act)(register, "N", *given, today)
                    if act == "endorse":
                        waiting, last_survey = waiting[1:], surveyed
                    else:
                        by_approver = act == "suspend"
            is_suspended = by_approver or any(each.closes < today for each in waiting)
            lived[today] = "expired" if today > expires else "suspended" if is_suspended else "current"
            assert register.certificates.numbered("N", today).status == lived[today]
            assert (register.certificates.latest_certificate_of("T").holds_until < today) == is_suspended
        gaps = [each for each, status in lived.items() if status == "suspended"]
        assert all(register.certificates.numbered("N", each).status == "suspended" for each in gaps)
