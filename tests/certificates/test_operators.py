"""An operator's slips while certifying: none may cost a certificate, a number or a signed file."""

import shutil
import sqlite3
from contextlib import closing
from datetime import date, timedelta
from pathlib import Path

import pytest
from filelock import FileLock

import tankcert
from samples import ROOT, days_later, tank, write
from tankcert.api.arguments import read_inventory
from tankcert.api.judging import options_of
from tankcert.assessment.evaluation import assess_all
from tankcert.certificates import decisions, issuing, render_requests, signing
from tankcert.scans import scanning
from tankcert.workers.local import LocalPool

pytestmark = pytest.mark.slow

REGISTER, KEY = Path("tankcert-register.sqlite"), Path("tankcert-register-key.p12")
MARK = Path(".tankcert-register.sqlite.mark")


@pytest.fixture(scope="module")
def keys():
    return [signing.new_key(name) for name in ("Self-issued with tankcert", "Invented Register")]


@pytest.fixture(autouse=True)
def quick(monkeypatch, keys):
    """Making keys and starting workers would take most of the time."""

    def in_this_process(_pool, task, context, jobs, _batch):
        return enumerate(task(context, job.item) for job in jobs)

    monkeypatch.setattr(signing, "new_key", lambda _name: keys[0])
    monkeypatch.setattr(LocalPool, "run", in_this_process)
    write(Path("a.yaml"), tank({"id": "A"}))
    write(Path("b.yaml"), tank({"id": "B"}))
    Path("own.p12").write_bytes(keys[1])
    Path("issuer.yaml").write_text("name: Invented Register\nkey: own.p12\n")


def certify(file="a.yaml", out="out", **options):
    (done,) = tankcert.certify(file, out, **options)
    return done


def standing(**options):
    return [(each.number[-1], each.asset, each.status) for each in tankcert.list_certificates(**options)]


def refused(cause, *arguments, **options):
    with pytest.raises(tankcert.TankcertError, match=cause):
        certify(*arguments, **options)


def while_rendering(action):
    return lambda _stage, done, _total: done or action()


def test_a_revocation_during_rendering_bars_the_renewal():
    number = certify().certificate.number
    done = certify(renew=True, progress=while_rendering(lambda: tankcert.revoke(number, "Orifice missing")))
    assert (done.outcome, done.files, standing()) == ("refused", (), [("1", "A", "revoked")])
    assert f"{number} was revoked while" in done.remarks[0]


def test_a_withdrawal_during_rendering_bars_the_certificate():
    shutil.copytree(ROOT / "tests" / "stored" / "1", "stored")
    options = {"rules": "stored/pack.yaml"}
    (found,) = [each for each in tankcert.check("stored/records.yaml", **options) if each.id == "TANK"]
    terms = {"asset": "TANK", "by": "Us", "reason": "Tested", "until": date.today() + timedelta(9), **options}
    for rule in {finding.rule for finding in found.open_findings}:
        tankcert.decide("acceptance", "stored/records.yaml", rule=rule, **terms)
    withdraw = while_rendering(lambda: tankcert.withdraw_decision(1))
    done = {e.assessment.id: e for e in tankcert.certify("stored/records.yaml", "out", progress=withdraw, **options)}
    assert (done["TANK"].outcome, standing(asset="TANK")) == ("refused", [])
    assert "Decision 1 was withdrawn" in done["TANK"].remarks[0]


def test_a_forgotten_issuer_is_refused_and_a_change_is_explicit(run):
    certify(issuer="issuer.yaml")
    refused('issued as "Invented Register"')
    write(Path("a.yaml"), tank({"id": "A", "mawp": "84 psig"}))
    assert run("scan", "a.yaml", "--out", "reports", "--certify").status == 2
    assert (standing(), KEY.exists()) == ([("1", "A", "current")], False)
    assert run("certify", "a.yaml", "--out", "out", "--change-issuer").status == 0
    assert standing() == [("1", "A", "superseded"), ("2", "A", "current")]


