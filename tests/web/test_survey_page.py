"""The survey page: what it asks, what it saves, and how its answers join those of a workbook."""

import html
import io
import re
from datetime import date
from pathlib import Path
from urllib.parse import parse_qs, urlsplit

import openpyxl
import pytest
from PIL import Image

import tankcert
from samples import assert_same_result, pump, ship, tank, write
from tankcert.certificates import file_checks
from tankcert.documents.survey.questions import questions_of
from tankcert.services import assets, authorship, edit_history, evidence, people
from tankcert.services.surveying import saving, subject
from tankcert.services.surveying.boxes import Answer
from tankcert.web.views import survey as view
from web_users import Uploader, text_of

pytestmark = pytest.mark.slow

LISTED = {
    "kind": "cryogenic-tank",
    "id": "T1",
    "site": "North",
    "owner": "Aspen",
    "product": "oxygen",
    "capacity": "3000 gal",
    "mawp": "250 psig",
    **dict.fromkeys(("relief_line", "fill_line", "pumps"), "unknown"),
}
RELIEF, FILL = "relief_line.segments", "fill_line.segments"
ANSWERS = {
    "test_pressure": ("375 psig", {"value": "375", "unit": "psig"}),
    "height": ("4.9 m", {"value": "4,9", "unit": "m"}),
    "pumps": ("typical", {"name": "typical"}),
    f"{RELIEF}[1].pipe": ("1 in Sch 5S", {"size": "1 in", "wall": "Sch 5S"}),
    f"{RELIEF}[1].length": ("3 m", {"value": "3", "unit": "m"}),
    f"{RELIEF}[1].fittings": ("3 elbow 90, 1 tee run", {"count-elbow_90": "3", "count-tee_run": "1"}),
    "relief_line.diverter_valve.cv": ("none", {"none": "yes"}),
    "relief_line.valves[1].size": ("none", {"none": "yes"}),
    "relief_line.rupture_disk.diameter": ("19 mm", {"value": "19", "unit": "mm"}),
    "relief_line.rupture_disk.burst_pressure": ("22 barg", {"value": "22", "unit": "barg"}),
    f"{FILL}[1].pipe": ("1.5 in Sch 10S", {"size": "1.5 in", "wall": "Sch 10S"}),
    f"{FILL}[1].length": ("2 m", {"value": "2", "unit": "m"}),
    f"{FILL}[1].fittings": ("none", {"none": "yes"}),
    "fill_line.valves[1].cv": ("34", {"value": "34"}),
    "fill_line.check_valve.size": ("1.5 in", {"value": "1.5 in"}),
    "fill_line.orifice": ("10 mm", {"value": "10", "unit": "mm"}),
}
"""For each field: the answer in a workbook, and the same answer in the page's boxes."""
BOXES = {f"{job}:{field}": value for field, (_, boxes) in ANSWERS.items() for job, value in boxes.items()}
SAVED = Path("fleet/survey-T1.yaml")


@pytest.fixture
def site(empty_webapp, monkeypatch):
    """T1 and T2 at one site, with little data. The search for deciding figures is left to the tests that need it."""
    monkeypatch.setattr(view, "deciding_fields", lambda *_: {})
    monkeypatch.setattr(file_checks, "run_alone", lambda task, context, job: task(context, job.item))
    empty_webapp.add_team()
    write(Path("fleet/tanks.yaml"), LISTED, LISTED | {"id": "T2"}, LISTED | {"id": "A0", "site": "S", "owner": "B"})
    empty_webapp.scan()
    empty_webapp.engineer = empty_webapp.browser("Engineer")
    return empty_webapp


def send(site, boxes, name="T1", browser=None, **more):
    browser = browser or site.engineer
    return browser.post(f"/survey/{name}", **{"version": browser.field(f"/survey/{name}", "version")} | boxes | more)


def now(site, name="T1"):
    return subject.subject_of(site.settings, name)


def doubts(site):
    return [each.reason for each in now(site).assessment.findings if each.is_open and each.doubt]


def problem_at(page, field):
    return html.unescape(
        re.search(rf'(?s)data-field="{re.escape(field)}".*?class="problem"[^>]*>([^<]*)', page.text)[1]
    )


