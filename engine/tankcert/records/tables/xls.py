""".xls files, through xlrd, which unlike calamine gives number formats and errors."""

import io
from collections.abc import Iterator
from typing import Any

import xlrd

from tankcert.records.entry import Unreadable
from tankcert.records.tables.sheet import Sheet, fill_merged, formatted, spreadsheet_error, telling_format


def read_xls(file: str, content: bytes) -> Iterator[Sheet]:
    try:
        book = xlrd.open_workbook(file_contents=content, formatting_info=True, logfile=io.StringIO(), ragged_rows=True)
        formats = [
            telling_format(getattr(book.format_map.get(xf.format_key), "format_str", "") or "") for xf in book.xf_list
        ]
        sheets = [
            (sheet, [[_value(cell, book, formats) for cell in row] for row in sheet.get_rows()]) for sheet in book
        ]
    except Exception as error:  # xlrd meets a damaged file with whatever exception comes first
        cause = f"is damaged or has a password ({str(error)[:80]}); save it again as .xlsx, without a password"
        raise Unreadable(cause) from None
    for sheet, rows in sheets:
        yield Sheet(
            file, sheet.name, fill_merged(rows, ((top, left, after) for top, after, left, _ in sheet.merged_cells))
        )


def _value(cell: Any, book: Any, formats: list[str]) -> Any:
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return spreadsheet_error(xlrd.error_text_from_code.get(cell.value, ""))
    if cell.ctype == xlrd.XL_CELL_DATE:
        return xlrd.xldate_as_datetime(cell.value, book.datemode)
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return bool(cell.value)
    return formatted(cell.value, formats[cell.xf_index]) if formats[cell.xf_index] else cell.value
