"""Invented lists in the shapes that owners have. Each expected value is read off the rows by hand."""

import csv
import random
from pathlib import Path

import pytest
import yaml

import tankcert
from samples import DATA, workbook_of
from tankcert.api.importing import import_list, propose_mapping
from tankcert.common.errors import TankcertError
from tankcert.records.reading import find_sources, read_source

LISTS = DATA / "faults" / "lists"
HEAD = "Tag,Gas,Volume (L),MAWP (bar)"


def entries(path):
    return {entry.id: entry for source in find_sources([path]) for entry in read_source(source)}


def imported(text, encoding="utf-8"):
    """Import a list, and return what was done and the tanks. Like a scan, it reads them through the mapping."""
    Path("own.csv").write_bytes(text if isinstance(text, bytes) else text.encode(encoding))
    done = import_list("own.csv", "fleet.json")
    return done, {name: entry.data for name, entry in entries("fleet.mapping.yaml").items()}


def plates(tanks):
    return {name: (tank["product"], tank["capacity"], tank["mawp"]) for name, tank in tanks.items()}


def unknown(done):
    return {cell["cell"]: cell["why"] for cell in done.unknown_cells}


@pytest.mark.parametrize("name", ["one-row-for-each-figure", "row-of-units", "two-units", "tanks-across-the-top"])
def test_the_failing_lists(name):
    expected = yaml.safe_load((LISTS / "expected.yaml").read_text())[f"{name}.csv"]
    done, tanks = imported((LISTS / f"{name}.csv").read_bytes())
    assert (done.tanks, done.guessed, done.unknown_cells) == (expected["tanks"], {}, [])
    assert all("unknown" not in (tank["capacity"], tank["mawp"]) for tank in tanks.values())
    if "ranged" in expected:
        rows = tankcert.triage("fleet.json").tanks
        assert sum(row.estimate.peak_high_barg is not None for row in rows) == expected["ranged"]


TWO = {"A1": ("oxygen", "3000 gal", "250 psi"), "B2": ("nitrogen", "6000 L", "17.5 bar")}
BY_FIGURE = {
    "maximo": "ASSETNUM,SITEID,DESCRIPTION,ASSETATTRID,ALNVALUE,NUMVALUE,MEASUREUNITID\n"
    "A1,N,Tank,PRODUCT,LOX,0,\nA1,N,Tank,GROSS_CAPACITY,,3000,GAL\nA1,N,Tank,MAWP,,250,PSI\n"
    "B2,S,Tank,PRODUCT,LIN,,\nB2,S,Tank,GROSS_CAPACITY,,6000,L\nB2,S,Tank,MAWP,,17.5,BAR\n",
    "sap": "Liste;;\n\nEQUNR;ATNAM;ATWRT\nA1;Z_MEDIUM;Sauerstoff\nA1;Z_VOLUMEN;3000 gal\nA1;Z_MAWP;250 psi\n"
    "B2;Z_MEDIUM;Stickstoff\nB2;Z_VOLUMEN;6.000 l\nB2;Z_MAWP;17,5 bar\n",
    "sorted by figure": "Line,Objekt,Merkmal,Wert,Einheit\n1,A1,Capacity,3000,GLL\n2,B2,Capacity,6000,LTR\n"
    "3,A1,MAWP,250,psi\n4,B2,MAWP,17.5,bar\n5,A1,Product,LOX,-\n6,B2,Product,LIN,-\n",
    "id on the first row": "Tank,Parameter,Value,UoM\nA1,Gas,LOX,\n,Capacity,3000,gal\n,MAWP,250,psi\n"
    "B2,,,\n,Gas,LIN,\n,Capacity,6000,L\n,MAWP,17.5,bar\n",
    "unit in the name": "Asset,Attribute,Reading\nA1,PRODUCT,LOX\nA1,CAPACITY_GAL,3000\nA1,MAWP_PSI,250\n"
    "B2,PRODUCT,LIN\nB2,CAPACITY_L,6000\nB2,MAWP_BAR,17.5\n",
    "unknown headings": "Obj,Feld,Angabe,Dim\nA1,MEDIUM,LOX,\nA1,VOLUME,3000,gal\nA1,MAWP,250,psi\n"
    "B2,MEDIUM,LIN,\nB2,VOLUME,6000,L\nB2,MAWP,17.5,bar\n",
    "twice, agreeing": "Tank,Figure,Value,Unit\nA1,Gas,LOX,\nA1,Gas,Oxygen,\nA1,Capacity,3000,gal\nA1,MAWP,250,psi\n"
    "A1,MAWP,17.2,bar\nB2,Gas,LIN,\nB2,Capacity,6000,L\nB2,MAWP,17.5,bar\nB2,MAWP,17.5,bar\n",
}


