"""Files of the formats that came with the register's version 13. They are never made again. All in them is invented.

They are the folder of a server that was used from 1 to 15 December 2026, without its private key. The databases are in
one archive, because most of their pages are empty.
"""

import hashlib
import json
import shutil
import tarfile
from datetime import UTC, date, datetime
from pathlib import Path

import pytest
import time_machine
import yaml

import tankcert
from samples import ROOT
from stored_databases import lost_rows, tables_of, version_in_the_manual, version_of
from tankcert.api.arguments import read_inventory
from tankcert.documents.issuer import read_issuer
from tankcert.register.accounts_database import accounts_database_path, open_accounts_database
from tankcert.register.opening import open_register
from tankcert.scans.mail.settings import read_mail_settings
from tankcert.services import file_versions, people, submissions
from tankcert.services.settings import Settings

REGISTER, BACKUP, PACK = Path("register.db"), Path("backup/backup.db"), "register-rules/company.yaml"
OPTIONS = {"register": REGISTER}
SETTINGS = Settings(["fleet"], REGISTER, Path("out"))
SUSPENDED, ENDORSED, OF_THE_SHIP, REVOKED = (f"EX-2026-0000{serial}" for serial in (1, 2, 3, 4))
STATUSES = {SUSPENDED: "suspended", ENDORSED: "current", OF_THE_SHIP: "current", REVOKED: "revoked"}
OF_A_SCAN = {"first_seen", "decisions", "certificate"}


@pytest.fixture(autouse=True)
def version_3(tmp_path):
    shutil.copytree(ROOT / "tests" / "stored" / "3", tmp_path, dirs_exist_ok=True)
    with tarfile.open("databases.tar.xz") as archive:
        for member in archive:
            Path(member.name).write_bytes(archive.extractfile(member).read())
    with time_machine.travel(datetime(2026, 12, 16, 12, tzinfo=UTC).timestamp()):
        yield


def records_in(*paths):
    entries = read_inventory(paths).entries
    assert [error for entry in entries for error in entry.errors] == []
    return {entry.id: entry.data for entry in entries}


def statuses():
    return {each.number: each.status for each in tankcert.list_certificates(**OPTIONS)}


def test_the_records_the_answers_and_the_rule_pack_give_the_stored_results():
    then = json.loads(Path("results.json").read_text(encoding="utf-8"))["assets"]
    now = {each.id: each.to_dict() for each in tankcert.check("fleet", rules=PACK)}
    assert len(then) == len(now) == 10
    for old in then:
        new = now[old["id"]]
        assert (new["verdict"], new.keys() >= old.keys() - OF_A_SCAN) == (old["verdict"], True)
        for part, keys in (("findings", ("rule", "subject", "status")), ("not_assessed", ("rule", "field"))):
            kept = [[each[key] for key in keys] for each in new[part]]
            assert [each for each in old[part] if [each[key] for key in keys] not in kept] == []
        for before, after in zip(old["cases"], new["cases"], strict=True):
            kept = {name: after["quantities"][name] for name in before["quantities"]}
            assert kept == pytest.approx(before["quantities"], rel=1e-4)
        read = tankcert.Assessment.from_dict(old)
        assert (read.verdict, len(read.not_assessed)) == (old["verdict"], len(old["not_assessed"]))


def test_the_workbook_has_every_field_of_the_records():
    records = records_in("workbook/records.xlsx")
    records["MENDED"]["fill_line"]["orifice"] = "0.35 in"  # It was fitted after the workbook was made.
    assert records == records_in("fleet/tanks.yaml", "fleet/ship.yaml")
    tank, ship = records["FULL"], records["SHIP"]
    assert [valve["locked_open"] for valve in tank["relief_line"]["valves"]] == [True, True]
    assert (tank["liquid_saturation_pressure"], tank["orifice_seen_on"]) == ("0.5 barg", "2026-05-14")
    assert (tank["sources"][0]["file"], records["P1"]["sources"][0]["file"]) == ("plate.png", "curve.png")
    assert records["BLOCKED"]["relief_line"]["rupture_disk"]["state"] == "blocked"
    assert (ship["cargo_triple_point"], ship["tanks"][0]["design_density"]) == ("4.5 barg", "1100 kg/m3")
    assert ship["valve_tests"] == [{"id": "A", "tested_on": "2022-02-01"}]


