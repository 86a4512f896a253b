"""What was not assessed stands wherever the verdict does."""

import csv
import json
import re
from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

import openpyxl
import pypdf
import pytest
from click import unstyle

import tankcert
from own_templates import block, issuer_with
from samples import assess, ship, tank, write
from tankcert.advice.remedies import Advice, Remedy
from tankcert.cli import advising
from tankcert.documents import overview
from tankcert.register.compression import packed, unpacked
from tankcert.register.packed_results import pack_summary, unpack_summary

pytestmark = pytest.mark.slow

FIRST_TEMPLATE = Path(__file__).parents[1] / "stored/1-templates/certificate.html"


@pytest.fixture(scope="module")
def texts():
    found = assess(ship()).not_assessed_texts
    assert len(found) == 4
    return found


def cold_tank():
    """A tank of which everything is assessed."""
    return tank({"liquid_saturation_pressure": "1 barg"})


def shows(document, texts):
    return all("".join(text.split()) in "".join(document.split()) for text in texts)


def certified(issuer):
    (done,) = tankcert.certify(write(Path("ship.yaml"), ship()), "out", issuer=issuer, jobs=1)
    return done


def first_page(done):
    return pypdf.PdfReader(done.files[1]).pages[0].extract_text()


def without_clauses(texts):
    return [text.partition(" (")[0] for text in texts]


def test_the_text_of_check_for_one_asset(texts):
    assert shows(" ".join(overview.report([assess(ship())])), texts)


def test_the_text_of_check_says_each_thing_once_for_ships_under_different_codes(texts):
    fleet = tankcert.check_records([ship({"id": "A"}), ship({"id": "B", "ship.keel_laid": "2020-01-01"}), cold_tank()])
    expected = [f"Not assessed: {text}. 2 assets: A, B" for text in without_clauses(texts)]
    assert shows(" ".join(overview.report(fleet)), expected)


def test_every_report_of_a_scan_also_when_the_result_is_reused(texts):
    write(Path("fleet/a.yaml"), ship(), cold_tank())
    for assessed in (2, 0):
        assert tankcert.scan("fleet", out="out", jobs=1).assessed == assessed
        read = {file.name: file.read_bytes().decode("utf-8-sig", "replace") for file in Path("out").glob("[!.]*.*")}
        assert shows(read["summary.txt"], without_clauses(texts))
        assert shows(read["fleet.html"], texts)
        rows = list(csv.reader(read["assets.csv"].splitlines()))
        assert [row[12] for row in rows] == ["Not assessed", " ".join(texts), ""]
        sheet = openpyxl.load_workbook("out/fleet-report.xlsx")["Assets"]
        assert [row[12] for row in sheet.values] == ["Not assessed", " ".join(texts), None]
        assert {each["text"] for each in json.loads(read["results.json"])["assets"][0]["not_assessed"]} == set(texts)
        (junit,) = (text for name, text in read.items() if name.endswith(".xml"))
        (said,) = ElementTree.fromstring(junit).iter("system-out")
        assert shows(said.text, texts)


@pytest.mark.parametrize("length", [12, 10], ids=["second release", "first release"])
def test_a_stored_summary_of_an_earlier_release_opens(length):
    found = assess(ship())
    blob = pack_summary(found, [], "print", None)
    assert unpack_summary(blob)[0].not_assessed == found.not_assessed
    assert unpack_summary(packed(unpacked(blob)[:length]))[0].not_assessed == ()


def test_the_first_page_of_a_certificate(texts):
    assert shows(first_page(certified(None)), ["Not assessed", *texts, "To verify"])


def test_a_template_with_no_place_for_it_has_it_among_the_conditions(texts):
    done = certified(issuer_with({"certificate.html": FIRST_TEMPLATE.read_text(encoding="utf-8")}))
    assert shows(first_page(done), [f"Not assessed: {text}" for text in texts])


def test_a_template_cannot_take_it_out():
    with pytest.raises(tankcert.TankcertError, match="all that was not assessed"):
        certified(issuer_with(block("not_assessed")))


def test_an_issuer_can_refuse_to_sign_while_anything_is_not_assessed():
    issuer = write(Path("issuer.yaml"), {"name": "Invented Register", "require_all_assessed": True})
    of_ship, of_tank = tankcert.certify(write(Path("a.yaml"), ship(), cold_tank()), "out", issuer=issuer, jobs=1)
    assert (of_ship.outcome, of_ship.certificate, of_tank.outcome) == ("refused", None, "issued")
    assert shows(" ".join(of_ship.remarks), ["Inerting flow (key", "Exit distance to air intakes"])


def test_that_issuer_is_not_told_to_fill_in_a_distance_that_is_given():
    issuer = write(Path("issuer.yaml"), {"name": "Invented Register", "require_all_assessed": True})
    older = ship({"ship.keel_laid": "2005-01-01", "pipes.21.exit.distance_to_air_intakes": "8 m"})
    (done,) = tankcert.certify(write(Path("a.yaml"), older), "out", issuer=issuer, jobs=1)
    (to_fill_in,) = (remark for remark in done.remarks if remark.startswith("Fill in"))
    assert "Design density (key" in to_fill_in
    assert "air intakes" not in to_fill_in
    assert any(remark.startswith("Exit distance to air intakes is given, but") for remark in done.remarks)