@pytest.mark.parametrize("text", BY_FIGURE.values(), ids=BY_FIGURE)
def test_one_row_for_each_figure(text):
    done, tanks = imported(text)
    assert (plates(tanks), done.guessed, done.unknown_cells) == (TWO, {}, [])
    assert "Read as one row for each figure" in done.notes[0]


LONG = "Equipment,Characteristic,Value,Unit\nA1,Gas,LOX,\nA1,Capacity,3000,gal\nA1,MAWP,250,psi\nB2,Gas,LIN,\n"


@pytest.mark.parametrize("row", ["A1,MAWP,175,psi", "A1,mawp,37,bar", "A1,MAWP,251,psi", "A1,MAWP,see plate,"])
def test_a_figure_given_twice_that_differs_is_unknown_and_both_cells_are_named(row):
    done, tanks = imported(f"{LONG}{row}\n")
    assert tanks["A1"]["mawp"] == "unknown"
    assert "cell C4" in unknown(done)["C4"]
    assert "cell C6" in unknown(done)["C4"]


def test_a_row_without_an_id_is_not_given_to_the_tank_above_where_other_rows_have_theirs():
    done, tanks = imported(f"{LONG}B2,Capacity,6000,L\n,MAWP,37,bar\n")
    assert tanks["B2"]["mawp"] == "unknown"
    assert "named in row 7" in done.notes[1]


def test_a_unit_that_contradicts_the_name_of_the_figure():
    done, tanks = imported(LONG.replace("MAWP", "MAWP_BAR"))
    assert (tanks["A1"]["mawp"], unknown(done)) == ("unknown", {"C4": 'is given in bar, but its unit is "psi"'})


def test_a_record_names_the_real_cell_and_the_mapping_holds_the_shape():
    imported(LONG)
    assert entries("fleet.mapping.yaml")["A1"].locator.place(("mawp",)).endswith("own.csv, cell C4")
    with pytest.raises(TankcertError, match="does not have the shape that the mapping gives"):
        imported(f"{HEAD}\nA1,LOX,6000,17\n")


ACROSS = {
    "units": "Invented,,,\n\nParameter,Unit,A1,B2\nProduct,-,LOX,LIN\nCapacities,,,\nGross capacity,gal,3000,900\n"
    ",liters,11356,3407\nNet capacity,gal,2900,850\nPressures,,,\nMAWP,psi,250,175\n",
    "units in the labels": ",A1,B2\nGas,LOX,LIN\nVolume (gal),3000,900\nMAWP [psi],250,175\n",
    "units in the cells": "Tank,A1,B2,Notes\nGas,LOX,LIN,\nVolume,3000 gal,900 gal,gross\nMAWP,250 psi,175 psi,\n",
    "units last": "No,Item,A1,B2,Unit\n1,Gas,LOX,LIN,\n2,Volume,3000,900,gal\n3,MAWP,250,175,psi\n",
    "two units in a cell": 'Model,,A1,B2\nGas,,LOX,LIN\nGross capacity,gal / L,"3,000 / 11,356","900 / 3,407"\n'
    "MAWP,psi (bar),250 (17.2),175 (12.1)\n",
    "two columns each": "Model,A1,,B2,\nGas,LOX,,LIN,\nGross capacity (gal / L),3000,11356,900,3407\n"
    "MAWP (psi / bar),250,17.2,175,12.1\n",
    "two tables": "Model,,A1\nGas,,LOX\nVolume,gal,3000\nMAWP,psi,250\n\n"
    "Model,,B2\nMAWP,psi,175\nGas,,LIN\nVolume,gal,900\n",
    "grouped": "Tank,,,A1,B2\nGas,,,LOX,LIN\nCapacity,Gross,gal,3000,900\n,Net,gal,2900,850\nMAWP,,psi,250,175\n",
}


