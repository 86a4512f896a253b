"""Reads .xlsx files. calamine reads the values, after each sheet's XML has been scanned for what it leaves out."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache, lru_cache, partial
from typing import Any

from tankcert.records import input_limits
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
from tankcert.records.tables.formats.xml_stream import Attributes, elements, mentions, new_parser, parse, scan
from tankcert.records.tables.number_formats import parse_number_format
from tankcert.records.tables.sheet import NO_STORED_VALUE, ROWS_SEARCHED, Sheet, spreadsheet_error

_TRUE = ("1", "true")
_LEAST_HEIGHT, _LEAST_WIDTH = 2.0, 0.5
"""A smaller row or column counts as hidden. The units are points and characters."""


def read_xlsx(file: str, content: bytes, package: Package) -> Iterator[Sheet]:
    book = elements(package.archive, package.workbook)
    # A program that cannot calculate writes 0 for every formula, and asks for a calculation on opening.
    uncalculated = any(name == "calcPr" and a.get("fullCalcOnLoad") in _TRUE for name, a in book)
    styles, values = _cell_styles(package), SheetValues(file, content)
    strings = package.part("sharedstrings")
    shared = cache(partial(_Strings, package))
    struck = shared().struck if strings and mentions(package.archive, strings, b"strike") else set()
    for tag, sheet in book:
        if tag == "sheet" and sheet.get("id") and (part := package.worksheet(sheet["id"])):
            metadata = SheetMetadata(sheet["name"], is_hidden=sheet.get("state", "visible") != "visible")
            scanner = _SheetScanner(metadata, styles, struck, uncalculated)
            run = partial(parse, package.archive, part, scanner.parser)
            yield values.sheet(metadata, run, partial(_top_texts, package, part, shared))


def _is_strike(name: str, attributes: Attributes) -> bool:
    return name == "strike" and attributes.get("val", "1") in _TRUE


def _cell_styles(package: Package) -> dict[str, Style]:
    """Return the styles that change a cell's meaning, by their numbers."""
    part = package.part("styles")
    codes = {str(number): code for number, code in BUILT_IN_FORMATS.items()}
    fonts: list[bool] = []
    cells: list[Attributes] = []
    section = ""
    for name, attributes in elements(package.archive, part) if part else ():
        if name in ("numFmts", "fonts", "cellStyleXfs", "cellXfs", "cellStyles", "dxfs", "extLst"):
            section = name if name != "extLst" else section
        elif (section, name) == ("numFmts", "numFmt"):
            codes[attributes.get("numFmtId", "")] = attributes.get("formatCode", "")
        elif (section, name) == ("fonts", "font"):
            fonts.append(False)
        elif section == "fonts" and _is_strike(name, attributes):
            fonts[-1] = True
        elif (section, name) == ("cellXfs", "xf"):
            cells.append(attributes)
    struck = {str(number) for number, is_struck in enumerate(fonts) if is_struck}
    styles = (
        Style(parse_number_format(codes.get(xf.get("numFmtId", ""), "")), xf.get("fontId") in struck) for xf in cells
    )
    return {str(number): style for number, style in enumerate(styles) if style != PLAIN}


class _Strings:
    """The shared texts, and the numbers of those with a part struck through."""

    def __init__(self, package: Package) -> None:
        self.texts: list[list[str]] = []
        """Each text, in the pieces that the parser gave."""
        self.struck: set[str] = set()
        self._in_text = self._run_is_struck = False
        if part := package.part("sharedstrings"):
            scan(package.archive, part, self._start, None, self._text)

    def _start(self, name: str, attributes: Attributes) -> None:
        name = name.rpartition(":")[2]
        self._in_text = name == "t"
        if name == "si":
            self.texts.append([])
        self._run_is_struck = _is_strike(name, attributes) or (self._run_is_struck and name not in ("si", "r"))

    def _text(self, text: str) -> None:
        if self._in_text:
            self.texts[-1].append(text)
            if self._run_is_struck and text.strip():
                self.struck.add(str(len(self.texts) - 1))


@lru_cache(maxsize=256)
def _column(letters: str) -> int:
    return 26 * _column(letters[:-1]) + ord(letters[-1].upper()) - 64 if letters else 0


def _position(reference: str) -> tuple[int, int]:
    """Return the row and the column of a reference such as C7, both from 1."""
    letters = reference.rstrip("0123456789")
    return int(reference[len(letters) :]), _column(letters[:4])


class _PastTheTop(Exception):
    """Stops the scan of a sheet after the rows that may hold its header."""


def _top_texts(package: Package, part: str, shared_texts: Callable[[], _Strings]) -> list[list[Any]]:
    texts: dict[tuple[int, int], str] = {}
    shared = set()
    row = column = 0
    in_value = False

    def start(name: str, attributes: Attributes) -> None:
        nonlocal row, column, in_value
        name = name.rpartition(":")[2]
        in_value = name in ("v", "t")
        if name == "row":
            row, column = int(attributes.get("r", row + 1)), 0
        elif name == "c":
            row, column = _position(attributes["r"]) if "r" in attributes else (row, column + 1)
            if attributes.get("t") == "s":
                shared.add((row, column))
        if row > ROWS_SEARCHED:
            raise _PastTheTop

    def text(more: str) -> None:
        if in_value:
            texts[row, column] = texts.get((row, column), "") + more

    with suppress(_PastTheTop):
        scan(package.archive, part, start, None, text)
    strings = shared_texts().texts
    return rows_from_texts({at: "".join(strings[int(each)]) if at in shared else each for at, each in texts.items()})