def test_the_answers_of_the_page_and_of_the_workbook_complete_their_tanks_alike():
    assert {each.verdict for each in tankcert.check("fleet/surveyed.yaml")} == {"incomplete"}
    paper, phone = tankcert.check(["fleet/surveyed.yaml", "fleet/answers.xlsx", "fleet/survey-PHONE.yaml"])
    assert (paper.verdict, phone.verdict) == ("compliant", "compliant")
    assert paper.cases[0].quantities == pytest.approx(phone.cases[0].quantities)
    assert records_in("fleet/survey-PHONE.yaml")["PHONE"]["page_form"].startswith("form ")
    Path("fleet/plate.png").unlink()  # One answer in the workbook names it.
    paper, _ = tankcert.check(["fleet/surveyed.yaml", "fleet/answers.xlsx"])
    assert [each.rule for each in paper.open_findings] == ["record.missing-file"]


@pytest.mark.parametrize(("name", "capacity"), [("rows", "11000"), ("figures", "9000"), ("columns", "20000")])
def test_a_mapping_reads_its_list_as_before_and_only_a_change_is_news(name, capacity):
    own, out = Path(f"lists/{name}.csv"), Path(f"lists/{name}.yaml")
    then = records_in(out)
    tankcert.import_list(own, "anew.yaml", edited=yaml.safe_load(out.with_suffix(".mapping.yaml").read_bytes()))
    assert records_in("anew.yaml") == then
    own.write_text(own.read_text().replace(capacity, "12000"))
    done = tankcert.import_list(own, out)
    assert (done.tanks, done.added, done.gone, done.conflicts) == (2, [], [], [])
    assert [(each["recorded"], each["registered"]) for each in done.updates] == [(f"{capacity} L", "12000 L")]


def test_every_key_of_a_mapping_has_its_effect():
    north, south = records_in("lists/rows.mapping.yaml").values()
    assert north["id"] == "Northpur (invented) - District Hospital"
    assert (north["product"], north["pumps"], north["mawp"]) == ("oxygen", ["typical"], "17 bar")
    assert (north["height"], south["height"]) == ("5 m", "unknown")  # The second tank's two heights disagree.
    assert [(each["field"], each["source"]) for each in north["sources"]] == [("test_pressure", "guessed unit")]


def test_the_ranges_for_triage_are_used():
    usual, own = (tankcert.triage("lists/figures.yaml", ranges=each).tanks[0] for each in (None, "ranges.yaml"))
    assert own.estimate.peak_high_barg > usual.estimate.peak_high_barg  # They allow for a stronger pump.


def test_the_settings_for_mail_and_of_the_issuer():
    mail = read_mail_settings("mail.yaml")
    assert (mail.server, mail.port, mail.security, mail.ca_file) == ("smtp.example.com", 2465, "tls", "issuer.pem")
    assert (mail.user, mail.password_variable, mail.timeout_seconds) == ("tankcert", "EXAMPLE_MAIL_PASSWORD", 12)
    assert (mail.sender, mail.web_address) == ("tankcert@example.com", "https://tanks.example.com")
    places = [("North (invented)", ""), ("", "Cedar Tankers (invented)"), ("Elsewhere", "Another")]
    assert {each.address: [each.watches(*place) for place in places] for each in mail.people} == {
        "workshop@example.com": [False, False, False],
        "depot@example.com": [True, True, False],
        "compliance@example.com": [True, True, True],
    }
    issuer = read_issuer(SETTINGS.issuer_in_force)
    assert (issuer.name, issuer.numbering) == ("Example Register (invented)", "EX-{year}-{number}")
    assert (issuer.annual_survey, issuer.require_evidence, issuer.require_all_assessed) == (True, True, True)
    assert (issuer.validity_months, issuer.logo.startswith("data:image/png")) == (27, True)