@pytest.mark.parametrize("text", ACROSS.values(), ids=ACROSS)
def test_one_column_for_each_tank(text):
    done, tanks = imported(text)
    assert plates(tanks) == {"A1": ("oxygen", "3000 gal", "250 psi"), "B2": ("nitrogen", "900 gal", "175 psi")}
    assert (done.guessed, done.unknown_cells) == ({}, [])


def test_the_data_sheet_of_one_tank():
    assert plates(imported("Tag,A1\nProduct,LOX\nCapacity,3000 gal\nMAWP,250 psi\n")[1]) == {"A1": TWO["A1"]}


def test_rows_without_values_are_named():
    assert "The text in rows 5, 9 was taken for headings" in imported(ACROSS["units"])[0].notes[0]


def test_a_section_about_another_part_does_not_give_the_tanks_figures():
    done, tanks = imported("Tank,A1,B2\nGas,LOX,LIN\nVolume (L),6000,#N/A\nSafety valve,,\nManufacturer,V,V\n")
    assert ("manufacturer" in tanks["A1"], list(unknown(done))) == (False, ["C3"])


@pytest.mark.parametrize(
    "header",
    [
        f"{HEAD}\n-,-,-,-",
        f"{HEAD}\n,,(L),[barg]",
        f"{HEAD}\n\nUnits,,litres,",
        "Tag,Gas,Volume (L),MAWP\ntext,-,L,[bar]",
        "Tag,Gas,Volume,MAWP\n\n,,L,bar",
        "Tank,,Data plate,\nTag,Gas,Volume,MAWP\n-,-,(L),(bar)",
    ],
)
def test_a_row_of_units_is_no_tank(header):
    done, tanks = imported(f"{header}\nA1,LOX,6000,17\n")
    assert (plates(tanks), done.guessed) == ({"A1": ("oxygen", "6000 L", "17 bar")}, {})


def test_a_row_of_units_that_contradicts_the_headings_is_asked_about():
    Path("own.csv").write_text(f"{HEAD}\n,,gal,psi\nA1,LOX,6000,170\n")
    assert all(each["perhaps"] or each["guessed"] for each in propose_mapping("own.csv")["columns"][2:])
    assert "says L, but the row under it says gal" in import_list("own.csv", "fleet.json").notes[0]


def test_a_row_of_units_that_contradicts_a_saved_mapping_stops_the_reading():
    imported(f"{HEAD}\n,,L,bar\nA1,LOX,6000,17\n")
    with pytest.raises(TankcertError, match=r'cell C2: gives "Volume \(L\)" in gal, but the mapping says L'):
        imported(f"{HEAD}\n,,gal,bar\nA1,LOX,6000,17\n")


def test_a_heading_that_is_only_a_unit_gives_the_figure_before_it_again():
    _, tanks = imported("Tag,Gas,Volume (L),MAWP (psig),(bar)\nA,LOX,6000,250,17.2\nB,LOX,6000,250,37\n")
    assert [tank["mawp"] for tank in tanks.values()] == ["250 psig", "unknown"]


