"""The true peak in these tests is that of `check` on the whole record."""

import csv
import json
import random
from pathlib import Path
from xml.etree import ElementTree

import openpyxl
import pytest

import fleet_generator
import tankcert
from partial_tanks import hide_at_random
from samples import bare_tank, changed, pump, quantities, ship, tank, write
from tankcert.advice.triage import estimators_for, triage
from tankcert.assessment.evaluation import inventory_of
from tankcert.assessment.options import Options
from tankcert.common.triage import TriageRow
from tankcert.documents.triage_chart import triage_chart

SAFE = ("likely_safe", "cannot_exceed")


def rules_decided(assessment):
    return {finding.rule for finding in assessment.findings if finding.status != "unknown"}


def rows(*records):
    inventory = inventory_of(records)
    return triage(inventory, Options(), estimators_for(inventory.shared)).tanks


def estimate(*records):
    (row,) = rows(*records)
    return row.estimate


def plate(name="T", mawp="12 barg", changes=()):
    record = {"kind": "cryogenic-tank", "id": name, "product": "oxygen", "capacity": "11000 L", "mawp": mawp}
    return changed(record, dict(changes))


def varied(rng, name, pumps):
    """A generated tank, with the rarer parts too."""
    options = {
        "relief_line.segments.0.bends": [{"angle": f"{rng.choice([45, 90, 180])} deg", "radius": "6 in"}],
        "relief_line.segments.1.pipe": "0.75 in Sch 40S",
        "relief_line.rupture_disk.kr": round(rng.uniform(1, 3.5), 1),
        "relief_line.roughness": "0.015 mm",
        "relief_line.internal": {"pipe_length": "9 m", "nozzle_k": 0.8},
        "relief_line.diverter_valve": "none",
        "fill_line.check_valve": rng.choice([{"size": "1.5 in"}, {"cv": 30}, "none"]),
        "fill_line.flow_share": "100 %",
    }
    return changed(fleet_generator.tank(rng, name, pumps), {k: v for k, v in options.items() if rng.random() < 0.2})


@pytest.mark.parametrize("seed", [1, 2])
def test_the_range_holds_the_true_peak(seed):
    rng = random.Random(seed)
    humped = pump("HUMP", (20, 30, 12))
    humped["curves"] |= dict.fromkeys(("nitrogen", "argon"), humped["curves"]["oxygen"])
    pumps = [humped, *(fleet_generator.pump(rng, f"P{i}") for i in range(3))]
    whole = [varied(rng, f"T{i}", [*(each["id"] for each in pumps), "typical"]) for i in range(150)]
    partial = []
    for record in whole:
        hidden = hide_at_random(rng, record, rng.choice([0.05, 0.2, 0.5]))
        if hidden["pumps"] == ["typical"]:
            del hidden["pumps"]
        if rng.random() < 0.3:
            lines = {key: hidden.pop(key) for key in ("relief_line", "fill_line") if key in hidden}
            partial.append({"kind": "model", "id": f"M-{record['id']}", **lines})
            hidden["model"] = f"M-{record['id']}"
        partial.append(hidden)
    truths = {each.id: each.cases for each in tankcert.check_records([*pumps, *whole])}
    # A record that still reads as complete is another tank, which check judges as it stands.
    judged = {each.id for each in tankcert.check_records([*pumps, *partial]) if "refill.upl" in rules_decided(each)}
    outlooks = []
    for row in rows(*pumps, *partial):
        found, cases = row.estimate, truths[row.id]
        if found.outlook == "unknown":
            assert found.doubts, found.reason
        elif row.id not in judged:
            peak, upl = max(case.quantities["peak_pressure_barg"] for case in cases), cases[0].quantities["upl_barg"]
            assert found.peak_low_barg - 1e-9 <= peak <= found.peak_high_barg + 1e-9, row.id
            assert found.peak_low_barg - 1e-9 <= found.peak_likely_barg <= found.peak_high_barg + 1e-9
            assert found.outlook in ("uncertain", *(["likely_unsafe"] if peak > upl else SAFE)), row.id
            outlooks.append(found.outlook)
    assert len(outlooks) > 90
    assert {"likely_safe", "likely_unsafe", "uncertain", "cannot_exceed"} == set(outlooks)


def test_with_every_figure_but_the_pump_given_the_range_starts_at_the_typical_pumps_peak():
    filled = {"relief_line.rupture_disk.kr": 2.4, "fill_line.check_valve": "none"}
    record = changed(fleet_generator.tank(random.Random(3), "T", ["typical"]), filled | {"fill_line.orifice": "0.5 in"})
    found, peak = estimate(changed(record, {"pumps": None})), quantities(record)["peak_pressure_barg"]
    assert (found.peak_low_barg, found.peak_likely_barg) == pytest.approx((peak, peak))
    assert found.peak_high_barg > peak
    assert found.typical_pump
    assert found.measure[0] == "pumps"


