""".ods files. Read directly, as calamine drops what matters here: percentages, errors and uncalculated formulas."""

import re
import zipfile
from datetime import datetime
from typing import Any

from tankcert.records.tables.sheet import (
    NO_STORED_VALUE,
    Percentage,
    Sheet,
    check_extent,
    fill_merged,
    spreadsheet_error,
)
from tankcert.records.tables.xml_parts import Attributes, scan

_CELLS = ("table:table-cell", "table:covered-table-cell")


def read_ods(file: str, archive: zipfile.ZipFile) -> list[Sheet]:
    reader = _Reader(file)
    scan(archive, "content.xml", reader.start, reader.end, reader.text)
    return reader.sheets


class _Reader:
    """Empty rows and cells come with a count of repeats, often a million; they are added only before a filled one."""

    def __init__(self, file: str) -> None:
        self.sheets: list[Sheet] = []
        self._file, self._name = file, ""
        self._rows: list[list[Any]] = []
        self._merges: list[tuple[int, int, int]] = []
        self._row: list[Any] = []
        self._cell: Attributes = {}
        self._paragraphs: list[str] = []
        self._row_number = self._column = self._widest = self._in_paragraph = self._in_comment = 0
        self._row_repeats = 1

    def start(self, name: str, attributes: Attributes) -> None:
        if name in _CELLS:
            self._cell, self._paragraphs = attributes, []
        elif name == "text:p" and not self._in_comment:
            self._paragraphs.append("")
            self._in_paragraph = 1
        elif name in ("text:s", "text:tab", "text:line-break"):
            self.text("\n" if name == "text:line-break" else " ")
        elif name == "office:annotation":
            self._in_comment += 1
        elif name == "table:table-row":
            self._row, self._column = [], 0
            self._row_repeats = max(int(attributes.get("table:number-rows-repeated", 1)), 1)
        elif name == "table:table":
            self._name, self._rows, self._merges = attributes.get("table:name", ""), [], []
            self._row_number = self._widest = 0

    def text(self, text: str) -> None:
        if self._in_paragraph:
            self._paragraphs[-1] += text

    def end(self, name: str) -> None:
        if name in _CELLS:
            repeats = max(int(self._cell.get("table:number-columns-repeated", 1)), 1)
            if (value := self._value()) != "":
                self._widest = max(self._widest, self._column + repeats)
                check_extent(self._row_number + self._row_repeats, self._widest, f"sheet {self._name}")
                self._row += [""] * (self._column - len(self._row)) + [value] * repeats
                if (spanned := int(self._cell.get("table:number-rows-spanned", 1))) > 1:
                    self._merges.append((self._row_number, self._column, self._row_number + spanned))
            self._column += repeats
        elif name == "text:p":
            self._in_paragraph = 0
        elif name == "office:annotation":
            self._in_comment -= 1
        elif name == "table:table-row":
            if self._row:
                self._rows += [[] for _ in range(self._row_number - len(self._rows))]
                self._rows += [list(self._row) for _ in range(self._row_repeats)]
            self._row_number += self._row_repeats
        elif name == "table:table":
            self.sheets.append(Sheet(self._file, self._name, fill_merged(self._rows, self._merges)))

    def _value(self) -> Any:
        cell, shown = self._cell, "\n".join(self._paragraphs)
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
            return shown if re.fullmatch("0[0-9]+", shown) and int(shown) == number else number
        if kind == "date":
            return datetime.fromisoformat(cell["office:date-value"])
        return cell["office:boolean-value"] == "true" if kind == "boolean" else cell.get("office:string-value", shown)
