"""Lists whose figures could be read wrongly without anyone noticing. The rows are invented, and read off by hand."""

from pathlib import Path

import pytest
import yaml

import tankcert
from tankcert.api.importing import import_list

HEAD = "Tank,Product,Capacity (L),MAWP (bar)"


def imported(text, mapping=None):
    Path("own.csv").write_text(f"{text}\n", encoding="utf-8")
    if mapping:
        Path("fleet.mapping.yaml").write_text(f"tankcert_mapping: 1\n{mapping}\n", encoding="utf-8")
    import_list("own.csv", "fleet.yaml")
    return {each["id"]: each for each in yaml.safe_load_all(Path("fleet.yaml").read_text(encoding="utf-8"))}


def guessed(tank):
    return [entry["field"] for entry in tank.get("sources", [])]


@pytest.mark.parametrize(
    "text",
    [
        "Tank,Product,MAWP (bar),Capacity (m3),Site\nA,LOX,17,5,11,\nB,LIN,18,5,6,",
        "Tank,Product,MAWP (bar),Capacity (m3),Site,Year\nA,LOX,17,5,11,North,\nB,LIN,18,5,6,South,",
        "Tank,Product,Capacity (m3),MAWP (bar)\nA,LOX,10,5,\nB,LIN,6,5,",
    ],
)
def test_a_decimal_comma_in_every_row_is_not_taken_for_a_last_delimiter(text):
    assert {(tank["capacity"], tank["mawp"]) for tank in imported(text).values()} == {("unknown", "unknown")}


def test_figures_among_the_remarks_show_that_cells_may_have_moved():
    tanks = imported("Tank,Product,MAWP (bar),Capacity (m3),Remarks\nA,LOX,17,5,11\nB,LIN,18,6,new")
    assert sorted(guessed(tanks["A"])) == ["capacity", "mawp"]


@pytest.mark.parametrize(
    "text", ["Tank,Product\nA,LIN\nB,LOX", "Tank;Product\nA;Nitrogen, refrigerated, liquid\nB;LOX"]
)
def test_a_list_of_two_columns_is_split(text):
    assert {name: tank["product"] for name, tank in imported(text).items()} == {"A": "nitrogen", "B": "oxygen"}


@pytest.mark.parametrize(
    ("text", "doubts"),
    [
        ("Tank,Product,Capacity (m³)\nA,LOX,210\nB,LIN,140", ["capacity"]),
        ("Tank,Product,Capacity (m³)\nA,LOX,8400\nB,LIN,20\nC,LIN,10", ["capacity"]),
        ("Tank,Product,Capacity (cu ft)\nA,LOX,57500", ["capacity"]),
        ("Tank,Product,Capacity (L)\nA,LOX,840000", ["capacity"]),
        ("Tank,Product,Capacity,Unit\nA,LOX,2520,m3\nB,LIN,6000,L", ["capacity"]),
        ("Equipment,Characteristic,Value,Unit\nA,Product,LOX,\nA,Capacity,840,m3\nA,MAWP,17,bar", ["capacity"]),
        ("Tank,Product,Water capacity (m³)\nA,LOX,500", []),
        ("Tank,Product,Capacity (m³)\nA,LOX,300\nB,LIN,60\nC,LIN,60\nTotal,,420", []),
        (f"{HEAD}\nA,LOX,6000,250\nB,LIN,6000,17\nC,LIN,6000,17", ["mawp"]),
        (f"{HEAD}\nA,LOX,6,17\nB,LIN,6000,17\nC,LIN,6000,17", ["capacity"]),
        ("Tank;Medium;Rauminhalt [l];MAWP [bar]\nA;LOX;11.535;18,5", []),
    ],
)
def test_a_figure_that_may_be_gas_or_in_another_unit_is_a_guess(text, doubts):
    assert guessed(imported(text)["A"]) == doubts


@pytest.mark.parametrize(
    ("first", "later", "doubts"),
    [
        (f"{HEAD}\nA,LIN,6000,17", "B,LIN,120,17", ["capacity"]),
        (f"{HEAD}\nA,LIN,6000,17", "B,LIN,840000,17", ["capacity"]),
        (f"{HEAD}\nA,LIN,6000,17", "B,LIN,6000,250", ["mawp"]),
        (f"{HEAD}\nA,LIN,6000,17", "B,LIN,120 L,18", []),
        ("Tank,Product,Capacity (gal)\nA,LIN,1500", "B,LIN,250", ["capacity"]),
        ("Tank,Product,Capacity (m3),MAWP (bar),Remarks\nA,LIN,6,17,new", "B,LIN,6,35,17", ["capacity", "mawp"]),
    ],
)
def test_an_unusual_figure_in_a_later_row_is_a_guess_for_that_tank(first, later, doubts):
    imported(first)
    tanks = imported(f"{first}\n{later}")
    assert (guessed(tanks["A"]), guessed(tanks["B"])) == ([], doubts)