def fill_workbook(answers, folder="fleet"):
    book = openpyxl.load_workbook(tankcert.write_survey("fleet/tanks.yaml", "forms").workbook)
    titles, *rows = book["Survey answers"].rows
    for row in (dict(zip((cell.value for cell in titles), row, strict=True)) for row in rows):
        if row["Asset"].value == "T1":
            row["Answer"].value = answers.get(row["Field"].value)
    book.save(f"{folder}/answers.xlsx")


def picture():
    Image.new("RGB", (8, 8), "red").save(content := io.BytesIO(), "PNG")
    return io.BytesIO(content.getvalue()), "plate.png"


def test_the_page_asks_the_workbooks_questions_in_walking_order_and_answers_none(site):
    page = site.engineer.get("/survey/T1")
    asked = re.findall(r'data-field="([^"]+)"', page.text)
    workbook = {each.field for each in questions_of(now(site).result, {})}
    assert workbook <= set(asked)
    assert {re.sub(r"\d+", "1", each) for each in asked} <= workbook  # The others are about further rows.
    walk = ["test_pressure", f"{RELIEF}[1].pipe", "relief_line.rupture_disk.diameter", "fill_line.orifice", "pumps"]
    assert [each for each in asked if each in walk] == walk
    assert not re.search(r"\b(checked|selected)\b", page.text)
    untouched = send(site, {"unit:height": "m", "source:height": "survey", "value:height": ""})
    assert (untouched.status_code, SAVED.exists()) == (422, False)
    assert 'href="/survey/T1"' in site.engineer.get("/assets/T1").text
    assert 'href="/survey/T1"' in site.engineer.get("/triage").text


def test_the_page_and_the_workbook_give_the_same_record_and_verdict(site):
    fill_workbook({field: typed for field, (typed, _) in ANSWERS.items()})
    by_workbook = now(site).result
    Path("fleet/answers.xlsx").unlink()
    saved = send(site, BOXES)
    assert saved.status_code == 302, text_of(saved)
    by_page = now(site).result
    assert by_page.asset.data | {"sources": []} == by_workbook.asset.data | {"sources": []}
    assert by_page.assessment.verdict == by_workbook.assessment.verdict == "compliant"
    assert_same_result(by_page.assessment, by_workbook.assessment)
    source = {"field": "height", "source": "survey", "reference": "surveyed by Engineer", "date": str(date.today())}
    assert source in by_page.asset.data["sources"]

    site.work()
    shown = site.engineer.get(saved.location, follow_redirects=True)
    assert "compliant" in text_of(shown) and "Survey T2 next" in text_of(shown)
    assert authorship.editors(site.settings, by_page.asset.records) == {"Engineer"}
    assert [(each.by, each.kind) for each in edit_history.edits_of(site.settings, "T1")] == [("Engineer", "survey")]


def test_the_verdict_names_what_was_not_assessed_and_what_is_still_missing(site):
    write(Path("fleet/good.yaml"), tank({"id": "GOOD"}))
    site.scan()
    (not_assessed,) = now(site, "GOOD").assessment.not_assessed_texts
    assert not_assessed in text_of(site.engineer.get("/surveyed/GOOD"))
    assert now(site).assessment.answers[0].wrong in text_of(site.engineer.get("/surveyed/T1"))


def test_a_photo_is_evidence_for_its_figure_and_sending_twice_saves_once(site):
    version = now(site).version
    for _ in range(2):
        photos = {"photo:fill_line.orifice": picture(), f"photo:{RELIEF}[1].fittings": picture()}
        assert send(site, BOXES | photos, version=version).status_code == 302
    site.work()

    def cited():
        return [
            each.field for each in evidence.of_asset(site.settings, assets.scanned_asset(site.settings, "T1")).current
        ]

    assert cited() == ["fill_line.orifice", f"{RELIEF}[1].fittings"]
    assert text_of(site.engineer.get("/log")).count("16 answers") == 1
    assert send(site, {"value:fill_line.orifice": "9", "unit:fill_line.orifice": "mm"}).status_code == 302
    site.work()
    assert cited() == [f"{RELIEF}[1].fittings"]


