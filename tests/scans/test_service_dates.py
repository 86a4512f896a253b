"""Service dates: they are read from every kind of input, fall due by the rule packs, and change nothing else."""

from datetime import date, timedelta

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

import tankcert
from samples import ROOT, ship, tank
from tankcert.assessment.evaluation import assess_again, assess_entry, inventory_of
from tankcert.assessment.options import Options
from tankcert.certificates import first_release
from tankcert.records.service_dates import service_fields
from tankcert.register.opening import open_register
from tankcert.rulebase.intervals import Interval
from tankcert.scans.due_dates import NOT_RECORDED
from tankcert.scans.due_lists import DueFilter, due_list

TODAY = date.today()
INTERVALS = ROOT / "examples" / "rules" / "tank-intervals.yaml"
TANK_DATES = list(service_fields("cryogenic-tank"))
TANK, SHIP = tank({"id": "T1", "owner": "Acme", "site": "North"}), ship()
VALVES = [valve["id"] for valve in SHIP["valves"]]


def judged(*records):
    result = assess_again(records, "fleet.yaml", Options(), ())
    findings = [(finding.key, finding.status, finding.margin) for finding in result.assessment.findings]
    stored = result.asset.records
    return result.assessment.verdict, findings, result.fingerprint, stored, first_release.inputs_fingerprint(stored)


def scan(tmp_path, *records, **options):
    (tmp_path / "fleet.yaml").write_text(yaml.safe_dump(list(records)))
    return tankcert.scan(tmp_path / "fleet.yaml", tmp_path / "out", register=tmp_path / "r.sqlite", **options)


def listed(tmp_path, until=date.max, *, with_undated=False):
    filters = [DueFilter(until, state=state) for state in (["", NOT_RECORDED] if with_undated else [""])]
    with open_register(tmp_path / "r.sqlite") as register:
        return [item for wanted in filters for item in due_list(register, TODAY, wanted).items]


ENTRIES = st.dates().map(str) | st.sampled_from(["unknown", "?", "03/04/2024", "soon", 2019, True, ["x"]])
PLACES = st.sampled_from(["record", "model", "survey", "estimate", "source of no date"])


@settings(max_examples=40)
@given(st.dictionaries(st.sampled_from(TANK_DATES), st.tuples(ENTRIES, PLACES)), st.booleans())
def test_no_date_of_a_tank_changes_what_is_judged_stored_or_fingerprinted(dates, has_dates_already):
    model = TANK | {"kind": "model", "id": "M"}
    plain = {"kind": "cryogenic-tank", "id": "T1", "model": "M"}
    tank = plain | (dict.fromkeys(TANK_DATES, "2020-02-02") if has_dates_already else {})
    dated_model, answers = dict(model), []
    for name, (entry, place) in dates.items():
        if place == "model":
            dated_model[name] = "2021-01-01"
        elif place == "survey":
            answers.append({"field": name, "answer": str(entry), "source": "survey"})
        elif place != "source of no date":
            tank[name] = entry
        if place in ("estimate", "source of no date"):
            tank["sources"] = [*tank.get("sources", ()), {"field": name, "source": "estimate"}]
    surveys = [{"kind": "survey", "id": "T1", "answers": answers}] if answers else []
    assert judged(tank, dated_model, *surveys) == judged(plain, model)


@settings(max_examples=6)
@given(st.lists(st.fixed_dictionaries({"id": st.sampled_from([*VALVES, "none such"]), "tested_on": ENTRIES})))
def test_no_date_of_a_ship_changes_what_is_judged_or_replaces_its_models_valves(tests):
    ship = {"kind": "vent-system", "id": SHIP["id"], "model": "M", "valve_tests": tests}
    assert judged(ship, SHIP | {"kind": "model", "id": "M"}) == judged(SHIP)


