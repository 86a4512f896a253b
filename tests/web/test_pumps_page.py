from pathlib import Path

import pytest

from samples import pump, write
from tankcert.services import analysis_jobs


@pytest.fixture
def jobs(webapp, monkeypatch):
    """The studies that were started. They are done here, without a worker."""
    started = []

    def run_here(task, context, job):
        started.append(task.__name__)
        return task(context, job.item)

    monkeypatch.setattr(analysis_jobs, "run_alone", run_here)
    monkeypatch.setattr("tankcert.web.views.pumps._WAIT_SECONDS", 60)
    write(Path("fleet/pumps.yaml"), pump("NEW"), pump("<b>STRONG", (48, 46, 38)))
    webapp.scan()
    return started


def test_a_pump_that_no_tank_lists_is_answered_for_until_its_record_changes(webapp, jobs):
    browser = webapp.browser("Viewer")
    assert 'href="/pumps"' in browser.get("/").text
    page = browser.get("/pumps").text
    assert ("/pumps?pump=NEW" in page, "no tank" in page, "<b>" in page) == (True, True, False)
    page = browser.get("/pumps?pump=NEW&answer=must_not_fill").text
    assert ("BARE" in page, "Fit orifice" in page, "GOOD" in page) == (True, True, False)
    saved = browser.get("/pumps?pump=NEW&sort=-tank&format=csv").text.splitlines()
    assert [line.split(",")[0] for line in saved[1:]] == ["GOOD", "DOUBTED", "BARE"]
    assert "Warm liquid" in browser.get("/assets/GOOD?show=pairs").text
    (row,) = browser.get("/api/v1/pumps?tank=GOOD").json["tanks"]
    assert row["pumps"] == {"NEW": "may_fill", "<b>STRONG": "must_not_fill"}
    assert browser.get("/pumps?pump=OTHER").status_code == 404
    assert len(jobs) == 1
    write(Path("fleet/pumps.yaml"), pump("NEW", (48, 46, 38)))
    assert browser.get("/api/v1/pumps?tank=GOOD").json["tanks"][0]["pumps"] == {"NEW": "must_not_fill"}


def test_labels_are_printed_for_a_filtered_list(webapp, jobs):
    browser = webapp.browser("Viewer")
    assert "Labels for 1 tank" in browser.get("/pumps?verdict=non_compliant").text
    assert browser.get("/pumps/labels?verdict=non_compliant").data.startswith(b"%PDF")
    assert browser.get("/pumps/labels?site=Nowhere").status_code == 404
