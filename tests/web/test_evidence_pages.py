"""Evidence in the browser and through the API."""

import hashlib
import io
from datetime import date, timedelta
from pathlib import Path

import pytest
import yaml
from PIL import Image

from samples import tank, write
from tankcert.services import file_versions, people
from tankcert.services.client_guard import OutOfReach

PASSWORD = "correct horse battery"


def photo(colour="red"):
    written = io.BytesIO()
    Image.new("RGB", (400, 300), colour).save(written, "PNG")
    return written.getvalue()


PLATE, DRAWING = photo(), photo("blue")
OF_PLATE, OF_DRAWING = (hashlib.sha256(each).hexdigest() for each in (PLATE, DRAWING))


def attach(browser, asset, figure="mawp", content=PLATE, name="plate.html"):
    return browser.post("/evidence/attach", asset=asset, figure=figure, file=(io.BytesIO(content), name))


def listed(browser, asset):
    return browser.get(f"/api/v1/evidence/{asset}").json


def test_attaching_is_logged_and_is_work_on_the_record(webapp):
    webapp.scan()
    approver = webapp.browser("First approver")
    assert attach(approver, "GOOD", content=b"<html>").status_code == 400
    assert attach(approver, "GOOD").status_code == 302
    assert approver.post("/api/v1/evidence/GOOD", figure="fill_line", sha256=OF_PLATE).status_code == 201
    assert [each["field"] for each in listed(approver, "GOOD")["current"]] == ["mawp", "fill_line"]
    page = approver.get("/assets/GOOD?show=evidence").text
    assert "another approver must approve it" in page
    assert f"/evidence/thumbnail/{OF_PLATE}/GOOD" in page
    assert "attached evidence" in approver.get("/log").text
    assert "was attached to" in approver.get("/assets/GOOD?show=history").text

    headers = approver.get(f"/evidence/file/{OF_PLATE}/GOOD").headers
    assert (headers["Content-Type"], headers["Content-Disposition"]) == ("image/png", "attachment; filename=plate.png")
    assert headers["Content-Security-Policy"].startswith("sandbox")
    assert headers["X-Content-Type-Options"] == "nosniff"
    assert approver.get(f"/evidence/file/{OF_PLATE}/BARE").status_code == 404

    approver.post("/evidence/remove", asset="GOOD", id=2)
    write(Path("fleet/tanks.yaml"), tank({"id": "GOOD", "mawp": "18 barg"}))
    webapp.scan()
    assert listed(approver, "GOOD")["current"] == []
    assert "does not count" in approver.get("/assets/GOOD?show=evidence").text


def test_a_decision_takes_a_file_and_stays_the_approvers_to_make(webapp):
    webapp.scan()
    approver = webapp.browser("First approver")
    about = {name: approver.field("/assets/DOUBTED", name) for name in ("rule", "reviewed")}
    about |= {"asset": "DOUBTED", "reason": "Tested", "until": str(date.today() + timedelta(9))}
    assert approver.post("/decide", decision="accept", file=(io.BytesIO(PLATE), "a.png"), **about).status_code == 302
    assert approver.post("/api/v1/accept-with-file", file=(io.BytesIO(DRAWING), "b.png"), **about).status_code == 201
    found = listed(approver, "DOUBTED")
    assert [[each["sha256"] for each in found[name]] for name in ("of_decisions", "earlier")] == [
        [OF_DRAWING],
        [OF_PLATE],
    ]


@pytest.fixture
def two_clients(empty_webapp):
    empty_webapp.add_team()
    Path("fleet/drawing.png").write_bytes(DRAWING)
    sources = [{"field": "mawp", "source": "drawing", "file": "drawing.png"}]
    write(Path("fleet/a.yaml"), tank({"id": "A", "owner": "North", "sources": sources}))
    write(Path("fleet/b.yaml"), tank({"id": "B", "owner": "South"}))
    for owner in ("North", "South"):
        people.add_account(empty_webapp.settings.register, "test", owner, "engineer", PASSWORD, [owner])
    empty_webapp.scan()
    return empty_webapp.browser("North"), empty_webapp.browser("South")


def test_a_client_reaches_only_its_own_evidence(two_clients):
    north, south = two_clients
    assert attach(north, "A").status_code == 302
    for digest in (OF_PLATE, OF_DRAWING):
        for route in ("/evidence/file", "/evidence/thumbnail", "/api/v1/evidence-files"):
            assert north.get(f"{route}/{digest}/A").status_code == 200
            assert [south.get(f"{route}/{digest}/{name}").status_code for name in "AB"] == [404, 404]
        assert south.post("/evidence/attach", asset="B", figure="mawp", sha256=digest).status_code == 404
    assert south.get("/api/v1/evidence/A").text == south.get("/api/v1/evidence/Z").text.replace("Z", "A")
    assert attach(south, "A").status_code == south.post("/evidence/remove", asset="A", id=1).status_code == 404


def test_a_client_cannot_name_anothers_file_or_learn_that_it_exists(two_clients, empty_webapp):
    def name_it(account, file, asset, path):
        sources = [{"field": "fill_line", "source": "drawing", "file": path}]
        content = yaml.safe_dump(tank({"id": asset, "owner": account, "sources": sources})).encode()
        file_versions.save(
            empty_webapp.settings, account, file, content, seen=file_versions.digest_of(file), action="edited"
        )

    for path in ("drawing.png", "../fleet/drawing.png", "none.png"):
        with pytest.raises(OutOfReach, match="cannot be named"):
            name_it("South", Path("fleet/b.yaml"), "B", path)
    name_it("North", Path("fleet/a.yaml"), "A", "drawing.png")
    assert "field: fill_line" in Path("fleet/a.yaml").read_text()
