"""One asset's page, its studies and documents, and trials."""

import io
import re
from dataclasses import replace
from pathlib import Path

import pytest
from pypdf import PdfReader

from samples import pump, ship, tank, write
from tankcert.services import assets, trials
from tankcert.services.analysis_jobs import AnalysisJobs
from tankcert.web.views import asset as view

pytestmark = pytest.mark.slow

HOSTILE = "A/1 <b>&?"


@pytest.fixture
def viewer(webapp, monkeypatch):
    monkeypatch.setattr(view, "_WAIT_SECONDS", None)
    webapp.scan()
    return webapp.browser("Viewer")


def words(answer):
    assert answer.status_code == 200
    return " ".join(re.sub(r"<[^>]+>", " ", answer.text).split())


def parts(browser, name):
    return re.findall(r"\?show=(\w+)#parts", browser.get(f"/assets/{name}").text)


def add(webapp, *records):
    write(Path("fleet/more.yaml"), *records)
    webapp.scan()


def test_the_parts_of_a_tank(viewer):
    shown = ["findings", "inputs", "drawings", "working", "deciding", "evidence", "pairs", "history"]
    assert parts(viewer, "GOOD") == shown
    assert "It meets every requirement" in words(viewer.get("/assets/GOOD"))
    assert "0.45 in" in words(viewer.get("/assets/GOOD?show=inputs"))
    assert "<svg" in viewer.get("/assets/GOOD?show=drawings").text
    assert 'class="fraction"' in viewer.get("/assets/GOOD?show=working").text
    assert "run 1" in words(viewer.get("/assets/GOOD?show=history"))
    assert re.search(r"[Oo]rifice.* 0.45 in fails above", words(viewer.get("/assets/GOOD?show=deciding")))
    assert "would be compliant" in words(viewer.get("/assets/BARE?show=remedies"))


def test_a_doubt_names_its_line(viewer):
    assert "tanks.yaml, line" in words(viewer.get("/assets/DOUBTED"))


def test_only_an_engineer_is_led_to_the_form(webapp, viewer):
    assert "/records/edit/GOOD" in webapp.browser("Engineer").get("/assets/GOOD").text
    assert "/records/edit/" not in viewer.get("/assets/GOOD").text


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"mawp": "17,5"}, "nothing was checked"),
        ({"relief_line": None}, "it has not passed"),
        ({"product": "carbon dioxide"}, "neither passed nor failed"),
    ],
)
def test_what_has_not_passed_says_so_on_every_part(webapp, viewer, changes, said):
    add(webapp, tank({"id": "ODD", **changes}))
    for part in {"working", *parts(viewer, "ODD")} - {"deciding", "remedies"}:
        shown = words(viewer.get(f"/assets/ODD?show={part}"))
        assert said in shown
        assert "meets every" not in shown
    assert "Issue a certificate" not in webapp.browser("First approver").get("/assets/ODD").text


def test_a_name_stays_text(webapp, viewer):
    add(webapp, tank({"id": HOSTILE}))
    link = re.search(r'href="(/assets/A[^"]+)"', viewer.get("/assets").text)[1].replace("&amp;", "&")
    for page in (viewer.get(link), viewer.get(link.replace("/assets/", "/try/"))):
        assert "A/1 &lt;b&gt;&amp;?" in page.text
        assert "<b>" not in page.text


def test_the_documents_of_a_ship(webapp, viewer):
    add(webapp, ship({"id": "S"}))
    assert "Standard %, reference" in words(viewer.get("/assets/S?show=limits"))
    for address, heading in (("loading-limits/S", "List of Loading Limits"), ("findings/BARE", "NOT A CERTIFICATE")):
        assert heading in PdfReader(io.BytesIO(viewer.get(f"/documents/{address}").data)).pages[0].extract_text()
    assert viewer.get("/documents/loading-limits/GOOD").status_code == 404


