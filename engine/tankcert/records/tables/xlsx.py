""".xlsx files. calamine reads the values. It gives an error or an uncalculated formula as an empty cell and drops
number formats, so each sheet is first surveyed for those, and for its extent, which calamine would allocate whole."""

import io
import posixpath
import re
import zipfile
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from python_calamine import CalamineError, CalamineWorkbook

from tankcert.records.entry import Unreadable
from tankcert.records.tables.sheet import (
    NO_STORED_VALUE,
    BadCell,
    Sheet,
    check_extent,
    fill_merged,
    formatted,
    spreadsheet_error,
    telling_format,
)
from tankcert.records.tables.xml_parts import Attributes, elements, scan

_BUILT_IN_FORMATS = {"9": "0%", "10": "0.00%"}


def read_xlsx(file: str, content: bytes, archive: zipfile.ZipFile) -> Iterator[Sheet]:
    book = elements(archive, "xl/workbook.xml")
    links = {a["Id"]: a["Target"] for name, a in elements(archive, "xl/_rels/workbook.xml.rels") if "Id" in a}
    # A program that cannot calculate writes 0 for every formula, and asks for a calculation on opening.
    uncalculated = any(name == "calcPr" and a.get("fullCalcOnLoad") in ("1", "true") for name, a in book)
    formats = _cell_formats(archive)
    try:
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
        for name, link in ((a["name"], links[a["id"]]) for tag, a in book if tag == "sheet"):
            if "chartsheet" not in link:
                survey = _Survey(name, formats, uncalculated)
                part = posixpath.normpath(posixpath.join("/xl", link)).lstrip("/")
                scan(archive, part, survey.start, survey.end, survey.text)
                check_extent(survey.rows, survey.columns, f"sheet {name}")
                yield Sheet(
                    file, name, survey.mended(workbook.get_sheet_by_name(name).to_python(skip_empty_area=False))
                )
    except CalamineError as error:
        raise Unreadable(f"cannot be read as a workbook ({error})") from None


def _cell_formats(archive: zipfile.ZipFile) -> dict[str, str]:
    """The telling number formats, by style number."""
    tags = elements(archive, "xl/styles.xml") if "xl/styles.xml" in archive.namelist() else []
    codes = _BUILT_IN_FORMATS | {a["numFmtId"]: a["formatCode"] for name, a in reversed(tags) if name == "numFmt"}
    formats, within, index = {}, False, 0
    for name, attributes in tags:
        within = name == "cellXfs" or (within and name not in ("cellStyles", "cellStyleXfs", "dxfs"))
        if within and name == "xf":
            if telling := telling_format(codes.get(attributes.get("numFmtId", ""), "")):
                formats[str(index)] = telling
            index += 1
    return formats


@lru_cache(maxsize=1024)
def _column(letters: str) -> int:
    return 26 * _column(letters[:-1]) + ord(letters[-1].upper()) - 64 if letters else 0


def _position(reference: str) -> tuple[int, int]:
    """Row and column, from 1."""
    letters = reference.rstrip("0123456789")
    return int(reference[len(letters) :]), _column(letters[:4])


class _Survey:
    def __init__(self, name: str, formats: dict[str, str], uncalculated: bool) -> None:
        self._name, self._formats, self._uncalculated = name, formats, uncalculated
        self.rows = self.columns = self._row = self._unnamed = 0
        self._reference = ""
        self._cell: Attributes = {}
        self._watched = self._formula = False
        self._stored: str | None = None
        self._marks: dict[int, list[tuple[int, str | BadCell]]] = {}
        self._merges: list[tuple[int, int, int]] = []

    def _here(self) -> tuple[int, int]:
        """A cell may leave out its reference, and then follows the one before."""
        row, column = _position(self._reference) if self._reference else (self._row, 0)
        return row, column + self._unnamed

    def start(self, name: str, attributes: Attributes) -> None:
        name = name.rpartition(":")[2] if ":" in name else name
        if name == "c":
            self._cell = attributes
            if "r" in attributes:
                self._reference, self._unnamed = attributes["r"], 0
            else:
                self._unnamed += 1
        elif name in ("v", "is", "f"):
            row, column = self._here()
            if row > self.rows or column > self.columns:
                self.rows, self.columns = max(row, self.rows), max(column, self.columns)
                check_extent(self.rows, self.columns, f"sheet {self._name}")
            self._formula |= name == "f"
            self._watched = self._formula or self._cell.get("t") == "e"
            self._stored = "" if self._watched and name != "f" else None
            if name == "v" and self._cell.get("s") in self._formats:
                self._marks.setdefault(row, []).append((column, self._formats[self._cell["s"]]))
        elif name == "row":
            self._row, self._reference, self._unnamed = int(attributes.get("r", self._row + 1)), "", 0
        elif name == "mergeCell" and (corners := re.fullmatch(r"(\w+):(\w+)", attributes.get("ref", ""))):
            self._merges.append((*_position(corners[1]), _position(corners[2])[0]))

    def text(self, text: str) -> None:
        if self._stored is not None:
            self._stored += text

    def end(self, name: str) -> None:
        if self._watched and name.rpartition(":")[2] == "c":
            stored, kind = self._stored and self._stored.strip(), self._cell.get("t")
            if (
                kind == "e"
                or stored is None
                or (not stored and kind != "str")
                or (stored == "0" and self._uncalculated)
            ):
                row, column = self._here()
                bad = spreadsheet_error(stored or "") if kind == "e" else NO_STORED_VALUE
                self._marks.setdefault(row, []).append((column, bad))
            self._watched, self._formula, self._stored = False, False, None

    def mended(self, rows: list[list[Any]]) -> list[list[Any]]:
        for number, marks in self._marks.items():
            rows += [[] for _ in range(number - len(rows))]
            row = rows[number - 1]
            for column, mark in marks:
                row += [""] * (column - len(row))
                row[column - 1] = mark if isinstance(mark, BadCell) else formatted(row[column - 1], mark)
        return fill_merged(rows, ((top - 1, column - 1, bottom) for top, column, bottom in self._merges))
