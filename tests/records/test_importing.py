"""Invented registers in several layouts. Each expected value is read off the rows by hand."""

import json
import shutil
from pathlib import Path

import pytest
import yaml

import tankcert
from samples import workbook_of
from tankcert.api.importing import import_list, propose_mapping
from tankcert.cli import run
from tankcert.common.errors import TankcertError
from tankcert.records.reading import find_sources, read_source

SAMPLE = Path(__file__).parents[2] / "examples" / "list" / "own-list.xlsx"
PLAIN = "Tag,Gas,Volume (L),MAWP bar,Orifice fitted\nT1,LIN,6000,17,Y\nT2,LOX,9000,12,N\n"


def entries(*paths):
    return [entry for source in find_sources(paths) for entry in read_source(source)]


def tanks(*paths):
    found = entries(*paths)
    assert [error for entry in found for error in entry.errors] == []
    assert len({entry.id for entry in found}) == len(found)
    return {entry.id: entry.data for entry in found}


def from_text(text, encoding="utf-8", out="fleet.yaml"):
    Path("own.csv").write_text(text, encoding=encoding)
    return import_list("own.csv", out), tanks(out)


def from_sheets(merges=(), **sheets):
    book = workbook_of(sheets)
    for cells in merges:
        book.worksheets[-1].merge_cells(cells)
    book.save("own.xlsx")
    return import_list("own.xlsx", "fleet.yaml"), tanks("fleet.yaml")


def plate(tank):
    return tank["product"], tank["capacity"], tank["mawp"]


def amend(name, **fields):
    records = tanks("fleet.yaml")
    records[name].update(fields)
    Path("fleet.yaml").write_text(yaml.safe_dump_all(records.values()))


@pytest.mark.parametrize("out", ["fleet.xlsx", "fleet.json", "tables"])
def test_the_sample_goes_in_unedited_and_its_folder_gives_each_tank_once(out, capsys):
    shutil.copy(SAMPLE, "own.xlsx")
    assert run(["import", "own.xlsx", "--out", out]) == 0
    assert "Left out 9 rows: Status is Scrapped." in capsys.readouterr().out
    found = tanks(out)
    assert len(found) == 31
    tank = found["A1003"]
    assert plate(tank) == ("oxygen", "22700 L", "12 bar")
    assert (tank["makers_model"], tank.get("model")) == ("M-110", None)
    assert tank["relief_line"]["rupture_disk"] == {"size": "0.75 in"}
    assert tank["relief_line"]["segments"] == [
        {"pipe": "unknown", "size": "1 in", "length": "2.5 m", "fittings": "unknown"}
    ]
    orifices = [found[name]["fill_line"]["orifice"] for name in ("A1003", "A1005", "A1006")]
    assert orifices == ["unknown", "none", "unknown"]
    assert tanks(".") == found
    again = import_list("own.xlsx", out)
    assert (again.added, again.updates, again.conflicts) == ([], [], [])
    assert Path("own.xlsx").read_bytes() == SAMPLE.read_bytes()


def test_no_tank_of_the_sample_is_compliant(capsys):
    import_list(SAMPLE, "fleet.yaml")
    assert run(["scan", "fleet.yaml", "--out", "reports", "--jobs", "1", "--register", "r.sqlite"]) == 1
    assert ",compliant," not in Path("reports/assets.csv").read_text()


def test_german_csv_with_title_decimal_commas_and_total():
    done, found = from_text(
        "Tankliste, Stand 2026;;;;;;\n\n"
        "Inventar-Nr.;Medium;Inhalt [l];Betriebsdruck [bar];zul. Betriebsdruck [bar];Prüfdruck [bar];Zustand\n"
        "B-1;Stickstoff;11.500;9,5;18,5;27,8;in Betrieb\nB-2;Sauerstoff flüssig;6.000;8;17;k.A.;in Betrieb\n"
        "B-3;Argon;3.000;8;17;26;verschrottet\nSumme;;20.500;;;;\n",
        "cp1252",
    )
    assert plate(found["B-1"]) == ("nitrogen", "11500 L", "18.5 bar")
    assert (found["B-2"]["product"], found["B-2"]["test_pressure"]) == ("oxygen", "unknown")
    assert done.left_out == {"Zustand is verschrottet": 1, "a total, heading or note": 1}
    assert [cell["cell"] for cell in done.unknown_cells] == ["F5"]