def test_a_photo_of_a_fuel_ship_is_evidence_for_a_fuel_tank(site):
    record = ship({"id": "FUELLED", "rule_packs": ["lpg-fuel"], "cargoes": ["propane"], "tanks.0.cargoes": ["propane"]})
    write(Path("fleet/ship.yaml"), record)
    site.scan()
    tank_id = record["tanks"][0]["id"]
    field = f"tanks[{tank_id}].volume"
    photos = {field: ("plate.png", picture()[0].read())}
    visit = saving.Visit(now(site, "FUELLED").version, [Answer(field, "1000", "m3")], photos)
    saving.save(site.settings, people.Person("Engineer", people.ENGINEER), "FUELLED", visit)
    with site.settings.open_register() as register:
        (attachment,) = register.evidence.attachments("FUELLED")
    assert attachment.citation.subject == f"Fuel tanks {tank_id}, Volume"


@pytest.mark.parametrize(
    ("field", "boxes", "words"),
    [
        ("height", {"value": "tall", "unit": "m"}, '"tall"'),
        ("height", {"value": "1,500", "unit": "mm"}, "two ways"),
        ("height", {"value": "5", "unit": "m", "unseen": "yes"}, "two answers"),
        ("pumps", {"value": "P9"}, '"P9" is not a pump'),
        (f"{RELIEF}[1].pipe", {"size": "1 in"}, "both the size and the schedule"),
        (f"{RELIEF}[1].fittings", {"count-elbow_90": "0"}, "Count at least one"),
        ("height", {"photo": None}, "Give the answer too"),
    ],
)
def test_a_bad_answer_is_named_beside_its_box_and_nothing_typed_is_lost(site, field, boxes, words):
    typed = {f"{job}:{field}": value or picture() for job, value in boxes.items()}
    page = send(site, typed | {"value:test_pressure": "26.5", "unit:test_pressure": "barg"})
    assert (page.status_code, SAVED.exists()) == (422, False)
    assert words in problem_at(page, field)
    assert 'value="26.5"' in page.text


def test_a_disk_can_be_given_by_its_area(site):
    disk = "relief_line.rupture_disk.diameter"
    assert 'value="mm2"' in site.engineer.get("/survey/T1").text
    assert send(site, {f"value:{disk}": "284", f"unit:{disk}": "mm2", f"photo:{disk}": picture()}).status_code == 302
    assert now(site).data["relief_line"]["rupture_disk"]["net_flow_area"] == "284 mm2"


def test_converting_keeps_the_answers_of_the_workbook_and_of_the_page(site):
    fill_workbook({"height": "4.9 m"})
    send(site, {"value:test_pressure": "26", "unit:test_pressure": "barg"})
    tankcert.convert("fleet", "all.yaml")
    assert {each.verdict for each in tankcert.check("all.yaml")} == {"incomplete"}
    assert Path("all.yaml").read_text().count("id: T1") == 3


def test_a_segment_that_could_not_be_seen_is_not_left_out_of_the_line(site):
    assert send(site, BOXES | {f"unseen:{RELIEF}[4].length": "yes"}).status_code == 302
    assert now(site).data["relief_line"]["segments"][1]["length"] == "unknown"
    assert now(site).assessment.verdict == "incomplete"


def test_a_second_survey_adds_to_the_first_and_can_correct_it(site):
    first = {name: value for name, value in BOXES.items() if "fill_line" not in name}
    assert send(site, first | {"value:height": "49"}).status_code == 302
    assert send(site, {name: BOXES[name] for name in BOXES.keys() - first.keys()}).status_code == 302
    assert send(site, {"take-back": "height"}).status_code == 302
    assert "height" not in now(site).data
    assert send(site, {"value:height": "4.9", "unit:height": "m", "value:fill_line.valves[1].cv": "30"})
    assert now(site).data["fill_line"]["valves"] == [{"cv": 30}]
    assert (now(site).assessment.verdict, len(now(site).page_rows)) == ("compliant", len(ANSWERS))
    assert '"49"' in Path("fleet/.versions/survey-T1.yaml/1.yaml").read_text()


def test_answers_are_not_laid_over_a_record_that_has_changed(site):
    version = now(site).version
    write(Path("fleet/tanks.yaml"), LISTED | {"mawp": "200 psig"})
    page = send(site, BOXES, version=version)
    assert (page.status_code, SAVED.exists()) == (409, False)
    assert "The record has changed" in page.text and 'value="375"' in page.text