class _SheetScanner:
    """Fills in a sheet's metadata while its `parser` runs.

    Start tags tell all that is needed of most cells. Text and end tags are handled only in a cell that may be an error,
    a formula without a value, or a struck text.
    """

    def __init__(
        self, metadata: SheetMetadata, styles: dict[str, Style], struck_texts: set[str], uncalculated: bool
    ) -> None:
        self._metadata, self._styles, self._struck_texts, self._uncalculated = (
            metadata,
            styles,
            struck_texts,
            uncalculated,
        )
        self._row = self._unnamed = 0
        self._reference = ""
        self._cell: Attributes = {}
        self._formula = False
        self._stored: str | None = None
        self._row_style: str | None = None
        self._column_styles: dict[int, str] = {}
        self._usual_height = "inf"
        self.parser = new_parser()
        self.parser.StartElementHandler = self._start

    def _height(self, row: Attributes) -> float:
        """Return a row's height in points. openpyxl writes a height of zero as a custom height with no figure."""
        return float(row.get("ht") or ("0" if row.get("customHeight") in _TRUE else self._usual_height))

    def _here(self) -> tuple[int, int]:
        """Return the current cell's row and column. A cell without a reference follows the one before it."""
        row, column = _position(self._reference) if self._reference else (self._row, 0)
        return row, column + self._unnamed

    def _style(self, column: int) -> Style | None:
        return self._styles.get(self._cell.get("s") or self._row_style or self._column_styles.get(column, "0"))

    def _start(self, name: str, attributes: Attributes) -> None:
        name = name.rpartition(":")[2] if ":" in name else name
        if name == "c":
            self._cell = attributes
            if "r" in attributes:
                self._reference, self._unnamed = attributes["r"], 0
            else:
                self._unnamed += 1
        elif name in ("v", "is", "f") and (self._reference or self._unnamed):
            row, column = self._here()
            if row > self._metadata.rows or column > self._metadata.columns:
                self._metadata.reach(row, column)
            self._formula |= name == "f"
            kind = self._cell.get("t")
            if self._formula or kind == "e" or (kind == "s" and self._struck_texts):
                self._stored = None if name == "f" else ""
                self.parser.CharacterDataHandler, self.parser.EndElementHandler = self._text, self._end
            if self._styles and (style := self._style(column)):
                self._metadata.mark(row, column, style)
        elif name != "t":
            self._start_other(name, attributes)

    def _start_other(self, name: str, attributes: Attributes) -> None:
        if name == "row":
            self._row, self._reference, self._unnamed = int(attributes.get("r", self._row + 1)), "", 0
            self._row_style = attributes.get("s") if attributes.get("customFormat") in _TRUE else None
            if attributes.get("hidden") in _TRUE or self._height(attributes) < _LEAST_HEIGHT:
                self._metadata.hidden.rows.add(self._row - 1)
        elif name == "sheetFormatPr" and attributes.get("customHeight") in _TRUE:
            self._usual_height = attributes.get("defaultRowHeight") or "inf"
        elif name == "col" and "min" in attributes:
            first = int(attributes["min"])
            last = min(int(attributes.get("max", first)), input_limits.COLUMNS)
            self._column_styles |= dict.fromkeys(range(max(first, 1), last + 1), attributes.get("style", "0"))
            if attributes.get("hidden") in _TRUE or float(attributes.get("width") or "inf") < _LEAST_WIDTH:
                self._metadata.hide_columns(first, last)
        elif name == "mergeCell" and (corners := re.fullmatch(r"(\w+):(\w+)", attributes.get("ref", ""))):
            self._metadata.merges.append((*_position(corners[1]), _position(corners[2])[0]))
        elif name == "extLst":  # Extensions have formulas and fonts of their own, which belong to no cell.
            self._reference, self._unnamed = "", 0
        elif _is_strike(name, attributes) and (self._reference or self._unnamed):
            self._metadata.mark(*self._here(), STRUCK)

    def _text(self, text: str) -> None:
        if self._stored is not None:
            self._stored += text

    def _end(self, name: str) -> None:
        if name.rpartition(":")[2] == "c":
            stored, kind = self._stored and self._stored.strip(), self._cell.get("t")
            if kind == "e":
                self._metadata.mark(*self._here(), spreadsheet_error(stored or ""))
            elif kind == "s" and stored:
                if stored in self._struck_texts:
                    self._metadata.mark(*self._here(), STRUCK)
            elif self._formula and (
                stored is None or (not stored and kind != "str") or (stored == "0" and self._uncalculated)
            ):
                self._metadata.mark(*self._here(), NO_STORED_VALUE)
            self._formula, self._stored = False, None
            self.parser.CharacterDataHandler = self.parser.EndElementHandler = None
