"""Each figure of the overview leads to its list, and the list filters, sorts and saves."""

import csv
import html
import io
import re
from datetime import date, timedelta
from pathlib import Path

import openpyxl
import pytest

import tankcert
from samples import bare_tank, ship, tank, write
from tankcert.services.filters import SORTS

REGISTER = "register.sqlite"


@pytest.fixture
def viewer(webapp):
    """GOOD is certified, and BARE and A are assigned."""
    write(
        Path("fleet/more.yaml"),
        bare_tank({"kind": "model", "id": "M & 1"}),
        {"kind": "cryogenic-tank", "id": "A", "model": "M & 1", "site": "north", "owner": "X", "product": "argon"},
        tank({"id": "B", "site": "South", "owner": "X", "relief_line": None}),
        tank({"id": "C", "site": "north", "fill_line.orifice": "0.4 in"}),
    )
    webapp.scan()
    tankcert.certify(write(Path("one.yaml"), tank({"id": "GOOD"})), "certificates", register=REGISTER)
    for asset, to in (("BARE", "Fitter"), ("A", "Workshop")):
        tankcert.assign("fleet", assets=[asset], to=to, due=date.today() - timedelta(asset == "A"), register=REGISTER)
    return webapp.browser("Viewer")


def saved(browser, query):
    rows = csv.DictReader(io.StringIO(browser.get(f"/assets?format=csv&{query}").data.decode("utf-8-sig")))
    return [row["Asset"] for row in rows]


def test_each_figure_is_the_count_of_its_list_and_no_margin_is_a_negative_percentage(viewer):
    pages = "".join(viewer.get(path).text for path in ("/", "/worst?field=owner", "/causes"))
    links = re.findall(r'href="(/assets\?[^"]+)">(.*?)</a>', pages)
    assert len(links) > 20
    for address, words in links:
        figure = re.search(r"(\d+)(?! %|\d)", re.sub("<[^>]+>", "", words))[1]
        page = viewer.get(html.unescape(address)).text
        assert re.search(r'id="count">(\d+)', page)[1] == figure, address
        assert not re.search(r"[-−][\d.]+ %", page)


def test_a_failure_comes_before_more_common_causes_and_work_on_certificates(webapp, viewer):
    failing = tank({"id": "BARE", "fill_line.orifice": None, "relief_line.rupture_disk.kr": 0.24})
    doubted = (tank({"id": f"D{i}", "relief_line.rupture_disk.kr": 0.24}) for i in range(5))
    write(Path("fleet/tanks.yaml"), failing, tank({"id": "GOOD", "fill_line.orifice": "0.44 in"}), *doubted)
    webapp.scan()
    lines = re.findall(r"</strong> ([^<]+)", viewer.get("/").text.partition("What needs action")[2])
    assert lines[:2] == ["Overpressure", "Certificate to be renewed"]
    first, second, *_ = viewer.get("/api/v1/overview").json["causes"]
    assert (first["cause"], first["assets"] < second["assets"]) == ("Overpressure", True)


def test_the_overdue_actions_and_service_jobs_are_the_counts_of_their_lists(webapp, viewer):
    serviced = ship({"valve_tests": [{"id": ship()["valves"][0]["id"], "tested_on": "2001-01-01"}]})
    write(Path("fleet/ship.yaml"), serviced)
    webapp.scan()
    links = re.findall(r'href="(/(?:actions|due)\?[^"]+)">(?:<strong>)?(\d+)', viewer.get("/").text)
    for address, figure in links:
        rows = viewer.get(f"{html.unescape(address)}&format=csv").text.splitlines()[1:]
        assert len(rows) == int(figure), address
    assert [int(figure) > 0 for _, figure in links[:2]] == [True, True]


def test_the_list_filters_and_sorts_alike_on_the_page_in_its_files_and_in_the_api(viewer):
    tomorrow, far = (date.today() + timedelta(days) for days in (1, 4000))
    for query, names in {
        "site=north": ["A", "C"],
        "model=M+%26+1": ["A"],
        "product=argon": ["A"],
        "cause=Data+is+missing": ["B"],
        "assignee=fitter": ["BARE"],
        "assignee=-&verdict=non_compliant": [],
        f"open_before={tomorrow}&sort=asset": ["A", "B", "BARE", "DOUBTED"],
        f"expires_before={far}": ["GOOD"],
        f"expires_before={tomorrow}": [],
        "protection=protected&sort=-asset": ["GOOD", "C"],
        "owner=X&sort=-site-or-ship": ["B", "A"],
        "cause=Overpressure&sort=-assignee": ["A", "BARE"],
    }.items():
        assert saved(viewer, query) == names, query
        assert [each["id"] for each in viewer.get(f"/api/v1/assets?{query}").json["assets"]] == names
        assert re.findall(r'class="names"><a [^>]+>(\w+)', viewer.get(f"/assets?{query}").text) == names
    sheet = openpyxl.load_workbook(io.BytesIO(viewer.get("/assets?format=xlsx&site=north").data))["Assets"]
    assert [row[0] for row in sheet.values] == ["Asset", "A", "C"]
    refused = viewer.get("/assets?open_before=soon")
    assert (400 <= refused.status_code < 500, "is not a date" in refused.text) == (True, True)

    headings = re.findall(r'<th scope="col"><a href="/assets\?sort=([\w-]+)"', viewer.get("/assets").text)
    assert headings == list(SORTS[::2])
    for sort, first in (("saturation-limit-barg", "GOOD"), ("-saturation-limit-barg", "C"), ("-model", "A")):
        assert saved(viewer, f"sort={sort}")[0] == first, sort


def test_the_api_follows_a_revocation_at_once(viewer):
    found = viewer.get("/api/v1/overview").json
    assert (found["assets"], found["protected"], found["certified"]) == (6, 2, 1)
    assert found["worst_sites"][0] == {"name": "north", "assets": 2, "non_compliant": 1, "incomplete": 0}
    assert (found["actions_not_closed"], found["actions_overdue"]) == (2, 1)
    tankcert.revoke(tankcert.list_certificates(register=REGISTER)[0].number, "Sold", register=REGISTER)
    found = viewer.get("/api/v1/overview").json
    assert (found["protected"], found["certified"], found["certificates"]["revoked"]) == (1, 0, 1)


def test_the_saved_workbook_gives_a_margin_past_the_limit_in_words(webapp):
    webapp.scan()
    content = webapp.browser("Viewer").get("/assets?verdict=non_compliant&format=xlsx").data
    titles, row = openpyxl.load_workbook(io.BytesIO(content)).worksheets[0].values
    assert row[titles.index("Least margin")].endswith("times the limit")