def test_an_older_import_gets_a_new_doubt_only_where_a_figure_may_hide_a_failure():
    # Release d07b453 left these files: records without guesses, and a mapping without `unusual`.
    first = f"{HEAD}\nBIG,LIN,500000,17\nHIGH,LIN,6000,80\nSMALL,LIN,120,17\nEDITED,LIN,600000,17"
    columns = "columns: {Tank: id, Product: product, Capacity (L): %s, MAWP (bar): %s}"
    confirmed = "{field: capacity, unusual: [500000, 120, 600000]}", "{field: mawp, unusual: [80]}"
    assert not any(map(guessed, imported(first, columns % confirmed).values()))
    mapping = Path("fleet.mapping.yaml")
    mapping.write_text(f"tankcert_mapping: 1\nsource: own.csv\nout: fleet.yaml\n{columns % ('capacity', 'mawp')}")
    later = f"{first.replace('600000', '700000')}\nNEW,LIN,500000,17"
    Path("own.csv").write_text(later)
    in_doubt = {"SMALL", "EDITED", "NEW"}

    found = tankcert.check([mapping, "fleet.yaml"])
    assert {each.id for each in found if any(doubt.rule == "record.guess" for doubt in each.doubts)} == in_doubt
    assert sum("is a guess" in each for each in tankcert.scan([mapping, "fleet.yaml"], "out").remarks) == len(in_doubt)
    for _ in range(2):
        assert {name for name, tank in imported(later).items() if guessed(tank)} == in_doubt


def test_confirming_a_column_confirms_only_the_unusual_figures_that_it_had():
    imported(first := f"{HEAD}\nA,LIN,120,17\nB,LIN,6000,17\nC,LIN,6000,17")
    mapping = Path("fleet.mapping.yaml")
    mapping.write_text(mapping.read_text().replace(", guessed: {unit: L}", ""))
    Path("own.csv").write_text(f"{first}\nD,LIN,110,17\n")

    def verdicts(*paths):
        return [each.verdict for each in tankcert.check([mapping, *paths]) if each.id in "AD"]

    assert verdicts() == verdicts("fleet.yaml") == ["out_of_scope", "needs_review"]
    note = import_list("own.csv", "fleet.yaml").notes[0]
    assert note.startswith('own.csv, cell C5: "110" in the column "Capacity (L)" is a guess')
    mapping.write_text(mapping.read_text().replace('unusual: ["120"]', "unusual: [120, 110]"))
    assert verdicts("fleet.yaml") == ["out_of_scope"] * 2


@pytest.mark.parametrize(
    ("more", "doubts"), [("", ["mawp"]), (", confirmed_unit: bar", []), (", confirmed_unit: MPa", ["mawp"])]
)
def test_a_unit_that_contradicts_the_heading_is_a_doubt_until_it_is_confirmed(more, doubts):
    mapping = f"columns: {{Tag: id, MAWP (psi): {{field: mawp, unit: bar{more}}}}}"
    tanks = imported("Tag,Site,MAWP (psi)\nA,North,20\nB,South,250 psi", mapping)
    assert (tanks["A"]["mawp"], guessed(tanks["A"]), guessed(tanks["B"])) == ("20 bar", doubts, [])


@pytest.mark.parametrize(
    ("head", "states", "orifice"),
    [
        ("管理番号,ガス名,破裂板,オリフィス有無", [None, "missing"], "none"),
        ("Tank,Product,Disk fitted,Orifice fitted", ["unknown", "unknown"], "unknown"),
    ],
)
def test_a_circle_and_a_cross_are_read_only_where_the_language_makes_them_clear(head, states, orifice):
    tanks = imported(f"{head}\nA,LOX,○,×\nB,LIN,×,○").values()
    assert [tank["relief_line"].get("rupture_disk", {}).get("state") for tank in tanks] == states
    assert [tank["fill_line"]["orifice"] for tank in tanks] == [orifice, "unknown"]


@pytest.mark.parametrize(
    ("text", "mawp"),
    [
        ("TAG;Fluido;P.M.T.A. (bar)\nA;LOX;17", "17 bar"),
        ("Tanque;Producto;Presión máxima admisible\n;;bares\nA;LOX;17", "17 bar"),
        ("Repère;Fluide;Pression maxi admissible\nA;LOX;17 bars", "17 bar"),
        ("Repère;Fluide;Pression maxi admissible\nA;LOX;17 bars abs", "17 bara"),
        ("Tank,Product,MAWP (bar),\n,,Outer,Inner\nA,LOX,2,17", "17 bar"),
        ("位号,介质,最高允许工作压力(MPa),\n,,内筒,外壳\nA,液氧,1.6,0.2", "1.6 MPa"),
        ("Tank,Product,MAWP (x100 kPa)\nA,LOX,17", "unknown"),
    ],
)
def test_headings_of_the_mawp(text, mawp):
    assert {name: tank["mawp"] for name, tank in imported(text).items()} == {"A": mawp}


@pytest.mark.parametrize("heading", ["Objectnr.", "Foo"])
def test_numbers_padded_with_zeros_are_ids(heading):
    assert list(imported(f"{heading};Locatie;Product\n0071;Delft;LIN\n0080;Breda;LOX")) == ["0071", "0080"]
