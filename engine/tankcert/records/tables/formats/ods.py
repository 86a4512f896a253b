"""Reads .ods files directly, because calamine drops what matters here: formats, errors and uncalculated formulas."""

import re
import zipfile
from datetime import datetime
from functools import cache
from typing import Any

from tankcert.records import input_limits
from tankcert.records.entry import Unreadable
from tankcert.records.tables.formats.ods_styles import Styles
from tankcert.records.tables.formats.sheet_metadata import STRUCK
from tankcert.records.tables.formats.xml_stream import Attributes, mentions, scan
from tankcert.records.tables.number_formats import words_of
from tankcert.records.tables.sheet import (
    HAS_PASSWORD,
    NO_STORED_VALUE,
    ROWS_SEARCHED,
    BadCell,
    FormattedCell,
    HiddenParts,
    Percentage,
    Sheet,
    check_extent,
    fill_merged,
    spreadsheet_error,
)

_CELLS = ("table:table-cell", "table:covered-table-cell")
_ASIDES = ("office:annotation", "draw:frame", "draw:custom-shape", "table:shapes")
_MANIFEST = "META-INF/manifest.xml"
_SHOWN_NUMBER = re.compile(r"(\D*?)([.,]?\d(?:[\d.,'’/\s]*\d)?(?:[eE][+-]?\d+)?[.,]?)(.*)", re.S)


def read_ods(file: str, archive: zipfile.ZipFile) -> list[Sheet]:
    if _MANIFEST in archive.namelist() and mentions(archive, _MANIFEST, b"encryption-data"):
        raise Unreadable(HAS_PASSWORD)
    styles = Styles()
    if "styles.xml" in archive.namelist():
        scan(archive, "styles.xml", styles.start)
    reader = _Reader(file, styles)
    scan(archive, "content.xml", reader.start, reader.end, reader.text)
    return reader.sheets


def _repeats(element: Attributes, of: str) -> int:
    return max(int(element.get(f"table:number-{of}-repeated", 1)), 1)


