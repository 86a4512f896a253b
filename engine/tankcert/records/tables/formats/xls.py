"""Reads .xls files through xlrd, which unlike calamine gives formats, errors and what is hidden."""

import io
from collections.abc import Iterator
from typing import Any

import xlrd

from tankcert.common.fault_log import log_cause
from tankcert.records.entry import Unreadable
from tankcert.records.tables.formats.sheet_metadata import STRUCK, Style
from tankcert.records.tables.number_formats import parse_number_format
from tankcert.records.tables.sheet import HAS_PASSWORD, BadCell, HiddenParts, Sheet, fill_merged, spreadsheet_error

_ENCRYPTED_PACKAGE = "EncryptedPackage".encode("utf-16-le")
"""An .xlsx or .xlsb file with a password is a stream of this name, in the container that .xls files have."""
_LEAST_HEIGHT, _LEAST_WIDTH = 40, 128
"""A smaller row or column counts as hidden. The units are twentieths of a point, and 256ths of a character."""


def read_xls(file: str, content: bytes) -> Iterator[Sheet]:
    try:
        book = xlrd.open_workbook(file_contents=content, formatting_info=True, logfile=io.StringIO(), ragged_rows=True)
        styles = [_style(book, xf) for xf in book.xf_list]
        sheets = [(sheet, _rows(book, sheet, styles)) for sheet in book]
    except Exception as error:  # xlrd meets a damaged file with whatever exception comes first
        log_cause("the reading of an .xls workbook")
        if "encrypted" in str(error) or _ENCRYPTED_PACKAGE in content:
            raise Unreadable(HAS_PASSWORD) from None
        raise Unreadable(f"is damaged, or is not a workbook ({str(error)[:80]}); save it again as .xlsx") from None
    for sheet, rows in sheets:
        merges = ((top, left, after) for top, after, left, _ in sheet.merged_cells)
        yield Sheet(file, sheet.name, fill_merged(rows, merges), hidden=_hidden(sheet))


def _is_struck(book: Any, font: int) -> bool:
    return font < len(book.font_list) and bool(book.font_list[font].struck_out)


def _style(book: Any, xf: Any) -> Style:
    code = getattr(book.format_map.get(xf.format_key), "format_str", "") or ""
    return Style(parse_number_format(code), _is_struck(book, xf.font_index))


def _hidden(sheet: Any) -> HiddenParts:
    rows = {
        i for i, row in sheet.rowinfo_map.items() if row.hidden or (row.height_mismatch and row.height < _LEAST_HEIGHT)
    }
    columns = {i for i, column in sheet.colinfo_map.items() if column.hidden or column.width < _LEAST_WIDTH}
    return HiddenParts(bool(sheet.visibility), rows, columns)


def _rows(book: Any, sheet: Any, styles: list[Style]) -> list[list[Any]]:
    rows = [[styles[cell.xf_index].applied(_value(cell, book)) for cell in row] for row in sheet.get_rows()]
    for (row, column), runs in sheet.rich_text_runlist_map.items():
        if any(_is_struck(book, font) for _, font in runs):
            rows[row][column] = STRUCK.applied(sheet.cell_value(row, column))
    return rows


def _value(cell: Any, book: Any) -> Any:
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return spreadsheet_error(xlrd.error_text_from_code.get(cell.value, ""))
    if cell.ctype == xlrd.XL_CELL_DATE:
        try:
            return xlrd.xldate_as_datetime(cell.value, book.datemode)
        except (OverflowError, ValueError):
            return BadCell("is formatted as a date, but holds none")
    return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value