@pytest.mark.parametrize("workbook_comes_first", [True, False])
def test_answers_from_a_workbook_and_from_the_page_both_count(site, workbook_comes_first):
    in_workbook = {field: typed for field, (typed, _) in ANSWERS.items() if "relief_line" in field}
    fill_workbook(in_workbook | {"height": "4.9 m"}, "fleet" if workbook_comes_first else ".")
    assert send(site, {name: value for name, value in BOXES.items() if "relief_line" not in name}).status_code == 302
    if not workbook_comes_first:
        Path("answers.xlsx").rename("fleet/answers.xlsx")
    site.work()
    verdicts = {"T1": "compliant", "T2": "incomplete", "A0": "incomplete"}
    assert {each.id: each.verdict for each in tankcert.check("fleet")} == verdicts
    with site.settings.open_register() as register:
        assert sorted(register.states.current_ids()) == sorted(verdicts)
    assert assets.scanned_asset(site.settings, "T1").assessment.verdict == "compliant"

    assert send(site, {f"value:{RELIEF}[1].length": "2", f"unit:{RELIEF}[1].length": "m"}).status_code == 302
    site.work()
    assert now(site).data["relief_line"]["segments"][0]["length"] == "2 m"
    assert ["by the survey page, but the answer at" in each and "3 m" in each for each in doubts(site)] == [True]
    assert assets.scanned_asset(site.settings, "T1").assessment.verdict == "needs_review"


def test_a_failing_answer_from_the_page_is_lost_neither_in_a_download_nor_by_taking_it_back(site):
    disk = "relief_line.rupture_disk.diameter"

    def verdict_after(boxes):
        assert send(site, boxes).status_code == 302
        site.work()
        return assets.scanned_asset(site.settings, "T1").assessment.verdict

    fill_workbook({field: typed for field, (typed, _) in ANSWERS.items()})
    assert verdict_after({f"value:{disk}": "6.5 mm"}) == "non_compliant"
    refused = site.engineer.get("/records/workbook/T1")
    assert (refused.status_code, "survey answers would be lost" in refused.text) == (409, True)
    assert verdict_after({"take-back": disk}) == "needs_review"
    assert f'data-field="{disk}"' in site.engineer.get("/survey/T1").text
    assert verdict_after({f"value:{disk}": "19 mm"}) == "compliant"


def test_a_download_does_not_lose_the_doubt_on_a_removed_segment(site):
    narrow = {f"value:{RELIEF}[2].pipe": "0.5 in Sch 80", f"value:{RELIEF}[2].length": "40 m"}
    for boxes in (BOXES | narrow | {f"none:{RELIEF}[2].fittings": "yes"}, None):
        taken_back = {"take-back": [f"{RELIEF}[2].{name}" for name in ("pipe", "length", "fittings")]}
        assert send(site, boxes or taken_back).status_code == 302
        site.work()
    assert assets.scanned_asset(site.settings, "T1").assessment.verdict == "needs_review"
    assert site.engineer.get("/records/workbook/T1").status_code == 409


def test_an_answer_that_is_no_longer_asked_is_corrected_in_one_saving(site):
    send(site, BOXES)
    page = site.engineer.get("/survey/T1").text
    asked = re.findall(r'data-field="([^"]+)"', page)
    assert ANSWERS.keys() <= set(asked) and len(asked) == len(set(asked))
    assert 'name="value:height"' in page.partition("Earlier answers")[2]
    assert send(site, {"value:height": "5", "unit:height": "m"}).status_code == 302
    assert (now(site).data["height"], len(now(site).page_rows)) == ("5 m", len(ANSWERS))


def test_a_doubt_between_two_assets_is_asked_about_and_cannot_be_ticked_away(site):
    twin = {"serial_number": "77123", "manufacturer": "Invented"}
    write(Path("fleet/twins.yaml"), tank(twin | {"id": "X"}), tank(twin | {"id": "Y", "mawp": "300 psig"}))
    site.scan()
    (doubt,) = (each for each in assets.scanned_asset(site.settings, "X").assessment.doubts if '"Y"' in each.reason)
    page = site.engineer.get("/survey/X")
    assert f'name="value:{doubt.field}"' in page.text and f'name="same:{doubt.field}"' not in page.text
    assert "This is in doubt" in page.text


def test_a_workbook_can_be_uploaded_after_the_page_was_used(site):
    fill_workbook({"height": "4.9 m"}, ".")
    send(site, {"value:test_pressure": "26", "unit:test_pressure": "barg"})
    uploader = Uploader(site)
    assert "Put it in the fleet" in uploader.send("answers.xlsx", Path("answers.xlsx").read_bytes())
    uploader.confirm()
    site.work()
    assert (now(site).data["height"], now(site).data["test_pressure"]) == ("4.9 m", "26 barg")


