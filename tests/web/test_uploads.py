"""From a file sent to a file in the fleet."""

import io
import os
import re
import zipfile
from dataclasses import replace
from pathlib import Path

import openpyxl
import pytest

import tankcert
from rewording import reword
from samples import ROOT, pump, tank, write
from tankcert.common.errors import TankcertError
from tankcert.records.importing import recognising
from tankcert.services import file_versions
from tankcert.services.uploads import places, staging, steps
from tankcert.web.app import create_app
from web_users import REGISTER, Uploader, text_of, yaml_of

pytestmark = pytest.mark.slow


@pytest.fixture
def engineer(webapp, monkeypatch):
    monkeypatch.setattr("tankcert.services.task_handlers.scan.run", lambda *given: {"summary": "Scanned."})
    return Uploader(webapp)


def ids(webapp):
    return sorted(entry.id for entry in webapp.settings.inventory().entries)


def editors(webapp, kind, name):
    with webapp.settings.open_accounts_database() as accounts_db:
        return accounts_db.reviews.editors(name, [(kind, name)])


def test_a_workbook_shows_its_errors_by_cell_and_goes_in_as_it_came(webapp, engineer):
    write(Path("two.yaml"), tank({"id": "NEW"}), tank({"id": "TYPO"}))
    tankcert.convert("two.yaml", "two.xlsx")
    book = openpyxl.load_workbook("two.xlsx")
    row = next(row for row in book["Tanks"].iter_rows() if row[0].value == "TYPO")
    cell = next(cell for cell in row if "mawp" in str(book["Tanks"].cell(1, cell.column).value).lower())
    cell.value = "plenty"
    book.save("two.xlsx")
    page = engineer.send("../../Our tanks.XLSX", Path("two.xlsx").read_bytes())
    assert re.search(rf"Tanks\W+(cell )?{cell.coordinate}", page)
    assert "1 invalid 1 compliant" in page
    assert "NEW" not in ids(webapp)
    engineer.confirm()
    assert Path("fleet/Our tanks.xlsx").read_bytes() == Path("two.xlsx").read_bytes()
    assert webapp.work()[-1].kind == "scan"
    assert editors(webapp, "cryogenic-tank", "NEW") == {"Engineer"}
    assert engineer.browser.get(engineer.page).status_code == 404


def test_a_preview_names_the_field_of_an_error_by_its_title(engineer):
    page = engineer.send("new.yaml", yaml_of(tank({"id": "TYPO", "relief_line.segments.0.length": "long"})))
    assert "relief_line" not in page
    assert page.count("Relief line, segment 1, Length") == 3  # Under the errors, the effects and the verdicts.


def test_a_replacement_says_what_goes_and_keeps_the_version_before(webapp, engineer):
    before = Path("fleet/tanks.yaml").read_bytes()
    write(Path("fleet/other.yaml"), tank({"id": "OTHER"}))
    page = engineer.send("Tanks.yaml", yaml_of(tank({"id": "GOOD"}), tank({"id": "DOUBTED"}), tank({"id": "OTHER"})))
    for words in ("replace tanks.yaml", "Changed records: 1 DOUBTED", "leave the fleet: 1 BARE", "OTHER is also at"):
        assert words in page
    engineer.confirm()
    assert editors(webapp, "cryogenic-tank", "GOOD") == set()
    assert engineer.browser.get("/upload/file?name=fleet/tanks.yaml&version=1").data == before


def test_a_pump_shows_the_tanks_of_other_files_that_it_bears_on(webapp, engineer):
    write(Path("fleet/served.yaml"), tank({"id": "SERVED", "pumps": ["P9"]}))
    page = engineer.send("pumps.yaml", yaml_of(pump("P9")))
    assert "SERVED (in another file)" in page
    assert "GOOD" not in page
    engineer.confirm()
    assert editors(webapp, "pump", "P9") == {"Engineer"}


