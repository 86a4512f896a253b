"""An action from its assignment to the scan that closes it, and the work lists."""

import random
from datetime import date, datetime, timedelta
from pathlib import Path

import openpyxl
import pytest

import tankcert
from samples import assess, bare_tank, changed, days_later, pump, tank, write
from tankcert import TankcertError
from tankcert.api import actions as api
from tankcert.certificates import decisions
from tankcert.methods.refill.tables import STANDARD_ORIFICES
from tankcert.scans import recording, scanning

TODAY = date.today()
SOON = TODAY + timedelta(10)
GOOD, FAILING, MENDED = tank({"id": "GOOD"}), bare_tank({"id": "B"}), tank({"id": "B"})
DOUBTED = changed(MENDED, {"relief_line.rupture_disk.kr": 0.24})


def put(*records):
    write(Path("fleet/all.yaml"), GOOD, *records)


def night(*records, **options):
    put(*records)
    return tankcert.scan("fleet", "out", jobs=1, **options)


def assign(*records, to="Fitter", due=SOON, **options):
    put(*records)
    return tankcert.assign(
        "fleet", assets=[each["id"] for each in records if each["kind"] != "pump"], to=to, due=due, **options
    )


def only_action():
    (action,) = tankcert.list_actions(with_closed=True)
    return action


@pytest.fixture
def later(monkeypatch):
    def move(days):

        class Then(datetime):
            @classmethod
            def now(cls):
                return datetime.now() + timedelta(days)

        for module in (scanning, api, decisions):
            monkeypatch.setattr(module, "date", days_later(days))
        monkeypatch.setattr(recording, "datetime", Then)

    return move


def test_the_commands_work_before_any_scan(run, caplog):
    put(FAILING)
    nothing = run("actions", "list", "--format", "json")
    assert (nothing.status, nothing.json["actions"], "no register yet" in caplog.text) == (0, [], True)
    scan = ("scan", "fleet", "--out", "out", "--fail-on")
    assert run("actions", "assign", "fleet", "--asset", "B", "--to", "Fitter", "--due", TODAY).status == 0
    (listed,) = run("actions", "list", "--format", "json").json["actions"]
    assert listed.items() >= {"asset": "B", "to": "Fitter", "due": str(TODAY), "state": "open"}.items()
    assert "Orifice" in run("actions", "work").text
    assert "action of Fitter" in run("decisions", "list").text
    assert [run(*scan, choice).status for choice in ("all", "unacknowledged", "overdue")] == [1, 0, 0]
    assert "Actions: 1 open action; 0 overdue." in Path("out/summary.txt").read_text(encoding="utf-8")
    late = run("actions", "assign", "fleet", "--asset", "B", "--to", "Fitter", "--due", TODAY - timedelta(1))
    assert "overdue already" in late.text
    assert [run(*scan, choice).status for choice in ("unacknowledged", "overdue")] == [1, 1]
    put(MENDED)
    assert run(*scan, "overdue").status == 0
    assert run("actions", "list", "--format", "json").json["actions"] == []
    assert [each["state"] for each in run("actions", "list", "--all", "--format", "json").json["actions"]] == ["closed"]
    assert "Person: Fitter" in run("actions", "list", "--all").text


def test_a_site_is_assigned_at_once_and_names_are_matched_loosely(run):
    put(*(changed(each, {"site": "North Yard"}) for each in (FAILING, bare_tank({"id": "C"}), tank({"id": "D"}))))
    done = run("actions", "assign", "fleet", "--site", "north  yard", "--to", " Site  Fitter", "--due", SOON)
    assert "D is skipped: compliant." in done.text
    tankcert.assign("fleet", assets="C", to="SITEFITTER", due=TODAY)
    assert [(each.asset, each.to) for each in tankcert.list_actions()] == [("C", "Site Fitter"), ("B", "Site Fitter")]


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (("--to", "X"), "say which assets"),
        (("--to", " ", "--asset", "B"), "name of a person"),
        (("--to", "X", "--asset", "B", "--asset", "NONE"), 'no asset "NONE"'),
        (("--to", "X", "--site", "Nowhere"), "nothing was assigned"),
        (("--to", "X", "--asset", "GOOD"), "so nothing was assigned"),
    ],
)
def test_a_wrong_call_assigns_nothing(run, arguments, said):
    put(FAILING)
    done = run("actions", "assign", "fleet", "--due", SOON, *arguments)
    assert (done.status, said in done.text) == (2, True)
    assert not Path("tankcert-register.sqlite").exists() or not tankcert.list_decisions()


