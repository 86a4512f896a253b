"""A record whose remarks say that the rupture disk cannot open is in doubt. Other remarks change nothing."""

from datetime import date, timedelta
from pathlib import Path

import pytest

import tankcert
from samples import assess, tank, write
from tankcert.records.importing.disk_words import reports_disk_fault

RULE = "refill.remark.disk"


@pytest.mark.parametrize(
    "remark",
    [
        "Rupture disk plugged",
        "burst disc blanked off since 2019",
        "Disk removed.",
        "RD missing",
        "No rupture disc found",
        "disc: none",
        "Berstscheibe ausgebaut",
        "The bursting disc was found plugged with ice during the March inspection",
        "Rupture disk removed for testing and not yet refitted",
        "Disk and gauge removed by the customer",
        "Disk inspected, found blocked by ice",
        "Looked for the disc. It is gone",
        "disk holder empty",
        "Disk replaced 2024; now plugged",
        "Disk removed and replaced with a plug",
        "disk plugged, valve ok",
        "disk plugged; gauge replaced",
        "disk removed, new disk on order",
        "disk blanked, to be replaced",
        "disk not blanked but removed",
        "Painted 2021.\nRUPTURE DISC ISOLATED by the customer",
        "blind flange fitted instead of the rupture disc",
    ],
)
def test_a_remark_that_tells_of_a_fault(remark):
    assert reports_disk_fault(remark)


@pytest.mark.parametrize(
    "remark",
    [
        "disk replaced 2024",
        "Rupture disk not plugged",
        "Disk checked, not plugged or blanked",
        "disk isn't blocked",
        "The disk is no longer blanked",
        "The rupture disk must never be plugged",
        "disc removed 2020; new one fitted",
        "Old disk removed and replaced in March",
        "Disk removed for inspection and refitted",
        "Blocked disk replaced 2024",
        "disk ok, drain plugged",
        "disk ok and drain plugged",
        "Disk renewed 2023. Trycock capped. Telemetry removed",
        "Disk size from the data sheet, not measured",
        "Disk ok; shut-off device fitted",
        "Spare disk missing",
        "disk tag missing",
        "No disk leaks",
        "Fill line isolated by disc valve",
        "Plug type disk, welded holder",
        "Vaporizer removed",
        "Access from Mill Rd blocked on Sundays",
    ],
)
def test_a_remark_that_does_not(remark):
    assert not reports_disk_fault(remark)


@pytest.mark.parametrize(
    ("changes", "verdict", "doubts"),
    [
        ({}, "needs_review", [RULE]),
        ({"relief_line.rupture_disk.state": "in service"}, "needs_review", [RULE]),
        ({"relief_line.rupture_disk.state": "blocked"}, "non_compliant", []),
        ({"relief_line.rupture_disk.state": "unknown"}, "incomplete", []),
        ({"remarks": "Disk replaced 2024"}, "compliant", []),
    ],
)
def test_the_verdict(changes, verdict, doubts):
    found = assess(tank({"remarks": "Disk plugged"} | changes))
    assert (found.verdict, [each.rule for each in found.doubts]) == (verdict, doubts)


def test_a_surveyors_remark_counts_and_the_doubt_points_at_it():
    survey = write(Path("survey.yaml"), {"kind": "survey", "id": "T", "remarks": "Found the disc blanked off"})
    (found,) = tankcert.check([write(Path("a.yaml"), tank({"id": "T", "remarks": "Disk replaced 2024"})), survey])
    (doubt,) = found.doubts
    assert (doubt.rule, "survey.yaml" in doubt.reason) == (RULE, True)


def test_the_remark_makes_a_certificate_stale_and_an_acceptance_covers_only_its_own_words(run):
    def outcome(remarks):
        (done,) = tankcert.certify(write(Path("a.yaml"), tank({"id": "T", "remarks": remarks})), "out", jobs=1)
        return done.outcome

    assert outcome("Disk plugged in the drawing only") == "findings"
    until = date.today() + timedelta(days=30)
    run(
        "decisions",
        "accept",
        "a.yaml",
        "--asset",
        "T",
        "--rule",
        RULE,
        "--by",
        "A",
        "--reason",
        "Seen",
        "--until",
        until,
    )
    assert outcome("Disk plugged in the drawing only") == "issued"
    assert outcome("Disk plugged since May") == "findings"
    (pdf,) = Path("out").glob("T_TC-*.pdf")
    assert tankcert.verify(pdf, fleet=["a.yaml"]).stale
