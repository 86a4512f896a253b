"""A rupture disk that an owner's list calls missing or plugged."""

from pathlib import Path

import pytest
import yaml

import tankcert
from samples import DATA, changed, tank, workbook_of, write
from tankcert.api.importing import import_list

HEAD = ["Tag", "Gas", "Volume (L)", "MAWP (bar)"]


def states(heading, *cells):
    rows = [[f"T{i}", "LIN", 6000, 44, cell] for i, cell in enumerate(cells)]
    workbook_of({"List": [[*HEAD, heading], *rows]}).save("own.xlsx")
    import_list("own.xlsx", "fleet.yaml")
    records = yaml.safe_load_all(Path("fleet.yaml").read_text(encoding="utf-8"))
    return [record["relief_line"].get("rupture_disk", {}).get("state") for record in records]


@pytest.mark.parametrize(
    ("heading", "missing", "blocked", "neither"),
    [
        (
            "Rupture disk",
            ["none", "No", "no disk", "Removed 2019", 0],
            ["plugged", "1 in (blanked off)"],
            ["1 in", "?", "n/a"],
        ),
        ("Burst pressure (bar)", ["not fitted", "missing?"], ["CAPPED"], [25, "TBC"]),
        ("Burst disc fitted (Y/N)", ["N", False], ["Y, but isolated"], ["Y", True]),
        ("RD status", ["removed, to be replaced"], ["blinded"], ["OK", "not plugged", "removed and replaced"]),
        ("Disk plugged?", [], ["yes", "x"], ["no"]),
        ("Disk defects", ["missing"], [], ["none"]),
        ("Disk KR", ["removed"], [], ["none", 2.4]),
        ("Spare disk", [], [], ["none", "missing"]),
        ("Berstscheibe", ["keine", "fehlt"], ["blindgesetzt"], ["DN25"]),
        (
            "Remarks",
            ["No bursting disc fitted", "Repainted. Disk is missing", "without rupture disk"],
            ["burst disc has been plugged since 2019", "plugged disk"],
            [
                "disk tag missing",
                "gauge removed, disk fine",
                "disk removed and replaced",
                "no disk leaks",
                "drain plugged",
            ],
        ),
    ],
)
def test_the_words_for_it(heading, missing, blocked, neither):
    expected = ["missing"] * len(missing) + ["blocked"] * len(blocked) + [None] * len(neither)
    assert states(heading, *missing, *blocked, *neither) == expected


@pytest.mark.parametrize(
    ("heading", "cell", "state"),
    [
        ("Remarks", "Valve replaced 2021. Burst disc missing", "missing"),
        ("Remarks", "No rupture disc found", "missing"),
        ("Remarks", "disc: none", "missing"),
        ("Remarks", "disc - none fitted", "missing"),
        ("Remarks", "rupture disc on this tank has been removed", "missing"),
        ("Remarks", "disc plugged; gauge replaced", "blocked"),
        ("Remarks", "B/D plugged", "blocked"),
        ("Remarks", "Burst disc replaced with plug", "blocked"),
        ("Remarks", "blind flange fitted instead of the rupture disc", "blocked"),
        ("Remarks", "Fill line isolated by disc valve", "unknown"),
        ("Remarks", "disk holder empty", "unknown"),
        ("Remarks", "Looked for the disc. It is gone", "unknown"),
        ("Remarks", "disc removed 2020; new one fitted", "unknown"),
        ("Remarks", "painted and washed " * 20 + "and the disc is pluged", "unknown"),
        ("Remarks", "Number of discs 2", "unknown"),
        ("Remarks", "disc replaced by the maker in March", None),
        ("Remarks", "disk ok, drain plugged", None),
        ("Address", "No 5 Mill Rd", None),
        ("Rupture disk", "replaced 2019; now plugged", "blocked"),
        ("Rupture disk", "gone", "unknown"),
        ("Rupture disk", "pluged", "unknown"),
        ("Rupture disk", "1 in, снят", "unknown"),
        ("Burst pressure", "25 kg/cm2", None),
        ("Burst disc fitted?", "✗", "unknown"),
        ("RD status", "ask the depot", "unknown"),
        ("Disk working?", "no", "unknown"),
        ("Disk damaged?", "yes", "unknown"),
        ("Disk plugged Y/N", "Y", "blocked"),
        ("Disk defects", "none found", "unknown"),
        ("Disk type", "welded", None),
        ("Disk type", "screw plug type", None),
        ("Disk maker", "Invented Disks Ltd", None),
        ("Disk maker", "gone", "unknown"),
    ],
)
def test_only_a_clear_statement_gives_a_fault_and_an_unclear_one_gives_unknown(heading, cell, state):
    assert states(heading, cell) == [state]


