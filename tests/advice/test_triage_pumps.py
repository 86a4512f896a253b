"""Triage with a pump that is known in part or not at all. The true peak is that of `check` on the whole records."""

import copy
import csv
import random
from pathlib import Path

import pytest

import fleet_generator
import tankcert
from partial_tanks import hide_at_random
from samples import DATA, changed, pump, tank, write
from tankcert.api.importing import import_list
from tankcert.documents.triage_chart import triage_chart
from tankcert.documents.triage_figures import range_text

SAFE = ("likely_safe", "cannot_exceed")
PRODUCTS = ("nitrogen", "oxygen", "argon")
PLATE = {"kind": "cryogenic-tank", "id": "T", "product": "oxygen", "capacity": "11000 L", "mawp": "17 barg"}


def estimates(*records, **options):
    found = tankcert.triage(write(Path("in.yaml"), *records), **options)
    return {row.id: row.estimate for row in found.tanks}


def whole_pump(rng, name, *, is_strong):
    """A pump within the ranges. A strong one gives more than the typical pump does, at every flow."""
    top, last_flow = rng.uniform(38, 42) if is_strong else rng.uniform(10, 42), rng.uniform(500, 900)
    hump = rng.choice([0, 0, 0.08])

    def curve(scale):
        shares = (0.1, 0.25, 0.4, 0.6, 0.8, 1.0)
        rises = [top * scale * (1 - (0.1 if is_strong else 0.45) * s**2 - hump * (s == 0.1)) for s in shares]
        return [
            {"flow": f"{last_flow * s:.0f} L/min", "rise": f"{r:.2f} bar"} for s, r in zip(shares, rises, strict=True)
        ]

    record = {"kind": "pump", "id": name, "curves": dict(zip(PRODUCTS, map(curve, (0.9, 1, 1.03)), strict=True))}
    supply, truck_k = rng.uniform(2.1 if is_strong else 0, 6), rng.uniform(0, 11 if is_strong else 30)
    mounting = rng.choice(["truck", "ground"])
    return record | {"supply_pressure": f"{supply:.2f} barg", "truck_k": round(truck_k, 1), "mounting": mounting}


def blanked(rng, record, product, *, is_strong):
    """A weak pump keeps a point of its curve, for a pump of which nothing is known is at least the typical one."""
    record = copy.deepcopy(record)
    for key in ("supply_pressure", "truck_k", "mounting"):
        if (chance := rng.random()) < 0.3:
            record = changed(record, {key: None if chance < 0.15 else "unknown"})
    points, share = record["curves"][product], rng.choice([0, 0.2, 0.8])
    kept = None if is_strong else rng.choice(points)
    for point in points:
        if point is not kept and rng.random() < share:
            point[rng.choice(["flow", "rise"])] = "unknown"
    if is_strong and rng.random() < 0.3:
        return changed(
            record, rng.choice([{f"curves.{product}": None}, {f"curves.{product}": "unknown"}, {"curves": "unknown"}])
        )
    return record


@pytest.mark.parametrize("seed", [1, 2, *(pytest.param(n, marks=pytest.mark.slow) for n in range(3, 13))])
def test_blanking_a_tank_or_its_pump_never_loses_the_true_peak(seed):
    rng, whole, partial = random.Random(seed), [], []
    for i in range(150):
        is_strong = rng.random() < 0.5
        its_pump = whole_pump(rng, f"P{i}", is_strong=is_strong)
        record = fleet_generator.tank(rng, f"T{i}", [its_pump["id"]]) | {"pumps": [its_pump["id"]]}
        hidden = hide_at_random(rng, record, rng.choice([0, 0.05, 0.3]))
        if is_strong and rng.random() < 0.3:
            hidden = changed(hidden, {"pumps": rng.choice([None, "unknown", ["unknown"], ["typical", "unknown"]])})
        whole += [its_pump, record]
        partial += [blanked(rng, its_pump, record["product"], is_strong=is_strong), hidden]
    truths = {each.id: each.cases[0].quantities for each in tankcert.check_records(whole)}
    # Records that still read as complete are another tank, which check judges with the standard's defaults.
    judged = {
        each.id
        for each in tankcert.check_records(partial)
        if {finding.status for finding in each.findings if finding.rule == "refill.upl"} - {"unknown"}
    }
    # Each fleet is of one tank, so that no other tank's pump widens its range.
    pairs = [partial[i : i + 2] for i in range(0, len(partial), 2) if partial[i + 1]["id"] not in judged]
    outlooks = []
    for name, found in (item for pair in pairs for item in estimates(*pair).items()):
        peak, upl = truths[name]["peak_pressure_barg"], truths[name]["upl_barg"]
        if found.outlook == "unknown":
            assert found.doubts, found.reason
            continue
        assert found.peak_low_barg - 1e-9 <= peak <= found.peak_high_barg + 1e-9, name
        assert found.peak_low_barg <= found.peak_likely_barg <= found.peak_high_barg
        assert found.outlook in ("uncertain", *(["likely_unsafe"] if peak > upl else SAFE)), name
        outlooks.append(found.outlook)
    assert len(outlooks) > 80
    assert {"likely_safe", "uncertain"} <= set(outlooks)


