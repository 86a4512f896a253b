"""Assigning in the browser and through the API, and the lists of actions."""

import io
from datetime import date, timedelta
from pathlib import Path

import openpyxl
import pytest

from samples import bare_tank, tank, write
from tankcert.services import people

SOON, PAST = (str(date.today() + timedelta(days)) for days in (10, -1))
ONE = "/actions/assign?asset=BARE"


@pytest.fixture
def engineer(webapp):
    webapp.scan()
    return webapp.browser("Engineer")


def assign(browser, address, shown_at=None, **fields):
    seen = browser.field(shown_at or address, "seen")
    return browser.post(address, follow=True, **{"seen": seen, "to": "Fitter", "due": SOON} | fields)


def test_an_asset_is_assigned_on_its_page_and_closed_by_the_scan(webapp, engineer):
    viewer = webapp.browser("Viewer")
    page = viewer.get("/assets/BARE").text
    assert ("Nobody is assigned" in page, "Assign it" in page) == (True, False)
    assert "Nobody is assigned" not in viewer.get("/assets/GOOD").text
    page = assign(engineer, ONE, "/assets/BARE", to="first  APPROVER", note="<b>Order</b>").text
    assert f"First approver</a> is to fix it by {SOON}" in page
    assert "<b>Order" not in page + viewer.get("/actions").text + viewer.get("/actions/work").text
    assert "to First approver, due" in engineer.get("/log").text
    write(Path("fleet/tanks.yaml"), bare_tank({"id": "BARE", "mawp": "70 psig"}))
    webapp.scan()
    assert "New or worse since it was assigned" in viewer.get("/assets/BARE").text
    assert "New or worse" not in assign(engineer, ONE, "/assets/BARE", due=PAST).text
    write(Path("fleet/tanks.yaml"), tank({"id": "BARE"}))
    webapp.scan()
    history = viewer.get("/assets/BARE?show=history").text
    places = [history.index(words) for words in ("closed: fixed", "assigned anew to Fitter", "assigned to First")]
    assert places == sorted(places)
    assert "No action matches" in viewer.get("/actions").text
    assert "Person: Fitter" in viewer.get("/actions?state=closed").text


def test_a_filtered_list_is_shown_before_it_is_assigned(engineer):
    shown = engineer.get("/actions/assign").text
    assert ("Assign 2 assets?" in shown, "1 (compliant)" in shown) == (True, True)
    button = 'href="/actions/assign?verdict=non_compliant&amp;assignee=-"'
    assert button in engineer.get("/assets?verdict=non_compliant&assignee=-&sort=asset&page=1").text
    out_of_date = engineer.field("/actions/assign", "seen")
    assert "1 asset." in assign(engineer, "/actions/assign?verdict=non_compliant", due=PAST, to="=Other").text
    assert engineer.post("/actions/assign", seen=out_of_date, to="Fitter", due=SOON).status_code == 409
    assign(engineer, "/actions/assign?assignee=-")

    def assets(query):
        rows = engineer.get(f"/actions?format=csv&{query}").text.splitlines()[1:]
        return [row.split(",")[0] for row in rows]

    assert [assets(each) for each in ("", "sort=-due")] == [["BARE", "DOUBTED"], ["DOUBTED", "BARE"]]
    assert [assets(each) for each in ("state=overdue", "person=fitter", f"due_from={SOON}", "site=None")] == [
        ["BARE"],
        ["DOUBTED"],
        ["DOUBTED"],
        [],
    ]
    book = openpyxl.load_workbook(io.BytesIO(engineer.get("/actions/work?format=xlsx").data))
    assert (book["Parts by size"]["B2"].value, book["Work list"]["C2"].data_type) == (1, "s")


def test_bad_input_is_refused_in_words(engineer):
    for fields in ({"due": "soon"}, {"due": ""}, {"to": " "}, {"note": "x" * 501}):
        assert assign(engineer, ONE, **fields).status_code == 400
    assert [engineer.get(f"/actions?{each}").status_code for each in ("due_from=x", "state=x")] == [400, 400]
    assert engineer.get("/actions/assign?asset=NONE").status_code == 404
    assert "No action matches" in engineer.get("/actions?state=all").text


def test_programs_assign_and_list(webapp, engineer):
    program, order = webapp.app.test_client(), {"to": "Fitter", "due": SOON}
    program.environ_base["HTTP_AUTHORIZATION"] = f"Bearer {people.new_token(webapp.settings.register, 'Engineer', 'x')}"
    assert program.post("/api/v1/actions", json=order | {"assets": ["BARE", "NONE"]}).status_code == 404
    done = program.post("/api/v1/actions", json=order | {"assets": ["BARE", "GOOD"]})
    assert (done.status_code, done.json["skipped"]) == (201, {"GOOD": "compliant"})
    (listed,) = program.get("/api/v1/actions?person=fitter").json["actions"]
    assert listed.items() >= (order | {"asset": "BARE", "state": "open", "by": "Engineer"}).items()
    assert program.get("/api/v1/actions/work").json["parts"][0]["count"] == 1
