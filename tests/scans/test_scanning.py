"""What changed from one night to the next."""

import csv
import json
import os
import random
import sqlite3
from contextlib import closing
from datetime import date, timedelta
from pathlib import Path
from xml.etree import ElementTree

import openpyxl
import pytest

import fleet_generator
import tankcert
from samples import ROOT, bare_tank, changed, days_later, pump, ship, tank, write
from tankcert.scans import scanning

A, B = tank({"id": "A", "pumps": ["P1"]}), bare_tank({"id": "B"})


def night(*records, **options):
    write(Path("fleet/all.yaml"), *records)
    return tankcert.scan("fleet", "out", jobs=1, **options)


def kinds(scan):
    return {(change.asset, change.kind) for change in scan.changes}


@pytest.fixture
def later(monkeypatch):
    def move(days):

        monkeypatch.setattr(scanning, "date", days_later(days))

    return move


def test_new_worsened_and_resolved_findings_say_why_and_since_when(later, run):
    assert kinds(night(A, B, pump())) == {("B", "new")}
    later(3)
    second = night(A, B | {"mawp": "70 psig"}, pump(rises=(40, 38, 30)))
    by_kind = {(change.asset, change.kind): change for change in second.changes}
    assert by_kind.keys() == {("A", "new"), ("A", "verdict"), ("B", "worsened")}
    assert "pump P1, Curves, oxygen, row 1, Rise: 28 bar to 40 bar" in by_kind["A", "new"].why
    assert by_kind["B", "worsened"].why == "MAWP: 83 psig to 70 psig"
    assert by_kind["B", "worsened"].first_seen == str(date.today())
    assert by_kind["A", "new"].first_seen == str(date.today() + timedelta(3))
    third = night(A, tank({"id": "C"}), pump())
    assert kinds(third) == {("A", "resolved"), ("A", "verdict"), ("B", "missing"), ("C", "added")}
    assert [entry.verdict for entry in tankcert.history("B")] == ["non_compliant", "non_compliant", None]
    assert {(change.asset, change.kind) for change in tankcert.diff(1, 3)} == {("B", "missing"), ("C", "added")}
    assert "MAWP: 83 psig to 70 psig" in run("history", "B").text
    assert "RESOLVED A" in run("diff").text
    assert "3 runs" in run("runs").out


def test_a_changed_rule_is_named():
    text = (ROOT / "examples" / "rules" / "company.yaml").read_text()
    Path("own.yaml").write_text(text)
    night(ship(), rules="own.yaml")
    Path("own.yaml").write_text(text.replace("limit: 40", "limit: 10"))
    whys = {change.why for change in night(ship(), rules="own.yaml").changes}
    assert whys == {'the limit of "Built-up back pressure at a pilot-operated valve" changed in the pack company'}


def test_a_record_that_turns_invalid_resolves_nothing():
    night(B)
    assert kinds(night(B | {"mawp": 3})) == {("B", "invalid")}
    assert kinds(night(B)) == {("B", "verdict")}


def test_the_exit_status_can_count_only_what_is_new(run):
    def status():
        return run("scan", "fleet", "--out", "out", "--fail-on", "new", "--quiet")

    write(Path("fleet/all.yaml"), A, B, pump())
    assert "something new needs action" in (first := status()).out
    assert (first.status, status()) == (1, (0, "", ""))
    write(Path("fleet/all.yaml"), B)
    assert status().status == 1  # an asset that has gone missing is news


def test_certificates_are_issued_only_on_request_and_watched_afresh(later):
    assert (night(A, B, pump()).issued, tankcert.list_certificates()) == ((), [])
    assert len(night(A, B, pump(), certify=True).issued) == 1
    assert night(A, B, pump(), certify=True).issued == ()
    days = (tankcert.list_certificates()[0].expires - date.today()).days
    later(days - 10)
    expiring = night(A, B, pump())
    assert (expiring.assessed, kinds(expiring)) == (0, {("A", "expiring")})
    later(days + 1)
    assert kinds(night(A, B, pump())) == {("A", "expired")}
    later(0)
    stale = next(change for change in night(A, B, pump(rises=(27, 26, 18))).changes if change.kind == "stale")
    assert "28 bar to 27 bar" in stale.why


def test_an_acknowledgement_lapses_with_time_or_when_things_worsen(later):
    night(B)
    for rule in ("refill.orifice", "refill.upl"):
        tankcert.decide("acknowledgement", "fleet", asset="B", rule=rule, by="Us", reason="Ordered", until=date.today())
    assert night(B).exit_statuses == {"all": 1, "unacknowledged": 0, "new": 0}
    later(1)
    lapsed = night(B)
    assert (kinds(lapsed), lapsed.exit_statuses["new"]) == ({("B", "lapsed")}, 1)
    later(0)
    assert night(B | {"mawp": "70 psig"}).exit_statuses["unacknowledged"] == 1