class _Reader:
    """Builds sheets from the XML events of an .ods file.

    Empty rows and cells come with a count of repeats, often a million, so they are added only before a filled one.
    """

    def __init__(self, file: str, styles: Styles) -> None:
        self.sheets: list[Sheet] = []
        self._file, self._styles = file, styles
        self._is_struck, self._scales = cache(styles.is_struck), cache(styles.scales)
        self._row: list[Any] = []
        self._cell: Attributes = {}
        self._row_element: Attributes = {}
        self._paragraphs: list[list[str]] = []
        """The cell's paragraphs, each in the pieces that the parser gave."""
        self._column = self._in_paragraph = self._in_aside = 0
        self._has_struck_part = False
        self._start_sheet({})

    def _start_sheet(self, element: Attributes) -> None:
        self._name, self._fault = element.get("table:name", ""), ""
        self._rows: list[list[Any]] = []
        self._merges: list[tuple[int, int, int]] = []
        self._column_styles: list[str] = []
        self._hidden = HiddenParts(self._styles.hides(element), set(), set())
        self._row_number = self._widest = 0

    def start(self, name: str, attributes: Attributes) -> None:
        if name in _ASIDES or self._in_aside:
            self._in_aside += name in _ASIDES
        elif name in _CELLS:
            self._cell, self._paragraphs, self._has_struck_part = attributes, [], False
        elif name in ("text:p", "text:span"):
            if name == "text:p":
                self._paragraphs.append([])
                self._in_paragraph = 1
            self._has_struck_part |= self._is_struck(attributes.get("text:style-name", ""))
        elif name in ("text:s", "text:tab", "text:line-break"):
            self.text("\n" if name == "text:line-break" else " ")
        elif name == "table:table-row":
            self._row, self._column, self._row_element = [], 0, attributes
        elif name == "table:table-column":
            self._start_column(attributes)
        elif name == "table:table":
            self._start_sheet(attributes)
        elif name.startswith(("style:", "number:")):
            self._styles.start(name, attributes)

    def _start_column(self, attributes: Attributes) -> None:
        first = len(self._column_styles)
        count = min(_repeats(attributes, "columns"), input_limits.COLUMNS - first)
        self._column_styles += [attributes.get("table:default-cell-style-name", "")] * count
        if self._styles.hides(attributes):
            self._hidden.columns.update(range(first, first + count))

    def text(self, text: str) -> None:
        if self._in_paragraph and not self._in_aside:
            self._paragraphs[-1].append(text)

    def end(self, name: str) -> None:
        if self._in_aside:
            self._in_aside -= name in _ASIDES
        elif name in _CELLS:
            self._end_cell()
        elif name == "text:p":
            self._in_paragraph = 0
        elif name == "table:table-row":
            self._end_row()
        elif name == "table:table":
            rows = self._rows if self._fault else fill_merged(self._rows, self._merges)
            self.sheets.append(Sheet(self._file, self._name, rows, hidden=self._hidden, fault=self._fault))

    def _end_cell(self) -> None:
        repeats = _repeats(self._cell, "columns")
        if self._paragraphs or "office:value-type" in self._cell or "table:formula" in self._cell:
            # Repeated cells may lie in columns of different styles.
            values = [self._styled(at) for at in range(self._column, min(self._column + repeats, input_limits.COLUMNS))]
            if (values[0] if values else self._value("")) != "":
                self._reach(self._column + repeats)
                if values:
                    self._row += [""] * (self._column - len(self._row)) + values
                if (spanned := int(self._cell.get("table:number-rows-spanned", 1))) > 1:
                    self._merges.append((self._row_number, self._column, self._row_number + spanned))
        self._column += repeats

    def _reach(self, column: int) -> None:
        self._widest = max(self._widest, column)
        try:
            check_extent(self._row_number + _repeats(self._row_element, "rows"), self._widest, "")
        except Unreadable as error:
            self._fault = str(error)

    def _end_row(self) -> None:
        first = self._row_number
        self._row_number += _repeats(self._row_element, "rows")
        kept = range(first, min(self._row_number, ROWS_SEARCHED) if self._fault else self._row_number)
        if self._row and kept:
            self._rows += [[] for _ in range(first - len(self._rows))]
            self._rows += [list(self._row) for _ in kept]
            if self._styles.hides(self._row_element):
                self._hidden.rows.update(kept)

    def _styled(self, column: int) -> Any:
        style = self._cell.get("table:style-name") or self._row_element.get("table:default-cell-style-name")
        style = style or (self._column_styles[column] if column < len(self._column_styles) else "")
        try:
            value = self._value(style)
        except (ValueError, KeyError):
            return BadCell("holds a value that cannot be read; type it again")
        return STRUCK.applied(value) if self._has_struck_part or self._is_struck(style) else value

    def _value(self, style: str) -> Any:
        cell, shown = self._cell, "\n".join(map("".join, self._paragraphs))
        kind = cell.get("office:value-type")
        if cell.get("calcext:value-type") == "error" or ("table:formula" in cell and shown.startswith(("#", "Err:"))):
            return spreadsheet_error(shown)
        if (
            "table:formula" in cell
            and not self._paragraphs
            and not {"office:value", "office:string-value"} & cell.keys()
        ):
            return NO_STORED_VALUE
        if kind == "percentage":
            return Percentage(float(cell["office:value"]))
        if kind in ("float", "currency"):
            number = float(cell["office:value"])
            return _as_shown(number, shown, self._scales(style)) if self._paragraphs else number
        if kind == "date":
            return datetime.fromisoformat(cell["office:date-value"])
        if kind == "boolean":
            return cell["office:boolean-value"] == "true"
        text = cell.get("office:string-value", shown)
        before, found, after = shown.partition(text) if text else ("", "", "")
        return FormattedCell(text, before, after) if found and words_of(before, after) else text


def _as_shown(number: float, shown: str, scales: set[float]) -> Any:
    """Return a number with what its format adds. The file stores the text that is shown, so that is read instead."""
    found = _SHOWN_NUMBER.fullmatch(shown)
    if found is None:
        is_plain = shown.startswith("#") or (number == 0 and not words_of(shown, ""))
        return number if is_plain else FormattedCell(number, shown, "", is_visible=False)
    before, digits, after = found.groups()
    scale = max(scales)
    if len(scales) > 1:
        whole = int(re.split(r"\D", digits)[0] or 0)
        scale = min(sorted(scales), key=lambda each: abs(abs(number) / each - whole))
    if scale != 1 or words_of(before, after):
        return FormattedCell(number, before, after, scale)
    return shown if re.fullmatch("0[0-9]+", shown) and int(shown) == number else number
