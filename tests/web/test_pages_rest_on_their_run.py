"""Every page and answer shows what the last run found, whatever has changed before or since."""

import io
import re
import shutil
from dataclasses import replace
from pathlib import Path

import pytest
from pypdf import PdfReader

import tankcert
from samples import ROOT, pump, ship, tank, write
from tankcert.methods.listing import METHODS
from tankcert.register import packed_results
from tankcert.register.compression import packed, unpacked
from tankcert.scans import packing
from tankcert.services import analysis_jobs
from tankcert.web.app import create_app
from tankcert.web.views import api_analyses
from tankcert.web.views import asset as asset_view

pytestmark = pytest.mark.slow

PACK = Path("company.yaml")
MILD, STRICT = 49, 5
"""Limits on back pressure, in per cent. The worked example of A.829(19) lies between the two."""


def set_limit(limit):
    about = {"format": 1, "id": "company", "title": "Margins", "standard": "Company standard", "edition": "2026"}
    limits = [{"rule": "vent.back-pressure.pilot", "limit": limit}]
    write(PACK, about | {"applies_to": "vent-system", "limits": limits})


def restart(webapp, **judging):
    webapp.settings = replace(webapp.settings, judging=judging)
    webapp.app = create_app(webapp.settings)
    return webapp.browser("First approver")


def scan_by_command(**judging):
    tankcert.scan("fleet", "out", register="register.sqlite", **judging)


def words(answer):
    return " ".join(re.sub(r"<[^>]+>", " ", answer.text).split())


@pytest.fixture
def approver(webapp, monkeypatch):
    """The server has the mild pack, has scanned the ship S with it, and has shown its page."""
    for view in (asset_view, api_analyses):
        monkeypatch.setattr(view, "_WAIT_SECONDS", None)
    write(Path("fleet/ship.yaml"), ship({"id": "S"}))
    set_limit(MILD)
    browser = restart(webapp, rules=[str(PACK)])
    webapp.scan()
    assert verdicts(browser, "S") == {"compliant"}
    return browser


def verdicts(browser, name):
    """The verdicts that the fleet's list, each tab, a trial and the API give for an asset."""
    (listed,) = [each for each in browser.get("/api/v1/assets").json["assets"] if each["id"] == name]
    one = browser.get(f"/api/v1/assets/{name}").json["asset"]
    assert [each["status"] for each in one["findings"]] == [each["status"] for each in listed["findings"]]
    assert (one["basis"], one["cases"]) == (listed["basis"], listed["cases"])
    tried = browser.client.post(f"/api/v1/try/{name}", json={"changes": {"remarks": "A trial"}}).json
    found = {listed["verdict"], one["verdict"], tried["before"]["verdict"], tried["after"]["verdict"]}
    for part in ("findings", "inputs", "drawings", "working", "history"):
        found.add(re.search(r'<section class="verdict (\w+)"', browser.get(f"/assets/{name}?show={part}").text)[1])
    return found


def test_an_edited_pack_counts_from_the_next_scan(webapp, approver):
    set_limit(STRICT)
    assert verdicts(approver, "S") == {"compliant"}
    assert "run 1, which had other rules or options" in words(approver.get("/assets/S"))
    webapp.scan()
    assert verdicts(approver, "S") == {"non_compliant"}
    assert "other rules" not in words(approver.get("/assets/S"))


@pytest.mark.parametrize("afterwards", [lambda: set_limit(MILD), lambda: PACK.write_text("rules: ["), PACK.unlink])
def test_the_rules_of_the_run_outlast_their_file_and_a_restart(webapp, approver, afterwards):
    set_limit(STRICT)
    scan_by_command(rules=PACK)
    afterwards()
    assert verdicts(approver, "S") == verdicts(restart(webapp, rules=[str(PACK)]), "S") == {"non_compliant"}
    assert verdicts(restart(webapp), "S") == {"non_compliant"}


def test_studies_and_documents_use_the_rules_of_the_run(approver):
    assert approver.get("/api/v1/deciding-figures/S").json["verdict"] == "compliant"
    limits_that_passed = approver.get("/api/v1/loading-limits/S").json
    set_limit(STRICT)
    scan_by_command(rules=PACK)
    set_limit(MILD)
    assert approver.get("/api/v1/deciding-figures/S").json["verdict"] == "non_compliant"
    assert approver.get("/api/v1/remedies/S").json["verdict"] == "non_compliant"
    assert approver.get("/api/v1/loading-limits/S").json != limits_that_passed
    report = PdfReader(io.BytesIO(approver.get("/documents/findings/S").data))
    assert "non-compliant" in report.pages[0].extract_text().lower()


@pytest.mark.parametrize(
    ("name", "judging"), [("GOOD", {"refill_basis": "worksheets"}), ("S", {"vent_method": "integrated"}), ("S", {})]
)
def test_a_scan_by_the_command_with_other_options(approver, name, judging):
    before = approver.get(f"/api/v1/assets/{name}").json["asset"]
    scan_by_command(**judging)
    after = approver.get(f"/api/v1/assets/{name}").json
    assert (len(verdicts(approver, name)), after["asset"] != before, after["run"]["number"]) == (1, True, 2)


