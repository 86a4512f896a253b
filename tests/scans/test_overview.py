"""The overview's stored totals against a slow count, and the commands that show them."""

import csv
import io
import json
import random
import shutil
import sqlite3
from collections import Counter
from contextlib import closing, suppress
from datetime import date, datetime, timedelta
from pathlib import Path
from xml.etree import ElementTree

import pytest

import tankcert
from samples import ROOT, bare_tank, ship, tank, write
from tankcert import Verdict
from tankcert.certificates.decisions import DecisionsInForce
from tankcert.documents.margins import margin_text
from tankcert.documents.trend_chart import TrendPoint, share_text, trend_chart, trend_text
from tankcert.register.certificates import Certificate, Documents
from tankcert.register.fleet_index import AssetQuery
from tankcert.register.indexed_assets import OverviewMetric, cause_tag
from tankcert.register.opening import open_register
from tankcert.scans.overview import overview_of
from tankcert.services.filters import AssetFilter
from tankcert.services.fleet import FleetReader
from tankcert.services.settings import Settings

REGISTER, RECORDS = Path("tankcert-register.sqlite"), Path("fleet/tanks.yaml")
DOUBTED = {"relief_line.rupture_disk.kr": 0.24}
VARIANTS = [
    *({}, {}, {"fill_line.orifice": "0.44 in"}, DOUBTED, DOUBTED),
    *({"fill_line.orifice": None}, {"relief_line": None}, {"mawp": "x"}, {"product": "helium"}),
]


def fleet(register=REGISTER):
    return FleetReader(Settings([], register, Path())).latest()


def counted_slowly(register, day):
    """Return the assets behind each figure, by the manual's definitions and from the register's own tables."""
    found = {figure: set() for figure in OverviewMetric} | {"with a cause": set()}
    for state in register.states.current():
        verdict, findings = state.assessment.verdict, state.assessment.open_findings
        decision_statuses = DecisionsInForce(register, day).statuses_for(state)
        accepted = {each.finding for each, lapse in decision_statuses if not lapse and each.kind == "acceptance"}
        is_settled = verdict is Verdict.NEEDS_REVIEW and all(each.key in accepted for each in findings)
        latest = (register.certificates.listed(day, state.name) or [None])[-1]
        revoked = bool(latest) and latest.status == "revoked" and verdict is not Verdict.OUT_OF_SCOPE
        protected = (verdict is Verdict.COMPLIANT or is_settled) and not revoked
        holds = bool(latest) and latest.status == "current" and not register.alerts.stale(state.name, latest.number)
        certified = protected and holds
        ends_soon = any((each.expires - day).days <= 90 for each, _ in decision_statuses)
        facts = {
            OverviewMetric.PROTECTED: protected,
            OverviewMetric.NOT_PROTECTED: not protected,
            OverviewMetric.PROTECTED_IN_PART: protected and state.assessment.not_assessed,
            OverviewMetric.COMPLIANT_IN_PART: verdict is Verdict.COMPLIANT and state.assessment.not_assessed,
            OverviewMetric.ACCEPTANCE_ENDING: protected and is_settled and ends_soon,
            OverviewMetric.CERTIFIED: certified,
            OverviewMetric.EXPIRING: certified and (latest.expires - day).days <= 90,
            OverviewMetric.DUE: protected and not certified,
            OverviewMetric.LAPSED: protected and not certified and latest,
            OverviewMetric.DUE_AFTER_REVIEW: is_settled and not latest,
            OverviewMetric.REVOKED: revoked,
            OverviewMetric.SUSPENDED: bool(latest) and latest.status == "suspended",
            "with a cause": verdict.exit_status and not is_settled,
        }
        for figure in filter(facts.get, facts):
            found[figure].add(state.name)
    return found


def assert_totals_are_right():
    with open_register(REGISTER) as register:
        index, run, today = register.fleet, register.runs.last(), date.today()
        assert index.describes_run(run.number)
        assert index.totals_agree()
        ends = {each.expires for each in (*register.certificates.listed(today), *register.decisions.listed())}
        for day in {today, *(end + timedelta(days) for end in ends for days in (-91, -90, 0, 1))}:
            if day < today:
                continue
            slow, overview = counted_slowly(register, day), overview_of(register, index, run, day, 99)
            for figure in OverviewMetric:
                assert set(index.names(AssetQuery(day, tags=[figure]))) == slow[figure], (figure, day)
                assert overview.figures[figure] == len(slow[figure]), (figure, day)
            by_cause = [index.names(AssetQuery(day, tags=[cause_tag(each.title)])) for each in overview.causes]
            assert [each.assets for each in overview.causes] == list(map(len, by_cause))
            assert set().union(*by_cause) == slow["with a cause"]
        results = [state.assessment for state in register.states.current()]
        for field in ("site", "owner"):
            verdicts = Counter((each.identity[field], each.verdict) for each in results)
            sizes = Counter(each.identity[field] for each in results)
            expected = {
                (name, n, verdicts[name, "non_compliant"], verdicts[name, "incomplete"]) for name, n in sizes.items()
            }
            assert set(index.groups(field)) == expected


