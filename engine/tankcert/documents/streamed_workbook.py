"""Writes plain tables as an .xlsx file, row by row.

XlsxWriter, which writes the workbooks that users edit, takes four times as long, which nearly doubles the time of an
unchanged scan. Every text goes in as an inline string, so none can become a formula.
"""

import shutil
import tempfile
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from functools import cache, lru_cache
from html import escape
from pathlib import Path
from typing import IO, Any

from tankcert.common import display
from tankcert.records.tables.sheet import column_letters

_OPEN_XML = "http://schemas.openxmlformats.org"
_MAIN = f'xmlns="{_OPEN_XML}/spreadsheetml/2006/main"'
_RELATION = f"{_OPEN_XML}/officeDocument/2006/relationships"
_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml"
_STYLES = (
    f'<styleSheet {_MAIN}><fonts><font><sz val="11"/><name val="Calibri"/></font>'
    '<font><b/><sz val="11"/><name val="Calibri"/></font></fonts>'
    '<fills><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>'
    '<borders><border/></borders><cellStyleXfs><xf/></cellStyleXfs><cellXfs><xf/><xf fontId="1" applyFont="1"/>'
    '</cellXfs><cellStyles><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>'
)
_BOLD = ' s="1"'
_FIRST_ROW_FIXED = '<sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" state="frozen"/></sheetView>'
_LONGEST_TEXT = 32_000
_ROW_NUMBER = "\x7f"
"""The placeholder for a row's number. No cell can contain it, because `display.printable` replaces it."""


@lru_cache(maxsize=256)
def _text_cell(text: str) -> str:
    return f' t="inlineStr"><is><t>{escape(display.printable(text[:_LONGEST_TEXT]), quote=False)}</t></is></c>'


@cache
def _cell_openings(count: int, style: str) -> list[str]:
    return [f'<c r="{column_letters(index)}{_ROW_NUMBER}"{style}' for index in range(count)]


def row_xml(values: Sequence[Any], style: str = "") -> str:
    """Return a row as XML that `StreamedSheet.add_xml` can put at any place in a sheet."""
    cells = [
        opening + (_text_cell(value) if isinstance(value, str) else f"><v>{value!r}</v></c>")
        for opening, value in zip(_cell_openings(len(values), style), values, strict=True)
        if value is not None and value != ""
    ]
    return f'<row r="{_ROW_NUMBER}">{"".join(cells)}</row>'


class StreamedSheet:
    """A sheet with a fixed row of titles and a filter. Its rows are kept in `file` until the workbook is written."""

    def __init__(self, name: str, titles: Sequence[str], widths: Sequence[float], file: IO[bytes]) -> None:
        self.name, self.row_count, self._file = name, 0, file
        self._last_column = column_letters(len(titles) - 1)
        columns = "".join(
            f'<col min="{number}" max="{number}" width="{width}" customWidth="1"/>'
            for number, width in enumerate(widths, 1)
        )
        head = f"<worksheet {_MAIN}><sheetViews>{_FIRST_ROW_FIXED}</sheetViews><cols>{columns}</cols><sheetData>"
        file.write(head.encode())
        self.add_xml(row_xml(titles, _BOLD))

    def add_xml(self, row: str) -> None:
        """Add a row that `row_xml` returned."""
        self.row_count += 1
        self._file.write(row.replace(_ROW_NUMBER, str(self.row_count)).encode())

    def copy_to(self, part: IO[bytes]) -> None:
        self._file.seek(0)
        shutil.copyfileobj(self._file, part)
        part.write(f'</sheetData><autoFilter ref="A1:{self._last_column}{self.row_count}"/></worksheet>'.encode())


class StreamedWorkbook:
    def __init__(self, scratch: Path, open_files: ExitStack) -> None:
        self._scratch, self._open_files = scratch, open_files
        self.sheets: list[StreamedSheet] = []

    def add_sheet(self, name: str, titles: Sequence[str], widths: Sequence[float]) -> StreamedSheet:
        file = self._open_files.enter_context(tempfile.TemporaryFile(dir=self._scratch))  # noqa: SIM115
        self.sheets.append(StreamedSheet(name, titles, widths, file))
        return self.sheets[-1]


@contextmanager
def streamed_workbook(target: IO[bytes], scratch: Path) -> Iterator[StreamedWorkbook]:
    """Yield an empty workbook, and write it to `target` unless the block raises an exception.

    Until then, its rows are kept in temporary files in the folder `scratch`.
    """
    with ExitStack() as open_files:
        book = StreamedWorkbook(scratch, open_files)
        yield book
        _write_archive(target, book.sheets)


def _relations(targets: Iterable[tuple[str, str]]) -> str:
    listed = (
        f'<Relationship Id="r{i}" Type="{_RELATION}/{kind}" Target="{to}"/>' for i, (kind, to) in enumerate(targets, 1)
    )
    return f'<Relationships xmlns="{_OPEN_XML}/package/2006/relationships">{"".join(listed)}</Relationships>'


def _write_archive(target: IO[bytes], sheets: Sequence[StreamedSheet]) -> None:
    files = [f"worksheets/sheet{i}.xml" for i in range(1, len(sheets) + 1)]
    types = {"workbook.xml": "sheet.main", "styles.xml": "styles"} | dict.fromkeys(files, "worksheet")
    overrides = "".join(f'<Override PartName="/xl/{f}" ContentType="{_TYPE}.{kind}+xml"/>' for f, kind in types.items())
    tabs = "".join(f'<sheet name="{sheet.name}" sheetId="{i}" r:id="r{i}"/>' for i, sheet in enumerate(sheets, 1))
    parts = {
        "[Content_Types].xml": f'<Types xmlns="{_OPEN_XML}/package/2006/content-types"><Default Extension="rels" '
        f'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>{overrides}</Types>',
        "_rels/.rels": _relations([("officeDocument", "xl/workbook.xml")]),
        "xl/workbook.xml": f'<workbook {_MAIN} xmlns:r="{_RELATION}"><bookViews><workbookView/></bookViews>'
        f"<sheets>{tabs}</sheets></workbook>",
        "xl/_rels/workbook.xml.rels": _relations([*(("worksheet", file) for file in files), ("styles", "styles.xml")]),
        "xl/styles.xml": _STYLES,
    }
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
        for file, sheet in zip(files, sheets, strict=True):
            with archive.open(f"xl/{file}", "w") as part:
                sheet.copy_to(part)
