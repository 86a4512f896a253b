"""Quote marks that are not quotes. The expected rows are those that the test itself wrote."""

import csv
import io
import random
from pathlib import Path

import pytest
import yaml

import tankcert
from samples import DATA, bare_tank, workbook_of, write
from tankcert.api.importing import import_list
from tankcert.common.errors import TankcertError
from tankcert.records.entry import Unreadable
from tankcert.records.reading import find_sources, read_source
from tankcert.records.tables.formats.delimited import read_delimited

FAULTS = DATA / "faults"
DELIMITERS = ",;\t|"
PLAIN = ["T7", "North Works", "LIN", "6000", "17.5", "", "1 in", "none"]
STRAY = ['"', '"', '"', ' "', '" ', '1"', '3/4"', '"North', 'South"', '1" Sch 40']
REAL = [
    *("Works, North", "17,5", '1"', '"', 'the "old" tank', "Acme Ltd,", "a; b", "Plant 1, Bay 2", "MAWP\n(bar)"),
    *("Moved in 2019, repainted.\nNew valve, new gauge; checked", "\nsecond line", "first line\n", "a\n\nb\r\nc"),
    *("Unit 1, High St,\nLeeds, Yorks,\nUK", '1" disk,\n2" pipe'),
]


def rows_of(text, delimiter):
    return [list(row) for row in read_delimited("own.csv", f"sep={delimiter}\n{text}".encode()).rows]


def table(rng, odd_cells):
    width = rng.randint(3, 12)
    rows = [[f"Column {i}" for i in range(width)]]
    rows += [[f"T{n}", *rng.choices(PLAIN, k=width - 1)] for n in range(rng.randint(1, 5))]
    for _ in range(rng.randint(1, 4)):
        rng.choice(rows[1:])[rng.randrange(width)] = rng.choice(odd_cells)
    return rows


@pytest.mark.parametrize("delimiter", DELIMITERS)
@pytest.mark.parametrize("padding", ["", " "])
def test_typed_quote_marks_never_join_rows_or_move_cells_in_silence(delimiter, padding):
    rng, refused = random.Random(delimiter + padding), 0
    for _ in range(1500):
        rows, ending = table(rng, STRAY), rng.choice(["\n", "\r\n"])
        text = "".join((delimiter + padding).join(row) + ending for row in rows)
        try:
            read = rows_of(text, delimiter)
        except Unreadable:
            refused += 1
        else:
            assert [[cell.strip() for cell in row] for row in read] == [[c.strip() for c in row] for row in rows], text
    assert 0 < refused < 1500


@pytest.mark.parametrize("delimiter", DELIMITERS)
@pytest.mark.parametrize("quoting", [csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
def test_cells_that_a_spreadsheet_has_quoted_are_read(delimiter, quoting):
    rng = random.Random(delimiter)
    for _ in range(1000):
        rows, text = table(rng, REAL), io.StringIO()
        csv.writer(text, delimiter=delimiter, quoting=quoting).writerows(rows)
        assert rows_of(text.getvalue(), delimiter) == rows


@pytest.mark.parametrize(
    "body",
    [
        'T2,",LIN\nT3,",LOX\n',
        'T2,LIN,"\nT3,LOX,"\n',
        'T2,",",6000\n',
        'T2,",",6000,6,,,\n',
        'T2,"North,LIN,1"\n',
        'T2,"North,LIN,6\nT3,South,LOX,1"\n',
        "T2,“Works, North”,LIN,6000,6\n",
        'T2,\xa0"Works, North",LIN,6000,6\n',
        'T2,="Works, North",LIN,6000,6\n',
    ],
)
def test_rows_of_uneven_length_hide_no_stray_mark(body):
    with pytest.raises(Unreadable, match="quote mark") as refusal:
        rows_of(f"Tank,Site,Product,Capacity,MAWP,Height,Owner\n{body}", ",")
    assert refusal.value.place.endswith(("cell B2", "cell C2"))


def test_a_row_may_leave_out_its_empty_cells():
    text = 'Tank list\nTank,Site,"MAWP\n(bar)",Notes\nT1,"Plant 1, Bay 2",6\nT2,,"17,5"\nT3,"One, two\nthree"\n'
    assert rows_of(text, ",")[2:] == [["T1", "Plant 1, Bay 2", "6"], ["T2", "", "17,5"], ["T3", "One, two\nthree"]]


def test_no_tank_is_signed_with_the_next_ones_mawp():
    (found,) = tankcert.check(FAULTS / "ditto-marks")
    assert found.verdict == "invalid"
    assert "cell C3: starts with a quote mark" in found.errors[0]


def test_an_owners_list_is_refused_too():
    with pytest.raises(TankcertError, match="cell B3: starts with a quote mark"):
        import_list(FAULTS / "ditto-marks.csv", "fleet.yaml")


@pytest.mark.parametrize("mark", ['"', "”", "〃", "''", '-"-', "ditto", "Do.", "same as above"])
def test_a_ditto_mark_in_a_workbook_is_never_taken_for_a_value(mark):
    head, row = ["Tank", "Model", "Product", "MAWP (barg)", "Pumps"], ["T1", "", "LIN", 17, "typical"]
    rows = [[*row[:i], mark, *row[i + 1 :]] for i in range(len(head))]
    workbook_of({"Tanks": [head, *rows]}).save("tanks.xlsx")
    found = tankcert.check("tanks.xlsx")
    assert [any("is a ditto mark" in error for error in each.errors) for each in found] == [True] * len(head)

    head = ["Tag", "Site", "Gas", "Volume (L)", "MAWP bar"]
    workbook_of({"List": [head, ["T1", "North", "CO2", 900, 37], ["T2", *[mark] * 4]]}).save("own.xlsx")
    done = import_list("own.xlsx", "fleet.yaml")
    assert [cell["why"] for cell in done.unknown_cells] == ["is a ditto mark"] * 4
    _, second = yaml.safe_load_all(Path("fleet.yaml").read_text(encoding="utf-8"))
    assert [second.get(name) for name in ("site", "product", "capacity", "mawp")] == [None, *["unknown"] * 3]


def test_a_name_or_a_unit_that_only_resembles_a_ditto_mark_is_read():
    answers = [["Asset", "Field", "Answer", "Unit", "Source"], ["DO", "fill_line.orifice", 0.45, '"', "survey"]]
    workbook_of({"Survey answers": answers, "Surveyed assets": [["Asset", "Reference"], ["DO", "R-1"]]}).save(
        "answers.xlsx"
    )
    write(Path("tank.yaml"), bare_tank({"id": "DO"}))
    tankcert.convert("tank.yaml", "tank.xlsx")
    (found,) = tankcert.check("tank.xlsx")
    assert (found.id, found.errors) == ("DO", ())
    (survey,) = [entry for source in find_sources(["answers.xlsx"]) for entry in read_source(source) if entry.data]
    assert (survey.data["answers"][0]["unit"], survey.warnings) == ('"', ())