def test_a_record_or_a_pump_that_changed_after_the_scan_is_not_shown(webapp, approver):
    write(Path("fleet/more.yaml"), tank({"id": "T", "pumps": ["P"]}), pump("P", (12, 11, 9)))
    webapp.scan()
    write(Path("fleet/more.yaml"), tank({"id": "T", "pumps": ["P"], "mawp": "1 barg"}), pump("P", (90, 88, 80)))
    assert verdicts(approver, "T") == {"compliant"}
    assert "In this trial compliant" in words(approver.get("/try/T?field=pumps&value=P"))


@pytest.mark.parametrize(("then", "now"), [((90, 88, 80), (12, 11, 9)), (None, (12, 11, 9)), ((12, 11, 9), None)])
def test_a_trial_takes_no_other_pump_than_the_run_had(webapp, approver, then, now):
    write(Path("fleet/pumps.yaml"), pump("OTHER"), *([pump("P", then)] if then else []))
    webapp.scan()
    write(Path("fleet/pumps.yaml"), pump("OTHER"), *([pump("P", now)] if now else []))
    refused = approver.get("/try/BARE?field=pumps&value=P")
    assert (refused.status_code, "A new scan is needed" in refused.text) == (409, True)
    assert approver.get("/try/BARE?field=pumps&value=OTHER").status_code == 200
    webapp.scan()
    assert approver.get("/try/BARE?field=pumps&value=P").status_code == 200


def assert_only_the_stored_result(browser, name, verdict):
    for part in ("findings", "working", "remedies", "history"):
        page = browser.get(f"/assets/{name}?show={part}")
        assert f'<section class="verdict {verdict}"' in page.text
        assert "A new scan is needed" in page.text
        assert not re.search(r'action="/(issue|decide)', page.text)
    one = browser.get(f"/api/v1/assets/{name}").json
    assert (one["needs_scan"], one["inputs"]) == (True, "")
    assert one["asset"]["verdict"] == verdict
    paths = ["/try", "/documents/findings", "/documents/loading-limits"]
    paths += [f"/api/v1/{each}" for each in ("try", "remedies", "deciding-figures", "loading-limits")]
    for path in paths:
        refused = browser.get(f"{path}/{name}")
        assert (refused.status_code, "A new scan is needed" in refused.text) == (409, True), path


def test_a_run_that_kept_no_options_is_redrawn_only_if_the_servers_are_the_same(webapp, approver, monkeypatch):
    def as_released(grounds):
        stored = unpacked(packed_results.pack_provenance(grounds))
        return packed({key: value for key, value in stored.items() if key != "options"})

    monkeypatch.setattr(packing, "pack_provenance", as_released)
    set_limit(STRICT)
    webapp.scan()
    assert verdicts(approver, "S") == {"non_compliant"}
    set_limit(MILD)
    assert_only_the_stored_result(approver, "S", "non_compliant")


@pytest.mark.parametrize(("name", "verdict"), [("BARE", "non_compliant"), ("DOUBTED", "needs_review")])
def test_a_release_that_calculates_otherwise_shows_the_stored_result(approver, monkeypatch, name, verdict):
    method = type(METHODS["cryogenic-tank"])
    compute = method.compute

    def with_a_small_orifice(self, known, *rest):
        line = known.data["fill_line"] | {"orifice": "0.4 in"}
        return compute(self, replace(known, data=known.data | {"fill_line": line}), *rest)

    monkeypatch.setattr(method, "compute", with_a_small_orifice)
    assert_only_the_stored_result(approver, name, verdict)


def test_a_study_is_not_made_by_another_release_than_the_servers(approver, monkeypatch):
    monkeypatch.setattr(analysis_jobs, "engine_fingerprint", lambda: "before an update")
    assert "Start the server again" in approver.get("/api/v1/remedies/BARE").json["message"]


def test_the_record_form_uses_todays_pack_and_outlasts_a_faulty_one(approver):
    set_limit(STRICT)
    assert "If saved like this non-compliant" in words(approver.get("/records/edit/S"))
    PACK.write_text("rules: [")
    form = approver.get("/records/edit/S")
    assert (form.status_code, "until the rules are corrected" in form.text) == (200, True)


def test_every_sample_asset_is_redrawn_as_it_was_scanned(webapp):
    shutil.copytree(ROOT / "fleet-data", "fleet/samples")
    webapp.scan()
    viewer = webapp.browser("Viewer")
    listed = viewer.get("/api/v1/assets?per_page=200").json["assets"]
    assert len(listed) > 10
    for each in listed:
        one = viewer.get(f"/api/v1/assets/{each['id']}").json
        assert (one["needs_scan"], one["asset"]["verdict"]) == (False, each["verdict"]), each["id"]