def test_dates_and_intervals_end_no_certificate_and_the_scan_notices_each(tmp_path):
    assert scan(tmp_path, TANK, certify=True).issued
    for day, rules, due in [
        ("2020-02-29", [], []),
        ("2020-02-29", [INTERVALS], [date(2025, 2, 28)]),
        ("2021-03-01", [INTERVALS], [date(2026, 3, 1)]),
        ("unknown", [INTERVALS], []),
    ]:
        done = scan(tmp_path, TANK | {"disk_fitted_on": day}, rules=rules, certify=True)
        assert (done.changes, done.issued, done.exit_statuses["all"]) == ((), (), 0)
        assert [item.due for item in listed(tmp_path) if item.kind == "service"] == due
    (certificate,) = (item for item in listed(tmp_path) if item.kind == "certificate")
    assert (certificate.site, certificate.owner, certificate.state) == ("North", "Acme", "coming")
    assert not listed(tmp_path, certificate.due - timedelta(1))


def test_an_interval_in_a_pack_of_rules_leaves_its_fingerprint_alone(tmp_path):
    text = (ROOT / "examples" / "rules" / "company.yaml").read_text(encoding="utf-8")
    (tmp_path / "a.yaml").write_text(text)
    (tmp_path / "b.yaml").write_text(text + "\nintervals: [{since: valve_tests, years: 2, source: {clause: '9'}}]\n")
    one, other = (Options.read(rules=[tmp_path / name]).book for name in ("a.yaml", "b.yaml"))
    assert one.rule_set("vent-system").fingerprint == other.rule_set("vent-system").fingerprint
    assert sorted(each.months for each in other.intervals(other.rule_set("vent-system"))) == [24, 60]
    (tmp_path / "b.yaml").write_text(text + "\nintervals: [{since: valve_test, years: 2, source: {clause: '9'}}]\n")
    with pytest.raises(tankcert.TankcertError, match=r"b\.yaml, line .*is not a service date.*valve_tests"):
        tankcert.check(ROOT / "fleet-data" / "tanks", rules=[tmp_path / "b.yaml"])


def test_a_ships_valves_fall_due_five_years_after_their_latest_test(tmp_path):
    first, second = VALVES[:2]
    tests = [{"id": first, "tested_on": "2019-05-06"}, {"id": first, "tested_on": "2014-05-06"}]
    scan(tmp_path, SHIP | {"valve_tests": tests})
    items = listed(tmp_path, with_undated=True)
    assert [(item.due, item.state) for item in items] == [(date(2024, 5, 6), "overdue")] + [(None, "not recorded")] * (
        len(VALVES) - 1
    )
    assert first in items[0].what and "5 years (IACS" in items[0].detail
    answer = {"field": f"valve_tests[{second}].tested_on", "answer": "2018-01-02", "source": "survey"}
    scan(tmp_path, SHIP | {"valve_tests": tests}, {"kind": "survey", "id": SHIP["id"], "answers": [answer]})
    assert [item.due for item in listed(tmp_path)] == [date(2023, 1, 2), date(2024, 5, 6)]


@pytest.mark.parametrize(("answer", "counts"), [("2019-01-01", "2020-01-01"), ("2021-01-01", "2021-01-01")])
def test_the_later_of_the_records_date_and_the_surveys_counts(answer, counts):
    answers = [{"field": "disk_fitted_on", "answer": answer, "source": "survey"}]
    records = [TANK | {"disk_fitted_on": "2020-01-01"}, {"kind": "survey", "id": "T1", "answers": answers}]
    inventory = inventory_of(records)
    assert assess_entry(inventory.entries[0], inventory.shared, Options()).asset.service_dates == {
        "disk_fitted_on": counts
    }


def test_a_date_that_is_in_the_future_or_cannot_be_read_is_pointed_out_and_is_not_in_date(tmp_path):
    scan(tmp_path, TANK | {"disk_fitted_on": "9999-01-01", "relief_valves_tested_on": "3/4/2024"}, rules=[INTERVALS])
    states = {item.key: item.state for item in listed(tmp_path, with_undated=True)}
    assert (states["disk_fitted_on"], states["relief_valves_tested_on"]) == ("date in the future", "not recorded")
    assert "shutoff_device_tested_on" not in states  # The tank has no such device.
    warnings = " ".join(tankcert.check(tmp_path / "fleet.yaml")[0].warnings)
    assert "9999-01-01 is in the future" in warnings and "is ambiguous" in warnings