def test_us_workbook_with_merged_header_and_several_pressures():
    _, found = from_sheets(
        merges=["A3:A4", "B3:B4", "C3:C4", "D3:F3", "G3:H3", "I3:J3"],
        Cover=[["Invented"]],
        Tanks=[
            ["Bulk tanks"],
            [],
            ["Unit #", "Service", "Size (gal)", "Pressure (psig)", "", "", "Rupture Disc", "", "Safety valve"],
            ["", "", "", "Operating", "MAWP", "Test", "Size", "Set (psig)", "Manufacturer", "Orifice"],
            [101, "Liquid Nitrogen", "3,000", 120, 250, 390, '1"', 325, "Maker V", 0.5],
            [102, "LOX", 6000, 100, 175, "#N/A", "3/4 in", "see file", "Maker V", 0.5],
        ],
    )
    tank = found["101"]
    assert (*plate(tank), tank["test_pressure"]) == ("nitrogen", "3000 gal", "250 psig", "390 psig")
    assert tank["relief_line"]["rupture_disk"] == {"size": "1 in", "burst_pressure": "325 psig"}
    assert (tank.get("manufacturer"), tank["fill_line"]["orifice"]) == (None, "unknown")
    assert found["102"]["relief_line"]["rupture_disk"]["burst_pressure"] == "unknown"


def test_french_sheets_with_a_row_of_units():
    top = [["Repère", "Produit", "Capacité", "PS", "Pression d'épreuve", "N° de série"], ["", "", "m³", "MPa", "kPa"]]
    _, found = from_sheets(
        Nord=[*top, ["R1", "Azote", 10.5, 1.8, 2700, "X1"]], Sud=[*top, ["R2", "Oxygène", 20, 1.6, 2400, "X2"]]
    )
    assert plate(found["R1"]) == ("nitrogen", "10.5 m3", "1.8 MPa")
    assert (found["R2"]["test_pressure"], found["R2"]["serial_number"]) == ("2400 kPa", "X2")


def test_units_in_cells_and_ids_that_are_missing_or_repeated():
    head = "Tank\tS/N\tContents\tWater capacity\tMax. working pressure\tOrifice\n"
    rows = [
        "T1\tA\tLIN\t11 m3\t250 psi\t11.4 mm\n",
        "T1\tB\tLAR\t3000 gal\t17 barg\tno\n",
        "\tC\tLIN/LOX\t5 t\t17\tY\n",
    ]
    done, found = from_text(head + "".join(rows))
    assert found["T1 (A)"]["fill_line"]["orifice"] == "11.4 mm"
    assert plate(found["T1 (B)"]) == ("argon", "3000 gal", "17 barg")
    assert plate(found["No id (C)"]) == ("unknown",) * 3
    assert [cell["cell"] for cell in done.unknown_cells] == ["C4", "D4", "E4"]
    assert from_text(head + "".join(reversed(rows)))[1] == found


def test_an_export_with_a_column_of_units_and_a_flag():
    _, found = from_text(
        "EQUIPMENT_ID|PRODUCT|GrossVolume|UOM|MAWP_KPA|Scrapped\nE1|N2|3000|gal|1724|N\nE2|O2|9000|L|1200|\n"
        "E3|O2|9000|L|1200|Y\n"
    )
    assert [plate(tank) for tank in found.values()] == [
        ("nitrogen", "3000 gal", "1724 kPa"),
        ("oxygen", "9000 L", "1200 kPa"),
    ]


@pytest.mark.parametrize(
    ("header", "figures", "mawp"),
    [
        ("MAWP", (17.2, 37), "17.2 bar"),
        ("MAWP", (250, 175), "250 psi"),
        ("MAWP", (1720, 3700), "1720 kPa"),
        ("MAWP", (1.7, 3.7), "unknown"),
        ("MAWP", (300, 220), "unknown"),
        ("MAWP (bar abs)", (18, 19), "18 bara"),
        ("MAWP abs (bar)", (18, 19), "unknown"),
        ("MAWP on drawing (bar)", (18, 19), "18 bar"),
        ("Max. allowable pressure PS [bar g]", (18, 19), "18 barg"),
        ("MAWP (atm)", (17, 18), "unknown"),
        ("Working pressure (bar)", (17, 18), "unknown"),
        ("Outer jacket MAWP bar", (1, 2), "unknown"),
    ],
)
def test_a_meaning_or_unit_is_never_guessed(header, figures, mawp):
    done, found = from_text(f"Tag,Gas,Capacity,{header}\nT1,LIN,3000,{figures[0]}\nT2,LIN,6000,{figures[1]}\n")
    assert plate(found["T1"]) == ("nitrogen", "unknown", mawp)
    assert "Capacity" in done.not_given


def test_the_design_pressure_stands_in_only_where_nothing_else_may_be_the_mawp():
    for other, mawp in (("Weight", "18 bar"), ("Max working pressure after repair", "unknown")):
        Path("own.csv").write_text(f"Tag,Gas,Design pr. (bar),{other}\nT1,LIN,18,12\n")
        import_list("own.csv", f"{other}.json")
        assert tanks(f"{other}.json")["T1"]["mawp"] == mawp