def test_the_register_keeps_its_runs_decisions_and_actions():
    assert [run.number for run in tankcert.list_runs(**OPTIONS)] == list(range(1, 10))
    assert [each.verdict for each in tankcert.history("MENDED", **OPTIONS)][:2] == ["non_compliant", "compliant"]
    decisions = [each for each in tankcert.list_decisions(**OPTIONS) if not each.assignee]
    assert [(each.kind, each.asset, each.finding, each.withdrawn) for each in decisions] == [
        ("acknowledgement", "BARE", "refill.upl [pump P1]", None),
        ("acceptance", "DOUBTED", "company.disk-kr", None),
        ("acceptance", "DOUBTED", "refill.slip.disk.kr", None),
        ("acceptance", "SHIP", "vent.carbon-dioxide.two-phase", None),
        ("acknowledgement", "BLOCKED", "refill.disk.state", date(2026, 12, 4)),
    ]
    actions = tankcert.list_actions(with_closed=True, **OPTIONS)
    assert [(each.asset, each.to, each.note, each.outcome, each.days_to_mend) for each in actions] == [
        ("BARE", "Workshop", "Order 4711", "", None),
        ("MENDED", "Workshop", "Order 4711", "mended", 1),
    ]


def test_the_register_keeps_what_falls_due_and_what_is_still_to_be_mailed():
    assert [(each.asset, each.kind, str(each.due)) for each in tankcert.list_due(**OPTIONS).items] == [
        ("BLOCKED", "service", "2026-07-15"),
        ("BARE", "action", "2026-12-10"),
        ("FULL", "service", "2027-01-10"),
        ("SHIP", "service", "2027-02-01"),
    ]
    with open_register(REGISTER) as register:
        notices = register.notices.listed()
    assert {each.person for each in notices} == {"workshop", "depot", "complianceoffice"}
    waiting = {(each.person, each.asset) for each in notices if each.is_waiting}
    assert waiting == {("depot", asset) for asset in ("BLOCKED", "DOUBTED", "FULL", "SHIP")}


def test_the_register_keeps_its_certificates_endorsements_and_evidence():
    assert (statuses(), tankcert.check_register(**OPTIONS)) == (STATUSES, [])
    assert [(each.state, each.surveyed, each.closes) for each in tankcert.list_endorsements(ENDORSED, **OPTIONS)] == [
        ("endorsed", date(2026, 12, 3), date(2027, 6, 1)),
        ("not open yet", None, date(2028, 6, 1)),
    ]
    with open_register(REGISTER) as register:
        acts = register.endorsements.by_number()[ENDORSED].acts
        assert [each.text for each in acts] == ["Report 17", "A seal is broken", "It was sealed again"]
        cited = register.evidence.of_certificate("FULL", ENDORSED) + register.evidence.of_decision("DOUBTED", 4)
        cited += [each.citation for each in register.evidence.attachments("PHONE")]
        assert [each.name for each in cited] == ["plate.png", "curve.png", "flow-test.png", "orifice.png"]
        for digest in (acts[0].file_sha256, *(each.sha256 for each in cited)):
            assert hashlib.sha256(register.evidence.content(digest)).hexdigest() == digest


def test_the_certificate_verifies_with_its_register_and_is_genuine_without():
    found = tankcert.verify("certificate.pdf", fleet="fleet", **OPTIONS)
    assert (found.number, found.valid, found.stale, len(found.not_assessed)) == (ENDORSED, True, None, 1)
    assert tankcert.verify("certificate.pdf", on=date(2028, 6, 2), **OPTIONS).suspended
    alone = tankcert.verify("certificate.pdf", trust="issuer.pem")
    assert (alone.genuine, alone.current, alone.valid) == (True, None, False)


