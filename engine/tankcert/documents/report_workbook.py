"""A report's table as a sheet of a workbook, and as a CSV file with the same cells."""

import codecs
import io
import tempfile
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import IO, Any, Generic, NamedTuple

from tankcert.common.safe_files import write_csv
from tankcert.documents.columns import ReportColumn, Row, TitledTable, cells, titles
from tankcert.documents.streamed_workbook import StreamedWorkbook, row_xml, streamed_workbook
from tankcert.records import input_limits


class FormattedRows(NamedTuple):
    """Some rows of a table, ready to be added to a `ReportSheet`."""

    csv: str
    xml: Sequence[str]


def format_rows(columns: Sequence[ReportColumn[Row]], rows: Iterable[Row]) -> FormattedRows:
    values = [cells(columns, row) for row in rows]
    write_csv(text := io.StringIO(), values)
    return FormattedRows(text.getvalue(), [row_xml(each) for each in values])


class ReportSheet(Generic[Row]):
    """A sheet that takes a table's rows one by one. Rows that do not fit on it are only in the CSV file."""

    def __init__(
        self, book: StreamedWorkbook, name: str, columns: Sequence[ReportColumn[Row]], csv_file: IO[bytes] | None = None
    ) -> None:
        self._columns = columns
        self._sheet = book.add_sheet(name, titles(columns), [column.width for column in columns])
        self._csv = codecs.getwriter("utf-8-sig")(csv_file, "backslashreplace") if csv_file else None
        if self._csv:
            write_csv(self._csv, [titles(columns)])

    def add_all(self, rows: Iterable[Row]) -> None:
        for row in rows:
            values = cells(self._columns, row)
            if self._csv:
                write_csv(self._csv, [values])
            self._add_to_sheet(row_xml(values))

    def add_formatted(self, rows: FormattedRows) -> None:
        """Add rows that were formatted with this sheet's columns."""
        if self._csv:
            self._csv.write(rows.csv)
        for row in rows.xml:
            self._add_to_sheet(row)

    def _add_to_sheet(self, row: str) -> None:
        if self._sheet.row_count < input_limits.ROWS - 1:
            self._sheet.add_xml(row)
        elif self._sheet.row_count < input_limits.ROWS:
            self._sheet.add_xml(row_xml(["The sheet is full. The remaining rows are in the CSV file."]))


def workbook_bytes(tables: Iterable[TitledTable[Any]]) -> bytes:
    """Return a workbook with a sheet for each table."""
    content = io.BytesIO()
    with tempfile.TemporaryDirectory() as scratch, streamed_workbook(content, Path(scratch)) as book:
        for table in tables:
            ReportSheet(book, table.title, table.columns).add_all(table.rows)
    return content.getvalue()