def test_an_edited_proposal_is_applied_and_saved():
    Path("own.csv").write_text("Tag,Gas,Capacity,MAWP bar\nT1,Blue,3000,17\n")
    proposal = json.loads(json.dumps(propose_mapping("own.csv")))
    assert [column["perhaps"] for column in proposal["columns"]] == ["", "", "capacity", ""]
    proposal["mapping"]["columns"] |= {
        "Capacity": {"field": "capacity", "unit": "gal"},
        "Gas": {"field": "product", "values": {"Blue": "argon"}},
    }
    import_list("own.csv", "fleet.yaml", edited=proposal["mapping"])
    assert plate(tanks("fleet.mapping.yaml")["T1"]) == ("argon", "3000 gal", "17 bar")


def test_importing_again_keeps_what_was_added_and_follows_the_register_in_the_rest():
    from_text(PLAIN)
    amend("T1", fill_line={"orifice": "11.4 mm"}, height="5 m", capacity="6100 L")
    done, found = from_text(PLAIN.replace("6000,17", "6200,15").replace("T2", "T3"))
    assert plate(found["T1"]) == ("nitrogen", "6100 L", "15 bar")
    assert (found["T1"]["fill_line"], found["T1"]["height"]) == ({"orifice": "11.4 mm"}, "5 m")
    assert [(each["recorded"], each["registered"]) for each in done.conflicts] == [("6100 L", "6200 L")]
    assert (done.gone, done.added, list(found)) == (["T2"], ["T3"], ["T1", "T2", "T3"])


@pytest.mark.parametrize(
    ("mawp", "amended", "is_settled"),
    [
        (12, {}, False),
        (18, {}, True),
        (12, {"mawp": "12 bar"}, True),
        (12, {"sources": [{"field": "mawp", "source": "data plate"}]}, True),
    ],
)
def test_a_figure_that_is_kept_against_a_change_in_the_list_is_a_doubt_without_the_mapping(mawp, amended, is_settled):
    def doubts():
        return [each.reason for each in tankcert.check("fleet.yaml")[0].doubts]

    from_text(PLAIN)
    amend("T1", mawp="18 bar", site="Moved")
    from_text(PLAIN)
    assert doubts() == []
    from_text(PLAIN.replace("6000,17", "6000,12"))
    (reason,) = doubts()
    assert 'your list has changed, and says "12 bar"' in reason
    amend("T1", **amended)
    from_text(PLAIN.replace("6000,17", f"6000,{mawp}"))
    assert len(doubts()) == (0 if is_settled else 1)


def test_a_folder_follows_the_register_and_refuses_an_unseen_conflict():
    from_text(PLAIN)
    amend("T1", capacity="6100 L")
    Path("own.csv").write_text(PLAIN.replace(",17,", ",15,"))
    assert plate(tanks(".")["T1"]) == ("nitrogen", "6100 L", "15 bar")
    Path("own.csv").write_text(PLAIN.replace("6000", "7000"))
    assert "Capacity is 7000 L, but 6100 L in" in entries(".")[0].errors[0]


@pytest.mark.parametrize("register", ["own.csv", "tonight.csv"])
def test_a_scan_notices_a_change_in_the_owners_file(register):
    from_text(PLAIN)
    scan = ["scan", register, "--mapping", "fleet.mapping.yaml", "--out", "r", "--jobs", "1", "--register", "r.sqlite"]
    for text, has_third in ((PLAIN, False), (PLAIN + "T3,LAR,5000,17,N\n", True)):
        Path(register).write_text(text)
        assert run(scan) == 1
        assert ("T3" in Path("r/assets.csv").read_text()) == has_third


def test_a_column_that_changes_its_unit_stops_the_reading():
    from_text(PLAIN)
    Path("own.csv").write_text(PLAIN.replace("MAWP bar", "MAWP psi"))
    assert 'has no column "MAWP bar"' in entries("fleet.mapping.yaml")[0].errors[0]


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("mapping: 1", "mapping: 2", "reads only format 1"),
        ("Gas: product", "Gas: prodct", 'did you mean "product"'),
        ("unit: L", "unit: bar", "not a unit of capacity"),
        ("Gas: product", "Gas: id", "are both id"),
    ],
)
def test_a_wrong_mapping_is_refused(old, new, cause):
    from_text(PLAIN)
    mapping = Path("fleet.mapping.yaml")
    mapping.write_text(mapping.read_text().replace(old, new))
    with pytest.raises(TankcertError, match=cause):
        import_list("own.csv", "fleet.yaml")


def test_neither_the_register_nor_records_with_a_fault_are_overwritten():
    shutil.copy(SAMPLE, "own.xlsx")
    with pytest.raises(TankcertError, match="never written to"):
        import_list("own.xlsx", "own.xlsx")
    from_text(PLAIN)
    amend("T1", height="tall")
    with pytest.raises(TankcertError, match="cannot be added to"):
        import_list("own.csv", "fleet.yaml")
    assert "tall" in Path("fleet.yaml").read_text()


def test_a_register_that_is_read_as_records_points_to_import():
    Path("own.csv").write_text("Inventar-Nr.;Medium;Inhalt [l];PS [bar]\nB-1;Argon;3000;17\n")
    for file in (SAMPLE, "own.csv"):
        assert "tankcert import" in entries(file)[0].errors[0]
