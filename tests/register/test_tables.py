"""Typed rows go into the register, and the same come out."""

import hashlib
import re
from dataclasses import replace
from datetime import date
from pathlib import Path

import pytest

from tankcert.common.shipped import PACKAGE
from tankcert.records.entry import Doubt
from tankcert.register import database
from tankcert.register.alerts import Alert
from tankcert.register.certificates import Certificate, Documents
from tankcert.register.decisions import Decision
from tankcert.register.file_cache import EntrySummary, KnownFile
from tankcert.register.opening import open_register
from tankcert.register.packed_results import Provenance, pack_provenance, unpack_provenance

DAY, LAST_DAY = date(2026, 1, 1), date(2026, 12, 31)
SHA256 = hashlib.sha256(b"%PDF").hexdigest()
CERTIFICATE = Certificate(
    "N-1", "A", "kind", "Issuer", DAY, LAST_DAY, "current", "", SHA256, "all", "inputs", "grounds"
)
DECISION = Decision(0, "acceptance", "A", "rule", "review", 0.5, "print", "Approver", "Reason", DAY, LAST_DAY, None)
DOCUMENTS = Documents(b"<html>", b"%PDF")


@pytest.fixture
def register(monkeypatch):
    """Every table has a column more than today, which an insertion by position would not survive."""
    tables = re.findall(r"CREATE TABLE (\w+)", "".join(database.MIGRATIONS))
    wider = ";\n".join(f"ALTER TABLE {table} ADD COLUMN later TEXT" for table in tables)
    monkeypatch.setattr(database.REGISTER_FORMAT, "migrations", [*database.MIGRATIONS, wider])
    with open_register(Path("r.sqlite"), create=True) as opened:
        yield opened


def test_a_certificate_comes_back_whole_until_it_expires_or_is_replaced(register):
    certificates = register.certificates
    first, second = certificates.draw_serials(2)
    certificates.add(first, CERTIFICATE, [7], DOCUMENTS, b"key")
    assert certificates.listed(LAST_DAY) == [CERTIFICATE]
    assert (certificates.documents("N-1"), certificates.acceptances_of_current("A")) == (DOCUMENTS, [7])
    assert certificates.numbered("N-1", date(2027, 1, 1)).status == "expired"
    certificates.add(second, replace(CERTIFICATE, number="N-2"), [], DOCUMENTS, b"key")
    assert [each.status for each in certificates.listed(DAY)] == ["superseded", "current"]
    assert (certificates.trusted_keys(), certificates.draw_serials(1)) == ([b"key"], [3])


def test_a_decision_comes_back_whole(register):
    added = register.decisions.add(DECISION)
    assert register.decisions.listed() == [added] == [replace(DECISION, id=1)]
    register.decisions.withdraw(added, LAST_DAY)
    assert register.decisions.listed() == [replace(added, withdrawn=LAST_DAY)]


def test_an_alert_holds_from_its_first_run_until_it_is_ended(register):
    first, second = (register.runs.add(f"2026-01-0{day}T02:30", ["fleet"]) for day in (1, 2))
    alert = Alert("A", "stale", "Certificate N-10 is stale")
    register.alerts.add(alert, first)
    assert (register.alerts.stale("A", "N-10"), register.alerts.stale("A", "N-1")) == ((alert.text, "inputs"), None)
    register.alerts.add(Alert("B", "stale", "In any words at all"), first, "N-11", "rules")
    assert (register.alerts.stale("B", "N-11").cause, register.alerts.stale("B", "N-1")) == ("rules", None)
    assert register.alerts.still_open()[alert].first_seen == "2026-01-01"
    register.alerts.end(register.alerts.still_open().values(), second)
    assert (register.alerts.only_in(first, second)[0], register.alerts.still_open()) == (alert, {})


def test_a_file_is_remembered_until_it_is_forgotten(register):
    listed = [EntrySummary("kind", "A", "digest", [("pump", "P1")], False)]
    register.files.remember("a.yaml", KnownFile.holding("content", listed))
    assert register.files.by_name()["a.yaml"].listed() == listed
    register.files.forget(["a.yaml"])
    assert register.files.by_name() == {}


def test_grounds_come_back_whole():
    doubts = [Doubt("cause", ("valves", 0), "is struck through", "B2")]
    grounds = Provenance({"id": "A"}, ["digest"], {"pack": "print"}, "properties", "clauses", doubts, "engine")
    assert unpack_provenance(pack_provenance(grounds)) == grounds


def test_a_transaction_that_fails_keeps_nothing(register):
    def add_and_fail():
        with register.transaction():
            register.decisions.add(DECISION)
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        add_and_fail()
    assert register.decisions.listed() == []


def test_only_the_register_speaks_sql():
    speaks_sql = re.compile(r"import sqlite3|\.execute(many)?\(").search
    folders = {
        file.relative_to(PACKAGE).parts[0] for file in PACKAGE.rglob("*.py") if speaks_sql(file.read_text("utf-8"))
    }
    assert folders == {"register"}
