"""The fleet report's workbook, as it opens."""

import errno
import gc
import io
import tracemalloc
from pathlib import Path

import openpyxl
import pytest

import tankcert
from samples import bare_tank, write
from tankcert.documents.columns import ReportColumn
from tankcert.documents.report_workbook import ReportSheet
from tankcert.documents.streamed_workbook import streamed_workbook
from tankcert.records import input_limits
from tankcert.records.tables.sheet_writer import new_workbook, write_row


def write_cells(file, values):
    with streamed_workbook(file, Path()) as book:
        ReportSheet(book, "Cells", [ReportColumn("Cell", lambda value: value)]).add_all(values)


def read_back(values):
    write_cells(file := io.BytesIO(), values)
    return openpyxl.load_workbook(file)["Cells"]["A"][1:]


def test_the_first_sheet_has_room_for_what_to_do():
    tankcert.scan(write(Path("a.yaml"), bare_tank()), "out")
    sheet = openpyxl.load_workbook("out/fleet-report.xlsx").worksheets[0]
    assert sheet.column_dimensions["B"].width >= len(sheet["B2"].value) > 20


def test_text_stays_text_and_a_number_keeps_its_digits():
    texts = ["=1+1", "{=A1}", "007", "https://example.org", "#N/A", "<r><t>x</t></r>", "a & <b>"]
    *cells, broken, number = read_back([*texts, "\x07\udcff", 0.1 + 0.2])
    assert [(cell.value.rstrip(), cell.data_type, cell.hyperlink) for cell in cells] == [(t, "s", None) for t in texts]
    assert (broken.value, number.value) == ("\ufffd\ufffd", 0.1 + 0.2)


def test_a_full_sheet_says_where_the_other_rows_are(monkeypatch):
    monkeypatch.setattr(input_limits, "ROWS", 4)
    values = [cell.value for cell in read_back(range(9))]
    assert values == [0, 1, "The sheet is full. The remaining rows are in the CSV file."]


def test_memory_does_not_grow_with_the_rows():
    def peak(rows):
        tracemalloc.start()
        with Path("book.xlsx").open("wb") as file:
            write_cells(file, (f"{number:0500}" for number in range(rows)))
        most = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return most

    assert peak(4000) - peak(500) < 200_000  # the further rows hold 1,750,000 characters


def write_cells_for_editing(file, values):
    with new_workbook(file) as book:
        write_row(book.add_worksheet("Cells"), 0, values)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("writer", [write_cells, write_cells_for_editing])
def test_a_full_disk_is_an_ordinary_error_and_leaves_nothing_behind(writer):
    class FullDisk(io.BytesIO):
        def write(self, data):
            raise OSError(errno.ENOSPC, "No space left on device")

    before = set(Path().iterdir())
    with pytest.raises(OSError, match="No space left"):
        writer(FullDisk(), ["text"])
    gc.collect()  # an archive that was left open would complain here
    assert set(Path().iterdir()) == before
