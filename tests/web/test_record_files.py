"""Links to where a field is filled in, and records as workbooks."""

import html
import io
import re
from pathlib import Path

import openpyxl
import pytest

import tankcert
from samples import assert_same_result, pump, ship, tank, write
from tankcert.services import people
from web_users import REGISTER, Uploader, text_of

pytestmark = pytest.mark.slow
PASSWORD = "correct horse battery"


@pytest.fixture
def engineer(empty_webapp):
    empty_webapp.add_team()
    return Uploader(empty_webapp)


def destinations(browser, name):
    links = re.findall(r'href="(/records/fill-in/[^"]+)">([^<]+)', browser.get(f"/assets/{name}").text)
    return {label: browser.get(html.unescape(link)).location for link, label in links}


def with_cell(content, heading, value, *, struck=False):
    book, saved = openpyxl.load_workbook(io.BytesIO(content)), io.BytesIO()
    column = next(cell.column for cell in book["Tanks"][1] if cell.value.startswith(heading))
    book["Tanks"].cell(2, column, value).font = openpyxl.styles.Font(strike=struck)
    book.save(saved)
    return saved.getvalue()


def test_each_missing_field_links_to_its_place(engineer):
    lacking, browser = {"relief_line.segments": None}, engineer.browser
    write(
        Path("fleet/a.yaml"), tank(lacking | {"id": "Y"}), tank({"id": "P", "pumps": ["P1"]}), pump(mounting="ground")
    )
    tankcert.convert(write(Path("w.yaml"), tank(lacking | {"id": "W"})), "fleet/w.xlsx")
    Path("fleet/own.csv").write_bytes(REGISTER.replace(b"\nT", b"\nL"))
    tankcert.import_list("fleet/own.csv", "fleet/own-tanks.yaml")
    engineer.send("list.csv", REGISTER)
    engineer.columns()
    engineer.confirm()
    engineer.webapp.work()
    assert destinations(browser, "Y") == {"Relief segments": "/records/edit/Y#f.relief_line.segments"}
    assert list(destinations(browser, "P").values()) == ["/records/edit/P1?kind=pump#f.supply_pressure"]
    assert browser.get(destinations(browser, "W")["Relief segments"]).data == Path("fleet/w.xlsx").read_bytes()
    assert set(destinations(browser, "L1").values()) == {"/survey/L1"}
    form = browser.get("/records/edit/T2").text
    assert [each for each in destinations(browser, "T2").values() if f'id="{each.partition("#")[2]}"' not in form] == []
    said = text_of(browser.get("/assets/T2"))
    assert "on the asset's survey page, or in its form" in said
    assert not re.search(r"sheet [A-Z]|key \"", said)


def test_a_tank_from_a_single_csv_file_is_led_to_its_survey(engineer):
    engineer.send("tanks.csv", b"Tank ID,Product,Capacity (L),MAWP (bar),Height (m)\nC1,Oxygen,11000,17.5,5.4\n")
    engineer.confirm()
    engineer.webapp.work()
    assert Path("fleet/tanks.csv").exists()
    assert set(destinations(engineer.browser, "C1").values()) == {"/survey/C1"}
    assert "in a survey, or in further CSV files" in text_of(engineer.browser.get("/assets/C1"))


def test_a_workbook_gives_the_same_result_and_replaces_its_record(engineer):
    model = {"kind": "model", "id": "M", "manufacturer": "Invented"}
    write(Path("fleet/a.yaml"), tank({"id": "T", "pumps": ["P1"], "model": "M"}), ship({"id": "S"}))
    write(Path("fleet/shared.yaml"), pump(), model)
    before = {each.id: each for each in tankcert.check("fleet")}
    for name in "ST":
        Path("got.xlsx").write_bytes(content := engineer.browser.get(f"/records/workbook/{name}").data)
        assert_same_result(*tankcert.check("got.xlsx"), before[name])
    for name, kind in (("P1", "pump"), ("M", "model")):
        assert engineer.browser.get(f"/records/workbook/{name}?kind={kind}").data.startswith(b"PK")
    assert "nothing in them is changed" in engineer.send("T.xlsx", content)
    assert "doubts would be lost" in engineer.send("T.xlsx", with_cell(content, "MAWP", 70, struck=True))
    assert "would be saved in a.yaml" in engineer.send("T (1).xlsx", with_cell(content, "Site", "North"))
    engineer.confirm()
    after = tankcert.check("fleet")
    assert {each.id: each.verdict for each in after} == {name: each.verdict for name, each in before.items()}
    assert [each.identity["site"] for each in after if each.id == "T"] == ["North"]
    assert not list(Path("fleet").glob("*.xlsx"))


def test_a_record_that_is_kept_in_a_workbook_is_neither_replaced_nor_rid_of_a_doubt(engineer):
    tankcert.convert(write(Path("w.yaml"), tank({"id": "W"})), kept := Path("fleet/w.xlsx"))
    content = engineer.browser.get("/records/workbook/W").data
    assert "is kept in w.xlsx" in engineer.send("W-copy.xlsx", with_cell(content, "Site", "North"))
    kept.write_bytes(with_cell(kept.read_bytes(), "MAWP", 83, struck=True))
    refused = engineer.browser.get("/records/workbook/W")
    assert (refused.status_code, "struck through" in refused.text) == (409, True)


def test_a_client_gets_only_its_own_records(engineer):
    webapp = engineer.webapp
    people.add_account(webapp.settings.register, "test", "Client", "engineer", PASSWORD, owners=["North"])
    write(
        Path("fleet/a.yaml"), tank({"id": "N", "owner": "North", "pumps": ["P1"]}), tank({"id": "S", "owner": "South"})
    )
    write(Path("fleet/pumps.yaml"), pump())
    webapp.scan()
    client = webapp.browser("Client")
    assert [client.get(f"/records/workbook/{each}").status_code for each in ("S", "P1?kind=pump")] == [404, 404]
    book = openpyxl.load_workbook(io.BytesIO(client.get("/records/workbook/N").data))
    assert [[row[0] for row in book[sheet].values if row[0]][1:] for sheet in ("Tanks", "Pumps")] == [["N"], []]
    assert "leaves out what the issuer keeps: pump P1." in book["Help"]["A2"].value


def test_a_cargo_is_downloaded_alone_and_with_its_ship(engineer):
    parts = [{"name": "ethane", "fraction": "2 %"}, {"name": "propane", "fraction": "98 %"}]
    cargo = {"kind": "cargo", "id": "Mix 7", "source": "Invented", "fractions_by": "mole", "components": parts}
    write(Path("fleet/a.yaml"), ship({"id": "S", "cargoes": ["Mix 7"]}), cargo)
    for address in ("Mix 7?kind=cargo", "S"):
        Path("got.xlsx").write_bytes(engineer.browser.get(f"/records/workbook/{address}").data)
        assert [row[0] for row in openpyxl.load_workbook("got.xlsx")["Cargoes"].values][1:] == ["Mix 7"]


def test_an_error_names_its_field_by_title_and_line(engineer):
    write(Path("fleet/a.yaml"), tank({"id": "T", "relief_line.segments.0.length": "long"}))
    engineer.webapp.scan()
    for page in ("/assets/T", "/survey/T"):
        said = text_of(engineer.browser.get(page))
        assert re.search(r"a\.yaml, line \d+: Relief line, segment 1, Length", said) and "relief_line" not in said
    assert "relief_line.segments[1].length" in tankcert.check("fleet")[0].errors[0]