def test_a_quiet_night_adds_one_row():
    def rows():
        with closing(sqlite3.connect("tankcert-register.sqlite")) as db:
            tables = [name for (name,) in db.execute("SELECT name FROM sqlite_master WHERE type = 'table'")]
            return sum(db.execute(f"SELECT count(*) FROM {name}").fetchone()[0] for name in tables)

    records = [*fleet_generator.fleet(30, 0, 1), tank({"mawp": 3})]
    night(*records)
    before = rows()
    assert night(*records).changes == night(*records, reuse=False).changes == ()
    assert rows() == before + 2


@pytest.mark.parametrize("seed", range(3))
def test_an_incremental_scan_equals_a_full_one(seed):
    rng, options = random.Random(seed), {}
    model = fleet_generator.tank(rng, "M", ["PUMP-1"]) | {"kind": "model"}
    records = [*fleet_generator.fleet(8, 1, seed), model, {"kind": "cryogenic-tank", "id": "OF-M", "model": "M"}]
    files = {record["id"]: record for record in records}
    edits = [
        lambda name: files.update({"PUMP-1": fleet_generator.pump(rng, "PUMP-1")}),
        lambda name: files.update({"M": changed(model, {"pumps": [f"PUMP-{rng.randint(1, 3)}"]})}),
        lambda name: files.update({name: fleet_generator.tank(rng, name, ["PUMP-1", "PUMP-2"])}),
        lambda name: files.pop(name),
        lambda name: files.update({"copy": files[name]}),
        lambda name: files.update({f"moved-{name}": files.pop(name)}),
        lambda name: files.update({name: files[name] | {"nonsense": 1}}),
        lambda name: files.update({record["id"]: record for record in records}),
        lambda name: options.update(refill_basis=rng.choice(["clauses", "worksheets"]), packs=rng.choice([[], ["us"]])),
    ]
    for edit in [lambda name: None, *rng.sample(edits, len(edits))]:
        edit(rng.choice(sorted(files)))
        for file in Path("fleet").glob("*"):
            file.unlink()
        for name, record in files.items():
            write(Path("fleet", f"{name}.yaml"), record)
        tankcert.scan("fleet", "out", jobs=1, **options)
        scanned = json.loads(Path("out/results.json").read_text())["assets"]
        full = [each.to_dict() for each in tankcert.check("fleet", **options)]
        texts = (sorted(json.dumps({key: a[key] for key in full[0]}) for a in assets) for assets in (scanned, full))
        assert next(texts) == next(texts)


def test_a_file_name_or_a_value_that_is_not_unicode():
    Path("fleet").mkdir()
    Path("fleet/bad.json").write_text(json.dumps(tank({"mawp": "\ud800"})))
    write(Path("fleet", os.fsdecode(b"caf\xe9.yaml")), tank({"id": "Ω"}))
    assert [night(B).assessed, night(B).assessed] == [3, 1]
    assert len(json.loads(Path("out/results.json").read_bytes())["assets"]) == 3


def test_every_format_holds_the_same_fleet_with_text_as_text():
    night(tank({"id": "=1+1 <b>"}), B, tank({"id": "bad", "mawp": 3}), tank({"id": "small", "product": "helium"}))
    verdicts = {"=1+1 <b>": "compliant", "B": "non_compliant", "bad": "invalid", "small": "out_of_scope"}
    assert {a["id"]: a["verdict"] for a in json.loads(Path("out/results.json").read_text())["assets"]} == verdicts
    rows = list(csv.DictReader(Path("out/assets.csv").read_text("utf-8-sig").splitlines()))
    assert (rows[0]["Asset"], [row["Verdict"] for row in rows]) == ("'=1+1 <b>", list(verdicts.values()))
    book = openpyxl.load_workbook("out/fleet-report.xlsx")
    assert {row[0]: row[2] for row in list(book["Assets"].values)[1:]} == verdicts
    assert (book["Assets"]["A2"].data_type, book["Findings"].max_row) == ("s", 4)
    cases = {
        case.get("name"): [each.tag for each in case] for case in ElementTree.parse("out/junit.xml").iter("testcase")
    }
    assert cases == {"=1+1 <b>": ["system-out"], "B": ["failure", "system-out"], "bad": ["error"], "small": ["skipped"]}
    assert "1 invalid, 1 non-compliant" in Path("out/summary.txt").read_text()