def test_a_missing_or_other_key_is_refused():
    certify()
    KEY.unlink()
    refused("its key is not at", "b.yaml")
    shutil.copy("own.p12", KEY)
    refused("another key")
    assert standing() == [("1", "A", "current")]


def test_a_register_moves_only_with_its_key():
    certify()
    REGISTER.rename("new.sqlite")
    refused("the register that was here is gone", out="elsewhere")
    refused(r"new-key\.p12", register="new.sqlite")
    KEY.rename("new-key.p12")
    assert certify(register="new.sqlite").outcome == "unchanged"


def test_a_register_of_format_1_knows_its_key(keys):
    certify()
    with closing(sqlite3.connect(REGISTER)) as db, db:
        db.execute("UPDATE certificates SET signer = NULL")
    assert certify().outcome == "unchanged"
    shutil.copy(ROOT / "tests" / "stored" / "1" / "register.db", "old.db")
    Path("old-key.p12").write_bytes(keys[0])
    refused("another key", out="old", register="old.db", trust_clock=True)


def test_the_letterhead_and_validity_apply_to_new_certificates_only():
    first = certify(issuer="issuer.yaml").certificate
    with Path("issuer.yaml").open("a") as file:
        file.write("signatory: The surveyor\naddress: Quay 1\nvalidity_months: 12\n")
    assert certify(issuer="issuer.yaml").certificate == first
    renewed = certify(issuer="issuer.yaml", renew=True)
    assert renewed.certificate.expires < first.expires
    assert "Quay 1" in renewed.files[0].read_text(encoding="utf-8")


def test_a_run_from_another_folder_uses_no_number_twice(monkeypatch):
    pdf = certify().files[1].resolve()
    signed = pdf.read_bytes()
    Path("other").mkdir()
    monkeypatch.chdir("other")
    for file in ("../a.yaml", "../b.yaml"):
        refused("a number would be used twice", file, "../out")
    assert (pdf.read_bytes(), standing()) == (signed, [])


@pytest.mark.parametrize("accident", ["copied over", "deleted", "damaged", "none"])
def test_a_restore_reuses_no_number_and_revives_nothing(accident, run):
    first = certify()
    assert run("register", "backup", "safe/monday.sqlite").status == 0
    for each in (first, certify("b.yaml")):
        tankcert.revoke(each.certificate.number, "Orifice missing")
    if accident == "copied over":
        shutil.copy("safe/monday.sqlite", REGISTER)
        refused("is an older copy", out="elsewhere")
        assert run("verify", first.files[1]).status == 2
    elif accident == "deleted":
        REGISTER.unlink()
        KEY.unlink()
    elif accident == "damaged":
        REGISTER.write_bytes(b"x" * 5000)
    done = run("register", "restore", REGISTER if accident == "copied over" else "safe/monday.sqlite")
    assert (done.status, done.out.count("stays revoked")) == (0, 2)
    assert standing() == [("1", "A", "revoked"), ("2", "B", "revoked")]
    assert certify("b.yaml").outcome == "refused"
    assert certify("b.yaml", renew=True).certificate.number.endswith("3")


def test_without_the_mark_the_signed_files_show_the_numbers_used():
    certify()
    tankcert.back_up_register("monday.sqlite")
    certify("b.yaml")
    MARK.unlink()
    shutil.copy("monday.sqlite", REGISTER)
    refused("a number would be used twice", "b.yaml")
    REGISTER.unlink()
    with pytest.raises(tankcert.TankcertError, match="--certificates"):
        tankcert.restore_register("monday.sqlite")
    assert "Nothing shows what was revoked" in tankcert.restore_register("monday.sqlite", certificates="out")[0]
    assert certify("b.yaml").certificate.number.endswith("3")


def damage_the_stored_pdf():
    with closing(sqlite3.connect(REGISTER)) as db, db:
        db.execute("UPDATE certificates SET pdf = substr(pdf, 1, 900)")


