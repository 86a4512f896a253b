"""The fleet report's workbook, as it opens."""

from pathlib import Path

import openpyxl

import tankcert
from samples import bare_tank, write


def test_the_first_sheet_has_room_for_what_to_do():
    tankcert.scan(write(Path("a.yaml"), bare_tank()), "out")
    sheet = openpyxl.load_workbook("out/fleet-report.xlsx").worksheets[0]
    assert sheet.column_dimensions["B"].width >= len(sheet["B2"].value) > 20
