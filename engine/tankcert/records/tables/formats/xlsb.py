"""Reads .xlsb files. calamine reads the values, after each sheet's records ([MS-XLSB] 2.3) have been scanned."""

from collections.abc import Iterator
from functools import partial
from struct import unpack_from
from typing import Any

from tankcert.records.tables.formats.excel_package import Package
from tankcert.records.tables.formats.sheet_metadata import (
    BUILT_IN_FORMATS,
    PLAIN,
    STRUCK,
    SheetMetadata,
    SheetValues,
    Style,
    rows_from_texts,
)
from tankcert.records.tables.number_formats import parse_number_format
from tankcert.records.tables.sheet import ROWS_SEARCHED, Sheet, spreadsheet_error

_ROW, _ERROR, _TEXT, _SHARED_TEXT, _FORMULA_TEXT, _FORMULA_ERROR, _RICH_TEXT = 0, 3, 6, 7, 8, 11, 62
_FILLED_CELLS = frozenset((*range(2, 12), _RICH_TEXT))
_STRING, _FONT, _FORMAT, _STYLE, _COLUMN, _SHEET, _MERGE, _CELL_STYLES = 19, 43, 44, 47, 60, 156, 176, 617
_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}
_LEAST_HEIGHT, _LEAST_WIDTH = 40, 128
"""A smaller row or column counts as hidden. The units are twentieths of a point, and 256ths of a character."""


def read_xlsb(file: str, content: bytes, package: Package) -> Iterator[Sheet]:
    book, values = _Book(package), SheetValues(file, content)
    for kind, data in _records(package, package.workbook):
        if kind == _SHEET and data[8:12] != b"\xff" * 4:
            link, end = _text(data, 8)
            if part := package.worksheet(link):
                metadata = SheetMetadata(_text(data, end)[0], is_hidden=data[0] != 0)
                yield values.sheet(metadata, partial(book.scan_sheet, part, metadata), partial(book.top_texts, part))


def _records(package: Package, part: str | None) -> Iterator[tuple[int, bytes]]:
    """Yield each record's kind and data. A record starts with its kind and length, at seven bits to the byte."""
    content = package.archive.read(part) if part else b""
    at = 0
    while at < len(content):
        kind, at = _seven_bit_number(content, at)
        length, at = _seven_bit_number(content, at)
        yield kind, content[at : at + length]
        at += length


def _seven_bit_number(content: bytes, at: int) -> tuple[int, int]:
    number = 0
    for i in range(4):
        number |= (content[at + i] & 0x7F) << 7 * i
        if content[at + i] < 0x80:
            break
    return number, at + i + 1


def _text(data: bytes, at: int) -> tuple[str, int]:
    """Return the text that starts at a position, and the position after it."""
    end = at + 4 + 2 * unpack_from("<I", data, at)[0]
    return data[at + 4 : end].decode("utf-16-le", "replace"), end


class _Book:
    def __init__(self, package: Package) -> None:
        self._package = package
        self._struck_fonts: set[int] = set()
        self._styles: list[Style] = []
        self._read_styles()
        strings = _records(package, package.part("sharedstrings"))
        self._strings = [self._rich_text(data, 0) for kind, data in strings if kind == _STRING]

    def _read_styles(self) -> None:
        codes, fonts, for_cells = dict(BUILT_IN_FORMATS), 0, False
        for kind, data in _records(self._package, self._package.part("styles")):
            for_cells = kind == _CELL_STYLES or (for_cells and kind != _CELL_STYLES + 1)
            if kind == _FORMAT:
                codes[unpack_from("<H", data)[0]] = _text(data, 2)[0]
            elif kind == _FONT:
                if data[2] & 0x08:
                    self._struck_fonts.add(fonts)
                fonts += 1
            elif kind == _STYLE and for_cells:
                code, font = unpack_from("<2H", data, 2)
                self._styles.append(Style(parse_number_format(codes.get(code, "")), font in self._struck_fonts))

    def _rich_text(self, data: bytes, at: int) -> tuple[str, bool]:
        """Return a text, and whether a part of it is struck through."""
        text, end = _text(data, at + 1)
        runs = unpack_from("<I", data, end)[0] if data[at] & 1 else 0
        return text, any(unpack_from("<H", data, end + 6 + 4 * i)[0] in self._struck_fonts for i in range(runs))

    def _cell_text(self, kind: int, data: bytes) -> tuple[str, bool]:
        if kind == _SHARED_TEXT:
            return self._strings[int(unpack_from("<I", data, 8)[0])]
        if kind == _RICH_TEXT:
            return self._rich_text(data, 8)
        return _text(data, 8)[0] if kind in (_TEXT, _FORMULA_TEXT) else "", False

    def scan_sheet(self, part: str, metadata: SheetMetadata) -> None:
        row = 0
        for kind, data in _records(self._package, part):
            if kind in _FILLED_CELLS:
                self._scan_cell(metadata, row + 1, kind, data)
            elif kind == _ROW:
                row, _, height, flags = unpack_from("<IIHH", data)
                if flags & 0x1000 or (flags & 0x2000 and height < _LEAST_HEIGHT):
                    metadata.hidden.rows.add(row)
            elif kind == _COLUMN:
                first, last, width, _, flags = unpack_from("<4IH", data)
                if flags & 1 or width < _LEAST_WIDTH:
                    metadata.hide_columns(first + 1, last + 1)
            elif kind == _MERGE:
                top, bottom, left = unpack_from("<3I", data)
                metadata.merges.append((top + 1, left + 1, bottom + 1))

    def _scan_cell(self, metadata: SheetMetadata, row: int, kind: int, data: bytes) -> None:
        column, style = unpack_from("<I", data)[0] + 1, int.from_bytes(data[4:7], "little")
        if row > metadata.rows or column > metadata.columns:
            metadata.reach(row, column)
        if kind in (_ERROR, _FORMULA_ERROR):
            metadata.mark(row, column, spreadsheet_error(_ERRORS.get(data[8], "")))
        elif self._cell_text(kind, data)[1]:
            metadata.mark(row, column, STRUCK)
        elif style < len(self._styles) and self._styles[style] != PLAIN:
            metadata.mark(row, column, self._styles[style])

    def top_texts(self, part: str) -> list[list[Any]]:
        texts, row = {}, 0
        for kind, data in _records(self._package, part):
            if kind == _ROW and (row := unpack_from("<I", data)[0] + 1) > ROWS_SEARCHED:
                break
            if kind in _FILLED_CELLS:
                texts[row, unpack_from("<I", data)[0] + 1] = self._cell_text(kind, data)[0]
        return rows_from_texts(texts)
