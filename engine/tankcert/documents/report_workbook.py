"""A report's table as a sheet of a workbook, and as a CSV file with the same cells."""

import codecs
import io
import tempfile
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import IO, Any, Generic

from tankcert.common.safe_files import write_csv
from tankcert.documents.columns import ReportColumn, Row, TitledTable, cells, titles
from tankcert.documents.streamed_workbook import StreamedWorkbook, streamed_workbook
from tankcert.records import input_limits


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

    def add(self, row: Row, *, csv_row: Row | None = None) -> None:
        """Add a row to the sheet, and to the CSV file unless `csv_row` is to be written there instead."""
        values = cells(self._columns, row)
        if self._csv:
            write_csv(self._csv, [values if csv_row is None else cells(self._columns, csv_row)])
        if self._sheet.row_count < input_limits.ROWS - 1:
            self._sheet.add_row(values)
        elif self._sheet.row_count < input_limits.ROWS:
            self._sheet.add_row(["The sheet is full. The remaining rows are in the CSV file."])

    def add_all(self, rows: Iterable[Row]) -> None:
        for row in rows:
            self.add(row)


def workbook_bytes(tables: Iterable[TitledTable[Any]]) -> bytes:
    """Return a workbook with a sheet for each table."""
    content = io.BytesIO()
    with tempfile.TemporaryDirectory() as scratch, streamed_workbook(content, Path(scratch)) as book:
        for table in tables:
            ReportSheet(book, table.title, table.columns).add_all(table.rows)
    return content.getvalue()