@pytest.mark.parametrize("out", ["fleet.xlsx", "fleet.yaml"])
def test_triage_gives_no_comfort_while_the_text_is_unclear(out):
    def triaged(disk, remark=""):
        Path("own.csv").write_text(
            "Tank,Product,Capacity (L),MAWP (bar),Test pressure (bar),Height (m),Rupture disk,Remarks\n"
            f"A,LIN,6200,37,56,4.9,{disk},{remark}\n"
        )
        import_list("own.csv", out)
        (row,), (nightly,) = (tankcert.triage(path).tanks for path in (out, "fleet.mapping.yaml"))
        assert row.outlook_text == nightly.outlook_text
        return row

    assert triaged("1 in").outlook_text == "likely safe"
    for cells in (("gone",), ("1 in", "disk holder empty")):
        row = triaged(*cells)
        assert (row.estimate.outlook, row.verdict) == ("unknown", "incomplete")
        assert cells[-1] in row.estimate.reason
    assert triaged("1 in").outlook_text == "likely safe"


def test_the_true_state_settles_the_doubt_until_the_list_raises_it_again():
    assert states("Rupture disk", "gone") == ["unknown"]
    record = yaml.safe_load(Path("fleet.yaml").read_text(encoding="utf-8"))
    write(Path("fleet.yaml"), changed(record, {"relief_line.rupture_disk.state": "in service"}))
    assert states("Rupture disk", "gone") == ["in service"]
    assert not tankcert.check(["fleet.mapping.yaml", "fleet.yaml"])[0].doubts
    assert states("Rupture disk", "1 in") == ["in service"]
    workbook_of({"List": [[*HEAD, "Rupture disk"], ["T0", "LIN", 6000, 44, "pluged"]]}).save("own.xlsx")
    assert "State of the disk is unknown" in tankcert.check(["fleet.mapping.yaml", "fleet.yaml"])[0].errors[0]


def test_a_ditto_mark_repeats_it():
    assert states("Rupture disk", "1 in", '"', "plugged", '"', "ditto") == [None, None, *["blocked"] * 3]


def test_the_tank_fails_and_is_not_out_of_scope():
    import_list(DATA / "faults" / "disk-plugged.csv", "fleet.xlsx")
    for path in ("fleet.xlsx", "fleet.mapping.yaml"):
        assert [each.verdict for each in tankcert.check(path)] == ["non_compliant"] * 2
    assert tankcert.check_records([tank({"relief_line.rupture_disk.state": "plugged"})])[0].verdict == "non_compliant"


def test_it_follows_the_list_and_deleting_it_from_the_record_cures_nothing():
    assert states("Rupture disk", "1 in") == [None]
    assert states("Rupture disk", "plugged") == ["blocked"]
    record = yaml.safe_load(Path("fleet.yaml").read_text(encoding="utf-8"))
    write(Path("fleet.yaml"), changed(record, {"relief_line.rupture_disk.state": None}))
    assert tankcert.check(["fleet.mapping.yaml", "fleet.yaml"])[0].verdict == "non_compliant"
    assert states("Rupture disk", "plugged") == ["blocked"]
    assert states("Rupture disk", "1 in") == [None]