def test_a_complete_record_is_assessed():
    found, truth = estimate(bare_tank()), quantities(bare_tank())
    assert (found.outlook, found.measure, found.upl_barg) == ("assessed", (), truth["upl_barg"])
    assert found.peak_low_barg == found.peak_high_barg == truth["peak_pressure_barg"]
    assert found.above_test_pressure


def test_the_order():
    none = {"fill_line.orifice": "none"}
    records = [
        plate("low, no orifice", "5.7 barg", none),
        plate("low", "5.7 barg"),
        plate("middle", "17.2 barg", none),
        plate("no MAWP", "unknown"),
        plate("high", "37 barg", {"pumps": ["typical"]}),
        tank({"id": "compliant"}),
        plate("other gas", changes={"product": "CO2"}),
    ]
    found = rows(*reversed(records))
    assert [row.id for row in found] == [record["id"] for record in records]
    assert found[1].estimate.measure[0] == "fill_line.orifice"
    assert [row.estimate.outlook for row in found[3:]] == ["unknown", "cannot_exceed", "assessed", "unknown"]
    assert [TriageRow.from_dict(json.loads(json.dumps(row.to_dict()))) for row in found] == list(found)


@pytest.mark.parametrize(
    "size",
    [{"relief_line.rupture_disk.size": "1 in"}, {"relief_line.segments": [{"size": "DN25", "pipe": "unknown"}]}],
)
def test_a_nominal_size_narrows_the_range(size):
    wide, narrow = estimate(plate()), estimate(plate(changes=size))
    assert wide.peak_low_barg <= narrow.peak_low_barg < narrow.peak_high_barg < wide.peak_high_barg


@pytest.mark.parametrize(
    "record",
    [
        plate(mawp="250 barg"),
        plate(mawp="twelve"),
        plate(changes={"upper_pressure_limit": "60 barg"}),
        plate(changes={"product": "unknown"}),
        tank({"test_pressure": "60 barg"}),
    ],
)
def test_what_is_doubted_or_unreadable_never_looks_safe(record):
    found = estimate(record)
    assert (found.outlook, found.upl_barg, found.peak_low_barg, found.peak_high_barg) == ("unknown", None, None, None)
    assert found.reason


@pytest.mark.parametrize("rises", [(2.8, 2.6, 1.8), (1.9, 1.8, 1.2), (2.8, 9, 8)], ids=["tenth", "psi", "one point"])
@pytest.mark.parametrize("record", [plate(), tank({"product": "oxygen"})], ids=["plate only", "whole"])
@pytest.mark.usefixtures("every_figure_matters")
def test_a_slip_in_a_pump_curve_never_looks_safe_however_little_is_known_of_the_tank(record, rises):
    record = changed(record, {"pumps": ["P1"], "mawp": "17 barg", "test_pressure": "24 barg"})
    assert estimate(record, pump()).outlook != "unknown"
    found = estimate(record, pump(rises=rises))
    assert found.outlook == "unknown"
    assert "A pump curve that" in found.reason


def test_a_disk_that_bursts_above_the_upl_is_not_safe():
    record = tank({"pumps": None, "fill_line.orifice": "0.35 in", "relief_line.rupture_disk.kr": 2.4})
    assert estimate(record).outlook == "likely_safe"
    assert estimate(changed(record, {"relief_line.rupture_disk.burst_pressure": "9 barg"})).outlook == "uncertain"


def test_a_shutoff_device_lowers_the_rank():
    device = {"fill_line.shutoff_device": {"automatic": True, "closing_pressure": "5.5 barg"}}
    found = rows(plate("A", "5.7 barg", device), plate("B", "17.2 barg"))
    assert [(row.id, row.outlook_text) for row in found] == [("B", "uncertain"), ("A", "relies on shut-off")]
    closes = {"fill_line.shutoff_device": {"automatic": True, "closing_pressure": "6 barg"}}
    assert rows(bare_tank(closes))[0].outlook_text == "compliant, shut-off"