def test_a_study_holds_up_no_page_and_is_remembered_until_the_record_changes(webapp, viewer):
    analysis_jobs, bare = webapp.app.extensions["tankcert"].analysis_jobs, assets.scanned_asset(webapp.settings, "BARE")
    with analysis_jobs._turn:
        assert analysis_jobs.of(webapp.settings, bare, "remedies", 0) is None
    first = analysis_jobs.of(webapp.settings, bare, "remedies", None)
    assert first.outcome.remedies
    assert analysis_jobs.of(webapp.settings, assets.scanned_asset(webapp.settings, "BARE"), "remedies", 0) is first
    write(Path("fleet/tanks.yaml"), tank({"id": "BARE"}))
    webapp.scan()
    assert not analysis_jobs.of(
        webapp.settings, assets.scanned_asset(webapp.settings, "BARE"), "remedies", None
    ).outcome.remedies


def test_pages_and_the_api_share_their_studies(webapp, viewer, monkeypatch):
    assert "could not be worked out" not in viewer.get("/assets/BARE?show=remedies").text
    monkeypatch.setattr("tankcert.services.analysis_jobs.run_alone", None)  # a second study would fail
    assert viewer.get("/api/v1/remedies/BARE").json["remedies"]


def test_a_study_that_meets_an_internal_error_says_so_and_is_logged(webapp, viewer, caplog):
    study = AnalysisJobs().of(webapp.settings, assets.scanned_asset(webapp.settings, "BARE"), "no such kind", None)
    assert study.failure == "An internal error stopped the work: KeyError('no such kind')."
    assert "Traceback" in caplog.text


def test_a_study_is_stopped_at_the_time_limit(webapp, viewer):
    hurried = replace(webapp.settings, time_limit=0.001)
    analysis_jobs, bare = AnalysisJobs(), assets.scanned_asset(hurried, "BARE")
    study = analysis_jobs.of(hurried, bare, "remedies", None)
    assert analysis_jobs.of(hurried, bare, "remedies", None) is study
    assert (study.outcome, "was stopped" in study.failure) == (None, True)


def test_a_trial_shows_both_sides_and_leaves_no_trace(webapp, viewer):
    approver, record = webapp.browser("First approver"), Path("fleet/tanks.yaml").read_bytes()
    page = approver.get("/try/BARE", query_string={"field": "fill_line.orifice", "value": "0.45 in"})
    assert "As recorded non-compliant In this trial compliant" in words(page)
    assert 'method="post"' not in page.text
    assert Path("fleet/tanks.yaml").read_bytes() == record
    assert "It fails a requirement" in words(approver.get("/assets/BARE"))


@pytest.mark.parametrize(
    ("name", "field", "value", "verdict"),
    [
        ("GOOD", "fill_line.orifice", "", "non-compliant"),
        ("GOOD", "fill_line.orifice", "wide", "invalid"),
        ("DOUBTED", "fill_line.orifice", "0.44 in", "needs review"),
    ],
)
def test_the_verdict_of_a_trial(viewer, name, field, value, verdict):
    page = viewer.get(f"/try/{name}", query_string={"field": field, "value": value})
    assert f"In this trial {verdict}" in words(page)


def test_a_trial_may_name_another_pump_of_the_fleet(webapp, viewer):
    add(webapp, pump("WEAK", (17, 16, 12)))
    assert "pump WEAK" in words(viewer.get("/try/BARE?field=pumps&value=WEAK"))


def test_a_trial_names_a_faulty_field_by_its_title(webapp, viewer):
    add(webapp, ship({"id": "S"}))
    assert "invalid Orifice &#34;17&#34; has no unit" in words(viewer.get("/try/GOOD?field=fill_line.orifice&value=17"))
    assert words(viewer.get("/try/S?field=valves[*].kd&value=7")).count("Kd must be at most") == 1


def test_a_trial_refuses_what_it_cannot_read(viewer):
    assert viewer.get("/try/GOOD?field=colour&value=red").status_code == 400
    assert "cannot be read" in viewer.get("/try/GOOD?field=mawp&value=[").text


def test_every_field_has_a_title_of_its_own_and_takes_its_recorded_value(webapp, viewer):
    add(webapp, ship({"id": "S"}))
    for name in ("S", "GOOD"):
        result = assets.scanned_asset(webapp.settings, name).result
        fields = trials.fields_of(result).values()
        assert len({field.full_title for field in fields}) == len(fields)
        same = {field: field.recorded for field in fields if field.recorded not in ("", "various")}
        outcome = trials.tried(webapp.settings, result, same)
        assert (outcome.after.errors, outcome.changed_findings) == ((), [])
