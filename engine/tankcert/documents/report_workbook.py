"""Plain tables as an .xlsx file, streamed.

XlsxWriter, which writes the workbooks that users edit, took a third of an unchanged scan's time for these. Every
text goes in as an inline string, so none can become a formula.
"""

import tempfile
import zipfile
from collections.abc import Iterable, Sequence
from functools import lru_cache
from pathlib import Path
from typing import IO, Any
from xml.sax.saxutils import escape

from tankcert.common import display
from tankcert.records import input_limits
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
_WIDE = ("Title", "What", "Why", "Reason", "Remedy", "Source", "Which")
_WIDTHS = dict.fromkeys(_WIDE, 60) | {"What is wrong, and what to do": 120}
_LONGEST_TEXT = 32_000


@lru_cache(maxsize=4096)
def _text_cell(text: str) -> str:
    return f' t="inlineStr"><is><t>{escape(display.printable(text[:_LONGEST_TEXT]))}</t></is></c>'


class ReportSheet:
    """Rows wait in a scratch file until the workbook is put together. Past a sheet's last row, the CSV has them."""

    def __init__(self, name: str, headers: Sequence[str], scratch: Path) -> None:
        self.name, self._count = name, 1
        self._letters = [column_letters(i) for i in range(len(headers))]
        self.file: IO[bytes] = tempfile.TemporaryFile(dir=scratch)  # noqa: SIM115
        widths = "".join(
            f'<col min="{i}" max="{i}" width="{_WIDTHS.get(header, 20)}" customWidth="1"/>'
            for i, header in enumerate(headers, 1)
        )
        frozen = '<sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" state="frozen"/></sheetView>'
        cells = "".join(
            f'<c r="{at}1" s="1"{_text_cell(text)}' for at, text in zip(self._letters, headers, strict=True)
        )
        head = f'<worksheet {_MAIN}><sheetViews>{frozen}</sheetViews><cols>{widths}</cols><sheetData><row r="1">'
        self.file.write(f"{head}{cells}</row>".encode())

    def add(self, rows: Iterable[Sequence[Any]]) -> None:
        for row in rows:
            number = self._count = self._count + 1
            if number >= input_limits.ROWS:
                row = ["The sheet is full. The remaining rows are in the CSV file."] * (number == input_limits.ROWS)
            cells = [
                f'<c r="{at}{number}"' + (_text_cell(value) if isinstance(value, str) else f"><v>{value!r}</v></c>")
                for at, value in zip(self._letters, row, strict=False)
                if value is not None and value != ""
            ]
            self.file.write(f'<row r="{number}">{"".join(cells)}</row>'.encode() if cells else b"")

    def finish(self) -> None:
        area = f"A1:{self._letters[-1]}{min(self._count, input_limits.ROWS)}"
        self.file.write(f'</sheetData><autoFilter ref="{area}"/></worksheet>'.encode())
        self.file.seek(0)


def _relations(targets: Iterable[tuple[str, str]]) -> str:
    listed = (
        f'<Relationship Id="r{i}" Type="{_RELATION}/{kind}" Target="{to}"/>' for i, (kind, to) in enumerate(targets, 1)
    )
    return f'<Relationships xmlns="{_OPEN_XML}/package/2006/relationships">{"".join(listed)}</Relationships>'


def write_workbook(target: IO[bytes], sheets: Sequence[ReportSheet]) -> None:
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
            sheet.finish()
            with sheet.file, archive.open(f"xl/{file}", "w") as part:
                while chunk := sheet.file.read(1 << 20):
                    part.write(chunk)
