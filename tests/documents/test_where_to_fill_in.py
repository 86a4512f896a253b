"""Advice on missing data names the place that the user has."""

import re
from pathlib import Path

import pytest

import tankcert
from samples import pump, tank, workbook_of, write
from tankcert.common.results import fill_in

LACKING = {"id": "T", "relief_line.segments": None}
LIST = "Tank no,Product,Capacity (l),Max. working pressure (barg)\nT1,LIN,6000,17\nT2,LOX,3000,?\n"


def advice(*paths, asset="T"):
    (found,) = (each for each in tankcert.check(paths) if each.id == asset)
    return " ".join(answer.action for answer in found.answers if answer.missing)


def test_a_yaml_file_is_given_with_the_key_to_type():
    assert advice(write(Path("a.yaml"), tank(LACKING))) == (
        'Fill in Relief segments (key "segments" under "relief_line") in a.yaml.'
    )


@pytest.mark.parametrize(
    ("out", "said"),
    [
        ("a.xlsx", "Fill in sheet Relief segments in a.xlsx."),
        (
            "tables",
            "Fill in table Relief segments (add this table as a CSV file, as in the full template) "
            "in the folder tables.",
        ),
    ],
)
def test_our_own_tables_are_given_with_their_file(out, said):
    tankcert.convert(write(Path("a.yaml"), tank(LACKING)), out)
    assert advice(out) == said


def test_a_sheet_or_a_column_that_the_workbook_lacks_is_to_be_added():
    rows = [["Tank", "Product", "Capacity (L)", "MAWP (barg)"], ["T", "oxygen", 6000, 17]]
    workbook_of({"Tanks": rows}).save("small.xlsx")
    said = advice("small.xlsx")
    assert said.count("sheet Tanks") == 1
    assert re.search(r"sheet Tanks, columns [^;]*Height[^;]* \(add these columns\)", said)
    assert "sheet Relief segments (add this sheet, as in the full template)" in said


@pytest.mark.parametrize(
    ("names", "listed"),
    [
        (["sheet A, column X", "sheet B", "sheet A, column Y"], "sheet A, columns X and Y; sheet B"),
        ([f"table A, column {title}" for title in "XYZ"], "table A, columns X, Y and Z"),
        ([f"sheet A, column {title}, for pump P" for title in "XY"], "sheet A, columns X and Y, for pump P"),
        (["sheet A, column X", "sheet A, column Y (add this column)"], None),
        (["sheet A, column X, for pump P", "sheet A, column X, for pump Q"], None),
        (["sheet A", "sheet A, column X", "sheet B, column X"], None),
        (['column "X"', "Relief segments, Pipe"], None),
    ],
)
def test_columns_that_differ_only_in_their_title_are_listed_under_one_sheet(names, listed):
    assert fill_in(names) == f"Fill in {listed or '; '.join(names)}."


LONE = [["Tank", "Product", "Capacity (L)", "MAWP (barg)", "Height (m)"], ["T", "oxygen", 6000, 17, ""]]


def save_tables(name, sheets):
    if name.endswith(".csv"):
        Path(name).write_text("\n".join(",".join(map(str, row)) for row in LONE), encoding="utf-8")
    else:
        workbook_of(sheets).save(name)
    return name


def test_a_single_csv_file_gets_short_advice_that_names_no_table():
    text = advice(save_tables("north.csv", None))
    assert "Fill in Height in north.csv." in text
    assert "Rupture disk diameter as new columns in north.csv." in text
    assert "Fill in Relief segments; Fill segments in a survey, or in further CSV files" in text
    assert "table" not in text


@pytest.mark.parametrize(
    ("name", "sheets", "is_advised"),
    [
        ("north.csv", None, True),
        ("north.xlsx", {"Sheet1": LONE}, True),
        ("Tanks.csv", None, False),
        ("north.xlsx", {"Tanks": LONE}, False),
        ("north.xlsx", {"Sheet1": LONE, "Relief segments": [["Tank", "Length (m)"], ["T", 2]]}, False),
    ],
)
def test_check_advises_to_import_a_lone_table_that_is_not_named_as_ours(run, name, sheets, is_advised):
    checked = run("check", save_tables(name, sheets))
    assert checked.out.count(f'tankcert import "{name}"') == is_advised
    assert "1 asset: 1 in" in checked.out


def test_a_figure_of_a_pump_or_a_model_is_given_with_that_records_file():
    pumps = write(Path("pumps.yaml"), pump(mounting="ground"))
    assert advice(write(Path("a.yaml"), tank({"id": "T", "pumps": ["P1"]})), pumps).endswith("pump P1 in pumps.yaml.")
    model = write(Path("models.yaml"), {"kind": "model", "id": "M", "mawp": "unknown"})
    own = write(Path("a.yaml"), tank({"id": "T", "model": "M", "mawp": None}))
    assert advice(own, model) == 'Fill in MAWP (key "mawp"), for model M in models.yaml.'


@pytest.mark.parametrize("keeps_the_records", [True, False])
def test_an_owners_list_is_given_with_its_own_heading_and_row(keeps_the_records, run):
    Path("fleet").mkdir()
    Path("fleet/list.csv").write_text(LIST)
    tankcert.import_list("fleet/list.csv", "fleet/tanks.yaml")
    if not keeps_the_records:
        Path("fleet/tanks.yaml").unlink()
    said = advice("fleet", asset="T2")
    assert 'Fill in column "Max. working pressure (barg)" in list.csv, row 3.' in said
    assert "in a survey" in said
    assert "sheet" not in said + run("check", "fleet").text


def test_assets_in_many_files_share_one_line(run):
    for name in "ABC":
        write(Path(f"fleet/{name}.yaml"), tank(LACKING | {"id": name}))
    assert " ".join(run("check", "fleet").text.split()).count("in each asset's file") == 1


def test_a_scan_keeps_the_place_and_takes_another_for_no_change():
    write(Path("fleet/a.yaml"), tank(LACKING))
    assert any("in a.yaml" in change.text for change in tankcert.scan("fleet", register="r.sqlite", out="out").changes)
    tankcert.convert("fleet/a.yaml", "fleet/a.xlsx")
    Path("fleet/a.yaml").unlink()
    done = tankcert.scan("fleet", register="r.sqlite", out="out")
    assert not done.changes
    assert "Fill in sheet Relief segments in a.xlsx." in [cause.text for cause in done.causes]