def test_two_columns_must_agree_row_by_row():
    rows = 'A,LIN,17,940,"3,558"\nB,LIN,17,3000,11400\nC,LIN,17,,6000\nD,LIN,17,3000,11000\n'
    done, tanks = imported(
        f"Tag,Gas,MAWP (bar),Volume (gal),Volume (L)\n{rows}".replace("C,LIN,17,,", "E,LIN,17,900,\nC,LIN,17,,")
    )
    assert [tank["capacity"] for tank in tanks.values()] == ["940 gal", "3000 gal", "900 gal", "6000 L", "unknown"]
    why = 'is given as "3000 gal" in cell D6 and as "11000 L" in cell E6, which do not agree'
    assert (done.guessed, unknown(done)) == ({}, {"D6": why})


@pytest.mark.parametrize(
    ("heading", "good", "bad"),
    [
        ("MAWP", "250 psig (17.2 bar)", "250 psig (37 bar)"),
        ("MAWP", "250 psig / 17.2 bar", "250 psig / 12 bar"),
        ("MAWP psig (bar)", "250 (17.2)", "250 (37)"),
        ("MAWP (psig/bar)", "250/17.2", "37"),
    ],
)
def test_two_units_in_one_cell(heading, good, bad):
    done, tanks = imported(f"Tag,Gas,Volume (L),{heading}\nA,LIN,6000,{good}\nB,LIN,6000,{bad}\n")
    assert ([tank["mawp"] for tank in tanks.values()], done.guessed) == (["250 psig", "unknown"], {})
    assert list(unknown(done)) == ["D3"]


@pytest.mark.parametrize(
    "text",
    [
        f"{HEAD}\nB,LIN,6000,12\nA1,LIN,6000,17,5\n",
        f"{HEAD}\nA1,LIN,6000,17,5\nB,LIN,6000,12,5\n",
        f"{HEAD},Notes\nB,LIN,6000,12,\nA1,LIN,6000,17,5,\n",
        f"{HEAD},Site,Notes\nB,LIN,6000,12,North,new\nA1,LIN,6000,17,5,North,new\n",
        LONG.replace("250,psi", "17,5,bar"),
        "Tank,A1,B\nGas,LIN,LIN\nVolume (L),6000,6000\nMAWP (bar),17,5,12\n",
    ],
)
def test_a_decimal_comma_without_quotes_is_not_read_shifted(text):
    done, tanks = imported(text)
    assert (len(tanks), tanks["A1"]["mawp"]) == (2, "unknown")
    assert all("more cells than the header" in why for why in unknown(done).values())


@pytest.mark.parametrize("rows", ["B,LIN,6000,12,new\nA,LIN,6000,17,old, rusty", "B,LIN,6000,12,new,\nA,LIN,6000,17,,"])
def test_a_comma_that_moves_no_figure_loses_none(rows):
    assert imported(f"{HEAD},Notes\n{rows}\n")[1]["A"]["mawp"] == "17 bar"


def test_a_stray_byte_is_named_and_spoils_only_itself():
    done, tanks = imported((LISTS / "stray-byte.csv").read_bytes())
    assert tanks["T-101"]["site"] == "To\ufffd Dütâ-Naçlôtö"
    assert "row 2, column B" in done.notes[0]


@pytest.mark.parametrize(
    ("site", "encoding"),
    [
        *((site, "gb18030") for site in ("北京", "人民医院", "苏州工厂", "青岛啤酒", "医院液氧")),
        *((site, "cp950") for site in ("台北", "高雄廠", "榮民總醫院")),
        *((site, "cp932") for site in ("東京", "大阪工場", "さくら病院", "タンク")),
        *((site, "cp949") for site in ("서울", "부산공장", "삼성병원")),
        *((site, "cp1252") for site in ("Zürich", "Conceição", "L’Haÿ", "Größe", "Nº 2 à Évry", "Åre")),
        ("Кислородная станция завода", "cp1251"),
    ],
)
def test_a_short_list_in_a_code_page_is_read_rightly_and_the_guess_is_told(site, encoding):
    done, tanks = imported(f"{HEAD},Site\nA,LIN,6000,17,{site}\n", encoding)
    assert tanks["A"]["site"] == site
    assert f"read as {encoding}" in done.notes[0]
    assert "row 2, column E" in done.notes[0]