def test_two_uploads_of_one_name_lose_nothing(webapp, engineer):
    second = Uploader(webapp, "First approver")
    engineer.send("new.yaml", first := yaml_of(tank({"id": "A"})))
    second.send("new.yaml", yaml_of(tank({"id": "B"})))
    assert second.browser.get(engineer.page).status_code == 404
    engineer.confirm()
    assert "leave the fleet: 1 A" in second.follow(second.confirm())
    assert Path("fleet/new.yaml").read_bytes() == first
    second.confirm()
    assert "B" in ids(webapp)
    assert file_versions.earlier_content(Path("fleet/new.yaml"), 1) == first


def test_an_own_register_goes_through_its_columns(webapp, engineer):
    page = engineer.send("register.csv", REGISTER)
    assert "The columns of register.csv" in page
    assert "<b>North</b>" in page
    assert "is not a unit" in engineer.columns(unit_3="litres")
    page = engineer.columns(unit_3="bar", leave_4="Lent", field_5="owner")
    assert "Tanks read: 2" in page
    assert re.search(r"Rows left out \(.*Lent.*\): 1", page)
    assert "C3" in page
    assert "staging" not in page
    engineer.confirm()
    assert ids(webapp) == ["BARE", "DOUBTED", "GOOD", "T1", "T2"]

    engineer.send("register.csv", REGISTER.replace(b"6000,17", b"6000,18"), own_register="on")
    page = engineer.columns()
    assert "Changed to follow your list: 1" in page
    assert "Records that stay the same: 1" in page


@pytest.mark.parametrize(
    ("content", "shape"),
    [
        (
            "Equipment,Characteristic,Value,Unit\nT1,Gas,LIN,\nT1,Site,MÃ¼nchen,\nT1,Capacity,6000,L\n"
            "T1,MAWP,17,bar\nT1,MAWP,99,psi\n",
            "one row for each figure",
        ),
        ("Tank,,T1\nGas,,LIN\nSite,,MÃ¼nchen\nCapacity,L,6000\nMAWP,bar,17\n,psi,246.6\n", "one column for each tank"),
    ],
)
def test_a_list_of_another_shape_is_recognised_and_its_garbled_text_is_named(webapp, engineer, content, shape):
    assert "The columns of list.csv" in engineer.send("list.csv", content.encode())
    page = engineer.columns()
    assert f"Read as {shape}" in page
    assert "row 3, column C" in page
    assert "staging" not in page
    engineer.confirm()
    assert "T1" in ids(webapp)


def test_a_guess_is_confirmed_only_by_its_own_tick(webapp, engineer):
    register = b"Tank no,Product,Capacity,MAWP (bar)\nT1,LIN,525,17\nT2,LIN,120000,17\n"
    assert "This guess is right" in engineer.send("register.csv", register)
    assert "Tanks whose Capacity depends on a guess, and so is in doubt: 2" in engineer.columns()
    engineer.confirm()
    assert tankcert.check("fleet/register-tanks.yaml")[0].verdict == "needs_review"

    assert "This guess is right" in engineer.send("register.csv", register, own_register="on")
    assert "on a guess" not in engineer.columns(confirmed_2="on")
    engineer.confirm()
    assert tankcert.check("fleet/register-tanks.yaml")[0].verdict == "out_of_scope"
    assert "This guess is right" not in engineer.send("register.csv", register, own_register="on")


def test_a_csv_file_is_read_with_the_others_of_its_folder(webapp, engineer):
    write(Path("one.yaml"), tank({"id": "SHEETS"}))
    tankcert.convert("one.yaml", "sheets")
    for file in Path("sheets").iterdir():
        Path("fleet", file.name).write_bytes(file.read_bytes())
    tanks = next(file for file in Path("sheets").iterdir() if file.stem.lower() == "tanks")
    assert "1 compliant" in engineer.send(tanks.name, tanks.read_bytes())
    assert "cannot go into the fleet" in engineer.send("shopping.csv", b"milk,eggs\n1,2\n")