@pytest.mark.parametrize("seed", [0, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(1, 4))])
def test_the_totals_equal_a_slow_count_after_any_history(seed):
    rng, records = random.Random(seed), {}

    def edit(name):
        about = {"id": name, "owner": rng.choice("XY"), "site": rng.choice("PQR")}
        records[name] = tank(about | rng.choice(VARIANTS))
        if len(records) > 3 and rng.random() < 0.15:
            del records[name]
        write(RECORDS, *records.values())

    def scan(name):
        edit(name)
        tankcert.scan("fleet", "out")
        with open_register(REGISTER) as register:
            run, slow = register.runs.last(), counted_slowly(register, date.today())
            assert register.fleet.totals_of(run.number) == (len(slow["protected"]), len(slow["valid"]))

    def certify(name):
        """Enter a certificate for the asset as last scanned. Rendering and signing it would take most of the time."""
        with open_register(REGISTER) as register, register.transaction():
            if (state := register.states.at(name, register.runs.last().number)) and state.fingerprint:
                (serial,) = register.certificates.draw_serials(1)
                days = date.today(), date.today() + timedelta(rng.choice([30, 200]))
                new = Certificate(f"N-{serial}", name, "", "", *days, "current", "", None, state.fingerprint, "", "")
                register.certificates.add(serial, new, [], Documents(b"", None), b"key")

    def accept(_):
        until = date.today() + timedelta(rng.choice([10, 400]))
        for found in tankcert.check("fleet"):
            for finding in found.open_findings if found.verdict == "needs_review" else ():
                tankcert.decide(
                    "acceptance", "fleet", asset=found.id, rule=finding.rule, by="A", reason="R", until=until
                )

    def revoke(_):
        if issued := tankcert.list_certificates():
            tankcert.revoke(rng.choice(issued).number, "Sold")

    def withdraw(_):
        if decisions := tankcert.list_decisions():
            tankcert.withdraw_decision(rng.choice(decisions).id)

    for name, variant in zip("ABC", ({}, DOUBTED, {}), strict=True):
        records[name] = tank({"id": name, "owner": "X", "site": "P"} | variant)
    scan("D")
    for step in rng.choices([scan, edit, certify, accept, revoke, withdraw], [5, 1, 5, 3, 1, 1], k=40 if seed else 20):
        with suppress(tankcert.TankcertError):  # such as a certificate that is revoked already
            step(rng.choice("ABCDE"))
        assert_totals_are_right()
    assert tankcert.list_certificates()


@pytest.mark.parametrize("release", ["1", "2"])
def test_a_register_of_an_earlier_release_has_a_right_overview_and_is_not_changed(release):
    shutil.copy(ROOT / "tests" / "stored" / release / "register.db", REGISTER)
    before, overview = REGISTER.read_bytes(), fleet().overview(10)
    with open_register(REGISTER) as register:
        slow = counted_slowly(register, date.today())
    assert overview.figures == {figure: len(slow[figure]) for figure in OverviewMetric}
    assert set(fleet().names(AssetFilter(protection="protected"))) == slow["protected"] != set()
    assert {point.protected for point in overview.trend} == {None}
    assert (REGISTER.read_bytes(), list(Path().iterdir())) == (before, [REGISTER])


def test_a_restored_backup_does_not_bring_back_a_revoked_certificate():
    tankcert.scan(write(RECORDS, tank()), "out")
    (issued,) = tankcert.certify(RECORDS, "certificates")
    tankcert.back_up_register("backup.sqlite")
    assert fleet().overview(1).figures[OverviewMetric.CERTIFIED] == 1
    tankcert.revoke(issued.certificate.number, "Sold")
    tankcert.restore_register("backup.sqlite")
    assert [fleet().overview(1).figures[each] for each in ("valid", "protected", "revoked")] == [0, 0, 1]
    tankcert.scan(RECORDS, "out")
    with open_register(REGISTER) as register:
        assert register.fleet.totals(date.today())["revoked"] == 1


