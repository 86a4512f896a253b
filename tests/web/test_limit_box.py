"""The box that asks for one loading limit, and its route for programs."""

from pathlib import Path

import pytest

from samples import ship, write
from tankcert.services.analysis_jobs import AnalysisJobs
from web_users import text_of

pytestmark = pytest.mark.slow


def test_the_box_and_the_route_give_the_same_answer(webapp, monkeypatch):
    monkeypatch.setattr(AnalysisJobs, "of", lambda *_: None)  # the answer does not wait for the list
    doubted = ship({"id": "D", "tanks.0.design_density": "100 kg/m3"})
    write(Path("fleet/ships.yaml"), ship({"id": "S"}), doubted)
    webapp.scan()
    viewer, question = webapp.browser("Viewer"), "cargo=propane&temperature=12,5"
    answer = viewer.get(f"/api/v1/loading-limit/S?{question}").json
    page = text_of(viewer.get(f"/assets/S?show=limits&{question}"))
    assert f"{answer['limits'][0]['loading_limit_pct']:.1f} %" in page
    assert f"{answer['limits'][0]['rows'][0]['rule']}, reference temperature" in page
    assert (answer["loading_temperature_c"], answer["not_for_use"], "NOT FOR USE" in page) == (12.5, False, False)
    assert viewer.get(f"/api/v1/loading-limit/D?{question}").json["not_for_use"]
    assert "NOT FOR USE" in text_of(viewer.get(f"/assets/D?show=limits&{question}"))

    page = viewer.get("/assets/S?show=limits&cargo=<b>&temperature=<b>").text
    assert ("cannot be read as a temperature" in page, "<b>" in page) == (True, False)
    refused = ("S?cargo=propane&temperature=warm", "S?cargo=propane", f"GOOD?{question}")
    assert [viewer.get(f"/api/v1/loading-limit/{each}").status_code for each in refused] == [400, 422, 400]
