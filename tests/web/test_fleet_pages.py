"""The fleet's pages."""

import csv
import io
from pathlib import Path

from samples import bare_tank, tank, write

MARKUP = '=1+1<script>alert("x")</script>'


def saved(browser, path):
    return list(csv.DictReader(io.StringIO(browser.get(path).data.decode("utf-8-sig"))))


def test_the_first_page_leads_with_the_answer(webapp):
    viewer = webapp.browser("Viewer")
    assert "Nothing has been scanned yet" in viewer.get("/").text
    webapp.scan()
    assert "Can reach 26.5 barg; the limit is 8.6." in viewer.get("/").text
    assert "refill.slip" not in viewer.get("/").text
    assert [row["Asset"] for row in saved(viewer, "/assets?format=csv")] == ["BARE", "DOUBTED", "GOOD"]
    assert [row["Asset"] for row in saved(viewer, "/assets?format=csv&verdict=compliant")] == ["GOOD"]
    assert [row["Asset"] for row in saved(viewer, "/assets?format=csv&words=FIT+reach")] == ["BARE"]
    first = saved(viewer, "/triage?format=csv")[0]
    assert first["Tank"] == "BARE"
    assert f'"Likely peak (barg)">{float(first["Likely peak (barg)"]):.2f}<' in viewer.get("/triage").text
    assert viewer.get("/assets?page=99&_external=1&endpoint=x").status_code == 200


def test_a_later_scan_does_not_hide_the_nights_changes_and_users_text_stays_text(webapp):
    webapp.scan()
    write(
        Path("fleet/tanks.yaml"), bare_tank({"id": "GOOD"}), tank({"id": MARKUP, "site": MARKUP, "relief_line": None})
    )
    webapp.scan()
    webapp.scan()
    viewer = webapp.browser("Viewer")
    assert ("GOOD", "verdict") in [(row["Asset"], row["Change"]) for row in saved(viewer, "/changes?format=csv")]
    for path in ("/", "/assets", "/changes", "/triage", f"/assets/{MARKUP}"):
        page = viewer.get(path).text
        assert ("&lt;script&gt;" in page, "<script>alert" in page) == (True, False), path
    assert not any(row["Asset"].startswith("=") for row in saved(viewer, "/assets?format=csv"))
