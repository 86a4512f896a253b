"""A register as the first release wrote it, with invented records. It is never made again.

RS-LIN-B's review was accepted and RS-LAR's fails acknowledged; a scan then certified RS-LIN-A, RS-LIN-B and
CALM-STRAIT. The reviews of PS-LIN-25000 and FAIR-HAVEN were accepted last.
"""

import shutil
import sqlite3
from contextlib import closing
from datetime import date
from pathlib import Path

import pytest

import tankcert
from samples import ROOT
from tankcert.records import fingerprint
from tankcert.scans import scanning

DAY = date(2026, 12, 20)
REGISTER = {"register": "register.db"}
SHIP, PLAIN, ACCEPTED = "TC-2026-00001", "TC-2026-00002", "TC-2026-00003"
DECIDED = {"RS-LIN-B", "RS-LAR", "PS-LIN-25000", "FAIR-HAVEN"}


@pytest.fixture(autouse=True)
def stored(tmp_path, monkeypatch):
    class ThatDay(date):
        @classmethod
        def today(cls):
            return DAY

    shutil.copytree(ROOT / "tests" / "stored" / "1-decisions", tmp_path, dirs_exist_ok=True)
    monkeypatch.setattr(scanning, "date", ThatDay)


def verify(number, **options):
    tankcert.get_certificate(number, out="c.pdf", **REGISTER)
    return tankcert.verify("c.pdf", on=DAY, **REGISTER, **options)


def alerts():
    changes = tankcert.scan("fleet", "out", jobs=1, **REGISTER).changes
    return {(change.asset, change.kind): change for change in changes if change.kind in ("stale", "lapsed")}


def forget_scans():
    with closing(sqlite3.connect("register.db")) as db, db:
        db.execute("DELETE FROM states")


def rename_every_site():
    for file in Path("fleet").glob("*.yaml"):
        file.write_text(file.read_text().replace("\nsite: ", "\nsite: New ").replace("  name: ", "  name: New "))


@pytest.mark.parametrize("number", [PLAIN, ACCEPTED])
def test_a_certificate_that_would_still_be_granted_is_valid(number):
    found = verify(number, fleet="fleet")
    assert (found.valid, found.genuine, found.current, found.earlier_rules) == (True, True, True, True)


def test_one_that_gained_a_review_is_genuine_but_stale(run):
    found = verify(SHIP)
    assert (found.valid, found.genuine, found.current, found.stale) == (False, True, False, "rules")
    done = run("verify", "c.pdf", "--register", "register.db", "--fleet", "fleet", "--on", DAY)
    assert (done.status, done.out.split()[0]) == (1, "STALE")
    assert "today's rules and data would no longer grant it" in done.text


@pytest.mark.parametrize("with_scans", [True, False])
def test_a_scan_flags_only_that_one_and_keeps_every_decision(with_scans):
    if not with_scans:
        forget_scans()
    found = alerts()
    assert found.keys() == {("CALM-STRAIT", "stale")}
    assert "would no longer grant it" in found["CALM-STRAIT", "stale"].text
    assert found["CALM-STRAIT", "stale"].why.startswith("review: Highest cargo temperature")


def test_another_way_of_normalising_values_changes_nothing(monkeypatch):
    measure = fingerprint._measure
    monkeypatch.setattr(fingerprint, "_measure", lambda *given: f"about {measure(*given)}")
    forget_scans()
    assert alerts().keys() == {("CALM-STRAIT", "stale")}
    assert verify(ACCEPTED, fleet="fleet").valid


@pytest.mark.parametrize("with_scans", [True, False])
def test_a_printed_label_is_an_input(with_scans):
    if not with_scans:
        forget_scans()
    rename_every_site()
    found = alerts()
    assert {asset for asset, kind in found if kind == "lapsed"} == DECIDED - {"RS-LAR"}
    assert "its inputs changed" in found["RS-LIN-A", "stale"].text
    assert found["RS-LIN-A", "stale"].why.startswith("Site: ")
