"""An approver signs only the evidence that the page showed, and an attached file is its figure's source."""

import io
from dataclasses import replace
from datetime import date, timedelta
from pathlib import Path

import pypdf
import pytest
from PIL import Image

import tankcert
from samples import tank, write
from tankcert.advice.turning_values import DecidingFigure
from tankcert.common.results import Verdict
from tankcert.records.citations import EvidenceCitation
from tankcert.records.sources import FigureSource

pytestmark = pytest.mark.slow

REGISTER = Path("register.sqlite")
FIGURES = ("fill_line", "relief_line.segments", "relief_line.rupture_disk.diameter", "mawp")
PLATE = {"field": "mawp", "source": "data plate", "file": "plate.png"}


def photo(colour, name="fleet/plate.png"):
    Image.new("RGB", (4, 4), colour).save(name)


def put(changes=()):
    write(Path("fleet/tanks.yaml"), tank({"id": "T", **dict(changes)}))


def form(browser, *names):
    return {name: browser.field("/assets/T", name) for name in names}


def attach(webapp, figure):
    photo("red", "photo.png")
    file = (io.BytesIO(Path("photo.png").read_bytes()), "photo.png")
    assert webapp.browser("Engineer").post("/evidence/attach", asset="T", figure=figure, file=file).status_code == 302


@pytest.fixture
def approver(webapp):
    photo("red")
    put({"sources": [PLATE]})
    webapp.scan()
    return webapp.browser("First approver")


def test_a_page_is_out_of_date_once_a_scan_has_found_another_file(webapp, approver):
    opened = form(approver, "reviewed", "state")
    photo("blue")
    webapp.scan()
    refused = approver.post("/issue", **opened)
    assert (refused.status_code, "An evidence file was added, replaced" in refused.text) == (409, True)

    opened = form(approver, "reviewed", "state")
    Path("fleet/plate.png").rename("fleet/moved.png")
    put({"sources": [PLATE | {"file": "moved.png"}]})
    webapp.scan()
    assert approver.post("/issue", **opened).status_code == 302


@pytest.mark.parametrize("is_scanned", [True, False])
def test_a_file_that_comes_while_the_task_waits_is_not_signed(webapp, approver, is_scanned):
    approver.post("/issue", **form(approver, "reviewed", "state"))
    photo("blue", "fleet/drawing.png")
    put({"sources": [PLATE, {"field": "height", "source": "drawing", "file": "drawing.png"}]})
    if is_scanned:
        tankcert.scan("fleet", "out", register=REGISTER)
    (task,) = (each for each in webapp.work() if each.kind == "issue")
    assert "An evidence file was added" in task.result["lines"][0]
    assert tankcert.list_certificates(register=REGISTER) == []


def test_a_doubt_is_not_accepted_on_a_file_that_was_replaced_even_before_a_scan(webapp):
    photo("red")
    put({"sources": [PLATE], "relief_line.rupture_disk.kr": 0.24})
    webapp.scan()
    approver = webapp.browser("First approver")
    terms = {"asset": "T", "decision": "accept", "reason": "Seen", "until": str(date.today() + timedelta(9))}
    opened = form(approver, "rule", "reviewed", "state")
    photo("blue")
    assert approver.post("/decide", **terms, **opened).status_code == 409
    webapp.work()
    assert approver.post("/decide", **terms, **form(approver, "rule", "reviewed", "state")).status_code == 302


def test_an_attached_file_is_a_source_for_a_deciding_and_for_a_changed_figure(webapp):
    def certified():
        (done,) = tankcert.certify("fleet", "out", register=REGISTER, issuer=issuer)
        return done

    issuer = write(Path("issuer.yaml"), {"name": "Invented Register", "require_sources": True})
    put({"relief_line.rupture_disk.burst_pressure": "40 barg"})
    webapp.scan()
    put({"relief_line.rupture_disk.burst_pressure": "110 psig"})
    webapp.scan()
    assert certified().outcome == "refused"
    for figure in FIGURES:
        attach(webapp, figure)
    assert "Burst pressure (110 psig) has none" in certified().remarks[1]
    attach(webapp, "relief_line.rupture_disk.burst_pressure")
    first_page, *annex = (" ".join(each.extract_text().split()) for each in pypdf.PdfReader(certified().files[1]).pages)
    assert (first_page.count("evidence file"), "110 psig evidence file" in " ".join(annex)) == (3, True)


def test_an_attached_file_does_not_mend_an_estimate():
    attached = [EvidenceCitation("photo.png", "0" * 64, "image/png", "MAWP", field="mawp")]
    figure = DecidingFigure(
        "MAWP", "mawp", "83 psig", "82.4 psig", "below", 0.7, Verdict.NON_COMPLIANT, given_in="mawp"
    )
    estimated = replace(figure, source=FigureSource("estimate"))
    found = [each.with_evidence([tank()], attached).source_text for each in (figure, estimated)]
    assert found == ["evidence file", "estimate"]


def test_a_suspended_certificate_takes_the_green_off_its_assets_verdict(webapp, approver):
    issuer = write(Path("issuer.yaml"), {"name": "Invented Register", "annual_survey": True})
    (done,) = tankcert.certify("fleet", "out", register=REGISTER, issuer=issuer)

    def shown():
        pages = [approver.get(path).text for path in ("/assets", "/assets/T")]
        return {("certificate suspended" in page, 'class="badge compliant"' in page) for page in pages}

    approver.post("/suspend", number=done.certificate.number, reason="A seal is broken")
    assert shown() == {(True, False)}
    approver.post("/reinstate", number=done.certificate.number, reason="It was sealed")
    assert shown() == {(False, True)}
