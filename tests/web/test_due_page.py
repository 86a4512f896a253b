"""The one list of what falls due: its page, route, command, files and place in the nightly report."""

import csv
import io
from datetime import UTC, date, datetime, timedelta
from pathlib import Path

import openpyxl
import pytest
from icalendar import Calendar

import tankcert
from samples import ROOT, bare_tank, tank, write
from tankcert.scans.due_calendar import calendar_bytes
from tankcert.scans.due_dates import DueItem

TODAY = date.today()
HOSTILE = '=1+1; <script>, "x"'


@pytest.fixture
def viewer(webapp, run, monkeypatch):
    """An overdue disk, a date in the future, an action due in 10 days and an acceptance that ends in 100."""
    monkeypatch.setenv("TANKCERT_REGISTER", "register.sqlite")
    dates = {"disk_fitted_on": "2015-06-07", "orifice_seen_on": "2999-01-01"}
    doubted = tank({"id": "DOUBTED", "relief_line.rupture_disk.kr": 0.24})
    write(Path("fleet/tanks.yaml"), tank({"id": "GOOD", "site": HOSTILE} | dates), bare_tank({"id": "BARE"}), doubted)
    run("actions", "assign", "fleet", "--asset", "BARE", "--to", "Fitter", "--due", TODAY + timedelta(10))
    (finding,) = (each for result in tankcert.check("fleet") if result.id == "DOUBTED" for each in result.open_findings)
    options = ("--asset", "DOUBTED", "--rule", finding.rule, "--by", "Approver", "--reason", "Seen")
    run("decisions", "accept", "fleet", *options, "--until", TODAY + timedelta(100))
    tankcert.scan("fleet", "out", rules=[ROOT / "examples" / "rules" / "tank-intervals.yaml"])
    return webapp.browser("Viewer")


def test_the_page_the_route_the_command_and_the_report_agree(viewer, run):
    items = viewer.get("/api/v1/due").json["items"]
    assert [(item["asset"], item["kind"], item["state"], item["due"]) for item in items] == [
        ("GOOD", "service", "overdue", "2020-06-07"),
        ("BARE", "action", "coming", str(TODAY + timedelta(10))),
        ("GOOD", "service", "date in the future", None),
    ]
    assert run("due", "--format", "json").json["items"] == items
    assert "1 overdue, and 2 due by" in run("due", "--within", 100).text
    assert 'href="/due"' in viewer.get("/").text
    page = viewer.get("/due").text
    assert "Replace the rupture disk" in page and "<script>" not in page and "not recorded, in the whole fleet" in page
    assert "How to set one" not in page
    run("due", "--out", "due.csv")
    assert Path("due.csv").read_bytes() == viewer.get("/due?format=csv").data
    rows = list(csv.reader(io.StringIO(Path("due.csv").read_text(encoding="utf-8-sig"))))
    assert not rows[1][5].startswith("=")
    assert openpyxl.load_workbook("out/fleet-report.xlsx")["What falls due"].max_row == len(rows) == 4
    assert "What falls due: 1 overdue" in Path("out/summary.txt").read_text()
    assert len(Calendar.from_ical(viewer.get("/due?format=ics").data).events) == 2
    assert run("due", "--out", "due.txt").status == 2


def test_the_list_is_filtered_and_sorted_by_its_address(viewer):
    def assets(query):
        rows = list(csv.reader(io.StringIO(viewer.get(f"/due?format=csv&{query}").text)))
        return [row[2] for row in rows[1:]]

    assert assets("kind=action&site=&since=") == assets("person=fitter") == ["BARE"]
    assert assets("within=100&person=Approver") == assets("kind=acceptance&within=99999999999") == ["DOUBTED"]
    assert assets(f"since={TODAY}&until=2998-01-01&state=coming&sort=-due") == ["DOUBTED", "BARE"]
    assert assets("owner=nobody") == []
    assert set(assets("state=not recorded")) == {"GOOD", "BARE", "DOUBTED"}
    assert viewer.get("/due?until=soon").status_code == 400


def test_the_page_says_how_to_set_an_interval_if_there_is_none(webapp):
    webapp.scan()
    assert "How to set one" in webapp.browser("Viewer").get("/due").text


def test_an_event_keeps_its_uid_when_its_date_moves_and_users_text_stays_text():
    def event(due, day):
        item = DueItem("T;1,\\", "action", "Mend", due, "", "coming", "7", "é" * 200, "", "a\r\nEND:VEVENT\x00")
        content = calendar_bytes([item], datetime(2027, 1, day, tzinfo=UTC))
        assert max(map(len, content.split(b"\r\n"))) <= 75
        (only,) = Calendar.from_ical(content).events
        return only

    first, moved = event(date(2027, 2, 1), 1), event(date(2027, 3, 1), 2)
    assert first["uid"] == moved["uid"] and first["sequence"] < moved["sequence"]
    assert (moved.start, moved.end) == (date(2027, 3, 1), date(2027, 3, 2))
    assert (moved["summary"], moved["location"]) == ("T;1,\\: Mend", "é" * 200)


def test_an_assets_page_shows_its_own_dates_and_what_falls_due(viewer):
    good, bare, doubted = (viewer.get(f"/assets/{name}").text for name in ("GOOD", "BARE", "DOUBTED"))
    assert "Last done on 2015-06-07" in good and "2020-06-07" in good and "date in the future" in good
    assert "Fix the asset (Fitter)" in bare and "Review again: " in doubted
    assert "Fix the asset" not in good and "Review again: " not in bare and "2015-06-07" not in bare


def test_a_date_without_an_interval_is_not_called_unrecorded(webapp):
    write(Path("fleet/tanks.yaml"), tank({"id": "GOOD", "disk_fitted_on": "2015-06-07"}))
    webapp.scan()
    page = webapp.browser("Viewer").get("/assets/GOOD").text
    assert "Last done on 2015-06-07" in page and "no interval set" in page and "not recorded<" not in page
