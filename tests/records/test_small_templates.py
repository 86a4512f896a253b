"""The small workbooks, filled in with invented but ordinary assets."""

import subprocess
import zipfile
from pathlib import Path

import openpyxl
import pytest

import tankcert
from samples import program

_ = None
FILLED = {
    "tanks": {
        "Tanks": [["T-7", "Yard", "0815", "oxygen", 20000, 18, 27, 7, "P-1", 22, 21, 24, "DN40", 14]],
        "Relief segments": [["T-7", 1, "DN32 Sch 10S", _, 1800, 2, 0, 0, 0, 1]],
        "Fill segments": [["T-7", 1, "DN40 Sch 10S", _, 2200, 3, 1, 0, 1, 0]],
        "Fill valves": [["T-7", "DN40", 32]],
        "Stop valves": [["T-7", "DN32", 90, "yes"]],
        "Pumps": [["P-1", "truck", 2.5, 12]],
        "Pump curves": [["P-1", "oxygen", 80, 30], ["P-1", "oxygen", 350, 27], ["P-1", "oxygen", 650, 17]],
    },
    "ships": {
        "Ships": [["S-1", "Invented Gas", _, "Malta", 17, 100, "2019-03-02", "propane"]],
        "Cargo tanks": [["S-1", "No 1", 17, 1200, 640, 0.5, 98, "yes"]],
        "Valves": [["S-1", name, "No 1", "pilot", 3900, 0.87, 17, 13.3, 8, 1350] for name in ("V1", "V2")],
        "Pipes": [
            *(["S-1", "No 1", name, "DN150 Sch 10S", _, 0.3, 1] for name in ("V1", "V2")),
            *(["S-1", name, "A", "DN250 Sch 10S", _, 3, _, _, 1, _, _, 1] for name in ("V1", "V2")),
            ["S-1", "A", "atmosphere", "DN400 Sch 10S", _, 12, _, _, _, 2, _, _, _, 1, _, _, 10, 7, "yes", 20],
        ],
    },
}
each_template = pytest.mark.parametrize("assets", FILLED)


def filled(assets):
    tankcert.template("blank.xlsx", only=assets)
    book = openpyxl.load_workbook("blank.xlsx")
    assert book.sheetnames == ["Help", *FILLED[assets]]
    for name, rows in FILLED[assets].items():
        book[name].delete_rows(2, 20)
        for row in rows:
            book[name].append(row)
    return book


def verdicts(book):
    book.save("filled.xlsx")
    return [result.verdict for result in tankcert.check("filled.xlsx")]


@each_template
def test_an_ordinary_asset_needs_no_other_column(assets):
    assert verdicts(filled(assets)) == ["compliant"]


def has_a_note_on_an_unusual_figure(file):
    (found,) = tankcert.check(file)
    return any("No plausible value of it changes the result" in note for note in found.notes)


@each_template
def test_each_column_that_is_marked_as_required_is_needed(assets):
    book, needless = filled(assets), []
    del book["Help"]  # openpyxl can save a picture only once
    for name in FILLED[assets]:
        for header, *cells in book[name].iter_cols(min_col=2):
            if header.value.endswith("*"):
                values = [each.value for each in cells]
                for each in cells:
                    each.value = None
                if verdicts(book) == ["compliant"] and not has_a_note_on_an_unusual_figure("filled.xlsx"):
                    needless.append(f"{name}: {header.value}")
                for each, value in zip(cells, values, strict=True):
                    each.value = value
    assert needless == []


@pytest.mark.parametrize(("length", "verdict"), [(100, "non_compliant"), (85, "needs_review")])
def test_a_mast_too_near_the_air_intakes(length, verdict):
    book = filled("ships")
    book["Ships"].cell(2, 6).value = length
    book["Pipes"].cell(6, 20).value = 12
    assert verdicts(book) == [verdict]


@pytest.mark.slow
def test_both_are_still_compliant_when_saved_by_libreoffice():
    for assets in FILLED:
        filled(assets).save(f"{assets}.xlsx")
        Path("blank.xlsx").unlink()
    profile = f"-env:UserInstallation={Path('profile').resolve().as_uri()}"
    command = [program("soffice"), profile, "--headless", "--convert-to", "ods", "tanks.xlsx", "ships.xlsx"]
    subprocess.run(command, check=True, capture_output=True)
    assert [result.verdict for result in tankcert.check(["tanks.ods", "ships.ods"])] == ["compliant"] * 2


@each_template
@pytest.mark.parametrize("units", ["metric", "us"])
def test_the_invented_rows_are_in_doubt(run, assets, units):
    assert run("template", "new.xlsx", "--for", assets, "--units", units).status == 0
    assert "xl/media/image1.png" in zipfile.ZipFile("new.xlsx").namelist()
    [result] = tankcert.check("new.xlsx")
    assert result.verdict == "needs_review"
    assert {doubt.rule for doubt in result.doubts} == {"record.example-figures"}


def test_a_template_that_there_is_not(run):
    assert "choose one of: tanks, ships" in run("template", "--for", "barges").text
    assert not Path("fleet.xlsx").exists()