def test_a_later_workbook_leaves_out_an_asset_that_was_surveyed_on_its_page(site):
    send(site, {"value:height": "5", "unit:height": "m"})
    written = tankcert.write_survey("fleet", "forms")
    assert {row[0].value for row in openpyxl.load_workbook(written.workbook)["Surveyed assets"]} == {
        "Asset",
        "T2",
        "A0",
    }
    assert any("T1 has been surveyed on its survey page" in note for note in written.notes)


def test_a_client_surveys_only_its_own_assets(site):
    people.add_account(site.settings.register, "test", "Client", "engineer", "correct horse battery", ["Aspen"])
    client = site.browser("Client")
    fill_workbook({"height": "4.9 m"})
    assert client.get("/survey/A0").status_code == site.browser("Viewer").get("/survey/T1").status_code + 1 == 404
    assert send(site, {"value:owner": "B"}, browser=client).status_code == 403
    for boxes in (BOXES | {"photo:height": picture()}, {"value:fill_line.valves[1].cv": "30"}):
        saved = send(site, boxes, browser=client)
        assert saved.status_code == 302, text_of(saved)
    assert now(site).assessment.verdict == "compliant"


def test_a_form_outlasts_its_sign_in(site):
    form = {name: site.engineer.field("/survey/T1", name) for name in ("csrf_token", "shown_to", "version")}
    site.engineer.client.delete_cookie("tankcert")
    back = site.engineer.client.post("/survey/T1", data=form | BOXES).location
    site.engineer._page_with_a_form = "/sign-in"
    site.engineer.sign_in("Engineer")
    page = site.engineer.get(parse_qs(urlsplit(back).query)["next"][0])
    assert 'value="375"' in page.text and not SAVED.exists()


def test_a_program_asks_and_answers(site):
    asked = site.engineer.get("/api/v1/survey/T1").json
    assert ANSWERS.keys() <= {each["field"] for each in asked["questions"]}
    headers = {"X-CSRFToken": site.engineer.field("/account", "csrf_token")}

    def post(answers):
        body = {"version": asked["version"], "answers": [{"field": f, "answer": a} for f, a in answers.items()]}
        return site.engineer.client.post("/api/v1/survey/T1", json=body, headers=headers).status_code

    assert [post({"colour": "red"}), post({"height": "tall"}), post({"pumps[3]": "P"})] == [400, 400, 400]
    assert post({field: typed for field, (typed, _) in ANSWERS.items()}) == 202
    assert post({"height": "5 m"}) == 409
    assert now(site).assessment.verdict == "compliant"


@pytest.mark.parametrize("record", [tank({"id": "X", "pumps": ["P1"]}), ship({"id": "X"})], ids=["tank", "ship"])
def test_confirming_every_deciding_figure_changes_no_figure(empty_webapp, monkeypatch, record):
    monkeypatch.setattr(view, "_WAIT_SECONDS", None)
    empty_webapp.add_team()
    write(Path("fleet/assets.yaml"), record, pump())
    empty_webapp.scan()
    empty_webapp.engineer, before = empty_webapp.browser("Engineer"), now(empty_webapp, "X").assessment
    page = empty_webapp.engineer.get("/survey/X").text
    ticks = {html.unescape(k): html.unescape(v) for k, v in re.findall(r'name="(same:[^"]+)" value="([^"]*)"', page)}
    assert len(ticks) > 3
    saved = send(empty_webapp, ticks, "X")
    assert saved.status_code == 302, text_of(saved)
    after = now(empty_webapp, "X").assessment
    assert after.verdict == before.verdict
    assert_same_result(after, before)


def test_a_failing_answer_is_not_lost_with_the_pages_file_under_another_name(site):
    def verdict():
        site.scan()
        return assets.scanned_asset(site.settings, "T1").assessment.verdict

    fill_workbook({field: typed for field, (typed, _) in ANSWERS.items()})
    assert send(site, {"value:relief_line.rupture_disk.diameter": "6.5 mm"}).status_code == 302
    (page_file,) = Path("fleet").glob("survey-*.yaml")
    renamed = page_file.rename(page_file.with_name("visit.yaml"))
    site.work()
    assert verdict() == "non_compliant"
    renamed.unlink()
    assert verdict() == "needs_review"