def test_the_counts_agree_with_the_list_while_assets_come_go_and_break(tmp_path):
    def numbered(i):
        day = Interval("", -60, "").after(TODAY + timedelta(40 * (i - 2)))
        return TANK | {"id": f"T{i}", "owner": "AB"[i % 2], "disk_fitted_on": str(day)}

    fleet, until = [numbered(i) for i in range(6)], TODAY + timedelta(90)
    for records, overdue in ((fleet, 2), ([fleet[0] | {"mawp": "high"}, *fleet[1:]], 2), (fleet[1:], 1)):
        scan(tmp_path, *records, rules=[INTERVALS])
        items = listed(tmp_path, until, with_undated=True)
        states = [item.state for item in items]
        with open_register(tmp_path / "r.sqlite") as register:
            counts = register.service_dates.counts(TODAY, until)
        assert counts == tuple(map(states.count, ("overdue", "coming", "not recorded")))
        assert counts.overdue == overdue


@pytest.mark.parametrize("name", ["fleet.xlsx", "tables"])
def test_dates_go_through_workbooks_and_csv_files(tmp_path, run, name):
    ship = SHIP | {"valve_tests": [{"id": VALVES[0], "tested_on": "2019-05-06"}]}
    (tmp_path / "in.yaml").write_text(yaml.safe_dump([TANK | {"disk_fitted_on": "2018-04-03"}, ship]))
    assert run("convert", "in.yaml", "--out", name).status == 0
    tankcert.scan(name, "out", register="r.sqlite", rules=[INTERVALS])
    assert [item.due for item in listed(tmp_path)] == [date(2023, 4, 3), date(2024, 5, 6)]


@pytest.mark.parametrize(
    ("header", "cells", "dates"),
    [
        ("Bursting disc fitted", ["03/04/2019", "05/06/2020"], ["unknown", "unknown"]),
        ("Bursting disc fitted", ["03/04/2019", "25/06/2020"], ["2019-04-03", "2020-06-25"]),
        ("Disk last replaced (mm/dd/yyyy)", ["03/04/2019", "05/06/2020"], ["2019-03-04", "2020-05-06"]),
        ("Disk fitted on", ["2019-01-02", "03/04/19"], ["2019-01-02", "unknown"]),
        ("Disk fitted", ["yes", "yes"], [None, None]),
        ("Next disk change", ["2030-01-01", "2031-01-01"], [None, None]),
    ],
)
def test_import_reads_a_column_of_dates_and_does_not_guess_their_order(tmp_path, header, cells, dates):
    rows = [f"T{i},LIN,3000,17,{cell}" for i, cell in enumerate(cells)]
    (tmp_path / "list.csv").write_text("\n".join([f"Tank,Product,Capacity (L),MAWP (bar),{header}", *rows]))
    tankcert.import_list("list.csv", "fleet.yaml")
    records = list(yaml.safe_load_all((tmp_path / "fleet.yaml").read_text()))
    assert [record.get("disk_fitted_on") and str(record["disk_fitted_on"]) for record in records] == dates
    assert not any("rupture_disk" in record["relief_line"] or "sources" in record for record in records)


def test_a_service_date_does_not_decide_how_the_files_other_values_are_read():
    def laid(name, day, *tested):
        tests = [{"id": valve, "tested_on": each} for valve, each in zip(VALVES, tested, strict=False)]
        return ship({"id": name, "ship.keel_laid": day}) | {"valve_tests": tests}

    (unsettled,) = inventory_of([laid("A", "03/04/2016", "25/03/2020", "05/06/2020")]).entries
    assert "is ambiguous" in unsettled.errors[0] and unsettled.data["valve_tests"][1]["tested_on"] == "2020-06-05"
    settled, _ = inventory_of([laid("A", "03/04/2016", "03/25/2020"), laid("B", "25/04/2016")]).entries
    assert (settled.errors, settled.data["ship"]["keel_laid"]) == ((), "2016-04-03")


def test_a_service_date_does_not_decide_a_sheets_decimal_mark(tmp_path):
    rows = ["Tank;Product;Capacity (m3);MAWP (barg);Disk fitted on", "A;oxygen;11,356;17,5;04.2021"]
    (tmp_path / "Tanks.csv").write_text("\n".join(rows))
    (found,) = tankcert.check("Tanks.csv")
    assert not found.errors and "counts as not recorded" in found.warnings[0]
