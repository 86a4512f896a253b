"""Files of the formats that came with the register's second. They are never made again. All in them is invented."""

import hashlib
import shutil
import sqlite3
from contextlib import closing
from datetime import date
from pathlib import Path

import pytest

import tankcert
from samples import ROOT
from stored_databases import lost_rows, tables_of, version_in_the_manual, version_of
from tankcert.api.importing import import_list
from tankcert.register import database
from tankcert.register.accounts_database import accounts_database_path, open_accounts_database
from tankcert.register.opening import open_register
from tankcert.services import people

ISSUED = date(2026, 12, 19)
REGISTER = Path("register.db")
FLEET = ["fleet.mapping.yaml", "fleet.yaml", "answers.xlsx"]


@pytest.fixture(autouse=True)
def version_2(tmp_path):
    shutil.copytree(ROOT / "tests" / "stored" / "2", tmp_path, dirs_exist_ok=True)


def test_the_mapping_reads_its_register_and_the_memory_tells_news_from_a_conflict():
    own = Path("own.csv")
    own.write_text(own.read_text().replace("11000", "12000"))
    done = import_list(own, "fleet.yaml")
    assert (done.left_out, done.added, done.conflicts) == ({"Status is Scrapped": 1}, [], [])
    assert [(each["recorded"], each["registered"]) for each in done.updates] == [("11000 L", "12000 L")]


def test_the_answers_complete_the_tank_but_for_their_estimate():
    assert tankcert.check("fleet.yaml")[0].verdict == "incomplete"
    (surveyed,) = tankcert.check(FLEET)
    assert [(finding.rule, finding.field) for finding in surveyed.open_findings] == [("record.estimate", "height")]


def test_the_register_keeps_its_certificate_decision_and_history():
    (decision,) = tankcert.list_decisions(register=REGISTER)
    assert (decision.kind, decision.asset, decision.approver) == ("acceptance", "T1", "The approver")
    assert [entry.verdict for entry in tankcert.history("T1", register=REGISTER)] == ["needs_review"]
    tankcert.get_certificate("TC-2026-00001", out="c.pdf", register=REGISTER)
    assert tankcert.verify("c.pdf", on=ISSUED, register=REGISTER).valid


def test_the_office_keeps_its_account_and_its_sealed_log():
    Path("office.db").rename(accounts_database_path(REGISTER))
    assert people.authenticate_password(REGISTER, "The approver", "an invented password").role == "approver"
    with open_accounts_database(REGISTER) as accounts_db:
        assert [entry.action for entry in accounts_db.log.oldest_first()] == ["added account"]
        assert accounts_db.log.first_broken() is None


def test_the_acts_of_the_first_office_are_taken_from_its_log():
    """There a finding was rejected and then accepted, which deleted the rejection from all but the log."""
    shutil.copy(ROOT / "tests" / "stored" / "2-decisions" / "office.db", accounts_database_path(REGISTER))
    with open_accounts_database(REGISTER) as accounts_db:
        assert [
            (act.action, act.number, act.account, act.rule, act.reason) for act in accounts_db.reviews.acts("T1")
        ] == [
            ("rejected", "2", "The approver", "refill.slip.disk.kr", "Not shown: the sheet is missing"),
            ("issued", "TC-2026-00001", "Second approver", "", ""),
            ("revoked", "TC-2026-00001", "The approver", "", ""),
        ]
        assert (accounts_db.reviews.rejections(), accounts_db.log.first_broken()) == ([], None)


def test_the_register_migrates_whole():
    before = tables_of(REGISTER)
    with open_register(REGISTER) as register, register.transaction():
        pass
    assert version_of(REGISTER) == len(database.MIGRATIONS) == version_in_the_manual("Register")
    assert lost_rows(before, tables_of(REGISTER)) == []
    tankcert.get_certificate("TC-2026-00001", out="c.pdf", register=REGISTER)
    assert tankcert.verify("c.pdf", on=ISSUED, register=REGISTER).valid


@pytest.mark.parametrize("stored", ["2", "2-decisions"])
def test_the_accounts_and_the_log_migrate_whole(stored):
    """The stored files hold no token, so the copy gets one, with its account, as that release wrote them."""
    file, token = accounts_database_path(REGISTER), "an-invented-token"
    shutil.copy(ROOT / "tests" / "stored" / stored / "office.db", file)
    with closing(sqlite3.connect(file)) as db, db:
        db.execute("INSERT OR IGNORE INTO accounts VALUES ('The approver', 'the approver', 'approver', '', '', 0)")
        row = [hashlib.sha256(token.encode()).hexdigest(), "The approver", "A program", "2026-12-19T10:00:00"]
        db.execute("INSERT INTO tokens VALUES (?, ?, ?, ?)", row)
    before = tables_of(file)
    del before["sqlite_sequence"]
    with open_accounts_database(REGISTER) as accounts_db, accounts_db.transaction():
        accounts_db.log.add("The approver", "scanned")
    assert version_of(file) == version_in_the_manual("Accounts database")
    assert lost_rows(before, tables_of(file)) == []
    account = people.authenticate_token(REGISTER, token)
    assert (account.name, account.role, account.owners) == ("The approver", "approver", None)
    with open_accounts_database(REGISTER) as accounts_db:
        assert (accounts_db.log.count(), accounts_db.log.first_broken()) == (len(before["log"]) + 1, None)
