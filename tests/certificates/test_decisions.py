import re
from datetime import date, timedelta
from pathlib import Path

import pytest

import tankcert
from samples import bare_tank, ship, tank, write

REVIEW = tank({"relief_line.rupture_disk.burst_pressure": "130 psig"})
UNTIL = date.today() + timedelta(90)


def decide(run, verb, rule, asset="AIGA-075-B", until=UNTIL):
    about = ["--by", "The approver", "--reason", "Disk tested", "--until", until]
    return run("decisions", verb, "a.yaml", "--asset", asset, "--rule", rule, *about)


def certify():
    (done,) = tankcert.certify("a.yaml", "out")
    return done


def test_an_acceptance_is_printed_bounds_the_certificate_and_can_be_withdrawn(run):
    write(Path("a.yaml"), REVIEW)
    assert decide(run, "accept", "refill.upl.disk").status == 0
    done = certify()
    assert (done.assessment.verdict, done.certificate.expires) == ("needs_review", UNTIL)
    assert "Accepted by The approver" in done.files[0].read_text()
    assert tankcert.verify(done.files[1]).valid
    assert run("decisions", "withdraw", 1).status == 0
    assert "withdrawn" in run("decisions", "list").out
    assert not tankcert.verify(done.files[1]).valid
    assert certify().certificate is None


@pytest.mark.parametrize(("height", "status"), [("16 ft", "revoked"), ("15 ft", "current")])
def test_withdrawing_a_repeated_acceptance_revokes_the_certificate_for_the_same_inputs(run, height, status):
    write(Path("a.yaml"), REVIEW)
    decide(run, "accept", "refill.upl.disk")
    certify()
    write(Path("a.yaml"), REVIEW | {"height": height})
    decide(run, "accept", "refill.upl.disk")
    tankcert.withdraw_decision(2)
    assert [each.status for each in tankcert.list_certificates()] == [status]


def test_a_restore_does_not_bring_back_an_acceptance_that_was_repeated_and_then_withdrawn(run):
    write(Path("a.yaml"), REVIEW)
    decide(run, "accept", "refill.upl.disk")
    assert run("register", "backup", "backup.sqlite").status == 0
    decide(run, "accept", "refill.upl.disk")
    tankcert.withdraw_decision(2)
    tankcert.restore_register("backup.sqlite")
    assert certify().certificate is None


def test_an_acceptance_lapses_when_the_inputs_change(run):
    write(Path("a.yaml"), REVIEW)
    decide(run, "accept", "refill.upl.disk")
    write(Path("a.yaml"), REVIEW | {"height": "15 ft"})
    assert certify().certificate is None


@pytest.mark.parametrize(
    ("record", "rules"), [(bare_tank(), ["refill.orifice", "refill.upl"]), (tank({"pumps": None}), ["refill.pumps"])]
)
def test_a_fail_or_an_unknown_can_only_be_acknowledged_and_yields_no_certificate(run, record, rules):
    write(Path("a.yaml"), record)
    refusal = r'the check "[A-Z][^"]+" \S+ (fails|lacks data) for .+, and such a finding can only be acknowledged'
    assert re.search(refusal, decide(run, "accept", rules[0]).err)
    assert [decide(run, "acknowledge", rule).status for rule in rules] == [0] * len(rules)
    assert certify().certificate is None
    assert [run("scan", "a.yaml", "--out", "scan", "--fail-on", on).status for on in ("all", "unacknowledged")] == [
        1,
        0,
    ]


def test_a_wrong_decision_is_refused(run):
    write(Path("a.yaml"), REVIEW)
    assert "expired already" in decide(run, "accept", "refill.upl.disk", until="2020-01-01").err
    assert "it has: refill.upl.disk (review)" in decide(run, "accept", "refill.upl").err
    assert "no asset" in decide(run, "accept", "refill.upl.disk", asset="other").err


def test_an_accepted_filling_limit_reaches_the_loading_list(run):
    write(Path("a.yaml"), ship({"tanks.*.filling_limit": "99 %"}))
    decide(run, "accept", "vent.filling-limit", "A829-ANNEX-2")
    rows = tankcert.limits("a.yaml", register="tankcert-register.sqlite").rows
    assert {(row.basis, row.filling_limit_pct) for row in rows} == {("standard", 99), ("type-c", 99)}
