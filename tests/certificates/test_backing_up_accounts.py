"""A backup holds the web application's accounts and log, and a restore never rewinds them."""

import shutil
import stat
from pathlib import Path

import pytest

import tankcert
from samples import tank, write
from tankcert.register.accounts_database import accounts_database_path, open_accounts_database

REGISTER, BACKUP = Path("tankcert-register.sqlite"), Path("safe/monday.sqlite")


def add_account(name):
    with open_accounts_database(REGISTER) as accounts_db, accounts_db.transaction():
        accounts_db.accounts.add(name, "viewer", "a hash")
        accounts_db.log.add(name, "signed in")


def accounts_and_log():
    with open_accounts_database(REGISTER) as accounts_db:
        assert accounts_db.log.first_broken() is None
        return [each.name for each in accounts_db.accounts.listed()], accounts_db.log.count()


@pytest.fixture(autouse=True)
def webapp(own_folder):
    tankcert.scan(write(Path("a.yaml"), tank()), "report")
    add_account("first")


def test_lost_accounts_and_log_come_back(run):
    assert "monday-office.sqlite" in run("register", "backup", BACKUP).out
    accounts_database_path(REGISTER).unlink()
    assert "The accounts and the log are restored" in run("register", "restore", BACKUP).out
    assert accounts_and_log() == (["first"], 1)
    assert {stat.S_IMODE(accounts_database_path(each).stat().st_mode) for each in (REGISTER, BACKUP)} == {0o600}


def test_those_in_place_are_not_rewound(run):
    tankcert.back_up_register(BACKUP)
    add_account("second")
    assert "stay as they are" in run("register", "restore", BACKUP).out
    assert accounts_and_log() == (["first", "second"], 2)


def test_an_earlier_copy_is_not_overwritten():
    tankcert.back_up_register(BACKUP)
    BACKUP.unlink()
    with pytest.raises(tankcert.TankcertError, match=r"monday-office\.sqlite: exists"):
        tankcert.back_up_register(BACKUP)


def test_a_damaged_file_fails_the_backup_but_the_register_is_saved(run):
    accounts_database_path(REGISTER).write_bytes(b"x" * 5000)
    done = run("register", "backup", BACKUP)
    assert (done.status, "the accounts and the log were not copied" in done.err) == (2, True)
    assert (BACKUP.exists(), accounts_database_path(BACKUP).exists()) == (True, False)


def test_uploaded_rule_packs_come_back_if_lost_and_newer_ones_stay():
    pack = Path("tankcert-register-rules/own.yaml")
    pack.parent.mkdir()
    pack.write_text("first")
    assert Path("safe/monday-rules") in tankcert.back_up_register(BACKUP)
    assert not any("rule packs" in each for each in tankcert.restore_register(BACKUP))
    pack.write_text("stricter")
    assert any("differ from those of the backup" in each for each in tankcert.restore_register(BACKUP))
    assert pack.read_text() == "stricter"
    shutil.rmtree(pack.parent)
    tankcert.restore_register(BACKUP)
    assert pack.read_text() == "first"