@pytest.fixture
def said(run):
    return lambda *arguments: " ".join(run(*arguments).text.split())


def test_the_counts_say_how_many_of_the_compliant_have_something_not_assessed(said):
    failing = ship({"id": "F", "pipes.21.exit.height_above_deck": "1 m"})
    write(Path("fleet/a.yaml"), ship(), failing, cold_tank())
    expected = "3 assets: 1 non-compliant, 2 compliant (1 with requirements not assessed)."
    assert expected in said("check", "fleet")
    assert expected in said("scan", "fleet", "--out", "out", "--jobs", "1")


def test_each_row_of_a_history_has_what_its_own_run_did_not_assess(said, texts):
    for changes in ({}, {"ship.name": "Renamed"}, {"inerting_flow": "none"}):
        write(Path("fleet/a.yaml"), ship({"id": "S"} | changes))
        tankcert.scan("fleet", out="out", jobs=1)
    text = said("history", "S")
    assert re.findall(r"COMPLIANT \((\d) requirements not assessed\)", text) == ["4", "4", "3"]
    assert text.count("Not assessed: ") == 4 + 3
    assert "New in the input, and compliant (4 requirements not assessed)." in text
    history = json.loads(said("history", "S", "--format", "json"))["history"]
    assert history[0]["not_assessed"] == texts


def test_a_what_if(said):
    text = said("check", write(Path("a.yaml"), ship()), "--set", "inerting_flow=none")
    assert "→ COMPLIANT (3 requirements not assessed)" in text
    assert "1 compliant (1 with requirements not assessed)" in text


def test_the_verdict_that_a_remedy_predicts(texts):
    found = assess(ship())
    advice = Advice(replace(found, not_assessed=()), (Remedy(("Do it",), (), {}, found),))
    assert shows(" ".join(map(unstyle, advising._lines(advice))), ["COMPLIANT (4 requirements not assessed):", *texts])
    assert advice.to_dict()["remedies"][0]["not_assessed"] == found.to_dict()["not_assessed"]


def test_the_loading_list_as_csv_and_json(texts):
    listed = tankcert.limits(write(Path("a.yaml"), ship()), temperatures=[0], out="limits.csv")
    header, *rows = csv.reader(Path("limits.csv").read_text(encoding="utf-8-sig").splitlines())
    assert header[-3:] == ["capped", "not_for_use", "not_assessed"]
    assert {row[-1] for row in rows} == {" ".join(texts)}
    assert {each["text"] for each in listed.to_dict()["assets"][0]["not_assessed"]} == set(texts)


@pytest.fixture
def own_rule():
    """A pack by which a tank has something that is not assessed."""
    rule = {"id": "ours.height", "title": "No height", "source": {"clause": "1"}, "for_each": "tank", "if": "always"}
    rule |= {"field": "height", "not_assessed": "The wind load.", "cases": {"any tank": {"expect": True}}}
    pack = {"format": 1, "id": "ours", "title": "Ours", "applies_to": "cryogenic-tank", "standard": "Ours"}
    return write(Path("ours.yaml"), pack | {"edition": "1", "rules": [rule]})


def test_a_survey_form_and_triage(said, own_rule):
    records = write(Path("a.yaml"), cold_tank())
    said("survey", records, "--rules", own_rule, "--out", "forms")
    (form,) = Path("forms").glob("*.html")
    assert "verdict: compliant (1 requirement not assessed)" in form.read_text(encoding="utf-8")
    assert "1 with requirements not assessed" in said("triage", records, "--rules", own_rule, "--out", "ranked.csv")
    header, row = csv.reader(Path("ranked.csv").read_text(encoding="utf-8-sig").splitlines())
    assert (header[-1], row[-1]) == ("Not assessed", "The wind load (Ours 1).")


def test_verify(said, own_rule):
    (done,) = tankcert.certify(write(Path("a.yaml"), cold_tank()), "out", rules=[own_rule], jobs=1)
    assert shows(said("verify", done.files[1]), ["(1 requirement not assessed)", "Not assessed: The wind load"])
    (found,) = json.loads(said("verify", done.files[1], "--format", "json"))["verifications"]
    assert found["not_assessed"] == done.assessment.not_assessed_texts


def test_verify_works_it_out_for_a_certificate_that_lists_nothing(own_rule, monkeypatch):
    """The first two releases embedded no such list."""
    to_dict = tankcert.Assessment.to_dict
    monkeypatch.setattr(tankcert.Assessment, "to_dict", lambda found: to_dict(found) | {"not_assessed": []})
    (done,) = tankcert.certify(write(Path("a.yaml"), cold_tank()), "out", rules=[own_rule], jobs=1)
    assert "The wind load (Ours 1)." in tankcert.verify(done.files[1]).not_assessed