@pytest.mark.parametrize("name", ["company.yaml", "broken.xlsx"])
def test_a_file_without_records_cannot_be_confirmed(webapp, engineer, name):
    assert "cannot go into the fleet" in engineer.send(name, (ROOT / "examples/rules/company.yaml").read_bytes())
    assert engineer.confirm().status_code == 400
    assert not Path("fleet", name).exists()


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("m.yaml", b"tankcert_mapping: 1\nsource: ../other.csv\ncolumns: {A: id}\n", "is a column mapping"),
        ("notes.pdf", b"%PDF", "type of file is not read"),
        ("empty.csv", b"", "is empty"),
        ("", b"", "Choose a file"),
    ],
)
def test_what_is_refused_at_once(webapp, engineer, name, content, words):
    answer = engineer.browser.post("/upload", file=(io.BytesIO(content), name))
    assert (answer.status_code, webapp.work()) == (400, [])
    assert words in text_of(answer)


def test_the_size_limit_is_that_of_uploads_not_of_forms(engineer, monkeypatch):
    monkeypatch.setattr(staging, "LARGEST_UPLOAD", 3 * 2**20)
    answers = [engineer.browser.post("/upload", file=(io.BytesIO(b"#" * n * 2**20), "a.yaml")) for n in (3, 4)]
    assert [answer.status_code for answer in answers] == [302, 413]
    assert "larger than the limit" in answers[1].text


@pytest.mark.parametrize(
    ("given", "name"),
    [("C:\\x\\.hidden.yaml", "hidden.yaml"), ("~$a b.xlsx", "__a b.xlsx"), ("a.sqlite.csv", "a_sqlite.csv")],
)
def test_no_name_hides_a_file_from_scans(given, name):
    assert places.safe_name(given) == name


def test_no_upload_replaces_rules_or_settings(webapp):
    Path("fleet/map.yaml").write_text("tankcert_mapping: 1\n")
    settings = replace(webapp.settings, issuer="fleet/issuer.yaml", judging={"rules": ["fleet/company.yaml"]})
    for name in ("company.yaml", "issuer.yaml", "map.yaml"):
        with pytest.raises(TankcertError, match="no upload may"):
            staging.receive(settings, "Engineer", name, io.BytesIO(b"id: X"))


@pytest.mark.real_workers
def test_a_file_that_overruns_the_time_limit_is_refused(webapp):
    webapp.settings = replace(webapp.settings, time_limit=0.01)
    staged = staging.receive(webapp.settings, "A", "long.yaml", io.BytesIO(b"---\nkind: pump\nid: P\n" * 100_000))
    staged = replace(staged, task=steps.check(webapp.settings, staged))
    webapp.work()
    assert "longer than its limit" in steps.preview_of(webapp.settings, staged).errors[0]


def test_an_abandoned_upload_is_cleared(webapp):
    old, new = (staging.receive(webapp.settings, "A", "a.yaml", io.BytesIO(b"id: X")) for _ in range(2))
    os.utime(old.folder, (0, 0))
    staging.staged_files_of(webapp.settings, "B")
    assert (old.folder.exists(), new.folder.exists()) == (False, True)


def test_a_server_with_only_files_says_why_it_takes_none(webapp):
    webapp.app = create_app(replace(webapp.settings, paths=["fleet/tanks.yaml"]))
    browser = webapp.browser("Engineer")
    assert "nowhere to go" in browser.get("/upload").text
    assert "nowhere to go" in browser.post("/upload", file=(io.BytesIO(b"id: X"), "a.yaml")).text


