"""The pages and the API say what was not assessed beside the verdict."""

import html
from pathlib import Path

from samples import assess, ship, write


def test_the_pages_and_the_api_say_what_was_not_assessed(office):
    write(Path("fleet/ship.yaml"), ship({"id": "S"}))
    office.scan()
    viewer, found = office.browser("Viewer"), assess(ship())
    assert found.not_assessed
    for address in (
        "/assets/S",
        "/assets/S?show=history",
        "/api/v1/history/S",
        "/assets",
        "/queue",
        "/assets?format=csv",
        "/api/v1/queue?part=to_issue",
    ):
        page = html.unescape(viewer.get(address).text)
        assert all(text in page for text in found.not_assessed_texts), address
    assert "every requirement that was assessed" in viewer.get("/assets/S").text
    listed = {each["id"]: each["not_assessed"] for each in viewer.get("/api/v1/assets").json["assets"]}
    assert (listed["S"], listed["GOOD"]) == (found.to_dict()["not_assessed"], [])
    assert "3 requirements not assessed" in viewer.get("/assets/S?show=history").text
    assert "1 with requirements not assessed" in viewer.get("/").text