def test_a_damaged_stored_pdf_overwrites_nothing_and_is_mended(run):
    done = certify()
    pdf, signed = done.files[1], done.files[1].read_bytes()
    damage_the_stored_pdf()
    assert run("certificates", "show", done.certificate.number, "--out", pdf).status == 2
    assert (run("register", "check").status, certify(out="empty").outcome) == (1, "refused")
    assert (certify().outcome, pdf.read_bytes(), tankcert.check_register()) == ("unchanged", signed, [])
    damage_the_stored_pdf()
    assert run("register", "check", "--repair-from", "out").status == 0


def test_a_file_that_differs_is_set_aside():
    pdf = certify().files[1]
    signed = pdf.read_bytes()
    pdf.write_bytes(signed + b"a reader's note")
    certify()
    assert (pdf.read_bytes(), Path(f"{pdf}.differs-1").read_bytes()) == (signed, signed + b"a reader's note")


def set_clock(patch, days):

    for module in (issuing, scanning, decisions, tankcert.api.certification):
        patch.setattr(module, "date", days_later(days))


def test_a_clock_years_ahead_flags_a_scan_and_stops_the_rest(monkeypatch):
    certify()
    write(Path("b.yaml"), tank({"id": "B", "fill_line.orifice": "1.5 in"}))
    rule = tankcert.check("b.yaml")[0].open_findings[0].rule
    with monkeypatch.context() as patch:
        set_clock(patch, 3000)
        assert "in doubt" in tankcert.scan("a.yaml", "reports").remarks[0]
        refused("clock says")
        with pytest.raises(tankcert.TankcertError, match="clock says"):
            tankcert.decide("acknowledgement", "b.yaml", asset="B", rule=rule, by="Us", reason="Due", until=date.max)
    assert (tankcert.scan("a.yaml", "reports").remarks, certify().outcome) == ((), "unchanged")


def test_certificates_of_a_wrong_clock_that_was_trusted_are_replaced(monkeypatch, run):
    certify()
    with monkeypatch.context() as patch:
        set_clock(patch, 3000)
        assert certify(trust_clock=True).outcome == "issued"
    refused("clock says")
    assert "is dated" in tankcert.check_register()[0]
    assert run("register", "confirm-date").status == 0
    assert tankcert.verify(certify().files[1]).valid


def test_only_the_reviewed_inputs_are_certified():
    (reviewed,) = assess_all(read_inventory("a.yaml"), options_of({}))
    only, files = {"A": reviewed.fingerprints["inputs"]}, ["a.yaml", "b.yaml"]
    assert certify(files, only=only).outcome == "issued"
    write(Path("a.yaml"), tank({"id": "A", "mawp": "84 psig"}))
    assert (certify(files, only=only).outcome, standing()) == ("refused", [("1", "A", "current")])
    refused('no asset "C"', files, only={"C": ""})


def test_a_document_that_cannot_be_made_is_refused_alone(monkeypatch):
    render = render_requests.render_certificate

    def without_a_font_for_a(result, *more):
        if result.assessment.id == "A":
            raise tankcert.TankcertError("no font can print it")
        return render(result, *more)

    monkeypatch.setattr(render_requests, "render_certificate", without_a_font_for_a)
    first, second = tankcert.certify(["a.yaml", "b.yaml"], "out")
    assert (first.outcome, second.outcome, "no font" in first.remarks[0]) == ("refused", "issued", True)


def test_findings_come_as_pdf_too_and_go_with_them():
    write(Path("a.yaml"), tank({"id": "A", "fill_line.orifice": "1.5 in"}))
    assert [each.name for each in certify().files] == ["A_findings.html", "A_findings.pdf"]
    write(Path("a.yaml"), tank({"id": "A"}))
    assert set(certify().files) == set(Path("out").iterdir())


@pytest.mark.parametrize("lock", [".tankcert-register.sqlite.scan-lock", "reports/.tankcert-lock"])
def test_a_scan_says_that_it_waits_and_gives_up(lock, run, monkeypatch, caplog):
    monkeypatch.setenv("TANKCERT_WAIT_SECONDS", "0.1")
    with FileLock(lock):
        done = run("scan", "a.yaml", "--out", "reports")
    assert (done.status, "gave up" in done.err, "another scan" in caplog.text) == (2, True, True)
    assert tankcert.list_runs() == []
