"""Files as a release wrote them. They are never made again: a later release must open them as they are."""

import json
import shutil
from datetime import date
from pathlib import Path

import pytest

import tankcert
from samples import ROOT

ISSUED = date(2026, 12, 18)
OF_A_SCAN = {"first_seen", "decisions", "certificate"}
OPTIONS = {"register": "register.db"}


@pytest.fixture(autouse=True)
def version_1(tmp_path):
    shutil.copytree(ROOT / "tests" / "stored" / "1", tmp_path, dirs_exist_ok=True)


@pytest.mark.parametrize("records", ["records.yaml", "records.xlsx"])
def test_records_and_a_rule_pack_give_every_field_that_they_gave(records):
    then = json.loads(Path("results.json").read_text())["assets"]
    now = {each.id: each.to_dict() for each in tankcert.check(records, rules="pack.yaml")}
    for old in then:
        new = now[old["id"]]
        assert (new["verdict"], new.keys() >= old.keys() - OF_A_SCAN) == (old["verdict"], True)
        assert new["findings"][0].keys() >= old["findings"][0].keys()
        for before, after in zip(old["cases"], new["cases"], strict=True):
            kept = {name: after["quantities"][name] for name in before["quantities"]}
            assert kept == pytest.approx(before["quantities"], rel=1e-4)


def test_the_register_keeps_its_certificates_decisions_and_history():
    assert [each.asset for each in tankcert.list_certificates(**OPTIONS)] == ["TANK"]
    assert [(each.kind, each.approver) for each in tankcert.list_decisions(**OPTIONS)] == [
        ("acceptance", "The approver")
    ]
    assert [entry.verdict for entry in tankcert.history("TANK", **OPTIONS)] == ["non_compliant", "needs_review"]
    assert "Orifice: " in tankcert.diff(1, 2, **OPTIONS)[0].why
    scan = tankcert.scan("records.yaml", "out", rules="pack.yaml", **OPTIONS)
    assert scan.previous.number == 2
    assert not {change.kind for change in scan.changes} & {"added", "missing", "new", "invalid"}


def test_the_certificate_still_verifies():
    tankcert.get_certificate("TC-2026-00001", out="c.pdf", **OPTIONS)
    assert tankcert.verify("c.pdf", on=ISSUED, **OPTIONS).valid