@pytest.mark.parametrize("encoding", ["utf-16", "utf-16-le", "utf-16-be"])
def test_utf16_needs_no_mark(encoding):
    assert imported(f"备注甲,{HEAD},Site\n,A,LIN,6000,17,北京\n", encoding)[1]["A"]["site"] == "北京"


def test_garbled_cells_of_a_workbook_are_named_and_sound_accents_are_not():
    sites = ["MÃ¼nchen", "Z\ufffdrich", "SÃO PAULO", "« café\xa0»", "Joeâ€™s"]
    rows = [[f"T{n}", "LIN", 6000, 17, site] for n, site in enumerate(sites)]
    workbook_of({"Tanks": [[*HEAD.split(","), "Site"], *rows]}).save("own.xlsx")
    (note,) = import_list("own.xlsx", "fleet.json").notes
    assert [number for number in range(2, 7) if f"row {number}, column E" in note] == [2, 3, 6]


@pytest.mark.parametrize("site", ["Dütâ ".encode() + b"To\xeb", b"To\xeb", b"K\x81ln", "MÃ¼nchen".encode()])
def test_garbled_text_in_a_table_of_records_is_named(site):
    Path("Tanks.csv").write_bytes(b"ID,Site,Product,Capacity (L),MAWP (bar)\nA," + site + b",oxygen,6000,17\n")
    assert any("row 2, column B" in warning for warning in entries("Tanks.csv")["A"].warnings)


COLUMNS = [("Site", ""), ("Product", ""), ("Capacity", "L"), ("MAWP", "bar"), ("Test pressure", "MPa"), ("Height", "m")]


def generated_fleet(chance):
    def tank():
        figures = [chance.randrange(1000, 60000), chance.randrange(40, 370) / 10, chance.randrange(1000, 6000) / 1000]
        values = [chance.choice(["North", "Works 2"]), chance.choice(["LIN", "Oxygen", "LAR"]), *figures]
        return [*values, chance.choice(["", chance.randrange(200, 1200) / 100])]

    fleet = {f"T-{number}": tank() for number in chance.sample(range(100, 999), chance.randint(1, 7))}
    next(iter(fleet.values()))[-1] = 5.5
    return fleet


def in_each_shape(fleet, chance):
    names, units = zip(*COLUMNS, strict=True)
    headings = [f"{name} ({unit})" if unit else name for name, unit in COLUMNS]
    tanks = [[name, *values] for name, values in fleet.items()]
    yield [["Tank", *headings], *tanks]
    yield [["Tank", *names], ["", *(f"[{unit}]" if unit else "-" for unit in units)], *tanks]
    yield [["Tank", *headings, "MAWP (psi)"], *([*tank, round(tank[4] / 0.0689476, 1)] for tank in tanks)]
    yield [["Tank", "", *fleet], *zip(names, units, *fleet.values(), strict=True)]
    figures = [[name, *each] for name, values in fleet.items() for each in zip(names, values, units, strict=True)]
    yield [["Equipment", "Characteristic", "Value", "Unit"], *chance.sample(figures, len(figures))]


@pytest.mark.parametrize("seed", range(8))
def test_a_fleet_gives_the_same_records_in_every_shape(seed):
    chance, found = random.Random(seed), []
    fleet = generated_fleet(chance)
    for number, rows in enumerate(in_each_shape(fleet, chance)):
        file = Path(f"{number}.xlsx" if seed % 2 else f"{number}.csv")
        if seed % 2:
            workbook_of({"Cover": [["Invented"]], "List": [list(row) for row in rows]}).save(file)
        else:
            with file.open("w", newline="") as opened:
                csv.writer(opened).writerows(rows)
        import_list(file, f"{number}.json")
        found.append({name: entry.data for name, entry in entries(f"{number}.json").items()})
    assert {name: tank["capacity"] for name, tank in found[0].items()} == {k: f"{v[2]} L" for k, v in fleet.items()}
    assert found == found[:1] * 5