def test_blanking_a_figure_is_not_mending_even_before_the_first_scan():
    assign(changed(MENDED, {"liquid_saturation_pressure": "8 barg"}))
    scan = night(MENDED)
    assert (only_action().closed, only_action().found, scan.overdue_status) == (None, "needs review", 1)


def test_an_action_waits_for_the_approver_and_never_allows_a_certificate():
    assign(DOUBTED)
    scan = night(DOUBTED)
    assert (scan.overdue_status, scan.exit_statuses["unacknowledged"]) == (0, 1)
    write(Path("alone.yaml"), DOUBTED)
    assert [each.certificate for each in tankcert.certify("alone.yaml", "signed", jobs=1)] == [None]
    (rule,) = {finding.rule for finding in assess(DOUBTED).open_findings}
    tankcert.decide("acceptance", "fleet", asset="B", rule=rule, by="Us", reason="Seen", until=SOON)
    assert night(DOUBTED).overdue_status == 0
    assert only_action().outcome == "mended"


def test_assigning_leaves_an_acceptance_in_force():
    both = FAILING | {"liquid_saturation_pressure": "3 barg"}
    put(both)
    grounds = {"by": "Us", "reason": "Seen", "analysis": "Report 7", "until": SOON}
    tankcert.decide("acceptance", "fleet", asset="B", rule="refill.flashing", **grounds)
    assign(both)
    assert night(both).exit_statuses["unacknowledged"] == 0


def test_a_later_acknowledgement_neither_closes_an_action_nor_hides_that_it_is_overdue():
    assign(FAILING, due=TODAY - timedelta(1))
    for rule in ("refill.orifice", "refill.upl"):
        tankcert.decide("acknowledgement", "fleet", asset="B", rule=rule, by="Us", reason="Ordered", until=SOON)
    scan = night(FAILING)
    assert (scan.exit_statuses["unacknowledged"], scan.overdue_status, only_action().closed) == (0, 1, None)


def test_a_trial_without_the_owners_rules_closes_nothing():
    limit = assess(MENDED).cases[0].quantities["peak_pressure_barg"] - 0.1
    rule = {"id": "own.peak", "title": "Our limit", "source": {"clause": "1"}, "for_each": "pump", "remedy": "Mend it."}
    pack = {"format": 1, "id": "own", "title": "Ours", "applies_to": "cryogenic-tank", "standard": "Ours"}
    rule |= {"require": {"peak_pressure_barg": {"at_most": limit}}}
    write(Path("own/own.yaml"), pack | {"edition": "1", "rules": [rule]})
    assign(MENDED, rules="own")
    night(MENDED)
    assert (only_action().closed, only_action().found) == (None, "passes only with other options")
    night(changed(MENDED, {"fill_line.orifice": "0.35 in"}))
    assert only_action().outcome == "mended"


def test_the_action_of_a_scrapped_asset_can_be_withdrawn_after_a_month(later):
    number = assign(FAILING).actions[0].id
    night()
    later(29)
    assert night().overdue_status == 1
    with pytest.raises(TankcertError, match="can then be withdrawn"):
        tankcert.withdraw_decision(number)
    later(30)
    night()
    tankcert.withdraw_decision(number)
    assert (only_action().outcome, only_action().days_to_mend, night().overdue_status) == ("withdrawn", None, 0)


def test_a_scan_leaves_open_what_was_assigned_after_it_read_the_records(monkeypatch):
    def assign_meanwhile(sources):
        assign(FAILING)
        return ()

    monkeypatch.setattr(scanning, "remarks_on_owners_lists", assign_meanwhile)
    night(MENDED)
    assert only_action().closed is None


def test_an_asset_that_leaves_the_scope_closes_its_action_without_a_time_to_mend():
    assign(FAILING)
    night(FAILING | {"product": "helium"})
    assert (only_action().outcome, only_action().days_to_mend) == ("out of scope", None)


def test_leaving_out_the_record_that_contradicts_an_asset_closes_nothing():
    other = write(Path("fleet/other.yaml"), tank({"id": "TWIN", "serial_number": "4711", "mawp": "100 psig"}))
    doubted = MENDED | {"serial_number": "4711"}
    night(doubted)
    assign(doubted)
    assert tankcert.scan("fleet/all.yaml", "out", jobs=1).exit_statuses["all"] == 0
    assert only_action().closed is None
    other.unlink()
    night(doubted)
    assert only_action().outcome == "mended"


