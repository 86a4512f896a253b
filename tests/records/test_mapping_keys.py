"""Values for all tanks, built ids and headings' units. The lists are invented, and read off by hand."""

import shutil
from pathlib import Path

import pytest
import yaml

from samples import DATA
from tankcert.api.importing import import_list, propose_mapping
from tankcert.cli import run
from tankcert.common.errors import TankcertError
from tankcert.records.reading import find_sources, read_source

LISTS = DATA / "faults" / "lists"
MAPPING = Path("fleet.mapping.yaml")


def records():
    return {each["id"]: each for each in yaml.safe_load_all(Path("fleet.yaml").read_text(encoding="utf-8"))}


def imported(text, mapping=None):
    Path("own.csv").write_text(text, encoding="utf-8")
    if mapping:
        MAPPING.write_text(f"tankcert_mapping: 1\n{mapping}\n", encoding="utf-8")
    return import_list("own.csv", "fleet.yaml"), records()


def nightly():
    return {entry.id: entry for source in find_sources([MAPPING, "fleet.yaml"]) for entry in read_source(source)}


def guessed(record):
    return [entry["field"] for entry in record.get("sources", [])]


def test_a_list_of_one_product_gets_names_and_a_guess_that_the_flag_confirms():
    shutil.copy(LISTS / "one-product.csv", "own.csv")
    assert run(["import", "own.csv", "--out", "fleet.yaml"]) == 0
    assert list(records()) == ["Govt Medical College", "District Hospital"]
    assert all(each["product"] == "oxygen" and "product" in guessed(each) for each in records().values())
    MAPPING.write_text(f"# Our own comment\n{MAPPING.read_text(encoding='utf-8')}", encoding="utf-8")
    assert run(["import", "own.csv", "--out", "fleet.yaml", "--product", "oxygen"]) == 0
    assert all(each["product"] == "oxygen" and "product" not in guessed(each) for each in records().values())
    assert MAPPING.read_text(encoding="utf-8").startswith("# Our own comment")


def test_the_line_that_import_prints_gives_the_product_also_at_night(capsys):
    Path("own.csv").write_text("Tag,Volume (L),MAWP (bar)\nT1,6000,17\n", encoding="utf-8")
    run(["import", "own.csv", "--out", "fleet.yaml"])
    (line,) = (each for each in capsys.readouterr().out.splitlines() if each.startswith("all_tanks"))
    MAPPING.write_text(f"{MAPPING.read_text(encoding='utf-8')}{line}\n", encoding="utf-8")
    assert nightly()["T1"].data["product"] == "oxygen"


@pytest.mark.parametrize(
    ("title", "site", "product"),
    [
        ("Liquid nitrogen tanks", "North", "nitrogen"),
        ("Carbon dioxide stock", "North", "carbon dioxide"),
        ("Oxygen and argon tanks", "North", None),
        ("Oxygen Company", "Argon yard", None),
        ("Tanks he listed", "North", None),
    ],
)
def test_a_title_gives_the_product_only_if_nothing_names_another(title, site, product):
    Path("own.csv").write_text(f"{title},,,\nTag,Site,Volume (L),MAWP (bar)\nT1,{site},6000,17\n", encoding="utf-8")
    assert propose_mapping("own.csv")["mapping"].get("all_tanks", {}).get("product", {}).get("value") == product


def test_a_column_wins_and_only_its_blank_cells_are_filled():
    text = "Tag,Gas,P\nT1,LIN,17 bar\nT2,,\nT3,purple,plenty\nT4,?,?\n"
    done, found = imported(text, "columns: {Tag: id, Gas: product, P: mawp}\nall_tanks: {product: LOX, mawp: 9 bar}")
    expected = [("nitrogen", "17 bar"), ("oxygen", "9 bar"), ("unknown", "unknown"), ("unknown", "unknown")]
    assert [(each["product"], each["mawp"]) for each in found.values()] == expected
    assert sum("1 of 4 tanks" in note for note in done.notes) == 2