def test_only_an_upload_can_be_taken_out_and_only_the_fleets_files_fetched(webapp, engineer):
    browser, theirs = engineer.browser, Path("fleet/tanks.yaml")
    engineer.send("new.yaml", content := yaml_of(tank({"id": "A"})))
    engineer.confirm()
    assert browser.post("/upload/take-out", name=str(theirs), seen=file_versions.digest_of(theirs)).status_code == 400
    assert browser.post("/upload/take-out", name="fleet/new.yaml", seen="other").status_code == 409
    browser.post("/upload/take-out", name="fleet/new.yaml", seen=browser.field("/upload", "seen"))
    assert ids(webapp) == ["BARE", "DOUBTED", "GOOD"]
    assert browser.get("/upload/file?name=fleet/new.yaml&version=1").data == content
    Path("fleet/key.pem").write_text("not a record")
    for name in ("scratch.yaml", "fleet/../scratch.yaml", "fleet/key.pem"):
        assert browser.get(f"/upload/file?name={name}").status_code == 404


def test_a_template_can_be_fetched(engineer):
    sheets = openpyxl.load_workbook(io.BytesIO(engineer.browser.get("/upload/template?for=tanks").data)).sheetnames
    assert "Tanks" in sheets
    assert engineer.browser.get("/upload/template?for=boats").status_code == 400


def test_a_survey_is_fetched_and_its_workbook_uploaded(webapp, engineer):
    assert "3 forms" in engineer.follow(engineer.browser.post("/upload/survey"))
    archive = zipfile.ZipFile(io.BytesIO(engineer.browser.get(f"{engineer.page}?file=survey.zip").data))
    assert {"BARE.html", "answers.xlsx"} <= set(archive.namelist())
    first = archive.namelist()[0]
    assert engineer.browser.get(f"{engineer.page}?file={first}").data.startswith(b"%PDF")
    assert first in engineer.browser.get(engineer.page).text
    page = engineer.send("answers.xlsx", engineer.browser.get(f"{engineer.page}?file=answers.xlsx").data)
    assert "BARE (in another file)" in page
    engineer.confirm()
    assert editors(webapp, "survey", "BARE") == {"Engineer"}


def test_a_second_survey_offers_the_workbook_that_has_the_answers(webapp, engineer):
    engineer.follow(engineer.browser.post("/upload/survey"))
    workbook = openpyxl.load_workbook(io.BytesIO(engineer.browser.get(f"{engineer.page}?file=answers.xlsx").data))
    workbook["Survey answers"]["D2"] = "about right"
    workbook.save("answers.xlsx")
    page = engineer.send("answers.xlsx", Path("answers.xlsx").read_bytes())
    assert "There are errors" in page
    assert "our own list" not in page
    engineer.confirm()
    engineer.follow(engineer.browser.post("/upload/survey"))
    link = re.search(r'href="([^"]+)">answers.xlsx', engineer.browser.get(engineer.page).text)[1]
    assert engineer.browser.get(link).data == Path("answers.xlsx").read_bytes()


LISTS = ROOT / "tests/data/faults/lists"


@pytest.mark.parametrize("name", ["row-of-units.csv", "product-names.csv", "two-units.csv"])
def test_a_lone_table_whose_headings_happen_to_fit_is_taken_for_an_owners_list(engineer, name):
    page = engineer.send(name, (LISTS / name).read_bytes())
    assert f"The columns of {name}" in page
    assert "Take it as records" in page


def test_a_lone_table_can_be_taken_as_records_and_then_stays_records(engineer):
    content = (LISTS / "row-of-units.csv").read_bytes()
    engineer.send("north.csv", content)
    page = engineer.follow(engineer.browser.post(f"{engineer.page}/columns", as_records="yes"))
    assert "go into the fleet as north.csv" in page
    assert "There are errors" not in page
    assert "Read it as our own list" in page
    engineer.confirm()
    assert "replace north.csv" in engineer.send("north.csv", content.replace(b"11000", b"12000"))


def test_an_own_register_is_known_however_the_advice_is_worded(webapp, engineer, monkeypatch):
    reword(monkeypatch, recognising._advice, recognising.refuse_owners_list, recognising.with_advice)
    assert "The columns of register.csv" in engineer.send("register.csv", REGISTER)