@pytest.mark.slow
@pytest.mark.parametrize(("number", "is_valid"), [(OF_THE_SHIP, True), (SUSPENDED, False)])
def test_a_certificate_that_depends_on_acceptances_is_not_stale(number, is_valid):
    tankcert.get_certificate(number, out="copy.pdf", **OPTIONS)
    found = tankcert.verify("copy.pdf", fleet="fleet", **OPTIONS)
    assert (found.genuine, found.stale, found.valid) == (True, None, is_valid)


@pytest.mark.slow
def test_the_next_scan_finds_nothing_new():
    scan = tankcert.scan("fleet", "report", **OPTIONS)
    assert (scan.previous.number, scan.run.counts) == (9, scan.previous.counts)
    news = {each.kind for each in scan.changes if each.is_new}
    assert not news & {"added", "missing", "new", "invalid", "stale", "lapsed"}


def test_the_accounts_database_keeps_its_client_submissions_and_edits():
    client = people.authenticate_password(REGISTER, "The client", "an invented password")
    assert (client.role, list(client.owners)) == ("engineer", ["Birch Foods (invented)"])
    with open_register(REGISTER, owners=client.owners) as register:
        assert [bool(register.states.at(name, 9)) for name in ("CLIENT", "FULL")] == [True, False]
    (waiting,) = submissions.open_submissions(SETTINGS)
    assert (waiting.asset, waiting.status, waiting.submitted.reason) == ("CLIENT", "submitted", "Measured")
    with open_accounts_database(REGISTER) as accounts_db:
        entered, changed = accounts_db.record_edits.of([("cryogenic-tank", "CLIENT")])
        assert (entered.account, entered.change.event, changed.change.event) == ("The client", "entered", "changed")
        assert [(each.path, each.old, each.new) for each in changed.change.fields] == [("height", "16 ft", "15 ft")]
        assert [(each.asset, each.rule) for each in accounts_db.reviews.rejections()] == [
            ("REJECTED", "company.disk-kr")
        ]
        assert accounts_db.log.first_broken() is None
    assert len(file_versions.earlier_versions_of(next(Path("fleet/client-uploads").glob("*/ours.yaml")))) == 1


def test_both_databases_migrate_whole():
    files = {"Register": REGISTER, "Accounts database": accounts_database_path(REGISTER)}
    before = {name: tables_of(file) for name, file in files.items()}
    assert [version_of(file) for file in files.values()] == [13, 5]
    with open_register(REGISTER) as register, register.transaction(), open_accounts_database(REGISTER):
        pass
    for name, file in files.items():
        assert (version_of(file), lost_rows(before[name], tables_of(file))) == (version_in_the_manual(name), [])


def test_the_backup_restores_everything_and_the_mark_keeps_what_happened_after_it():
    """The backup is of 3 December. The endorsement, the suspensions and the revocation are of the day after."""
    accounts = accounts_database_path(REGISTER)
    for file in (REGISTER, accounts):
        file.unlink()
    for folder in ("register-rules", "register-issuer"):
        shutil.rmtree(folder)
    saved, saved_accounts = tables_of(BACKUP), tables_of(accounts_database_path(BACKUP))
    assert saved["survey_acts"] == []
    tankcert.restore_register(BACKUP, **OPTIONS)
    assert statuses() == STATUSES
    assert tankcert.list_endorsements(ENDORSED, **OPTIONS)[0].state == "endorsed"
    changed = {table for table, _ in lost_rows(saved, tables_of(REGISTER))}
    assert changed <= {"certificates", "facts", "sqlite_sequence"}
    assert lost_rows(saved_accounts, tables_of(accounts)) == []
    assert Path(PACK).read_bytes() == Path("backup/backup-rules/company.yaml").read_bytes()
    assert read_issuer(SETTINGS.issuer_in_force).annual_survey
    assert tankcert.verify("certificate.pdf", **OPTIONS).valid