def test_a_backup_keeps_actions():
    assign(FAILING, note="Ordered")
    before = tankcert.list_actions()
    tankcert.back_up_register("copy.sqlite")
    tankcert.restore_register("copy.sqlite")
    assert (tankcert.list_actions(), tankcert.check_register()) == (before, [])


RECORDS = {
    "failing": [FAILING],
    "worse": [FAILING | {"mawp": "70 psig"}],
    "incomplete": [changed(FAILING, {"mawp": "unknown"})],
    "invalid": [changed(FAILING, {"mawp": "much"})],
    "missing": [],
    "mended": [MENDED],
}
COVERS = {"failing": {"failing"}, "worse": {"failing", "worse"}, "incomplete": {"incomplete"}, "invalid": set()}


@pytest.mark.parametrize("seed", [1, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(2, 5))])
def test_the_life_of_an_action_follows_a_plain_model(later, seed):
    chance, model, day, covered, was_there = random.Random(seed), [], 0, set(), True
    night(FAILING)
    for _ in range(24):
        day += chance.randrange(2)
        later(day)
        today, now = TODAY + timedelta(day), chance.choice(list(RECORDS))
        current = model[-1] if model and not model[-1]["closed"] else None
        if now in COVERS and chance.random() < 0.6:
            order = {"to": chance.choice(["One", "Other"]), "due": today + timedelta(chance.randrange(-1, 3))}
            assign(*RECORDS[now], **order)
            if current is None:
                model.append(current := {"assigned": today, "closed": None})
            current |= order
            covered = COVERS[now]
        status = night(*RECORDS[now]).overdue_status
        is_overdue = bool(current) and current["due"] < today
        if now in ("mended", "invalid", "missing"):
            assert status == {"mended": 0, "invalid": 2, "missing": int(was_there or is_overdue)}[now]
        else:
            assert status == int(not current or is_overdue or now not in covered)
        was_there = now != "missing"
        if current and now == "mended":
            current["closed"] = today
        for each in tankcert.list_decisions()[-2:]:
            with pytest.raises(TankcertError):
                tankcert.withdraw_decision(each.id)
        found = sorted(tankcert.list_actions(with_closed=True), key=lambda each: each.id)
        assert [{name: getattr(each, name) for name in ("to", "due", "assigned", "closed")} for each in found] == model
        assert [each.days_to_mend for each in found] == [
            m["closed"] and (m["closed"] - m["assigned"]).days for m in model
        ]
    assert any(each["closed"] for each in model)


@pytest.mark.parametrize("warm", [None, "1 barg", "3 barg"])
def test_the_orifice_is_the_largest_that_serves_every_pump_and_the_warm_liquid(warm):
    pumps = [pump("P1", (20, 18, 12)), pump("P2")]
    failing = changed(FAILING, {"pumps": ["P1", "P2"]} | ({"liquid_saturation_pressure": warm} if warm else {}))
    (part,) = assess(failing, *pumps).parts

    def serves(inches):
        found = assess(changed(failing, {"fill_line.orifice": f"{inches} in"}), *pumps)
        return all(each.doubt for each in found.open_findings)

    largest = next(inches for inches, _ in STANDARD_ORIFICES.values() if serves(inches))
    assert part.size_mm == pytest.approx(largest * 25.4)


def test_the_work_list_counts_parts_and_follows_the_latest_scan(run):
    twin, hot = bare_tank({"id": "C"}), bare_tank({"id": "HOT", "liquid_saturation_pressure": "30 barg"})
    assign(FAILING, twin, hot, changed(bare_tank({"id": "UNKNOWN"}), {"mawp": "unknown"}))
    work = run("actions", "work", "--to", "fitter", "--format", "json", "--out", "work.xlsx").json
    assert [(each["part"].split()[0], each["count"]) for each in work["parts"]] == [("Orifice", 2), ("Automatic", 1)]
    assert "Fill in" in work["jobs"][-1]["steps"][0]
    assert "orifice" not in " ".join(work["jobs"][2]["steps"]).lower()
    assert openpyxl.load_workbook("work.xlsx").sheetnames == ["Work list", "Parts by size"]
    night(FAILING, twin | {"mawp": "70 psig"})
    work = run("actions", "work", "--format", "json").json
    assert [each["count"] for each in work["parts"]] == [1, 1, 1]
    assert "did not find this asset" in work["jobs"][2]["steps"][0]
