"""The register's file under changes of version, and files that are no register."""

import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

import tankcert
from samples import ROOT, tank, write
from tankcert.register import database


def test_a_migration_keeps_everything_or_changes_nothing(monkeypatch):
    tankcert.scan(write(Path("a.yaml"), tank()), "out")
    released, runs = list(database.MIGRATIONS), tankcert.list_runs()
    monkeypatch.setattr(database.REGISTER_FORMAT, "migrations", [*released, "DELETE FROM runs;\nNONSENSE"])
    with pytest.raises(tankcert.TankcertError):
        tankcert.scan("a.yaml", "out")
    monkeypatch.setattr(database.REGISTER_FORMAT, "migrations", [*released, "ALTER TABLE runs ADD COLUMN note TEXT"])
    tankcert.scan("a.yaml", "out")
    assert tankcert.list_runs()[:-1] == runs
    monkeypatch.setattr(database.REGISTER_FORMAT, "migrations", released)
    with pytest.raises(tankcert.TankcertError, match="later tankcert"):
        tankcert.list_runs()


def test_another_file_is_not_taken_for_a_register(run):
    with closing(sqlite3.connect("other.sqlite")) as db:
        db.execute("CREATE TABLE theirs (a)")
    write(Path("a.yaml"), tank())
    for name in ("other.sqlite", "a.yaml"):
        before = Path(name).read_bytes()
        assert run("certify", "a.yaml", "--out", "out", "--register", name).status == 2
        assert Path(name).read_bytes() == before


def test_a_register_of_format_1_is_read_as_it_is_and_migrated_by_the_first_change():
    path = Path(shutil.copy(ROOT / "tests" / "stored" / "1" / "register.db", "tankcert-register.sqlite"))
    before, decisions = path.read_bytes(), tankcert.list_decisions()
    (certificate,) = tankcert.list_certificates()
    tankcert.get_certificate(certificate.number, out="c.pdf")
    assert tankcert.verify("c.pdf", on=certificate.issued).valid
    assert path.read_bytes() == before
    assert sorted(each.name for each in Path().iterdir()) == ["c.pdf", path.name]
    tankcert.revoke(certificate.number, "Sold")
    with closing(sqlite3.connect(path)) as db:
        assert db.execute("PRAGMA user_version").fetchone() == (len(database.MIGRATIONS),)
        assert db.execute("SELECT inputs, grounds FROM decisions").fetchall() == [(None, None)]
    assert tankcert.list_decisions() == decisions


@pytest.mark.parametrize("lock", ["IMMEDIATE", "EXCLUSIVE"])
def test_a_held_register_is_waited_for_aloud_and_not_for_ever(lock, run, monkeypatch, caplog):
    tankcert.scan(write(Path("a.yaml"), tank()), "out")
    monkeypatch.setenv("TANKCERT_WAIT_SECONDS", "0.1")
    with closing(sqlite3.connect("tankcert-register.sqlite")) as db:
        db.execute(f"BEGIN {lock}")
        done = run("certificates", "revoke", "TC-1", "--reason", "Sold")
    assert (done.status, "gave up after 0.1 s" in done.err) == (2, True)
    assert "in use by another process; waiting" in caplog.text