def test_the_command_and_its_files(run):
    file = write(Path("in.yaml"), plate("=1+1"), plate("C", changes={"product": "CO2"}), ship())
    shown = run("triage", file, "--out", "t.xlsx")
    assert shown.status == 1
    for words in ("typical pump", "orifice 0.35 in to 1.2 in", "Left out", "shown to be safe: 1 tank", "orifice bore"):
        assert words in shown.text
    assert "_" not in shown.text
    cell = openpyxl.load_workbook("t.xlsx")["Triage"]["B2"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")
    for name in ("t.xlsx", "t.csv", "t.csv", "t.json", "t.json"):
        printed = run("triage", file, "--format", "json", "--out", name).json
    assert (printed["out_of_scope"], sum(printed["left_out"].values())) == (1, 1)
    assert printed == json.loads(Path("t.json").read_text())
    assert {"id", "upl_barg", "peak_low_barg", "peak_high_barg", "measure", "outlook"} <= printed["tanks"][0].keys()
    assert [row[1] for row in csv.reader(Path("t.csv").read_text("utf-8-sig").splitlines())] == ["Tank", "'=1+1", "C"]


def test_records_are_never_replaced(run):
    Path("in.json").write_text(before := json.dumps(plate()))
    assert run("triage", "in.json", "--out", "in.json").status == 2
    assert Path("in.json").read_text() == before


def test_own_ranges(run):
    file = write(Path("in.yaml"), plate())
    write(Path("own.yaml"), {"cryogenic-tank": {"disk_bore": ["1 in", "1 in", "2 in"]}})
    shipped, own = (run("triage", file, "--format", "json", *more).json for more in ((), ("--ranges", "own.yaml")))
    assert own["tanks"][0]["peak_high_barg"] < shipped["tanks"][0]["peak_high_barg"]
    for wrong in ({"disk_bore": [1, 2, 3]}, {"disk_kr": [3, 2, 1]}, {"disc_kr": [1, 2, 3]}, "text"):
        refused = run("triage", file, "--ranges", write(Path("own.yaml"), {"cryogenic-tank": wrong}))
        assert (refused.status, "own.yaml" in refused.err) == (2, True)


def test_the_chart_keeps_text_as_text_and_counts_the_rest():
    found = rows(
        plate("<script>&", "5.7 barg"), plate("B"), plate("C", "unknown"), plate("D", "37 barg", {"pumps": ["typical"]})
    )
    texts = [node.text for node in ElementTree.fromstring(triage_chart(found, most=3)).iter() if node.text]
    assert {"<script>&", "no range can be given"} <= set(texts)
    assert "D" not in texts
    assert "Not shown: 1 less urgent tank. Among them:" in texts
    assert "0 of 1 tank may exceed the upper pressure limit (UPL) if overfilled." in texts


def test_the_summary_says_first_how_many_tanks_could_not_be_estimated(run):
    unknown = [plate(name, "unknown") for name in "AB"]
    alone = " ".join(run("triage", write(Path("a.yaml"), *unknown)).out.split())
    assert alone.startswith("2 of 2 tanks could not be estimated, and so may exceed the upper pressure limit")
    assert "0 of" not in alone
    mixed = " ".join(run("triage", write(Path("b.yaml"), *unknown, plate("C", "5.7 barg"))).out.split())
    assert mixed.startswith("2 of 3 tanks could not be estimated")
    assert "The other tank may also exceed it." in mixed


@pytest.mark.parametrize(
    ("mawps", "ending"),
    [
        (["37 barg"], "The other tank is not expected to exceed it."),
        (["37 barg", "37 barg"], "Of the other 2 tanks, none is expected to exceed it."),
        (["5.7 barg", "37 barg"], "Of the other 2 tanks, 1 may exceed it."),
        (["5.7 barg", "5.7 barg"], "Of the other 2 tanks, all may exceed it."),
    ],
)
def test_the_summary_counts_the_other_tanks_in_a_plain_sentence(run, mawps, ending):
    tanks = [plate(f"T{number}", mawp, {"pumps": ["typical"]}) for number, mawp in enumerate(["unknown", *mawps])]
    assert ending in " ".join(run("triage", write(Path("a.yaml"), *tanks)).out.split())


@pytest.mark.parametrize(
    ("field", "true", "marked"),
    [
        ("internal.pipe_diameter", "20 mm", "internal.pipe_diameter"),
        ("internal.nozzle_diameter", "18 mm", "internal.nozzle_diameter"),
        ("internal.pipe_length", "9 m", "internal.pipe_length"),
        ("internal.nozzle_length", "0.25 m", "internal.nozzle_length"),
        ("internal.bends", [{"angle": "90 deg", "radius": "4 in", "count": 4}], "internal.bends"),
        ("internal.nozzle_k", 1, "internal.nozzle_k"),
        ("internal.pipe_diameter", "20 mm", "internal"),
        ("friction_factor", 0.03, "friction_factor"),
    ],
)
def test_a_figure_with_a_default_takes_its_range_if_it_is_marked_as_unknown(field, true, marked):
    whole = tank({"relief_line.rupture_disk.kr": 2.4, f"relief_line.{field}": true})
    # The tank cannot be calculated without this Cv, so triage gives a range.
    partial = changed(whole, {"fill_line.valves.0": {"size": "1.5 in", "cv": "unknown"}})
    left_out, unknown = (estimate(changed(partial, {f"relief_line.{marked}": each})) for each in (None, "unknown"))
    stated = estimate(partial)
    assert left_out.peak_high_barg < stated.peak_high_barg <= unknown.peak_high_barg + 1e-9
    assert unknown.peak_low_barg <= left_out.peak_low_barg
    assert any(each.startswith(f"relief_line.{marked}") for each in unknown.measure)