def test_checking_the_register_finds_wrong_totals_and_a_full_scan_mends_them():
    tankcert.scan(write(RECORDS, tank()), "out")
    with closing(sqlite3.connect(REGISTER)) as db, db:
        db.execute("UPDATE fleet_totals SET assets = assets + 1")
    assert "do not add up" in tankcert.check_register()[0]
    tankcert.scan(RECORDS, "out", reuse=False)
    assert tankcert.check_register() == []


def test_the_commands_and_the_report_name_the_worst_sites_models_and_causes(run):
    model = bare_tank({"kind": "model", "id": "M-1"})
    of_model = [{"kind": "cryogenic-tank", "id": name, "model": "M-1", "site": "North"} for name in "AB"]
    write(
        RECORDS, model, *of_model, bare_tank({"id": "C", "site": "South", "mawp": "9 barg"}), tank({"id": "D"}), ship()
    )
    summary = run("scan", "fleet", "--out", "out").out
    assert "Protected: 2 of 5 (40 %)" in summary
    assert "most non-compliant assets: North (2), South (1)." in summary
    found = json.loads(run("overview", "--format", "json").out)
    assert found["worst_models"] == [{"name": "M-1", "assets": 2, "non_compliant": 2, "incomplete": 0}]
    assert found["causes"][0] == {"cause": "Overpressure", "assets": 3, "example": "A"}
    assert "Worst sites" in run("overview").out

    def listed(*options):
        return [each["id"] for each in json.loads(run("assets", "--format", "json", *options).out)["assets"]]

    assert listed("--model", "M-1", "--sort", "-asset") == ["B", "A"]
    assert listed("--product", "propane") == [ship()["id"]]
    assert listed("--open-before", str(date.today())) == []
    assert listed("--open-before", str(date.today() + timedelta(1)), "--sort", "site-or-ship") == ["A", "B", "C"]
    assert "times the limit" in run("assets", "--site", "North").out
    assert next(csv.DictReader(io.StringIO(run("assets", "--format", "csv", "--site", "North").out)))["Model"] == "M-1"


def test_the_trend_has_one_point_for_each_day_and_old_runs_have_only_verdicts():
    tankcert.scan(write(RECORDS, tank()), "out")
    with closing(sqlite3.connect(REGISTER)) as db, db:
        db.execute("DELETE FROM run_totals")
        db.execute("UPDATE runs SET finished = '2020-01-01T02:00:00+00:00'")
    for records in ([tank()], [tank(), bare_tank({"id": "B"})]):
        tankcert.scan(write(RECORDS, *records), "out")
    trend = fleet().overview(1).trend
    assert [(each.run, each.assets, each.compliant, each.protected) for each in trend] == [
        (1, 1, 1, None),
        (3, 2, 1, 1),
    ]
    assert trend_text(trend) == "Compliant: 100 % on 2020-01-01, and 50 % at the last scan."


def test_the_chart_draws_no_line_through_runs_that_lack_the_figure():
    points = [TrendPoint(i, datetime(2030, 1, i), 4, 2, *((None, None) if i < 3 else (3, 1))) for i in range(1, 6)]
    lines = ElementTree.fromstring(trend_chart(points)).findall("{*}polyline")
    assert [len(each.get("points").split()) for each in lines if len(each.get("points").split()) > 2] == [5, 3, 3]


def test_a_share_is_never_rounded_up_to_the_whole_or_down_to_nothing():
    assert [share_text(part, 2000) for part in (0, 1, 1999, 2000)] == ["0 %", "under 1 %", "99 %", "100 %"]


@pytest.mark.parametrize(
    ("actual", "comparison", "text"),
    [
        (8, "at_most", "20.0 %"),
        (93.9, "at_most", "9.4 times the limit"),
        (10.2, "at_most", "10.2 m; the limit is 10"),
        (1.5, "at_least", "1.5 m; the limit is 10"),
    ],
)
def test_a_margin_past_the_limit_is_not_a_percentage(actual, comparison, text):
    assert margin_text(tankcert.Finding("r", {}, "fail", "", "", "", "", actual, 10, "m", comparison)) == text


def test_records_with_unusable_names_are_still_counted():
    odd = [{"site": ["a"]}, {"owner": {"a": 1}}, {"site": 12}, {"model": "none such"}, {"site": "a\x1bb"}, {"id": "T0"}]
    write(RECORDS, *(bare_tank({"id": f"T{i}"} | changes) for i, changes in enumerate(odd)))
    Path("fleet/broken.yaml").write_text("{")
    for _ in range(2):
        tankcert.scan("fleet", "out")
        overview = fleet().overview(9)
        assert overview.figures[OverviewMetric.NOT_PROTECTED] == len(fleet().rows(fleet().names(AssetFilter()))) == 7
        assert all(len(fleet().names(AssetFilter(site=each.name))) == each.assets for each in overview.worst["site"])