def test_a_pump_that_is_only_assumed_gives_no_comfort():
    found = {row.id: row.estimate for row in tankcert.triage(DATA / "faults" / "pump-partly-known.yaml").tanks}
    peak = found.pop("FULL").peak_high_barg
    assert [each.outlook for each in found.values() if each.outlook in SAFE] == []
    for name in ("ONE-POINT-UNKNOWN", "NO-PUMP"):
        assert found[name].peak_low_barg <= peak <= found[name].peak_high_barg
    assert found["ONE-POINT-UNKNOWN"].peak_likely_barg == pytest.approx(peak, rel=0.03)
    assert found["NO-PUMP"].measure[0] == "pumps"


def test_only_a_known_curve_cannot_exceed():
    strong = PLATE | {"mawp": "40 barg", "test_pressure": "61 barg"}
    assert estimates(strong)["T"].outlook == "likely_safe"
    assert estimates(strong | {"pumps": ["P1"]}, pump())["T"].outlook == "cannot_exceed"


def test_known_points_narrow_the_range_unless_they_look_like_a_slip():
    def with_last_point_unknown(rises):
        partly = changed(pump(rises=rises), {"curves.oxygen.2.rise": "unknown"})
        return estimates(tank({"id": "T", "product": "oxygen", "pumps": ["P1"]}), partly)["T"]

    unknown = estimates(tank({"id": "T", "product": "oxygen", "pumps": "unknown"}))["T"]
    assert with_last_point_unknown((15, 14, 9)).peak_high_barg < 0.6 * unknown.peak_high_barg
    for slipped in ((1.5, 1.4, 0.9), (0, 0, 0)):
        assert with_last_point_unknown(slipped).outlook == "unknown"


def test_the_fleets_strongest_pump_widens_the_range_in_a_scan_too():
    def scanned(*records):
        write(Path("fleet/pumps.yaml"), *records)
        tankcert.scan("fleet", "report", jobs=1)
        (expected,) = tankcert.triage("fleet").tanks
        assert range_text(expected.estimate) in Path("report/fleet.html").read_text(encoding="utf-8")
        return expected.estimate.peak_high_barg

    write(Path("fleet/tank.yaml"), PLATE)
    usual = scanned(pump())
    assert usual == estimates(PLATE)["T"].peak_high_barg
    assert scanned(pump(), pump("HP", (70, 68, 60))) > usual + 20
    assert scanned(pump()) == usual


def test_naming_the_fleets_pumps_narrows_the_range():
    def with_ranges(**ranges):
        file = write(Path("own.yaml"), {"cryogenic-tank": ranges})
        return estimates(PLATE, pump(), pump("P2", (20, 18, 12)), ranges=file)["T"].peak_high_barg

    named = estimates(PLATE | {"pumps": ["P1"]}, pump())["T"].peak_high_barg
    assert with_ranges(fleet_pumps=["P1", "P2"]) == named < with_ranges(highest_pump_rise="35 bar") < with_ranges()
    for wrong in ({"fleet_pumps": ["P3"]}, {"fleet_pumps": "P1"}, {"highest_pump_rise": 45}, {"pump_hump": "-1 %"}):
        with pytest.raises(tankcert.TankcertError, match=next(iter(wrong))):
            with_ranges(**wrong)


def test_the_likely_peak_is_shown_and_no_range_starts_at_zero(run):
    found = tankcert.triage(write(Path("in.yaml"), PLATE)).tanks
    likely = f"{found[0].estimate.peak_likely_barg:.1f}"
    assert found[0].estimate.peak_low_barg == 0
    for shown in (run("triage", "in.yaml", "--out", "t.csv").text, triage_chart(found)):
        assert likely in shown
        assert "up to" in shown
        assert "0.0 to" not in shown
    (row,) = csv.DictReader(Path("t.csv").read_text("utf-8-sig").splitlines())
    assert float(row["Likely peak (barg)"]) == pytest.approx(float(likely), abs=0.06)


def test_a_disk_that_is_listed_as_plugged_comes_first_whatever_else_is_known(run):
    Path("own.csv").write_text(
        "Tag,Gas,Capacity,MAWP (bar),Test pressure (bar),Rupture disk\n"
        "weak,LIN,6000 L,3,5,1 in\nstrong,LIN,120000,44,67,plugged\nno MAWP,LIN,130000,,,none\n"
        "perhaps small,LIN,900,17,26,removed\nsmall,LIN,900 L,17,26,plugged\n"
    )
    import_list("own.csv", "fleet.yaml")
    found = tankcert.triage("fleet.yaml").tanks
    assert [(row.id, row.outlook_text) for row in found] == [
        ("perhaps small", "disk missing"),
        ("no MAWP", "disk missing"),
        ("strong", "disk blocked"),
        ("weak", "uncertain"),
        ("small", "out of scope"),
    ]
    assert not [row for row in found if row.estimate.outlook in SAFE]
    shown = " ".join(run("triage", "fleet.yaml").text.split())
    assert "strong: The rupture disk is listed as blocked." in shown
    assert found[-1].estimate.reason.endswith("The rupture disk is listed as blocked.")
    assert f"small: {found[-1].estimate.reason}" in shown