def test_a_value_for_all_gives_no_figure_to_a_part_that_the_row_denies_or_describes():
    text = "Tag,O,V,Kv\nT1,yes,yes,\nT2,no,no,\nT3,perhaps,perhaps,\nT4,,,5\n"
    columns = "columns: {Tag: id, O: orifice_fitted, V: stop_valve, Kv: stop_valve_kv}"
    _, found = imported(text, f"{columns}\nall_tanks: {{orifice: 10 mm, stop_valve_cv: 40}}")
    assert [each["fill_line"]["orifice"] for each in found.values()] == ["10 mm", "none", "unknown", "10 mm"]
    valves = [[{"cv": 40, "locked_open": "unknown"}], [], "unknown", [{"kv": 5, "locked_open": "unknown"}]]
    assert [each["relief_line"]["valves"] for each in found.values()] == valves


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ("product: oxygn", 'Product for all tanks: "oxygn" is not a known product; did you mean "oxygen"'),
        ("mawp: 17", "MAWP for all tanks: .*unit"),
        ("prodct: oxygen", 'did you mean "product"'),
        ("id: T", "each tank has its own"),
        ("owner: [A, B]", "single value"),
        ("owner: ''", "gives no value"),
        ("pumps: []", "must name between 1 and"),
        ("orifice_fitted: no, orifice: 10 mm", "do not go together"),
    ],
)
def test_a_bad_value_for_all_names_the_mapping_and_writes_nothing(values, words):
    with pytest.raises(TankcertError, match=f"fleet.mapping.yaml.*{words}"):
        imported("Tag,Site,Gas\nT1,North,LIN\n", f"columns: {{Tag: id}}\nall_tanks: {{{values}}}")
    assert not Path("fleet.yaml").exists()


def test_names_come_from_the_fewest_labels_and_survive_sorting():
    head = "Row,District,Hospital,Status,Gas,Volume (L),MAWP (bar)\n"
    rows = ["North,General,idle,LOX,1000,17", "North,Clinic,busy,LOX,2000,17", "South,General,new,LOX,3000,17"]
    done, found = imported(head + "".join(f"{i},{row}\n" for i, row in enumerate(rows, 1)) + ",North,Total,,,6000,\n")
    assert list(found) == ["North - General", "North - Clinic", "South - General"]
    assert sum(done.left_out.values()) == 1
    again, same = imported(head + "".join(f"{i},{row}\n" for i, row in enumerate(reversed(rows), 1)))
    assert (again.added, same) == ([], found)
    assert nightly().keys() == found.keys()


def test_a_mapping_without_id_from_keeps_its_names_whatever_else_it_learns():
    text, columns = "Place,Foo (L),P\nNorth,6000,17\n", "Place: site, P: {field: mawp, unit: bar}"
    _, found = imported(text, f"columns: {{{columns}, Foo (L): capacity}}\nall_tanks: {{product: argon}}")
    assert list(found) == ["No id (e48cbd)"]  # as release d07b453 names it, which reads neither product nor capacity


@pytest.mark.parametrize(
    ("heading", "field", "value"),
    [
        ("容积(m³)", "capacity", "20 m3"),
        ("罐（m³）", "capacity", "20 m3"),
        ("罐/m³", "capacity", "20 m3"),
        ("Foo [psi]", "mawp", "20 psi"),
        ("某(兆帕)", "mawp", "20 MPa"),
        ("Foo kg/cm2", "mawp", "20 kgf/cm2"),
        ("Foo (bar(a))", "mawp", "20 bara"),
        ("Foo abs (bar)", "mawp", "unknown"),
        ("Foo (L/gal)", "capacity", "unknown"),
        ("Foo (1000 L)", "capacity", "unknown"),
        ("Foo in use", "height", "unknown"),
        ("Foo (kg)", "capacity", "unknown"),
    ],
)
def test_a_heading_gives_its_unit_to_a_column_that_is_mapped_by_hand(heading, field, value):
    _, found = imported(f"Tag,Site,{heading}\nT1,A,20\n", f'columns: {{Tag: id, "{heading}": {field}}}')
    assert found["T1"][field] == value


@pytest.mark.parametrize(("unit", "warnings"), [("bar", 1), ("psig", 0)])
def test_a_unit_that_contradicts_the_heading_is_said_on_import_and_at_night(unit, warnings):
    done, found = imported(
        "Tag,Site,Foo (psi)\nT1,A,20\n", f"columns: {{Tag: id, Foo (psi): {{field: mawp, unit: {unit}}}}}"
    )
    assert found["T1"]["mawp"] == f"20 {unit}"
    for texts in (done.notes, nightly()["T1"].warnings):
        assert sum("says psi" in text for text in texts) == warnings
